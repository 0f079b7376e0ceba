/* Every way of searching gives shortest paths: the mesh alone, the graph alone, and both under any
 * plan, however badly it suits the map. */
#include "tests/support/generate.h"
#include "tests/support/judge.h"

#include <math.h>

enum { MOST_POINTS = 512 };

static uint32_t pick_extreme(rng *random, uint32_t usual)
{
    const uint32_t values[] = {0, 1, 1 + rng_below(random, usual / 8), rng_below(random, usual),
                               UINT32_MAX};
    return values[rng_below(random, COUNT_OF(values))];
}

/* Mostly one that tries the mesh first, within narrow bounds, and may give up at any step. */
static enlsvg_plan pick_plan(rng *random)
{
    enlsvg_plan plan;
    plan.near_reach = rng_percent(random, 50) ? UINT32_MAX : pick_extreme(random, 16 * TILE);
    plan.near_steps = pick_extreme(random, 100);
    plan.first_width = pick_extreme(random, 4 * TILE);
    plan.detour = pick_extreme(random, 1 << (ENLSVG_DETOUR_SHIFT - 2));
    return plan;
}

static trial *trial_with_graph(scene *s, rng *random, bool has_graph)
{
    enlsvg_bake_options options = trial_random_options(random);
    options.graph = has_graph ? ENLSVG_BAKE_GRAPH_ON : ENLSVG_BAKE_GRAPH_OFF;
    trial *t = trial_new(s, options);
    assert_int_equal(t->opened->info.mesh_only, !has_graph);
    return t;
}

static scene *with_any_rules(scene *s, rng *random)
{
    s->open_gaps = rng_percent(random, 50);
    if (rng_percent(random, 15))
        generate_radius(random, s);
    if (rng_percent(random, 50))
        generate_doors(random, s, rng_between(random, 1, 8));
    return s;
}

typedef void examination(trial *t, rng *random);

/* Under the baker's plan, under none, and under two wild ones. */
static void examine_each_plan(scene *s, rng *random, bool has_graph, examination *examine)
{
    trial *t = trial_with_graph(with_any_rules(s, random), random, has_graph);
    for (int round = 0; round < 4; round++) {
        const enlsvg_plan plan = pick_plan(random);
        if (round > 0)
            trial_replace_plan(t, round == 1 ? NULL : &plan);
        if (s->door_count > 0)
            trial_close_random_doors(t, random);
        examine(t, random);
    }
    trial_free(t);
}

static void examine_every_query(trial *t, rng *random)
{
    judge_every_query(t, random, 1);
}

static void every_query_without_a_graph(rng *random, int ramp)
{
    examine_each_plan(generate_any(random, 2 + ramp / 6), random, false, examine_every_query);
}

TEST(every_query_is_right_without_a_graph)
{
    trial_run_seeds(400, every_query_without_a_graph);
}

static void every_query_with_a_graph(rng *random, int ramp)
{
    examine_each_plan(generate_any(random, 2 + ramp / 6), random, true, examine_every_query);
}

TEST(every_query_is_right_with_any_plan_or_none)
{
    trial_run_seeds(400, every_query_with_a_graph);
}

/* Out of sight if that can be found, and often on a line of the grid. */
static spot pick_near(const brute *b, rng *random, spot start)
{
    spot goal = start;
    for (int tries = 0; tries < 20; tries++) {
        const int step = rng_percent(random, 50) ? TILE / 2 : 1, reach = 4 * TILE / step;
        goal.x = (start.x / step + rng_between(random, -reach, reach)) * step;
        goal.y = (start.y / step + rng_between(random, -reach, reach)) * step;
        if (brute_status(b, start, goal) == ENLSVG_OK && brute_walk(b, start, goal).obstructed)
            break;
    }
    return goal;
}

static void examine_near_pairs(trial *t, rng *random)
{
    for (int round = 0; round < 3; round++) {
        const spot start = brute_pick_start(t->brute, random);
        for (int i = 0; i < 8; i++) {
            const spot goal = pick_near(t->brute, random, start);
            judge_path(t, start, goal);
            judge_path_back(t, start, goal);
        }
    }
}

static void near_pairs(rng *random, int ramp)
{
    const int side = 6 + ramp / 6;
    scene *s = generate_noise(random, side, side, rng_between(random, 2, 25));
    examine_each_plan(s, random, rng_percent(random, 50), examine_near_pairs);
}

