#include "lib/runtime/route/area.h"

void enlsvg_begin_area_search(enlsvg_router *router, enlsvg_search *search, enlsvg_site start,
                              const enlsvg_area *area, uint64_t limit)
{
    const enlsvg_search_memory *memory = router->world != NULL   ? &router->world->memory
                                         : router->links != NULL ? &router->links->memory
                                                                 : &router->whole_memory;
    const uint64_t straight = enlsvg_distance(start.point, area->middle);
    const uint32_t width = router->world != NULL ? router->world->first_width(router->world)
                                                 : router->graph.plan.first_width;
    enlsvg_begin_search(search, &router->space, memory, limit);
    search->goal.point = area->middle;
    search->viewer.triangles = enlsvg_watch_range(0, ENLSVG_NONE);
    const uint64_t shortcut = router->links != NULL ? router->links->join(router, search) : 0;
    if (shortcut <= ENLSVG_MOST_LEEWAY)
        enlsvg_aim_search(search, area->radius + shortcut,
                          area->likely_cost > straight ? area->likely_cost : straight,
                          enlsvg_slack_for(width, straight));
    enlsvg_add_source(search, memory->end_count, start, 0, ENLSVG_NONE);
}
