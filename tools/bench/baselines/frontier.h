/* The state of an A* search: a binary heap, and each node's cost and parent. */
#ifndef ENLSVG_BENCH_FRONTIER_H
#define ENLSVG_BENCH_FRONTIER_H

#include <math.h>

#include "tools/bench/grid.h"

typedef struct frontier_node {
    double cost;
    uint32_t parent; /* The start is its own. */
    uint32_t mark;   /* The search's `open_mark` once reached, and one more once expanded. */
} frontier_node;

typedef struct frontier_entry {
    double estimate;
    uint32_t node;
} frontier_entry;

typedef struct frontier {
    frontier_node *nodes;
    uint32_t open_mark;
    frontier_entry *heap;
    size_t heap_count, heap_capacity;
    uint32_t *path; /* From the goal back to the start. */
    size_t path_capacity;
} frontier;

frontier frontier_new(size_t node_count);
void frontier_free(frontier *f);

void frontier_begin(frontier *f, uint32_t start);
/* `left` is the heuristic. Call it only if frontier_improves(). */
void frontier_reach(frontier *f, uint32_t node, uint32_t parent, double cost, double left);
/* False when no node is left to expand. */
bool frontier_next(frontier *f, uint32_t *node);
/* Lists the waypoints, as a user would need, and returns the length. */
double frontier_finish(frontier *f, uint32_t goal);

static inline bool frontier_improves(const frontier *f, uint32_t node, double cost)
{
    const frontier_node *n = &f->nodes[node];
    return n->mark < f->open_mark || (n->mark == f->open_mark && cost < n->cost);
}

static inline double vertex_distance(vertex a, vertex b)
{
    double x = a.x - b.x, y = a.y - b.y;
    return sqrt(x * x + y * y);
}

#endif
