/* Tidies the triangles that an edit has changed. */
#include "lib/runtime/world/set.h"

/* The cosine and the sine of a triangle's angle, to one scale that keeps each under 2^30. */
static enlsvg_vec enlsvg_angle_at(const enlsvg_mesh *mesh, uint32_t triangle, uint32_t index)
{
    const enlsvg_ray_pair rays = enlsvg_rays_at(mesh, triangle, index);
    int64_t cosine = enlsvg_dot(rays.first, rays.last), sine = enlsvg_cross(rays.first, rays.last);
    while (((cosine < 0 ? -cosine : cosine) | sine) >> 30 != 0) {
        cosine /= 64;
        sine /= 64;
    }
    return enlsvg_vec_of((int32_t)cosine, (int32_t)sine);
}

/* Delaunay's test: the angles that face the edge make more than a half turn. The margin outweighs
 * their rounding, so no flip is ever undone. The lid of a dead end is worth more, and stays. */
static bool enlsvg_is_worth_flipping(const enlsvg_obstacles *set, uint32_t triangle, uint32_t edge)
{
    const uint32_t neighbour = set->mesh.triangles[triangle].neighbour[edge];
    if (enlsvg_neighbour_reach(neighbour) != ENLSVG_NO_DEAD_END ||
        enlsvg_is_barrier(set, triangle, edge) ||
        enlsvg_neighbour_reach(*enlsvg_link_back(&set->mesh, neighbour)) != ENLSVG_NO_DEAD_END)
        return false;
    const enlsvg_vec near = enlsvg_angle_at(&set->mesh, triangle, edge);
    if (near.x >= 0) /* One of the two must be obtuse, and its triangle will ask. */
        return false;
    const enlsvg_vec far = enlsvg_angle_at(&set->mesh, enlsvg_neighbour_triangle(neighbour),
                                           enlsvg_neighbour_edge(neighbour));
    const int64_t margin = 2 * (int64_t)(enlsvg_span_of(near) + enlsvg_span_of(far) + 1);
    return enlsvg_cross(near, enlsvg_vec_of(-far.x, far.y)) < -margin;
}

/* Makes a triangle the hint of each cell whose centre it holds. */
static void enlsvg_claim_cells(const enlsvg_mesh *mesh, uint32_t triangle,
                               const enlsvg_bounds *bounds)
{
    const uint32_t shift = mesh->header.hint_shift;
    const int32_t half = 1 << (shift - 1);
    for (int32_t y = ((bounds->least.y + half - 1) >> shift << shift) + half; y <= bounds->most.y;
         y += 2 * half) {
        int32_t left = bounds->most.x, right = bounds->least.x;
        for (uint32_t index = 0; index < 3; index++) {
            const enlsvg_vec from = enlsvg_vertex_of(mesh, triangle, index);
            const enlsvg_vec to = enlsvg_vertex_of(mesh, triangle, enlsvg_next(index));
            if (from.y == to.y || (int64_t)(y - from.y) * (y - to.y) > 0)
                continue;
            const int32_t x =
                from.x + (int32_t)((int64_t)(to.x - from.x) * (y - from.y) / (to.y - from.y));
            left = enlsvg_least(left, x);
            right = enlsvg_most(right, x);
        }
        uint32_t *row = (uint32_t *)mesh->hints + (size_t)(y >> shift) * mesh->header.hint_columns;
        for (int32_t column = (left + half - 1) >> shift; (column << shift) + half <= right;
             column++)
            row[column] = triangle;
    }
}

static void enlsvg_note_triangle(enlsvg_obstacles *set, uint32_t triangle)
{
    const enlsvg_mesh *mesh = &set->mesh;
    const enlsvg_bounds bounds = enlsvg_triangle_bounds(mesh, triangle);
    const enlsvg_box box = {(uint16_t)(bounds.least.x >> ENLSVG_TILE_SHIFT),
                            (uint16_t)(bounds.least.y >> ENLSVG_TILE_SHIFT),
                            (uint16_t)((bounds.most.x + ENLSVG_TILE - 1) >> ENLSVG_TILE_SHIFT),
                            (uint16_t)((bounds.most.y + ENLSVG_TILE - 1) >> ENLSVG_TILE_SHIFT)};
    enlsvg_widen_boxes(set, triangle, box);
    if (set->plots[triangle].owner != ENLSVG_SEAM)
        enlsvg_claim_cells(mesh, triangle, &bounds);
    for (uint32_t index = 0; set->pinches != NULL && index < 3; index++) {
        const uint32_t vertex = mesh->triangles[triangle].vertex[index];
        set->pinches[vertex] = enlsvg_may_pinch(set, triangle, vertex);
    }
}

void enlsvg_tidy_edit(enlsvg_obstacles *set)
{
    enlsvg_close_seams(set);
    for (bool has_flipped = true; has_flipped;) {
        has_flipped = false;
        for (uint32_t index = 0; index < set->listed_count; index++) {
            const uint32_t triangle = set->listed[index];
            const enlsvg_plot *plot = &set->plots[triangle];
            for (uint32_t edge = 0; edge < 3 && plot->is_changed && plot->owner == 0; edge++) {
                if (enlsvg_is_worth_flipping(set, triangle, edge)) {
                    enlsvg_flip_edge(set, enlsvg_neighbour(triangle, edge, 0), ENLSVG_NONE);
                    has_flipped = true;
                }
            }
        }
    }
    for (uint32_t index = 0; index < set->listed_count; index++)
        if (set->plots[set->listed[index]].is_changed)
            enlsvg_note_triangle(set, set->listed[index]);
}
