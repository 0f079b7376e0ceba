#include "lib/runtime/mesh/nearest.h"

/* The point of the rectangle with corners `a` and `b` that is nearest to `point`. */
static enlsvg_vec enlsvg_clamp(enlsvg_vec point, enlsvg_vec a, enlsvg_vec b)
{
    return enlsvg_vec_of(
        enlsvg_most(enlsvg_least(a.x, b.x), enlsvg_least(point.x, enlsvg_most(a.x, b.x))),
        enlsvg_most(enlsvg_least(a.y, b.y), enlsvg_least(point.y, enlsvg_most(a.y, b.y))));
}

static int64_t enlsvg_box_distance(const enlsvg_nearby *nearby, uint32_t level, uint32_t index)
{
    const enlsvg_mesh *mesh = nearby->space->mesh;
    const enlsvg_box box = mesh->boxes[mesh->box_first[level] + index];
    const enlsvg_vec point = nearby->point;
    const enlsvg_vec gap = {enlsvg_most(0, enlsvg_most(box.min_x * ENLSVG_TILE - point.x,
                                                       point.x - box.max_x * ENLSVG_TILE)),
                            enlsvg_most(0, enlsvg_most(box.min_y * ENLSVG_TILE - point.y,
                                                       point.y - box.max_y * ENLSVG_TILE))};
    return enlsvg_dot(gap, gap);
}

/* Stacks the boxes within reach, from `first` on, with the nearest on top. */
static void enlsvg_stack_boxes(enlsvg_nearby *nearby, uint32_t level, uint32_t first)
{
    const uint32_t span_bits = 3 * (level + 1);
    const int32_t end = enlsvg_least((int32_t)(first + ENLSVG_BOX_FAN),
                                     (int32_t)((nearby->end_triangle - 1) >> span_bits) + 1);
    uint32_t index =
        (uint32_t)enlsvg_most((int32_t)first, (int32_t)(nearby->first_triangle >> span_bits));
    uint32_t count = nearby->box_count, nearest = ENLSVG_NONE;
    int64_t least = nearby->reach + 1;
    for (; (int32_t)index < end; index++) {
        const int64_t distance = enlsvg_box_distance(nearby, level, index);
        nearby->boxes[count] = index * ENLSVG_BOX_LEVELS + level;
        nearest = distance < least ? count : nearest;
        least = distance < least ? distance : least;
        count += distance <= nearby->reach;
    }
    if (nearest != ENLSVG_NONE) {
        const uint32_t top = nearby->boxes[count - 1];
        nearby->boxes[count - 1] = nearby->boxes[nearest];
        nearby->boxes[nearest] = top;
    }
    nearby->box_count = count;
}

void enlsvg_begin_nearby(enlsvg_nearby *nearby)
{
    nearby->next_edge = nearby->end_edge = nearby->box_count = 0;
    if (nearby->first_triangle < nearby->end_triangle)
        enlsvg_stack_boxes(nearby, nearby->space->mesh->box_levels - 1, 0);
}

static bool enlsvg_next_leaf(enlsvg_nearby *nearby)
{
    while (nearby->box_count > 0) {
        const uint32_t box = nearby->boxes[--nearby->box_count];
        const uint32_t level = box % ENLSVG_BOX_LEVELS, index = box / ENLSVG_BOX_LEVELS;
        const int32_t first = (int32_t)(index * ENLSVG_BOX_FAN);
        if (enlsvg_box_distance(nearby, level, index) > nearby->reach)
            continue;
        if (level > 0) {
            enlsvg_stack_boxes(nearby, level - 1, (uint32_t)first);
            continue;
        }
        nearby->next_edge = 3 * (uint32_t)enlsvg_most(first, (int32_t)nearby->first_triangle);
        nearby->end_edge =
            3 * (uint32_t)enlsvg_least(first + ENLSVG_BOX_FAN, (int32_t)nearby->end_triangle);
        return true;
    }
    return false;
}

/* Walls lie along the axes, so each is its own bounding box. A crafted, slanted one is passed over:
 * it would give a site outside its triangle, from which a walk need not end. */
bool enlsvg_next_nearby(enlsvg_nearby *nearby)
{
    const enlsvg_space *space = nearby->space;
    while (nearby->next_edge < nearby->end_edge || enlsvg_next_leaf(nearby)) {
        const uint32_t triangle = nearby->next_edge / 3, edge = nearby->next_edge++ % 3;
        const enlsvg_vec a = enlsvg_vertex_of(space->mesh, triangle, enlsvg_next(edge));
        const enlsvg_vec b = enlsvg_vertex_of(space->mesh, triangle, enlsvg_previous(edge));
        const enlsvg_vec point = enlsvg_clamp(nearby->point, a, b);
        const enlsvg_vec gap = enlsvg_minus(point, nearby->point);
        if (enlsvg_dot(gap, gap) > nearby->reach || enlsvg_is_blocked(space, triangle) ||
            enlsvg_is_passable(space, space->mesh->triangles[triangle].link[edge]) ||
            (a.x != b.x && a.y != b.y))
            continue;
        nearby->site.point = point;
        nearby->site.triangle = triangle;
        nearby->wall[0] = a;
        nearby->wall[1] = b;
        nearby->distance = enlsvg_dot(gap, gap);
        return true;
    }
    return false;
}
