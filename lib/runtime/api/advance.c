/* The point at some distance along a path. */
#include "lib/runtime/move/advance.h"
#include "enlsvg_links.h"
#include "enlsvg_move.h"
#include "lib/runtime/api/query.h"
#include "lib/runtime/mesh/locate.h"
#include "lib/runtime/mesh/walk.h"

/* Takes `at` to the end of one step of a path. Each walk goes on from where the last one ended, so
 * that no corner passes through a pinch. False if the way is not open. */
static bool enlsvg_take_step(const enlsvg_router *router, const enlsvg_link_record *link,
                             enlsvg_vec to, enlsvg_site *at)
{
    if (link != NULL) {
        at->point = to;
        at->triangle = enlsvg_locate(&router->space, to);
        return !(link->flags & ENLSVG_LINK_LEFT_OUT) && !router->doors.closed[link->door] &&
               at->triangle != ENLSVG_NONE;
    }
    const enlsvg_walk walk = enlsvg_walk_toward(&router->space, *at, to);
    *at = walk.site;
    return walk.arrived;
}

enlsvg_status enlsvg_advance(enlsvg_query *query, const enlsvg_point *points, size_t count,
                             const enlsvg_link_step *links, size_t link_count, double distance,
                             enlsvg_progress *progress)
{
    int64_t limit, spent = 0;
    enlsvg_site at;
    enlsvg_vec to;
    enlsvg_fixed from;
    enlsvg_progress made = {{0, 0}, 0, 1, 0};
    if (query == NULL || points == NULL || count - 1 >= UINT32_MAX || progress == NULL ||
        (links == NULL && link_count != 0) || !enlsvg_take_cost(&query->units, distance, &limit))
        return ENLSVG_BAD_ARGUMENT;
    const enlsvg_router *router = &query->router;
    if (enlsvg_lacks_costs(query))
        return ENLSVG_NEEDS_COSTS;
    if (!enlsvg_take_point(&query->units, points[0], 0, &at.point) ||
        !enlsvg_take_fixed(&query->units, ENLSVG_POINT_IN, points[0], &from))
        return ENLSVG_OUTSIDE;
    at.triangle = enlsvg_locate(&router->space, at.point);
    bool is_open = at.triangle != ENLSVG_NONE;
    const enlsvg_link_record *link = NULL;
    uint64_t length = 0; /* What is left buys this much of the step. */
    for (; made.next < count; made.next++) {
        if (!enlsvg_take_point(&query->units, points[made.next], 0, &to))
            return ENLSVG_OUTSIDE;
        link = NULL;
        if (link_count != 0 && links->point == made.next - 1) {
            if (links->link >= router->contents->links.header.link_count)
                return ENLSVG_BAD_ARGUMENT;
            link = &router->contents->links.records[links++->link];
            link_count--;
        }
        int64_t cost = link != NULL
                           ? (int64_t)link->cost
                           : enlsvg_fixed_length(enlsvg_fixed_minus(enlsvg_fixed_of(to), from));
        length = limit > spent ? (uint64_t)(limit - spent) : 0;
        if (router->costs != NULL && link == NULL && is_open)
            cost =
                (int64_t)router->costs->pay(router, at, to, length + ENLSVG_COST_TIE + 1, &length);
        if (cost > limit - spent + ENLSVG_COST_TIE)
            break;
        is_open = is_open && enlsvg_take_step(router, link, to, &at);
        spent += cost;
        from = enlsvg_fixed_of(to);
    }
    made.point = points[made.next - 1];
    if (is_open && made.next < count && link == NULL) {
        is_open = enlsvg_stop_on_step(&router->space, &query->units, at, from, to, (int64_t)length,
                                      &made.point);
        spent = limit > spent ? limit : spent;
    }
    if (!is_open)
        return ENLSVG_OBSTRUCTED;
    made.length = enlsvg_give_length(&query->units, (uint64_t)spent);
    *progress = made;
    return made.next == count ? ENLSVG_OK : ENLSVG_PARTIAL;
}
