/* Landmarks: distances over the skip network from points round the rim of each of its parts.
 *
 * They ignore tautness, so they obey the triangle inequality and never exceed a taut path's cost.
 * The runtime compares them only between skip vertices, so they need not be true distances. */
#include "lib/bake/index/network.h"
#include "lib/bake/work/parallel.h"

#include <string.h>

typedef struct marking {
    enlsvg_job *job;
    const enlsvg_network *network;
    enlsvg_words landmarks; /* ENLSVG_LANDMARK_COUNT for each part. */
    uint64_t *costs;        /* For each landmark's number, then each vertex. */
} marking;

/* Where a landmark should be: the spots are evenly spaced round the box. */
static enlsvg_vec spot_on_rim(enlsvg_vec least, enlsvg_vec size, int32_t mark)
{
    const int32_t steps = ENLSVG_LANDMARK_COUNT / 4, along = mark % steps;
    const enlsvg_vec spots[4] = {
        {along, 0}, {steps, along}, {steps - along, steps}, {0, steps - along}};
    return enlsvg_vec_of(least.x + size.x / steps * spots[mark / steps].x,
                         least.y + size.y / steps * spots[mark / steps].y);
}

static void choose_in_part(marking *work, const uint32_t *members, uint32_t count)
{
    const enlsvg_vec *points = work->network->points;
    enlsvg_vec least = {INT32_MAX, INT32_MAX}, most = {0, 0};
    for (uint32_t index = 0; index < count; index++) {
        const enlsvg_vec point = points[members[index]];
        least = enlsvg_vec_of(enlsvg_least(least.x, point.x), enlsvg_least(least.y, point.y));
        most = enlsvg_vec_of(enlsvg_most(most.x, point.x), enlsvg_most(most.y, point.y));
    }
    for (int32_t mark = 0; mark < ENLSVG_LANDMARK_COUNT; mark++) {
        const enlsvg_vec spot = spot_on_rim(least, enlsvg_minus(most, least), mark);
        int64_t nearest = INT64_MAX;
        uint32_t best = 0;
        for (uint32_t index = 0; index < count; index++) {
            const enlsvg_vec gap = enlsvg_minus(points[members[index]], spot);
            if (enlsvg_dot(gap, gap) < nearest) {
                nearest = enlsvg_dot(gap, gap);
                best = members[index];
            }
        }
        ENLSVG_PUSH(work->job, &work->landmarks, best);
    }
}

static void choose_landmarks(marking *work)
{
    const enlsvg_network *network = work->network;
    uint32_t *members = ENLSVG_NEW(work->job, network->vertex_count, uint32_t);
    bool *is_found = ENLSVG_NEW_ZEROS(work->job, network->vertex_count, bool);
    for (uint32_t root = 0; root < network->vertex_count && enlsvg_job_ok(work->job); root++) {
        if (is_found[root])
            continue;
        uint32_t count = 1;
        members[0] = root;
        is_found[root] = true;
        for (uint32_t index = 0; index < count; index++) {
            const uint32_t *first = &network->first_hop[2 * (size_t)members[index]];
            for (uint32_t hop = first[0]; hop < first[2]; hop++) {
                const uint32_t vertex = network->hops[hop].slot >> 1;
                if (!is_found[vertex])
                    members[count++] = vertex;
                is_found[vertex] = true;
            }
        }
        choose_in_part(work, members, count);
    }
    ENLSVG_RELEASE(work->job, members, is_found);
}

static void measure_from(void *context, uint32_t worker, uint32_t mark)
{
    const marking *work = context;
    const enlsvg_network *network = work->network;
    uint64_t *costs = work->costs + (size_t)mark * network->vertex_count;
    enlsvg_keyed_list heap = {0};
    (void)worker;
    for (uint32_t index = mark; index < work->landmarks.count; index += ENLSVG_LANDMARK_COUNT) {
        costs[work->landmarks.items[index]] = 0;
        enlsvg_heap_push(work->job, &heap, (enlsvg_keyed){0, work->landmarks.items[index], 0});
    }
    enlsvg_spread_costs(work->job, network, &heap, costs);
}

bool enlsvg_make_landmarks(enlsvg_job *job, const enlsvg_network *network, enlsvg_bytes *section)
{
    const uint32_t count = network->vertex_count;
    enlsvg_landmarks landmarks = {.header = {count, 0}};
    const uint64_t bytes = enlsvg_landmarks_view(&landmarks, NULL, 0);
    if (bytes > job->options.index_budget_bytes)
        return true;
    marking work = {.job = job, .network = network};
    work.costs = enlsvg_allocate_filled(job, ENLSVG_LANDMARK_COUNT * count, sizeof(uint64_t), 0xFF);
    uint8_t *block = ENLSVG_NEW(job, bytes, uint8_t);
    choose_landmarks(&work);
    if (!enlsvg_run_tasks(job, "landmarks", ENLSVG_LANDMARK_COUNT, measure_from, &work))
        return false;
    for (uint32_t index = 0; index < ENLSVG_LANDMARK_COUNT * count; index++)
        while (work.costs[index] >> landmarks.header.shift > ENLSVG_LANDMARK_MAX)
            landmarks.header.shift++;
    memcpy(block, &landmarks.header, sizeof landmarks.header);
    *section = (enlsvg_bytes){block, (size_t)enlsvg_landmarks_view(&landmarks, block, bytes)};
    for (uint32_t vertex = 0; vertex < count; vertex++)
        for (size_t mark = 0; mark < ENLSVG_LANDMARK_COUNT; mark++)
            ((enlsvg_marks *)landmarks.marks)[vertex].distance[mark] =
                (int16_t)(work.costs[mark * count + vertex] >> landmarks.header.shift);
    ENLSVG_RELEASE(job, work.costs, work.landmarks.items);
    return true;
}
