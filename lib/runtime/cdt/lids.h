/* Lids: edges across the mouths of pockets, which are the small dead ends. A search that has no end
 * in a pocket stops at its lid, and the long thin triangles that would reach in from outside are
 * gone. A lid gives way while any other segment comes near it, so it never bends one; and while its
 * owner holds it open. */
#ifndef ENLSVG_RUNTIME_CDT_LIDS_H
#define ENLSVG_RUNTIME_CDT_LIDS_H

#include "lib/runtime/cdt/segments.h"

typedef struct enlsvg_lid {
    uint32_t from, to;   /* Vertices, which may go while it is open. The pocket is on the right. */
    uint32_t near_count; /* The segments that have come near it, less those that have gone. */
    uint32_t hold_count;
    bool is_open, is_loose;
} enlsvg_lid;

typedef struct enlsvg_lids {
    enlsvg_segments segments;
    enlsvg_lid *items;
    uint32_t *loose; /* Those that have been touched since enlsvg_shut_lids(). */
    uint32_t loose_count;
} enlsvg_lids;

/* `segments.capacity` must be set. */
void enlsvg_lay_out_lids(enlsvg_lids *lids, enlsvg_arena *arena);

/* Returns its number; or ENLSVG_NONE, unless its ends are vertices that see each other. There must
 * be room. */
uint32_t enlsvg_add_lid(enlsvg_lids *lids, enlsvg_cdt *cdt, enlsvg_edge edge);

/* Opens a lid, at least until enlsvg_shut_lids(). `more` is 1, 0 or UINT32_MAX. */
void enlsvg_hold_lid(enlsvg_lids *lids, enlsvg_cdt *cdt, uint32_t number, uint32_t more);

/* With 1 before a segment is laid, and with UINT32_MAX as it is lifted. */
void enlsvg_count_near_lids(enlsvg_lids *lids, enlsvg_cdt *cdt, enlsvg_edge edge, uint32_t more);

/* At the end of an edit: those that nothing keeps open. */
void enlsvg_shut_lids(enlsvg_lids *lids, enlsvg_cdt *cdt);

#endif
