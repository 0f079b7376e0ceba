/* The grid that a map is rounded to, and where it lies among the tiles. */
#ifndef ENLSVG_BAKE_GRID_H
#define ENLSVG_BAKE_GRID_H

#include "format/geometry.h"
#include "format/layout.h"
#include "lib/bake/work/job.h"

/* In tiles. */
typedef struct enlsvg_area {
    enlsvg_point low, high;
} enlsvg_area;

static inline double enlsvg_lesser(double a, double b)
{
    return a < b ? a : b;
}

static inline double enlsvg_greater(double a, double b)
{
    return a > b ? a : b;
}

static inline double enlsvg_magnitude(double value)
{
    return enlsvg_greater(value, -value);
}

static inline enlsvg_area enlsvg_area_with(enlsvg_area area, enlsvg_point point)
{
    return (enlsvg_area){
        {enlsvg_lesser(area.low.x, point.x), enlsvg_lesser(area.low.y, point.y)},
        {enlsvg_greater(area.high.x, point.x), enlsvg_greater(area.high.y, point.y)}};
}

static inline double enlsvg_cells_of(const enlsvg_meta *meta, double tiles)
{
    return tiles * enlsvg_power_of_two(meta->cell_shift);
}

static inline double enlsvg_tiles_of(const enlsvg_meta *meta, double cells)
{
    return cells * enlsvg_power_of_two(-meta->cell_shift);
}

/* Rounds as a query's points are. `cells` must be under 2^52 in size. */
static inline int64_t enlsvg_steps_of(double cells)
{
    const int64_t halves = (int64_t)(cells * (2 * ENLSVG_CELL));
    return (halves + (halves < 0 ? -1 : 1)) / 2;
}

enlsvg_area enlsvg_common_area(enlsvg_area a, enlsvg_area b);

/* The source's tiles that the grid covers. */
enlsvg_area enlsvg_area_on_grid(const enlsvg_bake_source *source, const enlsvg_meta *meta);

/* The gap between neighbouring 32-bit floats at the far side of a map. Nobody keeps a map in floats
 * if it is small beside its distance from (0, 0), or farther than `reach`: that gives 0. */
double enlsvg_float_spacing(enlsvg_area map, double reach);

/* What a grid must hold, unless it is that of the tiles: the floors, if there are any. The source's
 * shapes must have been checked. */
enlsvg_area enlsvg_floor_area(const enlsvg_bake_source *source);

/* Sets the shift and the box, and refuses a map or a radius that does not fit them. */
bool enlsvg_choose_grid(enlsvg_job *job, const enlsvg_bake_source *source, enlsvg_area floor,
                        enlsvg_meta *meta);

/* Refuses a shape, which a message calls `noun`, that reaches too far from the map. */
bool enlsvg_is_shape_in_reach(enlsvg_job *job, const enlsvg_shape *shape, const char *noun,
                              uint32_t index, const enlsvg_meta *meta);

#endif
