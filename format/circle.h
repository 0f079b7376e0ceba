/* Exact tests whose products pass 64 bits. */
#ifndef ENLSVG_FORMAT_CIRCLE_H
#define ENLSVG_FORMAT_CIRCLE_H

#include "format/geometry.h"

/* A signed integer of 128 bits. */
typedef struct enlsvg_wide {
    uint64_t high, low;
} enlsvg_wide;

/* sum + a * b. */
static inline enlsvg_wide enlsvg_add_product(enlsvg_wide sum, int64_t a, int64_t b)
{
    const uint64_t x = (uint64_t)a, y = (uint64_t)b;
    const uint64_t lows = (x & UINT32_MAX) * (y & UINT32_MAX);
    const uint64_t first = (x >> 32) * (y & UINT32_MAX) + (lows >> 32);
    const uint64_t second = (x & UINT32_MAX) * (y >> 32) + (first & UINT32_MAX);
    sum.low += x * y;
    sum.high += (x >> 32) * (y >> 32) + (first >> 32) + (second >> 32) + (sum.low < x * y);
    sum.high -= (a < 0 ? y : 0) + (b < 0 ? x : 0);
    return sum;
}

/* -1, 0 or 1. */
static inline int32_t enlsvg_sign_of_wide(enlsvg_wide value)
{
    return value.high >> 63 != 0 ? -1 : (value.high | value.low) != 0;
}

/* Positive if `point` is inside the circle through a clockwise triangle, and 0 if it is on it.
 * The points are within 2^30 of each other. */
static inline int64_t enlsvg_in_circle(enlsvg_vec a, enlsvg_vec b, enlsvg_vec c, enlsvg_vec point)
{
    a = enlsvg_minus(a, point);
    b = enlsvg_minus(b, point);
    c = enlsvg_minus(c, point);
    const int64_t lifts[3] = {enlsvg_dot(a, a), enlsvg_dot(b, b), enlsvg_dot(c, c)};
    const int64_t areas[3] = {enlsvg_cross(b, c), enlsvg_cross(c, a), enlsvg_cross(a, b)};
    if ((lifts[0] | lifts[1] | lifts[2]) >> 30 == 0) /* No area is larger than the largest lift. */
        return lifts[0] * areas[0] + lifts[1] * areas[1] + lifts[2] * areas[2];
    enlsvg_wide sum = {0, 0};
    for (uint32_t index = 0; index < 3; index++)
        sum = enlsvg_add_product(sum, lifts[index], areas[index]);
    return enlsvg_sign_of_wide(sum);
}

#endif
