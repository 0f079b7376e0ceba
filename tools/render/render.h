/* Draws a baked map. render.c lays out the page, the *_layers.c files draw on it, and encode.h
 * writes the result. */
#ifndef ENLSVG_RENDER_RENDER_H
#define ENLSVG_RENDER_RENDER_H

#include "enlsvg_field.h"
#include "enlsvg_links.h"
#include "enlsvg_obstacles.h"
#include "lib/runtime/api/inspect.h"
#include "tools/render/drawing.h"

enum { RENDER_MIN_SIZE = 64, RENDER_DEFAULT_SIZE = 1200, RENDER_MAX_SIZE = 16384 };

/* In tiles. */
typedef struct render_window {
    double left, top, right, bottom;
} render_window;

typedef struct render_path {
    enlsvg_point start, goal; /* As asked for, before any snapping. */
    enlsvg_status status;
    double length;
    size_t first_point, point_count; /* In the request's `path_points`. */
    enlsvg_link_step *steps;
    size_t step_count;
} render_path;

/* Where a unit of a crowd has walked. */
typedef struct render_trail {
    enlsvg_point *points;
    size_t point_count;
    enlsvg_point goal;
    bool has_arrived;
} render_trail;

typedef struct render_request {
    const enlsvg_map *map;
    const enlsvg_info *info;
    const char *title;
    render_window window;
    uint32_t size; /* Of the window's longer side, in pixels. */
    bool in_world; /* Label in the world's units, whose axes must be the map's. */
    bool edges, skip_network, regions;
    enlsvg_query *query;               /* For its doors, and the field. */
    enlsvg_field *field;               /* Or NULL. */
    const enlsvg_obstacles *obstacles; /* Or NULL. */
    const render_path *paths;
    size_t path_count;
    const enlsvg_point *path_points;
    const render_trail *trails;
    size_t trail_count;
    double body_radius; /* In tiles. */
} render_request;

static inline render_window whole_map(const enlsvg_map *map)
{
    enlsvg_point low, high;
    enlsvg_get_bounds(map, &low, &high);
    return (render_window){low.x, low.y, high.x, high.y};
}

/* The side of the squares that the map's box is made of, in tiles: 1 on a map of tiles. */
static inline double render_cell(const enlsvg_info *info)
{
    return 256 * info->grid_step;
}

/* Free the result with drawing_free(). */
drawing render_map(const render_request *request);

#endif
