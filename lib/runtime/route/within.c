/* The answer is often a straight step, or the plain path to the target cut short. Otherwise a still
 * map asks its graph, and any other searches the mesh, with that path for a bound. */
#include "lib/runtime/route/within.h"

#include "lib/runtime/graph/within.h"
#include "lib/runtime/mesh/locate.h"
#include "lib/runtime/mesh/shadows.h"
#include "lib/runtime/mesh/walk.h"
#include "lib/runtime/route/area.h"
#include "lib/runtime/search/within.h"

/* Whether a wall of a floor that the start can reach comes within range. With `hides`, only one
 * that does not face the target's middle counts, since only that can hide it from a free point.
 */
static ENLSVG_NO_INLINE bool enlsvg_has_wall_in_range(enlsvg_router *router, enlsvg_site start,
                                                      const enlsvg_vicinity *vicinity, bool hides)
{
    enlsvg_nearby nearby;
    enlsvg_begin_walls_in_range(&nearby, vicinity, &router->space, ENLSVG_NONE);
    for (enlsvg_wall wall; enlsvg_next_wall(&nearby, &wall);)
        if ((!hides || enlsvg_cross(wall.along, enlsvg_minus(nearby.point, wall.from)) <= 0) &&
            enlsvg_step_in_range(vicinity, &wall, 0) != ENLSVG_NO_STEP &&
            enlsvg_can_reach(router, start.triangle, wall.triangle))
            return true;
    return false;
}

/* Takes the last step of a path of this cost to a point of the grid. Returns the new cost, or
 * ENLSVG_UNSETTLED if no such point will do. */
static uint64_t enlsvg_end_path(const enlsvg_space *space, const enlsvg_vicinity *vicinity,
                                uint64_t cost, const enlsvg_last_step *last, enlsvg_vec *end)
{
    const enlsvg_vec from = last->from.point;
    enlsvg_vec points[4];
    uint64_t best = ENLSVG_UNSETTLED;
    for (uint32_t index = enlsvg_round_last_step(vicinity, last, points); index-- > 0;) {
        const uint64_t total = cost - last->cost + enlsvg_distance(from, points[index]);
        if (total < best && enlsvg_is_within(points[index], vicinity->extent) &&
            enlsvg_is_in_range(vicinity, points[index]) &&
            enlsvg_may_end_at(vicinity, space, last->from, points[index])) {
            best = total;
            *end = points[index];
        }
    }
    return best;
}

/* Where every point of the vicinity sees a target that is one point, no way there beats the path to
 * the target by more than the range. So that path is the answer, if its last step is long enough.
 * If not, its last corner is an end, which only one that is farther out can beat. */
static uint64_t enlsvg_cut_short(enlsvg_router *router, const enlsvg_trip *trip,
                                 enlsvg_vicinity *vicinity, uint64_t cost, enlsvg_vec *end)
{
    const enlsvg_trail *trail = trip->trail;
    const uint32_t last = trail->count > 0 ? trail->corners[trail->count - 1] : 0;
    if (last >= ENLSVG_TRAIL_LINK || !enlsvg_same(vicinity->target.least, vicinity->target.most))
        return ENLSVG_UNSETTLED;
    const enlsvg_vec corner = trail->count > 0 ? trail->vertices[last] : trip->start.point;
    if (enlsvg_is_in_range(vicinity, corner))
        vicinity->least_reach = enlsvg_square_distance(corner, trip->goal.point);
    if (enlsvg_is_in_range(vicinity, corner) ||
        (vicinity->sight != &router->space &&
         enlsvg_has_wall_in_range(router, trip->start, vicinity, true)))
        return ENLSVG_UNSETTLED;
    const enlsvg_walk back = enlsvg_walk_toward(&router->space, trip->goal, corner);
    const enlsvg_last_step step = {back.site, corner, enlsvg_distance(corner, trip->goal.point)};
    return back.arrived ? enlsvg_end_path(&router->space, vicinity, cost, &step, end)
                        : ENLSVG_UNSETTLED;
}

/* The graph is asked for the way to `sought`, which holds the vicinity. */
static ENLSVG_NO_INLINE uint64_t enlsvg_ask_graph_for(enlsvg_router *router, enlsvg_site start,
                                                      const enlsvg_vicinity *sought,
                                                      const enlsvg_vicinity *vicinity,
                                                      enlsvg_trail *trail, enlsvg_vec *end)
{
    enlsvg_last_step last;
    const uint64_t cost =
        enlsvg_search_graph_within(&router->graph, &router->space, start, sought, trail, &last);
    return cost < ENLSVG_INFINITE ? enlsvg_end_path(&router->space, vicinity, cost, &last, end)
                                  : cost;
}

