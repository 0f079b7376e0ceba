/* A map as a user has it: baked, opened and ready for queries. Any fault ends the benchmark. */
#ifndef ENLSVG_BENCH_PRODUCT_H
#define ENLSVG_BENCH_PRODUCT_H

#include "enlsvg_bake.h"
#include "enlsvg_owned.h"
#include "tools/bench/grid.h"

typedef struct product {
    enlsvg_bake_result file;
    double bake_us, use_links_us;
    enlsvg_map map;
    enlsvg_info info;
    void *buffer, *workspace, *link_workspace, *cost_workspace, *set_workspace;
    enlsvg_owned_obstacles *obstacles;
    size_t buffer_bytes;
    enlsvg_query *query;
    enlsvg_point *waypoints; /* Room for any path. */
    size_t waypoint_capacity;
} product;

/* `options.struct_bytes` need not be set. */
product *product_bake(const grid *g, enlsvg_bake_options options, const enlsvg_door_rect *doors,
                      size_t door_count);
/* `source` gives all but the tiles. */
product *product_bake_with(const grid *g, enlsvg_bake_options options, enlsvg_bake_source source);
void product_free(product *p);

void product_expect_ok(enlsvg_status status, const char *call);
#define EXPECT_OK(call) product_expect_ok(call, #call)

/* Gives the query an empty set of obstacles, which goes with the product. */
enlsvg_obstacles *product_add_set(product *p, enlsvg_obstacles_room room);

/* Finds the path, waypoints included. Returns its length, or -1 if there is none. */
double product_walk(const product *p, trip t);
double product_walk_pair(const product *p, pair ends);
spread product_time_walks(const product *p, const trip *trips, size_t count, size_t rounds);

/* A fast wrong answer is worth nothing, so every suite checks what it times. */
void expect_same_length(const char *method, trip t, double length, double expected);
void expect_pair_length(const char *method, pair ends, double length, double expected);

#endif
