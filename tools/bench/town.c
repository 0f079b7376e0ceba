#include "tools/bench/town.h"

#include <stdlib.h>

#include "tools/bench/random.h"

void town_place(const town *t, building *b)
{
    EXPECT_OK(enlsvg_add_rectangle(t->set, b->x, b->y, b->width, b->height, &b->id));
}

/* Each starts on a free tile, while one is soon found. */
static void choose_site(town *t, town_plan plan, rng *random, building *b)
{
    for (int32_t tries = 0; tries == 0 || (tries < 1000 && grid_blocked(&t->walled, b->x, b->y));
         tries++) {
        b->x = rng_below(random, t->walled.width) / plan.pitch * plan.pitch;
        b->y = rng_below(random, t->walled.height) / plan.pitch * plan.pitch;
    }
    b->width = rng_between(random, plan.least_side, plan.most_side);
    b->height = rng_between(random, plan.least_side, plan.most_side);
    grid_fill(&t->walled, b->x, b->y, b->width, b->height, true);
}

town town_new(const grid *g, town_plan plan)
{
    town t = {.product = product_bake(g, (enlsvg_bake_options){0}, NULL, 0),
              .buildings = cli_allocate(plan.count, sizeof(building)),
              .count = plan.count,
              .walled = grid_copy(g)};
    product *p = t.product;
    t.set = product_add_set(
        p, (enlsvg_obstacles_room){.most_obstacles = plan.count, .most_points = BUILDING_CORNERS});
    free(p->waypoints);
    p->waypoint_capacity += (size_t)2 * BUILDING_CORNERS * plan.count;
    p->waypoints = cli_allocate(p->waypoint_capacity, sizeof *p->waypoints);

    rng random = {4};
    for (building *b = t.buildings; b < t.buildings + t.count; b++) {
        choose_site(&t, plan, &random, b);
        town_place(&t, b);
    }
    return t;
}

void town_free(town *t)
{
    product_free(t->product);
    free(t->buildings);
    free(t->walled.tiles);
}
