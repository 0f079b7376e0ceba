/* The baked graph of links and corners, as one thread asks it. All of it is about the floor as it
 * was baked, with every door and link open. */
#ifndef ENLSVG_RUNTIME_ROUTE_LINK_GRAPH_H
#define ENLSVG_RUNTIME_ROUTE_LINK_GRAPH_H

#include "format/outlook.h"
#include "lib/runtime/graph/points.h"
#include "lib/runtime/route/link_parts.h"

typedef struct enlsvg_link_graph {
    enlsvg_estimator estimator;
    const enlsvg_contents *contents;
    enlsvg_link_graph_kind kind;
    enlsvg_space space;
    enlsvg_graph_search *corners; /* Set by the owner: the search on the map's own graph. */
    enlsvg_outlook outlook;       /* Its guests are the ends. Between looks it has seen nothing. */
    const enlsvg_end_home *homes;

    enlsvg_point_search labels;
    enlsvg_joins joins[2];    /* The start's and the goal's. */
    enlsvg_site posted_start; /* With no triangle, unless all its joins are posted. */
    uint32_t *path;
    uint32_t path_capacity;

    /* For estimates. */
    enlsvg_landmark_aim aim;
    uint64_t *estimates; /* For each vertex, to this goal. UINT64_MAX until anything is known. */
    uint32_t *estimated, estimated_count;
    enlsvg_vec goal;
    enlsvg_triangle_span goal_region;
} enlsvg_link_graph;

/* `homes` are those of the base layer. */
void enlsvg_cut_link_graph(enlsvg_arena *arena, enlsvg_link_graph *graph,
                           const enlsvg_contents *contents, const enlsvg_end_home *homes);

static inline bool enlsvg_has_link_labels(const enlsvg_link_graph *graph)
{
    return graph->kind != ENLSVG_LINK_GRAPH_NONE && graph->contents->points.header.label_count != 0;
}

/* With labels: a cost that no path by a link is under. If it is under the bound, it is that of the
 * trail, which need not be set if it `shares_start`, as a trip may. */
uint64_t enlsvg_search_link_graph(enlsvg_link_graph *graph, const enlsvg_site ends[2],
                                  uint64_t bound, bool shares_start, enlsvg_trail *trail);

/* The file must have the graph. The estimator serves until the next call. */
enlsvg_estimator *enlsvg_aim_link_graph(enlsvg_link_graph *graph, enlsvg_site goal);

#endif
