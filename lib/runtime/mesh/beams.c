#include "lib/runtime/mesh/beams.h"

#include "lib/runtime/mesh/locate.h"
#include "lib/runtime/mesh/regions.h"
#include "lib/runtime/mesh/shadows.h"
#include "lib/runtime/mesh/walk.h"

/* Rays from an eye this many steps off pass for parallel ones. */
enum { ENLSVG_FAR_EYE = 1 << 28 };

/* The end of a shadow may be rounded into a wall or out of sight, so a few more steps are tried. */
enum { ENLSVG_END_TRIES = 4 };

/* The rays from an eye, from the left to the right: under half a turn or, if both are 0, all. */
typedef struct enlsvg_beam {
    enlsvg_vec eye, left, right;
} enlsvg_beam;

static inline enlsvg_beam enlsvg_beam_between(enlsvg_vec eye, enlsvg_vec ray, enlsvg_vec other)
{
    const bool is_in_order = enlsvg_cross(ray, other) >= 0;
    const enlsvg_beam beam = {eye, is_in_order ? ray : other, is_in_order ? other : ray};
    return beam;
}

static inline enlsvg_beam enlsvg_beam_through(enlsvg_vec eye, enlsvg_vec point, enlsvg_vec other)
{
    return enlsvg_beam_between(eye, enlsvg_minus(point, eye), enlsvg_minus(other, eye));
}

/* The rays that pass between two points along `ahead`, whose longer side is `size`. They spread a
 * little, so they miss nothing that parallel ones would meet. */
static enlsvg_beam enlsvg_parallel_beam(enlsvg_vec point, enlsvg_vec other, enlsvg_vec ahead,
                                        int32_t size)
{
    const int32_t times = ENLSVG_FAR_EYE / size;
    const enlsvg_vec eye = {(point.x + other.x) / 2 - ahead.x * times,
                            (point.y + other.y) / 2 - ahead.y * times};
    return enlsvg_beam_through(eye, point, other);
}

static inline enlsvg_vec enlsvg_left_of(enlsvg_vec vec)
{
    return enlsvg_vec_of(vec.y, -vec.x);
}

/* A heading along a line, turned slightly to the line's right. A beam beside a wall needs some
 * width, to pass the vertices at which that goes straight on. */
static inline enlsvg_vec enlsvg_just_beside(const enlsvg_wall *line, enlsvg_vec onward)
{
    return enlsvg_vec_of(onward.x * 16 - line->forward.y, onward.y * 16 + line->forward.x);
}

/* Narrows a beam to the rays that another from its eye has too. False if no width is left. */
static inline bool enlsvg_narrow_beam(enlsvg_beam *beam, const enlsvg_beam *other)
{
    const enlsvg_beam old = *beam;
    if (!enlsvg_is_between(other->left, old.left, other->right)) {
        if (!enlsvg_is_between(old.left, other->left, old.right))
            return false;
        beam->left = other->left;
    }
    if (!enlsvg_is_between(other->left, old.right, other->right))
        beam->right = other->right;
    return enlsvg_cross(beam->left, beam->right) > 0;
}

uint32_t enlsvg_round_last_step(const enlsvg_vicinity *vicinity, const enlsvg_last_step *step,
                                enlsvg_vec points[4])
{
    points[0] = step->end;
    if (!enlsvg_same(step->end, step->from.point) || enlsvg_is_in_range(vicinity, step->end))
        return 1;
    enlsvg_round_entry(vicinity, step->end, points);
    return 4;
}

static enlsvg_vec enlsvg_nearest_on_source(const enlsvg_sight_edge *source, enlsvg_vec point)
{
    const int32_t abreast =
        source->first < source->last ? enlsvg_step_abreast(&source->line, point) : 0;
    return enlsvg_wall_point(&source->line,
                             enlsvg_most(source->first, enlsvg_least(abreast, source->last)));
}

enlsvg_last_step enlsvg_last_step_from(const enlsvg_beams *beams, enlsvg_site site)
{
    const enlsvg_sight_edge *source = beams->source;
    enlsvg_last_step step = {site, site.point, 0};
    if (source == NULL) {
        const uint64_t cost =
            enlsvg_distance(site.point, enlsvg_nearest_in(&beams->vicinity->target, site.point));
        step.cost = cost - enlsvg_cheaper(cost, beams->range);
        return step;
    }
    step.end = enlsvg_nearest_on_source(source, site.point);
    step.cost = enlsvg_distance(site.point, step.end);
    return step;
}

