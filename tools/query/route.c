#include "tools/query/route.h"

#include <stdio.h>

#include "enlsvg_move.h"
#include "tools/common/json.h"
#include "tools/query/points.h"
#include "tools/query/units.h"

void expect_answer(const session *s, enlsvg_status status)
{
    if (status >= ENLSVG_SHORT_BUFFER)
        session_fail(s, "%s: a query failed: %s", s->path, enlsvg_status_name(status));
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

enlsvg_status find_route(session *s, enlsvg_point start, enlsvg_point goal, double *length)
{
    if (s->snap || s->snap_distance >= 0) {
        start = snapped(s, start);
        /* The nearest free point may be behind a wall; --closest picks a reachable one. */
        goal = s->closest ? goal : snapped(s, goal);
    }
    const enlsvg_status status =
        (s->closest ? enlsvg_owned_find_closest_path : enlsvg_owned_find_path)(s->owned, start,
                                                                               goal, &s->route);
    expect_answer(s, status);
    *length = s->route.length;
    return status;
}

void print_route(const session *s, bool is_partial, double length)
{
    printf("%s%.6f", is_partial ? "partial " : "", route_length(s, length));
    for (size_t i = 0; i < s->route.point_count; i++) {
        putchar(' ');
        print_point(s, s->route.points[i]);
    }
    enlsvg_link_info link = {.struct_bytes = sizeof link};
    for (size_t i = 0; i < s->route.link_count; i++) {
        (void)enlsvg_get_link(&s->map, s->route.links[i].link, &link);
        printf(" link %u %u ", s->route.links[i].point, s->route.links[i].link);
        json_write_string(stdout, enlsvg_door_name(&s->map, link.door));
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

void use_snap_options(const session *s)
{
    if (s->snap || s->snap_distance >= 0)
        expect_answer(s, enlsvg_set_snap_distance(s->query, limit_in_tiles(s, s->snap_distance)));
}

enlsvg_point open_at_start(session *s)
{
    read_operand_points(s);
    session_open(s);
    use_snap_options(s);
    return point_in_tiles(s, s->given.items[0]);
}
