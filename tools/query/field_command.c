/* The command that asks a field. */
#include <stdio.h>

#include "tools/query/commands.h"
#include "tools/query/field.h"
#include "tools/query/points.h"
#include "tools/query/route.h"
#include "tools/query/units.h"

static cli_exit answer_way(session *s, enlsvg_point start)
{
    uint32_t goal;
    enlsvg_status status = enlsvg_field_distance(s->query, s->field->field, start, &goal, NULL);
    if (status == ENLSVG_OK)
        status = enlsvg_owned_field_path(s->owned, s->field->field, start, &s->route);
    if (status != ENLSVG_OK)
        return print_refusal(s, status);
    printf("%u ", goal);
    print_route(s, false, s->route.length);
    return CLI_EXIT_OK;
}

static cli_exit answer_refuge(session *s, enlsvg_point start, double distance)
{
    const double scale = tile_length(s);
    enlsvg_refuge refuge = {0};
    const enlsvg_status status =
        enlsvg_owned_find_refuge(s->owned, s->field->field, start, distance / scale, &refuge);
    if (status == ENLSVG_OK)
        printf("%.6f %.6f ", refuge.distance * scale, refuge.length * scale);
    return print_found(s, status, refuge.point);
}

cli_exit run_field(session *s)
{
    static field_options field = {.option = "--goal"};
    const char *starts_path = NULL;
    double flight = -1;
    const cli_option options[] = {
        {"--goal", "X,Y[,HEAD]", "a goal, which counts as HEAD nearer; may be repeated",
         .list = &field.values},
        {"--goals", "GOALS", "more goals, from a file with rows of X Y", .text = &field.path},
        {"--starts", "STARTS", "more starts, likewise; - is standard input", .text = &starts_path},
        {"--flee", "D", "take the goals for threats, and flee by a walk of up to D",
         .number = &flight, .max = INFINITY}};
    const cli_command command = {
        .usage = "FILE X Y [X Y ...] --goal X,Y [options]\n"
                 "FILE --starts STARTS --goals GOALS [options]",
        .about = "Searches once from all the goals. For each start it prints the number of the\n"
                 "nearest, counting from 0, and the path there: 'GOAL LENGTH x y x y ...'; or\n"
                 "unreachable, start-blocked or outside. With --flee it prints the tile centre\n"
                 "that is farthest from them, or else the start: 'DISTANCE WALK X Y'.",
        CLI_OPTIONS(options),
        .footer = "With more than one start, the exit status is 0 whatever they say."};
    session_parse(s, command, TAKES_PLACE);
    read_operand_points(s);
    if (s->given.count == 0 && !starts_path)
        cli_usage_error("expected a start after FILE, or --starts");
    if (field.values.count == 0 && !field.path)
        cli_usage_error("say where to go with --goal X,Y or --goals GOALS");
    session_open(s);
    if (starts_path)
        read_goals(s, starts_path);
    field.are_threats = flight >= 0;
    open_field(s, &field);

    cli_exit exit_status = CLI_EXIT_OK;
    for (size_t i = 0; i < s->given.count; i++) {
        const enlsvg_point start = point_in_tiles(s, s->given.items[i]);
        exit_status = field.are_threats ? answer_refuge(s, start, flight) : answer_way(s, start);
    }
    return s->given.count == 1 ? exit_status : CLI_EXIT_OK;
}
