/* The search for a far path in a set with landmarks. It is the search on the mesh, but landmarks
 * raise its estimate, and an eye that cannot see the goal reads a list in place of a look. */
#ifndef ENLSVG_RUNTIME_WORLD_DETOUR_H
#define ENLSVG_RUNTIME_WORLD_DETOUR_H

#include "lib/runtime/search/search.h"
#include "lib/runtime/world/guide.h"
#include "lib/runtime/world/turns.h"

typedef struct enlsvg_detour {
    enlsvg_search search;
    enlsvg_guide guide;
    enlsvg_turn_lists lists;
    uint64_t by_dug; /* The landmarks say nothing of paths that cost this much. 0 without them. */
} enlsvg_detour;

void enlsvg_cut_detour(enlsvg_arena *arena, enlsvg_detour *detour, const enlsvg_obstacles *set,
                       enlsvg_cone *cones);

/* Runs detour->search, which has its goal and its aim, from a start to the end. No path that
 * crosses dug floor costs less than `by_dug`. */
void enlsvg_run_detour(enlsvg_detour *detour, enlsvg_site start, uint64_t by_dug);

#endif
