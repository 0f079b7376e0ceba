#include "lib/bake/links/walks.h"

#include "format/walks.h"

/* Chains grow as the square of the ends, and whole rows as that of a region's. */
enum { MOST_CHAINED_ENDS = 256, MOST_WHOLE_ROW = 512, SHORT_ROW = 47, SAMPLES = 32 };

/* So few are soon measured, whatever they save. */
enum { FEW_ENDS = 32 };

typedef struct tabling {
    enlsvg_job *job;
    enlsvg_link_view *view;
    const enlsvg_links *links;
    const enlsvg_network *network;
    uint32_t end_count, row_length;
    bool is_whole;

    enlsvg_keyed_list walks; /* Each row's: a cost and an end. The last is its reach. */
    uint32_t *first_walk;    /* For each end, and one more. */

    /* For one search, over the vertices or the ends. */
    uint64_t *costs;
    enlsvg_words touched;
    enlsvg_keyed_list heap;
} tabling;

static bool is_entrance(const tabling *work, uint32_t end)
{
    return enlsvg_leads_from(&work->links->records[end / 2], end);
}

static void reach(tabling *work, uint32_t node, uint64_t cost)
{
    if (cost >= work->costs[node])
        return;
    if (work->costs[node] == ENLSVG_INFINITE)
        ENLSVG_PUSH(work->job, &work->touched, node);
    work->costs[node] = cost;
    enlsvg_heap_push(work->job, &work->heap, (enlsvg_keyed){cost, node, 0});
}

/* False if no node is left. */
static bool settle(tabling *work, enlsvg_keyed *next)
{
    while (work->heap.count > 0) {
        *next = enlsvg_heap_pop(&work->heap);
        if (next->key == work->costs[next->value])
            return true;
    }
    return false;
}

static void forget_search(tabling *work)
{
    while (work->touched.count > 0)
        work->costs[work->touched.items[--work->touched.count]] = ENLSVG_INFINITE;
    work->heap.count = 0;
}

/* A short row has no room for an end to or from which no path walks. */
static bool belongs_in_row(const tabling *work, uint32_t from, uint32_t to)
{
    return to != from && is_entrance(work, to & ~1U) &&
           (work->is_whole || (is_entrance(work, from ^ 1) && is_entrance(work, to)) ||
            (is_entrance(work, to ^ 1) && is_entrance(work, from)));
}

/* Lists up to `most` ends and the reach. False if there are more. */
static bool add_row(tabling *work, uint32_t from, uint32_t most)
{
    enlsvg_link_view *view = work->view;
    const uint32_t corners = view->mesh->header.corner_count;
    const uint32_t source = enlsvg_vertex_of_end(work->links, corners, from);
    const uint32_t first = work->walks.count;
    enlsvg_keyed next, last = {ENLSVG_INFINITE, 0, 0};
    if (is_entrance(work, from & ~1U)) {
        reach(work, source, 0);
        enlsvg_look_from_vertex(view, source);
        for (const uint32_t *seen = view->outlook.seen, *end = seen + view->outlook.seen_count;
             seen < end; seen++)
            if (*seen >= corners)
                reach(work, *seen,
                      enlsvg_cost(enlsvg_minus(view->points[*seen], view->points[source])));
    }
    while (last.key == ENLSVG_INFINITE && settle(work, &next)) {
        if (next.value >= corners && next.value != source) {
            next.value = enlsvg_end_of_vertex(work->links, corners, next.value);
            if (belongs_in_row(work, from, next.value) && work->walks.count - first == most)
                last = next;
            else if (belongs_in_row(work, from, next.value))
                ENLSVG_PUSH(work->job, &work->walks, next);
            continue;
        }
        const uint32_t *hops = &work->network->first_hop[2 * (size_t)next.value];
        for (uint32_t hop = hops[0]; hop < hops[1]; hop++)
            reach(work, work->network->hops[hop].slot >> 1,
                  next.key + work->network->hops[hop].cost);
    }
    forget_search(work);
    ENLSVG_PUSH(work->job, &work->walks, last);
    work->first_walk[from + 1] = work->walks.count;
    if (work->walks.count - first > work->row_length)
        work->row_length = work->walks.count - first;
    return last.key == ENLSVG_INFINITE;
}

/* Settles up to `most` exits from the given one on, by the rows. Returns the last one's cost. */
static uint64_t spread_by_links(tabling *work, uint32_t exit, uint32_t most, enlsvg_words *settled)
{
    enlsvg_keyed next = {0, 0, 0};
    settled->count = 0;
    reach(work, exit, 0);
    while (settled->count < most && settle(work, &next)) {
        ENLSVG_PUSH(work->job, settled, next.value);
        for (uint32_t at = work->first_walk[next.value]; at + 1 < work->first_walk[next.value + 1];
             at++) {
            const enlsvg_keyed walk = work->walks.items[at];
            if (is_entrance(work, walk.value))
                reach(work, walk.value ^ 1,
                      next.key + walk.key + work->links->records[walk.value / 2].cost);
        }
    }
    return next.key;
}

