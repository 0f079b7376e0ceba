/* Obstacles that a game places in play, on any baked map, with no new bake.
 *
 *     enlsvg_obstacles_bytes()        ask for a size, then enlsvg_obstacles_init()
 *     enlsvg_obstacles_query_bytes()  ask for a size, then enlsvg_use_obstacles(), once a query
 *     enlsvg_add_rectangle(), enlsvg_add_polygon(), enlsvg_remove_obstacle()
 *
 * Every call on such a query then answers as a map would that was baked with the obstacles as
 * walls. They grow by the map's agent, and may touch or overlap walls, doors and each other. Where
 * two outlines cross between points of the grid, an obstacle may be up to four steps larger.
 * The same edits in the same order give the same bits on every machine.
 *
 * Memory is as in enlsvg.h: nothing allocates, and the map is never written to.
 *
 * Threads. Any number of queries may read one set at once. An edit needs the set to itself; the
 * queries see it from their next call on. */
#ifndef ENLSVG_OBSTACLES_H
#define ENLSVG_OBSTACLES_H

#include "enlsvg.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { ENLSVG_MAX_OBSTACLES = 65535, ENLSVG_MAX_OBSTACLE_POINTS = 64 };

/* A set of obstacles, with its own copy of the map's mesh. */
typedef struct enlsvg_obstacles enlsvg_obstacles;

/* Names an obstacle until it is removed. Never 0. */
typedef uint64_t enlsvg_obstacle_id;

/* The size of a set for `most_obstacles` at once, of up to `most_points` each: 4 for rectangles,
 * and never fewer. 0 if the map is not open, or a number or the size is past its limit. */
ENLSVG_API size_t enlsvg_obstacles_bytes(const enlsvg_map *map, uint32_t most_obstacles,
                                         uint32_t most_points);

/* Builds an empty set in `memory`, which must then stay in place, as must the map. */
ENLSVG_API enlsvg_status enlsvg_obstacles_init(const enlsvg_map *map, uint32_t most_obstacles,
                                               uint32_t most_points, void *memory,
                                               size_t memory_bytes, enlsvg_obstacles **set);

/* Sets the units of the obstacles that are added from now on: ENLSVG_UNITS_*. */
ENLSVG_API enlsvg_status enlsvg_set_obstacle_units(enlsvg_obstacles *set, uint32_t units);

/* Adds a convex polygon, which may wind either way and repeat points. `id` may be NULL.
 * After any status but ENLSVG_OK the set holds what it held before.
 *
 * ENLSVG_BAD_SHAPE  It is not convex, has no area once rounded, or has a point that is not a number
 *                   or is more than 256,000,000 steps of the grid off the map: among tiles,
 * 1,000,000 tiles. ENLSVG_FULL       The set has `most_obstacles`, the polygon has more than
 * `most_points` corners, or there is no room for the points at which it crosses other outlines. A
 * set has room for 20 crossings an obstacle, shared among them all. */
ENLSVG_API enlsvg_status enlsvg_add_polygon(enlsvg_obstacles *set, const enlsvg_point *points,
                                            size_t count, enlsvg_obstacle_id *id);

/* As above, for the rectangle from (x, y) to (x + width, y + height). Both sizes are over 0. */
ENLSVG_API enlsvg_status enlsvg_add_rectangle(enlsvg_obstacles *set, double x, double y,
                                              double width, double height, enlsvg_obstacle_id *id);

/* ENLSVG_NOT_FOUND if the obstacle is not in the set. ENLSVG_FULL, and it stays, only if it hides
 * more crossings of the others than there is room for. */
ENLSVG_API enlsvg_status enlsvg_remove_obstacle(enlsvg_obstacles *set, enlsvg_obstacle_id id);

/* Removes them all. */
ENLSVG_API enlsvg_status enlsvg_clear_obstacles(enlsvg_obstacles *set);

/* How many the set holds; 0 for NULL. */
ENLSVG_API uint32_t enlsvg_obstacle_count(const enlsvg_obstacles *set);

/* The size of the further workspace that each query needs to use the set; 0 for NULL. */
ENLSVG_API size_t enlsvg_obstacles_query_bytes(const enlsvg_obstacles *set);

/* Makes the calls that follow on this query heed the set, which must be of the same map. `memory`
 * must stay in place until the query is given another set, or NULL for none. Its doors and other
 * settings stay as they are. */
ENLSVG_API enlsvg_status enlsvg_use_obstacles(enlsvg_query *query, const enlsvg_obstacles *set,
                                              void *memory, size_t memory_bytes);

#ifdef __cplusplus
}
#endif

#endif
