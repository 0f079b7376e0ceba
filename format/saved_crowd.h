/* A saved crowd: this header, each unit, and each unit's route. docs/format.md is the
 * specification. Every field is little-endian. A crowd in memory holds the very same records.
 *
 * Positions, lengths and velocities are in substeps, 2^-7 of a step of the grid, so that the
 * largest map fits in 30 bits. A tick is one step of time, and velocities are for one. */
#ifndef ENLSVG_FORMAT_SAVED_CROWD_H
#define ENLSVG_FORMAT_SAVED_CROWD_H

#include "format/geometry.h"
#include "format/layout.h"

#define ENLSVG_CROWD_MAGIC "\211ENLCRW\n"

enum { ENLSVG_CROWD_VERSION = 1, ENLSVG_CROWD_HASHED_FROM = 24 };

enum {
    ENLSVG_SUBSTEP_BITS = 7,
    ENLSVG_SUBSTEPS = 1 << ENLSVG_SUBSTEP_BITS,
    ENLSVG_MOST_RADIUS = 1 << 27,
    ENLSVG_MOST_STRIDE = 1 << 25,
    ENLSVG_MOST_RANGE = 3 << 29, /* Over the diagonal of any map. */
    ENLSVG_MOST_WAY = 1 << 29,   /* In steps of the grid. */
    ENLSVG_MOST_TICKS = 1 << 26,
    ENLSVG_LEAST_BEAT = 3,
    ENLSVG_WHOLE = 1 << 14, /* The length of a direction, and a share of one. */
    ENLSVG_FULL_MOMENTUM = 1 << 24,
    ENLSVG_WEIGHT_BITS = 10,
    ENLSVG_MOST_WEIGHT = 1000000 << ENLSVG_WEIGHT_BITS,
    ENLSVG_BUDGET_BITS = 8,
    ENLSVG_ENDLESS_BUDGET = 1 << 30,
    ENLSVG_MOST_DEBT = 1 << 20,
    ENLSVG_SECOND_BITS = 26
};

typedef struct enlsvg_crowd_clock {
    uint32_t step_time; /* In 2^-ENLSVG_SECOND_BITS seconds. */
    uint32_t budget;
    uint32_t size, tick;
    uint32_t next_search, next_renewal; /* The units whose turn it is. */
    uint32_t debt;                      /* By how much the searches have passed their budget. */
    uint32_t kind_count;
} enlsvg_crowd_clock;

typedef struct enlsvg_crowd_header {
    char magic[8];
    uint32_t version;
    uint32_t reserved;
    uint64_t hash; /* Of all that follows it. */
    uint64_t maps; /* A hash of the kinds' content hashes. */
    enlsvg_crowd_clock clock;
} enlsvg_crowd_header;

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

enum {
    ENLSVG_WAITS_AT_LINKS = 1,
    ENLSVG_NEEDS_ROUTE = 2,
    ENLSVG_HAS_NO_WAY = 4,
    ENLSVG_HAS_SETTLED = 8, /* It stands at its route's end, or as near as others let it. */
    ENLSVG_WAS_FOLLOWED = 16,
    ENLSVG_GOES_LEFT = 32, /* Round those that hold their ground. */
    ENLSVG_ALL_UNIT_FLAGS = 63
};

/* What its neighbours read comes first. */
typedef struct enlsvg_unit {
    enlsvg_vec at, velocity;
    enlsvg_vec intent;  /* The velocity that it would have if the others made way. */
    enlsvg_vec heading; /* The direction of its next corner; zero unless it walks. */
    enlsvg_vec course;  /* Its direction beyond that corner, if that is near; else its heading. */
    int32_t radius;
    int32_t stride; /* The top speed, on the ground where it stands. */
    uint32_t layers;
    int32_t rank;     /* The lower has the right of way. */
    int32_t momentum; /* The share of its top speed that it has lately made along its way. */
    uint8_t order, phase, flags, kind;

    uint8_t pushers; /* How many units its rank has come through; 0 if it is its own. */
    uint8_t returns; /* How often it has gone back to its goal after being pushed off. */
    uint16_t beat;   /* The ticks in which it goes a radius. Its patience is counted in these. */
    int32_t top_stride, acceleration, weight;
    enlsvg_vec target; /* On the grid. */
    int32_t range;
    uint32_t leader;
    enlsvg_vec corner; /* The one that it heads for, on the grid. */
    enlsvg_vec swerve; /* What it adds to its velocity, to miss those ahead. */
    int32_t rest;      /* Of the way beyond `corner`, in steps of the grid. */
    int32_t best;      /* The least that it has had to go, likewise. */
    int32_t stalled;   /* The ticks since then or, once it has settled, since it was disturbed. */
    int32_t room;      /* The radius that those of its group who have arrived fill. */
} enlsvg_unit;

enum { ENLSVG_ROUTE_POINTS = 13 };

typedef enum enlsvg_route_end { ENLSVG_AT_GOAL, ENLSVG_AT_CUT, ENLSVG_AT_LINK } enlsvg_route_end;

/* The first points of a unit's path, on the grid. */
typedef struct enlsvg_unit_route {
    enlsvg_vec points[ENLSVG_ROUTE_POINTS];
    enlsvg_vec aim; /* The target for which it was found. */
    int32_t length; /* From the last point on, in steps of the grid. */
    uint32_t link;  /* Twice the link's number, plus the end at which it is left. */
    uint32_t tick;  /* At which it was found. */
    uint8_t count, next, end, reserved;
} enlsvg_unit_route;

static_assert(sizeof(enlsvg_crowd_header) == 64, "the header's size is fixed");
static_assert(sizeof(enlsvg_unit) == 128, "a unit's size is fixed");
static_assert(sizeof(enlsvg_unit_route) == 128, "a route's size is fixed");

#endif
