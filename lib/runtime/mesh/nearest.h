/* Lists the points of the free space's boundary that are near a given point. */
#ifndef ENLSVG_RUNTIME_NEAREST_H
#define ENLSVG_RUNTIME_NEAREST_H

#include "lib/runtime/mesh/space.h"

typedef struct enlsvg_nearby {
    const enlsvg_space *space;
    enlsvg_vec point;
    uint32_t first_triangle, end_triangle; /* Only these are looked at. */
    int64_t reach;                         /* Squared. Lower it as nearer points turn up. */

    /* The latest find: the nearest point of a wall, a triangle beside it, and the wall's ends. */
    enlsvg_site site;
    enlsvg_vec wall[2];
    int64_t distance; /* Squared. */

    uint32_t wall_count;
    uint32_t walls[3 * ENLSVG_BOX_FAN]; /* 16 * triangle + 4 * start + end, as vertex indexes. */
    uint32_t box_count;
    uint32_t boxes[ENLSVG_BOX_LEVELS * ENLSVG_BOX_FAN];
} enlsvg_nearby;

/* The first five fields must be set. */
void enlsvg_begin_nearby(enlsvg_nearby *nearby);

/* Finds another wall within reach, roughly the nearest first. False when there is none. */
bool enlsvg_next_nearby(enlsvg_nearby *nearby);

/* The order that settles ties: by y, then x. */
static inline bool enlsvg_comes_before(enlsvg_vec a, enlsvg_vec b)
{
    return a.y != b.y ? a.y < b.y : a.x < b.x;
}

#endif
