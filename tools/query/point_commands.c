/* The commands that take one point and print others. */
#include <stdio.h>

#include "tools/query/commands.h"
#include "tools/query/route.h"
#include "tools/query/units.h"

cli_exit run_nearest_free(session *s, int argc, char **argv)
{
    double limit = -1;
    const cli_option options[] = {
        {"--max-distance", "D", "look no further than D", .number = &limit, .max = INFINITY},
        CLOSED_OPTION(s),
        OBSTACLE_OPTIONS(s),
        WORLD_OPTION(s)};
    const cli_command command = {
        .name = "enlsvg nearest-free",
        .usage = "FILE X Y [options]",
        .about = "Prints the free point nearest to X Y, which may be in a wall or off the map;\n"
                 "or not-found.",
        .options = options,
        .option_count = COUNT_OF(options)};
    session_parse(s, &command, argc, argv);
    session_expect_operands(s, 2);
    enlsvg_point point = open_at_start(s), nearest = {0};
    const enlsvg_status status =
        enlsvg_nearest_free_point(s->query, point, limit_in_tiles(s, limit), &nearest);
    return print_found(s, status, nearest);
}

cli_exit run_random_point(session *s, int argc, char **argv)
{
    int64_t first_seed = 0, count = 1;
    const cli_option options[] = {DRAW_OPTIONS(&first_seed, &count), SNAP_OPTIONS(s),
                                  OBSTACLE_OPTIONS(s), WORLD_OPTION(s)};
    const cli_command command = {
        .name = "enlsvg random-point",
        .usage = "FILE X Y [options]",
        .about = "Prints points drawn uniformly from the region that holds X Y, with doors open;\n"
                 "or start-blocked or outside.",
        .options = options,
        .option_count = COUNT_OF(options)};
    session_parse(s, &command, argc, argv);
    session_expect_operands(s, 2);
    enlsvg_point start = open_at_start(s), point = {0};
    uint64_t seed = (uint64_t)first_seed;
    cli_exit exit_status = CLI_EXIT_OK;
    for (int64_t i = 0; i < count && exit_status == CLI_EXIT_OK; i++) {
        const enlsvg_status status = enlsvg_random_point(s->query, start, &seed, &point);
        exit_status = print_found(s, status, point);
    }
    return exit_status;
}
