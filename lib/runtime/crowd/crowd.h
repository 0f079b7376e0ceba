/* What a crowd holds. The units, their routes and the clock are its whole state, and are what is
 * saved. All else is made again each step, or only saves time and changes no result. */
#ifndef ENLSVG_RUNTIME_CROWD_CROWD_H
#define ENLSVG_RUNTIME_CROWD_CROWD_H

#include "enlsvg_crowd.h"
#include "lib/runtime/api/query.h"
#include "lib/runtime/crowd/vectors.h"

typedef enum enlsvg_order {
    ENLSVG_NO_UNIT,
    ENLSVG_ORDER_IDLE,
    ENLSVG_ORDER_HOLD,
    ENLSVG_ORDER_GO,
    ENLSVG_ORDER_APPROACH,
    ENLSVG_ORDER_FOLLOW
} enlsvg_order;

typedef enum enlsvg_phase {
    ENLSVG_PHASE_STANDING,
    ENLSVG_PHASE_WALKING,
    ENLSVG_PHASE_ON_LINK,     /* Until the game lets it go on. */
    ENLSVG_PHASE_LEAVING_LINK /* Until there is room at the far end. */
} enlsvg_phase;

/* Beside ENLSVG_UNIT_WAITS_AT_LINKS. */
enum {
    ENLSVG_NEEDS_ROUTE = 2,
    ENLSVG_HAS_NO_WAY = 4,
    ENLSVG_HAS_SETTLED = 8, /* It stands at its route's end, or as near as others let it. */
    ENLSVG_WAS_FOLLOWED = 16,
    ENLSVG_ALL_UNIT_FLAGS = 31
};

enum {
    ENLSVG_MOST_TICKS = 1 << 24, /* Counts of steps stop here. */
    ENLSVG_MOST_BEAT = 1 << 16,
    ENLSVG_MOST_RANGE = 3 << 29, /* Over the diagonal of any map. */
    ENLSVG_MOST_WAY = 1 << 29,   /* In steps of the grid. */
    ENLSVG_WEIGHT_ONE = 1 << 10,
    ENLSVG_MOST_WEIGHT = 1000000 * ENLSVG_WEIGHT_ONE,
    ENLSVG_BUDGET_ONE = 1 << 8,
    ENLSVG_ENDLESS_BUDGET = 1 << 30,
    ENLSVG_SECOND_BITS = 26
};

/* What its neighbours read comes first. */
typedef struct enlsvg_unit {
    enlsvg_vec at, velocity;
    enlsvg_vec heading; /* The direction of its next corner; zero unless it walks. */
    int32_t radius;
    int32_t rank; /* The lower has the right of way. */
    int32_t weight;
    uint32_t layers;
    uint8_t order, phase, flags, kind;
    enlsvg_vec target; /* On the grid. */
    int32_t stride;    /* The top speed, on the ground where it stands. */

    enlsvg_vec corner; /* The one that it heads for, on the grid. */
    enlsvg_vec swerve; /* What it adds to its velocity, to miss those ahead. */
    int32_t rest;      /* Of the way beyond `corner`, in steps of the grid. */
    int32_t top_stride, acceleration;
    int32_t beat;    /* The steps in which it goes a radius. Its patience is counted in these. */
    int32_t best;    /* The least that it has had to go. */
    int32_t stalled; /* Steps since then. */
    int32_t meek;    /* Steps for which it still gives way to all. */
    int32_t room;    /* The radius that its group's settled units fill. */
    int32_t range;
    uint32_t leader;
    uint32_t planned; /* The tick of its last search. */
    uint32_t spare;
} enlsvg_unit;

enum { ENLSVG_ROUTE_POINTS = 13 };

typedef enum enlsvg_route_end { ENLSVG_AT_GOAL, ENLSVG_AT_CUT, ENLSVG_AT_LINK } enlsvg_route_end;

/* The first points of a unit's path, on the grid. */
typedef struct enlsvg_unit_route {
    enlsvg_vec points[ENLSVG_ROUTE_POINTS];
    enlsvg_vec aim;  /* The target for which it was found. */
    int32_t length;  /* From the last point on, in steps of the grid. */
    uint32_t link;   /* Twice the link's number, plus the end at which it is left. */
    uint32_t search; /* The tick at which it was found. */
    uint8_t count, next, end, spare;
} enlsvg_unit_route;

typedef struct enlsvg_crowd_kind {
    enlsvg_query *query;

    /* The floor in which the units' triangles were found. */
    const enlsvg_mesh *mesh;
    uint64_t edition;
} enlsvg_crowd_kind;

typedef struct enlsvg_crowd_clock {
    uint32_t step_time; /* In 2^-ENLSVG_SECOND_BITS seconds. */
    uint32_t budget;
    uint32_t size, tick;
    uint32_t next_search, next_refresh; /* The units whose turn it is. */
    uint32_t debt;                      /* By how much the last step passed its budget. */
} enlsvg_crowd_clock;

/* A unit's place in the grid of neighbours. */
typedef struct enlsvg_grid_entry {
    enlsvg_vec at;
    uint32_t unit, row;
} enlsvg_grid_entry;

enum { ENLSVG_BODY_SIZES = 14, ENLSVG_MOST_LANDINGS = 32 };

typedef struct enlsvg_crowd_grid {
    enlsvg_grid_entry *entries;
    uint32_t *firsts; /* For each bucket, and one more. */
    uint32_t count, mask, pitch;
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
    uint32_t capacity, kind_count;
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
    return unit->order == other->order && enlsvg_same(unit->target, other->target);
}

static inline void enlsvg_stand(enlsvg_unit *unit)
{
    if (enlsvg_is_walking(unit))
        unit->phase = ENLSVG_PHASE_STANDING;
    unit->heading = enlsvg_vec_of(0, 0);
    unit->stalled = unit->meek = 0;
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

/* orders.c: whether a unit that approaches or follows is near enough. */
bool enlsvg_is_near_goal(const enlsvg_crowd *crowd, const enlsvg_unit *unit);

#endif
