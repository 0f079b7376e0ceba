/* Paths on a map with links of several kinds. */
#include <math.h>
#include <stdlib.h>

#include "tools/bench/suites/suite.h"

enum { FEW_LINKS = 64, MANY_LINKS = 1024, LINKS_A_TRIP = 4, JUMP_TILES = 6 };

typedef struct link_kind {
    uint32_t count;
    double share; /* Of its straight length, which is its cost. */
    bool is_short, is_one_way;
} link_kind;

/* Ends lie wherever the trips can go. */
static product *bake_linked(const workload *w, const product *plain, link_kind kind)
{
    /* Baking so many takes seconds, so a run with few queries has fewer. */
    const uint32_t count = (uint32_t)fmin(kind.count, LINKS_A_TRIP * (double)w->trip_count);
    enlsvg_bake_link *links = cli_allocate(count, sizeof *links);
    uint64_t seed = 12;
    for (uint32_t end = 0; end < 2 * count; end++) {
        enlsvg_bake_link *link = &links[end / 2];
        enlsvg_point at;
        EXPECT_OK(enlsvg_random_point(plain->query, vertex_point(w->trips[0].start), &seed, &at));
        if (kind.is_short && end % 2)
            EXPECT_OK(enlsvg_random_point_near(plain->query, link->from, JUMP_TILES, &seed, &at));
        *(end % 2 ? &link->to : &link->from) = at;
        link->one_way = kind.is_one_way;
        link->cost = kind.share * hypot(link->to.x - link->from.x, link->to.y - link->from.y);
        link->name = "link";
    }
    product *p = product_bake_with(&w->grid, (enlsvg_bake_options){0},
                                   (enlsvg_bake_source){.links = links, .link_count = count});
    free(links);
    return p;
}

/* The legs must be shortest walks and add up, and the whole no longer than the walk. */
static void check_trip(const product *p, const product *plain, trip t)
{
    enlsvg_link_step steps[MANY_LINKS];
    enlsvg_link_info link = {.struct_bytes = sizeof link};
    pair leg = trip_pair(t);
    size_t count;
    const double length = product_walk(p, t);
    double sum = 0;
    EXPECT_OK(enlsvg_path_links(p->query, steps, MANY_LINKS, &count));
    for (size_t i = 0; i < count; i++) {
        EXPECT_OK(enlsvg_get_link(&p->map, steps[i].link, &link));
        sum +=
            product_walk_pair(plain, (pair){leg.start, p->waypoints[steps[i].point]}) + link.cost;
        leg.start = p->waypoints[steps[i].point + 1];
    }
    expect_same_length("links", t, length,
                       fmin(sum + product_walk_pair(plain, leg), product_walk(plain, t)));
}

static void run(const workload *w)
{
    static const link_kind kinds[] = {{FEW_LINKS, 0.5, false, false},
                                      {MANY_LINKS, 1, true, false},
                                      {MANY_LINKS, 0, false, true},
                                      {MANY_LINKS, 0, false, false}};
    const size_t kind_count = sizeof kinds / sizeof *kinds;
    product *plain = product_bake(&w->grid, (enlsvg_bake_options){0}, NULL, 0);
    cell_text(w->name);
    cell_time(product_time_walks(plain, w->trips, w->trip_count, w->rounds).mean);
    for (size_t kind = 0; kind < kind_count; kind++) {
        product *p = bake_linked(w, plain, kinds[kind]);
        for (size_t i = 0; i < w->trip_count; i++)
            check_trip(p, plain, w->trips[i]);
        cell_time(product_time_walks(p, w->trips, w->trip_count, w->rounds).mean);
        if (kind + 1 == kind_count) {
            cell_time(p->bake_us);
            cell_bytes(p->file.size_bytes);
            cell_bytes(p->buffer_bytes);
            cell_time(p->use_links_us);
        }
        product_free(p);
    }
    table_end_row();
    product_free(plain);
}

const suite links_suite = {
    .name = "links",
    .title = "Links",
    .about =
        "Mean time of a path with 64 far links at half their length, and with 1,024: short at\n"
        "their length, or far and free, one way or both. The rest is for the last of these.\n"
        "With under 256 queries, there are no more than four links for each.",
    .columns = "map|no links|64 at half|short|one-way|free|bake|file|buffer|use_links",
    .run = run,
    .max_side = 1024};
