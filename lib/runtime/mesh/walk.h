/* Walks a straight line through the free space. */
#ifndef ENLSVG_RUNTIME_MESH_WALK_H
#define ENLSVG_RUNTIME_MESH_WALK_H

#include "lib/runtime/mesh/around.h"

typedef struct enlsvg_walk {
    bool arrived;
    enlsvg_site site;   /* The target or, with no `wall_edge`, the point that stopped it. */
    uint32_t wall_edge; /* The edge of site.triangle that stopped it. */
} enlsvg_walk;

/* Takes up a walk from `start` in a free triangle that its line crosses before `target`. */
enlsvg_walk enlsvg_walk_through(const enlsvg_space *space, enlsvg_site start, uint32_t triangle,
                                enlsvg_vec target);

/* `target` may be blocked or off the map. */
static inline enlsvg_walk enlsvg_walk_toward(const enlsvg_space *space, enlsvg_site start,
                                             enlsvg_vec target)
{
    return enlsvg_walk_through(space, start, enlsvg_facing(space, start, target), target);
}

/* Whether two sites at one point are on the same side of it, should it be a closed pinch. */
bool enlsvg_sites_touch(const enlsvg_space *space, enlsvg_site a, enlsvg_site b);

bool enlsvg_is_in_sight(const enlsvg_space *space, enlsvg_site start, enlsvg_site goal);

#endif
