/* Gives each tile its ground. Where nearly every tile has a cost of its own, the borders would be
 * the grid itself, so like costs are put in bands. Lines are still paid for tile by tile. */
#include "lib/bake/costs/costs.h"

enum { MOST_TURNS = 16000, MOST_BANDS = 256 };

/* A band's costs differ by up to one part in `parts`. Squares of up to `side` tiles are evened out
 * first, if theirs differ by little more. */
typedef struct banding {
    uint32_t parts, side;
} banding;

static const banding bandings[] = {{12, 1}, {8, 2}, {6, 4}, {4, 4}, {3, 8}};

static uint64_t count_turns(const enlsvg_bake_source *source, const uint32_t *grounds)
{
    uint64_t turns = 0;
    for (size_t y = 1; y < source->height; y++) {
        const uint32_t *row = grounds + y * source->width, *above = row - source->width;
        for (size_t x = 1; x < source->width; x++)
            turns += (row[x] != row[x - 1] || above[x] != above[x - 1]) &&
                     (row[x] != above[x] || row[x - 1] != above[x - 1]);
    }
    return turns;
}

/* Gives a square its mean rate, if its own are near each other. */
static void even_out(const enlsvg_bake_source *source, const uint32_t *rates, uint32_t left,
                     uint32_t top, banding square, uint32_t *evened)
{
    const uint32_t right =
        (uint32_t)enlsvg_least((int32_t)(left + square.side), (int32_t)source->width);
    const uint32_t bottom =
        (uint32_t)enlsvg_least((int32_t)(top + square.side), (int32_t)source->height);
    uint64_t sum = 0, count = 0, least = UINT32_MAX, most = 0;
    for (size_t y = top; y < bottom; y++) {
        for (size_t tile = y * source->width + left; tile < y * source->width + right; tile++) {
            if (!enlsvg_has_tile_cost(source, tile))
                continue;
            sum += rates[tile];
            count++;
            least = rates[tile] < least ? rates[tile] : least;
            most = rates[tile] > most ? rates[tile] : most;
        }
    }
    if (count == 0 || most > least + 3 * least / square.parts)
        return;
    for (size_t y = top; y < bottom; y++)
        for (size_t x = left; x < right; x++)
            evened[y * source->width + x] = (uint32_t)(sum / count);
}

static void put_in_bands(const enlsvg_bake_source *source, const uint32_t *rates, banding how,
                         uint32_t *grounds)
{
    const size_t count = (size_t)source->width * source->height;
    uint32_t floors[MOST_BANDS] = {enlsvg_rate_for(ENLSVG_MIN_COST)};
    for (uint32_t band = 1; band < MOST_BANDS; band++)
        floors[band] = floors[band - 1] +
                       (floors[band - 1] < ENLSVG_RATE_LIMIT ? floors[band - 1] / how.parts : 0);
    memcpy(grounds, rates, count * sizeof *rates);
    for (banding square = {how.parts, 2}; square.side <= how.side; square.side *= 2)
        for (uint32_t top = 0; top < source->height; top += square.side)
            for (uint32_t left = 0; left < source->width; left += square.side)
                even_out(source, rates, left, top, square, grounds);
    for (size_t tile = 0; tile < count; tile++) {
        uint32_t band = 0;
        for (uint32_t step = MOST_BANDS / 2; step > 0; step /= 2)
            band += floors[band + step] <= grounds[tile] ? step : 0;
        grounds[tile] = enlsvg_has_tile_cost(source, tile) ? floors[band] | ENLSVG_BANDED
                                                           : (uint32_t)ENLSVG_RATE_OF_ONE;
    }
}

bool enlsvg_ground_tiles(enlsvg_job *job, const enlsvg_bake_source *source,
                         enlsvg_tile_grounds *tiles)
{
    const size_t count = (size_t)source->width * source->height;
    *tiles = (enlsvg_tile_grounds){NULL, NULL, 1};
    if (source->tile_costs == NULL)
        return true;
    uint32_t *rates = tiles->grounds = ENLSVG_NEW(job, count, uint32_t);
    if (rates == NULL)
        return false;
    for (size_t tile = 0; tile < count; tile++)
        rates[tile] =
            enlsvg_rate_for(enlsvg_has_tile_cost(source, tile) ? source->tile_costs[tile] : 1);
    const uint64_t turns = count_turns(source, rates);
    uint32_t *banded = turns > MOST_TURNS ? ENLSVG_NEW(job, count, uint32_t) : NULL;
    if (banded == NULL)
        return enlsvg_job_ok(job);
    uint64_t banded_turns = turns;
    const banding *how = bandings;
    for (; how < bandings + sizeof bandings / sizeof *how && banded_turns > MOST_TURNS; how++) {
        put_in_bands(source, rates, *how, banded);
        banded_turns = count_turns(source, banded);
    }

    /* A few distinct costs gain little from bands, and are better off with their true borders. */
    if (2 * banded_turns < turns && 8 * turns > count)
        *tiles = (enlsvg_tile_grounds){banded, rates, 2 * how[-1].side};
    else
        enlsvg_release(job, banded);
    return true;
}
