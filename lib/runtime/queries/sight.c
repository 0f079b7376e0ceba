/* Line of sight and rays. */
#include "lib/runtime/mesh/walk.h"
#include "lib/runtime/path/query.h"
#include "lib/runtime/units.h"

enlsvg_status enlsvg_line_of_sight(enlsvg_query *query, enlsvg_point start, enlsvg_point goal)
{
    enlsvg_site sites[2];
    if (query == NULL)
        return ENLSVG_BAD_ARGUMENT;
    const enlsvg_status status = enlsvg_find_sites(query, start, goal, sites);
    if (status != ENLSVG_OK)
        return status;
    return enlsvg_is_in_sight(&query->space, sites[ENLSVG_START], sites[ENLSVG_GOAL])
               ? ENLSVG_OK
               : ENLSVG_OBSTRUCTED;
}

static int32_t enlsvg_sign(int32_t value)
{
    return (value > 0) - (value < 0);
}

/* How far a ray moves along a wall, to the nearest unit, while it moves `gap` toward it. */
static int32_t enlsvg_drift(int32_t along, int32_t toward, int32_t gap)
{
    if (toward == 0) /* Only a crafted wall is slanted. */
        return 0;
    const int64_t halves = 2 * (int64_t)along * gap / toward;
    return (int32_t)((halves + (halves < 0 ? -1 : 1)) / 2);
}

/* Whether the wall that stops a ray at a vertex, or at its start, is horizontal. It is the one
 * along which the agent could slide on; at a corner it is the one that the ray meets more squarely.
 */
static bool enlsvg_is_stopped_by_floor(const enlsvg_space *space, enlsvg_site stop,
                                       enlsvg_vec heading)
{
    const enlsvg_vec across = {stop.point.x + enlsvg_sign(heading.x), stop.point.y};
    const enlsvg_vec down = {stop.point.x, stop.point.y + enlsvg_sign(heading.y)};
    const bool slides_across = enlsvg_facing(space, stop, across) != ENLSVG_NONE;
    const bool slides_down = enlsvg_facing(space, stop, down) != ENLSVG_NONE;
    if (slides_across != slides_down)
        return slides_across;
    return (int64_t)heading.y * heading.y > (int64_t)heading.x * heading.x;
}

/* Moves walk->site to where the ray stops, and returns the normal there. */
static enlsvg_vec enlsvg_strike(const enlsvg_space *space, enlsvg_walk *walk, enlsvg_vec from,
                                enlsvg_vec heading)
{
    bool is_floor;
    if (walk->wall_edge == ENLSVG_NONE) {
        is_floor = enlsvg_is_stopped_by_floor(space, walk->site, heading);
    } else {
        const uint32_t triangle = walk->site.triangle, edge = walk->wall_edge;
        enlsvg_vec hit = enlsvg_vertex_of(space->mesh, triangle, enlsvg_next(edge));
        is_floor = hit.y == enlsvg_vertex_of(space->mesh, triangle, enlsvg_previous(edge)).y;
        if (is_floor)
            hit.x = enlsvg_drift(heading.x, heading.y, hit.y - from.y);
        else
            hit.y = enlsvg_drift(heading.y, heading.x, hit.x - from.x);
        walk->site.point = is_floor ? enlsvg_vec_of((int32_t)((int64_t)from.x + hit.x), hit.y)
                                    : enlsvg_vec_of(hit.x, (int32_t)((int64_t)from.y + hit.y));
    }
    return is_floor ? enlsvg_vec_of(0, -enlsvg_sign(heading.y))
                    : enlsvg_vec_of(-enlsvg_sign(heading.x), 0);
}

/* Whether the site is a closed pinch, on the side that does not own it: the upper one. */
static bool enlsvg_is_above_pinch(const enlsvg_space *space, enlsvg_site site)
{
    for (uint32_t index = 0; index < 3; index++) {
        if (enlsvg_same(site.point, enlsvg_vertex_of(space->mesh, site.triangle, index))) {
            const enlsvg_site owner = {site.point, enlsvg_locate(space, site.point)};
            return !enlsvg_sites_touch(space, site, owner);
        }
    }
    return false;
}

/* An agent put on the pinch would have passed through it, so the hit is one unit short: along the
 * wall that was struck, or along the ray if that runs beside the other wall. */
static enlsvg_vec enlsvg_short_of_pinch(const enlsvg_mesh *mesh, enlsvg_site pinch,
                                        enlsvg_vec heading, enlsvg_vec normal)
{
    if (heading.x == 0 || (normal.x != 0 && heading.y != 0))
        return enlsvg_vec_of(pinch.point.x, pinch.point.y - 1);
    int32_t inward = 0;
    for (uint32_t index = 0; index < 3; index++)
        inward += enlsvg_vertex_of(mesh, pinch.triangle, index).x - pinch.point.x;
    return enlsvg_vec_of(pinch.point.x + enlsvg_sign(inward), pinch.point.y);
}

enlsvg_status enlsvg_cast_ray(enlsvg_query *query, enlsvg_point start, enlsvg_point goal,
                              enlsvg_point *hit, enlsvg_point *normal)
{
    enlsvg_site from;
    enlsvg_vec target, facing = {0, 0};
    if (query == NULL || hit == NULL)
        return ENLSVG_BAD_ARGUMENT;
    if (!enlsvg_to_vec(query->contents->meta, goal, ENLSVG_FAR_TILES, &target))
        return ENLSVG_OUTSIDE;
    const enlsvg_status status = enlsvg_find_site(query, start, ENLSVG_START_BLOCKED, &from);
    if (status != ENLSVG_OK)
        return status;
    const enlsvg_space *space = &query->space;
    enlsvg_walk walk = enlsvg_walk_toward(space, from, target);
    const bool is_clear = walk.arrived && !enlsvg_is_above_pinch(space, walk.site);
    if (!is_clear) {
        const enlsvg_vec heading = enlsvg_minus(target, from.point);
        facing = enlsvg_strike(space, &walk, from.point, heading);
        if (enlsvg_is_above_pinch(space, walk.site))
            walk.site.point = enlsvg_short_of_pinch(space->mesh, walk.site, heading, facing);
    }
    *hit = enlsvg_to_point(query->contents->meta, walk.site.point);
    if (normal != NULL) {
        normal->x = facing.x;
        normal->y = facing.y;
    }
    return is_clear ? ENLSVG_OK : ENLSVG_OBSTRUCTED;
}
