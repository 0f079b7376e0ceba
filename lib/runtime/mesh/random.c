#include "lib/runtime/mesh/random.h"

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

uint32_t enlsvg_draw_triangle(const enlsvg_mesh *mesh, enlsvg_triangle_span span, uint64_t *seed)
{
    const uint64_t before = enlsvg_area_before(mesh, span.first);
    const uint64_t area = enlsvg_area_before(mesh, span.end) - before;
    return area != 0 ? enlsvg_triangle_at_area(mesh, span, before + enlsvg_random_bits(seed) % area)
                     : ENLSVG_NONE;
}
