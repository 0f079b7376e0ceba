/* The rules of movement, written to be plainly right and to share nothing with the product.
 *
 * Every line on which a grown wall can lie cuts the map into cells that are wholly free or wholly
 * blocked. A straight walk is traced through the cells, their sides and their vertices, and a path
 * is found by Dijkstra's algorithm over every pair of corners. */
#ifndef ENLSVG_TESTS_BRUTE_H
#define ENLSVG_TESTS_BRUTE_H

#include "tests/support/scene.h"

enum { BRUTE_X, BRUTE_Y };
enum { NO_REGION = -1 };

typedef struct brute_axis {
    int64_t *lines; /* Rising, from 0 to the map's size. */
    int cell_count; /* One less than the lines. */
} brute_axis;

typedef struct brute {
    brute_axis axes[2];
    bool open_gaps;
    int *regions; /* For each cell; NO_REGION if it is blocked. */
    int region_count;

    spot *corners; /* Where a shortest path may turn. */
    int corner_count;
    spot *pinches;
    int pinch_count;

    /* Remembered between calls of brute_length(). */
    uint8_t *sight;
    double *distances;
    spot start;
} brute;

/* ---- brute_space.c */

/* `closed` is as for enlsvg_set_doors(), or NULL. */
brute *brute_new(const scene *s, const uint8_t *closed);
void brute_free(brute *b);

int brute_cell_region(const brute *b, int column, int row);
bool brute_on_map(const brute *b, spot at);
/* NO_REGION if the point is blocked or off the map. */
int brute_region(const brute *b, spot at);
bool brute_is_closed_pinch(const brute *b, spot at);

/* Where a straight walk ends: at the fraction `part / whole` of its way. */
typedef struct brute_stop {
    bool obstructed;
    int64_t part, whole;
    bool has_wall[2]; /* Whether a wall across that axis faces the walker there. */
} brute_stop;

/* `start` must be free. */
brute_stop brute_walk(const brute *b, spot start, spot goal);

/* ---- brute_search.c */

double brute_distance(spot a, spot b);
int64_t brute_distance_squared(spot a, spot b);

/* OUTSIDE, START_BLOCKED, GOAL_BLOCKED, UNREACHABLE or OK, by the regions. */
enlsvg_status brute_status(const brute *b, spot start, spot goal);

/* In tiles; INFINITY if there is no path. Both ends must be free. Quickest when the start is that
 * of the call before. */
double brute_length(brute *b, spot start, spot goal);

/* Of equals, the least y and then x. False if nothing is free. */
bool brute_nearest_free(const brute *b, spot point, spot *nearest);

/* The reachable point nearest to `goal`; of equals, one with the shortest walk. */
spot brute_closest(brute *b, spot start, spot goal);

/* NULL if the points are a legal walk that turns at each inner one; otherwise what is wrong. */
const char *brute_path_fault(const brute *b, const spot *points, size_t count);

/* ---- brute_pick.c: ends that are likely to find faults. */

/* Mostly free, and often on or just beside a border, a corner or a pinch. */
spot brute_pick_start(const brute *b, rng *random);
/* As a start, but sometimes equal to `start`, level with it, or in line with it and a corner. */
spot brute_pick_goal(const brute *b, rng *random, spot start);
/* Free, blocked, or off the map by up to 1,000,000 tiles. */
spot brute_pick_anywhere(const brute *b, rng *random);

#endif
