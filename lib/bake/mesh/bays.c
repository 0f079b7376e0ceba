/* Closes off the bays in the walls.
 *
 * A query skips a dead end: triangles that one edge cuts off from the rest. Delaunay triangles
 * reach into each bay from across the way, which leaves few dead ends. So, smallest first, this
 * flips the edges at a concavity of the wall until it is an ear, and sets that aside. What is left
 * has only the corners that a path between far points could touch. */
#include "lib/bake/mesh/triangulation.h"

enum { MOST_SPOKES = 64, PASSES = 2 };

#define NO_CONCAVITY UINT64_MAX

/* A vertex on the boundary of the open ground, which lies to the right of the way to the next. */
typedef struct boundary_vertex {
    uint32_t vertex;
    uint32_t behind; /* The set-aside side along that way, or ENLSVG_NONE once it is gone. */
    uint32_t previous, next;
} boundary_vertex;

typedef struct boundary {
    enlsvg_triangulation *made;
    ENLSVG_LIST(boundary_vertex) vertices;
    enlsvg_keyed_list heap;
} boundary;

/* The open faces round a boundary vertex, clockwise from the vertex `left` to `right`. */
typedef struct concavity {
    uint32_t first; /* The side that faces the boundary vertex, in the first face. */
    uint32_t left, right;
} concavity;

static bool is_aside(const enlsvg_triangulation *made, uint32_t side)
{
    return made->is_set_aside[side >> 2];
}

static concavity concavity_at(const boundary *work, uint32_t index)
{
    const boundary_vertex *vertices = work->vertices.items, *own = &vertices[index];
    return (concavity){enlsvg_next_side(enlsvg_across(work->made, own->behind)),
                       vertices[own->next].vertex, vertices[own->previous].vertex};
}

/* The square of the lid's length; or NO_CONCAVITY. A lid beside an open pinch would close off
 * nothing. */
static uint64_t width_at(const boundary *work, uint32_t index)
{
    const boundary_vertex *vertices = work->vertices.items, *own = &vertices[index];
    const enlsvg_outline *outline = work->made->outline;
    const enlsvg_vec *points = work->made->points;
    const enlsvg_vec left = points[vertices[own->next].vertex],
                     right = points[vertices[own->previous].vertex];
    if (own->behind == ENLSVG_NONE || enlsvg_side(points[own->vertex], left, right) <= 0 ||
        enlsvg_count_open_fans(outline, &outline->joints.items[own->vertex]) > 0)
        return NO_CONCAVITY;
    return (uint64_t)enlsvg_dot(enlsvg_minus(right, left), enlsvg_minus(right, left));
}

static bool trace_boundary(boundary *work)
{
    const enlsvg_triangulation *made = work->made;
    uint32_t *boundary_vertex_of = ENLSVG_NEW(made->job, 4 * (uint64_t)made->faces.count, uint32_t);
    if (boundary_vertex_of == NULL)
        return false;
    for (uint32_t side = 0; side < 4 * made->faces.count; side++) {
        if (side % 4 == 3 || is_aside(made, side) || !is_aside(made, enlsvg_across(made, side)))
            continue;
        boundary_vertex_of[side] = work->vertices.count;
        ENLSVG_PUSH(
            made->job, &work->vertices,
            (boundary_vertex){enlsvg_side_start(made, side), enlsvg_across(made, side), 0, 0});
    }
    for (uint32_t index = 0; index < work->vertices.count && enlsvg_job_ok(made->job); index++) {
        uint32_t side = enlsvg_next_side(enlsvg_across(made, work->vertices.items[index].behind));
        while (!is_aside(made, enlsvg_turn_side(made, side)))
            side = enlsvg_turn_side(made, side);
        const uint32_t previous = boundary_vertex_of[enlsvg_next_side(side)];
        work->vertices.items[index].previous = previous;
        work->vertices.items[previous].next = index;
    }
    enlsvg_release(made->job, boundary_vertex_of);
    return enlsvg_job_ok(made->job);
}

