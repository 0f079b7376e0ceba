/* The skip network as A* sees it: an estimate, and the expansion of nodes. */
#ifndef ENLSVG_RUNTIME_GRAPH_NETWORK_H
#define ENLSVG_RUNTIME_GRAPH_NETWORK_H

#include "lib/runtime/graph/fronts.h"

enum { ENLSVG_LARGE_NETWORK = 4096 };

/* Bounds the cost from a skip vertex to the goal from below: by the straight line, and by the
 * landmarks if the file has them. */
typedef struct enlsvg_heuristic {
    /* For each landmark, bounds on its distance to the goal by way of the goal's skip vertices. */
    enlsvg_marks above, below;

    const enlsvg_marks *marks; /* NULL without landmarks. */
    const enlsvg_vec *vertices;
    enlsvg_vec goal;
    uint32_t shift;
} enlsvg_heuristic;

/* The goal's front must have been climbed. */
void enlsvg_aim_heuristic(enlsvg_heuristic *heuristic, const enlsvg_graph_search *search);

static inline uint64_t enlsvg_estimate(const enlsvg_heuristic *heuristic, uint32_t corner)
{
    const uint64_t straight =
        enlsvg_cost(enlsvg_minus(heuristic->vertices[corner], heuristic->goal));
    if (heuristic->marks == NULL)
        return straight;
    int16_t most = 1; /* One unit is lost to rounding. */
    for (size_t mark = 0; mark < ENLSVG_LANDMARK_COUNT; mark++) {
        const int16_t here = heuristic->marks[corner].distance[mark];
        const int16_t ahead = (int16_t)(heuristic->above.distance[mark] - here);
        const int16_t behind = (int16_t)(here - heuristic->below.distance[mark]);
        const int16_t gap = (int16_t)(ahead > behind ? ahead : behind);
        most = (int16_t)(gap > most ? gap : most);
    }
    const uint64_t marked = (uint64_t)(most - 1) << heuristic->shift;
    return marked > straight ? marked : straight;
}

/* Whether prefetching pays. A smaller network stays in the cache. */
static inline bool enlsvg_is_large(const enlsvg_graph *graph)
{
    return graph->header.skip_vertex_count >= ENLSVG_LARGE_NETWORK;
}

/* Readies a node of the start's front for expansion. */
static inline void enlsvg_depart(const enlsvg_graph_search *search, uint32_t corner,
                                 enlsvg_departure *departure)
{
    const enlsvg_front *front = &search->fronts[ENLSVG_START];
    const uint32_t slot = enlsvg_slot_of(front, corner), *first = &search->graph->first_arc[slot];
    enlsvg_prefetch(&search->graph->arcs[first[0]]);
    enlsvg_prefetch(&search->graph->arcs[(first[0] + first[1]) / 2]);
    departure->cost = front->nodes[corner].cost;
    departure->bound = enlsvg_bound_at(search->space.mesh, front, corner);
    departure->slot = slot;
    departure->first_arc = first[0];
    departure->end_arc = first[1];
}

/* Fills search->batch.edges, in order, with the taut skip edges of the departures from `*from` that
 * are cheaper than their nodes, and returns their end. Their costs are from the start. It may leave
 * out those by which no path costs less than `bound`. It moves `*from` on, as far as they fit. */
const enlsvg_skip_edge *enlsvg_gather_edges(enlsvg_graph_search *search,
                                            const enlsvg_heuristic *heuristic, uint64_t bound,
                                            enlsvg_departure **from, const enlsvg_departure *end);

#endif
