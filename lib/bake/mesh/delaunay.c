/* Inserts the joints one by one, flipping edges until the triangulation is Delaunay again. */
#include "format/circle.h"
#include "lib/bake/mesh/triangulation.h"

enum { RIM_VERTICES = 4, INSERTIONS_A_REPORT = 1 << 16 };

/* It asks the far face, since the near one is flat when a new vertex lands on an edge. */
static bool wants_flip(const enlsvg_triangulation *made, uint32_t side)
{
    const uint32_t far = enlsvg_across(made, side);
    if (far == ENLSVG_NONE)
        return false;
    const uint32_t *vertex = made->faces.items[far >> 2].vertex;
    return enlsvg_in_circle(made->points[vertex[0]], made->points[vertex[1]],
                            made->points[vertex[2]], made->points[enlsvg_apex(made, side)]) > 0;
}

void enlsvg_flip(enlsvg_triangulation *made, uint32_t side)
{
    const uint32_t far = enlsvg_across(made, side), first = side >> 2, second = far >> 2;
    const uint32_t apex = enlsvg_apex(made, side), beyond = enlsvg_apex(made, far);
    const uint32_t start = enlsvg_side_start(made, side), end = enlsvg_side_end(made, side);
    const uint32_t rim[4] = {enlsvg_across(made, enlsvg_previous_side(side)),
                             enlsvg_across(made, enlsvg_next_side(far)),
                             enlsvg_across(made, enlsvg_previous_side(far)),
                             enlsvg_across(made, enlsvg_next_side(side))};
    made->faces.items[first] = (enlsvg_face){{apex, start, beyond}, {0, second << 2 | 2, 0}};
    made->faces.items[second] = (enlsvg_face){{apex, beyond, end}, {0, 0, first << 2 | 1}};
    enlsvg_join_sides(made, first << 2 | 2, rim[0]);
    enlsvg_join_sides(made, first << 2, rim[1]);
    enlsvg_join_sides(made, second << 2, rim[2]);
    enlsvg_join_sides(made, second << 2 | 1, rim[3]);
    made->face_at[start] = first;
    made->face_at[end] = second;
}

bool enlsvg_is_outline(const enlsvg_triangulation *made, uint32_t side)
{
    const uint32_t start = enlsvg_side_start(made, side);
    if (start >= made->outline->joints.count)
        return false;
    const enlsvg_joint *joint = &made->outline->joints.items[start];
    const uint32_t end = enlsvg_side_end(made, side), *ground = joint->ground;
    const enlsvg_vec heading = enlsvg_minus(made->points[end], made->points[start]);
    if (enlsvg_is_slanted(made->outline))
        return enlsvg_spoke_under(made->outline, joint, heading)->to == end;
    return ground[enlsvg_quadrant_before(heading)] != ground[enlsvg_quadrant_after(heading)];
}

static bool is_fixed(const enlsvg_triangulation *made, uint32_t side)
{
    if (made->is_set_aside != NULL &&
        (made->is_set_aside[side >> 2] || made->is_set_aside[enlsvg_across(made, side) >> 2]))
        return true;
    return enlsvg_is_outline(made, side);
}

void enlsvg_restore_delaunay(enlsvg_triangulation *made)
{
    enlsvg_words *suspects = &made->suspects;
    while (suspects->count > 0) {
        const uint32_t side = suspects->items[--suspects->count];
        if (is_fixed(made, side) || !wants_flip(made, side))
            continue;
        const uint32_t near = side & ~3U, far = enlsvg_across(made, side) & ~3U;
        enlsvg_flip(made, side);
        const uint32_t rim[4] = {near, near | 2, far, far | 1};
        for (size_t index = 0; index < 4; index++)
            ENLSVG_PUSH(made->job, suspects, rim[index]);
    }
}

static uint32_t walk_to(const enlsvg_triangulation *made, uint32_t face, enlsvg_vec point)
{
    for (;;) {
        const enlsvg_face *here = &made->faces.items[face];
        const enlsvg_vec a = enlsvg_minus(made->points[here->vertex[0]], point);
        const enlsvg_vec b = enlsvg_minus(made->points[here->vertex[1]], point);
        const enlsvg_vec c = enlsvg_minus(made->points[here->vertex[2]], point);
        const uint32_t edge = enlsvg_cross(b, c) < 0   ? 0
                              : enlsvg_cross(c, a) < 0 ? 1
                              : enlsvg_cross(a, b) < 0 ? 2
                                                       : 3;
        if (edge == 3)
            return face;
        face = here->across[edge] >> 2;
    }
}

