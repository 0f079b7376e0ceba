/* Near ends are first tried on the mesh alone, since a scan for the graph costs as much for a step
 * round one tree as for a walk across the map. Other ends ask the baked graph. Its answer holds
 * unless the world has changed in its way, or a link does better; the mesh settles both. */
#include "lib/runtime/route/route.h"

#include "lib/runtime/mesh/locate.h"
#include "lib/runtime/mesh/walk.h"

/* Obstacles seldom add more than one part in this many to a path. */
enum { ENLSVG_DETOUR_SHARE = 64 };

/* How to search the mesh. */
typedef struct enlsvg_attempt {
    uint64_t limit, likely_cost, first_slack;
    int64_t steps;
    const enlsvg_link_answer *links; /* NULL on foot. */
} enlsvg_attempt;

/* Lowers attempt->limit to the cost of a cheaper path, if there is one. False if it gave up. */
static bool enlsvg_search_mesh(enlsvg_router *router, const enlsvg_trip *trip,
                               enlsvg_attempt *attempt)
{
    const enlsvg_search_memory *memory = router->world != NULL    ? &router->world->memory
                                         : attempt->links != NULL ? &router->links->memory
                                                                  : &router->memory;
    enlsvg_search search;
    enlsvg_begin_search(&search, &router->space, memory, attempt->limit);
    enlsvg_set_goal(&search, trip->goal);
    enlsvg_aim_search(&search, 0, attempt->likely_cost, attempt->first_slack);
    if (attempt->links != NULL)
        router->links->guide(router, &search, attempt->links);
    enlsvg_add_source(&search, memory->end_count, trip->start, 0, ENLSVG_NONE);
    const bool is_done = enlsvg_run_search(&search, attempt->steps);
    enlsvg_end_search(&search);
    if (is_done && search.last != ENLSVG_NONE && trip->trail != NULL)
        enlsvg_unwind_search(&search, trip->trail);
    attempt->limit = search.limit;
    return is_done;
}

/* Searches to the end, with bounds to suit the floor's triangles. */
static uint64_t enlsvg_exhaust_mesh(enlsvg_router *router, const enlsvg_trip *trip, uint64_t limit,
                                    uint64_t likely_cost, const enlsvg_link_answer *links)
{
    const uint64_t straight = enlsvg_distance(trip->start.point, trip->goal.point);
    const uint32_t width = router->world != NULL ? router->world->first_width(router->world)
                                                 : router->graph.plan.first_width;
    enlsvg_attempt attempt = {limit, likely_cost > straight ? likely_cost : straight,
                              enlsvg_slack_for(width, straight), INT64_MAX, links};
    enlsvg_search_mesh(router, trip, &attempt);
    return attempt.limit;
}

static inline bool enlsvg_is_near_trip(const enlsvg_plan *plan, int64_t square_distance)
{
    return (uint64_t)square_distance < (uint64_t)plan->near_reach * plan->near_reach;
}

/* Searches for as long as the baker's plan allows. False if that did not settle it. */
static bool enlsvg_try_near(enlsvg_router *router, const enlsvg_trip *trip, uint64_t *cost)
{
    const enlsvg_plan *plan = &router->graph.plan;
    const int64_t square = enlsvg_square_distance(trip->start.point, trip->goal.point);
    if (!enlsvg_is_near_trip(plan, square))
        return false;
    const uint64_t straight = enlsvg_root(square);
    const uint32_t width = router->world != NULL && plan->near_reach == UINT32_MAX
                               ? router->world->first_width(router->world)
                               : plan->first_width;
    const uint64_t slack = enlsvg_slack_for(width, straight);

    /* Among long walls, a path that leaves the first bounds is seldom short. But the graph's path
     * may not pass the obstacles. */
    const uint64_t limit = plan->detour == 0 && router->world == NULL
                               ? enlsvg_cheaper(straight + slack, trip->bound)
                               : trip->bound;
    enlsvg_attempt attempt = {limit, straight, slack, plan->near_steps, NULL};
    const bool is_done = enlsvg_search_mesh(router, trip, &attempt);
    *cost = attempt.limit;
    return is_done && (*cost < limit || limit == trip->bound);
}

