#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "tools/query/commands.h"
#include "tools/query/points.h"
#include "tools/query/route.h"
#include "tools/query/units.h"

static int64_t now_ns(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}

static int compare_times(const void *left, const void *right)
{
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

/* By nearest rank. */
static double percentile(const double *sorted, size_t count, size_t percent)
{
    return sorted[(count * percent + 99) / 100 - 1];
}

/* Runs every query once, so that no query finds its own data left in the cache. Writes each time to
 * every `stride`th place, and returns how many found a path. */
static size_t run_round(session *s, double *times_us, size_t stride)
{
    size_t paths = 0;
    int64_t before = now_ns();
    for (size_t i = 0; i < s->given.count; i += 2) {
        double length;
        (void)find_route(s, s->given.items[i], s->given.items[i + 1], &length);
        int64_t after = now_ns();
        times_us[i / 2 * stride] = (double)(after - before) / 1000;
        before = after;
        paths += s->route.count > 0;
    }
    return paths;
}

static void measure(session *s, size_t rounds, bool json)
{
    size_t count = s->given.count / 2;
    double *times = session_allocate(s, count, rounds * sizeof *times), total = 0;
    size_t paths = run_round(s, times, rounds);
    for (size_t round = 0; round < rounds; round++)
        (void)run_round(s, times + round, rounds);

    /* The median of a query's rounds leaves out the moments when another process had the core. */
    for (size_t i = 0; i < count; i++) {
        qsort(times + i * rounds, rounds, sizeof *times, compare_times);
        times[i] = percentile(times + i * rounds, rounds, 50);
        total += times[i];
    }
    qsort(times, count, sizeof *times, compare_times);
    printf(json ? "{\"queries\": %zu, \"paths\": %zu, \"rounds\": %zu, \"mean_us\": %.3f, "
                  "\"p50_us\": %.3f, \"p99_us\": %.3f, \"max_us\": %.3f}\n"
                : "%zu queries, %zu with a path, %zu rounds\n"
                  "mean %.3f us, median %.3f us, p99 %.3f us, max %.3f us\n",
           count, paths, rounds, total / (double)count, percentile(times, count, 50),
           percentile(times, count, 99), times[count - 1]);
    free(times);
}

int run_bench(session *s, int argc, char **argv)
{
    bool json = false;
    int64_t rounds = 5;
    const cli_option options[] = {
        {"--json", NULL, "print JSON, with mean_us, p50_us, p99_us and max_us", .flag = &json},
        {"--rounds", "N", "timed runs of the scenario (default: 5)", .integer = &rounds, .min = 1,
         .max = 1000},
        ROUTE_OPTIONS(s)};
    const cli_command command = {
        .name = "enlsvg bench",
        .usage = "FILE SCEN [options]",
        .about = "Times the paths of a scenario, waypoints included, on one core. One round warms\n"
                 "up, and each query's time is the median of the rounds that follow.",
        .options = options,
        .option_count = COUNT_OF(options)};
    session_parse(s, &command, argc, argv);
    session_expect_operands(s, 1);
    session_open(s);
    read_scenario(s, s->operands.items[1]);
    if (s->given.count < 2)
        session_fail(s, "%s: there are no queries to time", s->operands.items[1]);
    for (size_t i = 0; i < s->given.count; i++)
        s->given.items[i] = point_in_tiles(s, s->given.items[i]);
    measure(s, (size_t)rounds, json);
    return CLI_EXIT_OK;
}
