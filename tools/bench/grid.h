/* A map's tiles, and the queries that are timed on it. */
#ifndef ENLSVG_BENCH_GRID_H
#define ENLSVG_BENCH_GRID_H

#include "enlsvg.h"
#include "tools/common/options.h"
#include "tools/common/timing.h"

typedef struct grid {
    int32_t width, height;
    uint8_t *tiles; /* 1 is blocked. From malloc(). */
} grid;

/* A corner of a tile. */
typedef struct vertex {
    int32_t x, y;
} vertex;

typedef struct trip {
    vertex start, goal;
} trip;

/* As a trip, but between any two points. */
typedef struct pair {
    enlsvg_point start, goal;
} pair;

grid grid_new(int32_t width, int32_t height);
grid grid_copy(const grid *g);
/* Ignores the part that is off the map. */
void grid_fill(grid *g, int32_t x, int32_t y, int32_t width, int32_t height, bool blocked);

/* Uniform pairs of vertices in the largest region, none on a pinch. NULL if no tile is free. */
trip *grid_pick_trips(const grid *g, size_t count);

static inline size_t grid_index(const grid *g, int32_t x, int32_t y)
{
    return (size_t)y * (size_t)g->width + (size_t)x;
}

static inline size_t grid_tile_count(const grid *g)
{
    return grid_index(g, 0, g->height);
}

/* Outside the map is blocked. */
static inline bool grid_blocked(const grid *g, int32_t x, int32_t y)
{
    return x < 0 || y < 0 || x >= g->width || y >= g->height || g->tiles[grid_index(g, x, y)];
}

static inline enlsvg_point vertex_point(vertex v)
{
    return (enlsvg_point){v.x, v.y};
}

static inline pair trip_pair(trip t)
{
    return (pair){vertex_point(t.start), vertex_point(t.goal)};
}

#endif
