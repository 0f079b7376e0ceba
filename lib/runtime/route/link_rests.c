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
    const enlsvg_walks_header *header = &bounds->rows.walks.header;
    const uint64_t last = bounds->to_trip[ENLSVG_GOAL][exit] >> header->shift;
    if ((uint16_t)bounds->rough_rests[bounds->rows.slots[exit ^ 1]] >=
            (bounds->records[exit / 2].cost >> header->shift) + last &&
        bounds->legs.ends->can_enter[exit ^ 1])
        enlsvg_lower_roughs(bounds->rough_rests, header->chain_length,
                            bounds->rows.walks.chains + (size_t)exit * header->chain_length,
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
    return bounds->rough_rests[slot] - bounds->rough_walks[slot] <=
           (bounds->is_dug ? ENLSVG_DUG_ROW_ROUNDING : ENLSVG_ROW_ROUNDING);
}

/* Lowers the rest of an exit's own entrance. Returns the new tail of the regions that are due. */
static ENLSVG_INLINE uint32_t enlsvg_lower_rest(const enlsvg_link_bounds *bounds, uint32_t exit,
                                                int16_t walk, uint32_t tail)
{
    const uint32_t slot = bounds->rows.slots[exit ^ 1], region = bounds->rows.regions[exit ^ 1];
    const uint64_t rest =
        (uint16_t)walk + (bounds->records[exit / 2].cost >> bounds->rows.walks.header.shift);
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
            &own, exit,
            enlsvg_rough_cost(own.to_trip[ENLSVG_GOAL][exit], own.rows.walks.header.shift), tail);
    for (uint32_t head = 0; head != tail; head++) {
        const uint32_t region = own.due_regions[head % ends];
        const enlsvg_slot_span span = enlsvg_slots_of(&own.rows, region);
        own.is_due[region] = false;
        for (uint32_t slot = span.first; slot < span.first + span.count; slot++) {
            const int16_t rest = own.rough_rests[slot];
            if (rest < own.spread_rests[slot] && enlsvg_is_worth_spreading(&own, slot))
                enlsvg_lower_roughs(own.rough_walks + span.first, span.count,
                                    enlsvg_row_of(&shared->rows, own.rows.slot_ends[slot]), rest);
            own.spread_rests[slot] = rest;
        }
        for (uint32_t slot = span.first; slot < span.first + span.count; slot++)
            tail = enlsvg_lower_rest(&own, own.rows.slot_ends[slot], own.rough_walks[slot], tail);
    }
}

void enlsvg_rate_entrances(enlsvg_link_bounds *bounds, uint64_t limit)
{
    const uint32_t shift = bounds->rows.walks.header.shift;
    const int16_t most = enlsvg_rough_cost(limit + ((uint64_t)1 << shift), shift);
    enlsvg_fill_roughs(bounds->rough_rests, bounds->legs.start + ENLSVG_ROUGH_VECTOR, most);
    if (enlsvg_has_chains(bounds))
        enlsvg_rate_by_chains(bounds);
    else
        enlsvg_rate_by_regions(bounds, most);
}

uint64_t enlsvg_rest_from_site(const enlsvg_link_bounds *bounds, enlsvg_site site,
                               uint64_t straight)
{
    if (!bounds->is_dug)
        return 0;
    const uint32_t part = enlsvg_part_of(bounds->legs.router, site.triangle);
    uint32_t end = enlsvg_first_entry(&bounds->parts->groups, part);
    const uint64_t on_foot = end == bounds->groups[ENLSVG_GOAL] ? straight : ENLSVG_NO_REST;
    while (end != ENLSVG_NONE && !bounds->legs.ends->can_enter[end])
        end = bounds->parts->next_in_group[end];
    if (end == ENLSVG_NONE)
        return on_foot;
    const int16_t by_links = enlsvg_least_by_slots(&bounds->rows, bounds->rows.regions[end],
                                                   site.point, bounds->rough_rests);
    return enlsvg_cheaper(on_foot, enlsvg_from_rough(bounds, by_links));
}
