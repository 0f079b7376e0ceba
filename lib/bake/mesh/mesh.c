/* From terrain or an arrangement to the MESH section: outline, triangulate, order, and write. */
#include "format/derive.h"
#include "lib/bake/draft.h"
#include "lib/bake/mesh/vertices.h"

#include <string.h>

static uint32_t neighbour_across(const enlsvg_order *order, uint32_t side)
{
    const uint32_t triangle = order->triangle_of[side >> 2];
    if (triangle == ENLSVG_NONE)
        return 0;
    const uint32_t edge = ((side & 3) + 3 - (order->entries[triangle] & 3)) % 3;
    if (edge != 0 || order->dead_ends[triangle] == 0)
        return enlsvg_neighbour(triangle, edge, ENLSVG_NO_DEAD_END);
    return enlsvg_neighbour(triangle, 0, enlsvg_reach_of(order->dead_ends[triangle]));
}

static void write_triangle(enlsvg_mesh_writer *writer, uint32_t index)
{
    enlsvg_triangle *triangle = (enlsvg_triangle *)&writer->draft->mesh.triangles[index];
    uint32_t side = writer->order->entries[index];
    if (writer->draft->grounds != NULL)
        writer->draft->grounds[index] = enlsvg_ground_of(writer->made, side >> 2);
    for (uint32_t edge = 0; edge < 3; edge++, side = enlsvg_next_side(side)) {
        triangle->vertex[edge] = enlsvg_vertex_facing(writer, side);
        triangle->neighbour[edge] =
            neighbour_across(writer->order, enlsvg_across(writer->made, side));
    }
}

static void set_scope(uint32_t *scope, uint32_t triangle, uint32_t reach)
{
    *scope = enlsvg_neighbour(triangle, enlsvg_scope_quadrant(*scope), reach);
}

/* The scopes hold just their quadrants so far. If a corner's first triangle is the mouth of a dead
 * end, its other triangles are inside. Going backward lets the first triangle have the last word.
 */
static void write_scopes(const enlsvg_mesh *mesh, void *section)
{
    uint32_t *scopes = ENLSVG_ARRAY_IN(section, mesh->scopes, uint32_t);
    for (uint32_t index = mesh->header.triangle_count; index-- > 0;) {
        const enlsvg_triangle *triangle = &mesh->triangles[index];
        const uint32_t out = triangle->neighbour[0];
        uint32_t reach = ENLSVG_NO_DEAD_END;
        if (out != 0)
            reach = enlsvg_neighbour_reach(mesh->triangles[enlsvg_neighbour_triangle(out)]
                                               .neighbour[enlsvg_neighbour_edge(out)]);
        for (uint32_t k = 0; k < 3; k++)
            if (triangle->vertex[k] < mesh->header.corner_count)
                set_scope(&scopes[triangle->vertex[k]], index, reach);
    }
    for (uint32_t index = 0; index < mesh->header.junction_count; index++)
        for (uint32_t quadrant = 0; quadrant < 4; quadrant++)
            if (mesh->junctions[index].corner[quadrant] != ENLSVG_NONE)
                set_scope(&scopes[mesh->junctions[index].corner[quadrant]], 0,
                          ENLSVG_JUNCTION_REACH);
}

static bool write_mesh(const enlsvg_triangulation *made, const enlsvg_order *order, bool has_doors,
                       enlsvg_draft *draft)
{
    enlsvg_job *job = made->job;
    enlsvg_mesh *mesh = &draft->mesh;
    enlsvg_mesh_header header = {.triangle_count = order->triangle_count,
                                 .region_count = order->region_first.count - 1,
                                 .is_slanted = enlsvg_is_slanted(made->outline)};
    enlsvg_count_vertices(made->outline, &header);
    enlsvg_size_hints(&header, made->outline->extent);
    mesh->header = header;
    if (header.corner_count > ENLSVG_MAX_CORNERS || header.vertex_count > ENLSVG_MAX_VERTICES)
        return enlsvg_fail(job, ENLSVG_TOO_LARGE, "more than the limit of %d corners",
                           ENLSVG_MAX_CORNERS);
    const uint64_t bytes = enlsvg_mesh_view(mesh, NULL, 0);
    uint8_t *section = ENLSVG_NEW_ZEROS(job, bytes, uint8_t);
    enlsvg_mesh_writer writer = {.made = made,
                                 .order = order,
                                 .draft = draft,
                                 .vertex_of = ENLSVG_NEW_NONES(job, made->outline->joints.count),
                                 .next_plain = header.corner_count + header.junction_count};
    if (header.is_slanted)
        writer.narrow_vertex_of = ENLSVG_NEW_NONES(job, made->outline->joints.count);
    if (has_doors) {
        draft->grounds = ENLSVG_NEW(job, header.triangle_count, uint32_t);
        draft->is_see_through = ENLSVG_NEW_ZEROS(job, header.vertex_count, bool);
    }
    if (!enlsvg_job_ok(job))
        return false;
    memcpy(section, &header, sizeof header);
    draft->mesh_section = (enlsvg_bytes){section, (size_t)enlsvg_mesh_view(mesh, section, bytes)};
    memcpy((uint32_t *)mesh->region_first, order->region_first.items,
           order->region_first.count * sizeof(uint32_t));
    for (uint32_t triangle = 0; triangle < header.triangle_count; triangle++)
        write_triangle(&writer, triangle);
    if (header.is_slanted)
        enlsvg_finish_flanks(&writer);
    ENLSVG_RELEASE(job, writer.vertex_of, writer.narrow_vertex_of);
    write_scopes(mesh, section);
    enlsvg_derive_bounds(mesh, section);
    return enlsvg_fill_hints(job, mesh);
}

