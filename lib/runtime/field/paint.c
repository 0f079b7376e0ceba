#include "lib/runtime/field/paint.h"

#include "lib/runtime/base/fixed.h"
#include "lib/runtime/mesh/wall.h"

enum { ENLSVG_SIDES = 5 };

/* The first column or row of centres that is at or after a coordinate, which is not below 0. */
static inline int32_t enlsvg_tile_from(const enlsvg_canvas *canvas, int32_t first, int32_t units)
{
    return (units - first + (1 << canvas->centres.shift) - 1) >> canvas->centres.shift;
}

/* One side of what is painted. From row to row its bound moves by a fraction, which is kept exact.
 */
typedef struct enlsvg_border {
    int64_t bound, rest, stride, spare, divisor;
} enlsvg_border;

static void enlsvg_divide_down(int64_t value, int64_t divisor, int64_t *quotient, int64_t *rest)
{
    const int64_t is_under = value % divisor < 0;
    *quotient = value / divisor - is_under;
    *rest = value % divisor + is_under * divisor;
}

/* Returns the lesser of its bound and `bound`, and moves on a row. */
static inline int64_t enlsvg_follow_border(enlsvg_border *border, int64_t bound)
{
    const int64_t own = border->bound, rest = border->rest + border->spare;
    const int64_t carry = rest >= border->divisor;
    border->bound += border->stride + carry;
    border->rest = rest - (border->divisor & -carry);
    return own < bound ? own : bound;
}

/* Along a row this eye's cost and the best one each change by at most a tile for a tile, so a
 * centre where it loses by much rules out the next few. */
static inline void enlsvg_paint_row(enlsvg_canvas *canvas, const enlsvg_search *search, int32_t row,
                                    int32_t column, int32_t last)
{
    const uint64_t eye_cost = search->eye_cost;
    const enlsvg_vec first = enlsvg_minus(enlsvg_centre_of(canvas, 0, row), search->viewer.eye);
    const int32_t shift = canvas->centres.shift;
    while (column <= last) {
        uint64_t cost =
            eye_cost + enlsvg_cost(enlsvg_vec_of(first.x + column * (1 << shift), first.y));
        enlsvg_run *run =
            enlsvg_run_at(canvas, (uint32_t)column, (uint32_t)row, cost, search->limit);
        if (run == NULL) {
            column++;
            continue;
        }
        const int32_t end = enlsvg_least(column | (ENLSVG_RUN_TILES - 1), last);
        uint64_t *best = &run->costs[(uint32_t)column % ENLSVG_RUN_TILES];
        for (;; best++) {
            *best = cost < *best ? cost : *best;
            if (column++ == end)
                break;
            cost = eye_cost + enlsvg_cost(enlsvg_vec_of(first.x + column * (1 << shift), first.y));
        }
        if (cost > *best + ENLSVG_FIXED_ONE)
            column +=
                (int32_t)((cost - *best - ENLSVG_FIXED_ONE) >> (ENLSVG_COST_SHIFT + shift + 1));
    }
}

static bool enlsvg_is_foreign(const enlsvg_canvas *canvas, const enlsvg_search *search,
                              uint32_t triangle, int64_t column, int32_t row)
{
    const enlsvg_site centre = {enlsvg_centre_of(canvas, (int32_t)column, row), triangle};
    return enlsvg_is_foreign_pinch(&search->viewer.space, centre);
}

/* From the eye: the least and the most y of a glimpse, to within a step. */
static void enlsvg_measure_glimpse(const enlsvg_viewer *viewer, const enlsvg_glimpse *glimpse,
                                   enlsvg_crossings entry, int32_t *top, int32_t *bottom)
{
    const uint32_t at = glimpse->triangle, edge = glimpse->edge % ENLSVG_NO_EDGE;
    const enlsvg_ray_pair ends = enlsvg_edge_from(viewer->space.mesh, at, edge, viewer->eye);
    const enlsvg_vec left = ends.last, right = ends.first;
    const enlsvg_vec apex =
        enlsvg_minus(enlsvg_vertex_of(viewer->space.mesh, at, edge), viewer->eye);
    enlsvg_vec outline[5] = {apex, left, right, left, right};
    if (glimpse->edge != ENLSVG_NO_EDGE) {
        const bool leaves_left = enlsvg_cross(glimpse->left, apex) > 0;
        const bool leaves_right = enlsvg_cross(apex, glimpse->right) > 0;
        outline[0] = leaves_left && leaves_right ? apex : entry.left;
        outline[1] = entry.left;
        outline[2] = entry.right;
        outline[3] =
            enlsvg_crossing(glimpse->left, leaves_left ? left : apex, leaves_left ? apex : right);
        outline[4] = enlsvg_crossing(glimpse->right, leaves_right ? apex : left,
                                     leaves_right ? right : apex);
    }
    *top = *bottom = outline[0].y;
    for (uint32_t index = 1; index < 5; index++) {
        *top = enlsvg_least(*top, outline[index].y);
        *bottom = enlsvg_most(*bottom, outline[index].y);
    }
}

