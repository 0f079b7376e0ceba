/* Which way a cone goes is a coin toss to a branch predictor, so a step has no branch: it writes
 * both halves and advances past those that exist. The queue is breadth first and serves both
 * ends, so that the processor can overlap the steps of different cones. */
#include "lib/runtime/graph/cone_queue.h"

#include "lib/runtime/mesh/around.h"

typedef struct enlsvg_batch {
    enlsvg_queued_cone *head, *tail;
    uint32_t *seen;
} enlsvg_batch;

/* All ones if the value is positive. Compilers turn a comparison back into a branch. */
static inline uint32_t enlsvg_mask_if_positive(int64_t value)
{
    return (uint32_t)((uint64_t)-value >> 32 >> 31) * UINT32_MAX;
}

static bool enlsvg_cone_holds(const enlsvg_end_view *view, const enlsvg_queued_cone *cone,
                              enlsvg_vec point)
{
    return enlsvg_is_between(enlsvg_minus(view->vertices[cone->bound[0]], view->front->end.point),
                             point,
                             enlsvg_minus(view->vertices[cone->bound[1]], view->front->end.point));
}

/* A path can only turn at a corner that a cone slides past, so only those are noted, as 2 * slot +
 * end. The side of the cone gives the hand. */
static inline void enlsvg_step_cone(const enlsvg_end_view *view, const enlsvg_triangle *triangles,
                                    enlsvg_batch *batch)
{
    static const uint8_t after[4] = {1, 2, 0, 1};
    const enlsvg_queued_cone cone = *batch->head++;
    const enlsvg_triangle *triangle = &triangles[enlsvg_neighbour_triangle(cone.neighbour)];
    const size_t edge = enlsvg_neighbour_edge(cone.neighbour);
    const uint32_t vertex = triangle->vertex[edge], mark = view->mark;
    const uint32_t has[2] = {
        enlsvg_mask_if_positive(enlsvg_turn_between(view, cone.bound[0], vertex)),
        enlsvg_mask_if_positive(enlsvg_turn_between(view, vertex, cone.bound[1]))};
    ENLSVG_UNROLLED
    for (uint32_t half = 0; half < 2; half++) {
        const uint32_t inner = half ^ 1, neighbour = triangle->neighbour[after[edge + half]];
        enlsvg_prefetch(&triangles[enlsvg_neighbour_triangle(neighbour)]);
        const uint32_t bound = cone.bound[inner] ^ ((cone.bound[inner] ^ vertex) & has[inner]);
        *batch->tail = cone;
        batch->tail->neighbour = neighbour;
        batch->tail->bound[inner] = bound;
        *batch->seen = 4 * bound + 2 * inner + cone.end;
        batch->seen += bound == triangle->vertex[after[edge + half]];
        batch->tail = enlsvg_keep_cone(batch->tail, neighbour, mark, has[half]);
    }
}

/* Steps until the queue is empty or at its array's end, or a cone enters its target's triangle
 * after the first. */
static ENLSVG_NO_INLINE void enlsvg_step_cones(const enlsvg_end_view views[2], enlsvg_batch *batch)
{
    const enlsvg_graph_search *search = views[ENLSVG_GOAL].search;
    const enlsvg_triangle *const triangles = search->space.mesh->triangles;
    const enlsvg_queued_cone *const limit = search->queue + ENLSVG_QUEUE_CAPACITY - 2;
    enlsvg_batch own = *batch;
    do
        enlsvg_step_cone(&views[own.head->end], triangles, &own);
    while (own.head < own.tail && own.tail < limit &&
           enlsvg_neighbour_triangle(own.head->neighbour) != views[own.head->end].target_triangle);
    *batch = own;
}

/* No cone slides past a pinch, so junctions are reached on sight. */
static void enlsvg_reach_junctions(const enlsvg_end_view views[2], const enlsvg_queued_cone *end)
{
    const enlsvg_mesh *mesh = views[ENLSVG_GOAL].search->space.mesh;
    for (const enlsvg_queued_cone *cone = views[ENLSVG_GOAL].search->queue; cone < end; cone++) {
        const enlsvg_end_view *view = &views[cone->end];
        const uint32_t vertex = mesh->triangles[enlsvg_neighbour_triangle(cone->neighbour)]
                                    .vertex[enlsvg_neighbour_edge(cone->neighbour)];
        if (enlsvg_is_junction(mesh, vertex) &&
            enlsvg_turn_between(view, cone->bound[0], vertex) >= 0 &&
            enlsvg_turn_between(view, vertex, cone->bound[1]) >= 0)
            enlsvg_reach_vertex(view, vertex, enlsvg_neighbour_triangle(cone->neighbour));
    }
}

