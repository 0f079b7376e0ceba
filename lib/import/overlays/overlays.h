/* What --doors, --links, --keep-out and --cost-map lay over a map, whose size and frame must be
 * final. */
#ifndef ENLSVG_IMPORT_OVERLAYS_H
#define ENLSVG_IMPORT_OVERLAYS_H

#include "lib/import/geometry/bounds.h"
#include "lib/import/reader/importer.h"

bool door_file_read(importer *in, const char *path);
bool link_file_read(importer *in, const char *path);

/* The main map's frame and unit, as its source gives them. */
typedef struct overlay_base {
    enlsvg_frame frame;
    import_unit unit;
} overlay_base;

/* These lay the blocked tiles, or the costs, of a second map over this one. `mask` is the import of
 * `path`, done or failed. */
bool keep_out_apply(importer *in, const overlay_base *base, const char *path,
                    const import_map *mask);
bool cost_map_apply(importer *in, const overlay_base *base, const char *path,
                    const import_map *mask);

/* placement.c: `place` turns the mask's tiles into the map's. Messages call it `noun`. */
bool overlay_place(importer *in, const overlay_base *base, const char *noun, const char *path,
                   const import_map *mask, enlsvg_frame *place);

/* Whether each tile of the mask is some whole tiles of the map. */
bool overlay_lies_on_tiles(const enlsvg_bake_source *mask, const enlsvg_frame *place);

/* Where a run of the mask's tiles lies, and the box round that. */
bounding_box overlay_run(const enlsvg_frame *place, enlsvg_point start, double length,
                         enlsvg_point corners[4]);

/* keep_out_shapes.c: zones that are kept exact, because they or the map are shapes. These make
 * walls of the mask's blocked tiles, and of its walls and lines. `place` turns its tiles into the
 * map's. */
bool keep_out_add_tiles(importer *in, const char *path, const enlsvg_bake_source *mask,
                        const enlsvg_frame *place);
bool keep_out_add_shapes(importer *in, const char *path, const enlsvg_bake_source *mask,
                         const enlsvg_frame *place);

#endif
