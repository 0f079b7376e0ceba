/* Goals that lie close together, and so share one search on the mesh. */
#ifndef ENLSVG_RUNTIME_ROUTE_GROUP_H
#define ENLSVG_RUNTIME_ROUTE_GROUP_H

#include "lib/runtime/mesh/vicinity.h"
#include "lib/runtime/route/area.h"
#include "lib/runtime/search/targets.h"

enum { ENLSVG_GROUP_GOALS = 512 };

/* Its arrays are borrowed from the search on the graph, so the router's next path spoils them. */
typedef struct enlsvg_group {
    enlsvg_search search;
    enlsvg_search_memory memory;
    enlsvg_targets goals;
    uint64_t *costs;
    size_t *numbers; /* The caller's. */
    enlsvg_rectangle box;
    uint32_t count, found_count;
    bool wants_all;
} enlsvg_group;

/* False where the baked graph answers for each goal, which is quicker. */
static inline bool enlsvg_groups_goals(const enlsvg_router *router)
{
    return router->costs == NULL &&
           (router->world != NULL || router->contents->base.graph.first_arc == NULL);
}

void enlsvg_begin_group(enlsvg_group *group, enlsvg_router *router);

/* The start must be able to reach it. */
void enlsvg_add_to_group(enlsvg_group *group, enlsvg_site goal, size_t number);

/* Sets the costs of all the goals or, unless `wants_all`, of the nearest ones under `bound`; the
 * others' are then no less. `likely_cost` is that of some goal, or 0. False, and no cost is set, if
 * a path for each goal is quicker. */
bool enlsvg_route_group(enlsvg_group *group, enlsvg_router *router, enlsvg_site start,
                        uint64_t likely_cost, uint64_t bound, bool wants_all);

#endif
