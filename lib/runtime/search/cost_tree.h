/* The memory of a search on ground with costs, which costs/search.c runs. Its size follows the
 * floor's, so a set's view and a field each hold one too.
 *
 * The nodes are the vertices of the mesh of costs; then the extras, which are free points; and then
 * the floor's other corners. The last two are numbered as a search comes to them. */
#ifndef ENLSVG_RUNTIME_SEARCH_COST_TREE_H
#define ENLSVG_RUNTIME_SEARCH_COST_TREE_H

#include "format/costs.h"
#include "lib/runtime/base/heap.h"
#include "lib/runtime/search/targets.h"

/* Room for extras beyond the sources. Without one, a path is only a little dearer. */
enum { ENLSVG_SPARE_EXTRAS = 2048, ENLSVG_CORNERS_AN_EXTRA = 2 };

typedef struct enlsvg_stop {
    enlsvg_spot spot;
    uint32_t floor; /* The triangle of the router's space. It is not kept up on a still map. */
    uint32_t link;  /* The one that leads here, or ENLSVG_NONE. */
    uint64_t cost;  /* Of the step that leads here; ENLSVG_INFINITE until it is needed. */
} enlsvg_stop;

typedef struct enlsvg_cost_tree {
    enlsvg_heap heap;
    enlsvg_stop *arrivals;
    uint64_t *estimates; /* UINT64_MAX until they are needed. */
    uint8_t *flags;
    uint32_t *touched; /* The nodes that have an estimate. */
    enlsvg_targets extras;
    uint32_t *corner_nodes; /* For each vertex of the floor, or ENLSVG_NONE. */
    uint32_t *met_corners;
    uint32_t *dug_parts; /* For each triangle of a set: which piece of dug floor it overlaps. */
    uint32_t
        *opening_parts; /* For each opening: the piece that it leads into from the baked floor. */
    enlsvg_stop *stops; /* Room for a path through every node, unless it is a field's. */

    uint32_t first_extra, first_corner, node_count;
    uint32_t touched_count, extra_count, met_count;
    uint32_t opening_count; /* The first extras lead into dug floor, and outlast a search. */
    uint64_t editions[2];   /* Of the floor for which they were found. */
    uint64_t leading_cost;  /* An opening is led by one that it can get to for this. */
    uint32_t dug_rate;      /* The least. */
    uint32_t most_sources;
    uint32_t source_count;
    bool is_ready, is_backward;
    bool has_pinched_source;
} enlsvg_cost_tree;

/* `costs` is the COST section; without one, this cuts nothing. A field gives its `goal_count`. */
static inline enlsvg_cost_tree *enlsvg_cut_cost_tree(enlsvg_arena *arena, const void *costs,
                                                     uint32_t corner_count, uint32_t goal_count)
{
    if (costs == NULL)
        return NULL;
    enlsvg_cost_tree made, *tree = ENLSVG_CUT(arena, 1, enlsvg_cost_tree);
    memset(&made, 0, sizeof made);
    made.most_sources = goal_count + 1;
    const uint32_t extras =
        made.most_sources + ENLSVG_SPARE_EXTRAS + corner_count / ENLSVG_CORNERS_AN_EXTRA;
    made.first_extra = ((const enlsvg_costs_header *)costs)->vertex_count;
    made.first_corner = made.first_extra + extras;
    made.node_count = made.first_corner + corner_count;
    made.heap.keys = ENLSVG_CUT(arena, made.node_count, uint64_t);
    made.heap.nodes = ENLSVG_CUT(arena, made.node_count, enlsvg_node);
    made.arrivals = ENLSVG_CUT(arena, made.node_count, enlsvg_stop);
    made.estimates = ENLSVG_CUT(arena, made.node_count, uint64_t);
    made.flags = ENLSVG_CUT(arena, made.node_count, uint8_t);
    made.touched = ENLSVG_CUT(arena, made.node_count, uint32_t);
    enlsvg_cut_targets(arena, &made.extras, extras);
    made.corner_nodes = ENLSVG_CUT(arena, corner_count, uint32_t);
    made.met_corners = ENLSVG_CUT(arena, corner_count, uint32_t);
    made.dug_parts = ENLSVG_CUT(arena, 2 * corner_count, uint32_t);
    made.opening_parts = ENLSVG_CUT(arena, extras, uint32_t);
    made.stops = ENLSVG_CUT(arena, goal_count == 0 ? made.node_count : 0, enlsvg_stop);
    if (tree != NULL)
        *tree = made;
    return tree;
}

#endif
