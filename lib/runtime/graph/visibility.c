/* Finds the corners that the ends can see, in the quickest way that serves. */
#include "lib/runtime/graph/sight_lists.h"
#include "lib/runtime/mesh/around.h"

/* Whether neither end is on an edge. */
static bool enlsvg_are_plain_ends(const enlsvg_graph_search *search)
{
    uint32_t on = 0;
    for (uint32_t end = ENLSVG_START; end <= ENLSVG_GOAL; end++) {
        const enlsvg_site *site = &search->fronts[end].end;
        on |= enlsvg_sides_of(search->space.mesh, site->triangle, site->point).on;
    }
    return on == 0;
}

static ENLSVG_INLINE void enlsvg_aim_view(enlsvg_graph_search *search, uint32_t end, bool is_plain,
                                          enlsvg_end_view *view)
{
    const enlsvg_site *target = &search->fronts[end ^ 1].end;
    view->search = search;
    view->front = &search->fronts[end];
    view->vertices = search->space.mesh->vertices;
    view->end = end;
    view->eye_x = view->front->end.point.x;
    view->eye_y = view->front->end.point.y;
    view->target = enlsvg_minus(target->point, view->front->end.point);
    view->target_triangle = is_plain ? target->triangle
                            : enlsvg_has_closed_doors(search)
                                ? ENLSVG_NONE
                                : enlsvg_facing(&search->space, *target, view->front->end.point);
    view->mark = enlsvg_mark_of(view->target_triangle != ENLSVG_NONE ? view->target_triangle
                                                                     : target->triangle);
}

void enlsvg_scan_everywhere(enlsvg_graph_search *search)
{
    enlsvg_end_view view;
    enlsvg_aim_view(search, ENLSVG_START, false, &view);
    view.target_triangle = ENLSVG_NONE;
    view.mark = ENLSVG_EVERYWHERE;
    enlsvg_sweep(&view, ENLSVG_EVERYWHERE);
}

enlsvg_visibility enlsvg_scan_wall_end(enlsvg_graph_search *search)
{
    const enlsvg_site start = search->fronts[ENLSVG_START].end;
    enlsvg_site *goal = &search->fronts[ENLSVG_GOAL].end;
    const uint32_t facing = enlsvg_facing(&search->space, *goal, start.point);
    enlsvg_end_view views[2];
    if (enlsvg_sides_of(search->space.mesh, start.triangle, start.point).on != 0)
        return ENLSVG_UNTRIED;
    goal->triangle = facing != ENLSVG_NONE ? facing : goal->triangle;
    search->focus.mask = UINT32_MAX;
    for (uint32_t end = ENLSVG_START; end <= ENLSVG_GOAL; end++) {
        search->focus.mark[end] = enlsvg_mark_of(search->fronts[end].end.triangle);
        enlsvg_aim_view(search, end, true, &views[end]);
    }
    return enlsvg_scan_to_wall(views);
}

bool enlsvg_scan_core(enlsvg_graph_search *search, uint32_t end)
{
    const enlsvg_site *site = &search->fronts[end].end;
    enlsvg_end_view views[2];
    if (search->contents->sights.homes == NULL || enlsvg_has_closed_doors(search) ||
        enlsvg_sides_of(search->space.mesh, site->triangle, site->point).on != 0)
        return false;
    enlsvg_aim_view(search, ENLSVG_START, true, &views[ENLSVG_START]);
    enlsvg_aim_view(search, ENLSVG_GOAL, true, &views[ENLSVG_GOAL]);
    return enlsvg_scan_by_list(views, end);
}

bool enlsvg_scan(enlsvg_graph_search *search, uint32_t first_end)
{
    const enlsvg_front *fronts = search->fronts;
    enlsvg_end_view views[2];
    enlsvg_visibility sight = ENLSVG_UNTRIED;
    const bool is_open = !enlsvg_has_closed_doors(search) && search->bound == 0;
    const bool is_plain = is_open && enlsvg_are_plain_ends(search);
    search->focus.mask = UINT32_MAX;
    for (uint32_t end = ENLSVG_START; end <= ENLSVG_GOAL; end++) {
        search->focus.mark[end] = enlsvg_mark_of(fronts[end].end.triangle);
        enlsvg_aim_view(search, end, is_plain, &views[end]);
    }
    if (enlsvg_has_closed_doors(search) &&
        search->is_in_sight(&search->space, fronts[ENLSVG_START].end, fronts[ENLSVG_GOAL].end))
        return true;
    if (is_plain)
        sight = enlsvg_scan_plain_ends(views, first_end);
    if (is_open && sight == ENLSVG_UNTRIED)
        sight = enlsvg_scan_by_cones(views, first_end);
    for (uint32_t end = first_end; end <= ENLSVG_GOAL && sight >= ENLSVG_TOO_WIDE; end++)
        if (enlsvg_sweep(&views[end], UINT32_MAX))
            return true;
    return sight == ENLSVG_SEEN;
}
