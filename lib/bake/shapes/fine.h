/* Exact geometry on points held to 1/4096 of a unit, as shapes are until they are rounded.
 * Coordinates are under 2^41 in size. Doubles only ever guess; integers decide. */
#ifndef ENLSVG_BAKE_FINE_H
#define ENLSVG_BAKE_FINE_H

#include "format/geometry.h"

enum {
    ENLSVG_FINE_SHIFT = 12,
    ENLSVG_FINE = 1 << ENLSVG_FINE_SHIFT,
    ENLSVG_FINE_SLACK = 4 /* What was drawn in one place may be this far apart once it is held. */
};

/* Makes any coordinate positive, and is a whole number of units. */
#define ENLSVG_FINE_BIAS (INT64_C(1) << 42)

typedef struct enlsvg_fine {
    int64_t x, y;
} enlsvg_fine;

static inline enlsvg_fine enlsvg_fine_of(enlsvg_vec point)
{
    return (enlsvg_fine){(int64_t)point.x * ENLSVG_FINE, (int64_t)point.y * ENLSVG_FINE};
}

static inline enlsvg_fine enlsvg_fine_minus(enlsvg_fine a, enlsvg_fine b)
{
    return (enlsvg_fine){a.x - b.x, a.y - b.y};
}

static inline bool enlsvg_fine_same(enlsvg_fine a, enlsvg_fine b)
{
    return a.x == b.x && a.y == b.y;
}

static inline int64_t enlsvg_size_of(int64_t value)
{
    return value < 0 ? -value : value;
}

/* Halves go up. */
static inline int32_t enlsvg_nearest_unit(int64_t fine)
{
    return (int32_t)(((fine + ENLSVG_FINE_BIAS + ENLSVG_FINE / 2) >> ENLSVG_FINE_SHIFT) -
                     (ENLSVG_FINE_BIAS >> ENLSVG_FINE_SHIFT));
}

static inline enlsvg_vec enlsvg_rounded(enlsvg_fine point)
{
    return enlsvg_vec_of(enlsvg_nearest_unit(point.x), enlsvg_nearest_unit(point.y));
}

static inline bool enlsvg_is_on_grid(enlsvg_fine point)
{
    return point.x % ENLSVG_FINE == 0 && point.y % ENLSVG_FINE == 0;
}

/* The cross product, held to 2^60 in size. The guess is within 2^33, so it tells whether the low 64
 * bits are all of it. */
static inline int64_t enlsvg_fine_cross(enlsvg_fine a, enlsvg_fine b)
{
    const int64_t most = INT64_C(1) << 60;
    const double guess = (double)a.x * (double)b.y - (double)a.y * (double)b.x;
    if (guess > 0x1p62 || guess < -0x1p62)
        return guess > 0 ? most : -most;
    const int64_t cross = (int64_t)((uint64_t)a.x * (uint64_t)b.y - (uint64_t)a.y * (uint64_t)b.x);
    return cross > most ? most : cross < -most ? -most : cross;
}

/* Positive if `point` is to the right of the line from `from` to `to`. */
static inline int64_t enlsvg_fine_side(enlsvg_fine from, enlsvg_fine to, enlsvg_fine point)
{
    return enlsvg_fine_cross(enlsvg_fine_minus(to, from), enlsvg_fine_minus(point, from));
}

/* Whether the line from `from` to `to` was not drawn through `point`. */
static inline bool enlsvg_misses(enlsvg_fine from, enlsvg_fine to, enlsvg_fine point)
{
    return enlsvg_size_of(enlsvg_fine_side(from, to, point)) >
           ENLSVG_FINE_SLACK * (enlsvg_size_of(to.x - from.x) + enlsvg_size_of(to.y - from.y));
}

/* Where the segment from `a` to `b` meets the line through `c` and `d`, which it must do at just
 * one point. Each coordinate is rounded down. */
enlsvg_fine enlsvg_meeting(enlsvg_fine a, enlsvg_fine b, enlsvg_fine c, enlsvg_fine d);

#endif