/* The mean radius of a search that is large enough to meet another; 0 unless nearly all of a sample
 * do meet, within the rows' reach. */
static uint64_t find_radius(tabling *work)
{
    const uint32_t count = work->links->header.link_count;
    const uint32_t ball = 3 * enlsvg_root_of_ends(work->end_count);
    uint32_t *marks = ENLSVG_NEW_NONES(work->job, count), misses = 0, shorts = 0;
    enlsvg_words settled = {0};
    uint64_t sum = 0;
    for (uint32_t sample = 0; sample <= SAMPLES && enlsvg_job_ok(work->job); sample++) {
        uint32_t link = (uint32_t)(enlsvg_scramble(sample) % count);
        while (!is_entrance(work, 2 * link))
            link = (link + 1) % count;
        const uint64_t radius = spread_by_links(work, 2 * link + 1, ball, &settled);
        bool has_met = sample == 0;
        for (uint32_t index = 0; index < settled.count; index++)
            has_met |= marks[settled.items[index] / 2] == sample - 1;
        for (uint32_t index = 0; index < settled.count; index++)
            marks[settled.items[index] / 2] = sample;
        misses += !has_met;
        shorts += radius > work->walks.items[work->first_walk[2 * link + 2] - 1].key;
        sum += radius / SAMPLES;
        forget_search(work);
    }
    ENLSVG_RELEASE(work->job, marks, settled.items);
    return misses + shorts <= SAMPLES / 8 ? sum + 1 : 0;
}

static uint16_t shift_for(uint64_t cost, uint32_t most)
{
    uint16_t shift = 0;
    while (cost >> shift >= most && shift < ENLSVG_WALK_MAX_SHIFT)
        shift++;
    return shift;
}

static uint64_t longest_walk(const tabling *work)
{
    uint64_t most = 0;
    for (uint32_t index = 0; index < work->walks.count; index++)
        if (work->walks.items[index].key != ENLSVG_INFINITE && work->walks.items[index].key > most)
            most = work->walks.items[index].key;
    return most;
}

static void write_short_rows(const tabling *work, uint32_t shift, uint32_t *rows)
{
    for (uint32_t end = 0; end < work->end_count; end++) {
        const uint32_t last = work->first_walk[end + 1] - 1;
        for (uint32_t index = 0, at = work->first_walk[end]; index <= SHORT_ROW;
             index++, at += at < last) {
            const enlsvg_keyed walk = work->walks.items[at];
            const uint32_t cost =
                walk.key == ENLSVG_INFINITE ? ENLSVG_WALK_ENDLESS : (uint32_t)(walk.key >> shift);
            *rows++ = cost << ENLSVG_WALK_END_BITS | walk.value;
        }
    }
}

/* About the width of the map. */
static uint64_t find_span(const enlsvg_link_view *view)
{
    uint64_t most = 0;
    for (uint32_t vertex = 0; vertex < view->vertex_count; vertex++) {
        const uint64_t cost = enlsvg_cost(enlsvg_minus(view->points[vertex], view->points[0]));
        most = cost > most ? cost : most;
    }
    return most;
}

/* A query knows the walks from its own ends to within about the gaps between the links' ends. It
 * must measure its way to every link that saves less than that. */
static bool do_whole_rows_pay(const tabling *work)
{
    const uint64_t gap = find_span(work->view) / enlsvg_root_of_ends(work->end_count);
    uint32_t count = 0;
    for (uint32_t end = 0; end < work->end_count; end += 2) {
        const enlsvg_keyed *walk = &work->walks.items[work->first_walk[end]];
        while (walk->key != ENLSVG_INFINITE && walk->value != end + 1)
            walk++;
        count += walk->key > work->links->records[end / 2].cost + gap / 4;
    }
    return 4 * count >= work->end_count || work->end_count <= FEW_ENDS;
}

/* A few searches tell how dear a path can be. With few links, much of it may be a last walk. */
static uint64_t find_dearest(tabling *work)
{
    enlsvg_words settled = {0};
    uint64_t most = longest_walk(work);
    for (uint32_t link = 0; link < work->end_count / 2; link += 1 + work->end_count / 8) {
        const uint64_t cost = work->links->records[link].cost +
                              spread_by_links(work, 2 * link + 1, work->end_count, &settled);
        most = cost > most ? cost : most;
        forget_search(work);
    }
    enlsvg_release(work->job, settled.items);
    return most + (work->end_count <= MOST_CHAINED_ENDS ? find_span(work->view) : most / 4);
}

static void write_regions(const tabling *work, uint16_t *regions)
{
    for (uint32_t end = 0; end < work->end_count; end++) {
        regions[end] = (uint16_t)end;
        for (uint32_t at = work->first_walk[end]; at + 1 < work->first_walk[end + 1]; at++)
            if (work->walks.items[at].value < regions[end])
                regions[end] = (uint16_t)work->walks.items[at].value;
    }
}

