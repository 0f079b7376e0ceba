/* Lids: edges across the mouths of pockets, which are the small dead ends. A search that has no end
 * in a pocket stops at its lid, and the long thin triangles that would reach in from outside are
 * gone. A lid gives way while any other segment comes near it, so it never bends one. */
#ifndef ENLSVG_RUNTIME_CDT_LIDS_H
#define ENLSVG_RUNTIME_CDT_LIDS_H

#include "lib/runtime/cdt/segments.h"

typedef struct enlsvg_lid {
    uint32_t from, to;   /* Vertices that stay. The pocket is on the right. */
    uint32_t near_count; /* Of the segments that keep it out of the triangulation. */
} enlsvg_lid;

typedef struct enlsvg_lids {
    enlsvg_segments segments; /* Numbered in the order of adding. Their values are the owner's. */
    enlsvg_lid *items;
} enlsvg_lids;

/* `segments.capacity` must be set. */
void enlsvg_lay_out_lids(enlsvg_lids *lids, enlsvg_arena *arena);

/* Does nothing unless there is room, and its ends are vertices that see each other. */
void enlsvg_add_lid(enlsvg_lids *lids, enlsvg_cdt *cdt, enlsvg_edge edge, uint32_t value);

/* Before a segment is laid, and after it is lifted. */
void enlsvg_lift_lids_near(enlsvg_lids *lids, enlsvg_cdt *cdt, enlsvg_edge edge);
void enlsvg_restore_lids_near(enlsvg_lids *lids, enlsvg_cdt *cdt, enlsvg_edge edge);

#endif
