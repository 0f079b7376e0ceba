/* Small maps on which the right answer is known. */
#include "enlsvg_links.h"
#include "tests/move/yard.h"
#include "tests/support/generate.h"

enum { MOST_POINTS = 64 };

#define assert_at(point, want_x, want_y, tolerance)                                                \
    EXPECT(gap(point, ((enlsvg_point){want_x, want_y})) <= (tolerance), point,                     \
           ((enlsvg_point){want_x, want_y}))

static opened *bake_source(enlsvg_bake_source source, bool open_gaps)
{
    const enlsvg_bake_options options = {
        .struct_bytes = sizeof options, .diagonal_gaps = open_gaps, .jobs = 1};
    enlsvg_bake_result result = {.struct_bytes = sizeof result};
    source.struct_bytes = sizeof source;
    assert_status(enlsvg_bake(&source, &options, &result), ENLSVG_OK);
    opened *o = opened_new(result.bytes, result.size_bytes, 0);
    enlsvg_bake_free(&result);
    return o;
}

static opened *bake_rows(const char *rows, bool open_gaps)
{
    scene *s = scene_parse(rows);
    opened *o = bake_source(
        (enlsvg_bake_source){.width = s->width, .height = s->height, .tiles = s->tiles}, open_gaps);
    scene_free(s);
    return o;
}

static opened *bake_shape(uint32_t side, uint32_t kind, const enlsvg_point *points, uint32_t count)
{
    const enlsvg_shape shape = {.kind = kind, .point_count = count, .points = points};
    return bake_source(
        (enlsvg_bake_source){.width = side, .height = side, .shapes = &shape, .shape_count = 1},
        false);
}

static enlsvg_point moved(const opened *o, enlsvg_point at, double dx, double dy, int times)
{
    for (int i = 0; i < times; i++)
        assert_status(enlsvg_move(o->query, at, (enlsvg_point){dx, dy}, &at), ENLSVG_OK);
    return at;
}

static const enlsvg_point first_centre = {0.5, 0.5};

TEST(a_step_into_a_wall_slides_and_tiny_ones_add_up)
{
    opened *o = bake_rows(".../###", false);
    const enlsvg_point slid = moved(o, first_centre, 1, 1, 1);
    const enlsvg_point crept = moved(o, first_centre, 0.001, 0, 1000);
    const enlsvg_point pressed = moved(o, slid, 1e-6, 1e-3, 10000);
    const enlsvg_point flung = moved(o, first_centre, 1e6, -1e6, 1);
    assert_at(slid, 1.5, 1, 0);
    assert_at(crept, 1.5, 0.5, 1e-6);
    assert_at(pressed, 1.51, 1, 1e-6);
    assert_at(flung, 3, 0, 0);
    opened_free(o);
}

TEST(a_slide_goes_on_past_the_end_of_a_wall_but_a_square_push_stays)
{
    opened *o = bake_rows("..../.#../..../....", false);
    const enlsvg_point past = moved(o, (enlsvg_point){1.5, 1}, 1, 1, 1);
    const enlsvg_point held = moved(o, (enlsvg_point){1.99, 0.5}, 0, 3, 1);
    assert_at(past, 2.5, 1.5, 1e-6);
    assert_at(held, 1.99, 1, 1e-6);
    opened_free(o);
}

TEST(only_an_open_pinch_is_passed)
{
    for (int steps = 1; steps <= 1000; steps *= 1000) {
        opened *closed = bake_rows(".#/#.", false), *open = bake_rows(".#/#.", true);
        const enlsvg_point stopped = moved(closed, first_centre, 1.0 / steps, 1.0 / steps, steps);
        const enlsvg_point through = moved(open, first_centre, 1.0 / steps, 1.0 / steps, steps);
        const enlsvg_point back = moved(closed, stopped, -0.5 / steps, -0.5 / steps, steps);
        assert_at(stopped, 1, 1, 1.5 / TILE);
        assert_status(enlsvg_same_region(closed->query, first_centre, stopped), ENLSVG_OK);
        assert_at(through, 1.5, 1.5, 1e-6);
        assert_at(back, 0.5, 0.5, 1.5 / TILE);
        opened_free(closed);
        opened_free(open);
    }
}

