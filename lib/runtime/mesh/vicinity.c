#include "lib/runtime/mesh/vicinity.h"

#include "lib/runtime/mesh/locate.h"
#include "lib/runtime/mesh/walk.h"

/* The floor is sought from the middle of each side. */
static int32_t enlsvg_depth_of(const enlsvg_rectangle *target, const enlsvg_space *space)
{
    const enlsvg_vec middle = enlsvg_middle_of(target);
    const enlsvg_vec sides[4] = {{target->least.x, middle.y},
                                 {target->most.x, middle.y},
                                 {middle.x, target->least.y},
                                 {middle.x, target->most.y}};
    const uint32_t count = enlsvg_same(target->least, target->most) ? 1 : 4;
    int32_t depth = 2 * ENLSVG_SIDE_LIMIT * ENLSVG_CELL;
    for (uint32_t side = 0; side < count && depth > 0; side++) {
        enlsvg_vec found;
        if (enlsvg_find_free_point(space, sides[side], true, (int64_t)depth * depth, &found))
            depth = enlsvg_least(
                depth, enlsvg_longer_side(enlsvg_minus(found, enlsvg_nearest_in(target, found))));
    }
    return depth;
}

void enlsvg_require_sight(enlsvg_vicinity *vicinity, const enlsvg_space *sight)
{
    const enlsvg_rectangle *target = &vicinity->target;
    vicinity->sight = sight;
    vicinity->least_reach = 0;
    vicinity->face_triangle = enlsvg_same(target->least, target->most)
                                  ? enlsvg_locate(sight, target->least)
                                  : ENLSVG_NONE;
    const int32_t depth =
        vicinity->face_triangle == ENLSVG_NONE ? enlsvg_depth_of(target, sight) : 0;
    vicinity->face.least = enlsvg_minus(target->least, enlsvg_vec_of(depth, depth));
    vicinity->face.most = enlsvg_minus(target->most, enlsvg_vec_of(-depth, -depth));
}

bool enlsvg_sees_face(const enlsvg_vicinity *vicinity, enlsvg_vec point)
{
    if (vicinity->sight == NULL)
        return true;
    const enlsvg_site from = {point, enlsvg_locate(vicinity->sight, point)};
    const enlsvg_site to = {enlsvg_nearest_in(&vicinity->face, point), vicinity->face_triangle};
    if (from.triangle == ENLSVG_NONE)
        return false;
    return to.triangle != ENLSVG_NONE ? enlsvg_is_in_sight(vicinity->sight, from, to)
                                      : enlsvg_walk_toward(vicinity->sight, from, to.point).arrived;
}

bool enlsvg_may_end_at(const enlsvg_vicinity *vicinity, const enlsvg_space *space, enlsvg_site from,
                       enlsvg_vec point)
{
    const enlsvg_walk walk = enlsvg_walk_toward(space, from, point);
    return walk.arrived && !enlsvg_is_foreign_pinch(space, walk.site) &&
           enlsvg_sees_face(vicinity, point);
}

void enlsvg_round_entry(const enlsvg_vicinity *vicinity, enlsvg_vec from, enlsvg_vec points[4])
{
    const enlsvg_vec near = enlsvg_nearest_in(&vicinity->target, from);
    const enlsvg_vec ray = enlsvg_minus(from, near);
    const uint64_t radius = enlsvg_root(vicinity->reach), length = enlsvg_cost(ray);
    const int32_t x = (int32_t)enlsvg_scale((uint64_t)enlsvg_magnitude(ray.x), radius, length);
    const int32_t y = (int32_t)enlsvg_scale((uint64_t)enlsvg_magnitude(ray.y), radius, length);
    for (int32_t index = 0; index < 4; index++)
        points[index] = enlsvg_vec_of(near.x + enlsvg_sign(ray.x) * (x + index % 2),
                                      near.y + enlsvg_sign(ray.y) * (y + index / 2));
}

/* 0 for a step in range; otherwise the way along the wall in which the target gets nearer. */
static int32_t enlsvg_way_into_range(const enlsvg_vicinity *vicinity, const enlsvg_wall *wall,
                                     int32_t step)
{
    const enlsvg_vec point = enlsvg_wall_point(wall, step);
    const enlsvg_vec toward = enlsvg_minus(enlsvg_nearest_in(&vicinity->target, point), point);
    if (enlsvg_dot(toward, toward) <= vicinity->reach)
        return 0;
    return enlsvg_dot(toward, wall->along) > 0 ? 1 : -1;
}

