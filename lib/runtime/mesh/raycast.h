/* Where a ray stops, and what stops it. */
#ifndef ENLSVG_RUNTIME_MESH_RAYCAST_H
#define ENLSVG_RUNTIME_MESH_RAYCAST_H

#include "lib/runtime/mesh/walk.h"
#include "lib/runtime/mesh/wall.h"

typedef struct enlsvg_hit {
    bool is_clear;
    enlsvg_site site;  /* The target, or a free point against the wall. */
    enlsvg_vec normal; /* Zero if the way is clear; else as from enlsvg_direction_of(). */
} enlsvg_hit;

/* `target` may be blocked or off the map. */
enlsvg_hit enlsvg_raycast(const enlsvg_space *space, enlsvg_site start, enlsvg_vec target);

#endif
