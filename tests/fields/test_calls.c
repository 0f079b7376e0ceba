/* The calls of enlsvg_field.h and enlsvg_find_path_within(), on maps small enough to work by hand.
 */
#include "enlsvg_owned.h"
#include "tests/fields/ground.h"
#include "tests/support/generate.h"

static trial *trial_of(scene *s)
{
    return trial_new(s, (enlsvg_bake_options){.compression = ENLSVG_COMPRESS_NONE, .jobs = 1});
}

static enlsvg_owned_field *field_on(const trial *t, const enlsvg_obstacles *set, size_t goals)
{
    enlsvg_owned_field *field;
    assert_status(enlsvg_new_field(&t->opened->map, set, goals, &field), ENLSVG_OK);
    return field;
}

static const enlsvg_point left = {0.5, 0.5}, right = {4.5, 0.5};

TEST(a_field_is_stale_just_when_its_world_has_changed)
{
    scene *s = scene_parse("...../.###./.....");
    scene_add_rect(s, (scene_rect){0, 2, 0, 1, 1});
    trial *t = trial_of(s);
    enlsvg_obstacles *set = clutter_new_set(&t->opened->map, 2, 4);
    enlsvg_obstacles *other = clutter_new_set(&t->opened->map, 2, 4);
    enlsvg_owned_field *owned = field_on(t, set, 1);
    enlsvg_field *field = owned->field;
    void *workspace = NULL, *second_workspace;
    double length;
    assert_status(enlsvg_grow_field(t->query, field, 0), ENLSVG_STALE);
    assert_status(enlsvg_set_field_goals(t->query, field, &right, NULL, 1), ENLSVG_OK);
    assert_status(enlsvg_set_doors(t->query, NULL, 0), ENLSVG_OK);
    assert_status(enlsvg_field_distance(t->query, field, left, NULL, &length), ENLSVG_OK);
    assert_true(length == 4);
    assert_status(enlsvg_grow_field(opened_new_query(t->opened, &second_workspace), field, 0),
                  ENLSVG_STALE);
    for (int change = 0; change < 5; change++) {
        if (change == 0)
            assert_status(enlsvg_set_door(t->query, 0, 1), ENLSVG_OK);
        else if (change == 1)
            workspace = clutter_use(t->query, set);
        else if (change == 2)
            assert_status(enlsvg_add_rectangle(set, 2, 0, 1, 1, NULL), ENLSVG_OK);
        else if (change == 3)
            assert_status(enlsvg_copy_obstacles(set, other), ENLSVG_OK);
        else
            assert_status(enlsvg_set_mask(t->query, 0x55), ENLSVG_OK);
        assert_status(enlsvg_field_distance(t->query, field, left, NULL, &length), ENLSVG_STALE);
        assert_status(enlsvg_set_field_goals(t->query, field, &right, NULL, 1), ENLSVG_OK);
        assert_status(enlsvg_field_distance(t->query, field, left, NULL, &length), ENLSVG_OK);
        assert_true(is_near(length, 6.162278));
    }
    enlsvg_free_field(owned);
    free(second_workspace);
    free(workspace);
    free(other);
    free(set);
    trial_free(t);
}

TEST(a_field_searches_only_as_far_as_it_is_asked_and_allowed)
{
    enum { PLENTY = 1000000 };
    trial *t = trial_of(generate_zigzag(8, 200));
    enlsvg_owned_field *owned = field_on(t, NULL, 1);
    enlsvg_field *field = owned->field;
    enlsvg_point goal, far;
    enlsvg_waypoint next;
    const enlsvg_point corner = {0, t->scene->height};
    assert_status(enlsvg_nearest_free_point(t->query, left, INFINITY, &goal), ENLSVG_OK);
    assert_status(enlsvg_nearest_free_point(t->query, corner, INFINITY, &far), ENLSVG_OK);
    assert_int_equal(enlsvg_field_budget(field), ENLSVG_NO_BUDGET);
    assert_status(enlsvg_set_field_goals(t->query, field, &goal, NULL, 1), ENLSVG_OK);
    assert_status(enlsvg_set_field_budget(field, PLENTY), ENLSVG_OK);
    assert_status(enlsvg_field_waypoint(t->query, field, goal, &next), ENLSVG_OK);
    assert_in_range(PLENTY - enlsvg_field_budget(field), 1, 50);
    int frames = 0;
    do {
        assert_status(enlsvg_set_field_budget(field, 50), ENLSVG_OK);
        frames++;
    } while (enlsvg_grow_field(t->query, field, INFINITY) == ENLSVG_PENDING);
    assert_in_range(frames, 5, 100);
    assert_status(enlsvg_set_field_budget(field, 0), ENLSVG_OK);
    assert_status(enlsvg_field_waypoint(t->query, field, far, &next), ENLSVG_OK);
    assert_status(enlsvg_set_field_goals(t->query, field, &goal, NULL, 1), ENLSVG_OK);
    assert_status(enlsvg_field_waypoint(t->query, field, far, &next), ENLSVG_PENDING);
    enlsvg_free_field(owned);
    trial_free(t);
}

