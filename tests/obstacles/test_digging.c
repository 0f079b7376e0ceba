/* Digging and filling, beyond the histories of test_fresh_bakes.c. */
#include "tests/obstacles/world.h"
#include "tests/obstacles/yard.h"
#include "tests/support/trial.h"

#include <math.h>

static yard yard_of(uint32_t width, uint32_t height, const uint8_t *tiles, double radius,
                    uint32_t corners)
{
    const enlsvg_bake_source source = {
        .struct_bytes = sizeof source, .width = width, .height = height, .tiles = tiles};
    const enlsvg_bake_options options = {
        .struct_bytes = sizeof options, .agent_radius = radius, .diggable = radius > 0};
    return yard_from(&source, &options,
                     (enlsvg_obstacles_room){.most_obstacles = 4, .most_dug_corners = corners});
}

static yard rock(double radius, uint32_t corners)
{
    static uint8_t tiles[40 * 40];
    return yard_of(40, 40, memset(tiles, 1, sizeof tiles), radius, corners);
}

static size_t count_edges(const yard *y)
{
    size_t count;
    enlsvg_list_ground(y->set, NULL, 0, &count);
    return count;
}

TEST(a_wall_is_dug_away_and_built_again)
{
    for (int with_radius = 0; with_radius < 2; with_radius++) {
        yard y = yard_of(5, 1, (uint8_t[]){0, 0, 1, 0, 0}, with_radius * 0.5, 0);
        assert_status(enlsvg_dig_rectangle(y.set, 2, 0, 1, 1), ENLSVG_FULL);
        yard_grow(&y);
        assert_status(enlsvg_dig_rectangle(y.set, 2, -5, 1, 1e5), ENLSVG_OK);
        assert_walk(yard_walk(&y, 0.5, 0.5, 4.5, 0.5), 4);
        assert_int_equal(count_edges(&y), 4);
        assert_status(enlsvg_fill_rectangle(y.set, 2, 0, 1, 1), ENLSVG_OK);
        assert_walk(yard_walk(&y, 0.5, 0.5, 4.5, 0.5), -ENLSVG_UNREACHABLE);
        assert_status(enlsvg_dig_rectangle(y.set, 2, 0, -1, 1), ENLSVG_BAD_SHAPE);
        yard_free(&y);
    }
}

TEST(a_door_closes_floor_that_is_dug_out_of_a_slanted_wall)
{
    const enlsvg_point wall[] = {{4, -1}, {6, -1}, {7, 11}, {5, 11}};
    const enlsvg_point door[] = {{5, 4}, {6, 4}, {6, 6}, {5, 6}};
    const enlsvg_shape shapes[] = {{.point_count = 4, .points = wall},
                                   {.point_count = 4, .points = door, .door = "gate"}};
    const enlsvg_bake_source source = {.struct_bytes = sizeof source,
                                       .width = 10,
                                       .height = 10,
                                       .shapes = shapes,
                                       .shape_count = 2};
    const enlsvg_bake_options options = {.struct_bytes = sizeof options};
    yard y = yard_from(&source, &options,
                       (enlsvg_obstacles_room){.most_obstacles = 1, .most_dug_corners = 16});
    assert_status(enlsvg_dig_rectangle(y.set, 3, 4.5, 5, 1), ENLSVG_OK);
    assert_walk(yard_walk(&y, 1, 5, 9, 5), 8);
    assert_status(enlsvg_set_door(y.query, 0, true), ENLSVG_OK);
    assert_walk(yard_walk(&y, 1, 5, 9, 5), -ENLSVG_UNREACHABLE);
    yard_free(&y);
}

