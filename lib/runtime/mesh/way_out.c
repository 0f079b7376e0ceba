#include "lib/runtime/mesh/way_out.h"

#include "lib/runtime/mesh/locate.h"
#include "lib/runtime/mesh/nearest.h"
#include "lib/runtime/mesh/walk.h"

static bool enlsvg_borders_zone(const enlsvg_space *space, uint32_t triangle, uint32_t zone)
{
    for (uint32_t edge = 0; edge < 3; edge++) {
        const uint32_t neighbour = space->mesh->triangles[triangle].neighbour[edge];
        if (neighbour != 0 && space->zones[enlsvg_neighbour_triangle(neighbour)] == zone)
            return true;
    }
    return false;
}

/* Out of sight, the point's own door may still lead there round a corner. */
static enlsvg_barrier enlsvg_barrier_under_doors(const enlsvg_space *space,
                                                 const enlsvg_space *open_floor, enlsvg_site from,
                                                 enlsvg_site to)
{
    if (enlsvg_is_in_sight(open_floor, from, to))
        return ENLSVG_NO_BARRIER;
    return enlsvg_borders_zone(space, to.triangle, space->zones[from.triangle])
               ? ENLSVG_OBSTACLE_BARRIER
               : ENLSVG_WALL_BARRIER;
}

bool enlsvg_find_way_out(const enlsvg_space *space, enlsvg_vec point, enlsvg_site *site)
{
    enlsvg_space open_floor = *space;
    open_floor.zones = NULL;
    if (space->zones == NULL)
        return false;
    enlsvg_site buried = {point, ENLSVG_NONE};
    buried.triangle = space->lookup != NULL ? space->lookup->locate_on_ground(space, point)
                                            : enlsvg_locate(&open_floor, point);
    if (buried.triangle == ENLSVG_NONE)
        return false;

    enlsvg_nearby nearby;
    enlsvg_barrier least = ENLSVG_WALL_BARRIER;
    int64_t nearest = INT64_MAX;
    site->point = point;
    site->triangle = ENLSVG_NONE;
    enlsvg_begin_nearby(&nearby, space, buried.triangle, point, INT64_MAX >> 6);
    while (enlsvg_next_nearby(&nearby)) {
        const bool is_nearer =
            nearby.distance < nearest ||
            (nearby.distance == nearest && enlsvg_comes_before(nearby.site.point, site->point));
        if ((!is_nearer && least == ENLSVG_NO_BARRIER) ||
            enlsvg_is_foreign_pinch(space, nearby.site))
            continue;
        const enlsvg_barrier barrier =
            space->lookup != NULL
                ? space->lookup->barrier_between(space, point, nearby.site.point)
                : enlsvg_barrier_under_doors(space, &open_floor, buried, nearby.site);
        if (barrier != ENLSVG_NO_BARRIER) /* Or each point of a slanted one would take a walk. */
            enlsvg_leave_wall(&nearby);
        if (barrier > least || (barrier == least && !is_nearer))
            continue;
        least = barrier;
        nearest = nearby.distance;
        *site = nearby.site;
        if (least == ENLSVG_NO_BARRIER)
            nearby.boxes.reach = nearest;
    }
    return true;
}
