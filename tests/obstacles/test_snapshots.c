/* A map that is baked from a snapshot answers as the old map with its set does. */
#include "enlsvg_costs.h"
#include "enlsvg_owned.h"
#include "tests/obstacles/world.h"
#include "tests/obstacles/yard.h"
#include "tests/support/country.h"
#include "tests/support/trial.h"

#include <math.h>

static enlsvg_owned_snapshot *snapshot_of(const enlsvg_obstacles *set)
{
    enlsvg_owned_snapshot *taken;
    assert_status(enlsvg_new_snapshot(set, &taken), ENLSVG_OK);
    return taken;
}

/* Frees the snapshot. */
static opened *bake_again(enlsvg_owned_snapshot *taken)
{
    const enlsvg_bake_options options = {.struct_bytes = sizeof options,
                                         .agent_radius = 3,
                                         .compression = ENLSVG_COMPRESS_NONE,
                                         .jobs = 1};
    enlsvg_bake_result result = {.struct_bytes = sizeof result};
    assert_status(enlsvg_bake_snapshot(taken->snapshot, &options, &result), ENLSVG_OK);
    enlsvg_free_snapshot(taken);
    opened *made = opened_new(result.bytes, result.size_bytes, 0);
    enlsvg_bake_free(&result);
    assert_status(made->status, ENLSVG_OK);
    return made;
}

static void assert_same_facts(const opened *old, const opened *made)
{
    const enlsvg_info *a = &old->info, *b = &made->info;
    assert_true(a->agent_radius == b->agent_radius && a->agent_shape == b->agent_shape);
    assert_true(a->diagonal_gaps == b->diagonal_gaps && a->grid_step == b->grid_step);
    assert_true(a->min_x == b->min_x && a->height == b->height);
    assert_true(a->doors == b->doors && a->links == b->links);
    assert_memory_equal(&a->frame, &b->frame, sizeof a->frame);
    for (uint32_t door = 0; door < a->doors; door++) {
        assert_string_equal(enlsvg_door_name(&old->map, door), enlsvg_door_name(&made->map, door));
        enlsvg_set_door(made->query, door, enlsvg_door_is_closed(old->query, door));
    }
}

static void assert_same_lengths(const world *w, enlsvg_query *query)
{
    for (int i = 0; i < 60; i++) {
        const enlsvg_point a = world_point(w), b = world_point(w);
        double got = 0, want = 0;
        if (enlsvg_find_length(query, a, b, &got) !=
                enlsvg_find_length(w->opened->query, a, b, &want) ||
            fabs(got - want) > LENGTH_TOLERANCE)
            world_fail(w, "%f, not %f, from %f,%f to %f,%f", got, want, a.x, a.y, b.x, b.y);
    }
}

/* To the old set the obstacles are now fills, as they are walls to the new. */
static void dig_in_both(world *w, const opened *made)
{
    enlsvg_obstacles *set = clutter_new_set_for(&made->map, w->room);
    void *workspace = clutter_use(made->query, set);
    for (const piece *p = w->held.pieces; p < w->held.pieces + w->held.count; p++)
        if (p->mask == ENLSVG_MASK_ALL)
            assert_status(enlsvg_fill_polygon(w->set, p->points, p->count), ENLSVG_OK);
    assert_status(enlsvg_clear_obstacles(w->set), ENLSVG_OK);
    for (int i = 0; i < 4; i++) {
        const piece p = world_piece(w);
        assert_status(enlsvg_dig_polygon(w->set, p.points, p.count), ENLSVG_OK);
        assert_status(enlsvg_dig_polygon(set, p.points, p.count), ENLSVG_OK);
    }
    assert_same_lengths(w, made->query);
    free(workspace);
    free(set);
}

static void edit_and_bake(rng *random, int ramp)
{
    const uint32_t kinds = rng_below(random, 8);
    world *w = world_new(random, ramp, kinds);
    for (int edit = 0; edit < 30; edit++)
        world_edit(w);
    assert_status(enlsvg_set_mask(w->opened->query, 0), ENLSVG_OK);
    opened *made = bake_again(snapshot_of(w->set));
    assert_same_facts(w->opened, made);
    assert_same_lengths(w, made->query);
    if (kinds & WORLD_DIGS && !(kinds & WORLD_SLANTED))
        dig_in_both(w, made);
    opened_free(made);
    world_free(w);
}

TEST(the_new_map_gives_the_same_lengths)
{
    trial_run_seeds(150, edit_and_bake);
}

static enlsvg_point point_in(rng *random, const enlsvg_info *info)
{
    return (enlsvg_point){info->min_x + rng_below(random, (int)info->width * 97) / 97.0,
                          info->min_y + rng_below(random, (int)info->height * 89) / 89.0};
}

/* Paths with costs are only near the cheapest, so one map's path is priced on the other. */
static double cost_on_other(enlsvg_query *own, enlsvg_query *other, enlsvg_point a, enlsvg_point b)
{
    enlsvg_point points[512];
    enlsvg_link_step links[8];
    size_t count, link_count;
    double cost;
    assert_status(enlsvg_find_path(own, a, b, points, COUNT_OF(points), &count, &cost), ENLSVG_OK);
    assert_status(enlsvg_path_links(own, links, COUNT_OF(links), &link_count), ENLSVG_OK);
    assert_status(enlsvg_path_cost(other, points, count, links, link_count, &cost), ENLSVG_OK);
    return cost;
}

/* Takes the yard. The set changes again between the snapshot and the bake. A slanted border of
 * costs may move by a step, so a path along it has another price on the other map. */
