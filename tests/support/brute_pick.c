/* Ends that are likely to find faults. */
#include "tests/support/brute.h"

static int64_t pick_coordinate(const brute_axis *axis, rng *random, int style)
{
    const int64_t *cell = axis->lines + rng_below(random, axis->cell_count);
    int64_t line = cell[rng_below(random, 2)];
    switch (style) {
    case 0:
        return line;
    case 1:
        return (cell[0] + cell[1]) / 2;
    case 2:
        return line + rng_between(random, -1, 1);
    default:
        return rng_between(random, (int)cell[0], (int)cell[1]);
    }
}

static spot pick_on_map(const brute *b, rng *random)
{
    int kind = rng_below(random, 100);
    if (kind < 10 && b->corner_count > 0)
        return b->corners[rng_below(random, b->corner_count)];
    if (kind < 18 && b->pinch_count > 0)
        return b->pinches[rng_below(random, b->pinch_count)];
    int style_x = rng_below(random, 4);
    int style_y = rng_percent(random, 50) ? style_x : rng_below(random, 4);
    spot at;
    at.x = pick_coordinate(&b->axes[BRUTE_X], random, style_x);
    at.y = pick_coordinate(&b->axes[BRUTE_Y], random, style_y);
    return at;
}

spot brute_pick_start(const brute *b, rng *random)
{
    spot at = pick_on_map(b, random);
    if (rng_percent(random, 85))
        for (int tries = 0; tries < 30 && brute_region(b, at) == NO_REGION; tries++)
            at = pick_on_map(b, random);
    return at;
}

/* The landmark may be any vertex, since an open door's corners matter too. */
static spot pick_in_line(const brute *b, rng *random, spot start)
{
    spot landmark = pick_on_map(b, random);
    if (b->corner_count > 0 && rng_percent(random, 60))
        landmark = b->corners[rng_below(random, b->corner_count)];
    int halves = rng_between(random, 3, 6);
    return (spot){start.x + (landmark.x - start.x) * halves / 2,
                  start.y + (landmark.y - start.y) * halves / 2};
}

spot brute_pick_goal(const brute *b, rng *random, spot start)
{
    spot goal = brute_pick_start(b, random);
    int kind = rng_below(random, 100);
    if (kind < 2)
        return start;
    if (kind < 14)
        return kind % 2 ? (spot){start.x, goal.y} : (spot){goal.x, start.y};
    for (int tries = 0; kind < 30 && tries < 8; tries++) {
        spot beyond = pick_in_line(b, random, start);
        if (brute_on_map(b, beyond))
            return beyond;
    }
    return goal;
}

spot brute_pick_anywhere(const brute *b, rng *random)
{
    spot at = pick_on_map(b, random);
    int kind = rng_below(random, 100);
    if (kind < 70)
        return at;
    /* Diagonally, the far points are still within the limit. */
    int reach = kind < 95 ? 8 : 700000;
    int64_t x_tiles = rng_between(random, -reach, reach);
    int64_t y_tiles = rng_between(random, -reach, reach);
    at.x += kind % 3 == 1 ? 0 : x_tiles * TILE;
    at.y += kind % 3 == 2 ? 0 : y_tiles * TILE;
    return at;
}
