/* Damaged files are refused, and malformed ones do no harm. These tests need ASan to see
 * everything. A failure's seed is the number of the change that was made. */
#include "lib/runtime/file/contents.h"
#include "tests/core/forms.h"
#include "tests/support/container.h"
#include "tests/support/exercise.h"
#include "tests/support/mosaic.h"
#include "tests/support/rehash.h"

/* Between them, these hold every kind of section. */
static const int stored_forms[] = {FORM_WITH_DOORS | FORM_LABELS, FORM_LANDMARKS,
                                   FORM_WITH_DOORS | FORM_NO_GRAPH};

static struct {
    uint8_t *bytes;
    size_t size;
    bool is_unzipped;
    int opened_count, refused_count;
} victim;

/* A section that does not shrink stays stored, and its filter would then go untested. */
static bool is_filtered(uint32_t name)
{
    enlsvg_section_kind kind = enlsvg_section_kind_of(name);
    return kind != ENLSVG_SECTION_META && kind != ENLSVG_SECTION_DOORS &&
           kind != ENLSVG_SECTION_PLAN && kind != ENLSVG_SECTION_LINKS &&
           kind != ENLSVG_SECTION_GROUND;
}

/* Beside the sample's forms: stars with doors, whose first open pinch fills several junctions. */
enum { FORM_SLANTED = FORM_COUNT, FORM_OPEN_GAPS = 2 * FORM_COUNT, STAR_SEED = 49 };

static container split_star(int form)
{
    mosaic *m = mosaic_stars(&(rng){STAR_SEED}, 25);
    enlsvg_bake_options options = {.compression =
                                       form & FORM_COMPRESSED ? 1 : ENLSVG_COMPRESS_NONE};
    enlsvg_bake_result result;
    container c;
    m->open_gaps = form & FORM_OPEN_GAPS;
    assert_status(mosaic_bake(m, options, MOSAIC_KEEP_DOORS, &result), ENLSVG_OK);
    opened *o = opened_new(result.bytes, result.size_bytes, 0);
    const enlsvg_mesh *mesh = &enlsvg_contents_of(&o->map)->base.mesh;
    assert_true(o->info.doors > 0 && (!m->open_gaps || enlsvg_junction_goes_on(mesh, 0)));
    assert_true(container_split(result.bytes, result.size_bytes, &c));
    opened_free(o);
    enlsvg_bake_free(&result);
    free(m);
    return c;
}

static container split_sample(int form)
{
    trial *t = sample_trial(form);
    container c;
    assert_true(container_split(t->opened->file, t->opened->file_bytes, &c));
    trial_free(t);
    for (uint32_t i = 0; i < c.header.section_count; i++)
        if (form & FORM_COMPRESSED && is_filtered(c.parts[i].entry.name))
            assert_int_equal(c.parts[i].entry.codec, ENLSVG_CODEC_FILTERED);
    return c;
}

/* Calls `change` for each byte of the file; with `unzip`, of the file without its zstd. */
static void for_each_byte(int form, bool unzip, seeded_test *change)
{
    container c = form & FORM_SLANTED ? split_star(form) : split_sample(form);
    if (unzip)
        container_unzip(&c);
    victim.bytes = container_join(&c, &victim.size);
    container_free(&c);
    victim.is_unzipped = unzip;
    victim.opened_count = victim.refused_count = 0;
    trial_run_seeds((int)victim.size, change);
    free(victim.bytes);
}

static size_t place_of(const rng *unused_random)
{
    return unused_random->state % victim.size;
}

static void cut(rng *random, int ramp)
{
    (void)ramp;
    size_t length = place_of(random);
    for (uint32_t flags = 0; flags <= ENLSVG_OPEN_TRUSTED; flags++) {
        opened *o = opened_new(victim.bytes, length, flags);
        if (length >= 8 || o->status != ENLSVG_NOT_A_MAP)
            assert_status(o->status, ENLSVG_TRUNCATED);
        opened_free(o);
    }
    if (length < sizeof(enlsvg_header))
        return;
    uint8_t *file = copy_of(victim.bytes, length);
    ((enlsvg_header *)file)->file_bytes = length;
    repair_hashes(file, length);
    assert_int_not_equal(exercise_file(file, length, 0, 1), ENLSVG_OK);
    free(file);
}

