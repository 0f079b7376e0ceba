/* Seeded scenes in which units must get past each other, and then stand still. */
#include "tests/crowd/arena.h"
#include "tools/bench/random.h"

enum { SEEDS = 4 };

typedef void scene_filler(arena *a, rng *random);

static double jitter(rng *random)
{
    return rng_below(random, 200) / 1000.0;
}

static void play(wall_test *is_wall, scene_filler *fill, double most_seconds)
{
    for (uint32_t seed = 0; seed < SEEDS; seed++) {
        arena *a = arena_new(is_wall, seed % 2, (enlsvg_bake_source){0});
        fill(a, &(rng){seed});
        arena_settle(a, most_seconds);
        assert_int_equal(arena_count(a, ENLSVG_UNIT_ARRIVED) + arena_count(a, ENLSVG_UNIT_HOLDING),
                         enlsvg_crowd_size(a->crowd));
        assert_true(a->reversals < a->moves / 12);
        arena_free(a);
    }
}

static bool wide_door(int x, int y)
{
    return x == 24 && (y < 22 || y > 25);
}

static bool door(int x, int y)
{
    return x == 24 && y != 23 && y != 24;
}

static bool narrow_door(int x, int y)
{
    return x == 24 && y != 24;
}

static bool hall(int x, int y)
{
    return x >= 17 && x < 31 && y != 23 && y != 24;
}

static bool tunnel(int x, int y)
{
    return x >= 17 && x < 31 && y != 24;
}

static bool crossing(int x, int y)
{
    return (x < 21 || x >= 27) && (y < 21 || y >= 27);
}

static bool dead_end(int x, int y)
{
    return x >= 24 && (y != 24 || x >= 38);
}

static void two_ways(arena *a, rng *random)
{
    for (int i = 0; i < 48; i++) {
        const double x = 14 - floor(i / 12.0) * 1.6 + jitter(random),
                     y = 20 + i / 2 % 6 * 1.6 + jitter(random);
        arena_send(a, i % 2 ? x : 48 - x, y, i % 2 ? 48 - x : x, y);
    }
}

static void mixed_sizes(arena *a, rng *random)
{
    static const double radii[] = {0.1, 0.25, 0.45, 1.2};
    for (int i = 0; i < 48; i++) {
        const double x = 17 - floor(i / 12.0) * 3 + jitter(random), y = 16 + i / 2 % 6 * 3;
        const uint32_t unit = arena_add(
            a, i % 2 ? x : 48 - x, y,
            (enlsvg_unit_options){.radius = radii[rng_below(random, 4)], .weight = 1 + i % 3});
        assert_ok(enlsvg_crowd_go_to(a->crowd, unit, (enlsvg_point){i % 2 ? 48 - x : x, y}));
    }
}

static void four_ways(arena *a, rng *random)
{
    for (int i = 0; i < 80; i++) {
        const double out = 2 + floor(i / 16.0) * 1.5 + jitter(random),
                     across = 21.7 + i / 4 % 4 * 1.5;
        const double from = i % 2 ? out : 48 - out, to = i % 2 ? out + 36 : 12 - out;
        if (i % 4 < 2)
            arena_send(a, from, across, to, across);
        else
            arena_send(a, across, from, across, to);
    }
}

static void in_and_out(arena *a, rng *random)
{
    for (int i = 0; i < 4; i++) {
        arena_send(a, 36.5 - i * 1.2, 24.5, 6 + 2 * i, 10);
        arena_send(a, 21 - i * 1.5, 24 + jitter(random), 37.5 - i * 1.1, 24.5);
    }
}

static void through_idlers(arena *a, rng *random)
{
    for (int i = 0; i < 20; i++)
        arena_add(a, 18 + floor(i / 2.0) * 1.2, 23.5 + i % 2, (enlsvg_unit_options){0});
    arena_send(a, 8, 24 + jitter(random), 44, 24);
}