static void write_chains(tabling *work, const enlsvg_walks_header *header, const uint16_t *slots,
                         int16_t *chains)
{
    enlsvg_words settled = {0};
    for (uint32_t entrance = 0; entrance < work->end_count; entrance++) {
        spread_by_links(work, entrance ^ 1, work->end_count, &settled);
        for (uint32_t exit = 0; exit < work->end_count; exit++)
            chains[exit * header->chain_length + slots[entrance]] = enlsvg_rough_cost(
                work->links->records[entrance / 2].cost + work->costs[exit], header->shift);
        forget_search(work);
    }
    enlsvg_release(work->job, settled.items);
}

static void write_whole_rows(tabling *work, const enlsvg_walks *walks, void *block)
{
    uint16_t *first_slots = ENLSVG_NEW(work->job, 2 * work->end_count + 1, uint16_t);
    if (first_slots == NULL)
        return;
    uint16_t *slots = first_slots + work->end_count + 1;
    write_regions(work, ENLSVG_ARRAY_IN(block, walks->regions, uint16_t));
    enlsvg_number_slots(walks->regions, work->end_count, first_slots, slots);
    for (uint32_t end = 0; end < work->end_count; end++) {
        int16_t *row = ENLSVG_ARRAY_IN(block, enlsvg_whole_row(walks, end), int16_t);
        const uint32_t first = first_slots[walks->regions[end]];
        for (uint32_t index = 0; index < walks->header.row_bytes / sizeof *row; index++)
            row[index] = index + first == slots[end] ? 0 : ENLSVG_ROUGH_MAX;
        for (uint32_t at = work->first_walk[end]; at + 1 < work->first_walk[end + 1]; at++)
            row[slots[work->walks.items[at].value] - first] =
                enlsvg_rough_cost(work->walks.items[at].key, walks->header.shift);
    }
    if (walks->header.chain_length != 0)
        write_chains(work, &walks->header, slots, ENLSVG_ARRAY_IN(block, walks->chains, int16_t));
    enlsvg_release(work->job, first_slots);
}

static enlsvg_walks_header header_for(tabling *work, uint64_t radius)
{
    const uint32_t ends = work->end_count;
    if (work->is_whole)
        return (enlsvg_walks_header){
            ends, enlsvg_whole_vectors(work->row_length) * (uint32_t)sizeof(int16_t), 0,
            shift_for(find_dearest(work), ENLSVG_ROUGH_MAX),
            (uint16_t)(ends <= MOST_CHAINED_ENDS ? enlsvg_whole_vectors(ends) : 0)};
    const uint16_t shift = shift_for(longest_walk(work) | radius, ENLSVG_WALK_ENDLESS);
    return (enlsvg_walks_header){ends, (SHORT_ROW + 1) * sizeof(uint32_t),
                                 (uint32_t)(radius >> shift) + 1, shift, 0};
}

static void write_section(tabling *work, uint64_t radius, enlsvg_bytes *section)
{
    enlsvg_walks walks = {.header = header_for(work, radius)};
    const uint64_t bytes = enlsvg_walks_view(&walks, NULL, 0);
    uint8_t *block = bytes <= work->job->options.index_budget_bytes
                         ? ENLSVG_NEW_ZEROS(work->job, bytes, uint8_t)
                         : NULL;
    if (block == NULL)
        return;
    *section = (enlsvg_bytes){block, (size_t)enlsvg_walks_view(&walks, block, bytes)};
    memcpy(block, &walks.header, sizeof walks.header);
    if (work->is_whole)
        write_whole_rows(work, &walks, block);
    else
        write_short_rows(work, walks.header.shift, ENLSVG_ARRAY_IN(block, walks.rows, uint32_t));
}

/* False if the rows should be whole, and are too long for that. */
static bool find_rows(tabling *work, bool is_whole)
{
    work->is_whole = is_whole;
    work->walks.count = work->row_length = 0;
    for (uint32_t end = 0; end < work->end_count; end++)
        if ((!add_row(work, end, is_whole ? MOST_WHOLE_ROW : SHORT_ROW) && is_whole) ||
            !enlsvg_report(work->job, "links", (double)end / work->end_count))
            return false;
    return true;
}

void enlsvg_bake_walks(enlsvg_link_view *view, const enlsvg_links *links,
                       const enlsvg_network *network, enlsvg_bytes *section)
{
    enlsvg_job *job = view->job;
    const uint32_t ends = 2 * links->header.link_count;
    tabling work = {.job = job,
                    .view = view,
                    .links = links,
                    .network = network,
                    .end_count = ends,
                    .first_walk = ENLSVG_NEW_ZEROS(job, ends + 1, uint32_t),
                    .costs = ENLSVG_NEW(job, view->vertex_count, uint64_t)};
    if (!enlsvg_job_ok(job))
        return;
    for (uint32_t vertex = 0; vertex < view->vertex_count; vertex++)
        work.costs[vertex] = ENLSVG_INFINITE;
    const uint64_t radius =
        ends > MOST_CHAINED_ENDS && find_rows(&work, false) ? find_radius(&work) : 0;
    if (radius != 0 || (find_rows(&work, true) && do_whole_rows_pay(&work)))
        write_section(&work, radius, section);
    ENLSVG_RELEASE(job, work.walks.items, work.first_walk, work.costs, work.touched.items,
                   work.heap.items);
}
