/* Which points are free, and which straight walks are. */
#include "tests/support/brute.h"

/* A cell, one of its sides or one of its vertices. Along each axis, 2i is line i, and 2i + 1 is the
 * stretch between lines i and i + 1. */
typedef struct place {
    int along[2];
} place;

static int floor_half(int number)
{
    return (number + 2) / 2 - 1; /* For numbers from -2. */
}

static int64_t tile_at(int64_t coordinate)
{
    return coordinate / TILE - (coordinate % TILE < 0);
}

static brute_axis cut_axis(int tiles, int growth)
{
    brute_axis axis = {zeroed(2 * (size_t)tiles + 2, sizeof *axis.lines), 0};
    for (int64_t at = 1; at <= (int64_t)tiles * TILE; at++)
        if ((at - growth) % TILE == 0 || (at + growth) % TILE == 0 || at == (int64_t)tiles * TILE)
            axis.lines[++axis.cell_count] = at;
    return axis;
}

static bool cell_touches_wall(const brute *b, const scene *s, int growth, int column, int row)
{
    const int64_t *xs = b->axes[BRUTE_X].lines + column, *ys = b->axes[BRUTE_Y].lines + row;
    for (int64_t y = tile_at(ys[0] - growth); y * TILE < ys[1] + growth; y++)
        for (int64_t x = tile_at(xs[0] - growth); x * TILE < xs[1] + growth; x++)
            if (scene_blocked(s, x, y))
                return true;
    return false;
}

int brute_cell_region(const brute *b, int column, int row)
{
    int columns = b->axes[BRUTE_X].cell_count;
    if (column < 0 || row < 0 || column >= columns || row >= b->axes[BRUTE_Y].cell_count)
        return NO_REGION;
    return b->regions[row * columns + column];
}

static bool cell_is_free(const brute *b, int column, int row)
{
    return brute_cell_region(b, column, row) != NO_REGION;
}

enum { UNNUMBERED = -2 };

static void flood_region(brute *b, int first, int *pending)
{
    int columns = b->axes[BRUTE_X].cell_count;
    int count = 0;
    pending[count++] = first;
    b->regions[first] = b->region_count;
    while (count > 0) {
        int cell = pending[--count];
        for (int i = 0; i < 9; i++) {
            int column = cell % columns + i % 3 - 1, row = cell / columns + i / 3 - 1;
            bool diagonal = i % 2 == 0;
            if ((b->open_gaps || !diagonal) && brute_cell_region(b, column, row) == UNNUMBERED) {
                pending[count++] = row * columns + column;
                b->regions[row * columns + column] = b->region_count;
            }
        }
    }
    b->region_count++;
}

static bool vertex_is_pinch(const brute *b, int column, int row)
{
    bool north_west = cell_is_free(b, column - 1, row - 1);
    bool north_east = cell_is_free(b, column, row - 1);
    return north_west != north_east && north_west == cell_is_free(b, column, row) &&
           north_east == cell_is_free(b, column - 1, row);
}

static void find_corners(brute *b)
{
    for (int row = 1; row < b->axes[BRUTE_Y].cell_count; row++) {
        for (int column = 1; column < b->axes[BRUTE_X].cell_count; column++) {
            spot at = {b->axes[BRUTE_X].lines[column], b->axes[BRUTE_Y].lines[row]};
            int free_cells = 0;
            for (int i = 0; i < 4; i++)
                free_cells += cell_is_free(b, column - i % 2, row - i / 2);
            bool pinch = vertex_is_pinch(b, column, row);
            if (pinch)
                b->pinches[b->pinch_count++] = at;
            if (free_cells == 3 || (pinch && b->open_gaps))
                b->corners[b->corner_count++] = at;
        }
    }
}

brute *brute_new(const scene *s, const uint8_t *closed)
{
    int growth = s->radius > 0 ? s->radius - 1 : 0;
    brute *b = zeroed(1, sizeof *b);
    b->open_gaps = s->open_gaps;
    b->axes[BRUTE_X] = cut_axis(s->width, growth);
    b->axes[BRUTE_Y] = cut_axis(s->height, growth);
    int columns = b->axes[BRUTE_X].cell_count, cells = columns * b->axes[BRUTE_Y].cell_count;

    scene *fixed = scene_with_doors_fixed(s, closed);
    b->regions = zeroed(cells, sizeof *b->regions);
    for (int cell = 0; cell < cells; cell++) {
        bool blocked = cell_touches_wall(b, fixed, growth, cell % columns, cell / columns);
        b->regions[cell] = blocked ? NO_REGION : UNNUMBERED;
    }
    scene_free(fixed);

    int *pending = zeroed(cells, sizeof *pending);
    for (int cell = 0; cell < cells; cell++)
        if (b->regions[cell] == UNNUMBERED)
            flood_region(b, cell, pending);
    free(pending);

    b->corners = zeroed(cells, sizeof *b->corners);
    b->pinches = zeroed(cells, sizeof *b->pinches);
    find_corners(b);
    return b;
}

void brute_free(brute *b)
{
    if (!b)
        return;
    free(b->axes[BRUTE_X].lines);
    free(b->axes[BRUTE_Y].lines);
    free(b->regions);
    free(b->corners);
    free(b->pinches);
    free(b->sight);
    free(b->distances);
    free(b);
}

bool brute_on_map(const brute *b, spot at)
{
    const brute_axis *x = &b->axes[BRUTE_X], *y = &b->axes[BRUTE_Y];
    return at.x >= 0 && at.y >= 0 && at.x <= x->lines[x->cell_count] &&
           at.y <= y->lines[y->cell_count];
}

