/* The general scan, for closed doors, for bounds, and for views too wide for the queue of cones. */
#ifndef ENLSVG_RUNTIME_GRAPH_SWEEP_H
#define ENLSVG_RUNTIME_GRAPH_SWEEP_H

#include "lib/runtime/graph/fronts.h"

/* What one end sees. */
typedef struct enlsvg_end_view {
    enlsvg_graph_search *search;
    enlsvg_front *front;
    const enlsvg_vec *vertices;
    int64_t eye_x, eye_y;
    enlsvg_vec target;        /* From the eye. */
    uint32_t target_triangle; /* Where a ray to the target ends, or ENLSVG_NONE. */
    uint32_t mark;            /* For enlsvg_leads_to(). */
    uint32_t end;
} enlsvg_end_view;

/* As enlsvg_hand(), for a corner that is seen across `triangle`, under the doors as they are. */
uint32_t enlsvg_grazing_hand(const enlsvg_graph_search *search, uint32_t corner, enlsvg_vec heading,
                             uint32_t triangle);

/* Reaches those corners of a vertex, seen across `triangle`, that a ray from the eye grazes. */
void enlsvg_reach_vertex(const enlsvg_end_view *view, uint32_t vertex, uint32_t triangle);

/* Looks all round, into the dead ends that `mask` lets it; see enlsvg_leads_to(). True if it sees
 * the target. */
bool enlsvg_sweep(const enlsvg_end_view *view, uint32_t mask);

#endif
