#include "lib/runtime/route/links.h"

#include "lib/runtime/route/waypoints.h"

/* The router's workspace for links, up to date. */
static enlsvg_link_state *enlsvg_placed_links(enlsvg_router *router)
{
    enlsvg_link_state *state = (enlsvg_link_state *)router->links;
    const uint64_t edition = router->world != NULL ? *router->world->edition : 0;
    if (state->rules.are_ends_placed && state->edition == edition)
        return state;
    state->rules.are_ends_placed = true;
    state->edition = edition;
    state->reached_from = ENLSVG_NONE;
    enlsvg_place_link_ends(&state->ends, &router->space, router->doors.closed);
    enlsvg_clear_multimap(&state->parts);
    for (uint32_t end = 0; end < 2 * state->ends.links->header.link_count; end++)
        if (state->ends.can_enter[end & ~1U])
            enlsvg_add_entry(&state->parts,
                             enlsvg_part_of(router, state->ends.targets.sites[end].triangle), end);
    return state;
}

static void enlsvg_spread_from(enlsvg_link_state *state, uint32_t first)
{
    const enlsvg_multimap *parts = &state->parts;
    memset(state->is_reached, 0, 2 * sizeof(bool) * state->ends.links->header.link_count);
    state->reached_from = state->queue[0] = first;
    state->is_reached[first] = true;
    for (uint32_t next = 0, count = 1; next < count; next++) {
        for (uint32_t end = state->queue[next]; end != ENLSVG_NONE;
             end = enlsvg_next_entry(parts, end)) {
            const uint32_t beyond = enlsvg_first_entry(parts, parts->entries[end ^ 1].key);
            if (state->ends.can_enter[end] && !state->is_reached[beyond]) {
                state->is_reached[beyond] = true;
                state->queue[count++] = beyond;
            }
        }
    }
}

static bool enlsvg_links_lead(enlsvg_router *router, uint32_t part, uint32_t other)
{
    enlsvg_link_state *state = enlsvg_placed_links(router);
    const uint32_t from = enlsvg_first_entry(&state->parts, part);
    const uint32_t to = enlsvg_first_entry(&state->parts, other);
    if (from == ENLSVG_NONE || to == ENLSVG_NONE)
        return false;
    if (from != state->reached_from)
        enlsvg_spread_from(state, from);
    return state->is_reached[to];
}

static uint64_t enlsvg_join_links(enlsvg_router *router, enlsvg_search *search)
{
    const enlsvg_link_state *state = enlsvg_placed_links(router);
    enlsvg_follow_links(search, &state->ends);
    return state->ends.shortcut;
}

/* A path is walks with links between them. A walk of no length has one point. */
static size_t enlsvg_write_with_links(enlsvg_router *router, const enlsvg_units *units,
                                      enlsvg_vec start, const enlsvg_trail *trail, enlsvg_vec goal,
                                      enlsvg_point *points, size_t capacity)
{
    enlsvg_link_state *state = (enlsvg_link_state *)router->links;
    enlsvg_trail walk = *trail;
    size_t count = 0;
    state->step_count = 0;
    for (uint32_t first = 0, index = 0; index <= trail->count; index++) {
        const bool is_link = index < trail->count;
        if (is_link && trail->corners[index] < ENLSVG_TRAIL_LINK)
            continue;
        const uint32_t exit = is_link ? trail->corners[index] - ENLSVG_TRAIL_LINK : 0;
        const enlsvg_vec *ends = state->ends.links->records[exit / 2].ends;
        const enlsvg_vec to = is_link ? ends[~exit & 1] : goal;
        const size_t room = count < capacity ? capacity - count : 0;
        walk.corners = trail->corners + first;
        walk.count = index - first;
        count +=
            enlsvg_write_waypoints(units, start, &walk, to, room > 0 ? points + count : NULL, room);
        count -= trail->count > 0 && walk.count == 0 && enlsvg_same(start, to);
        if (is_link) {
            const enlsvg_link_step step = {(uint32_t)count - 1, exit / 2};
            state->steps[state->step_count++] = step;
        }
        start = ends[exit & 1];
        first = index + 1;
    }
    return count;
}

size_t enlsvg_cut_link_state(const enlsvg_contents *contents, void *memory)
{
    const enlsvg_links *links = &contents->links;
    const uint32_t ends = 2 * links->header.link_count;
    enlsvg_link_state measured, *state = memory != NULL ? (enlsvg_link_state *)memory : &measured;
    enlsvg_arena arena = enlsvg_arena_after(memory, sizeof *state);
    memset(state, 0, sizeof *state);
    enlsvg_cut_search_memory(&arena, &state->rules.memory, enlsvg_most_vertices(contents), ends, 1);
    enlsvg_cut_link_ends(&arena, &state->ends, links);
    enlsvg_cut_multimap(&arena, &state->parts, ends);
    state->is_reached = ENLSVG_CUT(&arena, ends, bool);
    state->queue = ENLSVG_CUT(&arena, ends, uint32_t);
    state->steps = ENLSVG_CUT(&arena, ends, enlsvg_link_step);
    state->rules.lead = enlsvg_links_lead;
    state->rules.join = enlsvg_join_links;
    state->rules.write = enlsvg_write_with_links;
    return enlsvg_arena_bytes(&arena);
}
