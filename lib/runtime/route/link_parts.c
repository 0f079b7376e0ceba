#include "lib/runtime/route/link_parts.h"

#include "lib/runtime/mesh/locate.h"

static enlsvg_end_home enlsvg_find_home(const enlsvg_contents *contents, uint32_t layer,
                                        enlsvg_vec point)
{
    enlsvg_space space = enlsvg_open_floor(contents);
    space.mesh = layer == 0 ? space.mesh : &contents->door_layer.mesh;
    enlsvg_end_home home = {enlsvg_locate(&space, point), ENLSVG_NONE};
    if (home.triangle == ENLSVG_NONE)
        return home;
    if (layer == 0 || contents->doors.zones[home.triangle] == ENLSVG_ZONE_FAR)
        home.region = enlsvg_region_of(space.mesh, home.triangle).first;
    else if (enlsvg_is_at_vertex(enlsvg_sides_of(space.mesh, home.triangle, point).on))
        home.triangle = ENLSVG_NONE;
    return home;
}

void enlsvg_cut_link_parts(enlsvg_arena *arena, enlsvg_link_parts *parts,
                           const enlsvg_contents *contents)
{
    const uint32_t ends = 2 * contents->links.header.link_count;
    for (uint32_t layer = 0; layer <= (contents->doors.zones != NULL); layer++) {
        parts->homes[layer] = ENLSVG_CUT(arena, ends, enlsvg_end_home);
        for (uint32_t end = 0; arena->memory != NULL && end < ends; end++)
            parts->homes[layer][end] =
                enlsvg_find_home(contents, layer, contents->links.records[end / 2].ends[end % 2]);
    }
    enlsvg_cut_multimap(arena, &parts->groups, ends);
    parts->group_of = ENLSVG_CUT(arena, ends, uint32_t);
    parts->next_in_group = ENLSVG_CUT(arena, ends, uint32_t);
    parts->is_reached = ENLSVG_CUT(arena, ends, bool);
    parts->queue = ENLSVG_CUT(arena, ends + 1, uint32_t); /* Written one entry ahead. */
}

/* ENLSVG_NONE if the end is covered. */
static inline uint32_t enlsvg_part_at_end(const enlsvg_link_parts *parts, enlsvg_router *router,
                                          const enlsvg_site *sites, uint32_t end)
{
    const enlsvg_space *space = &router->space;
    if (sites != NULL)
        return sites[end].triangle != ENLSVG_NONE ? enlsvg_part_of(router, sites[end].triangle)
                                                  : ENLSVG_NONE;
    enlsvg_end_home home = parts->homes[space->zones != NULL][end];
    if (home.region != ENLSVG_NONE)
        return home.region;
    if (home.triangle == ENLSVG_NONE || enlsvg_is_blocked(space, home.triangle))
        home.triangle =
            enlsvg_locate(space, router->contents->links.records[end / 2].ends[end % 2]);
    return home.triangle != ENLSVG_NONE ? enlsvg_baked_part_of(&router->doors, home.triangle)
                                        : ENLSVG_NONE;
}

void enlsvg_group_link_ends(enlsvg_link_parts *parts, enlsvg_router *router,
                            const enlsvg_site *sites)
{
    const enlsvg_link_parts own = *parts; /* A copy, which no store can alias. */
    enlsvg_clear_multimap(&own.groups);
    for (uint32_t end = 0, ends = 2 * router->contents->links.header.link_count; end < ends;
         end++) {
        const uint32_t part = enlsvg_part_at_end(&own, router, sites, end);
        uint32_t group = enlsvg_first_entry(&own.groups, part);
        own.next_in_group[end] = ENLSVG_NONE;
        if (group != ENLSVG_NONE) {
            own.next_in_group[end] = own.next_in_group[group];
            own.next_in_group[group] = end;
        } else if (part != ENLSVG_NONE) {
            enlsvg_add_entry(&own.groups, part, group = end);
        }
        own.group_of[end] = group;
    }
}

bool enlsvg_do_links_lead(enlsvg_link_parts *parts, const enlsvg_router *router, uint32_t part,
                          uint32_t other)
{
    const enlsvg_links *links = &router->contents->links;
    const uint8_t *closed = router->doors.closed;
    const uint32_t from = enlsvg_first_entry(&parts->groups, part);
    const uint32_t to = enlsvg_first_entry(&parts->groups, other);
    enlsvg_link_parts own = *parts;
    if (from == ENLSVG_NONE || to == ENLSVG_NONE)
        return false;
    if (own.queued_count == 0 || own.queue[0] != from) {
        memset(own.is_reached, 0, 2 * sizeof(bool) * links->header.link_count);
        own.is_reached[from] = true;
        own.queue[0] = from;
        own.done_count = 0;
        own.queued_count = 1;
    }
    while (!own.is_reached[to] && own.done_count < own.queued_count) {
        for (uint32_t end = own.queue[own.done_count++]; end != ENLSVG_NONE;
             end = own.next_in_group[end]) {
            const enlsvg_link_record *record = &links->records[end / 2];
            const uint32_t beyond = own.group_of[end ^ 1];
            if (beyond == ENLSVG_NONE)
                continue;
            const bool is_new =
                !(closed[record->door] | !enlsvg_leads_from(record, end) | own.is_reached[beyond]);
            own.is_reached[beyond] |= is_new;
            own.queue[own.queued_count] = beyond;
            own.queued_count += is_new;
        }
    }
    *parts = own;
    return own.is_reached[to];
}
