/* Rounded arithmetic on the vectors of a crowd, in the units of format/saved_crowd.h. */
#ifndef ENLSVG_RUNTIME_CROWD_VECTORS_H
#define ENLSVG_RUNTIME_CROWD_VECTORS_H

#include "format/saved_crowd.h"
#include "lib/runtime/base/arithmetic.h"

static inline enlsvg_vec enlsvg_vec_sum(enlsvg_vec a, enlsvg_vec b)
{
    return enlsvg_vec_of(a.x + b.x, a.y + b.y);
}

static inline bool enlsvg_is_zero(enlsvg_vec vec)
{
    return (vec.x | vec.y) == 0;
}

/* Rounded down, and right to 23 bits. */
static inline int32_t enlsvg_whole_root(int64_t square)
{
    return (int32_t)(square >> 48 == 0 ? enlsvg_root(square) >> ENLSVG_COST_SHIFT
                                       : enlsvg_root(square >> 16) >> (ENLSVG_COST_SHIFT - 8));
}

static inline int32_t enlsvg_norm(enlsvg_vec vec)
{
    return enlsvg_whole_root(enlsvg_dot(vec, vec));
}

static inline bool enlsvg_is_nearer(enlsvg_vec a, enlsvg_vec b, int32_t distance)
{
    return enlsvg_square_distance(a, b) < (int64_t)distance * distance;
}

/* `vec` times part / whole. Neither of its coordinates may be much over `whole`. */
static inline enlsvg_vec enlsvg_resized(enlsvg_vec vec, int32_t part, int32_t whole)
{
    const int64_t one = (int64_t)1 << 30, factor = part * one / whole;
    return enlsvg_vec_of((int32_t)((vec.x * factor + (vec.x < 0 ? -one : one) / 2) / one),
                         (int32_t)((vec.y * factor + (vec.y < 0 ? -one : one) / 2) / one));
}

/* Zero for a vector that is. */
static inline enlsvg_vec enlsvg_direction_along(enlsvg_vec vec)
{
    const enlsvg_vec longer =
        enlsvg_dot(vec, vec) < 1 << 20 ? enlsvg_vec_of(vec.x * 1024, vec.y * 1024) : vec;
    return enlsvg_resized(longer, ENLSVG_WHOLE, enlsvg_norm(longer) + 1);
}

static inline enlsvg_vec enlsvg_capped(enlsvg_vec vec, int32_t most)
{
    return enlsvg_dot(vec, vec) <= (int64_t)most * most
               ? vec
               : enlsvg_resized(vec, most, enlsvg_most(enlsvg_norm(vec), 1));
}

static inline int32_t enlsvg_share(int32_t value, int32_t share)
{
    return (int32_t)((int64_t)value * share / ENLSVG_WHOLE);
}

/* A direction times a length, or a vector times a share. */
static inline enlsvg_vec enlsvg_times(enlsvg_vec vec, int32_t factor)
{
    return enlsvg_vec_of(enlsvg_share(vec.x, factor), enlsvg_share(vec.y, factor));
}

static inline int32_t enlsvg_along(enlsvg_vec vec, enlsvg_vec direction)
{
    return (int32_t)(enlsvg_dot(vec, direction) / ENLSVG_WHOLE);
}

static inline int32_t enlsvg_clamped(int64_t value, int32_t least, int32_t most)
{
    return value < least ? least : value > most ? most : (int32_t)value;
}

static inline uint32_t enlsvg_mix(uint32_t bits)
{
    bits *= 0x9E3779B1U;
    bits = (bits ^ bits >> 15) * 0x85EBCA6BU;
    return bits ^ bits >> 16;
}

static inline enlsvg_vec enlsvg_off_grid(enlsvg_vec point)
{
    return enlsvg_vec_of(point.x * ENLSVG_SUBSTEPS, point.y * ENLSVG_SUBSTEPS);
}

/* The nearest point of the grid to a position on the map. */
static inline enlsvg_vec enlsvg_on_grid(enlsvg_vec position)
{
    return enlsvg_vec_of((position.x + ENLSVG_SUBSTEPS / 2) / ENLSVG_SUBSTEPS,
                         (position.y + ENLSVG_SUBSTEPS / 2) / ENLSVG_SUBSTEPS);
}

#endif
