/* Grids of cells, as map editors, spreadsheets and scripts export them. What is free depends on the
 * whole file, so it is read twice. */
#include "lib/import/grid/grid.h"
#include "lib/import/reader/costs.h"
#include "lib/import/rules/rules.h"
#include "lib/import/table/fields.h"

#include <string.h>

typedef enum cell_kind { CELL_EMPTY, CELL_NUMBER, CELL_FREE, CELL_BLOCKED, CELL_COST } cell_kind;

typedef struct cell {
    cell_kind kind;
    int64_t number;
    text_span text;
    double cost; /* Of a CELL_COST, not yet checked. */
} cell;

typedef struct csv {
    importer *in;
    grid_legend legend;
    text_lines lines;
    char separator;

    table_fields row;
    size_t column;

    bool has_minus_one, has_written_free, has_other_numbers;
    bool empty_is_free;
    size_t fewest_columns; /* In any row, empty ones included. */
} csv;

static bool next_row(csv *reader)
{
    for (text_span line; text_next_line(&reader->lines, &line);) {
        const bool empty_cells = reader->separator == '\t' && memchr(line.start, '\t', line.length);
        if (empty_cells || text_trim(line).length) {
            reader->row = (table_fields){.rest = line, .separator = reader->separator};
            reader->column = 0;
            return true;
        }
    }
    return false;
}

/* Nearly every cell is one of these, and strtod() is ten times slower. */
static bool to_short_number(text_span field, int64_t *number)
{
    size_t at = field.length > 1 && field.start[0] == '-';
    int64_t sign = at ? -1 : 1, value = 0;
    if (field.length == 0 || field.length > 9)
        return false;
    for (; at < field.length && field.start[at] >= '0' && field.start[at] <= '9'; at++)
        value = 10 * value + (field.start[at] - '0');
    *number = sign * value;
    return at == field.length;
}

static bool take_cell(csv *reader, cell *result)
{
    text_span field = table_take_field(&reader->row);
    reader->column++;
    const bool is_cost_map = reader->in->options->is_cost_map;
    *result = (cell){.kind = is_cost_map ? CELL_COST : CELL_NUMBER};
    if (!is_cost_map && to_short_number(field, &result->number))
        return true;
    field = result->text = text_unquote(field);
    if (is_cost_map ? costs_parse(field, &result->cost) : text_to_whole(field, &result->number))
        return true;

    const uint8_t meaning =
        field.length == 1 ? reader->legend.meaning[(uint8_t)*field.start] : GRID_UNKNOWN;
    if (field.length == 0)
        result->kind = CELL_EMPTY;
    else if (meaning == GRID_FREE || text_is(field, "false") ||
             costs_has_entry(reader->in, (cost_key){.name = field}))
        result->kind = CELL_FREE;
    else if (meaning == GRID_BLOCKED || text_is(field, "true"))
        result->kind = CELL_BLOCKED;
    else if (is_cost_map)
        return import_fail(reader->in, import_line(reader->in, reader->lines.number),
                           "column %zu: the cost is %s; a grid has no title or headings",
                           reader->column, costs_refuse(field).text);
    else
        return import_fail(reader->in, import_line(reader->in, reader->lines.number),
                           "unknown value '%s' in column %zu: a cell is a whole number or a tile's "
                           "character, and a grid has no title or headings%s",
                           text_show(field).text, reader->column,
                           grid_format_hint(reader->lines.number));
    return true;
}

static cost_key key_of(cell tile)
{
    /* Tiled leaves a tile's flips in the top four bits. */
    const bool flipped = tile.number < -(INT64_C(1) << 27) || tile.number >= INT64_C(1) << 28;
    return tile.kind == CELL_NUMBER
               ? cost_key_of_number(flipped ? tile.number & 0x0FFFFFFF : tile.number)
               : (cost_key){.name = tile.text};
}

