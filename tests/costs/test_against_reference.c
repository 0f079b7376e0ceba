/* Every call on seeded countries, with each mix of features, against a slow reference. */
#include "enlsvg_field.h"
#include "tests/costs/land.h"

#include <math.h>

enum { SEEDS = 4, PAIRS = 25, MANY_GOALS = 80 };

static const int mixes[] = {0,
                            LAND_OPEN_GAPS,
                            LAND_NO_INDEX,
                            COUNTRY_LINKS,
                            COUNTRY_DOOR | LAND_CLOSED,
                            LAND_OBSTACLES,
                            LAND_OBSTACLES | LAND_OPEN_GAPS,
                            LAND_DUG,
                            COUNTRY_DOOR | COUNTRY_LINKS | LAND_CLOSED | LAND_OBSTACLES,
                            COUNTRY_DOOR | COUNTRY_LINKS | LAND_CLOSED | LAND_OBSTACLES | LAND_DUG |
                                LAND_NO_INDEX};

/* The lattice is up to 3% long. A search that many share takes less care of a short way. */
static void assert_near(double length, double cheapest, bool is_shared)
{
    if (length < cheapest * 0.96 - 0.1 || length > cheapest * 1.02 + 0.2 * is_shared + 1e-6)
        fail_msg("%f, where the reference is %f", length, cheapest);
}

typedef void check(land *l, rng *random, enlsvg_point start, const reference *r);

static void check_land(check *run, uint64_t seed)
{
    static reference r;
    rng random = {seed};
    land *l = land_new(&random, mixes[seed % COUNT_OF(mixes)]);
    const enlsvg_point start = land_pick(l, &random);
    land_reference(l, start, &r);
    run(l, &random, start, &r);
    land_free(l);
}

static void on_every_land(check *run, int seeds)
{
    for (int seed = 0; seed < seeds * COUNT_OF(mixes); seed++)
        check_land(run, (uint64_t)seed);
}

static void check_paths(land *l, rng *random, enlsvg_point start, const reference *r)
{
    enlsvg_point goals[PAIRS];
    double lengths[PAIRS], least = HUGE_VAL, nearest;
    size_t index;
    for (int i = 0; i < PAIRS; i++)
        goals[i] = land_pick(l, random);
    assert_status(enlsvg_find_lengths(l->query, start, goals, PAIRS, lengths, NULL), ENLSVG_OK);
    for (int i = 0; i < PAIRS; i++) {
        enlsvg_path path;
        const double cheapest = reference_at(r, goals[i]);
        assert_status(enlsvg_owned_find_closest_path(l->owned, start, goals[i], &path),
                      isinf(cheapest) ? ENLSVG_PARTIAL : ENLSVG_OK);
        land_check_path(l, &path);
        assert_true(lengths[i] == (isinf(cheapest) ? -1 : path.length));
        if (!isinf(cheapest)) {
            assert_near(path.length, cheapest, false);
            least = fmin(least, path.length);
        }
    }
    assert_status(enlsvg_find_nearest_goal(l->query, start, goals, PAIRS, &index, &nearest),
                  isinf(least) ? ENLSVG_UNREACHABLE : ENLSVG_OK);
    assert_true(isinf(least) ||
                (fabs(nearest - least) < 1e-6 && fabs(lengths[index] - least) < 1e-6));
}

TEST(paths_and_many_goals_are_near_the_cheapest)
{
    on_every_land(check_paths, SEEDS);
}

/* So many share one search. */
static void check_many_goals(land *l, rng *random, enlsvg_point start, const reference *r)
{
    enlsvg_point goals[MANY_GOALS];
    double lengths[MANY_GOALS], least = HUGE_VAL, nearest;
    size_t index;
    for (int i = 0; i < MANY_GOALS; i++)
        goals[i] = land_pick(l, random);
    assert_status(enlsvg_find_lengths(l->query, start, goals, MANY_GOALS, lengths, NULL),
                  ENLSVG_OK);
    for (int i = 0; i < MANY_GOALS; i++) {
        assert_int_equal(lengths[i] < 0, !!isinf(reference_at(r, goals[i])));
        if (lengths[i] >= 0) {
            assert_near(lengths[i], reference_at(r, goals[i]), true);
            least = fmin(least, lengths[i]);
        }
    }
    assert_status(enlsvg_find_nearest_goal(l->query, start, goals, MANY_GOALS, &index, &nearest),
                  isinf(least) ? ENLSVG_UNREACHABLE : ENLSVG_OK);
    if (!isinf(least)) {
        assert_near(nearest, least, true);
        assert_near(nearest, reference_at(r, goals[index]), true);
    }
}