void enlsvg_reach_seen(enlsvg_graph_search *search, const uint32_t *end, bool heeds_focus)
{
    const enlsvg_vec *vertices = search->space.mesh->vertices;
    const enlsvg_graph *graph = search->graph;
    const uint32_t corners = search->space.mesh->header.corner_count;
    for (const uint32_t *seen = search->seen; seen < end; seen++) {
        enlsvg_front *front = &search->fronts[*seen & 1];
        const uint32_t slot = *seen >> 1;
        if (slot >> 1 >= corners ||
            (heeds_focus &&
             !enlsvg_is_in_focus(&search->focus, search->space.mesh->scopes[slot >> 1])))
            continue;
        enlsvg_prefetch(graph->arcs + graph->first_arc[slot]);
        enlsvg_arrive(front, slot, enlsvg_cost(enlsvg_minus(vertices[slot >> 1], front->end.point)),
                      ENLSVG_FROM_END);
    }
}

enlsvg_visibility enlsvg_follow_cones(const enlsvg_end_view views[2], enlsvg_queued_cone *tail,
                                      enlsvg_exits *exits)
{
    enlsvg_graph_search *search = views[ENLSVG_GOAL].search;
    for (;;) {
        enlsvg_batch batch = {search->queue, tail, search->seen};
        while (batch.head < batch.tail && batch.tail < search->queue + ENLSVG_QUEUE_CAPACITY - 2) {
            const enlsvg_end_view *view = &views[batch.head->end];
            if (enlsvg_neighbour_triangle(batch.head->neighbour) == view->target_triangle) {
                if (exits != NULL) {
                    if (exits->end == exits->cones + ENLSVG_MOST_EXITS)
                        return ENLSVG_TOO_WIDE;
                    *exits->end++ = *batch.head++;
                    continue;
                }
                if (enlsvg_cone_holds(view, batch.head, view->target))
                    return ENLSVG_SEEN;
            }
            enlsvg_step_cones(views, &batch);
        }
        enlsvg_reach_seen(search, batch.seen, false);
        if (search->space.mesh->header.junction_count > 0)
            enlsvg_reach_junctions(views, batch.head);
        const size_t waiting = (size_t)(batch.tail - batch.head);
        if (waiting == 0)
            return ENLSVG_HIDDEN;
        if (waiting > ENLSVG_QUEUE_CAPACITY * 3 / 4)
            return ENLSVG_TOO_WIDE;
        memmove(search->queue, batch.head, waiting * sizeof(enlsvg_queued_cone));
        tail = search->queue + waiting;
    }
}

enlsvg_visibility enlsvg_scan_by_cones(const enlsvg_end_view views[2], uint32_t first_end)
{
    enlsvg_graph_search *search = views[ENLSVG_GOAL].search;
    const enlsvg_space *space = &search->space;
    enlsvg_queued_cone *tail = search->queue;
    for (const enlsvg_end_view *view = &views[first_end]; view <= &views[ENLSVG_GOAL]; view++) {
        for (enlsvg_around around = enlsvg_first_around(space, view->front->end);
             around.triangle != ENLSVG_NONE; enlsvg_next_around(space, &around)) {
            if (around.triangle == view->target_triangle)
                return ENLSVG_SEEN;
            if (tail > search->queue + ENLSVG_QUEUE_CAPACITY / 2)
                return ENLSVG_TOO_WIDE;
            for (uint32_t edge = 0; edge < 3; edge++) {
                const uint32_t vertex =
                    space->mesh->triangles[around.triangle].vertex[enlsvg_next(edge)];
                if (enlsvg_is_junction(space->mesh, vertex))
                    enlsvg_reach_vertex(view, vertex, around.triangle);
            }
            tail =
                enlsvg_look_out(view, around.triangle,
                                enlsvg_edges_under(space, &around, view->front->end.point), tail);
        }
    }
    return enlsvg_follow_cones(views, tail, NULL);
}
