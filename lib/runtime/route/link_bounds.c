#include "lib/runtime/route/link_bounds.h"

static inline enlsvg_vec enlsvg_point_of_end(const enlsvg_link_bounds *bounds, uint32_t end)
{
    return bounds->legs.ends->targets.sites[end].point;
}

void enlsvg_cut_link_bounds(enlsvg_arena *arena, enlsvg_link_bounds *bounds,
                            const enlsvg_contents *contents, const enlsvg_link_parts *parts)
{
    bounds->walks = enlsvg_walks_of(contents);
    const uint32_t ends = bounds->walks.header.end_count;
    const uint32_t whole = enlsvg_has_whole_walks(bounds) ? ends : 0;
    enlsvg_cut_legs(arena, &bounds->legs, contents, ends);
    bounds->records = contents->links.records;
    bounds->parts = parts;
    bounds->rests = ENLSVG_CUT(arena, ends, uint64_t);
    bounds->rated = ENLSVG_CUT(arena, ends, uint16_t);
    bounds->rated_count = 0;
    bounds->rough_rests = ENLSVG_CUT(arena, enlsvg_chain_stride(&bounds->walks.header), int16_t);
    bounds->gaps = ENLSVG_CUT(arena, ends, uint64_t);
    bounds->scratch = ENLSVG_CUT(arena, whole, uint64_t);
    bounds->heap.keys = ENLSVG_CUT(arena, whole, uint64_t);
    bounds->heap.nodes = ENLSVG_CUT(arena, whole, enlsvg_node);
    for (uint32_t side = ENLSVG_START; side <= ENLSVG_GOAL; side++)
        bounds->to_trip[side] = ENLSVG_CUT(arena, whole + 1, uint64_t);
    for (uint32_t end = 0; arena->memory != NULL && end < ends; end++)
        bounds->rests[end] = 0;
    for (uint32_t end = 0; arena->memory != NULL && end < whole; end++)
        bounds->scratch[end] = bounds->to_trip[0][end] = bounds->to_trip[1][end] = 0;
}

void enlsvg_forget_dug_gaps(enlsvg_link_bounds *bounds)
{
    for (uint32_t end = 0; end < bounds->legs.start; end++)
        bounds->gaps[end] = ENLSVG_INFINITE;
}

void enlsvg_begin_link_bounds(enlsvg_link_bounds *bounds, enlsvg_estimator *estimator)
{
    enlsvg_router *router = bounds->legs.router;
    while (bounds->rated_count > 0)
        bounds->rests[bounds->rated[--bounds->rated_count]] = 0;
    if (estimator != NULL)
        memset(bounds->rests, 0, bounds->legs.start * sizeof *bounds->rests);
    bounds->estimator = estimator;
    bounds->horizon = bounds->least_rest = 0;
    bounds->is_dug = enlsvg_is_dug(router);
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
    if (!bounds->is_dug)
        return ENLSVG_NO_REST;
    if (bounds->gaps[end] == ENLSVG_INFINITE)
        bounds->gaps[end] = world->length_by_dug(world, point, point) / 2;
    return bounds->gaps[end];
}

const uint64_t *enlsvg_bound_walks_from(enlsvg_link_bounds *bounds, uint32_t end)
{
    const enlsvg_link_parts *parts = bounds->parts;
    const enlsvg_vec point = enlsvg_point_of_end(bounds, end);
    const uint32_t *last = enlsvg_row_of(bounds, end + 1) - 1;
    const uint64_t gap = enlsvg_gap_to_dug(bounds, end);
    uint64_t *const walks = bounds->scratch;
    for (uint32_t to = parts->group_of[end]; to != ENLSVG_NONE; to = parts->next_in_group[to])
        walks[to] = enlsvg_dearer(gap + enlsvg_gap_to_dug(bounds, to),
                                  enlsvg_distance(point, enlsvg_point_of_end(bounds, to)));
    for (const uint32_t *entry = enlsvg_row_of(bounds, end); *entry < *last; entry++) {
        uint64_t *walk = &walks[enlsvg_walk_end(*entry)];
        *walk = enlsvg_cheaper(*walk, enlsvg_walk_cost(*entry, bounds->walks.header.shift));
    }
    walks[end] = 0;
    return walks;
}

