/* The paper's comparison, under the paper's rule of open diagonal gaps. */
#include <stdlib.h>

#include "tools/bench/baselines/theta_star.h"
#include "tools/bench/baselines/visibility_graph.h"
#include "tools/bench/suites/suite.h"

/* The baselines take up to seconds a query, so every method runs only this share of the trips. */
enum { ONE_TRIP_IN = 20, LEAST_TRIPS = 20 };

typedef struct race {
    const trip *trips;
    size_t count;
    double *shortest, *found;
    theta_star *theta;
    visibility_graph *graph;
} race;

static void walk_baseline(void *context, size_t number)
{
    race *r = context;
    r->found[number] = r->theta ? theta_star_walk(r->theta, r->trips[number])
                                : visibility_graph_walk(r->graph, r->trips[number]);
}

/* Theta* is not exact, but is never longer than a path along the grid's eight directions. */
static double time_theta_star(race r, const sight *s, double *excess_percent)
{
    const double longest_ratio = 1.0824;
    r.theta = theta_star_new(s);
    const double mean_us = time_calls(walk_baseline, &r, r.count, 0).mean;
    theta_star_free(r.theta);

    double total = 0, total_shortest = 0;
    for (size_t i = 0; i < r.count; i++) {
        if (r.found[i] < r.shortest[i] || r.found[i] > r.shortest[i] * longest_ratio)
            expect_same_length("Theta*", r.trips[i], r.found[i], r.shortest[i]);
        total += r.found[i];
        total_shortest += r.shortest[i];
    }
    *excess_percent = total > total_shortest ? 100 * (total / total_shortest - 1) : 0;
    return mean_us;
}

static double time_graph(race r, const sight *s, visibility_kind kind)
{
    r.graph = visibility_graph_new(s, kind);
    const double mean_us = time_calls(walk_baseline, &r, r.count, 1).mean;
    visibility_graph_free(r.graph);
    for (size_t i = 0; i < r.count; i++)
        expect_same_length(kind == VISIBILITY_FULL ? "the full graph" : "the sparse graph",
                           r.trips[i], r.found[i], r.shortest[i]);
    return mean_us;
}

static double time_product(race r, const workload *w, uint32_t index)
{
    const enlsvg_bake_options options = {
        .diagonal_gaps = ENLSVG_GAPS_OPEN, .index = index, .compression = ENLSVG_COMPRESS_NONE};
    product *p = product_bake(&w->grid, options, NULL, 0);
    for (size_t i = 0; i < r.count; i++) {
        const double length = product_walk(p, r.trips[i]);
        if (index == ENLSVG_BAKE_INDEX_OFF)
            r.shortest[i] = length;
        expect_same_length("the index", r.trips[i], length, r.shortest[i]);
    }
    const double mean_us = product_time_walks(p, r.trips, r.count, 1).mean;
    product_free(p);
    return mean_us;
}

static void run(const workload *w)
{
    race r = {.trips = w->trips, .count = w->trip_count / ONE_TRIP_IN};
    if (r.count < LEAST_TRIPS)
        r.count = w->trip_count < LEAST_TRIPS ? w->trip_count : LEAST_TRIPS;
    r.shortest = cli_allocate(r.count, sizeof *r.shortest);
    r.found = cli_allocate(r.count, sizeof *r.found);
    const double plain_us = time_product(r, w, ENLSVG_BAKE_INDEX_OFF);
    const double indexed_us = time_product(r, w, ENLSVG_BAKE_INDEX_AUTO);

    sight *s = sight_new(&w->grid);
    double excess_percent, theta_us = time_theta_star(r, s, &excess_percent);
    const double full_us = time_graph(r, s, VISIBILITY_FULL);
    const double sparse_us = time_graph(r, s, VISIBILITY_SPARSE);
    sight_free(s);

    cell_text(w->name);
    cell_count(r.count);
    cell_time(theta_us);
    cell_number(excess_percent, "%");
    cell_time(full_us);
    cell_time(sparse_us);
    cell_time(plain_us);
    cell_time(indexed_us);
    table_end_row();
    free(r.found);
    free(r.shortest);
}

const suite baselines_suite = {
    .name = "baselines",
    .title = "The paper's comparison",
    .about =
        "Mean time of the same queries, with diagonal gaps open. Both graphs insert the ends by\n"
        "scanning rows, as the paper does, and must give the lengths that enlsvg gives. All\n"
        "but Theta* run once before they are timed.",
    .columns = "map|queries|Theta*|Theta* longer by|A*, full graph|taut A*, sparse graph|"
               "enlsvg --index off|enlsvg",
    .run = run,
    .max_side = 8192};
