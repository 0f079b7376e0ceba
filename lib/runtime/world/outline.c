#include "lib/runtime/world/outline.h"

typedef enum enlsvg_pen_mode {
    ENLSVG_PEN_ADDS,
    ENLSVG_PEN_REMOVES,
    ENLSVG_PEN_MEASURES
} enlsvg_pen_mode;

typedef struct enlsvg_pen {
    enlsvg_overlay *overlay;
    enlsvg_pen_mode mode;
    enlsvg_cdt_segment held; /* The next line may go straight on from this one. */
    uint32_t drawn, limit;
    uint64_t met; /* Segments near those that were measured. */
} enlsvg_pen;

bool enlsvg_is_upright_ring(enlsvg_grid_ring ring)
{
    bool is_upright = true;
    for (uint32_t from = ring.count - 1, to = 0; to < ring.count; from = to++)
        is_upright &= enlsvg_is_upright(enlsvg_edge_of(ring.points[from], ring.points[to]));
    return is_upright;
}

enlsvg_bounds enlsvg_ring_bounds(enlsvg_grid_ring ring)
{
    enlsvg_bounds bounds = enlsvg_no_bounds();
    for (uint32_t index = 0; index < ring.count; index++)
        enlsvg_stretch_bounds(&bounds, ring.points[index]);
    return enlsvg_widened(bounds, 1 + (ring.body != NULL ? ring.body->corners[0].y : 0));
}

/* In an upright inner corner, the loop through the centre covers nothing that the two sides do not.
 * That holds if both are as long as the body is wide, so that no two such loops overlap. */
static bool enlsvg_can_mitre(const enlsvg_body *body, enlsvg_vec in, enlsvg_vec out)
{
    const int64_t width = 2 * (int64_t)body->corners[0].y;
    return (in.x == 0 || in.y == 0) && enlsvg_dot(in, out) == 0 && enlsvg_cross(in, out) > 0 &&
           enlsvg_taxicab(in) >= width && enlsvg_taxicab(out) >= width;
}

/* A spike that rounding has turned inside out still needs the arc at its tip. */
uint32_t enlsvg_joint_between(const enlsvg_body *body, enlsvg_vec in, enlsvg_vec out)
{
    if (enlsvg_can_mitre(body, in, out))
        return enlsvg_rightmost_corner(body, in) + ENLSVG_JOINT_MITRE;
    const int64_t slack =
        enlsvg_dot(in, out) < 0 ? 2 * (enlsvg_taxicab(in) + enlsvg_taxicab(out)) : 0;
    return enlsvg_rightmost_corner(body, in) +
           (enlsvg_cross(in, out) <= slack ? (uint32_t)ENLSVG_JOINT_ARC : 0);
}

static void enlsvg_end_line(enlsvg_pen *pen)
{
    if (pen->drawn == pen->limit || enlsvg_same(pen->held.edge.from, pen->held.edge.to))
        return;
    if (pen->mode == ENLSVG_PEN_REMOVES) {
        enlsvg_remove_segment(pen->overlay, &pen->held);
    } else if (pen->mode == ENLSVG_PEN_MEASURES) {
        enlsvg_list_near(&pen->overlay->segments, pen->held.edge);
        pen->met += pen->overlay->segments.near_count;
    } else if (!enlsvg_insert_segment(pen->overlay, &pen->held)) {
        pen->limit = pen->drawn;
        return;
    }
    pen->drawn++;
}

static void enlsvg_line_to(enlsvg_pen *pen, enlsvg_vec point)
{
    enlsvg_edge *held = &pen->held.edge;
    const enlsvg_vec in = enlsvg_edge_step(*held), out = enlsvg_minus(point, held->to);
    if (enlsvg_cross(in, out) != 0 || enlsvg_dot(in, out) < 0) {
        enlsvg_end_line(pen);
        held->from = held->to;
    }
    held->to = point;
}

static enlsvg_vec enlsvg_moved_by(const enlsvg_body *body, uint32_t corner, enlsvg_vec point)
{
    return enlsvg_vec_of(point.x + body->corners[corner].x, point.y + body->corners[corner].y);
}

