/* Ground with costs: the check of the source's, and the sections that hold them. */
#ifndef ENLSVG_BAKE_COSTS_H
#define ENLSVG_BAKE_COSTS_H

#include "format/costs.h"
#include "format/links.h"
#include "lib/bake/draft.h"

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

static inline uint32_t enlsvg_rate_for(double cost)
{
    return (uint32_t)(cost * ENLSVG_RATE_OF_ONE + 0.5);
}

/* check.c: once the grid is chosen. */
bool enlsvg_check_costs(enlsvg_job *job, const enlsvg_bake_source *source, const enlsvg_meta *meta);

/* costs.c: makes CMSH, COST and PNTS, unless everything costs 1. LINK must be made already. */
bool enlsvg_bake_costs(enlsvg_job *job, const enlsvg_bake_source *source, const enlsvg_meta *meta,
                       const enlsvg_mesh *floor, enlsvg_bytes sections[ENLSVG_SECTION_KINDS]);

typedef struct enlsvg_tile_grounds {
    uint32_t *grounds; /* For each tile; NULL if the source has no costs for them. */
    uint32_t *rates;   /* Likewise, if the grounds are bands. */
    uint32_t spacing;  /* In tiles, of the points along borders. */
} enlsvg_tile_grounds;

/* bands.c */
bool enlsvg_ground_tiles(enlsvg_job *job, const enlsvg_bake_source *source,
                         enlsvg_tile_grounds *tiles);

typedef struct enlsvg_cost_source {
    const enlsvg_bake_source *source;
    const enlsvg_meta *meta;
    const enlsvg_mesh *floor;
    enlsvg_links links;
    enlsvg_tile_grounds tiles;
} enlsvg_cost_source;

/* borders.c: the draft's `grounds` are those of format/costs.h. */
bool enlsvg_mesh_costs(enlsvg_job *job, const enlsvg_cost_source *all, enlsvg_draft *draft);

typedef struct enlsvg_cost_graph {
    enlsvg_costs costs;
    const enlsvg_links *links;
    uint32_t *spots;     /* For each vertex, a triangle of its floor, or ENLSVG_NONE. */
    uint32_t *link_ends; /* Their vertices. */
} enlsvg_cost_graph;

/* spanner.c: makes PNTS, if the options allow it and it fits. */
bool enlsvg_index_costs(enlsvg_job *job, const enlsvg_cost_graph *graph, enlsvg_bytes *section);

#endif
