/* The cheapest path to any point of a vicinity. */
#ifndef ENLSVG_RUNTIME_ROUTE_WITHIN_H
#define ENLSVG_RUNTIME_ROUTE_WITHIN_H

#include "lib/runtime/mesh/vicinity.h"
#include "lib/runtime/route/route.h"

/* Returns the cost and sets the trail and the end; or returns ENLSVG_INFINITE. It may raise the
 * vicinity's `least_reach`. */
uint64_t enlsvg_route_within(enlsvg_router *router, enlsvg_site start, enlsvg_vicinity *vicinity,
                             enlsvg_trail *trail, enlsvg_vec *end);

/* The end of the shortest path there, whatever the ground costs. False if there is none. */
bool enlsvg_find_any_end(enlsvg_router *router, enlsvg_site start, const enlsvg_vicinity *vicinity,
                         enlsvg_vec *end);

#endif