/* The points of a slanted wall waver, so one may be in range past a few that are not. */
static int32_t enlsvg_last_in_range(const enlsvg_vicinity *vicinity, const enlsvg_wall *wall,
                                    int32_t step, int32_t end)
{
    const int32_t way = enlsvg_sign(end - step),
                  tries = wall->along.x != 0 && wall->along.y != 0 ? 8 : 0;
    for (int32_t next = step; next != end && (next - step) * way < tries;) {
        next += way;
        if (enlsvg_is_in_range(vicinity, enlsvg_wall_point(wall, next)))
            step = next;
    }
    return step;
}

/* The range is convex, so the steps in it are one run, and bisection finds its end. */
int32_t enlsvg_step_in_range(const enlsvg_vicinity *vicinity, const enlsvg_wall *wall, int32_t step)
{
    const int32_t way = enlsvg_way_into_range(vicinity, wall, step);
    if (way == 0)
        return step;
    const int32_t given = step;
    int32_t beyond = way > 0 ? wall->steps : 0;
    if (enlsvg_way_into_range(vicinity, wall, beyond) == way)
        return ENLSVG_NO_STEP;
    while ((beyond - step) * way > 1) {
        const int32_t middle = (step + beyond) / 2;
        if (enlsvg_way_into_range(vicinity, wall, middle) == way)
            step = middle;
        else
            beyond = middle;
    }
    return enlsvg_way_into_range(vicinity, wall, beyond) == 0
               ? enlsvg_last_in_range(vicinity, wall, beyond, given)
               : (int32_t)ENLSVG_NO_STEP;
}

void enlsvg_begin_walls_in_range(enlsvg_nearby *nearby, const enlsvg_vicinity *vicinity,
                                 const enlsvg_space *space, uint32_t home)
{
    const int64_t span = (int64_t)(enlsvg_span_of(vicinity) >> ENLSVG_COST_SHIFT) + 1;
    enlsvg_begin_nearby(nearby, space, home, enlsvg_middle_of(&vicinity->target), span * span);
}

/* The shadow from a corner along `ray`, past a wall that leaves it along `flank`. False if there is
 * none. */
static bool enlsvg_cast_shadow(const enlsvg_vicinity *vicinity, enlsvg_site corner,
                               enlsvg_vec flank, enlsvg_vec ray, enlsvg_sight_edge *shadow)
{
    const enlsvg_space *space = vicinity->sight;
    const int32_t times =
        (int32_t)(enlsvg_root(vicinity->reach) >> ENLSVG_COST_SHIFT) / enlsvg_longer_side(ray) + 1;
    const enlsvg_vec along = {ray.x * times, ray.y * times};
    const enlsvg_vec end = {corner.point.x + along.x, corner.point.y + along.y};
    const uint32_t ahead = enlsvg_facing(space, corner, end);
    if (ahead == ENLSVG_NONE ||
        !enlsvg_walk_toward(space, corner, enlsvg_nearest_in(&vicinity->face, corner.point))
             .arrived)
        return false;
    const enlsvg_wall outward = enlsvg_wall_between(corner.point, end);
    const enlsvg_walk walk = enlsvg_walk_through(space, corner, ahead, end);
    int32_t steps = enlsvg_longer_side(enlsvg_minus(walk.site.point, corner.point));
    if (walk.wall_edge != ENLSVG_NONE) {
        const enlsvg_wall stop = enlsvg_wall_of(space->mesh, walk.site.triangle, walk.wall_edge);
        const int64_t before = enlsvg_cross(stop.along, enlsvg_minus(corner.point, stop.from));
        steps = (int32_t)enlsvg_scale((uint64_t)outward.steps, (uint64_t)before,
                                      (uint64_t)enlsvg_cross(along, stop.along));
    }
    const int64_t side = enlsvg_cross(ray, flank);
    const bool is_seen_on_right = side != 0 ? side < 0 : enlsvg_dot(ray, flank) > 0;
    shadow->line = is_seen_on_right ? outward : enlsvg_wall_between(end, corner.point);
    shadow->first = is_seen_on_right ? 0 : outward.steps - steps;
    shadow->last = is_seen_on_right ? steps : outward.steps;
    return true;
}

bool enlsvg_cast_shadow_from_corner(const enlsvg_vicinity *vicinity, const enlsvg_wall *wall,
                                    enlsvg_sight_edge *shadow)
{
    const enlsvg_site corner = {wall->from, wall->triangle};
    const enlsvg_vec ray = enlsvg_minus(wall->from, enlsvg_nearest_in(&vicinity->face, wall->from));
    return (ray.x | ray.y) != 0 && enlsvg_is_in_range(vicinity, corner.point) &&
           enlsvg_cast_shadow(vicinity, corner, wall->along, ray, shadow);
}

