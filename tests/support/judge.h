/* Each of these makes a query, and fails the test unless every output is what the header promises
 * and the brute force finds. */
#ifndef ENLSVG_TESTS_JUDGE_H
#define ENLSVG_TESTS_JUDGE_H

#include "tests/support/trial.h"

/* ---- judge_paths.c */

/* enlsvg_find_path(), also with too little room, and enlsvg_find_length(). */
void judge_path(trial *t, spot start, spot goal);
/* The length from `goal` to `start`, which costs the brute force no new search. */
void judge_path_back(trial *t, spot start, spot goal);
void judge_closest_path(trial *t, spot start, spot goal);
/* enlsvg_find_lengths() and enlsvg_find_nearest_goal(). */
void judge_many_goals(trial *t, spot start, const spot *goals, int goal_count);

/* ---- judge_points.c */

void judge_line_of_sight(trial *t, spot start, spot goal);
void judge_ray(trial *t, spot start, spot goal);
void judge_nearest_free_point(trial *t, spot point);
void judge_same_region(trial *t, spot start, spot goal);
void judge_random_point(trial *t, spot start, uint64_t seed);

/* ---- judge.c */

typedef void pair_judge(trial *t, spot start, spot goal);

/* `start_count` starts, with a few goals each. */
void judge_random_pairs(trial *t, rng *random, int start_count, pair_judge *judge);
/* As above, with many goals in walls and off the map. */
void judge_wild_pairs(trial *t, rng *random, int start_count, pair_judge *judge);
void judge_random_goal_sets(trial *t, rng *random, int start_count);
void judge_every_query(trial *t, rng *random, int start_count);

#endif