TEST(a_file_cut_at_any_length_is_refused)
{
    for (int i = 0; i < 2 * COUNT_OF(stored_forms); i++)
        for_each_byte(stored_forms[i / 2] | i % 2 * FORM_COMPRESSED, false, cut);
}

static void flip_a_bit(rng *random, int ramp)
{
    (void)ramp;
    size_t place = place_of(random);
    uint8_t bit = 1 << rng_below(random, 8);
    victim.bytes[place] ^= bit;
    enlsvg_status status = exercise_file(victim.bytes, victim.size, 0, 0);
    victim.bytes[place] ^= bit;
    if (place < 8)
        assert_status(status, ENLSVG_NOT_A_MAP);
    else if (place < sizeof(enlsvg_header))
        assert_int_not_equal(status, ENLSVG_OK);
    else
        assert_status(status, ENLSVG_BAD_HASH);
}

TEST(a_change_to_any_byte_is_noticed)
{
    for (int i = 0; i < 2 * COUNT_OF(stored_forms); i++)
        for_each_byte(stored_forms[i / 2] | i % 2 * FORM_COMPRESSED, false, flip_a_bit);
}

static void repair_and_exercise(uint8_t *file, rng *random)
{
    size_t size = victim.size;
    container c;
    bool is_rehashed = victim.is_unzipped && container_split(file, size, &c);
    if (is_rehashed) {
        free(file);
        container_zip(&c);
        rehash_decoded_sections(&c);
        file = container_join(&c, &size);
        container_free(&c);
    }
    repair_hashes(file, size);
    enlsvg_status status = exercise_file(file, size, rng_next(random), 3);
    if (is_rehashed)
        assert_int_not_equal(status, ENLSVG_BAD_HASH);
    bool opens = status == ENLSVG_OK;
    victim.opened_count += opens;
    victim.refused_count += !opens;
    free(file);
}

/* A small step and a nearby word give values that pass for indices; a random byte, wild ones. */
static void malform(rng *random, int ramp)
{
    (void)ramp;
    size_t place = place_of(random);
    uint8_t *file = copy_of(victim.bytes, victim.size);
    file[place] += rng_percent(random, 50) ? 1 : -1;
    repair_and_exercise(file, random);

    file = copy_of(victim.bytes, victim.size);
    size_t nearby = (place / 4 + rng_between(random, 1, 24)) % (victim.size / 4);
    if (place % 4 == 3)
        memcpy(file + place - 3, victim.bytes + 4 * nearby, 4);
    else
        file[place] ^= rng_between(random, 1, 255);
    repair_and_exercise(file, random);
}

/* If nothing opened, the hashes were not really repaired; if all did, nothing was checked. */
static void malform_each_byte(int form, bool unzip)
{
    for_each_byte(form, unzip, malform);
    if (trial_runs_every_seed())
        assert_true(victim.opened_count > 100 && victim.refused_count > 100);
}

TEST(no_change_to_a_stored_file_does_harm)
{
    for (int i = 0; i < COUNT_OF(stored_forms); i++)
        malform_each_byte(stored_forms[i], false);
}

TEST(no_change_to_a_compressed_file_does_harm)
{
    malform_each_byte(stored_forms[0] | FORM_COMPRESSED, false);
}

TEST(no_change_beneath_the_compression_does_harm)
{
    for (int i = 0; i < COUNT_OF(stored_forms); i++)
        malform_each_byte(stored_forms[i] | FORM_COMPRESSED, true);
}

TEST(no_change_to_a_slanted_file_does_harm)
{
    malform_each_byte(FORM_SLANTED, false);
    malform_each_byte(FORM_SLANTED | FORM_OPEN_GAPS, false);
    malform_each_byte(FORM_SLANTED | FORM_OPEN_GAPS | FORM_COMPRESSED, true);
}

/* Unless that would take it off the map or fold a triangle. */
static void move_a_vertex(const enlsvg_mesh *mesh, enlsvg_vec extent, rng *random)
{
    enlsvg_vec *vertex =
        (enlsvg_vec *)mesh->vertices + rng_below(random, (int)mesh->header.vertex_count);
    enlsvg_vec before = *vertex;
    vertex->x += rng_between(random, -2, 2) * TILE / 2;
    vertex->y += rng_between(random, -2, 2) * TILE / 2;
    bool is_sound =
        vertex->x >= 0 && vertex->y >= 0 && vertex->x <= extent.x && vertex->y <= extent.y;
    for (uint32_t i = 0; i < mesh->header.triangle_count; i++)
        is_sound &= enlsvg_twice_area(mesh, i) > 0;
    if (!is_sound)
        *vertex = before;
}

