/* Draws walls and doors as --outlines says: as they are, or rounded to whole tiles. What is made of
 * whole tiles is always painted as tiles, so that a map of nothing else stays a map of tiles.
 * Each function returns false only after an error. */
#ifndef ENLSVG_IMPORT_OUTLINES_H
#define ENLSVG_IMPORT_OUTLINES_H

#include "lib/import/scene/primitives.h"

/* A map with no tiles has nothing to round to. */
static inline bool outlines_are_exact(const importer *in)
{
    return in->options->outlines != IMPORT_OUTLINES_TILES || !in->tiles;
}

/* Whether rounding to tiles would change none of the primitives. */
bool outlines_are_whole(const primitive_list *list);

bool outline_box(shape_brush *brush, enlsvg_point low, enlsvg_point high);
bool outline_polygon(shape_brush *brush, const enlsvg_point *points, size_t count);

/* Moves the primitives by `shift`. Rounding leaves lines out, and paints only tiles that overlap
 * `limits`, which move too. */
bool outline_primitives(shape_brush *brush, const primitive_list *list, bounding_box limits,
                        enlsvg_point shift);

#endif
