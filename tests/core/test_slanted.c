/* The mesh, the graph and the doors at any angle. Each map is judged by another bake that must give
 * the same lengths. */
#include "format/layout.h"
#include "tests/support/generate.h"
#include "tests/support/mosaic.h"
#include "tests/support/trial.h"

#include <math.h>

enum { QUESTIONS = 40 };

static const enlsvg_bake_options bare = {
    .compression = ENLSVG_COMPRESS_NONE, .graph = ENLSVG_BAKE_GRAPH_OFF, .jobs = 1};

static opened *bake_mosaic(const mosaic *m, enlsvg_bake_options options, int closed)
{
    enlsvg_bake_result result;
    if (mosaic_bake(m, options, closed, &result) != ENLSVG_OK)
        fail_msg("%s", result.message);
    opened *o = opened_new(result.bytes, result.size_bytes, 0);
    assert_string_equal(enlsvg_open_error(&o->map), "");
    assert_true(o->info.has_shapes);
    enlsvg_bake_free(&result);
    return o;
}

/* The baker falls back on plain zstd if a filter does not decode. */
static void assert_filtered(const opened *o)
{
    const enlsvg_section *table = (const enlsvg_section *)(o->file + sizeof(enlsvg_header));
    for (uint32_t i = 0; i < o->info.sections; i++) {
        enlsvg_section_kind kind = enlsvg_section_kind_of(table[i].name);
        if (kind != ENLSVG_SECTION_META && kind < ENLSVG_SECTION_DOORS &&
            table[i].codec == ENLSVG_CODEC_ZSTD)
            fail_msg("%.4s is not filtered", (const char *)&table[i].name);
    }
}

static void close_doors(const opened *o, int closed)
{
    uint8_t bits = 0;
    for (uint32_t door = 0; door < o->info.doors; door++)
        bits |= (closed >> (*enlsvg_door_name(&o->map, door) - '0') & 1) << door;
    assert_status(enlsvg_set_doors(o->query, &bits, 1), ENLSVG_OK);
}

static double length_or_status(const opened *o, enlsvg_point start, enlsvg_point goal)
{
    double length;
    enlsvg_status status = enlsvg_find_length(o->query, start, goal, &length);
    return status == ENLSVG_OK ? length : -(double)status;
}

static void assert_alike(enlsvg_point start, enlsvg_point goal, double got, double wanted)
{
    if (fabs(got - wanted) > 1e-6)
        fail_msg("(%g, %g) to (%g, %g) gives %.7f, not %.7f", start.x, start.y, goal.x, goal.y, got,
                 wanted);
}

static enlsvg_bake_options pick_options(rng *random)
{
    return (enlsvg_bake_options){.index = rng_below(random, 3), .compression = 1, .jobs = 1};
}

static void check_stars(rng *random, int ramp)
{
    mosaic *m = mosaic_stars(random, ramp);
    opened *with_graph = bake_mosaic(m, pick_options(random), MOSAIC_KEEP_DOORS);
    opened *without = bake_mosaic(m, bare, MOSAIC_KEEP_DOORS);
    assert_filtered(with_graph);
    for (int state = 0; state < 3; state++) {
        int closed = state == 0 ? 0 : rng_below(random, 1 << MOSAIC_DOORS);
        opened *fixed = bake_mosaic(m, bare, closed);
        close_doors(with_graph, closed);
        close_doors(without, closed);
        for (int i = 0; i < QUESTIONS; i++) {
            enlsvg_point a = mosaic_pick_point(random, m->side),
                         b = mosaic_pick_point(random, m->side);
            double wanted = length_or_status(fixed, a, b);
            assert_alike(a, b, length_or_status(without, a, b), wanted);
            assert_alike(a, b, length_or_status(with_graph, a, b), wanted);
        }
        opened_free(fixed);
    }
    opened_free(with_graph);
    opened_free(without);
    free(m);
}

TEST(the_graph_and_its_doors_agree_with_a_search_of_the_mesh)
{
    trial_run_seeds(150, check_stars);
}

/* Doors move the points at which walls are rounded, so here they stay doors in both bakes. */
static void check_shards(rng *random, int ramp)
{
    static const int sides[] = {1, 12, 700, ENLSVG_MAX_SIDE};
    mosaic *m = mosaic_shards(random, sides[rng_below(random, COUNT_OF(sides))], 2 + ramp / 4);
    opened *with_graph = bake_mosaic(m, pick_options(random), MOSAIC_KEEP_DOORS);
    opened *without = bake_mosaic(m, bare, MOSAIC_KEEP_DOORS);
    assert_filtered(with_graph);
    for (int i = 0; i < 3 * QUESTIONS; i++) {
        int closed = i < QUESTIONS ? 0 : rng_below(random, 1 << MOSAIC_DOORS);
        close_doors(with_graph, closed);
        close_doors(without, closed);
        enlsvg_point a = mosaic_pick_point(random, m->side), b = mosaic_pick_point(random, m->side);
        assert_alike(a, b, length_or_status(with_graph, a, b), length_or_status(without, a, b));
    }
    opened_free(with_graph);
    opened_free(without);
    free(m);
}

TEST(they_agree_among_slivers_on_the_least_and_the_largest_maps)
{
    trial_run_seeds(150, check_shards);
}

