#include "lib/runtime/mesh/raycast.h"

/* The walls that meet where a ray has stopped. */
typedef struct enlsvg_stoppers {
    enlsvg_vec normal; /* Of the one that faces the ray most squarely. */
    int64_t push;      /* That normal's part along the ray. */
    enlsvg_wall way_back;
    bool is_way_back_along_ray;
} enlsvg_stoppers;

/* Of two walls that are met as squarely, the steeper one wins, and then the one that faces left or
 * up. So the order of the triangles does not matter. */
static bool enlsvg_faces_ray_better(const enlsvg_stoppers *best, enlsvg_vec normal, int64_t push)
{
    const int64_t steeper = (int64_t)normal.x * normal.x - (int64_t)best->normal.x * best->normal.x;
    if (push != best->push || steeper != 0)
        return push != best->push ? push < best->push : steeper > 0;
    return normal.x != best->normal.x ? normal.x < best->normal.x : normal.y < best->normal.y;
}

static void enlsvg_weigh_wall(enlsvg_stoppers *best, const enlsvg_wall *wall, enlsvg_vec stop,
                              enlsvg_vec heading)
{
    const enlsvg_vec normal = enlsvg_direction_of(enlsvg_right_of(wall->along));
    const int64_t across = enlsvg_cross(wall->along, heading), push = enlsvg_dot(normal, heading);
    const bool wins = across < 0 && enlsvg_faces_ray_better(best, normal, push);
    if (wins) {
        best->normal = normal;
        best->push = push;
    }
    const bool is_along_ray =
        across == 0 && (enlsvg_dot(wall->along, heading) < 0) == enlsvg_same(wall->from, stop);
    if (is_along_ray || (wins && !best->is_way_back_along_ray))
        best->way_back = *wall;
    best->is_way_back_along_ray |= is_along_ray;
}

/* For a ray that stops at a vertex, or at its start. No wall faces one that runs along a wall to a
 * foreign pinch at its tip; that is met head on. */
static void enlsvg_find_stoppers(const enlsvg_space *space, enlsvg_site stop, enlsvg_vec heading,
                                 enlsvg_stoppers *best)
{
    enlsvg_around around = enlsvg_first_around(space, stop);
    for (; around.triangle != ENLSVG_NONE; enlsvg_next_around(space, &around)) {
        const uint32_t on = enlsvg_edges_under(space, &around, stop.point);
        for (uint32_t edge = 0; edge < 3; edge++) {
            if ((on >> edge & 1) == 0 ||
                enlsvg_is_passable(space, space->mesh->triangles[around.triangle].neighbour[edge]))
                continue;
            const enlsvg_wall wall = enlsvg_wall_of(space->mesh, around.triangle, edge);
            enlsvg_weigh_wall(best, &wall, stop.point, heading);
        }
    }
    if (best->push == INT64_MAX)
        best->normal = enlsvg_direction_of(enlsvg_vec_of(-heading.x, -heading.y));
}

/* If a crack has no point to land on, the ray gets no further than its start. */
enlsvg_hit enlsvg_raycast(const enlsvg_space *space, enlsvg_site start, enlsvg_vec target)
{
    const enlsvg_vec heading = enlsvg_minus(target, start.point);
    const enlsvg_walk walk = enlsvg_walk_toward(space, start, target);
    enlsvg_hit hit = {false, start, {0, 0}};
    if (walk.wall_edge != ENLSVG_NONE) {
        const enlsvg_wall wall = enlsvg_wall_of(space->mesh, walk.site.triangle, walk.wall_edge);
        enlsvg_land(space, &wall, enlsvg_step_crossed(&wall, start.point, heading), &hit.site);
        hit.normal = enlsvg_direction_of(enlsvg_right_of(wall.along));
        return hit;
    }
    const bool is_foreign = enlsvg_is_foreign_pinch(space, walk.site);
    hit.is_clear = walk.arrived && !is_foreign;
    if (!is_foreign)
        hit.site = walk.site;
    if (hit.is_clear)
        return hit;
    enlsvg_stoppers best = {{0, 0}, INT64_MAX, {0, 0, 0, {0, 0}, {0, 0}, {0, 0}}, false};
    enlsvg_find_stoppers(space, walk.site, heading, &best);
    hit.normal = best.normal;
    if (is_foreign && best.way_back.steps > 0)
        enlsvg_land(space, &best.way_back, enlsvg_step_abreast(&best.way_back, walk.site.point),
                    &hit.site);
    return hit;
}
