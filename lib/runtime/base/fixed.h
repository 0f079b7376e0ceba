/* Points and steps between those of the grid, in fixed point as costs are. */
#ifndef ENLSVG_RUNTIME_BASE_FIXED_H
#define ENLSVG_RUNTIME_BASE_FIXED_H

#include "lib/runtime/base/units.h"

#define ENLSVG_FIXED_ONE ((int64_t)1 << ENLSVG_COST_SHIFT)

typedef struct enlsvg_fixed {
    int64_t x, y;
} enlsvg_fixed;

static inline enlsvg_fixed enlsvg_fixed_of(enlsvg_vec vec)
{
    const enlsvg_fixed fixed = {vec.x * ENLSVG_FIXED_ONE, vec.y * ENLSVG_FIXED_ONE};
    return fixed;
}

/* Rounds toward zero. */
static inline enlsvg_vec enlsvg_vec_under(enlsvg_fixed fixed)
{
    return enlsvg_vec_of((int32_t)(fixed.x / ENLSVG_FIXED_ONE),
                         (int32_t)(fixed.y / ENLSVG_FIXED_ONE));
}

static inline enlsvg_fixed enlsvg_fixed_plus(enlsvg_fixed a, enlsvg_fixed b)
{
    const enlsvg_fixed sum = {a.x + b.x, a.y + b.y};
    return sum;
}

static inline enlsvg_fixed enlsvg_fixed_minus(enlsvg_fixed a, enlsvg_fixed b)
{
    const enlsvg_fixed difference = {a.x - b.x, a.y - b.y};
    return difference;
}

/* Positive if `point` is to the right of the line from `from` along `heading`. The sign is exact.
 */
int64_t enlsvg_fixed_side(enlsvg_vec from, enlsvg_vec heading, enlsvg_fixed point);

/* A step's direction, 2^28 to 2^29 long on its longer axis; or zero. Exact for a step of the grid.
 */
enlsvg_vec enlsvg_heading_of(enlsvg_fixed step);

/* As enlsvg_cost() for a step of the grid, and otherwise right to a part in four million. */
int64_t enlsvg_fixed_length(enlsvg_fixed step);

/* How far `point` lies from `from` along a direction from enlsvg_direction_of(). */
int64_t enlsvg_fixed_along(enlsvg_vec from, enlsvg_vec direction, enlsvg_fixed point);

/* Moves a point by `length` in such a direction. */
enlsvg_fixed enlsvg_fixed_shift(enlsvg_fixed point, enlsvg_vec direction, int64_t length);

/* In the caller's units. False for what is not a number or is over ENLSVG_FAR_TILES cells away. */
bool enlsvg_take_fixed(const enlsvg_units *units, enlsvg_conversion conversion, enlsvg_point value,
                       enlsvg_fixed *fixed);
enlsvg_point enlsvg_give_fixed(const enlsvg_units *units, enlsvg_fixed point);
enlsvg_point enlsvg_give_step(const enlsvg_units *units, enlsvg_fixed step);

/* False for NaN and below zero. No path is as long as what stands for infinity. */
bool enlsvg_take_cost(const enlsvg_units *units, double length, int64_t *cost);

#endif
