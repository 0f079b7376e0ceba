#include "lib/runtime/crowd/steer.h"

/* Beats without progress after which a unit starts to go round, and tries the other way. */
enum { ENLSVG_DETOUR_BEATS = 2, ENLSVG_FIRST_WAY_BEATS = 96 };

static bool enlsvg_may_meet(const enlsvg_unit *unit, const enlsvg_unit *other)
{
    if (!enlsvg_is_walking(unit))
        return enlsvg_is_walking(other) && !enlsvg_are_grouped(unit, other);
    return !enlsvg_go_together(unit, other) || other->stride < unit->stride - unit->stride / 8;
}

/* One that is held up far from its next corner bears right. A jam in the open then turns like a
 * roundabout, and one in a passage clears a lane. */
static int32_t enlsvg_urge_to_right(const enlsvg_crowd *crowd, const enlsvg_unit *unit,
                                    const enlsvg_neighbours *others)
{
    const int32_t lack = unit->stride / 4 * 3 - enlsvg_along(unit->velocity, unit->heading);
    if (!enlsvg_is_walking(unit) || lack <= 0 ||
        enlsvg_is_nearer(enlsvg_on_grid(unit->at), unit->corner,
                         enlsvg_radii_on_grid(unit, ENLSVG_NEAR_CORNER_RADII) +
                             unit->room / ENLSVG_SUBSTEPS))
        return 0;
    const enlsvg_vec front = enlsvg_vec_sum(unit->at, enlsvg_times(unit->heading, unit->radius));
    for (uint32_t index = 0; index < others->count; index++) {
        const enlsvg_unit *other = &crowd->units[others->units[index]];
        if (enlsvg_is_walking(other) &&
            enlsvg_is_nearer(front, other->at, unit->radius + other->radius))
            return lack + lack / 4;
    }
    return 0;
}

static enlsvg_vec enlsvg_closing_on(const enlsvg_unit *other, enlsvg_vec wish)
{
    return enlsvg_minus(wish, enlsvg_times(other->heading, other->stride));
}

/* A rough first pass with no branch, which leaves few. */
static void enlsvg_find_meetings(const enlsvg_crowd *crowd, const enlsvg_unit *unit,
                                 enlsvg_vec wish, const enlsvg_neighbours *others,
                                 enlsvg_neighbours *met)
{
    uint32_t count = 0;
    for (uint32_t index = 0; index < others->count; index++) {
        const enlsvg_unit *other = &crowd->units[others->units[index]];
        const enlsvg_vec offset = enlsvg_minus(other->at, unit->at);
        const enlsvg_vec closing = enlsvg_closing_on(other, wish);
        const int64_t miss = (enlsvg_magnitude(closing.x) + enlsvg_magnitude(closing.y)) *
                             (unit->radius + other->radius);
        met->units[count] = others->units[index];
        count += (uint32_t)(enlsvg_dot(offset, closing) > 0) &
                 (enlsvg_magnitude(enlsvg_cross(closing, offset)) < miss);
    }
    met->count = count;
}

