/* A cell is a tile's ID, its place in the tileset as
 * [X, Y], or a character; and the cells are one array, or an array of rows. */
#include "lib/import/ogmo/level.h"

#include "lib/import/reader/costs.h"
#include "lib/import/rules/guess.h"
#include "lib/import/rules/rules.h"
#include "lib/import/scene/outlines.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>

typedef struct cell_reader {
    const ogmo_level *level;
    const ogmo_layer *layer;
    const import_rule *rule; /* With none, it paints costs. */
    shape_brush *brush;
    const char *empty; /* A grid layer's character for an empty cell; NULL if no project says. */
    value_set values;  /* Of the cells that are not empty. */
    bool met_letters, met_zero, met_gap, failed;
} cell_reader;

const json_t *ogmo_find_cells(const json_t *layer)
{
    static const char *const keys[] = {"data",         "data2D", "dataCoords",
                                       "dataCoords2D", "grid",   "grid2D"};
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++)
        if (json_is_array(json_object_get(layer, keys[i])))
            return json_object_get(layer, keys[i]);
    return NULL;
}

static bool judge_value(cell_reader *reader, cell_value value, bool is_empty)
{
    importer *in = reader->level->in;
    const cost_key key = {reader->layer->name, !value.is_letter, value.number,
                          text_span_of(value.name)};
    if (!reader->rule) {
        reader->failed |= !costs_meet(in, key, &reader->brush->cost);
        return reader->brush->cost > 0;
    }
    if (!is_empty && !costs_has_entry(in, key))
        value_set_add(&reader->values, value);
    return costs_overrule(in, key,
                          value.is_letter
                              ? !is_empty && !reader->rule->value_count
                              : rule_picks_value(reader->rule, value.number, !is_empty));
}

static bool judge_character(cell_reader *reader, const char *text)
{
    const bool is_empty = strcmp(text, reader->empty ? reader->empty : "0") == 0;
    const bool is_digit = isdigit((unsigned char)text[0]) && !text[1];
    reader->met_zero |= strcmp(text, "0") == 0;
    reader->met_letters |= !is_digit && !is_empty;
    return judge_value(
        reader, is_digit ? (cell_value){text[0] - '0', "", false} : (cell_value){0, text, true},
        is_empty);
}

/* Returns NULL, or what is wrong with the cell. */
static const char *judge_cell(cell_reader *reader, const json_t *cell, bool *blocks)
{
    const char *text = json_string_value(cell);
    const json_t *id = json_is_array(cell) ? json_array_get(cell, 0) : cell;
    const double number = json_number_value(id);
    if (json_is_null(cell)) {
        reader->met_gap = true;
    } else if (text && *text) {
        *blocks = judge_character(reader, text);
    } else if (!json_is_number(id) || number != floor(number) || fabs(number) > INT32_MAX) {
        return "is neither a tile nor a character";
    } else if (id == cell || number == -1) {
        *blocks = judge_value(reader, (cell_value){(int64_t)number, "", false}, number == -1);
    } else if (reader->rule && reader->rule->value_count) {
        return "is a place in the tileset, and --values takes IDs; set the layer's export mode to "
               "IDs in the project";
    } else {
        *blocks = reader->rule != NULL;
    }
    return NULL;
}

static bool paint_cell(cell_reader *reader, const json_t *cell, int64_t x, int64_t y)
{
    const ogmo_layer *layer = reader->layer;
    bool blocks = false;
    const char *fault = judge_cell(reader, cell, &blocks);
    if (fault)
        return document_fail(reader->level->in, layer->cells,
                             "layer '%s': the cell (%" PRId64 ", %" PRId64 ") %s", layer->name, x,
                             y, fault);
    if (!blocks || reader->failed)
        return !reader->failed;
    const enlsvg_point size = layer->cell_size;
    const enlsvg_point at = {layer->corner.x + (double)x * size.x,
                             layer->corner.y + (double)y * size.y};
    return outline_box(reader->brush, import_to_tiles(reader->level->in, at.x, at.y),
                       import_to_tiles(reader->level->in, at.x + size.x, at.y + size.y));
}

