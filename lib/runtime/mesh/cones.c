/* Cones are followed depth first, in fixed memory. A vertex exactly behind another is left to that
 * one, whose view starts with the way straight on. */
#include "lib/runtime/mesh/cones.h"

#include "lib/runtime/mesh/around.h"

static inline bool enlsvg_stops_at_vertex(enlsvg_viewer *viewer, uint32_t vertex, uint32_t triangle)
{
    return enlsvg_is_watched(&viewer->vertices, vertex) && viewer->meet(viewer, vertex, triangle);
}

static inline bool enlsvg_stops_about_eye(enlsvg_viewer *viewer, uint32_t triangle)
{
    if (!enlsvg_is_watched(&viewer->triangles, triangle))
        return false;
    const enlsvg_glimpse whole = {triangle, ENLSVG_NO_EDGE, {0, 0}, {0, 0}};
    return viewer->enter(viewer, &whole) == ENLSVG_STOP_LOOKING;
}

/* No cone slides past a vertex straight ahead if its wall is on the cone's side, so this turns
 * round it each way to find the side that is free. */
static void enlsvg_turn_ahead(enlsvg_viewer *viewer, uint32_t vertex, uint32_t first)
{
    const enlsvg_space *space = &viewer->space;
    const enlsvg_vec heading = enlsvg_minus(space->mesh->vertices[vertex], viewer->eye);
    for (uint32_t hand = 0; hand < 2; hand++) {
        for (uint32_t at = first;;) {
            const enlsvg_triangle *triangle = &space->mesh->triangles[at];
            const uint32_t index = enlsvg_index_of(triangle, vertex);
            const uint32_t neighbour = triangle->neighbour[enlsvg_end_of_edge(index, hand)];
            const enlsvg_ray_pair rays = enlsvg_rays_at(space->mesh, at, index);
            if (enlsvg_is_between(rays.first, heading, rays.last)) {
                viewer->turn(viewer, vertex, hand, at);
                return;
            }
            at = enlsvg_neighbour_triangle(neighbour);
            if (!enlsvg_is_passable(space, neighbour) || at == first)
                break;
        }
    }
}

static inline bool enlsvg_may_cross(const enlsvg_viewer *viewer, uint32_t neighbour)
{
    return enlsvg_leads_to(neighbour, viewer->mark, viewer->mask);
}

/* Whether a cone is worth following across its edge. */
static inline bool enlsvg_goes_on(enlsvg_viewer *viewer, const enlsvg_cone *cone)
{
    const bool leads_on = enlsvg_may_cross(viewer, cone->neighbour);
    const uint32_t outside = cone->side[0].outside & cone->side[1].outside;
    viewer->is_cut_short |= leads_on & (outside != 0);
    return leads_on & (outside == 0);
}

static ENLSVG_INLINE void enlsvg_aim_side(const enlsvg_viewer *viewer, const enlsvg_vec *vertices,
                                          uint32_t vertex, enlsvg_cone_side *side)
{
    side->ray = enlsvg_minus(vertices[vertex], viewer->eye);
    side->vertex = vertex;
    side->outside = enlsvg_outside(&viewer->bounds, side->ray);
}

/* Takes a cone on whole, past an apex that is on that hand of it or, if `is_grazed`, on its ray. */
static ENLSVG_INLINE void enlsvg_pass_apex(enlsvg_viewer *viewer, const enlsvg_triangle *triangle,
                                           enlsvg_cone *cone, uint32_t hand,
                                           const enlsvg_cone_side *apex, bool is_grazed)
{
    const uint32_t at = enlsvg_neighbour_triangle(cone->neighbour);
    const uint32_t edge = enlsvg_neighbour_edge(cone->neighbour),
                   index = enlsvg_end_of_edge(edge, hand);
    const uint32_t vertex = cone->side[hand].vertex, outside = cone->side[hand].outside;
    cone->neighbour = triangle->neighbour[index];
    cone->side[hand].outside = apex->outside;
    if (viewer->turn == NULL)
        return;
    if (vertex != triangle->vertex[index]) {
        if (is_grazed && vertex == ENLSVG_NONE)
            enlsvg_turn_ahead(viewer, apex->vertex, at);
    } else if (is_grazed &&
               !enlsvg_is_passable(&viewer->space, triangle->neighbour[3 - edge - index])) {
        /* No path turns where the wall goes straight on, so the side moves up to its end. */
        cone->side[hand].vertex = apex->vertex;
    } else if (outside == 0) {
        viewer->turn(viewer, vertex, hand, at);
    } else {
        viewer->is_cut_short = true;
    }
}

