/* Finds the units near a point. They are sorted into a hashed grid once a step, with a level of
 * the grid for each size of body, so that a few giants do not slow the rest. */
#ifndef ENLSVG_RUNTIME_CROWD_GRID_H
#define ENLSVG_RUNTIME_CROWD_GRID_H

#include "lib/runtime/crowd/crowd.h"

/* Only a heap of units that were put down together has more within reach. */
enum { ENLSVG_MOST_NEIGHBOURS = 96 };

typedef struct enlsvg_neighbours {
    uint32_t count;
    uint32_t units[ENLSVG_MOST_NEIGHBOURS];
} enlsvg_neighbours;

/* A power of two. */
static inline uint32_t enlsvg_count_buckets(uint32_t units)
{
    uint32_t buckets = 64;
    while (buckets < units + units / 2)
        buckets *= 2;
    return buckets;
}

void enlsvg_fill_grid(enlsvg_crowd *crowd);

/* Lists the others that share a layer with a unit, and whose bodies are within `reach` of a
 * position; and some that are a little farther. `reach` is at most 2^29. */
void enlsvg_find_neighbours(const enlsvg_crowd *crowd, uint32_t number, enlsvg_vec position,
                            int32_t reach, enlsvg_neighbours *found);

#endif
