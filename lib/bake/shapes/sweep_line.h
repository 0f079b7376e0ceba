/* The lines that a sweep is crossing, from west to east: a list, with a treap to search it. */
#ifndef ENLSVG_BAKE_SWEEP_LINE_H
#define ENLSVG_BAKE_SWEEP_LINE_H

#include "format/mesh.h"
#include "lib/bake/work/keyed.h"

enum { ENLSVG_WEST, ENLSVG_EAST };

typedef struct enlsvg_sweep_node {
    uint32_t line, parent;
    uint32_t children[2], beside[2];
} enlsvg_sweep_node;

/* Node 0 holds no line. It closes the list into a ring, and the root is its eastern child. */
typedef struct enlsvg_sweep_line {
    enlsvg_job *job;
    ENLSVG_LIST(enlsvg_sweep_node) nodes;
    uint32_t spare;    /* The first of the unused nodes, which are chained by `parent`. */
    uint32_t *node_of; /* For each line; 0 unless it is in the sweep line. */
} enlsvg_sweep_line;

/* Whether what is sought lies east of `line`. */
typedef bool enlsvg_is_east(const void *sought, uint32_t line);

bool enlsvg_begin_sweep_line(enlsvg_job *job, uint32_t line_count, enlsvg_sweep_line *sweep_line);
void enlsvg_end_sweep_line(enlsvg_sweep_line *sweep_line);

/* The line just west of what is sought. Here and below, ENLSVG_NONE stands for the sweep line's
 * ends. */
static inline uint32_t enlsvg_search_sweep_line(const enlsvg_sweep_line *sweep_line,
                                                enlsvg_is_east *is_east, const void *sought)
{
    const enlsvg_sweep_node *nodes = sweep_line->nodes.items;
    uint32_t west = ENLSVG_NONE;
    for (uint32_t node = nodes[0].children[ENLSVG_EAST]; node != 0;) {
        const bool goes_east = is_east(sought, nodes[node].line);
        west = goes_east ? nodes[node].line : west;
        node = nodes[node].children[goes_east];
    }
    return west;
}

static inline uint32_t enlsvg_beside(const enlsvg_sweep_line *sweep_line, uint32_t line,
                                     uint32_t way)
{
    const enlsvg_sweep_node *nodes = sweep_line->nodes.items;
    return nodes[nodes[line == ENLSVG_NONE ? 0 : sweep_line->node_of[line]].beside[way]].line;
}

bool enlsvg_join_sweep_line(enlsvg_sweep_line *sweep_line, uint32_t line, uint32_t west);
void enlsvg_leave_sweep_line(enlsvg_sweep_line *sweep_line, uint32_t line);
void enlsvg_swap_in_sweep_line(enlsvg_sweep_line *sweep_line, uint32_t line, uint32_t other);

#endif
