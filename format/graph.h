/* The GRPH section: the sparse visibility graph, its levels and its skip network.
 *
 * A slot is 2 * corner + hand: a corner, passed with its obstacle on the left (0) or the right (1).
 * A slot's arcs are sorted from the sharpest turn to the gentlest, so the taut exits of any arrival
 * are a prefix, and the level-W arcs come first. An edge of finite level is stored once, pointing
 * up the hierarchy; a level-W edge is stored both ways. */
#ifndef ENLSVG_FORMAT_GRAPH_H
#define ENLSVG_FORMAT_GRAPH_H

#include "format/layout.h"

enum {
    ENLSVG_ARC_HIGH = 254, /* The level is the next entry of high_levels. */
    ENLSVG_ARC_W = 255
};

typedef struct enlsvg_graph_header {
    uint32_t corner_count; /* Skip vertices come first, then chain vertices, then the rest. */
    uint32_t skip_vertex_count;
    uint32_t chain_vertex_count;
    uint32_t chain_count;
    uint32_t arc_count;
    uint32_t high_level_count;
    uint32_t level_w_edge_count;
    uint32_t skip_edge_count;
    uint32_t max_level;
    uint32_t top_level; /* Unless 0, edges from this level up count as level W. */
} enlsvg_graph_header;

/* A skip edge of more than one level-W edge. Entered at slot entry[i], it comes out at exit[i]. */
typedef struct enlsvg_chain {
    uint32_t entry[2];
    uint32_t exit[2];
    uint64_t cost; /* From skip vertex to skip vertex. */
} enlsvg_chain;

typedef struct enlsvg_graph {
    enlsvg_graph_header header;
    const uint32_t *first_arc; /* For each slot, and one more. */
    const uint32_t *arcs;
    const uint32_t *high_levels;
    const uint32_t *chain_of; /* For each chain vertex. */
    const enlsvg_chain *chains;
} enlsvg_graph;

static_assert(sizeof(enlsvg_graph_header) == 40, "GRPH's header is fixed");
static_assert(sizeof(enlsvg_chain) == 24, "a chain's size is fixed");

/* Points the arrays into `block`, by the counts in graph->header. Returns the section's size. */
uint64_t enlsvg_graph_view(enlsvg_graph *graph, const void *block, uint64_t block_bytes);

static inline uint32_t enlsvg_arc(uint32_t slot, uint32_t level_byte)
{
    return level_byte << 24 | slot;
}

/* The slot at which an arc arrives. */
static inline uint32_t enlsvg_arc_slot(uint32_t arc)
{
    return arc & 0xFFFFFF;
}

static inline uint32_t enlsvg_arc_level_byte(uint32_t arc)
{
    return arc >> 24;
}

static inline bool enlsvg_arc_is_w(uint32_t arc)
{
    return arc >= (uint32_t)ENLSVG_ARC_W << 24;
}

/* One past the slot's last level-W arc. */
static inline uint32_t enlsvg_w_end(const enlsvg_graph *graph, uint32_t slot)
{
    uint32_t arc = graph->first_arc[slot];
    while (arc < graph->first_arc[slot + 1] && enlsvg_arc_is_w(graph->arcs[arc]))
        arc++;
    return arc;
}

static inline bool enlsvg_is_skip_slot(const enlsvg_graph *graph, uint32_t slot)
{
    return slot >> 1 < graph->header.skip_vertex_count;
}

/* The slot that follows one on a chain. */
static inline uint32_t enlsvg_chain_step(const enlsvg_graph *graph, uint32_t slot)
{
    return enlsvg_arc_slot(graph->arcs[graph->first_arc[slot]]);
}

static inline const enlsvg_chain *enlsvg_chain_at(const enlsvg_graph *graph, uint32_t slot)
{
    return &graph->chains[graph->chain_of[(slot >> 1) - graph->header.skip_vertex_count]];
}

#endif