TEST(near_paths_are_shortest_among_trees)
{
    trial_run_seeds(200, near_pairs);
}

static void examine_pinches(trial *t, rng *random)
{
    const brute *b = t->brute;
    for (int round = 0; round < 3 && b->pinch_count > 0; round++) {
        const spot pinch = b->pinches[rng_below(random, b->pinch_count)];
        const spot start = round == 0 ? pinch : pick_near(b, random, pinch);
        const spot goals[] = {pinch,
                              {2 * pinch.x - start.x, 2 * pinch.y - start.y},
                              b->pinches[rng_below(random, b->pinch_count)],
                              pick_near(b, random, pinch),
                              brute_pick_goal(b, random, start)};
        for (int i = 0; i < COUNT_OF(goals); i++) {
            judge_path(t, start, goals[i]);
            judge_path_back(t, start, goals[i]);
        }
    }
}

static void pinches(rng *random, int ramp)
{
    const int side = 3 + ramp / 10;
    scene *s = rng_percent(random, 40) ? generate_checkerboard(random, side, side)
                                       : generate_noise(random, side, side, 35);
    examine_each_plan(s, random, rng_percent(random, 50), examine_pinches);
}

TEST(paths_are_shortest_from_to_and_through_pinches)
{
    trial_run_seeds(400, pinches);
}

/* The plan under which this path only just fits each bound; false if it is straight. */
static bool fit_plan(trial *t, spot start, spot goal, enlsvg_plan *plan)
{
    const enlsvg_point from = scene_point(t->scene, start), to = scene_point(t->scene, goal);
    const double straight = hypot(to.x - from.x, to.y - from.y);
    enlsvg_point points[MOST_POINTS];
    size_t count;
    double length;
    if (enlsvg_find_path(t->query, from, to, points, MOST_POINTS, &count, &length) != ENLSVG_OK ||
        count < 3)
        return false;
    length = fmax(length, straight); /* The slightest bend is lost in the rounding of its steps. */
    plan->near_reach = (uint32_t)ceil(straight * TILE);
    plan->first_width = (uint32_t)ceil(sqrt(length * length - straight * straight) / 2 * TILE);
    plan->detour = (uint32_t)ceil(ldexp(length / straight - 1, ENLSVG_DETOUR_SHIFT));
    return true;
}

static void tight_bounds(rng *random, int ramp)
{
    const int side = 5 + ramp / 6;
    scene *s = rng_percent(random, 50) ? generate_blocks(random, side, side)
                                       : generate_noise(random, side, side, 8);
    trial *t = trial_with_graph(with_any_rules(s, random), random, rng_percent(random, 60));
    if (s->door_count > 0)
        trial_close_random_doors(t, random);
    const spot start = brute_pick_start(t->brute, random);
    for (int round = 0; round < 6; round++) {
        const spot goal = round % 2 ? pick_near(t->brute, random, start)
                                    : brute_pick_goal(t->brute, random, start);
        enlsvg_plan fit;
        if (!fit_plan(t, start, goal, &fit))
            continue;
        for (int nudge = -2; nudge <= 1; nudge++) {
            const enlsvg_plan plan = {fit.near_reach + rng_between(random, -1, 1),
                                      pick_extreme(random, 60), fit.first_width + nudge,
                                      fit.detour + nudge};
            trial_replace_plan(t, &plan);
            judge_path(t, start, goal);
            judge_path_back(t, start, goal);
        }
    }
    trial_free(t);
}

TEST(paths_are_shortest_when_a_bound_only_just_holds_or_fails)
{
    trial_run_seeds(300, tight_bounds);
}

TEST(every_tiny_map_is_right_without_a_graph)
{
    enum { SIDE = 3, TILES = SIDE * SIDE, SPOTS = (SIDE + 1) * (SIDE + 1) };
    const enlsvg_bake_options options = {
        .graph = ENLSVG_BAKE_GRAPH_OFF, .compression = ENLSVG_COMPRESS_NONE, .jobs = 1};
    for (int bits = 0; bits < 2 << TILES; bits++) {
        scene *s = scene_new(SIDE, SIDE);
        for (int i = 0; i < TILES; i++)
            s->tiles[i] = bits >> i & 1;
        s->open_gaps = bits >> TILES;
        trial *t = trial_new(s, options);
        trial_replace_plan(t, &(enlsvg_plan){0});
        for (int from = 0; from < SPOTS; from++)
            for (int to = 0; to < SPOTS; to++)
                judge_path(t, (spot){from % (SIDE + 1) * TILE, from / (SIDE + 1) * TILE},
                           (spot){to % (SIDE + 1) * TILE, to / (SIDE + 1) * TILE});
        trial_free(t);
    }
}

