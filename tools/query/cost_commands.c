/* The commands that say what ground, or a given path, costs. */
#include <stdio.h>
#include <stdlib.h>

#include "enlsvg_costs.h"
#include "tools/query/commands.h"
#include "tools/query/points.h"
#include "tools/query/route.h"
#include "tools/query/units.h"

cli_exit run_cost_at(session *s)
{
    const cli_command command = {
        .usage = "FILE X Y [options]",
        .about = "Prints the cost of a unit of length at X Y, or on a border the least that meets\n"
                 "there; or start-blocked or outside."};
    session_parse(s, command, TAKES_DOORS | TAKES_SHAPES);
    session_expect_operands(s, 2);
    const enlsvg_point point = open_at_start(s);
    double cost;
    const enlsvg_status status = enlsvg_cost_at(s->query, point, &cost);
    if (status != ENLSVG_OK)
        return print_refusal(s, status);
    printf("%.6f\n", cost);
    return CLI_EXIT_OK;
}

static bool is_at(const session *s, enlsvg_point point, enlsvg_point end)
{
    return fmax(fabs(point.x - end.x), fabs(point.y - end.y)) <= s->info.grid_step / 2;
}

/* A step between a link's ends takes the link, unless it is closed or the walk is cheaper. */
static void choose_link(session *s, uint32_t point)
{
    const enlsvg_point *ends = &s->route.points[point];
    enlsvg_link_info link = {.struct_bytes = sizeof link};
    enlsvg_link_step best = {point, UINT32_MAX};
    double least, cost;
    if (enlsvg_path_cost(s->query, ends, 2, NULL, 0, &least) != ENLSVG_OK)
        least = INFINITY;
    for (uint32_t i = 0; enlsvg_get_link(s->map, i, &link) == ENLSVG_OK; i++) {
        const bool joins =
            (is_at(s, ends[0], link.from) && is_at(s, ends[1], link.to)) ||
            (!link.one_way && is_at(s, ends[0], link.to) && is_at(s, ends[1], link.from));
        if (joins &&
            enlsvg_path_cost(s->query, ends, 2, &(enlsvg_link_step){0, i}, 1, &cost) == ENLSVG_OK &&
            cost < least) {
            least = cost;
            best.link = i;
        }
    }
    if (best.link != UINT32_MAX)
        s->route.links[s->route.link_count++] = best;
}

cli_exit run_path_cost(session *s)
{
    const char *points_path = NULL;
    const cli_option options[] = {{"--points", "LIST",
                                   "take the points from a file, with X Y on each row",
                                   .text = &points_path}};
    const cli_command command = {
        .usage = "FILE X Y X Y... [options]\nFILE --points LIST [options]",
        .about =
            "Prints the cost of walking straight from each point to the next; or obstructed or\n"
            "outside. A step between a link's ends takes the link if that is cheaper.",
        CLI_OPTIONS(options)};
    session_parse(s, command, TAKES_DOORS | TAKES_SHAPES);
    if ((s->operands.count > 1) == (points_path != NULL))
        cli_usage_error("give either points or --points LIST");
    read_operand_points(s);
    session_open(s);
    if (points_path)
        read_goals(s, points_path);
    if (s->given.count == 0)
        cli_fail("%s: it has no point", points_path);

    enlsvg_path *route = &s->route;
    *route = (enlsvg_path){s->given.items, s->given.count,
                           .links = cli_allocate(s->given.count, sizeof *route->links)};
    for (size_t i = 0; i < route->point_count; i++)
        route->points[i] = point_in_tiles(s, route->points[i]);
    for (uint32_t i = 0; s->info.links > 0 && i + 1 < route->point_count; i++)
        choose_link(s, i);
    const enlsvg_status status = enlsvg_path_cost(s->query, route->points, route->point_count,
                                                  route->links, route->link_count, &route->length);
    if (status == ENLSVG_OK)
        printf("%.6f\n", route_length(s, route->length));
    free(route->links);
    return status == ENLSVG_OK ? CLI_EXIT_OK : print_refusal(s, status);
}
