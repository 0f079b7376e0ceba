/* A level does not name its project, which lies in its folder or one above. */
#ifndef ENLSVG_IMPORT_OGMO_PROJECT_H
#define ENLSVG_IMPORT_OGMO_PROJECT_H

#include "lib/import/ogmo/level.h"

/* Sets the level's `project`, if one that defines the layer is found. */
bool ogmo_seek_project(ogmo_level *level, const ogmo_layer *layer);

/* The project's entry for a node, among its "layers" or "entities"; or NULL. */
const json_t *ogmo_find_definition(const json_t *project, const char *kind, const json_t *node);

#endif
