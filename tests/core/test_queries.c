/* Every query against the brute force, on maps without doors. */
#include "tests/core/query_checks.h"
#include "tests/support/generate.h"
#include "tests/support/judge.h"

#include <math.h>

enum { PATCH = TILE / 2, DRAWS_A_PATCH = 200 };

static int patch_of(const scene *s, enlsvg_point point)
{
    int column = (int)fmin((point.x - s->min_x) * 2, 2 * s->width - 1);
    int row = (int)fmin((point.y - s->min_y) * 2, 2 * s->height - 1);
    return row * 2 * s->width + column;
}

/* Pearson's test over quarter tiles. A point on a patch's far border counts for its neighbour,
 * which moves too few of them to matter. */
static void draw_from_one_region(rng *random, int ramp)
{
    scene *s = generate_any(random, 3 + ramp / 12);
    s->open_gaps = rng_percent(random, 50);
    trial *t = trial_new(s, trial_random_options(random));
    spot start = brute_pick_start(t->brute, random);
    trial_calling(t, "enlsvg_random_point", start, start);

    int columns = 2 * s->width, patch_count = columns * 2 * s->height, inside_count = 0;
    bool *inside = zeroed(patch_count, sizeof *inside);
    for (int i = 0; i < patch_count; i++) {
        spot centre = {i % columns * PATCH + PATCH / 2, i / columns * PATCH + PATCH / 2};
        inside[i] = brute_status(t->brute, start, centre) == ENLSVG_OK;
        inside_count += inside[i];
    }
    int *drawn = zeroed(patch_count, sizeof *drawn);
    uint64_t seed = rng_below(random, 3);
    for (int i = 0; i < inside_count * DRAWS_A_PATCH; i++) {
        enlsvg_point point;
        trial_expect_status(t, enlsvg_random_point(t->query, scene_point(s, start), &seed, &point),
                            ENLSVG_OK);
        int patch = patch_of(s, point);
        assert_in_range(patch, 0, patch_count - 1);
        drawn[patch]++;
    }
    double chi_squared = 0;
    for (int i = 0; i < patch_count; i++)
        chi_squared += inside[i] ? pow(drawn[i] - DRAWS_A_PATCH, 2) / DRAWS_A_PATCH : 0;
    if (chi_squared > inside_count + 7 * sqrt(2.0 * inside_count) + 15)
        trial_fail(t, "not uniform: chi squared is %.1f over %d patches", chi_squared,
                   inside_count);
    free(drawn);
    free(inside);
    trial_free(t);
}

TEST(random_points_are_uniform)
{
    trial_run_seeds(40, draw_from_one_region);
}

static void ask_for_hundreds_of_goals(rng *random, int ramp)
{
    spot goals[300];
    trial *t = random_trial(random, 10 + ramp / 4, 3 * rng_below(random, 2));
    trial_close_random_doors(t, random);
    spot start = brute_pick_start(t->brute, random);
    for (int i = 0; i < COUNT_OF(goals); i++)
        goals[i] = brute_pick_start(t->brute, random);
    judge_many_goals(t, start, goals, COUNT_OF(goals));
    trial_free(t);
}

TEST(hundreds_of_goals_fit_the_workspace)
{
    trial_run_seeds(40, ask_for_hundreds_of_goals);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_points_are_uniform),
        cmocka_unit_test(hundreds_of_goals_fit_the_workspace),
    };
    int failed = run_query_checks(700, 0);
    return failed + cmocka_run_group_tests(tests, NULL, NULL);
}
