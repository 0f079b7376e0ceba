#include "lib/runtime/crowd/follow.h"

#include "lib/runtime/crowd/crowd.h"
#include "lib/runtime/crowd/ground.h"

static void enlsvg_head_for(enlsvg_unit *unit, enlsvg_unit_route *route, uint32_t next)
{
    int64_t rest = route->length;
    for (uint32_t index = next + 1; index < route->count; index++)
        rest += enlsvg_norm(enlsvg_minus(route->points[index], route->points[index - 1]));
    route->next = (uint8_t)next;
    unit->corner = route->points[next];
    unit->rest = enlsvg_clamped(rest, next + 1 < route->count, ENLSVG_MOST_WAY);

    /* The rest of a long path is asked for in good time. */
    if (route->end == ENLSVG_AT_CUT && next + 3 > route->count)
        enlsvg_set_flag(unit, ENLSVG_NEEDS_ROUTE, true);
}

/* A longer way is no setback, and a shorter one no progress. */
void enlsvg_begin_route(enlsvg_crowd *crowd, uint32_t number)
{
    enlsvg_unit *unit = &crowd->units[number];
    const int64_t lead = enlsvg_is_walking(unit) ? (int64_t)unit->best - enlsvg_way_to_go(unit) : 0;
    enlsvg_head_for(unit, &crowd->routes[number], 1);
    unit->best = enlsvg_clamped(enlsvg_way_to_go(unit) + lead, 0, INT32_MAX);
    if (!enlsvg_is_walking(unit))
        unit->stalled = 0;
    unit->phase = ENLSVG_PHASE_WALKING;
}

/* Where costs differ, a corner may be there for the ground's sake, and sight is no reason to cut
 * it. Costs take longer to ask for, so they wait for a look. */
static bool enlsvg_can_pass_corner(const enlsvg_crowd *crowd, uint32_t number, bool looks)
{
    const enlsvg_unit *unit = &crowd->units[number];
    const enlsvg_unit_route *route = &crowd->routes[number];
    if (route->next + 1 >= route->count)
        return false;
    const enlsvg_vec after = route->points[route->next + 1];
    if (!enlsvg_has_costly_ground(enlsvg_query_for(crowd, unit)) ||
        enlsvg_is_nearer(unit->at, enlsvg_off_grid(unit->corner), unit->radius / 4 + unit->stride))
        return enlsvg_unit_sees(crowd, number, after);
    return looks && enlsvg_is_cheap_short_cut(crowd, unit, after);
}

/* One that has been pushed out of sight of its corner turns back to the last, if it sees that. */
static void enlsvg_check_way(enlsvg_crowd *crowd, uint32_t number)
{
    enlsvg_unit *unit = &crowd->units[number];
    enlsvg_unit_route *route = &crowd->routes[number];
    if (enlsvg_unit_sees(crowd, number, unit->corner))
        return;
    enlsvg_set_flag(unit, ENLSVG_NEEDS_ROUTE, true);
    if (route->next > 1 && enlsvg_unit_sees(crowd, number, route->points[route->next - 1]))
        enlsvg_head_for(unit, route, route->next - 1U);
}

/* Stops a unit that is in range, and sends it on when its target has moved. */
static void enlsvg_watch_target(enlsvg_crowd *crowd, uint32_t number)
{
    enlsvg_unit *unit = &crowd->units[number];
    if (unit->order == ENLSVG_ORDER_FOLLOW)
        unit->target = enlsvg_on_grid(crowd->units[unit->leader].at);
    if (enlsvg_is_near_target(crowd, unit,
                              enlsvg_is_walking(unit) ? enlsvg_range_margin(crowd, unit) : 0)) {
        enlsvg_set_flag(unit, ENLSVG_NEEDS_ROUTE | ENLSVG_HAS_NO_WAY | ENLSVG_HAS_SETTLED, false);
        enlsvg_stand(unit);
        return;
    }
    const int32_t moved = enlsvg_norm(enlsvg_minus(unit->target, crowd->routes[number].aim));
    const int32_t slack = enlsvg_is_walking(unit) ? enlsvg_way_to_go(unit) / 8 : 0;
    if (moved > slack + unit->radius / ENLSVG_SUBSTEPS / 2 ||
        (!enlsvg_is_walking(unit) && !enlsvg_has_flag(unit, ENLSVG_HAS_SETTLED)))
        enlsvg_set_flag(unit, ENLSVG_NEEDS_ROUTE, true);
}

