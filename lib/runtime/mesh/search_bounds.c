#include "lib/runtime/mesh/search_bounds.h"

#include <string.h>

/* In steps. The squares below stay under 2^48 with this slack, and no map is much wider. */
enum { ENLSVG_MOST_SLACK = 1 << 22 };

/* Rounds up, by more than the rounding of any path's steps. */
static int64_t enlsvg_units_over(uint64_t cost)
{
    return (int64_t)((cost + (1U << (ENLSVG_COST_SHIFT - 1))) >> ENLSVG_COST_SHIFT) + 1;
}

/* No less than the root, and at most a sixteenth and a step more. Halving a double's bits halves
 * its exponent, which is exact, and much quicker than a true root. */
static inline int64_t enlsvg_root_over(int64_t square)
{
    const uint64_t half_bias = (uint64_t)1023 << 51;
    double value = (double)square;
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    bits = bits / 2 + half_bias;
    memcpy(&value, &bits, sizeof bits);
    return (int64_t)value + 1;
}

void enlsvg_bound_by_slack(enlsvg_search_bounds *bounds, enlsvg_vec axis, uint64_t straight,
                           uint64_t slack)
{
    const int64_t length = enlsvg_units_over(straight), spare = enlsvg_units_over(slack);
    bounds->axis_x = axis.x;
    bounds->axis_y = axis.y;
    bounds->aside = bounds->behind = INT64_MAX / 2;
    if (spare <= ENLSVG_MOST_SLACK) {
        bounds->aside = (enlsvg_root_over(spare * (2 * length + spare)) / 2 + 1) * length;
        bounds->behind = spare * length / 2 + 1;
    }
    bounds->ahead = enlsvg_dot(axis, axis) + bounds->behind;
}

void enlsvg_bound_by_reach(enlsvg_search_bounds *bounds, uint64_t cost)
{
    bounds->axis_x = 1;
    bounds->axis_y = 0;
    bounds->aside = bounds->behind = bounds->ahead = enlsvg_units_over(cost);
}

/* The ends of the ellipse's short axis are the farthest from the straight line. */
uint64_t enlsvg_slack_for(uint32_t width, uint64_t straight)
{
    const uint32_t across = width < ENLSVG_MOST_SLACK ? width : (uint32_t)ENLSVG_MOST_SLACK;
    const int64_t length = enlsvg_units_over(straight);
    return enlsvg_root(length * length + 4 * (int64_t)across * across) -
           ((uint64_t)(length - 1) << ENLSVG_COST_SHIFT);
}
