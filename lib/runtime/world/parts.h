/* What the searches read of each triangle of a set, and which triangles are joined. A part is a
 * connected set of free triangles under the same doors and gates, so it is open or shut as one. */
#ifndef ENLSVG_RUNTIME_WORLD_PARTS_H
#define ENLSVG_RUNTIME_WORLD_PARTS_H

#include "format/doors.h"
#include "lib/runtime/cdt/cdt.h"

typedef struct enlsvg_parts {
    /* For each triangle. */
    uint32_t *zones;   /* ENLSVG_ZONE_WALL under a wall or an obstacle, and if it is unused. */
    uint16_t *gates;   /* The masks of the gates over it. NULL with no mask bits. */
    uint32_t *labels;  /* Its part, or ENLSVG_NONE. */
    uint64_t *guarded; /* A bit: it is free, and under a door or a gate. */
    uint32_t triangle_end;

    uint8_t *pinches; /* For each vertex. NULL with closed gaps. */
    uint32_t vertex_end;

    uint32_t *sizes; /* A part's triangles. For an unused label, the next unused one. */
    uint32_t label_end, unused_label;

    uint32_t zone_count; /* 0 with no doors; otherwise a cover's last word is the zone. */
    uint32_t mask_bits;
    bool open_gaps;
} enlsvg_parts;

/* `zone_count`, `mask_bits` and `open_gaps` must be set. */
void enlsvg_lay_out_parts(enlsvg_parts *parts, uint32_t vertex_capacity, enlsvg_arena *arena);
void enlsvg_clear_parts(enlsvg_parts *parts);

/* Follows the changes of a settled triangulation, and has it forget them. If a part was split, or
 * two were joined, that takes time in step with the smaller. */
void enlsvg_update_parts(enlsvg_parts *parts, enlsvg_cdt *cdt);

/* Whether a viewer can stand on a triangle. `blocked` is by zone, or NULL with every door open. */
static inline bool enlsvg_is_open_to(const enlsvg_parts *parts, const uint8_t *blocked,
                                     uint32_t mask, uint32_t triangle)
{
    const uint32_t zone = parts->zones[triangle];
    return (blocked != NULL ? !blocked[zone] : zone != ENLSVG_ZONE_WALL) &&
           (parts->gates == NULL || (parts->gates[triangle] & mask) == 0);
}

/* Fills `roots`, for enlsvg_root_of(), with the parts that are joined for such a viewer. Two parts
 * touch only where one is under a door or a gate, so no other triangle is looked at. */
void enlsvg_join_parts(const enlsvg_parts *parts, const enlsvg_cdt *cdt, const uint8_t *blocked,
                       uint32_t mask, uint32_t *roots);

/* Goes through the triangles that a free one leads to: across its edges, and round those of its
 * vertices that are open pinches. Some come twice. */
typedef struct enlsvg_adjacent {
    uint32_t triangle, step, spoke;
} enlsvg_adjacent;

static inline enlsvg_adjacent enlsvg_adjacent_of(uint32_t triangle)
{
    const enlsvg_adjacent neighbours = {triangle, 0, ENLSVG_NONE};
    return neighbours;
}

/* ENLSVG_NONE after the last. */
static inline uint32_t enlsvg_next_adjacent(const enlsvg_parts *parts, const enlsvg_cdt *cdt,
                                            enlsvg_adjacent *at)
{
    if (at->step < 3)
        return enlsvg_neighbour_triangle(cdt->triangles[at->triangle].neighbour[at->step++]);
    for (; parts->pinches != NULL && at->step < 6; at->step++, at->spoke = ENLSVG_NONE) {
        const uint32_t own = at->triangle << 2 | (at->step - 3);
        if (!parts->pinches[enlsvg_half_start(cdt, own)])
            continue;
        at->spoke = enlsvg_next_spoke(cdt, at->spoke != ENLSVG_NONE ? at->spoke : own);
        if (at->spoke != own)
            return at->spoke >> 2;
    }
    return ENLSVG_NONE;
}

#endif
