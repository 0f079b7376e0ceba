/* Slanted walls as long as a map can be, and goals as far off, where products pass 64 bits. */
#include "enlsvg_bake.h"
#include "lib/runtime/mesh/wall.h"
#include "tests/support/opened.h"
#include "tools/bench/random.h"

#include <math.h>

__extension__ typedef unsigned __int128 wide;

enum { TILE = 256, SIDE = ENLSVG_MAX_SIDE * TILE };

TEST(scaling_is_exact)
{
    rng random = {1};
    for (int i = 0; i < 100000; i++) {
        uint64_t terms[3];
        for (int k = 0; k < 3; k++) {
            terms[k] = rng_next(&random);
            terms[k] >>= rng_between(&random, 9, 40);
        }
        const wide expected = (wide)terms[0] * terms[1] / (terms[2] | 1);
        if (expected >> 64 == 0)
            assert_int_equal(enlsvg_scale(terms[0], terms[1], terms[2] | 1), (uint64_t)expected);
    }
}

static enlsvg_point in_tiles(int64_t x, int64_t y)
{
    return (enlsvg_point){(double)x / TILE, (double)y / TILE};
}

/* The floor is what lies below the line from (0, 0) to (SIDE, rise). */
static opened *open_slope(int64_t rise)
{
    const enlsvg_point corners[] = {
        {0, 0}, in_tiles(SIDE, rise), in_tiles(SIDE, SIDE), in_tiles(0, SIDE)};
    const enlsvg_shape slope = {.kind = ENLSVG_SHAPE_FLOOR, .point_count = 4, .points = corners};
    const enlsvg_bake_source source = {sizeof source, .width = ENLSVG_MAX_SIDE,
                                       .height = ENLSVG_MAX_SIDE, .shapes = &slope,
                                       .shape_count = 1};
    enlsvg_bake_result baked = {.struct_bytes = sizeof baked};
    assert_status(enlsvg_bake(&source, NULL, &baked), ENLSVG_OK);
    opened *o = opened_new(baked.bytes, baked.size_bytes, 0);
    enlsvg_bake_free(&baked);
    return o;
}

/* Of the highest free points of all the columns. */
static enlsvg_point nearest_on_slope(int64_t rise, int64_t from_x, int64_t from_y)
{
    int64_t least = INT64_MAX;
    enlsvg_point nearest = {0, 0};
    for (int64_t x = 0; x <= SIDE; x++) {
        const int64_t y = (x * rise + SIDE - 1) / SIDE;
        const int64_t square = (x - from_x) * (x - from_x) + (y - from_y) * (y - from_y);
        if (square < least) {
            least = square;
            nearest = in_tiles(x, y);
        }
    }
    return nearest;
}

TEST(far_points_meet_the_longest_wall_exactly)
{
    static const int64_t rises[] = {1, 2796203, SIDE - 1};
    for (int i = 0; i < COUNT_OF(rises); i++) {
        const int64_t rise = rises[i], x = SIDE / 3 + 29 * rise,
                      y = rise / 3 - 29 * (int64_t)SIDE + 1;
        const enlsvg_point start = in_tiles(77, SIDE - 5), goal = in_tiles(x, y);
        const enlsvg_point expected = nearest_on_slope(rise, x, y);
        opened *o = open_slope(rise);
        enlsvg_point got, normal, path[2];
        size_t count;
        assert_status(enlsvg_nearest_free_point(o->query, goal, INFINITY, &got), ENLSVG_OK);
        assert_memory_equal(&got, &expected, sizeof got);
        assert_status(enlsvg_find_closest_path(o->query, start, goal, path, 2, &count, NULL),
                      ENLSVG_PARTIAL);
        assert_memory_equal(&path[1], &expected, sizeof got);

        const double slope = (double)rise / SIDE, above = start.y - slope * start.x;
        const double part = above / (above - (goal.y - slope * goal.x));
        assert_status(enlsvg_cast_ray(o->query, start, goal, &got, &normal), ENLSVG_OBSTRUCTED);
        assert_status(enlsvg_same_region(o->query, start, got), ENLSVG_OK);
        assert_true(hypot(start.x + (goal.x - start.x) * part - got.x,
                          start.y + (goal.y - start.y) * part - got.y) < 2.0 / TILE);
        assert_true(hypot(normal.x + slope / hypot(1, slope), normal.y - 1 / hypot(1, slope)) <
                    1e-9);
        opened_free(o);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(scaling_is_exact),
                                       cmocka_unit_test(far_points_meet_the_longest_wall_exactly)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
