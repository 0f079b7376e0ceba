/* How far apart two points that were drawn in one place may be, once their coordinates have been
 * written to some decimals or kept as 32-bit floats. Both happen in the world's units. */
#include "lib/bake/shapes/weld.h"

/* Fewer decimals are taken to be meant, and not to be rounded. */
enum { FEWEST_DECIMALS = 3, MOST_DECIMALS = 8 };

/* Projected coordinates lie farther out than this, and are never floats. */
enum { FLOAT_REACH = 1 << 17 };

enum { TOLERANCES_A_SIDE = 128, TOLERANCES_A_TILE = 16, MOST_TOLERANCES_A_STEP = 8 };

static const double powers_of_ten[MOST_DECIMALS + 1] = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8};

static enlsvg_point in_world(const enlsvg_frame *frame, enlsvg_point point)
{
    return (enlsvg_point){frame->origin.x + point.x * frame->x_step.x + point.y * frame->y_step.x,
                          frame->origin.y + point.x * frame->x_step.y + point.y * frame->y_step.y};
}

static enlsvg_area area_in_world(const enlsvg_frame *frame, enlsvg_area map)
{
    enlsvg_area area = {in_world(frame, map.low), in_world(frame, map.low)};
    for (uint32_t corner = 1; corner < 4; corner++)
        area = enlsvg_area_with(
            area, in_world(frame, (enlsvg_point){corner & 1 ? map.high.x : map.low.x,
                                                 corner & 2 ? map.high.y : map.low.y}));
    return area;
}

/* The fewest decimals, from `decimals` on, that give a coordinate to within `slack`. */
static uint32_t count_decimals(double value, double slack, uint32_t decimals)
{
    for (; decimals <= MOST_DECIMALS; decimals++) {
        const double scaled = enlsvg_magnitude(value) * powers_of_ten[decimals];
        if (!enlsvg_is_below(scaled, 52) ||
            enlsvg_magnitude(scaled - (double)(int64_t)(scaled + 0.5)) <=
                slack * powers_of_ten[decimals])
            break;
    }
    return decimals;
}

/* The last decimal of the most coarsely written shape, or 0 if all have many. One that is large for
 * the map is no error, and beyond the third, a gap of just one was likelier typed than rounded. */
static double decimal_error(const enlsvg_bake_source *source, double side, double slack)
{
    uint32_t first = FEWEST_DECIMALS, fewest = UINT32_MAX;
    while (first <= MOST_DECIMALS && side * powers_of_ten[first] < TOLERANCES_A_SIDE)
        first++;
    for (uint32_t index = 0; index < source->shape_count; index++) {
        const enlsvg_shape *shape = &source->shapes[index];
        uint32_t decimals = first - 1;
        for (uint32_t place = 0; place < shape->point_count; place++) {
            const enlsvg_point point = in_world(&source->frame, shape->points[place]);
            decimals = count_decimals(point.y, slack, count_decimals(point.x, slack, decimals));
        }
        fewest = decimals >= first && decimals < fewest ? decimals : fewest;
    }
    fewest = fewest == UINT32_MAX ? first : fewest;
    if (fewest > MOST_DECIMALS)
        return 0;
    return (fewest == FEWEST_DECIMALS ? 1.02 : 0.98) / powers_of_ten[fewest];
}

int64_t enlsvg_weld_tolerance(const enlsvg_bake_source *source, const enlsvg_meta *meta)
{
    const enlsvg_area map = enlsvg_area_on_grid(source, meta);
    const enlsvg_area world = area_in_world(&source->frame, map);
    const enlsvg_area moved = {{0, 0}, {world.high.x - world.low.x, world.high.y - world.low.y}};
    const double floats =
        enlsvg_greater(enlsvg_float_spacing(world, FLOAT_REACH), enlsvg_float_spacing(moved, 1e15));
    const double side = enlsvg_greater(moved.high.x, moved.high.y);
    const double error = decimal_error(source, side, floats / 2) + 1.02 * floats;

    const enlsvg_point a = source->frame.x_step, b = source->frame.y_step;
    const double stretch = enlsvg_greater(enlsvg_magnitude(a.x) + enlsvg_magnitude(a.y),
                                          enlsvg_magnitude(b.x) + enlsvg_magnitude(b.y)) /
                           enlsvg_magnitude(a.x * b.y - a.y * b.x);
    const double most = source->grid_step == 0
                            ? 1.0 / TOLERANCES_A_TILE
                            : enlsvg_greater(meta->width, meta->height) / TOLERANCES_A_SIDE;
    const double cells = enlsvg_lesser(enlsvg_cells_of(meta, error * stretch), most);

    /* Editors turn and scale their shapes, which hides how they were written. */
    const int64_t tolerance = (int64_t)(cells * (ENLSVG_CELL * ENLSVG_SUBPIXELS));
    const int64_t least = ENLSVG_SUBPIXELS / MOST_TOLERANCES_A_STEP;
    return tolerance > least ? tolerance : least;
}
