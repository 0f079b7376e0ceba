/* Shortest walks and nearest points, by trying everything. */
#include "tests/support/brute.h"

#include <math.h>

int64_t brute_distance_squared(spot a, spot b)
{
    return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

double brute_distance(spot a, spot b)
{
    return sqrt((double)brute_distance_squared(a, b)) / TILE;
}

enlsvg_status brute_status(const brute *b, spot start, spot goal)
{
    if (!brute_on_map(b, start) || !brute_on_map(b, goal))
        return ENLSVG_OUTSIDE;
    if (brute_region(b, start) == NO_REGION)
        return ENLSVG_START_BLOCKED;
    if (brute_region(b, goal) == NO_REGION)
        return ENLSVG_GOAL_BLOCKED;
    return brute_region(b, start) == brute_region(b, goal) ? ENLSVG_OK : ENLSVG_UNREACHABLE;
}

static bool sees(const brute *b, spot from, spot to)
{
    return !brute_walk(b, from, to).obstructed;
}

enum { SIGHT_UNKNOWN, SIGHT_CLEAR, SIGHT_HIDDEN };

static void relax(brute *b, int from, int to)
{
    uint8_t *sight = &b->sight[(size_t)from * b->corner_count + to];
    if (*sight == SIGHT_HIDDEN)
        return;
    double distance = b->distances[from] + brute_distance(b->corners[from], b->corners[to]);
    if (distance >= b->distances[to])
        return;
    if (*sight == SIGHT_UNKNOWN)
        *sight = sees(b, b->corners[from], b->corners[to]) ? SIGHT_CLEAR : SIGHT_HIDDEN;
    if (*sight == SIGHT_CLEAR)
        b->distances[to] = distance;
}

static void reach_corners(brute *b, spot start)
{
    int left = b->corner_count;
    if (!b->distances) {
        b->distances = zeroed(left, sizeof *b->distances);
        b->sight = zeroed((size_t)left * left, 1);
    }
    b->start = start;
    int *unsettled = zeroed(left, sizeof *unsettled);
    for (int i = 0; i < left; i++) {
        unsettled[i] = i;
        b->distances[i] =
            sees(b, start, b->corners[i]) ? brute_distance(start, b->corners[i]) : INFINITY;
    }
    while (left > 0) {
        int nearest = 0;
        for (int i = 1; i < left; i++)
            if (b->distances[unsettled[i]] < b->distances[unsettled[nearest]])
                nearest = i;
        int corner = unsettled[nearest];
        if (isinf(b->distances[corner]))
            break;
        unsettled[nearest] = unsettled[--left];
        for (int i = 0; i < left; i++)
            relax(b, corner, unsettled[i]);
    }
    free(unsettled);
}

double brute_length(brute *b, spot start, spot goal)
{
    if (sees(b, start, goal))
        return brute_distance(start, goal);
    if (!b->distances || !spot_equal(b->start, start))
        reach_corners(b, start);
    double best = INFINITY;
    for (int i = 0; i < b->corner_count; i++) {
        double length = b->distances[i] + brute_distance(b->corners[i], goal);
        if (length < best && sees(b, b->corners[i], goal))
            best = length;
    }
    return best;
}

static int64_t clamp_to_cell(const brute_axis *axis, int cell, int64_t coordinate)
{
    int64_t low = axis->lines[cell], high = axis->lines[cell + 1];
    return coordinate < low ? low : coordinate > high ? high : coordinate;
}

static spot nearest_in_cell(const brute *b, int column, int row, spot point)
{
    return (spot){clamp_to_cell(&b->axes[BRUTE_X], column, point.x),
                  clamp_to_cell(&b->axes[BRUTE_Y], row, point.y)};
}

bool brute_nearest_free(const brute *b, spot point, spot *nearest)
{
    int64_t best = INT64_MAX;
    *nearest = point;
    for (int row = 0; row < b->axes[BRUTE_Y].cell_count; row++) {
        for (int column = 0; column < b->axes[BRUTE_X].cell_count; column++) {
            spot at = nearest_in_cell(b, column, row, point);
            int64_t distance = brute_distance_squared(at, point);
            bool earlier = at.y < nearest->y || (at.y == nearest->y && at.x < nearest->x);
            if (brute_cell_region(b, column, row) != NO_REGION &&
                (distance < best || (distance == best && earlier))) {
                best = distance;
                *nearest = at;
            }
        }
    }
    return best != INT64_MAX;
}

static void offer_end(brute *b, spot start, spot goal, spot end, bool breaks_ties, spot *best)
{
    int64_t nearer = brute_distance_squared(*best, goal) - brute_distance_squared(end, goal);
    if (nearer < 0 || brute_region(b, end) != brute_region(b, start))
        return;
    if (nearer > 0 || (breaks_ties && brute_length(b, start, end) < brute_length(b, start, *best)))
        *best = end;
}

static spot offer_every_end(brute *b, spot start, spot goal, bool breaks_ties, spot best)
{
    int region = brute_region(b, start);
    for (int row = 0; row < b->axes[BRUTE_Y].cell_count; row++) {
        for (int column = 0; column < b->axes[BRUTE_X].cell_count; column++) {
            if (brute_cell_region(b, column, row) != region)
                continue;
            spot end = nearest_in_cell(b, column, row, goal);
            offer_end(b, start, goal, end, breaks_ties, &best);
            if (!brute_is_closed_pinch(b, end))
                continue;
            /* The pinch may belong to another region. The points beside it do not. */
            for (int i = 0; i < 9; i++) {
                spot beside = {end.x + i % 3 - 1, end.y + i / 3 - 1};
                offer_end(b, start, goal, beside, breaks_ties, &best);
            }
        }
    }
    return best;
}

/* Walks are slow, so ties are broken only once the least distance is known. */
spot brute_closest(brute *b, spot start, spot goal)
{
    spot nearest = offer_every_end(b, start, goal, false, start);
    return offer_every_end(b, start, goal, true, nearest);
}

static bool is_corner(const brute *b, spot at)
{
    for (int i = 0; i < b->corner_count; i++)
        if (spot_equal(b->corners[i], at))
            return true;
    return false;
}

const char *brute_path_fault(const brute *b, const spot *points, size_t count)
{
    if (count < 2)
        return "has fewer than two points";
    for (size_t i = 1; i < count; i++) {
        spot from = points[i - 1], at = points[i];
        if (brute_region(b, from) == NO_REGION || !sees(b, from, at))
            return "goes through a wall";
        if (i + 1 == count)
            break;
        spot to = points[i + 1];
        if (!is_corner(b, at))
            return "has a waypoint that is not a corner";
        if ((at.x - from.x) * (to.y - at.y) == (at.y - from.y) * (to.x - at.x))
            return "has a waypoint where it does not turn";
    }
    return NULL;
}
