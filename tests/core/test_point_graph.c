/* On seeded graphs of free points, labels and landmarks agree with Floyd and Warshall's algorithm.
 */
#include "lib/bake/index/point_graph.h"
#include "lib/bake/pack/filter.h"
#include "lib/runtime/base/arithmetic.h"
#include "lib/runtime/graph/points.h"
#include "tests/support/trial.h"

#include <string.h>

enum { MOST_VERTICES = 60, MOST_EDGES = 4 * MOST_VERTICES, MOST_JOINS = 4, SLACK = 1 << 12 };

typedef struct sample {
    enlsvg_vec points[MOST_VERTICES];
    enlsvg_point_edge edges[MOST_EDGES];
    enlsvg_point_source source;
    uint64_t steps[MOST_VERTICES][MOST_VERTICES], costs[MOST_VERTICES][MOST_VERTICES];
} sample;

static uint64_t least(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static void draw_graph(rng *random, sample *s)
{
    const int count = 1 + rng_below(random, MOST_VERTICES), one_way = 40 * rng_below(random, 2);
    s->source = (enlsvg_point_source){s->points,
                                      s->edges,
                                      count,
                                      rng_below(random, 4 * count),
                                      0,
                                      rng_percent(random, 50),
                                      ENLSVG_POINT_LABELS_OR_LANDMARKS};
    for (int i = 0; i < count; i++) {
        s->points[i] = enlsvg_vec_of(rng_below(random, 9000), rng_below(random, 9000));
        for (int j = 0; j < count; j++)
            s->steps[i][j] = i == j ? 0 : ENLSVG_INFINITE;
    }
    for (enlsvg_point_edge *edge = s->edges; edge < s->edges + s->source.edge_count; edge++) {
        const int from = rng_below(random, count), to = rng_below(random, count);
        const uint64_t length = enlsvg_distance(s->points[from], s->points[to]);
        const uint64_t costs[] = {0,
                                  length,
                                  enlsvg_cost_at_rate(length, 12345),
                                  length / 3 + 7,
                                  enlsvg_cost_at_rate(length, 60000000),
                                  length * 999 + 7};
        *edge = (enlsvg_point_edge){costs[rng_below(random, 6)], from, to,
                                    rng_percent(random, one_way)};
        s->steps[from][to] = least(s->steps[from][to], edge->cost);
        if (!edge->is_one_way)
            s->steps[to][from] = least(s->steps[to][from], edge->cost);
    }
    memcpy(s->costs, s->steps, sizeof s->costs);
    for (int via = 0; via < count; via++)
        for (int i = 0; i < count; i++)
            for (int j = 0; j < count; j++)
                s->costs[i][j] = least(s->costs[i][j], s->costs[i][via] + s->costs[via][j]);
}

static uint64_t cost_to_goal(const sample *s, uint32_t vertex, enlsvg_joins goals)
{
    uint64_t cost = ENLSVG_INFINITE;
    for (uint32_t i = 0; i < goals.count; i++)
        cost = least(cost, s->costs[vertex][goals.items[i].vertex] + goals.items[i].cost);
    return cost;
}

static void check_query(rng *random, const sample *s, enlsvg_point_search *search)
{
    const enlsvg_point_graph *graph = search->graph;
    enlsvg_join items[2][MOST_JOINS];
    uint32_t corners[2 * MOST_VERTICES];
    enlsvg_trail trail = {s->points, corners, 0, COUNT_OF(corners)};
    const enlsvg_joins starts = {items[0], rng_below(random, MOST_JOINS + 1)};
    const enlsvg_joins goals = {items[1], rng_below(random, MOST_JOINS + 1)};
    uint64_t expected = ENLSVG_INFINITE, sum = 0;
    for (int i = 0; i < 2 * MOST_JOINS; i++)
        items[i % 2][i / 2] = (enlsvg_join){(uint64_t)rng_below(random, 3000) << ENLSVG_COST_SHIFT,
                                            rng_below(random, (int)s->source.vertex_count)};
    for (uint32_t i = 0; i < starts.count; i++)
        expected = least(expected, items[0][i].cost + cost_to_goal(s, items[0][i].vertex, goals));
    if (graph->header.mark_count != 0) {
        enlsvg_landmark_aim aim;
        enlsvg_aim_landmarks(&aim, graph, goals, ENLSVG_INWARD_ROW);
        for (uint32_t vertex = 0; vertex < s->source.vertex_count; vertex++)
            assert_true(enlsvg_landmark_bound(&aim, graph, vertex) <=
                        cost_to_goal(s, vertex, goals));
    }
    if (graph->header.label_count == 0)
        return;
    const enlsvg_point_meeting meeting =
        enlsvg_meet_by_points(search, starts, goals, ENLSVG_INFINITE);
    assert_in_range(meeting.cost, expected, expected + SLACK);
    assert_int_equal(enlsvg_unwind_points(graph, &meeting, &trail), expected < ENLSVG_INFINITE);
    if (expected == ENLSVG_INFINITE)
        return;
    assert_true(corners[0] == meeting.vertex[0] && corners[trail.count - 1] == meeting.vertex[1]);
    for (uint32_t i = 1; i < trail.count; i++)
        sum = least(sum + s->steps[corners[i - 1]][corners[i]], ENLSVG_INFINITE);
    assert_true(sum <= s->costs[corners[0]][corners[trail.count - 1]] + SLACK);
}

static void try_graph(rng *random, int ramp)
{
    sample *s = zeroed(1, sizeof *s);
    const enlsvg_bake_options options = {.index_budget_bytes = ENLSVG_DEFAULT_INDEX_BUDGET_BYTES,
                                         .index = ramp % 5 == 0 ? ENLSVG_BAKE_INDEX_LANDMARKS
                                                                : ENLSVG_BAKE_INDEX_AUTO};
    const enlsvg_mesh_header no_mesh = {0};
    enlsvg_bytes sections[ENLSVG_SECTION_KINDS] = {
        [ENLSVG_SECTION_MESH] = {&no_mesh, sizeof no_mesh}};
    enlsvg_bytes *section = &sections[ENLSVG_SECTION_POINTS];
    enlsvg_bake_result result;
    enlsvg_point_graph graph;
    enlsvg_point_search search;
    enlsvg_arena arena = {NULL, 0};
    enlsvg_job job;
    draw_graph(random, s);
    enlsvg_begin_job(&job, &options);
    assert_true(enlsvg_bake_point_graph(&job, &s->source, section));
    memcpy(&graph.header, section->data, sizeof graph.header);
    assert_int_equal(enlsvg_point_graph_view(&graph, section->data, section->size), section->size);
    assert_int_equal(graph.header.label_count > 0, options.index == ENLSVG_BAKE_INDEX_AUTO);
    assert_non_null(
        enlsvg_filter_section(&job, ENLSVG_FORMAT_VERSION, sections, ENLSVG_SECTION_POINTS)
            .bytes.data);
    enlsvg_cut_point_search(&arena, &search, &graph);
    arena = (enlsvg_arena){zeroed(arena.used, 1), 0};
    enlsvg_cut_point_search(&arena, &search, &graph);
    for (int i = 0; i < 40; i++)
        check_query(random, s, &search);
    assert_status(enlsvg_end_job(&job, (enlsvg_bytes){NULL, 0}, &result), ENLSVG_OK);
    free(arena.memory);
    free(s);
}

TEST(labels_give_the_cheapest_way_and_landmarks_never_more)
{
    trial_run_seeds(300, try_graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(labels_give_the_cheapest_way_and_landmarks_never_more),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
