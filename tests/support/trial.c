#define _POSIX_C_SOURCE 200809L
#include "tests/support/trial.h"

#include "tests/support/container.h"

#include <math.h>
#include <signal.h>
#include <unistd.h>

enum { NO_SEED = -1, SECONDS_FOR_A_SEED = 600 };

static long current_seed = NO_SEED;
static const trial *current_trial;

static void describe(const trial *t)
{
    static const char *const index_names[] = {"auto", "off", "landmarks"};
    static const char *const graph_names[] = {"auto", "on", "off"};
    if (current_seed != NO_SEED)
        fprintf(stderr, "ENLSVG_TEST_SEED=%ld\n", current_seed);
    if (!t)
        return;
    scene_print(t->scene, t->closed, stderr);
    fprintf(stderr, "index %s (the file has index %u), compression %d, jobs %u\n",
            index_names[t->options.index], t->opened ? t->opened->info.index : 0,
            t->options.compression, t->options.jobs);
    fprintf(stderr, "graph %s%s\n", graph_names[t->options.graph], t->plan_text);
    enlsvg_point start = scene_point(t->scene, t->start), goal = scene_point(t->scene, t->goal);
    fprintf(stderr, "in %s: %.19g %.19g %.19g %.19g\n", t->call, start.x, start.y, goal.x, goal.y);
}

void trial_fail(const trial *t, const char *format, ...)
{
    describe(t);
    va_list arguments;
    va_start(arguments, format);
    /* NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized): it is, on the line above. */
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    current_trial = NULL;
    current_seed = NO_SEED;
    alarm(0);
    fail();
    abort();
}

void trial_calling(trial *t, const char *call, spot start, spot goal)
{
    current_trial = t;
    t->call = call;
    t->start = start;
    t->goal = goal;
}

void trial_expect_status(const trial *t, enlsvg_status got, enlsvg_status expected)
{
    if (got != expected)
        trial_fail(t, "got %s, expected %s", enlsvg_status_name(got), enlsvg_status_name(expected));
}

void trial_expect_length(const trial *t, double got, double expected)
{
    if (!(fabs(got - expected) <= LENGTH_TOLERANCE))
        trial_fail(t, "got the length %.7f, expected %.7f", got, expected);
}

trial *trial_new(scene *s, enlsvg_bake_options options)
{
    trial *t = zeroed(1, sizeof *t);
    t->scene = s;
    t->options = options;
    t->closed_bytes = ((size_t)s->door_count + 7) / 8;
    t->closed = zeroed(t->closed_bytes, 1);
    t->brute = brute_new(s, NULL);

    trial_calling(t, "enlsvg_bake", t->start, t->goal);
    enlsvg_bake_result baked;
    if (scene_bake(s, &options, &baked) != ENLSVG_OK)
        trial_fail(t, "%s", baked.message);
    t->call = "enlsvg_open";
    t->opened = opened_new(baked.bytes, baked.size_bytes, 0);
    enlsvg_bake_free(&baked);
    if (t->opened->status != ENLSVG_OK)
        trial_fail(t, "%s", enlsvg_open_error(&t->opened->map));
    t->query = t->opened->query;
    return t;
}

void trial_free(trial *t)
{
    if (current_trial == t)
        current_trial = NULL;
    brute_free(t->brute);
    opened_free(t->opened);
    scene_free(t->scene);
    free(t->closed);
    free(t);
}

enlsvg_bake_options trial_random_options(rng *random)
{
    enlsvg_bake_options options = {.jobs = 1};
    options.index = rng_below(random, 3);
    options.compression = rng_percent(random, 50) ? ENLSVG_COMPRESS_NONE : 1;

    /* With so little room, few maps get a top level, so labels meet chains as on a large map. */
    options.index_budget_bytes = rng_percent(random, 40) ? 1 << 14 : 0;
    return options;
}

