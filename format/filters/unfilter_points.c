/* PNTS: the labels for one hub form a tree, so each is just an edge that its parent has. */
#include "format/filters/filters.h"

#ifndef ENLSVG_NO_ZSTD

/* A branch's vertex is in its low bits. Above them is its cost; or, if that is too large, the top
 * bit and how to get it again: its rate, or else the place of its two numbers, counted from the
 * end. */
typedef uint64_t enlsvg_branch;

#define ENLSVG_DEAR_BRANCH ((uint64_t)1 << 43)
#define ENLSVG_PLACE_OF_COST ((uint64_t)1 << 42)

typedef struct enlsvg_row_state {
    uint32_t first_branch;
    uint32_t next_label;
    uint32_t queued; /* The queue of the tree that is being read. */
} enlsvg_row_state;

uint64_t enlsvg_points_work_bytes(uint32_t row_count, uint32_t branch_count)
{
    return enlsvg_aligned(((uint64_t)row_count + 1) * sizeof(enlsvg_row_state)) +
           (uint64_t)branch_count * sizeof(enlsvg_branch);
}

static uint32_t enlsvg_read_from(enlsvg_unfilter *filter, uint32_t stream)
{
    return enlsvg_read_number(&filter->streams[stream]);
}

/* The mask keeps lengths in range, whatever the stream holds. */
static void enlsvg_read_points(enlsvg_unfilter *filter, const enlsvg_point_graph *graph)
{
    uint32_t *values = ENLSVG_ARRAY_IN(filter->plain, graph->points, uint32_t);
    for (size_t index = 0; index < 2 * (size_t)graph->header.vertex_count; index++)
        values[index] = ((index < 2 ? 0 : values[index - 2]) +
                         enlsvg_unfold(enlsvg_read_from(filter, ENLSVG_POINTS_PLACES))) &
                        0xFFFFFF;
}

static uint64_t enlsvg_read_cost(enlsvg_stream *stream)
{
    const uint64_t low = enlsvg_read_number(stream);
    return low | (uint64_t)enlsvg_read_number(stream) << 32;
}

static enlsvg_branch enlsvg_read_branch(enlsvg_unfilter *filter, uint32_t vertex, enlsvg_vec line)
{
    enlsvg_stream *costs = &filter->streams[ENLSVG_POINTS_COSTS];
    const uint32_t rate = enlsvg_read_from(filter, ENLSVG_POINTS_RATES);
    const uint64_t recipe =
        rate != 0 ? rate : ENLSVG_PLACE_OF_COST | (uint64_t)(costs->end - costs->at);
    const uint64_t cost =
        rate != 0 ? enlsvg_cost_at_rate(enlsvg_cost(line), rate) : enlsvg_read_cost(costs);
    return (cost < ENLSVG_DEAR_BRANCH ? cost : ENLSVG_DEAR_BRANCH | recipe) * ENLSVG_POINT_LIMIT +
           vertex;
}

static uint64_t enlsvg_cost_of_branch(const enlsvg_unfilter *filter,
                                      const enlsvg_point_graph *graph, uint32_t parent,
                                      enlsvg_branch branch)
{
    const uint64_t value = branch / ENLSVG_POINT_LIMIT;
    if (value < ENLSVG_DEAR_BRANCH)
        return value;
    if (!(value & ENLSVG_PLACE_OF_COST))
        return enlsvg_cost_at_rate(
            enlsvg_cost(
                enlsvg_minus(graph->points[branch % ENLSVG_POINT_LIMIT], graph->points[parent])),
            (uint32_t)value);
    enlsvg_stream costs = filter->streams[ENLSVG_POINTS_COSTS];
    costs.at = costs.end - value % ENLSVG_PLACE_OF_COST;
    return enlsvg_read_cost(&costs);
}