static bool mesh_outline(enlsvg_job *job, const enlsvg_outline *outline, bool has_doors,
                         enlsvg_draft *draft)
{
    enlsvg_triangulation made;
    enlsvg_order order;
    *draft = (enlsvg_draft){.extent = outline->extent, .sets = outline->sets};
    if (!enlsvg_triangulate(job, outline, &made) || !enlsvg_constrain(&made) ||
        !enlsvg_close_off_bays(&made) || !enlsvg_order_faces(&made, &order) ||
        !write_mesh(&made, &order, has_doors, draft))
        return false;
    enlsvg_free_order(job, &order);
    enlsvg_free_triangulation(&made);
    ENLSVG_RELEASE(job, outline->joints.items, outline->spokes);
    return true;
}

bool enlsvg_mesh_terrain(enlsvg_job *job, const enlsvg_terrain *terrain, enlsvg_draft *draft)
{
    enlsvg_outline outline = {.open_gaps = job->options.diagonal_gaps == ENLSVG_GAPS_OPEN};
    return enlsvg_trace_outline(job, terrain, &outline) &&
           mesh_outline(job, &outline, terrain->rect_count > 0, draft);
}

bool enlsvg_mesh_arrangement(enlsvg_job *job, const enlsvg_arrangement *arrangement,
                             enlsvg_vec extent, bool has_doors, enlsvg_draft *draft)
{
    enlsvg_outline outline = {.extent = extent,
                              .open_gaps = job->options.diagonal_gaps == ENLSVG_GAPS_OPEN};
    if (!enlsvg_outline_arrangement(job, arrangement, &outline))
        return false;
    ENLSVG_RELEASE(job, arrangement->points.items, arrangement->borders.items);
    return mesh_outline(job, &outline, has_doors, draft);
}

bool enlsvg_mesh_without_corners(enlsvg_job *job, const enlsvg_arrangement *arrangement,
                                 enlsvg_vec extent, enlsvg_draft *draft)
{
    enlsvg_outline outline = {.extent = extent};
    if (!enlsvg_outline_arrangement(job, arrangement, &outline))
        return false;
    for (size_t spoke = 0; spoke < 2 * (size_t)arrangement->borders.count; spoke++)
        outline.spokes[spoke].flank = ENLSVG_NONE;
    ENLSVG_RELEASE(job, arrangement->points.items, arrangement->borders.items);
    return mesh_outline(job, &outline, true, draft);
}

static bool permute(enlsvg_job *job, const void *items, size_t item_bytes, const uint32_t *numbers,
                    uint32_t count)
{
    uint8_t *old = enlsvg_allocate(job, count, item_bytes);
    if (old == NULL)
        return false;
    memcpy(old, items, count * item_bytes);
    for (size_t index = 0; index < count; index++)
        memcpy((uint8_t *)items + numbers[index] * item_bytes, old + index * item_bytes,
               item_bytes);
    enlsvg_release(job, old);
    return true;
}

static void renumber_among(const uint32_t *vertices, size_t count, const uint32_t *numbers,
                           uint32_t corner_count)
{
    for (size_t index = 0; index < count; index++)
        if (vertices[index] < corner_count)
            ((uint32_t *)vertices)[index] = numbers[vertices[index]];
}

bool enlsvg_renumber_corners(enlsvg_job *job, const enlsvg_mesh *mesh, const uint32_t *numbers)
{
    const uint32_t count = mesh->header.corner_count;
    for (uint32_t index = 0; index < mesh->header.triangle_count; index++)
        renumber_among(mesh->triangles[index].vertex, 3, numbers, count);
    for (uint32_t index = 0; index < mesh->header.junction_count; index++)
        renumber_among(mesh->junctions[index].corner, 4, numbers, count);
    if (mesh->header.is_slanted) {
        renumber_among((const uint32_t *)(const void *)mesh->flanks, 2 * (size_t)count, numbers,
                       count);
        permute(job, mesh->flanks, sizeof *mesh->flanks, numbers, count);
    }
    return permute(job, mesh->vertices, sizeof *mesh->vertices, numbers, count) &&
           permute(job, mesh->scopes, sizeof *mesh->scopes, numbers, count);
}
