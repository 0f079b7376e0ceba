/* Maps whose grid is finer or coarser than 1/256 tile are still asked in tiles. */
#include "enlsvg_bake.h"
#include "enlsvg_links.h"
#include "enlsvg_move.h"
#include "enlsvg_obstacles.h"
#include "tests/support/opened.h"
#include "tests/support/scene.h"

#include <math.h>

typedef struct hall {
    enlsvg_point corner;
    double scale;
    enlsvg_bake_source source;
    enlsvg_bake_options options;
} hall;

static enlsvg_point at(const hall *h, double x, double y)
{
    return (enlsvg_point){h->corner.x + x * h->scale, h->corner.y + y * h->scale};
}

/* Ten by ten, less a triangle and a fence below it. */
static enlsvg_status try_bake(hall *h, enlsvg_bake_result *result)
{
    const enlsvg_point floor[] = {at(h, 0, 0), at(h, 10, 0), at(h, 10, 10), at(h, 0, 10),
                                  at(h, 5, 2), at(h, 7, 8),  at(h, 3, 8)};
    const enlsvg_point fence[] = {at(h, 5, 8), at(h, 5, 10)};
    const enlsvg_shape shapes[] = {
        {ENLSVG_SHAPE_FLOOR, 7, floor, 2, .ring_sizes = (uint32_t[]){4, 3}},
        {.kind = ENLSVG_SHAPE_LINE, 2, fence}};
    enlsvg_bake_source source = h->source;
    source.struct_bytes = sizeof source;
    source.min_x = (int32_t)h->corner.x - 1;
    source.min_y = (int32_t)h->corner.y - 1;
    source.width = source.height = (uint32_t)(10 * h->scale) + 3;
    source.shapes = shapes;
    source.shape_count = 2;
    source.grid_step = source.grid_step != 0 ? source.grid_step : ENLSVG_FINEST_STEP;
    h->options.struct_bytes = sizeof h->options;
    *result = (enlsvg_bake_result){.struct_bytes = sizeof *result};
    return enlsvg_bake(&source, &h->options, result);
}

static opened *bake(hall *h)
{
    enlsvg_bake_result result;
    assert_status(try_bake(h, &result), ENLSVG_OK);
    opened *o = opened_new(result.bytes, result.size_bytes, 0);
    assert_status(o->status, ENLSVG_OK);
    enlsvg_bake_free(&result);
    return o;
}

static hall halls[] = {{.scale = 1},
                       {{-3.25, 7.5}, .scale = 1},
                       {{500000, 6000000}, .scale = 4},
                       {{-5000, 100}, .scale = 2},
                       {{0.5, -0.25}, .scale = 0x1p-14},
                       {{-70000, -9}, .scale = 16384},
                       {{-3000001, 77}, .scale = 0x1p19},
                       {{-40000001, -50000000}, .scale = 0x1p23}};

static void expect_near(const opened *o, double got, double expected, double steps)
{
    if (!(fabs(got - expected) <= steps * o->info.grid_step))
        fail_msg("%.17g is not %.17g, with a step of %g", got, expected, o->info.grid_step);
}

static void expect_at(const opened *o, enlsvg_point got, enlsvg_point expected)
{
    expect_near(o, got.x, expected.x, 3);
    expect_near(o, got.y, expected.y, 3);
}

static double length_across(const opened *o, const hall *h)
{
    double length;
    assert_status(enlsvg_find_length(o->query, at(h, 1, 5), at(h, 9, 5), &length), ENLSVG_OK);
    return length;
}

