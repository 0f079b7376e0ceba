#include "lib/bake/shapes/subpixel.h"

#include "format/circle.h"

/* 128 bits in two's complement, which not every compiler has. */
static enlsvg_wide widened(int64_t value)
{
    return (enlsvg_wide){value < 0 ? UINT64_MAX : 0, (uint64_t)value};
}

static enlsvg_wide wide_minus(enlsvg_wide a, enlsvg_wide b)
{
    return (enlsvg_wide){a.high - b.high - (a.low < b.low), a.low - b.low};
}

static bool is_below_zero(enlsvg_wide value)
{
    return value.high >> 63 != 0;
}

static enlsvg_wide wide_times(enlsvg_wide a, int64_t factor)
{
    const enlsvg_wide b = widened(factor);
    const uint64_t a0 = a.low & UINT32_MAX, a1 = a.low >> 32;
    const uint64_t b0 = b.low & UINT32_MAX, b1 = b.low >> 32;
    const uint64_t first = a1 * b0 + (a0 * b0 >> 32), second = a0 * b1 + (first & UINT32_MAX);
    return (enlsvg_wide){a1 * b1 + (first >> 32) + (second >> 32) + a.high * b.low + a.low * b.high,
                         a.low * b.low};
}

static enlsvg_wide size_of_cross(enlsvg_subpixel a, enlsvg_subpixel b)
{
    const enlsvg_wide cross =
        wide_minus(wide_times(widened(a.x), b.y), wide_times(widened(a.y), b.x));
    return is_below_zero(cross) ? wide_minus(widened(0), cross) : cross;
}

static double roughly(enlsvg_wide size)
{
    return (double)size.high * 0x1p64 + (double)size.low;
}

/* length * part / whole, rounded down. */
static int64_t share_of(int64_t length, enlsvg_wide part, enlsvg_wide whole)
{
    int64_t share = (int64_t)((double)length * (roughly(part) / roughly(whole))) - 2;
    enlsvg_wide rest = wide_minus(wide_times(part, length), wide_times(whole, share + 1));
    for (; !is_below_zero(rest); share++)
        rest = wide_minus(rest, whole);
    return share;
}

enlsvg_subpixel enlsvg_intersection(enlsvg_subpixel a, enlsvg_subpixel b, enlsvg_subpixel c,
                                    enlsvg_subpixel d)
{
    const enlsvg_subpixel step = enlsvg_subpixel_minus(b, a), line = enlsvg_subpixel_minus(d, c);
    const enlsvg_wide part = size_of_cross(line, enlsvg_subpixel_minus(c, a));
    const enlsvg_wide whole = size_of_cross(line, step);
    return (enlsvg_subpixel){a.x + share_of(step.x, part, whole),
                             a.y + share_of(step.y, part, whole)};
}
