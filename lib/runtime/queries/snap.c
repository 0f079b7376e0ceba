/* The nearest free point. */
#include "lib/runtime/mesh/nearest.h"
#include "lib/runtime/units.h"

/* False if no wall is within reach. */
static bool enlsvg_find_nearest_wall(enlsvg_nearby *nearby, enlsvg_site *best)
{
    bool is_found = false;
    for (enlsvg_begin_nearby(nearby); enlsvg_next_nearby(nearby); is_found = true) {
        if (!is_found || nearby->distance < nearby->reach ||
            enlsvg_comes_before(nearby->site.point, best->point))
            *best = nearby->site;
        nearby->reach = nearby->distance;
    }
    return is_found;
}

/* Measures to the point as it was given, on a grid that is coarser by as many halvings. */
static bool enlsvg_is_near_far_point(const enlsvg_query *query, enlsvg_far_vec far_point,
                                     int32_t halvings, enlsvg_vec point, double max_distance)
{
    const int64_t step = (int64_t)1 << halvings;
    const int64_t x = (far_point.x - point.x) / step, y = (far_point.y - point.y) / step;
    int64_t reach;
    return enlsvg_take_reach(query, max_distance * enlsvg_power_of_two(-halvings), &reach) &&
           x * x + y * y <= reach;
}

/* Showing that no triangle holds a point is slow, but its nearest wall tells which side it is on.
 * That takes the very nearest point of the wall, which the grid may lack if it is slanted.  */
enlsvg_status enlsvg_nearest_free_point(enlsvg_query *query, enlsvg_point point,
                                        double max_distance, enlsvg_point *nearest)
{
    enlsvg_nearby nearby;
    if (query == NULL || nearest == NULL || !enlsvg_take_reach(query, max_distance, &nearby.reach))
        return ENLSVG_BAD_ARGUMENT;
    const enlsvg_meta *meta = query->contents->meta;
    const enlsvg_space *space = nearby.space = &query->space;
    enlsvg_far_vec far_point;
    if (!enlsvg_take_far_point(query, point, &far_point))
        return ENLSVG_OUTSIDE;
    const int32_t halvings =
        enlsvg_pull_in(far_point, enlsvg_nearest_in_box(meta, far_point), &nearby.point);
    nearby.first_triangle = 0;
    nearby.end_triangle = space->mesh->header.triangle_count;
    const bool may_be_free =
        nearby.end_triangle > 0 && enlsvg_is_within(nearby.point, enlsvg_extent(meta));
    enlsvg_site best = {nearby.point, 0};
    if (!may_be_free || enlsvg_walk_from_hint(space, nearby.point) == ENLSVG_NONE) {
        const bool is_found = enlsvg_find_nearest_wall(&nearby, &best);
        const bool is_free =
            may_be_free &&
            (is_found && !nearby.has_met_slant ? enlsvg_facing(space, best, nearby.point)
                                               : enlsvg_locate(space, nearby.point)) != ENLSVG_NONE;
        if (is_free)
            best.point = nearby.point;
        else if (!is_found || (halvings > 0 && !enlsvg_is_near_far_point(query, far_point, halvings,
                                                                         best.point, max_distance)))
            return ENLSVG_NOT_FOUND;
    }
    *nearest = enlsvg_give_point(query, best.point);
    return ENLSVG_OK;
}
