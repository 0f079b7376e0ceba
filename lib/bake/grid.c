#include "lib/bake/grid.h"

/* Up to here a float is finer than a thousandth, so a grid of floats loses nothing that matters. */
enum { FLOAT_GRID_REACH = 16384 };

enum { FLOAT_BITS = 24, MOST_SIDES_FROM_ORIGIN = 16 };

static const enlsvg_area nowhere = {{1e300, 1e300}, {-1e300, -1e300}};

enlsvg_area enlsvg_common_area(enlsvg_area a, enlsvg_area b)
{
    return (enlsvg_area){{enlsvg_greater(a.low.x, b.low.x), enlsvg_greater(a.low.y, b.low.y)},
                         {enlsvg_lesser(a.high.x, b.high.x), enlsvg_lesser(a.high.y, b.high.y)}};
}

static enlsvg_area area_of_tiles(const enlsvg_bake_source *source)
{
    const enlsvg_point low = {source->min_x, source->min_y};
    return (enlsvg_area){low, {low.x + source->width, low.y + source->height}};
}

static enlsvg_area area_of_cells(const enlsvg_meta *meta)
{
    return (enlsvg_area){{enlsvg_tiles_of(meta, meta->min_x), enlsvg_tiles_of(meta, meta->min_y)},
                         {enlsvg_tiles_of(meta, (double)meta->min_x + meta->width),
                          enlsvg_tiles_of(meta, (double)meta->min_y + meta->height)}};
}

enlsvg_area enlsvg_area_on_grid(const enlsvg_bake_source *source, const enlsvg_meta *meta)
{
    return enlsvg_common_area(area_of_tiles(source), area_of_cells(meta));
}

static enlsvg_area area_of_shapes(const enlsvg_bake_source *source, bool only_floors)
{
    enlsvg_area area = nowhere;
    for (uint32_t index = 0; index < source->shape_count; index++) {
        const enlsvg_shape *shape = &source->shapes[index];
        if (only_floors && shape->kind != ENLSVG_SHAPE_FLOOR)
            continue;
        for (uint32_t place = 0; place < shape->point_count; place++)
            area = enlsvg_area_with(area, shape->points[place]);
    }
    return area;
}

/* Along either axis. */
static double farthest_from(enlsvg_area area, enlsvg_point point)
{
    return enlsvg_greater(enlsvg_greater(point.x - area.low.x, area.high.x - point.x),
                          enlsvg_greater(point.y - area.low.y, area.high.y - point.y));
}

double enlsvg_float_spacing(enlsvg_area map, double reach)
{
    const double farthest = farthest_from(map, (enlsvg_point){0, 0});
    const double side = farthest_from(map, map.low);
    if (farthest > reach || (side < 1 && farthest > MOST_SIDES_FROM_ORIGIN * side))
        return 0;
    int32_t exponent = -64;
    while (enlsvg_power_of_two(exponent) < farthest)
        exponent++;
    return enlsvg_power_of_two(exponent - FLOAT_BITS);
}

static int64_t cell_at(double cells)
{
    return enlsvg_steps_of(cells) >> ENLSVG_CELL_SHIFT;
}

/* Sets the box round `map`, if the format can hold it at this shift. */
static bool fit_box(enlsvg_area map, enlsvg_meta *meta)
{
    if (enlsvg_cells_of(meta, farthest_from(map, (enlsvg_point){0, 0})) > 2.0 * ENLSVG_MAX_ORIGIN)
        return false;
    const int64_t x = cell_at(enlsvg_cells_of(meta, map.low.x));
    const int64_t y = cell_at(enlsvg_cells_of(meta, map.low.y));
    const int64_t width = -cell_at(-enlsvg_cells_of(meta, map.high.x)) - x;
    const int64_t height = -cell_at(-enlsvg_cells_of(meta, map.high.y)) - y;
    if (width > ENLSVG_MAX_SIDE || height > ENLSVG_MAX_SIDE || x < -ENLSVG_MAX_ORIGIN ||
        y < -ENLSVG_MAX_ORIGIN || x > ENLSVG_MAX_ORIGIN || y > ENLSVG_MAX_ORIGIN)
        return false;
    meta->min_x = (int32_t)x;
    meta->min_y = (int32_t)y;
    meta->width = (uint32_t)enlsvg_most((int32_t)width, 1);
    meta->height = (uint32_t)enlsvg_most((int32_t)height, 1);
    return true;
}

