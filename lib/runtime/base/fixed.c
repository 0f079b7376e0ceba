#include "lib/runtime/base/fixed.h"

#define ENLSVG_FIXED_CELL (ENLSVG_FIXED_ONE * ENLSVG_CELL)

enum { ENLSVG_HEADING_BITS = 29, ENLSVG_ROOT_BITS = 23 };

/* Beyond 2^32 the whole steps settle the sign, so they are capped to leave room for the rest. */
int64_t enlsvg_fixed_side(enlsvg_vec from, enlsvg_vec heading, enlsvg_fixed point)
{
    const enlsvg_vec whole = enlsvg_vec_under(point);
    const enlsvg_vec part = {(int32_t)(point.x % ENLSVG_FIXED_ONE),
                             (int32_t)(point.y % ENLSVG_FIXED_ONE)};
    const int64_t side = enlsvg_cross(heading, enlsvg_minus(whole, from));
    return enlsvg_magnitude(side) >> 32 != 0
               ? side
               : side * ENLSVG_FIXED_ONE + enlsvg_cross(heading, part);
}

/* Divides a step by the least power of two that brings it under 2^bits, and returns the exponent.
 */
static uint32_t enlsvg_shrink(enlsvg_fixed step, uint32_t bits, enlsvg_vec *vec)
{
    const int64_t x = enlsvg_magnitude(step.x), y = enlsvg_magnitude(step.y);
    uint32_t shift = 0;
    while ((x | y) >> shift >> bits != 0)
        shift++;
    vec->x = (int32_t)(step.x < 0 ? -(x >> shift) : x >> shift);
    vec->y = (int32_t)(step.y < 0 ? -(y >> shift) : y >> shift);
    return shift;
}

enlsvg_vec enlsvg_heading_of(enlsvg_fixed step)
{
    enlsvg_vec heading;
    while ((step.x | step.y) != 0 &&
           (enlsvg_magnitude(step.x) | enlsvg_magnitude(step.y)) >> ENLSVG_HEADING_BITS == 0)
        step = enlsvg_fixed_plus(step, step);
    enlsvg_shrink(step, ENLSVG_HEADING_BITS, &heading);
    return heading;
}

int64_t enlsvg_fixed_length(enlsvg_fixed step)
{
    enlsvg_vec vec;
    const uint32_t shift = enlsvg_shrink(step, ENLSVG_ROOT_BITS, &vec);
    const uint64_t cost = enlsvg_cost(vec);
    return (int64_t)(shift >= ENLSVG_COST_SHIFT
                         ? cost << (shift - ENLSVG_COST_SHIFT)
                         : ((2 * cost >> (ENLSVG_COST_SHIFT - shift)) + 1) / 2);
}

static int64_t enlsvg_fixed_times(int64_t value, int32_t share)
{
    const int64_t one = (int64_t)1 << ENLSVG_UNIT_BITS;
    return value / one * share + value % one * share / one;
}

int64_t enlsvg_fixed_along(enlsvg_vec from, enlsvg_vec direction, enlsvg_fixed point)
{
    const enlsvg_fixed offset = enlsvg_fixed_minus(point, enlsvg_fixed_of(from));
    return enlsvg_fixed_times(offset.x, direction.x) + enlsvg_fixed_times(offset.y, direction.y);
}

enlsvg_fixed enlsvg_fixed_shift(enlsvg_fixed point, enlsvg_vec direction, int64_t length)
{
    point.x += enlsvg_fixed_times(length, direction.x);
    point.y += enlsvg_fixed_times(length, direction.y);
    return point;
}

/* The whole cells are taken off first, since a far origin would overflow. Each step is exact. */
static bool enlsvg_to_fixed(double cells, int32_t first, int64_t *fixed)
{
    if (!enlsvg_is_below(cells, 32))
        return false;
    const int64_t whole = (int64_t)cells;
    const int64_t halves = (int64_t)((cells - (double)whole) * (double)(2 * ENLSVG_FIXED_CELL));
    if (enlsvg_magnitude(whole - first) > ENLSVG_FAR_TILES + ENLSVG_SIDE_LIMIT)
        return false;
    *fixed = (whole - first) * ENLSVG_FIXED_CELL + (halves + (halves < 0 ? -1 : 1)) / 2;
    return true;
}

bool enlsvg_take_fixed(const enlsvg_units *units, enlsvg_conversion conversion, enlsvg_point value,
                       enlsvg_fixed *fixed)
{
    const enlsvg_meta *meta = units->meta;
    const int32_t is_point = conversion == ENLSVG_POINT_IN;
    const double cells = enlsvg_power_of_two(meta->cell_shift);
    value = enlsvg_convert(units, conversion, value);
    return enlsvg_to_fixed(value.x * cells, is_point * meta->min_x, &fixed->x) &&
           enlsvg_to_fixed(value.y * cells, is_point * meta->min_y, &fixed->y);
}

/* Far from the origin a double holds less, and the sum would round: twice, on some machines. */
static double enlsvg_from_fixed(int64_t fixed, int32_t first)
{
    if (enlsvg_magnitude(first) >> 19 != 0)
        fixed -= fixed % 4096;
    return first + (double)fixed / (double)ENLSVG_FIXED_CELL;
}

enlsvg_point enlsvg_give_fixed(const enlsvg_units *units, enlsvg_fixed point)
{
    const enlsvg_meta *meta = units->meta;
    const double cell = enlsvg_power_of_two(-meta->cell_shift);
    const enlsvg_point tiles = {enlsvg_from_fixed(point.x, meta->min_x) * cell,
                                enlsvg_from_fixed(point.y, meta->min_y) * cell};
    return enlsvg_convert(units, ENLSVG_POINT_OUT, tiles);
}

enlsvg_point enlsvg_give_step(const enlsvg_units *units, enlsvg_fixed step)
{
    const double cell = enlsvg_power_of_two(-units->meta->cell_shift);
    const enlsvg_point tiles = {enlsvg_from_fixed(step.x, 0) * cell,
                                enlsvg_from_fixed(step.y, 0) * cell};
    return enlsvg_convert(units, ENLSVG_STEP_OUT, tiles);
}

bool enlsvg_take_cost(const enlsvg_units *units, double length, int64_t *cost)
{
    int64_t unused;
    const double cells = enlsvg_take_length(units, length);
    if (!enlsvg_to_reach(cells, &unused))
        return false;
    *cost = enlsvg_is_below(cells, 29) ? (int64_t)(cells * (double)ENLSVG_FIXED_CELL)
                                       : (int64_t)1 << 62;
    return true;
}
