/* Joins the fronts through hub labels: the start posts its cost to each hub that it can reach
 * tautly, and the goal reads them. */
#include "lib/runtime/path/query.h"

typedef struct enlsvg_label_range {
    const enlsvg_label *first, *end;
    uint32_t last_exit;
} enlsvg_label_range;

/* The labels of a reached skip vertex, and the last of their exits that is taut. */
static inline enlsvg_label_range enlsvg_labels_at(const enlsvg_query *query,
                                                  const enlsvg_front *front, uint32_t corner)
{
    const enlsvg_labels *labels = &query->contents->labels;
    const enlsvg_graph *graph = query->graph;
    const enlsvg_vec *vertices = query->space.mesh->vertices;
    const enlsvg_vec bound = enlsvg_bound_at(query->space.mesh, front, corner);
    const uint32_t slot = enlsvg_slot_of(front, corner), first = graph->first_arc[slot];
    uint32_t arc = first;
    while (arc < graph->first_arc[slot + 1] && enlsvg_arc_is_w(graph->arcs[arc]) &&
           enlsvg_cross(bound, enlsvg_minus(vertices[enlsvg_arc_slot(graph->arcs[arc]) >> 1],
                                            vertices[corner])) >= 0)
        arc++;
    const enlsvg_label_range range = {labels->labels + labels->first_label[slot],
                                      labels->labels + labels->first_label[slot + 1], arc - first};
    return range;
}

static inline bool enlsvg_is_taut_label(const enlsvg_label_range *range, const enlsvg_label *label)
{
    return label < range->end && enlsvg_label_exit(label) <= range->last_exit;
}

void enlsvg_post_labels(enlsvg_query *query)
{
    const enlsvg_front *front = &query->fronts[ENLSVG_START];
    uint64_t *const hub_costs = query->hub_costs;
    for (uint32_t index = 0; index < front->touched_count; index++) {
        const uint32_t corner = front->touched[index];
        if (corner >= query->graph->header.skip_vertex_count)
            continue;
        const enlsvg_label_range range = enlsvg_labels_at(query, front, corner);
        const uint64_t so_far = front->nodes[corner].cost;
        for (const enlsvg_label *label = range.first; enlsvg_is_taut_label(&range, label);
             label++) {
            uint64_t *posted = &hub_costs[enlsvg_label_hub(label)];
            *posted = so_far + label->cost < *posted ? so_far + label->cost : *posted;
        }
    }
}

void enlsvg_meet_by_labels(const enlsvg_query *query, enlsvg_meeting *meeting)
{
    const enlsvg_front *front = &query->fronts[ENLSVG_GOAL];
    const uint64_t *const hub_costs = query->hub_costs;
    for (uint32_t index = 0; index < front->touched_count; index++) {
        const uint32_t corner = front->touched[index];
        if (corner >= query->graph->header.skip_vertex_count)
            continue;
        const enlsvg_label_range range = enlsvg_labels_at(query, front, corner);
        const uint64_t so_far = front->nodes[corner].cost;
        for (const enlsvg_label *label = range.first; enlsvg_is_taut_label(&range, label);
             label++) {
            const uint64_t cost = hub_costs[enlsvg_label_hub(label)] + so_far + label->cost;
            if (cost >= meeting->cost)
                continue;
            meeting->cost = cost;
            meeting->corner[ENLSVG_GOAL] = corner;
            meeting->label[ENLSVG_GOAL] = (uint32_t)(label - query->contents->labels.labels);
        }
    }
}

void enlsvg_withdraw_labels(enlsvg_query *query, enlsvg_meeting *meeting)
{
    const enlsvg_front *front = &query->fronts[ENLSVG_START];
    const enlsvg_label *labels = query->contents->labels.labels;
    uint64_t *const hub_costs = query->hub_costs;
    const bool is_at_hub = meeting->label[ENLSVG_GOAL] != ENLSVG_NONE;
    const uint32_t hub = is_at_hub ? enlsvg_label_hub(&labels[meeting->label[ENLSVG_GOAL]]) : 0;
    const uint64_t posted = is_at_hub ? hub_costs[hub] : ENLSVG_INFINITE;
    for (uint32_t index = 0; index < front->touched_count; index++) {
        const uint32_t corner = front->touched[index];
        if (corner >= query->graph->header.skip_vertex_count)
            continue;
        const enlsvg_label_range range = enlsvg_labels_at(query, front, corner);
        const uint64_t rest = posted - front->nodes[corner].cost;
        for (const enlsvg_label *label = range.first; enlsvg_is_taut_label(&range, label);
             label++) {
            hub_costs[enlsvg_label_hub(label)] = ENLSVG_INFINITE;
            if (label->cost == rest && enlsvg_label_hub(label) == hub) {
                meeting->corner[ENLSVG_START] = corner;
                meeting->label[ENLSVG_START] = (uint32_t)(label - labels);
            }
        }
    }
}
