/* The commands for agents that move. */
#include <stdio.h>
#include <stdlib.h>

#include "enlsvg_move.h"
#include "tools/common/values.h"
#include "tools/query/commands.h"
#include "tools/query/points.h"
#include "tools/query/route.h"
#include "tools/query/units.h"

/* The last of this many operands, which is taken off so that the others are points. */
static double take_distance(session *s, size_t operands)
{
    double distance;
    session_expect_operands(s, operands);
    const char *word = s->operands.items[--s->operands.count];
    if (!cli_to_number(word, &distance) || !(distance >= 0))
        cli_usage_error("'%s' is not a distance of 0 or more, or inf", word);
    return distance;
}

cli_exit run_move(session *s)
{
    const cli_command command = {
        .usage = "FILE X Y DX DY [options]",
        .about =
            "Moves from X Y by DX DY, sliding along walls, and prints 'X Y' for where it ends;\n"
            "or start-blocked or outside."};
    session_parse(s, command, TAKES_PLACE);
    session_expect_operands(s, 4);
    const enlsvg_point start = open_at_start(s);
    enlsvg_point end = {0};
    const enlsvg_status status =
        enlsvg_move(s->query, start, step_in_tiles(s, s->given.items[1]), &end);
    return print_found(s, status, end);
}

static void cut_route(session *s, const enlsvg_progress *progress)
{
    const enlsvg_point last = s->route.points[progress->next - 1];
    s->route.point_count = progress->next;
    if (progress->next == 1 || last.x != progress->point.x || last.y != progress->point.y)
        s->route.points[s->route.point_count++] = progress->point;
    while (s->route.link_count > 0 &&
           s->route.links[s->route.link_count - 1].point + 1 >= progress->next)
        s->route.link_count--;
}

cli_exit run_advance(session *s)
{
    bool prints_path = false;
    const cli_option options[] = {{"--cut", NULL,
                                   "print the path as far as that, as 'enlsvg path' does",
                                   .flag = &prints_path}};
    const cli_command command = {
        .usage = "FILE SX SY TX TY D [options]",
        .about = "Prints 'X Y' for the point D along a shortest path, or its end; or why there is\n"
                 "no path. A link is taken whole or not at all.",
        CLI_OPTIONS(options)};
    session_parse(s, command, TAKES_ROUTE);
    const double distance = take_distance(s, 5);
    read_operand_points(s);
    session_open(s);
    const double limit = distance / tile_length(s);
    double length;
    const enlsvg_status found = find_route(s, point_in_tiles(s, s->given.items[0]),
                                           point_in_tiles(s, s->given.items[1]), &length);
    if (found != ENLSVG_OK && found != ENLSVG_PARTIAL)
        return print_refusal(s, found);
    enlsvg_progress progress;
    const enlsvg_status status =
        enlsvg_advance(s->query, s->route.points, s->route.point_count, s->route.links,
                       s->route.link_count, limit, &progress);
    if (status != ENLSVG_OK && status != ENLSVG_PARTIAL)
        return print_refusal(s, status);
    if (!prints_path)
        return print_found(s, ENLSVG_OK, progress.point);
    cut_route(s, &progress);
    print_route(s, found == ENLSVG_PARTIAL || status == ENLSVG_PARTIAL, progress.length);
    return CLI_EXIT_OK;
}

static int compare_tiles(const void *one, const void *other)
{
    const enlsvg_range_tile *a = one, *b = other;
    return a->y != b->y ? (a->y > b->y) - (a->y < b->y) : (a->x > b->x) - (a->x < b->x);
}

cli_exit run_range(session *s)
{
    const cli_command command = {
        .usage = "FILE X Y [D] [options]",
        .about = "Prints 'X Y LENGTH', row by row, for each tile centre within a walk of D; or\n"
                 "start-blocked or outside. With no D, or inf, that is all that can be reached."};
    session_parse(s, command, TAKES_PLACE);
    const double distance = s->operands.count == 3 ? INFINITY : take_distance(s, 3);
    const enlsvg_point start = open_at_start(s);
    const double scale = tile_length(s);
    enlsvg_range_list range;
    const enlsvg_status status = enlsvg_owned_find_range(s->owned, start, distance / scale, &range);
    if (status != ENLSVG_OK)
        return print_refusal(s, status);
    qsort(range.tiles, range.tile_count, sizeof *range.tiles, compare_tiles);
    for (size_t i = 0; i < range.tile_count; i++) {
        print_point(s, (enlsvg_point){range.tiles[i].x + 0.5, range.tiles[i].y + 0.5});
        putchar(' ');
        print_length(range.tiles[i].length * scale, '\n');
    }
    return CLI_EXIT_OK;
}

cli_exit run_random_near(session *s)
{
    const cli_command command = {
        .usage = "FILE X Y D [options]",
        .about = "Prints points drawn uniformly from those within a walk of D, by no link; or\n"
                 "start-blocked or outside."};
    session_parse(s, command, TAKES_DRAWS | TAKES_PLACE);
    const double distance = take_distance(s, 3);
    const enlsvg_point start = open_at_start(s);
    const double radius = distance / tile_length(s);
    uint64_t seed = (uint64_t)s->seed;
    cli_exit exit_status = CLI_EXIT_OK;
    for (int64_t i = 0; i < s->draw_count && exit_status == CLI_EXIT_OK; i++) {
        enlsvg_point point = {0};
        const enlsvg_status status =
            enlsvg_random_point_near(s->query, start, radius, &seed, &point);
        exit_status = print_found(s, status, point);
    }
    return exit_status;
}

cli_exit run_wall_distance(session *s)
{
    double limit = INFINITY, distance;
    const cli_option options[] = {
        {"--max-distance", "D", "look no further than D", .number = &limit, .max = INFINITY}};
    const cli_command command = {
        .usage = "FILE X Y [options]",
        .about =
            "Prints 'DISTANCE X Y': how far the nearest wall is, and a free point against it;\n"
            "or not-found, start-blocked or outside.",
        CLI_OPTIONS(options)};
    session_parse(s, command, TAKES_PLACE);
    session_expect_operands(s, 2);
    const enlsvg_point start = open_at_start(s);
    const double scale = tile_length(s);
    enlsvg_point wall = {0};
    const enlsvg_status status =
        enlsvg_wall_distance(s->query, start, limit / scale, &distance, &wall);
    if (status == ENLSVG_OK)
        printf("%.6f ", distance * scale);
    return print_found(s, status, wall);
}