static double length_between(trial *t, spot start, spot goal)
{
    double length;
    trial_calling(t, "enlsvg_find_length", start, goal);
    trial_expect_status(t,
                        enlsvg_find_length(t->query, scene_point(t->scene, start),
                                           scene_point(t->scene, goal), &length),
                        brute_status(t->brute, start, goal));
    return length;
}

/* Too large for the brute force's search, so the graph without a plan is the judge. */
static void large_maps(rng *random, int ramp)
{
    enum { PAIRS = 60 };
    (void)ramp;
    scene *s = rng_percent(random, 70) ? generate_noise(random, 100, 80, rng_between(random, 1, 8))
                                       : generate_rocks(random, 160, 120);
    s->open_gaps = rng_percent(random, 50);
    trial *trials[] = {trial_with_graph(scene_with_doors_fixed(s, NULL), random, true),
                       trial_with_graph(s, random, false)};
    spot starts[PAIRS], goals[PAIRS];
    double lengths[PAIRS];
    for (int i = 0; i < PAIRS; i++) {
        starts[i] = brute_pick_start(trials[0]->brute, random);
        goals[i] = brute_pick_goal(trials[0]->brute, random, starts[i]);
        lengths[i] = length_between(trials[0], starts[i], goals[i]);
    }
    for (int round = 0; round < 6; round++) {
        trial *t = trials[round % 2];
        const enlsvg_plan plan = pick_plan(random);
        if (round != 1)
            trial_replace_plan(t, round == 0 ? NULL : &plan);
        for (int i = 0; i < PAIRS; i++)
            trial_expect_length(t, length_between(t, starts[i], goals[i]), lengths[i]);
    }
    trial_free(trials[0]);
    trial_free(trials[1]);
}

TEST(all_ways_agree_on_larger_maps)
{
    trial_run_seeds(8, large_maps);
}

/* A look down a street lined with posts forks more often than the search can remember, and the
 * forks that it forgets are those by the start, where the goal is. */
TEST(a_look_that_forks_very_often_misses_nothing)
{
    enum { LENGTH = 1400, WIDTH = 9 };
    scene *s = scene_new(LENGTH, WIDTH);
    for (int x = 2; x < LENGTH; x += 2) {
        scene_fill(s, x, 1, 1, 1, true);
        scene_fill(s, x, WIDTH - 2, 1, 1, true);
    }
    rng random = {1};
    trial *judge = trial_with_graph(scene_with_doors_fixed(s, NULL), &random, true);
    trial *t = trial_with_graph(s, &random, false);
    trial_replace_plan(judge, NULL);
    trial_replace_plan(t, &(enlsvg_plan){.first_width = UINT32_MAX});
    for (int i = 0; i < 300; i++) {
        spot start, goal;
        start.x = rng_below(&random, 8 * TILE);
        start.y = rng_between(&random, 2 * TILE, (WIDTH - 2) * TILE);
        goal.x = rng_below(&random, 30 * TILE);
        goal.y = rng_below(&random, WIDTH * TILE);
        trial_expect_length(t, length_between(t, start, goal), length_between(judge, start, goal));
    }
    trial_free(judge);
    trial_free(t);
}

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_tiny_map_is_right_without_a_graph),
        cmocka_unit_test(near_paths_are_shortest_among_trees),
        cmocka_unit_test(paths_are_shortest_from_to_and_through_pinches),
        cmocka_unit_test(paths_are_shortest_when_a_bound_only_just_holds_or_fails),
        cmocka_unit_test(all_ways_agree_on_larger_maps),
        cmocka_unit_test(a_look_that_forks_very_often_misses_nothing),
        cmocka_unit_test(every_query_is_right_with_any_plan_or_none),
        cmocka_unit_test(every_query_is_right_without_a_graph),
    };
    if (argc == 2)
        cmocka_set_test_filter(argv[1]);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
