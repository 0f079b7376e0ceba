#include "lib/runtime/world/stretch.h"

#include "lib/runtime/mesh/walk.h"

/* As enlsvg_facing(), from a vertex at which a path turns toward its wall. So the way on lies
 * round the side that the path does not bend to, unless it passes through a pinch. */
static uint32_t enlsvg_turn_to_face(const enlsvg_space *space, enlsvg_site site, uint32_t vertex,
                                    enlsvg_vec arrival, enlsvg_vec target)
{
    const enlsvg_vec heading = enlsvg_minus(target, site.point);
    const uint32_t hand = enlsvg_cross(arrival, heading) > 0;
    uint32_t at = site.triangle, index = enlsvg_index_of(&space->mesh->triangles[at], vertex);
    for (;;) {
        const enlsvg_ray_pair rays = enlsvg_edge_from(space->mesh, at, index, site.point);
        const uint32_t next = space->mesh->triangles[at].neighbour[enlsvg_end_of_edge(index, hand)];
        if (enlsvg_is_between(rays.first, heading, rays.last))
            return at;
        if (!enlsvg_is_passable(space, next))
            return enlsvg_facing(space, site, target);
        at = enlsvg_neighbour_triangle(next);
        index = enlsvg_end_of_edge(enlsvg_neighbour_edge(next), hand);
    }
}

/* Each walk goes on from where the last one ended, so that no corner passes through a pinch. */
bool enlsvg_walk_stretch(enlsvg_stretch *stretch, const enlsvg_space *space,
                         const enlsvg_site ends[2], const enlsvg_trail *trail, uint32_t first_end)
{
    enlsvg_site at = ends[first_end];
    enlsvg_stretch_corner corner = {ENLSVG_NONE, 0, 0};
    enlsvg_vec step = {0, 0};
    stretch->count = 0;
    for (uint32_t index = 0;; index++) {
        const enlsvg_vec next =
            index == trail->count
                ? ends[first_end ^ 1].point
                : trail
                      ->vertices[trail->corners[first_end == 0 ? index : trail->count - 1 - index]];
        const uint32_t facing = corner.vertex != ENLSVG_NONE
                                    ? enlsvg_turn_to_face(space, at, corner.vertex, step, next)
                                    : enlsvg_facing(space, at, next);
        const enlsvg_walk walk = enlsvg_walk_through(space, at, facing, next);
        if (!walk.arrived || index == trail->count)
            return walk.arrived && enlsvg_sites_touch(space, walk.site, ends[first_end ^ 1]);
        step = enlsvg_minus(next, at.point);
        corner.cost += enlsvg_cost(step);
        at = walk.site;
        corner.vertex = ENLSVG_NONE;
        corner.triangle = at.triangle;
        for (uint32_t own = 0; own < 3; own++) {
            const uint32_t vertex = space->mesh->triangles[at.triangle].vertex[own];
            corner.vertex =
                enlsvg_same(space->mesh->vertices[vertex], next) ? vertex : corner.vertex;
        }
        if (corner.vertex != ENLSVG_NONE && stretch->count == index && index < stretch->capacity)
            stretch->corners[stretch->count++] = corner;
    }
}
