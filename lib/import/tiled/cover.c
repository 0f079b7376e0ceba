/* What a tile with collision shapes blocks. */
#include "lib/import/tiled/map.h"

/* Shapes are drawn by hand. One that spills over its picture by no more than this part of a tile
 * would otherwise make every wall a whole tile thicker. */
#define SPILL 0.125

static bounding_box widened(bounding_box box, double by)
{
    return (bounding_box){{box.low.x - by, box.low.y - by}, {box.high.x + by, box.high.y + by}};
}

/* The footprint's bounds, with each side moved out if the shapes go well past it. */
static bounding_box limits_of(bounding_box footprint, bounding_box shapes)
{
    const bounding_box edge = widened(footprint, SPILL);
    return (bounding_box){{shapes.low.x < edge.low.x ? shapes.low.x : footprint.low.x,
                           shapes.low.y < edge.low.y ? shapes.low.y : footprint.low.y},
                          {shapes.high.x > edge.high.x ? shapes.high.x : footprint.high.x,
                           shapes.high.y > edge.high.y ? shapes.high.y : footprint.high.y}};
}

bool tiled_cover_by_shapes(tiled_map *map, const tiled_picture *picture, bool fills_footprint,
                           tiled_cover *cover)
{
    const import_layout *grid = &map->in->layout;
    primitive_list shapes = {0};
    *cover = (tiled_cover){0};
    if (!tiled_place_footprint(map, picture, &cover->primitives) ||
        !tiled_place_shapes(map, picture, &shapes)) {
        primitives_free(&shapes);
        return false;
    }
    const bounding_box footprint = primitives_bounds(&cover->primitives),
                       drawn = primitives_bounds(&shapes);
    const bool reaches_out = !bounds_hold(widened(footprint, SPILL), drawn);

    /* In a slanted view, a shape above the footprint is mostly the height of what stands there. */
    const bool is_slanted = grid->isometric || grid->skew.x != 0 || grid->skew.y != 0;
    if (outlines_are_exact(map->in)) {
        cover->is_footprint = shapes.count == 0;
        cover->limits = BOUNDS_UNLIMITED;
    } else {
        cover->is_footprint =
            !primitives_are_areas(&shapes) || (fills_footprint && (is_slanted || !reaches_out));
        cover->limits = cover->is_footprint ? footprint : limits_of(footprint, drawn);
        cover->is_cut = !bounds_hold(cover->limits, drawn);
    }
    if (!cover->is_footprint) {
        const primitive_list unused = cover->primitives;
        cover->primitives = shapes;
        shapes = unused;
    }
    primitives_free(&shapes);
    return true;
}