/* ENLSVG_UNSETTLED leaves it to the mesh. Where sight is slow to heed, the best way into range is
 * tried first, as it often ends in sight. */
static uint64_t enlsvg_ask_graph_within(enlsvg_router *router, enlsvg_site start,
                                        const enlsvg_vicinity *vicinity, enlsvg_trail *trail,
                                        enlsvg_vec *end)
{
    enlsvg_vicinity unseen = *vicinity;
    unseen.sight = NULL;
    const uint64_t cost = enlsvg_needs_sight_checks(vicinity, &router->space) &&
                                  !enlsvg_is_in_range(vicinity, start.point)
                              ? enlsvg_ask_graph_for(router, start, &unseen, vicinity, trail, end)
                              : ENLSVG_UNSETTLED;
    return cost != ENLSVG_UNSETTLED
               ? cost
               : enlsvg_ask_graph_for(router, start, vicinity, vicinity, trail, end);
}

/* The cost of a step straight toward the target, or ENLSVG_UNSETTLED if that will not do. */
static uint64_t enlsvg_go_straight(const enlsvg_space *space, enlsvg_site start,
                                   const enlsvg_vicinity *vicinity, enlsvg_vec *end)
{
    const enlsvg_last_step step = {start, start.point, 0};
    enlsvg_vec points[4];
    enlsvg_round_last_step(vicinity, &step, points);
    return enlsvg_walk_toward(space, start, points[0]).arrived
               ? enlsvg_end_path(space, vicinity, 0, &step, end)
               : ENLSVG_UNSETTLED;
}

/* With no sight lists, the scans cost too much for near ends. */
static bool enlsvg_suits_graph(const enlsvg_router *router, enlsvg_vec start, enlsvg_vec middle)
{
    const uint64_t near = router->graph.plan.near_reach;
    return enlsvg_is_still(router) && router->contents->base.graph.first_arc != NULL &&
           (router->contents->sights.homes != NULL ||
            (uint64_t)enlsvg_square_distance(start, middle) >= near * near);
}

/* Whether it pays to see first if the plain path can be cut short. */
static bool enlsvg_is_plain_path_quicker(const enlsvg_router *router,
                                         const enlsvg_vicinity *vicinity)
{
    return enlsvg_same(vicinity->target.least, vicinity->target.most) &&
           (vicinity->sight == &router->space || router->contents->sights.homes == NULL ||
            router->space.zones != NULL);
}

/* Lists the lines of the walls that are left, in the keys that an area's search does without. True
 * if they filled that. */
static bool enlsvg_take_sight_lines(enlsvg_router *router, enlsvg_nearby *walls,
                                    enlsvg_within_search *within)
{
    enlsvg_sight_edge *lines = (enlsvg_sight_edge *)(void *)router->graph.sweep.spare_keys;
    const enlsvg_vicinity *vicinity = within->vicinity;
    within->lines = lines;
    within->line_count = 0;
    for (enlsvg_wall wall; vicinity->sight != NULL && enlsvg_next_wall(walls, &wall);) {
        within->line_count += enlsvg_list_sight_lines(
            vicinity, &wall, vicinity->sight != &router->space, lines + within->line_count);
        if ((within->line_count + ENLSVG_SIGHT_LINES_A_WALL) * sizeof *lines >
            sizeof router->graph.sweep.spare_keys)
            return true;
    }
    return false;
}

/* There is one search for each load of lines. Each spoils the trail of the one before, which may
 * then have to be found again. */
