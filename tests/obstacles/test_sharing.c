/* What a set shares: a read-only map, of any release, and itself among threads. `make test-threads`
 * runs this under TSan. */
#define _POSIX_C_SOURCE 200809L
#include "enlsvg_file.h"
#include "tests/obstacles/yard.h"
#include "tests/portable/digest.h"
#include "tests/support/ask_moves.h"
#include "tests/support/generate.h"

#include <glob.h>
#include <pthread.h>

enum { THREADS = 8, ROUNDS = 30 };

/* The file is mapped read-only, so a write to it would crash. */
static void edit_golden_file(const char *path)
{
    enlsvg_file file;
    assert_status(enlsvg_map_file(path, &file), ENLSVG_OK);
    opened *bare = opened_new(file.bytes, file.size_bytes, 0);
    opened *o = opened_new(file.bytes, file.size_bytes, 0);
    size_t buffer_bytes;
    assert_status(enlsvg_buffer_bytes(file.bytes, file.size_bytes, &buffer_bytes), ENLSVG_OK);
    assert_status(enlsvg_open(&o->map, file.bytes, file.size_bytes, o->buffer, buffer_bytes, 0),
                  ENLSVG_OK);
    free(o->workspace);
    o->query = opened_new_query(o, &o->workspace);
    const enlsvg_map map = o->map;
    void *buffer = copy_of(o->buffer, buffer_bytes);
    const uint64_t untouched = yard_digest(o->query, &o->info, ROUNDS);

    clutter c = clutter_new(&o->map, &o->info);
    void *workspace = clutter_use(o->query, c.set);
    rng random = {1};
    for (int i = 0; i < 40; i++) {
        /* On the zigzag, one obstacle may cross hundreds of walls. */
        const enlsvg_status status = clutter_edit(&c, &random);
        assert_true(status == ENLSVG_OK || status == ENLSVG_FULL);
    }
    assert_int_not_equal(yard_digest(o->query, &o->info, ROUNDS), untouched);
    for (int i = 0; i < CLUTTER_SLOTS; i++)
        assert_true(!c.ids[i] || enlsvg_remove_obstacle(c.set, c.ids[i]) == ENLSVG_OK);
    assert_status(enlsvg_set_doors(o->query, NULL, 0), ENLSVG_OK);
    assert_true(yard_compare(o->query, bare->query, &o->info, 300) > 0);
    assert_status(enlsvg_use_obstacles(o->query, NULL, NULL, 0), ENLSVG_OK);
    assert_int_equal(yard_digest(o->query, &o->info, ROUNDS), untouched);
    assert_memory_equal(&map, &o->map, sizeof map);
    assert_memory_equal(buffer, buffer_bytes ? o->buffer : buffer, buffer_bytes);

    free(workspace);
    free(c.set);
    free(buffer);
    opened_free(o);
    opened_free(bare);
    enlsvg_unmap_file(&file);
}

TEST(every_golden_file_takes_obstacles_and_is_not_written_to)
{
    glob_t found;
    assert_int_equal(glob("tests/golden/*/*.enlsvg", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++)
        edit_golden_file(found.gl_pathv[i]);
    globfree(&found);
}

typedef struct worker {
    pthread_t thread;
    const enlsvg_info *info;
    enlsvg_query *query;
    move_memory *memory;
    void *workspace, *further;
    uint64_t digest;
} worker;

static void *answer_all(void *context)
{
    worker *w = context;
    w->digest = yard_digest(w->query, w->info, ROUNDS);
    for (int i = 0; i < ROUNDS * MOVE_KIND_COUNT; i++) {
        const question q = {.bits = i, .start = {i % 47, i % 43 + 0.5}, .goal = {i % 41, i % 37}};
        const answer a = ask_move(w->query, w->memory, i % MOVE_KIND_COUNT, q);
        digest(&w->digest, a.values, a.value_count * sizeof *a.values);
    }
    return NULL;
}

static void share_one_set(const opened *o, rng *random)
{
    clutter c = clutter_new(&o->map, &o->info);
    worker workers[THREADS];
    for (worker *w = workers; w < workers + THREADS; w++) {
        w->info = &o->info;
        w->query = opened_new_query(o, &w->workspace);
        w->memory = ask_new_memory(&o->map, c.set);
        w->further = clutter_use(w->query, c.set);
    }
    for (int frame = 0; frame < 4; frame++) {
        for (int i = 0; i < 5; i++)
            assert_status(clutter_edit(&c, random), ENLSVG_OK);
        answer_all(workers);
        const uint64_t expected = workers->digest;
        for (worker *w = workers; w < workers + THREADS; w++)
            assert_int_equal(pthread_create(&w->thread, NULL, answer_all, w), 0);
        for (worker *w = workers; w < workers + THREADS; w++)
            pthread_join(w->thread, NULL);
        for (worker *w = workers; w < workers + THREADS; w++)
            assert_int_equal(w->digest, expected);
    }
    for (worker *w = workers; w < workers + THREADS; w++) {
        free(w->workspace);
        free(w->further);
        free(w->memory);
    }
    free(c.set);
}

TEST(threads_find_paths_take_links_and_move_on_one_set)
{
    for (int open_gaps = 0; open_gaps < 2; open_gaps++) {
        rng random = {open_gaps};
        scene *s = generate_noise(&random, 48, 48, 12);
        s->open_gaps = open_gaps;
        generate_doors(&random, s, 4);
        generate_links(&random, s, 6);
        opened *o = yard_bake(s);
        share_one_set(o, &random);
        opened_free(o);
        scene_free(s);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_golden_file_takes_obstacles_and_is_not_written_to),
        cmocka_unit_test(threads_find_paths_take_links_and_move_on_one_set),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
