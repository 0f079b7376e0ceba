#include "lib/runtime/move/walker.h"

#include "lib/runtime/mesh/around.h"

/* Turns the walker into the triangle that leads on from a vertex. Failing that it stands at the
 * vertex, against the wall that leaves it most nearly along the heading. */
static bool enlsvg_pass_vertex(enlsvg_walker *walker, enlsvg_vec vertex, enlsvg_vec heading)
{
    const enlsvg_space *space = walker->space;
    const enlsvg_site site = {vertex, walker->triangle};
    const uint32_t onward =
        enlsvg_facing(space, site, enlsvg_vec_of(vertex.x + heading.x, vertex.y + heading.y));
    if (onward != ENLSVG_NONE) {
        walker->triangle = onward;
        return true;
    }
    int64_t best = INT64_MIN;
    enlsvg_around around = enlsvg_first_around(space, site);
    for (; around.triangle != ENLSVG_NONE; enlsvg_next_around(space, &around)) {
        const uint32_t on = enlsvg_edges_under(space, &around, vertex);
        for (uint32_t edge = 0; edge < 3; edge++) {
            if ((on >> edge & 1) == 0 ||
                enlsvg_is_passable(space, space->mesh->triangles[around.triangle].neighbour[edge]))
                continue;
            const enlsvg_wall wall = enlsvg_wall_of(space->mesh, around.triangle, edge);
            const int64_t part = enlsvg_dot(enlsvg_direction_of(wall.along), heading);
            const int64_t leaves = enlsvg_same(wall.from, vertex); /* It settles a tie, too. */
            const int64_t merit = 2 * (leaves ? part : -part) + leaves;
            if (merit > best) {
                best = merit;
                walker->wall = wall;
                walker->triangle = around.triangle;
            }
        }
    }
    walker->point = enlsvg_fixed_of(vertex);
    return false;
}

/* As enlsvg_walk_through(), each triangle takes it strictly further along the line. */
bool enlsvg_go_straight(enlsvg_walker *walker, enlsvg_vec heading, enlsvg_fixed target)
{
    const enlsvg_space *space = walker->space;
    while ((heading.x | heading.y) != 0) {
        enlsvg_vec corners[3];
        int64_t sides[3];
        uint32_t edge = 0, ahead = 3;
        for (uint32_t index = 0; index < 3; index++) {
            corners[index] = enlsvg_vertex_of(space->mesh, walker->triangle, index);
            sides[index] = enlsvg_fixed_side(corners[index], heading, walker->point);
            if (sides[index] == 0 &&
                (ahead == 3 ||
                 enlsvg_dot(heading, enlsvg_minus(corners[index], corners[ahead])) > 0))
                ahead = index;
        }
        while (edge < 3 && (sides[enlsvg_next(edge)] <= 0 || sides[enlsvg_previous(edge)] >= 0))
            edge++;
        if (edge == 3) {
            if (ahead == 3)
                return false;
            if (enlsvg_fixed_side(corners[ahead], enlsvg_right_of(heading), target) >= 0)
                break;
            if (!enlsvg_pass_vertex(walker, corners[ahead], heading))
                return false;
            continue;
        }
        const enlsvg_vec from = corners[enlsvg_next(edge)];
        const uint32_t neighbour = space->mesh->triangles[walker->triangle].neighbour[edge];
        if (enlsvg_fixed_side(from, enlsvg_minus(corners[enlsvg_previous(edge)], from), target) >=
            0)
            break;
        if (!enlsvg_is_passable(space, neighbour)) {
            walker->wall = enlsvg_wall_of(space->mesh, walker->triangle, edge);
            return false;
        }
        walker->triangle = enlsvg_neighbour_triangle(neighbour);
    }
    walker->point = target;
    return true;
}

static enlsvg_vec enlsvg_end_of_wall(const enlsvg_wall *wall, bool is_forward)
{
    return is_forward ? enlsvg_vec_of(wall->from.x + wall->along.x, wall->from.y + wall->along.y)
                      : wall->from;
}

static int64_t enlsvg_part_of_step(int64_t whole, int32_t heading, int64_t beyond, int64_t speed)
{
    const uint64_t most = (uint64_t)enlsvg_magnitude(whole);
    const uint64_t part = enlsvg_scale(
        (uint64_t)beyond, (uint64_t)enlsvg_magnitude(heading) << (ENLSVG_UNIT_BITS - 8),
        (uint64_t)(speed >> 8) + 1);
    return (int64_t)(part < most ? part : most) * (whole < 0 ? -1 : 1);
}

/* A slide ends abreast of where the step would have. If that is beyond the wall's end, what is left
 * of the step is the share that would go that far beyond. Each wall's end is further along the
 * heading than the last, so only a malformed file could bring one back. Returns what is left of
 * the step when a corner stops it. */