/* A rounded corner has many short steps, so it looks a few radii on. */
static enlsvg_vec enlsvg_course_of(const enlsvg_unit *unit, const enlsvg_unit_route *route,
                                   int32_t distance)
{
    if (unit->rest == 0 || distance / ENLSVG_NEAR_CORNER_RADII > unit->radius)
        return unit->heading;
    const int32_t beyond = enlsvg_radii_on_grid(unit, 4);
    uint32_t index = route->next;
    while (index + 1 < route->count &&
           enlsvg_is_nearer(route->points[index], unit->corner, beyond + 1))
        index++;
    const enlsvg_vec onward = enlsvg_minus(route->points[index], unit->corner);
    return enlsvg_is_zero(onward) ? unit->heading : enlsvg_direction_along(onward);
}

static void enlsvg_note_progress(enlsvg_unit *unit, int32_t to_go)
{
    enlsvg_count_stall(unit);
    if (to_go < unit->best - enlsvg_radii_on_grid(unit, 1) / 2) {
        unit->best = to_go;
        unit->stalled = 0;
    }
}

int32_t enlsvg_follow_route(enlsvg_crowd *crowd, uint32_t number, bool looks)
{
    enlsvg_unit *unit = &crowd->units[number];
    enlsvg_unit_route *route = &crowd->routes[number];
    if (unit->order > ENLSVG_ORDER_GO)
        enlsvg_watch_target(crowd, number);
    if (!enlsvg_is_walking(unit))
        return 0;
    if (looks)
        enlsvg_check_way(crowd, number);
    if (unit->rest != 0 && (looks || enlsvg_is_nearer(unit->at, enlsvg_off_grid(unit->corner),
                                                      2 * unit->radius + unit->stride)))
        while (enlsvg_can_pass_corner(crowd, number, looks))
            enlsvg_head_for(unit, route, route->next + 1U);

    const enlsvg_vec ahead = enlsvg_minus(enlsvg_off_grid(unit->corner), unit->at);
    const int32_t distance = enlsvg_norm(ahead);
    enlsvg_note_progress(unit, unit->rest + distance / ENLSVG_SUBSTEPS);
    if (unit->rest == 0 &&
        distance <= ENLSVG_SUBSTEPS / 2 + enlsvg_least(unit->acceleration, unit->radius / 64)) {
        if (enlsvg_has_flag(unit, ENLSVG_NEEDS_ROUTE))
            enlsvg_stand(unit);
        else
            enlsvg_come_to_rest(unit);
        return 0;
    }
    if (distance <= unit->radius + unit->stride && unit->rest != 0 &&
        route->end == ENLSVG_AT_LINK && route->next + 1 == route->count &&
        enlsvg_unit_sees(crowd, number, unit->corner)) {
        enlsvg_enter_link(crowd, number);
        if (!enlsvg_is_walking(unit))
            return 0;
    }
    if (distance < ENLSVG_SUBSTEPS / 2) {
        /* It stands on its corner, and does not see the next. */
        enlsvg_set_flag(unit, ENLSVG_NEEDS_ROUTE, true);
        return 0;
    }
    unit->heading = enlsvg_resized(ahead, ENLSVG_WHOLE, distance);

    if (looks || enlsvg_is_zero(unit->course))
        unit->course = enlsvg_course_of(unit, route, distance);

    /* It brakes for its goal, and lands on a corner that it cannot see round before. */
    const int64_t braking = (int64_t)unit->acceleration * distance;
    const int32_t speed = enlsvg_least(unit->stride, distance);
    return unit->rest == 0 && braking < (int64_t)speed * speed ? enlsvg_whole_root(braking) : speed;
}
