/* The edges of the shadows about a point, by one look from it. That takes as long as its view is
 * wide, where trying each wall in range takes as long as the range is. */
#ifndef ENLSVG_RUNTIME_MESH_SHADOWS_H
#define ENLSVG_RUNTIME_MESH_SHADOWS_H

#include "lib/runtime/mesh/cones.h"
#include "lib/runtime/mesh/vicinity.h"

typedef struct enlsvg_shadows {
    enlsvg_sight_edge *lines;
    uint32_t count;
    int64_t reach; /* Squared. Nothing in range and in sight is farther. */
} enlsvg_shadows;

/* Lists them in `memory`. False unless the target is a free point that must be seen across `space`,
 * and they fit. */
bool enlsvg_list_shadows(enlsvg_shadows *shadows, const enlsvg_vicinity *vicinity,
                         const enlsvg_space *space, enlsvg_cone *cones, void *memory,
                         size_t memory_bytes);

#endif
