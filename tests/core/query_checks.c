#include "tests/core/query_checks.h"

#include "tests/support/generate.h"
#include "tests/support/judge.h"

trial *random_trial(rng *random, int max_side, int door_count)
{
    scene *s = generate_any(random, max_side);
    s->open_gaps = rng_percent(random, 50);
    if (rng_percent(random, 33))
        generate_radius(random, s);
    generate_doors(random, s, door_count);
    return trial_new(s, trial_random_options(random));
}

enum { STARTS = 4, DOOR_STATES = 4 };

static void paths(trial *t, rng *random)
{
    judge_random_pairs(t, random, STARTS, judge_path);
}

static void lines_of_sight(trial *t, rng *random)
{
    judge_random_pairs(t, random, 4 * STARTS, judge_line_of_sight);
}

static void rays(trial *t, rng *random)
{
    judge_wild_pairs(t, random, 4 * STARTS, judge_ray);
}

static void regions(trial *t, rng *random)
{
    judge_random_pairs(t, random, STARTS, judge_same_region);
}

static void nearest_free_points(trial *t, rng *random)
{
    for (int i = 0; i < 6 * STARTS; i++)
        judge_nearest_free_point(t, brute_pick_anywhere(t->brute, random));
}

static void closest_paths(trial *t, rng *random)
{
    judge_wild_pairs(t, random, STARTS, judge_closest_path);
}

static void many_goals(trial *t, rng *random)
{
    judge_random_goal_sets(t, random, STARTS);
}

static void random_points(trial *t, rng *random)
{
    for (int i = 0; i < 16 * STARTS; i++) {
        spot start = brute_pick_start(t->brute, random);
        judge_random_point(t, start, rng_next(random));
    }
}

typedef struct query_check {
    const char *name;
    void (*run)(trial *t, rng *random);
} query_check;

static struct {
    const query_check *check;
    int seed_count, max_doors;
} running;

static void check_one_map(rng *random, int ramp)
{
    int doors = running.max_doors ? rng_between(random, 1, 1 + running.max_doors * ramp / 100) : 0;
    trial *t = random_trial(random, 1 + ramp / 7, doors);
    for (int state = 0; state < (doors ? DOOR_STATES : 1); state++) {
        if (doors)
            trial_close_random_doors(t, random);
        running.check->run(t, random);
    }
    trial_free(t);
}

static void run_check(void **state)
{
    running.check = *state;
    trial_run_seeds(running.seed_count, check_one_map);
}

int run_query_checks(int seed_count, int max_doors)
{
    static query_check checks[] = {
        {"paths", paths},
        {"lines_of_sight", lines_of_sight},
        {"rays", rays},
        {"regions", regions},
        {"nearest_free_points", nearest_free_points},
        {"closest_paths", closest_paths},
        {"many_goals", many_goals},
        {"random_points", random_points},
    };
    struct CMUnitTest tests[COUNT_OF(checks)];
    for (int i = 0; i < COUNT_OF(checks); i++)
        tests[i] = (struct CMUnitTest){checks[i].name, run_check, NULL, NULL, &checks[i]};
    running.seed_count = seed_count;
    running.max_doors = max_doors;
    return cmocka_run_group_tests(tests, NULL, NULL);
}
