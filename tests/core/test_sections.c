/* Files from later releases, and files whose sections do not belong together. */
#include "tests/core/forms.h"
#include "tests/support/container.h"
#include "tests/support/exercise.h"
#include "tests/support/generate.h"
#include "tests/support/quiz.h"

static container split(const trial *t)
{
    container c;
    assert_true(container_split(t->opened->file, t->opened->file_bytes, &c));
    return c;
}

/* Frees the container. */
static opened *open_joined(container *c, uint32_t flags)
{
    size_t size;
    uint8_t *file = container_join(c, &size);
    opened *o = opened_new(file, size, flags);
    container_free(c);
    free(file);
    return o;
}

static void expect_refusal(container *c, uint32_t flags, enlsvg_status status, const char *word)
{
    opened *o = open_joined(c, flags);
    assert_status(o->status, status);
    if (!strstr(enlsvg_open_error(&o->map), word))
        fail_msg("\"%s\" does not name %s", enlsvg_open_error(&o->map), word);
    opened_free(o);
}

TEST(the_hashes_and_the_layout_are_as_the_format_says)
{
    for (int form = 0; form < FORM_COUNT; form++) {
        trial *t = sample_trial(form);
        container c = split(t);
        opened *o = open_joined(&c, 0);
        assert_int_equal(o->file_bytes, t->opened->file_bytes);
        assert_memory_equal(o->file, t->opened->file, o->file_bytes);
        opened_free(o);
        trial_free(t);
    }
}

static const uint32_t new_name = ENLSVG_NAME('N', 'E', 'X', 'T');

TEST(an_unknown_optional_section_is_skipped_wherever_it_is)
{
    for (int form = 0; form < FORM_COUNT; form++) {
        trial *t = sample_trial(form);
        quiz q = quiz_new(t, &(rng){1}, 40);
        for (uint32_t place = 0; place <= t->opened->info.sections; place++) {
            container c = split(t);
            container_insert(&c, place, new_name, 0, "from a later release", 3 * place % 20);
            opened *o = open_joined(&c, place % 2);
            assert_string_equal(enlsvg_open_error(&o->map), "");
            assert_int_equal(quiz_count_wrong(&q, o->query), 0);
            enlsvg_section_info section = {.struct_bytes = sizeof section};
            assert_status(enlsvg_get_section(&o->map, place, &section), ENLSVG_OK);
            assert_string_equal(section.name, "NEXT");
            opened_free(o);
        }
        quiz_free(&q);
        trial_free(t);
    }
}

TEST(an_unknown_optional_section_is_not_decoded)
{
    trial *t = sample_trial(0);
    for (uint16_t codec = ENLSVG_CODEC_ZSTD; codec < 5; codec++) {
        container c = split(t);
        container_insert(&c, 1, new_name, 0, "not zstd", 8);
        c.parts[1].entry.codec = codec;
        c.parts[1].entry.plain_bytes = UINT64_C(1) << 31;
        opened *o = open_joined(&c, 0);
        assert_status(o->status, ENLSVG_OK);
        assert_null(o->buffer);
        opened_free(o);
    }
    trial_free(t);
}

TEST(an_unknown_required_section_and_a_newer_version_are_refused_by_name)
{
    for (int form = 0; form <= FORM_COMPRESSED; form++) {
        trial *t = sample_trial(form);
        for (uint32_t flags = 0; flags <= ENLSVG_OPEN_TRUSTED; flags++) {
            container c = split(t);
            container_insert(&c, 2, new_name, ENLSVG_SECTION_REQUIRED, "needed", 6);
            expect_refusal(&c, flags, ENLSVG_UNKNOWN_SECTION, "NEXT");
            c = split(t);
            c.header.version = 27;
            expect_refusal(&c, flags, ENLSVG_NEWER_VERSION, "27");
        }
        /* A later format may hash differently, so the version must be read first. */
        ((enlsvg_header *)t->opened->file)->version = ENLSVG_FORMAT_VERSION + 1;
        assert_status(exercise_file(t->opened->file, t->opened->file_bytes, 0, 0),
                      ENLSVG_NEWER_VERSION);
        trial_free(t);
    }
}

static bool is_optional(uint32_t name)
{
    enlsvg_section_kind kind = enlsvg_section_kind_of(name);
    return kind == ENLSVG_SECTION_LABELS || kind == ENLSVG_SECTION_LANDMARKS ||
           kind == ENLSVG_SECTION_SIGHTS || kind == ENLSVG_SECTION_PLAN ||
           kind == ENLSVG_SECTION_GROUND;
}

