/* A* over the links alone. The file's walks bound the legs between them, so only the legs of a path
 * that might be the cheapest are measured. Closed links, doors and obstacles cost it little. */
#ifndef ENLSVG_RUNTIME_ROUTE_LINK_SEARCH_H
#define ENLSVG_RUNTIME_ROUTE_LINK_SEARCH_H

#include "lib/runtime/route/link_bounds.h"

/* An arrival at the stop where a spread begins, or at one beyond a link. A leg's total is the least
 * that a whole path by it can cost. */
typedef struct enlsvg_link_node {
    uint64_t cost;
    uint64_t next;  /* The least total among its legs that are yet to be followed. */
    uint64_t guess; /* And among those that no row has, which must be measured first. */
    uint16_t stop, before, guessed_stop;
} enlsvg_link_node;

typedef struct enlsvg_link_search {
    enlsvg_link_bounds bounds;
    enlsvg_link_node *nodes;
    uint16_t *node_of; /* For each end; stale unless that node names it. */
    uint32_t node_count;
    uint32_t side;             /* The end of the trip from which it spreads. */
    uint64_t floor, threshold; /* No total that waits is under the first. */
    uint64_t found, rival;     /* The least totals that reach the goal, and that lost to another. */
    uint32_t last;             /* The node from which `found` does. */

    /* The best path that has been measured, with a bias for each link and without. Until there is
     * one, both costs are the trip's bound. */
    uint64_t best, cost;
    enlsvg_trail trail;
} enlsvg_link_search;

void enlsvg_cut_link_search(enlsvg_arena *arena, enlsvg_link_search *search,
                            const enlsvg_contents *contents, const enlsvg_link_parts *parts);

/* As enlsvg_route(). The file must have walks, and the parts must be current. False if it gave up.
 */
bool enlsvg_search_links(enlsvg_link_search *search, enlsvg_router *router,
                         const enlsvg_link_ends *ends, const enlsvg_trip *trip, uint64_t *cost);

#endif
