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
 * heading than the last, so only a malformed file could bring one back. */
void enlsvg_slide(enlsvg_walker *walker, enlsvg_fixed step)
{
    const enlsvg_wall *wall = &walker->wall;
    const enlsvg_vec heading = enlsvg_heading_of(step);
    for (uint32_t turns = 2 * walker->space->mesh->header.vertex_count; turns > 0; turns--) {
        const enlsvg_fixed before = walker->point, target = enlsvg_fixed_plus(before, step);
        walker->wall.steps = 0;
        walker->is_on_wall = !enlsvg_go_straight(walker, heading, target) && wall->steps != 0;
        if (!walker->is_on_wall)
            return;
        const enlsvg_vec direction = enlsvg_direction_of(wall->along);
        const enlsvg_vec normal = enlsvg_right_of(direction);
        const int64_t speed = enlsvg_dot(direction, heading), forward = speed > 0;
        const enlsvg_vec end = {wall->from.x + (int32_t)forward * wall->along.x,
                                wall->from.y + (int32_t)forward * wall->along.y};
        const int64_t beyond = enlsvg_fixed_along(end, direction, target) * (2 * forward - 1);
        if (beyond <= 0 || speed == 0) {
            walker->point =
                enlsvg_fixed_shift(target, normal, -enlsvg_fixed_along(wall->from, normal, target));
            return;
        }
        const enlsvg_fixed corner = enlsvg_fixed_of(end);
        const bool is_cornered = corner.x == walker->point.x && corner.y == walker->point.y;
        walker->point = corner;
        if (is_cornered)
            return;
        step.x = enlsvg_part_of_step(step.x, heading.x, beyond, enlsvg_magnitude(speed));
        step.y = enlsvg_part_of_step(step.y, heading.y, beyond, enlsvg_magnitude(speed));
    }
}

static bool enlsvg_go_to(enlsvg_walker *walker, enlsvg_fixed target)
{
    return enlsvg_go_straight(walker, enlsvg_heading_of(enlsvg_fixed_minus(target, walker->point)),
                              target);
}

/* Whether a point of the grid is free, and on the walker's side of every wall. */
static bool enlsvg_is_at_hand(enlsvg_walker *probe, enlsvg_vec point)
{
    if (!enlsvg_go_to(probe, enlsvg_fixed_of(point)))
        return false;
    const enlsvg_site site = {point, probe->triangle};
    return enlsvg_sides_of(probe->space->mesh, site.triangle, point).beyond == 0 &&
           !enlsvg_is_foreign_pinch(probe->space, site);
}

/* The point of the grid that a position rounds to once it has been a 32-bit float. */
static bool enlsvg_round_as_float(const enlsvg_units *units, enlsvg_point position, enlsvg_vec *vec)
{
    if (!enlsvg_is_below(position.x, 64) || !enlsvg_is_below(position.y, 64))
        return false;
    const volatile float x = (float)position.x, y = (float)position.y;
    const enlsvg_point kept = {x, y};
    return enlsvg_take_point(units, kept, 1, vec);
}

/* Whether the next call, which rounds the position, will find itself where the walker is. A float
 * may tip that rounding to the next point, which counts wherever floats can tell the two apart. */
static bool enlsvg_can_stand(enlsvg_walker *probe, enlsvg_point *position)
{
    const enlsvg_units *units = probe->units;
    enlsvg_walker second = *probe;
    enlsvg_vec point, tipped, kept;
    *position = enlsvg_give_fixed(units, probe->point);
    if (!enlsvg_take_point(units, *position, 0, &point) || !enlsvg_is_at_hand(probe, point))
        return false;
    if (!enlsvg_round_as_float(units, *position, &tipped) || enlsvg_same(tipped, point) ||
        !enlsvg_round_as_float(units, enlsvg_give_point(units, point), &kept) ||
        !enlsvg_same(kept, point) || enlsvg_is_at_hand(&second, tipped))
        return true;
    probe->wall = second.wall;
    return false;
}

/* Steps straight out from a slanted wall, until all that rounds alike is clear of it. That loses
 * none of the way made along it. */
static bool enlsvg_stand_off(enlsvg_walker *walker, enlsvg_point *position)
{
    enlsvg_walker probe = *walker;
    const enlsvg_wall *wall = &probe.wall;
    if ((!probe.is_on_wall || wall->along.x == 0 || wall->along.y == 0) &&
        enlsvg_can_stand(&probe, position))
        return true;
    if (wall->steps == 0)
        return false;
    const enlsvg_vec normal = enlsvg_right_of(enlsvg_direction_of(wall->along));
    const int64_t reach = (enlsvg_magnitude(normal.x) + enlsvg_magnitude(normal.y)) >>
                          (ENLSVG_UNIT_BITS + 1 - ENLSVG_COST_SHIFT);
    const int64_t clear = reach - enlsvg_fixed_along(wall->from, normal, walker->point);
    walker->wall = *wall;

    /* The wider margin is for floats. */
    for (int64_t margin = ENLSVG_FIXED_ONE / 64; margin <= ENLSVG_FIXED_ONE / 2; margin *= 32) {
        probe = *walker;
        if (clear + margin > 0 && clear < ENLSVG_FIXED_ONE &&
            enlsvg_go_to(&probe, enlsvg_fixed_shift(probe.point, normal, clear + margin)) &&
            enlsvg_can_stand(&probe, position))
            return true;
    }
    return false;
}

bool enlsvg_settle(enlsvg_walker *walker, enlsvg_vec heading, uint32_t tries,
                   enlsvg_point *position)
{
    enlsvg_fixed onward = {heading.x / 32, heading.y / 32};
    for (;; onward = enlsvg_fixed_plus(onward, onward)) {
        if (enlsvg_stand_off(walker, position))
            return true;
        if (tries-- == 0)
            break;
        enlsvg_slide(walker, onward);
    }
    const enlsvg_wall *wall = &walker->wall;
    enlsvg_site site;
    if (wall->steps == 0 ||
        !enlsvg_land(walker->space, wall,
                     enlsvg_step_abreast(wall, enlsvg_vec_under(walker->point)), &site))
        return false;
    *position = enlsvg_give_point(walker->units, site.point);
    return true;
}
