/* The graph of costs. Vertices that see each other across one ground may be joined. From the
 * cheapest up, an edge is kept only if those kept so far do not nearly match it. */
#include "lib/bake/costs/costs.h"
#include "lib/bake/index/point_graph.h"
#include "lib/bake/mesh/bearing.h"

/* An edge is matched within one part in this many. */
enum { MATCH_PARTS = 250 };

/* A vertex that sees more than this many keeps the nearest in each of as many sectors. */
enum { SECTORS = 256 };

typedef struct way {
    uint64_t cost;
    uint32_t to;
} way;

/* A vertex's ways: first its kept edges, and then the other pairs that have been settled. */
typedef struct ways {
    way *items;
    uint32_t kept, count;
} ways;

typedef struct spanner {
    enlsvg_job *job;
    const enlsvg_cost_graph *graph;
    enlsvg_keyed_list pairs; /* By cost. */
    ways *ways;
    uint64_t *near; /* For each vertex: ENLSVG_INFINITE, but for the moment of one test. */
    ENLSVG_LIST(enlsvg_point_edge) edges;
} spanner;

static void list_pairs_of(spanner *work, enlsvg_look_memory *look, uint32_t vertex)
{
    const enlsvg_costs *costs = &work->graph->costs;
    const enlsvg_spot eye = {costs->mesh.vertices[vertex], work->graph->spots[vertex]};
    const uint32_t seen = enlsvg_look_over_ground(costs, look, eye, ENLSVG_INFINITE, NULL);
    uint32_t places[SECTORS];
    memset(places, 0xFF, sizeof places);
    for (const enlsvg_sighting *own = look->sightings; own < look->sightings + seen; own++) {
        const enlsvg_vec line = enlsvg_minus(costs->mesh.vertices[own->vertex], eye.point);
        if (own->vertex < vertex || !enlsvg_may_turn(costs->roles[vertex], line))
            continue;
        const enlsvg_keyed pair = {enlsvg_cost_of_sighting(costs, eye, *own), vertex, own->vertex};
        uint32_t *place = &places[enlsvg_bearing(line) / (ENLSVG_HALF_TURN / (SECTORS / 2))];
        if (seen <= SECTORS || *place >= work->pairs.count) {
            *place = work->pairs.count;
            ENLSVG_PUSH(work->job, &work->pairs, pair);
        } else if (pair.key < work->pairs.items[*place].key) {
            work->pairs.items[*place] = pair;
        }
    }
}

static bool list_pairs(spanner *work)
{
    const enlsvg_costs *costs = &work->graph->costs;
    const uint32_t count = costs->header.vertex_count;
    enlsvg_look_memory look = {ENLSVG_NEW(work->job, enlsvg_most_sightings(costs), enlsvg_sighting),
                               ENLSVG_NEW(work->job, ENLSVG_MOST_BEAMS, enlsvg_beam), 0};
    for (uint32_t vertex = 0; vertex < count; vertex++) {
        if (vertex % 256 == 0 && !enlsvg_report(work->job, "costs", 0.5 * vertex / count))
            return false;
        if (costs->roles[vertex] & ENLSVG_TURNS_ANY && work->graph->spots[vertex] != ENLSVG_NONE)
            list_pairs_of(work, &look, vertex);
    }
    ENLSVG_RELEASE(work->job, look.sightings, look.beams);
    return enlsvg_sort_list(work->job, &work->pairs);
}

/* The cheapest way that is a kept edge from one vertex, and then a settled pair with the other. */
static uint64_t match(const spanner *work, uint32_t vertex, uint32_t other)
{
    const ways *own = &work->ways[vertex], *theirs = &work->ways[other];
    uint64_t best = ENLSVG_INFINITE;
    for (uint32_t index = 0; index < own->kept; index++)
        work->near[own->items[index].to] = own->items[index].cost;
    work->near[vertex] = 0;
    for (uint32_t index = 0; index < theirs->count; index++) {
        const uint64_t cost = theirs->items[index].cost + work->near[theirs->items[index].to];
        best = cost < best ? cost : best;
    }
    for (uint32_t index = 0; index < own->kept; index++)
        work->near[own->items[index].to] = ENLSVG_INFINITE;
    work->near[vertex] = ENLSVG_INFINITE;
    return best;
}