TEST(goals_that_share_a_search_are_near_the_cheapest)
{
    on_every_land(check_many_goals, 1);
}

static void check_range(land *l, rng *random, enlsvg_point start, const reference *r)
{
    enlsvg_range_tile tiles[COUNTRY_TILES];
    bool is_listed[COUNTRY_TILES] = {false};
    enlsvg_range *range;
    size_t count, bytes = enlsvg_range_bytes(&l->map->map, l->set, COUNTRY_TILES);
    const double distance = rng_between(random, 1, 12);
    uint64_t seed = 1;
    assert_status(
        enlsvg_range_init(&l->map->map, l->set, COUNTRY_TILES, zeroed(bytes, 1), bytes, &range),
        ENLSVG_OK);
    assert_status(enlsvg_find_range(l->query, range, start, distance, tiles, COUNTRY_TILES, &count),
                  ENLSVG_OK);
    assert_true(count <= enlsvg_range_capacity(l->query, distance));
    for (size_t i = 0; i < count; i++) {
        is_listed[tiles[i].y * COUNTRY_WIDTH + tiles[i].x] = true;
        assert_near(tiles[i].length,
                    reference_at(r, (enlsvg_point){tiles[i].x + 0.5, tiles[i].y + 0.5}), true);
    }
    for (int tile = 0; tile < COUNTRY_TILES; tile++) {
        const int row = tile / COUNTRY_WIDTH;
        double length;
        const enlsvg_status status = enlsvg_find_length(
            l->query, start, (enlsvg_point){tile % COUNTRY_WIDTH + 0.5, row + 0.5}, &length);
        assert_int_equal(is_listed[tile], status == ENLSVG_OK && length <= distance + 1e-8);
    }
    for (int i = 0; i < 5; i++) {
        enlsvg_point point;
        double length;
        assert_status(enlsvg_random_point_near(l->query, start, distance, &seed, &point),
                      ENLSVG_OK);
        assert_status(enlsvg_find_length(l->query, start, point, &length), ENLSVG_OK);
        assert_true(length <= distance * 1.02);
    }
    free(range);
}

TEST(ranges_list_just_what_paths_reach)
{
    on_every_land(check_range, 2);
}

static void check_within(land *l, rng *random, enlsvg_point start, const reference *r)
{
    for (int i = 0; i < 12; i++) {
        const enlsvg_target target = {land_pick(l, random), 0, 0, rng_between(random, 1, 4) + 0.01};
        const enlsvg_query *sight = i % 2 ? l->query : NULL;
        enlsvg_point points[256];
        double cheapest = HUGE_VAL, length;
        size_t count;
        for (int place = 0; place < LAND_ROWS * LAND_COLUMNS; place++) {
            const int row = place / LAND_COLUMNS;
            const enlsvg_point point = {(double)(place % LAND_COLUMNS) / LAND_PARTS,
                                        (double)row / LAND_PARTS};
            if (hypot(point.x - target.centre.x, point.y - target.centre.y) <= target.range &&
                reference_at(r, point) < cheapest &&
                (sight == NULL ||
                 enlsvg_line_of_sight(l->query, point, target.centre) == ENLSVG_OK))
                cheapest = fmin(cheapest, reference_at(r, point));
        }
        const enlsvg_status status =
            enlsvg_find_path_within(l->query, start, &target, sight, points, 256, &count, &length);
        if (status == ENLSVG_UNREACHABLE && isinf(cheapest))
            continue;
        assert_status(status, ENLSVG_OK);
        const enlsvg_point end = points[count - 1];
        assert_true(hypot(end.x - target.centre.x, end.y - target.centre.y) <= target.range);
        assert_true(sight == NULL ||
                    enlsvg_line_of_sight(l->query, end, target.centre) == ENLSVG_OK);
        if (length > cheapest * 1.02 + 1e-6)
            fail_msg("%f, where the reference is %f", length, cheapest);
    }
}

