/* What a crowd holds. The units, their routes and the clock are its whole state, and are what is
 * saved. All else is made again each step, or only saves time and changes no result. */
#ifndef ENLSVG_RUNTIME_CROWD_CROWD_H
#define ENLSVG_RUNTIME_CROWD_CROWD_H

#include "enlsvg_crowd.h"
#include "lib/runtime/api/query.h"
#include "lib/runtime/crowd/vectors.h"

enum { ENLSVG_IDLE_RANK = INT32_MAX, ENLSVG_MOST_RETURNS = 3, ENLSVG_NEAR_CORNER_RADII = 24 };

typedef struct enlsvg_crowd_kind {
    enlsvg_query *query;

    /* The floor in which the units' triangles were found. */
    const enlsvg_mesh *mesh;
    uint64_t edition;
} enlsvg_crowd_kind;

/* A unit's place in the grid of neighbours. */
typedef struct enlsvg_grid_entry {
    enlsvg_vec at;
    uint32_t unit, row;
} enlsvg_grid_entry;

enum { ENLSVG_BODY_SIZES = 24, ENLSVG_MOST_LANDINGS = 32 };

typedef struct enlsvg_crowd_grid {
    enlsvg_grid_entry *entries;
    uint32_t *firsts; /* For each bucket, and one more. */
    uint32_t count, mask, pitch;
    uint32_t common_layers; /* Those that all units have. */
    uint32_t level_count;
    struct enlsvg_grid_level {
        uint32_t shift;
        int32_t reach; /* No body of the level gets farther from its entry in this step. */
    } levels[ENLSVG_BODY_SIZES];

    /* Those that have left a link in this step, and so are not yet among the entries. */
    uint32_t landed[ENLSVG_MOST_LANDINGS], landed_count;
} enlsvg_crowd_grid;

struct enlsvg_crowd {
    enlsvg_crowd_clock clock;
    uint32_t capacity;
    uint32_t lowest_free; /* No lower number is. */
    enlsvg_unit *units;
    enlsvg_unit_route *routes;
    uint32_t *triangles; /* Under each unit; ENLSVG_NONE if it has to be looked up. */
    uint64_t *areas;     /* For each bucket of the grid, while groups are measured. */
    enlsvg_crowd_grid grid;
    enlsvg_crowd_kind kinds[ENLSVG_MAX_CROWD_KINDS];
};

static inline enlsvg_query *enlsvg_query_for(const enlsvg_crowd *crowd, const enlsvg_unit *unit)
{
    return crowd->kinds[unit->kind].query;
}

static inline const enlsvg_units *enlsvg_crowd_units(const enlsvg_crowd *crowd)
{
    return &crowd->kinds[0].query->units;
}

static inline bool enlsvg_has_flag(const enlsvg_unit *unit, uint32_t flags)
{
    return (unit->flags & flags) != 0;
}

static inline void enlsvg_set_flag(enlsvg_unit *unit, uint32_t flags, bool is_set)
{
    unit->flags = (uint8_t)(is_set ? unit->flags | flags : unit->flags & ~flags);
}

static inline bool enlsvg_is_on_floor(const enlsvg_unit *unit)
{
    return unit->order != ENLSVG_NO_UNIT && unit->phase <= ENLSVG_PHASE_WALKING;
}

static inline bool enlsvg_is_walking(const enlsvg_unit *unit)
{
    return unit->phase == ENLSVG_PHASE_WALKING;
}

/* Whether two units were sent to one place. */
static inline bool enlsvg_are_grouped(const enlsvg_unit *unit, const enlsvg_unit *other)
{
    return unit->order == other->order &&
           (unit->order == ENLSVG_ORDER_FOLLOW ? unit->leader == other->leader
                                               : enlsvg_same(unit->target, other->target));
}

static inline void enlsvg_stand(enlsvg_unit *unit)
{
    if (enlsvg_is_walking(unit))
        unit->phase = ENLSVG_PHASE_STANDING;
    unit->heading = unit->course = enlsvg_vec_of(0, 0);
    unit->stalled = 0;
}

static inline uint16_t enlsvg_beat_of(const enlsvg_unit *unit)
{
    return (uint16_t)enlsvg_clamped(unit->radius / unit->stride, ENLSVG_LEAST_BEAT, UINT16_MAX);
}

/* A unit looks about it once in so many ticks: about once a beat, and at least once in 8. */
static inline int32_t enlsvg_look_period(const enlsvg_unit *unit)
{
    return unit->beat >= 6 ? 8 : 4;
}

static inline void enlsvg_count_stall(enlsvg_unit *unit)
{
    unit->stalled += unit->stalled < ENLSVG_MOST_TICKS;
}

/* So many of a unit's radii, in steps of the grid. */
static inline int32_t enlsvg_radii_on_grid(const enlsvg_unit *unit, int32_t radii)
{
    return (int32_t)((int64_t)unit->radius * radii / ENLSVG_SUBSTEPS);
}

/* ENLSVG_OK if the crowd has a unit of that number. */
static inline enlsvg_status enlsvg_check_unit(const enlsvg_crowd *crowd, uint32_t number)
{
    if (crowd == NULL)
        return ENLSVG_BAD_ARGUMENT;
    return number < crowd->clock.size && crowd->units[number].order != ENLSVG_NO_UNIT
               ? ENLSVG_OK
               : ENLSVG_NOT_FOUND;
}

/* orders.c: makes a unit find its way afresh, if it has somewhere to go. */
void enlsvg_forget_route(enlsvg_unit *unit);

/* orders.c: for a unit that approaches or follows, how near it must be; and whether it is that
 * near, less a margin. */
int32_t enlsvg_range_wanted(const enlsvg_crowd *crowd, const enlsvg_unit *unit);
bool enlsvg_is_near_target(const enlsvg_crowd *crowd, const enlsvg_unit *unit, int32_t margin);

/* plan.c: finds the units' routes, within each step's budget. */
void enlsvg_plan_routes(enlsvg_crowd *crowd);

/* avoid.c: moves a unit among its neighbours. `speed` is what it wants along its heading. With
 * `looks`, it also looks ahead for others. */
void enlsvg_move_unit(enlsvg_crowd *crowd, uint32_t number, int32_t speed, bool looks);

/* crossing.c: takes units across links. */

/* For a unit at the near end of its route's link. */
void enlsvg_enter_link(enlsvg_crowd *crowd, uint32_t number);

/* For one that is ENLSVG_PHASE_LEAVING_LINK. */
void enlsvg_leave_link(enlsvg_crowd *crowd, uint32_t number);

/* options.c: between the caller's numbers and a unit's. */

/* A number in 2^-bits, and no more than `most`. False for NaN and below zero. */
bool enlsvg_take_ratio(double value, int32_t bits, int32_t most, int32_t *ratio);

/* Changes `unit` even where it fails. */
bool enlsvg_take_options(const enlsvg_crowd *crowd, const enlsvg_unit_options *given,
                         enlsvg_unit *unit);

#endif