void trial_replace_plan(trial *t, const enlsvg_plan *plan)
{
    const uint32_t name = enlsvg_section_name(ENLSVG_SECTION_PLAN);
    container c;
    assert_true(container_split(t->opened->file, t->opened->file_bytes, &c));
    for (uint32_t place = c.header.section_count; place-- > 0;)
        if (c.parts[place].entry.name == name)
            container_remove(&c, place);
    snprintf(t->plan_text, sizeof t->plan_text, ", no plan");
    if (plan) {
        container_insert(&c, c.header.section_count, name, 0, plan, sizeof *plan);
        snprintf(t->plan_text, sizeof t->plan_text, ", plan {%u, %u, %u, %u}", plan->near_reach,
                 plan->near_steps, plan->first_width, plan->detour);
    }
    size_t file_bytes;
    uint8_t *file = container_join(&c, &file_bytes);
    opened_free(t->opened);
    t->opened = opened_new(file, file_bytes, 0);
    free(file);
    container_free(&c);
    trial_expect_status(t, t->opened->status, ENLSVG_OK);
    t->query = t->opened->query;
    trial_expect_status(t, enlsvg_set_doors(t->query, t->closed, t->closed_bytes), ENLSVG_OK);
}

void trial_apply_doors(trial *t)
{
    t->call = "enlsvg_set_doors";
    trial_expect_status(t, enlsvg_set_doors(t->query, t->closed, t->closed_bytes), ENLSVG_OK);
    brute_free(t->brute);
    t->brute = brute_new(t->scene, t->closed);
}

void trial_close_random_doors(trial *t, rng *random)
{
    static const int percents[] = {0, 10, 30, 50, 50, 50, 70, 100};
    int percent = percents[rng_below(random, COUNT_OF(percents))];
    memset(t->closed, 0, t->closed_bytes);
    for (int door = 0; door < t->scene->door_count; door++)
        t->closed[door / 8] |= rng_percent(random, percent) << door % 8;
    trial_apply_doors(t);
}

static void describe_current_trial(void)
{
    describe(current_trial);
}

static void die_describing(int signal_number)
{
    fprintf(stderr, "%s\n", signal_number == SIGALRM ? "Hung" : strsignal(signal_number));
    describe_current_trial();
    raise(signal_number);
}

extern void __sanitizer_set_death_callback(void (*callback)(void)) __attribute__((weak));

static void describe_any_crash(void)
{
    static const int signals[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGALRM};
    struct sigaction action = {.sa_handler = die_describing, .sa_flags = SA_RESETHAND};
    for (int i = 0; i < COUNT_OF(signals); i++)
        sigaction(signals[i], &action, NULL);
    if (__sanitizer_set_death_callback)
        __sanitizer_set_death_callback(describe_current_trial);
}

static long number_from_environment(const char *name, long otherwise)
{
    const char *text = getenv(name);
    return text ? strtol(text, NULL, 10) : otherwise;
}

static long seed_stride(void)
{
    const long stride = number_from_environment("ENLSVG_TEST_STRIDE", 1);
    return stride > 1 ? stride : 1;
}

bool trial_runs_every_seed(void)
{
    return !getenv("ENLSVG_TEST_SEED") && seed_stride() == 1;
}

void trial_run_seeds(int seed_count, seeded_test *test)
{
    long first = number_from_environment("ENLSVG_TEST_SEED", 0);
    long count = seed_count * number_from_environment("ENLSVG_TEST_SCALE", 1);
    long end = first + (getenv("ENLSVG_TEST_SEED") ? 1 : count);
    describe_any_crash();
    for (current_seed = first; current_seed < end; current_seed += seed_stride()) {
        rng random = {(uint64_t)current_seed};
        long ramp = 1 + 150 * current_seed / seed_count;
        alarm(SECONDS_FOR_A_SEED);
        test(&random, ramp < 100 ? (int)ramp : 100);
    }
    alarm(0);
    current_seed = NO_SEED;
}
