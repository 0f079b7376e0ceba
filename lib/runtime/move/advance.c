#include "lib/runtime/move/advance.h"

#include "lib/runtime/mesh/walk.h"
#include "lib/runtime/move/settle.h"

enum { ENLSVG_TRIES_PAST_PINCH = 2 };

/* Rounding the point alone could cross a thin wall, so it is walked to. The walk keeps to the line
 * between the rounded ends, which is the one that was found clear. */
bool enlsvg_stop_on_step(const enlsvg_space *space, const enlsvg_units *units, enlsvg_site site,
                         enlsvg_fixed from, enlsvg_vec to, int64_t length, enlsvg_point *position)
{
    const enlsvg_vec axis = enlsvg_minus(to, site.point);
    const enlsvg_vec heading = enlsvg_heading_of(enlsvg_fixed_minus(enlsvg_fixed_of(to), from));
    const enlsvg_fixed point = enlsvg_fixed_shift(from, enlsvg_direction_of(heading), length);
    const enlsvg_fixed on_line =
        enlsvg_fixed_shift(enlsvg_fixed_of(site.point), enlsvg_direction_of(axis), length);
    const uint32_t facing = enlsvg_facing(space, site, to);
    if (facing == ENLSVG_NONE && length > 0)
        return false;
    site.triangle = facing != ENLSVG_NONE ? facing : site.triangle;
    enlsvg_walker walker = enlsvg_walker_at(space, units, site);

    /* From a fraction the step may be a hair longer than the line, whose end is then near enough.
     */
    const bool is_at_end = length >= (int64_t)enlsvg_cost(axis);
    if (length > 0 && !enlsvg_go_straight(&walker, enlsvg_heading_of(enlsvg_fixed_of(axis)),
                                          is_at_end ? enlsvg_fixed_of(to) : on_line))
        return false;
    enlsvg_slide(&walker, enlsvg_fixed_minus(point, walker.point));
    return enlsvg_settle(&walker, heading, ENLSVG_TRIES_PAST_PINCH, position);
}
