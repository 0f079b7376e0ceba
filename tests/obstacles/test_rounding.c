/* What touches when given still touches when placed, at any angle. */
#include "tests/obstacles/crush.h"
#include "tests/obstacles/world.h"
#include "tests/obstacles/yard.h"
#include "tests/support/trial.h"

#include <math.h>

enum { SIDE = 40, ANGLES = 45 };

/* A map, and a frame that is turned about its middle. */
typedef struct turned_yard {
    yard y;
    double angle;
    enlsvg_point points[4];
} turned_yard;

static enlsvg_point at(const turned_yard *t, double u, double v)
{
    return (enlsvg_point){SIDE / 2.0 + u * cos(t->angle) - v * sin(t->angle),
                          SIDE / 2.0 + u * sin(t->angle) + v * cos(t->angle)};
}

static const enlsvg_point *box(turned_yard *t, double left, double top, double right, double bottom)
{
    const enlsvg_point points[] = {at(t, left, top), at(t, right, top), at(t, right, bottom),
                                   at(t, left, bottom)};
    return memcpy(t->points, points, sizeof points);
}

typedef enum ground { OPEN, ROCK, CORRIDOR } ground;

/* The number picks the angle, the rule for gaps and the agent. The corridor is 3 wide. */
static turned_yard turned_new(int number, ground kind)
{
    static uint8_t tiles[SIDE * SIDE];
    turned_yard t = {.angle = 0.01 + number * 0.141};
    const enlsvg_shape corridor = {
        .kind = ENLSVG_SHAPE_FLOOR, .point_count = 4, .points = box(&t, -1.5, -15, 1.5, 15)};
    const enlsvg_bake_source source = {.struct_bytes = sizeof source,
                                       .width = SIDE,
                                       .height = SIDE,
                                       .tiles = memset(tiles, kind != OPEN, sizeof tiles),
                                       .shapes = &corridor,
                                       .shape_count = kind == CORRIDOR};
    const enlsvg_bake_options options = {.struct_bytes = sizeof options,
                                         .diagonal_gaps = number % 2,
                                         .agent_radius = number % 5 == 4 ? 0.3 : 0,
                                         .agent_shape = number % 3 == 0,
                                         .diggable = 1};
    t.y = yard_from(&source, &options,
                    (enlsvg_obstacles_room){.most_obstacles = 24, .most_dug_corners = 200});
    return t;
}

static enlsvg_status way_through(const turned_yard *t)
{
    check_set_mesh(t->y.set);
    return enlsvg_same_region(t->y.query, at(t, 0, -10), at(t, 0, 10));
}

static void add(turned_yard *t, const enlsvg_point *points, size_t count)
{
    assert_status(enlsvg_add_polygon(t->y.set, points, count, NULL), ENLSVG_OK);
}

static void dig(turned_yard *t, double left, double top, double right, double bottom)
{
    assert_status(enlsvg_dig_polygon(t->y.set, box(t, left, top, right, bottom), 4), ENLSVG_OK);
}

TEST(a_wall_of_turned_buildings_holds)
{
    for (int number = 0; number < ANGLES; number++) {
        turned_yard t = turned_new(number, OPEN);
        for (int i = -10; i <= 10; i++)
            if (i != 0)
                add(&t, box(&t, 3 * i - 1.5, i % 2 ? -1 : -2, 3 * i + 1.5, i % 2 ? 1 : 2), 4);
        assert_status(way_through(&t), ENLSVG_OK);
        add(&t, box(&t, -1.5, -2, 1.5, 2), 4);
        assert_status(way_through(&t), ENLSVG_UNREACHABLE);
        yard_free(&t.y);
    }
}

/* A block, a fence far thinner than the grid, and two spikes that meet tip to tip. */
static void expect_barricades_to_hold(turned_yard *t)
{
    const enlsvg_point spikes[2][3] = {{at(t, -1.5, 1), at(t, -1.5, 1.2), at(t, 0.1, 1.1)},
                                       {at(t, 1.5, 1), at(t, 1.5, 1.2), at(t, 0.1, 1.1)}};
    for (int kind = 0; kind < 3; kind++) {
        assert_status(way_through(t), ENLSVG_OK);
        if (kind < 2)
            add(t, box(t, -1.5, 0, 1.5, kind ? 0.0001 : 1), 4);
        for (int i = 0; i < 2 && kind == 2; i++)
            add(t, spikes[i], 3);
        assert_status(way_through(t), ENLSVG_UNREACHABLE);
        assert_status(enlsvg_clear_obstacles(t->y.set), ENLSVG_OK);
    }
}

