/* Where a path can be. One that passes its straight length by no more than some slack stays in an
 * ellipse with its ends as foci; its bounds are the rectangle round that. */
#ifndef ENLSVG_RUNTIME_MESH_SEARCH_BOUNDS_H
#define ENLSVG_RUNTIME_MESH_SEARCH_BOUNDS_H

#include "format/geometry.h"

/* Distances are multiplied by the length of the axis, which saves dividing. */
typedef struct enlsvg_search_bounds {
    int64_t axis_x, axis_y; /* From the eye to the target. */
    int64_t aside, behind, ahead;
} enlsvg_search_bounds;

/* `straight` is the cost of `axis`. With a slack of ENLSVG_INFINITE they hold everything. */
void enlsvg_bound_by_slack(enlsvg_search_bounds *bounds, enlsvg_vec axis, uint64_t straight,
                           uint64_t slack);

/* The square that a walk of this cost from the eye cannot leave. */
void enlsvg_bound_by_reach(enlsvg_search_bounds *bounds, uint64_t cost);

/* The slack of bounds that reach `width` steps to either side; never 0. */
uint64_t enlsvg_slack_for(uint32_t width, uint64_t straight);

/* A bit for each side of the bounds that a point, given from the eye, lies beyond. An edge whose
 * ends share a bit is wholly outside. */
static inline uint32_t enlsvg_outside(const enlsvg_search_bounds *bounds, enlsvg_vec point)
{
    const int64_t across = bounds->axis_x * point.y - bounds->axis_y * point.x;
    const int64_t along = bounds->axis_x * point.x + bounds->axis_y * point.y;
    return (uint32_t)((uint64_t)(bounds->aside - across) >> 63) +
           2 * (uint32_t)((uint64_t)(bounds->aside + across) >> 63) +
           4 * (uint32_t)((uint64_t)(bounds->ahead - along) >> 63) +
           8 * (uint32_t)((uint64_t)(bounds->behind + along) >> 63);
}

#endif
