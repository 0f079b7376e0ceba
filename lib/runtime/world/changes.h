/* Where the walls differ from the baked ones. A coarse grid counts the changed walls in each of its
 * squares, and in each column and row of a square. So what it says follows from the walls as they
 * are, whatever edits led to them. */
#ifndef ENLSVG_RUNTIME_WORLD_CHANGES_H
#define ENLSVG_RUNTIME_WORLD_CHANGES_H

#include "lib/runtime/base/arena.h"
#include "lib/runtime/cdt/bounds.h"

typedef struct enlsvg_wall_changes {
    uint32_t square_shift, slice_bits;
    uint32_t *squares, *slices;
    enlsvg_bounds *boxes; /* Round the changes in each square that has any. */
    uint32_t box_count;
    bool are_boxes_current;
} enlsvg_wall_changes;

void enlsvg_cut_wall_changes(enlsvg_arena *arena, enlsvg_wall_changes *changes, bool expects_any);
void enlsvg_clear_wall_changes(enlsvg_wall_changes *changes, enlsvg_vec extent);

/* `more` is 1, or UINT32_MAX for one fewer. */
void enlsvg_count_wall_change(enlsvg_wall_changes *changes, enlsvg_bounds wall, uint32_t more);

/* At the end of an edit. */
void enlsvg_box_wall_changes(enlsvg_wall_changes *changes);

/* False only if no wall has changed within the bounds. */
bool enlsvg_may_have_changed(const enlsvg_wall_changes *changes, enlsvg_bounds bounds);

/* No way that comes within `margin` of a changed wall is shorter. ENLSVG_INFINITE with none. */
uint64_t enlsvg_length_by_changes(const enlsvg_wall_changes *changes, int32_t margin,
                                  enlsvg_vec start, enlsvg_vec goal);

#endif
