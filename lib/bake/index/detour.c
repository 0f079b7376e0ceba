/* Measures how straight a map's far paths are, on a few trees of paths over the skip network. */
#include "lib/bake/index/network.h"
#include "lib/bake/work/parallel.h"

enum { ROOTS = 6, SAMPLES_A_ROOT = 512, PERCENTILE = 90, MOST_HOPS = 64 };

/* A vertex is far from a root if the farthest is at most this many times as far. */
enum { FAR_RATIO = 3 };

typedef struct sampling {
    enlsvg_job *job;
    const enlsvg_network *network;
    enlsvg_words detours[ROOTS];
} sampling;

/* Near numbers are near on the map, so one root from each stretch spreads them well. */
static uint32_t root_of(const enlsvg_network *network, uint32_t index)
{
    const uint64_t count = network->vertex_count;
    return (uint32_t)((index * count + enlsvg_scramble(index) % count) / ROOTS);
}

static uint64_t straight_cost(const enlsvg_network *network, uint32_t from, uint32_t to)
{
    return enlsvg_cost(enlsvg_minus(network->points[to], network->points[from]));
}

static uint32_t detour_of(uint64_t cost, uint64_t straight)
{
    const uint64_t share =
        cost > straight ? (cost - straight) / (straight >> ENLSVG_DETOUR_SHIFT) : 0;
    return share < ENLSVG_DETOUR_UNKNOWN ? (uint32_t)share : ENLSVG_DETOUR_UNKNOWN;
}

static uint32_t vertex_before(const enlsvg_network *network, const uint64_t *costs, uint32_t vertex)
{
    const uint32_t *first = &network->first_hop[2 * (size_t)vertex];
    for (const enlsvg_hop *hop = network->hops + first[0]; hop < network->hops + first[2]; hop++)
        if (costs[hop->slot >> 1] + hop->cost == costs[vertex] && hop->cost != 0)
            return hop->slot >> 1;
    return vertex;
}

/* The network may leave a corner only along a tangent, which is often out of the way. A query's
 * ends have no such limit, so the first and the last hop are left out where there are others. */
static uint32_t detour_to(const enlsvg_network *network, const uint64_t *costs, uint32_t root,
                          uint32_t vertex)
{
    uint32_t last = vertex_before(network, costs, vertex), first = last;
    for (uint32_t hops = 0; hops < MOST_HOPS; hops++) {
        const uint32_t before = vertex_before(network, costs, first);
        if (before == root)
            break;
        first = before;
    }
    if (enlsvg_same(network->points[first], network->points[last])) {
        first = root;
        last = vertex;
    }
    return detour_of(costs[last] - costs[first], straight_cost(network, first, last));
}

static void note_far_paths(sampling *work, uint32_t index, const uint64_t *costs)
{
    const enlsvg_network *network = work->network;
    const uint32_t root = root_of(network, index),
                   stride = 1 + network->vertex_count / SAMPLES_A_ROOT;
    uint64_t farthest = 1;
    for (uint32_t vertex = 0; vertex < network->vertex_count; vertex += stride) {
        const uint64_t straight = straight_cost(network, root, vertex);
        farthest = costs[vertex] != UINT64_MAX && straight > farthest ? straight : farthest;
    }
    for (uint32_t vertex = 0; vertex < network->vertex_count; vertex += stride) {
        const uint64_t straight = straight_cost(network, root, vertex);
        if (costs[vertex] != UINT64_MAX && FAR_RATIO * straight >= farthest)
            ENLSVG_PUSH(work->job, &work->detours[index], detour_to(network, costs, root, vertex));
    }
}

static void sample_tree(void *context, uint32_t worker, uint32_t index)
{
    sampling *work = context;
    const uint32_t root = root_of(work->network, index);
    uint64_t *costs =
        enlsvg_allocate_filled(work->job, work->network->vertex_count, sizeof(uint64_t), 0xFF);
    enlsvg_keyed_list heap = {0};
    (void)worker;
    if (costs == NULL)
        return;
    costs[root] = 0;
    enlsvg_heap_push(work->job, &heap, (enlsvg_keyed){0, root, 0});
    enlsvg_spread_costs(work->job, work->network, &heap, costs);
    note_far_paths(work, index, costs);
    enlsvg_release(work->job, costs);
}

uint32_t enlsvg_measure_detour(enlsvg_job *job, const enlsvg_network *network)
{
    sampling work = {.job = job, .network = network};
    enlsvg_keyed_list all = {0};
    uint32_t detour = ENLSVG_DETOUR_UNKNOWN;
    enlsvg_run_tasks(job, "detours", ROOTS, sample_tree, &work);
    for (size_t root = 0; root < ROOTS; root++) {
        for (uint32_t index = 0; index < work.detours[root].count; index++)
            ENLSVG_PUSH(job, &all, (enlsvg_keyed){work.detours[root].items[index], 0, 0});
        enlsvg_release(job, work.detours[root].items);
    }
    if (all.count > 0 && enlsvg_sort_list(job, &all))
        detour = (uint32_t)all.items[all.count * PERCENTILE / 100].key;
    enlsvg_release(job, all.items);
    return detour;
}
