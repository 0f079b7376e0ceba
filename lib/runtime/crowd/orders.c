/* Orders. They only note what is wanted: the next step does the searching. */
#include "lib/runtime/base/fixed.h"
#include "lib/runtime/crowd/crowd.h"

void enlsvg_forget_route(enlsvg_unit *unit)
{
    enlsvg_stand(unit);
    enlsvg_set_flag(unit, ENLSVG_HAS_NO_WAY | ENLSVG_HAS_SETTLED, false);
    enlsvg_set_flag(unit, ENLSVG_NEEDS_ROUTE, unit->order >= ENLSVG_ORDER_GO);
}

int32_t enlsvg_range_wanted(const enlsvg_crowd *crowd, const enlsvg_unit *unit)
{
    /* Nobody can stay on one point among others. */
    const int32_t least = unit->radius / 4 + 2 * ENLSVG_SUBSTEPS;
    return enlsvg_most(unit->range, unit->order == ENLSVG_ORDER_FOLLOW
                                        ? least + unit->radius + crowd->units[unit->leader].radius
                                        : least);
}

bool enlsvg_is_near_target(const enlsvg_crowd *crowd, const enlsvg_unit *unit, int32_t margin)
{
    const enlsvg_vec target = unit->order == ENLSVG_ORDER_FOLLOW ? crowd->units[unit->leader].at
                                                                 : enlsvg_off_grid(unit->target);
    return enlsvg_is_nearer(unit->at, target, enlsvg_range_wanted(crowd, unit) - margin);
}

static enlsvg_status enlsvg_give_order(enlsvg_crowd *crowd, uint32_t number, enlsvg_order order)
{
    const enlsvg_status status = enlsvg_check_unit(crowd, number);
    if (status == ENLSVG_OK) {
        crowd->units[number].order = (uint8_t)order;
        crowd->units[number].returns = 0;
        enlsvg_forget_route(&crowd->units[number]);
    }
    return status;
}

enlsvg_status enlsvg_crowd_stop(enlsvg_crowd *crowd, uint32_t unit)
{
    return enlsvg_give_order(crowd, unit, ENLSVG_ORDER_IDLE);
}

enlsvg_status enlsvg_crowd_hold(enlsvg_crowd *crowd, uint32_t unit)
{
    return enlsvg_give_order(crowd, unit, ENLSVG_ORDER_HOLD);
}

static bool enlsvg_take_target(const enlsvg_crowd *crowd, enlsvg_point point, enlsvg_vec *target)
{
    enlsvg_far_vec far_vec;
    if (!enlsvg_take_far_point(enlsvg_crowd_units(crowd), point, &far_vec))
        return false;
    *target = enlsvg_nearest_in_box(enlsvg_crowd_units(crowd)->meta, far_vec);
    return true;
}

static bool enlsvg_take_range(const enlsvg_crowd *crowd, double range, int32_t *substeps)
{
    int64_t cost;
    if (!enlsvg_take_cost(enlsvg_crowd_units(crowd), range, &cost))
        return false;
    *substeps =
        enlsvg_clamped(cost >> (ENLSVG_COST_SHIFT - ENLSVG_SUBSTEP_BITS), 0, ENLSVG_MOST_RANGE);
    return true;
}

/* A unit that is on its way keeps to its old route until it has the new one, so that a goal which
 * follows the pointer does not stop it. */
enlsvg_status enlsvg_crowd_go_to(enlsvg_crowd *crowd, uint32_t unit, enlsvg_point goal)
{
    enlsvg_vec target;
    const enlsvg_status status = enlsvg_check_unit(crowd, unit);
    if (status != ENLSVG_OK)
        return status;
    if (!enlsvg_take_target(crowd, goal, &target))
        return ENLSVG_OUTSIDE;
    enlsvg_unit *sent = &crowd->units[unit];
    const bool was_sent = sent->order == ENLSVG_ORDER_GO;
    if (was_sent && enlsvg_same(sent->target, target))
        return ENLSVG_OK;
    sent->target = target;
    sent->room = 0;
    sent->returns = 0;
    if (!was_sent || !enlsvg_is_walking(sent))
        return enlsvg_give_order(crowd, unit, ENLSVG_ORDER_GO);
    enlsvg_set_flag(sent, ENLSVG_HAS_NO_WAY, false);
    enlsvg_set_flag(sent, ENLSVG_NEEDS_ROUTE, true);
    return ENLSVG_OK;
}

enlsvg_status enlsvg_crowd_approach(enlsvg_crowd *crowd, uint32_t unit, enlsvg_point target,
                                    double range)
{
    enlsvg_vec point;
    int32_t substeps;
    const enlsvg_status status = enlsvg_check_unit(crowd, unit);
    if (status != ENLSVG_OK)
        return status;
    if (!enlsvg_take_range(crowd, range, &substeps))
        return ENLSVG_BAD_ARGUMENT;
    if (!enlsvg_take_target(crowd, target, &point))
        return ENLSVG_OUTSIDE;
    enlsvg_unit *sent = &crowd->units[unit];
    const bool is_new = sent->order != ENLSVG_ORDER_APPROACH || sent->range != substeps;
    sent->target = point;
    sent->range = substeps;
    return is_new ? enlsvg_give_order(crowd, unit, ENLSVG_ORDER_APPROACH) : status;
}

enlsvg_status enlsvg_crowd_follow(enlsvg_crowd *crowd, uint32_t unit, uint32_t target, double range)
{
    int32_t substeps;
    enlsvg_status status = enlsvg_check_unit(crowd, unit);
    if (status == ENLSVG_OK)
        status = enlsvg_check_unit(crowd, target);
    if (status != ENLSVG_OK)
        return status;
    if (unit == target || !enlsvg_take_range(crowd, range, &substeps))
        return ENLSVG_BAD_ARGUMENT;
    enlsvg_unit *sent = &crowd->units[unit];
    const bool is_new =
        sent->order != ENLSVG_ORDER_FOLLOW || sent->leader != target || sent->range != substeps;
    enlsvg_set_flag(&crowd->units[target], ENLSVG_WAS_FOLLOWED, true);
    sent->target = enlsvg_on_grid(crowd->units[target].at);
    sent->leader = target;
    sent->range = substeps;
    return is_new ? enlsvg_give_order(crowd, unit, ENLSVG_ORDER_FOLLOW) : status;
}
