/* Hands the tiles' costs to the map's source. */
#ifndef ENLSVG_IMPORT_GROUND_H
#define ENLSVG_IMPORT_GROUND_H

#include "lib/import/reader/importer.h"

/* Tiles must be 0 or 1 by now. Those with an infinite cost become walls. */
bool ground_finish(importer *in);

#endif
