/* Exact arithmetic beyond that of format/geometry.h. */
#ifndef ENLSVG_RUNTIME_BASE_ARITHMETIC_H
#define ENLSVG_RUNTIME_BASE_ARITHMETIC_H

#include "format/geometry.h"

static inline int32_t enlsvg_sign(int32_t value)
{
    return (value > 0) - (value < 0);
}

static inline int64_t enlsvg_magnitude(int64_t value)
{
    return value < 0 ? -value : value;
}

static inline uint32_t enlsvg_larger(uint32_t count, uint32_t other)
{
    return count > other ? count : other;
}

static inline uint64_t enlsvg_cheaper(uint64_t cost, uint64_t other)
{
    return cost < other ? cost : other;
}

static inline uint64_t enlsvg_dearer(uint64_t cost, uint64_t other)
{
    return cost > other ? cost : other;
}

static inline uint64_t enlsvg_distance(enlsvg_vec a, enlsvg_vec b)
{
    return enlsvg_cost(enlsvg_minus(a, b));
}

static inline int32_t enlsvg_longer_side(enlsvg_vec vec)
{
    return enlsvg_most(enlsvg_most(vec.x, -vec.x), enlsvg_most(vec.y, -vec.y));
}

static inline int64_t enlsvg_square_distance(enlsvg_vec a, enlsvg_vec b)
{
    return enlsvg_dot(enlsvg_minus(a, b), enlsvg_minus(a, b));
}

/* A quarter turn to the right, so from along a wall to its free side. */
static inline enlsvg_vec enlsvg_right_of(enlsvg_vec vec)
{
    return enlsvg_vec_of(-vec.y, vec.x);
}

/* The order that settles ties: by y, then x. */
static inline bool enlsvg_comes_before(enlsvg_vec a, enlsvg_vec b)
{
    return a.y != b.y ? a.y < b.y : a.x < b.x;
}

/* The place of the lowest bit of a word that is not 0. */
static inline uint32_t enlsvg_lowest_bit(uint64_t word)
{
#if defined(__GNUC__) && (defined(__x86_64__) || defined(__aarch64__) || defined(__wasm__))
    return (uint32_t)__builtin_ctzll(word);
#else
    uint32_t bit = 0;
    for (uint32_t half = 32; half > 0; half /= 2)
        bit += word >> bit << (64 - half) == 0 ? half : 0;
    return bit;
#endif
}

/* value * part / whole, rounded down. `part` and `whole` are under 2^55, and the result fits. */
uint64_t enlsvg_scale(uint64_t value, uint64_t part, uint64_t whole);

enum { ENLSVG_UNIT_BITS = 30 };

/* The direction of a vector that is not zero, as one that is 2^ENLSVG_UNIT_BITS long. */
enlsvg_vec enlsvg_direction_of(enlsvg_vec vec);

#endif
