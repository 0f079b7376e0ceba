/* What --doors, --links and --keep-out lay over a map, whose size and frame must be final. */
#ifndef ENLSVG_IMPORT_OVERLAYS_H
#define ENLSVG_IMPORT_OVERLAYS_H

#include "lib/import/reader/importer.h"

bool door_file_read(importer *in, const char *path);
bool link_file_read(importer *in, const char *path);

/* Lays the blocked tiles of a second map over this one. `mask` is the import of `path`, done or
 * failed. `own_frame` and `own_unit` are the main map's as its source gives them. */
bool keep_out_apply(importer *in, const enlsvg_frame *own_frame, import_unit own_unit,
                    const char *path, const import_map *mask);

/* keep_out_shapes.c: zones that are kept exact, because they or the map are shapes. These make
 * walls of the mask's blocked tiles, and of its walls and lines. `place` turns its tiles into the
 * map's. */
bool keep_out_add_tiles(importer *in, const char *path, const enlsvg_bake_source *mask,
                        const enlsvg_frame *place);
bool keep_out_add_shapes(importer *in, const char *path, const enlsvg_bake_source *mask,
                         const enlsvg_frame *place);

#endif