static ENLSVG_NO_INLINE uint64_t enlsvg_search_within(enlsvg_router *router, enlsvg_site start,
                                                      const enlsvg_vicinity *vicinity,
                                                      uint64_t plain_cost, enlsvg_trail *trail,
                                                      enlsvg_vec *end)
{
    enlsvg_vicinity seen = *vicinity;
    enlsvg_shadows shadows;
    const bool is_listed =
        enlsvg_list_shadows(&shadows, vicinity, &router->space, router->graph.sweep.cones,
                            router->graph.sweep.spare_keys, sizeof router->graph.sweep.spare_keys);
    seen.reach = is_listed ? shadows.reach : seen.reach;
    vicinity = &seen;
    const enlsvg_area area = {enlsvg_middle_of(&vicinity->target), enlsvg_span_of(vicinity),
                              plain_cost != ENLSVG_INFINITE ? plain_cost : 0};
    enlsvg_within_search within;
    enlsvg_search *search = &within.search;
    enlsvg_search_memory memory;
    enlsvg_nearby walls;
    uint64_t best = ENLSVG_INFINITE;
    within.vicinity = vicinity;
    if (is_listed) {
        within.lines = shadows.lines;
        within.line_count = shadows.count;
    } else if (vicinity->sight != NULL)
        enlsvg_begin_walls_in_range(&walls, vicinity, vicinity->sight, ENLSVG_NONE);
    for (bool has_more = true; has_more; best = search->limit) {
        has_more = !is_listed && enlsvg_take_sight_lines(router, &walls, &within);
        enlsvg_begin_area_search(router, search, &memory, start, &area, best);
        enlsvg_seek_vicinity(&within);
        enlsvg_run_search(search, INT64_MAX);
        enlsvg_end_area_search(router, search);
    }
    if (best == ENLSVG_INFINITE)
        return best;
    *end = within.end;
    if (search->last != ENLSVG_NONE) {
        enlsvg_unwind_search(search, trail);
        return best;
    }
    const enlsvg_site site = {*end, enlsvg_locate(&router->space, *end)};
    const enlsvg_trip trip = enlsvg_trip_of(start, site, trail);
    return site.triangle != ENLSVG_NONE ? enlsvg_route(router, &trip) : ENLSVG_INFINITE;
}

bool enlsvg_find_any_end(enlsvg_router *router, enlsvg_site start, const enlsvg_vicinity *vicinity,
                         enlsvg_vec *end)
{
    const enlsvg_vec middle = enlsvg_middle_of(&vicinity->target);
    const uint32_t triangle = enlsvg_locate(&router->space, middle);
    enlsvg_trail trail;
    return ((triangle != ENLSVG_NONE && enlsvg_can_reach(router, start.triangle, triangle)) ||
            enlsvg_has_wall_in_range(router, start, vicinity, false)) &&
           enlsvg_search_within(router, start, vicinity, ENLSVG_INFINITE, &trail, end) !=
               ENLSVG_INFINITE;
}

uint64_t enlsvg_route_within(enlsvg_router *router, enlsvg_site start, enlsvg_vicinity *vicinity,
                             enlsvg_trail *trail, enlsvg_vec *end)
{
    const enlsvg_vec middle = enlsvg_middle_of(&vicinity->target);
    const enlsvg_trail none = {NULL, &trail->count, 0, 0};
    if (router->costs != NULL)
        return router->costs->route_within(router, start, vicinity, end);
    *trail = none;
    *end = start.point;
    if (enlsvg_is_in_range(vicinity, start.point) && enlsvg_sees_face(vicinity, start.point))
        return 0;
    uint64_t cost = router->links == NULL ? enlsvg_go_straight(&router->space, start, vicinity, end)
                                          : ENLSVG_UNSETTLED;
    if (cost != ENLSVG_UNSETTLED)
        return cost;
    const enlsvg_site goal = {middle, enlsvg_locate(&router->space, middle)};
    const bool has_path =
        goal.triangle != ENLSVG_NONE && enlsvg_can_reach(router, start.triangle, goal.triangle);
    if (!has_path && !enlsvg_has_wall_in_range(router, start, vicinity, false))
        return ENLSVG_INFINITE;
    const bool asks_graph = enlsvg_suits_graph(router, start.point, middle);
    uint64_t plain_cost = ENLSVG_INFINITE;
    if (has_path && (!asks_graph || enlsvg_is_plain_path_quicker(router, vicinity))) {
        const enlsvg_trip trip = enlsvg_trip_of(start, goal, trail);
        plain_cost = enlsvg_route(router, &trip);
        if (plain_cost >= ENLSVG_INFINITE)
            return ENLSVG_INFINITE;
        cost = enlsvg_cut_short(router, &trip, vicinity, plain_cost, end);
    }
    if (cost == ENLSVG_UNSETTLED && asks_graph)
        cost = enlsvg_ask_graph_within(router, start, vicinity, trail, end);
    return cost != ENLSVG_UNSETTLED
               ? cost
               : enlsvg_search_within(router, start, vicinity, plain_cost, trail, end);
}
