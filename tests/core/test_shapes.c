/* What a map says about itself: its facts, its frame, and the shapes that the tools draw. */
#include "lib/runtime/api/inspect.h"
#include "tests/core/query_checks.h"
#include "tests/support/generate.h"

#include <math.h>

typedef struct tally {
    const trial *trial;
    int64_t twice_area, wall_length;
    int triangles, door_rects;
    int *regions; /* The brute force's region for each of the file's, plus 1. */
} tally;

static spot spot_of(const tally *sum, enlsvg_point point)
{
    spot at;
    assert_true(scene_spot(sum->trial->scene, point, &at));
    return at;
}

static void check_region(tally *sum, uint32_t region, spot inside)
{
    int expected = brute_region(sum->trial->brute, inside) + 1;
    assert_in_range(region, 0, sum->trial->brute->region_count - 1);
    if (sum->regions[region] == 0)
        sum->regions[region] = expected;
    if (expected == 0 || sum->regions[region] != expected)
        trial_fail(sum->trial, "the shape at (%g, %g) is not in region %u", (double)inside.x / TILE,
                   (double)inside.y / TILE, region);
}

static void add_triangle(void *context, const enlsvg_point vertices[3], uint32_t region)
{
    tally *sum = context;
    spot a = spot_of(sum, vertices[0]), b = spot_of(sum, vertices[1]);
    spot c = spot_of(sum, vertices[2]);
    int64_t twice_area = llabs((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x));
    assert_true(twice_area > 0);
    sum->twice_area += twice_area;
    sum->triangles++;
    if (sum->trial->scene->radius == 0) /* Otherwise rounding may take the centre into a wall. */
        check_region(sum, region, (spot){(a.x + b.x + c.x) / 3, (a.y + b.y + c.y) / 3});
}

static void add_wall(void *context, enlsvg_point from, enlsvg_point to, uint32_t region)
{
    tally *sum = context;
    spot a = spot_of(sum, from), b = spot_of(sum, to);
    spot step = {(b.x > a.x) - (b.x < a.x), (b.y > a.y) - (b.y < a.y)};
    assert_true((step.x == 0) != (step.y == 0));
    sum->wall_length += llabs(b.x - a.x) + llabs(b.y - a.y);
    if (sum->trial->scene->radius > 0) /* Grown cells may be too thin to probe. */
        return;
    check_region(sum, region, (spot){a.x + step.x - step.y, a.y + step.y + step.x});
    spot left = {a.x + step.x + step.y, a.y + step.y - step.x};
    assert_int_equal(brute_region(sum->trial->brute, left), NO_REGION);
}

static void add_door_rect(void *context, enlsvg_point low, enlsvg_point high, uint32_t door)
{
    tally *sum = context;
    spot a = spot_of(sum, low), b = spot_of(sum, high);
    const scene *s = sum->trial->scene;
    bool overlaps_its_door = false;
    for (const scene_rect *rect = s->rects; rect < s->rects + s->rect_count; rect++)
        overlaps_its_door |= rect->door == (int)door && a.x < (rect->x + rect->width) * TILE &&
                             b.x > rect->x * TILE && a.y < (rect->y + rect->height) * TILE &&
                             b.y > rect->y * TILE;
    assert_true(a.x < b.x && a.y < b.y && overlaps_its_door);
    sum->door_rects++;
}

static tally measure_cells(const brute *b)
{
    tally sum = {0};
    for (int row = 0; row < b->axes[BRUTE_Y].cell_count; row++) {
        for (int column = 0; column < b->axes[BRUTE_X].cell_count; column++) {
            if (brute_cell_region(b, column, row) == NO_REGION)
                continue;
            int64_t width = b->axes[BRUTE_X].lines[column + 1] - b->axes[BRUTE_X].lines[column];
            int64_t height = b->axes[BRUTE_Y].lines[row + 1] - b->axes[BRUTE_Y].lines[row];
            sum.twice_area += 2 * width * height;
            for (int side = -1; side <= 1; side += 2) {
                sum.wall_length += height * (brute_cell_region(b, column + side, row) == NO_REGION);
                sum.wall_length += width * (brute_cell_region(b, column, row + side) == NO_REGION);
            }
        }
    }
    return sum;
}

