/* The cells of tile layers and grid layers. */
#ifndef ENLSVG_IMPORT_OGMO_CELLS_H
#define ENLSVG_IMPORT_OGMO_CELLS_H

#include "lib/import/ogmo/level.h"
#include "lib/import/scene/raster.h"

/* NULL for another kind of layer. */
const json_t *ogmo_find_cells(const json_t *layer);

bool ogmo_paint_cells(ogmo_level *level, const ogmo_layer *layer, const import_rule *rule,
                      shape_brush *brush);

#endif