static int locate(const brute_axis *axis, int64_t coordinate)
{
    int low = 0, high = axis->cell_count;
    while (low < high) {
        int middle = (low + high + 1) / 2;
        if (axis->lines[middle] <= coordinate)
            low = middle;
        else
            high = middle - 1;
    }
    return 2 * low + (axis->lines[low] != coordinate);
}

static place place_of(const brute *b, spot at)
{
    return (place){{locate(&b->axes[BRUTE_X], at.x), locate(&b->axes[BRUTE_Y], at.y)}};
}

/* Lower cells come first, because a pinch belongs to the free cell below it. */
static int place_region(const brute *b, place p)
{
    int x = p.along[BRUTE_X], y = p.along[BRUTE_Y];
    for (int row = floor_half(y); row >= floor_half(y - 1); row--)
        for (int column = floor_half(x); column >= floor_half(x - 1); column--)
            if (cell_is_free(b, column, row))
                return brute_cell_region(b, column, row);
    return NO_REGION;
}

static bool place_is_closed_pinch(const brute *b, place p)
{
    int x = p.along[BRUTE_X], y = p.along[BRUTE_Y];
    return !b->open_gaps && x % 2 == 0 && y % 2 == 0 && vertex_is_pinch(b, x / 2, y / 2);
}

int brute_region(const brute *b, spot at)
{
    return brute_on_map(b, at) ? place_region(b, place_of(b, at)) : NO_REGION;
}

bool brute_is_closed_pinch(const brute *b, spot at)
{
    return brute_on_map(b, at) && place_is_closed_pinch(b, place_of(b, at));
}

/* Whether `beside`, a neighbour of the pinch, is part of the free cell below the pinch. */
static bool is_below_pinch(const brute *b, place pinch, place beside)
{
    int x = pinch.along[BRUTE_X], y = pinch.along[BRUTE_Y];
    int east = cell_is_free(b, x / 2, y / 2) ? 1 : -1;
    return beside.along[BRUTE_Y] >= y && (beside.along[BRUTE_X] - x) * east >= 0;
}

static bool may_step(const brute *b, place from, place to)
{
    if (place_region(b, to) == NO_REGION)
        return false;
    if (place_is_closed_pinch(b, from))
        return is_below_pinch(b, from, to);
    return !place_is_closed_pinch(b, to) || is_below_pinch(b, to, from);
}

static bool has_facing_wall(const brute *b, place p, int axis, int direction)
{
    if (direction == 0 || p.along[axis] % 2 != 0)
        return false;
    int before = floor_half(p.along[axis] - direction), past = before + direction;
    for (int i = floor_half(p.along[!axis] - 1); i <= floor_half(p.along[!axis]); i++)
        if (axis == BRUTE_X ? cell_is_free(b, before, i) && !cell_is_free(b, past, i)
                            : cell_is_free(b, i, before) && !cell_is_free(b, i, past))
            return true;
    return false;
}

typedef struct walker {
    int64_t start[2], way[2];
    int direction[2];
    place here;
    int64_t part, whole; /* How far along the way it reached `here`. */
} walker;

static bool is_leaving_a_line(const walker *w, int axis)
{
    return w->direction[axis] != 0 && w->here.along[axis] % 2 == 0;
}

/* Moves to the next place; false if the goal comes first. */
static bool advance(const brute *b, walker *w)
{
    if (w->part == w->whole)
        return false;
    bool moves[2] = {is_leaving_a_line(w, BRUTE_X), is_leaving_a_line(w, BRUTE_Y)};
    if (!moves[BRUTE_X] && !moves[BRUTE_Y]) {
        int64_t parts[2], wholes[2];
        for (int axis = 0; axis < 2; axis++) {
            int line = (w->here.along[axis] + w->direction[axis]) / 2;
            wholes[axis] = llabs(w->way[axis]);
            parts[axis] = wholes[axis] ? llabs(b->axes[axis].lines[line] - w->start[axis]) : 1;
        }
        for (int axis = 0; axis < 2; axis++)
            moves[axis] = parts[axis] * wholes[!axis] <= parts[!axis] * wholes[axis];
        int first = moves[BRUTE_X] ? BRUTE_X : BRUTE_Y;
        if (parts[first] > wholes[first])
            return false;
        w->part = parts[first];
        w->whole = wholes[first];
    }
    for (int axis = 0; axis < 2; axis++)
        w->here.along[axis] += moves[axis] * w->direction[axis];
    return true;
}

brute_stop brute_walk(const brute *b, spot start, spot goal)
{
    walker w = {.start = {start.x, start.y},
                .way = {goal.x - start.x, goal.y - start.y},
                .here = place_of(b, start),
                .part = spot_equal(start, goal),
                .whole = 1};
    for (int axis = 0; axis < 2; axis++)
        w.direction[axis] = (w.way[axis] > 0) - (w.way[axis] < 0);

    for (place from = w.here; advance(b, &w); from = w.here) {
        if (may_step(b, from, w.here))
            continue;
        place end = place_is_closed_pinch(b, w.here) ? w.here : from;
        brute_stop stop = {true, w.part, w.whole, {false, false}};
        for (int axis = 0; axis < 2; axis++)
            stop.has_wall[axis] = has_facing_wall(b, end, axis, w.direction[axis]);
        return stop;
    }
    return (brute_stop){.part = 1, .whole = 1};
}
