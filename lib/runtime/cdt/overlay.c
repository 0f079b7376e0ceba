/* Lays and lifts segments. Pins and magnets come and go one at a time, and the routes that each
 * bears on are lifted before and laid again after. So no two routes ever cross. */
#include "lib/runtime/cdt/overlay.h"

/* A pin or a magnet. */
typedef struct enlsvg_pixel_use {
    enlsvg_vec point;
    bool is_magnet;
} enlsvg_pixel_use;

/* Each pass of enlsvg_lay_all_segments() takes this many times more vertices than the last. */
enum { ENLSVG_PASS_GROWTH = 8 };

void enlsvg_lay_out_overlay(enlsvg_overlay *overlay, enlsvg_arena *arena)
{
    enlsvg_lay_out_cdt(&overlay->cdt, arena);
    enlsvg_lay_out_segments(&overlay->segments, arena);
    enlsvg_lay_out_lids(&overlay->lids, arena);
    overlay->uses = ENLSVG_CUT(arena, overlay->cdt.vertex_capacity, enlsvg_uses);
    overlay->route = ENLSVG_CUT(arena, overlay->cdt.vertex_capacity, uint32_t);
}

void enlsvg_clear_overlay(enlsvg_overlay *overlay)
{
    enlsvg_clear_cdt(&overlay->cdt);
    enlsvg_clear_segments(&overlay->segments);
    enlsvg_clear_segments(&overlay->lids.segments);
    overlay->lids.loose_count = 0;
}

/* `sign` is 1, or UINT32_MAX to take the weight off. */
static enlsvg_cover_words enlsvg_weight_for(const enlsvg_cdt *cdt,
                                            const enlsvg_cdt_segment *segment, uint32_t sign)
{
    enlsvg_cover_words weight = {{0}};
    if (segment->channel != ENLSVG_CHANNEL_MASK) {
        weight.word[segment->channel == ENLSVG_CHANNEL_ZONE ? cdt->words - 1 : 0] =
            sign * segment->value;
        return weight;
    }
    for (uint32_t bits = segment->value, word = 1; bits != 0; bits >>= 2)
        weight.word[word++] = sign * ((bits & 1) | (bits & 2) << 15);
    return weight;
}

/* Adds a segment's weight along the listed route. */
static bool enlsvg_weigh_route(enlsvg_overlay *overlay, const enlsvg_cdt_segment *segment,
                               uint32_t sign)
{
    enlsvg_cdt *cdt = &overlay->cdt;
    const enlsvg_cover_words weight = enlsvg_weight_for(cdt, segment, sign);
    const uint32_t *route = overlay->route, last = overlay->route_count - 1;
    bool is_clear = true;
    enlsvg_stretch_bounds(&cdt->moved, cdt->points[route[0]]);
    enlsvg_stretch_bounds(&cdt->moved, cdt->points[route[last]]);
    for (uint32_t index = 0; index < last; index++)
        is_clear &= enlsvg_constrain_line(cdt, route[index], route[index + 1], &weight);
    return is_clear;
}

static void enlsvg_list_ends(enlsvg_overlay *overlay, enlsvg_edge edge)
{
    uint32_t triangle;
    overlay->route[0] = enlsvg_find_vertex(&overlay->cdt, edge.from, &triangle);
    overlay->route[1] = enlsvg_find_vertex(&overlay->cdt, edge.to, &triangle);
    overlay->route_count = 2;
}

/* True if an edge meets no pixel but its ends', as the near segments only join it at those. */
static bool enlsvg_runs_alone(const enlsvg_segments *segments, enlsvg_edge edge)
{
    enlsvg_edge others[2];
    if (segments->near_count > 2)
        return false;
    for (uint32_t index = 0; index < segments->near_count; index++) {
        const enlsvg_edge other = others[index] = segments->items[segments->near[index]].edge;
        const bool leads = enlsvg_same(other.to, edge.from);
        if ((!leads && !enlsvg_same(other.from, edge.to)) ||
            enlsvg_meets_pixel(edge, leads ? other.from : other.to))
            return false;
    }
    return segments->near_count < 2 || !enlsvg_edges_cross(others[0], others[1]);
}

static void enlsvg_weigh_segment(enlsvg_overlay *overlay, const enlsvg_cdt_segment *segment,
                                 uint32_t sign)
{
    if (enlsvg_is_upright(segment->edge) || enlsvg_runs_alone(&overlay->segments, segment->edge)) {
        enlsvg_list_ends(overlay, segment->edge);
    } else {
        enlsvg_list_pixels(overlay, segment->edge);
        enlsvg_pull_route_tight(overlay, segment->edge);
    }
    enlsvg_weigh_route(overlay, segment, sign);
}

/* Some of the near segments, by their places in that list. */
typedef struct enlsvg_near_span {
    uint32_t first, end;
} enlsvg_near_span;

