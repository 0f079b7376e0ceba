/* The lengths to all tile centres within a walk. range.c is Dijkstra's algorithm over the vertices
 * at which a path can turn, flood.c follows the beams of rays from each, and paint.c gives their
 * lengths to the centres that they cross. Like a trek, it reads the triangles alone. */
#ifndef ENLSVG_RUNTIME_RANGE_H
#define ENLSVG_RUNTIME_RANGE_H

#include "lib/runtime/move/fine.h"
#include "lib/runtime/path/heap.h"

/* A beam that waits. Its left ray is the right one of the beam before. */
typedef struct enlsvg_later {
    enlsvg_vec right;
    uint32_t link;
} enlsvg_later;

/* A point from which all round is flooded: the start, or the far end of a link. */
typedef struct enlsvg_spring {
    enlsvg_site site;
    uint64_t cost;
} enlsvg_spring;

enum { ENLSVG_RUN_TILES = 8 };

/* The tiles' centres on the grid: columns and rows, counted from `first` and 2^shift apart. Where a
 * tile is smaller than the grid's step, each stands for all the centres that round to it. */
typedef struct enlsvg_centres {
    enlsvg_vec first;
    int32_t shift;
    uint32_t columns, rows; /* On the map; at least 1. */
} enlsvg_centres;

/* The costs of tiles side by side, from a column that is a multiple of their number. */
typedef struct enlsvg_run {
    uint32_t column, row;
    uint32_t chain;
    uint64_t costs[ENLSVG_RUN_TILES];
} enlsvg_run;

/* Between calls each node is unreached, and `marks` and `buckets` are zero. */
struct enlsvg_range {
    /* The call at hand. */
    const enlsvg_space *space;
    enlsvg_centres centres;
    uint64_t limit;
    uint32_t run_count, marked_count, reached_count;
    bool is_full;

    enlsvg_vec eye;
    uint64_t eye_cost;
    uint32_t eye_number;
    int32_t reach; /* In units: beyond this the eye has nothing left of the limit. */

    uint32_t most_vertices, most_triangles, most_ends, most_runs;
    enlsvg_heap heap; /* A node's `from` is the vertex before it, or after all those a spring. */
    uint8_t *marks;   /* For each triangle; see enlsvg_can_turn(). */
    enlsvg_spring *springs;

    /* A hash table. A bucket, like a chain, holds one more than a run's place, or 0. */
    enlsvg_run *runs;
    uint32_t *buckets;
    uint32_t bucket_mask, row_stride;

    uint32_t *arrivals; /* For each vertex that is reached, a triangle of its fan. */
    uint32_t *reached, *marked, *unseeded;
    enlsvg_later *laters;
};

/* The rays from the eye that are clockwise from `left` to `right`: under half a turn. */
typedef struct enlsvg_sheaf {
    enlsvg_vec left, right;
} enlsvg_sheaf;

static inline uint32_t *enlsvg_bucket_of(const enlsvg_range *range, uint32_t column, uint32_t row)
{
    return &range->buckets[(column / ENLSVG_RUN_TILES + row * range->row_stride) &
                           range->bucket_mask];
}

/* flood.c: floods from the eye, all round or, at a corner, where a path from `before` is taut. */
void enlsvg_flood(enlsvg_range *range, uint32_t triangle, const enlsvg_vec *before);

/* paint.c: paints the part of a triangle that is in a sheaf, between two heights from the eye. */
void enlsvg_paint(enlsvg_range *range, uint32_t triangle, const enlsvg_sheaf *sheaf, int32_t top,
                  int32_t bottom);

#endif
