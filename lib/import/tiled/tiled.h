/* Tiled maps, from either XML or JSON (see document.h). */
#ifndef ENLSVG_IMPORT_TILED_H
#define ENLSVG_IMPORT_TILED_H

#include "lib/import/reader/document.h"

bool tiled_recognise(const json_t *root);
bool tiled_read(importer *in, const json_t *root);

#endif
