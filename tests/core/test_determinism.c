/* The same source and options give the same bytes. */
#include "tests/support/generate.h"
#include "tests/support/quiz.h"

static void bake_with_any_job_count(rng *random, int ramp)
{
    scene *s = generate_any(random, 10 + ramp * 2 / 3);
    s->open_gaps = rng_percent(random, 50);
    s->radius = rng_percent(random, 25) ? 100 : 0;
    generate_doors(random, s, 8 * rng_below(random, 2));
    enlsvg_bake_options options = trial_random_options(random);
    /* Some budgets run out partway through the labels. */
    options.index_budget_bytes = rng_percent(random, 50) ? 0 : 2000 << rng_below(random, 8);
    trial *t = trial_new(s, options);

    static const uint32_t job_counts[] = {0, 2, 3, 17};
    for (int i = 0; i < COUNT_OF(job_counts); i++) {
        enlsvg_bake_result baked;
        t->options.jobs = job_counts[i];
        trial_expect_status(t, scene_bake(s, &t->options, &baked), ENLSVG_OK);
        if (baked.size_bytes != t->opened->file_bytes ||
            memcmp(baked.bytes, t->opened->file, baked.size_bytes) != 0)
            trial_fail(t, "the file differs from that of one job");
        enlsvg_bake_free(&baked);
    }
    trial_free(t);
}

TEST(the_bytes_do_not_depend_on_the_number_of_jobs)
{
    trial_run_seeds(30, bake_with_any_job_count);
}

static void bake_at_any_compression(rng *random, int ramp)
{
    scene *s = generate_any(random, 5 + ramp / 3);
    generate_doors(random, s, 4 * rng_below(random, 2));
    enlsvg_bake_options options = trial_random_options(random);
    options.compression = ENLSVG_COMPRESS_NONE;
    trial *t = trial_new(s, options);
    quiz q = quiz_new(t, random, 100);

    static const int32_t levels[] = {ENLSVG_COMPRESS_DEFAULT, 1, ENLSVG_COMPRESS_MAX};
    for (int i = 0; i < COUNT_OF(levels); i++) {
        enlsvg_bake_result baked;
        t->options.compression = levels[i];
        trial_expect_status(t, scene_bake(s, &t->options, &baked), ENLSVG_OK);
        opened *o = opened_new(baked.bytes, baked.size_bytes, 0);
        trial_expect_status(t, o->status, ENLSVG_OK);
        if (o->info.content_hash != t->opened->info.content_hash || quiz_count_wrong(&q, o->query))
            trial_fail(t, "the content hash or an answer differs from the stored file's");
        opened_free(o);
        enlsvg_bake_free(&baked);
    }
    quiz_free(&q);
    trial_free(t);
}

TEST(the_content_hash_and_the_answers_do_not_depend_on_compression)
{
    trial_run_seeds(40, bake_at_any_compression);
}

static uint64_t content_hash(scene *s, uint32_t index)
{
    trial *t = trial_new(s, (enlsvg_bake_options){.index = index, .compression = 1});
    uint64_t hash = t->opened->info.content_hash;
    trial_free(t);
    return hash;
}

TEST(the_content_hash_tells_maps_apart)
{
    uint64_t hashes[8];
    for (int change = 0; change < COUNT_OF(hashes); change++) {
        scene *s = sample_scene(change >= 6);
        s->tiles[0] = change == 1;
        s->min_x += change == 2;
        s->open_gaps = change == 3;
        s->radius = change == 4 ? 2 : 0;
        if (change == 7)
            s->rects[1].x--;
        hashes[change] = content_hash(s, change == 5);
        for (int earlier = 0; earlier < change; earlier++)
            assert_int_not_equal(hashes[earlier], hashes[change]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_bytes_do_not_depend_on_the_number_of_jobs),
        cmocka_unit_test(the_content_hash_and_the_answers_do_not_depend_on_compression),
        cmocka_unit_test(the_content_hash_tells_maps_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
