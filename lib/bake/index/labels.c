/* Labels the skip network within a budget, and writes the LABL section. */
#include "lib/bake/index/labelling.h"

#include <string.h>

/* The hubs of a batch cannot prune each other's trees, so batches grow slowly with the rank. Their
 * size must not depend on the number of threads. */
enum { RANKS_A_BATCHED_HUB = 16 };

/* A query reads the labels of about as many vertices as one has hops. Past this many reads,
 * landmarks answer as quickly, and are baked in a small part of the time. */
enum { MOST_READS_A_QUERY = 4096, LEAST_ROOTS_A_STRAIGHT_VERTEX = 2 };

static uint32_t count_bits(uint32_t number)
{
    uint32_t bits = 0;
    for (; number > 0; number >>= 1)
        bits++;
    return bits;
}

/* Returns the number of entries added. */
static uint64_t label_batch(enlsvg_labelling *work, uint32_t first_rank, uint32_t count)
{
    uint64_t added = 0;
    if (!enlsvg_grow_forest(work, work->hubs.items + first_rank, count))
        return 0;
    for (uint32_t index = 0; index < count; index++) {
        const enlsvg_tree tree = work->trees.items[index];
        const enlsvg_tree_node *tree_node = enlsvg_tree_nodes_of(work, tree);
        for (const enlsvg_tree_node *end = tree_node + tree.count; tree_node < end; tree_node++)
            ENLSVG_PUSH(work->job, &work->entries[tree_node->vertex],
                        (enlsvg_entry){tree_node->cost, first_rank + index, tree_node->way});
        added += tree.count;
    }
    return added;
}

/* Each round about doubles the hubs. What a round adds falls off only over the last few, so half of
 * the latest for each that remains is a low forecast. */
static bool is_hopeless(const enlsvg_labelling *work, uint64_t total, uint64_t latest,
                        uint64_t most)
{
    const uint32_t rounds = count_bits(work->network->vertex_count) - count_bits(work->hubs.count);
    return total + latest * rounds / 2 > most;
}

/* The number of entries, or 0 if there would be more than `most`. */
static uint64_t label_all(enlsvg_labelling *work, uint64_t most)
{
    const uint32_t count = work->network->vertex_count;
    uint64_t total = 0;
    for (uint32_t rank = 0, tree_size = count; rank < count;) {
        const uint64_t before = total;
        const uint32_t first = rank;
        if (!enlsvg_rank_more(work, tree_size))
            return 0;
        while (rank < work->hubs.count && total <= most) {
            const uint32_t left = work->hubs.count - rank, wanted = 1 + rank / RANKS_A_BATCHED_HUB;
            const uint32_t batch = wanted < left ? wanted : left;
            total += label_batch(work, rank, batch);
            rank += batch;
            if (!enlsvg_report(work->job, "labels", (double)count_bits(rank) / count_bits(count)))
                return 0;
        }
        if (is_hopeless(work, total, total - before, most))
            return 0;
        tree_size = (uint32_t)((total - before) / (2 * (uint64_t)(rank - first) + 1));
    }
    return total;
}

/* Writes a vertex's labels without their `next`, and leaves each one's place in its entry's cost.
 * A hub has a label for itself in both slots. */
static void write_vertex(const enlsvg_labelling *work, const enlsvg_labels *labels, uint32_t vertex,
                         enlsvg_keyed_list *order)
{
    const enlsvg_entries *entries = &work->entries[vertex];
    uint32_t *first = (uint32_t *)labels->first_label + 2 * (size_t)vertex;
    order->count = 0;
    for (uint32_t index = 0; index < entries->count; index++) {
        const enlsvg_entry entry = entries->items[index];
        const uint64_t key = (uint64_t)(entry.way >> 1) << 32 | work->hubs.items[entry.rank];
        if ((entry.way & 1) == 0)
            ENLSVG_PUSH(work->job, order, (enlsvg_keyed){key, index, 0});
        if ((entry.way & 1) == 1 || entry.way == 0)
            ENLSVG_PUSH(work->job, order, (enlsvg_keyed){UINT64_C(1) << 62 | key, index, 1});
    }
    if (!enlsvg_sort_list(work->job, order))
        return;
    first[1] = first[0];
    first[2] = first[0] + order->count;
    for (uint32_t index = 0; index < order->count; index++) {
        enlsvg_entry *entry = &entries->items[order->items[index].value];
        const uint32_t hub = work->hubs.items[entry->rank];
        ((enlsvg_label *)labels->labels)[first[0] + index] = (enlsvg_label){
            entry->way == 0 ? 0 : entry->cost, hub << ENLSVG_LABEL_EXIT_BITS | entry->way >> 1, 0};
        entry->cost = first[0] + index;
        first[1] += order->items[index].extra == 0;
    }
}

