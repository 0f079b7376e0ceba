#include "tools/bench/families.h"

#include <stdlib.h>
#include <string.h>

#include "tools/bench/random.h"

enum { CAVE_REACH = 16, CLIFF_REACH = 7, CLIFF_PERCENT = 48, SMOOTHING_PASSES = 5, ROAD_WIDTH = 6 };

static grid noise(int32_t side, int32_t blocked_percent, rng *random)
{
    grid g = grid_new(side, side);
    for (size_t i = 0; i < grid_tile_count(&g); i++)
        g.tiles[i] = rng_percent(random, blocked_percent);
    return g;
}

/* For each tile, the blocked tiles in the square within `reach` of it, by sliding sums. */
static void count_walls_near(const grid *g, int32_t reach, uint16_t *counts)
{
    const int32_t span = 2 * reach + 1;
    int32_t *columns = cli_allocate((size_t)g->width + (size_t)span, sizeof *columns);
    for (int32_t i = 0; i < g->width + span; i++)
        columns[i] = span;
    for (int32_t y = -reach; y < g->height; y++) {
        for (int32_t x = 0; x < g->width; x++)
            columns[reach + x] += grid_blocked(g, x, y + reach) - grid_blocked(g, x, y - reach - 1);
        int32_t sum = 0;
        for (int32_t i = 0; i < span; i++)
            sum += columns[i];
        for (int32_t x = 0; x < g->width && y >= 0; x++) {
            counts[grid_index(g, x, y)] = (uint16_t)sum;
            sum += columns[x + span] - columns[x];
        }
    }
    free(columns);
}

/* The least count that the top `percent` of the tiles reach. */
static int32_t count_of_top(const uint16_t *counts, size_t tile_count, int32_t percent)
{
    size_t *histogram = cli_allocate(UINT16_MAX + 1, sizeof *histogram);
    for (size_t i = 0; i < tile_count; i++)
        histogram[counts[i]]++;
    int32_t count = UINT16_MAX;
    for (size_t seen = histogram[count]; seen < tile_count / 100 * (size_t)percent;)
        seen += histogram[--count];
    free(histogram);
    return count;
}

enum { BY_MAJORITY = 0 };

static void smooth(grid *g, int32_t reach, int32_t blocked_percent, int32_t passes)
{
    const size_t tile_count = grid_tile_count(g);
    uint16_t *counts = cli_allocate(tile_count, sizeof *counts);
    for (int32_t pass = 0; pass < passes; pass++) {
        count_walls_near(g, reach, counts);
        const int32_t least = blocked_percent == BY_MAJORITY
                                  ? 2 * reach * (reach + 1) + 1
                                  : count_of_top(counts, tile_count, blocked_percent);
        for (size_t i = 0; i < tile_count; i++)
            g->tiles[i] = counts[i] >= least;
    }
    free(counts);
}

grid family_noise(int32_t side, int32_t blocked_percent)
{
    return noise(side, blocked_percent, &(rng){1});
}

grid family_forest(int32_t side, int32_t trees_in_a_thousand)
{
    rng random = {1};
    grid g = grid_new(side, side);
    for (size_t i = 0; i < grid_tile_count(&g); i++)
        g.tiles[i] = rng_below(&random, 1000) < trees_in_a_thousand;
    return g;
}

grid family_cave(int32_t side, int32_t blocked_percent)
{
    grid g = family_noise(side, blocked_percent);
    smooth(&g, CAVE_REACH, blocked_percent, SMOOTHING_PASSES);
    return g;
}

static void add_building(grid *g, rng *random)
{
    const int32_t x = rng_below(random, g->width);
    const int32_t y = rng_below(random, g->height);
    const int32_t width = rng_between(random, 10, 30);
    const int32_t height = rng_between(random, 10, 30);
    grid_fill(g, x - 2, y - 2, width + 4, height + 4, false);
    grid_fill(g, x, y, width, height, true);
    grid_fill(g, x + 1, y + 1, width - 2, height - 2, false);
    grid_fill(g, x + rng_between(random, 1, width - 4), y, 3, 1, false);
    if (rng_percent(random, 50))
        grid_fill(g, x + width - 1, y + rng_between(random, 1, height - 4), 1, 3, false);
}

/* A winding road from the middle of one edge, a fifth of the way in. */
static void add_road(grid *g, rng *random, vertex inward)
{
    int32_t middle = g->width / 2, aside = 0, drift = 0;
    for (int32_t step = 0; step < g->width / 5; step++) {
        const int32_t along = step - middle;
        grid_fill(g, middle + inward.x * along + inward.y * inward.y * aside - ROAD_WIDTH / 2,
                  middle + inward.y * along + inward.x * inward.x * aside - ROAD_WIDTH / 2,
                  ROAD_WIDTH, ROAD_WIDTH, false);
        if (step % 8 == 7)
            drift = rng_between(random, -1, 1);
        aside += drift;
    }
}

grid family_game(int32_t side, int32_t seed)
{
    static const vertex directions[4] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};
    rng random = {(uint64_t)seed};
    grid g = noise(side, CLIFF_PERCENT, &random);
    smooth(&g, CLIFF_REACH, CLIFF_PERCENT, SMOOTHING_PASSES);
    for (int32_t i = 0; i < side * side / 12000; i++)
        add_building(&g, &random);
    for (int32_t i = 0; i < side * side / 4000; i++) {
        const int32_t x = rng_below(&random, side);
        const int32_t y = rng_below(&random, side);
        const int32_t size = rng_between(&random, 2, 4);
        grid_fill(&g, x, y, size, size, true);
    }
    for (int32_t i = 0; i < 4; i++)
        add_road(&g, &random, directions[i]);
    return g;
}

grid family_upscaled(int32_t side, int32_t factor)
{
    grid small = family_game(side / factor, 1), g = grid_new(side, side);
    for (int32_t y = 0; y < side; y++)
        for (int32_t x = 0; x < side; x++)
            g.tiles[grid_index(&g, x, y)] = grid_blocked(&small, x / factor, y / factor);
    free(small.tiles);
    smooth(&g, factor, BY_MAJORITY, 3);
    return g;
}

grid family_tiled(int32_t side, int32_t across)
{
    grid g = grid_new(side, side);
    const int32_t piece_side = side / across;
    for (int32_t i = 0; i < across * across; i++) {
        grid piece = family_game(piece_side, 1 + i);
        for (int32_t y = 0; y < piece_side; y++)
            memcpy(g.tiles + grid_index(&g, i % across * piece_side, i / across * piece_side + y),
                   piece.tiles + grid_index(&piece, 0, y), (size_t)piece_side);
        free(piece.tiles);
    }
    return g;
}
