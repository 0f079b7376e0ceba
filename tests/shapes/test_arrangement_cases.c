/* Arrangements whose every point is known, the body's polygon, and what is refused. */
#include "format/body.h"
#include "lib/bake/shapes/subpixel.h"
#include "tests/shapes/sketch.h"

#include <math.h>

static void assert_area(sketch *s, double expected)
{
    sketch_make_well(s);
    if (free_area(&s->base) != expected)
        fail_msg("the free area is %.1f, not %.1f", free_area(&s->base), expected);
}

static void check_disc(uint32_t radius)
{
    enlsvg_body body;
    double reach = radius - 1;
    int32_t widest = 0;
    enlsvg_make_body(radius, true, &body);
    assert_true(body.count >= 4 && body.count % 4 == 0);
    for (uint32_t index = 0; index < body.count; index++) {
        enlsvg_vec a = body.corners[index], b = body.corners[(index + 1) % body.count];
        enlsvg_vec side = enlsvg_minus(b, a), mirror = body.corners[body.count - 1 - index];
        double twice_area = (double)enlsvg_cross(b, a);
        widest = enlsvg_most(widest, a.x);
        if (enlsvg_side(a, b, body.corners[(index + 2) % body.count]) >= 0 ||
            !enlsvg_same(mirror, enlsvg_vec_of(-a.x, a.y)) ||
            (double)enlsvg_dot(a, a) > 1.02 * 1.02 * radius * radius ||
            twice_area * twice_area * (1 + 1e-15) < reach * reach * (double)enlsvg_dot(side, side))
            fail_msg("radius %u, corner %u", radius, index);
    }
    assert_int_equal(widest, radius - 1);
}

TEST(every_disc_is_convex_and_just_round_its_circle)
{
    enlsvg_body body;
    for (uint32_t radius = 2; radius <= ENLSVG_MAX_AGENT_RADIUS * ENLSVG_CELL; radius++)
        check_disc(radius);
    enlsvg_make_body(1, true, &body);
    assert_int_equal(body.count, 0);
    enlsvg_make_body(128, false, &body);
    assert_int_equal(body.count, 4);
    assert_true(enlsvg_same(body.corners[0], enlsvg_vec_of(127, 127)));
}

TEST(far_lines_that_are_all_but_parallel_meet_exactly)
{
    const int64_t far = (INT64_C(1) << 40) - 1;
    enlsvg_subpixel a = {-far, -far + 5}, b = {far, far - 5}, c = {-far, -far + 6},
                    d = {far, far - 8};
    enlsvg_subpixel at = enlsvg_intersection(a, b, c, d); /* A quarter of the way. */
    assert_true(at.x == -(far + 1) / 2 && at.y == -(far - 5 + 1) / 2);
    at = enlsvg_intersection(b, a, c, d);
    assert_true(at.x == -(far + 1) / 2 && at.y == -(far - 5 + 1) / 2);
    assert_int_equal(
        enlsvg_subpixel_cross((enlsvg_subpixel){far, far - 1}, (enlsvg_subpixel){far + 1, far}), 1);
}

TEST(a_corner_a_hair_from_an_edge_does_not_bend_it)
{
    sketch *s = sketch_new(8, 8, 0);
    sketch_shape(s, ENLSVG_SHAPE_WALL, NULL);
    sketch_point(s, 100, 100);
    sketch_point(s, 1100, 101);
    sketch_point(s, 600, 10);
    sketch_shape(s, ENLSVG_SHAPE_WALL, NULL);
    sketch_point(s, 1090, 101);
    sketch_point(s, 1090, 301);
    sketch_point(s, 990, 301);
    assert_area(s, 2048.0 * 2048 - 45250 - 10000);
    assert_int_equal(s->base.points.count, 10);
    sketch_free(s);
}

TEST(what_has_no_area_still_blocks)
{
    for (uint32_t kind = ENLSVG_SHAPE_WALL; kind <= ENLSVG_SHAPE_LINE; kind++)
        for (int length = 0; length <= 100; length += 100) {
            sketch *s = sketch_new(1, 1, kind);
            sketch_shape(s, kind, NULL);
            if (kind == ENLSVG_SHAPE_FLOOR) {
                sketch_box(s, 0, 0, 256, 256);
                sketch_ring(s);
            }
            sketch_point(s, 50, 50);
            if (length > 0)
                sketch_point(s, 50 + length, 50);
            assert_area(s, 65536 - 2 * (length + 2));
            sketch_free(s);
        }
}

TEST(a_hole_that_shares_an_edge_leaves_no_wall_there)
{
    sketch *s = sketch_new(1, 1, 0);
    sketch_shape(s, ENLSVG_SHAPE_WALL, NULL);
    sketch_box(s, 10, 10, 110, 110);
    sketch_ring(s);
    sketch_box(s, 10, 20, 50, 60);
    sketch_ring(s);
    sketch_box(s, 50, 20, 70, 60);
    assert_area(s, 65536 - 10000 + 2400);
    sketch_free(s);
}