static void insert(enlsvg_triangulation *made, uint32_t face, uint32_t vertex)
{
    const enlsvg_face old = made->faces.items[face];
    const uint32_t parts[3] = {face, made->faces.count, made->faces.count + 1};
    enlsvg_words *suspects = &made->suspects;
    made->faces.count += 2;
    made->face_at[vertex] = face;
    for (uint32_t edge = 0; edge < 3; edge++) {
        const uint32_t next = enlsvg_next(edge), previous = enlsvg_previous(edge);
        made->faces.items[parts[edge]] =
            (enlsvg_face){{vertex, old.vertex[next], old.vertex[previous]},
                          {0, parts[next] << 2 | 2, parts[previous] << 2 | 1}};
        enlsvg_join_sides(made, parts[edge] << 2, old.across[edge]);
        made->face_at[old.vertex[next]] = parts[edge];
        ENLSVG_PUSH(made->job, suspects, parts[edge] << 2);
    }
    while (suspects->count > 0) {
        const uint32_t side = suspects->items[suspects->count - 1];
        if (wants_flip(made, side)) {
            const uint32_t far = enlsvg_across(made, side);
            enlsvg_flip(made, side);
            ENLSVG_PUSH(made->job, suspects, far & ~3U);
        } else {
            suspects->count--;
        }
    }
}

/* Shapes may have many points in one tile, so their curve is as fine as its codes allow. */
static uint32_t curve_shift(const enlsvg_outline *outline)
{
    uint32_t shift = enlsvg_is_slanted(outline) ? 0 : ENLSVG_CELL_SHIFT;
    while (enlsvg_most(outline->extent.x, outline->extent.y) >> shift > UINT16_MAX)
        shift++;
    return shift;
}

/* In rounds of growing size, which bounds the flips, and along a curve within each round, which
 * keeps the walks short (Amenta, Choi and Rote's biased randomised order). */
static enlsvg_keyed *insertion_order(const enlsvg_triangulation *made, uint32_t count)
{
    const enlsvg_vec *points = made->points;
    const uint32_t shift = curve_shift(made->outline);
    enlsvg_keyed *order = ENLSVG_NEW(made->job, 2 * (uint64_t)count, enlsvg_keyed);
    if (order == NULL)
        return NULL;
    for (uint32_t vertex = 0; vertex < count; vertex++) {
        uint64_t round = 16;
        for (uint64_t draw = enlsvg_scramble(vertex); round > 0 && draw % 8 == 0; draw /= 8)
            round--;
        const uint32_t code =
            enlsvg_morton((uint32_t)points[vertex].x >> shift, (uint32_t)points[vertex].y >> shift);
        order[vertex] = (enlsvg_keyed){round << 32 | code, vertex, 0};
    }
    enlsvg_sort_keyed(order, count);
    return order;
}

static void begin_with_rim(enlsvg_triangulation *made, uint32_t first)
{
    const enlsvg_vec extent = made->outline->extent;
    for (uint32_t quadrant = 0; quadrant < RIM_VERTICES; quadrant++)
        made->points[first + quadrant] =
            enlsvg_vec_of((quadrant & 1) ? extent.x + ENLSVG_CELL : -ENLSVG_CELL,
                          (quadrant & 2) ? extent.y + ENLSVG_CELL : -ENLSVG_CELL);
    made->faces.items[0] =
        (enlsvg_face){{first, first + 1, first + 2}, {1 << 2, ENLSVG_NONE, ENLSVG_NONE}};
    made->faces.items[1] =
        (enlsvg_face){{first + 3, first + 2, first + 1}, {0, ENLSVG_NONE, ENLSVG_NONE}};
    made->faces.count = 2;
}

bool enlsvg_triangulate(enlsvg_job *job, const enlsvg_outline *outline, enlsvg_triangulation *made)
{
    const uint32_t count = outline->joints.count;
    *made = (enlsvg_triangulation){.job = job, .outline = outline};
    made->points = ENLSVG_NEW(job, count + RIM_VERTICES, enlsvg_vec);
    made->face_at = ENLSVG_NEW(job, count + RIM_VERTICES, uint32_t);
    made->faces.capacity = 2 * count + count / 16 + 64; /* The spare ones are for constrain.c. */
    made->faces.items = ENLSVG_NEW(job, made->faces.capacity, enlsvg_face);
    if (!enlsvg_job_ok(job))
        return false;
    for (uint32_t vertex = 0; vertex < count; vertex++)
        made->points[vertex] = outline->joints.items[vertex].point;
    begin_with_rim(made, count);
    const enlsvg_keyed *order = insertion_order(made, count);
    for (uint32_t index = 0, face = 0; index < count && enlsvg_job_ok(job); index++) {
        const uint32_t vertex = order[index].value;
        face = walk_to(made, face, made->points[vertex]);
        insert(made, face, vertex);
        if (index % INSERTIONS_A_REPORT == 0)
            enlsvg_report(job, "mesh", (double)index / count);
    }
    enlsvg_release(job, order);
    return enlsvg_job_ok(job);
}

void enlsvg_free_triangulation(enlsvg_triangulation *made)
{
    ENLSVG_RELEASE(made->job, made->points, made->face_at, made->is_set_aside, made->faces.items,
                   made->suspects.items);
}
