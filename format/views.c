/* Where each array lies in its section. Readers and writers both go through these. */
#include "format/doors.h"
#include "format/graph.h"
#include "format/index.h"
#include "format/mesh.h"

static uint32_t enlsvg_count_boxes(enlsvg_mesh *mesh)
{
    uint32_t below = mesh->header.triangle_count;
    uint32_t level = 0;
    mesh->box_first[0] = 0;
    do {
        below = below / ENLSVG_BOX_FAN + (below % ENLSVG_BOX_FAN != 0);
        mesh->box_first[level + 1] = mesh->box_first[level] + below;
        level++;
    } while (below > ENLSVG_BOX_FAN && level < ENLSVG_BOX_LEVELS);
    mesh->box_levels = level;
    return mesh->box_first[level];
}

uint64_t enlsvg_mesh_view(enlsvg_mesh *mesh, const void *block, uint64_t block_bytes)
{
    const enlsvg_mesh_header *header = &mesh->header;
    const uint64_t cells = (uint64_t)(header->hint_columns & 0xFFFF) * (header->hint_rows & 0xFFFF);
    enlsvg_carver carver = {block, block_bytes, sizeof *header};
    mesh->vertices =
        (const enlsvg_vec *)enlsvg_carve(&carver, header->vertex_count, sizeof(enlsvg_vec));
    mesh->triangles = (const enlsvg_triangle *)enlsvg_carve(&carver, header->triangle_count,
                                                            sizeof(enlsvg_triangle));
    mesh->scopes = (const uint32_t *)enlsvg_carve(&carver, header->corner_count, 4);
    mesh->junctions = (const enlsvg_junction *)enlsvg_carve(&carver, header->junction_count,
                                                            sizeof(enlsvg_junction));
    mesh->region_first =
        (const uint32_t *)enlsvg_carve(&carver, (uint64_t)header->region_count + 1, 4);
    mesh->hints = (const uint32_t *)enlsvg_carve(&carver, cells, 4);
    const uint32_t boxes = enlsvg_count_boxes(mesh);
    mesh->boxes = (const enlsvg_box *)enlsvg_carve(&carver, boxes, sizeof(enlsvg_box));
    mesh->wall_boxes = (const enlsvg_box *)enlsvg_carve(&carver, boxes, sizeof(enlsvg_box));
    mesh->areas =
        (const uint64_t *)enlsvg_carve(&carver, header->triangle_count / ENLSVG_AREA_STRIDE + 1, 8);
    return carver.used;
}

uint64_t enlsvg_graph_view(enlsvg_graph *graph, const void *block, uint64_t block_bytes)
{
    const enlsvg_graph_header *header = &graph->header;
    enlsvg_carver carver = {block, block_bytes, sizeof *header};
    graph->first_arc =
        (const uint32_t *)enlsvg_carve(&carver, 2 * (uint64_t)header->corner_count + 1, 4);
    graph->arcs = (const uint32_t *)enlsvg_carve(&carver, header->arc_count, 4);
    graph->high_levels = (const uint32_t *)enlsvg_carve(&carver, header->high_level_count, 4);
    graph->chain_of = (const uint32_t *)enlsvg_carve(&carver, header->chain_vertex_count, 4);
    graph->chains =
        (const enlsvg_chain *)enlsvg_carve(&carver, header->chain_count, sizeof(enlsvg_chain));
    return carver.used;
}

uint64_t enlsvg_labels_view(enlsvg_labels *labels, const void *block, uint64_t block_bytes)
{
    const enlsvg_labels_header *header = &labels->header;
    enlsvg_carver carver = {block, block_bytes, sizeof *header};
    labels->first_label =
        (const uint32_t *)enlsvg_carve(&carver, 2 * (uint64_t)header->skip_vertex_count + 1, 4);
    labels->labels =
        (const enlsvg_label *)enlsvg_carve(&carver, header->label_count, sizeof(enlsvg_label));
    return carver.used;
}

uint64_t enlsvg_landmarks_view(enlsvg_landmarks *landmarks, const void *block, uint64_t block_bytes)
{
    enlsvg_carver carver = {block, block_bytes, sizeof landmarks->header};
    landmarks->marks = (const enlsvg_marks *)enlsvg_carve(
        &carver, landmarks->header.skip_vertex_count, sizeof(enlsvg_marks));
    return carver.used;
}

uint64_t enlsvg_doors_view(enlsvg_doors *doors, const void *block, uint64_t block_bytes)
{
    const enlsvg_doors_header *header = &doors->header;
    enlsvg_carver carver = {block, block_bytes, sizeof *header};
    doors->name_offsets = (const uint32_t *)enlsvg_carve(&carver, header->door_count, 4);
    doors->names = (const char *)enlsvg_carve(&carver, header->name_bytes, 1);
    doors->rects = (const enlsvg_door_area *)enlsvg_carve(&carver, header->rect_count,
                                                          sizeof(enlsvg_door_area));
    doors->covers = (const enlsvg_cover *)enlsvg_carve(&carver, header->cover_count, 8);
    doors->joins = (const enlsvg_zone_pair *)enlsvg_carve(&carver, header->join_count, 8);
    doors->zones = (const uint32_t *)enlsvg_carve(&carver, header->triangle_count, 4);
    doors->gates = (const enlsvg_gate *)enlsvg_carve(&carver, header->corner_count, 8);
    doors->first_cut = (const uint32_t *)enlsvg_carve(&carver, header->arc_count, 4);
    doors->cuts = (const enlsvg_zone_pair *)enlsvg_carve(&carver, header->cut_count, 8);
    return carver.used;
}
