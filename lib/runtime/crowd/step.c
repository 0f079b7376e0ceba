/* One step of a crowd. The units move one after another, each among the others as they then are. */
#include "lib/runtime/crowd/crowd.h"
#include "lib/runtime/crowd/follow.h"
#include "lib/runtime/crowd/grid.h"
#include "lib/runtime/crowd/ground.h"
#include "lib/runtime/crowd/groups.h"

enum { ENLSVG_STEPS_A_MEASURE = 8 };

/* The units take turns. */
static bool enlsvg_is_time_to_look(const enlsvg_crowd *crowd, uint32_t number)
{
    const uint32_t period = (uint32_t)enlsvg_look_period(&crowd->units[number]);
    return ((crowd->clock.tick + number / 16) & (period - 1)) == 0;
}

static void enlsvg_step_unit(enlsvg_crowd *crowd, uint32_t number)
{
    enlsvg_unit *unit = &crowd->units[number];
    if (unit->order == ENLSVG_NO_UNIT)
        return;
    if (unit->phase == ENLSVG_PHASE_LEAVING_LINK)
        enlsvg_leave_link(crowd, number);
    if (!enlsvg_is_on_floor(unit) || unit->order == ENLSVG_ORDER_HOLD ||
        crowd->triangles[number] == ENLSVG_NONE) {
        unit->velocity = unit->intent = enlsvg_vec_of(0, 0);
        unit->rank = ENLSVG_IDLE_RANK;
        return;
    }
    const bool looks = enlsvg_is_time_to_look(crowd, number);
    if (looks && !enlsvg_is_zero(unit->intent))
        enlsvg_feel_ground(crowd, unit);
    const int32_t speed = enlsvg_follow_route(crowd, number, looks);
    if (enlsvg_is_on_floor(unit))
        enlsvg_move_unit(crowd, number, speed, looks);
}

enlsvg_status enlsvg_crowd_step(enlsvg_crowd *crowd)
{
    if (crowd == NULL)
        return ENLSVG_BAD_ARGUMENT;
    for (uint32_t kind = 0; kind < crowd->clock.kind_count; kind++) {
        const enlsvg_status status = enlsvg_check_query(crowd->kinds[kind].query);
        if (status != ENLSVG_OK)
            return status;
    }
    enlsvg_notice_changes(crowd);
    enlsvg_plan_routes(crowd);
    if (crowd->clock.tick % ENLSVG_STEPS_A_MEASURE == 0)
        enlsvg_measure_groups(crowd);
    enlsvg_fill_grid(crowd);
    for (uint32_t number = 0; number < crowd->clock.size; number++)
        enlsvg_step_unit(crowd, number);
    crowd->clock.tick++;
    return ENLSVG_OK;
}
