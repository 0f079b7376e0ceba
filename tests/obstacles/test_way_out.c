/* A point that obstacles cover comes out on its own side. */
#include "enlsvg_move.h"
#include "tests/obstacles/yard.h"
#include "tests/support/generate.h"

#include <math.h>

static void expect_way_out(yard *y, enlsvg_point from, enlsvg_point wanted)
{
    enlsvg_point nearest, snapped;
    const double distance = hypot(wanted.x - from.x, wanted.y - from.y);
    assert_status(enlsvg_nearest_free_point(y->query, from, INFINITY, &nearest), ENLSVG_OK);
    assert_true(nearest.x == wanted.x && nearest.y == wanted.y);
    assert_status(enlsvg_nearest_free_point(y->query, from, distance - 0.1, &nearest),
                  ENLSVG_NOT_FOUND);
    enlsvg_set_snap_distance(y->query, distance - 0.1);
    assert_status(enlsvg_same_region(y->query, from, wanted), ENLSVG_START_BLOCKED);
    enlsvg_set_snap_distance(y->query, INFINITY);
    assert_status(enlsvg_move(y->query, from, (enlsvg_point){0, 0}, &snapped), ENLSVG_OK);
    assert_true(snapped.x == wanted.x && snapped.y == wanted.y);
}

#define WALLED "....#./....#./....#./....#./....#./....#./......"

TEST(a_unit_does_not_pass_the_wall_behind_a_building)
{
    yard y = yard_new(scene_parse(WALLED), 1, 4);
    yard_add(&y, 1, 1, 3, 5);
    expect_way_out(&y, (enlsvg_point){3.5, 3}, (enlsvg_point){3.5, 1});
    expect_way_out(&y, (enlsvg_point){4, 3}, (enlsvg_point){4, 1});
    yard_free(&y);
}

TEST(nor_a_wall_that_the_building_straddles)
{
    yard y = yard_new(scene_parse(WALLED), 1, 4);
    yard_add(&y, 1, 1, 4.25, 5.5);
    expect_way_out(&y, (enlsvg_point){3.75, 3}, (enlsvg_point){3.75, 1});
    yard_free(&y);
}

TEST(nor_a_palisade_that_is_flush_with_it)
{
    yard y = yard_new(scene_new(8, 8), 9, 4);
    for (int row = 0; row < 8; row++)
        yard_add(&y, 4, row, 1, 1);
    yard_add(&y, 1, 1, 3, 6);
    expect_way_out(&y, (enlsvg_point){3.5, 3}, (enlsvg_point){3.5, 1});
    expect_way_out(&y, (enlsvg_point){3.75, 3.25}, (enlsvg_point){3.75, 1});
    yard_free(&y);
}

TEST(the_way_out_may_turn_a_corner_or_cross_other_obstacles)
{
    yard y = yard_new(scene_parse(".#..../.#.###/.#.#../######"), 2, 4);
    yard_add(&y, 2, 0, 3, 3);
    expect_way_out(&y, (enlsvg_point){2.5, 2.5}, (enlsvg_point){5, 1});
    yard_free(&y);

    y = yard_new(scene_parse(".#..../######"), 2, 4);
    yard_add(&y, 2, 0, 1, 1);
    yard_add(&y, 3, 0, 2, 1);
    expect_way_out(&y, (enlsvg_point){2.25, 0.5}, (enlsvg_point){5, 0.5});
    yard_free(&y);
}

TEST(a_room_that_is_wholly_covered_has_none)
{
    yard y = yard_new(scene_parse(".#."), 1, 4);
    enlsvg_point nearest;
    yard_add(&y, 0, 0, 1, 1);
    assert_status(enlsvg_nearest_free_point(y.query, (enlsvg_point){0.5, 0.5}, INFINITY, &nearest),
                  ENLSVG_NOT_FOUND);
    yard_free(&y);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_unit_does_not_pass_the_wall_behind_a_building),
        cmocka_unit_test(nor_a_wall_that_the_building_straddles),
        cmocka_unit_test(nor_a_palisade_that_is_flush_with_it),
        cmocka_unit_test(the_way_out_may_turn_a_corner_or_cross_other_obstacles),
        cmocka_unit_test(a_room_that_is_wholly_covered_has_none),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
