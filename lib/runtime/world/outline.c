/* From a caller's points to a convex polygon on the grid, grown by the agent's body. */
#include "lib/runtime/base/units.h"
#include "lib/runtime/world/set.h"

/* Rounding can dent a convex outline by under this many units. */
enum { ENLSVG_MOST_DENT = 2 };

typedef struct enlsvg_given {
    const enlsvg_obstacles *set;
    const enlsvg_point *points;
    size_t count;
} enlsvg_given;

static ENLSVG_INLINE bool enlsvg_read_given(const enlsvg_given *given, size_t index,
                                            enlsvg_vec *vec)
{
    const enlsvg_map *map = given->set->map;
    const enlsvg_point point = given->points[index];
    return enlsvg_to_vec(enlsvg_contents_of(map)->meta,
                         given->set->is_in_source_units
                             ? enlsvg_point_in_tiles(enlsvg_contents_of(map)->meta, point)
                             : point,
                         ENLSVG_FAR_TILES, vec);
}

/* The corner of the hull that follows `from`; or `from`, if there is no other point. */
static ENLSVG_INLINE enlsvg_vec enlsvg_wrap_on(const enlsvg_given *given, enlsvg_vec from)
{
    enlsvg_vec best = from, point = from;
    for (size_t index = 0; index < given->count; index++) {
        enlsvg_read_given(given, index, &point);
        const int64_t side = enlsvg_side(from, best, point);
        if (side > 0 ||
            (side == 0 && enlsvg_dot(enlsvg_minus(point, best), enlsvg_minus(best, from)) >= 0))
            best = point;
    }
    return best;
}

/* A path round the points is convex if it encloses as much as their hull does, once. */
static enlsvg_status enlsvg_take_hull(const enlsvg_given *given, enlsvg_polygon *hull)
{
    enlsvg_vec first = {INT32_MAX, INT32_MAX}, last = first, point = first;
    uint64_t enclosed = 0, held = 0, slack = 0; /* Twice the areas. A wild path may wrap them. */
    for (size_t index = 0; index <= given->count; index++, last = point) {
        if (given->count < 3 || !enlsvg_read_given(given, index % given->count, &point))
            return ENLSVG_BAD_SHAPE;
        enclosed += index > 0 ? (uint64_t)enlsvg_cross(point, last) : 0;
        first = enlsvg_comes_before(point, first) ? point : first;
    }
    hull->count = 0;
    last = first;
    do {
        if (hull->count == given->set->most_points)
            return ENLSVG_FULL;
        hull->points[hull->count++] = last;
        point = enlsvg_wrap_on(given, last);
        held += (uint64_t)enlsvg_cross(point, last);
        slack += ENLSVG_MOST_DENT * enlsvg_span_of(enlsvg_minus(point, last));
        last = point;
    } while (!enlsvg_same(last, first));
    const bool is_convex = held - enclosed <= slack || held + enclosed <= slack;
    return hull->count >= 3 && is_convex ? ENLSVG_OK : ENLSVG_BAD_SHAPE;
}

/* At each corner, the body's corners take over from each other as the outline turns. The hull lies
 * at the end of the array, so what is written never catches up with what is still to be read. */
static void enlsvg_grow(const enlsvg_body *body, enlsvg_polygon hull, enlsvg_polygon *grown)
{
    const enlsvg_vec first = hull.points[0];
    enlsvg_vec at = first;
    uint32_t corner = enlsvg_rightmost_corner(body, enlsvg_minus(at, hull.points[hull.count - 1]));
    grown->count = 0;
    for (uint32_t index = 1; index <= hull.count; index++) {
        const enlsvg_vec next = index < hull.count ? hull.points[index] : first;
        const enlsvg_vec heading = enlsvg_minus(next, at);
        for (int64_t gain = 1; gain > 0;) {
            const enlsvg_vec offset = body->corners[corner];
            const uint32_t after = (corner + 1) % body->count;
            const enlsvg_vec step = enlsvg_minus(body->corners[after], offset);
            grown->points[grown->count++] = enlsvg_vec_of(at.x + offset.x, at.y + offset.y);
            gain = enlsvg_cross(heading, step);
            if (gain > 0 || (gain == 0 && enlsvg_dot(heading, step) > 0))
                corner = after;
        }
        at = next;
    }
}

enlsvg_status enlsvg_make_outline(const enlsvg_obstacles *set, const enlsvg_point *points,
                                  size_t count, enlsvg_polygon *grown)
{
    const enlsvg_given given = {set, points, count};
    enlsvg_polygon hull = {grown->points + set->body.count, 0};
    const enlsvg_status status = enlsvg_take_hull(&given, &hull);
    grown->count = hull.count;
    if (status == ENLSVG_OK && set->body.count > 0)
        enlsvg_grow(&set->body, hull, grown);
    return status;
}
