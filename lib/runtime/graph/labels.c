/* Joins the fronts through hub labels: the start posts its cost to each hub that it can reach
 * tautly, and the goal reads them. */
#include "lib/runtime/graph/fronts.h"

/* A hub is listed when it is first given a cost, and so at most once. Whether a way is the best is
 * a coin toss to a branch predictor, so a mask keeps the other. */
static inline uint32_t *enlsvg_post(enlsvg_posting *postings, uint32_t hub, uint64_t cost,
                                    uint64_t source, uint32_t *listed)
{
    const enlsvg_posting old = postings[hub];
    const uint64_t least = cost > old.cost ? old.cost : cost;
    postings[hub].cost = least;
    postings[hub].source = source ^ ((source ^ old.source) & (0 - (uint64_t)(cost > old.cost)));
    *listed = hub;
    return listed + ((old.cost == ENLSVG_INFINITE) & (least != ENLSVG_INFINITE));
}

static inline void enlsvg_meet_at_source(enlsvg_meeting *meeting, uint32_t end, uint64_t source)
{
    meeting->corner[end] = (uint32_t)(source >> 32);
    meeting->label[end] = (uint32_t)source;
}

/* Goes through the labels of a front's skip vertices whose exits are taut. The start's are posted,
 * and the last of equals stays. The goal's improve `meeting`, and the first of equals does. */
static ENLSVG_INLINE void enlsvg_pass_labels(enlsvg_graph_search *search, uint32_t end,
                                             enlsvg_meeting *meeting)
{
    const enlsvg_front *front = &search->fronts[end];
    const enlsvg_labels *labels = &search->contents->labels;
    enlsvg_posting *const postings = search->postings;
    uint32_t *listed = search->posted_end;
    uint64_t cost = end == ENLSVG_GOAL ? meeting->cost : 0, best = UINT64_MAX;
    for (size_t index = 0, count = front->skip_count; index < count; index++) {
        const uint32_t corner = front->touched[index];
        const enlsvg_node node = front->nodes[corner];
        const uint32_t *first = &labels->first_label[enlsvg_slot_of(front, corner)];
        const uint32_t last_exit = node.place - ENLSVG_PLACE_DONE;
        uint64_t source = (uint64_t)corner << 32 | first[0];
        for (const enlsvg_label *label = labels->labels + first[0],
                                *stop = labels->labels + first[1];
             label < stop && enlsvg_label_exit(label) <= last_exit; label++, source++) {
            const uint64_t own = node.cost + label->cost;
            if (end == ENLSVG_START) {
                listed = enlsvg_post(postings, enlsvg_label_hub(label), own, source, listed);
            } else {
                const uint64_t total = own + postings[enlsvg_label_hub(label)].cost;
                best = total < cost ? source : best;
                cost = total < cost ? total : cost;
            }
        }
    }
    search->posted_end = listed;
    if (best == UINT64_MAX)
        return;

    /* In a malformed file a total may have wrapped round. */
    const enlsvg_posting *posting = &postings[enlsvg_label_hub(&labels->labels[(uint32_t)best])];
    if (posting->cost <= cost) {
        meeting->cost = cost;
        enlsvg_meet_at_source(meeting, ENLSVG_START, posting->source);
        enlsvg_meet_at_source(meeting, ENLSVG_GOAL, best);
    }
}

void enlsvg_post_labels(enlsvg_graph_search *search)
{
    enlsvg_pass_labels(search, ENLSVG_START, NULL);
}

void enlsvg_meet_by_labels(enlsvg_graph_search *search, enlsvg_meeting *meeting)
{
    enlsvg_pass_labels(search, ENLSVG_GOAL, meeting);
}

void enlsvg_withdraw_labels(enlsvg_graph_search *search)
{
    enlsvg_posting *const postings = search->postings;
    for (const uint32_t *hub = search->posted_hubs, *end = search->posted_end; hub < end; hub++)
        postings[*hub].cost = ENLSVG_INFINITE;
    search->posted_end = search->posted_hubs;
}
