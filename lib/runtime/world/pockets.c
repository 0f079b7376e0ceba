/* Gives a set the lids of the baked mesh's pockets. A dig could give a pocket another way out, so a
 * set with room for digging has none. */
#include "lib/runtime/mesh/locate.h"
#include "lib/runtime/world/doors.h"
#include "lib/runtime/world/set.h"

/* A search crosses all of the pocket that holds its goal, so they must be small. */
enum { ENLSVG_POCKET_REACH = 15 };

/* Whether a door's outline, or anything else that is no wall, comes near an edge. */
static bool enlsvg_is_near_door(enlsvg_segments *segments, enlsvg_edge edge)
{
    enlsvg_list_near(segments, edge);
    for (uint32_t index = 0; index < segments->near_count; index++)
        if (!enlsvg_is_wall_segment(&segments->items[segments->near[index]]))
            return true;
    return false;
}

/* A dead end is a range of triangles. Each one's edge 0 leads toward its mouth, unless a pinch
 * does. */
uint32_t enlsvg_lay_lids(const enlsvg_contents *contents, enlsvg_overlay *overlay)
{
    const enlsvg_mesh *mesh = &contents->base.mesh;
    uint32_t count = 0, mouth = 0, end = 0;
    for (uint32_t index = 0; index < mesh->header.triangle_count; index++) {
        const uint32_t out = mesh->triangles[index].neighbour[0];
        const uint32_t parent = enlsvg_neighbour_triangle(out);
        if (out == 0 || parent >= index || (index < end && parent >= mouth))
            continue;
        const uint32_t reach =
            enlsvg_neighbour_reach(mesh->triangles[parent].neighbour[enlsvg_neighbour_edge(out)]);
        end = 0;
        if (reach > ENLSVG_POCKET_REACH)
            continue;
        end = index + (1U << (reach - enlsvg_reach_of(1)));
        const enlsvg_edge lid = {enlsvg_vertex_of(mesh, index, 1),
                                 enlsvg_vertex_of(mesh, index, 2)};
        mouth = index;
        count++;
        if (overlay != NULL &&
            (contents->doors.zones == NULL || !enlsvg_is_near_door(&overlay->segments, lid)))
            enlsvg_add_lid(&overlay->lids, &overlay->cdt, lid, mouth);
    }
    return count;
}

/* The last pocket that begins no later than the point's triangle holds it, if any does. */
uint32_t enlsvg_mouth_for(const enlsvg_obstacles *set, enlsvg_vec point)
{
    const enlsvg_lids *lids = &set->overlay.lids;
    const enlsvg_space floor = enlsvg_open_floor(set->contents);
    const enlsvg_mesh_header *header = &floor.mesh->header;
    if (lids->segments.count == 0)
        return ENLSVG_NONE;
    const enlsvg_site site = {point, enlsvg_locate(&floor, point)};
    if (site.triangle == ENLSVG_NONE)
        return ENLSVG_NONE;

    /* An obstacle may have passed a pinch to another side. */
    const uint32_t vertex = enlsvg_support_of(floor.mesh, site).vertex;
    if (vertex != ENLSVG_NONE && (header->is_slanted || vertex >= header->corner_count))
        return ENLSVG_NONE;
    uint32_t first = 0;
    for (uint32_t count = lids->segments.count; count > 1; count -= count / 2)
        first += lids->segments.items[first + count / 2].value <= site.triangle ? count / 2 : 0;
    const uint32_t half =
        enlsvg_half_between(&set->overlay.cdt, lids->items[first].from, lids->items[first].to);
    return half != ENLSVG_NONE ? half >> 2 : 0;
}
