#include "lib/import/tiled/warps.h"

#include "lib/import/scene/links.h"
#include "lib/import/table/headings.h"
#include "lib/os/paths.h"

#include <math.h>
#include <string.h>

/* The spellings of a property, as a table's headings are given. */
#define LEADING_TO(ending)                                                                         \
    "dest" ending " destination" ending " target" ending " to" ending " warp" ending               \
    " teleport" ending " exit" ending " "

static const struct {
    tiled_warp_unit unit;
    const char *spellings[2];
} pairs[] = {
    {TILED_WARP_UNSAID, {LEADING_TO("x"), LEADING_TO("y")}},
    {TILED_WARP_PIXELS, {LEADING_TO("pixelx"), LEADING_TO("pixely")}},
    {TILED_WARP_TILES,
     {LEADING_TO("tilex") LEADING_TO("col") LEADING_TO("column"),
      LEADING_TO("tiley") LEADING_TO("row")}},
};

/* NULL if the object has none. Otherwise it sets `*name`. */
static const json_t *find_spelt(tiled_map *map, json_t *names, tiled_item item,
                                const char *spellings, const char **name)
{
    for (void *at = json_object_iter(names); at; at = json_object_iter_next(names, at)) {
        *name = json_object_iter_key(at);
        const json_t *value = table_is_spelt(text_span_of(*name), spellings)
                                  ? tiled_find_property(map, item, *name)
                                  : NULL;
        if (value)
            return value;
    }
    return NULL;
}

bool tiled_read_warp(tiled_map *map, json_t *names, tiled_item item, tiled_warp *warp)
{
    const char *own[2];
    const json_t *other_map = find_spelt(map, names, item, LEADING_TO("map") "map ", own);
    *warp = (tiled_warp){.map_name = json_is_string(other_map) ? json_string_value(other_map) : ""};
    for (size_t pair = 0; pair < sizeof pairs / sizeof *pairs && !warp->unit; pair++) {
        const json_t *values[2] = {find_spelt(map, names, item, pairs[pair].spellings[0], &own[0]),
                                   find_spelt(map, names, item, pairs[pair].spellings[1], &own[1])};
        for (size_t axis = 0; axis < 2; axis++) {
            if (!values[axis])
                continue;
            if (!values[!axis])
                return document_fail(map->in, item.object->node,
                                     "the warp's '%s' has no partner for the other axis",
                                     own[axis]);
            if (!links_to_number(values[axis], axis ? &warp->target.y : &warp->target.x))
                return document_fail(map->in, item.object->node, "the warp's '%s' is not a number",
                                     own[axis]);
            warp->unit = pairs[pair].unit;
        }
    }
    return true;
}

static bool is_on_map(const tiled_map *map, enlsvg_point place)
{
    const enlsvg_bake_source *source = &map->in->map->source;
    return place.x >= source->min_x && place.x <= (double)source->min_x + source->width &&
           place.y >= source->min_y && place.y <= (double)source->min_y + source->height;
}

/* Folders and endings do not count. */
static bool names_other_map(const tiled_map *map, const char *name)
{
    const char *own = map->in->path + os_folder_length(map->in->path);
    const char *other = name + os_folder_length(name);
    const size_t length = strcspn(other, ".");
    return length > 0 && (length != strcspn(own, ".") || strncmp(own, other, length) != 0);
}

bool tiled_do_warps_suit_tiles(tiled_map *map, json_t *names, const tiled_layer *layer, bool *suit)
{
    const json_t *objects = json_object_get(layer->node, "objects");
    *suit = !map->is_staggered;
    for (size_t i = 0; i < json_array_size(objects); i++) {
        tiled_object object;
        tiled_warp warp;
        if (!tiled_read_object(map, map->root, json_array_get(objects, i), &object) ||
            !tiled_read_warp(map, names, (tiled_item){layer, &object, &object.tile}, &warp))
            return false;
        *suit &= warp.unit != TILED_WARP_UNSAID || names_other_map(map, warp.map_name) ||
                 is_on_map(map, warp.target);
    }
    return true;
}

bool tiled_place_warp_cell(tiled_map *map, tiled_item item, enlsvg_point cell, enlsvg_point *place)
{
    const bool is_whole = cell.x == floor(cell.x) && cell.y == floor(cell.y);
    *place = (enlsvg_point){cell.x + 0.5 * is_whole, cell.y + 0.5 * is_whole};
    return !map->is_staggered ||
           document_fail(map->in, item.object->node,
                         "on a staggered or hexagonal map, a warp's target must be in pixels");
}

bool tiled_warp_leaves_map(const tiled_map *map, const tiled_warp *warp, enlsvg_point place)
{
    return names_other_map(map, warp->map_name) || !is_on_map(map, place);
}
