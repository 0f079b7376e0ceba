/* The outline of an arrangement: sorts the borders round each point, and finds its corners. */
#include "lib/bake/mesh/bearing.h"
#include "lib/bake/mesh/outline.h"

/* No shortest path is longer than the outline, so this keeps every sum of costs under 2^63. */
static bool is_short_enough(enlsvg_job *job, const enlsvg_arrangement *arrangement)
{
    uint64_t steps = 0;
    for (uint32_t index = 0; index < arrangement->borders.count; index++) {
        const enlsvg_border *border = &arrangement->borders.items[index];
        steps += enlsvg_cost(enlsvg_minus(arrangement->points.items[border->to],
                                          arrangement->points.items[border->from])) >>
                 ENLSVG_COST_SHIFT;
    }
    return steps / ENLSVG_CELL <= ENLSVG_MAX_OUTLINE ||
           enlsvg_fail(job, ENLSVG_TOO_LARGE,
                       "the walls' outline is longer than the limit of %d tiles; use larger tiles",
                       ENLSVG_MAX_OUTLINE);
}

static void add_spoke(enlsvg_outline *outline, uint32_t from, uint32_t to, uint32_t ground)
{
    enlsvg_joint *joint = &outline->joints.items[from];
    const enlsvg_vec heading = enlsvg_minus(outline->joints.items[to].point, joint->point);
    outline->spokes[joint->first_spoke + joint->spoke_count++] =
        (enlsvg_spoke){enlsvg_bearing(heading), to, ground, ENLSVG_NONE};
    joint->wall_count += ground == ENLSVG_GROUND_WALL;
}

static void deal_spokes(const enlsvg_arrangement *arrangement, enlsvg_outline *outline)
{
    enlsvg_joint *joints = outline->joints.items;
    const enlsvg_border *borders = arrangement->borders.items;
    for (uint32_t index = 0; index < arrangement->borders.count; index++) {
        joints[borders[index].from].spoke_count++;
        joints[borders[index].to].spoke_count++;
    }
    for (uint32_t index = 0, first = 0; index < outline->joints.count; index++) {
        joints[index].point = arrangement->points.items[index];
        joints[index].first_spoke = first;
        first += joints[index].spoke_count;
        joints[index].spoke_count = 0;
    }
    for (uint32_t index = 0; index < arrangement->borders.count; index++) {
        add_spoke(outline, borders[index].from, borders[index].to, borders[index].ground[1]);
        add_spoke(outline, borders[index].to, borders[index].from, borders[index].ground[0]);
    }
}

static bool sort_spokes(enlsvg_job *job, enlsvg_keyed_list *keyed, enlsvg_spoke *spokes,
                        uint32_t count)
{
    keyed->count = 0;
    for (const enlsvg_spoke *own = spokes; own < spokes + count; own++)
        ENLSVG_PUSH(job, keyed, (enlsvg_keyed){own->bearing, own->to, own->ground});
    if (!enlsvg_sort_list(job, keyed))
        return false;
    for (uint32_t index = 0; index < keyed->count; index++) {
        const enlsvg_keyed item = keyed->items[index];
        spokes[index] = (enlsvg_spoke){item.key, item.value, item.extra, ENLSVG_NONE};
    }
    return true;
}

/* Where no path passes between walls, all that is outside a wide fan is one obstacle, and any turn
 * there goes round it. A straight one counts at a pinch, since a scan along a wall stops there. */
static void mark_wide_fan(const enlsvg_joint *joint, enlsvg_spoke *spokes)
{
    const uint32_t count = joint->spoke_count;
    for (uint32_t wall = 0; wall < count; wall++) {
        if (spokes[wall].ground != ENLSVG_GROUND_WALL)
            continue;
        const enlsvg_spoke *start = &spokes[(wall + 1) % count];
        uint32_t end = (wall + 1) % count;
        while (spokes[end].ground != ENLSVG_GROUND_WALL)
            end = (end + 1) % count;
        if (enlsvg_turn_between(start->bearing, spokes[end].bearing) + (joint->wall_count > 1) >
            ENLSVG_HALF_TURN)
            spokes[end].flank = start->to;
    }
}

/* A turn round two blocked sectors that lie side by side goes round each. So one is no corner if a
 * neighbour is always blocked with it; but only a lower ground counts, so that one of them stays.
 */
static void mark_narrow_sectors(const enlsvg_outline *outline, enlsvg_spoke *spokes, uint32_t count)
{
    for (uint32_t index = 0; index < count; index++) {
        enlsvg_spoke *own = &spokes[index];
        const enlsvg_spoke *next = &spokes[(index + 1) % count];
        const uint32_t before = spokes[(index + count - 1) % count].ground;
        const uint32_t others[3] = {before < own->ground ? before : ENLSVG_GROUND_FREE,
                                    next->ground < own->ground ? next->ground : ENLSVG_GROUND_FREE,
                                    ENLSVG_GROUND_FREE};
        if (enlsvg_turn_between(own->bearing, next->bearing) < ENLSVG_HALF_TURN &&
            enlsvg_can_block_alone(&outline->sets, own->ground, others))
            own->flank = next->to;
    }
}

bool enlsvg_outline_arrangement(enlsvg_job *job, const enlsvg_arrangement *arrangement,
                                enlsvg_outline *outline)
{
    enlsvg_keyed_list keyed = {0};
    if (!is_short_enough(job, arrangement))
        return false;
    outline->sets = arrangement->sets;
    outline->joints.count = outline->joints.capacity = arrangement->points.count;
    outline->joints.items = ENLSVG_NEW_ZEROS(job, arrangement->points.count, enlsvg_joint);
    outline->spokes = ENLSVG_NEW(job, 2 * (uint64_t)arrangement->borders.count, enlsvg_spoke);
    if (!enlsvg_job_ok(job))
        return false;
    deal_spokes(arrangement, outline);
    for (uint32_t index = 0; index < outline->joints.count; index++) {
        const enlsvg_joint *joint = &outline->joints.items[index];
        enlsvg_spoke *spokes = outline->spokes + joint->first_spoke;
        if (!sort_spokes(job, &keyed, spokes, joint->spoke_count))
            return false;
        if (joint->wall_count > 0 && !outline->open_gaps)
            mark_wide_fan(joint, spokes);
        else
            mark_narrow_sectors(outline, spokes, joint->spoke_count);
    }
    enlsvg_release(job, keyed.items);
    return true;
}

const enlsvg_spoke *enlsvg_spoke_under(const enlsvg_outline *outline, const enlsvg_joint *joint,
                                       enlsvg_vec heading)
{
    const enlsvg_spoke *spokes = outline->spokes + joint->first_spoke;
    const uint64_t bearing = enlsvg_bearing(heading);
    uint32_t low = 0, high = joint->spoke_count;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (spokes[middle].bearing <= bearing)
            low = middle + 1;
        else
            high = middle;
    }
    return &spokes[(low == 0 ? joint->spoke_count : low) - 1];
}
