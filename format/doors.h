/* The DOOR section: what each door blocks in the door layer (DMSH and DGRF).
 *
 * That layer's mesh has every door's outline among its edges. A zone is a connected set of its
 * triangles that lie under the same doors, and is blocked while any of those is closed. */
#ifndef ENLSVG_FORMAT_DOORS_H
#define ENLSVG_FORMAT_DOORS_H

#include "format/layout.h"

enum {
    ENLSVG_ZONE_FAR = 0, /* All of the regions that no door touches. Never blocked. */
    ENLSVG_ZONE_WALL = 1 /* Has no triangle. Always blocked. */
};

typedef struct enlsvg_doors_header {
    uint32_t door_count;
    uint32_t rect_count;
    uint32_t name_bytes;
    uint32_t zone_count;
    uint32_t cover_count;
    uint32_t join_count;
    uint32_t cut_count;
    uint32_t triangle_count, corner_count, arc_count; /* As in the door layer. */
} enlsvg_doors_header;

/* In tiles from the map's top-left corner, clipped to the map. */
typedef struct enlsvg_door_area {
    uint32_t door;
    uint16_t min_x, min_y, max_x, max_y;
} enlsvg_door_area;

typedef struct enlsvg_cover {
    uint32_t door, zone;
} enlsvg_cover;

typedef struct enlsvg_zone_pair {
    uint32_t first, second;
} enlsvg_zone_pair;

/* A corner exists while `behind` is blocked and `facing` is not. */
typedef struct enlsvg_gate {
    uint32_t behind, facing;
} enlsvg_gate;

typedef struct enlsvg_doors {
    enlsvg_doors_header header;
    const uint32_t *name_offsets; /* For each door, into `names`. */
    const char *names;
    const enlsvg_door_area *rects;
    const enlsvg_cover *covers;
    const enlsvg_zone_pair *joins; /* Zones that touch. */
    const uint32_t *zones;         /* For each triangle. */
    const enlsvg_gate *gates;      /* For each corner. */
    const uint32_t *first_cut;     /* For each arc. */

    /* Lists that end at a pair whose first zone is ENLSVG_ZONE_FAR. An arc is cut while both zones
     * of a pair are blocked. Cut 0 is the empty list. */
    const enlsvg_zone_pair *cuts;
} enlsvg_doors;

static_assert(sizeof(enlsvg_doors_header) == 40, "DOOR's header is fixed");
static_assert(sizeof(enlsvg_door_area) == 12, "a rectangle's size is fixed");

/* Points the arrays into `block`, by the counts in doors->header. Returns the section's size. */
uint64_t enlsvg_doors_view(enlsvg_doors *doors, const void *block, uint64_t block_bytes);

/* The root of an item's set, where each entry names another of its set. Zones are made from
 * triangles this way, and joined this way once the doors' state is known. */
static inline uint32_t enlsvg_root_of(uint32_t *roots, uint32_t item)
{
    for (; roots[item] != item; item = roots[item])
        roots[item] = roots[roots[item]];
    return item;
}

#endif
