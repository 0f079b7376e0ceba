#include "lib/import/scene/ground.h"

#include "lib/import/reader/costs.h"
#include "lib/import/scene/shape_list.h"

#include <math.h>

static bool add_wall(importer *in, size_t x, size_t end, size_t y)
{
    const enlsvg_bake_source *source = &in->map->source;
    const double left = (double)x + source->min_x, right = (double)end + source->min_x;
    const double top = (double)y + source->min_y;
    const enlsvg_point corners[] = {{left, top}, {right, top}, {right, top + 1}, {left, top + 1}};
    return shape_list_add(in, ENLSVG_SHAPE_WALL, NULL, corners, sizeof corners / sizeof *corners);
}

static bool block_row(importer *in, size_t y, bool as_tiles)
{
    const size_t width = in->map->source.width;
    const float *costs = in->tile_costs + y * width;
    for (size_t x = 0, start = 0; x < width; x++) {
        if (!isinf(costs[x])) {
            start = x + 1;
        } else if (as_tiles) {
            in->map->blocked_tiles += !in->tiles[y * width + x];
            in->tiles[y * width + x] = TILE_BLOCKED;
        } else if ((x + 1 == width || !isinf(costs[x + 1])) && !add_wall(in, start, x + 1, y)) {
            return false;
        }
    }
    return true;
}

bool ground_finish(importer *in)
{
    enlsvg_bake_source *source = &in->map->source;
    const size_t count = (size_t)source->width * source->height;
    if (!in->tile_costs)
        return true;
    /* A floor would free the tiles again. */
    const bool as_tiles = in->tiles && !shape_list_has_floor(&in->map->shapes);
    bool done = costs_reserve(in, count), are_all_one = true;
    for (size_t y = 0; done && y < source->height; y++)
        done = block_row(in, y, as_tiles);
    for (float *cost = in->tile_costs; done && cost < in->tile_costs + count; cost++) {
        *cost = *cost == 0 || isinf(*cost) ? 1 : *cost;
        are_all_one &= *cost == 1;
    }
    if (!are_all_one) {
        source->tile_costs = in->tile_costs;
        in->tile_costs = NULL;
    }
    return done;
}
