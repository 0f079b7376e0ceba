/* The PNTS section: hub labels and landmarks for a graph of free points, at which a path may turn
 * any way. Its edges are not stored.
 *
 * Each vertex has a row for the ways from it and, if the graph is directed, another for the ways to
 * it. */
#ifndef ENLSVG_FORMAT_POINT_GRAPH_H
#define ENLSVG_FORMAT_POINT_GRAPH_H

#include "format/geometry.h"
#include "format/index.h"

enum {
    ENLSVG_POINT_LIMIT = 1 << 20,
    ENLSVG_POINT_COST_BITS = 56,
    ENLSVG_RATE_SHIFT = 16,
    ENLSVG_OUTWARD_ROW = 0,
    ENLSVG_INWARD_ROW = 1
};

typedef struct enlsvg_point_graph_header {
    uint32_t vertex_count;
    uint32_t row_count;   /* vertex_count, or twice that if the graph is directed. */
    uint32_t label_count; /* 0 without labels. */
    uint32_t first_hub;   /* Labels cover only the paths through a vertex from this one on. */
    uint32_t mark_count;  /* row_count, or 0 without landmarks. */
    uint32_t shift;       /* Of the landmarks' costs. */
} enlsvg_point_graph_header;

/* A label is a cost, a hub and the next vertex on the way there, packed into a head and a tail. A
 * row's labels are sorted by hub. */
typedef struct enlsvg_point_graph {
    enlsvg_point_graph_header header;
    const enlsvg_vec *points;
    const uint32_t *first_label; /* For each row, and one more. */
    const uint64_t *heads;
    const uint32_t *tails;
    const enlsvg_marks *marks;
} enlsvg_point_graph;

static_assert(sizeof(enlsvg_point_graph_header) == 24, "PNTS's header is fixed");

/* Points the arrays into `block`, by the counts in graph->header. Returns the section's size. */
uint64_t enlsvg_point_graph_view(enlsvg_point_graph *graph, const void *block,
                                 uint64_t block_bytes);

static inline bool enlsvg_has_whole_rows(const enlsvg_point_graph_header *header)
{
    return header->vertex_count - 1 < ENLSVG_POINT_LIMIT &&
           (header->row_count == header->vertex_count ||
            header->row_count == 2 * header->vertex_count);
}

/* The row of vertex 0 in a direction. */
static inline uint32_t enlsvg_first_row(const enlsvg_point_graph *graph, uint32_t direction)
{
    return direction * (graph->header.row_count - graph->header.vertex_count);
}

static inline uint64_t enlsvg_point_label_cost(const enlsvg_point_graph *graph, size_t label)
{
    return graph->heads[label] >> 8;
}

static inline uint32_t enlsvg_point_label_hub(const enlsvg_point_graph *graph, size_t label)
{
    return graph->tails[label] >> 12;
}

static inline uint32_t enlsvg_point_label_next(const enlsvg_point_graph *graph, size_t label)
{
    return (uint32_t)(graph->heads[label] & 0xFF) << 12 | (graph->tails[label] & 0xFFF);
}

/* For the owner of the section. */
static inline void enlsvg_set_point_label(void *section, const enlsvg_point_graph *graph,
                                          size_t label, uint64_t cost, uint32_t hub, uint32_t next)
{
    ENLSVG_ARRAY_IN(section, graph->heads, uint64_t)[label] = cost << 8 | next >> 12;
    ENLSVG_ARRAY_IN(section, graph->tails, uint32_t)[label] = hub << 12 | (next & 0xFFF);
}

/* A row's label for a hub, or ENLSVG_NONE. */
static inline uint32_t enlsvg_find_point_label(const enlsvg_point_graph *graph, uint32_t row,
                                               uint32_t hub)
{
    uint32_t label = graph->first_label[row], count = graph->first_label[row + 1] - label;
    for (; count > 1; count -= count / 2)
        label += enlsvg_point_label_hub(graph, label + count / 2) <= hub ? count / 2 : 0;
    return count == 1 && enlsvg_point_label_hub(graph, label) == hub ? label : ENLSVG_NONE;
}

/* A length's cost at a rate in 65,536ths, rounded down. Such an edge is the smallest in a file. */
static inline uint64_t enlsvg_cost_at_rate(uint64_t length, uint32_t rate)
{
    return (length >> ENLSVG_RATE_SHIFT) * rate + ((length & 0xFFFF) * rate >> ENLSVG_RATE_SHIFT);
}

#endif
