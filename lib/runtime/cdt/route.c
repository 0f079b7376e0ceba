/* The route of one segment among the pins and magnets. */
#include "lib/runtime/cdt/overlay.h"
#include "lib/runtime/cdt/sort.h"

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

/* Negative for a pin on the edge's left, and positive for one on its right. 0 where the route must
 * go through the vertex. */
static int64_t enlsvg_side_of_pin(const enlsvg_overlay *overlay, enlsvg_edge edge, uint32_t vertex)
{
    return overlay->uses[vertex].magnets != 0
               ? 0
               : enlsvg_side(edge.from, edge.to, overlay->cdt.points[vertex]);
}

/* Floods the triangles along an edge, from one that holds `start`. For a stretch, the window closes
 * in on each vertex that the route must go through. */
static void enlsvg_list_pixels_from(enlsvg_overlay *overlay, enlsvg_edge edge, enlsvg_vec start,
                                    bool is_stretch)
{
    enlsvg_cdt *cdt = &overlay->cdt;
    const enlsvg_course course = {cdt->points, enlsvg_edge_step(edge)};
    const int64_t half_unit = enlsvg_taxicab(course.step) / 2;
    enlsvg_edge stretch = edge;
    enlsvg_bounds window = enlsvg_bounds_of(edge.from, edge.to);
    uint32_t count = 1, found = 0;
    enlsvg_make_delaunay(cdt);
    const uint32_t first = enlsvg_find_vertex(cdt, start, &cdt->queue[0]);
    if (first != ENLSVG_NONE)
        cdt->queue[0] = cdt->triangle_at[first];
    cdt->flags[cdt->queue[0]] |= ENLSVG_VISITED;
    for (uint32_t next = 0; next < count; next++) {
        const enlsvg_triangle *triangle = &cdt->triangles[cdt->queue[next]];
        enlsvg_vec at[3];
        uint32_t aside[3]; /* 1 on the right of the pixels, and 2 on their left. */
        for (uint32_t index = 0; index < 3; index++) {
            const uint32_t vertex = triangle->vertex[index];
            at[index] = cdt->points[vertex];
            const int64_t side = enlsvg_side(edge.from, edge.to, at[index]);
            aside[index] = (uint32_t)((side > half_unit) | (side < -half_unit) << 1);
            if (aside[index] != 0 || !enlsvg_bounds_hold(window, at[index]) ||
                !enlsvg_meets_pixel(edge, at[index]))
                continue;
            if (cdt->triangle_at[vertex] == cdt->queue[next])
                overlay->route[found++] = vertex;
            if (is_stretch && vertex != first && enlsvg_side_of_pin(overlay, edge, vertex) == 0) {
                const bool is_behind = enlsvg_dot(course.step, enlsvg_minus(at[index], start)) < 0;
                *(is_behind ? &stretch.from : &stretch.to) = at[index];
                window = enlsvg_bounds_of(stretch.from, stretch.to);
            }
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
    overlay->route_count = 0;
    for (uint32_t index = 0; index < found; index++)
        if (enlsvg_bounds_hold(window, cdt->points[overlay->route[index]]))
            overlay->route[overlay->route_count++] = overlay->route[index];
    enlsvg_heapsort(overlay->route, overlay->route_count, sizeof(uint32_t), enlsvg_is_met_first,
                    &course);
}

void enlsvg_list_pixels(enlsvg_overlay *overlay, enlsvg_edge edge)
{
    enlsvg_list_pixels_from(overlay, edge, edge.from, false);
}

/* The stretch runs between the nearest vertices each way that the route must go through. */
void enlsvg_list_pixels_about(enlsvg_overlay *overlay, enlsvg_edge edge, enlsvg_vec point)
{
    enlsvg_list_pixels_from(overlay, edge, point, true);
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
