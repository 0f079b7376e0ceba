#include "lib/runtime/route/link_rests.h"

/* These two take whole vectors. */

static void enlsvg_fill_roughs(int16_t *roughs, size_t count, int16_t value)
{
    for (size_t first = 0; first < count; first += ENLSVG_ROUGH_VECTOR)
        for (size_t index = 0; index < ENLSVG_ROUGH_VECTOR; index++)
            roughs[first + index] = value;
}

static ENLSVG_INLINE void enlsvg_lower_roughs(int16_t *roughs, size_t count, const int16_t *row,
                                              int16_t extra)
{
    for (size_t first = 0; first < count; first += ENLSVG_ROUGH_VECTOR) {
        int16_t own[ENLSVG_ROUGH_VECTOR]; /* A copy, which cannot overlap the row. */
        for (size_t index = 0; index < ENLSVG_ROUGH_VECTOR; index++) {
            const int16_t old = (int16_t)(roughs[first + index] - extra);
            own[index] = (int16_t)((row[first + index] < old ? row[first + index] : old) + extra);
        }
        memcpy(roughs + first, own, sizeof own);
    }
}

/* An exit has nothing to add if the way on from its own entrance does better by another. */
static ENLSVG_INLINE void enlsvg_chain_to(enlsvg_link_bounds *bounds, uint32_t exit)
{
    const enlsvg_walks_header *header = &bounds->walks.header;
    const uint64_t last = bounds->to_trip[ENLSVG_GOAL][exit] >> header->shift;
    if ((uint16_t)bounds->rough_rests[bounds->slots[exit ^ 1]] >=
            (bounds->records[exit / 2].cost >> header->shift) + last &&
        bounds->legs.ends->can_enter[exit ^ 1])
        enlsvg_lower_roughs(bounds->rough_rests, header->chain_length,
                            bounds->walks.chains + (size_t)exit * header->chain_length,
                            (int16_t)last);
}

/* The nearest exit comes first, so that most others have nothing to add. */
static void enlsvg_rate_by_chains(enlsvg_link_bounds *bounds)
{
    if (bounds->nearest_to_goal != ENLSVG_NONE)
        enlsvg_chain_to(bounds, bounds->nearest_to_goal);
    for (uint32_t exit = bounds->groups[ENLSVG_GOAL]; exit != ENLSVG_NONE;
         exit = bounds->parts->next_in_group[exit])
        if (exit != bounds->nearest_to_goal)
            enlsvg_chain_to(bounds, exit);
}

/* A link has nothing to add if a walk to another does better, by more than the rounding. */
static inline bool enlsvg_is_worth_spreading(const enlsvg_link_bounds *bounds, uint32_t slot)
{
    return bounds->rough_rests[slot] <= bounds->rough_walks[slot] + 1;
}

/* Lowers the rest of an exit's own entrance. Returns the new tail of the regions that are due. */
static ENLSVG_INLINE uint32_t enlsvg_lower_rest(const enlsvg_link_bounds *bounds, uint32_t exit,
                                                int16_t walk, uint32_t tail)
{
    const uint32_t slot = bounds->slots[exit ^ 1], region = bounds->walks.regions[exit ^ 1];
    const uint64_t rest =
        (uint16_t)walk + (bounds->records[exit / 2].cost >> bounds->walks.header.shift);
    if (rest >= (uint16_t)bounds->rough_rests[slot] || !bounds->legs.ends->can_enter[exit ^ 1])
        return tail;
    bounds->rough_rests[slot] = (int16_t)rest;
    if (bounds->is_due[region] || !enlsvg_is_worth_spreading(bounds, slot))
        return tail;
    bounds->is_due[region] = true;
    bounds->due_regions[tail % bounds->legs.start] = (uint16_t)region;
    return tail + 1;
}

/* Goes back from the goal, region by region, until no rest falls. */
static void enlsvg_rate_by_regions(const enlsvg_link_bounds *shared, int16_t most)
{
    const enlsvg_link_bounds own = *shared; /* A copy, which no store can alias. */
    const uint32_t ends = own.legs.start;
    uint32_t tail = 0;
    enlsvg_fill_roughs(own.spread_rests, ends, most);
    enlsvg_fill_roughs(own.rough_walks, ends + ENLSVG_ROUGH_VECTOR, most);
    memset(own.is_due, 0, ends * sizeof(bool));
    for (uint32_t exit = own.groups[ENLSVG_GOAL]; exit != ENLSVG_NONE;
         exit = own.parts->next_in_group[exit])
        tail = enlsvg_lower_rest(
            &own, exit, enlsvg_rough_cost(own.to_trip[ENLSVG_GOAL][exit], own.walks.header.shift),
            tail);
    for (uint32_t head = 0; head != tail; head++) {
        const uint32_t region = own.due_regions[head % ends];
        const enlsvg_slot_span span = enlsvg_slots_of(&own, region);
        own.is_due[region] = false;
        for (uint32_t slot = span.first; slot < span.first + span.count; slot++) {
            const int16_t rest = own.rough_rests[slot];
            if (rest < own.spread_rests[slot] && enlsvg_is_worth_spreading(&own, slot))
                enlsvg_lower_roughs(own.rough_walks + span.first, span.count,
                                    enlsvg_whole_row(&own.walks, own.slot_ends[slot]), rest);
            own.spread_rests[slot] = rest;
        }
        for (uint32_t slot = span.first; slot < span.first + span.count; slot++)
            tail = enlsvg_lower_rest(&own, own.slot_ends[slot], own.rough_walks[slot], tail);
    }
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

/* Dijkstra's algorithm back from the goal, as far as the start. A link has nothing to add if a walk
 * to another does better, as above. */
static void enlsvg_rate_on_dug_floor(enlsvg_link_bounds *bounds, uint64_t limit)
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
        const uint64_t by_walk = heap->nodes[entrance ^ 1].cost;
        if (by_walk + rounding >= rest || (group == bounds->groups[ENLSVG_GOAL] &&
                                           by_walk == bounds->to_trip[ENLSVG_GOAL][entrance]))
            enlsvg_offer_exits(bounds, group, enlsvg_bound_walks_from(bounds, entrance), rest);
    }
    limit = heap->count > 0 ? enlsvg_key_floor(heap->keys[0]) : ENLSVG_NO_REST;
    for (uint32_t end = 0; end < ends; end++)
        bounds->rough_rests[bounds->slots[end]] = enlsvg_rough_cost(
            enlsvg_cheaper(heap->nodes[end].cost + bounds->records[end / 2].cost, limit),
            bounds->walks.header.shift);
}

void enlsvg_rate_entrances(enlsvg_link_bounds *bounds, uint64_t limit)
{
    const uint32_t shift = bounds->walks.header.shift;
    const int16_t most = enlsvg_rough_cost(limit + ((uint64_t)1 << shift), shift);
    enlsvg_fill_roughs(bounds->rough_rests, bounds->legs.start + ENLSVG_ROUGH_VECTOR, most);
    if (bounds->is_dug)
        enlsvg_rate_on_dug_floor(bounds, limit);
    else if (enlsvg_has_chains(bounds))
        enlsvg_rate_by_chains(bounds);
    else
        enlsvg_rate_by_regions(bounds, most);
}