static uint32_t label_at(const enlsvg_labelling *work, const enlsvg_labels *labels, uint32_t slot,
                         uint32_t rank)
{
    const enlsvg_entry *entry = work->entries[slot >> 1].items;
    for (uint32_t count = work->entries[slot >> 1].count; count > 1; count -= count / 2)
        entry += entry[count / 2].rank <= rank ? count / 2 : 0;
    return entry->way == 0 ? labels->first_label[slot] : (uint32_t)entry->cost;
}

static void set_next_labels(const enlsvg_labelling *work, const enlsvg_labels *labels,
                            uint32_t vertex)
{
    const enlsvg_entries *entries = &work->entries[vertex];
    for (uint32_t index = 0; index < entries->count; index++) {
        const enlsvg_entry entry = entries->items[index];
        if (entry.way == 0)
            continue;
        const uint32_t hop =
            work->network->first_hop[2 * vertex + (entry.way & 1)] + entry.way / 2 - 1;
        ((enlsvg_label *)labels->labels)[entry.cost].next =
            label_at(work, labels, work->network->hops[hop].slot, entry.rank);
    }
}

static void write_labels(const enlsvg_labelling *work, uint64_t entry_count, enlsvg_bytes *section)
{
    const uint32_t count = work->network->vertex_count;
    enlsvg_labels labels = {.header = {count, (uint32_t)entry_count + count}};
    const uint64_t bytes = enlsvg_labels_view(&labels, NULL, 0);
    uint8_t *block = ENLSVG_NEW_ZEROS(work->job, bytes, uint8_t);
    enlsvg_keyed_list order = {0};
    if (block == NULL)
        return;
    memcpy(block, &labels.header, sizeof labels.header);
    *section = (enlsvg_bytes){block, (size_t)enlsvg_labels_view(&labels, block, bytes)};
    for (uint32_t vertex = 0; vertex < count; vertex++)
        write_vertex(work, &labels, vertex, &order);
    for (uint32_t vertex = 0; vertex < count && enlsvg_job_ok(work->job); vertex++)
        set_next_labels(work, &labels, vertex);
    enlsvg_release(work->job, order.items);
}

static void free_labelling(const enlsvg_labelling *work)
{
    enlsvg_job *job = work->job;
    for (uint32_t vertex = 0; vertex < work->network->vertex_count; vertex++)
        enlsvg_release(job, work->entries[vertex].items);
    for (uint32_t worker = 0; worker < job->options.jobs; worker++) {
        ENLSVG_RELEASE(job, work->growers[worker].costs, work->growers[worker].heap.items,
                       work->growers[worker].touched.items, work->growers[worker].tree_nodes.items);
    }
    ENLSVG_RELEASE(job, work->entries, work->ranks, work->hubs.items, work->growers,
                   work->trees.items);
}

static uint64_t count_hops(const enlsvg_network *network)
{
    return network->first_hop[2 * (size_t)network->vertex_count];
}

static uint64_t most_useful_labels(const enlsvg_network *network)
{
    const uint64_t count = network->vertex_count;
    return MOST_READS_A_QUERY * count * count / count_hops(network);
}

/* There are seldom fewer labels than hops. Where paths are straight no vertex lies on many of them,
 * and each has a few times as many labels as the square root of their number. */
bool enlsvg_may_labels_pay(const enlsvg_network *network, bool is_straight)
{
    const uint64_t count = network->vertex_count, useful = most_useful_labels(network);
    const uint64_t most_roots = useful / count / LEAST_ROOTS_A_STRAIGHT_VERTEX;
    return useful >= count_hops(network) && (!is_straight || most_roots * most_roots >= count);
}

bool enlsvg_make_labels(enlsvg_job *job, enlsvg_network *network, enlsvg_bytes *section)
{
    const uint32_t count = network->vertex_count;
    enlsvg_labels bare = {.header = {count, count}};
    const uint64_t bare_bytes = enlsvg_labels_view(&bare, NULL, 0);
    if (job->options.index_budget_bytes < bare_bytes)
        return true;
    const uint64_t fit = (job->options.index_budget_bytes - bare_bytes) / sizeof(enlsvg_label);
    const uint64_t useful = most_useful_labels(network);
    const uint64_t most = fit < useful ? fit : useful;
    enlsvg_labelling work = {.job = job, .network = network};
    work.entries = ENLSVG_NEW_ZEROS(job, count, enlsvg_entries);
    work.ranks = ENLSVG_NEW_NONES(job, count);
    work.growers = ENLSVG_NEW_ZEROS(job, job->options.jobs, enlsvg_grower);
    if (!enlsvg_job_ok(job))
        return false;
    const uint64_t entry_count = label_all(&work, most < INT32_MAX ? most : INT32_MAX);
    if (entry_count > 0)
        write_labels(&work, entry_count, section);
    else if (useful < fit)
        network->suits_labels = false;
    free_labelling(&work);
    return enlsvg_job_ok(job);
}
