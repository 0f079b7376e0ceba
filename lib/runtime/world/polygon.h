/* Simple polygons as a caller gives them, finer than the grid. */
#ifndef ENLSVG_RUNTIME_WORLD_POLYGON_H
#define ENLSVG_RUNTIME_WORLD_POLYGON_H

#include "format/saved_set.h"
#include "lib/runtime/base/units.h"

enum { ENLSVG_SUBUNITS = 1 << ENLSVG_SUBUNIT_SHIFT };

typedef struct enlsvg_polygon {
    const enlsvg_given_point *corners;
    uint32_t count;
} enlsvg_polygon;

/* From one corner to another, in subunits. */
static inline enlsvg_far_vec enlsvg_given_step(enlsvg_given_point from, enlsvg_given_point to)
{
    const enlsvg_far_vec step = {
        (int64_t)(to.at.x - from.at.x) * ENLSVG_SUBUNITS + to.rest_x - from.rest_x,
        (int64_t)(to.at.y - from.at.y) * ENLSVG_SUBUNITS + to.rest_y - from.rest_y};
    return step;
}

/* Rounds points in the caller's units, and leaves out those that make no corner. `corners` has room
 * for `capacity`. ENLSVG_FULL if that is too few; ENLSVG_BAD_SHAPE unless the polygon is simple. */
enlsvg_status enlsvg_take_polygon(const enlsvg_units *units, const enlsvg_point *points,
                                  size_t count, enlsvg_given_point *corners, uint32_t capacity,
                                  enlsvg_polygon *polygon);

enlsvg_point enlsvg_give_corner(const enlsvg_units *units, enlsvg_given_point corner);

/* Whether enlsvg_take_polygon() could have made it, on a map of this extent. */
bool enlsvg_is_good_polygon(enlsvg_polygon polygon, enlsvg_vec extent);

/* Whether a good polygon has its inside on the right of its sides. */
bool enlsvg_is_clockwise(enlsvg_polygon polygon);

#endif