/* A shadow's edge is in sight. Elsewhere any point that the step may be rounded to will do. */
bool enlsvg_ends_in_sight(const enlsvg_beams *beams, const enlsvg_last_step *step)
{
    enlsvg_vec points[4];
    if (!beams->checks_sight ||
        (beams->source != NULL && beams->source->line.triangle == ENLSVG_NONE))
        return true;
    for (uint32_t index = 0, count = enlsvg_round_last_step(beams->vicinity, step, points);
         index < count; index++)
        if (enlsvg_is_within(points[index], beams->vicinity->extent) &&
            enlsvg_sees_face(beams->vicinity, points[index]))
            return true;
    return false;
}

static void enlsvg_meet_start(enlsvg_beams *beams)
{
    const enlsvg_last_step step = enlsvg_last_step_from(beams, beams->start);
    if (step.cost < beams->direct.cost && enlsvg_ends_in_sight(beams, &step))
        beams->direct = step;
}

static enlsvg_reply enlsvg_beam_enters(enlsvg_viewer *viewer, const enlsvg_glimpse *glimpse)
{
    enlsvg_beams *beams = (enlsvg_beams *)viewer;
    if (enlsvg_glimpse_holds(viewer, glimpse, beams->start.point))
        enlsvg_meet_start(beams);
    return ENLSVG_GO_ON;
}

static bool enlsvg_beam_meets(enlsvg_viewer *viewer, uint32_t vertex, uint32_t triangle)
{
    enlsvg_beams *beams = (enlsvg_beams *)viewer;
    const enlsvg_site here = {beams->start.point, triangle};
    if (vertex == viewer->vertices.other && enlsvg_sites_touch(&viewer->space, here, beams->start))
        enlsvg_meet_start(beams);
    if (vertex < viewer->vertices.count)
        beams->meet(beams, vertex, triangle);
    return false;
}

/* Whether a point, given from the eye, is neither that nor between a far eye and the source. */
static bool enlsvg_is_past_source(const enlsvg_beams *beams, enlsvg_vec ray)
{
    const enlsvg_vec eye = beams->viewer.eye, point = {eye.x + ray.x, eye.y + ray.y};
    if (enlsvg_is_within(eye, beams->vicinity->extent))
        return (ray.x | ray.y) != 0;
    const enlsvg_vec source = beams->source != NULL
                                  ? enlsvg_nearest_on_source(beams->source, point)
                                  : enlsvg_nearest_in(&beams->vicinity->target, point);
    return enlsvg_dot(ray, enlsvg_minus(point, source)) >= 0;
}

/* Follows a beam whose source is in this triangle. */
static void enlsvg_send_beam(enlsvg_beams *beams, uint32_t index, const enlsvg_beam *beam)
{
    enlsvg_viewer *viewer = &beams->viewer;
    const enlsvg_mesh *mesh = viewer->space.mesh;
    const enlsvg_triangle *triangle = &mesh->triangles[index];
    const enlsvg_glimpse glimpse = {index, ENLSVG_NO_EDGE, beam->left, beam->right};
    viewer->eye = beam->eye;
    if (enlsvg_is_watched(&viewer->triangles, index))
        enlsvg_beam_enters(viewer, &glimpse);
    for (uint32_t edge = 0; edge < 3; edge++) {
        const enlsvg_ray_pair ends = enlsvg_edge_from(mesh, index, edge, beam->eye);
        enlsvg_beam out = {beam->eye, ends.first, ends.last};
        if (enlsvg_is_between(beam->left, ends.first, beam->right) &&
            enlsvg_is_past_source(beams, ends.first))
            enlsvg_beam_meets(viewer, triangle->vertex[enlsvg_next(edge)], index);
        if (!enlsvg_leads_to(triangle->neighbour[edge], viewer->mark, viewer->mask) ||
            enlsvg_cross(ends.first, ends.last) <= 0 || !enlsvg_narrow_beam(&out, beam))
            continue;
        enlsvg_cone cone = {{{out.left, ENLSVG_NONE, 0}, {out.right, ENLSVG_NONE, 0}},
                            triangle->neighbour[edge]};
        enlsvg_follow_cone(viewer, &cone);
    }
}

