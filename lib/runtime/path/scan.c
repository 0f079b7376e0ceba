/* Finds the corners that an end can see, by pushing cones of rays across the mesh.
 *
 * Which way a cone goes is a coin toss to a branch predictor, so a step has no branch: it writes
 * both halves and advances past those that exist. The queue is breadth first, so that the
 * processor can overlap the steps of different cones. */
#include "lib/runtime/path/sweep.h"

#include <string.h>

typedef enum enlsvg_sight { ENLSVG_HIDDEN, ENLSVG_SEEN, ENLSVG_TOO_WIDE } enlsvg_sight;

typedef struct enlsvg_batch {
    enlsvg_cone *head, *tail;
    uint32_t *seen;
} enlsvg_batch;

static void enlsvg_notice_junction(const enlsvg_view *view, uint32_t vertex)
{
    const enlsvg_mesh_header *header = &view->query->space.mesh->header;
    if (vertex - header->corner_count < header->junction_count)
        enlsvg_reach_vertex(view, vertex);
}

/* Queues the cones that leave the triangles about the eye. */
static enlsvg_sight enlsvg_seed_cones(const enlsvg_view *view, enlsvg_batch *batch)
{
    const enlsvg_space *space = &view->query->space;
    const enlsvg_site eye = view->front->end;
    for (enlsvg_around around = enlsvg_first_around(space, eye); around.triangle != ENLSVG_NONE;
         enlsvg_next_around(space, &around)) {
        const enlsvg_triangle *triangle = &space->mesh->triangles[around.triangle];
        const uint32_t on = enlsvg_sides_of(space->mesh, around.triangle, eye.point).on;
        if (around.triangle == view->target_triangle)
            return ENLSVG_SEEN;
        if (batch->tail - batch->head > ENLSVG_CONE_CAPACITY / 2)
            return ENLSVG_TOO_WIDE;
        for (uint32_t edge = 0; edge < 3; edge++) {
            enlsvg_notice_junction(view, triangle->vertex[edge]);
            *batch->tail = enlsvg_cone_through(triangle, edge);
            batch->tail +=
                ~on >> edge & enlsvg_leads_to(triangle->link[edge], view->mark, view->mask);
        }
    }
    return ENLSVG_HIDDEN;
}

/* Steps until the queue is empty or at its array's end. True if the target is seen.
 *
 * A path can only turn at a corner that a cone slides past, so only those are noted, and the side
 * of the cone gives the hand. No cone passes a pinch, so junctions are reached on sight. */
static bool enlsvg_step_cones(const enlsvg_view *view, enlsvg_batch *batch)
{
    const enlsvg_mesh *mesh = view->query->space.mesh;
    const enlsvg_triangle *const triangles = mesh->triangles;
    const enlsvg_vec *const vertices = mesh->vertices;
    const enlsvg_vec eye = view->front->end.point;
    const uint32_t mark = view->mark, mask = view->mask, target = view->target_triangle;
    const uint32_t corners = mesh->header.corner_count, junctions = mesh->header.junction_count;
    const enlsvg_cone *const limit = view->query->cones + ENLSVG_CONE_CAPACITY - 2;
    enlsvg_cone *head = batch->head, *tail = batch->tail;
    uint32_t *seen = batch->seen;
    for (; head < tail && tail < limit; head++) {
        const enlsvg_cone cone = *head;
        const enlsvg_triangle *triangle = &triangles[enlsvg_link_triangle(cone.link)];
        const uint32_t edge = enlsvg_link_edge(cone.link), vertex = triangle->vertex[edge];
        const uint32_t to_left = enlsvg_next(edge), to_right = enlsvg_previous(edge);
        const enlsvg_vec left = enlsvg_minus(vertices[cone.left], eye);
        const enlsvg_vec right = enlsvg_minus(vertices[cone.right], eye);
        const enlsvg_vec apex = enlsvg_minus(vertices[vertex], eye);
        const uint32_t has_left = enlsvg_cross(left, apex) > 0;
        const uint32_t has_right = enlsvg_cross(apex, right) > 0;
        if (enlsvg_link_triangle(cone.link) == target &&
            enlsvg_is_between(left, view->target, right))
            return true;
        if (vertex - corners < junctions && (has_left & has_right))
            enlsvg_reach_vertex(view, vertex);

        const uint32_t passed = has_left ? cone.right : cone.left;
        *seen = passed << 1 | has_left;
        seen +=
            (has_left ^ has_right) & (triangle->vertex[has_left ? to_left : to_right] == passed);

        const enlsvg_cone left_half = {triangle->link[to_left], cone.left,
                                       has_right ? vertex : cone.right};
        const enlsvg_cone right_half = {triangle->link[to_right], has_left ? vertex : cone.left,
                                        cone.right};
        *tail = left_half;
        tail += has_left & enlsvg_leads_to(left_half.link, mark, mask);
        *tail = right_half;
        tail += has_right & enlsvg_leads_to(right_half.link, mark, mask);
    }
    batch->head = head;
    batch->tail = tail;
    batch->seen = seen;
    return false;
}

static void enlsvg_reach_seen(const enlsvg_view *view, const uint32_t *end)
{
    const enlsvg_mesh *mesh = view->query->space.mesh;
    const uint32_t slots = 2 * mesh->header.corner_count;
    enlsvg_front front = *view->front;
    for (const uint32_t *slot = view->query->seen; slot < end; slot++)
        if (*slot < slots)
            enlsvg_arrive(&front, *slot,
                          enlsvg_cost(enlsvg_minus(mesh->vertices[*slot >> 1], front.end.point)),
                          ENLSVG_FROM_END);
    view->front->touched_count = front.touched_count;
}

static enlsvg_sight enlsvg_scan_quickly(const enlsvg_view *view)
{
    enlsvg_query *query = view->query;
    enlsvg_batch batch = {query->cones, query->cones, query->seen};
    const enlsvg_sight sight = enlsvg_seed_cones(view, &batch);
    if (sight != ENLSVG_HIDDEN)
        return sight;
    for (;;) {
        if (enlsvg_step_cones(view, &batch))
            return ENLSVG_SEEN;
        enlsvg_reach_seen(view, batch.seen);
        const size_t waiting = (size_t)(batch.tail - batch.head);
        if (waiting == 0)
            return ENLSVG_HIDDEN;
        if (waiting > ENLSVG_CONE_CAPACITY * 3 / 4)
            return ENLSVG_TOO_WIDE;
        memmove(query->cones, batch.head, waiting * sizeof(enlsvg_cone));
        batch.head = query->cones;
        batch.tail = query->cones + waiting;
        batch.seen = query->seen;
    }
}

bool enlsvg_scan(enlsvg_query *query, enlsvg_front *front, const enlsvg_site *target)
{
    enlsvg_view view = {query, front, {0, 0}, ENLSVG_NONE, 0xFF, 0xFF};
    if (target != NULL) {
        view.target = enlsvg_minus(target->point, front->end.point);
        if (!enlsvg_has_closed_doors(query))
            view.target_triangle = enlsvg_facing(&query->space, *target, front->end.point);
        else if (query->doors.sees(&query->space, front->end, *target))
            return true;
        view.mark = enlsvg_mark_of(view.target_triangle != ENLSVG_NONE ? view.target_triangle
                                                                       : target->triangle);
        view.mask = UINT32_MAX;
    }
    const enlsvg_sight sight =
        enlsvg_has_closed_doors(query) ? ENLSVG_TOO_WIDE : enlsvg_scan_quickly(&view);
    return sight == ENLSVG_TOO_WIDE ? enlsvg_sweep(&view) : sight == ENLSVG_SEEN;
}
