/* The search of a graph without hub labels: rounds whose bounds only just hold or fail, and buckets
 * of any width, for one goal and for many. */
#include "tests/support/generate.h"
#include "tests/support/judge.h"

#include <math.h>

enum { GOALS = 6 };

static trial *trial_without_labels(scene *s, rng *random)
{
    enlsvg_bake_options options = trial_random_options(random);
    options.graph = ENLSVG_BAKE_GRAPH_ON;
    options.index = rng_percent(random, 50) ? ENLSVG_BAKE_INDEX_OFF : ENLSVG_BAKE_INDEX_LANDMARKS;
    s->open_gaps = rng_percent(random, 50);
    if (rng_percent(random, 40))
        generate_doors(random, s, rng_between(random, 1, 8));
    trial *t = trial_new(s, options);
    if (s->door_count > 0)
        trial_close_random_doors(t, random);
    return t;
}

static void judge_under(trial *t, enlsvg_plan plan, spot start, spot goal)
{
    trial_replace_plan(t, &plan);
    judge_path(t, start, goal);
    judge_path_back(t, start, goal);
}

/* Each round has four times the slack of the one before. */
static void judge_tight_rounds(trial *t, rng *random, spot start, spot goal)
{
    const enlsvg_point from = scene_point(t->scene, start), to = scene_point(t->scene, goal);
    const double straight = hypot(to.x - from.x, to.y - from.y);
    double length;
    if (enlsvg_find_length(t->query, from, to, &length) != ENLSVG_OK || length < straight + 1e-4 ||
        straight == 0)
        return;
    const double slack = ldexp(length - straight, -2 * rng_between(random, 0, 2));
    const double rest = fmax(0, slack - ldexp(straight, -ENLSVG_DETOUR_SHIFT));
    const uint32_t width = (uint32_t)(sqrt(rest * (2 * straight + rest)) / 2 * TILE);
    const uint32_t detour = (uint32_t)ldexp(slack / straight, ENLSVG_DETOUR_SHIFT);
    for (int nudge = -2; nudge <= 1; nudge++) {
        judge_under(t, (enlsvg_plan){.first_width = width + nudge, .detour = 1}, start, goal);
        judge_under(t, (enlsvg_plan){.detour = detour + nudge}, start, goal);
    }
}

static void tight_rounds(rng *random, int ramp)
{
    const int side = 8 + ramp / 5;
    trial *t = trial_without_labels(generate_noise(random, side, side, rng_between(random, 3, 20)),
                                    random);
    const spot start = brute_pick_start(t->brute, random);
    for (int i = 0; i < GOALS; i++)
        judge_tight_rounds(t, random, start, brute_pick_goal(t->brute, random, start));
    trial_free(t);
}

TEST(paths_are_shortest_when_a_round_only_just_holds_or_fails)
{
    trial_run_seeds(120, tight_rounds);
}

/* The least detour gives each rank a bucket of its own, and the greatest puts all in one. */
static void any_buckets(rng *random, int ramp)
{
    const uint32_t detours[] = {0, 1, 1 << ENLSVG_DETOUR_SHIFT, UINT32_MAX};
    const int side = 10 + ramp / 4;
    trial *t = trial_without_labels(
        rng_percent(random, 70) ? generate_noise(random, side, side, rng_between(random, 4, 30))
                                : generate_maze(random, side, side, 20),
        random);
    const spot start = brute_pick_start(t->brute, random);
    spot goals[GOALS];
    for (int i = 0; i < GOALS; i++)
        goals[i] = brute_pick_goal(t->brute, random, start);
    for (int i = 0; i < COUNT_OF(detours); i++) {
        judge_under(t, (enlsvg_plan){.detour = detours[i]}, start, goals[i]);
        judge_many_goals(t, start, goals, GOALS);
    }
    trial_free(t);
}

TEST(paths_are_shortest_with_buckets_of_any_width)
{
    trial_run_seeds(120, any_buckets);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(paths_are_shortest_when_a_round_only_just_holds_or_fails),
        cmocka_unit_test(paths_are_shortest_with_buckets_of_any_width),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
