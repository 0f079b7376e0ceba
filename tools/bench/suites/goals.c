/* The other queries of a game, each as a multiple of one path. */
#include <math.h>
#include <stdlib.h>

#include "tools/bench/random.h"
#include "tools/bench/suites/suite.h"
#include "tools/common/facts.h"

enum { GOALS = 64, ONE_START_IN = 10 };

typedef struct asker {
    const product *product;
    const workload *workload;
    enlsvg_point *goals;  /* Those of the trips, and GOALS more from the beginning. */
    enlsvg_point *clicks; /* In walls. */
    double lengths[GOALS], nearest_length;
} asker;

static enlsvg_point start_of(const asker *a, size_t number)
{
    return vertex_point(a->workload->trips[number].start);
}

static size_t first_goal(const asker *a, size_t number)
{
    return number * ONE_START_IN % a->workload->trip_count;
}

static void ask_nearest_goal(void *context, size_t number)
{
    asker *a = context;
    size_t chosen;
    EXPECT_OK(enlsvg_find_nearest_goal(a->product->query, start_of(a, number),
                                       a->goals + first_goal(a, number), GOALS, &chosen,
                                       &a->nearest_length));
}

static void ask_lengths(void *context, size_t number)
{
    asker *a = context;
    EXPECT_OK(enlsvg_find_lengths(a->product->query, start_of(a, number),
                                  a->goals + first_goal(a, number), GOALS, a->lengths, NULL));
}

static void ask_snap(void *context, size_t number)
{
    const asker *a = context;
    enlsvg_point nearest;
    EXPECT_OK(enlsvg_nearest_free_point(a->product->query, a->clicks[number], INFINITY, &nearest));
}

static void ask_closest(void *context, size_t number)
{
    const asker *a = context;
    const product *p = a->product;
    size_t count;
    const enlsvg_status status =
        enlsvg_find_closest_path(p->query, start_of(a, number), a->clicks[number], p->waypoints,
                                 p->waypoint_capacity, &count, NULL);
    product_expect_ok(status == ENLSVG_PARTIAL ? ENLSVG_OK : status, "enlsvg_find_closest_path");
}

static void ask_ray(void *context, size_t number)
{
    const asker *a = context;
    enlsvg_point hit;
    const enlsvg_status status =
        enlsvg_cast_ray(a->product->query, start_of(a, number), a->goals[number], &hit, NULL);
    product_expect_ok(status == ENLSVG_OBSTRUCTED ? ENLSVG_OK : status, "enlsvg_cast_ray");
}

static void ask_same_region(void *context, size_t number)
{
    const asker *a = context;
    EXPECT_OK(enlsvg_same_region(a->product->query, start_of(a, number), a->goals[number]));
}

static void check_many_goals(asker *a)
{
    const workload *w = a->workload;
    ask_lengths(a, 0);
    ask_nearest_goal(a, 0);
    trip nearest = w->trips[0];
    double least = INFINITY;
    for (size_t i = 0; i < GOALS; i++) {
        const trip t = {w->trips[0].start, w->trips[i % w->trip_count].goal};
        expect_same_length("many goals", t, a->lengths[i], product_walk(a->product, t));
        if (a->lengths[i] < least) {
            least = a->lengths[i];
            nearest = t;
        }
    }
    expect_same_length("the nearest goal", nearest, a->nearest_length, least);
}

/* The ring just off the map counts as wall, so that there is always some. */
static enlsvg_point pick_click(const grid *g, rng *random)
{
    for (;;) {
        const int32_t x = rng_between(random, -1, g->width);
        const int32_t y = rng_between(random, -1, g->height);
        if (grid_blocked(g, x, y))
            return (enlsvg_point){x + 0.5, y + 0.5};
    }
}

static void run(const workload *w)
{
    const size_t count = w->trip_count, start_count = (count + ONE_START_IN - 1) / ONE_START_IN;
    product *p =
        product_bake(&w->grid, (enlsvg_bake_options){.compression = ENLSVG_COMPRESS_NONE}, NULL, 0);
    asker a = {.product = p, .workload = w};
    a.goals = cli_allocate(count + GOALS, sizeof *a.goals);
    a.clicks = cli_allocate(count + GOALS, sizeof *a.clicks);
    rng random = {2};
    for (size_t i = 0; i < count + GOALS; i++) {
        a.goals[i] = vertex_point(w->trips[i % count].goal);
        a.clicks[i] = pick_click(&w->grid, &random);
    }
    check_many_goals(&a);

    const double path_us = product_time_walks(p, w->trips, count, w->rounds).mean;
    cell_text(w->name);
    cell_text(facts_index_name(&p->info));
    cell_time(path_us);
    cell_ratio(time_calls(ask_nearest_goal, &a, start_count, w->rounds).mean / path_us);
    cell_ratio(time_calls(ask_lengths, &a, start_count, w->rounds).mean / path_us);
    timed_call *const single_calls[] = {ask_snap, ask_closest, ask_ray, ask_same_region};
    for (size_t i = 0; i < COUNT_OF(single_calls); i++)
        cell_ratio(time_calls(single_calls[i], &a, count, w->rounds).mean / path_us);
    table_end_row();

    free(a.clicks);
    free(a.goals);
    product_free(p);
}

const suite goals_suite = {
    .name = "goals",
    .title = "Many goals, clicks on walls and rays",
    .about =
        "Mean time as a multiple of one path's, with the default index. Goals are uniform over\n"
        "the largest region; snaps and closest paths aim at uniform points in walls.",
    .columns = "map|index|one path|nearest of 64|lengths to 64|snap|closest path|ray|same region",
    .run = run,
    .max_side = 2048};