/* The cones that wait are in a ring, which forgets the oldest when it is full. They are the
 * rightmost, so the whole cone is then followed again from the last ray that was finished. */
ENLSVG_NO_INLINE bool enlsvg_follow_cone(enlsvg_viewer *viewer, enlsvg_cone *whole)
{
    enlsvg_cone *const ring = viewer->cones;
    const enlsvg_triangle *const triangles = viewer->space.mesh->triangles;
    const enlsvg_vec *const vertices = viewer->space.mesh->vertices;
    enlsvg_cone cone = *whole;
    for (uint32_t top = 0, depth = 0;;) {
        bool goes_on = enlsvg_goes_on(viewer, &cone);
        while (!goes_on ||
               enlsvg_is_blocked(&viewer->space, enlsvg_neighbour_triangle(cone.neighbour))) {
            const enlsvg_cone *next = whole;
            if (top == 0)
                return false;
            if (depth > 0) {
                next = &ring[--top % ENLSVG_CONE_CAPACITY];
                depth--;
            } else {
                whole->side[0].ray = cone.side[1].ray;
                whole->side[0].vertex = cone.side[1].vertex;
                top = 0;
            }
            cone = *next;
            goes_on = true;
        }
        const uint32_t at = enlsvg_neighbour_triangle(cone.neighbour),
                       edge = enlsvg_neighbour_edge(cone.neighbour);
        const enlsvg_triangle *triangle = &triangles[at];

        /* Which way the cone goes on is known only after the apex has been loaded. */
        enlsvg_prefetch(
            &triangles[enlsvg_neighbour_triangle(triangle->neighbour[enlsvg_next(edge)])]);
        enlsvg_prefetch(
            &triangles[enlsvg_neighbour_triangle(triangle->neighbour[enlsvg_previous(edge)])]);
        viewer->steps_left--;
        if (enlsvg_is_watched(&viewer->triangles, at)) {
            const enlsvg_glimpse glimpse = {at, edge, cone.side[0].ray, cone.side[1].ray};
            const enlsvg_reply reply = viewer->enter(viewer, &glimpse);
            if (reply == ENLSVG_STOP_LOOKING)
                return true;
            if (reply == ENLSVG_DROP_CONE) {
                cone.neighbour = 0;
                continue;
            }
        }
        enlsvg_cone_side apex;
        enlsvg_aim_side(viewer, vertices, triangle->vertex[edge], &apex);
        const int64_t left_part = enlsvg_cross(cone.side[0].ray, apex.ray);
        const int64_t right_part = enlsvg_cross(apex.ray, cone.side[1].ray);
        if (left_part > 0 && right_part > 0) {
            if (enlsvg_stops_at_vertex(viewer, apex.vertex, at))
                return true;
            enlsvg_cone *later = &ring[top % ENLSVG_CONE_CAPACITY];
            later->side[0] = apex;
            later->side[1] = cone.side[1];
            later->neighbour = triangle->neighbour[enlsvg_previous(edge)];
            const bool is_kept = enlsvg_goes_on(viewer, later);
            top += is_kept;
            depth += is_kept & (depth < ENLSVG_CONE_CAPACITY - 1);
            cone.neighbour = triangle->neighbour[enlsvg_next(edge)];
            cone.side[1] = apex;
            continue;
        }
        if ((left_part | right_part) >= 0 && enlsvg_stops_at_vertex(viewer, apex.vertex, at))
            return true;
        if (left_part <= 0)
            enlsvg_pass_apex(viewer, triangle, &cone, 0, &apex, left_part == 0);
        else
            enlsvg_pass_apex(viewer, triangle, &cone, 1, &apex, right_part == 0);
    }
}

