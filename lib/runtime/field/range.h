/* The lengths to all tile centres within a walk: a search outward that paints what it is shown. */
#ifndef ENLSVG_RUNTIME_FIELD_RANGE_H
#define ENLSVG_RUNTIME_FIELD_RANGE_H

#include "enlsvg_move.h"
#include "lib/runtime/field/paint.h"
#include "lib/runtime/route/router.h"

/* Between calls the canvas is empty. */
struct enlsvg_range {
    enlsvg_outward outward;
    enlsvg_canvas canvas;
};

/* Returns the size, or 0. With `memory`, it builds the workspace at the start of that. */
size_t enlsvg_cut_range(const enlsvg_contents *contents, uint32_t vertex_count, size_t most_tiles,
                        void *memory);

/* Paints the canvas, which the caller then clears. False if it is too small. */
bool enlsvg_paint_range(enlsvg_range *range, enlsvg_router *router, enlsvg_site start,
                        uint64_t limit);

/* Lists the tiles within a cost of `limit`, and returns their number, whether or not they fit; or
 * SIZE_MAX if the workspace is too small for them. */
size_t enlsvg_list_range(enlsvg_range *range, enlsvg_router *router, const enlsvg_units *units,
                         enlsvg_site start, uint64_t limit, enlsvg_range_tile *tiles,
                         size_t capacity);

#endif