/* What is painted lies on or to the right of five lines. Those that run down bound the last column
 * of a row, and those that run up the first, negated. */
void enlsvg_paint(enlsvg_canvas *canvas, const enlsvg_search *search, const enlsvg_glimpse *glimpse,
                  enlsvg_crossings entry)
{
    const uint32_t triangle = glimpse->triangle;
    const int32_t reach =
        (int32_t)enlsvg_cheaper((search->limit - search->eye_cost) >> ENLSVG_COST_SHIFT, 1 << 25) +
        1;
    int32_t top, bottom;
    enlsvg_measure_glimpse(&search->viewer, glimpse, entry, &top, &bottom);
    const enlsvg_vec eye = search->viewer.eye;
    enlsvg_vec from[ENLSVG_SIDES] = {eye, eye, eye, eye, eye}, along[ENLSVG_SIDES];
    for (uint32_t index = 0; index < 3; index++)
        from[index] = enlsvg_vertex_of(search->viewer.space.mesh, triangle, index);
    for (uint32_t index = 0; index < 3; index++)
        along[index] = enlsvg_minus(from[enlsvg_next(index)], from[index]);
    along[3] = glimpse->left;
    along[4] = enlsvg_vec_of(-glimpse->right.x, -glimpse->right.y);
    top = enlsvg_most(eye.y + enlsvg_most(top - 2, -reach), 0);
    bottom = eye.y + enlsvg_least(bottom + 2, reach);
    for (uint32_t side = 0; side < ENLSVG_SIDES; side++) {
        if (along[side].y == 0 && along[side].x > 0)
            top = enlsvg_most(top, from[side].y);
        else if (along[side].y == 0 && along[side].x < 0)
            bottom = enlsvg_least(bottom, from[side].y);
    }
    const enlsvg_vec origin = canvas->centres.first;
    const int32_t spacing = 1 << canvas->centres.shift;
    int32_t row = enlsvg_tile_from(canvas, origin.y, top), y = enlsvg_centre_of(canvas, 0, row).y;
    if (y > bottom)
        return;

    enlsvg_border borders[ENLSVG_SIDES];
    uint32_t downs = 0, ups = ENLSVG_SIDES;
    for (uint32_t side = 0; side < ENLSVG_SIDES; side++) {
        if (along[side].y == 0)
            continue;
        enlsvg_border *border = &borders[along[side].y > 0 ? downs++ : --ups];
        border->divisor = enlsvg_magnitude(along[side].y) * spacing;
        enlsvg_divide_down(
            enlsvg_cross(along[side], enlsvg_minus(enlsvg_vec_of(origin.x, y), from[side])),
            border->divisor, &border->bound, &border->rest);
        enlsvg_divide_down((int64_t)along[side].x * spacing, border->divisor, &border->stride,
                           &border->spare);
    }
    const int64_t leftmost = enlsvg_tile_from(canvas, origin.x, enlsvg_most(eye.x - reach, 0));
    const int64_t rightmost = enlsvg_tile_from(canvas, origin.x, eye.x + reach);
    for (; y <= bottom && !canvas->is_full; row++, y += spacing) {
        int64_t last = rightmost, first = -leftmost;
        for (uint32_t side = 0; side < downs; side++)
            last = enlsvg_follow_border(&borders[side], last);
        for (uint32_t side = ups; side < ENLSVG_SIDES; side++)
            first = enlsvg_follow_border(&borders[side], first);
        if (-first > last)
            continue;
        if (y == from[0].y || y == from[1].y || y == from[2].y) {
            first -= enlsvg_is_foreign(canvas, search, triangle, -first, row);
            last -= enlsvg_is_foreign(canvas, search, triangle, last, row);
        }
        enlsvg_paint_row(canvas, search, row, (int32_t)-first, (int32_t)last);
    }
}
