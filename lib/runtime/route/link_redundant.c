#include "lib/runtime/route/link_redundant.h"

#include "lib/runtime/mesh/regions.h"
#include "lib/runtime/route/route.h"

/* Bounds the walks to an entrance and from its exit, by straight lines and then on the baked floor.
 * False as soon as they add up to the limit. */
static bool enlsvg_bound_walks_as_baked(enlsvg_router *router, const enlsvg_site baked[2],
                                        const enlsvg_site link[2], uint64_t limit,
                                        uint64_t walks[2])
{
    const enlsvg_space floor = enlsvg_open_floor(router->contents);
    for (uint32_t side = ENLSVG_START; side <= ENLSVG_GOAL; side++)
        walks[side] = enlsvg_distance(baked[side].point, link[side].point);
    for (uint32_t turn = 0, side = walks[1] > walks[0];
         turn < 2 && walks[0] + walks[1] < limit && router->contents->base.graph.first_arc != NULL;
         turn++, side ^= 1)
        walks[side] = enlsvg_search_graph(&router->graph, &floor, baked[side], link[side], NULL);
    return walks[0] + walks[1] < limit;
}

static bool enlsvg_is_walk_under(enlsvg_router *router, enlsvg_site from, enlsvg_site to,
                                 uint64_t bound)
{
    const enlsvg_trip trip = {from, to, bound, NULL, false};
    return enlsvg_are_joined(router, from.triangle, to.triangle) &&
           enlsvg_route_on_foot(router, &trip) < bound;
}

/* Such a path has a first link and a last, with a walk on the floor as it is to the one and from
 * the other. */
bool enlsvg_may_redundant_links_help(enlsvg_router *router, const enlsvg_link_ends *links,
                                     const enlsvg_end_home *homes, const enlsvg_site ends[2],
                                     const enlsvg_site baked[2], uint64_t limit)
{
    const enlsvg_mesh *mesh = &router->contents->base.mesh;
    const uint32_t region = enlsvg_region_of(mesh, baked[ENLSVG_START].triangle).first;
    bool has_link[2] = {false, false};
    if (enlsvg_region_of(mesh, baked[ENLSVG_GOAL].triangle).first != region)
        return false;
    enlsvg_end_trips(router);
    for (uint32_t entrance = 0; entrance < 2 * links->links->header.link_count; entrance++) {
        const enlsvg_link_record *record = &links->links->records[entrance / 2];
        if (!links->can_enter[entrance] || !(record->flags & ENLSVG_LINK_REDUNDANT) ||
            record->cost >= limit || homes[entrance].region != region ||
            homes[entrance ^ 1].region != region)
            continue;
        const enlsvg_site link[2] = {{record->ends[entrance & 1], homes[entrance].triangle},
                                     {record->ends[~entrance & 1], homes[entrance ^ 1].triangle}};
        uint64_t walks[2];
        if (!enlsvg_bound_walks_as_baked(router, baked, link, limit - record->cost, walks))
            continue;
        for (uint32_t side = ENLSVG_START; side <= ENLSVG_GOAL; side++)
            has_link[side] =
                has_link[side] ||
                enlsvg_is_walk_under(router, ends[side], links->targets.sites[entrance ^ side],
                                     limit - record->cost - walks[side ^ 1]);
        if (has_link[ENLSVG_START] && has_link[ENLSVG_GOAL])
            return true;
    }
    return false;
}