static void check_shapes(rng *random, int ramp)
{
    trial *t = random_trial(random, 1 + ramp / 5, 3 * rng_below(random, 2));
    tally got = {.trial = t, .regions = zeroed(t->brute->region_count, sizeof(int))};
    t->call = "the lists of shapes";
    enlsvg_visit_triangles(&t->opened->map, add_triangle, &got);
    enlsvg_visit_walls(&t->opened->map, add_wall, &got);
    enlsvg_visit_door_rects(&t->opened->map, add_door_rect, &got);
    tally expected = measure_cells(t->brute);
    if (got.twice_area != expected.twice_area || got.wall_length != expected.wall_length)
        trial_fail(t, "the triangles or the walls do not add up to the free space");
    assert_int_equal(got.triangles, t->opened->info.triangles);
    assert_int_equal(got.door_rects, t->scene->rect_count);
    free(got.regions);
    trial_free(t);
}

TEST(triangles_and_walls_make_up_the_free_space)
{
    trial_run_seeds(400, check_shapes);
}

static void check_facts(rng *random, int ramp)
{
    trial *t = random_trial(random, 1 + ramp / 5, rng_below(random, 3));
    const scene *s = t->scene;
    const enlsvg_info *info = &t->opened->info;
    int blocked_tiles = 0;
    for (int i = 0; i < s->width * s->height; i++)
        blocked_tiles += s->tiles[i];
    assert_int_equal(info->format_version, 3);
    assert_true(info->min_x == s->min_x && info->min_y == s->min_y);
    assert_true((int)info->width == s->width && (int)info->height == s->height);
    assert_int_equal(info->diagonal_gaps, s->open_gaps);
    assert_true(info->agent_radius * TILE == s->radius);
    assert_int_equal(info->blocked_tiles, blocked_tiles);
    assert_int_equal(info->regions, t->brute->region_count);
    assert_int_equal(info->doors, s->door_count);

    enlsvg_section_info section = {.struct_bytes = sizeof section};
    uint64_t file_bytes = 0;
    for (uint32_t i = 0; i < info->sections; i++) {
        assert_status(enlsvg_get_section(&t->opened->map, i, &section), ENLSVG_OK);
        assert_int_equal(strlen(section.name), 4);
        assert_true(section.compressed ? t->options.compression != ENLSVG_COMPRESS_NONE
                                       : section.file_bytes == section.decoded_bytes);
        file_bytes += section.file_bytes;
    }
    assert_in_range(file_bytes, 1, t->opened->file_bytes);
    assert_status(enlsvg_get_section(&t->opened->map, info->sections, &section), ENLSVG_NOT_FOUND);
    trial_free(t);
}

TEST(the_facts_are_those_of_the_source)
{
    trial_run_seeds(150, check_facts);
}

static opened *bake_in_frame(enlsvg_frame frame)
{
    enlsvg_bake_source source = {sizeof source, 2, 1, -5, 7, 0, (uint8_t[]){0, 255}, NULL, frame};
    enlsvg_bake_result baked = {.struct_bytes = sizeof baked};
    assert_status(enlsvg_bake(&source, NULL, &baked), ENLSVG_OK);
    opened *o = opened_new(baked.bytes, baked.size_bytes, 0);
    enlsvg_bake_free(&baked);
    assert_status(o->status, ENLSVG_OK);
    assert_int_equal(o->info.blocked_tiles, 1);
    return o;
}

static bool near(enlsvg_point a, enlsvg_point b)
{
    return hypot(a.x - b.x, a.y - b.y) < 1e-12;
}

TEST(the_frame_converts_both_ways)
{
    const struct {
        enlsvg_frame frame;
        enlsvg_point world; /* Of the tile point (-4.3, 2). */
    } cases[] = {
        {{{0, 0}, {0, 0}, {0, 0}}, {-4.3, 2}},
        {{{8, -4}, {16, 0}, {0, 24}}, {-60.8, 44}},
        {{{-10, 9.2}, {0.05, 0}, {0, -0.05}}, {-10.215, 9.1}},
        {{{1, 2}, {0.6, 0.8}, {0.8, -0.6}}, {0.02, -2.64}},
        {{{0, 0}, {32, 16}, {-32, 16}}, {-201.6, -36.8}},
    };
    const enlsvg_point tile_point = {-4.3, 2};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        opened *o = bake_in_frame(cases[i].frame);
        assert_true(near(enlsvg_to_world(&o->map, tile_point), cases[i].world));
        assert_true(near(enlsvg_to_tiles(&o->map, cases[i].world), tile_point));
        if (i > 0)
            assert_memory_equal(&o->info.frame, &cases[i].frame, sizeof(enlsvg_frame));
        opened_free(o);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(triangles_and_walls_make_up_the_free_space),
        cmocka_unit_test(the_facts_are_those_of_the_source),
        cmocka_unit_test(the_frame_converts_both_ways),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
