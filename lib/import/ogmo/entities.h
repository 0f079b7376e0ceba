/* Entities as walls, or as doors if their layer is one of doors. */
#ifndef ENLSVG_IMPORT_OGMO_ENTITIES_H
#define ENLSVG_IMPORT_OGMO_ENTITIES_H

#include "lib/import/ogmo/level.h"
#include "lib/import/scene/raster.h"

bool ogmo_paint_entities(ogmo_level *level, const ogmo_layer *layer, shape_brush *brush);

#endif
