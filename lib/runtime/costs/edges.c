/* The baked edges, which a file holds only as labels. */
#include "lib/runtime/costs/state.h"

/* An edge that a cheapest way takes is a label at one of its ends. */
static bool enlsvg_is_label_an_edge(const enlsvg_point_graph *graph, uint32_t vertex, size_t label)
{
    const uint32_t hub = enlsvg_point_label_hub(graph, label);
    return (hub == enlsvg_point_label_next(graph, label)) & (hub != vertex);
}

/* Each counts at both ends. A link may hide an edge from the labels, and may then be closed. */
uint32_t enlsvg_count_cost_edges(const enlsvg_contents *contents)
{
    const enlsvg_point_graph *graph = &contents->points;
    const uint32_t vertices =
        contents->links.header.link_count == 0 ? graph->header.vertex_count : 0;
    uint32_t count = 0;
    for (uint32_t vertex = 0; vertex < vertices; vertex++)
        for (size_t label = graph->first_label[vertex]; label < graph->first_label[vertex + 1];
             label++)
            count += enlsvg_is_label_an_edge(graph, vertex, label);
    return 2 * count;
}

void enlsvg_list_cost_edges(enlsvg_cost_state *state)
{
    const enlsvg_point_graph *graph = state->labels.graph;
    const uint32_t vertices = graph->header.vertex_count;
    uint32_t *const first = state->first_edges;
    if (state->has_edges || state->edge_count == 0)
        return;
    state->has_edges = true;
    memset(first, 0, (vertices + 1) * sizeof *first);
    for (uint32_t pass = 0; pass < 2; pass++) {
        for (uint32_t vertex = 0; vertex < vertices; vertex++) {
            for (size_t label = graph->first_label[vertex]; label < graph->first_label[vertex + 1];
                 label++) {
                if (!enlsvg_is_label_an_edge(graph, vertex, label))
                    continue;
                const uint32_t ends[2] = {vertex, enlsvg_point_label_hub(graph, label)};
                const uint64_t cost =
                    enlsvg_cheaper(enlsvg_point_label_cost(graph, label), ENLSVG_MOST_EDGE_COST);
                for (uint32_t end = 0; end < 2 && pass == 0; end++)
                    first[ends[end]]++;
                for (uint32_t end = 0; end < 2 && pass == 1; end++)
                    state->edges[--first[ends[end]]] =
                        cost << ENLSVG_EDGE_VERTEX_BITS | ends[end ^ 1];
            }
        }
        for (uint32_t vertex = 0; pass == 0 && vertex < vertices; vertex++)
            first[vertex + 1] += first[vertex];
    }
}