TEST(points_lengths_and_distances_are_in_tiles)
{
    for (hall *h = halls; h < halls + COUNT_OF(halls); h++) {
        opened *o = bake(h);
        enlsvg_point path[3], point;
        size_t count;
        double length;
        assert_true(o->info.grid_step <= h->scale / 2048);
        expect_near(o, sqrt(o->info.free_area), sqrt(88) * h->scale, 3);
        assert_status(
            enlsvg_find_path(o->query, at(h, 1, 5), at(h, 9, 5), path, 3, &count, &length),
            ENLSVG_OK);
        expect_near(o, length, 10 * h->scale, 3);
        expect_at(o, path[1], at(h, 5, 2));

        enlsvg_progress progress;
        assert_status(enlsvg_advance(o->query, path, 3, NULL, 0, 2.5 * h->scale, &progress),
                      ENLSVG_PARTIAL);
        expect_at(o, progress.point, at(h, 3, 3.5));
        const enlsvg_point step = {-2 * h->scale, h->scale};
        assert_status(enlsvg_move(o->query, at(h, 1, 5), step, &point), ENLSVG_OK);
        expect_at(o, point, at(h, 0, 6));
        assert_status(enlsvg_wall_distance(o->query, at(h, 1, 5), 2 * h->scale, &length, NULL),
                      ENLSVG_OK);
        expect_near(o, length, h->scale, 2);
        assert_status(enlsvg_nearest_free_point(o->query, at(h, 12, 3), 1.9 * h->scale, &point),
                      ENLSVG_NOT_FOUND);
        assert_status(enlsvg_nearest_free_point(o->query, at(h, 12, 3), 2.1 * h->scale, &point),
                      ENLSVG_OK);
        expect_at(o, point, at(h, 10, 3));
        opened_free(o);
    }
}

TEST(goals_may_be_a_million_tiles_off)
{
    hall *h = &halls[0];
    opened *o = bake(h);
    enlsvg_point point, path[4];
    size_t count;
    const enlsvg_point start = {1, 1}, far_goal = {900001, 300001}, east = {900010, 3};
    assert_status(enlsvg_cast_ray(o->query, start, (enlsvg_point){1, 1e6}, &point, NULL),
                  ENLSVG_OBSTRUCTED);
    expect_at(o, point, at(h, 1, 10));
    assert_status(enlsvg_cast_ray(o->query, at(h, 7, 1), far_goal, &point, NULL),
                  ENLSVG_OBSTRUCTED);
    expect_at(o, point, at(h, 10, 1 + 3 * 300000.0 / 899994));
    assert_status(enlsvg_cast_ray(o->query, start, (enlsvg_point){1, 2e6}, &point, NULL),
                  ENLSVG_OUTSIDE);
    assert_status(enlsvg_nearest_free_point(o->query, east, 899999, &point), ENLSVG_NOT_FOUND);
    assert_status(enlsvg_nearest_free_point(o->query, east, 900001, &point), ENLSVG_OK);
    expect_at(o, point, at(h, 10, 3));
    assert_status(enlsvg_find_closest_path(o->query, start, east, path, 4, &count, NULL),
                  ENLSVG_PARTIAL);
    expect_at(o, path[count - 1], at(h, 10, 3));
    assert_status(enlsvg_move(o->query, at(h, 9, 1), (enlsvg_point){4000, 2}, &point), ENLSVG_OK);
    expect_near(o, point.y, 3, 30);
    assert_status(enlsvg_move(o->query, start, (enlsvg_point){2e6, 0}, &point), ENLSVG_OUTSIDE);
    opened_free(o);
}

/* Compares with a path to the centre of every tile nearby. Returns how many are in range. */
static size_t check_range(const opened *o, enlsvg_point start, double distance)
{
    const size_t capacity = enlsvg_range_capacity(o->query, distance);
    const size_t bytes = enlsvg_range_bytes(&o->map, NULL, capacity);
    enlsvg_range_tile *tiles = zeroed(capacity, sizeof *tiles);
    void *memory = zeroed(bytes, 1);
    enlsvg_range *range;
    size_t count, expected = 0;
    double length;
    assert_status(enlsvg_range_init(&o->map, NULL, capacity, memory, bytes, &range), ENLSVG_OK);
    assert_status(enlsvg_find_range(o->query, range, start, distance, tiles, capacity, &count),
                  ENLSVG_OK);
    for (size_t i = 0; i < count; i++) {
        const enlsvg_point centre = {tiles[i].x + 0.5, tiles[i].y + 0.5};
        assert_status(enlsvg_find_length(o->query, start, centre, &length), ENLSVG_OK);
        expect_near(o, tiles[i].length, length, 0.001);
    }
    const int reach = (int)(distance + 2 * o->info.grid_step) + 2;
    for (int y = -reach; y <= reach; y++)
        for (int x = -reach; x <= reach; x++) {
            const enlsvg_point centre = {floor(start.x) + x + 0.5, floor(start.y) + y + 0.5};
            expected += enlsvg_find_length(o->query, start, centre, &length) == ENLSVG_OK &&
                        length <= distance;
        }
    assert_int_equal(count, expected);
    if (count > 0)
        assert_status(enlsvg_find_range(o->query, range, start, distance, tiles, count - 1, &count),
                      ENLSVG_SHORT_BUFFER);
    free(memory);
    free(tiles);
    return expected;
}

