/* Finds the tiles of the map that a shape overlaps, and blocks them or makes them a door. Shapes
 * are in tile coordinates; touching a tile's border is not overlapping it. */
#ifndef ENLSVG_IMPORT_RASTER_H
#define ENLSVG_IMPORT_RASTER_H

#include "lib/import/geometry/bounds.h"
#include "lib/import/reader/importer.h"

bounding_box bounds_of_map(const importer *in);
bool bounds_meet_map(const importer *in, bounding_box bounds);

/* Whether the baker takes points so far from the map. */
bool bounds_are_in_reach(const importer *in, bounding_box bounds);
#define SHAPE_OUT_OF_REACH                                                                         \
    "reaches over 2^20 tiles from the map; cut it down, or give a larger --tile-size"

typedef struct shape_brush {
    importer *in;
    const char *door; /* NULL for walls. */
    double cost;      /* If not 0, it paints ground of this cost. What is infinite blocks. */
    const bounding_box *limits; /* If set, only tiles that overlap it are painted. */
    bool only_looks; /* Then nothing is painted, and `met_free_tile` tells if something would be. */
    bool painted;    /* Some shape has met the map. */
    bool met_free_tile;
} shape_brush;

/* Each returns false only after an error. */
bool raster_box(shape_brush *brush, enlsvg_point low, enlsvg_point high);

/* The inside is by the even-odd rule, as Tiled draws it. */
bool raster_polygon(shape_brush *brush, const enlsvg_point *points, size_t count);

/* Gives TILE_UNDER_SHAPE to the tiles that a polygon covers wholly. They stay as free as they are.
 */
bool raster_mark_covered(importer *in, const enlsvg_point *points, size_t count);

/* The points centre + u cos t + v sin t, and all within. */
bool raster_ellipse(shape_brush *brush, enlsvg_point centre, enlsvg_point u, enlsvg_point v);

#endif
