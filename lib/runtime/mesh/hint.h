/* Finds the triangle under most free points, by a short walk from a hint. */
#ifndef ENLSVG_RUNTIME_MESH_HINT_H
#define ENLSVG_RUNTIME_MESH_HINT_H

#include "lib/runtime/mesh/space.h"

/* Whether a triangle's corner reaches below its vertex, and turns from there to straight down
 * without meeting a wall. */
bool enlsvg_opens_downward(const enlsvg_space *space, uint32_t triangle, uint32_t index);

/* A closed pinch belongs to the fan that holds the direction straight down or, failing that, to the
 * first met in turning from there toward +x. So only the former is sure before all are seen. */
static inline bool enlsvg_is_sure(const enlsvg_space *space, uint32_t triangle, uint32_t on)
{
    return !enlsvg_is_at_vertex(on) || space->open_gaps ||
           enlsvg_opens_downward(space, triangle, (on ^ 7) >> 1);
}

/* In that turn. Neither points straight down. */
static inline bool enlsvg_is_met_sooner(enlsvg_vec edge, enlsvg_vec other)
{
    return (edge.x > 0) != (other.x > 0) ? edge.x > 0 : enlsvg_cross(edge, other) < 0;
}

/* ENLSVG_NONE if it fails. The mesh must have a triangle. */
uint32_t enlsvg_walk_from_hint(const enlsvg_space *space, enlsvg_vec point);

/* As enlsvg_walk_from_hint() for two sites' points. They go in step, so that their loads overlap.
 */
void enlsvg_walk_from_hints(const enlsvg_space *space, enlsvg_site sites[2]);

#endif
