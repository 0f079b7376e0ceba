#include "tools/bench/grid.h"

#include <stdlib.h>
#include <string.h>

#include "tools/bench/random.h"

grid grid_new(int32_t width, int32_t height)
{
    return (grid){width, height, cli_allocate((size_t)width, (size_t)height)};
}

grid grid_copy(const grid *g)
{
    const grid copy = grid_new(g->width, g->height);
    memcpy(copy.tiles, g->tiles, grid_tile_count(g));
    return copy;
}

void grid_fill(grid *g, int32_t x, int32_t y, int32_t width, int32_t height, bool blocked)
{
    for (int32_t row = y < 0 ? 0 : y; row < y + height && row < g->height; row++)
        for (int32_t column = x < 0 ? 0 : x; column < x + width && column < g->width; column++)
            g->tiles[grid_index(g, column, row)] = blocked;
}

/* Blocks the region that holds `first`, listing its tiles. Returns how many there were. */
static size_t take_region(grid *g, size_t first, uint32_t *listed)
{
    static const vertex steps[4] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};
    size_t count = 0;
    listed[count++] = (uint32_t)first;
    g->tiles[first] = 1;
    for (size_t next = 0; next < count; next++) {
        const int32_t x = (int32_t)listed[next] % g->width, y = (int32_t)listed[next] / g->width;
        for (int32_t i = 0; i < 4; i++) {
            if (grid_blocked(g, x + steps[i].x, y + steps[i].y))
                continue;
            listed[count] = (uint32_t)grid_index(g, x + steps[i].x, y + steps[i].y);
            g->tiles[listed[count++]] = 1;
        }
    }
    return count;
}

/* The top-left corner of a tile. If the region has only pinches to offer, one will do: a pinch
 * belongs to the tile below it, which is this one. */
static vertex pick_vertex(const grid *g, const uint32_t *region, size_t count, rng *random)
{
    for (int32_t tries = 1;; tries++) {
        const int32_t tile = (int32_t)region[rng_below(random, (int32_t)count)];
        const vertex v = {tile % g->width, tile / g->width};
        const bool pinch = grid_blocked(g, v.x - 1, v.y) && grid_blocked(g, v.x, v.y - 1) &&
                           !grid_blocked(g, v.x - 1, v.y - 1);
        if (!pinch || tries == 100)
            return v;
    }
}

trip *grid_pick_trips(const grid *g, size_t count)
{
    size_t tile_count = grid_tile_count(g), largest = 0, largest_first = 0;
    uint32_t *region = cli_allocate(tile_count, sizeof *region);
    grid left = grid_copy(g);
    for (size_t tile = 0; tile < tile_count; tile++) {
        const size_t size = left.tiles[tile] ? 0 : take_region(&left, tile, region);
        if (size > largest) {
            largest = size;
            largest_first = tile;
        }
    }
    trip *trips = NULL;
    if (largest > 0) {
        memcpy(left.tiles, g->tiles, tile_count);
        take_region(&left, largest_first, region);
        trips = cli_allocate(count, sizeof *trips);
        rng random = {1};
        for (size_t i = 0; i < count; i++) {
            trips[i].start = pick_vertex(g, region, largest, &random);
            trips[i].goal = pick_vertex(g, region, largest, &random);
        }
    }
    free(left.tiles);
    free(region);
    return trips;
}
