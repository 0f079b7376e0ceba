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
    const uint32_t *first = &labels->first_label[enlsvg_slot_of(front, corner)];
    const enlsvg_label_range range = {labels->labels + first[0], labels->labels + first[1],
                                      front->nodes[corner].place - ENLSVG_PLACE_DONE};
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
    for (uint32_t index = 0; index < front->skip_count; index++) {
        const uint32_t corner = front->touched[index];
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
    const enlsvg_label *best = NULL;
    uint64_t least = meeting->cost;
    uint32_t best_corner = meeting->corner[ENLSVG_GOAL];
    for (uint32_t index = 0; index < front->skip_count; index++) {
        const uint32_t corner = front->touched[index];
        const enlsvg_label_range range = enlsvg_labels_at(query, front, corner);
        const uint64_t so_far = front->nodes[corner].cost, before = least;
        for (const enlsvg_label *label = range.first; enlsvg_is_taut_label(&range, label);
             label++) {
            const uint64_t cost = hub_costs[enlsvg_label_hub(label)] + so_far + label->cost;
            best = cost < least ? label : best;
            least = cost < least ? cost : least;
        }
        best_corner = least < before ? corner : best_corner;
    }
    meeting->cost = least;
    meeting->corner[ENLSVG_GOAL] = best_corner;
    if (best != NULL)
        meeting->label[ENLSVG_GOAL] = (uint32_t)(best - query->contents->labels.labels);
}

void enlsvg_withdraw_labels(enlsvg_query *query, enlsvg_meeting *meeting)
{
    const enlsvg_front *front = &query->fronts[ENLSVG_START];
    const enlsvg_label *labels = query->contents->labels.labels;
    uint64_t *const hub_costs = query->hub_costs;
    const bool is_at_hub = meeting->label[ENLSVG_GOAL] != ENLSVG_NONE;
    const uint32_t hub = is_at_hub ? enlsvg_label_hub(&labels[meeting->label[ENLSVG_GOAL]]) : 0;
    const uint64_t posted = is_at_hub ? hub_costs[hub] : ENLSVG_INFINITE;
    for (uint32_t index = 0; index < front->skip_count; index++) {
        const uint32_t corner = front->touched[index];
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
