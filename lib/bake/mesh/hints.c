#include "format/derive.h"
#include "lib/bake/draft.h"

#include <stdlib.h>
#include <string.h>

enum { ROWS_A_SQUARE_SHIFT = 2 };

enum { MOST_SMALL_SQUARES = 1 << 17, SMALL_SQUARES_A_TRIANGLE = 4, LEAST_EDGES_A_CORNER = 4 };
enum { FEW_TRIANGLES = 4096 };

static void size_grid(enlsvg_mesh_header *header, enlsvg_vec extent, uint32_t most_squares)
{
    header->hint_shift = ENLSVG_CELL_SHIFT - 1;
    do {
        header->hint_shift++;
        header->hint_columns = (uint32_t)(extent.x >> header->hint_shift) + 1;
        header->hint_rows = (uint32_t)(extent.y >> header->hint_shift) + 1;
    } while (header->hint_columns * header->hint_rows > most_squares);
}

void enlsvg_size_hints(enlsvg_mesh_header *header, enlsvg_vec extent)
{
    size_grid(header, extent, header->triangle_count / 2 + 1);
}

/* Offers the triangle to the squares that its span from `left` to `right` crosses at height `y`. */
static void offer_span(const enlsvg_mesh *mesh, uint32_t *misses, uint32_t triangle, int32_t y,
                       int32_t left, int32_t right)
{
    const uint32_t shift = mesh->header.hint_shift;
    const int32_t half = 1 << (shift - 1), rise = abs((y & (2 * half - 1)) - half);
    const size_t row = (size_t)(y >> shift) * mesh->header.hint_columns;
    for (int32_t column = left >> shift; column <= right >> shift; column++) {
        const int32_t centre = (column << shift) + half;
        const uint32_t miss =
            (uint32_t)(rise + enlsvg_most(0, enlsvg_most(left - centre, centre - right)));
        if (miss < misses[row + (size_t)column]) {
            misses[row + (size_t)column] = miss;
            ((uint32_t *)mesh->hints)[row + (size_t)column] = triangle;
        }
    }
}

static int32_t x_at(enlsvg_vec top, enlsvg_vec bottom, int32_t y)
{
    return top.x + (int32_t)((int64_t)(bottom.x - top.x) * (y - top.y) / (bottom.y - top.y));
}

static void order_by_y(enlsvg_vec *upper, enlsvg_vec *lower)
{
    const enlsvg_vec first = *upper, second = *lower;
    *upper = first.y < second.y ? first : second;
    *lower = first.y < second.y ? second : first;
}

static void offer_triangle(const enlsvg_mesh *mesh, uint32_t *misses, uint32_t triangle)
{
    enlsvg_vec top = enlsvg_vertex_of(mesh, triangle, 0);
    enlsvg_vec middle = enlsvg_vertex_of(mesh, triangle, 1);
    enlsvg_vec bottom = enlsvg_vertex_of(mesh, triangle, 2);
    order_by_y(&top, &middle);
    order_by_y(&middle, &bottom);
    order_by_y(&top, &middle);
    const int32_t step = 1 << (mesh->header.hint_shift - ROWS_A_SQUARE_SHIFT);
    const int32_t centre_x = (top.x + middle.x + bottom.x) / 3;
    offer_span(mesh, misses, triangle, (top.y + middle.y + bottom.y) / 3, centre_x, centre_x);
    for (int32_t y = (top.y + step - 1) & -step; y < bottom.y; y += step) {
        const int32_t one = x_at(top, bottom, y);
        const int32_t other = y < middle.y ? x_at(top, middle, y) : x_at(middle, bottom, y);
        offer_span(mesh, misses, triangle, y, enlsvg_least(one, other), enlsvg_most(one, other));
    }
}

bool enlsvg_fill_hints(enlsvg_job *job, const enlsvg_mesh *mesh)
{
    const uint32_t squares = mesh->header.hint_columns * mesh->header.hint_rows;
    uint32_t *hints = (uint32_t *)mesh->hints, *misses = ENLSVG_NEW_NONES(job, squares);
    if (misses == NULL)
        return false;
    for (uint32_t triangle = 0; triangle < mesh->header.triangle_count; triangle++)
        offer_triangle(mesh, misses, triangle);
    for (uint32_t square = 1; square < squares; square++)
        if (misses[square] == ENLSVG_NONE)
            hints[square] = hints[square - 1];
    enlsvg_release(job, misses);
    return true;
}

/* Small squares pay where walls often stop the walk from a hint, which trees do not. Each tree adds
 * two triangles to the one for each vertex. With few edges, as in a maze, small squares would
 * add a third to the file, which is little only if the map is small. */
static bool suits_small_squares(const enlsvg_draft *draft)
{
    const enlsvg_mesh_header *mesh = &draft->mesh.header;
    const enlsvg_graph_header *graph = &draft->graph.header;
    const bool is_forest = 4 * mesh->triangle_count > 5 * mesh->vertex_count;
    return !is_forest &&
           (mesh->triangle_count <= FEW_TRIANGLES || graph->arc_count - graph->level_w_edge_count >
                                                         LEAST_EDGES_A_CORNER * mesh->corner_count);
}

bool enlsvg_refine_hints(enlsvg_job *job, enlsvg_draft *draft)
{
    const enlsvg_mesh *coarse = &draft->mesh;
    enlsvg_mesh refined = {.header = coarse->header};
    const uint32_t squares = SMALL_SQUARES_A_TRIANGLE * refined.header.triangle_count + 1;
    size_grid(&refined.header, draft->extent,
              squares < MOST_SMALL_SQUARES ? squares : MOST_SMALL_SQUARES);
    if (refined.header.hint_shift >= coarse->header.hint_shift || !suits_small_squares(draft))
        return true;
    const uint64_t bytes = enlsvg_mesh_view(&refined, NULL, 0);
    uint8_t *section = ENLSVG_NEW_ZEROS(job, bytes, uint8_t);
    if (section == NULL)
        return false;
    const uint8_t *old = draft->mesh_section.data;
    memcpy(section, old, (size_t)((const uint8_t *)coarse->hints - old));
    memcpy(section, &refined.header, sizeof refined.header);
    enlsvg_release(job, old);
    draft->mesh_section =
        (enlsvg_bytes){section, (size_t)enlsvg_mesh_view(&refined, section, bytes)};
    draft->mesh = refined;
    enlsvg_derive_bounds(&refined, section);
    return enlsvg_fill_hints(job, &refined);
}
