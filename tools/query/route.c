#include "tools/query/route.h"

#include <stdio.h>

#include "tools/common/json.h"
#include "tools/query/points.h"
#include "tools/query/units.h"

void expect_answer(const session *s, enlsvg_status status)
{
    if (status >= ENLSVG_SHORT_BUFFER)
        cli_fail("%s: a query failed: %s", s->path, enlsvg_status_name(status));
}

cli_exit print_refusal(const session *s, enlsvg_status status)
{
    expect_answer(s, status);
    puts(enlsvg_status_name(status));
    return CLI_EXIT_FAILED;
}

/* A point with nothing free in reach stays where it is, and the search then says what is wrong. */
static enlsvg_point snapped(const session *s, enlsvg_point point)
{
    enlsvg_point nearest;
    const double limit = limit_in_tiles(s, s->snap_distance);
    return enlsvg_nearest_free_point(s->query, point, limit, &nearest) == ENLSVG_OK ? nearest
                                                                                    : point;
}

/* The other map has the same doors closed, and the same obstacles and digs. */
static const enlsvg_query *sight_query(session *s)
{
    if (!s->sight_path && !s->sight_agent)
        return s->in_sight ? s->query : NULL;
    if (!s->sight) {
        s->sight = cli_allocate(1, sizeof *s->sight);
        *s->sight =
            (session){.argv = s->argv,
                      .operands = {.items = s->sight_path ? &s->sight_path : &s->path, .count = 1},
                      .agent = s->sight_agent,
                      .world = s->world,
                      .closed_names = s->closed_names,
                      .given_obstacles = s->given_obstacles,
                      .given_digs = s->given_digs};
        session_open(s->sight);
    }
    return s->sight->query;
}

/* Sight alone has no limit on its range, and a size alone must be touched. */
static enlsvg_status find_route_within(session *s, enlsvg_point start, enlsvg_point centre)
{
    const enlsvg_query *sight = sight_query(s);
    double size[2] = {0, 0};
    if (s->closest)
        cli_usage_error("--closest does not go with a range, a size or sight");
    if (s->target_size)
        read_option_list("--target-size", s->target_size, 2, 2, size);
    if (size[0] < 0 || size[1] < 0)
        cli_bad_value("--target-size", s->target_size, "sizes of 0 or more");
    const double scale = tile_length(s), unsaid = sight ? INFINITY : 0;
    const enlsvg_target target = {centre, size[0] / scale, size[1] / scale,
                                  s->within >= 0 ? s->within / scale : unsaid};
    const enlsvg_status status =
        enlsvg_owned_find_path_within(s->owned, start, &target, sight, &s->route);
    if (status == ENLSVG_BAD_ARGUMENT && s->sight_path)
        cli_fail("%s: its size or its grid is not that of %s", s->sight_path, s->path);
    return status;
}

enlsvg_status find_route(session *s, enlsvg_point start, enlsvg_point goal, double *length)
{
    const bool has_target =
        s->within >= 0 || s->target_size || s->in_sight || s->sight_path || s->sight_agent;
    if (s->snap || s->snap_distance >= 0) {
        start = snapped(s, start);
        /* The nearest free point may be behind a wall; --closest picks a reachable one. */
        goal = s->closest || has_target ? goal : snapped(s, goal);
    }
    const enlsvg_status status =
        has_target ? find_route_within(s, start, goal)
                   : (s->closest ? enlsvg_owned_find_closest_path
                                 : enlsvg_owned_find_path)(s->owned, start, goal, &s->route);
    expect_answer(s, status);
    *length = s->route.length;
    return status;
}

void print_route(const session *s, bool is_partial, double length)
{
    if (is_partial)
        fputs("partial ", stdout);
    print_length(route_length(s, length), ' ');
    for (size_t i = 0; i < s->route.point_count; i++) {
        if (i > 0)
            putchar(' ');
        print_point(s, s->route.points[i]);
    }
    enlsvg_link_info link = {.struct_bytes = sizeof link};
    for (size_t i = 0; i < s->route.link_count; i++) {
        (void)enlsvg_get_link(s->map, s->route.links[i].link, &link);
        printf(" link %u %u ", s->route.links[i].point, s->route.links[i].link);
        json_write_string(stdout, enlsvg_door_name(s->map, link.door));
    }
    putchar('\n');
}

cli_exit print_found(const session *s, enlsvg_status status, enlsvg_point point)
{
    if (status != ENLSVG_OK)
        return print_refusal(s, status);
    print_point(s, point);
    putchar('\n');
    return CLI_EXIT_OK;
}

enlsvg_point open_at_start(session *s)
{
    read_operand_points(s);
    session_open(s);
    return point_in_tiles(s, s->given.items[0]);
}
