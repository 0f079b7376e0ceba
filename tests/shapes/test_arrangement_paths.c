/* Paths among shapes that other pathfinders get wrong, with answers worked out by hand. */
#include "tests/shapes/sketch.h"
#include "tests/support/opened.h"

#include <math.h>

#define AT(x, y) ((enlsvg_point){x, y})
#define UNREACHABLE (-1.0)

#define DRAW(s, kind, door, ...)                                                                   \
    draw(s, kind, door, (const enlsvg_point[]){__VA_ARGS__},                                       \
         COUNT_OF(((const enlsvg_point[]){__VA_ARGS__})))

static void draw(sketch *s, uint32_t kind, const char *door, const enlsvg_point *points, int count)
{
    sketch_shape(s, kind, door);
    for (int index = 0; index < count; index++)
        sketch_point(s, points[index].x * ENLSVG_CELL, points[index].y * ENLSVG_CELL);
}

static opened *bake(const sketch *s)
{
    enlsvg_bake_result baked = {.struct_bytes = sizeof baked};
    enlsvg_bake_options options = s->options;
    options.compression = 1;
    if (enlsvg_bake(&s->source, &options, &baked) != ENLSVG_OK)
        fail_msg("%s", baked.message);
    opened *o = opened_new(baked.bytes, baked.size_bytes, 0);
    assert_status(o->status, ENLSVG_OK);
    enlsvg_bake_free(&baked);
    return o;
}

static double length_in(const opened *o, enlsvg_point start, enlsvg_point goal)
{
    double length;
    enlsvg_status status = enlsvg_find_length(o->query, start, goal, &length);
    if (status == ENLSVG_UNREACHABLE)
        return UNREACHABLE;
    assert_status(status, ENLSVG_OK);
    return length;
}

static void assert_length(const sketch *s, enlsvg_point start, enlsvg_point goal, double expected)
{
    opened *o = bake(s);
    double length = length_in(o, start, goal);
    if (fabs(length - expected) > 1e-6)
        fail_msg("the length is %f, not %f", length, expected);
    opened_free(o);
}

TEST(a_path_goes_round_a_fence_between_two_tiles)
{
    const double unit = 1.0 / ENLSVG_CELL;
    sketch *s = sketch_new(2, 2, 0);
    s->source.tiles = s->tiles;
    DRAW(s, ENLSVG_SHAPE_LINE, NULL, {1, 0}, {1, 1});
    assert_length(s, AT(0.5, 0.5), AT(1.5, 0.5), 2 * hypot(0.5 - unit, 0.5 + unit) + 2 * unit);
    DRAW(s, ENLSVG_SHAPE_LINE, NULL, {1, 1}, {1.3, 2});
    assert_length(s, AT(0.5, 0.5), AT(1.5, 0.5), UNREACHABLE);
    sketch_free(s);
}

TEST(a_slanted_wall_has_no_stairs)
{
    sketch *s = sketch_new(10, 10, 0);
    DRAW(s, ENLSVG_SHAPE_FLOOR, NULL, {0, 0}, {10, 0}, {10, 10}, {0, 10});
    sketch_ring(s);
    sketch_point(s, 5 * 256, 2 * 256);
    sketch_point(s, 7 * 256, 8 * 256);
    sketch_point(s, 3 * 256, 8 * 256);
    opened *o = bake(s);
    enlsvg_point points[4];
    size_t count;
    double length;
    assert_status(enlsvg_find_path(o->query, AT(1, 5), AT(9, 5), points, 4, &count, &length),
                  ENLSVG_OK);
    assert_true(length == 10 && count == 3 && points[1].x == 5 && points[1].y == 2);
    opened_free(o);
    sketch_free(s);
}

