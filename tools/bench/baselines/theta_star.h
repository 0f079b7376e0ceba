/* Basic Theta* (Nash, Daniel, Koenig and Felner, 2007): A* over the grid's vertices, in which a
 * vertex takes its neighbour's parent whenever it can see it. Not exact. */
#ifndef ENLSVG_BENCH_THETA_STAR_H
#define ENLSVG_BENCH_THETA_STAR_H

#include "tools/bench/baselines/sight.h"

typedef struct theta_star theta_star;

theta_star *theta_star_new(const sight *s);
void theta_star_free(theta_star *t);

/* The length, or -1 if there is no path. */
double theta_star_walk(theta_star *t, trip ends);

#endif
