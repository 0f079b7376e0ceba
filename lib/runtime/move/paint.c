#include "lib/runtime/move/range.h"

enum { ENLSVG_SIDES = 5 };

/* The run that holds a tile. If there is none, it is made if asked for and there is room. */
static inline enlsvg_run *enlsvg_run_at(enlsvg_range *range, uint32_t column, uint32_t row,
                                        bool makes)
{
    uint32_t *bucket = enlsvg_bucket_of(range, column, row);
    enlsvg_run *run;
    column -= column % ENLSVG_RUN_TILES;
    for (uint32_t place = *bucket; place != 0; place = run->chain) {
        run = &range->runs[place - 1];
        if (run->column == column && run->row == row)
            return run;
    }
    range->is_full |= makes && range->run_count == range->most_runs;
    if (!makes || range->is_full)
        return NULL;
    run = &range->runs[range->run_count];
    run->column = column;
    run->row = row;
    run->chain = *bucket;
    *bucket = ++range->run_count;
    for (uint32_t index = 0; index < ENLSVG_RUN_TILES; index++)
        run->costs[index] = range->limit + 1;
    return run;
}

static inline enlsvg_vec enlsvg_centre_of(const enlsvg_range *range, int32_t column, int32_t row)
{
    const enlsvg_centres *centres = &range->centres;
    return enlsvg_vec_of(centres->first.x + column * (1 << centres->shift),
                         centres->first.y + row * (1 << centres->shift));
}

/* The first column or row of centres that is at or after a coordinate, which is not below 0. */
static inline int32_t enlsvg_tile_from(const enlsvg_range *range, int32_t first, int32_t units)
{
    return (units - first + (1 << range->centres.shift) - 1) >> range->centres.shift;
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
static inline void enlsvg_paint_row(enlsvg_range *range, int32_t row, int32_t column, int32_t last)
{
    const uint64_t eye_cost = range->eye_cost;
    const enlsvg_vec first = enlsvg_minus(enlsvg_centre_of(range, 0, row), range->eye);
    const int32_t shift = range->centres.shift;
    while (column <= last) {
        uint64_t cost =
            eye_cost + enlsvg_cost(enlsvg_vec_of(first.x + column * (1 << shift), first.y));
        enlsvg_run *run =
            enlsvg_run_at(range, (uint32_t)column, (uint32_t)row, cost <= range->limit);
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
        if (cost > *best + ENLSVG_FINE_UNIT)
            column +=
                (int32_t)((cost - *best - ENLSVG_FINE_UNIT) >> (ENLSVG_COST_SHIFT + shift + 1));
    }
}

static bool enlsvg_is_foreign(const enlsvg_range *range, uint32_t triangle, int64_t column,
                              int32_t row)
{
    const enlsvg_site centre = {enlsvg_centre_of(range, (int32_t)column, row), triangle};
    return enlsvg_is_foreign_pinch(range->space, centre);
}

/* What is painted lies on or to the right of five lines. Those that run down bound the last column
 * of a row, and those that run up the first, negated. */
void enlsvg_paint(enlsvg_range *range, uint32_t triangle, const enlsvg_sheaf *sheaf, int32_t top,
                  int32_t bottom)
{
    const enlsvg_vec eye = range->eye;
    enlsvg_vec from[ENLSVG_SIDES] = {eye, eye, eye, eye, eye}, along[ENLSVG_SIDES];
    for (uint32_t index = 0; index < 3; index++)
        from[index] = enlsvg_vertex_of(range->space->mesh, triangle, index);
    for (uint32_t index = 0; index < 3; index++)
        along[index] = enlsvg_minus(from[enlsvg_next(index)], from[index]);
    along[3] = sheaf->left;
    along[4] = enlsvg_vec_of(-sheaf->right.x, -sheaf->right.y);
    top = enlsvg_most(eye.y + enlsvg_most(top, -range->reach), 0);
    bottom = eye.y + enlsvg_least(bottom, range->reach);
    for (uint32_t side = 0; side < ENLSVG_SIDES; side++) {
        if (along[side].y == 0 && along[side].x > 0)
            top = enlsvg_most(top, from[side].y);
        else if (along[side].y == 0)
            bottom = enlsvg_least(bottom, from[side].y);
    }
    const enlsvg_vec origin = range->centres.first;
    const int32_t spacing = 1 << range->centres.shift;
    int32_t row = enlsvg_tile_from(range, origin.y, top), y = enlsvg_centre_of(range, 0, row).y;
    if (y > bottom)
        return;

    enlsvg_border borders[ENLSVG_SIDES];
    uint32_t downs = 0, ups = ENLSVG_SIDES;
    for (uint32_t side = 0; side < ENLSVG_SIDES; side++) {
        if (along[side].y == 0)
            continue;
        enlsvg_border *border = &borders[along[side].y > 0 ? downs++ : --ups];
        border->divisor = enlsvg_size_of(along[side].y) * spacing;
        enlsvg_divide_down(
            enlsvg_cross(along[side], enlsvg_minus(enlsvg_vec_of(origin.x, y), from[side])),
            border->divisor, &border->bound, &border->rest);
        enlsvg_divide_down((int64_t)along[side].x * spacing, border->divisor, &border->stride,
                           &border->spare);
    }
    const int64_t leftmost =
        enlsvg_tile_from(range, origin.x, enlsvg_most(eye.x - range->reach, 0));
    const int64_t rightmost = enlsvg_tile_from(range, origin.x, eye.x + range->reach);
    for (; y <= bottom && !range->is_full; row++, y += spacing) {
        int64_t last = rightmost, first = -leftmost;
        for (uint32_t side = 0; side < downs; side++)
            last = enlsvg_follow_border(&borders[side], last);
        for (uint32_t side = ups; side < ENLSVG_SIDES; side++)
            first = enlsvg_follow_border(&borders[side], first);
        if (-first > last)
            continue;
        if (y == from[0].y || y == from[1].y || y == from[2].y) {
            first -= enlsvg_is_foreign(range, triangle, -first, row);
            last -= enlsvg_is_foreign(range, triangle, last, row);
        }
        enlsvg_paint_row(range, row, (int32_t)-first, (int32_t)last);
    }
}
