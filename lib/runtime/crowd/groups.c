#include "lib/runtime/crowd/groups.h"

#include "lib/runtime/crowd/follow.h"
#include "lib/runtime/crowd/grid.h"

/* Beats for which a unit tries to get further in, where its group is not round. */
enum { ENLSVG_SETTLING_BEATS = 4 };

/* The bucket of a unit's group. It holds one more than a member's number, or 0. */
static uint32_t enlsvg_find_group(const enlsvg_crowd *crowd, const enlsvg_unit *unit, uint32_t mask)
{
    const uint32_t *members = crowd->grid.firsts;
    uint32_t bucket =
        ((uint32_t)unit->target.x * 0x9E3779B1U + (uint32_t)unit->target.y) * 0x85EBCA6BU >> 10 &
        mask;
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
        if (!enlsvg_has_flag(unit, ENLSVG_HAS_SETTLED))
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

bool enlsvg_settles_against(const enlsvg_unit *unit, const enlsvg_unit *other)
{
    if (other->order == ENLSVG_ORDER_HOLD)
        return unit->rest == 0 && enlsvg_is_nearer(other->at, enlsvg_off_grid(unit->corner),
                                                   unit->radius + other->radius);
    if (enlsvg_is_walking(other) || enlsvg_has_flag(other, ENLSVG_NEEDS_ROUTE) ||
        !enlsvg_are_grouped(unit, other))
        return false;
    return unit->stalled >= ENLSVG_SETTLING_BEATS * unit->beat ||
           (unit->order == ENLSVG_ORDER_GO &&
            enlsvg_way_to_go(unit) <= (unit->room + unit->radius) / ENLSVG_SUBSTEPS);
}
