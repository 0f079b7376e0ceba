#include "lib/runtime/base/arithmetic.h"

#include "format/layout.h"

/* Long division, a byte of `value` at a time. */
uint64_t enlsvg_scale(uint64_t value, uint64_t part, uint64_t whole)
{
    if ((value | part) >> 32 == 0)
        return value * part / whole;
    uint64_t result = 0, rest = 0;
    for (uint32_t byte = 0; byte < 8; byte++, value <<= 8) {
        rest = (rest << 8) + (value >> 56) * part;
        result <<= 8;
        if (rest >= whole) {
            /* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): no wall has a length of 0. */
            result += rest / whole;
            rest %= whole;
        }
    }
    return result;
}

static int32_t enlsvg_share_of(int32_t part, uint64_t length)
{
    const uint64_t halves =
        enlsvg_scale((uint64_t)2 << ENLSVG_UNIT_BITS,
                     (uint64_t)enlsvg_magnitude(part) << ENLSVG_COST_SHIFT, length);
    return enlsvg_sign(part) * (int32_t)((halves + 1) / 2);
}

static bool enlsvg_is_longer(enlsvg_vec vec, int32_t side)
{
    return enlsvg_magnitude(vec.x) > side || enlsvg_magnitude(vec.y) > side;
}

/* The vector is first made as long as enlsvg_cost() allows, since that keeps a fixed fraction. */
enlsvg_vec enlsvg_direction_of(enlsvg_vec vec)
{
    const int32_t one = 1 << ENLSVG_UNIT_BITS, longest = ENLSVG_SIDE_LIMIT * ENLSVG_CELL;
    if (vec.x == 0 || vec.y == 0)
        return enlsvg_vec_of(enlsvg_sign(vec.x) * one, enlsvg_sign(vec.y) * one);
    while (enlsvg_is_longer(vec, longest))
        vec = enlsvg_vec_of(vec.x / 2, vec.y / 2);
    while (!enlsvg_is_longer(vec, longest / 2))
        vec = enlsvg_vec_of(vec.x * 2, vec.y * 2);
    const uint64_t length = enlsvg_cost(vec);
    return enlsvg_vec_of(enlsvg_share_of(vec.x, length), enlsvg_share_of(vec.y, length));
}
