/* The nearest free point. */
#include "lib/runtime/mesh/nearest.h"
#include "lib/runtime/api/query.h"
#include "lib/runtime/mesh/locate.h"
#include "lib/runtime/mesh/way_out.h"

/* Measures to the point as it was given, on a grid that is coarser by as many halvings. */
static bool enlsvg_is_near_far_point(const enlsvg_query *query, enlsvg_far_vec far_point,
                                     int32_t halvings, enlsvg_vec point, double max_distance)
{
    const int64_t step = (int64_t)1 << halvings;
    const int64_t x = (far_point.x - point.x) / step, y = (far_point.y - point.y) / step;
    int64_t reach;
    return enlsvg_take_reach(&query->units, max_distance * enlsvg_power_of_two(-halvings),
                             &reach) &&
           x * x + y * y <= reach;
}

static bool enlsvg_come_out(const enlsvg_space *space, enlsvg_vec point, bool is_on_map,
                            int64_t reach, enlsvg_vec *found)
{
    enlsvg_site out;
    if (space->zones == NULL || !is_on_map || enlsvg_locate(space, point) != ENLSVG_NONE ||
        !enlsvg_find_way_out(space, point, &out))
        return enlsvg_find_free_point(space, point, is_on_map, reach, found);
    *found = out.point;
    return out.triangle != ENLSVG_NONE && enlsvg_square_distance(point, out.point) <= reach;
}

enlsvg_status enlsvg_nearest_free_point(enlsvg_query *query, enlsvg_point point,
                                        double max_distance, enlsvg_point *nearest)
{
    int64_t reach;
    enlsvg_far_vec far_point;
    enlsvg_vec pulled, found;
    if (query == NULL || nearest == NULL || !enlsvg_take_reach(&query->units, max_distance, &reach))
        return ENLSVG_BAD_ARGUMENT;
    if (!enlsvg_take_far_point(&query->units, point, &far_point))
        return ENLSVG_OUTSIDE;
    const enlsvg_meta *meta = query->units.meta;
    const int32_t halvings =
        enlsvg_pull_in(far_point, enlsvg_nearest_in_box(meta, far_point), &pulled);
    if (!enlsvg_come_out(&query->router.space, pulled,
                         enlsvg_is_within(pulled, enlsvg_extent(meta)), reach, &found) ||
        (halvings > 0 &&
         !enlsvg_is_near_far_point(query, far_point, halvings, found, max_distance)))
        return ENLSVG_NOT_FOUND;
    *nearest = enlsvg_give_point(&query->units, found);
    return ENLSVG_OK;
}
