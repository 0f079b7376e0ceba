/* Mends a baked path for a set. If that path no longer holds, the search on the mesh runs toward
 * the end from which more of it can still be walked, and need only get to that stretch. In a set
 * with landmarks they raise its estimate, and an eye that cannot see the goal reads a list in place
 * of a look. */
#ifndef ENLSVG_RUNTIME_WORLD_DETOUR_H
#define ENLSVG_RUNTIME_WORLD_DETOUR_H

#include "lib/runtime/search/search.h"
#include "lib/runtime/world/guide.h"
#include "lib/runtime/world/stretch.h"
#include "lib/runtime/world/turns.h"
#include "lib/runtime/world/view.h"

typedef struct enlsvg_detour {
    enlsvg_search search;
    const enlsvg_obstacles *set;
    enlsvg_guide guide;
    enlsvg_turn_lists lists;

    enlsvg_stretch stretches[2]; /* From the start, and from the goal. */
    bool *is_on_stretch;         /* For each vertex, while a search runs. */
    uint64_t by_dug;             /* No path that crosses dug floor costs less. */
    bool is_guided;
} enlsvg_detour;

void enlsvg_cut_detour(enlsvg_arena *arena, enlsvg_detour *detour, const enlsvg_obstacles *set,
                       enlsvg_cone *cones);

/* As `mend` in a view. */
uint64_t enlsvg_mend_path(enlsvg_detour *detour, const enlsvg_world_view *view,
                          const enlsvg_site ends[2], enlsvg_trail *trail, uint64_t cost,
                          uint64_t bound);

#endif
