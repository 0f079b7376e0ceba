#include "lib/runtime/mesh/nearest.h"

#include "lib/runtime/mesh/around.h"
#include "lib/runtime/mesh/hint.h"
#include "lib/runtime/mesh/locate.h"
#include "lib/runtime/mesh/regions.h"

/* A closed door's outline is a wall too, and only the triangles' boxes hold that. */
void enlsvg_begin_nearby(enlsvg_nearby *nearby, const enlsvg_space *space, uint32_t home,
                         enlsvg_vec point, int64_t reach)
{
    const enlsvg_mesh *mesh = space->mesh;
    nearby->space = space;
    nearby->point = point;
    nearby->wall_count = nearby->way = 0;
    nearby->has_met_slant = false;
    nearby->next_step[0] = nearby->next_step[1] = ENLSVG_NO_STEP;
    nearby->boxes.reach = reach;
    if (space->lookup != NULL)
        space->lookup->begin_near(space, point, home);
    else
        enlsvg_begin_box_walk(
            &nearby->boxes, mesh, space->zones != NULL ? mesh->boxes : mesh->wall_boxes,
            home != ENLSVG_NONE ? enlsvg_region_of(mesh, home) : enlsvg_all_triangles(mesh), point,
            point, reach);
}

static bool enlsvg_next_triangles(enlsvg_nearby *nearby, enlsvg_triangle_span *triangles)
{
    const enlsvg_space *space = nearby->space;
    if (space->lookup == NULL)
        return enlsvg_next_box(&nearby->boxes, triangles);
    triangles->first = space->lookup->next_near(space, nearby->boxes.reach);
    triangles->end = triangles->first + 1;
    return triangles->first != ENLSVG_NONE;
}

static inline int32_t enlsvg_clamp(int32_t value, int32_t one, int32_t other)
{
    return enlsvg_most(enlsvg_least(one, other), enlsvg_least(value, enlsvg_most(one, other)));
}

/* The nearest point of a wall's bounding box, which is the wall unless that is slanted. */
static inline enlsvg_vec enlsvg_nearest_on_wall(enlsvg_vec point, enlsvg_vec a, enlsvg_vec b)
{
    return enlsvg_vec_of(enlsvg_clamp(point.x, a.x, b.x), enlsvg_clamp(point.y, a.y, b.y));
}

static inline bool enlsvg_is_wall(const enlsvg_space *space, uint32_t triangle, uint32_t neighbour)
{
    return !enlsvg_is_passable(space, neighbour) && !enlsvg_is_blocked(space, triangle);
}

/* Lists the walls among a box's triangles, and returns their number. */
static size_t enlsvg_list_walls(enlsvg_nearby *nearby, enlsvg_triangle_span box)
{
    const enlsvg_space space = *nearby->space;
    uint32_t *wall = nearby->walls;
    for (uint32_t index = box.first; index < box.end; index++) {
        const uint32_t *neighbour = space.mesh->triangles[index].neighbour;
        bool is_wall[3] = {neighbour[0] == 0, neighbour[1] == 0, neighbour[2] == 0};
        if (space.zones != NULL) {
            is_wall[0] = enlsvg_is_wall(&space, index, neighbour[0]);
            is_wall[1] = enlsvg_is_wall(&space, index, neighbour[1]);
            is_wall[2] = enlsvg_is_wall(&space, index, neighbour[2]);
        }
        *wall = index << 4 | 1 << 2 | 2;
        wall += is_wall[0];
        *wall = index << 4 | 2 << 2 | 0;
        wall += is_wall[1];
        *wall = index << 4 | 0 << 2 | 1;
        wall += is_wall[2];
    }
    return (size_t)(wall - nearby->walls);
}

/* Keeps the listed walls that are within reach, with the nearest last. */
static void enlsvg_keep_near_walls(enlsvg_nearby *nearby, size_t listed)
{
    const enlsvg_triangle *triangles = nearby->space->mesh->triangles;
    const enlsvg_vec *vertices = nearby->space->mesh->vertices, point = nearby->point;
    const int64_t reach = nearby->boxes.reach;
    uint32_t *walls = nearby->walls;
    uint64_t count = 0, nearest = UINT64_MAX;
    for (size_t index = 0; index < listed; index++) {
        const uint32_t wall = walls[index], *ends = triangles[wall >> 4].vertex;
        const int64_t distance = enlsvg_square_distance(
            point,
            enlsvg_nearest_on_wall(point, vertices[ends[wall >> 2 & 3]], vertices[ends[wall & 3]]));
        if (distance > reach)
            continue;
        const uint64_t key = (uint64_t)distance << 5 | count;
        nearest = key < nearest ? key : nearest;
        walls[count++] = wall;
    }
    nearby->wall_count = (uint32_t)count;
    enlsvg_put_last(walls, count, nearest & 31);
}

static bool enlsvg_has_walls_left(enlsvg_nearby *nearby)
{
    for (enlsvg_triangle_span box; nearby->wall_count == 0 && enlsvg_next_triangles(nearby, &box);)
        enlsvg_keep_near_walls(nearby, enlsvg_list_walls(nearby, box));
    return nearby->wall_count > 0;
}

bool enlsvg_next_wall(enlsvg_nearby *nearby, enlsvg_wall *wall)
{
    if (!enlsvg_has_walls_left(nearby))
        return false;
    const uint32_t listed = nearby->walls[--nearby->wall_count];
    *wall = enlsvg_wall_of(nearby->space->mesh, listed >> 4, enlsvg_next(listed & 3));
    return true;
}

