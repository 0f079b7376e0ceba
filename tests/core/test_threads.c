/* Threads that share a map, and bakes side by side. `make test-threads` runs this under TSan. */
#include "tests/core/forms.h"
#include "tests/support/generate.h"
#include "tests/support/quiz.h"

#include <pthread.h>

enum { THREADS = 8 };

typedef struct worker {
    pthread_t thread;
    const trial *trial;
    const quiz *quiz;
    void *workspace;
    int faults;
} worker;

static void run_workers(const trial *t, const quiz *q, void *(*work)(void *))
{
    worker workers[THREADS];
    for (worker *w = workers; w < workers + THREADS; w++) {
        *w = (worker){.trial = t, .quiz = q};
        w->workspace = zeroed(enlsvg_query_bytes(&t->opened->map), 1);
        assert_int_equal(pthread_create(&w->thread, NULL, work, w), 0);
    }
    int faults = 0;
    for (worker *w = workers; w < workers + THREADS; w++) {
        pthread_join(w->thread, NULL);
        faults += w->faults;
        free(w->workspace);
    }
    assert_int_equal(faults, 0);
}

static void *answer_the_quiz(void *context)
{
    worker *w = context;
    const enlsvg_map *map = &w->trial->opened->map;
    enlsvg_query *query;
    w->faults =
        enlsvg_query_init(map, w->workspace, enlsvg_query_bytes(map), &query) != ENLSVG_OK ||
        quiz_count_wrong(w->quiz, query) > 0;
    return NULL;
}

TEST(many_threads_share_one_map)
{
    for (int form = 0; form < FORM_COUNT; form++) {
        trial *t = sample_trial(form);
        quiz q = quiz_new(t, &(rng){form}, 500);
        enlsvg_map untouched = t->opened->map;
        run_workers(t, &q, answer_the_quiz);
        assert_memory_equal(&untouched, &t->opened->map, sizeof untouched);
        quiz_free(&q);
        trial_free(t);
    }
}

static void *bake_again(void *context)
{
    worker *w = context;
    const opened *first = w->trial->opened;
    enlsvg_bake_result baked;
    w->faults = scene_bake(w->trial->scene, &w->trial->options, &baked) != ENLSVG_OK ||
                baked.size_bytes != first->file_bytes ||
                memcmp(baked.bytes, first->file, first->file_bytes) != 0;
    enlsvg_bake_free(&baked);
    return NULL;
}

TEST(bakes_on_several_threads_run_side_by_side)
{
    for (uint32_t index = 0; index < 3; index++) {
        rng random = {index};
        scene *s = generate_noise(&random, 64, 64, 30);
        generate_doors(&random, s, 5);
        trial *t = trial_new(s, (enlsvg_bake_options){.index = index, .compression = 3, .jobs = 4});
        run_workers(t, NULL, bake_again);
        trial_free(t);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(many_threads_share_one_map),
        cmocka_unit_test(bakes_on_several_threads_run_side_by_side),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