TEST(a_slow_walker_leaves_a_sharp_corner_along_its_wall)
{
    const enlsvg_point wedge[] = {{0, 0}, {10, 3}, {10, 3.5}};
    opened *o = bake_shape(10, ENLSVG_SHAPE_FLOOR, wedge, 3);
    const enlsvg_point tip = moved(o, (enlsvg_point){9, 2.9}, -20, -3, 1);
    const enlsvg_point out = moved(o, tip, 0.0005, 0, 4000);
    assert_at(tip, 0, 0, 0);
    assert_at(out, 2 / 1.09, 0.6 / 1.09, 0.1);
    opened_free(o);
}

TEST(a_thin_line_is_crossed_by_neither_a_step_nor_a_snap)
{
    const enlsvg_point fence[] = {{-1, 0.3}, {11, 7.7}}, above = {9, 1};
    opened *o = bake_shape(10, ENLSVG_SHAPE_LINE, fence, 2);
    for (int i = 0; i < 2000; i++) {
        enlsvg_point at = {1 + i * 0.004, 0.1};
        at = moved(o, at, 0, 2 + i % 7, 1);
        assert_status(enlsvg_same_region(o->query, above, at), ENLSVG_OK);

        /* A little to this side of the line's middle. */
        at.y = 0.3 + (at.x + 1) * 7.4 / 12 - 0.75 / TILE;
        assert_status(enlsvg_set_snap_distance(o->query, 1), ENLSVG_OK);
        assert_status(enlsvg_same_region(o->query, above, at), ENLSVG_OK);
        assert_status(enlsvg_set_snap_distance(o->query, 0), ENLSVG_OK);
    }
    opened_free(o);
}

TEST(a_start_that_drifted_into_a_wall_is_forgiven_on_request)
{
    opened *o = bake_rows("#...", false);
    const enlsvg_point start = {0.75, 0.5}, goal = {3.5, 0.5}, beyond = {4.25, 0.5};
    enlsvg_point points[2];
    size_t count;
    double length;
    assert_status(enlsvg_find_length(o->query, start, goal, &length), ENLSVG_START_BLOCKED);
    assert_status(enlsvg_set_snap_distance(o->query, 0.25), ENLSVG_OK);
    assert_status(enlsvg_find_path(o->query, start, goal, points, 2, &count, &length), ENLSVG_OK);
    assert_at(points[0], 1, 0.5, 0);
    assert_true(length == 2.5);
    assert_status(enlsvg_find_length(o->query, start, beyond, &length), ENLSVG_OK);
    assert_true(length == 3);
    assert_status(enlsvg_line_of_sight(o->query, first_centre, goal), ENLSVG_START_BLOCKED);
    assert_status(enlsvg_set_snap_distance(o->query, -1), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_set_snap_distance(o->query, NAN), ENLSVG_BAD_ARGUMENT);
    opened_free(o);
}

TEST(an_allowance_cuts_a_path)
{
    opened *o = bake_rows("...../.###./.....", false);
    enlsvg_point points[MOST_POINTS];
    enlsvg_progress made;
    size_t count;
    assert_status(enlsvg_find_path(o->query, (enlsvg_point){0.5, 1.5}, (enlsvg_point){4.5, 1.5},
                                   points, MOST_POINTS, &count, NULL),
                  ENLSVG_OK);
    assert_status(enlsvg_advance(o->query, points, count, NULL, 0, 2, &made), ENLSVG_PARTIAL);
    assert_at(made.point, 2.292893, points[1].y, 1e-6);
    assert_true(made.next == 2 && made.length == 2);
    assert_status(enlsvg_advance(o->query, points, 0, NULL, 0, 2, &made), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_advance(o->query, points, count, NULL, 0, -1, &made), ENLSVG_BAD_ARGUMENT);
    points[1] = points[count - 1];
    assert_status(enlsvg_advance(o->query, points, 2, NULL, 0, 2, &made), ENLSVG_OBSTRUCTED);
    opened_free(o);
}

