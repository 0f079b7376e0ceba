/* Finds the tiles of the map that a shape overlaps, and blocks them or makes them a door. Shapes
 * are in tile coordinates; touching a tile's border is not overlapping it. */
#ifndef ENLSVG_IMPORT_SHAPES_H
#define ENLSVG_IMPORT_SHAPES_H

#include "lib/import/importer.h"

#include <math.h>

/* An overlap thinner than this is the noise of arithmetic. */
#define SHAPE_MARGIN 1e-6

typedef struct figure_bounds {
    enlsvg_point low, high;
} figure_bounds;

/* Inside out, so that the first point sets them. */
#define FIGURE_NO_BOUNDS ((figure_bounds){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}})

static inline void figure_bounds_widen(figure_bounds *bounds, enlsvg_point point)
{
    bounds->low = (enlsvg_point){fmin(bounds->low.x, point.x), fmin(bounds->low.y, point.y)};
    bounds->high = (enlsvg_point){fmax(bounds->high.x, point.x), fmax(bounds->high.y, point.y)};
}

bool figure_bounds_meet_map(const importer *in, figure_bounds bounds);

/* Whether the baker takes points so far from the map. */
bool figure_bounds_are_in_reach(const importer *in, figure_bounds bounds);
#define SHAPE_OUT_OF_REACH                                                                         \
    "reaches over 2^20 tiles from the map; cut it down, or give a larger --tile-size"

typedef struct shape_brush {
    importer *in;
    const char *door;            /* NULL for walls. */
    const figure_bounds *limits; /* If set, only tiles that overlap it are painted. */
    bool only_looks; /* Then nothing is painted, and `met_free_tile` tells if something would be. */
    bool painted;    /* Some shape has met the map. */
    bool met_free_tile;
} shape_brush;

/* Each returns false only after an error. */
bool shape_box(shape_brush *brush, enlsvg_point low, enlsvg_point high);

/* The inside is by the even-odd rule, as Tiled draws it. */
bool shape_polygon(shape_brush *brush, const enlsvg_point *points, size_t count);

/* Gives TILE_UNDER_SHAPE to the tiles that a polygon covers wholly. They stay as free as they are.
 */
bool shape_mark_covered(importer *in, const enlsvg_point *points, size_t count);

/* The points centre + u cos t + v sin t, and all within. */
bool shape_ellipse(shape_brush *brush, enlsvg_point centre, enlsvg_point u, enlsvg_point v);

#endif
