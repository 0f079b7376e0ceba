/* What the baker chooses by itself: a graph or none, the index, the detour and the hints. */
#include "format/mesh.h"
#include "format/plan.h"
#include "tests/support/container.h"
#include "tests/support/generate.h"
#include "tests/support/opened.h"

typedef struct choices {
    enlsvg_info info;
    enlsvg_bake_result said;
    enlsvg_plan plan;
    enlsvg_mesh_header mesh;
} choices;

/* Takes the scene. */
static choices choose(scene *s, enlsvg_bake_options options)
{
    choices made = {0};
    options.compression = ENLSVG_COMPRESS_NONE;
    assert_status(scene_bake(s, &options, &made.said), ENLSVG_OK);
    opened *o = opened_new(made.said.bytes, made.said.size_bytes, 0);
    assert_status(o->status, ENLSVG_OK);
    made.info = o->info;
    container c;
    assert_true(container_split(o->file, o->file_bytes, &c));
    for (const container_part *part = c.parts; part < c.parts + c.header.section_count; part++) {
        if (enlsvg_section_kind_of(part->entry.name) == ENLSVG_SECTION_PLAN)
            memcpy(&made.plan, part->bytes, sizeof made.plan);
        if (enlsvg_section_kind_of(part->entry.name) == ENLSVG_SECTION_MESH)
            memcpy(&made.mesh, part->bytes, sizeof made.mesh);
    }
    container_free(&c);
    opened_free(o);
    enlsvg_bake_result freed = made.said;
    enlsvg_bake_free(&freed);
    scene_free(s);
    return made;
}

static const enlsvg_bake_options defaults = {0};

static scene *forest(int side, int percent)
{
    return generate_noise(&(rng){7}, side, side, percent);
}

TEST(a_large_open_forest_gets_no_graph_whatever_the_machine)
{
    const choices made = choose(forest(1024, 1), defaults);
    assert_true(made.info.mesh_only);
    assert_int_equal(made.info.index, ENLSVG_INDEX_NONE);
    assert_non_null(strstr(made.said.graph_choice, "no graph, as the map is so open"));
    const enlsvg_bake_options small = {.jobs = 1, .max_memory_bytes = 32 << 20};
    assert_int_equal(choose(forest(1024, 1), small).info.content_hash, made.info.content_hash);
}

TEST(a_huge_forest_gets_no_graph_even_if_it_is_thicker)
{
    assert_true(choose(forest(2400, 3), defaults).info.mesh_only);
}

TEST(a_thin_forest_gets_no_graph_as_no_query_would_gain)
{
    const choices made = choose(forest(256, 1), defaults);
    assert_true(made.info.mesh_only);
    assert_non_null(strstr(made.said.graph_choice, "as fast without one"));
    assert_false(choose(forest(400, 3), defaults).info.mesh_only);
}

TEST(a_dense_graph_is_kept_where_a_wall_is_in_the_way)
{
    scene *lake = forest(256, 1), *peninsula = forest(256, 1);
    scene_fill(lake, 100, 100, 60, 20, true);
    scene_fill(peninsula, 100, 0, 1, 90, true);
    assert_false(choose(peninsula, defaults).info.mesh_only);
    const choices made = choose(lake, defaults);
    assert_false(made.info.mesh_only);
    assert_true(made.info.edges > 64 * made.info.corners);
    assert_non_null(strstr(made.said.graph_choice, "a graph, as it is small"));
}

TEST(a_field_of_doors_counts_as_a_forest)
{
    rng random = {3};
    scene *s = scene_new(2000, 2000);
    for (int i = 0; i < 4000; i++) {
        const int x = rng_below(&random, s->width), y = rng_below(&random, s->height);
        scene_add_rect(s, (scene_rect){0, x, y, 1, 1});
    }
    const choices made = choose(s, defaults);
    assert_true(made.info.mesh_only);
    assert_non_null(strstr(made.said.graph_choice, "between the doors"));
}

TEST(straight_paths_get_landmarks_only_when_asked)
{
    const choices made = choose(forest(160, 5), defaults);
    assert_int_equal(made.info.index, ENLSVG_INDEX_NONE);
    assert_non_null(strstr(made.said.message, "too straight for landmarks"));
    const enlsvg_bake_options asking = {.index = ENLSVG_BAKE_INDEX_LANDMARKS};
    assert_int_equal(choose(forest(160, 5), asking).info.index, ENLSVG_INDEX_LANDMARKS);
}

/* Labels would fit the budget, but take far longer to bake and be slower to read. */
TEST(a_lattice_of_pillars_round_a_wall_gets_landmarks)
{
    scene *s = scene_new(160, 160);
    for (int y = 1; y < s->height; y += 6)
        for (int x = 1; x < s->width; x += 6)
            scene_fill(s, x, y, 1, 1, true);
    scene_fill(s, 82, 0, 1, 120, true);
    assert_string_equal(choose(s, defaults).said.message,
                        "landmarks, as hub labels do not suit so dense a graph");
}

TEST(the_plan_states_a_detour_only_where_paths_are_nearly_straight)
{
    const enlsvg_bake_options no_index = {.index = ENLSVG_BAKE_INDEX_OFF};
    const uint32_t percent = (1 << ENLSVG_DETOUR_SHIFT) / 100;
    const uint32_t thin = choose(forest(160, 5), no_index).plan.detour;
    assert_in_range(thin, percent / 10, 3 * percent);
    assert_in_range(choose(forest(160, 20), no_index).plan.detour, thin + 1, 12 * percent);
    assert_int_equal(choose(generate_maze(&(rng){1}, 81, 81, 5), no_index).plan.detour, 0);
}

static bool has_fine_hints(scene *s)
{
    const enlsvg_mesh_header mesh = choose(s, defaults).mesh;
    return mesh.hint_columns * mesh.hint_rows > mesh.triangle_count / 2 + 1;
}

TEST(hints_are_fine_among_rocks_but_not_in_a_forest_or_a_large_maze)
{
    assert_true(has_fine_hints(generate_rocks(&(rng){1}, 300, 300)));
    assert_false(has_fine_hints(forest(100, 3)));
    assert_true(has_fine_hints(generate_maze(&(rng){1}, 81, 81, 5)));
    assert_false(has_fine_hints(generate_maze(&(rng){1}, 161, 161, 5)));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_large_open_forest_gets_no_graph_whatever_the_machine),
        cmocka_unit_test(a_huge_forest_gets_no_graph_even_if_it_is_thicker),
        cmocka_unit_test(a_thin_forest_gets_no_graph_as_no_query_would_gain),
        cmocka_unit_test(a_dense_graph_is_kept_where_a_wall_is_in_the_way),
        cmocka_unit_test(a_field_of_doors_counts_as_a_forest),
        cmocka_unit_test(straight_paths_get_landmarks_only_when_asked),
        cmocka_unit_test(a_lattice_of_pillars_round_a_wall_gets_landmarks),
        cmocka_unit_test(the_plan_states_a_detour_only_where_paths_are_nearly_straight),
        cmocka_unit_test(hints_are_fine_among_rocks_but_not_in_a_forest_or_a_large_maze),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
