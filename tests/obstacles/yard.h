/* A given map with a set in use, for tests that place their obstacles one by one. */
#ifndef ENLSVG_TESTS_YARD_H
#define ENLSVG_TESTS_YARD_H

#include "tests/support/clutter.h"
#include "tests/support/opened.h"
#include "tests/support/scene.h"

typedef struct yard {
    opened *opened;
    enlsvg_query *query;
    enlsvg_obstacles *set;
    void *workspace;
} yard;

/* Stored, with no index. */
opened *yard_bake(const scene *s);

/* Takes the scene. */
yard yard_new(scene *s, uint32_t most_obstacles, uint32_t most_points);
yard yard_from(const enlsvg_bake_source *source, const enlsvg_bake_options *options,
               enlsvg_obstacles_room room);

/* Moves what the set holds to a new one, with the room that it asks for. */
void yard_grow(yard *y);
void yard_free(yard *y);

enlsvg_obstacle_id yard_add(const yard *y, double left, double top, double width, double height);

/* The path's length, or minus the status. */
double yard_walk(const yard *y, double start_x, double start_y, double goal_x, double goal_y);
#define assert_walk(got, expected) assert_float_equal(got, expected, 1e-5)

/* A hash of the bits of the answers to seeded questions of every kind. It allocates nothing and
 * fails no test. */
uint64_t yard_digest(enlsvg_query *query, const enlsvg_info *info, int rounds);

/* Seeded paths have the same statuses and lengths on both. Returns how many there were. */
int yard_compare(enlsvg_query *query, enlsvg_query *expected, const enlsvg_info *info, int count);

#endif
