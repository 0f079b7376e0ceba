/* Tiled's XML as the tree that its JSON would give. */
#ifndef ENLSVG_IMPORT_TMX_H
#define ENLSVG_IMPORT_TMX_H

#include "lib/import/reader/importer.h"

#include <jansson.h>

/* The key under which a node has its line. */
#define TMX_LINE_KEY "@line"

/* Returns a new tree. */
json_t *tmx_parse(importer *in, const char *path, const text_file *file);

#endif
