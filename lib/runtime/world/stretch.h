/* How far a baked path can still be walked in a set, from one of its ends. */
#ifndef ENLSVG_RUNTIME_WORLD_STRETCH_H
#define ENLSVG_RUNTIME_WORLD_STRETCH_H

#include "lib/runtime/base/trail.h"
#include "lib/runtime/mesh/space.h"

/* A corner of the path, in the set's mesh. */
typedef struct enlsvg_stretch_corner {
    uint32_t vertex, triangle;
    uint64_t cost; /* From the end. */
} enlsvg_stretch_corner;

typedef struct enlsvg_stretch {
    enlsvg_stretch_corner *corners;
    uint32_t count, capacity;
} enlsvg_stretch;

/* Lists the corners that it passes, while there is room. True if it gets to the other end. */
bool enlsvg_walk_stretch(enlsvg_stretch *stretch, const enlsvg_space *space,
                         const enlsvg_site ends[2], const enlsvg_trail *trail, uint32_t first_end);

static inline uint64_t enlsvg_stretch_cost(const enlsvg_stretch *stretch)
{
    return stretch->count > 0 ? stretch->corners[stretch->count - 1].cost : 0;
}

#endif
