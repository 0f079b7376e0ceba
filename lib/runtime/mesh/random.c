#include "lib/runtime/mesh/random.h"

#include "lib/runtime/mesh/locate.h"
#include "lib/runtime/mesh/regions.h"

/* The triangle of a span in which the running sum passes `area`. */
static uint32_t enlsvg_triangle_at_area(const enlsvg_mesh *mesh, enlsvg_triangle_span span,
                                        uint64_t area)
{
    uint32_t low = span.first / ENLSVG_AREA_STRIDE, high = (span.end - 1) / ENLSVG_AREA_STRIDE + 1;
    while (high - low > 1) {
        const uint32_t middle = low + (high - low) / 2;
        if (area < mesh->areas[middle])
            high = middle;
        else
            low = middle;
    }
    uint32_t triangle = low * ENLSVG_AREA_STRIDE;
    for (uint64_t sum = mesh->areas[low]; triangle < span.end - 1; triangle++) {
        sum += (uint64_t)enlsvg_twice_area(mesh, triangle);
        if (area < sum)
            break;
    }
    return triangle;
}

enlsvg_status enlsvg_draw_from_region(const enlsvg_space *space, uint64_t *seed, enlsvg_vec *point)
{
    const enlsvg_mesh *mesh = space->mesh;
    const uint32_t home = enlsvg_locate(space, *point);
    if (home == ENLSVG_NONE)
        return ENLSVG_START_BLOCKED;
    const enlsvg_triangle_span region = enlsvg_region_of(mesh, home);
    const uint64_t before = enlsvg_area_before(mesh, region.first);
    const uint64_t area = enlsvg_area_before(mesh, region.end) - before;
    if (area == 0)
        return ENLSVG_CORRUPT;

    /* Rounding may cross a slanted wall, or land on a closed pinch that another region owns. */
    for (uint32_t draw = 0; draw < ENLSVG_DRAWS; draw++) {
        const uint32_t triangle =
            enlsvg_triangle_at_area(mesh, region, before + enlsvg_random_bits(seed) % area);
        const enlsvg_vec drawn = enlsvg_point_in(mesh, triangle, enlsvg_random_bits(seed));
        const uint32_t owner = enlsvg_locate(space, drawn);
        if (owner >= region.first && owner < region.end) {
            *point = drawn;
            break;
        }
    }
    return ENLSVG_OK;
}
