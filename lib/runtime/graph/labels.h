/* Joins the fronts through hub labels: the start posts its cost to each hub, and the goal reads
 * them. A label whose exit is not taut still gives a way, if no shortest one, and it is quicker to
 * take it than to find that out. */
#ifndef ENLSVG_RUNTIME_GRAPH_LABELS_H
#define ENLSVG_RUNTIME_GRAPH_LABELS_H

#include "lib/runtime/graph/fronts.h"

typedef struct enlsvg_label_pass {
    enlsvg_labels labels;
    enlsvg_posting *postings;
    uint32_t *posted_end;
    enlsvg_posting best; /* The goal's, with the whole path's cost. */
} enlsvg_label_pass;

/* A hub is listed when it is first given a cost, and so at most once. Whether a way is the best is
 * a coin toss to a branch predictor, so a mask keeps the other. */
static ENLSVG_INLINE void enlsvg_post(enlsvg_label_pass *pass, size_t hub, enlsvg_posting way)
{
    enlsvg_posting *posting = &pass->postings[hub];
    const enlsvg_posting old = *posting;
    way.cost &= ENLSVG_INFINITE / 2; /* Finite, even in a malformed file. */
    posting->cost = way.cost > old.cost ? old.cost : way.cost;
    posting->source =
        way.source ^ ((way.source ^ old.source) & (0 - (uint64_t)(way.cost > old.cost)));
    *pass->posted_end = (uint32_t)hub;
    pass->posted_end += (old.cost + 1) >> 63;
}

static ENLSVG_INLINE void enlsvg_read_posting(enlsvg_label_pass *pass, size_t hub,
                                              enlsvg_posting way)
{
    const uint64_t total = way.cost + pass->postings[hub].cost;
    pass->best.source = total < pass->best.cost ? way.source : pass->best.source;
    pass->best.cost = total < pass->best.cost ? total : pass->best.cost;
}

/* Goes through the labels of a slot that one end reaches at `cost`. Returns the last one's exit. */
static ENLSVG_INLINE uint32_t enlsvg_pass_labels(enlsvg_label_pass *pass, uint32_t end, size_t slot,
                                                 uint64_t cost)
{
    const uint32_t *first = &pass->labels.first_label[slot];
    const enlsvg_label *label = pass->labels.labels + first[0], *const stop =
                                                                    pass->labels.labels + first[1];
    if (label == stop)
        return 0;
    for (uint64_t source = (uint64_t)slot << 32 | first[0]; label < stop; label++, source++) {
        const enlsvg_posting way = {cost + label->cost, source};
        if (end == ENLSVG_START)
            enlsvg_post(pass, enlsvg_label_hub(label), way);
        else
            enlsvg_read_posting(pass, enlsvg_label_hub(label), way);
    }
    return enlsvg_label_exit(stop - 1);
}

/* Takes the best that the goal has read, if that is better. */
static inline void enlsvg_meet_at_hub(const enlsvg_label_pass *pass, enlsvg_meeting *meeting)
{
    if (pass->best.cost >= meeting->cost)
        return;
    const enlsvg_posting *posting =
        &pass->postings[enlsvg_label_hub(&pass->labels.labels[(uint32_t)pass->best.source])];
    if (posting->cost > pass->best.cost) /* In a malformed file a total may have wrapped round. */
        return;
    const enlsvg_meeting at_hub = {
        pass->best.cost,
        {(uint32_t)(posting->source >> 32), (uint32_t)(pass->best.source >> 32)},
        {(uint32_t)posting->source, (uint32_t)pass->best.source}};
    *meeting = at_hub;
}

static inline void enlsvg_withdraw_labels(enlsvg_graph_search *search)
{
    enlsvg_posting *const postings = search->postings;
    for (const uint32_t *hub = search->posted_hubs, *end = search->posted_end; hub < end; hub++)
        postings[*hub].cost = ENLSVG_INFINITE;
    search->posted_end = search->posted_hubs;
}

#endif
