/* The formats that are read, and how a file's content tells them apart. */
#ifndef ENLSVG_IMPORT_FORMATS_H
#define ENLSVG_IMPORT_FORMATS_H

#include "lib/import/reader/importer.h"

/* Recognises the map's own file, and runs the reader of its format. */
bool formats_read(importer *in, text_file *file);

#endif