static void enlsvg_move_pen(enlsvg_pen *pen, enlsvg_vec point)
{
    if (!enlsvg_same(pen->held.edge.to, point))
        pen->held.edge = enlsvg_edge_of(point, point);
}

static void enlsvg_draw_grown_side(enlsvg_pen *pen, const enlsvg_body *body, enlsvg_edge side,
                                   uint32_t joint)
{
    const uint32_t last = enlsvg_rightmost_corner(body, enlsvg_edge_step(side));
    uint32_t corner = joint % ENLSVG_JOINT_ARC;
    enlsvg_move_pen(pen, enlsvg_moved_by(body, corner, side.from));
    if (joint >= ENLSVG_JOINT_MITRE) {
        const enlsvg_vec before = pen->held.edge.to, after = enlsvg_moved_by(body, last, side.from);
        enlsvg_line_to(pen, side.from.x == side.to.x ? enlsvg_vec_of(after.x, before.y)
                                                     : enlsvg_vec_of(before.x, after.y));
        corner = last;
    }
    while (corner != last) {
        corner = joint >= ENLSVG_JOINT_ARC ? (corner + 1) % body->count : last;
        if (joint < ENLSVG_JOINT_ARC)
            enlsvg_line_to(pen, side.from);
        enlsvg_line_to(pen, enlsvg_moved_by(body, corner, side.from));
    }
    enlsvg_line_to(pen, enlsvg_moved_by(body, last, side.to));
}

static void enlsvg_draw_ring(enlsvg_pen *pen, enlsvg_grid_ring ring)
{
    const enlsvg_body *body = ring.body;
    enlsvg_vec from = ring.points[ring.count - 1];
    if (ring.count == 1) {
        enlsvg_move_pen(pen, enlsvg_moved_by(body, body->count - 1, from));
        for (uint32_t corner = 0; corner < body->count; corner++)
            enlsvg_line_to(pen, enlsvg_moved_by(body, corner, from));
        return;
    }
    enlsvg_vec in = enlsvg_minus(from, ring.points[ring.count - 2]);
    enlsvg_move_pen(pen, from);
    for (uint32_t index = 0; index < ring.count; from = ring.points[index++]) {
        const enlsvg_edge side = {from, ring.points[index]};
        const enlsvg_vec out = enlsvg_edge_step(side);
        if (body != NULL)
            enlsvg_draw_grown_side(pen, body, side, enlsvg_joint_between(body, in, out));
        else
            enlsvg_line_to(pen, side.to);
        in = out;
    }
}

/* Goes through the outline's segments, up to `limit` of them. */
static enlsvg_pen enlsvg_draw_outline(enlsvg_overlay *overlay, const enlsvg_set_outline *outline,
                                      enlsvg_pen_mode mode, uint32_t limit)
{
    const enlsvg_edge nowhere = {{0, 0}, {0, 0}};
    enlsvg_pen pen = {overlay, mode,  enlsvg_segment_of(nowhere, outline->channel, outline->value),
                      0,       limit, 0};
    if (outline->ring.count > 0)
        enlsvg_draw_ring(&pen, outline->ring);
    else
        enlsvg_draw_grown_side(&pen, outline->ring.body, outline->side, outline->joint);
    enlsvg_end_line(&pen);
    return pen;
}

bool enlsvg_add_outline(enlsvg_overlay *overlay, const enlsvg_set_outline *outline)
{
    const uint32_t limit = enlsvg_draw_outline(overlay, outline, ENLSVG_PEN_ADDS, UINT32_MAX).limit;
    if (limit != UINT32_MAX)
        enlsvg_draw_outline(overlay, outline, ENLSVG_PEN_REMOVES, limit);
    return limit == UINT32_MAX;
}

void enlsvg_remove_outline(enlsvg_overlay *overlay, const enlsvg_set_outline *outline)
{
    enlsvg_draw_outline(overlay, outline, ENLSVG_PEN_REMOVES, UINT32_MAX);
}

uint64_t enlsvg_measure_outline(enlsvg_overlay *overlay, const enlsvg_set_outline *outline)
{
    const enlsvg_pen pen = enlsvg_draw_outline(overlay, outline, ENLSVG_PEN_MEASURES, UINT32_MAX);
    return pen.met + (uint64_t)pen.drawn * (4 + pen.drawn / 2);
}
