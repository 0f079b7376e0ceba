/* Units that need a route go first, by turns. What is left of the budget renews the oldest routes,
 * which is how units learn of a door that has opened, or of a building further on. So nothing that
 * a unit does depends on when the floor was edited, only on how it is, and a rollback is exact. */
#include "lib/runtime/crowd/crowd.h"

#include "enlsvg_links.h"
#include "lib/runtime/base/fixed.h"
#include "lib/runtime/crowd/follow.h"
#include "lib/runtime/crowd/ground.h"

/* Work is counted in the time that it takes to move one unit. */
enum {
    ENLSVG_LEAST_WORK = 2048,
    ENLSVG_SIGHT_WORK = 1,
    ENLSVG_BAKED_WORK = 12,
    ENLSVG_CHANGED_WORK = 24, /* For each point of a path that is not baked. */
    ENLSVG_PARTIAL_WORK = 128
};

enum {
    ENLSVG_FRESH_BEATS = 4,   /* A route is not renewed before it is so old. */
    ENLSVG_SHARED_RADII = 16, /* A unit takes the route of one of its group that is so near. */
    ENLSVG_SHARED_ROUTES = 64
};

typedef struct enlsvg_planner {
    enlsvg_crowd *crowd;
    int64_t work; /* What is left. */
    uint32_t searchers[ENLSVG_SHARED_ROUTES], searcher_count;
} enlsvg_planner;

/* Those that can see their goal need no search, unless links or costs may do better. */
static bool enlsvg_plan_straight(enlsvg_planner *planner, uint32_t number)
{
    enlsvg_crowd *crowd = planner->crowd;
    const enlsvg_unit *unit = &crowd->units[number];
    const enlsvg_query *query = enlsvg_query_for(crowd, unit);
    enlsvg_unit_route *route = &crowd->routes[number];
    planner->work -= ENLSVG_SIGHT_WORK;
    if (query->router.contents->links.header.link_count != 0 || enlsvg_has_costly_ground(query) ||
        !enlsvg_unit_sees(crowd, number, unit->target))
        return false;
    route->points[0] = enlsvg_on_grid(unit->at);
    route->points[1] = unit->target;
    route->count = 2;
    route->length = 0;
    route->end = ENLSVG_AT_GOAL;
    return true;
}

/* Takes the route that a unit of the same group, near by and in sight, has found in this step. */
static bool enlsvg_plan_shared(enlsvg_planner *planner, uint32_t number, bool *has_way)
{
    enlsvg_crowd *crowd = planner->crowd;
    const enlsvg_unit *unit = &crowd->units[number];
    for (uint32_t index = planner->searcher_count; index-- > 0;) {
        const enlsvg_unit *other = &crowd->units[planner->searchers[index]];
        const enlsvg_unit_route *route = &crowd->routes[planner->searchers[index]];
        if (!enlsvg_are_grouped(unit, other) || unit->kind != other->kind ||
            (unit->order != ENLSVG_ORDER_GO && unit->range != other->range) ||
            !enlsvg_is_nearer(enlsvg_on_grid(unit->at), route->points[0],
                              enlsvg_radii_on_grid(unit, ENLSVG_SHARED_RADII)))
            continue;
        planner->work -= 2 * ENLSVG_SIGHT_WORK;
        if (enlsvg_unit_sees(crowd, number, route->points[0]) &&
            enlsvg_unit_sees(crowd, number, route->points[1])) {
            crowd->routes[number] = *route;
            crowd->routes[number].points[0] = enlsvg_on_grid(unit->at);
            *has_way = !enlsvg_has_flag(other, ENLSVG_HAS_NO_WAY);
            return true;
        }
    }
    return false;
}

/* Keeps a path's first points, as far as its first link. The runtime writes those that fit. */
static void enlsvg_keep_path(const enlsvg_query *query, const enlsvg_point *points, size_t count,
                             double length, enlsvg_unit_route *route)
{
    enlsvg_link_step step = {UINT32_MAX, 0};
    size_t link_count;
    int64_t cost = 0;
    if (count > 1)
        enlsvg_path_links(query, &step, 1, &link_count);
    route->end = step.point < ENLSVG_ROUTE_POINTS ? ENLSVG_AT_LINK
                 : count > ENLSVG_ROUTE_POINTS    ? ENLSVG_AT_CUT
                                                  : ENLSVG_AT_GOAL;
    count = route->end == ENLSVG_AT_LINK  ? step.point + 1
            : route->end == ENLSVG_AT_CUT ? (size_t)ENLSVG_ROUTE_POINTS
                                          : count;
    enlsvg_take_cost(&query->units, length, &cost);
    for (size_t index = 0; index < count; index++) {
        enlsvg_take_point(&query->units, points[index], 0, &route->points[index]);
        if (index > 0)
            cost -= (int64_t)enlsvg_distance(route->points[index - 1], route->points[index]);
    }
    if (count == 1)
        route->points[count++] = route->points[0];
    route->count = (uint8_t)count;
    route->length = route->end == ENLSVG_AT_GOAL
                        ? 0
                        : enlsvg_clamped(cost / ENLSVG_FIXED_ONE, 1, ENLSVG_MOST_WAY);
    if (route->end == ENLSVG_AT_LINK)
        route->link =
            2 * step.link + enlsvg_same(query->router.contents->links.records[step.link].ends[0],
                                        route->points[count - 1]);
}

