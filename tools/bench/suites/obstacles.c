/* What obstacles cost: an edit against a bake, and paths against a fresh bake and against none. */
#include <math.h>
#include <stdlib.h>

#include "tools/bench/once.h"
#include "tools/bench/pairs.h"
#include "tools/bench/suites/suite.h"
#include "tools/bench/town.h"

enum { MAZE_SIDE = 128, PAIRS_FOR_A_TRIP = 5 };

static const town_plan buildings = {100, 2, 6, 1}, towers = {1000, 2, 2, 2};

/* Even numbers remove a building, and odd ones put it back. */
static void edit(void *context, size_t number)
{
    const town *t = context;
    building *b = &t->buildings[number / 2];
    if (number % 2 == 0)
        EXPECT_OK(enlsvg_remove_obstacle(t->set, b->id));
    else
        town_place(t, b);
}

static void cells_of_edits(town *t)
{
    double *times_us = time_history(NULL, edit, t, (size_t)2 * t->count);
    for (size_t first = 2; first-- > 0;) {
        double sum = 0, worst = 0;
        for (size_t i = 0; i < t->count; i++) {
            sum += times_us[first + 2 * i];
            worst = fmax(worst, times_us[first + 2 * i]);
        }
        cell_time(sum / t->count);
        cell_time(worst);
    }
    free(times_us);
}

static double mean_us(const product *p, const pair *pairs, size_t count)
{
    return time_once(walk_pair, &(pair_walks){p, pairs, NULL}, count).mean;
}

typedef struct busy_town {
    town *town;
    pair_walks walks;
} busy_town;

/* Even numbers make an edit, and odd ones find a path. */
static void edit_or_walk(void *context, size_t number)
{
    busy_town *busy = context;
    if (number % 2 == 0)
        edit(busy->town, number / 2 % ((size_t)2 * busy->town->count));
    else
        walk_pair(&busy->walks, number / 2);
}

/* An even count leaves every building in place. */
static double mean_after_edits_us(town *t, const pair *pairs, size_t count)
{
    count -= count % 2;
    double *times_us =
        time_history(NULL, edit_or_walk, &(busy_town){t, {t->product, pairs, NULL}}, 2 * count);
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += times_us[2 * i + 1];
    free(times_us);
    return sum / (double)count;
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

static void cells_of_paths(town *t, const product *bare, const product *fresh, size_t count)
{
    trip *home = grid_pick_trips(&t->walled, 1);
    pair *pairs = home ? pairs_pick(fresh, vertex_point(home->start), REACH_FAR, count) : NULL;
    free(home);
    if (!pairs) {
        cell_dashes(6);
        return;
    }
    cell_time(mean_us(t->product, pairs, count));
    cell_time(mean_after_edits_us(t, pairs, count));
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
    cell_time(fresh->bake_us);
    cells_of_edits(&t);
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
        "ground. The bake is of that state, on one core, with no index and no compression. Each\n"
        "is removed and placed again, and an edit's time is its least in three runs. After\n"
        "the edits, paths join uniform free points, among the obstacles and on that bake. Those\n"
        "that the obstacles leave as short are untouched, and are timed with and without them.",
    .columns = "map|set|a query's workspace|bake|placing|at worst|removing|at worst|mean path|"
               "each after an edit|on that bake|"
               "untouched|untouched path|with no obstacles",
    .run = run,
    .run_own_map = run_maze,
    .max_side = 1024};
