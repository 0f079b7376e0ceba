#include "tools/bench/baselines/sight.h"

#include <stdlib.h>

static int32_t smaller(int32_t a, int32_t b)
{
    return a < b ? a : b;
}

static int32_t larger(int32_t a, int32_t b)
{
    return a > b ? a : b;
}

/* `divisor` is positive. Sides are at most 2^15 tiles, so products of two fit an int32_t. */
static int32_t divide_down(int32_t number, int32_t divisor)
{
    return number / divisor - (number % divisor < 0);
}

static int32_t divide_up(int32_t number, int32_t divisor)
{
    return number / divisor + (number % divisor > 0);
}

bool sight_is_corner(const sight *s, vertex v)
{
    const grid *g = s->grid;
    const int32_t falling = grid_blocked(g, v.x - 1, v.y - 1) + grid_blocked(g, v.x, v.y);
    const int32_t rising = grid_blocked(g, v.x - 1, v.y) + grid_blocked(g, v.x, v.y - 1);
    return (falling == 0) != (rising == 0);
}

sight *sight_new(const grid *g)
{
    sight *s = cli_allocate(1, sizeof *s);
    s->grid = g;
    s->run_ends = cli_allocate(grid_tile_count(g), sizeof *s->run_ends);
    s->line_starts = cli_allocate((size_t)g->height + 2, sizeof *s->line_starts);
    size_t capacity = 0;
    for (int32_t y = 0; y < g->height; y++) {
        for (int32_t x = g->width - 1; x >= 0; x--) {
            const size_t i = grid_index(g, x, y);
            const bool goes_on = x + 1 < g->width && g->tiles[i] == g->tiles[i + 1];
            s->run_ends[i] = goes_on ? s->run_ends[i + 1] : (uint16_t)(x + 1);
        }
        for (vertex v = {1, y}; v.x < g->width; v.x++) {
            if (!sight_is_corner(s, v))
                continue;
            s->corners = cli_make_room(s->corners, s->corner_count, &capacity, sizeof v);
            s->corners[s->corner_count++] = v;
        }
        s->line_starts[y + 1] = s->corner_count;
    }
    s->line_starts[g->height + 1] = s->corner_count;
    return s;
}

void sight_free(sight *s)
{
    free(s->run_ends);
    free(s->corners);
    free(s->line_starts);
    free(s);
}

/* How far a walk along the line `y` gets from `x`, going at most to `limit`. */
static int32_t walk_along_line(const grid *g, int32_t x, int32_t y, int32_t limit)
{
    const int32_t step = limit > x ? 1 : -1, behind = step < 0;
    while (x != limit && !(grid_blocked(g, x - behind, y - 1) && grid_blocked(g, x - behind, y)))
        x += step;
    return x;
}

bool sight_is_clear(const sight *s, vertex a, vertex b)
{
    const grid *g = s->grid;
    if (a.y == b.y)
        return walk_along_line(g, a.x, a.y, b.x) == b.x;
    const vertex top = a.y < b.y ? a : b, bottom = a.y < b.y ? b : a;
    const int32_t across = bottom.x - top.x, down = bottom.y - top.y;
    for (int32_t k = 0; k < down; k++) {
        const int32_t y = top.y + k;
        if (across == 0) {
            if (grid_blocked(g, top.x - 1, y) && grid_blocked(g, top.x, y))
                return false;
            continue;
        }
        const int32_t left = top.x + divide_down(across * (k + (across < 0)), down);
        const int32_t right = top.x + divide_up(across * (k + (across > 0)), down);
        const size_t first = grid_index(g, left, y);
        if (g->tiles[first] || s->run_ends[first] < right)
            return false;
    }
    return true;
}

/* A ray that moves `across` tiles sideways for every `rows`. */
typedef struct slope {
    int32_t across, rows;
} slope;

/* The rays between two slopes, which have crossed `rows` rows unhindered. */
typedef struct cone {
    slope left, right;
    int32_t rows;
} cone;

typedef struct scan {
    const sight *sight;
    vertex from;
    int32_t direction; /* 1 down, -1 up. */
    corner_list *seen;
    cone *pending;
    size_t pending_count, pending_capacity;
} scan;

static bool is_left_of(slope a, slope b)
{
    return a.across * b.rows < b.across * a.rows;
}

static void see_corners(const scan *sc, int32_t y, int32_t left, int32_t right)
{
    const sight *s = sc->sight;
    uint32_t low = s->line_starts[y], end = s->line_starts[y + 1];
    for (uint32_t high = end; low < high;) {
        const uint32_t middle = low + (high - low) / 2;
        if (s->corners[middle].x < left)
            low = middle + 1;
        else
            high = middle;
    }
    corner_list *seen = sc->seen;
    for (; low < end && s->corners[low].x <= right; low++) {
        seen->items = cli_make_room(seen->items, seen->count, &seen->capacity, sizeof low);
        seen->items[seen->count++] = low;
    }
}

/* Keeps the rays that cross their next row within the free run from `left` to `right`, which are
 * measured from the source. */
static void narrow_to_run(scan *sc, cone c, int32_t left, int32_t right)
{
    if (c.rows == 0 && (left > 0 || right < 0))
        return;
    const slope least = {left, c.rows + (left <= 0)}, most = {right, c.rows + (right >= 0)};
    c.left = is_left_of(c.left, least) ? least : c.left;
    c.right = is_left_of(most, c.right) ? most : c.right;
    if (is_left_of(c.right, c.left))
        return;
    c.rows++;
    see_corners(sc, sc->from.y + sc->direction * c.rows,
                sc->from.x + divide_up(c.left.across * c.rows, c.left.rows),
                sc->from.x + divide_down(c.right.across * c.rows, c.right.rows));
    sc->pending = cli_make_room(sc->pending, sc->pending_count, &sc->pending_capacity, sizeof c);
    sc->pending[sc->pending_count++] = c;
}

static void cross_next_row(scan *sc, cone c)
{
    const grid *g = sc->sight->grid;
    const int32_t y = sc->from.y + sc->direction * c.rows - (sc->direction < 0);
    if (y < 0 || y >= g->height)
        return;
    const int32_t left = divide_down(c.left.across * (c.rows + (c.left.across < 0)), c.left.rows);
    const int32_t right = divide_up(c.right.across * (c.rows + (c.right.across > 0)), c.right.rows);
    const int32_t last = smaller(g->width - 1, sc->from.x + right);
    for (int32_t x = larger(0, sc->from.x + left - 1), end; x <= last; x = end) {
        end = sc->sight->run_ends[grid_index(g, x, y)];
        if (!g->tiles[grid_index(g, x, y)])
            narrow_to_run(sc, c, x - sc->from.x, end - sc->from.x);
    }
}

void sight_scan(const sight *s, vertex from, corner_list *seen)
{
    const grid *g = s->grid;
    scan sc = {.sight = s, .from = from, .seen = seen};
    const int32_t west = walk_along_line(g, from.x, from.y, 0);
    const int32_t east = walk_along_line(g, from.x, from.y, g->width);
    see_corners(&sc, from.y, west, from.x - 1);
    see_corners(&sc, from.y, from.x + 1, east);
    for (sc.direction = -1; sc.direction <= 1; sc.direction += 2) {
        cross_next_row(&sc, (cone){{west - from.x, 1}, {east - from.x, 1}, 0});
        while (sc.pending_count > 0) {
            sc.pending_count--;
            cross_next_row(&sc, sc.pending[sc.pending_count]);
        }
    }
    free(sc.pending);
}
