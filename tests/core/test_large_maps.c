/* What small maps cannot show: deep hierarchies, views of thousands of corners, very long paths and
 * coordinates at the limit. */
#include "tests/support/generate.h"
#include "tests/support/judge.h"

#include <math.h>

/* The brute force is slow here, so each start serves many goals, and every index mode. */
static void judge_with_every_index(scene *s, rng *random, int start_count, int goal_count)
{
    trial *t = trial_new(s, (enlsvg_bake_options){.compression = ENLSVG_COMPRESS_NONE});
    opened *files[3] = {t->opened};
    for (uint32_t index = 1; index < 3; index++) {
        enlsvg_bake_result baked;
        enlsvg_bake_options options = {.index = index, .compression = 1};
        assert_status(scene_bake(s, &options, &baked), ENLSVG_OK);
        files[index] = opened_new(baked.bytes, baked.size_bytes, 0);
        assert_status(files[index]->status, ENLSVG_OK);
        enlsvg_bake_free(&baked);
    }
    for (int door = 0; door < s->door_count; door++)
        t->closed[door / 8] |= rng_percent(random, 50) << door % 8;

    spot *ends = zeroed((size_t)start_count * (goal_count + 1), sizeof *ends);
    for (int i = 0; i < start_count * (goal_count + 1); i++)
        ends[i] = brute_pick_start(t->brute, random);
    if (s->door_count)
        trial_apply_doors(t);
    for (int i = 0; i < 3 * start_count; i++) {
        const spot *start = ends + i / 3 * (goal_count + 1), *goals = start + 1;
        t->options.index = i % 3;
        t->opened = files[i % 3];
        t->query = t->opened->query;
        if (s->door_count)
            assert_status(enlsvg_set_doors(t->query, t->closed, t->closed_bytes), ENLSVG_OK);
        for (int k = 0; k < goal_count; k++) {
            judge_path(t, *start, goals[k]);
            judge_path_back(t, *start, goals[k]);
            judge_ray(t, *start, goals[k]);
        }
        judge_many_goals(t, *start, goals, goal_count);
        judge_closest_path(t, *start, brute_pick_anywhere(t->brute, random));
        judge_nearest_free_point(t, brute_pick_anywhere(t->brute, random));
    }
    free(ends);
    opened_free(files[0]);
    opened_free(files[1]);
    trial_free(t);
}

static void medium_map(rng *random, int ramp)
{
    scene *s = generate_any(random, 40 + ramp / 4);
    s->open_gaps = rng_percent(random, 50);
    if (rng_percent(random, 30))
        s->radius = rng_between(random, 1, 128);
    if (rng_percent(random, 40))
        generate_doors(random, s, rng_between(random, 1, 30));
    judge_with_every_index(s, random, 3, 12);
}

TEST(paths_are_shortest_on_medium_maps)
{
    trial_run_seeds(40, medium_map);
}

static void rocky_map(rng *random, int ramp)
{
    judge_with_every_index(generate_rocks(random, 100 + ramp, 200 - ramp), random, 3, 20);
}

TEST(paths_are_shortest_among_large_rocks)
{
    trial_run_seeds(6, rocky_map);
}

/* A bulging diamond, whose stepped wall shows over 2,000 corners at once, with things in it. */
static void great_hall(rng *random, int ramp)
{
    int reach = 750 + ramp;
    scene *s = scene_new(2 * reach, 2 * reach);
    for (int y = 0; y < s->height; y++)
        for (int x = 0; x < s->width; x++)
            scene_fill(s, x, y, 1, 1,
                       pow(fabs(x - reach + 0.5), 1.1) + pow(fabs(y - reach + 0.5), 1.1) >
                           pow(reach, 1.1));
    for (int i = 0; i < 5; i++) {
        int x = rng_between(random, reach / 2, 3 * reach / 2);
        int y = rng_between(random, reach / 2, 3 * reach / 2);
        scene_fill(s, x, y, i % 2 ? 3 : 60, i % 2 ? 60 : 3, true);
    }
    judge_with_every_index(s, random, 1, 40);
}

