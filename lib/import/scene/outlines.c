#include "lib/import/scene/outlines.h"

#include "lib/import/geometry/frame.h"
#include "lib/import/scene/shape_list.h"

#include <stdlib.h>

enum { MIN_ELLIPSE_SIDES = 16, MAX_ELLIPSE_SIDES = 256 };

/* How far an ellipse's polygon may stand off it. */
#define ELLIPSE_TOLERANCE_PIXELS 0.25

static bool is_whole_number(double value)
{
    return fabs(value - round(value)) <= SHAPE_MARGIN;
}

static enlsvg_point whole_step(enlsvg_point from, enlsvg_point to)
{
    return (enlsvg_point){round(to.x) - round(from.x), round(to.y) - round(from.y)};
}

/* Its edges follow the borders of tiles, and none turns back on the last, which is a fence. */
static bool is_whole_polygon(const enlsvg_point *points, size_t count)
{
    enlsvg_point before = {0, 0};
    for (size_t i = 0; i < 2 * count; i++) {
        const enlsvg_point at = points[i % count], step = whole_step(at, points[(i + 1) % count]);
        if (!is_whole_number(at.x) || !is_whole_number(at.y) || (step.x != 0 && step.y != 0) ||
            step.x * before.x + step.y * before.y < 0)
            return false;
        before = step.x != 0 || step.y != 0 ? step : before;
    }
    return before.x != 0 || before.y != 0;
}

bool outlines_are_whole(const primitive_list *list)
{
    for (const primitive *next = list->items; next && next < list->items + list->count; next++)
        if (next->kind != PRIMITIVE_POLYGON ||
            !is_whole_polygon(list->points + next->first_point, next->point_count))
            return false;
    return true;
}

/* An area that only touches the map covers none of it, but a line on its edge is on it. */
static bool meets_map(const importer *in, bounding_box bounds, primitive_kind kind)
{
    const bounding_box map = bounds_of_map(in);
    const double margin = kind == PRIMITIVE_LINE ? -SHAPE_MARGIN : SHAPE_MARGIN;
    return bounds.high.x > map.low.x + margin && bounds.low.x < map.high.x - margin &&
           bounds.high.y > map.low.y + margin && bounds.low.y < map.high.y - margin;
}

static bool check_reach(importer *in, bounding_box bounds)
{
    const enlsvg_point corner = bounds_of_map(in).low;
    const double reach = fmax(fmax(corner.x - bounds.low.x, bounds.high.x - corner.x),
                              fmax(corner.y - bounds.low.y, bounds.high.y - corner.y));
    return reach <= ENLSVG_MAX_SHAPE_REACH ||
           import_fail_file(
               in,
               "the shape from (%g, %g) to (%g, %g), in tiles, reaches past the limit of "
               "%d from the map's corner",
               bounds.low.x, bounds.low.y, bounds.high.x, bounds.high.y, ENLSVG_MAX_SHAPE_REACH);
}

static bool draw_exactly(shape_brush *brush, primitive_kind kind, const enlsvg_point *points,
                         size_t count)
{
    importer *in = brush->in;
    const bool is_line = kind == PRIMITIVE_LINE;
    const bool is_ground = brush->cost > 0 && isfinite(brush->cost);
    if (is_line && is_ground)
        return true;
    /* Tiles lie under all areas, so what is to lie on top of one must be an area too. */
    const bool needs_area = brush->cost > 0 && in->map->shapes.cost_count > 0;
    if (!is_line && in->tiles && !needs_area &&
        (brush->only_looks || is_whole_polygon(points, count)))
        return raster_polygon(brush, points, count);

    bounding_box bounds = BOUNDS_EMPTY;
    for (size_t i = 0; i < count; i++)
        bounds_widen(&bounds, points[i]);
    if (!meets_map(in, bounds, kind))
        return true;
    brush->painted = true;
    if (brush->only_looks) {
        brush->met_free_tile = true;
        return true;
    }
    if (is_ground)
        return check_reach(in, bounds) && shape_list_add(in, SHAPE_GROUND, NULL, points, count) &&
               shape_list_add_cost(in, brush->cost);
    const bool is_floor = in->options->invert && !brush->door && brush->cost == 0;
    const uint32_t role = is_line    ? ENLSVG_SHAPE_LINE
                          : is_floor ? ENLSVG_SHAPE_FLOOR
                                     : ENLSVG_SHAPE_WALL;
    return check_reach(in, bounds) && shape_list_add(in, role, brush->door, points, count) &&
           (is_line || brush->door || !in->tiles || raster_mark_covered(in, points, count));
}