/* In cells: twice what is drawn, since a line has two sides, and growing a wall lengthens it. */
static uint64_t estimate_outline(const enlsvg_bake_source *source, const enlsvg_meta *meta)
{
    uint64_t steps = 0;
    for (uint32_t index = 0; index < source->shape_count; index++) {
        const enlsvg_shape *shape = &source->shapes[index];
        for (uint32_t ring = 0, first = 0; first < shape->point_count; ring++) {
            const uint32_t size = shape->ring_count ? shape->ring_sizes[ring] : shape->point_count;
            for (uint32_t place = 0; place < size; place++) {
                const enlsvg_point from = shape->points[first + place];
                const enlsvg_point to = shape->points[first + (place + 1) % size];
                const double cells = enlsvg_cells_of(meta, enlsvg_magnitude(to.x - from.x) +
                                                               enlsvg_magnitude(to.y - from.y));
                steps += (uint64_t)(enlsvg_lesser(cells, 2 * ENLSVG_MAX_SIDE) * ENLSVG_CELL);
            }
            first += size;
        }
    }
    return 2 * steps / ENLSVG_CELL;
}

/* The least size of a cell, in tiles, at which the links' costs and the shapes' reach are within
 * their limits. What is past them in tiles too is refused, and not paid for with precision. */
static double cell_for_limits(const enlsvg_bake_source *source, enlsvg_area map)
{
    double cell =
        farthest_from(area_of_shapes(source, false), map.low) / (ENLSVG_MAX_SHAPE_REACH - 1);
    for (uint32_t index = 0; index < source->link_count; index++)
        cell = enlsvg_greater(source->links[index].cost / ENLSVG_MAX_LINK_COST, cell);
    return enlsvg_lesser(cell, 1);
}

enlsvg_area enlsvg_floor_area(const enlsvg_bake_source *source)
{
    const enlsvg_area map = enlsvg_common_area(area_of_tiles(source), area_of_shapes(source, true));
    return map.low.x > map.high.x || map.low.y > map.high.y ? area_of_tiles(source) : map;
}

static bool fit_finest_grid(const enlsvg_job *job, const enlsvg_bake_source *source,
                            enlsvg_area map, enlsvg_meta *meta)
{
    const double step =
        enlsvg_greater(source->grid_step, enlsvg_float_spacing(map, FLOAT_GRID_REACH));
    const double least_cell =
        enlsvg_greater(enlsvg_greater(step * ENLSVG_CELL, cell_for_limits(source, map)),
                       job->options.agent_radius / ENLSVG_MAX_AGENT_RADIUS);
    for (meta->cell_shift = ENLSVG_MOST_CELL_SHIFT; meta->cell_shift >= ENLSVG_LEAST_CELL_SHIFT;
         meta->cell_shift--)
        if (enlsvg_tiles_of(meta, 1) >= least_cell && fit_box(map, meta) &&
            estimate_outline(source, meta) <= ENLSVG_MAX_OUTLINE)
            return true;
    return false;
}

bool enlsvg_is_shape_in_reach(enlsvg_job *job, const enlsvg_shape *shape, const char *noun,
                              uint32_t index, const enlsvg_meta *meta)
{
    const enlsvg_point corner = area_of_cells(meta).low;
    const double reach = enlsvg_tiles_of(meta, ENLSVG_MAX_SHAPE_REACH);
    for (uint32_t place = 0; place < shape->point_count; place++) {
        const enlsvg_point point = shape->points[place];
        if (farthest_from((enlsvg_area){point, point}, corner) > reach)
            return enlsvg_fail(job, ENLSVG_TOO_LARGE,
                               "%s %u, point %u: (%.9g, %.9g) is past the limit of %.0f "
                               "tiles from the map's top-left corner",
                               noun, index, place, point.x, point.y, reach);
    }
    return true;
}

bool enlsvg_choose_grid(enlsvg_job *job, const enlsvg_bake_source *source, enlsvg_area floor,
                        enlsvg_meta *meta)
{
    if (source->grid_step == 0)
        fit_box(area_of_tiles(source), meta);
    else if (!fit_finest_grid(job, source, floor, meta))
        return enlsvg_fail(job, ENLSVG_TOO_LARGE,
                           "no grid is coarse enough for the outline, the agent's radius and "
                           "grid_step; use larger tiles");
    if (enlsvg_cells_of(meta, job->options.agent_radius) > ENLSVG_MAX_AGENT_RADIUS)
        return enlsvg_fail(job, ENLSVG_TOO_LARGE,
                           "the agent's radius is past the limit of %d tiles",
                           ENLSVG_MAX_AGENT_RADIUS);
    for (uint32_t index = 0; index < source->shape_count; index++)
        if (!enlsvg_is_shape_in_reach(job, &source->shapes[index], "shape", index, meta))
            return false;
    return true;
}
