/* What enlsvg_obstacles.h promises of each call: its statuses, and what a refusal leaves alone. */
#include "tests/obstacles/yard.h"
#include "tests/support/generate.h"

#include <math.h>

#define OPEN_YARD "...../...../....."

static double across(const yard *y)
{
    return yard_walk(y, 0.5, 0.5, 4.5, 0.5);
}

TEST(a_building_is_placed_in_play)
{
    yard y = yard_new(scene_parse(OPEN_YARD), 2, 4);
    const enlsvg_obstacle_id first = yard_add(&y, 2, 0, 1, 2);
    assert_walk(across(&y), 5.242641);
    yard_add(&y, 2, 2, 1, 1);
    assert_walk(across(&y), -ENLSVG_UNREACHABLE);
    assert_int_equal(enlsvg_obstacle_count(y.set), 2);

    assert_status(enlsvg_use_obstacles(y.query, NULL, NULL, 0), ENLSVG_OK);
    assert_walk(across(&y), 4);
    free(y.workspace);
    y.workspace = clutter_use(y.query, y.set);
    assert_walk(across(&y), -ENLSVG_UNREACHABLE);
    assert_status(enlsvg_remove_obstacle(y.set, first), ENLSVG_OK);
    assert_walk(across(&y), 4);
    yard_free(&y);
}

TEST(an_obstacle_may_be_concave)
{
    const enlsvg_point points[] = {{8, 2}, {12, 2}, {12, 8}, {8, 8},
                                   {8, 7}, {11, 7}, {11, 3}, {8, 3}};
    yard y = yard_new(scene_new(20, 10), 1, 4);
    assert_status(enlsvg_add_polygon(y.set, points, 8, NULL), ENLSVG_FULL);
    yard_grow(&y);
    assert_status(enlsvg_add_polygon(y.set, points, 8, NULL), ENLSVG_OK);
    assert_walk(yard_walk(&y, 10, 5, 14, 5), 11.433978);
    yard_free(&y);
}

TEST(a_polygon_past_the_limit_is_too_large)
{
    enlsvg_point points[ENLSVG_MAX_OBSTACLE_POINTS + 1];
    for (int i = 0; i < COUNT_OF(points); i++)
        points[i] =
            (enlsvg_point){10 + (3 + i % 2) * cos(i * 0.0061), 5 + (3 + i % 2) * sin(i * 0.0061)};
    yard y = yard_new(scene_new(20, 10), 1, ENLSVG_MAX_OBSTACLE_POINTS);
    assert_status(enlsvg_add_polygon(y.set, points, COUNT_OF(points), NULL), ENLSVG_TOO_LARGE);
    assert_status(enlsvg_add_polygon(y.set, points, COUNT_OF(points) - 1, NULL), ENLSVG_OK);
    assert_walk(yard_walk(&y, 10, 5, 1, 1), -ENLSVG_START_BLOCKED);
    yard_free(&y);
}

TEST(a_gate_blocks_only_the_queries_of_its_mask)
{
    const enlsvg_point gate[] = {{2, 2}, {3, 2}, {3, 3}, {2, 3}};
    yard y = yard_new(scene_parse(OPEN_YARD), 3, 4);
    yard_add(&y, 2, 0, 1, 2);
    assert_status(enlsvg_add_gate(y.set, gate, 4, 1 << ENLSVG_MAX_MASK_BITS, NULL),
                  ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_add_gate(y.set, gate, 4, 0x8002, NULL), ENLSVG_FULL);
    yard_grow(&y);
    assert_status(enlsvg_add_gate(y.set, gate, 4, 0x8002, NULL), ENLSVG_OK);
    assert_status(enlsvg_add_gate(y.set, gate, 4, 4, NULL), ENLSVG_OK);
    assert_walk(across(&y), -ENLSVG_UNREACHABLE);
    for (int bit = 0; bit < 32; bit++) {
        assert_status(enlsvg_set_mask(y.query, 1U << bit), ENLSVG_OK);
        assert_walk(across(&y), bit == 1 || bit == 2 || bit == 15 ? -ENLSVG_UNREACHABLE : 5.242641);
    }
    assert_status(enlsvg_set_mask(y.query, 0), ENLSVG_OK);
    assert_walk(across(&y), 5.242641);
    yard_free(&y);
}