static void build_and_compare(rng *random, yard y, bool digs, bool has_slanted_costs)
{
    const enlsvg_info *info = &y.opened->info;
    for (int i = 0; i < 6; i++) {
        const enlsvg_point at = point_in(random, info);
        if (digs && i % 2)
            assert_status(enlsvg_dig_rectangle(y.set, at.x, at.y, 3, 2), ENLSVG_OK);
        else
            yard_add(&y, at.x, at.y, 2, 2);
    }
    enlsvg_owned_snapshot *taken = snapshot_of(y.set);
    const enlsvg_obstacle_id later = yard_add(&y, 5, 0, 1, 99);
    opened *made = bake_again(taken);
    assert_status(enlsvg_remove_obstacle(y.set, later), ENLSVG_OK);
    enlsvg_set_door(y.query, rng_below(random, 3), 1);
    assert_same_facts(y.opened, made);
    for (int i = 0; i < 40; i++) {
        const enlsvg_point a = point_in(random, info), b = point_in(random, info);
        double got = 0, want = 0;
        assert_status(enlsvg_cost_at(made->query, a, &got), enlsvg_cost_at(y.query, a, &want));
        assert_true(got == want);
        got = want = 0;
        assert_status(enlsvg_find_length(made->query, a, b, &got),
                      enlsvg_find_length(y.query, a, b, &want));
        if (info->least_cost == info->most_cost)
            assert_walk(got, want);
        else if (got > 0 && !has_slanted_costs)
            assert_float_equal(got, cost_on_other(made->query, y.query, a, b), 1e-4);
    }
    opened_free(made);
    yard_free(&y);
}

static void bake_a_country(rng *random, int ramp)
{
    (void)ramp;
    country c;
    country_make(&c, random, rng_below(random, 8));
    const bool digs = rng_below(random, 2);
    const enlsvg_bake_options options = {.struct_bytes = sizeof options,
                                         .agent_radius = 0.3 * rng_below(random, 2),
                                         .diggable = digs || rng_below(random, 2),
                                         .jobs = 1};
    c.source.frame = (enlsvg_frame){{3, 4}, {16, 0}, {0, -16}};
    if (rng_below(random, 2)) {
        c.source.tile_costs = NULL;
        c.source.cost_area_count = 0;
    }
    if (c.source.shape_count > 0 && c.source.tile_costs == NULL && rng_below(random, 2)) {
        c.source.tiles = NULL;
        c.source.grid_step = ENLSVG_FINEST_STEP;
    }
    yard y =
        yard_from(&c.source, &options,
                  (enlsvg_obstacles_room){.most_obstacles = 8, .most_dug_corners = digs ? 200 : 0});
    assert_status(enlsvg_set_obstacle_units(y.set, ENLSVG_UNITS_TILES), ENLSVG_OK);
    build_and_compare(random, y, digs, c.source.cost_area_count > 0);
}

TEST(links_costs_the_frame_and_the_grid_are_kept)
{
    trial_run_seeds(60, bake_a_country);
}

TEST(so_are_costs_that_differ_from_tile_to_tile)
{
    enum { SIDE = 132 };
    static float costs[SIDE * SIDE];
    rng random = {1};
    for (size_t tile = 0; tile < COUNT_OF(costs); tile++)
        costs[tile] = 2 + (float)rng_below(&random, 1000) / 20000;
    const enlsvg_point corners[] = {{10, 10}, {120, 30}, {40, 120}};
    const enlsvg_cost_area road = {.cost = 1, .point_count = 3, .points = corners};
    const enlsvg_bake_source source = {.struct_bytes = sizeof source,
                                       .width = SIDE,
                                       .height = SIDE,
                                       .tile_costs = costs,
                                       .cost_areas = &road,
                                       .cost_area_count = 1};
    const enlsvg_bake_options options = {.struct_bytes = sizeof options, .jobs = 1};
    build_and_compare(&random,
                      yard_from(&source, &options, (enlsvg_obstacles_room){.most_obstacles = 8}),
                      false, true);
}

TEST(bad_calls_are_refused)
{
    const enlsvg_bake_source source = {
        .struct_bytes = sizeof source, .width = 1, .height = 1, .tiles = (uint8_t[]){1}};
    const enlsvg_bake_options options = {.struct_bytes = sizeof options};
    yard y = yard_from(&source, &options, (enlsvg_obstacles_room){0});
    const size_t bytes = enlsvg_snapshot_bytes(y.set);
    uint8_t *memory = zeroed(bytes, 1);
    const enlsvg_snapshot *snapshot;
    enlsvg_bake_result result = {.struct_bytes = sizeof result};
    assert_int_equal(enlsvg_snapshot_bytes(NULL), 0);
    assert_status(enlsvg_take_snapshot(NULL, memory, bytes, &snapshot), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_take_snapshot(y.set, memory, bytes, NULL), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_take_snapshot(y.set, memory + 1, bytes, &snapshot), ENLSVG_MISALIGNED);
    assert_status(enlsvg_take_snapshot(y.set, memory, bytes - 1, &snapshot), ENLSVG_SHORT_BUFFER);
    assert_status(enlsvg_bake_snapshot(snapshot, NULL, &result), ENLSVG_BAD_ARGUMENT);
    opened *solid = bake_again(snapshot_of(y.set));
    assert_int_equal(solid->info.regions, 0);
    opened_free(solid);
    free(memory);
    yard_free(&y);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_new_map_gives_the_same_lengths),
        cmocka_unit_test(links_costs_the_frame_and_the_grid_are_kept),
        cmocka_unit_test(so_are_costs_that_differ_from_tile_to_tile),
        cmocka_unit_test(bad_calls_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
