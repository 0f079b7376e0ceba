/* Crowds: units that find their own paths, keep apart, get through doors and then stand still.
 *
 *     enlsvg_crowd_bytes()   ask for a size, then enlsvg_crowd_init()
 *     enlsvg_crowd_add()     and give orders, such as enlsvg_crowd_go_to()
 *     enlsvg_crowd_step()    once a tick; then enlsvg_crowd_read()
 *
 * A crowd has a query for each kind of agent, and heeds its doors, obstacles, links and costs.
 * Change them between steps as you like: the units notice. No unit enters or passes a wall, however
 * it is pushed, and one that a building or a door lands on comes out on its own side.
 *
 * Bodies are discs. Walking never presses two together by more than 15% of the sum of their radii.
 * Those that are put down closer than that move apart.
 *
 * Points, lengths and speeds are in the units of the first query, and times are in seconds. Every
 * call takes a unit's position as free, as it does those of enlsvg_move().
 *
 * The same calls in the same order give the same bits on every machine. Memory is as in enlsvg.h.
 * A crowd and its queries serve one thread at a time; between steps the queries are yours to use.
 *
 * Every call that takes a unit gives ENLSVG_NOT_FOUND if the crowd has none of that number. After
 * any status but ENLSVG_OK the crowd is as it was. */
#ifndef ENLSVG_CROWD_H
#define ENLSVG_CROWD_H

#include "enlsvg.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { ENLSVG_MAX_CROWD_UNITS = 1 << 20, ENLSVG_MAX_CROWD_KINDS = 64 };

typedef struct enlsvg_crowd enlsvg_crowd;

/* The size of a crowd of up to `most_units`; 0 if that is 0 or past its limit. */
ENLSVG_API size_t enlsvg_crowd_bytes(uint32_t most_units);

/* Builds an empty crowd in `memory`, which must then stay in place, as must the queries. A unit of
 * kind k walks by `queries[k]`: give one for each agent of a file, or for each team that has its
 * own doors. The array is copied. A step lasts `step_seconds`, from 0.001 to 10.
 *
 * ENLSVG_BAD_ARGUMENT  A number is past its limit, or the queries' maps are not on one grid.
 * ENLSVG_NEEDS_LINKS, ENLSVG_NEEDS_COSTS
 *                      A query could not find paths. */
ENLSVG_API enlsvg_status enlsvg_crowd_init(enlsvg_query *const *queries, uint32_t kind_count,
                                           uint32_t most_units, double step_seconds, void *memory,
                                           size_t memory_bytes, enlsvg_crowd **crowd);

/* ---- Units ------------------------------------------------------------------------------------
 */

enum {
    /* At a link the unit waits for enlsvg_crowd_cross_link(). Otherwise it crosses at once. */
    ENLSVG_UNIT_WAITS_AT_LINKS = 1
};

/* It grows only at its end. Set `struct_bytes` to the size of yours; 0 elsewhere is the default.
 * No number may be negative. The radius is at most 2^20 steps of the grid, and the way made in one
 * step of time at most 2^18: among tiles, 4,096 and 1,024 tiles. */
typedef struct enlsvg_unit_options {
    uint32_t struct_bytes;
    uint32_t kind;

    /* The default is the agent's radius or, if the map was baked with none, a quarter of a tile.
     * Walls keep off the agent that was baked, whatever this says. */
    double radius;

    /* The top speed, on ground that costs 1. The default is four radii a second. On other ground it
     * is divided by the cost. */
    double speed;

    /* The default reaches the top speed in the time that it takes to go a radius, or three steps if
     * that is longer. A unit stops short of a wall or a body whatever this says. */
    double acceleration;

    double weight;   /* Up to 1,000,000; the default is 1. The lighter gives way. */
    uint32_t layers; /* Units meet only if they share a bit, as fliers do not. The default is 1. */
    uint32_t flags;  /* ENLSVG_UNIT_WAITS_AT_LINKS, or 0. */
} enlsvg_unit_options;

/* Adds an idle unit, at the nearest free point if `point` is blocked. `options` may be NULL, and so
 * may `unit`. That gets the lowest number that no other unit has, so numbers can index your arrays.
 *
 * ENLSVG_FULL           The crowd has `most_units`.
 * ENLSVG_OUTSIDE        The point is off the map.
 * ENLSVG_START_BLOCKED  There is no free point for it. */
ENLSVG_API enlsvg_status enlsvg_crowd_add(enlsvg_crowd *crowd, enlsvg_point point,
                                          const enlsvg_unit_options *options, uint32_t *unit);

/* Those that followed it stop. */
ENLSVG_API enlsvg_status enlsvg_crowd_remove(enlsvg_crowd *crowd, uint32_t unit);

/* A unit's options, with the defaults filled in and as the crowd rounded them. */
ENLSVG_API enlsvg_status enlsvg_crowd_get_options(const enlsvg_crowd *crowd, uint32_t unit,
                                                  enlsvg_unit_options *options);

/* Replaces all of a unit's options. It keeps its order. */
ENLSVG_API enlsvg_status enlsvg_crowd_set_options(enlsvg_crowd *crowd, uint32_t unit,
                                                  const enlsvg_unit_options *options);

/* Puts a unit somewhere else, as enlsvg_crowd_add() would. It keeps its order. */
ENLSVG_API enlsvg_status enlsvg_crowd_place(enlsvg_crowd *crowd, uint32_t unit, enlsvg_point point);

/* ---- Orders -----------------------------------------------------------------------------------
 */

/* An order replaces the last one, and costs no search until the next step. Repeating it changes
 * nothing. A goal or a target may be blocked. One that is off the map stands for the nearest point
 * of its edge, and past 1,000,000 tiles is ENLSVG_OUTSIDE. */