TEST(a_walled_in_unit_stays_in_its_pen)
{
    rng random = {3};
    scene *s = generate_noise(&random, 200, 200, 10);
    scene_fill(s, 19, 19, 8, 8, false);
    yard y = yard_new(s, 4, 4);
    for (int side = 0; side < 2; side++) {
        yard_add(&y, 20, 20 + 5 * side, 6, 1);
        yard_add(&y, 20 + 5 * side, 20, 1, 6);
    }
    const enlsvg_point unit = {22, 21};
    enlsvg_point path[2], drawn, sum = {0, 0};
    size_t count;
    double length;
    assert_status(
        enlsvg_find_closest_path(y.query, unit, (enlsvg_point){190, 170}, path, 2, &count, &length),
        ENLSVG_PARTIAL);
    assert_walk(length, 5);
    for (uint64_t i = 0, seed = 1; i < 1000; i++) {
        assert_status(enlsvg_random_point(y.query, unit, &seed, &drawn), ENLSVG_OK);
        assert_true(fabs(drawn.x - 23) <= 2 && fabs(drawn.y - 23) <= 2);
        sum = (enlsvg_point){sum.x + drawn.x, sum.y + drawn.y};
    }
    assert_true(hypot(sum.x / 1000 - 23, sum.y / 1000 - 23) < 0.15);
    yard_free(&y);
}

TEST(a_set_needs_an_open_map_and_sound_memory)
{
    yard y = yard_new(scene_parse(OPEN_YARD), 0, 4);
    const enlsvg_map *map = &y.opened->map, closed = {0};
    assert_int_equal(enlsvg_obstacles_bytes(NULL, 1, 4), 0);
    assert_int_equal(enlsvg_obstacles_bytes(&closed, 1, 4), 0);
    assert_int_equal(enlsvg_obstacles_bytes(map, ENLSVG_MAX_OBSTACLES + 1, 4), 0);
    assert_int_equal(enlsvg_obstacles_bytes(map, 1, 3), 0);
    assert_int_equal(enlsvg_obstacles_bytes(map, 1, ENLSVG_MAX_OBSTACLE_POINTS + 1), 0);
    assert_true(enlsvg_obstacles_bytes(map, ENLSVG_MAX_OBSTACLES, 64) > 0);
    assert_true(enlsvg_obstacles_bytes(map, 1000, ENLSVG_MAX_OBSTACLE_POINTS) > 0);
    assert_status(enlsvg_add_rectangle(y.set, 1, 1, 1, 1, NULL), ENLSVG_FULL);

    const size_t bytes = enlsvg_obstacles_bytes(map, 1, 4);
    char *memory = zeroed(bytes + 4, 1);
    enlsvg_obstacles *set = NULL;
    assert_status(enlsvg_obstacles_init(NULL, 1, 4, memory, bytes, &set), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_obstacles_init(&closed, 1, 4, memory, bytes, &set), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_obstacles_init(map, 1, 3, memory, bytes, &set), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_obstacles_init(map, 1, 4, NULL, bytes, &set), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_obstacles_init(map, 1, 4, memory, bytes, NULL), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_obstacles_init(map, 1, 4, memory + 4, bytes, &set), ENLSVG_MISALIGNED);
    assert_status(enlsvg_obstacles_init(map, 1, 4, memory, bytes - 1, &set), ENLSVG_SHORT_BUFFER);
    assert_null(set);
    free(memory);
    yard_free(&y);
}

TEST(a_refused_workspace_leaves_the_query_with_its_set)
{
    yard y = yard_new(scene_parse(OPEN_YARD), 1, 4), other = yard_new(scene_parse(".."), 1, 4);
    yard_add(&y, 2, 0, 1, 2);
    const size_t bytes = enlsvg_obstacles_query_bytes(y.set);
    char *memory = zeroed(bytes + 4, 1);
    assert_status(enlsvg_use_obstacles(NULL, y.set, memory, bytes), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_use_obstacles(y.query, y.set, NULL, bytes), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_use_obstacles(y.query, other.set, memory, bytes), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_use_obstacles(y.query, y.set, memory + 4, bytes), ENLSVG_MISALIGNED);
    assert_status(enlsvg_use_obstacles(y.query, y.set, memory, bytes - 1), ENLSVG_SHORT_BUFFER);
    assert_walk(across(&y), 5.242641);
    free(memory);
    yard_free(&y);
    yard_free(&other);
}

