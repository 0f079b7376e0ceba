/* The runtime's promises about its arguments: NULLs, NaNs, short and misaligned blocks, and structs
 * from older and newer headers. */
#define _POSIX_C_SOURCE 200809L
#include "enlsvg_file.h"
#include "tests/core/forms.h"
#include "tests/support/quiz.h"

#include <errno.h>
#include <float.h>
#include <math.h>
#include <unistd.h>

static const enlsvg_point here = {-6.5, -2.5}, there = {2.5, 7.5};

TEST(every_status_has_its_name)
{
    static const char *const names[] = {
        [ENLSVG_OK] = "ok",
        [ENLSVG_PARTIAL] = "partial",
        [ENLSVG_UNREACHABLE] = "unreachable",
        [ENLSVG_START_BLOCKED] = "start-blocked",
        [ENLSVG_GOAL_BLOCKED] = "goal-blocked",
        [ENLSVG_OUTSIDE] = "outside",
        [ENLSVG_OBSTRUCTED] = "obstructed",
        [ENLSVG_NOT_FOUND] = "not-found",
        [ENLSVG_STALE] = "stale",
        [ENLSVG_PENDING] = "pending",
        [ENLSVG_SHORT_BUFFER] = "short-buffer",
        [ENLSVG_BAD_ARGUMENT] = "bad-argument",
        [ENLSVG_MISALIGNED] = "misaligned",
        [ENLSVG_NOT_SQUARE] = "not-square",
        [ENLSVG_FULL] = "full",
        [ENLSVG_BAD_SHAPE] = "bad-shape",
        [ENLSVG_NEEDS_LINKS] = "needs-links",
        [ENLSVG_NEEDS_COSTS] = "needs-costs",
        [ENLSVG_NOT_DIGGABLE] = "not-diggable",
        [ENLSVG_MIXED_UNITS] = "mixed-units",
        [ENLSVG_NOT_A_MAP] = "not-a-map",
        [ENLSVG_TRUNCATED] = "truncated",
        [ENLSVG_BAD_HASH] = "bad-hash",
        [ENLSVG_CORRUPT] = "corrupt",
        [ENLSVG_NEWER_VERSION] = "newer-version",
        [ENLSVG_UNKNOWN_SECTION] = "unknown-section",
        [ENLSVG_NEEDS_ZSTD] = "needs-zstd",
        [ENLSVG_BIG_ENDIAN] = "big-endian",
        [ENLSVG_IO_ERROR] = "io-error",
        [ENLSVG_NOT_A_SET] = "not-a-set",
        [ENLSVG_OTHER_MAP] = "other-map",
        [ENLSVG_NOT_A_CROWD] = "not-a-crowd",
        [ENLSVG_TOO_LARGE] = "too-large",
        [ENLSVG_OUT_OF_MEMORY] = "out-of-memory",
        [ENLSVG_CANCELLED] = "cancelled",
    };
    for (int status = -3; status < 300; status++) {
        bool known = status >= 0 && status < COUNT_OF(names) && names[status];
        assert_string_equal(enlsvg_status_name(status), known ? names[status] : "unknown");
        assert_int_equal(strcmp(enlsvg_status_message(status), "the status is unknown") != 0,
                         known);
    }
    assert_string_equal(enlsvg_version(), ENLSVG_VERSION);
}

#define assert_refused(call) assert_status(call, ENLSVG_BAD_ARGUMENT)