/* Lengths grow five times, and every point stays on the grid. */
static enlsvg_point turned(const scene *s, double x, double y)
{
    return (enlsvg_point){3 * x + 4 * (s->height - y), 4 * x + 3 * y};
}

static void add_turned(mosaic *m, const scene *s, scene_rect r, uint32_t kind)
{
    m->pieces[m->count++] =
        (mosaic_piece){{turned(s, r.x, r.y), turned(s, r.x + r.width, r.y),
                        turned(s, r.x + r.width, r.y + r.height), turned(s, r.x, r.y + r.height)},
                       4,
                       kind,
                       r.door};
}

static mosaic *turn_scene(const scene *s)
{
    mosaic *m = zeroed(1, sizeof *m);
    m->side = 4 * (s->width + s->height);
    m->open_gaps = s->open_gaps;
    add_turned(m, s, (scene_rect){MOSAIC_NO_DOOR, 0, 0, s->width, s->height}, ENLSVG_SHAPE_FLOOR);
    for (int tile = 0; tile < s->width * s->height; tile++)
        if (s->tiles[tile])
            add_turned(m, s, (scene_rect){MOSAIC_NO_DOOR, tile % s->width, tile / s->width, 1, 1},
                       ENLSVG_SHAPE_WALL);
    for (int i = 0; i < s->rect_count; i++)
        add_turned(m, s, s->rects[i], ENLSVG_SHAPE_WALL);
    return m;
}

/* A closed pinch belongs to the floor below it, which does not turn with the map. */
static enlsvg_point pick_unless_pinch(rng *random, const scene *s)
{
    for (;;) {
        enlsvg_point p = mosaic_pick_point(random, s->width > s->height ? s->width : s->height);
        if (p.x <= s->width && p.y <= s->height &&
            (s->open_gaps || p.x != floor(p.x) || p.y != floor(p.y)))
            return p;
    }
}

static void check_turned(rng *random, int ramp)
{
    scene *s = generate_any(random, 3 + ramp / 4);
    s->min_x = s->min_y = 0;
    s->open_gaps = rng_percent(random, 50);
    generate_doors(random, s, rng_below(random, MOSAIC_DOORS + 1));
    enlsvg_bake_result result;
    const enlsvg_bake_options options = pick_options(random);
    assert_status(scene_bake(s, &options, &result), ENLSVG_OK);
    mosaic *m = turn_scene(s);
    opened *upright = opened_new(result.bytes, result.size_bytes, 0);
    opened *slanted = bake_mosaic(m, options, MOSAIC_KEEP_DOORS);
    assert_filtered(slanted);
    assert_int_equal(slanted->info.corners, upright->info.corners);
    assert_int_equal(slanted->info.edges, upright->info.edges);
    assert_int_equal(slanted->info.skip_edges, upright->info.skip_edges);
    for (int i = 0; i < 3 * QUESTIONS; i++) {
        uint8_t closed = i < QUESTIONS ? 0 : rng_below(random, 1 << MOSAIC_DOORS);
        assert_status(enlsvg_set_doors(upright->query, &closed, 1), ENLSVG_OK);
        close_doors(slanted, closed);
        enlsvg_point a = pick_unless_pinch(random, s), b = pick_unless_pinch(random, s);
        double wanted = length_or_status(upright, a, b);
        assert_alike(a, b, length_or_status(slanted, turned(s, a.x, a.y), turned(s, b.x, b.y)),
                     wanted > 0 ? 5 * wanted : wanted);
    }
    enlsvg_bake_free(&result);
    opened_free(upright);
    opened_free(slanted);
    scene_free(s);
    free(m);
}

TEST(a_turned_tile_map_keeps_its_lengths)
{
    trial_run_seeds(150, check_turned);
}

/* With four times as many fences, the cost of a path between them would overflow. */
TEST(too_long_an_outline_is_refused)
{
    enum { FENCES = 4200 };
    enlsvg_point *points = zeroed(2 * FENCES, sizeof *points);
    enlsvg_shape *shapes = zeroed(FENCES, sizeof *shapes);
    for (int i = 0; i < FENCES; i++) {
        points[2 * i] = (enlsvg_point){i % 2, i + 1};
        points[2 * i + 1] = (enlsvg_point){ENLSVG_MAX_SIDE - 1 + i % 2, i + 1};
        shapes[i] = (enlsvg_shape){ENLSVG_SHAPE_LINE, 2, .points = points + 2 * i};
    }
    enlsvg_bake_source source = {sizeof source, ENLSVG_MAX_SIDE, FENCES + 1, .shapes = shapes,
                                 .shape_count = FENCES};
    enlsvg_bake_result result = {.struct_bytes = sizeof result};
    assert_status(enlsvg_bake(&source, NULL, &result), ENLSVG_TOO_LARGE);
    assert_non_null(strstr(result.message, "outline is longer"));
    free(points);
    free(shapes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_graph_and_its_doors_agree_with_a_search_of_the_mesh),
        cmocka_unit_test(they_agree_among_slivers_on_the_least_and_the_largest_maps),
        cmocka_unit_test(a_turned_tile_map_keeps_its_lengths),
        cmocka_unit_test(too_long_an_outline_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