static int64_t enlsvg_square_over(int64_t value, int64_t divisor)
{
    const uint64_t size = (uint64_t)enlsvg_magnitude(value);
    return (int64_t)enlsvg_scale(size, size, (uint64_t)divisor);
}

static void enlsvg_begin_slant(enlsvg_nearby *nearby, uint32_t triangle, uint32_t edge)
{
    const enlsvg_wall wall = enlsvg_wall_of(nearby->space->mesh, triangle, edge);
    int64_t across = enlsvg_cross(wall.along, enlsvg_minus(nearby->point, wall.from));
    if (across > 0) /* The points stand up to a step out from the wall, on this side. */
        across = across > wall.steps ? across - wall.steps : 0;
    nearby->has_met_slant = true;
    nearby->clearance = enlsvg_square_over(across, enlsvg_dot(wall.along, wall.along));
    if (nearby->clearance > nearby->boxes.reach)
        return;
    nearby->wall = wall;
    nearby->next_step[0] = enlsvg_step_abreast(&wall, nearby->point);
    nearby->next_step[1] =
        nearby->next_step[0] < wall.steps ? nearby->next_step[0] + 1 : ENLSVG_NO_STEP;
}

/* Tries the next point of a slanted wall, one way, and ends that way once all the rest are out of
 * reach. */
static bool enlsvg_try_slant(enlsvg_nearby *nearby, uint32_t way)
{
    const enlsvg_wall *wall = &nearby->wall;
    int32_t *step = &nearby->next_step[way];
    const enlsvg_vec point = enlsvg_wall_point(wall, *step);
    *step += way == 0 ? -1 : 1;
    if (*step > wall->steps)
        *step = ENLSVG_NO_STEP;
    nearby->distance = enlsvg_square_distance(point, nearby->point);
    if (nearby->distance <= nearby->boxes.reach) {
        nearby->site.point = point;
        nearby->site.triangle = enlsvg_wall_point_triangle(nearby->space, wall, point);
        return nearby->site.triangle != ENLSVG_NONE;
    }
    const int64_t past = enlsvg_dot(enlsvg_minus(point, nearby->point), wall->along);
    if ((past > 0) == (way != 0) &&
        nearby->clearance + enlsvg_square_over(past, enlsvg_dot(wall->along, wall->along)) >
            nearby->boxes.reach)
        *step = ENLSVG_NO_STEP;
    return false;
}

/* A wall along an axis has one nearest point. One that is a step long counts as slanted, so that
 * both of its ends are listed: either may be a pinch that the caller cannot take. */
static bool enlsvg_try_wall(enlsvg_nearby *nearby, uint32_t wall)
{
    const enlsvg_vec a = enlsvg_vertex_of(nearby->space->mesh, wall >> 4, wall >> 2 & 3);
    const enlsvg_vec b = enlsvg_vertex_of(nearby->space->mesh, wall >> 4, wall & 3);
    nearby->site.point = enlsvg_nearest_on_wall(nearby->point, a, b);
    nearby->site.triangle = wall >> 4;
    nearby->distance = enlsvg_square_distance(nearby->site.point, nearby->point);
    if (nearby->distance > nearby->boxes.reach)
        return false;
    if ((a.x == b.x || a.y == b.y) && enlsvg_square_distance(a, b) > 1)
        return true;
    enlsvg_begin_slant(nearby, wall >> 4, enlsvg_next(wall & 3));
    return false;
}

bool enlsvg_next_nearby(enlsvg_nearby *nearby)
{
    for (;;) {
        while (nearby->next_step[0] != ENLSVG_NO_STEP || nearby->next_step[1] != ENLSVG_NO_STEP) {
            nearby->way ^= 1;
            if (nearby->next_step[nearby->way] != ENLSVG_NO_STEP &&
                enlsvg_try_slant(nearby, nearby->way))
                return true;
        }
        if (!enlsvg_has_walls_left(nearby))
            return false;
        if (enlsvg_try_wall(nearby, nearby->walls[--nearby->wall_count]))
            return true;
    }
}

/* Showing that no baked triangle holds a point is slow, but its nearest wall tells which side it is
 * on. That takes the very nearest point of the wall, which the grid may lack if it is slanted.  */
bool enlsvg_find_free_point(const enlsvg_space *space, enlsvg_vec point, bool is_on_map,
                            int64_t reach, enlsvg_vec *nearest)
{
    const bool may_be_free =
        is_on_map && space->lookup == NULL && space->mesh->header.triangle_count > 0;
    enlsvg_site best = {point, ENLSVG_NONE};
    enlsvg_nearby nearby;
    *nearest = point;
    if (may_be_free ? enlsvg_walk_from_hint(space, point) != ENLSVG_NONE
                    : is_on_map && enlsvg_locate(space, point) != ENLSVG_NONE)
        return true;
    enlsvg_begin_nearby(&nearby, space, ENLSVG_NONE, point, reach);
    for (; enlsvg_next_nearby(&nearby); nearby.boxes.reach = nearby.distance)
        if (best.triangle == ENLSVG_NONE || nearby.distance < nearby.boxes.reach ||
            enlsvg_comes_before(nearby.site.point, best.point))
            best = nearby.site;
    const bool is_found = best.triangle != ENLSVG_NONE;
    if (may_be_free &&
        (is_found && !nearby.has_met_slant ? enlsvg_facing(space, best, point)
                                           : enlsvg_locate(space, point)) != ENLSVG_NONE)
        return true;
    *nearest = best.point;
    return is_found;
}