TEST(points_near_here_are_near_and_spread_evenly)
{
    enum { DRAWS = 16000, CELLS = 16 };
    opened *o = bake_source(
        (enlsvg_bake_source){.width = 200, .height = 200, .tiles = (const uint8_t[200 * 200]){0}},
        false);
    int counts[CELLS] = {0};
    uint64_t seed = 1;
    for (int i = 0; i < DRAWS; i++) {
        enlsvg_point at;
        assert_status(enlsvg_random_point_near(o->query, (enlsvg_point){100, 100}, 2, &seed, &at),
                      ENLSVG_OK);
        assert_at(at, 100, 100, 2);
        const int ring = (int)fmin(pow(gap(at, (enlsvg_point){100, 100}), 2), 3);
        counts[4 * ring + 2 * (at.x < 100) + (at.y < 100)]++;
    }
    for (int cell = 0; cell < CELLS; cell++)
        assert_in_range(counts[cell], 0.88 * DRAWS / CELLS, 1.12 * DRAWS / CELLS);
    opened_free(o);
}

/* Each tile's length is that of its path, and going that far along the path ends there. */
static void follow_links(rng *random, int ramp)
{
    enum { LINKS = 6 };
    static const char *const names[LINKS] = {"a", "b", "c", "d", "e", "f"};
    const int side = 6 + ramp / 8;
    scene *s = generate_noise(random, side, side, 38);
    enlsvg_point spots[2 * LINKS + 1];
    enlsvg_bake_link links[LINKS];
    for (int i = 0; i < COUNT_OF(spots); i++) {
        const int tile = rng_below(random, side * side);
        s->tiles[tile] = 0;
        const int row = tile / side;
        spots[i] = (enlsvg_point){tile % side + 0.25, row + 0.5};
    }
    for (int i = 0; i < LINKS; i++)
        links[i] = (enlsvg_bake_link){
            spots[2 * i], spots[2 * i + 1], rng_below(random, 3), i % 2, 0, names[i]};
    opened *o = bake_source(
        (enlsvg_bake_source){
            .width = side, .height = side, .tiles = s->tiles, .links = links, .link_count = LINKS},
        rng_percent(random, 50));
    const size_t all = side * side, bytes = enlsvg_range_bytes(&o->map, NULL, all);
    const size_t link_bytes = enlsvg_links_query_bytes(&o->map);
    void *memory = zeroed(bytes, 1), *link_memory = zeroed(link_bytes, 1);
    enlsvg_range_tile *tiles = zeroed(all, sizeof *tiles);
    const uint8_t closed = (uint8_t)(1 << rng_below(random, 8));
    const double limit = rng_percent(random, 30) ? INFINITY : 1.1 + rng_below(random, 8);
    const enlsvg_point start = spots[2 * LINKS];
    enlsvg_range *range;
    size_t count, wanted = 0;
    assert_status(enlsvg_use_links(o->query, link_memory, link_bytes), ENLSVG_OK);
    assert_status(enlsvg_set_doors(o->query, &closed, 1), ENLSVG_OK);
    assert_status(enlsvg_range_init(&o->map, NULL, all, memory, bytes, &range), ENLSVG_OK);
    assert_status(enlsvg_find_range(o->query, range, start, limit, tiles, all, &count), ENLSVG_OK);
    for (size_t i = 0; i < all; i++) {
        double length;
        const size_t row = i / side;
        const enlsvg_point centre = {i % side + 0.5, row + 0.5};
        wanted +=
            enlsvg_find_length(o->query, start, centre, &length) == ENLSVG_OK && length <= limit;
    }
    assert_int_equal(count, wanted);
    for (size_t i = 0; i < count; i++) {
        const enlsvg_point centre = {tiles[i].x + 0.5, tiles[i].y + 0.5};
        enlsvg_point points[MOST_POINTS];
        enlsvg_link_step steps[LINKS];
        enlsvg_progress made;
        size_t point_count, step_count;
        double length, rest;
        assert_status(
            enlsvg_find_path(o->query, start, centre, points, MOST_POINTS, &point_count, &length),
            ENLSVG_OK);
        assert_status(enlsvg_path_links(o->query, steps, LINKS, &step_count), ENLSVG_OK);
        EXPECT(fabs(length - tiles[i].length) < 1e-6, start, centre);
        assert_status(
            enlsvg_advance(o->query, points, point_count, steps, step_count, length, &made),
            ENLSVG_OK);
        assert_status(
            enlsvg_advance(o->query, points, point_count, steps, step_count, length / 2, &made),
            ENLSVG_PARTIAL);
        assert_status(enlsvg_find_length(o->query, made.point, centre, &rest), ENLSVG_OK);
        EXPECT(made.length <= length / 2 + 1e-7 && made.length > length / 2 - 2, start, centre);
        EXPECT(fabs(made.length + rest - length) < 0.01, start, centre);
    }
    free(tiles);
    free(link_memory);
    free(memory);
    opened_free(o);
    scene_free(s);
}

