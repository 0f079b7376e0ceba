/* Grows trees of taut shortest paths, stopping wherever the labels already know the way. */
#include "lib/bake/index/labelling.h"

static bool is_covered(const enlsvg_entries *entries, const uint64_t *hub_costs, uint64_t cost)
{
    for (uint32_t index = 0; index < entries->count; index++)
        if (hub_costs[entries->items[index].rank] + entries->items[index].cost <=
            cost + ENLSVG_COST_TIE)
            return true;
    return false;
}

/* A heap item's value is the hop that it came by, and its extra is the tree node before. */
static void offer_hops(const enlsvg_labelling *work, enlsvg_grower *grower, uint32_t first,
                       uint32_t end, uint32_t parent)
{
    const uint64_t so_far = grower->tree_nodes.items[grower->tree_nodes.count - 1].cost;
    for (uint32_t index = first; index < end; index++) {
        const enlsvg_hop *hop = &work->network->hops[index];
        uint64_t *best = &grower->costs[hop->slot >> 1];
        if (so_far + hop->cost >= *best)
            continue;
        if (*best == ENLSVG_INFINITE)
            ENLSVG_PUSH(work->job, &grower->touched, hop->slot >> 1);
        *best = so_far + hop->cost;
        enlsvg_heap_push(work->job, &grower->heap, (enlsvg_keyed){*best, index, parent});
    }
}

static void grow_from(const enlsvg_labelling *work, enlsvg_grower *grower, uint32_t root)
{
    const uint32_t *first_hop = work->network->first_hop, base = grower->tree_nodes.count;
    if (!ENLSVG_MAKE_ROOM(work->job, &grower->tree_nodes, work->network->vertex_count))
        return;
    grower->tree_nodes.items[grower->tree_nodes.count++] = (enlsvg_tree_node){0, root, 0, 0};
    grower->costs[root] = 0;
    offer_hops(work, grower, first_hop[2 * (size_t)root], first_hop[2 * (size_t)root + 2], 0);
    while (grower->heap.count > 0) {
        const enlsvg_keyed next = enlsvg_heap_pop(&grower->heap);
        const enlsvg_hop hop = work->network->hops[next.value];
        const uint32_t vertex = hop.slot >> 1;
        if (next.key != grower->costs[vertex] || work->ranks[vertex] < work->ranks[root] ||
            is_covered(&work->entries[vertex], grower->hub_costs, next.key))
            continue;
        grower->tree_nodes.items[grower->tree_nodes.count++] =
            (enlsvg_tree_node){next.key, vertex, 2U * hop.back_exit + (~hop.slot & 1), next.extra};
        offer_hops(work, grower, first_hop[hop.slot],
                   work->reverse != NULL ? first_hop[hop.slot + 1]
                                         : first_hop[hop.slot] + hop.taut_exits,
                   grower->tree_nodes.count - 1 - base);
    }
}

static bool equip(const enlsvg_labelling *work, enlsvg_grower *grower)
{
    const uint32_t count = work->network->vertex_count;
    grower->costs = ENLSVG_NEW(work->job, 2 * count, uint64_t);
    if (grower->costs == NULL)
        return false;
    for (uint32_t index = 0; index < 2 * count; index++)
        grower->costs[index] = ENLSVG_INFINITE;
    grower->hub_costs = grower->costs + count;
    return true;
}

static void grow_tree(void *context, uint32_t worker, uint32_t index)
{
    const enlsvg_labelling *work = context;
    enlsvg_grower *grower = &work->growers[worker];
    const uint32_t root = work->roots[index], first = grower->tree_nodes.count;
    const enlsvg_entries own = work->opposite[root];
    if (grower->costs == NULL && !equip(work, grower))
        return;
    for (uint32_t entry = 0; entry < own.count; entry++)
        grower->hub_costs[own.items[entry].rank] = own.items[entry].cost;
    grow_from(work, grower, root);
    work->trees.items[index] = (enlsvg_tree){worker, first, grower->tree_nodes.count - first};
    for (uint32_t entry = 0; entry < own.count; entry++)
        grower->hub_costs[own.items[entry].rank] = ENLSVG_INFINITE;
    grower->costs[root] = ENLSVG_INFINITE;
    while (grower->touched.count > 0)
        grower->costs[grower->touched.items[--grower->touched.count]] = ENLSVG_INFINITE;
}

bool enlsvg_grow_forest(enlsvg_labelling *work, const uint32_t *roots, uint32_t count)
{
    for (uint32_t worker = 0; worker < work->job->options.jobs; worker++)
        work->growers[worker].tree_nodes.count = 0;
    work->roots = roots;
    work->trees.count = 0;
    if (!ENLSVG_MAKE_ROOM(work->job, &work->trees, count))
        return false;
    work->trees.count = count;
    return enlsvg_run_tasks(work->job, NULL, count, grow_tree, work);
}
