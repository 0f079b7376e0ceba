#include "lib/runtime/crowd/crowd.h"

#include "lib/runtime/base/fixed.h"
#include "lib/runtime/base/sized.h"

bool enlsvg_take_ratio(double value, int32_t bits, int32_t most, int32_t *ratio)
{
    int64_t unused;
    if (!enlsvg_to_reach(value, &unused))
        return false;
    *ratio = enlsvg_is_below(value, 31)
                 ? enlsvg_clamped((int64_t)(value * enlsvg_power_of_two(bits)), 0, most)
                 : most;
    return true;
}

/* A length that is divided by seconds `power` times, as one for a step. 0 stays so, and no other
 * becomes it. False if it is negative or not a number. */
static bool enlsvg_take_rate(const enlsvg_crowd *crowd, double value, uint32_t power, int32_t *rate)
{
    const uint32_t shift = ENLSVG_COST_SHIFT - ENLSVG_SUBSTEP_BITS;
    int64_t cost;
    if (!enlsvg_take_cost(enlsvg_crowd_units(crowd), value, &cost))
        return false;
    uint64_t scaled = enlsvg_cheaper((uint64_t)cost, (uint64_t)1 << 56);
    for (; power > 0; power--)
        scaled = enlsvg_scale(scaled, crowd->clock.step_time, 1 << ENLSVG_SECOND_BITS);
    scaled = ((scaled >> (shift - 1)) + 1) / 2;
    *rate = enlsvg_clamped((int64_t)scaled, cost != 0, INT32_MAX);
    return true;
}

static void enlsvg_fill_defaults(const enlsvg_crowd *crowd, enlsvg_unit *unit)
{
    const enlsvg_meta *meta = enlsvg_query_for(crowd, unit)->units.meta;
    const int32_t quarter_tile = 1
                                 << enlsvg_clamped(ENLSVG_CELL_SHIFT + meta->cell_shift - 2, 0, 30);
    const int64_t steps = meta->agent_radius != 0 ? (int64_t)meta->agent_radius : quarter_tile;
    if (unit->radius == 0)
        unit->radius = enlsvg_clamped(steps * ENLSVG_SUBSTEPS, 1, ENLSVG_MOST_RADIUS);
    if (unit->top_stride == 0)
        unit->top_stride = enlsvg_clamped((int64_t)unit->radius * crowd->clock.step_time >>
                                              (ENLSVG_SECOND_BITS - 2),
                                          1, ENLSVG_MOST_STRIDE);
    unit->stride = unit->top_stride;
    unit->beat = enlsvg_beat_of(unit);
    if (unit->acceleration == 0)
        unit->acceleration = enlsvg_most(unit->stride / unit->beat, 1);
}

bool enlsvg_take_options(const enlsvg_crowd *crowd, const enlsvg_unit_options *given,
                         enlsvg_unit *unit)
{
    enlsvg_unit_options options;
    memset(&options, 0, sizeof options);
    if (given != NULL && given->struct_bytes < sizeof given->struct_bytes)
        return false;
    if (given != NULL)
        memcpy(&options, given,
               given->struct_bytes < sizeof options ? given->struct_bytes : sizeof options);
    if (options.kind >= crowd->clock.kind_count || options.flags > ENLSVG_UNIT_WAITS_AT_LINKS ||
        !enlsvg_take_rate(crowd, options.radius, 0, &unit->radius) ||
        !enlsvg_take_rate(crowd, options.speed, 1, &unit->top_stride) ||
        !enlsvg_take_rate(crowd, options.acceleration, 2, &unit->acceleration) ||
        !enlsvg_take_ratio(options.weight, ENLSVG_WEIGHT_BITS, INT32_MAX, &unit->weight) ||
        unit->radius > ENLSVG_MOST_RADIUS || unit->top_stride > ENLSVG_MOST_STRIDE ||
        unit->weight > ENLSVG_MOST_WEIGHT)
        return false;
    unit->acceleration = enlsvg_least(unit->acceleration, ENLSVG_MOST_STRIDE);
    unit->weight = options.weight == 0 ? 1 << ENLSVG_WEIGHT_BITS : enlsvg_most(unit->weight, 1);
    unit->kind = (uint8_t)options.kind;
    unit->layers = options.layers != 0 ? options.layers : 1;
    enlsvg_set_flag(unit, ENLSVG_WAITS_AT_LINKS, options.flags != 0);
    enlsvg_fill_defaults(crowd, unit);
    return true;
}

static double enlsvg_give_rate(const enlsvg_crowd *crowd, int32_t rate, uint32_t power)
{
    const uint32_t shift = ENLSVG_COST_SHIFT - ENLSVG_SUBSTEP_BITS;
    uint64_t cost = (uint64_t)rate << shift;
    for (; power > 0; power--)
        cost = enlsvg_scale(enlsvg_cheaper(cost, (uint64_t)1 << 52), 1 << ENLSVG_SECOND_BITS,
                            crowd->clock.step_time);
    return enlsvg_give_length(enlsvg_crowd_units(crowd), cost);
}

enlsvg_status enlsvg_crowd_get_options(const enlsvg_crowd *crowd, uint32_t unit,
                                       enlsvg_unit_options *options)
{
    const enlsvg_status status = enlsvg_check_unit(options != NULL ? crowd : NULL, unit);
    if (status != ENLSVG_OK)
        return status;
    const enlsvg_unit *own = &crowd->units[unit];
    const enlsvg_unit_options all = {0,
                                     own->kind,
                                     enlsvg_give_rate(crowd, own->radius, 0),
                                     enlsvg_give_rate(crowd, own->top_stride, 1),
                                     enlsvg_give_rate(crowd, own->acceleration, 2),
                                     own->weight * enlsvg_power_of_two(-ENLSVG_WEIGHT_BITS),
                                     own->layers,
                                     (uint32_t)(own->flags & ENLSVG_WAITS_AT_LINKS)};
    return enlsvg_fill_sized(options, &all, sizeof all);
}