TEST(null_is_refused_where_it_is_not_allowed)
{
    const enlsvg_point points[] = {{0, 0}, {1, 0}, {0, 1}};
    yard y = yard_new(scene_parse(OPEN_YARD), 1, 4);
    assert_status(enlsvg_add_polygon(NULL, points, 3, NULL), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_add_polygon(y.set, NULL, 3, NULL), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_add_rectangle(NULL, 0, 0, 1, 1, NULL), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_remove_obstacle(NULL, 1), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_clear_obstacles(NULL), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_set_obstacle_units(NULL, ENLSVG_UNITS_TILES), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_set_obstacle_units(y.set, 3), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_set_mask(NULL, 1), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_dig_rectangle(NULL, 0, 0, 1, 1), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_fill_polygon(y.set, NULL, 3), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_obstacles_room_needed(y.set, NULL), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_list_obstacles(y.set, NULL, 1, &(size_t){0}), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_list_ground(y.set, NULL, 0, NULL), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_save_obstacles(NULL, NULL, 0, &(size_t){0}), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_load_obstacles(y.set, NULL, 0), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_copy_obstacles(y.set, NULL), ENLSVG_BAD_ARGUMENT);
    assert_int_equal(enlsvg_obstacles_bytes_for(&y.opened->map, NULL), 0);
    assert_int_equal(enlsvg_obstacle_count(NULL), 0);
    assert_int_equal(enlsvg_obstacles_query_bytes(NULL), 0);
    assert_status(enlsvg_add_polygon(y.set, points, 3, NULL), ENLSVG_OK);
    assert_string_equal(enlsvg_status_name(ENLSVG_FULL), "full");
    assert_string_equal(enlsvg_status_name(ENLSVG_BAD_SHAPE), "bad-shape");
    yard_free(&y);
}

TEST(a_stale_id_names_nothing)
{
    yard y = yard_new(scene_parse(OPEN_YARD), 1, 4);
    const enlsvg_obstacle_id removed = yard_add(&y, 1, 0, 1, 1);
    assert_status(enlsvg_remove_obstacle(y.set, removed), ENLSVG_OK);
    assert_status(enlsvg_remove_obstacle(y.set, removed), ENLSVG_NOT_FOUND);
    assert_status(enlsvg_remove_obstacle(y.set, 0), ENLSVG_NOT_FOUND);
    const enlsvg_obstacle_id cleared = yard_add(&y, 1, 0, 1, 1);
    assert_status(enlsvg_clear_obstacles(y.set), ENLSVG_OK);
    assert_walk(across(&y), 4);

    const enlsvg_obstacle_id live = yard_add(&y, 2, 0, 1, 2);
    const enlsvg_obstacle_id stale[] = {0, removed, cleared, live + 1, live - 1, UINT64_MAX};
    for (int i = 0; i < COUNT_OF(stale); i++)
        assert_status(enlsvg_remove_obstacle(y.set, stale[i]), ENLSVG_NOT_FOUND);
    assert_walk(across(&y), 5.242641);
    yard_free(&y);
}