static inline bool enlsvg_is_in_region(const enlsvg_beams *beams, uint32_t triangle)
{
    return triangle >= beams->region.first && triangle < beams->region.end;
}

/* The eye is the source. `triangle` holds it, or is ENLSVG_NONE. */
static void enlsvg_fan_out(enlsvg_beams *beams, uint32_t triangle, const enlsvg_beam *beam)
{
    const enlsvg_site site = {beam->eye, triangle};
    if (!enlsvg_is_in_region(beams, triangle))
        return;
    for (enlsvg_around around = enlsvg_first_around(&beams->viewer.space, site);
         around.triangle != ENLSVG_NONE; enlsvg_next_around(&beams->viewer.space, &around))
        enlsvg_send_beam(beams, around.triangle, beam);
}

/* Fans out where a line of sight ends or meets a wall, from straight on to the dark side. Where
 * sight is checked, the rest of the edge may go on from there in any way, so that is not all. */
static void enlsvg_fan_from_line(enlsvg_beams *beams, int32_t step, int32_t way)
{
    const enlsvg_sight_edge *whole = beams->source;
    const enlsvg_vec along = whole->line.along, onward = {along.x * way, along.y * way};
    for (uint32_t tried = 0;
         tried < ENLSVG_END_TRIES && step >= whole->first && step <= whole->last;
         tried++, step -= way) {
        const enlsvg_vec point = enlsvg_wall_point(&whole->line, step);
        const uint32_t triangle = enlsvg_is_within(point, beams->vicinity->extent)
                                      ? enlsvg_locate(&beams->viewer.space, point)
                                      : ENLSVG_NONE;
        if (triangle == ENLSVG_NONE ||
            ((beams->checks_sight ||
              enlsvg_sides_of(beams->space->mesh, triangle, point).on != 0) &&
             !enlsvg_sees_face(beams->vicinity, point)))
            continue;
        const enlsvg_sight_edge end = {whole->line, step, step};
        const enlsvg_beam dark = enlsvg_beam_between(
            point, enlsvg_just_beside(&whole->line, onward), enlsvg_left_of(along));
        const enlsvg_beam seen = enlsvg_beam_between(point, onward, enlsvg_right_of(along));
        beams->source = &end;
        enlsvg_fan_out(beams, triangle, &dark);
        if (beams->checks_sight)
            enlsvg_fan_out(beams, triangle, &seen);
        beams->source = whole;
        return;
    }
    beams->is_whole &=
        whole->line.triangle != ENLSVG_NONE || step < whole->first || step > whole->last;
}

/* Whether the source, which leaves a triangle at this step, ends there or meets a wall. */
static bool enlsvg_is_kink(const enlsvg_beams *beams, uint32_t triangle, int32_t step, int32_t way)
{
    const enlsvg_space *space = &beams->viewer.space;
    const uint32_t *neighbours = space->mesh->triangles[triangle].neighbour;
    if (step == (way < 0 ? beams->source->first : beams->source->last))
        return true;
    const uint32_t beyond =
        enlsvg_sides_of(space->mesh, triangle, enlsvg_wall_point(&beams->source->line, step + way))
            .beyond;
    for (uint32_t edge = 0; edge < 3; edge++)
        if ((beyond >> edge & 1) != 0 && !enlsvg_is_passable(space, neighbours[edge]))
            return true;
    return false;
}

/* Sends the beams that go square out of a line to its left, from wherever that is free. It is the
 * source, unless it is a side of the target. */
