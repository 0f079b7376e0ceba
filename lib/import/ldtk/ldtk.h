/* LDtk projects, and single .ldtkl levels. */
#ifndef ENLSVG_IMPORT_LDTK_H
#define ENLSVG_IMPORT_LDTK_H

#include "lib/import/document.h"

bool ldtk_recognise(const json_t *root);
bool ldtk_read(importer *in, const json_t *root);

/* ---- Shared by the files of this folder ---- */

typedef struct ldtk_level {
    const json_t *node, *world;
    const json_t *layers;        /* Set once the level is chosen. */
    enlsvg_point position, size; /* In the world's pixels. */
} ldtk_level;

typedef struct ldtk_project {
    importer *in;
    const json_t *root;
    ldtk_level *levels; /* Those being baked; at least one. */
    size_t level_count;
} ldtk_project;

/* levels.c: chooses the levels, places them, and loads those in other files. */
bool ldtk_choose_levels(ldtk_project *project);

/* A level's layer of this name and type, or NULL. */
const json_t *ldtk_find_layer(const ldtk_level *level, const char *name, const char *type);

/* Where a layer's top-left corner is in the world. */
bool ldtk_layer_corner(importer *in, const ldtk_level *level, const json_t *layer,
                       enlsvg_point *corner);

/* From the world's pixels to tiles. The layout must be set. */
enlsvg_point ldtk_to_tiles(const importer *in, double x, double y);

/* entities.c */
bool ldtk_read_doors(const ldtk_project *project);

#endif
