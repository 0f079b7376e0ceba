/* Where a path ends that gets as near to its goal as it can. */
#ifndef ENLSVG_RUNTIME_ROUTE_CLOSEST_H
#define ENLSVG_RUNTIME_ROUTE_CLOSEST_H

#include "lib/runtime/route/route.h"

/* The site nearest to `goal` that the start can reach; of equals, the one with the shortest walk.
 */
enlsvg_site enlsvg_closest_site(enlsvg_router *router, enlsvg_site start, enlsvg_vec goal);

#endif
