/* A seeded map with everything at once: tiles or polygons, either rule for gaps, an agent's size,
 * doors, links, obstacles and digging. */
#ifndef ENLSVG_TESTS_GROUND_H
#define ENLSVG_TESTS_GROUND_H

#include "enlsvg_field.h"
#include "enlsvg_links.h"
#include "tests/support/clutter.h"
#include "tests/support/trial.h"

#include <math.h>

enum { MOST_POINTS = 1024, MOST_LINKS = 12 };

typedef struct ground {
    rng *random;
    scene *scene;
    opened *opened;
    opened *thin; /* The same source with no agent and no obstacle, to judge sight on. */
    opened *bare; /* For a still map, the same with no graph. */
    enlsvg_query *query;
    clutter clutter; /* Its set is NULL on a still map. */
    void *workspace;
    uint8_t closed;
    brute *brute; /* NULL unless the map is of tiles alone, with no link or obstacle. */
} ground;

ground *ground_new(rng *random, int ramp);

/* With no link, obstacle or brute force. */
ground *ground_new_still(rng *random, int most_side);

void ground_free(ground *g);

/* On the map, free or not, and often on a corner, a wall or the end of a link. */
enlsvg_point ground_point(const ground *g);

/* By the brute force where there is one, and else by a plain path. INFINITY if there is none. */
double ground_length(const ground *g, enlsvg_point from, enlsvg_point to);

/* The cost of the query's last path, each of whose steps must be a link or a clear line. */
double ground_replay(const ground *g, const enlsvg_point *points, size_t count);

static inline bool same_point(enlsvg_point a, enlsvg_point b)
{
    return a.x == b.x && a.y == b.y;
}

static inline bool is_near(double length, double other)
{
    return length == other || fabs(length - other) < LENGTH_TOLERANCE;
}

#define CHECK(g, condition, ...)                                                                   \
    ((condition) ? (void)0                                                                         \
                 : (void)(scene_print((g)->scene, &(g)->closed, stderr),                           \
                          fprintf(stderr, #condition ": " __VA_ARGS__), fail()))

#endif
