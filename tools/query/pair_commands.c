/* The commands that take a start and a goal, from the command line or from each row of a file. */
#include <stdio.h>

#include "tools/query/commands.h"
#include "tools/query/points.h"
#include "tools/query/route.h"
#include "tools/query/units.h"

/* Prints one line. */
typedef cli_exit pair_answer(session *s, enlsvg_point start, enlsvg_point goal);

static const char pair_usage[] = "FILE SX SY TX TY [options]\nFILE --scen SCEN [options]";
static const char scenario_help[] =
    "SCEN is a MovingAI scenario or has rows of SX SY TX TY; - is standard input.\n"
    "With --scen each query gets a line, and the exit status is 0 whatever they say.";

static pair_answer answer_path;

static cli_exit answer_pairs(session *s, pair_answer *answer)
{
    session_expect_operands(s, s->scenario_path ? 0 : 4);
    read_operand_points(s);
    session_open(s);
    if (answer != answer_path) /* A route snaps its own ends. */
        use_snap_options(s);
    if (s->scenario_path)
        read_scenario(s, s->scenario_path);

    cli_exit exit_status = CLI_EXIT_OK;
    const enlsvg_point *ends = s->given.items;
    for (size_t i = 0; i < s->given.count; i += 2)
        exit_status = answer(s, point_in_tiles(s, ends[i]), point_in_tiles(s, ends[i + 1]));
    return s->scenario_path ? CLI_EXIT_OK : exit_status;
}

static cli_exit answer_path(session *s, enlsvg_point start, enlsvg_point goal)
{
    double length;
    const enlsvg_status status = find_route(s, start, goal, &length);
    if (status != ENLSVG_OK && status != ENLSVG_PARTIAL)
        return print_refusal(s, status);
    print_route(s, status == ENLSVG_PARTIAL, length);
    return CLI_EXIT_OK;
}

cli_exit run_path(session *s, int argc, char **argv)
{
    const cli_option options[] = {SCENARIO_OPTION(s), ROUTE_OPTIONS(s)};
    const cli_command command = {
        .name = "enlsvg path",
        .usage = pair_usage,
        .about = "Prints a shortest path as 'LENGTH x y x y ...', or why there is none:\n"
                 "unreachable, start-blocked, goal-blocked or outside. With --closest, a path\n"
                 "that stops short is 'partial LENGTH x y x y ...'. Each link that it crosses\n"
                 "adds 'link POINT NUMBER \"NAME\"', where POINT counts from 0 to its entry.",
        .options = options,
        .option_count = COUNT_OF(options),
        .footer = scenario_help};
    session_parse(s, &command, argc, argv);
    return answer_pairs(s, answer_path);
}

static cli_exit run_pair_command(session *s, cli_command command, pair_answer *answer, int argc,
                                 char **argv)
{
    const cli_option options[] = {SCENARIO_OPTION(s), PLACE_OPTIONS(s)};
    command.usage = pair_usage;
    command.options = options;
    command.option_count = COUNT_OF(options);
    command.footer = scenario_help;
    session_parse(s, &command, argc, argv);
    return answer_pairs(s, answer);
}

static cli_exit print_verdict(const session *s, enlsvg_status status, const char *yes)
{
    if (status != ENLSVG_OK)
        return print_refusal(s, status);
    puts(yes);
    return CLI_EXIT_OK;
}

static cli_exit answer_line_of_sight(session *s, enlsvg_point start, enlsvg_point goal)
{
    return print_verdict(s, enlsvg_line_of_sight(s->query, start, goal), "clear");
}

cli_exit run_line_of_sight(session *s, int argc, char **argv)
{
    const cli_command command = {
        .name = "enlsvg line-of-sight",
        .about = "Prints 'clear' if the agent can walk the straight line, else\n"
                 "obstructed, start-blocked, goal-blocked or outside."};
    return run_pair_command(s, command, answer_line_of_sight, argc, argv);
}

static cli_exit answer_same_region(session *s, enlsvg_point start, enlsvg_point goal)
{
    return print_verdict(s, enlsvg_same_region(s->query, start, goal), "reachable");
}

cli_exit run_same_region(session *s, int argc, char **argv)
{
    const cli_command command = {.name = "enlsvg same-region",
                                 .about = "Prints 'reachable' if a path joins the points, else\n"
                                          "unreachable, start-blocked, goal-blocked or outside."};
    return run_pair_command(s, command, answer_same_region, argc, argv);
}

static cli_exit answer_ray(session *s, enlsvg_point start, enlsvg_point goal)
{
    enlsvg_point hit, normal;
    const enlsvg_status status = enlsvg_cast_ray(s->query, start, goal, &hit, &normal);
    if (status != ENLSVG_OBSTRUCTED)
        return print_verdict(s, status, "clear");
    fputs("hit ", stdout);
    print_point(s, hit);
    putchar(' ');
    print_normal(s, normal);
    putchar('\n');
    return CLI_EXIT_OK;
}

cli_exit run_ray(session *s, int argc, char **argv)
{
    const cli_command command = {
        .name = "enlsvg ray",
        .about = "Walks straight toward the goal. Prints 'hit X Y NX NY', where the walk stops\n"
                 "and the wall's normal; or clear, start-blocked or outside."};
    return run_pair_command(s, command, answer_ray, argc, argv);
}
