/* What can be seen from a vertex of the grid, with diagonal gaps open: the paper's line-of-sight
 * checks and scans, which step over whole runs of free tiles. */
#ifndef ENLSVG_BENCH_SIGHT_H
#define ENLSVG_BENCH_SIGHT_H

#include "tools/bench/grid.h"

/* Starts zeroed. */
typedef struct corner_list {
    uint32_t *items;
    size_t count, capacity;
} corner_list;

typedef struct sight {
    const grid *grid;
    uint16_t *run_ends; /* For each tile, the first x to its right with the other kind of tile. */
    vertex *corners;    /* Convex corners and pinches, in reading order. */
    uint32_t corner_count;
    uint32_t *line_starts; /* For each y, its first corner. */
} sight;

sight *sight_new(const grid *g);
void sight_free(sight *s);

bool sight_is_corner(const sight *s, vertex v);
bool sight_is_clear(const sight *s, vertex a, vertex b);

/* Appends every other corner that `from` sees. */
void sight_scan(const sight *s, vertex from, corner_list *seen);

#endif
