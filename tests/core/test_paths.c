/* Shortest paths on thousands of seeded maps, against the brute force. */
#include "tests/support/generate.h"
#include "tests/support/judge.h"

static void judge_paths_on(scene *s, enlsvg_bake_options options, rng *random)
{
    trial *t = trial_new(s, options);
    if ((int)t->opened->info.regions != t->brute->region_count)
        trial_fail(t, "%u regions, expected %d", t->opened->info.regions, t->brute->region_count);
    judge_random_pairs(t, random, 6, judge_path);
    trial_free(t);
}

static const enlsvg_bake_options plain = {
    .index = ENLSVG_BAKE_INDEX_OFF, .compression = ENLSVG_COMPRESS_NONE, .jobs = 1};

static void closed_gaps(rng *random, int ramp)
{
    judge_paths_on(generate_any(random, 1 + ramp / 5), plain, random);
}

TEST(paths_are_shortest_with_closed_gaps)
{
    trial_run_seeds(1500, closed_gaps);
}

static void open_gaps(rng *random, int ramp)
{
    scene *s = generate_any(random, 1 + ramp / 5);
    s->open_gaps = true;
    judge_paths_on(s, plain, random);
}

TEST(paths_are_shortest_with_open_gaps)
{
    trial_run_seeds(1500, open_gaps);
}

static void with_radius(rng *random, int ramp)
{
    scene *s = generate_any(random, 2 + ramp / 7);
    s->open_gaps = rng_percent(random, 50);
    generate_radius(random, s);
    judge_paths_on(s, trial_random_options(random), random);
}

TEST(paths_are_shortest_for_an_agent_with_a_radius)
{
    trial_run_seeds(1000, with_radius);
}

static int files_by_index[3][2];

static void in_any_form(rng *random, int ramp)
{
    scene *s = generate_any(random, 4 + ramp / 4);
    s->open_gaps = rng_percent(random, 50);
    trial *t = trial_new(s, trial_random_options(random));
    assert_in_range(t->opened->info.index, 0, 2);
    files_by_index[t->opened->info.index][t->opened->buffer != NULL]++;
    judge_random_pairs(t, random, 6, judge_path);
    trial_free(t);
}

TEST(paths_are_shortest_with_every_index_stored_and_compressed)
{
    trial_run_seeds(1200, in_any_form);
    for (int index = 0; index < 3 && trial_runs_every_seed(); index++)
        for (int compressed = 0; compressed < 2; compressed++)
            if (files_by_index[index][compressed] < 30)
                fail_msg("only %d files had index %d, compressed %d",
                         files_by_index[index][compressed], index, compressed);
}

static void judge_every_pair(trial *t, int step)
{
    int columns = t->scene->width * TILE / step + 1, rows = t->scene->height * TILE / step + 1;
    for (int from = 0; from < columns * rows; from++)
        for (int to = 0; to < columns * rows; to++)
            judge_path(t, (spot){from % columns * step, from / columns * step},
                       (spot){to % columns * step, to / columns * step});
}

static void judge_every_map(int width, int height, int step)
{
    int tiles = width * height;
    for (int bits = 0; bits < 2 << tiles; bits++) {
        scene *s = scene_new(width, height);
        for (int i = 0; i < tiles; i++)
            s->tiles[i] = bits >> i & 1;
        s->open_gaps = bits >> tiles;
        trial *t = trial_new(s, plain);
        judge_every_pair(t, step);
        trial_free(t);
    }
}

TEST(every_tiny_map_is_right_between_all_corners_borders_and_centres)
{
    judge_every_map(1, 1, TILE / 2);
    judge_every_map(2, 2, TILE / 2);
    judge_every_map(3, 2, TILE / 2);
    judge_every_map(3, 3, TILE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_tiny_map_is_right_between_all_corners_borders_and_centres),
        cmocka_unit_test(paths_are_shortest_with_closed_gaps),
        cmocka_unit_test(paths_are_shortest_with_open_gaps),
        cmocka_unit_test(paths_are_shortest_for_an_agent_with_a_radius),
        cmocka_unit_test(paths_are_shortest_with_every_index_stored_and_compressed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
