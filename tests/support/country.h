/* A small seeded map of tiles with roads, woods and swamps, a door and links. */
#ifndef ENLSVG_TESTS_COUNTRY_H
#define ENLSVG_TESTS_COUNTRY_H

#include "enlsvg_bake.h"
#include "tools/bench/random.h"

enum { COUNTRY_WIDTH = 18, COUNTRY_HEIGHT = 14, COUNTRY_TILES = COUNTRY_WIDTH * COUNTRY_HEIGHT };
enum { COUNTRY_DOOR = 1, COUNTRY_LINKS = 2, COUNTRY_SHAPES = 4 };

/* `source` points into it, so it must stay in place. */
typedef struct country {
    uint8_t tiles[COUNTRY_TILES];
    float costs[COUNTRY_TILES];
    enlsvg_door_rect door;
    enlsvg_bake_link links[3];
    enlsvg_point corners[5][3];
    enlsvg_cost_area areas[3];
    enlsvg_shape walls[2];
    enlsvg_bake_source source;
} country;

/* `features` has COUNTRY_* bits. Shapes are slanted areas and walls. */
void country_make(country *c, rng *random, int features);

/* The result holds the file, or the fault. `options.struct_bytes` need not be set. */
enlsvg_status country_bake(rng *random, int features, enlsvg_bake_options options,
                           enlsvg_bake_result *result);

/* Up to `most` tiles a side. */
enlsvg_door_rect country_rectangle(rng *random, int most);

#endif
