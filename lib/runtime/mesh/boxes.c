#include "lib/runtime/mesh/boxes.h"

enum { ENLSVG_BOX_FAN_BITS = 3 };

static_assert(1 << ENLSVG_BOX_FAN_BITS == ENLSVG_BOX_FAN, "a box's place takes whole bits");

/* Squared. */
static inline int64_t enlsvg_box_distance(enlsvg_vec least, enlsvg_vec most, const enlsvg_box *box)
{
    const enlsvg_vec gap = {enlsvg_most(0, enlsvg_most(box->min_x * ENLSVG_CELL - most.x,
                                                       least.x - box->max_x * ENLSVG_CELL)),
                            enlsvg_most(0, enlsvg_most(box->min_y * ENLSVG_CELL - most.y,
                                                       least.y - box->max_y * ENLSVG_CELL))};
    return enlsvg_dot(gap, gap);
}

/* Stacks a level's boxes within reach, from `first` on, with the nearest on top. */
static void enlsvg_stack_boxes(enlsvg_box_walk *walk, uint32_t level, uint32_t first)
{
    const enlsvg_box *boxes = walk->boxes + walk->mesh->box_first[level];
    const enlsvg_vec least = walk->least, most = walk->most;
    const int64_t reach = walk->reach;
    const uint32_t span_bits = ENLSVG_BOX_FAN_BITS * (level + 1);
    const int32_t end = enlsvg_least((int32_t)(first + ENLSVG_BOX_FAN),
                                     (int32_t)((walk->span.end - 1) >> span_bits) + 1);
    uint32_t *stack = walk->stack + walk->count;
    uint64_t count = 0, nearest = UINT64_MAX; /* A distance, and its place in the low bits. */
    for (int32_t index = enlsvg_most((int32_t)first, (int32_t)(walk->span.first >> span_bits));
         index < end; index++) {
        const int64_t distance = enlsvg_box_distance(least, most, &boxes[index]);
        const uint64_t key = (uint64_t)distance * ENLSVG_BOX_FAN + count;
        nearest = key < nearest ? key : nearest;
        stack[count] = (uint32_t)index * ENLSVG_BOX_LEVELS + level;
        count += distance <= reach;
    }
    enlsvg_put_last(stack, count, nearest % ENLSVG_BOX_FAN);
    walk->count += (uint32_t)count;
}

void enlsvg_begin_box_walk(enlsvg_box_walk *walk, const enlsvg_mesh *mesh, const enlsvg_box *boxes,
                           enlsvg_triangle_span span, enlsvg_vec least, enlsvg_vec most,
                           int64_t reach)
{
    walk->mesh = mesh;
    walk->boxes = boxes;
    walk->span = span;
    walk->least = least;
    walk->most = most;
    walk->reach = reach;
    walk->count = 0;
    if (span.first < span.end)
        enlsvg_stack_boxes(walk, mesh->box_levels - 1, 0);
}

bool enlsvg_next_box(enlsvg_box_walk *walk, enlsvg_triangle_span *triangles)
{
    while (walk->count > 0) {
        const uint32_t box = walk->stack[--walk->count];
        const uint32_t level = box % ENLSVG_BOX_LEVELS, index = box / ENLSVG_BOX_LEVELS;
        const uint32_t first = index * ENLSVG_BOX_FAN, end = first + ENLSVG_BOX_FAN;
        if (enlsvg_box_distance(walk->least, walk->most,
                                &walk->boxes[walk->mesh->box_first[level] + index]) > walk->reach)
            continue;
        if (level == 0) {
            triangles->first = first > walk->span.first ? first : walk->span.first;
            triangles->end = end < walk->span.end ? end : walk->span.end;
            return true;
        }
        enlsvg_stack_boxes(walk, level - 1, first);
    }
    return false;
}
