/* Lays tiles over shapes that are in the world's units. */
#ifndef ENLSVG_IMPORT_SCALE_H
#define ENLSVG_IMPORT_SCALE_H

#include "lib/import/reader/importer.h"

/* Sets the map's frame, size and precision, and puts its shapes in tiles. Unless a flag sizes them,
 * a tile is one of the file's units. */
bool scale_shapes(importer *in);

#endif
