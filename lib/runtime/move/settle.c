#include "lib/runtime/move/settle.h"

static bool enlsvg_go_to(enlsvg_walker *walker, enlsvg_fixed target)
{
    return enlsvg_go_straight(walker, enlsvg_heading_of(enlsvg_fixed_minus(target, walker->point)),
                              target);
}

/* Whether a point of the grid is free, and on the walker's side of every wall. */
static bool enlsvg_is_at_hand(enlsvg_walker *probe, enlsvg_vec point)
{
    if (!enlsvg_go_to(probe, enlsvg_fixed_of(point)))
        return false;
    const enlsvg_site site = {point, probe->triangle};
    return enlsvg_sides_of(probe->space->mesh, site.triangle, point).beyond == 0 &&
           !enlsvg_is_foreign_pinch(probe->space, site);
}

/* The point of the grid that a position rounds to once it has been a 32-bit float. */
static bool enlsvg_round_as_float(const enlsvg_units *units, enlsvg_point position, enlsvg_vec *vec)
{
    if (!enlsvg_is_below(position.x, 64) || !enlsvg_is_below(position.y, 64))
        return false;
    const volatile float x = (float)position.x, y = (float)position.y;
    const enlsvg_point kept = {x, y};
    return enlsvg_take_point(units, kept, 1, vec);
}

/* Whether the next call, which rounds the position, will find itself where the walker is. A float
 * may tip that rounding to the next point, which counts wherever floats can tell the two apart. */
static bool enlsvg_can_stand(enlsvg_walker *probe, enlsvg_point *position)
{
    const enlsvg_units *units = probe->units;
    enlsvg_walker second = *probe;
    enlsvg_vec point, tipped, kept;
    *position = enlsvg_give_fixed(units, probe->point);
    if (!enlsvg_take_point(units, *position, 0, &point) || !enlsvg_is_at_hand(probe, point))
        return false;
    if (!enlsvg_round_as_float(units, *position, &tipped) || enlsvg_same(tipped, point) ||
        !enlsvg_round_as_float(units, enlsvg_give_point(units, point), &kept) ||
        !enlsvg_same(kept, point) || enlsvg_is_at_hand(&second, tipped))
        return true;
    probe->wall = second.wall;
    return false;
}

/* Steps straight out from a slanted wall, until all that rounds alike is clear of it. That loses
 * none of the way made along it. */
static bool enlsvg_stand_off(enlsvg_walker *walker, enlsvg_point *position)
{
    enlsvg_walker probe = *walker;
    const enlsvg_wall *wall = &probe.wall;
    if ((!probe.is_on_wall || wall->along.x == 0 || wall->along.y == 0) &&
        enlsvg_can_stand(&probe, position))
        return true;
    if (wall->steps == 0)
        return false;
    const enlsvg_vec normal = enlsvg_right_of(enlsvg_direction_of(wall->along));
    const int64_t reach = (enlsvg_magnitude(normal.x) + enlsvg_magnitude(normal.y)) >>
                          (ENLSVG_UNIT_BITS + 1 - ENLSVG_COST_SHIFT);
    const int64_t clear = reach - enlsvg_fixed_along(wall->from, normal, walker->point);
    walker->wall = *wall;

    /* The wider margin is for floats. */
    for (int64_t margin = ENLSVG_FIXED_ONE / 64; margin <= ENLSVG_FIXED_ONE / 2; margin *= 32) {
        probe = *walker;
        if (clear + margin > 0 && clear < ENLSVG_FIXED_ONE &&
            enlsvg_go_to(&probe, enlsvg_fixed_shift(probe.point, normal, clear + margin)) &&
            enlsvg_can_stand(&probe, position))
            return true;
    }
    return false;
}

bool enlsvg_settle(enlsvg_walker *walker, enlsvg_vec heading, uint32_t tries,
                   enlsvg_point *position)
{
    enlsvg_fixed onward = {heading.x / 32, heading.y / 32};
    for (;; onward = enlsvg_fixed_plus(onward, onward)) {
        if (enlsvg_stand_off(walker, position))
            return true;
        if (tries-- == 0)
            break;
        enlsvg_slide(walker, onward);
    }
    const enlsvg_wall *wall = &walker->wall;
    enlsvg_site site;
    if (wall->steps == 0 ||
        !enlsvg_land(walker->space, wall,
                     enlsvg_step_abreast(wall, enlsvg_vec_under(walker->point)), &site))
        return false;
    *position = enlsvg_give_point(walker->units, site.point);
    return true;
}
