#include "lib/runtime/mesh/walk.h"

/* How a line leaves a triangle that it runs through or along: through the inside of an edge (0 to
 * 2), or at a vertex (3 to 5). */
static uint32_t enlsvg_way_out(const enlsvg_mesh *mesh, uint32_t triangle, enlsvg_vec from,
                               enlsvg_vec heading)
{
    int64_t side[3], farthest = INT64_MIN;
    uint32_t way = 3;
    for (uint32_t index = 0; index < 3; index++) {
        const enlsvg_vec offset = enlsvg_minus(enlsvg_vertex_of(mesh, triangle, index), from);
        side[index] = enlsvg_cross(heading, offset);
        if (side[index] == 0 && enlsvg_dot(heading, offset) > farthest) {
            farthest = enlsvg_dot(heading, offset);
            way = 3 + index;
        }
    }
    for (uint32_t edge = 0; edge < 3; edge++)
        if (side[enlsvg_next(edge)] < 0 && side[enlsvg_previous(edge)] > 0)
            return edge;
    return way;
}

/* Goes on from edge to edge for as long as the line meets no vertex and the target is still ahead,
 * which takes a third of the work. Returns the last such triangle, and sets its way out. */
static inline uint32_t enlsvg_walk_on(const enlsvg_space *space, uint32_t at, uint32_t *way,
                                      enlsvg_vec from, enlsvg_vec target)
{
    const enlsvg_mesh *mesh = space->mesh;
    const enlsvg_vec heading = enlsvg_minus(target, from);
    for (uint32_t neighbour;
         enlsvg_is_passable(space, neighbour = mesh->triangles[at].neighbour[*way]);) {
        const uint32_t next = enlsvg_neighbour_triangle(neighbour),
                       edge = enlsvg_neighbour_edge(neighbour);
        const int64_t side =
            enlsvg_cross(heading, enlsvg_minus(enlsvg_vertex_of(mesh, next, edge), from));
        const uint32_t out = enlsvg_end_of_edge(edge, side > 0);
        if (side == 0 || enlsvg_side_of_edge(mesh, next, out, target) >= 0)
            break;
        at = next;
        *way = out;
    }
    return at;
}

/* Each triangle takes the walk strictly further along the line, so it ends. A malformed file can
 * start it in a triangle that the line misses, but it then stops at a vertex that is no further. */
enlsvg_walk enlsvg_walk_through(const enlsvg_space *space, enlsvg_site start, uint32_t triangle,
                                enlsvg_vec target)
{
    const enlsvg_mesh *mesh = space->mesh;
    const enlsvg_vec heading = enlsvg_minus(target, start.point);
    enlsvg_walk walk = {false, start, ENLSVG_NONE};
    for (int64_t reached = INT64_MIN; triangle != ENLSVG_NONE;) {
        walk.site.triangle = triangle;
        if (enlsvg_sides_of(mesh, triangle, target).beyond == 0) {
            walk.arrived = true;
            walk.site.point = target;
            break;
        }
        uint32_t way = enlsvg_way_out(mesh, triangle, start.point, heading);
        if (way < 3)
            triangle = walk.site.triangle =
                enlsvg_walk_on(space, triangle, &way, start.point, target);
        if (way >= 3) {
            walk.site.point = enlsvg_vertex_of(mesh, triangle, way - 3);
            const int64_t along = enlsvg_dot(heading, enlsvg_minus(walk.site.point, start.point));
            triangle = along > reached ? enlsvg_facing(space, walk.site, target) : ENLSVG_NONE;
            reached = along;
        } else if (enlsvg_is_passable(space, mesh->triangles[triangle].neighbour[way])) {
            triangle = enlsvg_neighbour_triangle(mesh->triangles[triangle].neighbour[way]);
        } else {
            walk.wall_edge = way;
            break;
        }
    }
    return walk;
}

bool enlsvg_sites_touch(const enlsvg_space *space, enlsvg_site a, enlsvg_site b)
{
    enlsvg_around around = enlsvg_first_around(space, a);
    while (around.triangle != ENLSVG_NONE && around.triangle != b.triangle)
        enlsvg_next_around(space, &around);
    return around.triangle != ENLSVG_NONE;
}

bool enlsvg_is_in_sight(const enlsvg_space *space, enlsvg_site start, enlsvg_site goal)
{
    const enlsvg_walk walk = enlsvg_walk_toward(space, start, goal.point);
    return walk.arrived && enlsvg_sites_touch(space, walk.site, goal);
}