TEST(a_disc_fits_a_slanted_passage_and_a_square_does_not)
{
    const double half = sqrt(0.5);
    sketch *s = sketch_new(12, 12, 0);
    DRAW(s, ENLSVG_SHAPE_FLOOR, NULL, {0, 0}, {3, 0}, {3, 3}, {0, 3});
    DRAW(s, ENLSVG_SHAPE_FLOOR, NULL, {9, 9}, {12, 9}, {12, 12}, {9, 12});
    DRAW(s, ENLSVG_SHAPE_FLOOR, NULL, {2 + half, 2}, {10 + half, 10}, {10 - half, 10},
         {2 - half, 2});
    s->options.agent_radius = 0.45;
    assert_length(s, AT(1, 1), AT(11, 11), UNREACHABLE);
    s->options.agent_shape = ENLSVG_AGENT_DISC;
    assert_length(s, AT(1, 1), AT(11, 11), sqrt(200));
    opened *o = bake(s);
    assert_int_equal(o->info.agent_shape, ENLSVG_AGENT_DISC);
    opened_free(o);
    s->options.agent_radius = 0.52;
    assert_length(s, AT(1, 1), AT(11, 11), UNREACHABLE);
    sketch_free(s);
}

TEST(a_line_shuts_an_open_gap_that_it_passes_through)
{
    sketch *s = sketch_new(2, 2, 0);
    s->tiles[1] = s->tiles[2] = 1;
    s->source.tiles = s->tiles;
    s->options.diagonal_gaps = ENLSVG_GAPS_OPEN;
    DRAW(s, ENLSVG_SHAPE_LINE, NULL, {2, 0}, {0, 2});
    assert_length(s, AT(0.5, 0.5), AT(1.5, 1.5), UNREACHABLE);
    s->shapes[0].door = "a";
    opened *o = bake(s);
    const uint8_t closed = 1;
    assert_true(fabs(length_in(o, AT(0.5, 0.5), AT(1.5, 1.5)) - sqrt(2)) < 1e-6);
    assert_status(enlsvg_set_doors(o->query, &closed, 1), ENLSVG_OK);
    assert_true(length_in(o, AT(0.5, 0.5), AT(1.5, 1.5)) == UNREACHABLE);
    opened_free(o);
    sketch_free(s);
}

/* A shape off the map changes nothing but the way in which the tiles are grown. */
TEST(a_square_grows_tiles_alike_with_and_without_shapes)
{
    for (uint64_t seed = 0; seed < 60; seed++) {
        sketch *s = sketch_new(8, 8, seed);
        for (int tile = 0; tile < SKETCH_TILES; tile++)
            s->tiles[tile] = sketch_below(s, 8) == 0;
        s->source.tiles = s->tiles;
        s->options.diagonal_gaps = (uint32_t)sketch_below(s, 2);
        s->options.agent_radius = (sketch_below(s, 3) * 64 + sketch_below(s, 3)) / 256.0;
        opened *plain = bake(s);
        DRAW(s, ENLSVG_SHAPE_WALL, NULL, {-5, 0}, {-4, 3}, {-3, 1});
        opened *drawn = bake(s);
        for (int query = 0; query < 40; query++) {
            enlsvg_point ends[2];
            double lengths[2] = {0, 0};
            for (int end = 0; end < 2; end++) {
                ends[end].x = sketch_between(s, 0, 8);
                ends[end].y = sketch_between(s, 0, 8);
            }
            sketch_check(s, enlsvg_find_length(plain->query, ends[0], ends[1], &lengths[0]) ==
                                enlsvg_find_length(drawn->query, ends[0], ends[1], &lengths[1]));
            sketch_check(s, lengths[0] == lengths[1] || fabs(lengths[0] - lengths[1]) < 1e-6);
        }
        opened_free(plain);
        opened_free(drawn);
        sketch_free(s);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_path_goes_round_a_fence_between_two_tiles),
        cmocka_unit_test(a_slanted_wall_has_no_stairs),
        cmocka_unit_test(a_disc_fits_a_slanted_passage_and_a_square_does_not),
        cmocka_unit_test(a_line_shuts_an_open_gap_that_it_passes_through),
        cmocka_unit_test(a_square_grows_tiles_alike_with_and_without_shapes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