static ENLSVG_NO_INLINE void enlsvg_send_from_line(enlsvg_beams *beams,
                                                   const enlsvg_sight_edge *whole)
{
    const enlsvg_space *space = &beams->viewer.space;
    const enlsvg_wall *line = &whole->line;
    int32_t fanned[2] = {ENLSVG_NO_STEP, ENLSVG_NO_STEP};
    enlsvg_rectangle box;
    enlsvg_box_walk walk;
    box.least = box.most = enlsvg_wall_point(line, whole->first);
    enlsvg_take_in(&box, enlsvg_wall_point(line, whole->last));
    enlsvg_begin_box_walk(&walk, space->mesh, space->mesh->boxes, beams->region, box.least,
                          box.most, 0);
    for (enlsvg_triangle_span span; enlsvg_next_box(&walk, &span);) {
        for (uint32_t triangle = span.first; triangle < span.end; triangle++) {
            enlsvg_sight_edge part = *whole;
            if (enlsvg_is_blocked(space, triangle) ||
                !enlsvg_clip_line(space->mesh, triangle, &part))
                continue;
            const enlsvg_beam beam = enlsvg_parallel_beam(enlsvg_wall_point(line, part.first),
                                                          enlsvg_wall_point(line, part.last),
                                                          enlsvg_left_of(line->along), line->steps);
            if (part.first < part.last)
                enlsvg_send_beam(beams, triangle, &beam);
            for (int32_t end = 0; end < 2 && beams->source != NULL; end++) {
                const int32_t step = end == 0 ? part.first : part.last;
                if (step != fanned[end] && enlsvg_is_kink(beams, triangle, step, 2 * end - 1))
                    enlsvg_fan_from_line(beams, fanned[end] = step, 2 * end - 1);
            }
        }
    }
}

/* Positive if some of a rectangle is on a wall's free side or, if `way` is -1, behind it. */
static inline int64_t enlsvg_most_ahead(const enlsvg_wall *wall, const enlsvg_rectangle *rectangle,
                                        int32_t way)
{
    const enlsvg_vec facing = {-wall->along.y * way, wall->along.x * way};
    const enlsvg_vec foremost = {facing.x > 0 ? rectangle->most.x : rectangle->least.x,
                                 facing.y > 0 ? rectangle->most.y : rectangle->least.y};
    return enlsvg_dot(facing, enlsvg_minus(foremost, wall->from));
}

/* Cuts a line to the steps that are in range. False if there are none. */
static bool enlsvg_clip_to_range(const enlsvg_vicinity *vicinity, enlsvg_sight_edge *part)
{
    const int32_t first = enlsvg_step_in_range(vicinity, &part->line, part->first);
    if (first < part->first || first > part->last)
        return false;
    part->first = first;
    part->last = enlsvg_most(first, enlsvg_step_in_range(vicinity, &part->line, part->last));
    return true;
}

static void enlsvg_send_from_lines(enlsvg_beams *beams, enlsvg_sight_edge *lines, uint32_t count)
{
    for (enlsvg_sight_edge *part = lines; part < lines + count; part++) {
        beams->source = part;
        if (enlsvg_clip_to_range(beams->vicinity, part))
            enlsvg_send_from_line(beams, part);
    }
    beams->source = NULL;
}

static ENLSVG_NO_INLINE void enlsvg_send_from_shadows(enlsvg_beams *beams, const enlsvg_wall *wall)
{
    const enlsvg_vicinity *vicinity = beams->vicinity;
    enlsvg_sight_edge lines[ENLSVG_SIGHT_LINES_A_WALL];
    const bool with_wall =
        vicinity->sight != beams->space && enlsvg_most_ahead(wall, &vicinity->face, 1) >= 0;
    enlsvg_send_from_lines(beams, lines, enlsvg_list_sight_lines(vicinity, wall, with_wall, lines));
}

/* Where a wall leaves the range with its back to the target, rays fan out between the two. */
static void enlsvg_fan_from_wall(enlsvg_beams *beams, const enlsvg_wall *wall, int32_t step,
                                 int32_t way)
{
    const enlsvg_vec point = enlsvg_wall_point(wall, step);
    const enlsvg_vec out = enlsvg_minus(point, enlsvg_nearest_in(&beams->vicinity->target, point));
    const enlsvg_vec facing = enlsvg_right_of(wall->along);
    const enlsvg_vec onward =
        enlsvg_minus(enlsvg_wall_point(wall, way < 0 ? 0 : wall->steps), point);
    const int64_t ahead = enlsvg_dot(facing, out);
    if (ahead < 0)
        return;
    const enlsvg_beam beam =
        (out.x | out.y) == 0
            ? enlsvg_beam_between(point, out, out)
            : enlsvg_beam_between(point, ahead > 0 ? out : enlsvg_just_beside(wall, onward),
                                  onward);
    const enlsvg_sight_edge end = {*wall, step, step};
    const uint32_t triangle = enlsvg_wall_point_triangle(&beams->viewer.space, wall, point);
    beams->is_whole &= triangle != ENLSVG_NONE;
    beams->source = &end;
    enlsvg_fan_out(beams, triangle, &beam);
    beams->source = NULL;
}