/* A path to well within a unit's range. Its count is 0 if there is none. */
static void enlsvg_find_approach(const enlsvg_crowd *crowd, const enlsvg_unit *unit,
                                 enlsvg_point start, enlsvg_point *points, size_t *count,
                                 double *length)
{
    enlsvg_query *query = enlsvg_query_for(crowd, unit);
    const int32_t range = enlsvg_range_wanted(crowd, unit) - enlsvg_range_margin(crowd, unit);
    const enlsvg_target target = {
        enlsvg_give_point(&query->units, unit->target), 0, 0,
        enlsvg_give_length(&query->units,
                           (uint64_t)range << (ENLSVG_COST_SHIFT - ENLSVG_SUBSTEP_BITS))};
    enlsvg_find_path_within(query, start, &target, NULL, points, ENLSVG_ROUTE_POINTS, count,
                            length);
}

/* Whether the route gets there. Otherwise it gets as near as it can. */
static bool enlsvg_plan_by_search(enlsvg_planner *planner, uint32_t number)
{
    enlsvg_crowd *crowd = planner->crowd;
    const enlsvg_unit *unit = &crowd->units[number];
    enlsvg_query *query = enlsvg_query_for(crowd, unit);
    const enlsvg_point start = enlsvg_give_point(&query->units, enlsvg_on_grid(unit->at));
    const enlsvg_point goal = enlsvg_give_point(&query->units, unit->target);
    enlsvg_point points[ENLSVG_ROUTE_POINTS] = {start};
    size_t count;
    double length;
    if (unit->order == ENLSVG_ORDER_GO)
        enlsvg_find_path(query, start, goal, points, ENLSVG_ROUTE_POINTS, &count, &length);
    else
        enlsvg_find_approach(crowd, unit, start, points, &count, &length);
    const bool has_way = count != 0;
    if (!has_way)
        enlsvg_find_closest_path(query, start, goal, points, ENLSVG_ROUTE_POINTS, &count, &length);
    enlsvg_keep_path(query, points, count > 0 ? count : 1, length, &crowd->routes[number]);
    const bool is_baked = query->router.space.zones == NULL && query->router.links == NULL &&
                          query->router.contents->base.graph.first_arc != NULL;
    planner->work -=
        (is_baked ? (int64_t)ENLSVG_BAKED_WORK : ENLSVG_CHANGED_WORK * (int64_t)count) +
        (has_way ? 0 : ENLSVG_PARTIAL_WORK);
    planner->searcher_count %= ENLSVG_SHARED_ROUTES;
    planner->searchers[planner->searcher_count++] = number;
    return has_way;
}

static void enlsvg_plan_unit(enlsvg_planner *planner, uint32_t number)
{
    enlsvg_crowd *crowd = planner->crowd;
    enlsvg_unit *unit = &crowd->units[number];
    enlsvg_unit_route *route = &crowd->routes[number];
    const enlsvg_vec old_end = route->points[route->count > 0 ? route->count - 1 : 0];
    bool has_way = true;
    if (!enlsvg_plan_straight(planner, number) && !enlsvg_plan_shared(planner, number, &has_way))
        has_way = enlsvg_plan_by_search(planner, number);
    route->aim = unit->target;
    route->next = 1;
    route->tick = crowd->clock.tick;
    enlsvg_set_flag(unit, ENLSVG_NEEDS_ROUTE, false);
    enlsvg_set_flag(unit, ENLSVG_HAS_NO_WAY, !has_way);

    /* One that has got as near as it can stays, until it can get somewhere else. */
    if (enlsvg_has_flag(unit, ENLSVG_HAS_SETTLED) && route->end == ENLSVG_AT_GOAL &&
        enlsvg_same(route->points[route->count - 1], old_end))
        return;
    enlsvg_set_flag(unit, ENLSVG_HAS_SETTLED, false);
    enlsvg_begin_route(crowd, number);
}

static bool enlsvg_can_plan(const enlsvg_crowd *crowd, uint32_t number)
{
    return enlsvg_is_on_floor(&crowd->units[number]) && crowd->triangles[number] != ENLSVG_NONE;
}

static bool enlsvg_has_old_route(const enlsvg_crowd *crowd, uint32_t number)
{
    const enlsvg_unit *unit = &crowd->units[number];
    return (enlsvg_is_walking(unit) || enlsvg_has_flag(unit, ENLSVG_HAS_NO_WAY)) &&
           crowd->clock.tick - crowd->routes[number].tick >=
               ENLSVG_FRESH_BEATS * (uint32_t)unit->beat;
}

void enlsvg_plan_routes(enlsvg_crowd *crowd)
{
    enlsvg_crowd_clock *clock = &crowd->clock;
    const int64_t budget = (int64_t)enlsvg_larger(clock->size, ENLSVG_LEAST_WORK) * clock->budget >>
                           ENLSVG_BUDGET_BITS;
    enlsvg_planner planner;
    planner.crowd = crowd;
    planner.work = budget - clock->debt;
    planner.searcher_count = 0;
    for (uint32_t left = clock->size; left > 0 && planner.work > 0; left--) {
        const uint32_t number = clock->next_search < clock->size ? clock->next_search : 0;
        clock->next_search = number + 1;
        if (enlsvg_has_flag(&crowd->units[number], ENLSVG_NEEDS_ROUTE) &&
            enlsvg_can_plan(crowd, number))
            enlsvg_plan_unit(&planner, number);
    }
    for (uint32_t left = (clock->size + 15) / 16; left > 0 && planner.work > budget - budget / 4;
         left--) {
        const uint32_t number = clock->next_renewal < clock->size ? clock->next_renewal : 0;
        clock->next_renewal = number + 1;
        if (enlsvg_has_old_route(crowd, number) && enlsvg_can_plan(crowd, number))
            enlsvg_plan_unit(&planner, number);
    }
    clock->debt = (uint32_t)enlsvg_clamped(-planner.work, 0, ENLSVG_MOST_DEBT);
}
