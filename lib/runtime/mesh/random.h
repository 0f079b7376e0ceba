/* Random numbers, and random points in triangles. */
#ifndef ENLSVG_RUNTIME_MESH_RANDOM_H
#define ENLSVG_RUNTIME_MESH_RANDOM_H

#include "lib/runtime/mesh/boxes.h"

enum { ENLSVG_FRACTION_BITS = 31, ENLSVG_DRAWS = 32 };

/* SplitMix64 (Steele, Lea and Flood), for which every seed is a good one. */
static inline uint64_t enlsvg_random_bits(uint64_t *seed)
{
    uint64_t bits = *seed += UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94D049BB133111EB);
    return bits ^ bits >> 31;
}

/* Rounded to the grid, and so perhaps just outside. */
static inline enlsvg_vec enlsvg_point_in(const enlsvg_mesh *mesh, uint32_t triangle, uint64_t bits)
{
    const int64_t one = (int64_t)1 << ENLSVG_FRACTION_BITS;
    const int64_t first = (int64_t)(bits & (uint64_t)(one - 1)), second = (int64_t)(bits >> 33);
    const int64_t low = first < second ? first : second, high = first + second - low;
    const int64_t weights[3] = {low, high - low, one - high};
    int64_t x = one / 2, y = one / 2;
    for (uint32_t index = 0; index < 3; index++) {
        x += weights[index] * enlsvg_vertex_of(mesh, triangle, index).x;
        y += weights[index] * enlsvg_vertex_of(mesh, triangle, index).y;
    }
    return enlsvg_vec_of((int32_t)(x >> ENLSVG_FRACTION_BITS),
                         (int32_t)(y >> ENLSVG_FRACTION_BITS));
}

/* Draws from a span of a baked mesh's triangles, by area. ENLSVG_NONE for a malformed file. */
uint32_t enlsvg_draw_triangle(const enlsvg_mesh *mesh, enlsvg_triangle_span span, uint64_t *seed);

#endif
