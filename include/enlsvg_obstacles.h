/* A world that changes in play, on any baked map, with no new bake: obstacles, gates and digging.
 *
 *     enlsvg_obstacles_bytes()        ask for a size, then enlsvg_obstacles_init()
 *     enlsvg_obstacles_query_bytes()  ask for a size, then enlsvg_use_obstacles(), once a query
 *     enlsvg_add_rectangle(), enlsvg_add_polygon(), enlsvg_remove_obstacle()
 *
 * Every call on such a query then answers as a map would that was baked with the same changes.
 * Obstacles grow by the map's agent, and may touch or overlap walls, doors and each other.
 *
 * Rounding. What touches when given still touches when placed. An obstacle whose corners are on the
 * grid stays as it is, and one whose sides lie along the axes goes to the nearest grid lines. Any
 * other is rounded outward, by up to about four steps of the grid: among tiles, 1/64 tile. So is
 * one that is hardly thicker than a step, or has a corner on a slanted wall. Where outlines cross
 * between grid points, they bend to the nearest.
 *
 * No trace. The answers follow from what a set holds, not from the edits that led there, and have
 * the same bits on every machine. So you can try a building and take it back.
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

enum { ENLSVG_MAX_OBSTACLES = 65535, ENLSVG_MAX_OBSTACLE_POINTS = 1024, ENLSVG_MAX_MASK_BITS = 16 };

/* A set of obstacles and the ground that they stand on, with a mesh of its own. */
typedef struct enlsvg_obstacles enlsvg_obstacles;

/* Names an obstacle while it is in the set. Never 0, and under 2^53. It follows from the obstacle
 * and the set's first free place, so an old id can only come back for the very same obstacle. */
typedef uint64_t enlsvg_obstacle_id;

/* ---- Making a set -----------------------------------------------------------------------------
 */

/* The size of a set for `most_obstacles` at once, of up to `most_points` each: 4 for rectangles,
 * and never fewer. 0 if the map is not open, or a number or the size is past its limit. Room that
 * is not in use is hardly touched. */
ENLSVG_API size_t enlsvg_obstacles_bytes(const enlsvg_map *map, uint32_t most_obstacles,
                                         uint32_t most_points);

/* Builds an empty set in `memory`, which must then stay in place, as must the map. It takes time in
 * step with the map's corners. */
ENLSVG_API enlsvg_status enlsvg_obstacles_init(const enlsvg_map *map, uint32_t most_obstacles,
                                               uint32_t most_points, void *memory,
                                               size_t memory_bytes, enlsvg_obstacles **set);

/* What a set has room for. This struct grows only at its end. Zero yours, set `struct_bytes` to its
 * size, and fill in what you need. */
typedef struct enlsvg_obstacles_room {
    uint32_t struct_bytes;
    uint32_t most_obstacles; /* At once. Gates count among them. */
    uint32_t most_points;    /* Of one obstacle. Default: 4. */

    /* Points at which outlines cross, shared among them all. The default holds walls of overlapping
     * pieces, a heap of 200 on one spot, and a lattice of 400 fences. */
    uint32_t most_crossings;

    uint32_t mask_bits;        /* Gates may use this many low bits of a mask: one a team, say. */
    uint32_t most_dug_corners; /* Of the outline that digging and filling make. 0: no digging. */
} enlsvg_obstacles_room;

/* As the two calls above, for a set that may also have gates or be dug. Digging on a map with an
 * agent's radius needs a file that was baked with `diggable`; without that the size is as usual,
 * and the second call gives ENLSVG_NOT_DIGGABLE. It gives ENLSVG_FULL if the agent is so wide that
 * the walls, as they grow, cross each other at more than `most_crossings` points. */
ENLSVG_API size_t enlsvg_obstacles_bytes_for(const enlsvg_map *map,
                                             const enlsvg_obstacles_room *room);
ENLSVG_API enlsvg_status enlsvg_obstacles_init_for(const enlsvg_map *map,
                                                   const enlsvg_obstacles_room *room, void *memory,
                                                   size_t memory_bytes, enlsvg_obstacles **set);

/* What to ask for after ENLSVG_FULL: the set's own room, with more of all that it has run out of.
 * Make a set with that, and enlsvg_copy_obstacles() into it. A dig or a load that is many times too
 * large may take a few rounds. */
ENLSVG_API enlsvg_status enlsvg_obstacles_room_needed(const enlsvg_obstacles *set,
                                                      enlsvg_obstacles_room *room);

