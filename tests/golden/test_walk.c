/* The judge of the golden files' paths must refuse what is no path. */
#include "tests/golden/walk.h"
#include "tests/support/trial.h"

#include <math.h>

static double length_between_two_walls(bool open_gaps, const enlsvg_point points[3])
{
    scene *s = scene_parse("..../.#../..#./....");
    s->open_gaps = open_gaps;
    trial *t = trial_new(s, (enlsvg_bake_options){0});
    const double length = walk_length(t->opened, (question){0}, points, 3);
    trial_free(t);
    return length;
}

TEST(a_walk_round_a_wall_has_its_length)
{
    assert_true(length_between_two_walls(false, (enlsvg_point[]){{1, 3}, {1, 1}, {4, 1}}) == 5);
}

TEST(a_walk_through_a_wall_is_refused)
{
    assert_true(isinf(length_between_two_walls(true, (enlsvg_point[]){{1, 3}, {1, 1}, {4, 4}})));
}

TEST(a_turn_in_a_gap_needs_it_open)
{
    const enlsvg_point points[] = {{1, 2}, {2, 2}, {2, 1}};
    assert_true(length_between_two_walls(true, points) == 2);
    assert_true(isinf(length_between_two_walls(false, points)));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_walk_round_a_wall_has_its_length),
        cmocka_unit_test(a_walk_through_a_wall_is_refused),
        cmocka_unit_test(a_turn_in_a_gap_needs_it_open),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
