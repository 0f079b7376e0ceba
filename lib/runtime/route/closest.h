/* Where a path ends that gets as near to its goal as it can. */
#ifndef ENLSVG_RUNTIME_ROUTE_CLOSEST_H
#define ENLSVG_RUNTIME_ROUTE_CLOSEST_H

#include "lib/runtime/route/route.h"

/* The site nearest to `goal` that the start can reach; of equals, the one with the shortest walk.
 */
enlsvg_site enlsvg_closest_site(enlsvg_router *router, enlsvg_site start, enlsvg_vec goal);

/* As enlsvg_route(), with a trail, for such a site. */
uint64_t enlsvg_route_to_wall(enlsvg_router *router, const enlsvg_trip *trip);

#endif
