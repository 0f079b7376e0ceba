/* Paths on a map with links of several kinds. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "tools/bench/suites/suite.h"

enum { FEW_LINKS = 64, MANY_LINKS = 1024, LINKS_A_TRIP = 16, JUMP_TILES = 6 };
enum { FLOORS = 20, STAIRS_TILES = 4 };

typedef struct link_kind {
    uint32_t count;
    double share; /* Of its straight length, which is its cost. */
    bool is_short, is_one_way, are_stairs;
} link_kind;

/* Copies of the map in a column, with a wall between each two. Trips go from floor to floor. */
static workload stack_floors(const workload *w)
{
    const int32_t pitch = w->grid.height + 1;
    workload floors = *w;
    floors.grid = grid_new(w->grid.width, FLOORS * pitch);
    floors.trips = cli_allocate(w->trip_count, sizeof *floors.trips);
    grid_fill(&floors.grid, 0, 0, w->grid.width, FLOORS * pitch, true);
    for (size_t level = 0; level < FLOORS; level++)
        memcpy(floors.grid.tiles + level * (size_t)pitch * (size_t)w->grid.width, w->grid.tiles,
               (size_t)w->grid.height * (size_t)w->grid.width);
    for (size_t i = 0; i < w->trip_count; i++) {
        floors.trips[i] = w->trips[i];
        floors.trips[i].start.y += (int32_t)(i % FLOORS) * pitch;
        floors.trips[i].goal.y += (int32_t)((i / FLOORS + 7 * i) % FLOORS) * pitch;
    }
    return floors;
}

static void make_stairs(const grid *floors, uint32_t number, enlsvg_bake_link *link)
{
    const double pitch = (double)floors->height / FLOORS;
    link->from.y += number % (FLOORS - 1) * pitch;
    link->to = (enlsvg_point){link->from.x, link->from.y + pitch};
    link->cost = STAIRS_TILES;
}

/* Ends lie wherever the first trip can go. */
static product *bake_linked(const workload *w, const product *plain, link_kind kind)
{
    /* Baking so many takes seconds, so a run with few queries has fewer. */
    const uint32_t count =
        (uint32_t)fmin(kind.count, FLOORS + LINKS_A_TRIP * (double)w->trip_count);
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
        if (kind.are_stairs && end % 2)
            make_stairs(&w->grid, end / 2, link);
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
    sum += product_walk_pair(plain, leg);
    if (enlsvg_same_region(plain->query, vertex_point(t.start), vertex_point(t.goal)) == ENLSVG_OK)
        sum = fmin(sum, product_walk(plain, t));
    expect_same_length("links", t, length, sum);
}

static product *time_linked(const workload *w, const product *plain, link_kind kind)
{
    product *p = bake_linked(w, plain, kind);
    for (size_t i = 0; i < w->trip_count; i++)
        check_trip(p, plain, w->trips[i]);
    cell_time(product_time_walks(p, w->trips, w->trip_count, w->rounds).mean);
    return p;
}

static void time_stairs(const workload *w)
{
    const workload floors = stack_floors(w);
    product *plain = product_bake(&floors.grid, (enlsvg_bake_options){0}, NULL, 0);
    product_free(time_linked(&floors, plain, (link_kind){.count = MANY_LINKS, .are_stairs = true}));
    product_free(plain);
    free(floors.grid.tiles);
    free(floors.trips);
}

static void run(const workload *w)
{
    static const link_kind kinds[] = {{.count = FEW_LINKS, .share = 0.5},
                                      {.count = MANY_LINKS, .share = 1, .is_short = true},
                                      {.count = MANY_LINKS, .is_one_way = true},
                                      {.count = MANY_LINKS}};
    product *plain = product_bake(&w->grid, (enlsvg_bake_options){0}, NULL, 0);
    cell_text(w->name);
    cell_time(product_time_walks(plain, w->trips, w->trip_count, w->rounds).mean);
    time_stairs(w);
    for (size_t kind = 0; kind < sizeof kinds / sizeof *kinds; kind++)
        product_free(time_linked(w, plain, kinds[kind]));
    product *p = time_linked(w, plain, (link_kind){.count = ENLSVG_MAX_LINKS});
    cell_time(p->bake_us);
    cell_bytes(p->file.size_bytes);
    cell_bytes(p->buffer_bytes);
    cell_time(p->use_links_us);
    product_free(p);
    table_end_row();
    product_free(plain);
}

const suite links_suite = {
    .name = "links",
    .title = "Links",
    .about =
        "Mean time of a path with 1,024 stairs between 20 copies of the map; with 64 far links at\n"
        "half their length; with 1,024 that are short at their length, or far and free, one way "
        "or\n"
        "both; and with 4,096 free ones, which the rest is for.\n"
        "With under 256 queries, there are only about 16 links for each.",
    .columns =
        "map|no links|stairs|64 at half|short|one-way|free|4,096 free|bake|file|buffer|use_links",
    .run = run,
    .max_side = 1024};