TEST(ranges_and_allowances_follow_links)
{
    trial_run_seeds(100, follow_links);
}

/* A rectangle about a point of the line through (30, 30) at `angle`, `along` from there. */
static void turned_piece(double angle, double along, double length, enlsvg_point corners[4])
{
    for (int i = 0; i < 4; i++) {
        const double u = along + (i == 1 || i == 2 ? length : -length) / 2, v = i > 1 ? 0.5 : -0.5;
        corners[i] = (enlsvg_point){30 + u * cos(angle) - v * sin(angle),
                                    30 + u * sin(angle) + v * cos(angle)};
    }
}

TEST(a_slide_does_not_snag_on_a_flush_wall_of_pieces)
{
    for (int degrees = 2; degrees < 90; degrees += 5) {
        const double angle = degrees * acos(-1) / 180, push = angle + 0.3 + degrees % 3 * 0.4;
        const double speed = degrees % 2 ? 0.1 : 0.002;
        enlsvg_point corners[5][4];
        enlsvg_shape pieces[5] = {{0}};
        for (int i = 0; i < 5; i++) {
            turned_piece(angle, 1.5 * (i - 2), 1.7, corners[i]);
            /* As rounding may leave it. */
            for (int k = 0; k < 4; k++)
                corners[i][k].y -= i % 2 * 2.0 / TILE;
            pieces[i] = (enlsvg_shape){.point_count = 4, .points = corners[i]};
        }
        opened *o = bake_source(
            (enlsvg_bake_source){.width = 60, .height = 60, .shapes = pieces, .shape_count = 5},
            false);
        const enlsvg_point start = {30 - 3.5 * cos(angle) + 0.55 * sin(angle),
                                    30 - 3.5 * sin(angle) - 0.55 * cos(angle)};
        const enlsvg_point end = moved(o, start, speed * cos(push), speed * sin(push),
                                       (int)(7 / (speed * cos(push - angle))));
        EXPECT((end.x - 30) * cos(angle) + (end.y - 30) * sin(angle) > 3, start, end);
        opened_free(o);
    }
}

static enlsvg_point as_floats(enlsvg_point point)
{
    const volatile float x = (float)point.x, y = (float)point.y;
    return (enlsvg_point){x, y};
}

/* So far out, a float holds only halves of the grid's step. */
TEST(a_position_kept_as_floats_neither_sticks_nor_passes_a_fence)
{
    const double far = 20000;
    const enlsvg_point fence[] = {
        {far - 1, far + 1.3}, {far + 3.1, far + 4.2}, {far + 9, far + 2.7}};
    const enlsvg_shape shape = {.kind = ENLSVG_SHAPE_LINE, .point_count = 3, .points = fence};
    opened *o = bake_source((enlsvg_bake_source){.width = 8,
                                                 .height = 8,
                                                 .min_x = (int)far,
                                                 .min_y = (int)far,
                                                 .shapes = &shape,
                                                 .shape_count = 1},
                            false);
    const enlsvg_point home = {far + 4, far + 1};
    enlsvg_point at = home;
    for (int frame = 0; frame < 40000; frame++) {
        const int turns = frame / 150;
        const double angle = turns * 2.4;
        at = as_floats(moved(o, at, 0.08 * cos(angle), 0.08 * sin(angle), 1));
        assert_status(enlsvg_same_region(o->query, home, at), ENLSVG_OK);
    }
    opened_free(o);
}

