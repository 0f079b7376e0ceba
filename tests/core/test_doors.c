/* Every query with doors in random states, against the brute force and against a fresh bake. */
#include "tests/core/query_checks.h"
#include "tests/support/generate.h"
#include "tests/support/judge.h"

#include <math.h>

/* The outputs that the header leaves no freedom in, or in which a game would notice a difference.
 */
typedef struct fixed_answers {
    enlsvg_status path, closest, ray;
    double length, closest_length;
    enlsvg_point hit, normal;
} fixed_answers;

static fixed_answers ask(const trial *t, spot start, spot goal)
{
    enlsvg_point from = scene_point(t->scene, start), to = scene_point(t->scene, goal);
    fixed_answers got = {0};
    size_t count;
    got.path = enlsvg_find_length(t->query, from, to, &got.length);
    got.closest =
        enlsvg_find_closest_path(t->query, from, to, NULL, 0, &count, &got.closest_length);
    got.ray = enlsvg_cast_ray(t->query, from, to, &got.hit, &got.normal);
    return got;
}

static void expect_same(const trial *t, const char *what, enlsvg_point got, enlsvg_point fresh)
{
    if (got.x != fresh.x || got.y != fresh.y)
        trial_fail(t, "the %s is (%.19g, %.19g), but (%.19g, %.19g) after a fresh bake", what,
                   got.x, got.y, fresh.x, fresh.y);
}

static void compare_with_fresh_bake(rng *random, int ramp)
{
    trial *t = random_trial(random, 2 + ramp / 3, rng_between(random, 1, 1 + ramp / 4));
    for (int state = 0; state < 2; state++) {
        trial_close_random_doors(t, random);
        trial *fresh = trial_new(scene_with_doors_fixed(t->scene, t->closed), t->options);
        for (int i = 0; i < 40; i++) {
            spot start = brute_pick_start(t->brute, random);
            spot goal = i % 4 ? brute_pick_goal(t->brute, random, start)
                              : brute_pick_anywhere(t->brute, random);
            trial_calling(t, "the comparison with a fresh bake", start, goal);
            fixed_answers got = ask(t, start, goal), expected = ask(fresh, start, goal);
            trial_expect_status(t, got.path, expected.path);
            trial_expect_status(t, got.closest, expected.closest);
            trial_expect_status(t, got.ray, expected.ray);
            trial_expect_length(t, got.length, expected.length);
            trial_expect_length(t, got.closest_length, expected.closest_length);
            expect_same(t, "hit", got.hit, expected.hit);
            expect_same(t, "normal", got.normal, expected.normal);
        }
        trial_free(fresh);
    }
    trial_free(t);
}

TEST(doors_answer_as_a_fresh_bake_does)
{
    trial_run_seeds(300, compare_with_fresh_bake);
}

/* With a door on each tile, one file holds every map of that size: all seams and pinches. */
static void door_on_every_tile(rng *random, int ramp)
{
    scene *s = scene_new(2 + ramp / 25, 2 + ramp / 34);
    s->open_gaps = rng_percent(random, 50);
    s->radius = rng_percent(random, 30) ? 1 + 64 * rng_between(random, 1, 2) : 0;
    for (int i = 0; i < s->width * s->height; i++)
        scene_add_rect(s, (scene_rect){i, i % s->width, i / s->width, 1, 1});
    trial *t = trial_new(s, trial_random_options(random));
    for (int state = 0; state < 25; state++) {
        trial_close_random_doors(t, random);
        judge_every_query(t, random, 2);
    }
    trial_free(t);
}

TEST(a_map_made_of_doors_is_right_in_every_state)
{
    trial_run_seeds(40, door_on_every_tile);
}

static void over_a_thousand_doors(rng *random, int ramp)
{
    scene *s = generate_maze(random, 65, 65, 10 + ramp / 10);
    s->open_gaps = rng_percent(random, 50);
    while (s->door_count < 1100) {
        int x = rng_below(random, s->width);
        int y = rng_below(random, s->height);
        if (!scene_blocked(s, x, y))
            scene_add_rect(s, (scene_rect){s->door_count, x, y, 1, 1});
    }
    trial *t = trial_new(s, trial_random_options(random));
    assert_int_equal(t->opened->info.doors, 1100);
    for (int percent = 2; percent < 40; percent *= 4) {
        for (int door = 0; door < s->door_count; door++)
            t->closed[door / 8] |= rng_percent(random, percent) << door % 8;
        trial_apply_doors(t);
        judge_every_query(t, random, 2);
    }
    trial_free(t);
}

TEST(over_a_thousand_doors_work)
{
    trial_run_seeds(2, over_a_thousand_doors);
}

/* A corridor of twelve tiles, with door i on tile i + 1. */
static trial *corridor_of_doors(void)
{
    scene *s = scene_new(12, 1);
    for (int door = 0; door < 10; door++)
        scene_add_rect(s, (scene_rect){door, door + 1, 0, 1, 1});
    return trial_new(s, (enlsvg_bake_options){0});
}

