#include "lib/runtime/field/centres.h"

/* No map is half as wide as this spacing, so it stands for any wider one. */
enum { ENLSVG_WIDEST_SPACING_SHIFT = 24 };

/* The first centre at or after a cell's start, in steps from there. */
static int32_t enlsvg_first_centre(const enlsvg_meta *meta, int32_t cell)
{
    const uint64_t tile = (uint64_t)1 << enlsvg_most(ENLSVG_CELL_SHIFT + meta->cell_shift, 0);
    const uint64_t first = (tile / 2 - (uint64_t)cell * ENLSVG_CELL) % tile;
    const int32_t off_the_map = (1 << ENLSVG_WIDEST_SPACING_SHIFT) - 1;
    return first < (uint64_t)off_the_map ? (int32_t)first : off_the_map;
}

enlsvg_centres enlsvg_centres_of(const enlsvg_meta *meta)
{
    const int32_t shift = enlsvg_most(ENLSVG_CELL_SHIFT + meta->cell_shift, 0);
    enlsvg_centres centres = {
        {enlsvg_first_centre(meta, meta->min_x), enlsvg_first_centre(meta, meta->min_y)},
        enlsvg_least(shift, ENLSVG_WIDEST_SPACING_SHIFT),
        0,
        0};
    const enlsvg_vec span = enlsvg_minus(enlsvg_extent(meta), centres.first);
    centres.columns = (uint32_t)(enlsvg_most(span.x, 0) >> centres.shift) + 1;
    centres.rows = (uint32_t)(enlsvg_most(span.y, 0) >> centres.shift) + 1;
    return centres;
}

/* Halves round away from zero. */
int64_t enlsvg_first_tile(const enlsvg_meta *meta, int32_t cell, int64_t index)
{
    const int32_t shift = ENLSVG_CELL_SHIFT + meta->cell_shift;
    const int64_t start = (int64_t)cell * ENLSVG_CELL, step = start + index;
    if (shift > 0)
        return ((start + ((int64_t)1 << (shift - 1)) - 1) >> shift) + index;
    return shift == 0 ? step - (step > 0) : (2 * step - 1) * (1 << (-shift - 1));
}

uint64_t enlsvg_count_centres(const enlsvg_centres *centres, uint64_t cost)
{
    const uint64_t side = (cost >> (ENLSVG_COST_SHIFT + centres->shift - 1)) + 1;
    return (side < centres->columns ? side : centres->columns) *
           (side < centres->rows ? side : centres->rows);
}
