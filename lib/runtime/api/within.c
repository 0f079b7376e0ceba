/* A path to within range of a target. */
#include "lib/runtime/route/within.h"
#include "lib/runtime/api/paths.h"
#include "lib/runtime/base/fixed.h"

/* No two points of a map are farther apart. */
#define ENLSVG_MOST_REACH ((int64_t)1 << 47)

static bool enlsvg_shares_grid(const enlsvg_meta *meta, const enlsvg_meta *other)
{
    return meta->min_x == other->min_x && meta->min_y == other->min_y &&
           meta->width == other->width && meta->height == other->height &&
           meta->cell_shift == other->cell_shift;
}

/* Half a side, in steps, and no more than crosses any map. */
static bool enlsvg_take_half(const enlsvg_units *units, double side, int32_t *half)
{
    int64_t cost;
    if (!enlsvg_take_cost(units, side, &cost))
        return false;
    *half = (int32_t)enlsvg_cheaper((uint64_t)(cost + ENLSVG_FIXED_ONE) >> (ENLSVG_COST_SHIFT + 1),
                                    (uint64_t)ENLSVG_SIDE_LIMIT * ENLSVG_CELL);
    return true;
}

/* What is off the map is cut away, which brings no point of the map nearer. */
static enlsvg_rectangle enlsvg_rectangle_about(enlsvg_vec centre, enlsvg_vec half,
                                               enlsvg_vec extent)
{
    const enlsvg_rectangle map = {{0, 0}, extent};
    const enlsvg_rectangle rectangle = {
        enlsvg_nearest_in(&map, enlsvg_minus(centre, half)),
        enlsvg_nearest_in(&map, enlsvg_vec_of(centre.x + half.x, centre.y + half.y))};
    return rectangle;
}

enlsvg_status enlsvg_find_path_within(enlsvg_query *query, enlsvg_point start,
                                      const enlsvg_target *target, const enlsvg_query *sight,
                                      enlsvg_point *points, size_t capacity, size_t *count,
                                      double *length)
{
    const enlsvg_path_output output = enlsvg_output_of(points, capacity, count, length);
    enlsvg_vicinity vicinity;
    enlsvg_site site;
    enlsvg_trail trail;
    enlsvg_vec centre, half, end;
    if (!enlsvg_begin_path(query, &output) || target == NULL ||
        !enlsvg_take_half(&query->units, target->width, &half.x) ||
        !enlsvg_take_half(&query->units, target->height, &half.y) ||
        !enlsvg_take_reach(&query->units, target->range, &vicinity.reach) ||
        (sight != NULL && !enlsvg_shares_grid(query->units.meta, sight->units.meta)))
        return ENLSVG_BAD_ARGUMENT;
    if (!enlsvg_take_point(&query->units, target->centre, 0, &centre))
        return ENLSVG_OUTSIDE;
    const enlsvg_status status = enlsvg_find_start(query, start, &site);
    if (status != ENLSVG_OK)
        return status;
    vicinity.reach = vicinity.reach < ENLSVG_MOST_REACH ? vicinity.reach : ENLSVG_MOST_REACH;
    vicinity.extent = enlsvg_extent(query->units.meta);
    vicinity.target = enlsvg_rectangle_about(centre, half, vicinity.extent);
    vicinity.sight = NULL;
    if (sight != NULL)
        enlsvg_require_sight(&vicinity, &sight->router.space);
    const uint64_t cost = enlsvg_route_within(&query->router, site, &vicinity, &trail, &end);
    return cost < ENLSVG_INFINITE ? enlsvg_give_trail(query, site.point, &trail, end, cost, &output)
                                  : (enlsvg_status)ENLSVG_UNREACHABLE;
}