TEST(paths_to_within_range_are_near_the_cheapest)
{
    on_every_land(check_within, 2);
}

TEST(a_path_comes_within_range_by_a_link_or_a_nook)
{
    static const uint64_t seeds[] = {48, 193, 376, 379};
    for (int i = 0; i < COUNT_OF(seeds); i++)
        check_land(check_within, seeds[i]);
}

/* A unit that asks again at each waypoint arrives, for about the length that it was first told. */
static void check_field(land *l, rng *random, enlsvg_point start, const reference *r)
{
    const size_t bytes = enlsvg_field_bytes(&l->map->map, l->set, 3);
    const double head_starts[3] = {0, 2, -1};
    enlsvg_point goals[3];
    enlsvg_field *field;
    enlsvg_waypoint next;
    double cheapest = HUGE_VAL, walked = 0, cost;
    for (int i = 0; i < 3; i++) {
        goals[i] = land_pick(l, random);
        cheapest = fmin(cheapest, reference_at(r, goals[i]) - head_starts[i]);
    }
    assert_status(enlsvg_field_init(&l->map->map, l->set, 3, zeroed(bytes, 1), bytes, &field),
                  ENLSVG_OK);
    assert_status(enlsvg_set_field_goals(l->query, field, goals, head_starts, 3), ENLSVG_OK);
    assert_status(enlsvg_field_waypoint(l->query, field, start, &next),
                  isinf(cheapest) ? ENLSVG_UNREACHABLE : ENLSVG_OK);
    for (int turn = 0; next.length > 0; turn++) {
        const enlsvg_point step[2] = {start, next.point};
        assert_in_range(turn, 0, 100);
        assert_status(enlsvg_path_cost(l->query, step, 2, NULL, 0, &cost), ENLSVG_OK);
        walked += cost + (next.link != ENLSVG_NO_LINK ? l->country.links[next.link].cost : 0);
        start = next.beyond;
        assert_status(enlsvg_field_waypoint(l->query, field, start, &next), ENLSVG_OK);
    }
    if (!isinf(cheapest))
        assert_near(walked, cheapest + head_starts[next.goal], true);
    free(field);
}

TEST(fields_lead_to_the_cheapest_goal)
{
    on_every_land(check_field, 2);
}

/* One field is asked at once. The other is first grown whole, on a small budget. */
static void check_field_budget(land *l, rng *random, enlsvg_point start, const reference *r)
{
    const size_t bytes = enlsvg_field_bytes(&l->map->map, l->set, 1);
    enlsvg_field *fields[2];
    for (int i = 0; i < 2; i++) {
        assert_status(
            enlsvg_field_init(&l->map->map, l->set, 1, zeroed(bytes, 1), bytes, &fields[i]),
            ENLSVG_OK);
        assert_status(enlsvg_set_field_threats(l->query, fields[i], &start, NULL, 1), ENLSVG_OK);
    }
    enlsvg_set_field_budget(fields[1], 0);
    assert_status(enlsvg_field_distance(l->query, fields[1], start, NULL, NULL), ENLSVG_PENDING);
    do
        enlsvg_set_field_budget(fields[1], 100);
    while (enlsvg_grow_field(l->query, fields[1], 1e4) == ENLSVG_PENDING);
    enlsvg_set_field_budget(fields[1], 0);
    for (int i = 0; i < PAIRS; i++) {
        const enlsvg_point point = land_pick(l, random);
        const double cheapest = reference_at(r, point);
        double lengths[2];
        for (int field = 0; field < 2; field++)
            assert_status(
                enlsvg_field_distance(l->query, fields[field], point, NULL, &lengths[field]),
                isinf(cheapest) ? ENLSVG_UNREACHABLE : ENLSVG_OK);
        assert_true(lengths[0] == lengths[1]);
        if (!isinf(cheapest))
            assert_near(lengths[0], cheapest, true);
    }
    free(fields[0]);
    free(fields[1]);
}

TEST(a_field_heeds_its_budget_and_answers_alike_however_far_it_has_grown)
{
    on_every_land(check_field_budget, 3);
}