enlsvg_vec enlsvg_look_ahead(const enlsvg_crowd *crowd, const enlsvg_unit *unit, enlsvg_vec wish,
                             const enlsvg_neighbours *others)
{
    const enlsvg_vec to_corner = enlsvg_minus(enlsvg_off_grid(unit->corner), unit->at);
    enlsvg_vec swerve = {0, 0};
    enlsvg_neighbours met;
    enlsvg_find_meetings(crowd, unit, wish, others, &met);
    for (uint32_t index = 0; index < met.count; index++) {
        /* NOLINTNEXTLINE(clang-analyzer-core.uninitialized.ArraySubscript): `count` grows by 1. */
        const enlsvg_unit *other = &crowd->units[met.units[index]];
        const enlsvg_vec offset = enlsvg_minus(other->at, unit->at);
        const enlsvg_vec closing = enlsvg_closing_on(other, wish);
        const int32_t speed = enlsvg_norm(closing), width = unit->radius + other->radius;
        if (!enlsvg_may_meet(unit, other) ||
            enlsvg_magnitude(enlsvg_cross(closing, offset)) >= (int64_t)width * speed ||
            (enlsvg_is_walking(unit) && unit->rest == 0 &&
             enlsvg_dot(offset, offset) > enlsvg_dot(to_corner, to_corner)))
            continue;
        const enlsvg_vec line = enlsvg_resized(closing, ENLSVG_WHOLE, speed);
        const enlsvg_vec right = enlsvg_right_of(line);
        const int32_t ahead = enlsvg_along(offset, line), aside = enlsvg_along(offset, right);

        /* Those who meet head on keep right, unless they are already well to the left. */
        const bool is_head_on = enlsvg_along(unit->heading, other->heading) < -ENLSVG_WHOLE / 5;
        const bool goes_right = aside < (is_head_on ? width / 2 : 0);
        const int64_t needed = goes_right ? aside + width : aside - width;
        const int64_t rate = needed * enlsvg_least(speed, unit->stride) / enlsvg_most(ahead, width);
        swerve = enlsvg_capped(enlsvg_vec_sum(swerve, enlsvg_times(right, (int32_t)rate)),
                               4 * unit->stride);
    }
    const enlsvg_vec urge =
        enlsvg_times(enlsvg_right_of(unit->heading), enlsvg_urge_to_right(crowd, unit, others));
    return enlsvg_capped(enlsvg_vec_sum(enlsvg_capped(swerve, unit->stride / 2), urge),
                         unit->stride / 5 * 4);
}

static enlsvg_vec enlsvg_tangent_to(const enlsvg_unit *unit, const enlsvg_unit *other, bool is_left)
{
    const enlsvg_vec offset =
        is_left ? enlsvg_minus(unit->at, other->at) : enlsvg_minus(other->at, unit->at);
    return enlsvg_direction_along(enlsvg_right_of(offset));
}

/* It keeps a hand on them until it is nearer to its goal than it has been. If that fails, it tries
 * the other way for twice as long, and then waits. */
bool enlsvg_go_round_holders(const enlsvg_crowd *crowd, enlsvg_unit *unit,
                             const enlsvg_neighbours *others, enlsvg_vec *way)
{
    const enlsvg_unit *nearest = NULL;
    int32_t least_gap = unit->radius;
    for (uint32_t index = 0; index < others->count; index++) {
        const enlsvg_unit *other = &crowd->units[others->units[index]];
        if (other->order != ENLSVG_ORDER_HOLD)
            continue;
        const int32_t gap =
            enlsvg_norm(enlsvg_minus(other->at, unit->at)) - unit->radius - other->radius;
        if (gap < least_gap) {
            least_gap = gap;
            nearest = other;
        }
    }
    const int32_t beats = unit->stalled / unit->beat;
    *way = unit->heading;
    if (nearest == NULL || beats >= 3 * ENLSVG_FIRST_WAY_BEATS)
        return nearest != NULL;
    const enlsvg_vec inward = enlsvg_minus(nearest->at, unit->at);
    if (beats < ENLSVG_DETOUR_BEATS) {
        if (unit->stalled == 0 && !enlsvg_is_zero(unit->velocity))
            enlsvg_set_flag(unit, ENLSVG_GOES_LEFT, enlsvg_cross(inward, unit->velocity) < 0);
        return false;
    }
    const bool is_left =
        enlsvg_has_flag(unit, ENLSVG_GOES_LEFT) == (beats < ENLSVG_FIRST_WAY_BEATS);
    enlsvg_vec direction = enlsvg_tangent_to(unit, nearest, is_left);
    direction = enlsvg_direction_along(
        enlsvg_vec_sum(direction, enlsvg_times(enlsvg_direction_along(inward), ENLSVG_WHOLE / 4)));
    for (uint32_t turn = 0; turn < 2 * others->count; turn++) {
        const enlsvg_unit *other = &crowd->units[others->units[turn % others->count]];
        if (other->order == ENLSVG_ORDER_HOLD &&
            enlsvg_is_nearer(other->at, unit->at,
                             unit->radius + other->radius + unit->radius / 2) &&
            enlsvg_along(enlsvg_minus(other->at, unit->at), direction) > unit->radius / 16)
            direction = enlsvg_tangent_to(unit, other, is_left);
    }
    *way = direction;
    return true;
}
