#include "lib/runtime/move/advance.h"

#include "lib/runtime/mesh/around.h"
#include "lib/runtime/mesh/locate.h"

enum { ENLSVG_TRIES_PAST_PINCH = 2 };

/* Walks from one end of a step to the point on it that is `length` from the first. The walk keeps
 * to the line between the rounded ends, which is the one that was found clear. */
static bool enlsvg_walk_step(enlsvg_walker *walker, const enlsvg_space *space,
                             const enlsvg_units *units, const enlsvg_vec ends[2], uint32_t end,
                             int64_t length)
{
    const enlsvg_vec axis = enlsvg_minus(ends[1], ends[0]);
    enlsvg_site site = {ends[end], enlsvg_locate(space, ends[end])};
    if (site.triangle != ENLSVG_NONE)
        site.triangle = enlsvg_facing(space, site, ends[!end]);
    if (site.triangle == ENLSVG_NONE)
        return false;
    *walker = enlsvg_walker_at(space, units, site);
    return enlsvg_go_straight(
        walker, enlsvg_heading_of(enlsvg_fixed_of(enlsvg_minus(ends[!end], ends[end]))),
        enlsvg_fixed_shift(enlsvg_fixed_of(ends[0]), enlsvg_direction_of(axis), length));
}

/* Rounding the point alone could cross a thin wall, so it is walked to. An end may be a closed
 * pinch that belongs to another side; if both fail, the point is looked up beside the line. */
bool enlsvg_stop_on_step(const enlsvg_space *space, const enlsvg_units *units,
                         const enlsvg_vec ends[2], enlsvg_fixed from, int64_t length,
                         enlsvg_point *position)
{
    enlsvg_walker walker;
    const enlsvg_vec heading =
        enlsvg_heading_of(enlsvg_fixed_minus(enlsvg_fixed_of(ends[1]), from));
    const enlsvg_fixed point = enlsvg_fixed_shift(from, enlsvg_direction_of(heading), length);
    for (uint32_t way = 0; way < 6; way++) {
        if (way >= 2) {
            enlsvg_vec near = enlsvg_vec_under(point);
            near.x += (int32_t)(way & 1);
            near.y += (int32_t)(way >> 2);
            if (!enlsvg_is_within(near, enlsvg_extent(units->meta)))
                continue;
            const enlsvg_site site = {near, enlsvg_locate(space, near)};
            if (site.triangle == ENLSVG_NONE)
                continue;
            walker = enlsvg_walker_at(space, units, site);
        } else if (!enlsvg_walk_step(&walker, space, units, ends, way, length)) {
            continue;
        }
        enlsvg_slide(&walker, enlsvg_fixed_minus(point, walker.point));
        if (enlsvg_settle(&walker, heading, ENLSVG_TRIES_PAST_PINCH, position))
            return true;
    }
    return false;
}
