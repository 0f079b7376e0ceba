/* Where a path's time goes. A clock inside the query would cost as much as a short stage, so the
 * query is run up to the end of each stage in turn. This suite alone reaches into the runtime. */
#include "lib/runtime/api/query.h"
#include "tools/bench/suites/suite.h"
#include "tools/common/facts.h"

typedef enum stage { STAGE_INSERT, STAGE_CLIMB, STAGE_SEARCH, STAGE_WAYPOINTS, STAGE_COUNT } stage;

typedef struct partial_walks {
    const product *product;
    const trip *trips;
    stage last;
} partial_walks;

/* False if the ends see each other, which ends the query. */
static bool insert_ends(enlsvg_query *query, trip t)
{
    enlsvg_site sites[2];
    product_expect_ok(enlsvg_find_sites(query, vertex_point(t.start), vertex_point(t.goal), sites),
                      "enlsvg_find_sites");
    enlsvg_graph_search *search = &query->router.graph;
    enlsvg_set_ends(search, &query->router.space, sites[ENLSVG_START], sites[ENLSVG_GOAL]);
    return !enlsvg_scan(search, ENLSVG_START);
}

static void walk_partly(void *context, size_t number)
{
    const partial_walks *w = context;
    enlsvg_query *query = w->product->query;
    const trip t = w->trips[number];
    if (w->last == STAGE_WAYPOINTS) {
        product_walk(w->product, t);
    } else if (w->last == STAGE_SEARCH) {
        double length;
        product_expect_ok(
            enlsvg_find_length(query, vertex_point(t.start), vertex_point(t.goal), &length),
            "enlsvg_find_length");
    } else {
        const bool climbs = insert_ends(query, t) && w->last == STAGE_CLIMB;
        for (int end = ENLSVG_START; end <= ENLSVG_GOAL; end++) {
            if (climbs)
                enlsvg_climb(&query->router.graph, &query->router.graph.fronts[end]);
            enlsvg_clear_front(&query->router.graph.fronts[end]);
        }
    }
}

static void measure_mode(const workload *w, uint32_t index)
{
    const enlsvg_bake_options options = {.index = index, .compression = ENLSVG_COMPRESS_NONE};
    product *p = product_bake(&w->grid, options, NULL, 0);
    cell_text(w->name);
    cell_text(index == ENLSVG_BAKE_INDEX_AUTO ? facts_index_name(&p->info) : "off");
    double so_far_us = 0;
    for (stage last = STAGE_INSERT; last < STAGE_COUNT; last++) {
        partial_walks walks = {p, w->trips, last};
        const double mean_us = time_calls(walk_partly, &walks, w->trip_count, w->rounds).mean;
        if (mean_us > so_far_us)
            cell_time(mean_us - so_far_us);
        else
            cell_text("-");
        so_far_us = mean_us;
    }
    cell_time(so_far_us);
    table_end_row();
    product_free(p);
}

static void run(const workload *w)
{
    measure_mode(w, ENLSVG_BAKE_INDEX_AUTO);
    measure_mode(w, ENLSVG_BAKE_INDEX_OFF);
}

const suite phases_suite = {
    .name = "phases",
    .title = "The stages of a path",
    .about =
        "Mean time that each stage adds to a query that stops before it; a dash if that is lost\n"
        "in the noise. Insertion finds the ends' triangles and the corners that they see. The\n"
        "search crosses the skip network, by labels or by A*.",
    .columns = "map|index|insertion|climbing|search|waypoints|whole",
    .run = run};
