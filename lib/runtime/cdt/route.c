/* The route of one segment among the pins and magnets. */
#include "lib/runtime/cdt/overlay.h"
#include "lib/runtime/cdt/sort.h"

/* In units: how far to look first for the ends of a stretch, and how many times farther next. */
enum { ENLSVG_FIRST_WINDOW = 4 * ENLSVG_CELL, ENLSVG_WINDOW_GROWTH = 4 };

typedef struct enlsvg_course {
    const enlsvg_vec *points;
    enlsvg_vec step;
} enlsvg_course;

static bool enlsvg_is_met_first(const void *context, const void *one, const void *other)
{
    const enlsvg_course *course = (const enlsvg_course *)context;
    return enlsvg_dot(course->step, enlsvg_minus(course->points[*(const uint32_t *)one],
                                                 course->points[*(const uint32_t *)other])) < 0;
}

/* Floods the triangles along an edge within a window, from one that holds `start`. */
static void enlsvg_list_pixels_in(enlsvg_overlay *overlay, enlsvg_edge edge, enlsvg_bounds window,
                                  enlsvg_vec start)
{
    enlsvg_cdt *cdt = &overlay->cdt;
    const enlsvg_course course = {cdt->points, enlsvg_edge_step(edge)};
    const int64_t half_unit = enlsvg_taxicab(course.step) / 2;
    uint32_t count = 1;
    enlsvg_make_delaunay(cdt);
    const uint32_t first = enlsvg_find_vertex(cdt, start, &cdt->queue[0]);
    if (first != ENLSVG_NONE)
        cdt->queue[0] = cdt->triangle_at[first];
    cdt->flags[cdt->queue[0]] |= ENLSVG_VISITED;
    overlay->route_count = 0;
    for (uint32_t next = 0; next < count; next++) {
        const enlsvg_triangle *triangle = &cdt->triangles[cdt->queue[next]];
        enlsvg_vec at[3];
        uint32_t aside[3]; /* 1 on the right of the pixels, and 2 on their left. */
        for (uint32_t index = 0; index < 3; index++) {
            const uint32_t vertex = triangle->vertex[index];
            at[index] = cdt->points[vertex];
            const int64_t side = enlsvg_side(edge.from, edge.to, at[index]);
            aside[index] = (uint32_t)((side > half_unit) | (side < -half_unit) << 1);
            if (aside[index] == 0 && cdt->triangle_at[vertex] == cdt->queue[next] &&
                enlsvg_bounds_hold(window, at[index]) && enlsvg_meets_pixel(edge, at[index]))
                overlay->route[overlay->route_count++] = vertex;
        }
        for (uint32_t index = 0; index < 3; index++) {
            const uint32_t a = enlsvg_next(index), b = enlsvg_previous(index);
            const uint32_t other = enlsvg_neighbour_triangle(triangle->neighbour[index]);
            if ((aside[a] & aside[b]) == 0 && (cdt->flags[other] & ENLSVG_VISITED) == 0 &&
                enlsvg_bounds_touch(window, enlsvg_bounds_of(at[a], at[b]))) {
                cdt->flags[other] |= ENLSVG_VISITED;
                cdt->queue[count++] = other;
            }
        }
    }
    enlsvg_clear_flags(cdt, cdt->queue, count, ENLSVG_VISITED);
    enlsvg_heapsort(overlay->route, overlay->route_count, sizeof(uint32_t), enlsvg_is_met_first,
                    &course);
}

void enlsvg_list_pixels(enlsvg_overlay *overlay, enlsvg_edge edge)
{
    enlsvg_list_pixels_in(overlay, edge, enlsvg_bounds_of(edge.from, edge.to), edge.from);
}

/* Negative for a pin on the edge's left, and positive for one on its right. 0 where the route must
 * go through the vertex. */
static int64_t enlsvg_side_of_pin(const enlsvg_overlay *overlay, enlsvg_edge edge, uint32_t vertex)
{
    return overlay->uses[vertex].magnets != 0
               ? 0
               : enlsvg_side(edge.from, edge.to, overlay->cdt.points[vertex]);
}

/* The corner of a window that reaches so far from `point` toward one end of an edge. */
static enlsvg_vec enlsvg_window_corner(enlsvg_vec point, enlsvg_vec end, int32_t reach)
{
    return enlsvg_nearest_within(enlsvg_widened(enlsvg_bounds_of(point, point), reach), end);
}

/* The stretch runs between the nearest vertices each way that the route must go through. */
void enlsvg_list_pixels_about(enlsvg_overlay *overlay, enlsvg_edge edge, enlsvg_vec point)
{
    uint32_t *route = overlay->route, first = ENLSVG_NONE, last = ENLSVG_NONE;
    for (int32_t back = ENLSVG_FIRST_WINDOW, ahead = back;
         first == ENLSVG_NONE || last == ENLSVG_NONE;) {
        enlsvg_list_pixels_in(overlay, edge,
                              enlsvg_bounds_of(enlsvg_window_corner(point, edge.from, back),
                                               enlsvg_window_corner(point, edge.to, ahead)),
                              point);
        first = last = ENLSVG_NONE;
        for (uint32_t index = 0; index < overlay->route_count && last == ENLSVG_NONE; index++) {
            const int64_t past = enlsvg_dot(enlsvg_edge_step(edge),
                                            enlsvg_minus(overlay->cdt.points[route[index]], point));
            if (past != 0 && enlsvg_side_of_pin(overlay, edge, route[index]) == 0)
                *(past < 0 ? &first : &last) = index;
        }
        back =
            first != ENLSVG_NONE ? back : enlsvg_least(back, ENLSVG_FRAME) * ENLSVG_WINDOW_GROWTH;
        ahead =
            last != ENLSVG_NONE ? ahead : enlsvg_least(ahead, ENLSVG_FRAME) * ENLSVG_WINDOW_GROWTH;
    }
    overlay->route_count = last - first + 1;
    memmove(route, route + first, overlay->route_count * sizeof *route);
}

/* The funnel algorithm: the place in the list of the route's next vertex after `apex`. */
static uint32_t enlsvg_next_on_route(const enlsvg_overlay *overlay, enlsvg_edge edge, uint32_t apex)
{
    const enlsvg_vec *points = overlay->cdt.points;
    const uint32_t *route = overlay->route;
    const enlsvg_vec from = points[route[apex]];
    uint32_t left = apex, right = apex; /* The pins that narrow the way most, if any. */
    for (uint32_t index = apex + 1;; index++) {
        const int64_t side = enlsvg_side_of_pin(overlay, edge, route[index]);
        const int64_t past_left = enlsvg_side(from, points[route[left]], points[route[index]]);
        const int64_t past_right = enlsvg_side(from, points[route[right]], points[route[index]]);
        if (side <= 0 && right != apex && past_right >= 0)
            return right;
        if (side >= 0 && left != apex && past_left <= 0)
            return left;
        if (side == 0)
            return index;
        if (side < 0 && (left == apex || past_left > 0))
            left = index;
        if (side > 0 && (right == apex || past_right < 0))
            right = index;
    }
}

void enlsvg_pull_route_tight(enlsvg_overlay *overlay, enlsvg_edge edge)
{
    uint32_t kept = 1;
    for (uint32_t apex = 0; apex + 1 < overlay->route_count;) {
        apex = enlsvg_next_on_route(overlay, edge, apex);
        overlay->route[kept++] = overlay->route[apex];
    }
    overlay->route_count = kept;
}
