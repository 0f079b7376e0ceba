/* What a tile with collision shapes blocks. */
#include "lib/import/tiled/map.h"

#include <math.h>

/* Shapes are drawn by hand. One that spills over its picture by no more than this part of a tile
 * would otherwise make every wall a whole tile thicker. */
#define SPILL 0.125

static figure_bounds widened(figure_bounds box, double by)
{
    return (figure_bounds){{box.low.x - by, box.low.y - by}, {box.high.x + by, box.high.y + by}};
}

/* The footprint's bounds, with each side moved out if the shapes go well past it. */
static figure_bounds limits_of(figure_bounds footprint, figure_bounds shapes)
{
    const figure_bounds edge = widened(footprint, SPILL);
    return (figure_bounds){{shapes.low.x < edge.low.x ? shapes.low.x : footprint.low.x,
                            shapes.low.y < edge.low.y ? shapes.low.y : footprint.low.y},
                           {shapes.high.x > edge.high.x ? shapes.high.x : footprint.high.x,
                            shapes.high.y > edge.high.y ? shapes.high.y : footprint.high.y}};
}

bool tiled_cover_by_shapes(tiled_map *map, const tiled_picture *picture, bool fills_footprint,
                           tiled_cover *cover)
{
    const import_layout *grid = &map->in->layout;
    figure_list shapes = {0};
    *cover = (tiled_cover){0};
    if (!tiled_place_footprint(map, picture, &cover->figures) ||
        !tiled_place_shapes(map, picture, &shapes)) {
        figures_free(&shapes);
        return false;
    }
    const figure_bounds footprint = figures_bounds(&cover->figures),
                        drawn = figures_bounds(&shapes);
    const bool reaches_out = !figure_bounds_hold(widened(footprint, SPILL), drawn);

    /* In a slanted view, a shape above the footprint is mostly the height of what stands there. */
    const bool is_slanted = grid->isometric || grid->skew.x != 0 || grid->skew.y != 0;
    if (outlines_are_exact(map->in)) {
        cover->is_footprint = shapes.count == 0;
        cover->limits = FIGURE_NO_LIMITS;
    } else {
        cover->is_footprint =
            !figures_are_areas(&shapes) || (fills_footprint && (is_slanted || !reaches_out));
        cover->limits = cover->is_footprint ? footprint : limits_of(footprint, drawn);
        cover->is_cut = !figure_bounds_hold(cover->limits, drawn);
    }
    if (!cover->is_footprint) {
        const figure_list unused = cover->figures;
        cover->figures = shapes;
        shapes = unused;
    }
    figures_free(&shapes);
    return true;
}
