/* Exact geometry on points of the grid, in steps of 1/256 cell, measured from the map's top-left
 * corner. y grows downward, so a positive cross product is a turn to the right on the screen. */
#ifndef ENLSVG_FORMAT_GEOMETRY_H
#define ENLSVG_FORMAT_GEOMETRY_H

#include "format/inlining.h"

#include <stdbool.h>
#include <stdint.h>

#if defined(__SSE2__) || defined(_M_X64)
#include <emmintrin.h>
#endif

enum {
    ENLSVG_CELL_SHIFT = 8,
    ENLSVG_CELL = 1 << ENLSVG_CELL_SHIFT,
    ENLSVG_COST_SHIFT = 25, /* Costs are in 2^-25 of a step, so 2^-33 of a cell. */
    ENLSVG_COST_TIE = 256   /* Equal lengths can differ by this much, as each step is rounded. */
};

/* Two of these add up without wrapping. */
#define ENLSVG_INFINITE ((uint64_t)INT64_MAX)

typedef struct enlsvg_vec {
    int32_t x, y;
} enlsvg_vec;

typedef struct enlsvg_edge {
    enlsvg_vec from, to;
} enlsvg_edge;

static inline enlsvg_vec enlsvg_vec_of(int32_t x, int32_t y)
{
    const enlsvg_vec vec = {x, y};
    return vec;
}

static ENLSVG_INLINE enlsvg_vec enlsvg_minus(enlsvg_vec a, enlsvg_vec b)
{
    return enlsvg_vec_of(a.x - b.x, a.y - b.y);
}

static inline bool enlsvg_same(enlsvg_vec a, enlsvg_vec b)
{
    return a.x == b.x && a.y == b.y;
}

static ENLSVG_INLINE int64_t enlsvg_cross(enlsvg_vec a, enlsvg_vec b)
{
    return (int64_t)a.x * b.y - (int64_t)a.y * b.x;
}

static ENLSVG_INLINE int64_t enlsvg_dot(enlsvg_vec a, enlsvg_vec b)
{
    return (int64_t)a.x * b.x + (int64_t)a.y * b.y;
}

/* Positive if `point` is to the right of the line from `from` to `to`. */
static inline int64_t enlsvg_side(enlsvg_vec from, enlsvg_vec to, enlsvg_vec point)
{
    return enlsvg_cross(enlsvg_minus(to, from), enlsvg_minus(point, from));
}

static inline int32_t enlsvg_least(int32_t a, int32_t b)
{
    return a < b ? a : b;
}

static inline int32_t enlsvg_most(int32_t a, int32_t b)
{
    return a > b ? a : b;
}

/* sqrt(square) * 2^25 to within 1, for a square under 2^48. The instruction is named outright
 * because sqrt() would need the maths library. */
static inline int64_t enlsvg_rough_root(int64_t square)
{
#if defined(__SSE2__) || defined(_M_X64)
    const __m128d value = _mm_set_sd((double)square);
    return (int64_t)(_mm_cvtsd_f64(_mm_sqrt_sd(value, value)) * (1 << ENLSVG_COST_SHIFT));
#elif defined(__GNUC__) && defined(__aarch64__) && defined(__ARM_FP)
    double root = (double)square;
    __asm__("fsqrt %d0, %d0" : "+w"(root));
    return (int64_t)(root * (1 << ENLSVG_COST_SHIFT));
#elif defined(__GNUC__) && defined(__arm__) && defined(__ARM_FP) && (__ARM_FP & 8)
    double root = (double)square;
    __asm__("vsqrt.f64 %P0, %P0" : "+w"(root));
    return (int64_t)(root * (1 << ENLSVG_COST_SHIFT));
#elif defined(__wasm__)
    return (int64_t)(__builtin_sqrt((double)square) * (1 << ENLSVG_COST_SHIFT));
#else
    uint64_t digits = (uint64_t)square << 16, root = 0, rest = 0;
    for (int32_t bit = 0; bit < 24 + ENLSVG_COST_SHIFT; bit++, digits <<= 2) {
        const uint64_t trial = root << 2 | 1;
        rest = rest << 2 | digits >> 62;
        root = root << 1 | (rest >= trial);
        rest -= rest >= trial ? trial : 0;
    }
    return (int64_t)root;
#endif
}

/* As above, rounded to the nearest. The last bit is settled in integers, so no compiler flag or
 * rounding mode changes it. The difference is small, so wrapping is harmless. */
static inline uint64_t enlsvg_root(int64_t square)
{
    const int64_t root = enlsvg_rough_root(square);
    const int64_t excess =
        (int64_t)(((uint64_t)square << 2 * ENLSVG_COST_SHIFT) - (uint64_t)root * (uint64_t)root);
    return (uint64_t)(root + (excess > root));
}

/* A step's length. */
static inline uint64_t enlsvg_cost(enlsvg_vec step)
{
    return enlsvg_root(enlsvg_dot(step, step));
}

/* Whether `point` is between two rays, or on one. */
static inline bool enlsvg_is_between(enlsvg_vec left, enlsvg_vec point, enlsvg_vec right)
{
    return enlsvg_cross(left, point) >= 0 && enlsvg_cross(point, right) >= 0;
}

/* An obstacle about a corner: all that lies clockwise from the heading `first` to the heading
 * `last`, which is at most half a turn. */
typedef struct enlsvg_walls {
    enlsvg_vec first, last;
} enlsvg_walls;

/* A quadrant about a point: bit 0 is set toward +x, and bit 1 toward +y. Its opposite is q ^ 3. */
static inline enlsvg_walls enlsvg_walls_of_quadrant(uint32_t quadrant)
{
    static const enlsvg_walls walls[4] = {
        {{-1, 0}, {0, -1}}, {{0, -1}, {1, 0}}, {{0, 1}, {-1, 0}}, {{1, 0}, {0, 1}}};
    return walls[quadrant];
}

enum { ENLSVG_NOT_GRAZED = 2 };

/* 0 if a line through a corner has the obstacle on its left, 1 if on its right, or
 * ENLSVG_NOT_GRAZED. A line can lie along both walls only if they are straight. */
static inline uint32_t enlsvg_hand(enlsvg_vec heading, enlsvg_walls walls)
{
    const int64_t first = enlsvg_cross(heading, walls.first);
    const int64_t last = enlsvg_cross(heading, walls.last);
    if ((first | last) == 0)
        return enlsvg_dot(heading, walls.first) > 0;
    const uint32_t is_right = (first | last) >= 0, is_left = (-first | -last) >= 0;
    return ENLSVG_NOT_GRAZED - is_right - 2 * is_left;
}

/* Mirrors an arrival so that, for either hand, an exit is taut if enlsvg_cross(bound, exit) >= 0.
 */
static inline enlsvg_vec enlsvg_taut_bound(enlsvg_vec heading, uint32_t hand)
{
    const int32_t sign = (int32_t)(2 * hand) - 1;
    return enlsvg_vec_of(heading.x * sign, heading.y * sign);
}

#endif
