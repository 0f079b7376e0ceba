/* Warps: objects whose target is a pair of properties, such as dest_x and dest_y. */
#ifndef ENLSVG_IMPORT_TILED_WARPS_H
#define ENLSVG_IMPORT_TILED_WARPS_H

#include "lib/import/tiled/map.h"

typedef enum tiled_warp_unit {
    TILED_NO_WARP,
    TILED_WARP_UNSAID,
    TILED_WARP_PIXELS,
    TILED_WARP_TILES
} tiled_warp_unit;

typedef struct tiled_warp {
    tiled_warp_unit unit; /* As the properties' names give it. */
    enlsvg_point target;
    const char *map_name; /* Of the map that it leads to, or "". */
} tiled_warp;

/* `names` are those of all the map's properties. */
bool tiled_read_warp(tiled_map *map, json_t *names, tiled_item item, tiled_warp *warp);

/* Whether each of a layer's targets whose unit is unsaid could be one of the map's cells. */
bool tiled_do_warps_suit_tiles(tiled_map *map, json_t *names, const tiled_layer *layer, bool *suit);

/* A whole number stands for the middle of a tile. */
bool tiled_place_warp_cell(tiled_map *map, tiled_item item, enlsvg_point cell, enlsvg_point *place);

/* `place` is the target, in tiles. */
bool tiled_warp_leaves_map(const tiled_map *map, const tiled_warp *warp, enlsvg_point place);

#endif
