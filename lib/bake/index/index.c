/* Chooses the index, and lays out the skip network for it. */
#include "format/derive.h"
#include "lib/bake/index/network.h"

static void find_exits(const enlsvg_draft *draft, const enlsvg_network *network,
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

static bool lay_out_network(enlsvg_job *job, const enlsvg_draft *draft, enlsvg_network *network)
{
    const enlsvg_graph *graph = &draft->graph;
    const uint32_t slots = 2 * graph->header.skip_vertex_count;
    *network =
        (enlsvg_network){draft->mesh.vertices, slots / 2, ENLSVG_TAKE(job, slots + 1, uint32_t),
                         ENLSVG_TAKE(job, 2 * graph->header.skip_edge_count, enlsvg_hop), true};
    if (!enlsvg_is_well(job))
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
            if (network->suits_labels)
                find_exits(draft, network, edge, &network->hops[hop]);
        }
    }
    return true;
}

static void explain(enlsvg_job *job, const enlsvg_network *network,
                    const enlsvg_bytes sections[ENLSVG_SECTION_KINDS])
{
    const char *why = "would pass the index budget";
    if (sections[ENLSVG_SECTION_LABELS].data != NULL)
        enlsvg_remark(job, "hub labels");
    else if (sections[ENLSVG_SECTION_LANDMARKS].data == NULL)
        enlsvg_remark(job, "no index, as even landmarks %s", why);
    else if (job->options.index == ENLSVG_BAKE_INDEX_LANDMARKS)
        enlsvg_remark(job, "landmarks, as asked");
    else
        enlsvg_remark(job, "landmarks, as hub labels %s",
                      network->suits_labels ? why : "do not suit so dense a graph");
}

bool enlsvg_bake_index(enlsvg_job *job, const enlsvg_draft *draft,
                       enlsvg_bytes sections[ENLSVG_SECTION_KINDS])
{
    const enlsvg_bake_options *options = &job->options;
    enlsvg_network network;
    if (options->index == ENLSVG_BAKE_INDEX_OFF || draft->graph.header.skip_vertex_count == 0) {
        enlsvg_remark(job, options->index == ENLSVG_BAKE_INDEX_OFF ? "no index, as asked"
                                                                   : "no index, as none is needed");
        return true;
    }
    job->advice = ", lower the index budget or turn the index off";
    if (!lay_out_network(job, draft, &network))
        return false;
    if (options->index == ENLSVG_BAKE_INDEX_AUTO && network.suits_labels &&
        !enlsvg_make_labels(job, &network, &sections[ENLSVG_SECTION_LABELS]))
        return false;
    if (sections[ENLSVG_SECTION_LABELS].data == NULL &&
        !enlsvg_make_landmarks(job, &network, &sections[ENLSVG_SECTION_LANDMARKS]))
        return false;
    job->advice = "";
    explain(job, &network, sections);
    enlsvg_give_back(job, network.first_hop);
    enlsvg_give_back(job, network.hops);
    return true;
}
