/* Gives a query its costs, and tells that of a point. */
#include "enlsvg_costs.h"
#include "lib/runtime/api/query.h"
#include "lib/runtime/costs/state.h"

static size_t enlsvg_cost_state_bytes(const enlsvg_contents *contents)
{
    return contents != NULL && enlsvg_has_costs(contents)
               ? enlsvg_cut_cost_state(contents, NULL, NULL)
               : 0;
}

size_t enlsvg_costs_query_bytes(const enlsvg_map *map)
{
    return enlsvg_cost_state_bytes(enlsvg_contents_of(map));
}

enlsvg_status enlsvg_use_costs(enlsvg_query *query, void *memory, size_t memory_bytes)
{
    if (query == NULL)
        return ENLSVG_BAD_ARGUMENT;
    enlsvg_router *router = &query->router;
    if (!enlsvg_has_costs(router->contents))
        return ENLSVG_OK;
    const enlsvg_status status =
        enlsvg_check_memory(memory, memory_bytes, enlsvg_cost_state_bytes(router->contents));
    if (status == ENLSVG_OK) {
        enlsvg_cut_cost_state(router->contents, router, memory);
        router->costs = (enlsvg_cost_rules *)memory;
    }
    return status;
}

/* The cheapest single step along an axis. In a sharp corner there is none. */
static uint64_t enlsvg_cost_of_one_step(enlsvg_cost_state *state, enlsvg_site site)
{
    const enlsvg_stop here = enlsvg_stop_at(state, site);
    uint64_t least = ENLSVG_INFINITE;
    enlsvg_vec way = {1, 0};
    if (here.spot.triangle == ENLSVG_NONE)
        return least;
    state->is_still = false;
    for (uint32_t turn = 0; turn < 4; turn++, way = enlsvg_right_of(way)) {
        enlsvg_stop next = here;
        next.spot.point = enlsvg_minus(site.point, way);
        if (enlsvg_is_within(next.spot.point, enlsvg_extent(state->router->contents->meta)) &&
            enlsvg_step_to(state, &here, &next))
            least = enlsvg_cheaper(least, next.cost);
    }
    return least != ENLSVG_INFINITE
               ? least
               : enlsvg_cost_at_rate(1 << ENLSVG_COST_SHIFT,
                                     enlsvg_rate_of(state->costs.grounds[here.spot.triangle]));
}

enlsvg_status enlsvg_cost_at(enlsvg_query *query, enlsvg_point point, double *cost)
{
    enlsvg_site site;
    if (cost != NULL)
        *cost = 0;
    if (query == NULL || cost == NULL)
        return ENLSVG_BAD_ARGUMENT;
    if (enlsvg_lacks_costs(query))
        return ENLSVG_NEEDS_COSTS;
    const enlsvg_status status = enlsvg_find_site(query, point, ENLSVG_START_BLOCKED, &site);
    if (status != ENLSVG_OK)
        return status;
    enlsvg_cost_state *state = (enlsvg_cost_state *)query->router.costs;
    const uint64_t step =
        state != NULL ? enlsvg_cost_of_one_step(state, site) : 1 << ENLSVG_COST_SHIFT;
    if (step == ENLSVG_INFINITE)
        return ENLSVG_CORRUPT;
    *cost = (double)step / (1 << ENLSVG_COST_SHIFT);
    return ENLSVG_OK;
}
