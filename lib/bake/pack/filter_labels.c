/* The mirror of format/filters/unfilter_labels.c. */
#include "lib/bake/pack/streams.h"
#include "lib/bake/work/keyed.h"

/* A label as its parent's child. */
typedef struct child {
    uint32_t first_child, next_sibling;
    uint32_t outlet; /* Which of the parent's skip edges leads to it. */
    bool has_outlets;
} child;

static uint32_t outlet_toward(const enlsvg_filter *filter, uint32_t slot, uint32_t arc)
{
    const enlsvg_graph *graph = &filter->graph;
    const enlsvg_skip_edge edge = enlsvg_follow_skip_edge(graph, filter->mesh.vertices, slot, arc);
    const uint32_t first = graph->first_arc[edge.slot ^ 1];
    uint32_t outlet = 0;
    while (outlet < ENLSVG_LABEL_MAX_EXIT - 1 &&
           first + outlet < graph->first_arc[(edge.slot ^ 1) + 1] &&
           enlsvg_arc_slot(graph->arcs[first + outlet]) != edge.back)
        outlet++;
    return outlet;
}

/* Writes the size of each exit's range, and hangs its labels from their parents. */
static void put_ranges(enlsvg_filter *filter, const enlsvg_labels *labels, child *children,
                       uint32_t slot)
{
    const enlsvg_graph *graph = &filter->graph;
    const uint32_t end = labels->first_label[slot + 1], w_end = enlsvg_w_end(graph, slot);
    const bool has_outlets = enlsvg_w_end(graph, slot ^ 1) > graph->first_arc[slot ^ 1];
    for (uint32_t label = labels->first_label[slot]; label < end; label++)
        children[label].has_outlets = has_outlets;
    uint32_t label = labels->first_label[slot] + 1;
    for (uint32_t arc = graph->first_arc[slot], exit = 1; arc < w_end; arc++, exit++) {
        const uint32_t first = label, outlet = outlet_toward(filter, slot, graph->arcs[arc]);
        for (; label < end && enlsvg_label_exit(&labels->labels[label]) == exit; label++) {
            child *parent = &children[labels->labels[label].next];
            children[label].outlet = outlet;
            children[label].next_sibling = parent->first_child;
            parent->first_child = label;
        }
        enlsvg_put_varint(filter, ENLSVG_LABELS_COUNTS, label - first);
    }
}

static void put_children(enlsvg_filter *filter, const child *children, uint32_t label,
                         enlsvg_keyed_list *order, enlsvg_words *queue)
{
    order->count = 0;
    for (uint32_t next = children[label].first_child; next != 0; next = children[next].next_sibling)
        ENLSVG_PUSH(filter->job, order, (enlsvg_keyed){children[next].outlet, next, 0});
    if (!children[label].has_outlets || !enlsvg_sort_list(filter->job, order))
        return;
    uint32_t byte = 0, first = 0;
    for (uint32_t index = 0; index < order->count; index++) {
        for (; order->items[index].key >= first + 7; first += 7, byte = 0)
            enlsvg_put_byte(filter, ENLSVG_LABELS_CHILDREN, byte | 0x80);
        byte |= 1U << (order->items[index].key - first);
        ENLSVG_PUSH(filter->job, queue, order->items[index].value);
    }
    enlsvg_put_byte(filter, ENLSVG_LABELS_CHILDREN, byte);
}

/* Label 0 is a hub's own, and so no one's child. */
void enlsvg_filter_labels(enlsvg_filter *filter, const enlsvg_labels *labels)
{
    enlsvg_job *job = filter->job;
    const uint32_t slots = 2 * labels->header.skip_vertex_count;
    child *children = ENLSVG_NEW_ZEROS(job, (uint64_t)labels->header.label_count + 1, child);
    enlsvg_keyed_list order = {0};
    enlsvg_words queue = {0};
    for (uint32_t slot = 0; slot < slots && enlsvg_job_ok(job); slot++)
        put_ranges(filter, labels, children, slot);
    for (uint32_t slot = 0; slot < slots && enlsvg_job_ok(job); slot += 2) {
        queue.count = 0;
        for (uint32_t own = slot; own < slot + 2; own++)
            if (labels->first_label[own] < labels->first_label[own + 1])
                ENLSVG_PUSH(job, &queue, labels->first_label[own]);
        for (uint32_t head = 0; head < queue.count; head++)
            put_children(filter, children, queue.items[head], &order, &queue);
    }
    ENLSVG_RELEASE(job, children, order.items, queue.items);
}
