/* Joins the fronts by an A* that keeps no order. A level rises in steps, and after each step every
 * node whose estimate is under it is expanded, first come first served, and again if it improves.
 * That costs a few more expansions than a heap. But most of their time is spent waiting for memory,
 * and here each stage is done for a whole batch of nodes, which all wait at once.
 *
 * A node's `place` is its rank, which is its estimate in brief, until the level has passed that. */
#include "lib/runtime/graph/network.h"

enum { ENLSVG_QUEUED = 0, ENLSVG_EXPANDED = 1, ENLSVG_LEAST_RANK = 2, ENLSVG_RANK_SHIFT = 25 };

/* The level rises by a 64th of the map's usual detour, and a 16th of all that it has risen. */
enum {
    ENLSVG_STEP_SHIFT = 6,
    ENLSVG_GROWTH_SHIFT = 4,
    ENLSVG_UNSTATED_DETOUR = (1 << ENLSVG_DETOUR_SHIFT) / 2
};

/* Of each node. Their ends are fetched for the whole batch before any is tested. */
enum { ENLSVG_EARLY_ARCS = 10 };

typedef struct enlsvg_bucket_search {
    const enlsvg_heuristic *heuristic;
    enlsvg_graph_search *search;
    uint64_t bound;
    uint32_t *tail; /* Of the queue of nodes that are due. */
    uint32_t level;
} enlsvg_bucket_search;

static inline uint32_t enlsvg_rank_of(uint64_t total)
{
    const uint64_t rank = (total >> ENLSVG_RANK_SHIFT) + ENLSVG_LEAST_RANK;
    return rank < UINT32_MAX ? (uint32_t)rank : UINT32_MAX;
}

/* A node that the level has passed is due at once. An earlier goal's level may have done that. */
static inline void enlsvg_take_edge(enlsvg_bucket_search *buckets, const enlsvg_skip_edge *edge)
{
    enlsvg_graph_search *search = buckets->search;
    enlsvg_front *front = &search->fronts[ENLSVG_START];
    const uint32_t corner = edge->slot >> 1;
    enlsvg_node *node = &front->nodes[corner];
    const uint64_t total = edge->cost + enlsvg_estimate(buckets->heuristic, corner);
    if (total >= buckets->bound || edge->cost >= node->cost)
        return;
    const uint32_t rank = enlsvg_rank_of(total);
    const uint32_t is_due = (rank <= buckets->level) | (node->place < ENLSVG_LEAST_RANK);
    if (enlsvg_is_large(search->graph)) {
        const uint32_t *first = &search->graph->first_arc[edge->slot];
        enlsvg_prefetch(&search->graph->arcs[first[0]]);
        enlsvg_prefetch(&search->graph->arcs[first[1]]);
        enlsvg_prefetch(&search->space.mesh->scopes[corner]);
    }
    enlsvg_arrive(front, edge->slot, edge->cost, edge->back | ENLSVG_FROM_SKIP);
    *buckets->tail = corner;
    buckets->tail += is_due & (node->place != ENLSVG_QUEUED);
    node->place = rank & (is_due - 1);
}

/* Expands the head of the queue. */
static void enlsvg_expand_batch(enlsvg_bucket_search *buckets, uint32_t *queue)
{
    enlsvg_graph_search *search = buckets->search;
    enlsvg_departure *from = search->batch.departures, *end = from;
    const uint32_t *corner = queue;
    for (; corner < buckets->tail && end < from + ENLSVG_BATCH_CAPACITY; corner++) {
        enlsvg_depart(search, *corner, end++);
        search->fronts[ENLSVG_START].nodes[*corner].place = ENLSVG_EXPANDED;
    }
    memmove(queue, corner, (size_t)(buckets->tail - corner) * sizeof *queue);
    buckets->tail -= corner - queue;
    for (const enlsvg_departure *each = from; each < end && enlsvg_is_large(search->graph); each++)
        for (uint32_t arc = each->first_arc;
             arc < each->end_arc && arc < each->first_arc + ENLSVG_EARLY_ARCS; arc++)
            enlsvg_prefetch(
                &buckets->heuristic->vertices[enlsvg_arc_slot(search->graph->arcs[arc]) >> 1]);
    while (from < end) {
        const enlsvg_skip_edge *last =
            enlsvg_gather_edges(search, buckets->heuristic, buckets->bound, &from, end);
        for (const enlsvg_skip_edge *edge = search->batch.edges; edge < last; edge++)
            enlsvg_take_edge(buckets, edge);
    }
}