static void into_a_cup_of_holders(arena *a, rng *random)
{
    for (int i = -9; i <= 9; i++) {
        const uint32_t unit =
            arena_add(a, 24 + 5 * cos(i / 6.0), 24 + 5 * sin(i / 6.0), (enlsvg_unit_options){0});
        assert_ok(enlsvg_crowd_hold(a->crowd, unit));
    }
    for (int i = 0; i < 12; i++)
        arena_send(a, 10 + floor(i / 4.0) * 1.3, 22 + i % 4 * 1.3 + jitter(random), 42, 24);
}

TEST(two_ways_through_doors)
{
    play(door, two_ways, 60);
    play(narrow_door, two_ways, 70);
}

TEST(two_ways_along_passages)
{
    play(hall, two_ways, 70);
    play(tunnel, two_ways, 90);
}

TEST(sizes_and_weights_mix)
{
    play(wide_door, mixed_sizes, 70);
}

TEST(four_streams_cross)
{
    play(crossing, four_ways, 60);
}

TEST(units_swap_places_with_those_in_a_dead_end)
{
    play(dead_end, in_and_out, 120);
}

TEST(idle_units_make_way)
{
    play(hall, through_idlers, 50);
}

TEST(units_go_round_those_that_hold)
{
    play(NULL, into_a_cup_of_holders, 70);
}

TEST(a_group_spreads_round_its_goal)
{
    for (uint32_t seed = 0; seed < SEEDS; seed++) {
        rng random = {seed};
        arena *a = arena_new(NULL, 0, (enlsvg_bake_source){0});
        for (int i = 0; i < 100; i++)
            arena_send(a, 2 + floor(i / 10.0) * 1.4 + jitter(&random), 17 + i % 10 * 1.4, 34, 24);
        arena_settle(a, 45);
        assert_int_equal(arena_count(a, ENLSVG_UNIT_ARRIVED), 100);
        for (uint32_t unit = 0; unit < 100; unit++)
            assert_true(arena_gap(a, unit, 34, 24) < 7);
        arena_free(a);
    }
}

TEST(more_attackers_than_fit_in_range_come_to_rest)
{
    arena *a = arena_new(NULL, 0, (enlsvg_bake_source){0});
    assert_ok(enlsvg_crowd_hold(a->crowd, arena_add(a, 30, 24, (enlsvg_unit_options){0})));
    for (int i = 0; i < 60; i++) {
        const uint32_t unit =
            arena_add(a, 4 + floor(i / 10.0) * 1.4, 17 + i % 10 * 1.4, (enlsvg_unit_options){0});
        assert_ok(enlsvg_crowd_follow(a->crowd, unit, 0, 2.5));
    }
    arena_settle(a, 90);
    assert_in_range(arena_count(a, ENLSVG_UNIT_ARRIVED), 12, 40);
    assert_true(arena_gap(a, 0, 30, 24) == 0);
    arena_free(a);
}

TEST(a_heap_on_one_point_comes_apart)
{
    arena *a = arena_new(NULL, 0, (enlsvg_bake_source){0});
    for (int i = 0; i < ARENA_UNITS; i++)
        arena_add(a, 24, 24, (enlsvg_unit_options){0});
    a->is_lax = true;
    arena_settle(a, 60);
    for (uint32_t unit = 0; unit < ARENA_UNITS; unit++)
        for (uint32_t other = 0; other < unit; other++)
            assert_true(arena_gap(a, unit, a->at[other].x, a->at[other].y) > 0.75);
    arena_free(a);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_ways_through_doors),
        cmocka_unit_test(two_ways_along_passages),
        cmocka_unit_test(sizes_and_weights_mix),
        cmocka_unit_test(four_streams_cross),
        cmocka_unit_test(units_swap_places_with_those_in_a_dead_end),
        cmocka_unit_test(idle_units_make_way),
        cmocka_unit_test(units_go_round_those_that_hold),
        cmocka_unit_test(a_group_spreads_round_its_goal),
        cmocka_unit_test(more_attackers_than_fit_in_range_come_to_rest),
        cmocka_unit_test(a_heap_on_one_point_comes_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
