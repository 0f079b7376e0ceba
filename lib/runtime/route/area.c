#include "lib/runtime/route/area.h"

/* Beside a graph the router's own memory has a short heap. So this borrows the start's front too.
 */
static enlsvg_search_memory enlsvg_whole_memory(const enlsvg_router *router)
{
    const enlsvg_front *front = &router->graph.fronts[ENLSVG_START];
    enlsvg_search_memory memory = router->world != NULL   ? router->world->memory
                                  : router->links != NULL ? router->links->memory
                                                          : router->memory;
    if (memory.keys == router->graph.sweep.spare_keys) {
        memory.keys = (uint64_t *)(void *)front->nodes;
        memory.reached = front->touched;
        memory.most_reached = memory.first_source + 1;
    }
    return memory;
}

void enlsvg_end_area_search(enlsvg_router *router, const enlsvg_search *search)
{
    const enlsvg_node unreached = {ENLSVG_INFINITE, 0, ENLSVG_PLACE_WAITING};
    enlsvg_node *borrowed = router->graph.fronts[ENLSVG_START].nodes;
    enlsvg_end_search(search);
    for (uint32_t key = 0; search->heap.keys == (void *)borrowed && key < search->reached_count;
         key += 2)
        memcpy(borrowed + key / 2, &unreached, sizeof unreached);
}

void enlsvg_begin_area_search(enlsvg_router *router, enlsvg_search *search,
                              enlsvg_search_memory *memory, enlsvg_site start,
                              const enlsvg_area *area, uint64_t limit)
{
    *memory = enlsvg_whole_memory(router);
    const uint64_t straight = enlsvg_distance(start.point, area->middle);
    const uint32_t width = router->world != NULL ? router->world->first_width(router->world)
                                                 : router->graph.plan.first_width;
    enlsvg_begin_search(search, &router->space, memory, limit);
    search->goal.point = area->middle;
    search->viewer.triangles = enlsvg_watch_range(0, ENLSVG_NONE);
    const uint64_t shortcut = router->links != NULL ? router->links->join(router, search) : 0;

    /* From inside the area the straight line bounds nothing, and would hide that a node is too
     * dear. */
    if (shortcut <= ENLSVG_MOST_LEEWAY && area->radius < straight)
        enlsvg_aim_search(search, area->radius + shortcut,
                          area->likely_cost > straight ? area->likely_cost : straight,
                          enlsvg_slack_for(width, straight));
    enlsvg_add_source(search, memory->end_count, start, 0, ENLSVG_NONE);
}
