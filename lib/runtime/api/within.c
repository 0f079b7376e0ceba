/* A path to within range of a target. */
#include "lib/runtime/route/within.h"
#include "lib/runtime/api/paths.h"

/* No two points of a map are farther apart. */
#define ENLSVG_MOST_REACH ((int64_t)1 << 47)

static bool enlsvg_is_length(double value)
{
    int64_t unused;
    return enlsvg_to_reach(value, &unused);
}

static bool enlsvg_shares_grid(const enlsvg_meta *meta, const enlsvg_meta *other)
{
    return meta->min_x == other->min_x && meta->min_y == other->min_y &&
           meta->width == other->width && meta->height == other->height &&
           meta->cell_shift == other->cell_shift;
}

/* What is off the map is cut away, which brings no point of the map nearer. */
static bool enlsvg_take_rectangle(const enlsvg_units *units, const enlsvg_target *target,
                                  enlsvg_rectangle *rectangle)
{
    const enlsvg_point centre = target->centre, half = {target->width / 2, target->height / 2};
    const enlsvg_point first = {centre.x - half.x, centre.y - half.y};
    const enlsvg_point last = {centre.x + half.x, centre.y + half.y};
    enlsvg_far_vec corners[2];
    enlsvg_vec middle;
    if (!enlsvg_take_point(units, centre, 0, &middle) ||
        !enlsvg_take_far_point(units, first, &corners[0]) ||
        !enlsvg_take_far_point(units, last, &corners[1]))
        return false;
    rectangle->least = rectangle->most = enlsvg_nearest_in_box(units->meta, corners[0]);
    enlsvg_take_in(rectangle, enlsvg_nearest_in_box(units->meta, corners[1]));
    return true;
}

enlsvg_status enlsvg_find_path_within(enlsvg_query *query, enlsvg_point start,
                                      const enlsvg_target *target, const enlsvg_query *sight,
                                      enlsvg_point *points, size_t capacity, size_t *count,
                                      double *length)
{
    const enlsvg_path_output output = {points, capacity, count, length};
    enlsvg_vicinity vicinity;
    enlsvg_site site;
    enlsvg_trail trail;
    enlsvg_vec end;
    if (!enlsvg_begin_path(query, &output) || target == NULL || !enlsvg_is_length(target->width) ||
        !enlsvg_is_length(target->height) ||
        !enlsvg_take_reach(&query->units, target->range, &vicinity.reach) ||
        (sight != NULL && !enlsvg_shares_grid(query->units.meta, sight->units.meta)))
        return ENLSVG_BAD_ARGUMENT;
    if (!enlsvg_take_rectangle(&query->units, target, &vicinity.target))
        return ENLSVG_OUTSIDE;
    const enlsvg_status status = enlsvg_find_start(query, start, &site);
    if (status != ENLSVG_OK)
        return status;
    vicinity.reach = vicinity.reach < ENLSVG_MOST_REACH ? vicinity.reach : ENLSVG_MOST_REACH;
    vicinity.extent = enlsvg_extent(query->units.meta);
    vicinity.sight = NULL;
    if (sight != NULL)
        enlsvg_require_sight(&vicinity, &sight->router.space);
    const uint64_t cost = enlsvg_route_within(&query->router, site, &vicinity, &trail, &end);
    return cost < ENLSVG_INFINITE ? enlsvg_give_trail(query, site.point, &trail, end, cost, &output)
                                  : (enlsvg_status)ENLSVG_UNREACHABLE;
}