static inline void enlsvg_raise_bound(uint64_t *bound, uint64_t far, uint64_t near)
{
    *bound = enlsvg_dearer(*bound + near, far) - near;
}

/* What is far from an end is known to be far from a place near that end. */
static void enlsvg_raise_bounds(enlsvg_link_bounds *bounds, uint32_t side, uint32_t end,
                                uint64_t walk)
{
    const enlsvg_link_parts *parts = bounds->parts;
    const uint32_t shift = bounds->walks.header.shift, last = enlsvg_row_of(bounds, end + 1)[-1];
    uint64_t *const own = bounds->to_trip[side];
    own[end] = walk;
    if (bounds->is_dug) {
        const uint64_t *walks = enlsvg_bound_walks_from(bounds, end);
        for (uint32_t to = parts->group_of[end]; to != ENLSVG_NONE; to = parts->next_in_group[to])
            enlsvg_raise_bound(&own[to], walks[to], walk);
    } else {
        for (const uint32_t *entry = enlsvg_row_of(bounds, end); *entry < last; entry++)
            enlsvg_raise_bound(&own[enlsvg_walk_end(*entry)], enlsvg_walk_cost(*entry, shift),
                               walk);
    }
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
    const uint32_t shift = bounds->walks.header.shift, side = stop - legs->start;
    const uint64_t known = legs->stops[stop].reach;
    const uint64_t reach = enlsvg_reach_of_row(bounds, end);
    const uint32_t *entry = enlsvg_row_of(bounds, end), *last = enlsvg_row_of(bounds, end + 1) - 1;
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

static ENLSVG_INLINE void enlsvg_lower_rests(int16_t *rests, const int16_t *chains, int16_t last)
{
    int16_t own[ENLSVG_CHAIN_VECTOR]; /* A copy, which cannot overlap the chains. */
    for (size_t index = 0; index < ENLSVG_CHAIN_VECTOR; index++) {
        const int16_t rest = (int16_t)(chains[index] + last);
        own[index] = (int16_t)(rest < rests[index] ? rest : rests[index]);
    }
    memcpy(rests, own, sizeof own);
}

/* An exit has nothing to add if the way on from its own entrance does better by another. */
static ENLSVG_INLINE void enlsvg_chain_to(enlsvg_link_bounds *bounds, uint32_t exit)
{
    const uint32_t shift = bounds->walks.header.chain_shift;
    const size_t stride = enlsvg_chain_stride(&bounds->walks.header);
    const uint64_t last = bounds->to_trip[ENLSVG_GOAL][exit] >> shift;
    int16_t *const rests = bounds->rough_rests;
    if ((uint16_t)rests[exit ^ 1] < (bounds->records[exit / 2].cost >> shift) + last ||
        !bounds->legs.ends->can_enter[exit ^ 1])
        return;
    const int16_t *const chains = bounds->walks.chains + exit * stride;
    bounds->least_rest = enlsvg_cheaper(bounds->least_rest, last << shift);
    for (size_t first = 0; first < stride; first += ENLSVG_CHAIN_VECTOR)
        enlsvg_lower_rests(rests + first, chains + first, (int16_t)last);
}

/* The exits round the goal come first, so that most others have nothing to add. */
void enlsvg_rate_by_chains(enlsvg_link_bounds *bounds, uint64_t limit)
{
    const uint32_t ends = bounds->legs.start, stride = enlsvg_chain_stride(&bounds->walks.header);
    const uint32_t shift = bounds->walks.header.chain_shift;
    const int16_t most = (int16_t)enlsvg_cheaper((limit >> shift) + 1, ENLSVG_CHAIN_MAX);
    int16_t *const rough = bounds->rough_rests;
    uint64_t *const rests = bounds->rests;
    for (size_t first = 0; first < stride; first += ENLSVG_CHAIN_VECTOR)
        for (size_t index = 0; index < ENLSVG_CHAIN_VECTOR; index++)
            rough[first + index] = most;
    bounds->least_rest = (uint64_t)most << shift;
    if (bounds->nearest_to_goal != ENLSVG_NONE) {
        const uint32_t *entry = enlsvg_row_of(bounds, bounds->nearest_to_goal);
        const uint32_t last = entry[bounds->walks.header.row_length - 1];
        for (uint32_t exit = bounds->nearest_to_goal;; exit = enlsvg_walk_end(*entry++)) {
            if (bounds->parts->group_of[exit] == bounds->groups[ENLSVG_GOAL])
                enlsvg_chain_to(bounds, exit);
            if (*entry >= last)
                break;
        }
    }
    for (size_t end = 0; end < ends; end++)
        rests[end] = (uint64_t)(uint16_t)rough[end] << shift;
}

/* A node of the heap is an entrance, with the cost from its exit on. */
static void enlsvg_offer_exits(enlsvg_link_bounds *bounds, uint32_t group, const uint64_t *walks,
                               uint64_t rest)
{
    for (uint32_t exit = group; exit != ENLSVG_NONE; exit = bounds->parts->next_in_group[exit]) {
        enlsvg_node *node = &bounds->heap.nodes[exit ^ 1];
        if (walks[exit] + rest >= node->cost)
            continue;
        node->cost = walks[exit] + rest;
        if (bounds->legs.ends->can_enter[exit ^ 1])
            enlsvg_push(&bounds->heap, exit ^ 1, node->cost + bounds->records[exit / 2].cost);
    }
}

/* Dijkstra's algorithm back from the goal, as far as the start. An entrance has nothing to add if a
 * walk from it does better than its link, by more than the rounding of the rows. */
void enlsvg_rate_by_rows(enlsvg_link_bounds *bounds, uint64_t limit)
{
    const uint32_t ends = bounds->legs.start;
    const uint64_t rounding = (uint64_t)4 << bounds->walks.header.shift;
    enlsvg_heap *heap = &bounds->heap;
    heap->count = 0;
    for (uint32_t end = 0; end < ends; end++)
        enlsvg_unreach(&heap->nodes[end]);
    enlsvg_offer_exits(bounds, bounds->groups[ENLSVG_GOAL], bounds->to_trip[ENLSVG_GOAL], 0);
    limit = enlsvg_cheaper(limit, ENLSVG_NO_REST);
    while (heap->count > 0 && enlsvg_key_floor(heap->keys[0]) < limit) {
        const uint32_t entrance = enlsvg_pop(heap), group = bounds->parts->group_of[entrance];
        const uint64_t rest = heap->nodes[entrance].cost + bounds->records[entrance / 2].cost;
        if (group == bounds->groups[ENLSVG_START])
            limit = enlsvg_cheaper(limit, rest + bounds->to_trip[ENLSVG_START][entrance]);
        if (heap->nodes[entrance ^ 1].cost + rounding >= rest)
            enlsvg_offer_exits(bounds, group, enlsvg_bound_walks_from(bounds, entrance), rest);
    }
    limit = heap->count > 0 ? enlsvg_key_floor(heap->keys[0]) : ENLSVG_NO_REST;
    for (uint32_t end = 0; end < ends; end++)
        bounds->rests[end] =
            enlsvg_cheaper(heap->nodes[end].cost + bounds->records[end / 2].cost, limit);
}

/* The way back across the link is bounded too, which spares half the estimates among stairs. */
void enlsvg_rate_by_estimator(enlsvg_link_bounds *bounds, uint32_t entrance)
{
    const uint64_t rest = bounds->estimator->estimate(
        bounds->estimator, enlsvg_point_of_end(bounds, entrance ^ 1), entrance ^ 1);
    bounds->rests[entrance] =
        (bounds->records[entrance / 2].cost + enlsvg_cheaper(rest, ENLSVG_NO_REST)) | 1;
    if (bounds->rests[entrance ^ 1] == 0 && bounds->legs.ends->can_enter[entrance ^ 1] &&
        bounds->legs.ends->can_enter[entrance])
        bounds->rests[entrance ^ 1] = enlsvg_cheaper(rest, ENLSVG_NO_REST) & ~(uint64_t)1;
}
