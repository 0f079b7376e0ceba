/* A map is flat, so floors that pass over each other cannot both be on it. */
#ifndef ENLSVG_IMPORT_HEIGHTS_H
#define ENLSVG_IMPORT_HEIGHTS_H

#include "lib/import/scene/raster.h"

/* Fails, naming the place, if floors of the map overlap at different heights. `heights` has one for
 * each point of its shapes, or NaN, and `bounds` holds those points. */
bool heights_check(importer *in, const double *heights, bounding_box bounds);

#endif
