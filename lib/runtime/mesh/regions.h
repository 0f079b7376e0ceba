/* The regions of a baked mesh, each of which is a range of its triangles, and their areas. */
#ifndef ENLSVG_RUNTIME_MESH_REGIONS_H
#define ENLSVG_RUNTIME_MESH_REGIONS_H

#include "lib/runtime/mesh/boxes.h"

/* The triangles of the region that holds one. The largest region comes first. */
static inline enlsvg_triangle_span enlsvg_region_of(const enlsvg_mesh *mesh, uint32_t triangle)
{
    uint32_t low = 0, high = triangle < mesh->region_first[1] ? 1 : mesh->header.region_count;
    while (high - low > 1) {
        const uint32_t middle = low + (high - low) / 2;
        if (triangle < mesh->region_first[middle])
            high = middle;
        else
            low = middle;
    }
    const enlsvg_triangle_span region = {mesh->region_first[low], mesh->region_first[low + 1]};
    return region;
}

/* Twice the area of the triangles before this one, which may be one past the last. */
static inline uint64_t enlsvg_area_before(const enlsvg_mesh *mesh, uint32_t triangle)
{
    uint64_t area = mesh->areas[triangle / ENLSVG_AREA_STRIDE];
    for (uint32_t index = triangle - triangle % ENLSVG_AREA_STRIDE; index < triangle; index++)
        area += (uint64_t)enlsvg_twice_area(mesh, index);
    return area;
}

#endif
