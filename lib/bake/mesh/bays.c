/* Closes off the bays in the walls.
 *
 * A query skips a dead end: triangles that one edge cuts off from the rest. Delaunay triangles
 * reach into each bay from across the way, which leaves few dead ends. So, smallest first, this
 * flips the edges at a hollow of the wall until it is an ear, and sets that aside. What is left
 * has only the corners that a path between far points could touch. */
#include "lib/bake/mesh/triangulation.h"

enum { MOST_SPOKES = 64, PASSES = 2 };

#define NO_HOLLOW UINT64_MAX

/* The faces round a vertex, from one wall or set-aside face clockwise to the next. */
typedef struct hollow {
    uint32_t first; /* The side that faces the vertex, in the first face. */
    uint32_t left, right;
    uint64_t width; /* From left to right, squared; or NO_HOLLOW. */
} hollow;

static bool is_aside(const enlsvg_triangulation *made, uint32_t side)
{
    return made->is_set_aside[side >> 2];
}

/* The narrowest hollow at a vertex. A pinch has two. */
static hollow find_hollow(const enlsvg_triangulation *made, uint32_t vertex)
{
    const enlsvg_vec *points = made->points;
    hollow best = {0, 0, 0, NO_HOLLOW}, found = best;
    uint32_t side = enlsvg_side_facing(made, made->face_at[vertex], vertex);
    for (const uint32_t first = side; !is_aside(made, side);) {
        side = enlsvg_turn_side(made, side);
        if (side == first)
            return best;
    }
    const uint32_t last = side;
    do {
        const uint32_t next = enlsvg_turn_side(made, side);
        if (is_aside(made, side) && !is_aside(made, next)) {
            found.first = next;
            found.left = enlsvg_side_start(made, next);
        } else if (!is_aside(made, side) && is_aside(made, next)) {
            found.right = enlsvg_side_end(made, side);
            const enlsvg_vec lid = enlsvg_minus(points[found.right], points[found.left]);
            found.width = (uint64_t)enlsvg_dot(lid, lid);
            if (enlsvg_side(points[vertex], points[found.left], points[found.right]) > 0 &&
                found.width < best.width)
                best = found;
        }
        side = next;
    } while (side != last);
    return best;
}

/* Whether a lid from left to right would cross only edges of the vertex that may be flipped. */
static bool can_take_lid(const enlsvg_triangulation *made, hollow bay)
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

/* Flips each edge whose far end is convex, backing up as in a Graham scan. Returns the ear. */
static uint32_t flip_into_ear(enlsvg_triangulation *made, hollow bay)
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
    return side >> 2;
}

static void offer(const enlsvg_triangulation *made, enlsvg_keyed_list *heap, uint32_t vertex)
{
    if (enlsvg_is_open_pinch(made->outline, &made->outline->joints.items[vertex]))
        return;
    const uint64_t width = find_hollow(made, vertex).width;
    if (width != NO_HOLLOW)
        enlsvg_heap_push(made->job, heap, (enlsvg_keyed){width, vertex, 0});
}

static void close_off_from(enlsvg_triangulation *made, enlsvg_keyed_list *heap)
{
    while (heap->count > 0) {
        const enlsvg_keyed next = enlsvg_heap_pop(heap);
        const hollow bay = find_hollow(made, next.value);
        if (bay.width != next.key || !can_take_lid(made, bay))
            continue;
        made->is_set_aside[flip_into_ear(made, bay)] = true;
        enlsvg_restore_delaunay(made);
        offer(made, heap, bay.left);
        offer(made, heap, bay.right);
        offer(made, heap, next.value);
    }
}

/* What stood in a lid's way may itself be set aside later, hence the second pass. */
bool enlsvg_close_off_bays(enlsvg_triangulation *made)
{
    enlsvg_keyed_list heap = {0};
    made->is_set_aside = ENLSVG_TAKE(made->job, made->faces.count, bool);
    if (made->is_set_aside == NULL)
        return false;
    for (uint32_t face = 0; face < made->faces.count; face++)
        made->is_set_aside[face] = enlsvg_ground_of(made, face) == ENLSVG_GROUND_WALL;
    for (uint32_t pass = 0;
         pass < PASSES && enlsvg_report(made->job, "bays", (double)pass / PASSES); pass++) {
        for (uint32_t vertex = 0; vertex < made->outline->joints.count; vertex++)
            offer(made, &heap, vertex);
        close_off_from(made, &heap);
    }
    enlsvg_give_back(made->job, heap.items);
    return enlsvg_is_well(made->job);
}