TEST(a_refused_obstacle_changes_no_answer)
{
    static const struct {
        enlsvg_status status;
        size_t count;
        enlsvg_point points[6];
    } refused[] = {
        {ENLSVG_BAD_SHAPE, 0, {{0, 0}}},
        {ENLSVG_BAD_SHAPE, 2, {{0, 0}, {3, 3}}},
        {ENLSVG_BAD_SHAPE, 3, {{1, 1}, {1, 1}, {1, 1}}},
        {ENLSVG_BAD_SHAPE, 3, {{0, 0}, {1, 1}, {3, 3}}},
        {ENLSVG_BAD_SHAPE, 3, {{0, 0}, {3, 0}, {3, 1e-9}}},
        {ENLSVG_BAD_SHAPE, 4, {{0, 0}, {4, 0}, {2, 0}, {0, 4}}},
        {ENLSVG_BAD_SHAPE, 5, {{0, 0}, {4, 0}, {4, 4}, {2, 0}, {0, 4}}},
        {ENLSVG_BAD_SHAPE, 4, {{0, 0}, {3, 3}, {3, 0}, {0, 3}}},
        {ENLSVG_BAD_SHAPE, 6, {{0, 0}, {3, 0}, {0, 3}, {0, 0}, {3, 0}, {0, 3}}},
        {ENLSVG_BAD_SHAPE, 3, {{0, 0}, {3, 0}, {0, NAN}}},
        {ENLSVG_BAD_SHAPE, 3, {{0, 0}, {INFINITY, 0}, {0, 3}}},
        {ENLSVG_BAD_SHAPE, 3, {{0, 0}, {1.1e6, 0}, {0, 3}}},
        {ENLSVG_FULL, 5, {{0, 0}, {3, 0}, {4, 2}, {3, 4}, {0, 4}}},
    };
    static const double sizes[] = {0, -1, 1e-9, NAN, INFINITY, 1e300};
    yard y = yard_new(sample_scene(true), 2, 4);
    enlsvg_obstacle_id id = 7;
    yard_add(&y, 1.25, 2, 3, 1);
    uint64_t before = yard_digest(y.query, &y.opened->info, 40);
    for (int i = 0; i < COUNT_OF(refused); i++)
        assert_status(enlsvg_add_polygon(y.set, refused[i].points, refused[i].count, &id),
                      refused[i].status);
    for (int i = 0; i < COUNT_OF(sizes); i++) {
        assert_status(enlsvg_add_rectangle(y.set, 1, 1, sizes[i], 2, &id), ENLSVG_BAD_SHAPE);
        assert_status(enlsvg_add_rectangle(y.set, 1, 1, 2, sizes[i], &id), ENLSVG_BAD_SHAPE);
    }
    assert_int_equal(yard_digest(y.query, &y.opened->info, 40), before);

    yard_add(&y, 5, 3, 2, 4);
    assert_int_not_equal(yard_digest(y.query, &y.opened->info, 40), before);
    before = yard_digest(y.query, &y.opened->info, 40);
    assert_status(enlsvg_add_rectangle(y.set, 0, 0, 9, 9, &id), ENLSVG_FULL);
    assert_int_equal(yard_digest(y.query, &y.opened->info, 40), before);
    assert_int_equal(enlsvg_obstacle_count(y.set), 2);
    assert_int_equal(id, 7);
    yard_free(&y);
}

TEST(obstacles_that_touch_follow_the_rule_of_the_map)
{
    const enlsvg_point upper[] = {{2, 0}, {3, 0}, {3, 3}}, lower[] = {{2, 0}, {2, 3}, {3, 3}};
    for (int open_gaps = 0; open_gaps < 2; open_gaps++) {
        scene *s = scene_parse("..../..../....");
        s->open_gaps = open_gaps;
        yard y = yard_new(s, 2, 4);
        yard_add(&y, 1, 0, 1, 1);
        yard_add(&y, 2, 1, 1, 2);
        assert_walk(yard_walk(&y, 1, 2, 3, 0), open_gaps ? sqrt(8) : -ENLSVG_UNREACHABLE);

        assert_status(enlsvg_clear_obstacles(y.set), ENLSVG_OK);
        assert_status(enlsvg_add_polygon(y.set, upper, 3, NULL), ENLSVG_OK);
        assert_status(enlsvg_add_polygon(y.set, lower, 3, NULL), ENLSVG_OK);
        assert_walk(yard_walk(&y, 2.5, 1.5, 0, 0), -ENLSVG_START_BLOCKED);
        assert_walk(yard_walk(&y, 1, 1, 4, 1), -ENLSVG_UNREACHABLE);
        yard_free(&y);
    }
}

TEST(points_may_repeat_and_lie_along_an_edge)
{
    const enlsvg_point points[] = {{2, 0}, {2, 0}, {3, 0}, {3, 1}, {3, 2}, {3, 2}, {2, 2}, {2, 0}};
    yard y = yard_new(scene_parse(OPEN_YARD), 2, 4);
    enlsvg_obstacle_id id;
    assert_status(enlsvg_add_polygon(y.set, points, COUNT_OF(points), &id), ENLSVG_OK);
    assert_walk(across(&y), 5.242641);
    yard_add(&y, 2, 0, 1, 2);
    assert_status(enlsvg_remove_obstacle(y.set, id), ENLSVG_OK);
    assert_walk(across(&y), 5.242641);
    yard_free(&y);
}

