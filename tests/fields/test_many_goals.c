/* On seeded maps, goals that share a search get the lengths that each gets alone. */
#include "tests/fields/ground.h"

enum { MOST_GOALS = 1100 };

static void check_patch(const ground *g)
{
    static enlsvg_point goals[MOST_GOALS];
    static double lengths[MOST_GOALS];
    static enlsvg_status statuses[MOST_GOALS];
    const enlsvg_point start = ground_point(g), middle = ground_point(g);
    const int count = rng_below(g->random, rng_percent(g->random, 10) ? MOST_GOALS : 200);
    const int spread = 1 + rng_below(g->random, 12);
    double least = INFINITY, length;
    size_t first = 0, winner;
    for (int i = 0; i < count; i++) {
        goals[i].x = middle.x + rng_between(g->random, -spread, spread) / 4.0;
        goals[i].y = middle.y + rng_between(g->random, -spread, spread) / 4.0;
    }
    if (enlsvg_find_lengths(g->query, start, goals, count, lengths, statuses) != ENLSVG_OK) {
        assert_true(ground_length(g, start, start) == INFINITY);
        return;
    }
    for (int i = 0; i < count; i++) {
        const double alone = ground_length(g, start, goals[i]);
        assert_status(statuses[i], enlsvg_same_region(g->query, start, goals[i]));
        CHECK(g, is_near(lengths[i] < 0 ? INFINITY : lengths[i], alone), "%f,%f to %f,%f\n",
              start.x, start.y, goals[i].x, goals[i].y);
        if (alone < least - 1e-7) {
            least = alone;
            first = i;
        }
    }
    assert_status(enlsvg_find_nearest_goal(g->query, start, goals, count, &winner, &length),
                  least < INFINITY ? ENLSVG_OK : ENLSVG_UNREACHABLE);
    assert_true(least == INFINITY || (winner == first && is_near(length, least)));
}

static void patches(rng *random, int ramp)
{
    ground *g = ground_new(random, ramp);
    for (int i = 0; i < 6; i++)
        check_patch(g);
    ground_free(g);
}

TEST(neighbouring_goals_get_their_own_lengths)
{
    trial_run_seeds(300, patches);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(neighbouring_goals_get_their_own_lengths)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
