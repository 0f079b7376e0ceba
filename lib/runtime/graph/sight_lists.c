#include "lib/runtime/graph/sight_lists.h"

#include "lib/runtime/mesh/walk.h"

#if defined(__SSE2__) || defined(_M_X64)

/* The vertex of a slot or a bound. */
static inline __m128d enlsvg_load_point(const enlsvg_vec *vertices, size_t doubled)
{
    const uint8_t *bytes =
        (const uint8_t *)vertices + (doubled & ~(size_t)1) * (sizeof *vertices / 2);
    return _mm_cvtepi32_pd(_mm_loadl_epi64((const __m128i *)(const void *)bytes));
}

/* As below. Every product is under 2^47, so a double holds it exactly. */
static inline bool enlsvg_is_in_wedge(const enlsvg_vec *vertices, enlsvg_sight sight,
                                      enlsvg_vec eye)
{
    const __m128d corner = enlsvg_load_point(vertices, sight.slot);
    const __m128d ahead = _mm_sub_pd(corner, _mm_set_pd(eye.y, eye.x));
    const __m128d across = _mm_shuffle_pd(ahead, ahead, 1);
    const __m128d left =
        _mm_mul_pd(_mm_sub_pd(enlsvg_load_point(vertices, sight.left), corner), across);
    const __m128d right =
        _mm_mul_pd(_mm_sub_pd(enlsvg_load_point(vertices, sight.right), corner), across);
    const __m128d sides =
        _mm_sub_pd(_mm_shuffle_pd(left, right, 1), _mm_shuffle_pd(left, right, 2));
    const __m128i flips = _mm_slli_epi64(_mm_set_epi64x(sight.right, sight.left), 63);
    return _mm_movemask_pd(
               _mm_cmplt_pd(_mm_xor_pd(sides, _mm_castsi128_pd(flips)), _mm_setzero_pd())) == 0;
}

#else

static inline bool enlsvg_is_in_wedge(const enlsvg_vec *vertices, enlsvg_sight sight,
                                      enlsvg_vec eye)
{
    const enlsvg_vec corner = vertices[sight.slot >> 1];
    const enlsvg_vec back = enlsvg_minus(eye, corner);
    return (enlsvg_past_bound(vertices, corner, sight.left, back) |
            enlsvg_past_bound(vertices, corner, sight.right ^ 1, back)) >= 0;
}

#endif

static inline bool enlsvg_is_left_of(const enlsvg_end_view *view, uint32_t vertex, uint32_t other)
{
    return enlsvg_turn_between(view, vertex, other) > 0;
}

/* Notes, from `last` on, the corners in the triangle's list that the eye grazes. Returns the end of
 * the notes. */
static ENLSVG_NO_INLINE uint32_t *enlsvg_read_sights(const enlsvg_end_view *view, uint32_t triangle,
                                                     uint32_t *last)
{
    const enlsvg_graph_search *search = view->search;
    const enlsvg_vec *const vertices = view->vertices, eye = view->front->end.point;
    const uint32_t home = search->contents->sights.homes[triangle];
    const uint32_t bits = search->contents->sights.header.field_bits;
    const size_t stride = enlsvg_sight_bytes(bits);
    const uint8_t *bytes = search->contents->sights.sights + enlsvg_home_first(home) * stride;
    const uint32_t own_end = view->end;
    for (const uint8_t *end = bytes + enlsvg_home_count(home) * stride; bytes < end;
         bytes += stride) {
        const enlsvg_sight sight = enlsvg_sight_at(bytes, bits);
        *last = 2 * sight.slot + own_end;
        last += enlsvg_is_in_wedge(vertices, sight, eye);
    }
    return last;
}

/* Narrows a cone to the rays that cross the lid of a pocket inward. False if there are none. */
static bool enlsvg_narrow_to_lid(const enlsvg_end_view *view, const enlsvg_triangle *mouth,
                                 enlsvg_queued_cone *cone)
{
    const uint32_t lid_left = mouth->vertex[2], lid_right = mouth->vertex[1];
    if (enlsvg_is_left_of(view, cone->bound[0], lid_left))
        cone->bound[0] = lid_left;
    if (!enlsvg_is_left_of(view, cone->bound[0], lid_right) ||
        !enlsvg_is_left_of(view, cone->bound[0], cone->bound[1]))
        return false;
    if (enlsvg_is_left_of(view, lid_right, cone->bound[1]))
        cone->bound[1] = lid_right;
    return enlsvg_is_left_of(view, lid_left, lid_right);
}

