/* Lays a cost map on the one being read. Where it costs 1, it changes nothing. */
#include "lib/import/overlays/overlays.h"

#include "lib/import/scene/outlines.h"

static bool pass_on_messages(importer *in, const char *path, const import_map *mask)
{
    if (mask->error[0])
        return import_fail_file(in, "--cost-map %s", mask->error);
    for (size_t i = 0; i < mask->files.count; i++)
        import_add_name(in, &in->map->files, mask->files.items[i]);
    for (size_t i = 0; i < mask->notes.count; i++)
        import_note(in, "cost map '%s': %s", path, mask->notes.items[i]);
    for (size_t i = 0; i < mask->warnings.count; i++)
        import_warn(in, "cost map '%s': %s", path, mask->warnings.items[i]);
    return true;
}

static double cost_at(const enlsvg_bake_source *mask, size_t tile)
{
    return mask->tiles[tile] ? INFINITY : mask->tile_costs ? mask->tile_costs[tile] : 1;
}

/* Rounding the run's ends gives each tile the cost at its centre. */
static bool paint_run(shape_brush *brush, const enlsvg_frame *place, enlsvg_point start,
                      double length, bool by_tiles)
{
    enlsvg_point corners[4];
    const bounding_box box = overlay_run(place, start, length, corners);
    return by_tiles ? raster_box(brush, (enlsvg_point){round(box.low.x), round(box.low.y)},
                                 (enlsvg_point){round(box.high.x), round(box.high.y)})
                    : outline_polygon(brush, corners, 4);
}

/* A robot's mask is seldom just on its map's grid, and kept exact would be all slivers. */
static bool goes_by_tiles(const importer *in, const import_map *mask, const enlsvg_frame *place)
{
    const bool is_upright = place->x_step.y == 0 && place->y_step.x == 0;
    return in->map->source.grid_step == 0 &&
           (overlay_lies_on_tiles(&mask->source, place) ||
            (in->tiles && is_upright && mask->unit == IMPORT_UNIT_METRES));
}

bool cost_map_apply(importer *in, const overlay_base *base, const char *path,
                    const import_map *costs)
{
    const enlsvg_bake_source *mask = &costs->source;
    enlsvg_frame place;
    if (!pass_on_messages(in, path, costs) ||
        !overlay_place(in, base, "cost map", path, costs, &place))
        return false;
    const bool by_tiles = goes_by_tiles(in, costs, &place);
    shape_brush brush = {.in = in};
    for (size_t y = 0; y < mask->height; y++) {
        const size_t row = y * mask->width;
        for (size_t x = 0, end; x < mask->width; x = end) {
            brush.cost = cost_at(mask, row + x);
            for (end = x + 1; end < mask->width && cost_at(mask, row + end) == brush.cost;)
                end++;
            if (brush.cost != 1 && !paint_run(&brush, &place, (enlsvg_point){(double)x, (double)y},
                                              (double)(end - x), by_tiles))
                return false;
        }
    }
    if (!brush.painted)
        import_warn(in, "cost map '%s' has no effect, as it has no cost but 1 on the map", path);
    return true;
}
