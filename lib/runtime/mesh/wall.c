#include "lib/runtime/mesh/wall.h"

#include "lib/runtime/mesh/locate.h"
#include "lib/runtime/mesh/walk.h"

enlsvg_wall enlsvg_wall_between(enlsvg_vec from, enlsvg_vec to)
{
    const enlsvg_vec along = enlsvg_minus(to, from);
    const int32_t width = enlsvg_most(along.x, -along.x), height = enlsvg_most(along.y, -along.y);
    const enlsvg_vec forward = {width >= height ? enlsvg_sign(along.x) : 0,
                                width >= height ? 0 : enlsvg_sign(along.y)};
    const enlsvg_wall wall = {ENLSVG_NONE, 0, enlsvg_most(width, height), from, along, forward};
    return wall;
}

enlsvg_wall enlsvg_wall_of(const enlsvg_mesh *mesh, uint32_t triangle, uint32_t edge)
{
    enlsvg_wall wall = enlsvg_wall_between(enlsvg_vertex_of(mesh, triangle, enlsvg_next(edge)),
                                           enlsvg_vertex_of(mesh, triangle, enlsvg_previous(edge)));
    wall.triangle = triangle;
    wall.edge = edge;
    return wall;
}

enlsvg_vec enlsvg_wall_point(const enlsvg_wall *wall, int32_t step)
{
    const enlsvg_vec forward = wall->forward, inward = enlsvg_right_of(forward);
    const int64_t rise = enlsvg_dot(wall->along, inward) * step;
    const int32_t height =
        rise == 0 ? 0 : (int32_t)((rise > 0 ? rise + wall->steps - 1 : rise) / wall->steps);
    return enlsvg_vec_of(wall->from.x + forward.x * step + inward.x * height,
                         wall->from.y + forward.y * step + inward.y * height);
}

uint32_t enlsvg_wall_point_triangle(const enlsvg_space *space, const enlsvg_wall *wall,
                                    enlsvg_vec point)
{
    if (enlsvg_cross(wall->along, enlsvg_minus(point, wall->from)) == 0)
        return wall->triangle;
    const enlsvg_site behind = {enlsvg_minus(point, enlsvg_right_of(wall->forward)),
                                wall->triangle};
    const enlsvg_walk walk = enlsvg_walk_through(space, behind, wall->triangle, point);
    return walk.arrived ? walk.site.triangle : ENLSVG_NONE;
}

int32_t enlsvg_step_abreast(const enlsvg_wall *wall, enlsvg_vec point)
{
    const int64_t part = enlsvg_dot(enlsvg_minus(point, wall->from), wall->along);
    const int64_t whole = enlsvg_dot(wall->along, wall->along);
    if (part <= 0 || part >= whole)
        return part <= 0 ? 0 : wall->steps;
    return (int32_t)(enlsvg_scale(2 * (uint64_t)wall->steps, (uint64_t)part, (uint64_t)whole) + 1) /
           2;
}

/* Half a step is rounded the way that the ray goes. */
int32_t enlsvg_step_crossed(const enlsvg_wall *wall, enlsvg_vec from, enlsvg_vec heading)
{
    const int64_t before = enlsvg_cross(enlsvg_minus(wall->from, from), heading);
    const int64_t whole = enlsvg_cross(heading, wall->along);
    const bool goes_back = enlsvg_dot(heading, wall->forward) < 0;
    const uint64_t halves =
        enlsvg_scale(2 * (uint64_t)wall->steps, (uint64_t)(goes_back ? whole - before : before),
                     (uint64_t)whole);
    const int32_t steps = (int32_t)(halves + 1) / 2;
    return goes_back ? wall->steps - steps : steps;
}

bool enlsvg_is_foreign_pinch(const enlsvg_space *space, enlsvg_site site)
{
    for (uint32_t index = 0; index < 3 && !space->open_gaps; index++) {
        if (enlsvg_same(site.point, enlsvg_vertex_of(space->mesh, site.triangle, index))) {
            const enlsvg_site owner = {site.point, enlsvg_locate(space, site.point)};
            return !enlsvg_sites_touch(space, site, owner);
        }
    }
    return false;
}

bool enlsvg_land(const enlsvg_space *space, const enlsvg_wall *wall, int32_t step,
                 enlsvg_site *site)
{
    if ((wall->along.x == 0 || wall->along.y == 0) && step > 0 && step < wall->steps) {
        site->point = enlsvg_vec_of(wall->from.x + wall->forward.x * step,
                                    wall->from.y + wall->forward.y * step);
        site->triangle = wall->triangle;
        return true;
    }
    for (int32_t away = 0; away <= wall->steps; away = (away <= 0) - away) {
        if (step + away < 0 || step + away > wall->steps)
            continue;
        const enlsvg_vec point = enlsvg_wall_point(wall, step + away);
        const enlsvg_site found = {point, enlsvg_wall_point_triangle(space, wall, point)};
        if (found.triangle != ENLSVG_NONE && !enlsvg_is_foreign_pinch(space, found)) {
            *site = found;
            return true;
        }
    }
    return false;
}