TEST(a_barricade_that_ends_on_slanted_walls_holds)
{
    for (int number = 0; number < ANGLES; number++) {
        turned_yard baked = turned_new(number, CORRIDOR), dug = turned_new(number, ROCK);
        dig(&dug, -1.5, -15, 1.5, 15);
        expect_barricades_to_hold(&baked);
        expect_barricades_to_hold(&dug);
        yard_free(&baked.y);
        yard_free(&dug.y);
    }
}

TEST(an_upright_box_whose_corners_touch_slanted_walls_holds)
{
    for (int number = 0; number < ANGLES; number += 2) {
        turned_yard t = turned_new(number, CORRIDOR);
        const enlsvg_point a = at(&t, -1.5, 0), b = at(&t, 1.5, 0);
        add(&t, (enlsvg_point[]){a, {b.x, a.y}, b, {a.x, b.y}}, 4);
        assert_status(way_through(&t), ENLSVG_UNREACHABLE);
        yard_free(&t.y);
    }
}

TEST(turned_digs_that_touch_are_joined)
{
    for (int number = 0; number < ANGLES; number++) {
        turned_yard t = turned_new(number, ROCK);
        dig(&t, -7, -12, 6, -8);
        dig(&t, -0.5, -8, 0.5, -3);
        dig(&t, -0.5, -3, 0.5, 1);
        dig(&t, -0.7, 5, 3, 12);
        assert_status(way_through(&t), ENLSVG_UNREACHABLE);
        dig(&t, -9, 1, 0.7, 5);
        assert_status(enlsvg_line_of_sight(t.y.query, at(&t, 0, -10), at(&t, 0, 10)), ENLSVG_OK);
        yard_free(&t.y);
    }
}

TEST(a_turned_fill_and_its_dig_undo_each_other)
{
    for (int number = 0; number < ANGLES; number++) {
        turned_yard t = turned_new(number, CORRIDOR);
        for (int round = 0; round < 4; round++) {
            const double top = round * 0.3;
            assert_status(enlsvg_fill_polygon(t.y.set, box(&t, -1.5, top, 1.5, top + 2), 4),
                          ENLSVG_OK);
            assert_status(way_through(&t), ENLSVG_UNREACHABLE);
            dig(&t, -1.5, top, 1.5, top + 2);
            for (int lane = -1; lane <= 1; lane++)
                assert_status(enlsvg_line_of_sight(t.y.query, at(&t, lane, -10), at(&t, lane, 10)),
                              ENLSVG_OK);
        }
        yard_free(&t.y);
    }
}

TEST(a_turned_obstacle_covers_itself_and_little_more)
{
    for (int number = 0; number < ANGLES; number += 5) {
        turned_yard t = turned_new(number, OPEN);
        add(&t, box(&t, -2, 0, 2, 3), 4);
        for (int step = -9; step <= 9; step++) {
            const enlsvg_point on = at(&t, step * 0.21, 0), off = at(&t, step * 0.21, -1.0 / 64);
            assert_status(enlsvg_same_region(t.y.query, on, on), ENLSVG_START_BLOCKED);
            assert_status(enlsvg_same_region(t.y.query, off, off), ENLSVG_OK);
        }
        yard_free(&t.y);
    }
}

TEST(a_slanted_obstacle_on_the_grid_stays_as_it_is)
{
    turned_yard t = turned_new(0, OPEN);
    add(&t, (enlsvg_point[]){{5, 2}, {7, 8}, {3, 8}}, 3);
    assert_walk(yard_walk(&t.y, 1, 5, 9, 5), 10);
    yard_free(&t.y);
}

static void crush_seeded(rng *random, int ramp)
{
    uint8_t bytes[1000];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (uint8_t)rng_next(random);
    crush((input){bytes, bytes + (ramp < 100 ? 10 * ramp : 1000)});
}

TEST(edits_within_a_few_steps_keep_the_mesh_sound)
{
    trial_run_seeds(150, crush_seeded);
    crush_seeded(&(rng){5086}, 100); /* It digs over a sliver that rounding has flattened. */
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_wall_of_turned_buildings_holds),
        cmocka_unit_test(a_barricade_that_ends_on_slanted_walls_holds),
        cmocka_unit_test(an_upright_box_whose_corners_touch_slanted_walls_holds),
        cmocka_unit_test(turned_digs_that_touch_are_joined),
        cmocka_unit_test(a_turned_fill_and_its_dig_undo_each_other),
        cmocka_unit_test(a_turned_obstacle_covers_itself_and_little_more),
        cmocka_unit_test(a_slanted_obstacle_on_the_grid_stays_as_it_is),
        cmocka_unit_test(edits_within_a_few_steps_keep_the_mesh_sound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