TEST(a_range_lists_whole_tiles)
{
    for (hall *h = halls; h < halls + COUNT_OF(halls); h++) {
        opened *o = bake(h);
        const double distance = 7.3 * fmax(1, o->info.grid_step);
        const size_t count = check_range(o, at(h, 5, 1.99999), distance);
        assert_true(h->scale < 1 ? count == 0 : count > 30);
        check_range(o, at(h, 0, 0), distance);
        check_range(o, at(h, 10, 10), distance);
        opened_free(o);
    }
    hall round_a_centre = {{-0.5001, 3.4999}, .scale = 0x1p-14};
    opened *o = bake(&round_a_centre);
    assert_int_equal(check_range(o, at(&round_a_centre, 9, 9), 1), 1);
    opened_free(o);
    hall halves = {{-20, -20}, .scale = 4, .source.grid_step = 1};
    o = bake(&halves);
    assert_true(check_range(o, (enlsvg_point){0, -15}, 30.1) > 500);
    opened_free(o);
}

TEST(the_radius_doors_links_and_obstacles_are_in_tiles)
{
    for (int i = 0; i < COUNT_OF(halls); i++) {
        hall h = halls[i];
        const enlsvg_bake_link link = {at(&h, 1, 5), at(&h, 9, 5), 60 * h.scale, .name = "lift"};
        const enlsvg_door_rect rect = {"lid", (int32_t)floor(at(&h, 4, 0).x),
                                       (int32_t)floor(h.corner.y), (uint32_t)ceil(2 * h.scale),
                                       (uint32_t)ceil(3 * h.scale) + 1};
        const bool has_extras = h.scale >= 1 && h.scale <= 4;
        h.options.agent_radius = h.scale / 8;
        h.source = (enlsvg_bake_source){.links = &link,
                                        .link_count = has_extras,
                                        .door_rects = &rect,
                                        .door_rect_count = h.scale >= 1};
        opened *o = bake(&h);
        expect_near(o, o->info.agent_radius, h.scale / 8, 1);
        expect_near(o, length_across(o, &h), (2 * hypot(3.875, 3.125) + 0.25) * h.scale, 8);
        assert_status(enlsvg_set_doors(o->query, (uint8_t[]){1}, 1), ENLSVG_OK);
        if (has_extras)
            expect_near(o, length_across(o, &h), 60 * h.scale, 1);
        else if (h.scale >= 1)
            assert_status(enlsvg_same_region(o->query, at(&h, 1, 5), at(&h, 9, 5)),
                          ENLSVG_UNREACHABLE);

        const size_t bytes = enlsvg_obstacles_bytes(&o->map, 1, 4);
        void *memory = zeroed(bytes, 1);
        enlsvg_obstacles *set;
        const enlsvg_point crate[] = {at(&h, 1, 1), at(&h, 2, 1), at(&h, 2, 2), at(&h, 1, 2)};
        assert_status(enlsvg_obstacles_init(&o->map, 1, 4, memory, bytes, &set), ENLSVG_OK);
        assert_status(enlsvg_add_polygon(set, crate, 4, NULL), ENLSVG_OK);
        const size_t work_bytes = enlsvg_obstacles_query_bytes(set);
        void *work = zeroed(work_bytes, 1);
        assert_status(enlsvg_use_obstacles(o->query, set, work, work_bytes), ENLSVG_OK);
        enlsvg_point hit;
        assert_status(enlsvg_cast_ray(o->query, at(&h, 1.5, 5), at(&h, 1.5, 0), &hit, NULL),
                      ENLSVG_OBSTRUCTED);
        expect_at(o, hit, at(&h, 1.5, 2.125));
        free(work);
        free(memory);
        opened_free(o);
    }
}