/* The cone that leaves a triangle about the eye by one edge. */
static inline void enlsvg_cone_out_of(const enlsvg_viewer *viewer, const enlsvg_triangle *triangle,
                                      uint32_t edge, enlsvg_cone *cone)
{
    const enlsvg_vec *vertices = viewer->space.mesh->vertices;
    cone->neighbour = triangle->neighbour[edge];
    enlsvg_aim_side(viewer, vertices, triangle->vertex[enlsvg_next(edge)], &cone->side[0]);
    enlsvg_aim_side(viewer, vertices, triangle->vertex[enlsvg_previous(edge)], &cone->side[1]);
}

bool enlsvg_look_all_round(enlsvg_viewer *viewer, uint32_t triangle)
{
    const enlsvg_space *space = &viewer->space;
    const enlsvg_site eye = {viewer->eye, triangle};
    for (enlsvg_around around = enlsvg_first_around(space, eye); around.triangle != ENLSVG_NONE;
         enlsvg_next_around(space, &around)) {
        if (enlsvg_stops_about_eye(viewer, around.triangle))
            return true;
        const enlsvg_triangle *own = &space->mesh->triangles[around.triangle];
        const uint32_t on = enlsvg_edges_under(space, &around, viewer->eye);
        for (uint32_t edge = 0; edge < 3; edge++) {
            const uint32_t vertex = own->vertex[enlsvg_next(edge)];
            if (vertex != around.vertex && enlsvg_stops_at_vertex(viewer, vertex, around.triangle))
                return true;
            if ((on >> edge & 1) != 0 || !enlsvg_may_cross(viewer, own->neighbour[edge]))
                continue;
            enlsvg_cone cone;
            enlsvg_cone_out_of(viewer, own, edge, &cone);
            if (enlsvg_follow_cone(viewer, &cone))
                return true;
        }
    }
    return false;
}

bool enlsvg_look_round_corner(enlsvg_viewer *viewer, uint32_t vertex, uint32_t triangle,
                              enlsvg_vec heading, uint32_t hand)
{
    const enlsvg_space *space = &viewer->space;
    const enlsvg_vec bound = enlsvg_taut_bound(heading, hand);
    for (bool is_first = true;; is_first = false) {
        const enlsvg_triangle *own = &space->mesh->triangles[triangle];
        const uint32_t index = enlsvg_index_of(own, vertex);
        const uint32_t neighbour = own->neighbour[enlsvg_end_of_edge(index, hand)];
        enlsvg_cone cone;
        enlsvg_cone_out_of(viewer, own, index, &cone);
        if (enlsvg_stops_about_eye(viewer, triangle) ||
            enlsvg_stops_at_vertex(viewer, cone.side[0].vertex, triangle) ||
            enlsvg_stops_at_vertex(viewer, cone.side[1].vertex, triangle))
            return true;
        enlsvg_cone_side *near = &cone.side[hand ^ 1];
        const int64_t turn = enlsvg_cross(bound, cone.side[hand].ray);
        if (is_first) {
            if (turn == 0 || enlsvg_cross(heading, near->ray) == 0)
                enlsvg_turn_ahead(viewer, cone.side[hand ^ (turn != 0)].vertex, triangle);
            near->ray = heading;
            near->vertex = ENLSVG_NONE;
        }
        if ((turn != 0 || !is_first) && enlsvg_may_cross(viewer, cone.neighbour) &&
            enlsvg_follow_cone(viewer, &cone))
            return true;
        if ((turn <= 0 && !is_first) || !enlsvg_may_cross(viewer, neighbour) ||
            !enlsvg_is_passable(space, neighbour))
            return false;
        triangle = enlsvg_neighbour_triangle(neighbour);
    }
}