TEST(a_keyhole_in_a_floor_is_no_wall_but_a_slit_is)
{
    for (int is_slit = 0; is_slit < 2; is_slit++) {
        const double ring[][2] = {{0, 0},
                                  {256, 0},
                                  {256, 256},
                                  {0, 256},
                                  {0, 100},
                                  {50, 100},
                                  {50, 120},
                                  {70, 120},
                                  {70, 80},
                                  {50, 80},
                                  {50, 100 - 0.25 * is_slit},
                                  {0, 100 - 0.25 * is_slit}};
        sketch *s = sketch_new(1, 1, 0);
        sketch_shape(s, ENLSVG_SHAPE_FLOOR, NULL);
        for (int index = 0; index < COUNT_OF(ring); index++)
            sketch_point(s, ring[index][0], ring[index][1]);
        assert_area(s, 65536 - 800 - 100 * is_slit);
        sketch_free(s);
    }
}

TEST(walls_that_touch_at_a_point_keep_their_gap)
{
    for (int overlaps = 0; overlaps < 2; overlaps++) {
        sketch *s = sketch_new(1, 1, 0);
        s->options.diagonal_gaps = ENLSVG_GAPS_OPEN;
        sketch_shape(s, ENLSVG_SHAPE_WALL, NULL);
        sketch_box(s, 0, 0, 100.1 + 0.2 * overlaps, 100.1 + 0.2 * overlaps);
        sketch_shape(s, ENLSVG_SHAPE_WALL, NULL);
        sketch_box(s, 100.1, 100.1, 256, 256);
        assert_area(s, 2 * 100 * 156 - 2 * overlaps);
        sketch_free(s);
    }
}

TEST(a_body_fits_a_gap_as_wide_as_itself)
{
    for (uint32_t shape = ENLSVG_AGENT_SQUARE; shape <= ENLSVG_AGENT_DISC; shape++) {
        sketch *s = sketch_new(4, 4, shape);
        s->options.agent_radius = 0.5;
        s->options.agent_shape = shape;
        sketch_shape(s, ENLSVG_SHAPE_LINE, NULL);
        sketch_point(s, 256, 0);
        sketch_point(s, 256, 1024);
        sketch_shape(s, ENLSVG_SHAPE_WALL, NULL);
        sketch_box(s, 512, -50, 2000, 2000);
        assert_area(s, 2 * 2 * (1024 - 254));
        s->options.agent_radius = 3;
        assert_area(s, 0);
        sketch_free(s);
    }
}

static void assert_refused(sketch *s, enlsvg_status status, const char *words)
{
    assert_status(sketch_make(s), status);
    if (!strstr(s->job.message, words))
        fail_msg("'%s' lacks '%s'", s->job.message, words);
}

TEST(bad_shapes_are_refused_with_their_place)
{
    sketch *s = sketch_new(4, 4, 0);
    for (int shape = 0; shape < 2; shape++) {
        sketch_shape(s, ENLSVG_SHAPE_WALL, NULL);
        sketch_box(s, 10, 10, 20, 20);
    }
    s->points[1][2].y = NAN;
    assert_refused(s, ENLSVG_BAD_ARGUMENT, "shape 1, point 2: a coordinate");
    s->points[1][2].y = -ENLSVG_MAX_SHAPE_REACH - 1;
    assert_refused(s, ENLSVG_TOO_LARGE, "shape 1, point 2: (");
    s->points[1][2].y = -ENLSVG_MAX_SHAPE_REACH;
    sketch_make_well(s);

    const enlsvg_point *p = s->points[1];
    const uint32_t sizes[] = {4, 0};
    const struct {
        enlsvg_shape shape;
        const char *words;
    } faults[] = {{{3, 4, p, 0, 0, NULL, NULL}, "shape 1: kind"},
                  {{0, 0, p, 0, 0, NULL, NULL}, "shape 1: it has no points"},
                  {{0, 4, NULL, 0, 0, NULL, NULL}, "shape 1: it has no points"},
                  {{0, 4, p, 1, 0, NULL, NULL}, "shape 1: ring_sizes is NULL"},
                  {{0, 3, p, 1, 0, sizes, NULL}, "shape 1: ring_sizes must add up"},
                  {{0, 4, p, 2, 0, sizes, NULL}, "shape 1: a ring has no points"},
                  {{0, 4, p, 0, 1, NULL, NULL}, "shape 1: reserved"},
                  {{0, 4, p, 0, 0, NULL, ""}, "shape 1: its door's name is empty"},
                  {{ENLSVG_SHAPE_FLOOR, 4, p, 0, 0, NULL, "a"}, "shape 1: a floor"}};
    for (int index = 0; index < COUNT_OF(faults); index++) {
        s->shapes[1] = faults[index].shape;
        assert_refused(s, ENLSVG_BAD_ARGUMENT, faults[index].words);
    }
    s->shapes[1] = (enlsvg_shape){.point_count = ENLSVG_MAX_SHAPE_POINTS, .points = p};
    assert_refused(s, ENLSVG_TOO_LARGE, "shape 1: the shapes have more");
    s->source.shapes = NULL;
    assert_refused(s, ENLSVG_BAD_ARGUMENT, "shapes is NULL");
    s->source.struct_bytes = offsetof(enlsvg_bake_source, shapes);
    assert_refused(s, ENLSVG_BAD_ARGUMENT, "no tiles");
    s->source.tiles = s->tiles;
    assert_area(s, 1024 * 1024);
    sketch_free(s);
}