static enlsvg_fixed enlsvg_slide_into_corner(enlsvg_walker *walker, enlsvg_vec heading,
                                             enlsvg_fixed step)
{
    const enlsvg_fixed nothing = {0, 0};
    const enlsvg_wall *wall = &walker->wall;
    for (uint32_t turns = 2 * walker->space->mesh->header.vertex_count; turns > 0; turns--) {
        const enlsvg_fixed before = walker->point, target = enlsvg_fixed_plus(before, step);
        walker->wall.steps = 0;
        walker->is_on_wall = !enlsvg_go_straight(walker, heading, target) && wall->steps != 0;
        if (!walker->is_on_wall)
            break;
        const enlsvg_vec direction = enlsvg_direction_of(wall->along);
        const enlsvg_vec normal = enlsvg_right_of(direction);
        const int64_t speed = enlsvg_dot(direction, heading), forward = speed > 0;
        const enlsvg_vec end = enlsvg_end_of_wall(wall, forward);
        const int64_t beyond = enlsvg_fixed_along(end, direction, target) * (2 * forward - 1);
        if (beyond <= 0 || speed == 0) {
            walker->point =
                enlsvg_fixed_shift(target, normal, -enlsvg_fixed_along(wall->from, normal, target));
            break;
        }
        const enlsvg_fixed corner = enlsvg_fixed_of(end);
        const bool is_cornered = corner.x == walker->point.x && corner.y == walker->point.y;
        walker->point = corner;
        if (is_cornered)
            return step;
        step.x = enlsvg_part_of_step(step.x, heading.x, beyond, enlsvg_magnitude(speed));
        step.y = enlsvg_part_of_step(step.y, heading.y, beyond, enlsvg_magnitude(speed));
    }
    return nothing;
}

/* In steps of the grid. Rounding leaves ledges up to so long in a wall that was given flush. */
enum { ENLSVG_LEDGE_STEPS = 6 };

/* So many can lie along the longest slide on which it matters. */
enum { ENLSVG_MOST_LEDGES = 4096 };

/* The wall that follows one, or that comes before it. */
static enlsvg_wall enlsvg_adjoining_wall(const enlsvg_space *space, const enlsvg_wall *wall,
                                         bool is_forward)
{
    const enlsvg_mesh *mesh = space->mesh;
    uint32_t at = wall->triangle, edge = wall->edge;
    for (;;) {
        edge = is_forward ? enlsvg_next(edge) : enlsvg_previous(edge);
        const uint32_t neighbour = mesh->triangles[at].neighbour[edge];
        if (!enlsvg_is_passable(space, neighbour))
            return enlsvg_wall_of(mesh, at, edge);
        at = enlsvg_neighbour_triangle(neighbour);
        edge = enlsvg_neighbour_edge(neighbour);
    }
}

/* Whether pushing on from `probe` for some tiles would take it well past the walker. */
static bool enlsvg_gets_past(const enlsvg_walker *walker, enlsvg_walker probe, enlsvg_vec heading)
{
    const enlsvg_fixed push = {(int64_t)heading.x * 64, (int64_t)heading.y * 64};
    enlsvg_slide_into_corner(&probe, heading, push);
    const enlsvg_vec way = enlsvg_vec_under(enlsvg_fixed_minus(probe.point, walker->point));
    return enlsvg_dot(way, heading) > 0 &&
           enlsvg_magnitude(way.x) + enlsvg_magnitude(way.y) > 2 * ENLSVG_LEDGE_STEPS;
}

/* Takes a walker that a ledge would stop over it, and a step along the next wall: from the very
 * top it might slide back. */
static bool enlsvg_climb_ledge(enlsvg_walker *walker, enlsvg_vec heading)
{
    const enlsvg_vec at = enlsvg_vec_under(walker->point);
    for (uint32_t way = 0; way < 2; way++) {
        enlsvg_wall wall = walker->wall;
        for (uint32_t count = 0; count < ENLSVG_LEDGE_STEPS; count++) {
            const enlsvg_vec top = enlsvg_end_of_wall(&wall, way), gap = enlsvg_minus(top, at);
            if (enlsvg_dot(gap, gap) > (ENLSVG_LEDGE_STEPS + 1) * (ENLSVG_LEDGE_STEPS + 1))
                break;
            const bool is_ledge = wall.steps <= ENLSVG_LEDGE_STEPS;
            wall = enlsvg_adjoining_wall(walker->space, &wall, way);
            if (!is_ledge)
                continue;
            const enlsvg_site site = {top, wall.triangle};
            enlsvg_walker probe = enlsvg_walker_at(walker->space, walker->units, site);
            probe.point = enlsvg_fixed_shift(probe.point, enlsvg_direction_of(wall.along),
                                             way ? ENLSVG_FIXED_ONE : -ENLSVG_FIXED_ONE);
            probe.wall = wall;
            probe.is_on_wall = true;
            if (enlsvg_gets_past(walker, probe, heading)) {
                if (enlsvg_gets_past(walker, *walker, heading))
                    return false;
                *walker = probe;
                return true;
            }
        }
    }
    return false;
}

void enlsvg_slide(enlsvg_walker *walker, enlsvg_fixed step)
{
    const enlsvg_vec heading = enlsvg_heading_of(step);
    for (uint32_t ledges = 0; ledges < ENLSVG_MOST_LEDGES; ledges++) {
        step = enlsvg_slide_into_corner(walker, heading, step);
        if (!walker->is_on_wall || !enlsvg_climb_ledge(walker, heading) || (step.x | step.y) == 0)
            return;
    }
}
