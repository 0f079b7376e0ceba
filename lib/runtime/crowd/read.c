/* What the game reads of its units. */
#include "lib/runtime/base/fixed.h"
#include "lib/runtime/crowd/ground.h"

/* A unit that has got nowhere for so many beats is waiting. */
enum { ENLSVG_WAITING_BEATS = 4 };

const char *enlsvg_unit_state_name(enlsvg_unit_state state)
{
    static const char names[][8] = {"absent", "arrived", "moving",  "waiting",
                                    "no-way", "holding", "at-link", "unknown"};
    return names[state <= ENLSVG_UNIT_AT_LINK ? state : ENLSVG_UNIT_AT_LINK + 1];
}

uint32_t enlsvg_crowd_size(const enlsvg_crowd *crowd)
{
    return crowd != NULL ? crowd->clock.size : 0;
}

static enlsvg_unit_state enlsvg_state_of(const enlsvg_crowd *crowd, const enlsvg_unit *unit)
{
    if (unit->phase == ENLSVG_PHASE_ON_LINK)
        return ENLSVG_UNIT_AT_LINK;
    if (unit->phase == ENLSVG_PHASE_LEAVING_LINK)
        return ENLSVG_UNIT_WAITING;
    if (unit->order == ENLSVG_ORDER_HOLD)
        return ENLSVG_UNIT_HOLDING;
    if (unit->order == ENLSVG_ORDER_IDLE ||
        (unit->order != ENLSVG_ORDER_GO && enlsvg_is_near_target(crowd, unit, 0)))
        return ENLSVG_UNIT_ARRIVED;
    if (enlsvg_has_flag(unit, ENLSVG_HAS_NO_WAY))
        return ENLSVG_UNIT_NO_WAY;
    if (unit->order == ENLSVG_ORDER_GO &&
        (enlsvg_has_flag(unit, ENLSVG_HAS_SETTLED) || unit->returns > 0))
        return ENLSVG_UNIT_ARRIVED;
    return enlsvg_is_walking(unit) && unit->stalled < ENLSVG_WAITING_BEATS * unit->beat
               ? ENLSVG_UNIT_MOVING
               : ENLSVG_UNIT_WAITING;
}

static enlsvg_point enlsvg_give_velocity(const enlsvg_crowd *crowd, enlsvg_vec velocity)
{
    const int64_t second = (int64_t)1 << (ENLSVG_SECOND_BITS + 8), time = crowd->clock.step_time;
    const int64_t unit = ENLSVG_FIXED_ONE >> (ENLSVG_SUBSTEP_BITS + 8);
    const enlsvg_fixed fixed = {velocity.x * second / time * unit,
                                velocity.y * second / time * unit};
    return enlsvg_give_step(enlsvg_crowd_units(crowd), fixed);
}

enlsvg_status enlsvg_crowd_read(const enlsvg_crowd *crowd, uint32_t first, uint32_t count,
                                enlsvg_point *positions, enlsvg_point *velocities,
                                enlsvg_unit_state *states)
{
    const enlsvg_point zero = {0, 0};
    if (crowd == NULL || count > UINT32_MAX - first)
        return ENLSVG_BAD_ARGUMENT;
    for (uint32_t index = 0; index < count; index++) {
        const enlsvg_unit *unit = enlsvg_check_unit(crowd, first + index) == ENLSVG_OK
                                      ? &crowd->units[first + index]
                                      : NULL;
        if (positions != NULL)
            positions[index] =
                unit != NULL ? enlsvg_give_position(enlsvg_crowd_units(crowd), unit->at) : zero;
        if (velocities != NULL)
            velocities[index] = unit != NULL ? enlsvg_give_velocity(crowd, unit->velocity) : zero;
        if (states != NULL)
            states[index] =
                unit != NULL ? enlsvg_state_of(crowd, unit) : (enlsvg_unit_state)ENLSVG_UNIT_ABSENT;
    }
    return ENLSVG_OK;
}
