#include "lib/runtime/move/walls.h"

#include "lib/runtime/mesh/nearest.h"
#include "lib/runtime/mesh/way_out.h"

static int64_t enlsvg_distance_to_wall(const enlsvg_wall *wall, enlsvg_fixed point)
{
    const enlsvg_vec direction = enlsvg_direction_of(wall->along);
    const enlsvg_vec to = {wall->from.x + wall->along.x, wall->from.y + wall->along.y};
    const bool is_before = enlsvg_fixed_along(wall->from, direction, point) <= 0;
    if (is_before || enlsvg_fixed_along(to, direction, point) >= 0)
        return enlsvg_fixed_length(
            enlsvg_fixed_minus(point, enlsvg_fixed_of(is_before ? wall->from : to)));
    return enlsvg_magnitude(enlsvg_fixed_along(wall->from, enlsvg_right_of(direction), point));
}

/* Squared, and a little more than the limit. */
static int64_t enlsvg_reach_for(int64_t limit)
{
    const int64_t units = limit >> 55 != 0 ? 1 << 30 : limit / ENLSVG_FIXED_ONE + 4;
    return units * units;
}

static enlsvg_vec enlsvg_vec_nearest(enlsvg_fixed point)
{
    const enlsvg_fixed half = {ENLSVG_FIXED_ONE / 2, ENLSVG_FIXED_ONE / 2};
    return enlsvg_vec_under(enlsvg_fixed_plus(point, half));
}

int64_t enlsvg_find_wall(const enlsvg_space *space, enlsvg_fixed point, int64_t limit,
                         enlsvg_site *site)
{
    const enlsvg_vec rounded = enlsvg_vec_nearest(point);
    int64_t found = -1;
    enlsvg_nearby nearby;
    enlsvg_begin_nearby(&nearby, space, ENLSVG_NONE, rounded, enlsvg_reach_for(limit));
    for (enlsvg_wall wall; enlsvg_next_wall(&nearby, &wall);) {
        const int64_t distance = enlsvg_distance_to_wall(&wall, point);
        enlsvg_site landed;
        if (distance <= limit &&
            enlsvg_land(space, &wall, enlsvg_step_abreast(&wall, rounded), &landed) &&
            (distance != found || enlsvg_comes_before(landed.point, site->point))) {
            *site = landed;
            found = limit = distance;
            nearby.boxes.reach = enlsvg_reach_for(limit);
        }
    }
    return found;
}

/* The way out is a point of the grid, so the wall may be up to a step and a half nearer. */
bool enlsvg_snap_out(const enlsvg_space *space, enlsvg_fixed point, bool is_on_map, int64_t limit,
                     enlsvg_site *site)
{
    enlsvg_site out = {{0, 0}, ENLSVG_NONE};
    if (enlsvg_find_wall(space, point, limit, &out) < 0)
        return false;
    if (is_on_map && enlsvg_find_way_out(space, enlsvg_vec_nearest(point), &out) &&
        (out.triangle == ENLSVG_NONE ||
         enlsvg_fixed_length(enlsvg_fixed_minus(point, enlsvg_fixed_of(out.point))) >
             limit + ENLSVG_FIXED_ONE * 3 / 2))
        return false;
    *site = out;
    return true;
}
