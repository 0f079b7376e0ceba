/* Short, middling and long paths, each asked once, with warm caches and with cold ones. */
#include <stdlib.h>

#include "tools/bench/once.h"
#include "tools/bench/pairs.h"
#include "tools/bench/suites/suite.h"
#include "tools/common/facts.h"

enum { WARM_FOR_A_TRIP = 5, TRIPS_FOR_A_COLD = 10, CELLS_OF_A_REACH = 4 };

static pair_walks skip(pair_walks all, size_t count)
{
    return (pair_walks){all.product, all.pairs + count, all.lengths + count};
}

/* A sample, since the plain bake may be far slower than the one that is timed. */
static void check_lengths(pair_walks timed, size_t count, const product *plain)
{
    enum { ONE_CHECKED_IN = 20 };
    for (size_t i = 0; i < count; i += ONE_CHECKED_IN)
        expect_pair_length("the default bake", timed.pairs[i], timed.lengths[i],
                           product_walk_pair(plain, timed.pairs[i]));
}

/* Warming up, the warm calls and the cold ones each have pairs of their own. */
static void cells_of_reach(const workload *w, const product *p, const product *plain,
                           pair_reach reach)
{
    const size_t few = (w->trip_count + TRIPS_FOR_A_COLD - 1) / TRIPS_FOR_A_COLD;
    const size_t many = w->trip_count * WARM_FOR_A_TRIP, count = few + many + few;
    pair *pairs = pairs_pick(p, vertex_point(w->trips[0].start), reach, count);
    if (!pairs) {
        cell_dashes(CELLS_OF_A_REACH);
        return;
    }
    pair_walks all = {p, pairs, cli_allocate(count, sizeof(double))};
    pair_walks warm = skip(all, few), cold = skip(warm, many);
    time_once(walk_pair, &all, few);
    const spread warm_us = time_once(walk_pair, &warm, many);
    const spread cold_us = time_once_cold(walk_pair, &cold, few, w->sweep_bytes);
    check_lengths(all, count, plain);

    cell_time(warm_us.mean);
    cell_time(warm_us.median);
    cell_time(warm_us.p99);
    cell_time(cold_us.mean);
    free(all.lengths);
    free(pairs);
}

static void run(const workload *w)
{
    const enlsvg_bake_options no_index = {.index = ENLSVG_BAKE_INDEX_OFF,
                                          .compression = ENLSVG_COMPRESS_NONE};
    product *p = product_bake(&w->grid, (enlsvg_bake_options){0}, NULL, 0);
    product *plain = product_bake(&w->grid, no_index, NULL, 0);
    cell_text(w->name);
    cell_text(facts_index_name(&p->info));
    cells_of_reach(w, p, plain, REACH_NEAR);
    cells_of_reach(w, p, plain, REACH_MIDDLE);
    cells_of_reach(w, p, plain, REACH_FAR);
    table_end_row();
    product_free(plain);
    product_free(p);
}

const suite paths_suite = {
    .name = "paths",
    .title = "Near, middle and far paths",
    .about =
        "Default options, waypoints included, between any free points; no query is asked twice.\n"
        "A near goal is within 16 tiles and a middle one within 64, both out of sight; a dash if\n"
        "the map has too few. Far pairs are uniform. Each has its mean, less the slowest 0.2%,\n"
        "its median and p99, and its mean when other memory has filled the caches first.",
    .columns = "map|index|near|median|p99|cold|middle|median|p99|cold|far|median|p99|cold",
    .run = run};
