/* What grids without a header share: their rows' widths, and whether they are grids at all. */
#include "lib/import/grid/grid.h"
#include "lib/import/table/fields.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

enum { SAMPLE_LINES = 64, SAMPLE_BYTES = 512 };

bool grid_add_row(importer *in, size_t line, size_t width)
{
    const enlsvg_bake_source *source = &in->map->source;
    if (source->height > 0 && width != source->width)
        return import_fail(in, import_line(in, line),
                           "ragged rows: this row has %zu tiles, and the first has %" PRIu32, width,
                           source->width);
    return import_set_size(in, import_line(in, line), (int64_t)width, source->height + 1);
}

/* How many bytes at the start of `rest` could be part of a grid's cell. */
static size_t cell_bytes(text_span rest)
{
    static const char *const words[] = {"true", "false", "\xE2\x88\x92", "\xC2\xA0"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        if (rest.length >= strlen(words[i]) &&
            text_is((text_span){rest.start, strlen(words[i])}, words[i]))
            return strlen(words[i]);
    return strchr(GRID_FREE_CHARACTERS GRID_BLOCKED_CHARACTERS " \t\r,;|\"+-()",
                  toupper((unsigned char)*rest.start)) != NULL;
}

static size_t count_strange_bytes(text_span line)
{
    size_t count = 0;
    for (size_t at = 0; at < line.length && at < SAMPLE_BYTES;) {
        const size_t fitting = cell_bytes((text_span){line.start + at, line.length - at});
        count += fitting == 0;
        at += fitting ? fitting : 1;
    }
    return count;
}

bool grid_recognise(const text_file *file)
{
    size_t count = 0, clean_count = 0, even_count = 0, first_length = 0, bytes = 0, strange = 0;
    text_lines lines = text_lines_of(file);
    if (table_take_separator_line(&lines))
        return true;
    for (text_span line; count < SAMPLE_LINES && text_next_filled_line(&lines, &line); count++) {
        const size_t strange_here = count_strange_bytes(line);
        first_length = count ? first_length : line.length;
        clean_count += strange_here == 0;
        even_count += line.length == first_length;
        bytes += line.length < SAMPLE_BYTES ? line.length : SAMPLE_BYTES;
        strange += strange_here;
    }
    /* Rows of one length are a grid too, drawn with characters of its own. */
    return 2 * clean_count >= count || 10 * strange <= bytes || (count >= 3 && even_count == count);
}
