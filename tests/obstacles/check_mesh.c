/* What must hold of a set's mesh after any edit. */
#include "lib/runtime/world/set.h"
#include "tests/obstacles/world.h"

#include <math.h>

/* In units: how much too large the header lets an obstacle be. */
#define MOST_EXCESS 4.0

static void check_links(const world *w, uint32_t index)
{
    const enlsvg_mesh *mesh = &w->set->mesh;
    const enlsvg_triangle *triangle = &mesh->triangles[index];
    const int64_t area = enlsvg_twice_area(mesh, index);
    if (w->set->plots[index].owner == ENLSVG_SEAM ? area != 0 : area <= 0)
        world_fail(w, "triangle %u has the wrong area", index);
    for (uint32_t edge = 0; edge < 3; edge++) {
        const uint32_t neighbour = triangle->neighbour[edge],
                       far = enlsvg_neighbour_edge(neighbour);
        const enlsvg_triangle *other = &mesh->triangles[enlsvg_neighbour_triangle(neighbour)];
        if (neighbour != 0 &&
            (other->neighbour[far] >> 6 != (index << 2 | edge) ||
             other->vertex[enlsvg_next(far)] != triangle->vertex[enlsvg_previous(edge)]))
            world_fail(w, "edge %u of triangle %u is not linked back", edge, index);
    }
}

/* How thick the part of a triangle is that lies more than `excess` outside an edge. */
static double thickness_beyond(const enlsvg_mesh *mesh, uint32_t triangle, enlsvg_vec from,
                               enlsvg_vec to, double excess)
{
    enlsvg_point part[4];
    int count = 0;
    for (uint32_t i = 0; i < 3; i++) {
        const enlsvg_vec a = enlsvg_vertex_of(mesh, triangle, i),
                         b = enlsvg_vertex_of(mesh, triangle, enlsvg_next(i));
        const double size = hypot(to.x - from.x, to.y - from.y);
        const double near = (double)enlsvg_side(from, to, a) / size - excess,
                     far = (double)enlsvg_side(from, to, b) / size - excess;
        if (near > 0)
            part[count++] = (enlsvg_point){a.x, a.y};
        if ((near > 0) != (far > 0))
            part[count++] = (enlsvg_point){a.x + (b.x - a.x) * near / (near - far),
                                           a.y + (b.y - a.y) * near / (near - far)};
    }
    double twice_area = 0, longest = 1;
    for (int i = 0; i < count; i++) {
        const enlsvg_point a = part[i], b = part[(i + 1) % count];
        twice_area += a.x * b.y - a.y * b.x;
        longest = fmax(longest, hypot(b.x - a.x, b.y - a.y));
    }
    return twice_area / longest;
}

/* A blocked triangle that reaches beyond its polygon is a sliver. */
static void check_cover(const world *w, uint32_t index)
{
    const enlsvg_obstacles *set = w->set;
    const uint32_t owner = set->plots[index].owner;
    if (owner == ENLSVG_SEAM && set->zones[index] == ENLSVG_ZONE_WALL)
        return;
    if ((owner != 0) != (set->zones[index] == ENLSVG_ZONE_WALL) ||
        (owner != 0 && set->obstacles[owner - 1].id == 0))
        world_fail(w, "triangle %u has the wrong owner", index);
    for (uint32_t i = 0; owner == 0 && i < set->count; i++)
        if (enlsvg_overlaps(&set->mesh, index, enlsvg_polygon_of(set, set->order[i]), false))
            world_fail(w, "triangle %u is free under an obstacle", index);
    if (owner == 0)
        return;
    const enlsvg_polygon polygon = enlsvg_polygon_of(set, owner - 1);
    const double excess = w->is_slanted ? MOST_EXCESS : 0;
    for (uint32_t i = 0; i < polygon.count; i++) {
        const double thickness = thickness_beyond(&set->mesh, index, polygon.points[i],
                                                  polygon.points[(i + 1) % polygon.count], excess);
        if (thickness > excess)
            world_fail(w, "triangle %u is blocked %g units thick beyond its obstacle", index,
                       thickness);
    }
}

static void check_parts(const world *w)
{
    const enlsvg_obstacles *set = w->set;
    const uint32_t count = set->mesh.header.triangle_count;
    uint32_t *fresh = zeroed(count, sizeof *fresh), *stand_ins = zeroed(count, sizeof *fresh);
    enlsvg_find_parts(&set->space, set->pinches, fresh, stand_ins);
    memset(stand_ins, 0xFF, count * sizeof *stand_ins);
    for (uint32_t index = 0; index < count; index++) {
        if (fresh[index] == ENLSVG_NONE)
            continue;
        uint32_t *stand_in = &stand_ins[set->parts[index]];
        if (set->parts[index] != set->parts[fresh[index]] ||
            (*stand_in != ENLSVG_NONE && *stand_in != fresh[index]))
            world_fail(w, "triangle %u is in the wrong part", index);
        *stand_in = fresh[index];
    }
    free(fresh);
    free(stand_ins);
}

void world_check_mesh(const world *w)
{
    uint64_t twice_area = 0;
    for (uint32_t index = 0; index < w->set->mesh.header.triangle_count; index++) {
        check_links(w, index);
        check_cover(w, index);
        twice_area += (uint64_t)enlsvg_twice_area(&w->set->mesh, index);
    }
    if (twice_area != w->set->twice_area)
        world_fail(w, "the triangles no longer tile the floor");
    check_parts(w);
}
