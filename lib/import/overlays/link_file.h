/* The file that --links names. */
#ifndef ENLSVG_IMPORT_LINK_FILE_H
#define ENLSVG_IMPORT_LINK_FILE_H

#include "lib/import/reader/importer.h"

/* The map's frame must be final. */
bool link_file_read(importer *in, const char *path);

#endif