/* Lifts or lays the stretches on which a pixel bears. Returns the least span that has them all. */
static enlsvg_near_span enlsvg_weigh_stretches(enlsvg_overlay *overlay, enlsvg_near_span span,
                                               enlsvg_vec point, uint32_t sign)
{
    const enlsvg_cdt_segment *const items = overlay->segments.items;
    const uint32_t *const near = overlay->segments.near;
    enlsvg_near_span weighed = {0, 0};
    for (uint32_t index = span.first; index < span.end; index++) {
        const enlsvg_cdt_segment *segment = &items[near[index]];
        const enlsvg_edge edge = segment->edge;
        if (enlsvg_is_upright(edge) || !enlsvg_meets_pixel(edge, point) ||
            enlsvg_same(edge.from, point) || enlsvg_same(edge.to, point))
            continue;
        enlsvg_list_pixels_about(overlay, edge, point);
        enlsvg_pull_route_tight(overlay, edge);
        enlsvg_weigh_route(overlay, segment, sign);
        weighed.first = weighed.end == 0 ? index : weighed.first;
        weighed.end = index + 1;
    }
    return weighed;
}

/* Lifts them, if the pixel's change matters. */
static enlsvg_near_span enlsvg_lift_stretches(enlsvg_overlay *overlay, enlsvg_vec point,
                                              bool matters)
{
    const enlsvg_near_span all = {0, matters ? overlay->segments.near_count : 0};
    return enlsvg_weigh_stretches(overlay, all, point, UINT32_MAX);
}

/* Counts one more use of a pixel. False if that takes a vertex, and there is no room. */
static bool enlsvg_use_pixel(enlsvg_overlay *overlay, enlsvg_pixel_use pixel)
{
    enlsvg_cdt *cdt = &overlay->cdt;
    uint32_t triangle = ENLSVG_NONE, vertex = enlsvg_find_vertex(cdt, pixel.point, &triangle);
    const bool is_new = vertex == ENLSVG_NONE;
    if (is_new && cdt->vertex_count == cdt->vertex_capacity)
        return false;
    const enlsvg_near_span lifted = enlsvg_lift_stretches(
        overlay, pixel.point, is_new || (pixel.is_magnet && overlay->uses[vertex].magnets == 0));
    if (is_new) {
        if (lifted.end > 0 || cdt->queue_count > 0) {
            enlsvg_make_delaunay(cdt);
            triangle = enlsvg_find_triangle(cdt, pixel.point);
        }
        vertex = enlsvg_insert_vertex(cdt, triangle, pixel.point);
        overlay->uses[vertex].pins = overlay->uses[vertex].magnets = 0;
    }
    overlay->uses[vertex].pins += !pixel.is_magnet;
    overlay->uses[vertex].magnets += pixel.is_magnet;
    enlsvg_weigh_stretches(overlay, lifted, pixel.point, 1);
    return true;
}

static void enlsvg_leave_pixel(enlsvg_overlay *overlay, enlsvg_pixel_use pixel)
{
    uint32_t triangle;
    const uint32_t vertex = enlsvg_find_vertex(&overlay->cdt, pixel.point, &triangle);
    enlsvg_uses *uses = &overlay->uses[vertex];
    const bool is_last = uses->pins + uses->magnets == 1;
    const enlsvg_near_span lifted = enlsvg_lift_stretches(
        overlay, pixel.point, is_last || (pixel.is_magnet && uses->magnets == 1));
    uses->pins -= !pixel.is_magnet;
    uses->magnets -= pixel.is_magnet;
    if (is_last)
        enlsvg_remove_vertex(&overlay->cdt, vertex);
    enlsvg_weigh_stretches(overlay, lifted, pixel.point, 1);
}

/* step * part / whole to the nearest, with a half rounded up. `part` is less than `whole`. */
static int32_t enlsvg_round_share(int32_t step, uint64_t part, uint64_t whole, bool *is_rounded)
{
    const uint64_t size = (uint64_t)enlsvg_magnitude(step);
    uint64_t share = 0, rest = 0;
    if (part >> 33 == 0) {
        share = size * part / whole;
        rest = size * part % whole;
    } else {
        for (uint32_t bit = 30; bit-- > 0;) {
            rest = 2 * rest + (size >> bit & 1) * part;
            for (share *= 2; rest >= whole; rest -= whole)
                share++;
        }
    }
    *is_rounded |= rest != 0;
    return step >= 0 ? (int32_t)share + (2 * rest >= whole) : -(int32_t)share - (2 * rest > whole);
}