/* The straight line between the ends, as cross(ray, point) == level. */
typedef struct enlsvg_sight_line {
    const enlsvg_triangle *triangles;
    const enlsvg_vec *vertices;
    enlsvg_vec ray;
    int64_t level;
} enlsvg_sight_line;

static inline uint32_t enlsvg_is_right_of_line(const enlsvg_sight_line *line, uint32_t vertex)
{
    return enlsvg_cross(line->ray, line->vertices[vertex]) > line->level;
}

/* The neighbour by which the line leaves an end's triangle, toward the other end. */
static inline uint32_t enlsvg_set_out(const enlsvg_sight_line *line, uint32_t index, uint32_t end)
{
    const enlsvg_triangle *triangle = &line->triangles[index];
    uint32_t rights = 0;
    ENLSVG_UNROLLED
    for (uint32_t corner = 3; corner-- > 0;)
        rights = 2 * rights + (enlsvg_is_right_of_line(line, triangle->vertex[corner]) ^ end);
    /* The constant gives the edge that runs from the left of the way to its right. */
    return triangle->neighbour[0x2064U >> 2 * rights & 3];
}

static inline uint32_t enlsvg_step_along(const enlsvg_sight_line *line, uint32_t neighbour,
                                         uint32_t end)
{
    const enlsvg_triangle *triangle = &line->triangles[enlsvg_neighbour_triangle(neighbour)];
    const uint32_t edge = enlsvg_neighbour_edge(neighbour);
    const uint32_t hand = enlsvg_is_right_of_line(line, triangle->vertex[edge]) ^ end;
    return triangle->neighbour[enlsvg_end_of_edge(edge, hand)];
}

/* To stop at a dead end only saves time: the line would meet a wall in it. */
static inline bool enlsvg_may_lead_to(const enlsvg_graph_search *search, uint32_t neighbour,
                                      uint32_t end)
{
    return enlsvg_leads_to(neighbour, search->focus.mark[end], UINT32_MAX);
}

/* The line passes a vertex that is exactly in its way on one side only, so it may miss a way that
 * grazes a corner. What follows finds that. Each step waits for the last, so it walks
 * from both ends at once, until they meet or either is stopped. */
static ENLSVG_INLINE bool enlsvg_sees_goal(const enlsvg_graph_search *search)
{
    const enlsvg_mesh *mesh = search->space.mesh;
    const enlsvg_site eye = search->fronts[ENLSVG_START].end,
                      goal = search->fronts[ENLSVG_GOAL].end;
    const enlsvg_vec ray = enlsvg_axis_of(search);
    const enlsvg_sight_line line = {mesh->triangles, mesh->vertices, ray,
                                    enlsvg_cross(ray, eye.point)};
    if (eye.triangle == goal.triangle)
        return true;
    uint32_t neighbour = enlsvg_set_out(&line, eye.triangle, ENLSVG_START), last = goal.triangle;
    uint32_t back = enlsvg_set_out(&line, last, ENLSVG_GOAL);
    while (enlsvg_may_lead_to(search, neighbour, ENLSVG_GOAL)) {
        if (enlsvg_neighbour_triangle(neighbour) == last)
            return true;
        if (!enlsvg_may_lead_to(search, back, ENLSVG_START))
            break;
        last = enlsvg_neighbour_triangle(back);
        if (enlsvg_neighbour_triangle(neighbour) == last)
            return true;
        back = enlsvg_step_along(&line, back, ENLSVG_GOAL);
        neighbour = enlsvg_step_along(&line, neighbour, ENLSVG_START);
    }
    return false;
}

/* Reaches the corners that a cone from the eye's pocket grazes, at its lid and in the core. */
static ENLSVG_INLINE void enlsvg_leave_pocket(const enlsvg_end_view *view,
                                              const enlsvg_triangle *mouth,
                                              const enlsvg_queued_cone *cone)
{
    uint32_t *seen = view->search->seen;
    for (uint32_t hand = 0; hand < 2; hand++) {
        *seen = 4 * cone->bound[hand] + 2 * hand + cone->end;
        seen += cone->bound[hand] == mouth->vertex[1 + hand];
    }
    const uint32_t *const last =
        enlsvg_read_sights(view, enlsvg_neighbour_triangle(cone->neighbour), seen);
    for (const uint32_t *next = seen; next < last; next++) {
        const uint32_t corner = *next >> 2;
        *seen = *next;
        seen += !((uint32_t)enlsvg_is_left_of(view, corner, cone->bound[0]) |
                  (uint32_t)enlsvg_is_left_of(view, cone->bound[1], corner));
    }
    enlsvg_reach_seen(view->search, seen, true);
}