TEST(opening_refuses_nulls_and_unknown_flags)
{
    trial *t = sample_trial(FORM_WITH_DOORS);
    const opened *o = t->opened;
    size_t bytes = enlsvg_query_bytes(&o->map);
    enlsvg_map map;
    enlsvg_query *query;
    enlsvg_info info = {.struct_bytes = sizeof info};
    enlsvg_section_info section = {.struct_bytes = sizeof section};
    uint32_t door;
    assert_refused(enlsvg_open(NULL, o->file, o->file_bytes, NULL, 0, 0));
    assert_refused(enlsvg_open(&map, NULL, o->file_bytes, NULL, 0, 0));
    assert_refused(enlsvg_open(&map, o->file, o->file_bytes, NULL, 0, 2));
    assert_refused(enlsvg_query_init(NULL, o->workspace, bytes, &query));
    assert_refused(enlsvg_query_init(&o->map, NULL, bytes, &query));
    assert_refused(enlsvg_query_init(&o->map, o->workspace, bytes, NULL));
    assert_refused(enlsvg_get_info(NULL, &info));
    assert_refused(enlsvg_get_info(&o->map, NULL));
    assert_refused(enlsvg_get_section(NULL, 0, &section));
    assert_refused(enlsvg_get_section(&o->map, 0, NULL));
    assert_refused(enlsvg_find_door(NULL, "door0", &door));
    assert_refused(enlsvg_find_door(&o->map, NULL, &door));
    assert_refused(enlsvg_find_door(&o->map, "door0", NULL));

    /* `map` failed to open. */
    assert_refused(enlsvg_query_init(&map, o->workspace, bytes, &query));
    assert_refused(enlsvg_get_info(&map, &info));
    assert_refused(enlsvg_get_section(&map, 0, &section));
    assert_refused(enlsvg_find_door(&map, "door0", &door));
    assert_null(enlsvg_door_name(&map, 0));
    assert_int_equal(enlsvg_query_bytes(&map), 0);
    assert_int_equal(enlsvg_query_bytes(NULL), 0);

    assert_refused(enlsvg_buffer_bytes(o->file, o->file_bytes, NULL));
    assert_refused(enlsvg_buffer_bytes(NULL, o->file_bytes, &bytes));
    assert_int_equal(bytes, 0);
    trial_free(t);
}

TEST(queries_refuse_nulls_unless_they_are_allowed)
{
    trial *t = sample_trial(FORM_WITH_DOORS);
    enlsvg_query *q = t->query;
    enlsvg_point points[16], point;
    size_t count;
    double length;
    uint64_t seed = 0;
    for (int kind = 0; kind < ASK_KIND_COUNT; kind++)
        assert_refused(ask(NULL, (question){(ask_kind)kind, 0, here, there}).status);
    assert_refused(enlsvg_set_doors(NULL, NULL, 0));
    assert_refused(enlsvg_set_doors(q, NULL, 1));
    assert_refused(enlsvg_find_path(q, here, there, NULL, 16, &count, &length));
    assert_refused(enlsvg_find_path(q, here, there, points, 16, NULL, &length));
    assert_refused(enlsvg_find_length(q, here, there, NULL));
    assert_refused(enlsvg_find_closest_path(q, here, there, NULL, 16, &count, &length));
    assert_refused(enlsvg_find_closest_path(q, here, there, points, 16, NULL, &length));
    assert_refused(enlsvg_find_lengths(q, here, NULL, 1, &length, NULL));
    assert_refused(enlsvg_find_lengths(q, here, &there, 1, NULL, NULL));
    assert_refused(enlsvg_find_nearest_goal(q, here, NULL, 1, &count, &length));
    assert_refused(enlsvg_find_nearest_goal(q, here, &there, 1, NULL, &length));
    assert_refused(enlsvg_cast_ray(q, here, there, NULL, &point));
    assert_refused(enlsvg_nearest_free_point(q, here, 1, NULL));
    assert_refused(enlsvg_nearest_free_point(q, here, -1, &point));
    assert_refused(enlsvg_nearest_free_point(q, here, NAN, &point));
    assert_refused(enlsvg_random_point(q, here, NULL, &point));
    assert_refused(enlsvg_random_point(q, here, &seed, NULL));

    assert_status(enlsvg_find_path(q, here, there, points, 16, &count, NULL), ENLSVG_OK);
    assert_status(enlsvg_find_closest_path(q, here, there, points, 16, &count, NULL), ENLSVG_OK);
    assert_status(enlsvg_find_lengths(q, here, &there, 1, &length, NULL), ENLSVG_OK);
    assert_status(enlsvg_find_nearest_goal(q, here, &there, 1, &count, NULL), ENLSVG_OK);
    assert_status(enlsvg_cast_ray(q, here, there, &point, NULL), ENLSVG_OBSTRUCTED);
    trial_free(t);
}