/* Asks the graph of a baked layer that the trip's sites do not lie in. ENLSVG_INFINITE if that has
 * no path. */
static uint64_t enlsvg_ask_layer(enlsvg_router *router, const enlsvg_space *layer,
                                 const enlsvg_trip *trip, enlsvg_trail *trail)
{
    enlsvg_site ends[2] = {trip->start, trip->goal};
    enlsvg_locate_both(layer, ends);
    const enlsvg_triangle_span region = enlsvg_region_of(layer->mesh, ends[0].triangle);
    return ends[0].triangle < region.end &&
                   ends[1].triangle - region.first < region.end - region.first
               ? enlsvg_search_graph(&router->graph, layer, ends[0], ends[1], trail)
               : ENLSVG_INFINITE;
}

/* The shortest path on the baked floor, under its doors. The base layer has the index, and its path
 * holds if it comes near no closed door. It may have none, where a door passes a pinch to another
 * side. */
static uint64_t enlsvg_route_as_baked(enlsvg_router *router, const enlsvg_trip *trip,
                                      enlsvg_trail *trail)
{
    const enlsvg_door_state *doors = &router->doors;
    const enlsvg_space open_floor = enlsvg_open_floor(router->contents);
    const uint64_t cost = enlsvg_ask_layer(router, &open_floor, trip, trail);
    if (doors->space.zones == NULL ||
        (cost != ENLSVG_INFINITE &&
         !doors->come_near(doors, trip->start.point, trail, trip->goal.point)))
        return cost;
    return enlsvg_ask_layer(router, &doors->space, trip, trail);
}

/* The cost of the baked path, if that is still a shortest one; else of that on the mesh as it is.
 */
static uint64_t enlsvg_route_on_changed_floor(enlsvg_router *router, const enlsvg_trip *trip)
{
    enlsvg_trail own, *trail = trip->trail != NULL ? trip->trail : &own;
    const uint64_t cost = enlsvg_route_as_baked(router, trip, trail);
    if (router->world == NULL)
        return cost;
    if (cost == ENLSVG_INFINITE)
        return enlsvg_exhaust_mesh(router, trip, trip->bound, 0, NULL);
    const enlsvg_site ends[2] = {trip->start, trip->goal};
    return router->world->mend(router->world, ends, trail, cost, trip->bound);
}

/* With no corners a graph knows only the straight line, which among obstacles is not worth
 * giving up for. */
static inline bool enlsvg_has_useful_graph(const enlsvg_router *router)
{
    return router->contents->base.graph.first_arc != NULL &&
           (router->world == NULL || router->doors.space.mesh->header.corner_count != 0);
}

uint64_t enlsvg_route_on_foot(enlsvg_router *router, const enlsvg_trip *trip)
{
    uint64_t cost;
    if (!enlsvg_has_useful_graph(router))
        return enlsvg_exhaust_mesh(router, trip, trip->bound, 0, NULL);
    if (enlsvg_try_near(router, trip, &cost))
        return cost;
    if (router->world != NULL || (router->space.zones != NULL && !trip->shares_start))
        return router->route_on_changed_floor(router, trip);
    return trip->shares_start ? router->search_again(&router->graph, &router->space, trip->start,
                                                     trip->goal, trip->bound)
                              : enlsvg_search_graph(&router->graph, &router->space, trip->start,
                                                    trip->goal, trip->trail);
}

/* False unless both are on the router's floor, and a walk joins them. */
static bool enlsvg_locate_joined(enlsvg_router *router, enlsvg_site ends[2])
{
    enlsvg_locate_both(&router->space, ends);
    return ends[0].triangle != ENLSVG_NONE && ends[1].triangle != ENLSVG_NONE &&
           enlsvg_are_joined(router, ends[0].triangle, ends[1].triangle);
}

/* On the baked mesh, points are found sooner and a search enters no dead end. */
static uint64_t enlsvg_route_without_world(enlsvg_router *router, enlsvg_site ends[2],
                                           enlsvg_trail *trail)
{
    enlsvg_world_view *world = router->world;
    uint64_t cost = ENLSVG_INFINITE;
    router->world = NULL;
    router->space = router->doors.space;
    if (enlsvg_locate_joined(router, ends)) {
        const enlsvg_trip trip = enlsvg_trip_of(ends[0], ends[1], trail);
        cost = enlsvg_route_on_foot(router, &trip);
    }
    router->world = world;
    router->space = world->space;
    return cost;
}

