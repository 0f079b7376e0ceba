/* The commands that take a start and a goal, from the command line or from each row of a file. */
#include <stdio.h>

#include "tools/query/commands.h"
#include "tools/query/points.h"
#include "tools/query/route.h"
#include "tools/query/units.h"

/* Prints one line. */
typedef cli_exit pair_answer(session *s, enlsvg_point start, enlsvg_point goal);

static cli_exit answer_pairs(session *s, uint32_t takes, const char *about, pair_answer *answer)
{
    const cli_command command = {
        .usage = "FILE SX SY TX TY [options]\nFILE --scen SCEN [options]",
        .about = about,
        .footer =
            "SCEN is a MovingAI scenario or has rows of SX SY TX TY; - is standard input.\n"
            "With --scen each query gets a line, and the exit status is 0 whatever they say."};
    session_parse(s, command, TAKES_SCENARIO | takes);
    session_expect_operands(s, s->scenario_path ? 0 : 4);
    read_operand_points(s);
    session_open(s);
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

cli_exit run_path(session *s)
{
    return answer_pairs(
        s, TAKES_ROUTE,
        "Prints a shortest path as 'LENGTH x y x y ...', or why there is none:\n"
        "unreachable, start-blocked, goal-blocked or outside. With --closest, a path\n"
        "that stops short is 'partial LENGTH x y x y ...'. Each link that it crosses\n"
        "adds 'link POINT NUMBER \"NAME\"', where POINT counts from 0 to its entry.",
        answer_path);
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

cli_exit run_line_of_sight(session *s)
{
    return answer_pairs(s, TAKES_PLACE,
                        "Prints 'clear' if the agent can walk the straight line, else\n"
                        "obstructed, start-blocked, goal-blocked or outside.",
                        answer_line_of_sight);
}

static cli_exit answer_same_region(session *s, enlsvg_point start, enlsvg_point goal)
{
    return print_verdict(s, enlsvg_same_region(s->query, start, goal), "reachable");
}

cli_exit run_same_region(session *s)
{
    return answer_pairs(s, TAKES_PLACE,
                        "Prints 'reachable' if a path joins the points, else\n"
                        "unreachable, start-blocked, goal-blocked or outside.",
                        answer_same_region);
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

cli_exit run_ray(session *s)
{
    return answer_pairs(
        s, TAKES_PLACE,
        "Walks straight toward the goal. Prints 'hit X Y NX NY', where the walk stops\n"
        "and the wall's normal; or clear, start-blocked or outside.",
        answer_ray);
}
