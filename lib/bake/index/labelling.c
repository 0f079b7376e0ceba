/* Takes the hubs in rounds, and gives up as soon as the labels are bound to be too many. */
#include "lib/bake/index/labelling.h"

/* The hubs of a batch cannot prune each other's trees, so batches grow slowly with the rank. Their
 * size must not depend on the number of threads. */
enum { RANKS_A_BATCHED_HUB = 16 };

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
        const enlsvg_tree_node *root = enlsvg_tree_nodes_of(work, tree);
        for (const enlsvg_tree_node *tree_node = root; tree_node < root + tree.count; tree_node++)
            ENLSVG_PUSH(work->job, &work->entries[tree_node->vertex],
                        (enlsvg_entry){tree_node->cost, first_rank + index,
                                       work->reverse != NULL ? root[tree_node->parent].vertex
                                                             : tree_node->way});
        added += tree.count;
    }
    return added;
}

static void turn_round(enlsvg_labelling *work)
{
    const enlsvg_labelling old = *work;
    work->network = old.reverse;
    work->reverse = old.network;
    work->entries = old.opposite;
    work->opposite = old.entries;
}

/* Each round about doubles the hubs. What a round adds falls off only over the last few, so half of
 * the latest for each that remains is a low forecast. */
static bool is_hopeless(const enlsvg_labelling *work, uint64_t total, uint64_t latest,
                        uint64_t most)
{
    const uint32_t rounds =
        count_bits(work->network->vertex_count - work->first_hub) - count_bits(work->hubs.count);
    return total + latest * rounds / 2 > most;
}

uint64_t enlsvg_label_all(enlsvg_labelling *work, uint64_t most)
{
    const uint32_t vertices = work->network->vertex_count, count = vertices - work->first_hub;
    const bool is_directed = work->reverse != NULL && work->reverse != work->network;
    uint64_t total = 0;
    most = most < INT32_MAX ? most : INT32_MAX;
    work->entries = ENLSVG_NEW_ZEROS(work->job, vertices, enlsvg_entries);
    work->opposite =
        is_directed ? ENLSVG_NEW_ZEROS(work->job, vertices, enlsvg_entries) : work->entries;
    work->ranks = ENLSVG_NEW_NONES(work->job, vertices);
    work->growers = ENLSVG_NEW_ZEROS(work->job, work->job->options.jobs, enlsvg_grower);
    if (!enlsvg_job_ok(work->job))
        return 0;
    for (uint32_t rank = 0, tree_size = vertices; rank < count;) {
        const uint64_t before = total;
        const uint32_t first = rank;
        if (!enlsvg_rank_more(work, tree_size))
            return 0;
        while (rank < work->hubs.count && total <= most) {
            const uint32_t left = work->hubs.count - rank, wanted = 1 + rank / RANKS_A_BATCHED_HUB;
            const uint32_t batch = wanted < left ? wanted : left;
            total += label_batch(work, rank, batch);
            if (is_directed) {
                turn_round(work);
                total += label_batch(work, rank, batch);
                turn_round(work);
            }
            rank += batch;
            if (!enlsvg_report(work->job, "labels", (double)count_bits(rank) / count_bits(count)))
                return 0;
        }
        if (is_hopeless(work, total, total - before, most))
            return 0;
        tree_size =
            (uint32_t)((total - before) / (2 * (uint64_t)(rank - first) + 1) >> is_directed);
    }
    return total;
}

void enlsvg_free_labelling(const enlsvg_labelling *work)
{
    enlsvg_job *job = work->job;
    if (work->growers == NULL)
        return;
    for (uint32_t vertex = 0; vertex < work->network->vertex_count; vertex++) {
        enlsvg_release(job, work->entries[vertex].items);
        if (work->opposite != work->entries)
            enlsvg_release(job, work->opposite[vertex].items);
    }
    if (work->opposite != work->entries)
        enlsvg_release(job, work->opposite);
    for (uint32_t worker = 0; worker < job->options.jobs; worker++) {
        ENLSVG_RELEASE(job, work->growers[worker].costs, work->growers[worker].heap.items,
                       work->growers[worker].touched.items, work->growers[worker].tree_nodes.items);
    }
    ENLSVG_RELEASE(job, work->entries, work->ranks, work->hubs.items, work->growers,
                   work->trees.items);
}
