/* The command that times a scenario's paths. */
#include <stdio.h>

#include "tools/common/timing.h"
#include "tools/query/commands.h"
#include "tools/query/points.h"
#include "tools/query/route.h"
#include "tools/query/units.h"

typedef struct timed_scenario {
    session *session;
    size_t paths; /* Found in this round. */
} timed_scenario;

static void find_numbered_route(void *context, size_t number)
{
    timed_scenario *scenario = context;
    session *s = scenario->session;
    double length;
    (void)find_route(s, s->given.items[2 * number], s->given.items[2 * number + 1], &length);
    if (number == 0)
        scenario->paths = 0;
    scenario->paths += s->route.point_count > 0;
}

static void measure(session *s, size_t rounds, bool json)
{
    const size_t count = s->given.count / 2;
    timed_scenario scenario = {.session = s};
    const spread us = time_calls(find_numbered_route, &scenario, count, rounds);
    printf(json ? "{\"queries\": %zu, \"paths\": %zu, \"rounds\": %zu, \"mean_us\": %.3f, "
                  "\"p50_us\": %.3f, \"p99_us\": %.3f, \"max_us\": %.3f}\n"
                : "%zu queries, %zu with a path, %zu rounds\n"
                  "mean %.3f us, median %.3f us, p99 %.3f us, max %.3f us\n",
           count, scenario.paths, rounds, us.mean, us.median, us.p99, us.max);
}

cli_exit run_bench(session *s)
{
    bool json = false;
    int64_t rounds = 5;
    const cli_option options[] = {
        {"--json", NULL, "print JSON, with mean_us, p50_us, p99_us and max_us", .flag = &json},
        {"--rounds", "N", "timed runs of the scenario (default: 5)", .integer = &rounds, .min = 1,
         .max = 1000}};
    const cli_command command = {
        .usage = "FILE SCEN [options]",
        .about = "Times the paths of a scenario, waypoints included, on one core. One round warms\n"
                 "up, and each query's time is the median of the rounds that follow.",
        CLI_OPTIONS(options)};
    session_parse(s, command, TAKES_ROUTE);
    session_expect_operands(s, 1);
    session_open(s);
    read_scenario(s, s->operands.items[1]);
    if (s->given.count < 2)
        cli_fail("%s: there are no queries to time", s->operands.items[1]);
    for (size_t i = 0; i < s->given.count; i++)
        s->given.items[i] = point_in_tiles(s, s->given.items[i]);
    measure(s, (size_t)rounds, json);
    return CLI_EXIT_OK;
}