static opened *bake_with_doors(uint32_t side, const enlsvg_door_rect *doors, uint32_t count)
{
    uint8_t *tiles = calloc(side, side);
    opened *o = bake_source((enlsvg_bake_source){.width = side,
                                                 .height = side,
                                                 .tiles = tiles,
                                                 .door_rects = doors,
                                                 .door_rect_count = count},
                            false);
    free(tiles);
    return o;
}

TEST(an_advance_says_when_it_would_pass_a_door_that_has_closed)
{
    const enlsvg_door_rect gate = {"gate", 4, 0, 1, 10};
    const enlsvg_point path[] = {{1, 5}, {8, 5}, {8, 8}};
    opened *o = bake_with_doors(10, &gate, 1);
    enlsvg_progress made;
    assert_status(enlsvg_advance(o->query, path, 3, NULL, 0, 99, &made), ENLSVG_OK);
    assert_status(enlsvg_set_door(o->query, 0, 1), ENLSVG_OK);
    assert_status(enlsvg_advance(o->query, path, 3, NULL, 0, 3, &made), ENLSVG_PARTIAL);
    assert_at(made.point, 4, 5, 0);
    for (int quarters = 13; quarters < 50; quarters++)
        assert_status(enlsvg_advance(o->query, path, 3, NULL, 0, quarters / 4.0, &made),
                      ENLSVG_OBSTRUCTED);
    opened_free(o);
}

TEST(random_points_in_a_small_locked_room_stay_there_and_spread_evenly)
{
    const enlsvg_door_rect walls[] = {{"lock", 99, 99, 42, 1},
                                      {"lock", 99, 102, 42, 1},
                                      {"lock", 99, 99, 1, 4},
                                      {"lock", 140, 99, 1, 4}};
    opened *o = bake_with_doors(400, walls, 4);
    int counts[4] = {0};
    uint64_t seed = 1;
    assert_status(enlsvg_set_door(o->query, 0, 1), ENLSVG_OK);
    for (int i = 0; i < 2000; i++) {
        enlsvg_point at;
        assert_status(enlsvg_random_point(o->query, (enlsvg_point){101, 101}, &seed, &at),
                      ENLSVG_OK);
        EXPECT(at.x >= 100 && at.x <= 140 && at.y >= 100 && at.y <= 102, at, at);
        counts[(int)fmin(3, (at.x - 100) / 10)]++;
    }
    for (int quarter = 0; quarter < 4; quarter++)
        assert_in_range(counts[quarter], 420, 580);
    opened_free(o);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_step_into_a_wall_slides_and_tiny_ones_add_up),
        cmocka_unit_test(a_slide_goes_on_past_the_end_of_a_wall_but_a_square_push_stays),
        cmocka_unit_test(only_an_open_pinch_is_passed),
        cmocka_unit_test(a_slow_walker_leaves_a_sharp_corner_along_its_wall),
        cmocka_unit_test(a_thin_line_is_crossed_by_neither_a_step_nor_a_snap),
        cmocka_unit_test(a_start_that_drifted_into_a_wall_is_forgiven_on_request),
        cmocka_unit_test(an_allowance_cuts_a_path),
        cmocka_unit_test(points_near_here_are_near_and_spread_evenly),
        cmocka_unit_test(ranges_and_allowances_follow_links),
        cmocka_unit_test(a_slide_does_not_snag_on_a_flush_wall_of_pieces),
        cmocka_unit_test(a_position_kept_as_floats_neither_sticks_nor_passes_a_fence),
        cmocka_unit_test(an_advance_says_when_it_would_pass_a_door_that_has_closed),
        cmocka_unit_test(random_points_in_a_small_locked_room_stay_there_and_spread_evenly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