TEST(only_an_optional_section_may_be_missing_and_no_section_may_come_twice)
{
    for (int form = 0; form < FORM_COUNT; form++) {
        trial *t = sample_trial(form);
        for (uint32_t place = 0; place < t->opened->info.sections; place++) {
            container c = split(t);
            enlsvg_section entry = c.parts[place].entry;
            assert_int_equal(entry.flags, is_optional(entry.name) ? 0 : ENLSVG_SECTION_REQUIRED);
            container_remove(&c, place);
            const bool is_unused_graph = entry.name == enlsvg_section_name(ENLSVG_SECTION_GRAPH) &&
                                         t->opened->info.doors == 0 &&
                                         t->opened->info.index == ENLSVG_INDEX_NONE;
            expect_refusal(
                &c, 0, is_optional(entry.name) || is_unused_graph ? ENLSVG_OK : ENLSVG_CORRUPT, "");

            c = split(t);
            container_insert(&c, place, 0, 0, c.parts[place].bytes, entry.file_bytes);
            c.parts[place].entry = entry;
            expect_refusal(&c, 0, ENLSVG_CORRUPT, "");
        }
        trial_free(t);
    }
}

TEST(a_file_has_the_current_version_and_version_1_needs_a_graph)
{
    for (int form = 0; form < FORM_COUNT; form++) {
        trial *t = sample_trial(form);
        const bool has_graph = (form & FORM_NO_GRAPH) != FORM_NO_GRAPH;
        assert_int_equal(t->opened->info.format_version, ENLSVG_FORMAT_VERSION);
        container c = split(t);
        c.header.version = 1;
        expect_refusal(&c, 0, has_graph ? ENLSVG_OK : ENLSVG_CORRUPT, "");
        trial_free(t);
    }
}

TEST(version_2_has_all_that_builds_on_the_graph_or_none_of_it)
{
    static const enlsvg_section_kind kinds[] = {ENLSVG_SECTION_GRAPH, ENLSVG_SECTION_DOOR_GRAPH,
                                                ENLSVG_SECTION_LABELS};
    trial *t = sample_trial(FORM_WITH_DOORS | FORM_LABELS);
    for (int missing = 1; missing < 7; missing++) {
        container c = split(t);
        c.header.version = 2;
        for (int i = 0; i < COUNT_OF(kinds); i++)
            for (uint32_t place = 0; place < c.header.section_count; place++)
                if (missing >> i & 1 && c.parts[place].entry.name == enlsvg_section_name(kinds[i]))
                    container_remove(&c, place);
        expect_refusal(&c, ENLSVG_OPEN_TRUSTED, missing == 4 ? ENLSVG_OK : ENLSVG_CORRUPT, "");
    }
    trial_free(t);
}

/* Each section is sound by itself, so only checks between sections can refuse these. */
static void mix_two_maps(rng *random, int ramp)
{
    (void)ramp;
    enlsvg_bake_options options = trial_random_options(random);
    trial *trials[2];
    for (int i = 0; i < 2; i++) {
        scene *s = sample_scene(true);
        for (int flips = rng_below(random, 3); flips > 0; flips--)
            s->tiles[rng_below(random, s->width * s->height)] ^= 1;
        s->rects[1].x += rng_below(random, 2);
        s->open_gaps = rng_percent(random, 20);
        trials[i] = trial_new(s, options);
    }
    container mixed = split(trials[0]), other = split(trials[1]);
    for (uint32_t i = 0; i < mixed.header.section_count && i < other.header.section_count; i++) {
        if (rng_percent(random, 30)) {
            container_part part = mixed.parts[i];
            mixed.parts[i] = other.parts[i];
            other.parts[i] = part;
        }
    }
    size_t size;
    uint8_t *file = container_join(&mixed, &size);
    /* A filter builds on the other map's mesh, so what it decodes may differ from its hash. */
    assert_true(exercise_file(file, size, rng_next(random), 30) != ENLSVG_BAD_HASH ||
                options.compression != ENLSVG_COMPRESS_NONE);
    free(file);
    container_free(&mixed);
    container_free(&other);
    trial_free(trials[0]);
    trial_free(trials[1]);
}

TEST(sections_of_different_maps_do_no_harm)
{
    trial_run_seeds(150, mix_two_maps);
}

TEST(other_files_are_not_maps)
{
    static const char text[] = "type octile\nheight 1\nwidth 1\nmap\n.\n and then some more text";
    assert_status(exercise_file(text, sizeof text, 0, 0), ENLSVG_NOT_A_MAP);
    assert_status(exercise_file((uint8_t[4096]){0}, 4096, 0, 0), ENLSVG_NOT_A_MAP);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_hashes_and_the_layout_are_as_the_format_says),
        cmocka_unit_test(an_unknown_optional_section_is_skipped_wherever_it_is),
        cmocka_unit_test(an_unknown_optional_section_is_not_decoded),
        cmocka_unit_test(an_unknown_required_section_and_a_newer_version_are_refused_by_name),
        cmocka_unit_test(a_file_has_the_current_version_and_version_1_needs_a_graph),
        cmocka_unit_test(version_2_has_all_that_builds_on_the_graph_or_none_of_it),
        cmocka_unit_test(only_an_optional_section_may_be_missing_and_no_section_may_come_twice),
        cmocka_unit_test(sections_of_different_maps_do_no_harm),
        cmocka_unit_test(other_files_are_not_maps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