/* Follows the queue out of the ends' pockets. Cones cross the core only on their way into the other
 * end's. */
static ENLSVG_INLINE enlsvg_visibility enlsvg_cross_core(enlsvg_end_view views[2],
                                                         const uint32_t homes[2],
                                                         enlsvg_queued_cone *tail,
                                                         enlsvg_exits *exits)
{
    enlsvg_graph_search *search = views[ENLSVG_GOAL].search;
    const enlsvg_triangle *triangles = search->space.mesh->triangles;
    const enlsvg_visibility sight = enlsvg_follow_cones(views, tail, exits);
    views[ENLSVG_START].target_triangle = search->fronts[ENLSVG_GOAL].end.triangle;
    views[ENLSVG_GOAL].target_triangle = search->fronts[ENLSVG_START].end.triangle;
    if (sight != ENLSVG_HIDDEN)
        return sight;
    tail = search->queue;
    for (const enlsvg_queued_cone *cone = exits->cones; cone < exits->end; cone++) {
        const enlsvg_end_view *view = &views[cone->end];
        const uint32_t home = homes[cone->end], other = homes[cone->end ^ 1];
        if (!enlsvg_is_core(home))
            enlsvg_leave_pocket(view, &triangles[enlsvg_home_mouth(home)], cone);
        *tail = *cone;
        if (!enlsvg_is_core(other) &&
            enlsvg_narrow_to_lid(view, &triangles[enlsvg_home_mouth(other)], tail))
            tail++;
    }
    return enlsvg_follow_cones(views, tail, NULL);
}

static enlsvg_visibility enlsvg_scan_by_sights(enlsvg_end_view views[2], const uint32_t homes[2],
                                               uint32_t first_end)
{
    enlsvg_graph_search *search = views[ENLSVG_GOAL].search;
    const enlsvg_triangle *triangles = search->space.mesh->triangles;
    const bool has_pocket = !enlsvg_is_core(homes[ENLSVG_START] & homes[ENLSVG_GOAL]);
    enlsvg_queued_cone *tail = search->queue;
    uint32_t *seen = search->seen;
    enlsvg_exits exits;
    exits.end = exits.cones;
    for (enlsvg_end_view *view = &views[first_end]; view <= &views[ENLSVG_GOAL]; view++) {
        const uint32_t home = homes[view->end], triangle = view->front->end.triangle;
        if (!enlsvg_is_core(home)) {
            view->target_triangle =
                enlsvg_neighbour_triangle(triangles[enlsvg_home_mouth(home)].neighbour[0]);
            tail = enlsvg_look_out(view, triangle, 0, tail);
            continue;
        }
        seen = enlsvg_read_sights(view, triangle, seen);
        if (has_pocket)
            exits.end = enlsvg_look_out(view, triangle, 0, exits.end);
    }
    enlsvg_reach_seen(search, seen, true);
    if (!has_pocket)
        return ENLSVG_HIDDEN;
    return enlsvg_cross_core(views, homes, tail, &exits);
}

