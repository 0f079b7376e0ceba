/* The mirror of format/filters/unfilter_points.c. */
#include "lib/bake/pack/streams.h"
#include "lib/bake/work/keyed.h"

/* A label in its hub's tree. Labels are counted from 1 here, so that 0 is none. */
typedef struct twig {
    uint32_t first_child, next_sibling;
    uint32_t branch; /* Among its parent's row's, from 1. */
} twig;

typedef struct forest {
    enlsvg_filter *filter;
    const enlsvg_point_graph *graph;
    twig *twigs;
    enlsvg_keyed_list branches; /* The parent's row, the child's row and the child's label. */
    uint32_t *branch_counts;    /* For each row. */
    uint32_t *latest_children;  /* For each row. */
} forest;

/* The label for the same hub at the next vertex, or ENLSVG_NONE. */
static uint32_t parent_of(const enlsvg_point_graph *graph, uint32_t row, uint32_t label)
{
    const uint32_t vertex = row % graph->header.vertex_count;
    const uint32_t hub = enlsvg_point_label_hub(graph, label);
    return hub == vertex ? ENLSVG_NONE
                         : enlsvg_find_point_label(
                               graph, row - vertex + enlsvg_point_label_next(graph, label), hub);
}

/* Rows come in order, so each row's branches do too. */
static void find_branches(forest *work, uint32_t row)
{
    const enlsvg_point_graph *graph = work->graph;
    const uint32_t base = row - row % graph->header.vertex_count;
    for (uint32_t label = graph->first_label[row]; label < graph->first_label[row + 1]; label++) {
        const uint32_t parent = parent_of(graph, row, label);
        const uint32_t above = base + enlsvg_point_label_next(graph, label);
        if (parent == ENLSVG_NONE)
            continue;
        if (work->latest_children[above] != row) {
            work->latest_children[above] = row;
            work->branch_counts[above]++;
            ENLSVG_PUSH(work->filter->job, &work->branches, (enlsvg_keyed){above, row, label});
        }
        work->twigs[label + 1].branch = work->branch_counts[above];
        work->twigs[label + 1].next_sibling = parent + 1;
    }
}

/* Until now `next_sibling` has held the parent. */
static void hang_twigs(const forest *work)
{
    for (uint32_t own = work->graph->header.label_count; own > 0; own--) {
        twig *parent = &work->twigs[work->twigs[own].next_sibling];
        work->twigs[own].next_sibling = parent->first_child;
        parent->first_child = own;
    }
}

static void put_cost(enlsvg_filter *filter, uint64_t cost, uint64_t length)
{
    const uint64_t unit = length >> ENLSVG_RATE_SHIFT;
    uint32_t rate = unit == 0 ? 0 : (uint32_t)(cost / unit);
    while (rate > 0 && enlsvg_cost_at_rate(length, rate) > cost)
        rate -= 1 + (uint32_t)((enlsvg_cost_at_rate(length, rate) - cost) / (2 * unit + 2));
    if (enlsvg_cost_at_rate(length, rate) != cost)
        rate = 0;
    enlsvg_put_varint(filter, ENLSVG_POINTS_RATES, rate);
    for (uint32_t shift = 0; rate == 0 && shift < 64; shift += 32)
        enlsvg_put_varint(filter, ENLSVG_POINTS_COSTS, (uint32_t)(cost >> shift));
}

static void put_rows(const forest *work)
{
    const enlsvg_point_graph *graph = work->graph;
    const uint32_t count = graph->header.vertex_count;
    for (uint32_t row = 0, index = 0; row < graph->header.row_count; row++) {
        enlsvg_put_varint(work->filter, ENLSVG_POINTS_COUNTS,
                          graph->first_label[row + 1] - graph->first_label[row]);
        for (uint32_t last = row, end = index + work->branch_counts[row]; index < end; index++) {
            const uint32_t child = work->branches.items[index].value;
            const uint32_t label = work->branches.items[index].extra;
            enlsvg_put_varint(work->filter, ENLSVG_POINTS_BRANCHES, enlsvg_fold(child - last));
            put_cost(work->filter,
                     enlsvg_point_label_cost(graph, label) -
                         enlsvg_point_label_cost(graph, parent_of(graph, child, label)),
                     enlsvg_cost(
                         enlsvg_minus(graph->points[child % count], graph->points[row % count])));
            last = child;
        }
        enlsvg_put_byte(work->filter, ENLSVG_POINTS_BRANCHES, 0);
    }
}

static void put_trees(const forest *work)
{
    const enlsvg_point_graph *graph = work->graph;
    enlsvg_job *job = work->filter->job;
    enlsvg_words queue = {0};
    for (uint32_t row = 0; row < graph->header.row_count; row++) {
        const uint32_t root = enlsvg_find_point_label(graph, row, row % graph->header.vertex_count);
        queue.count = 0;
        if (root != ENLSVG_NONE)
            ENLSVG_PUSH(job, &queue, root + 1);
        for (uint32_t head = 0; head < queue.count; head++) {
            for (uint32_t own = work->twigs[queue.items[head]].first_child, last = 0; own != 0;
                 own = work->twigs[own].next_sibling) {
                enlsvg_put_varint(work->filter, ENLSVG_POINTS_TREES,
                                  work->twigs[own].branch - last);
                last = work->twigs[own].branch;
                ENLSVG_PUSH(job, &queue, own);
            }
            enlsvg_put_byte(work->filter, ENLSVG_POINTS_TREES, 0);
        }
    }
    enlsvg_release(job, queue.items);
}

uint64_t enlsvg_filter_points(enlsvg_filter *filter, const enlsvg_point_graph *graph)
{
    enlsvg_job *job = filter->job;
    const uint32_t rows = graph->header.row_count;
    forest work = {.filter = filter, .graph = graph};
    enlsvg_vec last = {0, 0};
    if (graph->header.vertex_count == 0)
        return 0;
    for (uint32_t vertex = 0; vertex < graph->header.vertex_count; vertex++) {
        const enlsvg_vec step = enlsvg_minus(graph->points[vertex], last);
        enlsvg_put_varint(filter, ENLSVG_POINTS_PLACES, enlsvg_fold((uint32_t)step.x));
        enlsvg_put_varint(filter, ENLSVG_POINTS_PLACES, enlsvg_fold((uint32_t)step.y));
        last = graph->points[vertex];
    }
    enlsvg_put_marks(filter, ENLSVG_POINTS_MARKS, graph->marks, graph->header.mark_count);
    work.twigs = ENLSVG_NEW_ZEROS(job, (uint64_t)graph->header.label_count + 1, twig);
    work.branch_counts = ENLSVG_NEW_ZEROS(job, rows, uint32_t);
    work.latest_children = ENLSVG_NEW_NONES(job, rows);
    for (uint32_t row = 0; row < rows && enlsvg_job_ok(job); row++)
        find_branches(&work, row);
    if (enlsvg_sort_list(job, &work.branches) && enlsvg_job_ok(job)) {
        enlsvg_put_varint(filter, ENLSVG_STREAM_HEAD, work.branches.count);
        hang_twigs(&work);
        put_rows(&work);
        put_trees(&work);
    }
    ENLSVG_RELEASE(job, work.twigs, work.branches.items, work.branch_counts, work.latest_children);
    return enlsvg_points_work_bytes(rows, work.branches.count);
}
