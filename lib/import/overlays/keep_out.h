/* Lays the blocked tiles of a second map over the one being read. */
#ifndef ENLSVG_IMPORT_KEEP_OUT_H
#define ENLSVG_IMPORT_KEEP_OUT_H

#include "lib/import/reader/importer.h"

/* `mask` is the import of `path`, done or failed. `own_frame` and `own_unit` are the main map's as
 * its source gives them, and its final frame and tiles must be set. */
bool keep_out_apply(importer *in, const enlsvg_frame *own_frame, import_unit own_unit,
                    const char *path, const import_map *mask);

#endif