enlsvg_visibility enlsvg_scan_to_wall(enlsvg_end_view views[2])
{
    enlsvg_graph_search *search = views[ENLSVG_GOAL].search;
    const enlsvg_space *space = &search->space;
    const uint32_t *all = search->contents->sights.homes;
    const uint32_t homes[2] = {all[search->fronts[ENLSVG_START].end.triangle],
                               all[search->fronts[ENLSVG_GOAL].end.triangle]};
    const bool has_pocket = !enlsvg_is_core(homes[ENLSVG_START] & homes[ENLSVG_GOAL]);
    enlsvg_queued_cone *tail = search->queue;
    enlsvg_exits exits;
    exits.end = exits.cones;
    if (homes[ENLSVG_START] == homes[ENLSVG_GOAL])
        return ENLSVG_UNTRIED;
    if (!has_pocket && enlsvg_is_in_sight(space, search->fronts[ENLSVG_START].end,
                                          search->fronts[ENLSVG_GOAL].end))
        return ENLSVG_SEEN;
    for (enlsvg_end_view *view = views; view <= &views[ENLSVG_GOAL]; view++) {
        const uint32_t home = homes[view->end];
        for (enlsvg_around around = enlsvg_first_around(space, view->front->end);
             around.triangle != ENLSVG_NONE; enlsvg_next_around(space, &around)) {
            const uint32_t on = enlsvg_edges_under(space, &around, view->front->end.point);
            if (around.vertex < space->mesh->header.corner_count ||
                (all[around.triangle] != home && !enlsvg_is_core(all[around.triangle] & home)) ||
                exits.end + 3 > exits.cones + ENLSVG_MOST_EXITS ||
                tail > search->queue + ENLSVG_QUEUE_CAPACITY / 2)
                return ENLSVG_UNTRIED;
            if (!enlsvg_is_core(home)) {
                view->target_triangle = enlsvg_neighbour_triangle(
                    space->mesh->triangles[enlsvg_home_mouth(home)].neighbour[0]);
                tail = enlsvg_look_out(view, around.triangle, on, tail);
                continue;
            }
            enlsvg_reach_seen(search, enlsvg_read_sights(view, around.triangle, search->seen),
                              true);

            /* A list leaves out a corner at which a wall goes straight on as a lid. */
            for (uint32_t index = 0; index < 3 && on != 0; index++)
                enlsvg_reach_vertex(view, space->mesh->triangles[around.triangle].vertex[index],
                                    around.triangle);
            if (!enlsvg_is_core(homes[view->end ^ 1]))
                exits.end = enlsvg_look_out(view, around.triangle, on, exits.end);
        }
    }
    return has_pocket ? enlsvg_cross_core(views, homes, tail, &exits) : ENLSVG_HIDDEN;
}

bool enlsvg_scan_by_list(enlsvg_end_view views[2], uint32_t end)
{
    enlsvg_end_view *view = &views[end];
    enlsvg_graph_search *search = view->search;
    const enlsvg_triangle *triangles = search->space.mesh->triangles;
    const uint32_t triangle = view->front->end.triangle;
    const uint32_t home = search->contents->sights.homes[triangle];
    enlsvg_exits exits;
    if (enlsvg_is_core(home)) {
        enlsvg_reach_seen(search, enlsvg_read_sights(view, triangle, search->seen), false);
        return true;
    }
    const enlsvg_triangle *mouth = &triangles[enlsvg_home_mouth(home)];
    exits.end = exits.cones;
    view->mark = enlsvg_mark_of(enlsvg_neighbour_triangle(mouth->neighbour[0]));
    view->target_triangle = enlsvg_neighbour_triangle(mouth->neighbour[0]);
    if (enlsvg_follow_cones(views, enlsvg_look_out(view, triangle, 0, search->queue), &exits) !=
        ENLSVG_HIDDEN)
        return false;
    for (const enlsvg_queued_cone *cone = exits.cones; cone < exits.end; cone++)
        enlsvg_leave_pocket(view, mouth, cone);
    return true;
}

enlsvg_visibility enlsvg_scan_plain_ends(enlsvg_end_view views[2], uint32_t first_end)
{
    const enlsvg_graph_search *search = views[ENLSVG_GOAL].search;
    const enlsvg_sights *sights = &search->contents->sights;
    const size_t stride = enlsvg_sight_bytes(sights->header.field_bits);
    uint32_t homes[2] = {0, 0};
    for (uint32_t end = ENLSVG_START; end <= ENLSVG_GOAL && sights->homes != NULL; end++) {
        const uint32_t home = homes[end] = sights->homes[search->fronts[end].end.triangle];
        const uint32_t list = home & (0 - (uint32_t)enlsvg_is_core(home));
        const uint8_t *first = sights->sights + enlsvg_home_first(list) * stride;
        enlsvg_prefetch(first);
        enlsvg_prefetch(first + enlsvg_home_count(list) * stride);
    }
    if (enlsvg_sees_goal(search))
        return ENLSVG_SEEN;
    return homes[ENLSVG_START] == homes[ENLSVG_GOAL]
               ? ENLSVG_UNTRIED
               : enlsvg_scan_by_sights(views, homes, first_end);
}
