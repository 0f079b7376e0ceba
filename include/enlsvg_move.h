/* Agents that move: forgiving ends, sliding, following a path, and what lies within a walk.
 *
 * Every call heeds the query's doors, obstacles and units. Memory and threads are as in enlsvg.h.
 *
 * Positions. enlsvg_move() and enlsvg_advance() keep fractions of the grid's step, down to 2^-25
 * of it. Every call takes their results as free, and on the same side of every wall. For that they
 * may stand up to a step off a slanted wall, and skip a crack too thin to hold a point of the
 * grid. They may be kept as 32-bit floats, wherever those can tell the grid's points apart. */
#ifndef ENLSVG_MOVE_H
#define ENLSVG_MOVE_H

#include "enlsvg.h"

#ifdef __cplusplus
extern "C" {
#endif

/* From now on, a start or goal that is in a wall, a closed door or an obstacle, or off the map, by
 * no more than `distance` stands for a free point against the nearest wall, on that wall's open
 * side. One that only doors or obstacles cover stays on its own side of every wall, as in
 * enlsvg_nearest_free_point(). Paths begin and end there. It is 0 at first, and may be infinite but
 * not negative. A later change of units leaves it as long as it was. */
ENLSVG_API enlsvg_status enlsvg_set_snap_distance(enlsvg_query *query, double distance);

/* Moves from `start` by `step`, of up to 1,000,000 tiles each way. Against a wall only the part of
 * the step along it counts, and past the wall's end all of it does again. A ledge of up to 6 steps
 * of the grid, as rounding leaves in a flush wall of pieces, does not stop it. It takes no link.
 *
 * So one long step ends within 4 steps of the grid of where many short ones do, unless the way
 * comes within 8 of a tight spot: such a ledge, a crack, a pinch, a corner that is sharper than a
 * right angle, or one that is met head on. There a hair's difference can decide which way it goes.
 *
 * ENLSVG_OK  `*end` is set, whether or not a wall was met.
 * ENLSVG_OUTSIDE, ENLSVG_START_BLOCKED
 *            For the start. A step that is too long or not a number is ENLSVG_OUTSIDE too. */
ENLSVG_API enlsvg_status enlsvg_move(enlsvg_query *query, enlsvg_point start, enlsvg_point step,
                                     enlsvg_point *end);

/* ---- Along a path -----------------------------------------------------------------------------
 */

struct enlsvg_link_step; /* enlsvg_links.h */

typedef struct enlsvg_progress {
    enlsvg_point point;
    double length; /* Spent on the way to `point`. */
    uint32_t next; /* The first of the path's points that lies ahead; their count at the end. */
    uint32_t reserved;
} enlsvg_progress;

/* Goes `distance` along a path from its first point. The path cut there is its points before
 * `next`, and then `point`. To follow a path, pass the sum of the distances so far. `distance` may
 * be infinite but not negative.
 *
 * `links` is what enlsvg_path_links() gave for the path, or NULL if `link_count` is 0. A link costs
 * its own cost and is taken whole: with too little left, `point` is its near end.
 *
 * ENLSVG_OK          `*progress` is at the path's end.
 * ENLSVG_PARTIAL     `*progress` is short of it.
 * ENLSVG_OBSTRUCTED  The way from the first point to there is not open, as when an obstacle has
 *                    come or a door or a link has closed. Find a new path from where the agent is.
 * ENLSVG_OUTSIDE     A point of the path is off the map. */
ENLSVG_API enlsvg_status enlsvg_advance(enlsvg_query *query, const enlsvg_point *points,
                                        size_t count, const struct enlsvg_link_step *links,
                                        size_t link_count, double distance,
                                        enlsvg_progress *progress);

/* ---- Within a walk ----------------------------------------------------------------------------
 */

struct enlsvg_obstacles; /* enlsvg_obstacles.h */

/* One thread's workspace for enlsvg_find_range(). It needs no clearing between calls. */
typedef struct enlsvg_range enlsvg_range;

/* The tile (x, y), in any units, and the length of the path to its centre. */
typedef struct enlsvg_range_tile {
    int32_t x, y;
    double length;
} enlsvg_range_tile;

/* A `capacity`, and a `most_tiles`, with which a range of `distance` always fits, wherever it
 * starts and whichever links it takes. It is never more than the map's tiles. 0 if `query` is NULL,
 * or `distance` is negative or not a number. */
ENLSVG_API size_t enlsvg_range_capacity(const enlsvg_query *query, double distance);

/* The size of a workspace for ranges of up to `most_tiles`. `obstacles` is the set that its queries
 * may use, or NULL. 0 if the map is not open, or the size is past this machine's address space. */
ENLSVG_API size_t enlsvg_range_bytes(const enlsvg_map *map,
                                     const struct enlsvg_obstacles *obstacles, size_t most_tiles);

/* Builds a workspace in `memory`, which must then stay in place. */
ENLSVG_API enlsvg_status enlsvg_range_init(const enlsvg_map *map,
                                           const struct enlsvg_obstacles *obstacles,
                                           size_t most_tiles, void *memory, size_t memory_bytes,
                                           enlsvg_range **range);

/* Lists each tile whose centre has a path from `start` of at most `distance`, links included, in no
 * particular order. With an infinite distance that is a distance field. The time follows the ground
 * covered, not the size of the map. Without links, a distance of d tiles holds at most
 * (2d + 1) * (2d + 1) of them; see enlsvg_range_capacity().
 *
 * ENLSVG_OK            `*count` tiles were written.
 * ENLSVG_SHORT_BUFFER  There are more than `capacity`, or than the workspace holds. The content of
 *                      `tiles` is unspecified.
 * ENLSVG_BAD_ARGUMENT  `distance` is negative, or `range` is too small for this map or set.
 * ENLSVG_NEEDS_LINKS, ENLSVG_NEEDS_COSTS, ENLSVG_OUTSIDE, ENLSVG_START_BLOCKED */
ENLSVG_API enlsvg_status enlsvg_find_range(enlsvg_query *query, enlsvg_range *range,
                                           enlsvg_point start, double distance,
                                           enlsvg_range_tile *tiles, size_t capacity,
                                           size_t *count);

/* A point drawn uniformly from those within a walk of `radius`, so never one that is near only
 * through a wall. It takes no link. `*seed` is as for enlsvg_random_point().
 *
 * It tries points of the square about `start`. Where under a hundredth of that is within the walk,
 * it may turn to a smaller square, and so favour nearer points. */
ENLSVG_API enlsvg_status enlsvg_random_point_near(enlsvg_query *query, enlsvg_point start,
                                                  double radius, uint64_t *seed,
                                                  enlsvg_point *point);

/* The straight distance from a free point to the nearest wall, closed door, obstacle or edge of the
 * map. Walls have grown by the agent, so it is the room that its body has. `wall`, which may be
 * NULL, gets a free point against that wall. ENLSVG_NOT_FOUND if none is within `max_distance`,
 * which may be infinite but not negative; or ENLSVG_OUTSIDE or ENLSVG_START_BLOCKED. */
ENLSVG_API enlsvg_status enlsvg_wall_distance(enlsvg_query *query, enlsvg_point point,
                                              double max_distance, double *distance,
                                              enlsvg_point *wall);

#ifdef __cplusplus
}
#endif

#endif