static void add_way(ways *own, way added, bool is_kept)
{
    own->items[own->count++] = added;
    if (is_kept) {
        own->items[own->count - 1] = own->items[own->kept];
        own->items[own->kept++] = added;
    }
}

static void settle_pair(spanner *work, enlsvg_keyed pair)
{
    const uint64_t enough = pair.key + pair.key / MATCH_PARTS;
    uint64_t cost = match(work, pair.value, pair.extra);
    if (cost > enough)
        cost = match(work, pair.extra, pair.value);
    const bool is_kept = cost > enough;
    cost = is_kept ? pair.key : cost;
    add_way(&work->ways[pair.value], (way){cost, pair.extra}, is_kept);
    add_way(&work->ways[pair.extra], (way){cost, pair.value}, is_kept);
    if (is_kept)
        ENLSVG_PUSH(work->job, &work->edges,
                    (enlsvg_point_edge){cost, pair.value, pair.extra, false});
}

static bool settle_pairs(spanner *work)
{
    const uint32_t count = work->graph->costs.header.vertex_count;
    const enlsvg_keyed *pairs = work->pairs.items;
    way *all = ENLSVG_NEW(work->job, 2 * (uint64_t)work->pairs.count, way), *unused = all;
    work->ways = ENLSVG_NEW_ZEROS(work->job, count, ways);
    work->near = ENLSVG_NEW(work->job, count, uint64_t);
    if (!enlsvg_job_ok(work->job))
        return false;
    for (uint32_t index = 0; index < work->pairs.count; index++) {
        work->ways[pairs[index].value].count++;
        work->ways[pairs[index].extra].count++;
    }
    for (uint32_t vertex = 0; vertex < count; vertex++) {
        const uint32_t room = work->ways[vertex].count;
        work->ways[vertex] = (ways){unused, 0, 0};
        work->near[vertex] = ENLSVG_INFINITE;
        unused += room;
    }
    for (uint32_t index = 0; index < work->pairs.count && pairs[index].key < ENLSVG_INFINITE;
         index++) {
        if (index % 4096 == 0 &&
            !enlsvg_report(work->job, "costs", 0.5 + 0.5 * index / work->pairs.count))
            return false;
        settle_pair(work, pairs[index]);
    }
    ENLSVG_RELEASE(work->job, all, work->ways, work->near, pairs);
    return enlsvg_job_ok(work->job);
}

bool enlsvg_index_costs(enlsvg_job *job, const enlsvg_cost_graph *graph, enlsvg_bytes *section)
{
    spanner work = {.job = job, .graph = graph};
    if (job->options.index == ENLSVG_BAKE_INDEX_OFF)
        return true;
    if (!list_pairs(&work) || !settle_pairs(&work))
        return false;
    for (size_t link = 0; link < graph->links->header.link_count; link++) {
        const enlsvg_link_record *record = &graph->links->records[link];
        const uint32_t *ends = &graph->link_ends[2 * link];
        if (ends[0] != ends[1] && !(record->flags & ENLSVG_LINK_LEFT_OUT))
            ENLSVG_PUSH(job, &work.edges,
                        (enlsvg_point_edge){record->cost, ends[0], ends[1],
                                            record->flags & ENLSVG_LINK_ONE_WAY});
    }
    const enlsvg_point_source source = {.points = graph->costs.mesh.vertices,
                                        .vertex_count = graph->costs.header.vertex_count,
                                        .edges = work.edges.items,
                                        .edge_count = work.edges.count,
                                        .wants_landmarks = true};
    return enlsvg_job_ok(job) && enlsvg_bake_point_graph(job, &source, section);
}
