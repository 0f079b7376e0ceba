/* A map of tiles with a set of obstacles and a crowd on it. Every step is checked: no unit is
 * blocked, too fast or pressed too far into another. */
#ifndef ENLSVG_TESTS_ARENA_H
#define ENLSVG_TESTS_ARENA_H

#include "enlsvg_bake.h"
#include "enlsvg_owned.h"
#include "tests/support/testing.h"

#include <math.h>

enum { ARENA_SIDE = 48, ARENA_UNITS = 128, ARENA_RATE = 30 };

#define ARENA_SPEED 2.0

typedef struct arena {
    enlsvg_bake_result file;
    enlsvg_owned_map *map;
    enlsvg_owned_query *owned_query;
    enlsvg_owned_obstacles *owned_set;
    enlsvg_owned_crowd *owned_crowd;
    enlsvg_query *query;
    enlsvg_obstacles *set;
    enlsvg_crowd *crowd;

    bool is_lax; /* Units may jump and overlap, as when a building lands on them. */
    double radii[ARENA_UNITS];
    enlsvg_point at[ARENA_UNITS], velocities[ARENA_UNITS];
    enlsvg_unit_state states[ARENA_UNITS];
    long moves, reversals;
} arena;

typedef bool wall_test(int x, int y);

/* `extras` may give doors, links, costs and a frame. The agent's radius is 0.45. */
arena *arena_new(wall_test *is_wall, uint32_t agent_shape, enlsvg_bake_source extras);
void arena_free(arena *a);

/* The speed defaults to ARENA_SPEED. */
uint32_t arena_add(arena *a, double x, double y, enlsvg_unit_options options);
uint32_t arena_send(arena *a, double x, double y, double goal_x, double goal_y);

void arena_run(arena *a, double seconds);

/* Runs until all have stood still for a while, which must begin within so many seconds. Returns
 * when it began. */
double arena_settle(arena *a, double most_seconds);

uint32_t arena_count(const arena *a, enlsvg_unit_state state);

static inline double arena_gap(const arena *a, uint32_t unit, double x, double y)
{
    return hypot(a->at[unit].x - x, a->at[unit].y - y);
}

#define assert_state(a, unit, expected)                                                            \
    assert_string_equal(enlsvg_unit_state_name((a)->states[unit]), expected)

#define assert_ok(call) assert_status(call, ENLSVG_OK)

#endif
