/* Puts a polygon on the grid. */
#ifndef ENLSVG_RUNTIME_WORLD_ROUNDING_H
#define ENLSVG_RUNTIME_WORLD_ROUNDING_H

#include "lib/runtime/world/outline.h"
#include "lib/runtime/world/polygon.h"

/* A square that reaches two units: more than rounding moves any two outlines apart. */
const enlsvg_body *enlsvg_margin_body(void);

/* `points` has room for the polygon's corners, and the ring lies there. */

/* For an obstacle, which must still touch all that it touched. `agent` may have no corners. */
enlsvg_grid_ring enlsvg_round_obstacle(enlsvg_polygon polygon, bool is_on_slant,
                                       const enlsvg_body *agent, enlsvg_vec *points);

/* For a dig: to the nearest grid points, but never so thin that it is lost. */
enlsvg_grid_ring enlsvg_round_dig(enlsvg_polygon polygon, enlsvg_vec *points);

#endif
