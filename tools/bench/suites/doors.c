/* What doors cost: open, against a map without them, and closed, against a fresh bake. */
#include <stdlib.h>

#include "tools/bench/random.h"
#include "tools/bench/suites/suite.h"

enum { DOORS = 64, WIDEST_GATE = 16, SITE_SIDE = 4 };

/* The free tiles in a line from `from`, not counting it, up to a gate's width. */
static int32_t free_run(const grid *g, vertex from, int32_t step_x, int32_t step_y)
{
    int32_t run = 0;
    while (run < WIDEST_GATE &&
           !grid_blocked(g, from.x + (run + 1) * step_x, from.y + (run + 1) * step_y))
        run++;
    return run;
}

/* A gate from wall to wall, where the passage goes on to both sides. */
static bool try_gate(const grid *g, vertex at, enlsvg_door_rect *gate)
{
    const int32_t west = free_run(g, at, -1, 0), east = free_run(g, at, 1, 0);
    const int32_t north = free_run(g, at, 0, -1), south = free_run(g, at, 0, 1);
    const int32_t width = west + 1 + east, height = north + 1 + south;
    if (width <= WIDEST_GATE && north > width / 2 && south > width / 2)
        *gate = (enlsvg_door_rect){NULL, at.x - west, at.y, (uint32_t)width, 1};
    else if (height <= WIDEST_GATE && west > height / 2 && east > height / 2)
        *gate = (enlsvg_door_rect){NULL, at.x, at.y - north, 1, (uint32_t)height};
    else
        return false;
    return true;
}

/* Three doors in four are gates, if the map has passages; the rest are building sites. */
static enlsvg_door_rect place_door(const grid *g, rng *random, int32_t number)
{
    enlsvg_door_rect door = {NULL, 0, 0, SITE_SIDE, SITE_SIDE};
    for (int32_t tries = 0; tries < 10000; tries++) {
        vertex at;
        at.x = rng_below(random, g->width);
        at.y = rng_below(random, g->height);
        if (grid_blocked(g, at.x, at.y))
            continue;
        door.x = at.x;
        door.y = at.y;
        if (number % 8 < 2 || try_gate(g, at, &door))
            break;
    }
    return door;
}

/* Checks every answer, and keeps the trips that have a path. */
static size_t keep_walkable(const product *doors, const product *fresh, const workload *w,
                            trip *kept)
{
    size_t count = 0;
    for (const trip *t = w->trips; t < w->trips + w->trip_count; t++) {
        const double length = product_walk(fresh, *t);
        expect_same_length("doors", *t, product_walk(doors, *t), length);
        if (length >= 0)
            kept[count++] = *t;
    }
    return count;
}

static void cells_of_comparison(const workload *w, const product *doors, const product *other)
{
    const double other_us = product_time_walks(other, w->trips, w->trip_count, w->rounds).mean;
    cell_time(other_us);
    cell_ratio(product_time_walks(doors, w->trips, w->trip_count, w->rounds).mean / other_us);
}

typedef struct door_calls {
    enlsvg_query *query;
    const trip *trips;
    const uint8_t *closed;
} door_calls;

static void ask_same_region(void *context, size_t number)
{
    const door_calls *calls = context;
    const trip t = calls->trips[number];
    (void)enlsvg_same_region(calls->query, vertex_point(t.start), vertex_point(t.goal));
}

static void set_doors(void *context, size_t number)
{
    const door_calls *calls = context;
    (void)number;
    EXPECT_OK(enlsvg_set_doors(calls->query, calls->closed, DOORS / 8));
}

static void cells_of_regions(const workload *w, const product *doors, const uint8_t *closed)
{
    door_calls calls = {doors->query, w->trips, closed};
    EXPECT_OK(enlsvg_set_doors(doors->query, NULL, 0));
    cell_time(time_calls(ask_same_region, &calls, w->trip_count, w->rounds).mean);
    cell_time(time_calls(set_doors, &calls, w->trip_count, w->rounds).mean);
    cell_time(time_calls(ask_same_region, &calls, w->trip_count, w->rounds).mean);
}

static void cells_of_half_closed(const workload *w, const product *doors,
                                 const enlsvg_door_rect *rects)
{
    uint8_t closed[DOORS / 8] = {0};
    grid walled = grid_copy(&w->grid);
    for (int32_t i = 0; i < DOORS; i += 2) {
        closed[i / 8] |= (uint8_t)(1 << i % 8);
        grid_fill(&walled, rects[i].x, rects[i].y, (int32_t)rects[i].width,
                  (int32_t)rects[i].height, true);
    }
    const enlsvg_bake_options plain = {.index = ENLSVG_BAKE_INDEX_OFF,
                                       .compression = ENLSVG_COMPRESS_NONE};
    product *fresh = product_bake(&walled, plain, NULL, 0);
    EXPECT_OK(enlsvg_set_doors(doors->query, closed, sizeof closed));

    workload walkable = *w;
    walkable.trips = cli_allocate(w->trip_count, sizeof *w->trips);
    walkable.trip_count = keep_walkable(doors, fresh, w, walkable.trips);
    cells_of_comparison(w, doors, fresh);
    cell_count(w->trip_count - walkable.trip_count);
    if (walkable.trip_count > 0)
        cells_of_comparison(&walkable, doors, fresh);
    else
        cell_dashes(2);
    cells_of_regions(w, doors, closed);
    free(walkable.trips);
    product_free(fresh);
    free(walled.tiles);
}

static void run(const workload *w)
{
    char names[DOORS][4];
    enlsvg_door_rect rects[DOORS];
    rng random = {3};
    for (int32_t i = 0; i < DOORS; i++) {
        snprintf(names[i], sizeof names[i], "%d", i);
        rects[i] = place_door(&w->grid, &random, i);
        rects[i].name = names[i];
    }
    product *without = product_bake(&w->grid, (enlsvg_bake_options){0}, NULL, 0);
    product *doors = product_bake(&w->grid, (enlsvg_bake_options){0}, rects, DOORS);
    for (const trip *t = w->trips; t < w->trips + w->trip_count; t++)
        expect_same_length("open doors", *t, product_walk(doors, *t), product_walk(without, *t));

    cell_text(w->name);
    cell_ratio((double)doors->file.size_bytes / (double)without->file.size_bytes);
    cells_of_comparison(w, doors, without);
    cells_of_half_closed(w, doors, rects);
    table_end_row();
    product_free(doors);
    product_free(without);
}

const suite doors_suite = {
    .name = "doors",
    .title = "64 doors",
    .about =
        "48 gates across passages up to 16 tiles wide, and 16 building sites of 4 x 4. All open\n"
        "is compared with the map baked without doors, and half closed with a fresh bake of\n"
        "that state with --index off: over all the queries, then over those that have a path.",
    .columns = "map|file size|no doors|all open|fresh bake|half closed|queries without a path|"
               "fresh bake, paths only|half closed, paths only|"
               "same region, all open|closing half|same region, half closed",
    .run = run,
    .max_side = 1024};
