/* Lays out the skip network as a plain graph, and finds distances over it. */
#include "lib/bake/index/network.h"

#include "format/derive.h"

bool enlsvg_lay_out_network(enlsvg_job *job, const enlsvg_draft *draft, enlsvg_network *network)
{
    const enlsvg_graph *graph = &draft->graph;
    const uint32_t slots = 2 * graph->header.skip_vertex_count;
    *network =
        (enlsvg_network){draft->mesh.vertices, slots / 2, ENLSVG_NEW(job, slots + 1, uint32_t),
                         ENLSVG_NEW(job, 2 * graph->header.skip_edge_count, enlsvg_hop), true};
    if (!enlsvg_job_ok(job))
        return false;
    for (uint32_t slot = 0; slot < slots; slot++) {
        network->first_hop[slot] = enlsvg_w_end(graph, slot) - graph->first_arc[slot];
        network->suits_labels &= network->first_hop[slot] <= ENLSVG_LABEL_MAX_EXIT;
    }
    enlsvg_sum_before(network->first_hop, slots);
    for (uint32_t slot = 0; slot < slots; slot++) {
        const uint32_t *arc = graph->arcs + graph->first_arc[slot];
        for (uint32_t hop = network->first_hop[slot]; hop < network->first_hop[slot + 1]; hop++) {
            const enlsvg_skip_edge edge =
                enlsvg_follow_skip_edge(graph, network->points, slot, *arc++);
            network->hops[hop] = (enlsvg_hop){edge.cost, edge.slot, 0, 0};
        }
    }
    return true;
}

static void find_exits_of(const enlsvg_draft *draft, const enlsvg_network *network,
                          enlsvg_skip_edge edge, enlsvg_hop *hop)
{
    const enlsvg_graph *graph = &draft->graph;
    const enlsvg_vec *points = network->points;
    const enlsvg_vec bound = enlsvg_exit_bound(&draft->mesh, edge.slot, points[edge.back >> 1]);
    const uint32_t *onward = graph->arcs + graph->first_arc[edge.slot];
    const uint32_t *back = graph->arcs + graph->first_arc[edge.slot ^ 1];
    const uint32_t count = network->first_hop[edge.slot + 1] - network->first_hop[edge.slot];
    while (hop->taut_exits < count &&
           enlsvg_cross(bound, enlsvg_minus(points[enlsvg_arc_slot(onward[hop->taut_exits]) >> 1],
                                            points[edge.slot >> 1])) >= 0)
        hop->taut_exits++;
    while (enlsvg_arc_slot(back[hop->back_exit++]) != edge.back)
        continue;
}

void enlsvg_find_exits(const enlsvg_draft *draft, const enlsvg_network *network)
{
    const enlsvg_graph *graph = &draft->graph;
    for (uint32_t slot = 0; slot < 2 * network->vertex_count; slot++) {
        const uint32_t *arc = graph->arcs + graph->first_arc[slot];
        for (uint32_t hop = network->first_hop[slot]; hop < network->first_hop[slot + 1]; hop++)
            find_exits_of(draft, network,
                          enlsvg_follow_skip_edge(graph, network->points, slot, *arc++),
                          &network->hops[hop]);
    }
}

void enlsvg_spread_costs(enlsvg_job *job, const enlsvg_network *network, enlsvg_keyed_list *heap,
                         uint64_t *costs)
{
    while (heap->count > 0) {
        const enlsvg_keyed next = enlsvg_heap_pop(heap);
        const uint32_t *first = &network->first_hop[2 * (size_t)next.value];
        for (uint32_t hop = first[0]; hop < first[2] && next.key == costs[next.value]; hop++) {
            const enlsvg_keyed arrival = {next.key + network->hops[hop].cost,
                                          network->hops[hop].slot >> 1, 0};
            if (arrival.key < costs[arrival.value]) {
                costs[arrival.value] = arrival.key;
                enlsvg_heap_push(job, heap, arrival);
            }
        }
    }
    enlsvg_release(job, heap->items);
}
