/* Shapes as they were drawn, placed in tile coordinates and not yet rounded to tiles. */
#ifndef ENLSVG_IMPORT_PRIMITIVES_H
#define ENLSVG_IMPORT_PRIMITIVES_H

#include "lib/import/scene/raster.h"

typedef enum primitive_kind {
    PRIMITIVE_POLYGON,
    PRIMITIVE_LINE,   /* Open, and with no area. */
    PRIMITIVE_ELLIPSE /* Its three points are the centre, and the ends of two conjugate radii. */
} primitive_kind;

typedef struct primitive {
    primitive_kind kind;
    size_t first_point, point_count;
} primitive;

/* What it covers is the union of its primitives. It starts zeroed. */
typedef struct primitive_list {
    primitive *items;
    size_t count;
    enlsvg_point *points;
    size_t point_count;
} primitive_list;

/* Adds primitives whose coordinates `place` turns into tiles. */
typedef struct primitive_pen {
    importer *in;
    primitive_list *list;
    enlsvg_frame place;
} primitive_pen;

bool primitive_start(const primitive_pen *pen, primitive_kind kind);
bool primitive_add_point(const primitive_pen *pen, double x, double y);

bool primitive_add_box(const primitive_pen *pen, enlsvg_point corner, enlsvg_point size);
bool primitive_add_ellipse(const primitive_pen *pen, enlsvg_point centre, enlsvg_point radii);

/* It fills the box from (0, 0) to `size`, and becomes two ellipses and a polygon. */
bool primitive_add_capsule(const primitive_pen *pen, enlsvg_point size);

void primitives_free(primitive_list *list);

/* Whether there is some primitive, and none is a line. */
bool primitives_are_areas(const primitive_list *list);

/* Those of an empty list are inside out, so that any others hold them. */
bounding_box primitives_bounds(const primitive_list *list);

/* The first or the second radius of an ellipse, from its three points. */
enlsvg_point primitive_radius(const enlsvg_point *ellipse, size_t which);

#endif
