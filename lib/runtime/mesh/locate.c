#include "lib/runtime/mesh/locate.h"

#include "lib/runtime/mesh/boxes.h"
#include "lib/runtime/mesh/hint.h"

static uint32_t enlsvg_search_boxes(const enlsvg_space *space, enlsvg_vec point)
{
    const enlsvg_mesh *mesh = space->mesh;
    enlsvg_box_walk walk;
    uint32_t owner = ENLSVG_NONE;
    enlsvg_vec owner_edge = {0, 0};
    enlsvg_begin_box_walk(&walk, mesh, mesh->boxes, enlsvg_all_triangles(mesh), point, point, 0);
    for (enlsvg_triangle_span box; enlsvg_next_box(&walk, &box);) {
        for (uint32_t triangle = box.first; triangle < box.end; triangle++) {
            const enlsvg_sides sides = enlsvg_sides_of(mesh, triangle, point);
            const uint32_t on = sides.on;
            if (sides.beyond != 0 || enlsvg_is_blocked(space, triangle))
                continue;
            if (enlsvg_is_sure(space, triangle, on))
                return triangle;
            const enlsvg_vec edge = enlsvg_rays_at(mesh, triangle, (on ^ 7) >> 1).last;
            if (owner == ENLSVG_NONE || enlsvg_is_met_sooner(edge, owner_edge)) {
                owner = triangle;
                owner_edge = edge;
            }
        }
    }
    return owner;
}

uint32_t enlsvg_locate(const enlsvg_space *space, enlsvg_vec point)
{
    if (space->lookup != NULL)
        return space->lookup->locate(space, point);
    if (space->mesh->header.triangle_count == 0)
        return ENLSVG_NONE;
    const uint32_t triangle = enlsvg_walk_from_hint(space, point);
    return triangle != ENLSVG_NONE ? triangle : enlsvg_search_boxes(space, point);
}

void enlsvg_locate_both(const enlsvg_space *space, enlsvg_site sites[2])
{
    if (space->lookup != NULL || space->mesh->header.triangle_count == 0) {
        sites[0].triangle = enlsvg_locate(space, sites[0].point);
        sites[1].triangle = enlsvg_locate(space, sites[1].point);
        return;
    }
    sites[0].triangle = sites[1].triangle = ENLSVG_NONE;
    enlsvg_walk_from_hints(space, sites);
    for (enlsvg_site *site = sites; site < sites + 2; site++)
        if (site->triangle == ENLSVG_NONE)
            site->triangle = enlsvg_search_boxes(space, site->point);
}
