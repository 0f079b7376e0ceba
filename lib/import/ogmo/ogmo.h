/* Levels of Ogmo Editor 3. */
#ifndef ENLSVG_IMPORT_OGMO_H
#define ENLSVG_IMPORT_OGMO_H

#include "lib/import/reader/document.h"

bool ogmo_recognise(const json_t *root);
bool ogmo_read(importer *in, const json_t *root);

#endif
