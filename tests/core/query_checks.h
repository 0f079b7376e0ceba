/* One cmocka case for each query, on seeded maps with or without doors, so that a fault in one
 * query does not hide the others. */
#ifndef ENLSVG_TESTS_QUERY_CHECKS_H
#define ENLSVG_TESTS_QUERY_CHECKS_H

#include "tests/support/trial.h"

/* Any family, rule, index and form; a third have a radius. */
trial *random_trial(rng *random, int max_side, int door_count);

/* Returns the number of cases that failed. */
int run_query_checks(int seed_count, int max_doors);

#endif
