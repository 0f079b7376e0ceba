/* Keep-out zones that are kept exact, because they or the map are shapes. `place` turns the mask's
 * tiles into the map's. */
#ifndef ENLSVG_IMPORT_KEEP_OUT_SHAPES_H
#define ENLSVG_IMPORT_KEEP_OUT_SHAPES_H

#include "lib/import/reader/importer.h"

/* Make walls of the mask's blocked tiles, and of its walls and lines. */
bool keep_out_add_tiles(importer *in, const char *path, const enlsvg_bake_source *mask,
                        const enlsvg_frame *place);
bool keep_out_add_shapes(importer *in, const char *path, const enlsvg_bake_source *mask,
                         const enlsvg_frame *place);

#endif