/* Whether a lid from left to right would cross only edges of the vertex that may be flipped. */
static bool can_take_lid(const enlsvg_triangulation *made, concavity bay)
{
    const enlsvg_vec *points = made->points;
    uint32_t side = bay.first;
    for (uint32_t spokes = 0; enlsvg_side_end(made, side) != bay.right; spokes++) {
        if (spokes == MOST_SPOKES || enlsvg_is_outline(made, enlsvg_next_side(side)) ||
            enlsvg_side(points[bay.left], points[bay.right], points[enlsvg_side_end(made, side)]) >=
                0)
            return false;
        side = enlsvg_turn_side(made, side);
    }
    return true;
}

/* Flips each edge whose far end is convex, backing up as in a Graham scan. Returns the lid. */
static uint32_t flip_into_ear(enlsvg_triangulation *made, concavity bay)
{
    const enlsvg_vec *points = made->points;
    uint32_t side = bay.first;
    while (enlsvg_side_end(made, side) != bay.right) {
        const uint32_t next = enlsvg_turn_side(made, side);
        if (enlsvg_side(points[enlsvg_side_start(made, side)], points[enlsvg_side_end(made, side)],
                        points[enlsvg_side_end(made, next)]) <= 0) {
            side = next;
            continue;
        }
        enlsvg_flip(made, enlsvg_next_side(side));
        for (uint32_t edge = 0; edge < 3; edge++)
            ENLSVG_PUSH(made->job, &made->suspects, (side & ~3U) | edge);
        side = (next & ~3U) | 2;
        if (enlsvg_side_start(made, side) != bay.left)
            side = enlsvg_previous_side(enlsvg_across(made, enlsvg_previous_side(side)));
    }
    return side;
}

static void offer(boundary *work, uint32_t index)
{
    const uint64_t width = width_at(work, index);
    if (width != NO_CONCAVITY)
        enlsvg_heap_push(work->made->job, &work->heap, (enlsvg_keyed){width, index, 0});
}

static void close_off(boundary *work, uint32_t index)
{
    enlsvg_triangulation *made = work->made;
    const concavity bay = concavity_at(work, index);
    if (!can_take_lid(made, bay))
        return;
    boundary_vertex *own = &work->vertices.items[index];
    boundary_vertex *previous = &work->vertices.items[own->previous],
                    *next = &work->vertices.items[own->next];
    own->behind = ENLSVG_NONE;
    previous->behind = flip_into_ear(made, bay);
    previous->next = own->next;
    next->previous = own->previous;
    made->is_set_aside[previous->behind >> 2] = true;
    if (previous->previous == own->next)
        previous->behind = next->behind = ENLSVG_NONE;
    enlsvg_restore_delaunay(made);
    offer(work, own->previous);
    offer(work, own->next);
}

/* What stood in a lid's way may itself be set aside later, hence the second pass. */
bool enlsvg_close_off_bays(enlsvg_triangulation *made)
{
    boundary work = {.made = made};
    made->is_set_aside = ENLSVG_NEW(made->job, made->faces.count, bool);
    if (made->is_set_aside == NULL)
        return false;
    for (uint32_t face = 0; face < made->faces.count; face++)
        made->is_set_aside[face] = enlsvg_ground_of(made, face) == ENLSVG_GROUND_WALL;
    if (!trace_boundary(&work))
        return false;
    for (uint32_t pass = 0;
         pass < PASSES && enlsvg_report(made->job, "bays", (double)pass / PASSES); pass++) {
        for (uint32_t index = 0; index < work.vertices.count; index++)
            offer(&work, index);
        while (work.heap.count > 0) {
            const enlsvg_keyed next = enlsvg_heap_pop(&work.heap);
            if (width_at(&work, next.value) == next.key)
                close_off(&work, next.value);
        }
    }
    ENLSVG_RELEASE(made->job, work.vertices.items, work.heap.items);
    return enlsvg_job_ok(made->job);
}
