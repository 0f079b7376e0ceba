#include "tests/support/judge.h"

enum { GOALS_A_START = 6, MOST_GOALS_IN_A_SET = 12 };

static spot pick_goal(const trial *t, rng *random, spot start, int wild_percent)
{
    return rng_percent(random, wild_percent) ? brute_pick_anywhere(t->brute, random)
                                             : brute_pick_goal(t->brute, random, start);
}

static void judge_pairs(trial *t, rng *random, int start_count, int wild_percent, pair_judge *judge)
{
    for (int i = 0; i < start_count; i++) {
        spot start = brute_pick_start(t->brute, random);
        for (int k = 0; k < GOALS_A_START; k++)
            judge(t, start, pick_goal(t, random, start, wild_percent));
    }
}

void judge_random_pairs(trial *t, rng *random, int start_count, pair_judge *judge)
{
    judge_pairs(t, random, start_count, 2, judge);
}

void judge_wild_pairs(trial *t, rng *random, int start_count, pair_judge *judge)
{
    judge_pairs(t, random, start_count, 50, judge);
}

void judge_random_goal_sets(trial *t, rng *random, int start_count)
{
    for (int i = 0; i < start_count; i++) {
        spot start = brute_pick_start(t->brute, random);
        spot goals[MOST_GOALS_IN_A_SET];
        int count = rng_between(random, 0, MOST_GOALS_IN_A_SET);
        for (int k = 0; k < count; k++)
            goals[k] = k > 0 && rng_percent(random, 15) ? goals[rng_below(random, k)]
                                                        : pick_goal(t, random, start, 10);
        judge_many_goals(t, start, goals, count);
    }
}

void judge_every_query(trial *t, rng *random, int start_count)
{
    judge_random_pairs(t, random, start_count, judge_path);
    judge_random_pairs(t, random, start_count, judge_line_of_sight);
    judge_random_pairs(t, random, start_count, judge_same_region);
    judge_wild_pairs(t, random, start_count, judge_ray);
    judge_wild_pairs(t, random, start_count, judge_closest_path);
    judge_random_goal_sets(t, random, start_count);

    for (int i = 0; i < 3 * start_count; i++) {
        judge_nearest_free_point(t, brute_pick_anywhere(t->brute, random));
        spot start = brute_pick_start(t->brute, random);
        judge_random_point(t, start, rng_next(random));
    }
}