TEST(an_obstacle_may_miss_the_map_or_cover_it)
{
    const enlsvg_point huge[] = {{-1e6, -1e6}, {1e6, -1e6}, {0, 1e6}};
    yard y = yard_new(scene_parse(OPEN_YARD), 4, 4);
    yard_add(&y, -1e6, -1e6, 5, 5);
    yard_add(&y, 1e6 - 5, 1, 5, 1);
    yard_add(&y, 1, -2, 2, 2);
    assert_walk(yard_walk(&y, 0, 0, 5, 0), 5);

    enlsvg_obstacle_id id;
    enlsvg_point point = {1, 1};
    assert_status(enlsvg_add_polygon(y.set, huge, 3, &id), ENLSVG_OK);
    assert_walk(across(&y), -ENLSVG_START_BLOCKED);
    assert_status(enlsvg_nearest_free_point(y.query, point, INFINITY, &point), ENLSVG_NOT_FOUND);
    assert_status(enlsvg_random_point(y.query, point, &(uint64_t){1}, &point),
                  ENLSVG_START_BLOCKED);
    assert_status(enlsvg_remove_obstacle(y.set, id), ENLSVG_OK);
    assert_walk(across(&y), 4);
    yard_free(&y);

    y = yard_new(scene_parse("##/##"), 1, 4);
    assert_status(enlsvg_remove_obstacle(y.set, yard_add(&y, 0, 0, 1, 1)), ENLSVG_OK);
    assert_walk(yard_walk(&y, 1, 1, 2, 2), -ENLSVG_START_BLOCKED);
    yard_free(&y);
}

/* The frame is mirrored, which turns a polygon's winding round. */
TEST(obstacles_may_be_in_the_units_of_the_source)
{
    const uint8_t tiles[15] = {0};
    const enlsvg_bake_source source = {.struct_bytes = sizeof source,
                                       .width = 5,
                                       .height = 3,
                                       .tiles = tiles,
                                       .frame = {{100, 48}, {16, 0}, {0, -16}}};
    yard y = yard_from(&source, NULL, (enlsvg_obstacles_room){.most_obstacles = 2});
    assert_status(enlsvg_set_units(y.query, ENLSVG_UNITS_SOURCE), ENLSVG_OK);
    assert_walk(yard_walk(&y, 108, 40, 172, 40), 64);
    yard_add(&y, 132, 16, 16, 32);
    assert_walk(yard_walk(&y, 108, 40, 172, 40), -ENLSVG_MIXED_UNITS);
    assert_status(enlsvg_clear_obstacles(y.set), ENLSVG_OK);

    assert_status(enlsvg_set_obstacle_units(y.set, ENLSVG_UNITS_SOURCE), ENLSVG_OK);
    yard_add(&y, 132, 16, 16, 32);
    assert_walk(yard_walk(&y, 108, 40, 172, 40), 83.882251);
    assert_status(enlsvg_set_obstacle_units(y.set, ENLSVG_UNITS_TILES), ENLSVG_OK);
    yard_add(&y, 2, 2, 1, 1);
    assert_walk(yard_walk(&y, 108, 40, 172, 40), -ENLSVG_UNREACHABLE);
    yard_free(&y);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_building_is_placed_in_play),
        cmocka_unit_test(an_obstacle_may_be_concave),
        cmocka_unit_test(a_polygon_past_the_limit_is_too_large),
        cmocka_unit_test(a_gate_blocks_only_the_queries_of_its_mask),
        cmocka_unit_test(a_walled_in_unit_stays_in_its_pen),
        cmocka_unit_test(a_set_needs_an_open_map_and_sound_memory),
        cmocka_unit_test(a_refused_workspace_leaves_the_query_with_its_set),
        cmocka_unit_test(null_is_refused_where_it_is_not_allowed),
        cmocka_unit_test(a_stale_id_names_nothing),
        cmocka_unit_test(a_refused_obstacle_changes_no_answer),
        cmocka_unit_test(obstacles_that_touch_follow_the_rule_of_the_map),
        cmocka_unit_test(points_may_repeat_and_lie_along_an_edge),
        cmocka_unit_test(an_obstacle_may_miss_the_map_or_cover_it),
        cmocka_unit_test(obstacles_may_be_in_the_units_of_the_source),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
