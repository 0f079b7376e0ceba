/* Finds the triangle under a point, by a walk from a vertex nearby. Those are kept in grids that
 * get four times coarser each way, so that an empty square has one above it to ask. */
#include "lib/runtime/cdt/cdt.h"

enum { ENLSVG_LEVEL_SHIFT = 2 };

void enlsvg_lay_out_hints(enlsvg_cdt *cdt, enlsvg_arena *arena)
{
    uint32_t shift = ENLSVG_CELL_SHIFT, squares = 0;
    while ((uint64_t)(cdt->extent.x >> shift) * (uint64_t)(cdt->extent.y >> shift) >
           cdt->vertex_capacity / 2)
        shift++;
    cdt->level_count = cdt->hint_count = 0;
    for (; squares != 1; shift += ENLSVG_LEVEL_SHIFT) {
        const enlsvg_hint_level level = {cdt->hint_count, (uint32_t)(cdt->extent.x >> shift) + 1,
                                         shift};
        squares = level.columns * ((uint32_t)(cdt->extent.y >> shift) + 1);
        cdt->levels[cdt->level_count++] = level;
        cdt->hint_count += squares;
    }
    cdt->recent = ENLSVG_CUT(arena, ENLSVG_RECENT_VERTICES, uint32_t);
    cdt->hints = ENLSVG_CUT(arena, cdt->hint_count, uint32_t);
}

/* A point off the map has the nearest square. */
static inline uint32_t *enlsvg_hint_square(const enlsvg_cdt *cdt, uint32_t level, enlsvg_vec point)
{
    const enlsvg_bounds map = {{0, 0}, cdt->extent};
    const enlsvg_hint_level grid = cdt->levels[level];
    point = enlsvg_nearest_within(map, point);
    return &cdt->hints[grid.first + (uint32_t)(point.y >> grid.shift) * grid.columns +
                       (uint32_t)(point.x >> grid.shift)];
}

static inline uint32_t enlsvg_recent_place(enlsvg_vec point)
{
    const uint32_t hash = (uint32_t)point.x * 0x9E3779B1U + (uint32_t)point.y * 0x85EBCA6BU;
    return (hash >> 24) % ENLSVG_RECENT_VERTICES;
}

void enlsvg_add_hint(enlsvg_cdt *cdt, uint32_t vertex)
{
    cdt->recent[enlsvg_recent_place(cdt->points[vertex])] = vertex;
    for (uint32_t level = 0; level < cdt->level_count; level++) {
        uint32_t *square = enlsvg_hint_square(cdt, level, cdt->points[vertex]);
        if (*square != 0)
            break;
        *square = vertex;
    }
}

void enlsvg_remove_hint(enlsvg_cdt *cdt, uint32_t vertex)
{
    for (uint32_t level = 0; level < cdt->level_count; level++) {
        uint32_t *square = enlsvg_hint_square(cdt, level, cdt->points[vertex]);
        if (*square != vertex)
            continue;
        const uint32_t first = enlsvg_first_spoke(cdt, vertex);
        uint32_t spoke = first;
        do {
            const uint32_t other = enlsvg_half_end(cdt, spoke);
            const bool is_in_square = other >= ENLSVG_FRAME_VERTICES &&
                                      enlsvg_hint_square(cdt, level, cdt->points[other]) == square;
            *square = is_in_square ? other : 0;
        } while (*square == 0 && (spoke = enlsvg_next_spoke(cdt, spoke)) != first);
    }
}

/* Among constraints, a walk that always prefers the same edge can go round in a circle. So where
 * two edges will do, a coin is tossed. A table chooses, as no branch could be predicted. */
uint32_t enlsvg_find_triangle(const enlsvg_cdt *cdt, enlsvg_vec point)
{
    static const uint8_t ways[2][8] = {{0, 0, 1, 0, 2, 0, 1, 0}, {0, 0, 1, 1, 2, 2, 2, 2}};
    uint32_t vertex = 0, coin = 1;
    for (uint32_t level = 0; vertex == 0 && level < cdt->level_count; level++)
        vertex = *enlsvg_hint_square(cdt, level, point);
    for (uint32_t triangle = cdt->triangle_at[vertex];;) {
        const enlsvg_triangle *own = &cdt->triangles[triangle];
        const enlsvg_vec a = enlsvg_minus(cdt->points[own->vertex[0]], point);
        const enlsvg_vec b = enlsvg_minus(cdt->points[own->vertex[1]], point);
        const enlsvg_vec c = enlsvg_minus(cdt->points[own->vertex[2]], point);
        const uint32_t beyond =
            (uint32_t)((enlsvg_cross(b, c) < 0) | (enlsvg_cross(c, a) < 0) << 1 |
                       (enlsvg_cross(a, b) < 0) << 2);
        if (beyond == 0)
            return triangle;
        coin = coin * 1664525U + 1013904223U;
        triangle = enlsvg_neighbour_triangle(own->neighbour[ways[coin >> 31][beyond]]);
    }
}

uint32_t enlsvg_find_vertex(enlsvg_cdt *cdt, enlsvg_vec point, uint32_t *triangle)
{
    uint32_t *recent = &cdt->recent[enlsvg_recent_place(point)];
    if (enlsvg_same(cdt->points[*recent], point))
        return *recent;
    *triangle = enlsvg_find_triangle(cdt, point);
    for (uint32_t index = 0; index < 3; index++)
        if (enlsvg_same(cdt->points[cdt->triangles[*triangle].vertex[index]], point))
            return *recent = cdt->triangles[*triangle].vertex[index];
    return ENLSVG_NONE;
}
