/* Ground with costs: the check of the source's, and the sections that hold them. */
#ifndef ENLSVG_BAKE_COSTS_H
#define ENLSVG_BAKE_COSTS_H

#include "lib/bake/work/job.h"

/* Whether a tile's entry in `tile_costs` is read. */
static inline bool enlsvg_has_tile_cost(const enlsvg_bake_source *source, size_t tile)
{
    return source->tiles == NULL || source->tiles[tile] == 0;
}

static inline enlsvg_shape enlsvg_shape_of_area(const enlsvg_cost_area *area)
{
    return (enlsvg_shape){.kind = ENLSVG_SHAPE_WALL,
                          .point_count = area->point_count,
                          .points = area->points,
                          .ring_count = area->ring_count,
                          .ring_sizes = area->ring_sizes};
}

bool enlsvg_check_costs(enlsvg_job *job, const enlsvg_bake_source *source);

#endif
