/* The ground of a map with shapes, once they have grown, been rounded and been united. */
#ifndef ENLSVG_BAKE_ARRANGEMENT_H
#define ENLSVG_BAKE_ARRANGEMENT_H

#include "format/geometry.h"
#include "lib/bake/doors/list.h"
#include "lib/bake/mesh/terrain.h"

/* A straight line between two points of an arrangement, with other ground on each hand. */
typedef struct enlsvg_border {
    uint32_t from, to;
    uint32_t
        ground[2]; /* On the left and on the right, on the screen, going from `from` to `to`. */
} enlsvg_border;

/* Points are distinct and within the map, outside which all is wall. Borders meet only at their
 * ends, and no point lies inside one. No point merely joins two borders that are in line. */
typedef struct enlsvg_arrangement {
    ENLSVG_LIST(enlsvg_vec) points;
    ENLSVG_LIST(enlsvg_border) borders;
    enlsvg_door_sets sets;
} enlsvg_arrangement;

bool enlsvg_check_shapes(enlsvg_job *job, const enlsvg_bake_source *source);

/* One of them, or an area that a message calls `noun`. Adds its points to `*total`. */
bool enlsvg_check_shape(enlsvg_job *job, const enlsvg_shape *shape, const char *noun,
                        uint32_t index, uint64_t *total);

/* `base` has no doors. `door_layer` has the very same walls, and is left zero if `doors` names
 * none. In both, points are in order of y and then x, and borders in order of `from`, which is less
 * than `to`. A map with no floor has no points. */
bool enlsvg_make_arrangement(enlsvg_job *job, const enlsvg_bake_source *source,
                             const enlsvg_meta *meta, const enlsvg_door_list *doors,
                             enlsvg_arrangement *base, enlsvg_arrangement *door_layer);

/* Drops the borders that separate nothing, and the points that only join two in line. */
bool enlsvg_tidy_arrangement(enlsvg_job *job, enlsvg_arrangement *arrangement);

void enlsvg_free_arrangement(enlsvg_job *job, enlsvg_arrangement *arrangement);

#endif
