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

/* All ones if `a` is less than `b`. Compilers turn a comparison back into a branch. */
static inline uint32_t enlsvg_mask_if_less(int64_t a, int64_t b)
{
    return (uint32_t)((uint64_t)(a - b) >> 32 >> 31) * UINT32_MAX;
}

/* Moves past a cone that exists, by its mask, and is worth following. */
static inline enlsvg_cone *enlsvg_keep_cone(const enlsvg_view *view, enlsvg_cone *cone,
                                            uint32_t link, uint32_t exists)
{
    const uint32_t beyond = (view->mark - link) & view->mask;
    const uint64_t is_near = ((uint64_t)beyond >> enlsvg_link_reach(link)) - 1;
    return (enlsvg_cone *)(void *)((uint8_t *)cone + (is_near >> 32 & exists & sizeof *cone));
}

/* Queues the cones that leave the triangles about the eye; or, with no batch, sweeps each. */
static enlsvg_sight enlsvg_look_around(const enlsvg_view *view, enlsvg_batch *batch)
{
    const enlsvg_space *space = &view->query->space;
    const enlsvg_mesh_header *header = &space->mesh->header;
    const enlsvg_site eye = view->front->end;
    for (enlsvg_around around = enlsvg_first_around(space, eye); around.triangle != ENLSVG_NONE;
         enlsvg_next_around(space, &around)) {
        const enlsvg_triangle *triangle = &space->mesh->triangles[around.triangle];
        const uint32_t on = enlsvg_edges_under(space, &around, eye.point);
        if (around.triangle == view->target_triangle)
            return ENLSVG_SEEN;
        if (batch != NULL && batch->tail - batch->head > ENLSVG_CONE_CAPACITY / 2)
            return ENLSVG_TOO_WIDE;
        for (uint32_t edge = 0; edge < 3; edge++) {
            const enlsvg_cone cone = {(on >> edge & 1) ? 0 : triangle->link[edge],
                                      triangle->vertex[enlsvg_next(edge)],
                                      triangle->vertex[enlsvg_previous(edge)]};
            if (batch == NULL || cone.left - header->corner_count < header->junction_count)
                enlsvg_reach_vertex(view, cone.left);
            if (batch == NULL) {
                if (enlsvg_sweep(view, cone))
                    return ENLSVG_SEEN;
                continue;
            }
            *batch->tail = cone;
            batch->tail = enlsvg_keep_cone(view, batch->tail, cone.link, UINT32_MAX);
        }
    }
    return ENLSVG_HIDDEN;
}

static bool enlsvg_cone_holds(const enlsvg_view *view, const enlsvg_cone *cone, enlsvg_vec point)
{
    const enlsvg_vec *vertices = view->query->space.mesh->vertices;
    return enlsvg_is_between(enlsvg_minus(vertices[cone->left], view->front->end.point), point,
                             enlsvg_minus(vertices[cone->right], view->front->end.point));
}

/* A path can only turn at a corner that a cone slides past, so only those are noted, and the side
 * of the cone gives the hand. */
static inline void enlsvg_step_cone(const enlsvg_view *view, const enlsvg_triangle *triangles,
                                    const enlsvg_vec *vertices, int64_t eye_x, int64_t eye_y,
                                    enlsvg_batch *batch)
{
    static const uint8_t after[4] = {1, 2, 0, 1};
    const enlsvg_cone cone = *batch->head++;
    const enlsvg_triangle *triangle = &triangles[enlsvg_link_triangle(cone.link)];
    const size_t edge = enlsvg_link_edge(cone.link);
    const uint32_t vertex = triangle->vertex[edge];
    const enlsvg_vec *left = &vertices[cone.left], *right = &vertices[cone.right];
    const int64_t x = vertices[vertex].x - eye_x, y = vertices[vertex].y - eye_y;
    const uint32_t has_left = enlsvg_mask_if_less((left->y - eye_y) * x, (left->x - eye_x) * y);
    const uint32_t has_right = enlsvg_mask_if_less((right->x - eye_x) * y, (right->y - eye_y) * x);

    const enlsvg_cone left_half = {triangle->link[after[edge]], cone.left,
                                   cone.right ^ ((cone.right ^ vertex) & has_right)};
    *batch->seen = left_half.right << 1 | 1;
    batch->seen += left_half.right == triangle->vertex[after[edge]];
    *batch->tail = left_half;
    batch->tail = enlsvg_keep_cone(view, batch->tail, left_half.link, has_left);

    const enlsvg_cone right_half = {triangle->link[after[edge + 1]],
                                    cone.left ^ ((cone.left ^ vertex) & has_left), cone.right};
    *batch->seen = right_half.left << 1;
    batch->seen += right_half.left == triangle->vertex[after[edge + 1]];
    *batch->tail = right_half;
    batch->tail = enlsvg_keep_cone(view, batch->tail, right_half.link, has_right);
}

