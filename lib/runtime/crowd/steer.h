/* Bends the velocity that a unit wants, so that it misses others before it touches them. */
#ifndef ENLSVG_RUNTIME_CROWD_STEER_H
#define ENLSVG_RUNTIME_CROWD_STEER_H

#include "lib/runtime/crowd/grid.h"

/* Whether two units walk the same way, or will beyond their next corners. */
static inline bool enlsvg_go_together(const enlsvg_unit *unit, const enlsvg_unit *other)
{
    const int64_t square = (int64_t)ENLSVG_WHOLE * ENLSVG_WHOLE;
    return enlsvg_dot(unit->heading, other->heading) > square / 3 ||
           enlsvg_dot(unit->course, other->course) > square / 2;
}

/* What to add to `wish`, to pass those who will soon be in the way. */
enlsvg_vec enlsvg_look_ahead(const enlsvg_crowd *crowd, const enlsvg_unit *unit, enlsvg_vec wish,
                             const enlsvg_neighbours *others);

/* Whether a walking unit is making its way round some that hold their ground, and if so in which
 * direction. */
bool enlsvg_go_round_holders(const enlsvg_crowd *crowd, enlsvg_unit *unit,
                             const enlsvg_neighbours *others, enlsvg_vec *way);

/* The heading, but near a corner turned a little away from the turn that follows. The unit then
 * comes round the corner at speed, and does not run into the wall beside it. */
static inline enlsvg_vec enlsvg_swing_wide(const enlsvg_unit *unit)
{
    if (!enlsvg_is_walking(unit) || unit->rest == 0 ||
        !enlsvg_is_nearer(unit->at, enlsvg_off_grid(unit->corner), 4 * unit->radius))
        return unit->heading;
    const enlsvg_vec right = enlsvg_right_of(unit->heading);
    return enlsvg_direction_along(enlsvg_minus(
        unit->heading, enlsvg_times(right, enlsvg_along(unit->course, right) * 2 / 5)));
}

#endif
