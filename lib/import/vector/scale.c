#include "lib/import/vector/builder.h"

#include "lib/import/geometry/frame.h"
#include "lib/import/scene/raster.h"

#include <math.h>

/* The whole tiles round the shapes. An overhang of up to `margin` is cut away. */
static bounding_box tiles_round(const enlsvg_frame *frame, const shape_list *list, double margin)
{
    bounding_box bounds = BOUNDS_EMPTY;
    for (uint32_t i = 0; i < list->point_count; i++)
        bounds_widen(&bounds, frame_place_in_tiles(frame, list->points[i]));
    const enlsvg_point low = {floor(bounds.low.x + margin), floor(bounds.low.y + margin)};
    return (bounding_box){low,
                          {fmax(ceil(bounds.high.x - margin), low.x + 1),
                           fmax(ceil(bounds.high.y - margin), low.y + 1)}};
}

static bool is_too_far(bounding_box box)
{
    return fmax(fmax(-box.low.x, box.high.x), fmax(-box.low.y, box.high.y)) > ENLSVG_MAX_ORIGIN;
}

bool scale_shapes(importer *in)
{
    const import_options *options = in->options;
    import_map *map = in->map;
    const import_place place = import_line(in, 0);
    const bool is_sized = options->tile_size.x > 0;
    const import_layout layout = {.tile_size = is_sized ? options->tile_size : (enlsvg_point){1, 1},
                                  .origin = options->origin,
                                  .yaw = options->yaw,
                                  .y_up = options->y_up};
    const double margin = is_sized ? SHAPE_MARGIN : 0;
    const int32_t most = is_sized ? ENLSVG_MAX_SIDE : ENLSVG_MAX_ORIGIN;

    enlsvg_frame frame = frame_of(&layout, 0);
    bounding_box box = tiles_round(&frame, &map->shapes, margin);
    if (fmax(box.high.x - box.low.x, box.high.y - box.low.y) > most)
        return import_fail(in, place,
                           "the map is %.0f x %.0f tiles; the limit is %d a side, so give a larger "
                           "--tile-size%s",
                           box.high.x - box.low.x, box.high.y - box.low.y, most,
                           is_sized ? ", or none" : "");
    if (is_too_far(box) && !options->has_origin) {
        frame.origin = frame_apply(&frame, box.low);
        box = tiles_round(&frame, &map->shapes, margin);
        import_note(in,
                    "the map is over %d tiles from (0, 0), so tiles count from (%.15g, %.15g); ask "
                    "with --world",
                    ENLSVG_MAX_ORIGIN, frame.origin.x, frame.origin.y);
    }
    if (!frame_is_usable(&frame))
        return import_fail(in, place, "the tile size or the origin is out of range");

    map->source.frame = frame;
    map->source.grid_step = is_sized ? 0 : ENLSVG_FINEST_STEP;
    for (uint32_t i = 0; i < map->shapes.point_count; i++)
        map->shapes.points[i] = frame_place_in_tiles(&frame, map->shapes.points[i]);
    return import_set_box(in, place, box.low, box.high);
}