/* The rays that leave the target from one of its corners, counted clockwise. Their right side is
 * square to the next side. A point has only one corner, and all rays. */
static enlsvg_beam enlsvg_beam_of_corner(const enlsvg_rectangle *target, uint32_t corner)
{
    static const enlsvg_vec outs[5] = {{-1, 0}, {0, -1}, {1, 0}, {0, 1}, {-1, 0}};
    const enlsvg_vec eye = {corner == 1 || corner == 2 ? target->most.x : target->least.x,
                            corner >= 2 ? target->most.y : target->least.y};
    const enlsvg_beam quarter = {eye, outs[corner], outs[corner + 1]}, all = {eye, {0, 0}, {0, 0}};
    return enlsvg_same(target->least, target->most) ? all : quarter;
}

static inline uint32_t enlsvg_count_corners(const enlsvg_rectangle *target)
{
    return enlsvg_same(target->least, target->most) ? 1 : 4;
}

/* Range passes through walls, so the target's own beams go on from the far side of each. */
static void enlsvg_send_from_wall(enlsvg_beams *beams, const enlsvg_wall *wall)
{
    const enlsvg_rectangle *target = &beams->vicinity->target;
    const enlsvg_vec facing = enlsvg_right_of(wall->along);
    enlsvg_sight_edge part = {*wall, 0, wall->steps};
    if (enlsvg_most_ahead(wall, target, -1) < 0 || !enlsvg_clip_to_range(beams->vicinity, &part))
        return;
    const enlsvg_vec first = enlsvg_wall_point(wall, part.first);
    const enlsvg_vec last = enlsvg_wall_point(wall, part.last);
    for (uint32_t corner = 0; corner < enlsvg_count_corners(target); corner++) {
        const enlsvg_beam own = enlsvg_beam_of_corner(target, corner);
        enlsvg_beam beam = enlsvg_beam_through(own.eye, first, last);
        if (enlsvg_dot(facing, enlsvg_minus(own.eye, wall->from)) < 0 &&
            enlsvg_narrow_beam(&beam, &own))
            enlsvg_send_beam(beams, wall->triangle, &beam);
        if (enlsvg_dot(facing, own.right) <= 0 ||
            (enlsvg_dot(enlsvg_minus(first, own.eye), own.right) < 0 &&
             enlsvg_dot(enlsvg_minus(last, own.eye), own.right) < 0))
            continue;
        const enlsvg_vec one = enlsvg_nearest_in(target, first),
                         other = enlsvg_nearest_in(target, last);
        if (enlsvg_cross(enlsvg_minus(one, other), own.right) != 0) {
            beam = enlsvg_parallel_beam(one, other, own.right, 1);
            enlsvg_send_beam(beams, wall->triangle, &beam);
        }
    }
    if (part.first > 0)
        enlsvg_fan_from_wall(beams, wall, part.first, -1);
    if (part.last < wall->steps)
        enlsvg_fan_from_wall(beams, wall, part.last, 1);
}

/* Range is on every side of a closed pinch, but sight of a point only on its own. */
static ENLSVG_NO_INLINE void enlsvg_fan_from_corner(enlsvg_beams *beams, const enlsvg_beam *beam)
{
    const enlsvg_space *space = beams->space;
    const enlsvg_vicinity *vicinity = beams->vicinity;
    enlsvg_box_walk walk;
    if (vicinity->sight == space && vicinity->face_triangle != ENLSVG_NONE) {
        enlsvg_fan_out(beams, vicinity->face_triangle, beam);
        return;
    }
    enlsvg_begin_box_walk(&walk, space->mesh, space->mesh->boxes, beams->region, beam->eye,
                          beam->eye, 0);
    for (enlsvg_triangle_span span; enlsvg_next_box(&walk, &span);)
        for (uint32_t triangle = span.first; triangle < span.end; triangle++)
            if (enlsvg_sides_of(space->mesh, triangle, beam->eye).beyond == 0 &&
                !enlsvg_is_blocked(space, triangle))
                enlsvg_send_beam(beams, triangle, beam);
}

