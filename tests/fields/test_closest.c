/* On seeded maps that are large enough for pockets, a closest path by the sight lists is as long as
 * the one by the mesh. tests/core judges its end by brute force. */
#include "tests/fields/ground.h"

static void closest_paths(rng *random, int ramp)
{
    ground *g = ground_new_still(random, 20 + ramp / 2);
    for (int i = 0; i < 500; i++) {
        const enlsvg_point start = ground_point(g), goal = ground_point(g);
        enlsvg_point points[MOST_POINTS], others[MOST_POINTS];
        size_t count, other_count;
        double length, other;
        const enlsvg_status status =
            enlsvg_find_closest_path(g->query, start, goal, points, MOST_POINTS, &count, &length);
        assert_status(status, enlsvg_find_closest_path(g->bare->query, start, goal, others,
                                                       MOST_POINTS, &other_count, &other));
        assert_int_equal(status == ENLSVG_OK,
                         enlsvg_same_region(g->query, start, goal) == ENLSVG_OK);
        if (status != ENLSVG_PARTIAL)
            continue;
        CHECK(g, is_near(length, other) && same_point(points[count - 1], others[other_count - 1]),
              "from %f,%f to %f,%f: %f against %f\n", start.x, start.y, goal.x, goal.y, length,
              other);
        assert_true(is_near(ground_replay(g, points, count), length));
    }
    ground_free(g);
}

TEST(the_graph_leads_to_a_wall_as_the_mesh_does)
{
    trial_run_seeds(40, closest_paths);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_graph_leads_to_a_wall_as_the_mesh_does)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