/* Sets the units of the points that the calls on this set take and give: ENLSVG_UNITS_*. They are
 * tiles at first. If a set takes a polygon before this call, a query in the source's units cannot
 * tell what was meant, and so gives ENLSVG_MIXED_UNITS until it is made. */
ENLSVG_API enlsvg_status enlsvg_set_obstacle_units(enlsvg_obstacles *set, uint32_t units);

/* The size of the further workspace that each query needs to use the set; 0 for NULL. */
ENLSVG_API size_t enlsvg_obstacles_query_bytes(const enlsvg_obstacles *set);

/* Makes the calls that follow on this query heed the set, which must be of the same map. `memory`
 * must stay in place until the query is given another set, or NULL for none. Its doors and other
 * settings stay as they are. It forgets what made its far paths quicker, so call this once. */
ENLSVG_API enlsvg_status enlsvg_use_obstacles(enlsvg_query *query, const enlsvg_obstacles *set,
                                              void *memory, size_t memory_bytes);

/* ---- Obstacles and gates ----------------------------------------------------------------------
 */

/* Adds a simple polygon, convex or not. It may wind either way, and points that repeat or lie along
 * a side do not count. `id` may be NULL. After any status but ENLSVG_OK the set is as it was.
 *
 * ENLSVG_BAD_SHAPE  It crosses or touches itself, has no area, or has a point that is not a number
 *                   or is more than 256,000,000 steps of the grid off the map: 1,000,000 tiles.
 * ENLSVG_FULL       The set has no room for it; see enlsvg_obstacles_room_needed().
 * ENLSVG_TOO_LARGE  It has more than ENLSVG_MAX_OBSTACLE_POINTS corners. */
ENLSVG_API enlsvg_status enlsvg_add_polygon(enlsvg_obstacles *set, const enlsvg_point *points,
                                            size_t count, enlsvg_obstacle_id *id);

/* As above, for the rectangle from (x, y) to (x + width, y + height). Both sizes are over 0. */
ENLSVG_API enlsvg_status enlsvg_add_rectangle(enlsvg_obstacles *set, double x, double y,
                                              double width, double height, enlsvg_obstacle_id *id);

/* The mask of a plain obstacle, and of a query at first. */
#define ENLSVG_MASK_ALL 0xFFFFFFFFU

/* As enlsvg_add_polygon(), for an obstacle that blocks only the queries whose mask shares a bit
 * with `mask`. Give each team's queries a bit, and a gate the bits of the teams that it keeps out.
 * ENLSVG_MASK_ALL makes a plain obstacle, which blocks every query. Any other mask gives
 * ENLSVG_FULL if it needs more than the set's `mask_bits`, and ENLSVG_BAD_ARGUMENT past
 * ENLSVG_MAX_MASK_BITS. */
ENLSVG_API enlsvg_status enlsvg_add_gate(enlsvg_obstacles *set, const enlsvg_point *points,
                                         size_t count, uint32_t mask, enlsvg_obstacle_id *id);

/* Sets the mask of this query, for any set that it uses. With 0 it passes every gate. */
ENLSVG_API enlsvg_status enlsvg_set_mask(enlsvg_query *query, uint32_t mask);

/* Removes an obstacle or a gate. ENLSVG_NOT_FOUND if it is not in the set; nothing else can fail.
 */
ENLSVG_API enlsvg_status enlsvg_remove_obstacle(enlsvg_obstacles *set, enlsvg_obstacle_id id);

/* Removes them all. What was dug stays dug. */
ENLSVG_API enlsvg_status enlsvg_clear_obstacles(enlsvg_obstacles *set);

/* How many the set holds; 0 for NULL. */
ENLSVG_API uint32_t enlsvg_obstacle_count(const enlsvg_obstacles *set);

/* ---- Digging ----------------------------------------------------------------------------------
 */

/* Digging turns all of a polygon that is on the map into floor, and filling turns it into wall. The
 * change is for good, and has no id. Obstacles stand on top of the ground, and stay. The walls that
 * result grow by the map's agent.
 *
 * The polygon and the statuses are as for enlsvg_add_polygon(), and the set needs room for
 * `most_dug_corners`. Corners go to the nearest grid point. Along a slanted side, what is left of
 * the other kind of ground goes too if it is under two steps thick, so polygons that touch are
 * joined. On a map with shapes and no agent's radius, a door covers only what was baked as floor.
 */