/* The mesh stays sound, but its walls slant, and its boxes, hints and graph no longer fit it. */
static void warp_the_mesh(rng *random, int ramp)
{
    (void)ramp;
    trial *t = sample_trial(stored_forms[rng_below(random, COUNT_OF(stored_forms))]);
    container c;
    assert_true(container_split(t->opened->file, t->opened->file_bytes, &c));
    enlsvg_vec extent = {t->scene->width * TILE, t->scene->height * TILE};
    for (container_part *part = c.parts; part < c.parts + c.header.section_count; part++) {
        enlsvg_section_kind kind = enlsvg_section_kind_of(part->entry.name);
        if (kind != ENLSVG_SECTION_MESH && kind != ENLSVG_SECTION_DOOR_MESH)
            continue;
        enlsvg_mesh mesh;
        memcpy(&mesh.header, part->bytes, sizeof mesh.header);
        enlsvg_mesh_view(&mesh, part->bytes, part->entry.file_bytes);
        for (int moves = 0; moves < 200; moves++)
            move_a_vertex(&mesh, extent, random);
    }
    size_t size;
    uint8_t *file = container_join(&c, &size);
    assert_status(exercise_file(file, size, rng_next(random), 100), ENLSVG_OK);
    free(file);
    container_free(&c);
    trial_free(t);
}

TEST(no_warped_mesh_does_harm)
{
    trial_run_seeds(60, warp_the_mesh);
}

/* Sums of these reach no hub, or wrap round to look cheap at one that was never reached. */
static void inflate_the_labels(rng *random, int ramp)
{
    (void)ramp;
    container c = split_sample(FORM_LABELS);
    const int percent = rng_percent(random, 50) ? 100 : 50;
    uint32_t inflated = 0;
    for (uint32_t place = c.header.section_count; place-- > 0;) {
        container_part *part = &c.parts[place];
        if (part->entry.name == enlsvg_section_name(ENLSVG_SECTION_PLAN)) {
            container_remove(&c, place);
        } else if (part->entry.name == enlsvg_section_name(ENLSVG_SECTION_LABELS)) {
            enlsvg_labels labels;
            memcpy(&labels.header, part->bytes, sizeof labels.header);
            enlsvg_labels_view(&labels, part->bytes, part->entry.file_bytes);
            for (; inflated < labels.header.label_count; inflated++)
                if (rng_percent(random, percent))
                    ((enlsvg_label *)labels.labels)[inflated].cost += ENLSVG_INFINITE;
        }
    }
    assert_true(inflated > 0);
    size_t size;
    uint8_t *file = container_join(&c, &size);
    assert_status(exercise_file(file, size, rng_next(random), 100), ENLSVG_OK);
    free(file);
    container_free(&c);
}

TEST(no_costly_label_does_harm)
{
    trial_run_seeds(20, inflate_the_labels);
}

TEST(no_size_of_agent_does_harm)
{
    container c = split_sample(FORM_LABELS);
    assert_int_equal(c.parts[0].entry.name, enlsvg_section_name(ENLSVG_SECTION_META));
    for (uint32_t way = 0; way < 2 * 32; way++) {
        enlsvg_meta *meta = (enlsvg_meta *)c.parts[0].bytes;
        meta->agent_radius = UINT32_MAX >> way / 2;
        meta->agent_shape = way % 2;
        size_t size;
        uint8_t *file = container_join(&c, &size);
        assert_status(exercise_file(file, size, way, 12), ENLSVG_OK);
        free(file);
    }
    container_free(&c);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_file_cut_at_any_length_is_refused),
        cmocka_unit_test(a_change_to_any_byte_is_noticed),
        cmocka_unit_test(no_change_to_a_stored_file_does_harm),
        cmocka_unit_test(no_change_to_a_compressed_file_does_harm),
        cmocka_unit_test(no_change_beneath_the_compression_does_harm),
        cmocka_unit_test(no_change_to_a_slanted_file_does_harm),
        cmocka_unit_test(no_warped_mesh_does_harm),
        cmocka_unit_test(no_costly_label_does_harm),
        cmocka_unit_test(no_size_of_agent_does_harm),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
