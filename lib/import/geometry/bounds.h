/* Boxes along the axes. */
#ifndef ENLSVG_IMPORT_BOUNDS_H
#define ENLSVG_IMPORT_BOUNDS_H

#include "enlsvg.h"

#include <math.h>
#include <stdbool.h>

/* An overlap thinner than this is the noise of arithmetic. */
#define SHAPE_MARGIN 1e-6

typedef struct bounding_box {
    enlsvg_point low, high;
} bounding_box;

/* Inside out, so that the first point sets them. */
#define BOUNDS_EMPTY ((bounding_box){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}})

#define BOUNDS_UNLIMITED ((bounding_box){{-INFINITY, -INFINITY}, {INFINITY, INFINITY}})

static inline void bounds_widen(bounding_box *bounds, enlsvg_point point)
{
    bounds->low = (enlsvg_point){fmin(bounds->low.x, point.x), fmin(bounds->low.y, point.y)};
    bounds->high = (enlsvg_point){fmax(bounds->high.x, point.x), fmax(bounds->high.y, point.y)};
}

static inline bounding_box bounds_common(bounding_box a, bounding_box b)
{
    return (bounding_box){{fmax(a.low.x, b.low.x), fmax(a.low.y, b.low.y)},
                          {fmin(a.high.x, b.high.x), fmin(a.high.y, b.high.y)}};
}

/* Allows for the noise of arithmetic. */
static inline bool bounds_hold(bounding_box outer, bounding_box inner)
{
    return inner.low.x >= outer.low.x - SHAPE_MARGIN && inner.low.y >= outer.low.y - SHAPE_MARGIN &&
           inner.high.x <= outer.high.x + SHAPE_MARGIN &&
           inner.high.y <= outer.high.y + SHAPE_MARGIN;
}

#endif
