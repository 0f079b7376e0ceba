#include "lib/runtime/route/link_bounds.h"

static inline enlsvg_vec enlsvg_point_of_end(const enlsvg_link_bounds *bounds, uint32_t end)
{
    return bounds->legs.ends->targets.sites[end].point;
}

void enlsvg_cut_link_bounds(enlsvg_arena *arena, enlsvg_link_bounds *bounds,
                            const enlsvg_contents *contents, const enlsvg_link_parts *parts)
{
    const enlsvg_walks walks = enlsvg_walks_of(contents);
    enlsvg_cut_link_rows(arena, &bounds->rows, &walks);
    const uint32_t ends = bounds->rows.walks.header.end_count;
    const uint32_t whole = enlsvg_has_whole_walks(bounds) ? ends : 0;
    enlsvg_cut_legs(arena, &bounds->legs, contents, ends);
    bounds->records = contents->links.records;
    bounds->parts = parts;
    bounds->rests = ENLSVG_CUT(arena, ends - whole, uint64_t);
    bounds->rated = ENLSVG_CUT(arena, ends - whole, uint16_t);
    bounds->rated_count = 0;
    for (uint32_t side = ENLSVG_START; side <= ENLSVG_GOAL; side++)
        bounds->to_trip[side] = ENLSVG_CUT(arena, whole + 1, uint64_t);
    bounds->rough_rests = ENLSVG_CUT(arena, whole + 2 * ENLSVG_ROUGH_VECTOR, int16_t);
    bounds->spread_rests = ENLSVG_CUT(arena, whole + ENLSVG_ROUGH_VECTOR, int16_t);
    bounds->rough_walks = ENLSVG_CUT(arena, whole + 2 * ENLSVG_ROUGH_VECTOR, int16_t);
    bounds->due_regions = ENLSVG_CUT(arena, whole, uint16_t);
    bounds->is_due = ENLSVG_CUT(arena, whole, bool);
    bounds->gaps = ENLSVG_CUT(arena, ends, uint64_t);
    if (arena->memory == NULL)
        return;
    memset(bounds->rests, 0, (ends - whole) * sizeof *bounds->rests);
    for (uint32_t side = ENLSVG_START; side <= ENLSVG_GOAL; side++)
        memset(bounds->to_trip[side], 0, whole * sizeof(uint64_t));
}

void enlsvg_forget_dug_gaps(enlsvg_link_bounds *bounds)
{
    for (uint32_t end = 0; end < bounds->legs.start; end++)
        bounds->gaps[end] = ENLSVG_INFINITE;
    bounds->are_rows_current = false;
}

static void enlsvg_update_rows(enlsvg_link_bounds *bounds)
{
    for (uint32_t end = 0; bounds->is_dug && end < bounds->legs.start; end++)
        enlsvg_gap_to_dug(bounds, end);
    if (bounds->rows.is_dug)
        enlsvg_reset_rows(&bounds->rows);
    if (bounds->is_dug)
        enlsvg_lower_rows(&bounds->rows, bounds->legs.ends, bounds->parts, bounds->gaps);
    bounds->are_rows_current = true;
}

void enlsvg_begin_link_bounds(enlsvg_link_bounds *bounds)
{
    enlsvg_router *router = bounds->legs.router;
    while (bounds->rated_count > 0)
        bounds->rests[bounds->rated[--bounds->rated_count]] = 0;
    bounds->horizon = bounds->least_rest = 0;
    bounds->is_dug = enlsvg_is_dug(router);
    if (!bounds->are_rows_current && enlsvg_has_whole_walks(bounds))
        enlsvg_update_rows(bounds);
    for (uint32_t side = ENLSVG_START; side <= ENLSVG_GOAL; side++) {
        const enlsvg_site site = enlsvg_site_of_stop(&bounds->legs, bounds->legs.start + side);
        bounds->groups[side] =
            enlsvg_first_entry(&bounds->parts->groups, enlsvg_part_of(router, site.triangle));
    }
}

