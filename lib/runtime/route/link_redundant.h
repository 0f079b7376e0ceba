/* The graph of links lacks those that a straight walk made redundant, and that walk may now be
 * blocked. None of them undercuts the baked floor. */
#ifndef ENLSVG_RUNTIME_ROUTE_LINK_REDUNDANT_H
#define ENLSVG_RUNTIME_ROUTE_LINK_REDUNDANT_H

#include "lib/runtime/route/link_parts.h"
#include "lib/runtime/search/link_ends.h"

/* False if no path that takes only such links costs less than `limit`. The trip's ends are given on
 * the floor as it is and as it was baked, and `homes` are of the base layer. */
bool enlsvg_may_redundant_links_help(enlsvg_router *router, const enlsvg_link_ends *links,
                                     const enlsvg_end_home *homes, const enlsvg_site ends[2],
                                     const enlsvg_site baked[2], uint64_t limit);

#endif
