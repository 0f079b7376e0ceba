/* The quick scan, for when no door is closed: a queue of cones that both ends share. */
#ifndef ENLSVG_RUNTIME_GRAPH_CONE_QUEUE_H
#define ENLSVG_RUNTIME_GRAPH_CONE_QUEUE_H

#include "lib/runtime/graph/sweep.h"

enum { ENLSVG_MOST_EXITS = 7 };

/* The cones that come out of the ends' pockets, or out of their triangles in the core. */
typedef struct enlsvg_exits {
    enlsvg_queued_cone *end;
    enlsvg_queued_cone cones[ENLSVG_MOST_EXITS];
} enlsvg_exits;

/* Positive if the eye sees one vertex to the left of the other. */
static ENLSVG_INLINE int64_t enlsvg_turn_between(const enlsvg_end_view *view, uint32_t vertex,
                                                 uint32_t other)
{
    const enlsvg_vec *first = &view->vertices[vertex], *second = &view->vertices[other];
    return (first->x - view->eye_x) * (second->y - view->eye_y) -
           (first->y - view->eye_y) * (second->x - view->eye_x);
}

/* Moves past a cone that exists, by its mask, and leads toward the mark; see enlsvg_leads_to(). */
static inline enlsvg_queued_cone *enlsvg_keep_cone(enlsvg_queued_cone *cone, uint32_t neighbour,
                                                   uint32_t mark, uint32_t exists)
{
    const uint64_t is_near =
        ((uint64_t)(mark - neighbour) >> enlsvg_neighbour_reach(neighbour)) - 1;
    return (enlsvg_queued_cone *)(void *)((uint8_t *)cone +
                                          (is_near >> 32 & exists & sizeof *cone));
}

/* Queues the cones that leave a triangle about the eye, which is `on` those edges. */
static ENLSVG_INLINE enlsvg_queued_cone *
enlsvg_look_out(const enlsvg_end_view *view, uint32_t index, uint32_t on, enlsvg_queued_cone *tail)
{
    const enlsvg_triangle *triangle = &view->search->space.mesh->triangles[index];
    for (uint32_t edge = 0; edge < 3; edge++) {
        const enlsvg_queued_cone cone = {
            triangle->neighbour[edge],
            {triangle->vertex[enlsvg_next(edge)], triangle->vertex[enlsvg_previous(edge)]},
            view->end};
        *tail = cone;
        tail = enlsvg_keep_cone(tail, cone.neighbour, view->mark, (on >> edge & 1) - 1);
    }
    return tail;
}

/* Follows search->queue, as far as `tail`, to their ends or until one holds its target. With
 * `exits`, the cones that come to their target's triangle stop there instead, and are kept. */
enlsvg_visibility enlsvg_follow_cones(const enlsvg_end_view views[2], enlsvg_queued_cone *tail,
                                      enlsvg_exits *exits);

/* Arrives at the corners noted in search->seen, each as 2 * slot + end. Cones keep out of the dead
 * ends by themselves, but sight lists do not. */
void enlsvg_reach_seen(enlsvg_graph_search *search, const uint32_t *end, bool heeds_focus);

/* As enlsvg_scan(), from the triangles about the ends. */
enlsvg_visibility enlsvg_scan_by_cones(const enlsvg_end_view views[2], uint32_t first_end);

#endif
