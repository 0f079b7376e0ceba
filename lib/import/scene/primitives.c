#include "lib/import/scene/primitives.h"

#include "lib/import/geometry/frame.h"

#include <math.h>
#include <stdlib.h>

bool primitive_start(const primitive_pen *pen, primitive_kind kind)
{
    primitive_list *list = pen->list;
    return IMPORT_PUSH(pen->in, list->items, list->count, (primitive){kind, list->point_count, 0});
}

bool primitive_add_point(const primitive_pen *pen, double x, double y)
{
    primitive_list *list = pen->list;
    if (!IMPORT_PUSH(pen->in, list->points, list->point_count,
                     frame_apply(&pen->place, (enlsvg_point){x, y})))
        return false;
    list->items[list->count - 1].point_count++;
    return true;
}

bool primitive_add_box(const primitive_pen *pen, enlsvg_point corner, enlsvg_point size)
{
    const enlsvg_point end = {corner.x + size.x, corner.y + size.y};
    return primitive_start(pen, PRIMITIVE_POLYGON) &&
           primitive_add_point(pen, corner.x, corner.y) &&
           primitive_add_point(pen, end.x, corner.y) && primitive_add_point(pen, end.x, end.y) &&
           primitive_add_point(pen, corner.x, end.y);
}

bool primitive_add_ellipse(const primitive_pen *pen, enlsvg_point centre, enlsvg_point radii)
{
    return primitive_start(pen, PRIMITIVE_ELLIPSE) &&
           primitive_add_point(pen, centre.x, centre.y) &&
           primitive_add_point(pen, centre.x + radii.x, centre.y) &&
           primitive_add_point(pen, centre.x, centre.y + radii.y);
}

bool primitive_add_capsule(const primitive_pen *pen, enlsvg_point size)
{
    const double radius = fmin(size.x, size.y) / 2;
    const enlsvg_point radii = {radius, radius}, other = {size.x - radius, size.y - radius};
    const enlsvg_point inset = {size.x > size.y ? radius : 0, size.x > size.y ? 0 : radius};
    return primitive_add_ellipse(pen, radii, radii) && primitive_add_ellipse(pen, other, radii) &&
           primitive_add_box(pen, inset,
                             (enlsvg_point){size.x - 2 * inset.x, size.y - 2 * inset.y});
}

void primitives_free(primitive_list *list)
{
    free(list->items);
    free(list->points);
    *list = (primitive_list){0};
}

bool primitives_are_areas(const primitive_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i].kind == PRIMITIVE_LINE)
            return false;
    return list->count > 0;
}

enlsvg_point primitive_radius(const enlsvg_point *ellipse, size_t which)
{
    return (enlsvg_point){ellipse[which].x - ellipse[0].x, ellipse[which].y - ellipse[0].y};
}

bounding_box primitives_bounds(const primitive_list *list)
{
    bounding_box bounds = BOUNDS_EMPTY;
    for (size_t i = 0; i < list->point_count; i++)
        bounds_widen(&bounds, list->points[i]);
    for (size_t i = 0; i < list->count; i++) {
        if (list->items[i].kind != PRIMITIVE_ELLIPSE)
            continue;
        const enlsvg_point *points = list->points + list->items[i].first_point;
        const enlsvg_point u = primitive_radius(points, 1), v = primitive_radius(points, 2);
        const enlsvg_point reach = {sqrt(u.x * u.x + v.x * v.x), sqrt(u.y * u.y + v.y * v.y)};
        bounds_widen(&bounds, (enlsvg_point){points[0].x - reach.x, points[0].y - reach.y});
        bounds_widen(&bounds, (enlsvg_point){points[0].x + reach.x, points[0].y + reach.y});
    }
    return bounds;
}