static bool survey(csv *reader)
{
    size_t first_width = 0, last_width = 0;
    while (next_row(reader)) {
        bool counts_up = true;
        for (cell previous = {0}, next; !reader->row.has_ended; previous = next) {
            if (!take_cell(reader, &next))
                return false;
            const bool number = next.kind == CELL_NUMBER;
            reader->has_minus_one |= number && next.number == -1;
            reader->has_written_free |=
                next.kind == CELL_FREE || next.kind == CELL_COST || (number && next.number == 0);
            reader->has_other_numbers |= number && next.number != 0 && next.number != 1 &&
                                         !costs_has_entry(reader->in, key_of(next));
            counts_up &= reader->column == 1 || (number && next.number == previous.number + 1);
        }
        if (first_width == 0 && counts_up && reader->column > 3)
            import_warn(reader->in, "the first row counts up like column headings, but is taken "
                                    "as tiles");
        last_width = reader->column;
        if (first_width == 0 || last_width < reader->fewest_columns)
            reader->fewest_columns = last_width;
        first_width = first_width ? first_width : last_width;
    }
    /* Tiled and LDtk end every row but the last with a comma, which is no cell. */
    reader->empty_is_free =
        !reader->has_minus_one && !reader->has_written_free && last_width + 1 != first_width;
    return true;
}

static bool blocks(const csv *reader, cell tile)
{
    const import_options *options = reader->in->options;
    const cost_key key = key_of(tile);
    return costs_overrule(reader->in, key,
                          tile.kind == CELL_NUMBER
                              ? rules_pick_value(&options->rule, key.number,
                                                 tile.number != (reader->has_minus_one ? -1 : 0))
                              : tile.kind == CELL_BLOCKED);
}

static bool take_cost(const csv *reader, cell tile, size_t x)
{
    importer *in = reader->in;
    const size_t y = in->map->source.height;
    if (tile.kind == CELL_COST)
        return costs_set_cell(in, reader->lines.number, x, y, tile.cost);
    return !in->options->costs.named_count ||
           (costs_meet(in, key_of(tile), &tile.cost) &&
            costs_set_tiles(in, y * in->map->source.width + x, 1, tile.cost));
}

/* Every cell takes at least a byte of text, so the tiles never overtake the reading. */
static bool convert_row(csv *reader, uint8_t *tiles)
{
    importer *in = reader->in;
    size_t width = 0;
    while (!reader->row.has_ended) {
        cell next;
        if (!take_cell(reader, &next))
            return false;
        if (next.kind == CELL_EMPTY && !reader->empty_is_free)
            continue;
        if (width + 1 != reader->column)
            return import_fail(in, import_line(in, reader->lines.number),
                               "column %zu is empty, though other free tiles have a value",
                               width + 1);
        if (next.kind == CELL_EMPTY && in->map->notes.count == 0)
            import_note(in, "took empty cells as free tiles");
        if (!take_cost(reader, next, width))
            return false;
        tiles[width++] = blocks(reader, next);
    }
    return width == 0 || grid_add_row(in, reader->lines.number, width);
}

bool csv_read(importer *in, text_file *file, text_lines lines, char separator)
{
    csv reader = {.in = in,
                  .legend = grid_legend_of(GRID_FREE_CHARACTERS, GRID_BLOCKED_CHARACTERS),
                  .lines = lines,
                  .separator = separator};
    if (!survey(&reader))
        return false;

    const enlsvg_bake_source *source = &in->map->source;
    for (reader.lines = lines; next_row(&reader);)
        if (!convert_row(&reader, (uint8_t *)file->bytes + (size_t)source->height * source->width))
            return false;
    if (source->height == 0)
        return import_fail(in, import_line(in, lines.number), "the grid has no rows");

    if (reader.fewest_columns > source->width)
        import_note(in, "left out the empty cells at the end of every row");
    if (reader.has_other_numbers && !rules_all_have_values(&in->options->rule))
        import_note(in, "took %s as free and every other number as blocked (--values picks)",
                    reader.has_minus_one   ? "-1, Tiled's empty tile,"
                    : reader.empty_is_free ? "an empty cell"
                                           : "0");
    import_adopt_tiles(in, file);
    return true;
}