TEST(an_obstacle_stands_on_top)
{
    yard y = rock(0, 100);
    const enlsvg_obstacle_id id = yard_add(&y, 5, 0, 1, 3);
    assert_status(enlsvg_dig_rectangle(y.set, 1, 1, 9, 1), ENLSVG_OK);
    assert_walk(yard_walk(&y, 1, 1, 9, 1), -ENLSVG_UNREACHABLE);
    assert_status(enlsvg_remove_obstacle(y.set, id), ENLSVG_OK);
    assert_status(enlsvg_clear_obstacles(y.set), ENLSVG_OK);
    assert_walk(yard_walk(&y, 1, 1, 9, 1), 8);
    yard_free(&y);
}

TEST(a_radius_needs_a_diggable_file)
{
    const enlsvg_bake_source source = {
        .struct_bytes = sizeof source, .width = 2, .height = 1, .tiles = (uint8_t[]){0, 1}};
    const enlsvg_bake_options options = {.struct_bytes = sizeof options, .agent_radius = 0.25};
    const enlsvg_obstacles_room room = {.struct_bytes = sizeof room, .most_dug_corners = 10};
    yard y = yard_from(&source, &options, (enlsvg_obstacles_room){0});
    const size_t bytes = enlsvg_obstacles_bytes_for(&y.opened->map, &room);
    void *memory = zeroed(bytes, 1);
    enlsvg_obstacles *set = NULL;
    assert_status(enlsvg_obstacles_init_for(&y.opened->map, &room, memory, bytes, &set),
                  ENLSVG_NOT_DIGGABLE);
    assert_null(set);
    free(memory);
    yard_free(&y);
}

TEST(memory_follows_the_outline)
{
    yard y = rock(0, 10);
    for (int i = 0; i < 38 * 38; i++)
        assert_status(enlsvg_dig_rectangle(y.set, 1 + i % 38, 1 + (int)(i / 38), 1, 1), ENLSVG_OK);
    enlsvg_ground_edge edges[4];
    size_t count;
    double twice_area = 0;
    assert_status(enlsvg_list_ground(y.set, edges, 4, &count), ENLSVG_OK);
    for (size_t i = 0; i < count; i++)
        twice_area += edges[i].from.x * edges[i].to.y - edges[i].from.y * edges[i].to.x;
    assert_walk(twice_area, 2 * 38 * 38);
    yard_free(&y);
}

TEST(a_dig_that_does_not_fit_changes_nothing)
{
    for (int with_radius = 0; with_radius < 2; with_radius++) {
        yard y = rock(with_radius * 0.25, 1);
        int refusals = 0;
        for (int i = 0; i < 19 * 19; i++) {
            const int column = 1 + 2 * (i % 19), row = 1 + 2 * (i / 19);
            const uint64_t before = hash_set_mesh(y.set);
            if (enlsvg_dig_rectangle(y.set, column, row, 1, 1) == ENLSVG_OK)
                continue;
            check_set_mesh(y.set);
            assert_int_equal(hash_set_mesh(y.set), before);
            yard_grow(&y);
            assert_status(enlsvg_dig_rectangle(y.set, column, row, 1, 1), ENLSVG_OK);
            refusals++;
        }
        assert_int_equal(refusals, 1);
        assert_int_equal(count_edges(&y), 4 * 19 * 19);
        yard_free(&y);
    }
}

/* The grown walls of a small room pass each other, and must not open it again. */
TEST(a_room_has_floor_just_if_the_agent_fits)
{
    for (int eighths = 1; eighths < 24; eighths++) {
        const double radius = eighths / 8.0;
        yard y = rock(radius, 100);
        for (int i = 0; i < 9; i++) {
            const int width = 1 + i % 3, height = 1 + i / 3;
            const double x = 8 * width + width / 2.0, z = 8 * height + height / 2.0;
            assert_status(enlsvg_dig_rectangle(y.set, 8 * width, 8 * height, width, height),
                          ENLSVG_OK);
            assert_walk(yard_walk(&y, x, z, x, z),
                        width >= 2 * radius && height >= 2 * radius ? 0 : -ENLSVG_START_BLOCKED);
        }
        check_set_mesh(y.set);
        yard_free(&y);
    }
}

