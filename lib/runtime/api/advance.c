/* The point at some distance along a path. */
#include "lib/runtime/move/advance.h"
#include "enlsvg_links.h"
#include "enlsvg_move.h"
#include "lib/runtime/api/query.h"
#include "lib/runtime/mesh/locate.h"

enlsvg_status enlsvg_advance(enlsvg_query *query, const enlsvg_point *points, size_t count,
                             const enlsvg_link_step *links, size_t link_count, double distance,
                             enlsvg_progress *progress)
{
    int64_t limit, spent = 0;
    enlsvg_vec ends[2];
    enlsvg_fixed from;
    enlsvg_progress made = {{0, 0}, 0, 1, 0};
    if (query == NULL || points == NULL || count - 1 >= UINT32_MAX || progress == NULL ||
        (links == NULL && link_count != 0) || !enlsvg_take_cost(&query->units, distance, &limit))
        return ENLSVG_BAD_ARGUMENT;
    if (!enlsvg_take_point(&query->units, points[0], 0, &ends[0]) ||
        !enlsvg_take_fixed(&query->units, ENLSVG_POINT_IN, points[0], &from))
        return ENLSVG_OUTSIDE;
    bool is_link = false;
    for (; made.next < count; made.next++) {
        if (!enlsvg_take_point(&query->units, points[made.next], 0, &ends[1]))
            return ENLSVG_OUTSIDE;
        int64_t cost = enlsvg_fixed_length(enlsvg_fixed_minus(enlsvg_fixed_of(ends[1]), from));
        is_link = link_count != 0 && links->point == made.next - 1;
        if (is_link) {
            if (links->link >= query->router.contents->links.header.link_count)
                return ENLSVG_BAD_ARGUMENT;
            cost = (int64_t)query->router.contents->links.records[links++->link].cost;
            link_count--;
        }
        if (cost > limit - spent + ENLSVG_COST_TIE)
            break;
        spent += cost;
        ends[0] = ends[1];
        from = enlsvg_fixed_of(ends[1]);
    }
    if (made.next == count || is_link) {
        if (enlsvg_locate(&query->router.space, ends[0]) == ENLSVG_NONE)
            return ENLSVG_OBSTRUCTED;
        made.point = points[made.next - 1];
    } else {
        const int64_t rest = limit > spent ? limit - spent : 0;
        if (!enlsvg_stop_on_step(&query->router.space, &query->units, ends, from, rest,
                                 &made.point))
            return ENLSVG_OBSTRUCTED;
        spent += rest;
    }
    made.length = enlsvg_give_length(&query->units, (uint64_t)spent);
    *progress = made;
    return made.next == count ? ENLSVG_OK : ENLSVG_PARTIAL;
}