ENLSVG_API enlsvg_status enlsvg_dig_polygon(enlsvg_obstacles *set, const enlsvg_point *points,
                                            size_t count);
ENLSVG_API enlsvg_status enlsvg_fill_polygon(enlsvg_obstacles *set, const enlsvg_point *points,
                                             size_t count);
ENLSVG_API enlsvg_status enlsvg_dig_rectangle(enlsvg_obstacles *set, double x, double y,
                                              double width, double height);
ENLSVG_API enlsvg_status enlsvg_fill_rectangle(enlsvg_obstacles *set, double x, double y,
                                               double width, double height);

/* ---- Listing, copying and saving --------------------------------------------------------------
 *
 * A call that fills an array sets `*count`. If that is over `capacity`, it gives
 * ENLSVG_SHORT_BUFFER and the array's content is unspecified. The array may be NULL if `capacity`
 * is 0. */

/* The ids of the obstacles and gates, in the order of their places in the set. */
ENLSVG_API enlsvg_status enlsvg_list_obstacles(const enlsvg_obstacles *set, enlsvg_obstacle_id *ids,
                                               size_t capacity, size_t *count);

/* An obstacle's corners as they were given, to 1/4096 of a step, and its mask. `mask` may be NULL.
 * ENLSVG_NOT_FOUND if it is not in the set. */
ENLSVG_API enlsvg_status enlsvg_get_obstacle(const enlsvg_obstacles *set, enlsvg_obstacle_id id,
                                             enlsvg_point *points, size_t capacity, size_t *count,
                                             uint32_t *mask);

/* In tiles, the floor is on the right of one who goes from `from` to `to` on the screen. */
typedef struct enlsvg_ground_edge {
    enlsvg_point from, to;
} enlsvg_ground_edge;

/* The outline of the ground as it now is, without obstacles or doors. The edges form closed rings,
 * and come in no order. They are the walls as drawn if the set can be dug; otherwise they have
 * already grown by the map's agent. */
ENLSVG_API enlsvg_status enlsvg_list_ground(const enlsvg_obstacles *set, enlsvg_ground_edge *edges,
                                            size_t capacity, size_t *count);

/* Writes what the set holds as portable bytes, which later releases also load; docs/format.md
 * specifies them. Sets that hold the same give the same bytes. `*size_bytes` is the count. */
ENLSVG_API enlsvg_status enlsvg_save_obstacles(const enlsvg_obstacles *set, void *bytes,
                                               size_t capacity, size_t *size_bytes);

/* Makes the set hold what was saved, under the same ids. If it has the same room as the one that
 * was saved, every later edit, id and answer has the same bits as there. Only what differs is
 * edited, so rolling back a few steps is quick. The bytes need no alignment.
 *
 * ENLSVG_NOT_A_SET, ENLSVG_TRUNCATED, ENLSVG_BAD_HASH, ENLSVG_NEWER_VERSION, ENLSVG_OTHER_MAP
 *                 The set is as it was.
 * ENLSVG_FULL     The set has too little room; see enlsvg_obstacles_room_needed().
 * ENLSVG_CORRUPT  The hash matches, but the content makes no sense.
 * After those two the set is as it was or, if the fault showed only on the way, as a new one. */
ENLSVG_API enlsvg_status enlsvg_load_obstacles(enlsvg_obstacles *set, const void *bytes,
                                               size_t size_bytes);

/* As saving `from` and loading that into `to`, with no bytes between. Each keeps its own units. */
ENLSVG_API enlsvg_status enlsvg_copy_obstacles(enlsvg_obstacles *to, const enlsvg_obstacles *from);

/* ---- Baking again -----------------------------------------------------------------------------
 */

/* A map and its set at one moment, for enlsvg_bake_snapshot(). */
typedef struct enlsvg_snapshot enlsvg_snapshot;

/* The size of a snapshot of the set as it now is; 0 for NULL. */
ENLSVG_API size_t enlsvg_snapshot_bytes(const enlsvg_obstacles *set);

/* Takes one in `memory`, which must then stay in place, as must the map. The set may go on
 * changing, or be freed. Both calls only read the set, in time in step with its corners. */
ENLSVG_API enlsvg_status enlsvg_take_snapshot(const enlsvg_obstacles *set, void *memory,
                                              size_t memory_bytes,
                                              const enlsvg_snapshot **snapshot);

#ifdef __cplusplus
}
#endif

#endif
