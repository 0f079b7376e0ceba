/* Rebuilds hub labels from each hub's tree. A label says which of its vertex's skip edges lead to
 * its children; costs, exits and next labels follow from that. */
#include "format/filters/filters.h"

#ifndef ENLSVG_NO_ZSTD

/* A skip edge away from a hub, and the range of the labels at its far end that lead back by it. */
typedef struct enlsvg_outlet {
    uint64_t cost;
    uint32_t slot, exit; /* Of those labels. */
    uint32_t next, end;
} enlsvg_outlet;

typedef struct enlsvg_queued_label {
    uint32_t label, slot;
} enlsvg_queued_label;

typedef struct enlsvg_labels_reader {
    enlsvg_labels_header header;
    uint32_t *first_label;
    enlsvg_label *labels;
    const enlsvg_graph *graph;
    enlsvg_outlet *outlets;
    enlsvg_queued_label *queue;
    uint32_t *first_outlet; /* For each slot, and one more. */
} enlsvg_labels_reader;

uint64_t enlsvg_labels_work_bytes(const enlsvg_graph_header *header)
{
    const uint64_t hubs = header->skip_vertex_count, edges = header->skip_edge_count;
    return enlsvg_aligned(2 * edges * sizeof(enlsvg_outlet) +
                          (hubs + 1) * sizeof(enlsvg_queued_label) +
                          (2 * hubs + 1) * sizeof(uint32_t));
}

static bool enlsvg_count_outlets(const enlsvg_labels_reader *reader)
{
    const enlsvg_graph *graph = reader->graph;
    const uint32_t slots = 2 * graph->header.skip_vertex_count;
    reader->first_outlet[0] = 0;
    for (uint32_t slot = 0; slot < slots; slot++) {
        const uint32_t count = enlsvg_w_end(graph, slot) - graph->first_arc[slot];
        if (count > ENLSVG_LABEL_MAX_EXIT)
            return false;
        reader->first_outlet[slot + 1] = reader->first_outlet[slot] + count;
    }
    if (reader->first_outlet[slots] != 2 * (uint64_t)graph->header.skip_edge_count)
        return false;
    for (uint32_t index = 0; index < reader->first_outlet[slots]; index++)
        reader->outlets[index].next = reader->outlets[index].end = 0;
    return true;
}

/* The outlet that is the reverse of a skip edge, or NULL. */
static enlsvg_outlet *enlsvg_outlet_against(const enlsvg_labels_reader *reader,
                                            enlsvg_skip_edge edge)
{
    const uint32_t *arc = reader->graph->arcs + reader->graph->first_arc[edge.slot ^ 1];
    const uint32_t *range = &reader->first_outlet[edge.slot ^ 1];
    for (uint32_t index = range[0]; index < range[1]; index++)
        if (enlsvg_arc_slot(*arc++) == edge.back)
            return &reader->outlets[index];
    return NULL;
}

/* A slot has its own hub's label, then a range for each exit. */
static bool enlsvg_read_ranges(const enlsvg_labels_reader *reader, enlsvg_unfilter *filter)
{
    const enlsvg_graph *graph = reader->graph;
    uint64_t total = 0;
    for (uint32_t slot = 0; slot < 2 * graph->header.skip_vertex_count; slot++) {
        total++;
        for (uint32_t exit = 0;
             exit < reader->first_outlet[slot + 1] - reader->first_outlet[slot];) {
            const enlsvg_skip_edge edge = enlsvg_follow_skip_edge(
                graph, filter->mesh->vertices, slot, graph->arcs[graph->first_arc[slot] + exit++]);
            const uint32_t count = enlsvg_read_number(&filter->streams[ENLSVG_LABELS_COUNTS]);
            const enlsvg_outlet made = {edge.cost, slot, exit, (uint32_t)total,
                                        (uint32_t)total + count};
            enlsvg_outlet *outlet = enlsvg_outlet_against(reader, edge);
            if (outlet == NULL)
                return false;
            *outlet = made;
            total += count;
        }
        reader->first_label[slot + 1] = (uint32_t)total;
    }
    return total == reader->header.label_count;
}

/* For bits under 128. The constant holds the answer for each remainder of the lowest bit by 11. */
static inline uint32_t enlsvg_lowest_bit(uint32_t bits)
{
    return (uint32_t)(UINT64_C(0x56300420100) >> 4 * ((bits & (0 - bits)) % 11)) & 7;
}

/* Breadth first. Each byte has a bit for seven more outlets, and the top bit if more follow. */
static bool enlsvg_read_tree(const enlsvg_labels_reader *reader, enlsvg_stream *stream,
                             uint32_t hub)
{
    enlsvg_label *labels = reader->labels;
    enlsvg_queued_label *queue = reader->queue;
    uint32_t tail = 0;
    for (; tail < 2; tail++) {
        queue[tail].slot = 2 * hub + tail;
        queue[tail].label = reader->first_label[2 * hub + tail];
        labels[queue[tail].label].hub_and_exit = hub << ENLSVG_LABEL_EXIT_BITS;
    }
    for (uint32_t head = 0; head < tail; head++) {
        const enlsvg_queued_label parent = queue[head];
        const uint32_t *range = &reader->first_outlet[parent.slot ^ 1];
        for (uint32_t first = range[0], byte = 0x80; byte >= 0x80 && first < range[1]; first += 7) {
            byte = enlsvg_read_byte(stream);
            for (uint32_t bits = byte & 0x7F; bits != 0; bits &= bits - 1) {
                const uint32_t index = first + enlsvg_lowest_bit(bits);
                enlsvg_outlet *outlet = &reader->outlets[index < range[1] ? index : first];
                if (outlet->next == outlet->end || tail > reader->header.skip_vertex_count)
                    return false;
                const enlsvg_label label = {labels[parent.label].cost + outlet->cost,
                                            hub << ENLSVG_LABEL_EXIT_BITS | outlet->exit,
                                            parent.label};
                labels[outlet->next] = label;
                queue[tail].slot = outlet->slot;
                queue[tail++].label = outlet->next++;
            }
        }
    }
    return true;
}

bool enlsvg_unfilter_labels(enlsvg_unfilter *filter)
{
    const enlsvg_graph_header *graph = &filter->graph->header;
    const uint32_t hubs = graph->skip_vertex_count;
    enlsvg_labels view;
    enlsvg_read_head(filter, &view.header, sizeof view.header);
    if (filter->work_bytes < enlsvg_labels_work_bytes(graph) ||
        view.header.skip_vertex_count != hubs ||
        enlsvg_labels_view(&view, filter->plain, filter->plain_bytes) != filter->plain_bytes)
        return false;
    enlsvg_labels_reader reader;
    reader.header = view.header;
    reader.first_label = ENLSVG_ARRAY_IN(filter->plain, view.first_label, uint32_t);
    reader.labels = ENLSVG_ARRAY_IN(filter->plain, view.labels, enlsvg_label);
    reader.graph = filter->graph;
    reader.outlets = (enlsvg_outlet *)filter->work;
    reader.queue =
        (enlsvg_queued_label *)(void *)(reader.outlets + 2 * (size_t)graph->skip_edge_count);
    reader.first_outlet = (uint32_t *)(void *)(reader.queue + hubs + 1);
    if (!enlsvg_count_outlets(&reader) || !enlsvg_read_ranges(&reader, filter))
        return false;
    enlsvg_stream children = filter->streams[ENLSVG_LABELS_CHILDREN];
    for (uint32_t hub = 0; hub < hubs; hub++)
        if (!enlsvg_read_tree(&reader, &children, hub))
            return false;
    return true;
}

#endif