/* An obstacle on the straight line is likely to be on the path too. */
uint64_t enlsvg_route_past_obstacles(enlsvg_router *router, enlsvg_vec start, enlsvg_vec goal,
                                     enlsvg_trail *trail)
{
    enlsvg_world_view *world = router->world;
    enlsvg_site ends[2] = {{start, ENLSVG_NONE}, {goal, ENLSVG_NONE}};
    const enlsvg_trail straight = {NULL, NULL, 0, 0};
    if (router->links != NULL || router->costs != NULL || router->doors.space.zones != NULL ||
        !enlsvg_has_useful_graph(router) ||
        !enlsvg_is_near_trip(&router->graph.plan, enlsvg_square_distance(start, goal)) ||
        !world->is_as_baked(world, start, &straight, goal))
        return ENLSVG_INFINITE;
    const uint64_t cost = enlsvg_route_without_world(router, ends, trail);
    if (cost >= ENLSVG_INFINITE || trail->count == 0 ||
        world->is_as_baked(world, start, trail, goal))
        return cost;
    return enlsvg_locate_joined(router, ends)
               ? world->mend(world, ends, trail, cost, ENLSVG_INFINITE)
               : ENLSVG_INFINITE;
}

/* Moves a trail to where no search overwrites it. False if it is too long for that. */
static bool enlsvg_keep_walk(const enlsvg_link_rules *links, enlsvg_trail *trail)
{
    if (trail->count > links->memory.first_source)
        return false;
    memcpy(links->walk, trail->corners, trail->count * sizeof *trail->corners);
    trail->corners = links->walk;
    return true;
}

/* The walk bounds the searches with links, and wins a tie, so that no link is taken for nothing. */
static uint64_t enlsvg_route_by_links(enlsvg_router *router, const enlsvg_trip *trip)
{
    const enlsvg_site ends[2] = {trip->start, trip->goal};
    uint64_t cost;
    if (router->links->search(router, trip, &cost))
        return cost;
    const uint64_t walk = enlsvg_are_joined(router, trip->start.triangle, trip->goal.triangle)
                              ? enlsvg_route_on_foot(router, trip)
                              : ENLSVG_INFINITE;
    const uint64_t limit =
        walk < trip->bound ? walk - enlsvg_cheaper(walk, ENLSVG_COST_TIE) : trip->bound;
    const bool is_kept =
        trip->trail == NULL || walk >= trip->bound || enlsvg_keep_walk(router->links, trip->trail);
    enlsvg_link_answer baked;
    router->links->ask(router, ends, limit, trip->shares_start, &baked);
    if (baked.least < baked.cost) {
        cost = enlsvg_exhaust_mesh(router, trip, baked.cost,
                                   baked.least + baked.least / ENLSVG_DETOUR_SHARE, &baked);
        if (cost < baked.cost)
            return cost;
    }
    if (baked.cost < limit && trip->trail != NULL)
        *trip->trail = baked.trail;
    if (baked.cost < limit || walk >= trip->bound)
        return baked.cost;
    return is_kept ? walk : enlsvg_route_on_foot(router, trip);
}

uint64_t enlsvg_route(enlsvg_router *router, const enlsvg_trip *trip)
{
    if (router->costs != NULL)
        return router->costs->route(router, trip, true);
    return router->links != NULL ? router->route_by_links(router, trip)
                                 : enlsvg_route_on_foot(router, trip);
}

void enlsvg_refresh_router(enlsvg_router *router)
{
    router->route_on_changed_floor = enlsvg_route_on_changed_floor;
    router->route_by_links = enlsvg_route_by_links;
    router->graph.doors_leave_corner = enlsvg_doors_leave_corner;
    router->graph.is_in_sight = enlsvg_is_in_sight;
    router->changes++;
    router->space = router->doors.space;
    if (router->world != NULL) {
        router->world->follow_doors(router->world, &router->doors);
        router->space = router->world->space;
    }
    if (router->links != NULL)
        router->links->is_current = false;
}
