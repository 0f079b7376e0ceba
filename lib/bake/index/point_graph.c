#include "lib/bake/index/point_graph.h"

#include "format/doors.h"
#include "lib/bake/index/labelling.h"

/* A query reads the labels of dozens of vertices, so longer ones would not pay. */
enum { MOST_LABELS_A_ROW = 512, LABEL_BYTES = 12 };

/* The ways from each vertex to a hub are a tree that grows from the hub against the edges. */
void enlsvg_lay_out_points(enlsvg_job *job, const enlsvg_point_source *source, uint32_t direction,
                           enlsvg_network *network)
{
    const uint32_t slots = 2 * source->vertex_count;
    uint32_t *first = ENLSVG_NEW_ZEROS(job, slots + 2, uint32_t);
    *network = (enlsvg_network){source->points, source->vertex_count, first, NULL, true};
    for (uint32_t pass = 0; pass < 2 && enlsvg_job_ok(job); pass++) {
        for (uint32_t index = 0; index < 2 * source->edge_count; index++) {
            const enlsvg_point_edge *edge = &source->edges[index / 2];
            const uint32_t from = index % 2 ? edge->from : edge->to;
            if (edge->is_one_way && index % 2 != direction)
                continue;
            const uint32_t place = first[2 * from + 1]++;
            if (pass == 1)
                network->hops[place] =
                    (enlsvg_hop){edge->cost, 2 * (edge->from ^ edge->to ^ from), 0, 0};
        }
        if (pass == 0) {
            enlsvg_sum_before(first + 1, slots);
            network->hops = ENLSVG_NEW(job, first[slots + 1], enlsvg_hop);
        }
    }
}

/* Each connected part has its own landmarks, since no bound between parts can be wrong. */
static uint32_t *find_parts(enlsvg_job *job, const enlsvg_point_source *source)
{
    uint32_t *roots = ENLSVG_NEW(job, source->vertex_count, uint32_t);
    if (roots == NULL)
        return NULL;
    for (uint32_t vertex = 0; vertex < source->vertex_count; vertex++)
        roots[vertex] = vertex;
    for (uint32_t index = 0; index < source->edge_count; index++) {
        const uint32_t root = enlsvg_root_of(roots, source->edges[index].from);
        roots[enlsvg_root_of(roots, source->edges[index].to)] = root;
    }
    for (uint32_t vertex = 0; vertex < source->vertex_count; vertex++)
        roots[vertex] = enlsvg_root_of(roots, vertex);
    return roots;
}

/* Sets each row's cost to or from the vertex of its part that has the widest gap. */
static void measure_from_farthest(enlsvg_job *job, const enlsvg_network networks[2],
                                  const enlsvg_point_graph *graph, const uint32_t *parts,
                                  const uint64_t *gaps, uint64_t *costs)
{
    const uint32_t count = graph->header.vertex_count;
    uint32_t *farthest = ENLSVG_NEW_NONES(job, count);
    if (farthest == NULL)
        return;
    for (uint32_t vertex = 0; vertex < count; vertex++)
        if (farthest[parts[vertex]] == ENLSVG_NONE || gaps[vertex] > gaps[farthest[parts[vertex]]])
            farthest[parts[vertex]] = vertex;
    for (uint32_t base = 0; base < graph->header.row_count; base += count) {
        enlsvg_keyed_list heap = {0};
        for (uint32_t vertex = 0; vertex < count; vertex++) {
            costs[base + vertex] = farthest[parts[vertex]] == vertex ? 0 : ENLSVG_INFINITE;
            if (costs[base + vertex] == 0)
                enlsvg_heap_push(job, &heap, (enlsvg_keyed){0, vertex, 0});
        }
        enlsvg_spread_costs(job, &networks[base != 0], &heap, costs + base);
    }
    enlsvg_release(job, farthest);
}

/* Each landmark is as far as can be from those before it. A first round, which is not kept, finds
 * the rim and the scale. A cost that is cut off at the most still gives true bounds. */
static void write_landmarks(enlsvg_job *job, const enlsvg_point_source *source,
                            const enlsvg_network networks[2], enlsvg_point_graph *graph,
                            enlsvg_marks *marks)
{
    const uint32_t count = source->vertex_count, rows = graph->header.row_count;
    const uint32_t *parts = find_parts(job, source);
    uint64_t *gaps = ENLSVG_NEW_ZEROS(job, count, uint64_t),
             *costs = ENLSVG_NEW(job, rows, uint64_t);
    for (uint32_t round = 0; round <= ENLSVG_LANDMARK_COUNT &&
                             enlsvg_report(job, "landmarks", (double)round / ENLSVG_LANDMARK_COUNT);
         round++) {
        measure_from_farthest(job, networks, graph, parts, gaps, costs);
        for (uint32_t row = 0; row < rows && enlsvg_job_ok(job); row++) {
            uint64_t *gap = &gaps[row < count ? row : row - count];
            *gap = (round < 2 && row < count) || costs[row] < *gap ? costs[row] : *gap;
            while (round == 0 && costs[row] != ENLSVG_INFINITE &&
                   costs[row] >> graph->header.shift > ENLSVG_LANDMARK_MAX / 2 &&
                   graph->header.shift < ENLSVG_LANDMARK_MAX_SHIFT)
                graph->header.shift++;
            const uint64_t mark = costs[row] >> graph->header.shift;
            if (round > 0)
                marks[row].distance[round - 1] =
                    (int16_t)(mark < ENLSVG_LANDMARK_MAX ? mark : ENLSVG_LANDMARK_MAX);
        }
    }
    ENLSVG_RELEASE(job, parts, gaps, costs);
}