static void enlsvg_queue_due_nodes(enlsvg_bucket_search *buckets)
{
    enlsvg_front *front = &buckets->search->fronts[ENLSVG_START];
    uint32_t *const touched = front->touched, passed = front->passed_count;
    const uint32_t level = buckets->level;
    for (uint32_t index = passed, end = front->touched_count; index < end; index++) {
        const uint32_t corner = touched[index];
        touched[index] = touched[passed];
        touched[passed] = corner;
        passed += front->nodes[corner].place <= level;
    }
    while (front->passed_count < passed) {
        const uint32_t corner = touched[front->passed_count++];
        if (front->nodes[corner].place != ENLSVG_EXPANDED) {
            front->nodes[corner].place = ENLSVG_QUEUED;
            *buckets->tail++ = corner;
        }
    }
}

/* Ranks the waiting skip vertices for this goal, and returns the least rank. */
static uint32_t enlsvg_rank_nodes(const enlsvg_bucket_search *buckets)
{
    const enlsvg_front *front = &buckets->search->fronts[ENLSVG_START];
    uint32_t least = UINT32_MAX;
    for (uint32_t index = front->passed_count; index < front->touched_count; index++) {
        const uint32_t corner = front->touched[index];
        enlsvg_node *node = &front->nodes[corner];
        if (corner >= buckets->search->graph->header.skip_vertex_count)
            node->place = ENLSVG_EXPANDED;
        if (node->place != ENLSVG_EXPANDED) {
            node->place = enlsvg_rank_of(node->cost + enlsvg_estimate(buckets->heuristic, corner));
            least = node->place < least ? node->place : least;
        }
    }
    return least;
}

void enlsvg_meet_by_buckets(enlsvg_graph_search *search, bool may_resume, enlsvg_meeting *meeting)
{
    const enlsvg_front *front = &search->fronts[ENLSVG_START], *goal = &search->fronts[ENLSVG_GOAL];
    uint32_t *const queue = search->due_nodes;
    enlsvg_heuristic heuristic;
    enlsvg_aim_heuristic(&heuristic, search);
    enlsvg_bucket_search buckets;
    buckets.search = search;
    buckets.tail = queue;
    buckets.heuristic = &heuristic;
    const uint32_t first = enlsvg_rank_nodes(&buckets) - 1;
    const uint64_t detour =
        search->plan.detour != 0 ? search->plan.detour : (uint32_t)ENLSVG_UNSTATED_DETOUR;
    const uint64_t step = (first * detour >> ENLSVG_DETOUR_SHIFT >> ENLSVG_STEP_SHIFT) + 1;
    buckets.level = first;
    while (front->passed_count < front->touched_count &&
           buckets.level < enlsvg_rank_of(meeting->cost)) {
        const uint64_t level =
            buckets.level + step + ((buckets.level - first) >> ENLSVG_GROWTH_SHIFT);
        buckets.level = level < UINT32_MAX ? (uint32_t)level : UINT32_MAX;
        buckets.bound = may_resume ? ENLSVG_INFINITE : meeting->cost;
        enlsvg_queue_due_nodes(&buckets);
        while (buckets.tail > queue)
            enlsvg_expand_batch(&buckets, queue);
        enlsvg_meet_at(search, goal->skip_count, meeting);
    }
}
