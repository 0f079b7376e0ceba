/* Upright rectangles on the grid, borders included. */
#ifndef ENLSVG_RUNTIME_CDT_BOUNDS_H
#define ENLSVG_RUNTIME_CDT_BOUNDS_H

#include "lib/runtime/base/arithmetic.h"

typedef struct enlsvg_bounds {
    enlsvg_vec least, most;
} enlsvg_bounds;

static inline enlsvg_bounds enlsvg_no_bounds(void)
{
    const enlsvg_bounds bounds = {{INT32_MAX, INT32_MAX}, {INT32_MIN, INT32_MIN}};
    return bounds;
}

static inline enlsvg_bounds enlsvg_bounds_of(enlsvg_vec a, enlsvg_vec b)
{
    const enlsvg_bounds bounds = {{enlsvg_least(a.x, b.x), enlsvg_least(a.y, b.y)},
                                  {enlsvg_most(a.x, b.x), enlsvg_most(a.y, b.y)}};
    return bounds;
}

static inline enlsvg_bounds enlsvg_widened(enlsvg_bounds bounds, int32_t margin)
{
    const enlsvg_bounds wider = {{bounds.least.x - margin, bounds.least.y - margin},
                                 {bounds.most.x + margin, bounds.most.y + margin}};
    return wider;
}

static inline void enlsvg_stretch_bounds(enlsvg_bounds *bounds, enlsvg_vec point)
{
    bounds->least = enlsvg_bounds_of(bounds->least, point).least;
    bounds->most = enlsvg_bounds_of(bounds->most, point).most;
}

static inline bool enlsvg_bounds_touch(enlsvg_bounds one, enlsvg_bounds other)
{
    return (one.least.x <= other.most.x) & (other.least.x <= one.most.x) &
           (one.least.y <= other.most.y) & (other.least.y <= one.most.y);
}

static inline bool enlsvg_bounds_hold(enlsvg_bounds bounds, enlsvg_vec point)
{
    return enlsvg_bounds_touch(bounds, enlsvg_bounds_of(point, point));
}

/* The point of the rectangle that is nearest to `point`. */
static inline enlsvg_vec enlsvg_nearest_within(enlsvg_bounds bounds, enlsvg_vec point)
{
    return enlsvg_vec_of(enlsvg_most(bounds.least.x, enlsvg_least(point.x, bounds.most.x)),
                         enlsvg_most(bounds.least.y, enlsvg_least(point.y, bounds.most.y)));
}

/* |x| + |y|. A point is within d of a line, along both axes, if enlsvg_side() is within d times
 * this of 0. */
static inline int64_t enlsvg_taxicab(enlsvg_vec step)
{
    return enlsvg_magnitude(step.x) + enlsvg_magnitude(step.y);
}

static inline bool enlsvg_are_opposed(int64_t one, int64_t other)
{
    return (one < 0 && other > 0) || (one > 0 && other < 0);
}

#endif