static bool enlsvg_read_rows(enlsvg_unfilter *filter, const enlsvg_point_graph *graph,
                             enlsvg_row_state *rows, enlsvg_branch *branches, uint32_t branch_count)
{
    const uint32_t count = graph->header.vertex_count;
    uint32_t *first_label = ENLSVG_ARRAY_IN(filter->plain, graph->first_label, uint32_t),
             branch = 0;
    for (uint32_t row = 0; row < graph->header.row_count; row++) {
        const uint32_t labels = enlsvg_read_from(filter, ENLSVG_POINTS_COUNTS);
        if (labels > graph->header.label_count - first_label[row])
            return false;
        first_label[row + 1] = first_label[row] + labels;
        rows[row].next_label = first_label[row];
        rows[row].first_branch = branch;
        for (uint32_t vertex = row % count, step;
             (step = enlsvg_read_from(filter, ENLSVG_POINTS_BRANCHES)) != 0; branch++) {
            vertex += enlsvg_unfold(step);
            if (branch == branch_count || vertex >= count)
                return false;
            branches[branch] = enlsvg_read_branch(
                filter, vertex, enlsvg_minus(graph->points[vertex], graph->points[row % count]));
        }
        rows[row + 1].first_branch = branch;
    }
    return true;
}

static bool enlsvg_read_tree(enlsvg_unfilter *filter, const enlsvg_point_graph *graph,
                             enlsvg_row_state *rows, const enlsvg_branch *branches, uint32_t root)
{
    const uint32_t hub = root % graph->header.vertex_count, base = root - hub;
    uint32_t vertex = hub, parent = hub, branch = 0;
    uint64_t cost = 0;
    for (uint32_t head = 0, tail = 0;;) {
        const uint32_t label = rows[base + vertex].next_label++;
        if (label >= graph->first_label[base + vertex + 1] || tail == graph->header.vertex_count)
            return false;
        enlsvg_set_point_label(filter->plain, graph, label, cost, hub, parent);
        rows[tail++].queued = vertex;
        uint32_t step;
        while ((step = enlsvg_read_from(filter, ENLSVG_POINTS_TREES)) == 0) {
            branch = 0;
            if (++head == tail)
                return true;
        }
        parent = rows[head].queued;
        const enlsvg_row_state *row = &rows[base + parent];
        branch += step;
        if (branch - 1 >= row[1].first_branch - row->first_branch)
            return false;
        const enlsvg_branch taken = branches[row->first_branch + branch - 1];
        vertex = (uint32_t)(taken % ENLSVG_POINT_LIMIT);
        cost = enlsvg_cost_of_branch(filter, graph, parent, taken) +
               enlsvg_point_label_cost(graph, row->next_label - 1);
    }
}

bool enlsvg_unfilter_points(enlsvg_unfilter *filter)
{
    enlsvg_point_graph graph;
    const enlsvg_point_graph_header *header = &graph.header;
    enlsvg_read_head(filter, &graph.header, sizeof graph.header);
    const uint32_t branch_count = enlsvg_read_from(filter, ENLSVG_STREAM_HEAD);
    if (enlsvg_point_graph_view(&graph, filter->plain, filter->plain_bytes) !=
            filter->plain_bytes ||
        filter->work_bytes < enlsvg_points_work_bytes(header->row_count, branch_count) ||
        !enlsvg_has_whole_rows(header))
        return false;
    enlsvg_branch *branches = (enlsvg_branch *)filter->work;
    enlsvg_row_state *rows = (enlsvg_row_state *)(void *)(branches + branch_count);
    enlsvg_read_points(filter, &graph);
    enlsvg_read_marks(&filter->streams[ENLSVG_POINTS_MARKS],
                      ENLSVG_ARRAY_IN(filter->plain, graph.marks, enlsvg_marks),
                      header->mark_count);
    bool is_good = enlsvg_read_rows(filter, &graph, rows, branches, branch_count);
    for (uint32_t root = 0; is_good && header->label_count != 0 && root < header->row_count; root++)
        is_good = root % header->vertex_count < header->first_hub ||
                  enlsvg_read_tree(filter, &graph, rows, branches, root);
    return is_good;
}

#endif
