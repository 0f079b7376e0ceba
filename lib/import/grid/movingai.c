/* MovingAI .map files: "type octile", "height H", "width W", "map", then the rows. */
#include "lib/import/grid/grid.h"

#include <inttypes.h>

bool movingai_recognise(const text_file *file)
{
    text_lines lines = text_lines_of(file);
    text_span line;
    if (!text_next_filled_line(&lines, &line))
        return false;
    const text_span key = text_take_word(&line);
    return text_is(key, "type") || text_is(key, "height") || text_is(key, "width");
}

static bool read_header(importer *in, text_lines *lines)
{
    int64_t width = -1, height = -1;
    text_span line;
    while (text_next_filled_line(lines, &line)) {
        const import_place place = import_line(in, lines->number);
        text_span value = line, key = text_take_word(&value);
        int64_t *side = text_is(key, "width") ? &width : text_is(key, "height") ? &height : NULL;

        if (side && (!text_to_integer(value, side) || *side < 0))
            return import_fail(in, place, "the %s is '%s', not a number of tiles",
                               text_show(key).text, text_show(value).text);
        if (side || text_is(key, "type"))
            continue;
        if (!text_is(line, "map"))
            return import_fail(in, place, "expected 'height', 'width' or 'map', not '%s'",
                               text_show(line).text);
        if (width < 0 || height < 0)
            return import_fail(in, place, "the header has no %s", width < 0 ? "width" : "height");
        return import_set_size(in, place, width, height);
    }
    return import_fail(in, import_line(in, lines->number),
                       "truncated: the file ends before the line 'map'");
}

bool movingai_read(importer *in, text_file *file)
{
    text_lines lines = text_lines_of(file);
    if (!read_header(in, &lines))
        return false;

    grid_legend legend = grid_legend_of(".GSE", "@OTW#");
    grid_add_costs(in, &legend);
    uint32_t width = in->map->source.width, height = in->map->source.height, y = 0;
    for (text_span row; text_next_filled_line(&lines, &row); y++) {
        const import_place place = import_line(in, lines.number);
        if (y == height)
            return import_fail(in, place, "more rows than the header's height of %" PRIu32, height);
        if (!grid_convert_row(in, &legend, row, lines.number, y,
                              (uint8_t *)file->bytes + (size_t)y * width))
            return false;
        if (row.length != width)
            return import_fail(in, place,
                               "%sthe row has %zu tiles, but the header's width is %" PRIu32,
                               row.length < width && lines.next == lines.end ? "truncated: " : "",
                               row.length, width);
    }
    if (y < height)
        return import_fail(in, import_line(in, lines.number),
                           "truncated: the file ends after %" PRIu32 " of %" PRIu32 " rows", y,
                           height);
    import_adopt_tiles(in, file);
    return true;
}
