#include "lib/runtime/search/link_ends.h"

#include "format/point_graph.h"
#include "lib/runtime/mesh/locate.h"
#include "lib/runtime/mesh/walk.h"

/* Most changes leave most triangles alone, and a point that is inside one has no other. An unused
 * triangle has two vertices the same. */
static inline bool enlsvg_is_still_inside(const enlsvg_space *space, enlsvg_site site)
{
    const enlsvg_mesh *mesh = space->mesh;
    if (site.triangle >= mesh->header.triangle_count ||
        mesh->triangles[site.triangle].vertex[0] == mesh->triangles[site.triangle].vertex[1])
        return false;
    const enlsvg_sides sides = enlsvg_sides_of(mesh, site.triangle, site.point);
    return (sides.beyond | sides.on) == 0 && !enlsvg_is_blocked(space, site.triangle);
}

void enlsvg_place_link_ends(enlsvg_link_ends *ends, const enlsvg_space *space,
                            const uint8_t *closed_doors)
{
    enlsvg_clear_targets(&ends->targets);
    ends->shortcut = 0;
    ends->least_rate = 1 << ENLSVG_RATE_SHIFT;
    for (uint32_t first = 0; first < 2 * ends->links->header.link_count; first += 2) {
        const enlsvg_link_record *record = &ends->links->records[first / 2];
        enlsvg_site *sites = &ends->targets.sites[first];
        for (enlsvg_site *site = sites; site < sites + 2; site++)
            if (!enlsvg_is_still_inside(space, *site))
                site->triangle = enlsvg_locate(space, site->point);
        const bool is_open =
            !(record->flags & ENLSVG_LINK_LEFT_OUT) && !closed_doors[record->door] &&
            sites[0].triangle != ENLSVG_NONE && sites[1].triangle != ENLSVG_NONE &&
            !(enlsvg_costs_its_length(record) && enlsvg_is_in_sight(space, sites[0], sites[1]));
        ends->can_enter[first] = is_open;
        ends->can_enter[first + 1] = is_open && !(record->flags & ENLSVG_LINK_ONE_WAY);
        for (uint32_t end = first; end < first + 2 && is_open; end++)
            enlsvg_file_target(&ends->targets, space->mesh, end);
        const uint64_t length = enlsvg_distance(record->ends[0], record->ends[1]);
        ends->shortcut += is_open && length > record->cost ? length - record->cost : 0;
        if (is_open && enlsvg_cost_at_rate(length, ends->least_rate) > record->cost)
            ends->least_rate = (uint32_t)enlsvg_scale(1 << ENLSVG_RATE_SHIFT, record->cost, length);
    }
}

static void enlsvg_cross_link(enlsvg_viewer *viewer, uint32_t end)
{
    enlsvg_search *search = (enlsvg_search *)viewer;
    const enlsvg_site *sites = search->links->targets.sites;
    const uint64_t cost = search->eye_cost + enlsvg_distance(sites[end].point, viewer->eye) +
                          search->links->links->records[end / 2].cost;

    /* The way back leads only to where this path has been. */
    if (search->links->can_enter[end ^ search->is_backward] &&
        search->eye != search->memory->first_source + end)
        enlsvg_add_source(search, end ^ 1, sites[end ^ 1], cost, search->eye);
}

void enlsvg_cut_link_ends(enlsvg_arena *arena, enlsvg_link_ends *ends, const enlsvg_links *links)
{
    ends->links = links;
    enlsvg_cut_targets(arena, &ends->targets, 2 * links->header.link_count);
    ends->targets.visit = enlsvg_cross_link;
    ends->can_enter = ENLSVG_CUT(arena, 2 * links->header.link_count, bool);
    for (uint32_t end = 0; arena->memory != NULL && end < 2 * links->header.link_count; end++) {
        const enlsvg_site nowhere = {links->records[end / 2].ends[end % 2], ENLSVG_NONE};
        ends->targets.sites[end] = nowhere;
    }
}

static void enlsvg_enter_links(enlsvg_search *search, const enlsvg_glimpse *glimpse)
{
    enlsvg_visit_targets(&search->links->targets, &search->viewer, glimpse);
}

/* An end may lie in any dead end. */
void enlsvg_follow_links(enlsvg_search *search, const enlsvg_link_ends *ends)
{
    search->links = ends;
    search->enter_links = enlsvg_enter_links;
    search->viewer.triangles = enlsvg_watch_range(0, ENLSVG_NONE);
    search->viewer.mark = search->viewer.mask = ENLSVG_EVERYWHERE;
}
