/* Points and steps between those of the grid, in the units of a cost: 2^-25 of the grid's. */
#ifndef ENLSVG_RUNTIME_FINE_H
#define ENLSVG_RUNTIME_FINE_H

#include "enlsvg_move.h"
#include "lib/runtime/units.h"

#define ENLSVG_FINE_UNIT ((int64_t)1 << ENLSVG_COST_SHIFT)

typedef struct enlsvg_fine {
    int64_t x, y;
} enlsvg_fine;

static inline enlsvg_fine enlsvg_fine_of(enlsvg_vec vec)
{
    const enlsvg_fine fine = {vec.x * ENLSVG_FINE_UNIT, vec.y * ENLSVG_FINE_UNIT};
    return fine;
}

/* Rounds toward zero. */
static inline enlsvg_vec enlsvg_vec_under(enlsvg_fine fine)
{
    return enlsvg_vec_of((int32_t)(fine.x / ENLSVG_FINE_UNIT),
                         (int32_t)(fine.y / ENLSVG_FINE_UNIT));
}

static inline enlsvg_fine enlsvg_fine_plus(enlsvg_fine a, enlsvg_fine b)
{
    const enlsvg_fine sum = {a.x + b.x, a.y + b.y};
    return sum;
}

static inline enlsvg_fine enlsvg_fine_minus(enlsvg_fine a, enlsvg_fine b)
{
    const enlsvg_fine difference = {a.x - b.x, a.y - b.y};
    return difference;
}

static inline int64_t enlsvg_size_of(int64_t value)
{
    return value < 0 ? -value : value;
}

/* Positive if `point` is to the right of the line from `from` along `heading`. The sign is exact.
 */
int64_t enlsvg_fine_side(enlsvg_vec from, enlsvg_vec heading, enlsvg_fine point);

/* A step's direction, 2^28 to 2^29 long on its longer axis; or zero. Exact for a step of the grid.
 */
enlsvg_vec enlsvg_heading_of(enlsvg_fine step);

/* As enlsvg_cost() for a step of the grid, and otherwise right to a part in four million. */
int64_t enlsvg_fine_length(enlsvg_fine step);

/* How far `point` lies from `from` along a direction from enlsvg_direction_of(). */
int64_t enlsvg_fine_along(enlsvg_vec from, enlsvg_vec direction, enlsvg_fine point);

/* Moves a point by `length` in such a direction. */
enlsvg_fine enlsvg_fine_shift(enlsvg_fine point, enlsvg_vec direction, int64_t length);

/* In the query's units. False for what is not a number or is over ENLSVG_FAR_TILES cells away. */
bool enlsvg_take_fine(const enlsvg_query *query, enlsvg_conversion conversion, enlsvg_point value,
                      enlsvg_fine *fine);
enlsvg_point enlsvg_give_fine(const enlsvg_query *query, enlsvg_fine point);

/* False for NaN and below zero. No path is as long as what stands for infinity. */
bool enlsvg_take_cost(const enlsvg_query *query, double length, int64_t *cost);

#endif
