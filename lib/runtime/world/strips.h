/* The bounds of a set's obstacles, filed by strips across the map and down it. They show that a
 * path is clear without a walk on the mesh. */
#ifndef ENLSVG_RUNTIME_WORLD_STRIPS_H
#define ENLSVG_RUNTIME_WORLD_STRIPS_H

#include "lib/runtime/base/arena.h"
#include "lib/runtime/base/trail.h"
#include "lib/runtime/cdt/bounds.h"

/* Among more obstacles than are filed, few paths are clear, and a walk on the mesh is quicker. */
enum { ENLSVG_STRIP_COUNT = 64, ENLSVG_FILED_SLOTS = 1024 };

/* Each has a bit for each of 64 slots: whether its bounds begin in this strip or before, and
 * whether they end in it or after. */
typedef struct enlsvg_strip {
    uint64_t begun_x, begun_y, unended_x, unended_y;
} enlsvg_strip;

typedef struct enlsvg_strips {
    enlsvg_strip *items; /* ENLSVG_STRIP_COUNT for each 64 slots. */
    enlsvg_bounds *bounds;
    uint32_t shift;
} enlsvg_strips;

void enlsvg_lay_out_strips(enlsvg_strips *strips, enlsvg_arena *arena, uint32_t slot_count,
                           enlsvg_vec extent);

/* In place of what the slot had. */
void enlsvg_file_bounds(enlsvg_strips *strips, uint32_t slot, enlsvg_bounds bounds);

/* Whether a path on the map touches the bounds of a slot before `end` whose bit is in `taken`.
 * A slot that is not filed counts as touched. */
bool enlsvg_path_meets_bounds(const enlsvg_strips *strips, const uint64_t *taken, uint32_t end,
                              enlsvg_vec start, const enlsvg_trail *trail, enlsvg_vec goal);

#endif
