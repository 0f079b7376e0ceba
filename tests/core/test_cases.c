/* Small cases that other pathfinders get wrong, with answers worked out by hand. */
#include "tests/support/trial.h"

#include <math.h>

#define AT(x, y) ((enlsvg_point){x, y})

static trial *bake_rows(const char *rows, bool open_gaps, double radius)
{
    scene *s = scene_parse(rows);
    s->open_gaps = open_gaps;
    s->radius = (int)lround(radius * TILE);
    return trial_new(s, (enlsvg_bake_options){0});
}

static trial *bake(const char *rows)
{
    return bake_rows(rows, false, 0);
}

typedef struct walk {
    enlsvg_status status;
    enlsvg_point points[8];
    size_t count;
    double length;
} walk;

static walk find(const trial *t, enlsvg_point start, enlsvg_point goal)
{
    walk w = {0};
    w.status = enlsvg_find_path(t->query, start, goal, w.points, 8, &w.count, &w.length);
    return w;
}

static walk find_closest(const trial *t, enlsvg_point start, enlsvg_point goal)
{
    walk w = {0};
    w.status = enlsvg_find_closest_path(t->query, start, goal, w.points, 8, &w.count, &w.length);
    return w;
}

#define assert_length(got, expected) assert_true(fabs((got) - (expected)) < 1e-6)
#define assert_point(got, expected_x, expected_y)                                                  \
    assert_true((got).x == (expected_x) && (got).y == (expected_y))
#define assert_walk(call, expected_status, expected_length, expected_count)                        \
    do {                                                                                           \
        walk found = call;                                                                         \
        assert_status(found.status, expected_status);                                              \
        assert_length(found.length, expected_length);                                              \
        assert_int_equal(found.count, expected_count);                                             \
    } while (0)

TEST(a_path_bends_only_at_corners)
{
    trial *t = bake("...../..#../.....");
    walk w = find(t, AT(0.5, 1.25), AT(4.5, 1.25));
    assert_walk(w, ENLSVG_OK, 4.041381, 4);
    assert_point(w.points[1], 2, 1);
    assert_point(w.points[2], 3, 1);
    trial_free(t);
}

TEST(a_diagonal_wall_stops_a_path_unless_gaps_are_open)
{
    trial *closed = bake(".#/#."), *open = bake_rows(".#/#.", true, 0);
    assert_walk(find(closed, AT(0.5, 0.5), AT(1.5, 1.5)), ENLSVG_UNREACHABLE, 0, 0);
    assert_walk(find(open, AT(0.5, 0.5), AT(1.5, 1.5)), ENLSVG_OK, 1.414214, 2);
    trial_free(closed);
    trial_free(open);
}

TEST(an_end_on_a_pinch_belongs_to_the_tile_below)
{
    trial *t = bake(".#/#.");
    assert_walk(find(t, AT(1, 1), AT(2, 2)), ENLSVG_OK, 1.414214, 2);
    assert_walk(find(t, AT(1, 1), AT(0.5, 0.5)), ENLSVG_UNREACHABLE, 0, 0);
    trial_free(t);
}

static enlsvg_point hit_of(const trial *t, enlsvg_point start, enlsvg_point goal)
{
    enlsvg_point hit;
    assert_status(enlsvg_cast_ray(t->query, start, goal, &hit, NULL), ENLSVG_OBSTRUCTED);
    return hit;
}

/* Here a way round joins the pinch's two sides, but the hit still may not jump from one to the
 * other. */
TEST(a_ray_from_above_stops_short_of_a_pinch)
{
    const double unit = 1.0 / TILE;
    trial *t = bake("..../..#./.#../....");
    assert_point(hit_of(t, AT(1.5, 2), AT(3, 2)), 2 - unit, 2);
    assert_point(hit_of(t, AT(2, 1.5), AT(2, 3)), 2, 2 - unit);
    assert_point(hit_of(t, AT(1, 1.5), AT(2, 2)), 2, 2 - unit);
    assert_point(hit_of(t, AT(1.5, 1), AT(2.5, 3)), 2 - unit, 2);
    assert_point(hit_of(t, AT(2.5, 2.5), AT(1.5, 1.5)), 2, 2);
    trial_free(t);
}

