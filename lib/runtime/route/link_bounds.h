/* Lower bounds for one trip among links: on the walks between its stops, and on the rest of the way
 * from each entrance. */
#ifndef ENLSVG_RUNTIME_ROUTE_LINK_BOUNDS_H
#define ENLSVG_RUNTIME_ROUTE_LINK_BOUNDS_H

#include "lib/runtime/route/link_rows.h"

/* Any sum of a rest and a few costs fits. */
#define ENLSVG_NO_REST (ENLSVG_INFINITE / 2)

typedef struct enlsvg_link_bounds {
    enlsvg_legs legs;
    enlsvg_link_rows rows;
    const enlsvg_link_record *records;
    const enlsvg_link_parts *parts;
    uint32_t groups[2]; /* The start's and the goal's. */

    /* With short rows, what remains from an entrance is at least `horizon` plus its rest, which may
     * wrap round. */
    uint64_t *rests, horizon, least_rest;
    uint16_t *rated; /* The ends whose rests are under the horizon. */
    uint32_t rated_count;

    /* With whole rows: for the ends of their groups, the walks to the start and to the goal. The
     * goal's has one from the start too. */
    uint64_t *to_trip[2];
    uint32_t nearest_to_goal; /* Of its group, by the straight line; or ENLSVG_NONE. */

    /* For each slot, and a vector more: what remains by its link; the same, when that was last
     * spread; and what remains by a walk to a link. */
    int16_t *rough_rests, *spread_rests, *rough_walks;
    uint16_t *due_regions; /* A ring. */
    bool *is_due;

    /* For dug floor. */
    bool is_dug, are_rows_current;
    uint64_t *gaps; /* See enlsvg_gap_to_dug(); ENLSVG_INFINITE until asked. */
} enlsvg_link_bounds;

void enlsvg_cut_link_bounds(enlsvg_arena *arena, enlsvg_link_bounds *bounds,
                            const enlsvg_contents *contents, const enlsvg_link_parts *parts);

/* After an edit. */
void enlsvg_forget_dug_gaps(enlsvg_link_bounds *bounds);

/* Once the legs have begun. */
void enlsvg_begin_link_bounds(enlsvg_link_bounds *bounds);

static inline bool enlsvg_has_whole_walks(const enlsvg_link_bounds *bounds)
{
    return bounds->rows.walks.header.radius == 0;
}

static inline uint64_t enlsvg_ball_radius(const enlsvg_link_bounds *bounds)
{
    const enlsvg_walks_header *header = &bounds->rows.walks.header;
    return (uint64_t)(header->radius & ENLSVG_WALK_ENDLESS) << header->shift;
}

static inline uint64_t enlsvg_from_rough(const enlsvg_link_bounds *bounds, int16_t rough)
{
    return (uint64_t)(uint16_t)rough << bounds->rows.walks.header.shift;
}

/* No dug floor is nearer to the end. */
uint64_t enlsvg_gap_to_dug(enlsvg_link_bounds *bounds, uint32_t end);

/* How far an end's short row can be trusted to list every end; ENLSVG_INFINITE if it lists them
 * all. */
static inline uint64_t enlsvg_reach_of_row(enlsvg_link_bounds *bounds, uint32_t end)
{
    const uint32_t last = enlsvg_short_row(&bounds->rows.walks, end + 1)[-1];
    const uint64_t reach = last >> ENLSVG_WALK_END_BITS == ENLSVG_WALK_ENDLESS
                               ? ENLSVG_INFINITE
                               : enlsvg_walk_cost(last, bounds->rows.walks.header.shift);
    return bounds->is_dug ? enlsvg_cheaper(reach, enlsvg_gap_to_dug(bounds, end)) : reach;
}

/* Measures a leg, and raises the bounds that follow from it. */
void enlsvg_learn_leg(enlsvg_link_bounds *bounds, uint32_t from, uint32_t to);

/* With short rows: raises a stop's reach from what it is. */
void enlsvg_extend_reach(enlsvg_link_bounds *bounds, uint32_t stop, uint64_t reach);

/* With whole rows: sets the bounds of the trip's own ends. */
void enlsvg_take_bearings(enlsvg_link_bounds *bounds);

static inline uint64_t enlsvg_rest_from(const enlsvg_link_bounds *bounds, uint32_t entrance)
{
    return enlsvg_has_whole_walks(bounds)
               ? enlsvg_from_rough(bounds, bounds->rough_rests[bounds->rows.slots[entrance]])
               : bounds->horizon + bounds->rests[entrance];
}

static inline uint64_t enlsvg_rest_from_exit(const enlsvg_link_bounds *bounds, uint32_t exit)
{
    const uint64_t toll = bounds->records[exit / 2].cost;
    return enlsvg_dearer(enlsvg_rest_from(bounds, exit ^ 1), toll) - toll;
}

#endif
