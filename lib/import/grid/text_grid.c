/* Grids with no header: finds the separator, and reads those that have none. */
#include "lib/import/grid/grid.h"
#include "lib/import/rules/rules.h"
#include "lib/import/table/fields.h"

#include <string.h>

static bool read_characters(importer *in, text_file *file, bool space_is_free)
{
    grid_legend legend = grid_legend_of(GRID_FREE_CHARACTERS, GRID_BLOCKED_CHARACTERS);
    for (int digit = 0; digit <= 9; digit++)
        legend.meaning['0' + digit] =
            rules_pick_value(&in->options->rule, digit, digit != 0) ? GRID_BLOCKED : GRID_FREE;
    if (space_is_free) {
        legend.meaning[' '] = GRID_FREE;
        import_note(in, "took spaces as free tiles, since nothing else is free");
    }

    grid_add_costs(in, &legend);

    const enlsvg_bake_source *source = &in->map->source;
    text_lines lines = text_lines_of(file);
    for (text_span line; text_next_line(&lines, &line);) {
        const text_span trimmed = text_trim(line), row = space_is_free ? line : trimmed;
        const bool all_floor =
            row.length > 0 && (source->height == 0 || row.length == source->width);
        if (trimmed.length == 0 && !all_floor)
            continue;
        uint8_t *tiles = (uint8_t *)file->bytes + (size_t)source->height * source->width;
        if (!grid_convert_row(in, &legend, row, lines.number, source->height, tiles) ||
            !grid_add_row(in, lines.number, row.length))
            return false;
    }
    import_adopt_tiles(in, file);
    return true;
}

static bool holds(text_span line, char c)
{
    return memchr(line.start, c, line.length) != NULL;
}

static bool has_inner_space(const text_file *file)
{
    text_lines lines = text_lines_of(file);
    for (text_span line; text_next_filled_line(&lines, &line);)
        if (holds(line, ' '))
            return true;
    return false;
}

bool grid_read(importer *in, text_file *file)
{
    text_lines lines = text_lines_of(file);
    text_span first;
    if (!text_next_filled_line(&lines, &first))
        return import_fail_file(in, "the file is empty");

    lines = text_lines_of(file);
    const char declared = table_take_separator_line(&lines);
    const char separator = (char)(declared ? declared : table_find_separator(first, '\0'));
    if (declared || separator != TABLE_BLANKS)
        return csv_read(in, file, lines, separator);

    /* Trimming hides the tabs round a row's only filled cell. */
    if (first.length == 1 && strchr(file->bytes, '\t'))
        return csv_read(in, file, lines, '\t');

    const bool only_walls = !strpbrk(file->bytes, "._0123456789");
    if (!only_walls && (holds(first, ' ') || first.start[0] == '-' || first.start[0] == '"'))
        return csv_read(in, file, lines, TABLE_BLANKS);
    return read_characters(in, file, only_walls && has_inner_space(file));
}
