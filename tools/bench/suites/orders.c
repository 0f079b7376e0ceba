/* An army's orders: to get within range, to the nearest of a patch of goals, and all to one place.
 */
#include <math.h>
#include <stdlib.h>

#include "tools/bench/once.h"
#include "tools/bench/pairs.h"
#include "tools/bench/suites/suite.h"
#include "tools/bench/town.h"

enum { RANGE = 8, PATCH_SIDE = 21, PATCH = PATCH_SIDE * PATCH_SIDE, ARMY = 500, ONE_IN = 10 };

typedef struct army {
    const product *product;
    const pair *pairs;
    size_t pair_count;
    const enlsvg_query *sight;
    enlsvg_field *field;
    enlsvg_point patch[PATCH];
    double lengths[PATCH], length;
} army;

static void ask_within(void *context, size_t number)
{
    army *a = context;
    const product *p = a->product;
    const enlsvg_target target = {.centre = a->pairs[number].goal, .range = RANGE};
    size_t count;
    EXPECT_OK(enlsvg_find_path_within(p->query, a->pairs[number].start, &target, a->sight,
                                      p->waypoints, p->waypoint_capacity, &count, &a->length));
}

static void lay_patch(army *a, size_t number)
{
    const enlsvg_point middle = a->pairs[number].goal;
    for (int32_t i = 0; i < PATCH; i++) {
        const int32_t x = i % PATCH_SIDE - PATCH_SIDE / 2, y = i / PATCH_SIDE - PATCH_SIDE / 2;
        a->patch[i] = (enlsvg_point){middle.x + x, middle.y + y};
    }
}

static void ask_lengths(void *context, size_t number)
{
    army *a = context;
    lay_patch(a, number);
    EXPECT_OK(enlsvg_find_lengths(a->product->query, a->pairs[number].start, a->patch, PATCH,
                                  a->lengths, NULL));
}

static void ask_nearest(void *context, size_t number)
{
    army *a = context;
    size_t chosen;
    lay_patch(a, number);
    EXPECT_OK(enlsvg_find_nearest_goal(a->product->query, a->pairs[number].start, a->patch, PATCH,
                                       &chosen, &a->length));
}

static pair march_of(const army *a, size_t agent, size_t number)
{
    return (pair){a->pairs[agent % a->pair_count].start, a->pairs[number].goal};
}

static void send_by_paths(void *context, size_t number)
{
    const army *a = context;
    for (size_t agent = 0; agent < ARMY; agent++)
        (void)product_walk_pair(a->product, march_of(a, agent, number));
}

static void ask_waypoints(void *context, size_t number)
{
    army *a = context;
    enlsvg_waypoint next;
    for (size_t agent = 0; agent < ARMY; agent++)
        EXPECT_OK(enlsvg_field_waypoint(a->product->query, a->field,
                                        march_of(a, agent, number).start, &next));
    a->length = next.length;
}

static void send_by_field(void *context, size_t number)
{
    const army *a = context;
    EXPECT_OK(enlsvg_set_field_goals(a->product->query, a->field, &a->pairs[number].goal, NULL, 1));
    ask_waypoints(context, number);
}

static void check_orders(army *a)
{
    const product *p = a->product;
    const pair last = march_of(a, ARMY - 1, 0);
    double least = INFINITY;
    send_by_field(a, 0);
    expect_pair_length("a field", last, a->length, product_walk_pair(p, last));
    ask_lengths(a, 0);
    for (size_t i = 0; i < PATCH; i++) {
        const pair ends = {a->pairs[0].start, a->patch[i]};
        double alone;
        if (enlsvg_find_length(p->query, ends.start, ends.goal, &alone) != ENLSVG_OK)
            continue;
        expect_pair_length("many goals", ends, a->lengths[i], alone);
        least = fmin(least, alone);
    }
    ask_nearest(a, 0);
    expect_pair_length("the nearest goal", a->pairs[0], a->length, least);
    ask_within(a, 0);
    expect_pair_length("within range", a->pairs[0], a->length,
                       fmin(a->length, product_walk_pair(p, a->pairs[0])));
}

static void cells_of_orders(army *a)
{
    const size_t count = a->pair_count, some = count / ONE_IN + 1, few = some / ONE_IN + 1;
    check_orders(a);
    const double path_us =
        time_once(walk_pair, &(pair_walks){a->product, a->pairs, NULL}, count).mean;
    cell_time(path_us);
    for (int32_t in_sight = 0; in_sight < 2; in_sight++) {
        a->sight = in_sight ? a->product->query : NULL;
        const spread within = time_once(ask_within, a, count);
        cell_ratio(within.mean / path_us);
        cell_time(within.max);
    }
    cell_time(time_once(ask_lengths, a, some).mean);
    cell_ratio(time_once(ask_nearest, a, some).mean / path_us);
    cell_time(time_once(send_by_paths, a, few).mean);
    cell_time(time_once(send_by_field, a, few).mean);
    cell_time(time_once(ask_waypoints, a, 1).mean / ARMY);
}

static void run_town(const workload *w, uint32_t building_count)
{
    town t = town_new(&w->grid, (town_plan){building_count, 2, 6, 1});
    const enlsvg_map *map = &t.product->map;
    trip *home = grid_pick_trips(&t.walled, 1);
    if (building_count == 0)
        EXPECT_OK(enlsvg_use_obstacles(t.product->query, NULL, NULL, 0));
    pair *pairs =
        home ? pairs_pick(t.product, vertex_point(home->start), REACH_FAR, w->trip_count) : NULL;
    army a = {.product = t.product, .pairs = pairs, .pair_count = w->trip_count};
    const size_t bytes = enlsvg_field_bytes(map, t.set, 1);
    EXPECT_OK(enlsvg_field_init(map, t.set, 1, cli_allocate(bytes, 1), bytes, &a.field));
    cell_text(w->name);
    cell_count(building_count);
    if (pairs)
        cells_of_orders(&a);
    else
        cell_dashes(10);
    table_end_row();
    free(a.field);
    free(pairs);
    free(home);
    town_free(&t);
}

static void run(const workload *w)
{
    run_town(w, 0);
    run_town(w, 200);
}

const suite orders_suite = {
    .name = "orders",
    .title = "Orders for an army",
    .about =
        "Mean times, and multiples of one far path's. The range is 8 tiles, and the patch has\n"
        "21 x 21 goals. The 500 agents stand all over the map, and go to one place.",
    .columns = "map|buildings|one path|within range|worst|and in sight|worst|lengths to a patch|"
               "its nearest|500 paths|one field|a waypoint",
    .run = run,
    .max_side = 2048};