/* Its sides touch the ellipse, four of them at the ends of the given radii: so it fills the same
 * box, and a capsule's ends run on from its sides. */
static bool draw_ellipse(shape_brush *brush, const enlsvg_point *ellipse)
{
    const enlsvg_frame radii = {
        .origin = ellipse[0],
        .x_step = {ellipse[1].x - ellipse[0].x, ellipse[1].y - ellipse[0].y},
        .y_step = {ellipse[2].x - ellipse[0].x, ellipse[2].y - ellipse[0].y}};
    const enlsvg_frame screen = frame_of(&brush->in->layout, 0);
    const enlsvg_point u = frame_to_world(&screen, radii.x_step),
                       v = frame_to_world(&screen, radii.y_step);
    const double uu = u.x * u.x + u.y * u.y, vv = v.x * v.x + v.y * v.y, uv = u.x * v.x + u.y * v.y;
    const double longest = sqrt((uu + vv + sqrt((uu - vv) * (uu - vv) + 4 * uv * uv)) / 2);

    uint32_t sides = MIN_ELLIPSE_SIDES;
    while (sides < MAX_ELLIPSE_SIDES &&
           longest / frame_turn_degrees(180.0 / sides).x > longest + ELLIPSE_TOLERANCE_PIXELS)
        sides += 4;

    enlsvg_point corners[MAX_ELLIPSE_SIDES];
    const double inradius = frame_turn_degrees(180.0 / sides).x;
    for (uint32_t i = 0; i < sides; i++) {
        const enlsvg_point turn = frame_turn_degrees(180.0 * (2 * i + 1) / sides);
        corners[i] = frame_apply(&radii, (enlsvg_point){turn.x / inradius, turn.y / inradius});
    }
    return draw_exactly(brush, PRIMITIVE_POLYGON, corners, sides);
}

static bool draw_primitive(shape_brush *brush, primitive_kind kind, const enlsvg_point *points,
                           size_t count)
{
    if (outlines_are_exact(brush->in))
        return kind == PRIMITIVE_ELLIPSE ? draw_ellipse(brush, points)
                                         : draw_exactly(brush, kind, points, count);

    /* Rounding leaves lines out, but a trial is to find them. */
    if (kind == PRIMITIVE_LINE)
        return !brush->only_looks || draw_exactly(brush, kind, points, count);
    return kind == PRIMITIVE_POLYGON ? raster_polygon(brush, points, count)
                                     : raster_ellipse(brush, points[0], primitive_radius(points, 1),
                                                      primitive_radius(points, 2));
}

bool outline_polygon(shape_brush *brush, const enlsvg_point *points, size_t count)
{
    return draw_primitive(brush, PRIMITIVE_POLYGON, points, count);
}

bool outline_box(shape_brush *brush, enlsvg_point low, enlsvg_point high)
{
    const bool is_whole = is_whole_number(low.x) && is_whole_number(low.y) &&
                          is_whole_number(high.x) && is_whole_number(high.y);
    const enlsvg_point corners[] = {low, {high.x, low.y}, high, {low.x, high.y}};
    if (outlines_are_exact(brush->in) && !(is_whole && brush->in->tiles))
        return draw_exactly(brush, PRIMITIVE_POLYGON, corners, sizeof corners / sizeof *corners);
    return raster_box(brush, low, high);
}

static enlsvg_point sum_of(enlsvg_point a, enlsvg_point b)
{
    return (enlsvg_point){a.x + b.x, a.y + b.y};
}

bool outline_primitives(shape_brush *brush, const primitive_list *list, bounding_box limits,
                        enlsvg_point shift)
{
    if (list->point_count == 0)
        return true;
    enlsvg_point *moved = calloc(list->point_count, sizeof *moved);
    bool done = moved || import_out_of_memory(brush->in);
    for (size_t i = 0; done && i < list->point_count; i++)
        moved[i] = sum_of(list->points[i], shift);
    limits = (bounding_box){sum_of(limits.low, shift), sum_of(limits.high, shift)};
    brush->limits = &limits;
    for (size_t i = 0; done && i < list->count; i++) {
        const primitive *next = &list->items[i];
        done = draw_primitive(brush, next->kind, moved + next->first_point, next->point_count);
    }
    brush->limits = NULL;
    free(moved);
    return done;
}
