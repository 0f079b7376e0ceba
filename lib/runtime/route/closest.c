#include "lib/runtime/route/closest.h"

#include "lib/runtime/mesh/hint.h"
#include "lib/runtime/mesh/locate.h"
#include "lib/runtime/mesh/nearest.h"

/* Lists the points near the goal that the start can reach. A closed pinch belongs to one side; if
 * that is cut off, the four points next to it stand in. */
typedef struct enlsvg_approach {
    enlsvg_router *router;
    enlsvg_nearby nearby;
    uint32_t start;
    enlsvg_vec pinch;
    uint32_t stand_ins; /* How many are left. */
    bool heeds_pinches;
} enlsvg_approach;

static bool enlsvg_is_reached(const enlsvg_approach *approach, uint32_t triangle)
{
    return triangle != ENLSVG_NONE && enlsvg_can_reach(approach->router, approach->start, triangle);
}

static bool enlsvg_take_stand_in(enlsvg_approach *approach, enlsvg_nearby *nearby)
{
    const uint32_t which = --approach->stand_ins;
    const int32_t step = which & 1 ? 1 : -1;
    const enlsvg_vec point =
        enlsvg_minus(approach->pinch, enlsvg_vec_of(which & 2 ? step : 0, which & 2 ? 0 : step));
    nearby->distance = enlsvg_square_distance(point, nearby->point);
    if (nearby->distance > nearby->boxes.reach ||
        !enlsvg_is_within(point, enlsvg_extent(approach->router->contents->meta)))
        return false;
    nearby->site.point = point;
    nearby->site.triangle = enlsvg_locate(nearby->space, point);
    return enlsvg_is_reached(approach, nearby->site.triangle);
}

static bool enlsvg_take_find(enlsvg_approach *approach, enlsvg_nearby *nearby)
{
    enlsvg_site *site = &nearby->site;
    if (!enlsvg_is_reached(approach, site->triangle)) {
        enlsvg_leave_wall(nearby);
        return false;
    }
    if (!approach->heeds_pinches ||
        enlsvg_is_sure(nearby->space, site->triangle,
                       enlsvg_sides_of(nearby->space->mesh, site->triangle, site->point).on))
        return true;
    site->triangle = enlsvg_locate(nearby->space, site->point);
    if (enlsvg_is_reached(approach, site->triangle))
        return true;
    approach->pinch = site->point;
    approach->stand_ins = 4;
    return false;
}

/* Finds another point within reach, other than `known`. */
static bool enlsvg_next_approach(enlsvg_approach *approach, enlsvg_vec known)
{
    enlsvg_nearby *nearby = &approach->nearby;
    while (approach->stand_ins > 0 || enlsvg_next_nearby(nearby)) {
        const bool is_taken = approach->stand_ins > 0 ? enlsvg_take_stand_in(approach, nearby)
                                                      : enlsvg_take_find(approach, nearby);
        if (is_taken && !enlsvg_same(nearby->site.point, known))
            return true;
    }
    return false;
}

/* Without links, only the start's own region has any. */
static void enlsvg_begin_approach(enlsvg_approach *approach, enlsvg_router *router, uint32_t start,
                                  enlsvg_vec goal, int64_t reach)
{
    approach->router = router;
    approach->start = start;
    approach->stand_ins = 0;
    enlsvg_begin_nearby(&approach->nearby, &router->space,
                        router->links != NULL ? ENLSVG_NONE : start, goal, reach);
}

/* Of the points that an approach lists, the one with the shortest walk. */
static enlsvg_site enlsvg_break_tie(enlsvg_approach *approach, enlsvg_site start, enlsvg_site best)
{
    enlsvg_trip trip = enlsvg_trip_of(start, best, NULL);
    uint64_t least = enlsvg_route(approach->router, &trip);
    while (enlsvg_next_approach(approach, best.point)) {
        trip.goal = approach->nearby.site;
        const uint64_t cost = enlsvg_route(approach->router, &trip);
        const bool wins_a_tie = enlsvg_comes_before(trip.goal.point, best.point);
        if (wins_a_tie ? cost <= least + ENLSVG_COST_TIE : cost + ENLSVG_COST_TIE < least) {
            least = cost;
            best = trip.goal;
        }
    }
    return best;
}

/* True if another is as near as `*best`. */
static bool enlsvg_find_closest(enlsvg_approach *approach, enlsvg_router *router, enlsvg_site start,
                                enlsvg_vec goal, enlsvg_site *best)
{
    enlsvg_nearby *nearby = &approach->nearby;
    bool is_tied = false;
    *best = start;
    enlsvg_begin_approach(approach, router, start.triangle, goal,
                          enlsvg_square_distance(goal, start.point));
    while (enlsvg_next_approach(approach, best->point)) {
        is_tied = nearby->distance == nearby->boxes.reach;
        nearby->boxes.reach = nearby->distance;
        *best = nearby->site;
    }
    return is_tied;
}

/* Whose a vertex is takes long to learn, and few are pinches. So at first only the best is asked.
 */
enlsvg_site enlsvg_closest_site(enlsvg_router *router, enlsvg_site start, enlsvg_vec goal)
{
    enlsvg_approach approach;
    enlsvg_nearby *nearby = &approach.nearby;
    enlsvg_site best;
    approach.heeds_pinches = false;
    bool is_tied = enlsvg_find_closest(&approach, router, start, goal, &best);
    approach.heeds_pinches = true;
    nearby->site = best;
    if (enlsvg_same(best.point, start.point))
        best = start; /* Not the far side of a pinch. */
    else if (enlsvg_take_find(&approach, nearby))
        best = nearby->site;
    else
        is_tied = enlsvg_find_closest(&approach, router, start, goal, &best);
    if (!is_tied)
        return best;
    enlsvg_begin_approach(&approach, router, start.triangle, goal, nearby->boxes.reach);
    return enlsvg_break_tie(&approach, start, best);
}

uint64_t enlsvg_route_to_wall(enlsvg_router *router, const enlsvg_trip *trip)
{
    const uint64_t near = router->graph.plan.near_reach;
    const bool has_lists = enlsvg_is_still(router) && router->space.zones == NULL &&
                           router->contents->sights.homes != NULL &&
                           !router->space.mesh->header.is_slanted;
    return has_lists && (uint64_t)enlsvg_square_distance(trip->start.point, trip->goal.point) >=
                            near * near
               ? enlsvg_search_graph_to_wall(&router->graph, &router->space, trip->start,
                                             trip->goal, trip->trail)
               : enlsvg_route(router, trip);
}
