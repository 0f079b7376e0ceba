/* A path that gets as near to its goal as it can. */
#include "lib/runtime/route/closest.h"
#include "lib/runtime/api/paths.h"
#include "lib/runtime/mesh/around.h"
#include "lib/runtime/mesh/hint.h"

/* Sets the goal's site, and says whether that is the goal itself. Showing that no baked triangle
 * holds a point is slow, but among walls along the axes the nearest tells which side it is on. */
static bool enlsvg_find_closest_end(enlsvg_query *query, enlsvg_point goal, enlsvg_vec target,
                                    enlsvg_site sites[2])
{
    enlsvg_router *router = &query->router;
    const enlsvg_space *space = &router->space;
    const enlsvg_site start = sites[ENLSVG_START];
    enlsvg_site *end = &sites[ENLSVG_GOAL], closest = {target, ENLSVG_NONE};
    *end = closest;
    if (query->snap == NULL && space->lookup == NULL && !space->mesh->header.is_slanted &&
        enlsvg_is_within(target, enlsvg_extent(query->units.meta))) {
        end->triangle = enlsvg_walk_from_hint(space, target);
        if (end->triangle == ENLSVG_NONE)
            closest = enlsvg_closest_site(router, start, target);
    }
    if (end->triangle == ENLSVG_NONE &&
        (closest.triangle == ENLSVG_NONE || enlsvg_facing(space, closest, target) != ENLSVG_NONE))
        enlsvg_find_site(query, goal, ENLSVG_GOAL_BLOCKED, end);
    if (end->triangle != ENLSVG_NONE && enlsvg_can_reach(router, start.triangle, end->triangle))
        return true;
    *end = closest.triangle != ENLSVG_NONE ? closest : enlsvg_closest_site(router, start, target);
    return false;
}

enlsvg_status enlsvg_find_closest_path(enlsvg_query *query, enlsvg_point start, enlsvg_point goal,
                                       enlsvg_point *points, size_t capacity, size_t *count,
                                       double *length)
{
    const enlsvg_path_output output = enlsvg_output_of(points, capacity, count, length);
    enlsvg_site sites[2];
    enlsvg_far_vec far_goal;
    enlsvg_vec target;
    if (!enlsvg_begin_path(query, &output))
        return ENLSVG_BAD_ARGUMENT;
    if (enlsvg_check_workspaces(query) != ENLSVG_OK)
        return enlsvg_check_workspaces(query);
    if (!enlsvg_take_far_point(&query->units, goal, &far_goal))
        return ENLSVG_OUTSIDE;
    enlsvg_pull_in(far_goal, enlsvg_nearest_in_box(query->units.meta, far_goal), &target);
    enlsvg_status status =
        enlsvg_find_site(query, start, ENLSVG_START_BLOCKED, &sites[ENLSVG_START]);
    if (status != ENLSVG_OK)
        return status;
    if (enlsvg_find_closest_end(query, goal, target, sites))
        return enlsvg_give_path(query, sites, &output);
    enlsvg_trail trail;
    const enlsvg_trip trip = enlsvg_trip_of(sites[ENLSVG_START], sites[ENLSVG_GOAL], &trail);
    const uint64_t cost = enlsvg_route_to_wall(&query->router, &trip);
    if (cost >= ENLSVG_INFINITE)
        return ENLSVG_CORRUPT;
    status = enlsvg_give_trail(query, trip.start.point, &trail, trip.goal.point, cost, &output);
    return status == ENLSVG_OK ? (enlsvg_status)ENLSVG_PARTIAL : status;
}
