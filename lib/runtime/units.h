/* Between the caller's doubles and the integers in which all the work is done. Every step is exact
 * or rounds once, so the bits do not depend on the compiler. */
#ifndef ENLSVG_RUNTIME_UNITS_H
#define ENLSVG_RUNTIME_UNITS_H

#include "lib/runtime/map.h"

#include <string.h>

enum { ENLSVG_FAR_TILES = 1000000 };

/* False unless the coordinate is within `margin` tiles of [first, first + tiles]. */
static inline bool enlsvg_to_units(double value, int32_t first, uint32_t tiles, int32_t margin,
                                   int32_t *units)
{
    if (!enlsvg_is_below(value, 32))
        return false;
    const int64_t halves = (int64_t)(value * (2 * ENLSVG_TILE));
    const int64_t rounded = (halves + (halves < 0 ? -1 : 1)) / 2 - (int64_t)first * ENLSVG_TILE;
    if (rounded < -(int64_t)margin * ENLSVG_TILE ||
        rounded > ((int64_t)tiles + margin) * ENLSVG_TILE)
        return false;
    *units = (int32_t)rounded;
    return true;
}

static inline bool enlsvg_to_vec(const enlsvg_meta *meta, enlsvg_point point, int32_t margin,
                                 enlsvg_vec *vec)
{
    return enlsvg_to_units(point.x, meta->min_x, meta->width, margin, &vec->x) &&
           enlsvg_to_units(point.y, meta->min_y, meta->height, margin, &vec->y);
}

static inline enlsvg_point enlsvg_to_point(const enlsvg_meta *meta, enlsvg_vec vec)
{
    const double unit = 1 / (double)ENLSVG_TILE;
    const enlsvg_point point = {meta->min_x + vec.x * unit, meta->min_y + vec.y * unit};
    return point;
}

static inline double enlsvg_to_length(uint64_t cost)
{
    return (double)(int64_t)cost / (double)((int64_t)ENLSVG_TILE << ENLSVG_COST_SHIFT);
}

#endif
