/* Labels the skip network within a budget, and writes the LABL section. */
#include "lib/bake/index/labelling.h"

#include <string.h>

/* A query reads the labels of about as many vertices as one has hops. Past this many reads,
 * landmarks answer as quickly, and are baked in a small part of the time. */
enum { MOST_READS_A_QUERY = 4096, LEAST_ROOTS_A_STRAIGHT_VERTEX = 2 };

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
    const uint64_t entry_count = enlsvg_label_all(&work, most);
    if (entry_count > 0)
        write_labels(&work, entry_count, section);
    else if (useful < fit)
        network->suits_labels = false;
    enlsvg_free_labelling(&work);
    return enlsvg_job_ok(job);
}
