/* The costs of a Tiled map. Later layers lie on top of earlier ones, and objects on top of tiles.
 */
#include "lib/import/rules/choices.h"
#include "lib/import/rules/wall_names.h"
#include "lib/import/tiled/map.h"

#include <string.h>

static bool paint_layers(tiled_map *map, tiled_layer_kind kind, double plain_cost)
{
    for (const tiled_layer *layer = map->layers; layer < map->layers + map->layer_count; layer++) {
        tiled_pass pass = {.map = map, .brush.in = map->in, .plain_cost = plain_cost};
        if (layer->kind == kind && tiled_may_block(layer) && !tiled_paint_layer(&pass, layer))
            return false;
    }
    return true;
}

/* The ID 0 names the cells that are empty in every layer. */
static bool paint_empty_cells(tiled_map *map)
{
    importer *in = map->in;
    const size_t count = (size_t)(map->columns * map->rows);
    double cost;
    if (!costs_meet(in, cost_key_of_number(0), &cost))
        return false;
    return (map->is_staggered ? stagger_fill_costs(&map->stagger, cost)
                              : costs_set_tiles(in, 0, count, cost)) &&
           (cost == 0 || paint_layers(map, TILED_TILES, 1));
}

static bool check_property(tiled_map *map, const char *name)
{
    tiled_survey survey = tiled_take_survey(map, true);
    const bool is_known = json_object_get(survey.properties, name) != NULL;
    if (!is_known)
        import_set_error(map->in, import_line(map->in, 0),
                         "no tile, object or layer has the property '%s'", name);
    json_t *names = is_known ? NULL : survey.properties;
    for (void *at = json_object_iter(names); at; at = json_object_iter_next(names, at))
        choices_suggest(map->in, "--cost-property", json_object_iter_key(at),
                        json_string_value(json_object_iter_value(at)));
    tiled_free_survey(&survey);
    return is_known;
}

bool tiled_paint_costs(tiled_map *map)
{
    const import_costs *costs = &map->in->options->costs;
    if (!costs->named_count && !costs->property)
        return true;
    return (!costs->property || check_property(map, costs->property)) && paint_empty_cells(map) &&
           paint_layers(map, TILED_TILES, 0) &&
           (!map->is_staggered || stagger_take_costs(&map->stagger)) &&
           paint_layers(map, TILED_OBJECTS, 0);
}

/* In a map's only layer, --cost picks the floor from among the walls, as it does in a grid. */
bool tiled_is_all_ground(tiled_map *map, size_t layer_count)
{
    const import_costs *costs = &map->in->options->costs;
    if (!costs->any_has_property && !(costs->any_are_named && layer_count > 1))
        return false;
    for (size_t i = 0; i < map->layer_count; i++)
        if (tiled_may_block(&map->layers[i]) && name_hints_at_walls(map->layers[i].path))
            return false;
    tiled_survey survey = tiled_take_survey(map, false);
    json_t *names = survey.properties;
    bool has_hint = false;
    for (void *at = json_object_iter(names); at; at = json_object_iter_next(names, at)) {
        const char *name = json_object_iter_key(at), *dot = strrchr(name, '.');
        has_hint |= name_hints_at_walls(dot ? dot : name) || name_hints_at_floor(dot ? dot : name);
    }
    if (!has_hint)
        import_note(map->in, "nothing is named like walls, so only costs block (%s picks walls)",
                    survey.has_shapes ? "--layer or --shapes" : "--layer");
    tiled_free_survey(&survey);
    return !has_hint;
}
