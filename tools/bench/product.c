#include "tools/bench/product.h"

#include <math.h>
#include <stdlib.h>

#include "enlsvg_costs.h"

void product_expect_ok(enlsvg_status status, const char *call)
{
    if (status != ENLSVG_OK)
        cli_fail("%s: %s", call, enlsvg_status_name(status));
}

static void open_baked_file(product *p)
{
    const void *bytes = p->file.bytes;
    const size_t size = p->file.size_bytes;
    EXPECT_OK(enlsvg_buffer_bytes(bytes, size, &p->buffer_bytes));
    p->buffer = cli_allocate(p->buffer_bytes, 1);
    EXPECT_OK(enlsvg_open(&p->map, bytes, size, p->buffer, p->buffer_bytes, 0));
    p->info.struct_bytes = sizeof p->info;
    EXPECT_OK(enlsvg_get_info(&p->map, &p->info));

    const size_t workspace_bytes = enlsvg_query_bytes(&p->map);
    p->workspace = cli_allocate(workspace_bytes, 1);
    EXPECT_OK(enlsvg_query_init(&p->map, p->workspace, workspace_bytes, &p->query));
    const size_t link_bytes = enlsvg_links_query_bytes(&p->map);
    p->link_workspace = cli_allocate(link_bytes, 1);
    const double started = now_us();
    EXPECT_OK(enlsvg_use_links(p->query, p->link_workspace, link_bytes));
    p->use_links_us = now_us() - started;
    const size_t cost_bytes = enlsvg_costs_query_bytes(&p->map);
    p->cost_workspace = cli_allocate(cost_bytes, 1);
    EXPECT_OK(enlsvg_use_costs(p->query, p->cost_workspace, cost_bytes));
    p->waypoint_capacity =
        (size_t)p->info.corners + 2 + 2 * (size_t)p->info.links + cost_bytes / sizeof *p->waypoints;
    p->waypoints = cli_allocate(p->waypoint_capacity, sizeof *p->waypoints);
}

product *product_bake_with(const grid *g, enlsvg_bake_options options, enlsvg_bake_source source)
{
    source.struct_bytes = sizeof source;
    source.width = (uint32_t)g->width;
    source.height = (uint32_t)g->height;
    source.tiles = g->tiles;
    options.struct_bytes = sizeof options;
    product *p = cli_allocate(1, sizeof *p);
    p->file.struct_bytes = sizeof p->file;
    const double started = now_us();
    if (enlsvg_bake(&source, &options, &p->file) != ENLSVG_OK)
        cli_fail("enlsvg_bake: %s", p->file.message);
    p->bake_us = now_us() - started;
    open_baked_file(p);
    return p;
}

product *product_bake(const grid *g, enlsvg_bake_options options, const enlsvg_door_rect *doors,
                      size_t door_count)
{
    return product_bake_with(
        g, options,
        (enlsvg_bake_source){.door_rects = doors, .door_rect_count = (uint32_t)door_count});
}

enlsvg_obstacles *product_add_set(product *p, enlsvg_obstacles_room room)
{
    room.struct_bytes = sizeof room;
    EXPECT_OK(enlsvg_new_obstacles_for(&p->map, &room, &p->obstacles));
    const size_t bytes = enlsvg_obstacles_query_bytes(p->obstacles->set);
    p->set_workspace = cli_allocate(bytes, 1);
    EXPECT_OK(enlsvg_use_obstacles(p->query, p->obstacles->set, p->set_workspace, bytes));
    return p->obstacles->set;
}

void product_free(product *p)
{
    enlsvg_free_obstacles(p->obstacles);
    free(p->set_workspace);
    enlsvg_bake_free(&p->file);
    free(p->buffer);
    free(p->workspace);
    free(p->link_workspace);
    free(p->cost_workspace);
    free(p->waypoints);
    free(p);
}

double product_walk_pair(const product *p, pair ends)
{
    size_t count;
    double length;
    const enlsvg_status status = enlsvg_find_path(p->query, ends.start, ends.goal, p->waypoints,
                                                  p->waypoint_capacity, &count, &length);
    if (status >= ENLSVG_SHORT_BUFFER)
        product_expect_ok(status, "enlsvg_find_path");
    return status == ENLSVG_OK ? length : -1;
}

double product_walk(const product *p, trip t)
{
    return product_walk_pair(p, trip_pair(t));
}

typedef struct walks {
    const product *product;
    const trip *trips;
} walks;

static void walk_one(void *context, size_t number)
{
    const walks *w = context;
    product_walk(w->product, w->trips[number]);
}

spread product_time_walks(const product *p, const trip *trips, size_t count, size_t rounds)
{
    return time_calls(walk_one, &(walks){p, trips}, count, rounds);
}

void expect_pair_length(const char *method, pair ends, double length, double expected)
{
    if (!(fabs(length - expected) <= 1e-5))
        cli_fail("%s: from (%.17g, %.17g) to (%.17g, %.17g) is %.6f, but should be %.6f", method,
                 ends.start.x, ends.start.y, ends.goal.x, ends.goal.y, length, expected);
}

void expect_same_length(const char *method, trip t, double length, double expected)
{
    expect_pair_length(method, trip_pair(t), length, expected);
}
