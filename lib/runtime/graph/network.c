#include "lib/runtime/graph/network.h"

/* In steps of the grid. No two edges on a map are as long. */
enum { ENLSVG_MOST_REACH = 1 << 26 };

void enlsvg_aim_heuristic(enlsvg_heuristic *heuristic, const enlsvg_graph_search *search)
{
    const enlsvg_front *goal = &search->fronts[ENLSVG_GOAL];
    heuristic->marks = enlsvg_has_closed_doors(search) ? NULL : search->contents->landmarks.marks;
    heuristic->vertices = search->space.mesh->vertices;
    heuristic->goal = goal->end.point;
    heuristic->shift = search->contents->landmarks.header.shift;
    for (size_t mark = 0; mark < ENLSVG_LANDMARK_COUNT; mark++) {
        heuristic->above.distance[mark] = ENLSVG_LANDMARK_MAX;
        heuristic->below.distance[mark] = 0;
    }
    for (uint32_t index = 0; heuristic->marks != NULL && index < goal->skip_count; index++) {
        const uint32_t corner = goal->touched[index];
        const enlsvg_marks marks = heuristic->marks[corner];
        const uint64_t units = goal->nodes[corner].cost >> heuristic->shift;
        const int32_t rest = units < ENLSVG_LANDMARK_MAX ? (int32_t)units : ENLSVG_LANDMARK_MAX;
        for (size_t mark = 0; mark < ENLSVG_LANDMARK_COUNT; mark++) {
            int16_t *above = &heuristic->above.distance[mark],
                    *below = &heuristic->below.distance[mark];
            *above = (int16_t)enlsvg_least(*above, marks.distance[mark] + rest);
            *below = (int16_t)enlsvg_most(*below, marks.distance[mark] - rest);
        }
    }
}

/* Lists the taut arcs that stay in the ellipse that the bound leaves:
 *
 *     |step| * reach <= (reach^2 - |rest|^2) / 2 + step . rest
 *
 * The reach is a step too long, far more than the doubles lose, and the caller tests exactly. So
 * their rounding never shows. Each entry has the slot that it leaves, and its arc in `back`. */
static inline enlsvg_skip_edge *enlsvg_list_arcs(const enlsvg_graph_search *search,
                                                 const enlsvg_heuristic *heuristic, uint64_t bound,
                                                 enlsvg_departure *from, enlsvg_skip_edge *edge)
{
    const enlsvg_node *nodes = search->fronts[ENLSVG_START].nodes;
    const uint32_t *arcs = search->graph->arcs, end = from->end_arc;
    const enlsvg_vec *vertices = heuristic->vertices, at = vertices[from->slot >> 1];
    const enlsvg_vec rest = enlsvg_minus(heuristic->goal, at), taut = from->bound;
    const uint64_t units = ((bound - from->cost) >> ENLSVG_COST_SHIFT) + 2;
    const int64_t reach = units < ENLSVG_MOST_REACH ? (int64_t)units : (int64_t)ENLSVG_MOST_REACH;
    const int64_t spare = (reach * reach - enlsvg_dot(rest, rest)) / 2;
    const bool is_large = enlsvg_is_large(search->graph);
    enlsvg_skip_edge made = {from->slot, from->first_arc, from->cost};
    for (; made.back < end && enlsvg_arc_is_w(arcs[made.back]); made.back++) {
        const uint32_t to = enlsvg_arc_slot(arcs[made.back]) >> 1;
        const enlsvg_vec step = enlsvg_minus(vertices[to], at);
        if (enlsvg_cross(taut, step) < 0 || edge == search->batch.edges + ENLSVG_EDGE_CAPACITY)
            break;
        if (is_large)
            enlsvg_prefetch(enlsvg_is_skip_slot(search->graph, 2 * to)
                                ? (const void *)&nodes[to]
                                : enlsvg_chain_at(search->graph, 2 * to));
        *edge = made;
        if (bound == ENLSVG_INFINITE) {
            edge++;
        } else {
            const double most = (double)(spare + enlsvg_dot(step, rest));
            edge += (double)enlsvg_dot(step, step) * (double)(reach * reach) <= most * most;
        }
    }
    from->first_arc = made.back;
    return edge;
}

const enlsvg_skip_edge *enlsvg_gather_edges(enlsvg_graph_search *search,
                                            const enlsvg_heuristic *heuristic, uint64_t bound,
                                            enlsvg_departure **from, const enlsvg_departure *end)
{
    const enlsvg_node *nodes = search->fronts[ENLSVG_START].nodes;
    enlsvg_skip_edge *listed = search->batch.edges, *kept = listed;
    for (; *from < end; ++*from) {
        listed = enlsvg_list_arcs(search, heuristic, bound, *from, listed);
        if (listed == search->batch.edges + ENLSVG_EDGE_CAPACITY)
            break;
    }
    for (const enlsvg_skip_edge *entry = kept; entry < listed; entry++) {
        const uint32_t arc = entry->back;
        enlsvg_skip_edge edge = enlsvg_follow_skip_edge(search->graph, heuristic->vertices,
                                                        entry->slot, search->graph->arcs[arc]);
        const uint32_t to = edge.slot >> 1;
        edge.cost += entry->cost;
        enlsvg_prefetch(&search->graph->first_arc[edge.slot]);
        if (heuristic->marks != NULL) {
            enlsvg_prefetch(&heuristic->marks[to]);
            enlsvg_prefetch(&heuristic->vertices[to]);
        }
        bool is_kept = edge.cost < nodes[to].cost;
        if (enlsvg_has_closed_doors(search) && is_kept)
            is_kept = enlsvg_doors_admit(search, arc, to);
        *kept = edge;
        kept += is_kept;
    }
    return kept;
}
