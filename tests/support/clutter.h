/* Sets of obstacles for any test. Nothing here fails a test, and all numbers are exact binary
 * fractions, so it also serves damaged files and the portable answers. */
#ifndef ENLSVG_TESTS_CLUTTER_H
#define ENLSVG_TESTS_CLUTTER_H

#include "enlsvg_obstacles.h"
#include "tests/support/testing.h"
#include "tools/bench/random.h"

/* These give blocks to free, that were exactly as long as asked for and full of rubbish. The first
 * gives NULL if the set is refused, and the room needs no `struct_bytes`. */
enlsvg_obstacles *clutter_try_set(const enlsvg_map *map, enlsvg_obstacles_room room);
enlsvg_obstacles *clutter_new_set_for(const enlsvg_map *map, enlsvg_obstacles_room room);
enlsvg_obstacles *clutter_new_set(const enlsvg_map *map, uint32_t most_obstacles,
                                  uint32_t most_points);
void *clutter_use(enlsvg_query *query, const enlsvg_obstacles *set);
void *clutter_save(const enlsvg_obstacles *set, size_t *size_bytes);

enum { CLUTTER_SLOTS = 12 };

/* Seeded rectangles and triangles that come and go. */
typedef struct clutter {
    const enlsvg_info *info;
    enlsvg_obstacles *set;
    enlsvg_obstacle_id ids[CLUTTER_SLOTS]; /* 0 where there is none. */
} clutter;

/* Empty. Free its `set`. */
clutter clutter_new(const enlsvg_map *map, const enlsvg_info *info);

/* Adds an obstacle or removes one, and allocates nothing. */
enlsvg_status clutter_edit(clutter *c, rng *random);

#endif
