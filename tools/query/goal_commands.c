/* The commands that take one start and many goals. */
#include <stdio.h>
#include <stdlib.h>

#include "tools/query/commands.h"
#include "tools/query/points.h"
#include "tools/query/route.h"
#include "tools/query/units.h"

/* The points are in tiles. */
typedef cli_exit goals_answer(session *s, enlsvg_point start, const enlsvg_point *goals,
                              size_t count);

static cli_exit run_goals_command(session *s, const char *about, goals_answer *answer)
{
    const char *goals_path = NULL;
    const cli_option options[] = {{"--goals", "GOALS",
                                   "take goals from a file with rows of X Y; - is standard input",
                                   .text = &goals_path}};
    const cli_command command = {
        .usage = "FILE SX SY X Y [X Y ...] [options]\nFILE SX SY --goals GOALS [options]",
        .about = about,
        CLI_OPTIONS(options)};
    session_parse(s, command, TAKES_PLACE);
    if (goals_path)
        session_expect_operands(s, 2);
    read_operand_points(s);
    if (!goals_path && s->given.count < 2)
        cli_usage_error("expected a start and at least one goal after FILE");
    session_open(s);
    if (goals_path)
        read_goals(s, goals_path);

    enlsvg_point *points = s->given.items;
    for (size_t i = 0; i < s->given.count; i++)
        points[i] = point_in_tiles(s, points[i]);
    return answer(s, points[0], points + 1, s->given.count - 1);
}

/* Where tiles are not square, a length in the world depends on the way that the path goes. */
static double user_length(session *s, enlsvg_point start, enlsvg_point goal, double length)
{
    if (s->world)
        (void)find_route(s, start, goal, &length);
    return route_length(s, length);
}

static cli_exit answer_lengths(session *s, enlsvg_point start, const enlsvg_point *goals,
                               size_t count)
{
    double *lengths = cli_allocate(count, sizeof *lengths);
    enlsvg_status *statuses = cli_allocate(count, sizeof *statuses);
    const enlsvg_status status =
        enlsvg_find_lengths(s->query, start, goals, count, lengths, statuses);
    expect_answer(s, status);
    for (size_t i = 0; i < count; i++) {
        if (statuses[i] == ENLSVG_OK)
            print_length(user_length(s, start, goals[i], lengths[i]), '\n');
        else
            (void)print_refusal(s, statuses[i]);
    }
    free(lengths);
    free(statuses);
    return status == ENLSVG_OK ? CLI_EXIT_OK : CLI_EXIT_FAILED;
}

cli_exit run_lengths(session *s)
{
    return run_goals_command(
        s,
        "Prints a line for each goal: the length of the shortest path to it, or\n"
        "unreachable, start-blocked, goal-blocked or outside.",
        answer_lengths);
}

static cli_exit answer_nearest_goal(session *s, enlsvg_point start, const enlsvg_point *goals,
                                    size_t count)
{
    size_t index;
    double length;
    const enlsvg_status status =
        enlsvg_find_nearest_goal(s->query, start, goals, count, &index, &length);
    if (status != ENLSVG_OK)
        return print_refusal(s, status);
    printf("%zu %.6f\n", index, user_length(s, start, goals[index], length));
    return CLI_EXIT_OK;
}

cli_exit run_nearest_goal(session *s)
{
    return run_goals_command(
        s,
        "Prints 'INDEX LENGTH' for the goal with the shortest walk, counting from 0;\n"
        "or unreachable, start-blocked or outside.",
        answer_nearest_goal);
}
