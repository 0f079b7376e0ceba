/* A path with links is a chain of walks, its legs. This is what one trip has found out about them,
 * on the floor as it is. A leg runs between two stops: the ends of links, the start and the goal.
 */
#ifndef ENLSVG_RUNTIME_ROUTE_LINK_LEGS_H
#define ENLSVG_RUNTIME_ROUTE_LINK_LEGS_H

#include "lib/runtime/route/route.h"
#include "lib/runtime/search/link_ends.h"

typedef struct enlsvg_known_leg {
    uint64_t cost; /* A lower bound until it has been measured. ENLSVG_INFINITE with no walk. */
    uint32_t to, next;
    uint32_t first_turn, turn_count; /* The first is ENLSVG_NONE until it has been measured. */
} enlsvg_known_leg;

typedef struct enlsvg_leg_list {
    uint64_t reach;     /* It has a leg to every end that is nearer. */
    uint32_t first_leg; /* The newest. */
} enlsvg_leg_list;

typedef struct enlsvg_legs {
    enlsvg_router *router;
    const enlsvg_link_ends *ends;
    const enlsvg_trip *trip;
    uint32_t start; /* Its stop comes after the ends', and the goal's next. */

    enlsvg_leg_list *stops;
    uint32_t *used_stops, used_count;
    enlsvg_known_leg *items;
    uint32_t count, capacity;
    enlsvg_vec *turns;
    uint32_t turn_count, turn_capacity;

    uint32_t *surveyed; /* For each end, its leg if a survey has just seen it. */
    int64_t steps_left; /* For surveys. Under 0 once time or room has run out. */
} enlsvg_legs;

void enlsvg_cut_legs(enlsvg_arena *arena, enlsvg_legs *legs, const enlsvg_contents *contents,
                     uint32_t ends);

/* Forgets the last trip. */
void enlsvg_begin_legs(enlsvg_legs *legs, enlsvg_router *router, const enlsvg_link_ends *ends,
                       const enlsvg_trip *trip);

static inline enlsvg_site enlsvg_site_of_stop(const enlsvg_legs *legs, uint32_t stop)
{
    return stop < legs->start    ? legs->ends->targets.sites[stop]
           : stop == legs->start ? legs->trip->start
                                 : legs->trip->goal;
}

/* NULL if nothing is known of it. */
static inline const enlsvg_known_leg *enlsvg_find_leg(const enlsvg_legs *legs, uint32_t from,
                                                      uint32_t to)
{
    for (uint32_t at = legs->stops[from].first_leg; at != ENLSVG_NONE; at = legs->items[at].next)
        if (legs->items[at].to == to)
            return &legs->items[at];
    return NULL;
}

/* Finds a leg's path, unless that is known. */
const enlsvg_known_leg *enlsvg_measure_leg(enlsvg_legs *legs, uint32_t from, uint32_t to);

/* With no room it gives a spare one, which no stop lists. */
enlsvg_known_leg *enlsvg_add_leg(enlsvg_legs *legs, uint32_t from, uint32_t to);

/* Sets a stop's reach, and its legs under that, by a search of the mesh. */
void enlsvg_survey_legs(enlsvg_legs *legs, uint32_t from, uint64_t reach);

#endif