TEST(no_path_slides_between_a_wall_and_the_edge)
{
    trial *t = bake(".#./.#./...");
    assert_walk(find(t, AT(0, 0), AT(3, 0)), ENLSVG_OK, 5.472136, 4);
    trial_free(t);
}

TEST(ends_may_be_on_a_walls_edge_or_corner)
{
    trial *t = bake(".../.#./...");
    assert_walk(find(t, AT(0, 1), AT(3, 1)), ENLSVG_OK, 3, 2);
    assert_walk(find(t, AT(1, 1), AT(2, 2)), ENLSVG_OK, 2, 3);
    trial_free(t);
}

TEST(the_start_may_be_the_goal)
{
    trial *t = bake("#.");
    assert_walk(find(t, AT(0.5, 0.5), AT(0.5, 0.5)), ENLSVG_START_BLOCKED, 0, 0);
    assert_walk(find(t, AT(1.5, 0.5), AT(1.5, 0.5)), ENLSVG_OK, 0, 2);
    trial_free(t);
}

TEST(a_full_buffer_has_its_own_status)
{
    trial *t = bake(".#.../.#.#./...#.");
    enlsvg_point points[3];
    walk w = {0};
    w.status =
        enlsvg_find_path(t->query, AT(0.5, 0.5), AT(4.5, 2.5), points, 3, &w.count, &w.length);
    assert_walk(w, ENLSVG_SHORT_BUFFER, 6.576491, 6);
    trial_free(t);
}

TEST(a_tie_goes_the_same_way_in_every_form)
{
    enlsvg_point first_turn = {0, 0};
    for (int form = 0; form < 6; form++) {
        enlsvg_bake_options options = {.index = form / 2, .compression = -(form % 2)};
        trial *t = trial_new(scene_parse(".../.#./..."), options);
        walk w = find(t, AT(0.5, 0.5), AT(2.5, 2.5));
        assert_walk(w, ENLSVG_OK, 3.162278, 3);
        if (form == 0)
            first_turn = w.points[1];
        assert_point(w.points[1], first_turn.x, first_turn.y);
        trial_free(t);
    }
}

/* A search would leave its traces in the workspace, at least a byte for each corner it reached. */
TEST(an_unreachable_goal_costs_no_search)
{
    scene *s = scene_new(1024, 1024);
    for (int i = 0; i < 200; i++)
        scene_fill(s, 20 + i % 20 * 50, 20 + i / 20 * 50 + i % 7, 30, 30, true);
    scene_fill(s, 900, 900, 3, 3, true);
    scene_fill(s, 901, 901, 1, 1, false);
    trial *t = trial_new(s, (enlsvg_bake_options){.index = ENLSVG_BAKE_INDEX_OFF});
    size_t workspace_bytes = enlsvg_query_bytes(&t->opened->map), changed_bytes = 0;
    uint8_t *after = t->opened->workspace, *before = copy_of(after, workspace_bytes);
    assert_walk(find(t, AT(1, 1), AT(901.5, 901.5)), ENLSVG_UNREACHABLE, 0, 0);
    for (size_t i = 0; i < workspace_bytes; i++)
        changed_bytes += before[i] != after[i];
    assert_in_range(changed_bytes, 0, 128);
    free(before);
    trial_free(t);
}

TEST(a_body_fits_a_gap_as_wide_as_itself_and_no_narrower)
{
    for (int tenths = 4; tenths <= 6; tenths++) {
        trial *t = bake_rows("...../...../##.##/...../.....", false, tenths / 10.0);
        if (tenths <= 5)
            assert_walk(find(t, AT(2.5, 1), AT(2.5, 4)), ENLSVG_OK, 3, 2);
        else
            assert_walk(find(t, AT(2.5, 1), AT(2.5, 4)), ENLSVG_UNREACHABLE, 0, 0);
        trial_free(t);
    }
}

TEST(a_click_beyond_a_wall_walks_up_to_it)
{
    trial *t = bake("..#..");
    walk w = find_closest(t, AT(0.5, 0.5), AT(4.5, 0.5));
    assert_walk(w, ENLSVG_PARTIAL, 1.5, 2);
    assert_point(w.points[1], 2, 0.5);
    trial_free(t);
}