/* Units with the very same goal are a group: they share searches, spread round the goal and stop.
 * A unit that has arrived makes way as an idle one does. When the others have passed it goes back
 * to its place, the first three times, and counts as arrived all the while. */
ENLSVG_API enlsvg_status enlsvg_crowd_go_to(enlsvg_crowd *crowd, uint32_t unit, enlsvg_point goal);

/* Gets the unit's centre within a straight distance of the target, and keeps it there. If the
 * target moves, call again, as often as every step. */
ENLSVG_API enlsvg_status enlsvg_crowd_approach(enlsvg_crowd *crowd, uint32_t unit,
                                               enlsvg_point target, double range);

/* As above, for the centre of another unit, wherever that goes. Bodies that touch are in range. */
ENLSVG_API enlsvg_status enlsvg_crowd_follow(enlsvg_crowd *crowd, uint32_t unit, uint32_t target,
                                             double range);

/* Makes the unit idle: it stands, but makes way for others. */
ENLSVG_API enlsvg_status enlsvg_crowd_stop(enlsvg_crowd *crowd, uint32_t unit);

/* Makes the unit hold its ground: no other moves it. Others go round it where they can, and
 * otherwise wait, as paths know of walls alone. */
ENLSVG_API enlsvg_status enlsvg_crowd_hold(enlsvg_crowd *crowd, uint32_t unit);

/* ---- Stepping ---------------------------------------------------------------------------------
 */

/* A status other than ENLSVG_OK is that of a query which cannot find paths, and nothing has moved.
 */
ENLSVG_API enlsvg_status enlsvg_crowd_step(enlsvg_crowd *crowd);

/* Scales how much each step may search; units whose turn has not come wait. With 1, as at first,
 * searching takes about as long at most as moving all the units. It is from 0.01 to infinite. The
 * budget counts the paths that are found, not the clock, so results stay the same everywhere. */
ENLSVG_API enlsvg_status enlsvg_crowd_set_budget(enlsvg_crowd *crowd, double budget);

/* The numbers are fixed for good. */
typedef uint8_t enlsvg_unit_state;
enum {
    ENLSVG_UNIT_ABSENT = 0,  /* No unit has this number. */
    ENLSVG_UNIT_ARRIVED = 1, /* It is idle, or in range of its target. */
    ENLSVG_UNIT_MOVING = 2,
    ENLSVG_UNIT_WAITING = 3, /* For its path, or for others to get out of its way. */
    ENLSVG_UNIT_NO_WAY = 4,  /* It goes as near as it can, and goes on if a way opens. */
    ENLSVG_UNIT_HOLDING = 5,
    ENLSVG_UNIT_AT_LINK = 6 /* It waits for enlsvg_crowd_cross_link(), and is in nobody's way. */
};

/* A constant word for the state, such as "no-way"; "unknown" for a number without one. */
ENLSVG_API const char *enlsvg_unit_state_name(enlsvg_unit_state state);

/* One more than the highest number that a unit has; 0 for an empty crowd or NULL. */
ENLSVG_API uint32_t enlsvg_crowd_size(const enlsvg_crowd *crowd);

/* Describes the `count` units from number `first` on. Any array may be NULL. A velocity is that of
 * the last step. Numbers without a unit get zeros. */
ENLSVG_API enlsvg_status enlsvg_crowd_read(const enlsvg_crowd *crowd, uint32_t first,
                                           uint32_t count, enlsvg_point *positions,
                                           enlsvg_point *velocities, enlsvg_unit_state *states);

/* For a unit that is ENLSVG_UNIT_AT_LINK, the link's number and its far end; ENLSVG_NOT_FOUND for
 * others. Either output may be NULL. */
ENLSVG_API enlsvg_status enlsvg_crowd_get_link(const enlsvg_crowd *crowd, uint32_t unit,
                                               uint32_t *link, enlsvg_point *far_end);

/* Call it when your animation is over: the unit comes out at the far end as soon as there is room.
 * ENLSVG_NOT_FOUND unless it is ENLSVG_UNIT_AT_LINK. */
ENLSVG_API enlsvg_status enlsvg_crowd_cross_link(enlsvg_crowd *crowd, uint32_t unit);

/* ---- Saving and rolling back ------------------------------------------------------------------
 */

/* Writes the units, their orders and the budget as portable bytes, which later releases also load;
 * docs/format.md specifies them. Doors and obstacles are not among them. `*size_bytes` is their
 * count, also after ENLSVG_SHORT_BUFFER. `bytes` may be NULL if `capacity` is 0. */
ENLSVG_API enlsvg_status enlsvg_crowd_save(const enlsvg_crowd *crowd, void *bytes, size_t capacity,
                                           size_t *size_bytes);

/* Makes the crowd hold what was saved. With the doors and obstacles as they were too, in whichever
 * order you restore them, one release then goes on with the same bits as if nothing had happened.
 * Every byte is verified, and none needs alignment.
 *
 * ENLSVG_FULL          A unit's number is past `most_units`.
 * ENLSVG_OTHER_MAP     The crowd that was saved had other maps, or another number of kinds.
 * ENLSVG_BAD_ARGUMENT  It had another `step_seconds`.
 * ENLSVG_NOT_A_CROWD, ENLSVG_TRUNCATED, ENLSVG_BAD_HASH, ENLSVG_NEWER_VERSION, ENLSVG_CORRUPT */
ENLSVG_API enlsvg_status enlsvg_crowd_load(enlsvg_crowd *crowd, const void *bytes,
                                           size_t size_bytes);

#ifdef __cplusplus
}
#endif

#endif