uint64_t enlsvg_gap_to_dug(enlsvg_link_bounds *bounds, uint32_t end)
{
    const enlsvg_world_view *world = bounds->legs.router->world;
    const enlsvg_vec point = enlsvg_point_of_end(bounds, end);
    if (bounds->gaps[end] == ENLSVG_INFINITE)
        bounds->gaps[end] = world->length_by_dug(world, point, point) / 2;
    return bounds->gaps[end];
}

static inline void enlsvg_raise_bound(uint64_t *bound, uint64_t far, uint64_t near)
{
    *bound = enlsvg_dearer(*bound + near, far) - near;
}

/* What is far from an end is known to be far from a place near that end. On the floor as it was
 * baked, so is what is near an end that is far. */
static void enlsvg_raise_by_row(enlsvg_link_bounds *bounds, uint64_t *own, uint32_t end,
                                uint64_t walk)
{
    const enlsvg_slot_span span = enlsvg_slots_of(&bounds->rows, bounds->rows.regions[end]);
    const int16_t *row = enlsvg_row_of(&bounds->rows, end);
    const uint16_t *ends = bounds->rows.slot_ends + span.first;
    const uint32_t shift = bounds->rows.walks.header.shift;
    const int64_t rough = (int64_t)(walk >> shift);
    const int64_t near =
        bounds->legs.router->space.zones == NULL && rough < ENLSVG_ROUGH_MAX ? rough : 0;
    for (uint32_t index = 0; index < span.count; index++) {
        const int64_t beyond = row[index] - rough, before = near - row[index];
        const int64_t least =
            (int64_t)((uint64_t)((beyond > before ? beyond : before) - 1) << shift);
        own[ends[index]] = least > (int64_t)own[ends[index]] ? (uint64_t)least : own[ends[index]];
    }
}

static void enlsvg_raise_bounds(enlsvg_link_bounds *bounds, uint32_t side, uint32_t end,
                                uint64_t walk)
{
    uint64_t *const own = bounds->to_trip[side];
    own[end] = walk;
    enlsvg_raise_by_row(bounds, own, end, walk);
    if (bounds->groups[ENLSVG_START] == bounds->groups[ENLSVG_GOAL])
        enlsvg_raise_bound(&bounds->to_trip[ENLSVG_GOAL][bounds->legs.start],
                           bounds->to_trip[side ^ 1][end], walk);
}

void enlsvg_learn_leg(enlsvg_link_bounds *bounds, uint32_t from, uint32_t to)
{
    const uint32_t start = bounds->legs.start;
    const uint64_t walk = enlsvg_measure_leg(&bounds->legs, from, to)->cost;
    if (!enlsvg_has_whole_walks(bounds) || walk >= ENLSVG_INFINITE)
        return;
    if (from == start && to < start)
        enlsvg_raise_bounds(bounds, ENLSVG_START, to, walk);
    else if (from < start && to > start)
        enlsvg_raise_bounds(bounds, ENLSVG_GOAL, from, walk);
}

/* One of the trip's own ends has no row, but that of an end nearby bounds its legs. */
static void enlsvg_borrow_row(enlsvg_link_bounds *bounds, uint32_t stop, uint32_t end,
                              uint64_t walk)
{
    enlsvg_legs *legs = &bounds->legs;
    const enlsvg_vec point = enlsvg_site_of_stop(legs, stop).point;
    const uint32_t shift = bounds->rows.walks.header.shift, side = stop - legs->start;
    const uint64_t known = legs->stops[stop].reach;
    const uint64_t reach = enlsvg_reach_of_row(bounds, end);
    const uint32_t *entry = enlsvg_short_row(&bounds->rows.walks, end);
    const uint32_t *last = enlsvg_short_row(&bounds->rows.walks, end + 1) - 1;
    if (reach <= walk + known)
        return;
    for (; *entry < *last && enlsvg_walk_cost(*entry, shift) < reach; entry++) {
        const uint32_t to = enlsvg_walk_end(*entry);
        uint64_t least = enlsvg_distance(point, enlsvg_point_of_end(bounds, to));
        if (!legs->ends->can_enter[to ^ side] || least >= reach - walk ||
            (least < known && enlsvg_find_leg(legs, stop, to) != NULL))
            continue;
        enlsvg_raise_bound(&least, enlsvg_walk_cost(*entry, shift), walk);
        enlsvg_add_leg(legs, stop, to)->cost = enlsvg_dearer(least, known);
    }
    legs->stops[stop].reach = reach - walk;
}