/* Where a slanted wall meets a side of the face, a shadow runs straight out from the first point of
 * that side that is free. `out` is a step long, and faces away from the side. */
static bool enlsvg_cast_shadow_from_side(const enlsvg_vicinity *vicinity, const enlsvg_wall *wall,
                                         enlsvg_vec out, enlsvg_sight_edge *shadow)
{
    const enlsvg_rectangle *face = &vicinity->face;
    const enlsvg_vec side = out.x + out.y < 0 ? face->least : face->most;
    const enlsvg_vec across = enlsvg_right_of(out);
    const int64_t part = enlsvg_dot(enlsvg_minus(side, wall->from), out);
    const int64_t whole = enlsvg_dot(wall->along, out);
    if (whole == 0 || part * whole < 0 || part * part > whole * whole)
        return false;
    const int32_t aside = (int32_t)(enlsvg_dot(wall->along, across) * part / whole);
    enlsvg_site site;
    site.point.x = wall->from.x + out.x * (int32_t)part + across.x * aside;
    site.point.y = wall->from.y + out.y * (int32_t)part + across.y * aside;
    if (enlsvg_cross(wall->along, enlsvg_minus(site.point, wall->from)) < 0)
        site.point =
            enlsvg_minus(site.point, whole > 0 ? enlsvg_vec_of(-across.x, -across.y) : across);
    if (!enlsvg_same(site.point, enlsvg_nearest_in(face, site.point)) ||
        !enlsvg_is_within(site.point, vicinity->extent))
        return false;
    site.triangle = enlsvg_locate(vicinity->sight, site.point);
    const enlsvg_vec flank =
        whole > 0 ? wall->along : enlsvg_vec_of(-wall->along.x, -wall->along.y);
    return site.triangle != ENLSVG_NONE && enlsvg_cast_shadow(vicinity, site, flank, out, shadow);
}

uint32_t enlsvg_list_sight_lines(const enlsvg_vicinity *vicinity, const enlsvg_wall *wall,
                                 bool with_wall, enlsvg_sight_edge *lines)
{
    uint32_t count = 0;
    if (with_wall && enlsvg_step_in_range(vicinity, wall, 0) != ENLSVG_NO_STEP) {
        const enlsvg_sight_edge whole = {*wall, 0, wall->steps};
        lines[count++] = whole;
    }
    count += enlsvg_cast_shadow_from_corner(vicinity, wall, &lines[count]);
    enlsvg_vec out = {1, 0};
    for (uint32_t side = 0; side < 4 && wall->along.x != 0 && wall->along.y != 0; side++) {
        count += enlsvg_cast_shadow_from_side(vicinity, wall, out, &lines[count]);
        out = enlsvg_right_of(out);
    }
    return count;
}

/* Whether a triangle is wholly on one side of a line, by more than a step. */
static inline bool enlsvg_passes_by(const enlsvg_wall *line, const enlsvg_mesh *mesh,
                                    uint32_t triangle)
{
    const int64_t margin = 2 * (int64_t)line->steps;
    int64_t right = 0, left = 0;
    ENLSVG_UNROLLED
    for (uint32_t index = 0; index < 3; index++) {
        const int64_t side = enlsvg_cross(
            line->along, enlsvg_minus(enlsvg_vertex_of(mesh, triangle, index), line->from));
        right |= side - margin;
        left |= -side - margin;
    }
    return (right & left) >= 0;
}

bool enlsvg_clip_line(const enlsvg_mesh *mesh, uint32_t triangle, enlsvg_sight_edge *part)
{
    const enlsvg_wall *line = &part->line;
    const enlsvg_vec to = {line->from.x + line->along.x, line->from.y + line->along.y};
    if (enlsvg_passes_by(line, mesh, triangle))
        return false;
    for (uint32_t edge = 0; edge < 3; edge++) {
        const int64_t first = enlsvg_side_of_edge(mesh, triangle, edge, line->from);
        const int64_t last = enlsvg_side_of_edge(mesh, triangle, edge, to);
        if ((first < 0) == (last < 0)) {
            if (first < 0)
                return false;
            continue;
        }
        const int32_t outside =
            (int32_t)enlsvg_scale((uint64_t)line->steps, (uint64_t) - (first < 0 ? first : last),
                                  (uint64_t)enlsvg_magnitude(last - first));
        if (first < 0)
            part->first = enlsvg_most(part->first, outside);
        else
            part->last = enlsvg_least(part->last, line->steps - outside);
    }
    return part->first <= part->last;
}
