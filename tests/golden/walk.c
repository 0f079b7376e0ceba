#include "tests/golden/walk.h"

#include "enlsvg_links.h"
#include "tests/support/audit.h"

#include <math.h>

enum { MOST_LINKS = 32 };

static spot spot_at(const opened *o, enlsvg_point point)
{
    const double step = o->info.grid_step;
    const double x = (point.x - o->info.min_x) / step, y = (point.y - o->info.min_y) / step;
    assert_true(x == round(x) && y == round(y));
    return (spot){llround(x), llround(y)};
}

static double link_cost(const opened *o, question q, uint32_t number, spot from, spot to)
{
    enlsvg_link_info link = {.struct_bytes = sizeof link};
    assert_status(enlsvg_get_link(&o->map, number, &link), ENLSVG_OK);
    const spot first = spot_at(o, link.from), second = spot_at(o, link.to);
    const bool joins = (spot_equal(from, first) && spot_equal(to, second)) ||
                       (!link.one_way && spot_equal(from, second) && spot_equal(to, first));
    const bool is_closed = q.bits >> link.door % 32 & 1;
    return joins && !is_closed ? link.cost : INFINITY;
}

double walk_length(const opened *o, question q, const enlsvg_point *points, size_t count)
{
    enlsvg_link_step links[MOST_LINKS];
    size_t link_count = 0, crossed = 0;
    if (o->info.links)
        assert_status(enlsvg_path_links(o->query, links, MOST_LINKS, &link_count), ENLSVG_OK);

    rim walls = audit_walls_in_file(o);
    stance here = rim_stance(&walls, spot_at(o, points[0]));
    double length = 0;
    for (size_t i = 1; i < count && here.fan != FAN_BLOCKED; i++) {
        const spot next = spot_at(o, points[i]);
        if (crossed < link_count && links[crossed].point == i - 1) {
            length += link_cost(o, q, links[crossed++].link, here.at, next);
            here = rim_stance(&walls, next);
        } else {
            const rim_stop stop = rim_walk(&walls, here, next);
            length += stop.obstructed ? INFINITY
                                      : brute_distance(here.at, next) * TILE * o->info.grid_step;
            here = stop.stance;
        }
    }
    rim_free(&walls);
    return here.fan == FAN_BLOCKED ? INFINITY : length;
}
