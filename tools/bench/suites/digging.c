/* What mining costs, a tile at a time, and what it costs to bake the mine in. */
#include <stdlib.h>

#include "tools/bench/once.h"
#include "tools/bench/random.h"
#include "tools/bench/suites/suite.h"

enum { ROCK_SIDE = 250, MOST_CHECKS = 20 };

typedef struct mine {
    grid dug;
    vertex *tiles; /* In the order of their digging. */
    size_t count;
    enlsvg_bake_options options;
    product *product;
    enlsvg_owned_obstacles *owned;
} mine;

/* Walks at random from a free tile, and digs each wall that it meets. */
static void plan_mine(mine *m, vertex at, size_t most)
{
    static const vertex steps[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    rng random = {6};
    m->tiles = cli_allocate(most, sizeof *m->tiles);
    for (size_t tries = 0; m->count < most && tries < 1000 * most; tries++) {
        const vertex step = steps[rng_below(&random, 4)], next = {at.x + step.x, at.y + step.y};
        if (next.x < 0 || next.y < 0 || next.x >= m->dug.width || next.y >= m->dug.height)
            continue;
        at = next;
        if (grid_blocked(&m->dug, at.x, at.y)) {
            grid_fill(&m->dug, at.x, at.y, 1, 1, false);
            m->tiles[m->count++] = at;
        }
    }
}

static void start_mine(void *context)
{
    mine *m = context;
    const enlsvg_obstacles_room room = {sizeof room, .most_dug_corners = (uint32_t)m->count + 4};
    enlsvg_free_obstacles(m->owned);
    EXPECT_OK(enlsvg_new_obstacles_for(&m->product->map, &room, &m->owned));
}

static void dig_tile(void *context, size_t number)
{
    const mine *m = context;
    const vertex at = m->tiles[number];
    EXPECT_OK(enlsvg_dig_rectangle(m->owned->set, at.x, at.y, 1, 1));
}

/* Between the centres of dug tiles, against a bake of the tiles as they now are. */
static void check_bake(const mine *m, const enlsvg_bake_result *file)
{
    product *fresh = product_bake(&m->dug, m->options, NULL, 0);
    rng random = {7};
    enlsvg_owned_map *map;
    enlsvg_owned_query *query;
    EXPECT_OK(enlsvg_new_map(file->bytes, file->size_bytes, 0, &map, NULL));
    EXPECT_OK(enlsvg_new_query(map->map, &query));
    for (int check = 0; check < MOST_CHECKS; check++) {
        const vertex start = m->tiles[rng_below(&random, (int32_t)m->count)];
        const trip t = {start, m->tiles[rng_below(&random, (int32_t)m->count)]};
        const pair ends = {{start.x + 0.5, start.y + 0.5}, {t.goal.x + 0.5, t.goal.y + 0.5}};
        double length;
        EXPECT_OK(enlsvg_find_length(query->query, ends.start, ends.goal, &length));
        expect_same_length("digging", t, length, product_walk_pair(fresh, ends));
    }
    enlsvg_free_query(query);
    enlsvg_free_map(map);
    product_free(fresh);
}

static void cells_of_baking(const mine *m)
{
    const enlsvg_bake_options options = {sizeof options, .compression = ENLSVG_COMPRESS_NONE,
                                         .jobs = 1};
    enlsvg_bake_result file = {.struct_bytes = sizeof file};
    enlsvg_owned_snapshot *taken;
    const double started = now_us();
    EXPECT_OK(enlsvg_new_snapshot(m->owned->set, &taken));
    const double baking = now_us();
    EXPECT_OK(enlsvg_bake_snapshot(taken->snapshot, &options, &file));
    cell_time(baking - started);
    cell_time(now_us() - baking);
    check_bake(m, &file);
    enlsvg_bake_free(&file);
    enlsvg_free_snapshot(taken);
}

static void measure(const char *name, const grid *g, vertex start, size_t most, double radius)
{
    mine m = {.dug = grid_copy(g), .options = {.agent_radius = radius, .diggable = radius > 0}};
    m.product = product_bake(g, m.options, NULL, 0);
    plan_mine(&m, start, most);
    cell_text(name);
    cell_count(m.count);
    if (m.count > 0) {
        double *times_us = time_history(start_mine, dig_tile, &m, m.count);
        const spread digs = spread_of(times_us, m.count);
        free(times_us);
        cell_bytes(m.owned->memory_bytes);
        cell_time(digs.mean);
        cell_time(digs.max);
        cells_of_baking(&m);
    } else {
        cell_dashes(5);
    }
    table_end_row();
    enlsvg_free_obstacles(m.owned);
    product_free(m.product);
    free(m.tiles);
    free(m.dug.tiles);
}

static void run(const workload *w)
{
    measure(w->name, &w->grid, w->trips[0].start, w->trip_count, 0);
}

static void run_rock(const workload *w)
{
    (void)w;
    grid rock = grid_new(ROCK_SIDE, ROCK_SIDE);
    grid_fill(&rock, 0, 0, ROCK_SIDE, ROCK_SIDE, true);
    const vertex middle = {ROCK_SIDE / 2, ROCK_SIDE / 2};
    measure("rock-250", &rock, middle, grid_tile_count(&rock) / 2, 0);
    measure("rock-250-radius", &rock, middle, grid_tile_count(&rock) / 2, 0.4);
    free(rock.tiles);
}

const suite digging_suite = {
    .name = "digging",
    .title = "Digging",
    .about =
        "A random walk digs each wall tile that it meets; in the last rows, until solid rock is\n"
        "half mined, for a point and for a square agent of radius 0.4. A dig's time is its least\n"
        "in three runs. The snapshot is of the end, and is baked on one core, with no compression.",
    .columns = "map|tiles dug|set|mean dig|worst dig|snapshot|its bake",
    .run = run,
    .run_own_map = run_rock,
    .max_side = 1024};
