/* Line of sight and rays. */
#include "lib/runtime/api/query.h"
#include "lib/runtime/mesh/raycast.h"

enlsvg_status enlsvg_line_of_sight(enlsvg_query *query, enlsvg_point start, enlsvg_point goal)
{
    enlsvg_site sites[2];
    if (query == NULL)
        return ENLSVG_BAD_ARGUMENT;
    const enlsvg_status status = enlsvg_find_sites(query, start, goal, sites);
    if (status != ENLSVG_OK)
        return status;
    return enlsvg_is_in_sight(&query->router.space, sites[ENLSVG_START], sites[ENLSVG_GOAL])
               ? ENLSVG_OK
               : ENLSVG_OBSTRUCTED;
}

enlsvg_status enlsvg_cast_ray(enlsvg_query *query, enlsvg_point start, enlsvg_point goal,
                              enlsvg_point *hit, enlsvg_point *normal)
{
    enlsvg_site from;
    enlsvg_far_vec far_goal;
    enlsvg_vec target;
    if (query == NULL || hit == NULL)
        return ENLSVG_BAD_ARGUMENT;
    if (!enlsvg_take_far_point(&query->units, goal, &far_goal))
        return ENLSVG_OUTSIDE;
    const enlsvg_status status = enlsvg_find_site(query, start, ENLSVG_START_BLOCKED, &from);
    if (status != ENLSVG_OK)
        return status;
    enlsvg_pull_in(far_goal, from.point, &target);
    const enlsvg_hit found = enlsvg_raycast(&query->router.space, from, target);
    *hit = enlsvg_give_point(&query->units, found.site.point);
    if (normal != NULL)
        *normal = enlsvg_give_normal(&query->units, found.normal);
    return found.is_clear ? ENLSVG_OK : ENLSVG_OBSTRUCTED;
}
