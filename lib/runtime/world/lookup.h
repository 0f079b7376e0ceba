/* Finds triangles and walls in a set's mesh, which has no tree of boxes. Each answer follows from
 * the shape of the mesh, and not from the numbers of its triangles. */
#ifndef ENLSVG_RUNTIME_WORLD_LOOKUP_H
#define ENLSVG_RUNTIME_WORLD_LOOKUP_H

#include "enlsvg_obstacles.h"
#include "lib/runtime/mesh/space.h"
#include "lib/runtime/world/parts.h"

/* Breadth first. `triangles` has those met so far, and it has gone on from those before `next`. */
typedef struct enlsvg_triangle_flood {
    uint32_t *triangles;
    uint32_t next, count;
    uint8_t mark;
} enlsvg_triangle_flood;

/* One thread's memory for that. */
typedef struct enlsvg_set_lookup {
    enlsvg_lookup lookup;
    const enlsvg_cdt *cdt;
    const enlsvg_obstacles *set;
    uint32_t *near_segments;
    uint8_t *marks; /* For each triangle before `marked_end`. */
    uint32_t marked_end;

    /* One spreads from a point, through walls too, and the other over the floor that a walk from
     * some triangle can reach. */
    enlsvg_triangle_flood about, home;
    enlsvg_vec point;
    bool is_buried; /* The first keeps out of walls, and ends at the free floor. */
} enlsvg_set_lookup;

void enlsvg_cut_set_lookup(enlsvg_arena *arena, enlsvg_set_lookup *own,
                           const enlsvg_obstacles *set);

/* Fills `home` with all that a walk can reach from a free triangle. */
void enlsvg_flood_home(enlsvg_set_lookup *own, const enlsvg_space *space, uint32_t triangle);

#endif
