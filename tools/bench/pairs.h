/* Queries as a game asks them: between any free points, mostly short, and never the same twice. */
#ifndef ENLSVG_BENCH_PAIRS_H
#define ENLSVG_BENCH_PAIRS_H

#include "tools/bench/product.h"

/* How many tiles the goal may be from the start, in x and in y. */
typedef enum pair_reach { REACH_NEAR = 16, REACH_MIDDLE = 64, REACH_FAR = 0 } pair_reach;

/* Seeded pairs in the region of `home`. Far ones are uniform. The others are out of each other's
 * sight, since a straight line needs no search. NULL if the map has too few; else from malloc(). */
pair *pairs_pick(const product *p, enlsvg_point home, pair_reach reach, size_t count);

/* For time_once(): walk_pair() finds a pair's path, and keeps its length if `lengths` is set. */
typedef struct pair_walks {
    const product *product;
    const pair *pairs;
    double *lengths;
} pair_walks;

timed_call walk_pair;

#endif