TEST(points_that_are_not_numbers_or_are_far_away_are_outside)
{
    static const double wild[] = {NAN,  -NAN,  INFINITY,     -INFINITY,  DBL_MAX,   -1e300,
                                  1e19, -1e15, 4294967296.0, 16777216.0, -8388608.0};
    trial *t = sample_trial(FORM_WITH_DOORS);
    for (int i = 0; i < 2 * COUNT_OF(wild); i++) {
        enlsvg_point bad =
            i % 2 ? (enlsvg_point){wild[i / 2], here.y} : (enlsvg_point){here.x, wild[i / 2]};
        for (ask_kind kind = ASK_PATH; kind < ASK_KIND_COUNT; kind++) {
            bool has_goals = kind == ASK_LENGTHS || kind == ASK_NEAREST_GOAL;
            if (kind != ASK_NEAREST_FREE_POINT)
                assert_status(ask(t->query, (question){kind, 0, bad, here}).status, ENLSVG_OUTSIDE);
            if (kind != ASK_RANDOM_POINT)
                assert_status(ask(t->query, (question){kind, 0, here, bad}).status,
                              has_goals ? ENLSVG_OK : ENLSVG_OUTSIDE);
        }
    }
    trial_free(t);
}

TEST(short_blocks_are_refused)
{
    trial *t = sample_trial(FORM_COMPRESSED | FORM_WITH_DOORS | FORM_LABELS);
    const opened *o = t->opened;
    size_t buffer_bytes, query_bytes = enlsvg_query_bytes(&o->map);
    assert_status(enlsvg_buffer_bytes(o->file, o->file_bytes, &buffer_bytes), ENLSVG_OK);
    for (size_t missing = 1; missing < buffer_bytes; missing *= 3) {
        enlsvg_map map;
        void *buffer = zeroed(buffer_bytes - missing, 1);
        assert_status(enlsvg_open(&map, o->file, o->file_bytes, buffer, buffer_bytes - missing, 0),
                      ENLSVG_SHORT_BUFFER);
        free(buffer);
    }
    enlsvg_map map;
    assert_status(enlsvg_open(&map, o->file, o->file_bytes, NULL, 0, 0), ENLSVG_SHORT_BUFFER);
    enlsvg_query *query;
    assert_status(enlsvg_query_init(&o->map, o->workspace, query_bytes - 1, &query),
                  ENLSVG_SHORT_BUFFER);
    trial_free(t);
}

/* Eight bytes of alignment must be enough, where malloc() gives sixteen. */
static void open_at_offset(const trial *t, const quiz *q, int moved_block, size_t offset)
{
    const opened *o = t->opened;
    size_t sizes[3] = {o->file_bytes, 0, enlsvg_query_bytes(&o->map)};
    assert_status(enlsvg_buffer_bytes(o->file, o->file_bytes, &sizes[1]), ENLSVG_OK);
    uint8_t *blocks[3], *starts[3];
    for (int i = 0; i < 3; i++) {
        blocks[i] = zeroed(sizes[i] + offset, 1);
        starts[i] = blocks[i] + (i == moved_block ? offset : 0);
    }
    memcpy(starts[0], o->file, o->file_bytes);

    enlsvg_map map;
    enlsvg_query *query = NULL;
    size_t ignored;
    enlsvg_status status = enlsvg_buffer_bytes(starts[0], sizes[0], &ignored);
    assert_true(status == ENLSVG_OK || status == ENLSVG_MISALIGNED);
    status = enlsvg_open(&map, starts[0], sizes[0], starts[1], sizes[1], 0);
    if (status == ENLSVG_OK)
        status = enlsvg_query_init(&map, starts[2], sizes[2], &query);
    assert_status(status, offset % 8 ? ENLSVG_MISALIGNED : ENLSVG_OK);
    if (status == ENLSVG_OK)
        assert_int_equal(quiz_count_wrong(q, query), 0);
    for (int i = 0; i < 3; i++)
        free(blocks[i]);
}

TEST(blocks_need_an_alignment_of_eight_and_no_more)
{
    for (int form = 0; form < FORM_COUNT; form++) {
        trial *t = sample_trial(form);
        quiz q = quiz_new(t, &(rng){1}, 50);
        for (int block = 0; block < 3; block++)
            for (size_t offset = 1; offset <= 8; offset++)
                if (block != 1 || form & FORM_COMPRESSED)
                    open_at_offset(t, &q, block, offset);
        quiz_free(&q);
        trial_free(t);
    }
}

static enlsvg_status get_info(const enlsvg_map *map, void *info)
{
    return enlsvg_get_info(map, info);
}

