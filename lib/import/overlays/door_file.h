/* The file that --doors names. */
#ifndef ENLSVG_IMPORT_DOOR_FILE_H
#define ENLSVG_IMPORT_DOOR_FILE_H

#include "lib/import/reader/importer.h"

/* Reads rows of NAME X Y W H, or NAME and WKT. The map's size and frame must be known first. */
bool door_file_read(importer *in, const char *path);

#endif