/* One of the trip's own ends first looks only for a row to borrow. */
void enlsvg_extend_reach(enlsvg_link_bounds *bounds, uint32_t stop, uint64_t reach)
{
    enlsvg_legs *legs = &bounds->legs;
    const enlsvg_known_leg *nearest = NULL;
    const uint64_t first = enlsvg_ball_radius(bounds) / (stop < legs->start ? 1 : 3);
    enlsvg_survey_legs(legs, stop, enlsvg_dearer(reach + reach / 2, first) + 1);
    for (uint32_t at = legs->stops[stop].first_leg; stop >= legs->start && at != ENLSVG_NONE;
         at = legs->items[at].next) {
        const enlsvg_known_leg *leg = &legs->items[at];
        if (leg->to < legs->start && legs->ends->can_enter[leg->to ^ (legs->start + 1 - stop)] &&
            (nearest == NULL || leg->cost < nearest->cost))
            nearest = leg;
    }
    if (nearest != NULL && nearest->cost < ENLSVG_INFINITE)
        enlsvg_borrow_row(bounds, stop, nearest->to, nearest->cost);
}

/* Returns the nearest end of an open link, or ENLSVG_NONE. */
static uint32_t enlsvg_bound_by_straight_lines(enlsvg_link_bounds *bounds, uint32_t side)
{
    const enlsvg_vec point = enlsvg_site_of_stop(&bounds->legs, bounds->legs.start + side).point;
    const uint32_t *const next = bounds->parts->next_in_group;
    uint64_t *const own = bounds->to_trip[side], least = ENLSVG_INFINITE;
    const enlsvg_site *const sites = bounds->legs.ends->targets.sites;
    const bool *const can_enter = bounds->legs.ends->can_enter;
    for (uint32_t end = bounds->groups[side]; end != ENLSVG_NONE; end = next[end]) {
        own[end] = enlsvg_distance(point, sites[end].point);
        const uint64_t key = own[end] << ENLSVG_WALK_END_BITS | end;
        least = enlsvg_cheaper(least, can_enter[end & ~1U] ? key : ENLSVG_INFINITE);
    }
    return least != ENLSVG_INFINITE ? enlsvg_walk_end((uint32_t)least) : ENLSVG_NONE;
}

/* The walks to the nearest ends are short, and say nearly how far all the others are. */
void enlsvg_take_bearings(enlsvg_link_bounds *bounds)
{
    const enlsvg_trip *trip = bounds->legs.trip;
    const uint32_t start = bounds->legs.start;
    const uint32_t first = enlsvg_bound_by_straight_lines(bounds, ENLSVG_START);
    const uint32_t last = enlsvg_bound_by_straight_lines(bounds, ENLSVG_GOAL);
    const uint64_t direct = enlsvg_distance(trip->start.point, trip->goal.point);
    bounds->to_trip[ENLSVG_GOAL][start] = direct;
    bounds->nearest_to_goal = last;
    if (first == ENLSVG_NONE || last == ENLSVG_NONE ||
        bounds->to_trip[ENLSVG_START][first] + bounds->to_trip[ENLSVG_GOAL][last] >=
            enlsvg_cheaper(direct, trip->bound))
        return;
    enlsvg_learn_leg(bounds, last, start + ENLSVG_GOAL);
    enlsvg_learn_leg(bounds, start, first);
}