TEST(near_the_origin_every_point_of_the_grid_is_a_float)
{
    static const double places[] = {-9000, -1000, -37, -4, 0.3, 9, 55, 243, 4090, 16000};
    for (int i = 0; i < COUNT_OF(places); i++) {
        const double x = places[i];
        hall h = {{x, x / 7}, .scale = 1};
        opened *o = bake(&h);
        const double farthest = ceil(fmax(-x, x + 10) / o->info.grid_step) * o->info.grid_step;
        const double next = farthest - o->info.grid_step;
        assert_true((float)farthest == farthest && (float)next == next);
        assert_true(o->info.grid_step <= fmax(farthest, 20) * 0x1p-22);
        opened_free(o);
    }
}

TEST(a_step_that_cannot_be_had_is_refused)
{
    static const double steps[] = {-1, NAN, INFINITY, 1000};
    enlsvg_bake_result result;
    for (int i = 0; i < COUNT_OF(steps); i++)
        assert_status(try_bake(&(hall){.scale = 1, .source.grid_step = steps[i]}, &result),
                      steps[i] == 1000 ? ENLSVG_TOO_LARGE : ENLSVG_BAD_ARGUMENT);
    assert_status(try_bake(&(hall){.scale = 1, .source.tiles = (uint8_t[169]){0}}, &result),
                  ENLSVG_BAD_ARGUMENT);
}

/* Often on a side of the box, or a hair from one. */
static double pick_coordinate(rng *random, int32_t first, uint32_t size)
{
    const double side = first + (double)size * rng_below(random, 2);
    const double offset = ldexp(rng_below(random, 2001) - 1000, 4 - rng_below(random, 50));
    return rng_percent(random, 30) ? side : side + offset;
}

TEST(any_box_and_step_gives_a_file_that_opens)
{
    for (uint64_t seed = 0; seed < 3000; seed++) {
        rng random = {seed};
        enlsvg_point points[3][3];
        enlsvg_shape shapes[3];
        enlsvg_bake_source source = {.struct_bytes = sizeof source, .shapes = shapes};
        source.min_x = (rng_below(&random, 33) - 16) * (1 << rng_below(&random, 27));
        source.min_y = rng_below(&random, 600) - 300;
        source.width = 1U << rng_below(&random, 31);
        source.height = 1 + rng_below(&random, 9);
        source.grid_step = ldexp(1, 8 - rng_below(&random, 48));
        source.shape_count = 1 + rng_below(&random, 3);
        const enlsvg_door_rect rect = {"door", source.min_x, source.min_y, 1, 1};
        source.door_rects = &rect;
        source.door_rect_count = seed % 2;
        for (int i = 0; i < 9; i++) {
            points[i / 3][i % 3].x = pick_coordinate(&random, source.min_x, source.width);
            points[i / 3][i % 3].y = pick_coordinate(&random, source.min_y, source.height);
            shapes[i / 3] = (enlsvg_shape){.kind = rng_below(&random, 3), 3, points[i / 3]};
        }
        enlsvg_bake_result result = {.struct_bytes = sizeof result};
        const enlsvg_bake_options options = {
            .struct_bytes = sizeof options, .compression = ENLSVG_COMPRESS_NONE, .jobs = 1};
        if (enlsvg_bake(&source, &options, &result) != ENLSVG_OK) {
            assert_non_null(strstr(result.message, "from the map's top-left corner"));
            continue;
        }
        opened *o = opened_new(result.bytes, result.size_bytes, 0);
        assert_status(o->status, ENLSVG_OK);
        opened_free(o);
        enlsvg_bake_free(&result);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(points_lengths_and_distances_are_in_tiles),
        cmocka_unit_test(goals_may_be_a_million_tiles_off),
        cmocka_unit_test(a_range_lists_whole_tiles),
        cmocka_unit_test(the_radius_doors_links_and_obstacles_are_in_tiles),
        cmocka_unit_test(near_the_origin_every_point_of_the_grid_is_a_float),
        cmocka_unit_test(a_step_that_cannot_be_had_is_refused),
        cmocka_unit_test(any_box_and_step_gives_a_file_that_opens),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