/* Four walls end there, and a fifth runs straight through. */
TEST(walls_grow_where_a_pit_and_a_pillar_touch_one_wall_at_one_point)
{
    const enlsvg_point pit[] = {{10, 10}, {8, 7}, {12, 7}},
                       pillar[] = {{10, 10}, {8, 13}, {12, 13}};
    yard y = rock(0.25, 100);
    assert_status(enlsvg_dig_rectangle(y.set, 2, 10, 16, 6), ENLSVG_OK);
    assert_status(enlsvg_dig_polygon(y.set, pit, 3), ENLSVG_OK);
    assert_status(enlsvg_fill_polygon(y.set, pillar, 3), ENLSVG_OK);
    check_set_mesh(y.set);
    assert_walk(yard_walk(&y, 3, 15, 17, 15), 14);
    assert_walk(yard_walk(&y, 3, 15, 10, 8), -ENLSVG_UNREACHABLE);
    yard_free(&y);
}

/* The distance to a piece's outline, which is negative inside. */
static double depth_in(const piece *p, enlsvg_point at)
{
    double nearest = INFINITY;
    for (uint32_t i = 0; i < p->count; i++) {
        const enlsvg_point a = p->points[i], b = p->points[(i + 1) % p->count];
        const double x = b.x - a.x, y = b.y - a.y;
        const double part =
            fmax(0, fmin(1, ((at.x - a.x) * x + (at.y - a.y) * y) / (x * x + y * y)));
        nearest = fmin(nearest, hypot(a.x + part * x - at.x, a.y + part * y - at.y));
    }
    return piece_holds(p, at.x, at.y) ? -nearest : nearest;
}

/* No bake says what turned digs and fills make in any order, but the last over a point does. */
static void dig_and_fill_by_turns(rng *random, int ramp)
{
    scene size = {.width = 10 + ramp / 10, .height = 10};
    const world shapes = {.random = random, .kinds = WORLD_SLANTED, .scene = &size};
    yard y = rock(0, 2000);
    piece digs[100];
    for (piece *p = digs; p < digs + COUNT_OF(digs); p++) {
        *p = p > digs && rng_percent(random, 30) ? digs[rng_below(random, (int)(p - digs))]
                                                 : world_piece(&shapes);
        p->is_fill = rng_percent(random, 45);
        assert_status(
            (p->is_fill ? enlsvg_fill_polygon : enlsvg_dig_polygon)(y.set, p->points, p->count),
            ENLSVG_OK);
    }
    check_set_mesh(y.set);
    for (int i = 0; i < 2000; i++) {
        const enlsvg_point at = world_point(&shapes);
        const piece *last = digs + COUNT_OF(digs) - 1;
        while (last > digs && depth_in(last, at) > 0.03)
            last--;
        if (depth_in(last, at) < -0.03)
            assert_status(enlsvg_same_region(y.query, at, at),
                          last->is_fill ? ENLSVG_START_BLOCKED : ENLSVG_OK);
    }
    yard_free(&y);
}

TEST(the_last_dig_or_fill_over_a_point_decides)
{
    trial_run_seeds(10, dig_and_fill_by_turns);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_wall_is_dug_away_and_built_again),
        cmocka_unit_test(a_door_closes_floor_that_is_dug_out_of_a_slanted_wall),
        cmocka_unit_test(an_obstacle_stands_on_top),
        cmocka_unit_test(a_radius_needs_a_diggable_file),
        cmocka_unit_test(memory_follows_the_outline),
        cmocka_unit_test(a_dig_that_does_not_fit_changes_nothing),
        cmocka_unit_test(a_room_has_floor_just_if_the_agent_fits),
        cmocka_unit_test(walls_grow_where_a_pit_and_a_pillar_touch_one_wall_at_one_point),
        cmocka_unit_test(the_last_dig_or_fill_over_a_point_decides),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
