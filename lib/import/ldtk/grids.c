/* The cells of IntGrid layers. */
#include "lib/import/ldtk/ldtk.h"
#include "lib/import/rules/rules.h"
#include "lib/import/scene/outlines.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

bool ldtk_open_grid(importer *in, const ldtk_level *level, const char *name, ldtk_grid *grid)
{
    const json_t *node = ldtk_find_layer(level, name, "IntGrid");
    *grid = (ldtk_grid){.node = node, .name = name};
    if (!node)
        return document_fail(in, level->layers, "the level '%s' has no IntGrid layer '%s'",
                             document_text(level->node, "identifier"), name);
    return document_size(in, node, "__cWid", &grid->columns) &&
           document_size(in, node, "__cHei", &grid->rows) &&
           document_size(in, node, "__gridSize", &grid->cell_pixels) &&
           ldtk_layer_corner(in, level, node, &grid->corner);
}

const json_t *ldtk_defined_values(const ldtk_project *project, const char *name)
{
    const json_t *layers = json_object_get(json_object_get(project->root, "defs"), "layers");
    for (size_t i = 0; i < json_array_size(layers); i++)
        if (strcmp(document_text(json_array_get(layers, i), "identifier"), name) == 0)
            return json_object_get(json_array_get(layers, i), "intGridValues");
    return NULL;
}

/* Early versions numbered them by their place. */
cell_value ldtk_defined_value(const json_t *values, size_t i)
{
    const json_t *value = json_array_get(values, i), *number = json_object_get(value, "value");
    return (cell_value){.number = number ? (int64_t)json_integer_value(number) : (int64_t)i + 1,
                        .name = document_text(value, "identifier")};
}

static cost_key key_of(const ldtk_pass *pass, const ldtk_grid *grid, int64_t value)
{
    const bool has_costs = pass->brush.in->options->costs.named_count > 0;
    for (size_t i = 0; has_costs && i < json_array_size(pass->defined); i++)
        if (ldtk_defined_value(pass->defined, i).number == value)
            return ldtk_cost_key(grid->name, ldtk_defined_value(pass->defined, i));
    return ldtk_cost_key(grid->name, (cell_value){.number = value, .name = ""});
}

static bool paint_cell(ldtk_pass *pass, const ldtk_grid *grid, int64_t cell, int64_t value)
{
    importer *in = pass->brush.in;
    const cost_key key = key_of(pass, grid, value);
    if (!pass->rule && !costs_meet(in, key, &pass->brush.cost))
        return false;
    if (pass->rule ? !costs_overrule(in, key, rule_picks_value(pass->rule, value, value != 0))
                   : pass->brush.cost == 0)
        return true;
    if (!costs_has_entry(in, key))
        value_set_add(&pass->values, (cell_value){.number = value, .name = ""});

    const int64_t column = cell % grid->columns, row = cell / grid->columns;
    const double pixels = (double)grid->cell_pixels;
    const double x = grid->corner.x + (double)column * pixels,
                 y = grid->corner.y + (double)row * pixels;
    const bool painted_before = pass->brush.painted;
    pass->brush.painted = false;
    const bool done = outline_box(&pass->brush, import_to_tiles(in, x, y),
                                  import_to_tiles(in, x + pixels, y + pixels));
    pass->fell_off |= !pass->brush.painted;
    pass->brush.painted |= painted_before;
    return done;
}

/* Before LDtk 0.8 only filled cells were saved, and their values counted from 0. */
static bool paint_sparse(ldtk_pass *pass, const ldtk_grid *grid)
{
    importer *in = pass->brush.in;
    const json_t *cells = json_object_get(grid->node, "intGrid");
    if (!json_is_array(cells))
        return document_fail(in, grid->node, "layer '%s' has no 'intGridCsv'", grid->name);
    for (size_t i = 0; i < json_array_size(cells); i++) {
        const json_t *entry = json_array_get(cells, i);
        int64_t cell = -1, value = 0;
        if (!document_integer(in, entry, "coordId", &cell) ||
            !document_integer(in, entry, "v", &value))
            return false;
        if (cell < 0 || cell >= grid->columns * grid->rows)
            return document_fail(in, json_is_object(entry) ? entry : cells,
                                 "layer '%s': the cell %" PRId64 " is outside its %" PRId64
                                 " x %" PRId64,
                                 grid->name, cell, grid->columns, grid->rows);
        if (!paint_cell(pass, grid, cell, value + 1))
            return false;
    }
    return true;
}

bool ldtk_paint_grid(ldtk_pass *pass, const ldtk_grid *grid)
{
    importer *in = pass->brush.in;
    const json_t *values = json_object_get(grid->node, "intGridCsv");
    if (!json_is_array(values))
        return paint_sparse(pass, grid);
    if ((int64_t)json_array_size(values) != grid->columns * grid->rows)
        return document_fail(in, values,
                             "layer '%s': the data holds %zu cells, but its size is %" PRId64
                             " x %" PRId64,
                             grid->name, json_array_size(values), grid->columns, grid->rows);
    for (size_t i = 0; i < json_array_size(values); i++) {
        const json_t *value = json_array_get(values, i);
        const double number = json_number_value(value);
        if (!json_is_number(value) || number != floor(number) || fabs(number) > UINT32_MAX)
            return document_fail(in, values, "layer '%s': item %zu is not a whole number",
                                 grid->name, i + 1);
        if (!paint_cell(pass, grid, (int64_t)i, (int64_t)number))
            return false;
    }
    return true;
}

bool ldtk_paint_layer(const ldtk_project *project, const char *name, ldtk_pass *pass)
{
    importer *in = project->in;
    pass->defined = ldtk_defined_values(project, name);
    for (size_t i = 0; i < project->level_count; i++) {
        ldtk_grid grid;
        if (!ldtk_open_grid(in, &project->levels[i], name, &grid) || !ldtk_paint_grid(pass, &grid))
            return false;
        const enlsvg_point corner = import_to_tiles(in, grid.corner.x, grid.corner.y);
        if (!outlines_are_exact(in) &&
            (corner.x != floor(corner.x) || corner.y != floor(corner.y) ||
             fmod((double)grid.cell_pixels, in->layout.tile_size.x) != 0))
            import_warn(in,
                        "layer '%s' is off the grid of the finest layer, so each of its cells "
                        "blocks all the tiles that it overlaps",
                        name);
    }
    if (pass->fell_off)
        import_warn(in, "the offset of layer '%s' moves some of its cells off the map", name);
    return true;
}
