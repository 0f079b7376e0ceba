/* A workspace is never cleared, so nothing that one query leaves behind may reach the next. */
#include "tests/core/forms.h"
#include "tests/core/query_checks.h"
#include "tests/support/generate.h"
#include "tests/support/quiz.h"

static void ask_in_random_order(const trial *t, rng *random, int question_count, int ask_count)
{
    quiz q = quiz_new(t, random, question_count);
    for (int i = 0; i < ask_count; i++) {
        int number = rng_below(random, q.count);
        question asked = q.questions[number];
        if (!quiz_is_answered(&q, number, t->query))
            trial_fail(t, "query %d differs from a fresh workspace's: %s %g %g %g %g, doors %x", i,
                       ask_kind_name(asked.kind), asked.start.x, asked.start.y, asked.goal.x,
                       asked.goal.y, asked.bits);
        size_t count;
        if (i % 7 == 0) /* A call that stops halfway, for want of room. */
            enlsvg_find_path(t->query, asked.goal, asked.start, NULL, 0, &count, NULL);
    }
    quiz_free(&q);
}

static void reuse_on_a_random_map(rng *random, int ramp)
{
    trial *t = random_trial(random, 8 + ramp / 4, 6 * rng_below(random, 2));
    ask_in_random_order(t, random, 100, 500);
    trial_free(t);
}

TEST(a_used_workspace_answers_as_a_fresh_one)
{
    trial_run_seeds(60, reuse_on_a_random_map);
}

/* Past where a 16-bit count of queries would wrap round, twice. */
TEST(it_still_does_after_very_many_queries)
{
    trial *t = sample_trial(FORM_WITH_DOORS | FORM_LABELS);
    ask_in_random_order(t, &(rng){5}, 2000, 300000);
    trial_free(t);
}

static void measure_workspace(rng *random, int ramp)
{
    trial *t = trial_new(generate_any(random, 1 + ramp), trial_random_options(random));
    size_t bytes = enlsvg_query_bytes(&t->opened->map);
    if (bytes > 48 * (size_t)t->opened->info.corners + 65536)
        trial_fail(t, "%zu bytes of workspace for %u corners", bytes, t->opened->info.corners);
    trial_free(t);
}

TEST(it_takes_at_most_48_bytes_a_corner_and_64_kb)
{
    trial_run_seeds(30, measure_workspace);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_used_workspace_answers_as_a_fresh_one),
        cmocka_unit_test(it_still_does_after_very_many_queries),
        cmocka_unit_test(it_takes_at_most_48_bytes_a_corner_and_64_kb),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