/* A segment's hot pixels are its ends and then, if they cross it, those of the near segments. */
static bool enlsvg_hot_pixel_of(const enlsvg_segments *segments, enlsvg_edge edge, uint32_t index,
                                enlsvg_pixel_use *pixel)
{
    pixel->point = index == 1 ? edge.to : edge.from;
    pixel->is_magnet = false;
    if (index < 2)
        return true;
    const enlsvg_edge other = segments->items[segments->near[index - 2]].edge;
    if (!enlsvg_edges_cross(edge, other))
        return false;
    const uint64_t part = (uint64_t)enlsvg_magnitude(enlsvg_side(other.from, other.to, edge.from));
    const uint64_t rest = (uint64_t)enlsvg_magnitude(enlsvg_side(other.from, other.to, edge.to));
    const enlsvg_vec step = enlsvg_edge_step(edge);
    pixel->point.x += enlsvg_round_share(step.x, part, part + rest, &pixel->is_magnet);
    pixel->point.y += enlsvg_round_share(step.y, part, part + rest, &pixel->is_magnet);
    return true;
}

static void enlsvg_leave_pixels(enlsvg_overlay *overlay, enlsvg_edge edge, uint32_t count)
{
    enlsvg_pixel_use pixel;
    while (count-- > 0)
        if (enlsvg_hot_pixel_of(&overlay->segments, edge, count, &pixel))
            enlsvg_leave_pixel(overlay, pixel);
}

bool enlsvg_lay_segment(enlsvg_overlay *overlay, uint32_t number)
{
    enlsvg_segments *segments = &overlay->segments;
    enlsvg_cdt_segment *segment = &segments->items[number];
    enlsvg_pixel_use pixel;
    enlsvg_list_near(segments, segment->edge);
    for (uint32_t index = 0; index < 2 + segments->near_count; index++) {
        if (enlsvg_hot_pixel_of(segments, segment->edge, index, &pixel) &&
            !enlsvg_use_pixel(overlay, pixel)) {
            enlsvg_leave_pixels(overlay, segment->edge, index);
            return false;
        }
    }
    enlsvg_weigh_segment(overlay, segment, 1);
    segment->is_laid = true;
    return true;
}

void enlsvg_lift_segment(enlsvg_overlay *overlay, uint32_t number)
{
    enlsvg_cdt_segment *segment = &overlay->segments.items[number];
    segment->is_laid = false;
    enlsvg_list_near(&overlay->segments, segment->edge);
    enlsvg_weigh_segment(overlay, segment, UINT32_MAX);
    enlsvg_leave_pixels(overlay, segment->edge, 2 + overlay->segments.near_count);
}

bool enlsvg_insert_segment(enlsvg_overlay *overlay, const enlsvg_cdt_segment *segment)
{
    const uint32_t number = enlsvg_store_segment(&overlay->segments, segment);
    if (number == ENLSVG_NONE)
        return false;
    enlsvg_count_near_lids(&overlay->lids, &overlay->cdt, segment->edge, 1);
    if (enlsvg_lay_segment(overlay, number))
        return true;
    enlsvg_drop_segment(&overlay->segments, number);
    enlsvg_count_near_lids(&overlay->lids, &overlay->cdt, segment->edge, UINT32_MAX);
    return false;
}

void enlsvg_remove_segment(enlsvg_overlay *overlay, const enlsvg_cdt_segment *segment)
{
    const uint32_t number = enlsvg_find_segment(&overlay->segments, segment);
    enlsvg_lift_segment(overlay, number);
    enlsvg_drop_segment(&overlay->segments, number);
    enlsvg_count_near_lids(&overlay->lids, &overlay->cdt, segment->edge, UINT32_MAX);
}

/* Vertices that come in their order along the walls would take many more flips. */
static bool enlsvg_pin_all_starts(enlsvg_overlay *overlay)
{
    enlsvg_segments *segments = &overlay->segments;
    uint32_t widest = 1;
    while (widest < segments->end)
        widest *= ENLSVG_PASS_GROWTH;
    segments->near_count = 0;
    for (uint32_t stride = widest; stride > 0; stride /= ENLSVG_PASS_GROWTH) {
        for (uint32_t number = 0; number < segments->end; number += stride) {
            const enlsvg_pixel_use from = {segments->items[number].edge.from, false};
            const bool is_done = stride < widest && number % (stride * ENLSVG_PASS_GROWTH) == 0;
            if (!is_done && !enlsvg_use_pixel(overlay, from))
                return false;
        }
    }
    return true;
}

bool enlsvg_lay_all_segments(enlsvg_overlay *overlay)
{
    enlsvg_segments *segments = &overlay->segments;
    if (!enlsvg_pin_all_starts(overlay))
        return false;
    for (enlsvg_cdt_segment *segment = segments->items; segment < segments->items + segments->end;
         segment++) {
        enlsvg_list_ends(overlay, segment->edge);
        if (overlay->route[1] == ENLSVG_NONE) /* In a closed ring, each end is a start too. */
            return false;
        overlay->uses[overlay->route[1]].pins++;
        if (!enlsvg_weigh_route(overlay, segment, 1))
            return false;
        segment->is_laid = true;
    }
    return true;
}