TEST(a_scribble_is_refused)
{
    enum { COUNT = 2200 };
    sketch *s = sketch_new(1000, 1000, 0);
    enlsvg_point *points = zeroed(COUNT, sizeof *points);
    for (int index = 0; index < COUNT; index++) {
        double across = index % 2 * 1000.0, along = 1 + index % (COUNT / 2) * 0.4;
        points[index] =
            index < COUNT / 2 ? (enlsvg_point){across, along} : (enlsvg_point){along, across};
    }
    s->shapes[s->source.shape_count++] =
        (enlsvg_shape){.kind = ENLSVG_SHAPE_LINE, .point_count = COUNT, .points = points};
    assert_refused(s, ENLSVG_TOO_LARGE, "here with shape 0, point ");
    free(points);
    sketch_free(s);
}

typedef struct host {
    long calls, failing_call, blocks;
    double fraction;
} host;

static void *allocate(void *context, size_t size_bytes)
{
    host *h = context;
    if (++h->calls == h->failing_call)
        return NULL;
    h->blocks++;
    return memset(zeroed(size_bytes, 1), 0xC3, size_bytes);
}

static void release(void *context, void *block)
{
    ((host *)context)->blocks--;
    free(block);
}

static int32_t report(void *context, const char *stage, double fraction)
{
    host *h = context;
    assert_string_equal(stage, "shapes");
    assert_true(fraction >= h->fraction && fraction <= 1);
    h->fraction = fraction;
    return ++h->calls == h->failing_call;
}

static sketch *hosted_sketch(host *h, double radius)
{
    static const enlsvg_door_rect gate = {"b", 1, 1, 2, 1};
    sketch *s = sketch_new(4, 4, 0);
    s->tiles[3] = s->tiles[6] = 1;
    s->source.tiles = s->tiles;
    s->source.door_rects = &gate;
    s->source.door_rect_count = 1;
    for (uint32_t shape = 0; shape < 6; shape++) {
        sketch_shape(s, shape % 3, shape == 2 || shape == 3 ? "a" : NULL);
        for (int point = 0; point < 4; point++) {
            double x = sketch_between(s, -50, 1100);
            sketch_point(s, x, sketch_between(s, -50, 1100));
        }
    }
    s->options.agent_radius = radius;
    s->options.agent_shape = ENLSVG_AGENT_DISC;
    s->options.diagonal_gaps = ENLSVG_GAPS_OPEN;
    s->options.allocate = allocate;
    s->options.release = release;
    s->options.progress = report;
    s->options.context = h;
    return s;
}

TEST(any_allocation_may_fail_and_any_report_may_cancel)
{
    for (int grows = 0; grows < 2; grows++) {
        long cancelled = 0, starved = 0;
        for (enlsvg_status status = ENLSVG_CANCELLED; status != ENLSVG_OK;) {
            host h = {.failing_call = cancelled + starved + 1};
            sketch *s = hosted_sketch(&h, 0.1 * grows);
            status = sketch_make(s);
            cancelled += status == ENLSVG_CANCELLED;
            starved += status == ENLSVG_OUT_OF_MEMORY;
            assert_int_equal(cancelled + starved, h.failing_call - (status == ENLSVG_OK));
            assert_true(status != ENLSVG_OK || h.calls < h.failing_call);
            sketch_free(s);
            assert_int_equal(h.blocks, 0);
        }
        assert_true(cancelled >= 8 && starved >= 50);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_disc_is_convex_and_just_round_its_circle),
        cmocka_unit_test(far_lines_that_are_all_but_parallel_meet_exactly),
        cmocka_unit_test(a_corner_a_hair_from_an_edge_does_not_bend_it),
        cmocka_unit_test(what_has_no_area_still_blocks),
        cmocka_unit_test(a_hole_that_shares_an_edge_leaves_no_wall_there),
        cmocka_unit_test(a_keyhole_in_a_floor_is_no_wall_but_a_slit_is),
        cmocka_unit_test(walls_that_touch_at_a_point_keep_their_gap),
        cmocka_unit_test(a_body_fits_a_gap_as_wide_as_itself),
        cmocka_unit_test(bad_shapes_are_refused_with_their_place),
        cmocka_unit_test(a_scribble_is_refused),
        cmocka_unit_test(any_allocation_may_fail_and_any_report_may_cancel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
