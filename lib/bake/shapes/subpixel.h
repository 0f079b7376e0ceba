/* Exact geometry on points held to 1/4096 of a step, as shapes are until they are rounded.
 * Coordinates are under 2^41 in size. Doubles only ever guess; integers decide. */
#ifndef ENLSVG_BAKE_SUBPIXEL_H
#define ENLSVG_BAKE_SUBPIXEL_H

#include "format/geometry.h"

enum {
    ENLSVG_SUBPIXEL_SHIFT = 12,
    ENLSVG_SUBPIXELS = 1 << ENLSVG_SUBPIXEL_SHIFT,
    ENLSVG_SUBPIXEL_SLACK = 4 /* What was drawn in one place may be held this far apart. */
};

/* Makes any coordinate positive, and is a whole number of steps. */
#define ENLSVG_SUBPIXEL_BIAS (INT64_C(1) << 42)

typedef struct enlsvg_subpixel {
    int64_t x, y;
} enlsvg_subpixel;

static inline enlsvg_subpixel enlsvg_subpixel_of(enlsvg_vec point)
{
    return (enlsvg_subpixel){(int64_t)point.x * ENLSVG_SUBPIXELS,
                             (int64_t)point.y * ENLSVG_SUBPIXELS};
}

static inline enlsvg_subpixel enlsvg_subpixel_minus(enlsvg_subpixel a, enlsvg_subpixel b)
{
    return (enlsvg_subpixel){a.x - b.x, a.y - b.y};
}

static inline bool enlsvg_subpixel_same(enlsvg_subpixel a, enlsvg_subpixel b)
{
    return a.x == b.x && a.y == b.y;
}

static inline int64_t enlsvg_size_of(int64_t value)
{
    return value < 0 ? -value : value;
}

/* Halves go up. */
static inline int32_t enlsvg_nearest_step(int64_t subpixel)
{
    return (int32_t)(((subpixel + ENLSVG_SUBPIXEL_BIAS + ENLSVG_SUBPIXELS / 2) >>
                      ENLSVG_SUBPIXEL_SHIFT) -
                     (ENLSVG_SUBPIXEL_BIAS >> ENLSVG_SUBPIXEL_SHIFT));
}

static inline enlsvg_vec enlsvg_rounded(enlsvg_subpixel point)
{
    return enlsvg_vec_of(enlsvg_nearest_step(point.x), enlsvg_nearest_step(point.y));
}

static inline bool enlsvg_is_on_grid(enlsvg_subpixel point)
{
    return point.x % ENLSVG_SUBPIXELS == 0 && point.y % ENLSVG_SUBPIXELS == 0;
}

/* The cross product, held to 2^60 in size. The guess is within 2^33, so it tells whether the low 64
 * bits are all of it. */
static inline int64_t enlsvg_subpixel_cross(enlsvg_subpixel a, enlsvg_subpixel b)
{
    const int64_t most = INT64_C(1) << 60;
    const double guess = (double)a.x * (double)b.y - (double)a.y * (double)b.x;
    if (guess > 0x1p62 || guess < -0x1p62)
        return guess > 0 ? most : -most;
    const int64_t cross = (int64_t)((uint64_t)a.x * (uint64_t)b.y - (uint64_t)a.y * (uint64_t)b.x);
    return cross > most ? most : cross < -most ? -most : cross;
}

/* Positive if `point` is to the right of the line from `from` to `to`. */
static inline int64_t enlsvg_subpixel_side(enlsvg_subpixel from, enlsvg_subpixel to,
                                           enlsvg_subpixel point)
{
    return enlsvg_subpixel_cross(enlsvg_subpixel_minus(to, from),
                                 enlsvg_subpixel_minus(point, from));
}

/* Whether the line from `from` to `to` was not drawn through `point`. */
static inline bool enlsvg_misses(enlsvg_subpixel from, enlsvg_subpixel to, enlsvg_subpixel point)
{
    return enlsvg_size_of(enlsvg_subpixel_side(from, to, point)) >
           ENLSVG_SUBPIXEL_SLACK * (enlsvg_size_of(to.x - from.x) + enlsvg_size_of(to.y - from.y));
}

/* Where the segment from `a` to `b` meets the line through `c` and `d`, which it must do at just
 * one point. Each coordinate is rounded down. */
enlsvg_subpixel enlsvg_intersection(enlsvg_subpixel a, enlsvg_subpixel b, enlsvg_subpixel c,
                                    enlsvg_subpixel d);

#endif
