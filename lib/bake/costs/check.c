/* Refuses costs that cannot be baked, and says where they are wrong. */
#include "lib/bake/costs/costs.h"
#include "lib/bake/grid.h"

/* The limits are compared as floats, since a tile's cost is one. */
static bool is_allowed(double cost)
{
    return enlsvg_is_below(cost, 64) && (float)cost >= (float)ENLSVG_MIN_COST &&
           (float)cost <= (float)ENLSVG_MAX_COST;
}

static bool check_tiles(enlsvg_job *job, const enlsvg_bake_source *source)
{
    if (source->grid_step != 0)
        return enlsvg_fail(job, ENLSVG_BAD_ARGUMENT,
                           "a map with tile_costs must have a grid_step of 0");
    for (size_t tile = 0; tile < (size_t)source->width * source->height; tile++)
        if (enlsvg_has_tile_cost(source, tile) && !is_allowed(source->tile_costs[tile]))
            return enlsvg_fail(job, ENLSVG_BAD_ARGUMENT,
                               "tile (%d, %d): its cost is %g, and must be from %g to %g",
                               source->min_x + (int32_t)(tile % source->width),
                               source->min_y + (int32_t)(tile / source->width),
                               (double)source->tile_costs[tile], ENLSVG_MIN_COST, ENLSVG_MAX_COST);
    return true;
}

bool enlsvg_check_costs(enlsvg_job *job, const enlsvg_bake_source *source, const enlsvg_meta *meta)
{
    uint64_t points = 0;
    if (source->cost_area_count > 0 && source->cost_areas == NULL)
        return enlsvg_fail(job, ENLSVG_BAD_ARGUMENT, "cost_areas is NULL");
    for (uint32_t index = 0; index < source->cost_area_count; index++) {
        const enlsvg_cost_area *area = &source->cost_areas[index];
        const enlsvg_shape shape = enlsvg_shape_of_area(area);
        if (!is_allowed(area->cost))
            return enlsvg_fail(job, ENLSVG_BAD_ARGUMENT,
                               "cost area %u: its cost is %g, and must be from %g to %g", index,
                               area->cost, ENLSVG_MIN_COST, ENLSVG_MAX_COST);
        if (!enlsvg_check_shape(job, &shape, "cost area", index, &points) ||
            !enlsvg_is_shape_in_reach(job, &shape, "cost area", index, meta))
            return false;
    }
    return source->tile_costs == NULL || check_tiles(job, source);
}
