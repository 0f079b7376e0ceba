/* A baked wall lies up to half a unit from where it was drawn, and a dug one up to a unit. So an
 * obstacle that has to be rounded gets a margin of a unit, along both axes. */
#include "lib/runtime/world/rounding.h"

/* In units: how far a mitred corner may move along each axis, the shortest side that is safe beside
 * that, and how thick a slanted shape must be so that no crossing can flatten it. */
enum { ENLSVG_MITRE_REACH = 4, ENLSVG_MITRE_SIDE = 16, ENLSVG_LEAST_THICKNESS = 2 };

const enlsvg_body *enlsvg_margin_body(void)
{
    static const enlsvg_body square = {4, {{2, 2}, {2, -2}, {-2, -2}, {-2, 2}}};
    return &square;
}

/* The corners, so ordered that the inside is on the left. */
typedef struct enlsvg_corner_order {
    enlsvg_polygon polygon;
    bool is_reversed;
} enlsvg_corner_order;

static enlsvg_corner_order enlsvg_order_corners(enlsvg_polygon polygon)
{
    const enlsvg_corner_order order = {polygon, enlsvg_is_clockwise(polygon)};
    return order;
}

/* `index` may be up to a round past the last. */
static enlsvg_given_point enlsvg_corner_at(enlsvg_corner_order order, uint32_t index)
{
    index -= index < order.polygon.count ? 0 : order.polygon.count;
    return order.polygon.corners[order.is_reversed ? order.polygon.count - 1 - index : index];
}

static enlsvg_grid_ring enlsvg_round_to_nearest(enlsvg_corner_order order, enlsvg_vec *points)
{
    enlsvg_grid_ring ring = {points, 0, NULL};
    for (uint32_t index = 0; index < order.polygon.count; index++) {
        points[ring.count] = enlsvg_corner_at(order, index).at;
        ring.count += !enlsvg_same(points[ring.count], enlsvg_corner_at(order, index + 1).at);
    }
    ring.count += ring.count == 0;
    return ring;
}

/* Whether no corner comes near to a side that is not its own. Upright sides never bend, so those
 * need only be apart. */
static bool enlsvg_is_thick(enlsvg_grid_ring ring)
{
    const int32_t gap = enlsvg_is_upright_ring(ring) ? 0 : ENLSVG_LEAST_THICKNESS;
    for (uint32_t from = ring.count - 1, to = 0; to < ring.count; from = to++) {
        const enlsvg_vec a = ring.points[from], b = ring.points[to];
        const enlsvg_bounds bounds = enlsvg_widened(enlsvg_bounds_of(a, b), gap);
        for (uint32_t index = 0; index < ring.count; index++)
            if (index != from && index != to && enlsvg_bounds_hold(bounds, ring.points[index]) &&
                enlsvg_magnitude(enlsvg_side(a, b, ring.points[index])) <=
                    gap * enlsvg_taxicab(enlsvg_minus(b, a)))
                return false;
    }
    return ring.count >= 3;
}

static bool enlsvg_needs_no_margin(enlsvg_polygon polygon)
{
    bool is_on_grid = true, is_upright = true;
    for (uint32_t from = polygon.count - 1, to = 0; to < polygon.count; from = to++) {
        const enlsvg_given_point corner = polygon.corners[to];
        is_on_grid &= corner.rest_x == 0 && corner.rest_y == 0;
        is_upright &= enlsvg_is_upright(enlsvg_edge_of(polygon.corners[from].at, corner.at));
    }
    return is_on_grid || is_upright;
}

/* Whether a point is a unit or more to the right of a side. Both are from one of its ends. */
static inline bool enlsvg_has_margin(enlsvg_far_vec side, int64_t x, int64_t y)
{
    return side.x * y - side.y * x >=
           ENLSVG_SUBUNITS * (enlsvg_magnitude(side.x) + enlsvg_magnitude(side.y));
}

/* The nearest grid point that leaves both of a corner's sides their margin. */
static bool enlsvg_find_mitre(enlsvg_given_point corner, enlsvg_far_vec in, enlsvg_far_vec out,
                              enlsvg_vec *mitre)
{
    const int64_t reach = ENLSVG_MITRE_REACH * ENLSVG_SUBUNITS + ENLSVG_SUBUNITS / 2;
    int64_t least = reach * reach;
    for (int32_t row = -ENLSVG_MITRE_REACH; row <= ENLSVG_MITRE_REACH; row++) {
        for (int32_t column = -ENLSVG_MITRE_REACH; column <= ENLSVG_MITRE_REACH; column++) {
            const int64_t x = column * ENLSVG_SUBUNITS - corner.rest_x;
            const int64_t y = row * ENLSVG_SUBUNITS - corner.rest_y;
            if (x * x + y * y < least && enlsvg_has_margin(in, x, y) &&
                enlsvg_has_margin(out, x, y)) {
                least = x * x + y * y;
                *mitre = enlsvg_vec_of(corner.at.x + column, corner.at.y + row);
            }
        }
    }
    return least < reach * reach;
}

/* A margin that keeps the number of corners. False if one is too sharp, or a side too short. */
static bool enlsvg_mitre_corners(enlsvg_corner_order order, enlsvg_vec *points)
{
    for (uint32_t index = 0; index < order.polygon.count; index++) {
        const enlsvg_given_point before = enlsvg_corner_at(order, index);
        const enlsvg_given_point corner = enlsvg_corner_at(order, index + 1);
        if (enlsvg_bounds_hold(
                enlsvg_widened(enlsvg_bounds_of(corner.at, corner.at), ENLSVG_MITRE_SIDE),
                before.at) ||
            !enlsvg_find_mitre(corner, enlsvg_given_step(before, corner),
                               enlsvg_given_step(corner, enlsvg_corner_at(order, index + 2)),
                               &points[index]))
            return false;
    }
    return true;
}

enlsvg_grid_ring enlsvg_round_obstacle(enlsvg_polygon polygon, bool is_on_slant,
                                       const enlsvg_body *agent, enlsvg_vec *points)
{
    const enlsvg_corner_order order = enlsvg_order_corners(polygon);
    enlsvg_grid_ring ring = enlsvg_round_to_nearest(order, points);
    if (agent->count > 0) { /* That is margin enough. */
        ring.body = agent;
    } else if (is_on_slant || ring.count < polygon.count || !enlsvg_needs_no_margin(polygon) ||
               !enlsvg_is_thick(ring)) {
        if (!enlsvg_mitre_corners(order, points)) {
            ring = enlsvg_round_to_nearest(order, points);
            ring.body = enlsvg_margin_body();
        }
    }
    return ring;
}

enlsvg_grid_ring enlsvg_round_dig(enlsvg_polygon polygon, enlsvg_vec *points)
{
    static const enlsvg_body square = {4, {{1, 1}, {1, -1}, {-1, -1}, {-1, 1}}};
    enlsvg_grid_ring ring = enlsvg_round_to_nearest(enlsvg_order_corners(polygon), points);
    ring.body = enlsvg_is_thick(ring) ? NULL : &square;
    return ring;
}
