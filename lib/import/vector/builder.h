/* Takes a file's polygons and lines in its own coordinates, and then lays tiles over them. */
#ifndef ENLSVG_IMPORT_VECTOR_BUILDER_H
#define ENLSVG_IMPORT_VECTOR_BUILDER_H

#include "lib/import/scene/raster.h"
#include "lib/import/table/table.h"

#define VECTOR_MAX_COORDINATE 1e12
#define VECTOR_TOO_FAR "the point (%g, %g) is past the limit of 1e12 from 0"

/* What a file says of its coordinates. */
typedef enum vector_system {
    VECTOR_UNSTATED,
    VECTOR_USUALLY_DEGREES,
    VECTOR_DEGREES
} vector_system;

typedef enum vector_role { VECTOR_FLOOR, VECTOR_WALL, VECTOR_GROUND, VECTOR_LEFT_OUT } vector_role;

typedef struct vector_builder {
    importer *in;
    const char *door;            /* If set, what is drawn belongs to this door. */
    vector_role polygons, lines; /* Otherwise it is this. */
    double cost;                 /* Of polygons that are floor or only ground; 0 for none. */
    vector_system system;
    bool keeps_heights;
    double *heights; /* Then one for each point of the map's shapes, for the caller to free. */
    bounding_box bounds;
    bool is_drawing; /* The part at hand is neither a point nor left out. */
    size_t floor_count, lone_point_count, left_out_count, cost_line_count;
    bool has_fractions;
} vector_builder;

vector_builder vector_builder_of(importer *in);

bool vector_is_in_range(enlsvg_point point);

/* As a wkt_sink's functions. A point must be one that vector_is_in_range(). */
bool vector_builder_start(vector_builder *builder, wkt_part part);
bool vector_builder_add_point(vector_builder *builder, enlsvg_point point, double height);

/* Draws the geometry of the table's row, which is at `place`. */
bool vector_builder_add_row(vector_builder *builder, import_place place, table *t);

/* Makes the map of all that was drawn: its frame, its size, and its shapes in tiles. */
bool vector_builder_finish(vector_builder *builder);

/* scale.c: sets the map's frame, size and precision, and puts its shapes, which are in the world's
 * units, in tiles. Unless a flag sizes them, a tile is one of the file's units. */
bool scale_shapes(importer *in);

/* heights.c: a map is flat, so floors that pass over each other cannot both be on it. Fails, naming
 * the place, if floors of the map overlap at different heights. `heights` has one for each point of
 * its shapes, or NaN, and `bounds` holds those points. */
bool heights_check(importer *in, const double *heights, bounding_box bounds);

#endif