TEST(a_click_on_a_rock_walks_to_its_near_side)
{
    trial *t = bake("...../...../..#../...../.....");
    walk w = find_closest(t, AT(0.5, 2.5), AT(2.5, 2.5));
    assert_walk(w, ENLSVG_PARTIAL, 1.5, 2);
    assert_point(w.points[1], 2, 2.5);
    trial_free(t);
}

TEST(a_start_that_drifted_into_a_wall_can_be_snapped)
{
    trial *t = bake("#...");
    assert_walk(find(t, AT(0.75, 0.5), AT(3.5, 0.5)), ENLSVG_START_BLOCKED, 0, 0);
    enlsvg_point start;
    assert_status(enlsvg_nearest_free_point(t->query, AT(0.75, 0.5), 1, &start), ENLSVG_OK);
    assert_point(start, 1, 0.5);
    assert_walk(find(t, start, AT(3.5, 0.5)), ENLSVG_OK, 2.5, 2);
    trial_free(t);
}

TEST(the_nearest_goal_is_by_walking_distance)
{
    trial *t = bake(".#../.#../....");
    enlsvg_point goals[] = {{0.5, 0.5}, {3.5, 2.5}};
    size_t chosen;
    double length, lengths[2];
    assert_status(enlsvg_find_nearest_goal(t->query, AT(2.5, 0.5), goals, 2, &chosen, &length),
                  ENLSVG_OK);
    assert_int_equal(chosen, 1);
    assert_length(length, 2.236068);
    assert_status(enlsvg_find_lengths(t->query, AT(2.5, 0.5), goals, 2, lengths, NULL), ENLSVG_OK);
    assert_length(lengths[0], 4.162278);
    assert_length(lengths[1], 2.236068);
    trial_free(t);
}

TEST(a_locked_door_sends_the_path_round)
{
    scene *s = scene_parse("...../.###./.....");
    scene_add_rect(s, (scene_rect){0, 2, 0, 1, 1});
    trial *t = trial_new(s, (enlsvg_bake_options){0});
    assert_walk(find(t, AT(0.5, 0.5), AT(4.5, 0.5)), ENLSVG_OK, 4, 2);
    assert_status(enlsvg_set_doors(t->query, (uint8_t[]){1}, 1), ENLSVG_OK);
    assert_walk(find(t, AT(0.5, 0.5), AT(4.5, 0.5)), ENLSVG_OK, 6.162278, 4);
    trial_free(t);
}

TEST(ends_are_rounded_to_the_nearest_256th)
{
    scene *s = scene_parse("....");
    s->min_x = -2;
    trial *t = trial_new(s, (enlsvg_bake_options){0});
    walk w = find(t, AT(-1.1, 0.3), AT(1.1, 0.999));
    assert_walk(w, ENLSVG_OK, hypot(564, 256 - 77) / 256, 2);
    assert_point(w.points[0], -282 / 256.0, 77 / 256.0);
    assert_point(w.points[1], 282 / 256.0, 1);
    trial_free(t);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_path_bends_only_at_corners),
        cmocka_unit_test(a_diagonal_wall_stops_a_path_unless_gaps_are_open),
        cmocka_unit_test(an_end_on_a_pinch_belongs_to_the_tile_below),
        cmocka_unit_test(a_ray_from_above_stops_short_of_a_pinch),
        cmocka_unit_test(no_path_slides_between_a_wall_and_the_edge),
        cmocka_unit_test(ends_may_be_on_a_walls_edge_or_corner),
        cmocka_unit_test(the_start_may_be_the_goal),
        cmocka_unit_test(a_full_buffer_has_its_own_status),
        cmocka_unit_test(a_tie_goes_the_same_way_in_every_form),
        cmocka_unit_test(an_unreachable_goal_costs_no_search),
        cmocka_unit_test(a_body_fits_a_gap_as_wide_as_itself_and_no_narrower),
        cmocka_unit_test(a_click_beyond_a_wall_walks_up_to_it),
        cmocka_unit_test(a_click_on_a_rock_walks_to_its_near_side),
        cmocka_unit_test(a_start_that_drifted_into_a_wall_can_be_snapped),
        cmocka_unit_test(the_nearest_goal_is_by_walking_distance),
        cmocka_unit_test(a_locked_door_sends_the_path_round),
        cmocka_unit_test(ends_are_rounded_to_the_nearest_256th),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
