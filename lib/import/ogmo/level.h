/* An Ogmo level and its layers, as they are being read. */
#ifndef ENLSVG_IMPORT_OGMO_LEVEL_H
#define ENLSVG_IMPORT_OGMO_LEVEL_H

#include "lib/import/reader/document.h"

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

/* From the level's pixels. */
static inline enlsvg_point ogmo_to_tiles(const ogmo_level *level, double x, double y)
{
    const import_layout *layout = &level->in->layout;
    return (enlsvg_point){(x - layout->origin.x) / layout->tile_size.x,
                          (y - layout->origin.y) / layout->tile_size.y};
}

#endif
