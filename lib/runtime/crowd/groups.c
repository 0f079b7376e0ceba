#include "lib/runtime/crowd/groups.h"

#include "lib/runtime/crowd/follow.h"
#include "lib/runtime/crowd/grid.h"

/* In beats. */
enum {
    ENLSVG_GROUP_PATIENCE = 8, /* For getting further in, where a group cannot be round. */
    ENLSVG_NOOK_PATIENCE = 32, /* With others who stand on the goal and cannot make way. */
    ENLSVG_QUIET_LOOKS = 8     /* Not beats. A unit that was pushed off then goes back. */
};

enum { ENLSVG_NOOK_RADII = 16 };

static bool enlsvg_is_on_way(const enlsvg_unit *unit)
{
    return unit->phase != ENLSVG_PHASE_STANDING || enlsvg_has_flag(unit, ENLSVG_NEEDS_ROUTE);
}

/* The bucket of a unit's group. It holds one more than a member's number, or 0. */
static uint32_t enlsvg_find_group(const enlsvg_crowd *crowd, const enlsvg_unit *unit, uint32_t mask)
{
    const uint32_t *members = crowd->grid.firsts;
    const uint32_t key = unit->order == ENLSVG_ORDER_FOLLOW
                             ? unit->leader
                             : enlsvg_mix((uint32_t)unit->target.x) + (uint32_t)unit->target.y;
    uint32_t bucket = enlsvg_mix(key) & mask;
    while (members[bucket] != 0 && !enlsvg_are_grouped(unit, &crowd->units[members[bucket] - 1]))
        bucket = (bucket + 1) & mask;
    return bucket;
}

void enlsvg_measure_groups(enlsvg_crowd *crowd)
{
    const uint32_t mask = enlsvg_count_buckets(crowd->clock.size) - 1;
    uint32_t *members = crowd->grid.firsts;
    memset(members, 0, (mask + 1) * sizeof *members);
    for (uint32_t number = 0; number < crowd->clock.size; number++) {
        const enlsvg_unit *unit = &crowd->units[number];
        if (unit->order < ENLSVG_ORDER_GO || (enlsvg_is_on_way(unit) && unit->returns == 0))
            continue;
        const uint32_t bucket = enlsvg_find_group(crowd, unit, mask);
        const uint64_t before = members[bucket] != 0 ? crowd->areas[bucket] : 0;
        members[bucket] = number + 1;
        crowd->areas[bucket] = enlsvg_cheaper(
            before + (uint64_t)unit->radius * (uint64_t)unit->radius, (uint64_t)1 << 58);
    }
    for (uint32_t number = 0; number < crowd->clock.size; number++) {
        enlsvg_unit *unit = &crowd->units[number];
        if (unit->order < ENLSVG_ORDER_GO)
            continue;
        const uint32_t bucket = enlsvg_find_group(crowd, unit, mask);

        /* Discs that come to rest by chance fill about two thirds of the ground. */
        unit->room =
            members[bucket] != 0 ? enlsvg_whole_root((int64_t)crowd->areas[bucket] / 2 * 3) : 0;
    }
}

static bool enlsvg_is_near_enough(const enlsvg_crowd *crowd, uint32_t number,
                                  const enlsvg_unit *other)
{
    const enlsvg_unit *unit = &crowd->units[number];
    if (other->order == ENLSVG_ORDER_HOLD)
        return unit->order == ENLSVG_ORDER_GO && unit->rest == 0 &&
               enlsvg_is_nearer(other->at, enlsvg_off_grid(unit->corner),
                                unit->radius + other->radius);
    if (enlsvg_is_on_way(other))
        return false;
    if (!enlsvg_are_grouped(unit, other))
        return unit->stalled >= ENLSVG_NOOK_PATIENCE * unit->beat &&
               enlsvg_way_to_go(unit) <= enlsvg_radii_on_grid(unit, ENLSVG_NOOK_RADII);
    if (unit->stalled >= ENLSVG_GROUP_PATIENCE * unit->beat)
        return true;
    const int32_t room = unit->room + unit->radius;
    return enlsvg_way_to_go(unit) <= room / ENLSVG_SUBSTEPS &&
           (unit->order == ENLSVG_ORDER_GO ||
            enlsvg_is_nearer(unit->at, enlsvg_off_grid(unit->target), room));
}

void enlsvg_settle_against(enlsvg_crowd *crowd, uint32_t number, const enlsvg_unit *other)
{
    enlsvg_unit *unit = &crowd->units[number];
    if ((unit->order == ENLSVG_ORDER_GO && !enlsvg_same(crowd->routes[number].aim, unit->target)) ||
        !enlsvg_is_near_enough(crowd, number, other))
        return;
    enlsvg_come_to_rest(unit);
}

void enlsvg_think_of_returning(enlsvg_crowd *crowd, uint32_t number,
                               const enlsvg_neighbours *others)
{
    enlsvg_unit *unit = &crowd->units[number];
    const enlsvg_unit_route *route = &crowd->routes[number];
    const enlsvg_vec home = enlsvg_off_grid(route->end == ENLSVG_AT_GOAL && route->count > 0
                                                ? route->points[route->count - 1]
                                                : unit->target);
    const enlsvg_vec homeward = enlsvg_direction_along(enlsvg_minus(home, unit->at));
    bool is_hemmed_in = false;
    enlsvg_count_stall(unit);
    for (uint32_t index = 0; index < others->count; index++) {
        const enlsvg_unit *other = &crowd->units[others->units[index]];
        if (enlsvg_is_walking(other) && other->returns == 0 &&
            other->stalled < ENLSVG_NOOK_PATIENCE * other->beat)
            unit->stalled = 0;
        is_hemmed_in |= enlsvg_is_nearer(
            other->at, enlsvg_vec_sum(unit->at, enlsvg_times(homeward, unit->radius)),
            unit->radius + other->radius);
    }
    const bool goes = unit->order == ENLSVG_ORDER_GO;
    if (unit->stalled <= ENLSVG_QUIET_LOOKS ||
        (goes ? unit->returns >= ENLSVG_MOST_RETURNS : is_hemmed_in) ||
        enlsvg_is_nearer(unit->at, home,
                         goes ? unit->room + unit->room / 8 + unit->radius / 2 : unit->radius / 2))
        return;
    unit->returns = (uint8_t)(unit->returns + goes);
    enlsvg_set_flag(unit, ENLSVG_HAS_SETTLED, false);
    enlsvg_set_flag(unit, ENLSVG_NEEDS_ROUTE, true);
}