/* Two ways between the same points, of which the dearer shows what a path of cost `whole` loses. */
static void assert_alike(double cost, double other, double whole)
{
    if (fabs(cost - other) > whole * 0.02)
        fail_msg("%f one way, and %f another", cost, other);
}

/* The reference knows none of these, but the floor alone says what can be reached. */
TEST(among_shapes_and_with_a_radius_paths_are_open_and_cost_what_they_say)
{
    for (int seed = 0; seed < 2 * SEEDS * COUNT_OF(mixes); seed++) {
        rng random = {(uint64_t)seed};
        const int extra =
            (int[]){COUNTRY_SHAPES, LAND_RADIUS, COUNTRY_SHAPES | LAND_RADIUS}[seed % 3];
        land *l = land_new(&random, mixes[seed % COUNT_OF(mixes)] | extra);
        for (int i = 0; i < 10; i++) {
            const enlsvg_point start = land_pick(l, &random), goal = land_pick(l, &random);
            enlsvg_path path;
            enlsvg_progress half;
            double back;
            const enlsvg_status status = enlsvg_owned_find_path(l->owned, start, goal, &path);
            assert_status(status, enlsvg_same_region(l->query, start, goal));
            if (status != ENLSVG_OK)
                continue;
            land_check_path(l, &path);
            if (l->features & COUNTRY_LINKS)
                continue;
            assert_status(enlsvg_find_length(l->query, goal, start, &back), ENLSVG_OK);
            assert_alike(path.length, back, path.length);
            assert_in_range(enlsvg_advance(l->query, path.points, path.point_count, NULL, 0,
                                           path.length / 2, &half),
                            ENLSVG_OK, ENLSVG_PARTIAL);
            assert_true(fabs(half.length - path.length / 2) < 1e-6);
            assert_status(enlsvg_find_length(l->query, start, half.point, &back), ENLSVG_OK);
            assert_alike(half.length, back, path.length);
        }
        land_free(l);
    }
}

TEST(short_paths_cost_alike_both_ways)
{
    static const struct {
        uint64_t seed;
        int features;
        enlsvg_point ends[2];
    } cases[] = {/* A step along a border holds the crossing before it. */
                 {79852, LAND_OBSTACLES, {{8.5, 4.75}, {9.25, 9}}},
                 {77697, LAND_DUG, {{5.9, 10.44}, {8.5, 9}}},
                 /* The border that promises most lies along a wall that is not dug. */
                 {385851, LAND_DUG, {{3.16, 7.95}, {2, 0.75}}},
                 /* The ends are nearer to each other than to any vertex. */
                 {539387, LAND_RADIUS, {{2.25, 5}, {2.44, 4.96}}},
                 /* A border meets a slanted wall, just inside it. */
                 {77386, COUNTRY_SHAPES, {{9.19, 8.79}, {10.25, 11}}},
                 /* An end is half a tile deep in dear ground. */
                 {77693, 0, {{18, 11}, {15.5, 7.25}}}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        rng random = {cases[i].seed};
        land *l = land_new(&random, cases[i].features);
        const enlsvg_point *ends = cases[i].ends;
        double there, back;
        assert_status(enlsvg_find_length(l->query, ends[0], ends[1], &there), ENLSVG_OK);
        assert_status(enlsvg_find_length(l->query, ends[1], ends[0], &back), ENLSVG_OK);
        assert_alike(there, back, back);
        land_free(l);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(paths_and_many_goals_are_near_the_cheapest),
        cmocka_unit_test(goals_that_share_a_search_are_near_the_cheapest),
        cmocka_unit_test(a_field_heeds_its_budget_and_answers_alike_however_far_it_has_grown),
        cmocka_unit_test(ranges_list_just_what_paths_reach),
        cmocka_unit_test(paths_to_within_range_are_near_the_cheapest),
        cmocka_unit_test(a_path_comes_within_range_by_a_link_or_a_nook),
        cmocka_unit_test(short_paths_cost_alike_both_ways),
        cmocka_unit_test(fields_lead_to_the_cheapest_goal),
        cmocka_unit_test(among_shapes_and_with_a_radius_paths_are_open_and_cost_what_they_say)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
