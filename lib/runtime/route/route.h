/* The cheapest path between two sites, by whichever search suits them. */
#ifndef ENLSVG_RUNTIME_ROUTE_ROUTE_H
#define ENLSVG_RUNTIME_ROUTE_ROUTE_H

#include "lib/runtime/route/router.h"

/* Links that undercut their lengths by more than a cell in all leave no estimate worth having. */
#define ENLSVG_MOST_LEEWAY ((uint64_t)ENLSVG_CELL << ENLSVG_COST_SHIFT)

typedef struct enlsvg_trip {
    enlsvg_site start, goal;
    uint64_t bound;      /* A path that is not cheaper is of no interest. */
    enlsvg_trail *trail; /* NULL for the cost alone. */

    bool shares_start; /* See enlsvg_share_start(). */
} enlsvg_trip;

static inline enlsvg_trip enlsvg_trip_of(enlsvg_site start, enlsvg_site goal, enlsvg_trail *trail)
{
    const enlsvg_trip trip = {start, goal, ENLSVG_INFINITE, trail, false};
    return trip;
}

/* The start must be able to reach the goal. Returns the cost and sets the trail; or returns at
 * least the bound, as it does for a malformed file. */
uint64_t enlsvg_route(enlsvg_router *router, const enlsvg_trip *trip);

/* Likewise, with no link. */
uint64_t enlsvg_route_on_foot(enlsvg_router *router, const enlsvg_trip *trip);

/* Among obstacles: a near path between two points of the map that have not been located, with its
 * trail. It is quick if none is in its way. ENLSVG_INFINITE if enlsvg_route() must be asked. */
uint64_t enlsvg_route_past_obstacles(enlsvg_router *router, enlsvg_vec start, enlsvg_vec goal,
                                     enlsvg_trail *trail);

/* After a change of `doors`, `world` or `links`. */
void enlsvg_refresh_router(enlsvg_router *router);

/* Makes it one of many trips from its start, with no trail. enlsvg_end_trips() follows the last. */
static inline void enlsvg_share_start(enlsvg_router *router, enlsvg_trip *trip)
{
    router->search_again = enlsvg_search_graph_again;
    trip->shares_start = true;
}

static inline void enlsvg_end_trips(enlsvg_router *router)
{
    enlsvg_forget_start(&router->graph);
}

#endif