static enlsvg_status get_first_section(const enlsvg_map *map, void *info)
{
    return enlsvg_get_section(map, 0, info);
}

static void check_growth(enlsvg_status (*get)(const enlsvg_map *, void *), uint32_t known_bytes)
{
    trial *t = sample_trial(0);
    uint8_t *expected = zeroed(known_bytes + 64, 1);
    assert_refused(get(&t->opened->map, expected));
    memcpy(expected, &known_bytes, sizeof known_bytes);
    assert_status(get(&t->opened->map, expected), ENLSVG_OK);
    for (uint32_t bytes = 8; bytes <= known_bytes + 64; bytes += 8) {
        uint8_t *got = memset(zeroed(bytes, 1), 0xEE, bytes);
        memcpy(got, &bytes, sizeof bytes);
        memcpy(expected, &bytes, sizeof bytes);
        assert_status(get(&t->opened->map, got), ENLSVG_OK);
        assert_memory_equal(got, expected, bytes);
        free(got);
    }
    free(expected);
    trial_free(t);
}

TEST(structs_of_older_and_newer_headers_are_filled_to_their_size)
{
    check_growth(get_info, sizeof(enlsvg_info));
    check_growth(get_first_section, sizeof(enlsvg_section_info));
}

TEST(a_read_only_mapping_answers_the_same_trusted_or_not)
{
    for (int form = 0; form < FORM_COUNT; form++) {
        trial *t = sample_trial(form);
        opened *o = t->opened;
        quiz q = quiz_new(t, &(rng){2}, 100);
        char path[] = "/tmp/enlsvg-test-XXXXXX";
        int descriptor = mkstemp(path);
        assert_int_equal(write(descriptor, o->file, o->file_bytes), o->file_bytes);
        close(descriptor);

        enlsvg_file file;
        size_t buffer_bytes;
        assert_status(enlsvg_map_file(path, &file), ENLSVG_OK);
        unlink(path);
        assert_status(enlsvg_buffer_bytes(file.bytes, file.size_bytes, &buffer_bytes), ENLSVG_OK);
        for (uint32_t flags = 0; flags <= ENLSVG_OPEN_TRUSTED; flags++) {
            assert_status(
                enlsvg_open(&o->map, file.bytes, file.size_bytes, o->buffer, buffer_bytes, flags),
                ENLSVG_OK);
            assert_status(
                enlsvg_query_init(&o->map, o->workspace, enlsvg_query_bytes(&o->map), &o->query),
                ENLSVG_OK);
            assert_int_equal(quiz_count_wrong(&q, o->query), 0);
        }
        enlsvg_unmap_file(&file);
        assert_true(file.bytes == NULL && file.size_bytes == 0);
        quiz_free(&q);
        trial_free(t);
    }
}

TEST(mapping_names_what_is_wrong_with_a_path)
{
    char path[] = "/tmp/enlsvg-test-XXXXXX";
    close(mkstemp(path));
    enlsvg_file file = {path, 1};
    assert_status(enlsvg_map_file(path, &file), ENLSVG_NOT_A_MAP);
    assert_true(file.bytes == NULL && file.size_bytes == 0);
    unlink(path);
    enlsvg_status status = enlsvg_map_file(path, &file);
    assert_int_equal(errno, ENOENT);
    assert_status(status, ENLSVG_IO_ERROR);
    assert_status(enlsvg_map_file("/tmp", &file), ENLSVG_IO_ERROR);
    assert_refused(enlsvg_map_file(NULL, &file));
    assert_refused(enlsvg_map_file(path, NULL));
    enlsvg_unmap_file(&file);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_status_has_its_name),
        cmocka_unit_test(opening_refuses_nulls_and_unknown_flags),
        cmocka_unit_test(queries_refuse_nulls_unless_they_are_allowed),
        cmocka_unit_test(points_that_are_not_numbers_or_are_far_away_are_outside),
        cmocka_unit_test(short_blocks_are_refused),
        cmocka_unit_test(blocks_need_an_alignment_of_eight_and_no_more),
        cmocka_unit_test(structs_of_older_and_newer_headers_are_filled_to_their_size),
        cmocka_unit_test(a_read_only_mapping_answers_the_same_trusted_or_not),
        cmocka_unit_test(mapping_names_what_is_wrong_with_a_path),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
