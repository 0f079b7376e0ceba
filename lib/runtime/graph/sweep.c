#include "lib/runtime/graph/sweep.h"

#include "lib/runtime/graph/search.h"
#include "lib/runtime/mesh/around.h"

typedef struct enlsvg_sweeper {
    enlsvg_viewer viewer;
    const enlsvg_end_view *view;
} enlsvg_sweeper;

/* A closed door may do away with a corner, or pinch its vertex shut. On tiles the corner's gate
 * says so, but at other angles it depends on the heading: the way straight on must be in the same
 * fan. */
bool enlsvg_doors_leave_corner(const enlsvg_graph_search *search, uint32_t corner,
                               enlsvg_vec heading, uint32_t triangle)
{
    const enlsvg_space *space = &search->space;
    const enlsvg_site site = {space->mesh->vertices[corner], triangle};
    const enlsvg_vec onward = {site.point.x + heading.x, site.point.y + heading.y};
    return enlsvg_is_gate_open(search, corner) &&
           (space->open_gaps || !space->mesh->header.is_slanted ||
            enlsvg_facing(space, site, onward) != ENLSVG_NONE);
}

uint32_t enlsvg_grazing_hand(const enlsvg_graph_search *search, uint32_t corner, enlsvg_vec heading,
                             uint32_t triangle)
{
    const uint32_t hand = enlsvg_hand(heading, enlsvg_walls_at(search->space.mesh, corner));
    return hand == ENLSVG_NOT_GRAZED || !enlsvg_has_closed_doors(search) ||
                   search->doors_leave_corner(search, corner, heading, triangle)
               ? hand
               : (uint32_t)ENLSVG_NOT_GRAZED;
}

static void enlsvg_reach_corner(const enlsvg_end_view *view, uint32_t corner, uint32_t triangle)
{
    if (corner == ENLSVG_NONE || view->front->nodes[corner].cost != ENLSVG_INFINITE)
        return;
    const enlsvg_vec heading = enlsvg_minus(view->vertices[corner], view->front->end.point);
    const uint32_t hand = enlsvg_grazing_hand(view->search, corner, heading, triangle);
    if (hand == ENLSVG_NOT_GRAZED)
        return;
    const uint64_t cost = enlsvg_cost(heading), bound = view->search->bound;
    if (cost != 0 &&
        (bound == 0 || cost + enlsvg_cost(enlsvg_minus(view->target, heading)) < bound))
        enlsvg_arrive(view->front, corner << 1 | hand, cost, ENLSVG_FROM_END);
}

void enlsvg_reach_vertex(const enlsvg_end_view *view, uint32_t vertex, uint32_t triangle)
{
    const enlsvg_mesh *mesh = view->search->space.mesh;
    uint32_t junction = vertex - mesh->header.corner_count;
    if (vertex < mesh->header.corner_count)
        enlsvg_reach_corner(view, vertex, triangle);
    if (junction >= mesh->header.junction_count)
        return;
    do
        for (uint32_t place = 0; place < 4; place++)
            enlsvg_reach_corner(view, mesh->junctions[junction].corner[place], triangle);
    while (enlsvg_junction_goes_on(mesh, junction++));
}

static bool enlsvg_sweep_meets(enlsvg_viewer *viewer, uint32_t vertex, uint32_t triangle)
{
    enlsvg_reach_vertex(((enlsvg_sweeper *)viewer)->view, vertex, triangle);
    return false;
}

static enlsvg_reply enlsvg_sweep_enters(enlsvg_viewer *viewer, const enlsvg_glimpse *glimpse)
{
    const enlsvg_vec target = ((enlsvg_sweeper *)viewer)->view->target;
    return enlsvg_is_between(glimpse->left, target, glimpse->right) ? ENLSVG_STOP_LOOKING
                                                                    : ENLSVG_GO_ON;
}

bool enlsvg_sweep(const enlsvg_end_view *view, uint32_t mask)
{
    const enlsvg_graph_search *search = view->search;
    const enlsvg_mesh_header *header = &search->space.mesh->header;
    const uint64_t straight = enlsvg_cost(view->target);
    enlsvg_sweeper sweeper;
    enlsvg_viewer *viewer = &sweeper.viewer;
    sweeper.view = view;
    viewer->space = search->space;
    viewer->cones = view->search->sweep.cones;
    viewer->eye = view->front->end.point;
    viewer->mark = view->mark;
    viewer->mask = mask;
    enlsvg_bound_by_slack(&viewer->bounds, view->target, straight,
                          search->bound != 0 ? search->bound - straight : ENLSVG_INFINITE);
    viewer->is_cut_short = false;
    viewer->steps_left = 0;
    viewer->triangles = enlsvg_watch_range(view->target_triangle, 1);
    viewer->vertices = enlsvg_watch_range(0, header->corner_count + header->junction_count);
    viewer->enter = enlsvg_sweep_enters;
    viewer->meet = enlsvg_sweep_meets;
    viewer->turn = NULL;
    return enlsvg_look_all_round(viewer, view->front->end.triangle);
}
