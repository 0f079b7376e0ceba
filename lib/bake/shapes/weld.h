/* Makes shapes that nearly touch do so exactly, before they are rounded. Otherwise the rounding of
 * a file's coordinates would cut floors apart and let walls leak. */
#ifndef ENLSVG_BAKE_WELD_H
#define ENLSVG_BAKE_WELD_H

#include "lib/bake/grid.h"
#include "lib/bake/shapes/drawing.h"

/* In subpixels, along each axis. */
int64_t enlsvg_weld_tolerance(const enlsvg_bake_source *source, const enlsvg_meta *meta);

/* Merges ends that are within `tolerance`, and bends each shape's segments through the ends that
 * are so near them. Segments before `first` are passed over, and the sides of tiles never move.
 * With `trusts_grid`, what lies on the grid is exact. A segment may be left with both ends the
 * same. */
bool enlsvg_weld(enlsvg_drawing *drawing, uint32_t first, int64_t tolerance, bool trusts_grid);

#endif
