/* A map with seeded buildings placed on it in play. */
#ifndef ENLSVG_BENCH_TOWN_H
#define ENLSVG_BENCH_TOWN_H

#include "tools/bench/product.h"

enum { BUILDING_CORNERS = 4 };

typedef struct town_plan {
    uint32_t count;
    int32_t least_side, most_side;
    int32_t pitch; /* Each stands on a multiple of this. */
} town_plan;

typedef struct building {
    int32_t x, y, width, height;
    enlsvg_obstacle_id id;
} building;

typedef struct town {
    product *product;
    enlsvg_obstacles *set;
    building *buildings;
    uint32_t count;
    grid walled; /* With the buildings as walls. */
} town;

town town_new(const grid *g, town_plan plan);
void town_free(town *t);

void town_place(const town *t, building *b);

#endif
