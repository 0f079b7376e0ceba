#include "lib/runtime/world/polygon.h"

#include "format/circle.h"
#include "lib/runtime/cdt/bounds.h"

enum { ENLSVG_GIVEN_SHIFT = ENLSVG_CELL_SHIFT + ENLSVG_SUBUNIT_SHIFT };

/* The sign of a * b + c * d. */
static int32_t enlsvg_sign_of_sum(int64_t a, int64_t b, int64_t c, int64_t d)
{
    const enlsvg_wide zero = {0, 0};
    return enlsvg_sign_of_wide(enlsvg_add_product(enlsvg_add_product(zero, a, b), c, d));
}

/* As enlsvg_side(), but only the sign. */
static int32_t enlsvg_given_side(enlsvg_given_point from, enlsvg_given_point to,
                                 enlsvg_given_point point)
{
    const enlsvg_far_vec one = enlsvg_given_step(from, to), other = enlsvg_given_step(from, point);
    return enlsvg_sign_of_sum(one.x, other.y, -one.y, other.x);
}

/* Whether a point is on the line from one to another, ends included. */
static bool enlsvg_lies_between(enlsvg_given_point from, enlsvg_given_point point,
                                enlsvg_given_point to)
{
    const enlsvg_far_vec in = enlsvg_given_step(from, point), out = enlsvg_given_step(point, to);
    return enlsvg_bounds_hold(enlsvg_bounds_of(from.at, to.at), point.at) &&
           enlsvg_given_side(from, to, point) == 0 &&
           enlsvg_sign_of_sum(in.x, out.x, in.y, out.y) >= 0;
}

static bool enlsvg_is_simple(enlsvg_polygon polygon)
{
    const enlsvg_given_point *at = polygon.corners;
    for (uint32_t from = polygon.count - 1, to = 0; to < polygon.count; from = to++) {
        const enlsvg_bounds bounds = enlsvg_bounds_of(at[from].at, at[to].at);
        for (uint32_t last = polygon.count - 1, next = 0; next < polygon.count; last = next++) {
            if (next == from || next == to ||
                !enlsvg_bounds_touch(bounds, enlsvg_bounds_of(at[last].at, at[next].at)))
                continue;
            if (enlsvg_lies_between(at[from], at[next], at[to]))
                return false;
            if (last != to && next < to &&
                enlsvg_are_opposed(enlsvg_given_side(at[from], at[to], at[last]),
                                   enlsvg_given_side(at[from], at[to], at[next])) &&
                enlsvg_are_opposed(enlsvg_given_side(at[last], at[next], at[from]),
                                   enlsvg_given_side(at[last], at[next], at[to])))
                return false;
        }
    }
    return polygon.count >= 3;
}

static bool enlsvg_is_near_map(int64_t units, int32_t extent)
{
    const int64_t margin = (int64_t)ENLSVG_FAR_TILES * ENLSVG_CELL;
    return units >= -margin && units <= extent + margin;
}

/* A half is rounded up, as the baker does. */
static bool enlsvg_take_coordinate(double cells, int32_t first, int32_t extent, int32_t *at,
                                   int16_t *rest)
{
    if (!enlsvg_is_below(cells, 32))
        return false;
    const int64_t halves = (int64_t)(cells * (double)(2 << ENLSVG_GIVEN_SHIFT));
    const int64_t fine =
        (halves + (halves < 0 ? -1 : 1)) / 2 - (int64_t)first * (1 << ENLSVG_GIVEN_SHIFT);
    *rest = (int16_t)((int32_t)((uint64_t)(fine + ENLSVG_SUBUNITS / 2) % ENLSVG_SUBUNITS) -
                      ENLSVG_SUBUNITS / 2);
    const int64_t units = (fine - *rest) / ENLSVG_SUBUNITS;
    *at = enlsvg_is_near_map(units, extent) ? (int32_t)units : 0;
    return enlsvg_is_near_map(units, extent);
}

static bool enlsvg_take_corner(const enlsvg_units *units, enlsvg_point point,
                               enlsvg_given_point *corner)
{
    const enlsvg_meta *meta = units->meta;
    const enlsvg_vec extent = enlsvg_extent(meta);
    const double cells = enlsvg_power_of_two(meta->cell_shift);
    point = enlsvg_convert(units, ENLSVG_POINT_IN, point);
    return enlsvg_take_coordinate(point.x * cells, meta->min_x, extent.x, &corner->at.x,
                                  &corner->rest_x) &&
           enlsvg_take_coordinate(point.y * cells, meta->min_y, extent.y, &corner->at.y,
                                  &corner->rest_y);
}

enlsvg_point enlsvg_give_corner(const enlsvg_units *units, enlsvg_given_point corner)
{
    const double subunit = enlsvg_power_of_two(-ENLSVG_GIVEN_SHIFT - units->meta->cell_shift);
    enlsvg_point point = enlsvg_to_point(units->meta, corner.at);
    point.x += corner.rest_x * subunit;
    point.y += corner.rest_y * subunit;
    return enlsvg_convert(units, ENLSVG_POINT_OUT, point);
}

enlsvg_status enlsvg_take_polygon(const enlsvg_units *units, const enlsvg_point *points,
                                  size_t count, enlsvg_given_point *corners, uint32_t capacity,
                                  enlsvg_polygon *polygon)
{
    uint32_t kept = 0;
    for (size_t index = 0; index < count; index++) {
        enlsvg_given_point corner;
        if (!enlsvg_take_corner(units, points[index], &corner))
            return ENLSVG_BAD_SHAPE;
        kept -= kept >= 2 && enlsvg_lies_between(corners[kept - 2], corners[kept - 1], corner);
        if (kept == capacity)
            return ENLSVG_FULL;
        corners[kept++] = corner;
    }
    kept -= kept > 3 && enlsvg_lies_between(corners[kept - 2], corners[kept - 1], corners[0]);
    const bool skips = kept > 3 && enlsvg_lies_between(corners[kept - 1], corners[0], corners[1]);
    polygon->corners = corners + skips;
    polygon->count = kept - skips;
    return enlsvg_is_simple(*polygon) ? ENLSVG_OK : ENLSVG_BAD_SHAPE;
}

bool enlsvg_is_good_polygon(enlsvg_polygon polygon, enlsvg_vec extent)
{
    for (uint32_t index = 0; index < polygon.count; index++) {
        const enlsvg_given_point corner = polygon.corners[index];
        if (!enlsvg_is_near_map(corner.at.x, extent.x) ||
            !enlsvg_is_near_map(corner.at.y, extent.y) ||
            (uint32_t)(corner.rest_x + ENLSVG_SUBUNITS / 2) >= ENLSVG_SUBUNITS ||
            (uint32_t)(corner.rest_y + ENLSVG_SUBUNITS / 2) >= ENLSVG_SUBUNITS)
            return false;
    }
    return enlsvg_is_simple(polygon);
}

/* The topmost corner is a convex one. */
bool enlsvg_is_clockwise(enlsvg_polygon polygon)
{
    const enlsvg_given_point *at = polygon.corners;
    uint32_t top = 0;
    for (uint32_t index = 1; index < polygon.count; index++) {
        const enlsvg_far_vec step = enlsvg_given_step(at[top], at[index]);
        top = step.y < 0 || (step.y == 0 && step.x < 0) ? index : top;
    }
    return enlsvg_given_side(at[(top == 0 ? polygon.count : top) - 1], at[top],
                             at[top + 1 == polygon.count ? 0 : top + 1]) > 0;
}
