/* Paths on a map with roads, woods and swamps, with buildings or without. */
#include <stdlib.h>

#include "enlsvg_costs.h"
#include "tools/bench/random.h"
#include "tools/bench/suites/suite.h"

enum { PATCHES = 120, ROADS = 12, BUILDINGS = 100, BUILDING_TILES = 3 };

/* Round patches, and then straight roads between the ends of trips. */
static float *paint_costs(const workload *w)
{
    const grid *g = &w->grid;
    float *costs = cli_allocate(grid_tile_count(g), sizeof *costs);
    rng random = {21};
    for (size_t tile = 0; tile < grid_tile_count(g); tile++)
        costs[tile] = 1;
    for (int patch = 0; patch < PATCHES; patch++) {
        const int32_t radius = rng_between(&random, 1, 2 + g->width / 16);
        const vertex middle = {rng_between(&random, 0, g->width),
                               rng_between(&random, 0, g->height)};
        for (int32_t y = -radius; y <= radius; y++)
            for (int32_t x = -radius; x <= radius; x++)
                if (x * x + y * y <= radius * radius &&
                    !grid_blocked(g, middle.x + x, middle.y + y))
                    costs[grid_index(g, middle.x + x, middle.y + y)] = patch % 2 ? 1.5F : 3;
    }
    for (size_t road = 0; road < ROADS && road < w->trip_count; road++) {
        const trip t = w->trips[road];
        const int32_t across = t.goal.x - t.start.x, down = t.goal.y - t.start.y;
        const int32_t steps = abs(across) + abs(down) + 1;
        for (int32_t step = 0; step < 4 * steps; step++) {
            const int32_t x = t.start.x + across * (step / 4) / steps + step % 2;
            const int32_t y = t.start.y + down * (step / 4) / steps + step / 2 % 2;
            if (!grid_blocked(g, x, y))
                costs[grid_index(g, x, y)] = 0.5F;
        }
    }
    return costs;
}

/* The cost, as `priced` has it, of the path that `p` finds; 0 if there is none. */
static double price_trip(const product *p, const product *priced, trip t)
{
    size_t count;
    double length, cost;
    if (enlsvg_find_path(p->query, vertex_point(t.start), vertex_point(t.goal), p->waypoints,
                         p->waypoint_capacity, &count, &length) != ENLSVG_OK)
        return 0;
    EXPECT_OK(enlsvg_path_cost(priced->query, p->waypoints, count, NULL, 0, &cost));
    if (p == priced)
        expect_same_length("costs", t, length, cost);
    return cost;
}

static double time_among_buildings(const workload *w, product *p)
{
    enlsvg_point sites[BUILDINGS];
    uint64_t seed = 5;
    for (enlsvg_point *at = sites; at < sites + BUILDINGS; at++)
        EXPECT_OK(enlsvg_random_point(p->query, vertex_point(w->trips[0].start), &seed, at));
    /* On a tiny map every building crosses every other. */
    enlsvg_obstacles *set =
        product_add_set(p, (enlsvg_obstacles_room){.most_obstacles = BUILDINGS,
                                                   .most_crossings = 2 * BUILDINGS * BUILDINGS});
    for (const enlsvg_point *at = sites; at < sites + BUILDINGS; at++)
        EXPECT_OK(enlsvg_add_rectangle(set, at->x, at->y, BUILDING_TILES, BUILDING_TILES, NULL));
    for (size_t i = 0; i < w->trip_count; i++)
        price_trip(p, p, w->trips[i]);
    return product_time_walks(p, w->trips, w->trip_count, w->rounds).mean;
}

static void run(const workload *w)
{
    float *costs = paint_costs(w);
    product *plain = product_bake(&w->grid, (enlsvg_bake_options){0}, NULL, 0);
    product *p = product_bake_with(&w->grid, (enlsvg_bake_options){0},
                                   (enlsvg_bake_source){.tile_costs = costs});
    double shortest = 0, cheapest = 0;
    for (size_t i = 0; i < w->trip_count; i++) {
        shortest += price_trip(plain, p, w->trips[i]);
        cheapest += price_trip(p, p, w->trips[i]);
    }
    cell_text(w->name);
    cell_time(product_time_walks(plain, w->trips, w->trip_count, w->rounds).mean);
    cell_time(product_time_walks(p, w->trips, w->trip_count, w->rounds).mean);
    cell_time(time_among_buildings(w, p));
    cell_ratio(cheapest > 0 ? shortest / cheapest : 1);
    cell_time(p->bake_us);
    cell_bytes(p->file.size_bytes);
    cell_bytes(p->buffer_bytes);
    table_end_row();
    product_free(p);
    product_free(plain);
    free(costs);
}

const suite costs_suite = {
    .name = "costs",
    .title = "Costs",
    .about = "Mean time of a path once roads, woods and swamps are painted on, and then among 100\n"
             "buildings. The ratio is the cost of the shortest paths over that of those found.",
    .columns = "map|no costs|costs|buildings|ratio|bake|file|buffer",
    .run = run,
    .max_side = 1024};
