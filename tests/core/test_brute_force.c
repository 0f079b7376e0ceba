/* The other tests are only as good as the brute force, so it is checked too: on known answers, and
 * against itself on maps that are changed in ways that must not change the answer. */
#include "tests/support/brute.h"
#include "tests/support/generate.h"
#include "tests/support/trial.h"

#include <math.h>

static bool same_length(double a, double b)
{
    return a == b || fabs(a - b) < 1e-9;
}

TEST(it_finds_known_lengths)
{
    const struct {
        const char *rows;
        bool open_gaps;
        int radius;
        spot start, goal;
        double length;
    } cases[] = {
        {"...../..#../.....", false, 0, {128, 320}, {1152, 320}, 1 + 2 * hypot(1.5, 0.25)},
        {".#/#.", false, 0, {128, 128}, {384, 384}, INFINITY},
        {".#/#.", true, 0, {128, 128}, {384, 384}, sqrt(2)},
        {".#/#.", false, 0, {256, 256}, {512, 512}, sqrt(2)},
        {".#/#.", false, 0, {256, 256}, {128, 128}, INFINITY},
        {"#./.#", false, 0, {256, 0}, {256, 256}, INFINITY},
        {".#./.#./...", false, 0, {0, 0}, {768, 0}, 1 + 2 * sqrt(5)},
        {".../.#./.#./...", false, 0, {0, 512}, {768, 512}, 1 + 2 * sqrt(2)},
        {".../#.#/...", false, 128, {384, 128}, {384, 640}, 2},
        {".../#.#/...", false, 129, {384, 128}, {384, 640}, NAN},
        {"...../...../##.##/...../.....", false, 129, {640, 256}, {640, 1024}, INFINITY},
        {".../.#./...", false, 65, {128, 384}, {640, 384}, 1.5 + 2 * hypot(0.25, 0.75)},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        scene *s = scene_parse(cases[i].rows);
        s->open_gaps = cases[i].open_gaps;
        s->radius = cases[i].radius;
        brute *b = brute_new(s, NULL);
        if (isnan(cases[i].length))
            assert_int_equal(brute_status(b, cases[i].start, cases[i].goal), ENLSVG_START_BLOCKED);
        else if (!same_length(brute_length(b, cases[i].start, cases[i].goal), cases[i].length))
            fail_msg("case %d: %f", i, brute_length(b, cases[i].start, cases[i].goal));
        brute_free(b);
        scene_free(s);
    }
}

TEST(it_rejects_bad_paths)
{
    scene *s = scene_parse("..../.#../..#./....");
    brute *b = brute_new(s, NULL);
    assert_null(brute_path_fault(b, (spot[]){{0, 384}, {256, 256}, {1024, 128}}, 3));
    assert_non_null(brute_path_fault(b, (spot[]){{0, 384}, {1024, 384}}, 2));
    assert_non_null(brute_path_fault(b, (spot[]){{0, 256}, {256, 256}, {1024, 256}}, 3));
    assert_non_null(brute_path_fault(b, (spot[]){{0, 384}, {256, 0}, {1024, 128}}, 3));
    assert_non_null(brute_path_fault(b, (spot[]){{384, 640}, {512, 512}, {700, 384}}, 3));
    brute_free(b);
    scene_free(s);
}

/* A radius of a quarter tile is the same as a map four times as fine with walls a tile thicker. */
static scene *finer_with_thicker_walls(const scene *s, int thicker_by)
{
    scene *fine = scene_new(4 * s->width, 4 * s->height);
    fine->open_gaps = s->open_gaps;
    for (int y = -1; y <= s->height; y++)
        for (int x = -1; x <= s->width; x++)
            if (scene_blocked(s, x, y))
                scene_fill(fine, 4 * x - thicker_by, 4 * y - thicker_by, 4 + 2 * thicker_by,
                           4 + 2 * thicker_by, true);
    return fine;
}

static void agree_with_itself(rng *random, int ramp)
{
    scene *s = generate_any(random, 2 + ramp / 10);
    s->open_gaps = rng_percent(random, 50);
    int quarters = rng_below(random, 4);
    s->radius = 1 + quarters * TILE / 4;
    scene *fine = finer_with_thicker_walls(s, quarters);
    brute *b = brute_new(s, NULL), *fine_b = brute_new(fine, NULL);
    for (int i = 0; i < 20; i++) {
        spot start = brute_pick_start(b, random), goal = brute_pick_goal(b, random, start);
        spot fine_start = {4 * start.x, 4 * start.y}, fine_goal = {4 * goal.x, 4 * goal.y};
        enlsvg_status status = brute_status(b, start, goal);
        assert_int_equal(status, brute_status(fine_b, fine_start, fine_goal));
        if (status != ENLSVG_OK && status != ENLSVG_UNREACHABLE)
            continue;
        double length = brute_length(b, start, goal);
        assert_int_equal(isfinite(length) != 0, status == ENLSVG_OK);
        assert_true(same_length(4 * length, brute_length(fine_b, fine_goal, fine_start)));
    }
    brute_free(fine_b);
    brute_free(b);
    scene_free(fine);
    scene_free(s);
}

TEST(it_agrees_with_itself_reversed_and_on_a_finer_grid)
{
    trial_run_seeds(500, agree_with_itself);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_finds_known_lengths),
        cmocka_unit_test(it_rejects_bad_paths),
        cmocka_unit_test(it_agrees_with_itself_reversed_and_on_a_finer_grid),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
