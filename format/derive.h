/* The parts of a section that follow from the rest. The baker and the decoder both fill them in
 * here, so a compressed file need not hold them. `section` is what the view points into, and what
 * is to be filled must be zeroed. */
#ifndef ENLSVG_FORMAT_DERIVE_H
#define ENLSVG_FORMAT_DERIVE_H

#include "format/graph.h"
#include "format/mesh.h"

/* Fills the boxes and the areas from the triangles. */
void enlsvg_derive_bounds(const enlsvg_mesh *mesh, void *section);

/* Sets the flanks of the corners at which a triangle has a wall. */
void enlsvg_derive_flanks(const enlsvg_mesh *mesh, enlsvg_flanks *flanks);

/* Sorts the arcs that leave `slot` from the sharpest turn to the gentlest, then by their slots. */
void enlsvg_sort_arcs(const enlsvg_vec *corners, uint32_t slot, uint32_t *arcs, uint32_t count);

/* Fills chain_of and the chains from the level-W arcs. False if they do not match the header. */
bool enlsvg_derive_chains(const enlsvg_graph *graph, void *section, const enlsvg_vec *corners);

/* A skip edge, seen from one of its ends. */
typedef struct enlsvg_skip_edge {
    uint32_t slot; /* Where it arrives. */
    uint32_t back; /* Where the first arc of the way back arrives. */
    uint64_t cost;
} enlsvg_skip_edge;

/* The skip edge that leaves the skip vertex's `slot` by the level-W `arc`. */
static inline enlsvg_skip_edge enlsvg_follow_skip_edge(const enlsvg_graph *graph,
                                                       const enlsvg_vec *corners, uint32_t slot,
                                                       uint32_t arc)
{
    enlsvg_skip_edge edge = {enlsvg_arc_slot(arc), slot ^ 1, 0};
    if (enlsvg_is_skip_slot(graph, edge.slot)) {
        edge.cost = enlsvg_cost(enlsvg_minus(corners[edge.slot >> 1], corners[slot >> 1]));
    } else {
        const enlsvg_chain *chain = enlsvg_chain_at(graph, edge.slot);
        const uint32_t way = edge.slot != chain->entry[0];
        edge.slot = chain->exit[way];
        edge.back = chain->entry[!way];
        edge.cost = chain->cost;
    }
    return edge;
}

#endif
