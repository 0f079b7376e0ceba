/* What obstacles cost: an edit against a bake, and paths against a fresh bake and against none. */
#include <math.h>
#include <stdlib.h>

#include "tools/bench/once.h"
#include "tools/bench/pairs.h"
#include "tools/bench/random.h"
#include "tools/bench/suites/suite.h"
#include "tools/bench/town.h"

enum { MAZE_SIDE = 128, PAIRS_FOR_A_TRIP = 5 };

static const town_plan buildings = {100, 2, 6, 1}, towers = {1000, 2, 2, 2};

/* Plain means, since now and then an edit makes the set's mesh afresh, and that counts. */
static void cells_of_edits(const town *t, size_t count, double bake_us)
{
    rng random = {5};
    double placing_us = 0, removing_us = 0;
    for (size_t i = 0; i < count; i++) {
        building *b = &t->buildings[rng_below(&random, (int32_t)t->count)];
        const double started = now_us();
        product_expect_ok(enlsvg_remove_obstacle(t->set, b->id), "enlsvg_remove_obstacle");
        const double removed = now_us();
        town_place(t, b);
        placing_us += now_us() - removed;
        removing_us += removed - started;
    }
    cell_time(bake_us);
    cell_time(placing_us / (double)count);
    cell_time(removing_us / (double)count);
}

static double mean_us(const product *p, const pair *pairs, size_t count)
{
    return time_once(walk_pair, &(pair_walks){p, pairs, NULL}, count).mean;
}

/* Checks every answer, and keeps the pairs whose path is as short as with no obstacles. */
static size_t keep_untouched(const town *t, const product *bare, const product *fresh, pair *pairs,
                             size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const double length = product_walk_pair(fresh, pairs[i]);
        expect_pair_length("obstacles", pairs[i], product_walk_pair(t->product, pairs[i]), length);
        if (fabs(product_walk_pair(bare, pairs[i]) - length) < 1e-7)
            pairs[kept++] = pairs[i];
    }
    return kept;
}

static void cells_of_paths(const town *t, const product *bare, const product *fresh, size_t count)
{
    trip *home = grid_pick_trips(&t->walled, 1);
    pair *pairs = home ? pairs_pick(fresh, vertex_point(home->start), REACH_FAR, count) : NULL;
    free(home);
    if (!pairs) {
        cell_dashes(5);
        return;
    }
    cell_time(mean_us(t->product, pairs, count));
    cell_time(mean_us(fresh, pairs, count));
    const size_t untouched = keep_untouched(t, bare, fresh, pairs, count);
    cell_number(100.0 * (double)untouched / (double)count, "%");
    if (untouched > 0) {
        cell_time(mean_us(t->product, pairs, untouched));
        cell_time(mean_us(bare, pairs, untouched));
    } else {
        cell_dashes(2);
    }
    free(pairs);
}

static void measure(const workload *w, town_plan plan)
{
    const enlsvg_bake_options quickest = {
        .index = ENLSVG_BAKE_INDEX_OFF, .compression = ENLSVG_COMPRESS_NONE, .jobs = 1};
    town t = town_new(&w->grid, plan);
    product *bare = product_bake(&w->grid, (enlsvg_bake_options){0}, NULL, 0);
    product *fresh = product_bake(&t.walled, quickest, NULL, 0);
    cell_text(w->name);
    cell_bytes(enlsvg_obstacles_bytes(&bare->map, plan.count, BUILDING_CORNERS));
    cell_bytes(enlsvg_obstacles_query_bytes(t.set));
    cells_of_edits(&t, w->trip_count, fresh->bake_us);
    cells_of_paths(&t, bare, fresh, w->trip_count * PAIRS_FOR_A_TRIP);
    table_end_row();
    product_free(fresh);
    product_free(bare);
    town_free(&t);
}

static void run(const workload *w)
{
    measure(w, buildings);
}

static void run_maze(const workload *w)
{
    workload maze = *w;
    maze.name = "towers-128";
    maze.grid = grid_new(MAZE_SIDE, MAZE_SIDE);
    measure(&maze, towers);
    free(maze.grid.tiles);
}

const suite obstacles_suite = {
    .name = "obstacles",
    .title = "Obstacles",
    .about =
        "100 buildings of 2 to 6 tiles a side; in the last row, 1,000 towers of 2 x 2 on open\n"
        "ground. The bake is of that state, on one core, with no index and no compression. After\n"
        "the edits, paths join uniform free points, among the obstacles and on that bake. Those\n"
        "that the obstacles leave as short are untouched, and are timed with and without them.",
    .columns = "map|set|a query's workspace|bake|placing|removing|mean path|on that bake|"
               "untouched|untouched path|with no obstacles",
    .run = run,
    .run_own_map = run_maze,
    .max_side = 1024};