TEST(bad_arguments_are_refused_and_leave_a_field_as_it_was)
{
    trial *t = trial_of(scene_parse("....."));
    const enlsvg_map *map = &t->opened->map;
    enlsvg_owned_field *owned = field_on(t, NULL, 1);
    enlsvg_field *field = owned->field, *unmade;
    const enlsvg_point two[2] = {left, right};
    uint64_t memory[4];
    enlsvg_refuge refuge;
    size_t count;
    double length;
    assert_int_equal(enlsvg_field_bytes(NULL, NULL, 1), 0);
    assert_int_equal(enlsvg_field_bytes(map, NULL, ENLSVG_MAX_FIELD_GOALS + 1), 0);
    assert_status(enlsvg_field_init(map, NULL, 1, memory, sizeof memory, &unmade),
                  ENLSVG_SHORT_BUFFER);
    assert_status(enlsvg_field_init(map, NULL, 1, (char *)memory + 1, 1, &unmade),
                  ENLSVG_MISALIGNED);
    assert_status(enlsvg_set_field_goals(t->query, field, &right, NULL, 1), ENLSVG_OK);
    assert_status(enlsvg_set_field_goals(t->query, field, two, NULL, 2), ENLSVG_SHORT_BUFFER);
    assert_status(enlsvg_field_path(t->query, field, left, NULL, 0, &count, &length),
                  ENLSVG_SHORT_BUFFER);
    assert_int_equal(count, 2);
    const enlsvg_status refused[] = {
        enlsvg_field_init(map, NULL, 1, memory, sizeof memory, NULL),
        enlsvg_set_field_goals(NULL, field, two, NULL, 1),
        enlsvg_set_field_goals(t->query, NULL, two, NULL, 1),
        enlsvg_set_field_goals(t->query, field, NULL, NULL, 1),
        enlsvg_set_field_goals(t->query, field, two, &(double){NAN}, 1),
        enlsvg_set_field_threats(t->query, field, two, &(double){-INFINITY}, 1),
        enlsvg_field_distance(t->query, NULL, left, NULL, NULL),
        enlsvg_field_waypoint(t->query, field, left, NULL),
        enlsvg_field_path(t->query, field, left, NULL, 2, &count, NULL),
        enlsvg_find_refuge(t->query, field, NULL, left, 1, &refuge),
        enlsvg_grow_field(t->query, field, -1),
        enlsvg_set_field_budget(NULL, 1),
        enlsvg_find_path_within(t->query, left, NULL, NULL, NULL, 0, &count, NULL),
        enlsvg_find_path_within(t->query, left, &(enlsvg_target){right, -1, 0, 1}, NULL, NULL, 0,
                                &count, NULL),
        enlsvg_find_path_within(t->query, left, &(enlsvg_target){right, 0, NAN, 1}, NULL, NULL, 0,
                                &count, NULL),
        enlsvg_find_path_within(t->query, left, &(enlsvg_target){right, 0, 0, -1}, NULL, NULL, 0,
                                &count, NULL)};
    for (int i = 0; i < COUNT_OF(refused); i++)
        assert_status(refused[i], ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_field_distance(t->query, field, left, NULL, &length), ENLSVG_OK);
    assert_true(length == 4);
    enlsvg_free_field(owned);
    trial_free(t);
}

/* Its walls cast more shadows than one search has room for. The end must be no farther than the
 * nearest tile centre that sees the target. */
TEST(sight_is_found_among_very_many_shadows)
{
    rng random = {3};
    trial *t = trial_of(generate_noise(&random, 100, 100, 1));
    void *workspace;
    enlsvg_query *other = opened_new_query(t->opened, &workspace);
    for (int round = 0; round < 3; round++) {
        const enlsvg_point start = {rng_below(&random, 100), 0};
        const enlsvg_target target = {{50, 75 + round}, 0, 0, INFINITY};
        enlsvg_point points[MOST_POINTS];
        size_t count;
        double length, same, walk;
        assert_status(enlsvg_find_path_within(t->query, start, &target, t->query, points,
                                              MOST_POINTS, &count, &same),
                      ENLSVG_OK);
        assert_status(enlsvg_find_path_within(t->query, start, &target, other, points, MOST_POINTS,
                                              &count, &length),
                      ENLSVG_OK);
        assert_true(fabs(same - length) < 2.0 / TILE);
        assert_status(enlsvg_line_of_sight(t->query, points[count - 1], target.centre), ENLSVG_OK);
        for (int y = 0; y < length; y++) {
            for (int x = 0; x < 100; x++) {
                const enlsvg_point centre = {x + 0.5, y + 0.5};
                if (enlsvg_line_of_sight(t->query, centre, target.centre) == ENLSVG_OK &&
                    enlsvg_find_length(t->query, start, centre, &walk) == ENLSVG_OK)
                    assert_true(length <= walk + 2.0 / TILE);
            }
        }
    }
    free(workspace);
    trial_free(t);
}

TEST(a_range_about_a_closed_pinch_is_on_both_its_sides)
{
    trial *t = trial_of(scene_parse(
        "........../........../.......#../........../....#...../.....#..../.........."));
    enlsvg_obstacles *set = clutter_new_set(&t->opened->map, 2, 4);
    const enlsvg_target target = {.centre = {5, 5}, .range = 0.5};
    void *workspace = NULL;
    for (int has_set = 0; has_set < 2; has_set++) {
        enlsvg_point points[8];
        size_t count;
        double length;
        if (has_set)
            workspace = clutter_use(t->query, set);
        assert_status(enlsvg_find_path_within(t->query, (enlsvg_point){9.5, 0.5}, &target, NULL,
                                              points, 8, &count, &length),
                      ENLSVG_OK);
        assert_true(fabs(length - (hypot(2.5, 1.5) + hypot(2, 3) - 0.5)) < 2.0 / TILE);
    }
    free(workspace);
    free(set);
    trial_free(t);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_field_is_stale_just_when_its_world_has_changed),
        cmocka_unit_test(a_field_searches_only_as_far_as_it_is_asked_and_allowed),
        cmocka_unit_test(bad_arguments_are_refused_and_leave_a_field_as_it_was),
        cmocka_unit_test(sight_is_found_among_very_many_shadows),
        cmocka_unit_test(a_range_about_a_closed_pinch_is_on_both_its_sides),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
