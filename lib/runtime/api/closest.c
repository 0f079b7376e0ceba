/* A path that gets as near to its goal as it can. */
#include "lib/runtime/route/closest.h"
#include "lib/runtime/api/paths.h"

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
    const bool is_whole =
        enlsvg_find_site(query, goal, ENLSVG_GOAL_BLOCKED, &sites[ENLSVG_GOAL]) == ENLSVG_OK &&
        enlsvg_can_reach(&query->router, sites[ENLSVG_START].triangle, sites[ENLSVG_GOAL].triangle);
    if (!is_whole)
        sites[ENLSVG_GOAL] = enlsvg_closest_site(&query->router, sites[ENLSVG_START], target);
    status = enlsvg_give_path(query, sites, &output);
    return status == ENLSVG_OK && !is_whole ? (enlsvg_status)ENLSVG_PARTIAL : status;
}
