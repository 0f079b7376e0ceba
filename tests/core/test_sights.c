/* Paths found through sight lists, with pockets of every size, and lists that are malformed. */
#include "format/sights.h"
#include "lib/runtime/file/contents.h"
#include "tests/support/container.h"
#include "tests/support/exercise.h"
#include "tests/support/generate.h"
#include "tests/support/judge.h"

static const enlsvg_bake_options stored = {.compression = ENLSVG_COMPRESS_NONE};

static const enlsvg_contents *contents_of(const trial *t)
{
    return enlsvg_contents_of(&t->opened->map);
}

/* The section, from calloc(); `sights` points into it. */
static uint8_t *derive(const trial *t, uint32_t pocket_reach, enlsvg_sights *sights, size_t *bytes)
{
    const enlsvg_mesh *mesh = &contents_of(t)->base.mesh;
    enlsvg_wedge stack[ENLSVG_SIGHTS_MAX_DEPTH];
    uint32_t *homes = calloc(mesh->header.triangle_count + 1, sizeof *homes);
    sights->header = (enlsvg_sights_header){mesh->header.triangle_count, ENLSVG_SIGHTS_MAX_COUNT,
                                            pocket_reach, enlsvg_sight_bits_for(&mesh->header)};
    sights->header.sight_count = enlsvg_derive_sights(&sights->header, mesh, stack, homes, NULL);
    free(homes);
    assert_int_not_equal(sights->header.sight_count, ENLSVG_NONE);
    *bytes = (size_t)enlsvg_sights_view(sights, NULL, 0);
    uint8_t *block = calloc(*bytes, 1);
    memcpy(block, &sights->header, sizeof sights->header);
    enlsvg_sights_view(sights, block, *bytes);
    assert_int_equal(enlsvg_derive_sights(&sights->header, mesh, stack,
                                          ENLSVG_ARRAY_IN(block, sights->homes, uint32_t),
                                          ENLSVG_ARRAY_IN(block, sights->sights, uint8_t)),
                     sights->header.sight_count);
    return block;
}

/* The trial's file with these lists, and with no plan, so that near pairs use them too. */
static uint8_t *file_with(const trial *t, const uint8_t *block, size_t bytes, size_t *file_bytes)
{
    const uint32_t name = enlsvg_section_name(ENLSVG_SECTION_SIGHTS);
    container c;
    assert_true(container_split(t->opened->file, t->opened->file_bytes, &c));
    for (uint32_t place = c.header.section_count; place-- > 0;)
        if (c.parts[place].entry.name == name ||
            c.parts[place].entry.name == enlsvg_section_name(ENLSVG_SECTION_PLAN))
            container_remove(&c, place);
    container_insert(&c, c.header.section_count, name, 0, block, bytes);
    uint8_t *file = container_join(&c, file_bytes);
    container_free(&c);
    return file;
}

/* On a quarter-tile lattice, so that ends often line up with corners. */
static spot pick_inside_a_tile(const trial *t, rng *random)
{
    const int step = rng_percent(random, 60) ? TILE / 4 : 1;
    spot at;
    int tries = 0;
    do
        at = (spot){(int64_t)step * rng_below(random, t->scene->width * TILE / step),
                    (int64_t)step * rng_below(random, t->scene->height * TILE / step)};
    while (scene_blocked(t->scene, at.x / TILE, at.y / TILE) && tries++ < 20);
    return at;
}

static int trials_with_lists;

static void find_paths_by_lists(rng *random, int ramp)
{
    scene *s = generate_any(random, 6 + ramp / 3);
    s->open_gaps = rng_percent(random, 30);
    if (rng_percent(random, 25))
        generate_radius(random, s);
    trial *t = trial_new(s, stored);
    if (contents_of(t)->base.mesh.header.junction_count > 0) {
        assert_null(contents_of(t)->sights.homes);
        trial_free(t);
        return;
    }
    enlsvg_sights sights;
    size_t bytes, file_bytes;
    const int reach = rng_percent(random, 25) ? ENLSVG_NO_DEAD_END : 8 + rng_below(random, 8);
    uint8_t *block = derive(t, (uint32_t)reach, &sights, &bytes);
    uint8_t *file = file_with(t, block, bytes, &file_bytes);
    trials_with_lists += sights.header.sight_count > 0 && t->opened->info.edges > 0;
    opened_free(t->opened);
    t->opened = opened_new(file, file_bytes, 0);
    trial_expect_status(t, t->opened->status, ENLSVG_OK);
    t->query = t->opened->query;
    for (int round = 0; round < 4; round++) {
        const spot start = pick_inside_a_tile(t, random);
        spot goals[12];
        for (int i = 0; i < COUNT_OF(goals); i++) {
            goals[i] = pick_inside_a_tile(t, random);
            judge_path(t, start, goals[i]);
            judge_path_back(t, start, goals[i]);
        }
        judge_many_goals(t, start, goals, COUNT_OF(goals));
    }
    judge_random_pairs(t, random, 1, judge_path);
    free(file);
    free(block);
    trial_free(t);
}

TEST(paths_are_shortest_with_pockets_of_any_size)
{
    trial_run_seeds(400, find_paths_by_lists);
    assert_true(trials_with_lists > 100 || !trial_runs_every_seed());
}

static trial *rocks(enlsvg_bake_options options)
{
    rng random = {7};
    return trial_new(generate_rocks(&random, 48, 48), options);
}

TEST(a_larger_budget_buys_lists_and_no_index_means_none)
{
    trial *t = rocks((enlsvg_bake_options){.index_budget_bytes = 1 << 30});
    assert_true(contents_of(t)->sights.header.sight_count > 0);
    trial_free(t);
    t = rocks((enlsvg_bake_options){.index_budget_bytes = 1 << 30, .index = ENLSVG_BAKE_INDEX_OFF});
    assert_null(contents_of(t)->sights.homes);
    trial_free(t);
}

TEST(malformed_lists_are_refused_or_harmless)
{
    trial *t = rocks(stored);
    rng random = {11};
    enlsvg_sights sights;
    size_t bytes, file_bytes;
    uint8_t *block = derive(t, 11, &sights, &bytes);
    const size_t home_bytes = (size_t)(sights.sights - block);
    int refused = 0, accepted = 0;
    for (int round = 0; round < 600; round++) {
        const int place = rng_below(&random, (int)(round % 2 ? bytes : home_bytes));
        const uint8_t old = block[place];
        block[place] ^= (uint8_t)(1 << rng_below(&random, 8));
        uint8_t *file = file_with(t, block, bytes, &file_bytes);
        const enlsvg_status status = exercise_file(file, file_bytes, (uint64_t)round, 3);
        refused += status == ENLSVG_CORRUPT;
        accepted += status == ENLSVG_OK;
        free(file);
        /* Damage that passes is kept, so that it builds up. */
        block[place] = status == ENLSVG_OK ? block[place] : old;
    }
    assert_int_equal(refused + accepted, 600);
    assert_true(refused > 50 && accepted > 50);
    free(block);
    trial_free(t);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(paths_are_shortest_with_pockets_of_any_size),
        cmocka_unit_test(a_larger_budget_buys_lists_and_no_index_means_none),
        cmocka_unit_test(malformed_lists_are_refused_or_harmless),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
