/* Writes the points at which a path really turns. */
#ifndef ENLSVG_RUNTIME_ROUTE_WAYPOINTS_H
#define ENLSVG_RUNTIME_ROUTE_WAYPOINTS_H

#include "lib/runtime/base/trail.h"
#include "lib/runtime/base/units.h"

/* For a trail with no link. Writes the points that fit, both ends included, and returns their
 * number.
 */
size_t enlsvg_write_waypoints(const enlsvg_units *units, enlsvg_vec start,
                              const enlsvg_trail *trail, enlsvg_vec goal, enlsvg_point *points,
                              size_t capacity);

#endif