static double first_wall(enlsvg_query *query)
{
    enlsvg_point hit = {0, 0};
    enlsvg_cast_ray(query, (enlsvg_point){0.5, 0.5}, (enlsvg_point){20, 0.5}, &hit, NULL);
    return hit.x;
}

TEST(the_state_is_copied_and_may_be_short_or_long)
{
    trial *t = corridor_of_doors();
    assert_true(first_wall(t->query) == 12);
    uint8_t closed[4] = {0x00, 0x02, 0xFF, 0xFF};
    assert_status(enlsvg_set_doors(t->query, closed, sizeof closed), ENLSVG_OK);
    closed[0] = 0x08;
    assert_true(first_wall(t->query) == 10);
    assert_status(enlsvg_set_doors(t->query, closed, sizeof closed), ENLSVG_OK);
    assert_true(first_wall(t->query) == 4);

    closed[0] = 0;
    assert_status(enlsvg_set_doors(t->query, closed, 1), ENLSVG_OK);
    assert_true(first_wall(t->query) == 12);
    closed[1] = 0xFC;
    assert_status(enlsvg_set_doors(t->query, closed, sizeof closed), ENLSVG_OK);
    assert_true(first_wall(t->query) == 12);

    assert_status(enlsvg_set_doors(t->query, (uint8_t[]){1}, 1), ENLSVG_OK);
    assert_true(first_wall(t->query) == 1);
    assert_status(enlsvg_set_doors(t->query, NULL, 0), ENLSVG_OK);
    assert_true(first_wall(t->query) == 12);
    trial_free(t);
}

TEST(two_queries_on_one_map_keep_their_own_state)
{
    trial *t = corridor_of_doors();
    assert_status(enlsvg_set_doors(t->query, (uint8_t[]){0x04}, 1), ENLSVG_OK);
    void *workspace;
    enlsvg_query *other = opened_new_query(t->opened, &workspace);
    assert_true(first_wall(other) == 12);
    assert_status(enlsvg_set_doors(other, (uint8_t[]){0x40}, 1), ENLSVG_OK);
    assert_true(first_wall(t->query) == 3);
    assert_true(first_wall(other) == 7);
    free(workspace);
    trial_free(t);
}

static void find_doors_by_name(rng *random, int ramp)
{
    trial *t = random_trial(random, 8, ramp / 4);
    const enlsvg_map *map = &t->opened->map;
    uint32_t door_count = t->scene->door_count, found;
    assert_int_equal(t->opened->info.doors, door_count);
    for (uint32_t door = 0; door <= door_count; door++) {
        char name[16];
        snprintf(name, sizeof name, "door%u", door);
        found = UINT32_MAX;
        assert_status(enlsvg_find_door(map, name, &found),
                      door < door_count ? ENLSVG_OK : ENLSVG_NOT_FOUND);
        assert_int_equal(found, door < door_count ? door : UINT32_MAX);
        if (door < door_count)
            assert_string_equal(enlsvg_door_name(map, door), name);
    }
    assert_null(enlsvg_door_name(map, door_count));
    assert_null(enlsvg_door_name(map, UINT32_MAX));
    assert_status(enlsvg_find_door(map, "door", &found), ENLSVG_NOT_FOUND);
    assert_status(enlsvg_find_door(map, "", &found), ENLSVG_NOT_FOUND);
    trial_free(t);
}

TEST(doors_are_numbered_as_their_names_first_appear)
{
    trial_run_seeds(20, find_doors_by_name);
}

/* Grown doors overlap their neighbours, and most crossings of their outlines are never corners. */
static void building_sites(rng *random, int ramp)
{
    enum { SITES = 12, MARGIN = 2 };
    scene *s = scene_new(SITES + 2 * MARGIN, SITES + 2 * MARGIN);
    s->open_gaps = ramp > 1;
    s->radius = 77;
    for (int door = 0; door < SITES * SITES; door++)
        scene_add_rect(s, (scene_rect){door, MARGIN + door % SITES, MARGIN + door / SITES, 1, 1});
    trial *t = trial_new(s, (enlsvg_bake_options){.compression = ENLSVG_COMPRESS_NONE,
                                                  .max_memory_bytes = 32 << 20});
    for (int state = 0; state < 4; state++) {
        trial_close_random_doors(t, random);
        judge_every_query(t, random, 2);
    }
    trial_free(t);
}

TEST(a_grid_of_doors_with_a_radius_bakes_in_little_memory)
{
    trial_run_seeds(2, building_sites);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(doors_are_numbered_as_their_names_first_appear),
        cmocka_unit_test(the_state_is_copied_and_may_be_short_or_long),
        cmocka_unit_test(two_queries_on_one_map_keep_their_own_state),
        cmocka_unit_test(a_map_made_of_doors_is_right_in_every_state),
        cmocka_unit_test(doors_answer_as_a_fresh_bake_does),
        cmocka_unit_test(over_a_thousand_doors_work),
        cmocka_unit_test(a_grid_of_doors_with_a_radius_bakes_in_little_memory),
    };
    int failed = run_query_checks(300, 8);
    return failed + cmocka_run_group_tests(tests, NULL, NULL);
}
