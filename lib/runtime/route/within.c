/* The plain path to the target is asked first. Cut short, it is often the answer; otherwise it
 * bounds a search on the mesh. */
#include "lib/runtime/route/within.h"

#include "lib/runtime/mesh/locate.h"
#include "lib/runtime/mesh/walk.h"
#include "lib/runtime/route/area.h"
#include "lib/runtime/search/within.h"

/* Whether a wall of a floor that the start can reach comes within range. With `hides`, only one
 * that turns its back on the target's middle counts, since only that can hide it from a free point.
 */
static ENLSVG_NO_INLINE bool enlsvg_has_wall_in_range(enlsvg_router *router, enlsvg_site start,
                                                      const enlsvg_vicinity *vicinity, bool hides)
{
    enlsvg_nearby nearby;
    enlsvg_begin_walls_in_range(&nearby, vicinity, &router->space);
    for (enlsvg_wall wall; enlsvg_next_wall(&nearby, &wall);)
        if ((!hides || enlsvg_cross(wall.along, enlsvg_minus(nearby.point, wall.from)) < 0) &&
            enlsvg_step_in_range(vicinity, &wall, 0) != ENLSVG_NO_STEP &&
            enlsvg_can_reach(router, start.triangle, wall.triangle))
            return true;
    return false;
}

/* Where every point of the vicinity sees a target that is one point, no way there beats the path to
 * the target by more than the range. So that path is the answer, if its last step is long enough.
 */
static uint64_t enlsvg_cut_short(enlsvg_router *router, const enlsvg_trip *trip,
                                 const enlsvg_vicinity *vicinity, uint64_t cost, enlsvg_vec *end)
{
    const enlsvg_trail *trail = trip->trail;
    const uint32_t last = trail->count > 0 ? trail->corners[trail->count - 1] : 0;
    if (last >= ENLSVG_TRAIL_LINK || !enlsvg_same(vicinity->target.least, vicinity->target.most))
        return ENLSVG_INFINITE;
    const enlsvg_vec corner = trail->count > 0 ? trail->vertices[last] : trip->start.point;
    if (enlsvg_is_in_range(vicinity, corner) ||
        (vicinity->sight != &router->space &&
         enlsvg_has_wall_in_range(router, trip->start, vicinity, true)))
        return ENLSVG_INFINITE;
    enlsvg_vec points[4];
    enlsvg_round_entry(vicinity, corner, points);
    *end = points[0];
    for (uint32_t index = 1; index < 4; index++)
        if (enlsvg_is_in_range(vicinity, points[index]) &&
            enlsvg_square_distance(points[index], corner) < enlsvg_square_distance(*end, corner))
            *end = points[index];

    /* Off the line by rounding, the end may be hidden from the corner. */
    const enlsvg_site site = {*end, enlsvg_locate(&router->space, *end)};
    const enlsvg_walk back = enlsvg_walk_toward(&router->space, trip->goal, corner);
    if (site.triangle == ENLSVG_NONE || !back.arrived ||
        !enlsvg_is_in_sight(&router->space, site, back.site) || !enlsvg_sees_face(vicinity, *end))
        return ENLSVG_INFINITE;
    return cost - enlsvg_distance(corner, trip->goal.point) + enlsvg_distance(corner, *end);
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
    const enlsvg_area area = {enlsvg_middle_of(&vicinity->target),
                              enlsvg_radius_of(&vicinity->target) + enlsvg_root(vicinity->reach) +
                                  1,
                              plain_cost != ENLSVG_INFINITE ? plain_cost : 0};
    enlsvg_within_search within;
    enlsvg_search *search = &within.search;
    enlsvg_search_memory memory;
    enlsvg_nearby walls;
    uint64_t best = ENLSVG_INFINITE;
    within.vicinity = vicinity;
    if (vicinity->sight != NULL)
        enlsvg_begin_walls_in_range(&walls, vicinity, vicinity->sight);
    for (bool has_more = true; has_more; best = search->limit) {
        has_more = enlsvg_take_sight_lines(router, &walls, &within);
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

uint64_t enlsvg_route_within(enlsvg_router *router, enlsvg_site start,
                             const enlsvg_vicinity *vicinity, enlsvg_trail *trail, enlsvg_vec *end)
{
    const enlsvg_vec middle = enlsvg_middle_of(&vicinity->target);
    uint64_t plain_cost = ENLSVG_INFINITE;
    if (router->costs != NULL)
        return router->costs->route_within(router, start, vicinity, end);
    if (enlsvg_is_in_range(vicinity, start.point) && enlsvg_sees_face(vicinity, start.point)) {
        const enlsvg_trail none = {NULL, &trail->count, 0, 0};
        *trail = none;
        *end = start.point;
        return 0;
    }
    const enlsvg_site goal = {middle, enlsvg_locate(&router->space, middle)};
    if (goal.triangle != ENLSVG_NONE && enlsvg_can_reach(router, start.triangle, goal.triangle)) {
        const enlsvg_trip trip = enlsvg_trip_of(start, goal, trail);
        plain_cost = enlsvg_route(router, &trip);
        if (plain_cost >= ENLSVG_INFINITE)
            return ENLSVG_INFINITE;
        const uint64_t cost = enlsvg_cut_short(router, &trip, vicinity, plain_cost, end);
        if (cost != ENLSVG_INFINITE)
            return cost;
    } else if (!enlsvg_has_wall_in_range(router, start, vicinity, false)) {
        return ENLSVG_INFINITE;
    }
    return enlsvg_search_within(router, start, vicinity, plain_cost, trail, end);
}
