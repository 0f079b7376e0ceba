/* A figure means what its heading says only if the pairs, and the way of asking them, are right. */
#include "tests/support/testing.h"

#undef COUNT_OF /* The tools have their own. */
#include "tools/bench/families.h"
#include "tools/bench/once.h"
#include "tools/bench/pairs.h"

#include <math.h>

enum { SIDE = 160, WALL_X = 120, PAIRS = 400 };

static const enlsvg_point home = {0.5, 0.5};

/* A wall divides a forest in two, and `home` is on its left. */
static product *bake_divided_forest(void)
{
    grid g = family_forest(SIDE, 5);
    grid_fill(&g, 0, 0, 2, 2, false);
    grid_fill(&g, WALL_X, 0, 1, SIDE, true);
    product *p = product_bake(&g, (enlsvg_bake_options){.index = ENLSVG_BAKE_INDEX_OFF}, NULL, 0);
    free(g.tiles);
    return p;
}

static double span(pair ends)
{
    return fmax(fabs(ends.goal.x - ends.start.x), fabs(ends.goal.y - ends.start.y));
}

static void check_pairs(const product *p, pair_reach reach, double limit)
{
    pair *pairs = pairs_pick(p, home, reach, PAIRS);
    assert_non_null(pairs);
    double widest = 0;
    int in_sight = 0;
    for (int i = 0; i < PAIRS; i++) {
        assert_true(pairs[i].start.x <= WALL_X && pairs[i].goal.x <= WALL_X);
        widest = fmax(widest, span(pairs[i]));
        in_sight += enlsvg_line_of_sight(p->query, pairs[i].start, pairs[i].goal) == ENLSVG_OK;
        for (int k = 0; k < i; k++)
            assert_true(pairs[k].start.x != pairs[i].start.x);
    }
    assert_true(widest > 0.8 * limit && widest <= limit);
    assert_int_equal(in_sight > 0, reach == REACH_FAR);
    free(pairs);
}

TEST(pairs_are_distinct_within_reach_and_hidden_unless_far)
{
    product *p = bake_divided_forest();
    check_pairs(p, REACH_NEAR, 16);
    check_pairs(p, REACH_MIDDLE, 64);
    check_pairs(p, REACH_FAR, SIDE);
    product_free(p);
}

static void count_call(void *context, size_t number)
{
    ((int *)context)[number]++;
}

TEST(each_call_is_made_once)
{
    int warm[PAIRS] = {0}, cold[PAIRS] = {0};
    time_once(count_call, warm, PAIRS);
    time_once_cold(count_call, cold, PAIRS, 1000);
    for (int i = 0; i < PAIRS; i++)
        assert_true(warm[i] == 1 && cold[i] == 1);
}

TEST(a_forest_has_its_share_of_trees)
{
    const grid g = family_forest(1000, 2);
    int trees = 0;
    for (size_t i = 0; i < grid_tile_count(&g); i++)
        trees += g.tiles[i];
    assert_in_range(trees, 1850, 2150);
    free(g.tiles);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pairs_are_distinct_within_reach_and_hidden_unless_far),
        cmocka_unit_test(each_call_is_made_once),
        cmocka_unit_test(a_forest_has_its_share_of_trees),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