TEST(a_view_of_thousands_of_corners_fits_the_workspace)
{
    trial_run_seeds(1, great_hall);
}

static void pillar_field(rng *random, int ramp)
{
    judge_with_every_index(generate_noise(random, 150 + ramp, 150, 1), random, 2, 40);
}

TEST(paths_are_shortest_in_a_field_of_pillars)
{
    trial_run_seeds(1, pillar_field);
}

static void longest_strip(rng *random, int ramp)
{
    bool upright = ramp > 1;
    scene *s = upright ? scene_new(9, ENLSVG_MAX_SIDE) : scene_new(ENLSVG_MAX_SIDE, 9);
    s->min_x = -ENLSVG_MAX_ORIGIN;
    s->min_y = ENLSVG_MAX_ORIGIN;
    for (int i = 0; i < 25; i++) {
        int x = rng_below(random, s->width);
        int y = rng_below(random, s->height);
        scene_fill(s, x, y, 3, 3, true);
    }
    judge_with_every_index(s, random, 1, 10);
}

TEST(the_longest_sides_work_at_the_farthest_origins)
{
    trial_run_seeds(2, longest_strip);
}

static opened *bake_without_brute_force(scene *s)
{
    enlsvg_bake_result baked;
    assert_status(scene_bake(s, &(enlsvg_bake_options){0}, &baked), ENLSVG_OK);
    scene_free(s);
    opened *o = opened_new(baked.bytes, baked.size_bytes, 0);
    assert_status(o->status, ENLSVG_OK);
    enlsvg_bake_free(&baked);
    return o;
}

static void expect_path(const opened *o, enlsvg_point goal, size_t count, long double length)
{
    enlsvg_point *points = zeroed(count, sizeof *points);
    size_t got_count;
    double got;
    assert_status(
        enlsvg_find_path(o->query, (enlsvg_point){0, 0}, goal, points, count, &got_count, &got),
        ENLSVG_OK);
    assert_int_equal(got_count, count);
    if (fabsl(got - length) > LENGTH_TOLERANCE)
        fail_msg("got the length %.7f, expected %.7Lf", got, length);
    free(points);
}

TEST(the_largest_map_works)
{
    enum { SIDE = ENLSVG_MAX_SIDE };
    scene *s = scene_new(SIDE, SIDE);
    scene_fill(s, 1, 0, 1, SIDE - 1, true);
    scene_fill(s, SIDE - 2, 1, 1, SIDE - 1, true);
    opened *o = bake_without_brute_force(s);
    expect_path(o, (enlsvg_point){SIDE, SIDE}, 6,
                2 * hypot(1, SIDE - 1) + 2 + hypot(SIDE - 4, SIDE - 2));
    opened_free(o);
}

/* The same rounding error in each of 16,000 slanted steps must still add up to less than 1e-5, and
 * the length is past what 32 bits of whole 256ths can hold. */
TEST(a_very_long_path_keeps_its_precision)
{
    enum { WIDTH = 1201, BENDS = 16000 };
    opened *o = bake_without_brute_force(generate_zigzag(WIDTH, BENDS));
    assert_int_equal(o->info.max_level, BENDS);
    expect_path(o, (enlsvg_point){WIDTH, 2 * BENDS + 1}, 2 * BENDS + 2,
                2 * hypotl(WIDTH - 1, 1) + BENDS + (BENDS - 1) * hypotl(WIDTH - 2, 1));
    opened_free(o);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(paths_are_shortest_on_medium_maps),
        cmocka_unit_test(paths_are_shortest_among_large_rocks),
        cmocka_unit_test(a_view_of_thousands_of_corners_fits_the_workspace),
        cmocka_unit_test(paths_are_shortest_in_a_field_of_pillars),
        cmocka_unit_test(the_longest_sides_work_at_the_farthest_origins),
        cmocka_unit_test(the_largest_map_works),
        cmocka_unit_test(a_very_long_path_keeps_its_precision),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
