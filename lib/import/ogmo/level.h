/* An Ogmo level and its layers, as they are being read. */
#ifndef ENLSVG_IMPORT_OGMO_LEVEL_H
#define ENLSVG_IMPORT_OGMO_LEVEL_H

#include "lib/import/reader/document.h"
#include "lib/import/scene/raster.h"

typedef struct ogmo_layer {
    const json_t *node;
    const char *name;
    const json_t *cells, *entities; /* A layer of decals has neither. */
    enlsvg_point corner, cell_size; /* In the level's pixels. */
    int64_t columns, rows;
    bool is_doors, is_chosen, has_walls;
    bool is_listed; /* Among others, in one rule's --layer flags. */
} ogmo_layer;

typedef struct ogmo_level {
    importer *in;
    const json_t *root;
    ogmo_layer *layers;
    size_t layer_count;
    const ogmo_layer *guessed; /* The layer that was taken with no flag to name it. */
    const json_t *project;
    bool sought_project;
} ogmo_level;

/* project.c: a level does not name its project, which lies in its folder or one above. */

/* Sets the level's `project`, if one that defines the layer is found. */
bool ogmo_seek_project(ogmo_level *level, const ogmo_layer *layer);

/* The project's entry for a node, among its "layers" or "entities"; or NULL. */
const json_t *ogmo_find_definition(const json_t *project, const char *kind, const json_t *node);

/* cells.c: the cells of tile layers and grid layers; NULL for another kind of layer. */
const json_t *ogmo_find_cells(const json_t *layer);

bool ogmo_paint_cells(ogmo_level *level, const ogmo_layer *layer, const import_rule *rule,
                      shape_brush *brush);

/* entities.c: entities as walls, or as doors if their layer is one of doors. */
bool ogmo_paint_entities(ogmo_level *level, const ogmo_layer *layer, shape_brush *brush);

#endif