/* Early versions saved every form as "data", so the key does not tell. */
static bool is_in_rows(const ogmo_layer *layer)
{
    const json_t *first = json_array_get(layer->cells, 0);
    const bool by_place =
        json_object_get(layer->node, "dataCoords") || document_flag(layer->node, "exportMode");
    return json_is_array(by_place ? json_array_get(first, 0) : first);
}

/* The editor takes missing cells as empty. One array that is short may be of another width, unless
 * the layer gives its own. */
static bool check_size(importer *in, const ogmo_layer *layer, bool in_rows)
{
    const int64_t count = (int64_t)json_array_size(layer->cells);
    const int64_t wanted = in_rows ? layer->rows : layer->rows * layer->columns;
    const bool knows_width =
        in_rows ||
        json_number_value(json_object_get(layer->node, "gridCellsX")) == (double)layer->columns;
    bool fits = count == wanted || (count < wanted && knows_width);
    for (size_t y = 0; fits && in_rows && y < (size_t)count; y++) {
        const json_t *row = json_array_get(layer->cells, y);
        fits = json_is_array(row) && (int64_t)json_array_size(row) <= layer->columns;
    }
    return fits || document_fail(in, layer->cells,
                                 "layer '%s': the data does not hold the %" PRId64 " x %" PRId64
                                 " cells that the level's size makes",
                                 layer->name, layer->columns, layer->rows);
}

/* The first character of a grid layer's legend is the empty one. */
static bool read_legend(ogmo_level *level, const ogmo_layer *layer, bool in_rows,
                        const char **empty)
{
    const json_t *first_row = in_rows ? json_array_get(layer->cells, 0) : layer->cells;
    if (json_is_number(json_array_get(first_row, 0)) || json_is_array(json_array_get(first_row, 0)))
        return true;
    if (!ogmo_seek_project(level, layer))
        return false;
    const json_t *definition = ogmo_find_definition(level->project, "layers", layer->node);
    *empty = json_object_iter_key(json_object_iter(json_object_get(definition, "legend")));
    return true;
}

static bool check_cells(const cell_reader *reader)
{
    importer *in = reader->level->in;
    const ogmo_layer *layer = reader->layer;
    if (reader->met_gap)
        import_note(in, "layer '%s' lacks some cells, which are empty, as in the editor",
                    layer->name);
    if (reader->met_letters && reader->rule->value_count)
        import_warn(in, "layer '%s' has letters, which are left free; --values takes only numbers",
                    layer->name);
    else if (reader->met_letters && !reader->empty && !reader->met_zero)
        return document_fail(in, layer->cells,
                             "layer '%s' has no '0', and no .ogmo project in the level's folder or "
                             "above says which character is empty",
                             layer->name);
    return reader->brush->only_looks ||
           guess_check_values(in, reader->rule, layer->name, &reader->values);
}

bool ogmo_paint_cells(ogmo_level *level, const ogmo_layer *layer, const import_rule *rule,
                      shape_brush *brush)
{
    cell_reader reader = {.level = level, .layer = layer, .rule = rule, .brush = brush};
    const bool in_rows = is_in_rows(layer);
    if (!check_size(level->in, layer, in_rows) ||
        (rule && !read_legend(level, layer, in_rows, &reader.empty)))
        return false;

    /* Only the cells that are there are visited, however large the layer claims to be. */
    const size_t row_count = in_rows ? json_array_size(layer->cells) : 1;
    int64_t cell_count = 0;
    for (size_t y = 0; y < row_count; y++) {
        const json_t *row = in_rows ? json_array_get(layer->cells, y) : layer->cells;
        for (int64_t i = 0; i < (int64_t)json_array_size(row); i++, cell_count++)
            if (!paint_cell(&reader, json_array_get(row, (size_t)i), i % layer->columns,
                            (int64_t)y + i / layer->columns))
                return false;
    }
    reader.met_gap |= cell_count < layer->rows * layer->columns;
    return !rule || check_cells(&reader);
}
