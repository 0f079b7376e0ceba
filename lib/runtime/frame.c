/* Between tiles and the source's units. Each operation passes through a volatile, so that no
 * compiler fuses or reorders them and the bits are the same everywhere. */
#include "lib/runtime/map.h"

#include <string.h>

static double enlsvg_settled(double value)
{
    const volatile double held = value;
    return held;
}

/* a * b + c * d */
static double enlsvg_two_products(double a, double b, double c, double d)
{
    return enlsvg_settled(enlsvg_settled(a * b) + enlsvg_settled(c * d));
}

static enlsvg_frame enlsvg_frame_of(const enlsvg_map *map)
{
    const enlsvg_contents *contents = enlsvg_contents_of(map);
    enlsvg_frame frame = {{0, 0}, {1, 0}, {0, 1}};
    if (contents != NULL)
        memcpy(&frame, contents->meta->frame, sizeof frame);
    return frame;
}

enlsvg_point enlsvg_to_world(const enlsvg_map *map, enlsvg_point tile_point)
{
    const enlsvg_frame frame = enlsvg_frame_of(map);
    const double x = tile_point.x, y = tile_point.y;
    const enlsvg_point world = {
        frame.origin.x + enlsvg_two_products(x, frame.x_step.x, y, frame.y_step.x),
        frame.origin.y + enlsvg_two_products(x, frame.x_step.y, y, frame.y_step.y)};
    return world;
}

enlsvg_point enlsvg_to_tiles(const enlsvg_map *map, enlsvg_point world_point)
{
    const enlsvg_frame frame = enlsvg_frame_of(map);
    const enlsvg_point across = frame.x_step, down = frame.y_step;
    const double x = enlsvg_settled(world_point.x - frame.origin.x);
    const double y = enlsvg_settled(world_point.y - frame.origin.y);

    /* Read afresh for each division, which could otherwise become a product with its inverse. */
    const volatile double area = enlsvg_two_products(across.x, down.y, -across.y, down.x);
    const enlsvg_point tiles = {enlsvg_two_products(x, down.y, -y, down.x) / area,
                                enlsvg_two_products(y, across.x, -x, across.y) / area};
    return tiles;
}