static void write_labels(const enlsvg_labelling *work, void *section,
                         const enlsvg_point_graph *graph)
{
    const uint32_t count = graph->header.vertex_count;
    uint32_t *first = ENLSVG_ARRAY_IN(section, graph->first_label, uint32_t);
    enlsvg_keyed_list order = {0};
    for (uint32_t row = 0; row < graph->header.row_count; row++) {
        const enlsvg_entries *entries =
            row < count ? &work->entries[row] : &work->opposite[row - count];
        order.count = 0;
        for (uint32_t index = 0; index < entries->count; index++)
            ENLSVG_PUSH(work->job, &order,
                        (enlsvg_keyed){work->hubs.items[entries->items[index].rank], index, 0});
        if (!enlsvg_sort_list(work->job, &order))
            return;
        for (uint32_t index = 0; index < order.count; index++) {
            const enlsvg_entry entry = entries->items[order.items[index].value];
            enlsvg_set_point_label(section, graph, first[row] + index, entry.cost,
                                   work->hubs.items[entry.rank], entry.way);
        }
        first[row + 1] = first[row] + order.count;
    }
    enlsvg_release(work->job, order.items);
}

static bool do_costs_fit(const enlsvg_labelling *work)
{
    uint64_t all = 0;
    for (uint32_t row = 0; row < 2 * work->network->vertex_count; row++) {
        const enlsvg_entries *entries = &(row % 2 ? work->entries : work->opposite)[row / 2];
        for (uint32_t index = 0; index < entries->count; index++)
            all |= entries->items[index].cost;
    }
    return all >> ENLSVG_POINT_COST_BITS == 0;
}

/* The number of labels, or 0 if they do not fit beside the rest of the section. */
static uint32_t find_labels(enlsvg_labelling *work, enlsvg_point_graph graph)
{
    const enlsvg_bake_options *options = &work->job->options;
    const uint64_t bare_bytes = enlsvg_point_graph_view(&graph, NULL, 0);
    if (options->index != ENLSVG_BAKE_INDEX_AUTO || options->index_budget_bytes < bare_bytes)
        return 0;
    const uint64_t fit = (options->index_budget_bytes - bare_bytes) / LABEL_BYTES;
    const uint64_t useful = (uint64_t)MOST_LABELS_A_ROW * graph.header.row_count;
    const uint64_t count = enlsvg_label_all(work, fit < useful ? fit : useful);
    return count > 0 && do_costs_fit(work) ? (uint32_t)count : 0;
}

static void write_section(const enlsvg_point_source *source, const enlsvg_network networks[2],
                          const enlsvg_labelling *work, enlsvg_point_graph *graph,
                          enlsvg_bytes *section)
{
    const uint64_t bytes = enlsvg_point_graph_view(graph, NULL, 0);
    if (bytes > work->job->options.index_budget_bytes)
        return;
    uint8_t *block = ENLSVG_NEW_ZEROS(work->job, bytes, uint8_t);
    if (block == NULL)
        return;
    *section = (enlsvg_bytes){block, (size_t)enlsvg_point_graph_view(graph, block, bytes)};
    memcpy(enlsvg_array_in(block, graph->points), source->points,
           source->vertex_count * sizeof(enlsvg_vec));
    if (work->entries != NULL && work->opposite != NULL && graph->header.label_count > 0)
        write_labels(work, block, graph);
    if (graph->header.mark_count > 0)
        write_landmarks(work->job, source, networks, graph,
                        ENLSVG_ARRAY_IN(block, graph->marks, enlsvg_marks));
    memcpy(block, &graph->header, sizeof graph->header);
}

bool enlsvg_bake_point_graph(enlsvg_job *job, const enlsvg_point_source *source,
                             enlsvg_bytes *section)
{
    const uint32_t count = source->vertex_count;
    enlsvg_network networks[2] = {{0}};
    bool is_directed = false;
    if (count - 1 >= ENLSVG_POINT_LIMIT)
        return true;
    for (uint32_t index = 0; index < source->edge_count; index++)
        is_directed |= source->edges[index].is_one_way;
    for (uint32_t direction = 0; direction <= is_directed; direction++)
        enlsvg_lay_out_points(job, source, direction, &networks[direction]);
    const uint32_t rows = count << is_directed;
    enlsvg_point_graph graph = {
        .header = {count, rows, 0, source->first_hub, source->wants_landmarks ? rows : 0, 0}};
    enlsvg_labelling work = {.job = job,
                             .network = networks,
                             .reverse = &networks[is_directed],
                             .first_hub = source->first_hub};
    if (!enlsvg_job_ok(job))
        return false;
    graph.header.label_count =
        source->index != ENLSVG_POINT_LANDMARKS_ALONE ? find_labels(&work, graph) : 0;
    if (graph.header.label_count == 0)
        graph.header.mark_count = rows;
    if (graph.header.label_count != 0 || source->index != ENLSVG_POINT_LABELS_ALONE)
        write_section(source, networks, &work, &graph, section);
    enlsvg_free_labelling(&work);
    ENLSVG_RELEASE(job, networks[0].first_hop, networks[0].hops, networks[1].first_hop,
                   networks[1].hops);
    return enlsvg_job_ok(job);
}