/* Steps until the queue is empty or at its array's end, or a cone enters the target's triangle
 * after the first. A call in this loop would cost it registers. */
ENLSVG_NO_INLINE static void enlsvg_step_cones(const enlsvg_view *shared, enlsvg_batch *batch)
{
    const enlsvg_view view = *shared;
    const enlsvg_triangle *const triangles = view.query->space.mesh->triangles;
    const enlsvg_vec *const vertices = view.query->space.mesh->vertices;
    const enlsvg_vec eye = view.front->end.point;
    const enlsvg_cone *const limit = view.query->cones + ENLSVG_CONE_CAPACITY - 2;
    enlsvg_batch own = *batch;
    do
        enlsvg_step_cone(&view, triangles, vertices, eye.x, eye.y, &own);
    while (own.head < own.tail && own.tail < limit &&
           enlsvg_link_triangle(own.head->link) != view.target_triangle);
    *batch = own;
}

/* No cone slides past a pinch, so junctions are reached on sight. */
static void enlsvg_reach_junctions(const enlsvg_view *view, const enlsvg_cone *end)
{
    const enlsvg_mesh *mesh = view->query->space.mesh;
    for (const enlsvg_cone *cone = view->query->cones; cone < end; cone++) {
        const uint32_t vertex =
            mesh->triangles[enlsvg_link_triangle(cone->link)].vertex[enlsvg_link_edge(cone->link)];
        if (vertex - mesh->header.corner_count < mesh->header.junction_count &&
            enlsvg_cone_holds(view, cone,
                              enlsvg_minus(mesh->vertices[vertex], view->front->end.point)))
            enlsvg_reach_vertex(view, vertex);
    }
}

static void enlsvg_reach_seen(const enlsvg_view *view, const uint32_t *end)
{
    const enlsvg_mesh *mesh = view->query->space.mesh;
    const enlsvg_vec *vertices = mesh->vertices;
    const uint32_t slots = 2 * mesh->header.corner_count;
    enlsvg_front front = *view->front;
    for (const uint32_t *slot = view->query->seen; slot < end; slot++)
        if (*slot < slots)
            enlsvg_arrive(&front, *slot,
                          enlsvg_cost(enlsvg_minus(vertices[*slot >> 1], front.end.point)),
                          ENLSVG_FROM_END);
    view->front->touched_count = front.touched_count;
}

static enlsvg_sight enlsvg_scan_quickly(const enlsvg_view *view)
{
    enlsvg_query *query = view->query;
    enlsvg_batch batch = {query->cones, query->cones, query->seen};
    const enlsvg_sight sight = enlsvg_look_around(view, &batch);
    if (sight != ENLSVG_HIDDEN)
        return sight;
    for (;;) {
        while (batch.head < batch.tail && batch.tail < query->cones + ENLSVG_CONE_CAPACITY - 2) {
            if (enlsvg_link_triangle(batch.head->link) == view->target_triangle &&
                enlsvg_cone_holds(view, batch.head, view->target))
                return ENLSVG_SEEN;
            enlsvg_step_cones(view, &batch);
        }
        enlsvg_reach_seen(view, batch.seen);
        if (query->space.mesh->header.junction_count > 0)
            enlsvg_reach_junctions(view, batch.head);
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
    return (sight == ENLSVG_TOO_WIDE ? enlsvg_look_around(&view, NULL) : sight) == ENLSVG_SEEN;
}
