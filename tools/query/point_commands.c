/* The commands that take one point and print others. */

#include "tools/query/commands.h"
#include "tools/query/route.h"
#include "tools/query/units.h"

cli_exit run_nearest_free(session *s)
{
    double limit = -1;
    const cli_option options[] = {
        {"--max-distance", "D", "look no further than D", .number = &limit, .max = INFINITY}};
    const cli_command command = {
        .usage = "FILE X Y [options]",
        .about = "Prints the free point nearest to X Y, which may be in a wall or off the map;\n"
                 "or not-found.",
        CLI_OPTIONS(options)};
    session_parse(s, command, TAKES_DOORS | TAKES_SHAPES);
    session_expect_operands(s, 2);
    enlsvg_point point = open_at_start(s), nearest = {0};
    const enlsvg_status status =
        enlsvg_nearest_free_point(s->query, point, limit_in_tiles(s, limit), &nearest);
    return print_found(s, status, nearest);
}

cli_exit run_random_point(session *s)
{
    const cli_command command = {
        .usage = "FILE X Y [options]",
        .about = "Prints points drawn uniformly from the region that holds X Y, with doors open;\n"
                 "or start-blocked or outside."};
    session_parse(s, command, TAKES_DRAWS | TAKES_SNAP | TAKES_SHAPES);
    session_expect_operands(s, 2);
    enlsvg_point start = open_at_start(s), point = {0};
    uint64_t seed = (uint64_t)s->seed;
    cli_exit exit_status = CLI_EXIT_OK;
    for (int64_t i = 0; i < s->draw_count && exit_status == CLI_EXIT_OK; i++) {
        const enlsvg_status status = enlsvg_random_point(s->query, start, &seed, &point);
        exit_status = print_found(s, status, point);
    }
    return exit_status;
}