void enlsvg_send_from_target(enlsvg_beams *beams)
{
    const enlsvg_rectangle *target = &beams->vicinity->target;
    for (uint32_t corner = 0; corner < enlsvg_count_corners(target); corner++) {
        const enlsvg_beam beam = enlsvg_beam_of_corner(target, corner);
        const enlsvg_wall line =
            enlsvg_wall_between(beam.eye, enlsvg_beam_of_corner(target, (corner + 1) % 4).eye);
        const enlsvg_sight_edge side = {line, 0, line.steps};
        enlsvg_fan_from_corner(beams, &beam);
        if (line.steps > 0)
            enlsvg_send_from_line(beams, &side);
    }
}

static void enlsvg_watch_for_start(enlsvg_viewer *viewer, enlsvg_site start)
{
    const enlsvg_mesh_header *header = &viewer->space.mesh->header;
    const enlsvg_support support = enlsvg_support_of(viewer->space.mesh, start);
    const enlsvg_watch triangles = {start.triangle, 1, support.across};
    const enlsvg_watch vertices = {0, header->corner_count + header->junction_count,
                                   support.vertex};
    viewer->triangles = triangles;
    viewer->vertices = vertices;
    viewer->mark = enlsvg_mark_of(start.triangle);
    viewer->mask = UINT32_MAX;
    enlsvg_bound_by_reach(&viewer->bounds, ENLSVG_INFINITE);
    viewer->is_cut_short = false;
    viewer->steps_left = 0;
    viewer->enter = enlsvg_beam_enters;
    viewer->meet = enlsvg_beam_meets;
    viewer->turn = NULL;
}

void enlsvg_begin_beams(enlsvg_beams *beams, const enlsvg_space *space, enlsvg_cone *cones,
                        const enlsvg_vicinity *vicinity, enlsvg_site start)
{
    beams->viewer.space = *space;
    beams->viewer.cones = cones;
    enlsvg_watch_for_start(&beams->viewer, start);
    beams->space = space;
    beams->vicinity = vicinity;
    beams->range = enlsvg_root(vicinity->reach);
    beams->start = start;
    beams->region = enlsvg_region_of(space->mesh, start.triangle);
    beams->source = NULL;
    beams->direct.cost = ENLSVG_INFINITE;
    beams->checks_sight = enlsvg_needs_sight_checks(vicinity, space);
    beams->is_whole = true;
}

void enlsvg_send_from_walls(enlsvg_beams *beams, void *memory, size_t memory_bytes)
{
    const enlsvg_vicinity *vicinity = beams->vicinity;
    enlsvg_nearby walls;
    enlsvg_wall wall;
    enlsvg_shadows shadows;
    if (enlsvg_list_shadows(&shadows, vicinity, beams->space, beams->viewer.cones, memory,
                            memory_bytes)) {
        enlsvg_send_from_lines(beams, shadows.lines, shadows.count);
        return;
    }
    if (vicinity->sight == NULL || beams->checks_sight) {
        enlsvg_begin_walls_in_range(&walls, vicinity, beams->space, beams->start.triangle);
        while (enlsvg_next_wall(&walls, &wall))
            enlsvg_send_from_wall(beams, &wall);
    }
    if (vicinity->sight != NULL) {
        enlsvg_begin_walls_in_range(&walls, vicinity, vicinity->sight, ENLSVG_NONE);
        while (enlsvg_next_wall(&walls, &wall))
            enlsvg_send_from_shadows(beams, &wall);
    }
}

void enlsvg_send_into(enlsvg_beams *beams, enlsvg_site eye, uint32_t triangle)
{
    const enlsvg_ray_pair lid = enlsvg_edge_from(beams->space->mesh, triangle, 0, eye.point);
    const enlsvg_beam beam = {eye.point, lid.last, lid.first};
    if (enlsvg_cross(lid.first, lid.last) <= 0)
        enlsvg_fan_out(beams, eye.triangle, &beam);
}
