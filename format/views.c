/* Where each array lies in its section. Readers and writers both go through these. */
#include "format/costs.h"
#include "format/doors.h"
#include "format/graph.h"
#include "format/ground.h"
#include "format/index.h"
#include "format/links.h"
#include "format/mesh.h"
#include "format/point_graph.h"
#include "format/sights.h"
#include "format/walks.h"

/* `used` grows even past the block's end, so a view of no block measures a section. */
typedef struct enlsvg_cursor {
    const uint8_t *block;
    uint64_t block_bytes, used;
} enlsvg_cursor;

/* NULL if the array does not fit. `count` must be under 2^40. */
static const void *enlsvg_next_array(enlsvg_cursor *at, uint64_t count, size_t item_bytes)
{
    const uint64_t offset = at->used;
    at->used += enlsvg_aligned(count * item_bytes);
    return at->block != NULL && at->used <= at->block_bytes ? at->block + offset : NULL;
}

#define ENLSVG_NEXT_ARRAY(at, count, type)                                                         \
    ((const type *)enlsvg_next_array(at, count, sizeof(type)))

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
    const uint32_t hint_count = (header->hint_columns & 0xFFFF) * (header->hint_rows & 0xFFFF);
    const uint32_t box_count = enlsvg_count_boxes(mesh);
    enlsvg_cursor at = {(const uint8_t *)block, block_bytes, sizeof *header};
    mesh->vertices = ENLSVG_NEXT_ARRAY(&at, header->vertex_count, enlsvg_vec);
    mesh->triangles = ENLSVG_NEXT_ARRAY(&at, header->triangle_count, enlsvg_triangle);
    mesh->scopes = ENLSVG_NEXT_ARRAY(&at, header->corner_count, uint32_t);
    mesh->flanks =
        ENLSVG_NEXT_ARRAY(&at, header->is_slanted ? header->corner_count : 0, enlsvg_flanks);
    mesh->junctions = ENLSVG_NEXT_ARRAY(&at, header->junction_count, enlsvg_junction);
    mesh->region_first = ENLSVG_NEXT_ARRAY(&at, (uint64_t)header->region_count + 1, uint32_t);
    mesh->hints = ENLSVG_NEXT_ARRAY(&at, hint_count, uint32_t);
    mesh->boxes = ENLSVG_NEXT_ARRAY(&at, box_count, enlsvg_box);
    mesh->wall_boxes = ENLSVG_NEXT_ARRAY(&at, box_count, enlsvg_box);
    mesh->areas = ENLSVG_NEXT_ARRAY(&at, header->triangle_count / ENLSVG_AREA_STRIDE + 1, uint64_t);
    return at.used;
}

uint64_t enlsvg_graph_view(enlsvg_graph *graph, const void *block, uint64_t block_bytes)
{
    const enlsvg_graph_header *header = &graph->header;
    enlsvg_cursor at = {(const uint8_t *)block, block_bytes, sizeof *header};
    graph->first_arc = ENLSVG_NEXT_ARRAY(&at, 2 * (uint64_t)header->corner_count + 1, uint32_t);
    graph->arcs = ENLSVG_NEXT_ARRAY(&at, header->arc_count, uint32_t);
    graph->high_levels = ENLSVG_NEXT_ARRAY(&at, header->high_level_count, uint32_t);
    graph->chain_of = ENLSVG_NEXT_ARRAY(&at, header->chain_vertex_count, uint32_t);
    graph->chains = ENLSVG_NEXT_ARRAY(&at, header->chain_count, enlsvg_chain);
    return at.used;
}

uint64_t enlsvg_labels_view(enlsvg_labels *labels, const void *block, uint64_t block_bytes)
{
    const enlsvg_labels_header *header = &labels->header;
    enlsvg_cursor at = {(const uint8_t *)block, block_bytes, sizeof *header};
    labels->first_label =
        ENLSVG_NEXT_ARRAY(&at, 2 * (uint64_t)header->skip_vertex_count + 1, uint32_t);
    labels->labels = ENLSVG_NEXT_ARRAY(&at, header->label_count, enlsvg_label);
    return at.used;
}

uint64_t enlsvg_landmarks_view(enlsvg_landmarks *landmarks, const void *block, uint64_t block_bytes)
{
    const enlsvg_landmarks_header *header = &landmarks->header;
    enlsvg_cursor at = {(const uint8_t *)block, block_bytes, sizeof *header};
    landmarks->marks = ENLSVG_NEXT_ARRAY(&at, header->skip_vertex_count, enlsvg_marks);
    return at.used;
}

uint64_t enlsvg_sights_view(enlsvg_sights *sights, const void *block, uint64_t block_bytes)
{
    const enlsvg_sights_header *header = &sights->header;
    const uint64_t sight_bytes = enlsvg_sight_bytes(header->field_bits & 31);
    enlsvg_cursor at = {(const uint8_t *)block, block_bytes, sizeof *header};
    sights->homes = ENLSVG_NEXT_ARRAY(&at, header->triangle_count, uint32_t);
    sights->sights = ENLSVG_NEXT_ARRAY(&at, header->sight_count * sight_bytes + 8, uint8_t);
    return at.used;
}

uint64_t enlsvg_doors_view(enlsvg_doors *doors, const void *block, uint64_t block_bytes)
{
    const enlsvg_doors_header *header = &doors->header;
    enlsvg_cursor at = {(const uint8_t *)block, block_bytes, sizeof *header};
    doors->name_offsets = ENLSVG_NEXT_ARRAY(&at, header->door_count, uint32_t);
    doors->names = ENLSVG_NEXT_ARRAY(&at, header->name_bytes, char);
    doors->rects = ENLSVG_NEXT_ARRAY(&at, header->rect_count, enlsvg_door_area);
    doors->covers = ENLSVG_NEXT_ARRAY(&at, header->cover_count, enlsvg_cover);
    doors->joins = ENLSVG_NEXT_ARRAY(&at, header->join_count, enlsvg_zone_pair);
    doors->zones = ENLSVG_NEXT_ARRAY(&at, header->triangle_count, uint32_t);
    doors->gates = ENLSVG_NEXT_ARRAY(&at, header->corner_count, enlsvg_gate);
    doors->first_cut = ENLSVG_NEXT_ARRAY(&at, header->arc_count, uint32_t);
    doors->cuts = ENLSVG_NEXT_ARRAY(&at, header->cut_count, enlsvg_zone_pair);
    return at.used;
}

uint64_t enlsvg_links_view(enlsvg_links *links, const void *block, uint64_t block_bytes)
{
    const enlsvg_links_header *header = &links->header;
    enlsvg_cursor at = {(const uint8_t *)block, block_bytes, sizeof *header};
    links->records = ENLSVG_NEXT_ARRAY(&at, header->link_count, enlsvg_link_record);
    links->name_offsets = ENLSVG_NEXT_ARRAY(&at, header->name_count, uint32_t);
    links->names = ENLSVG_NEXT_ARRAY(&at, header->name_bytes, char);
    return at.used;
}

uint64_t enlsvg_walks_view(enlsvg_walks *walks, const void *block, uint64_t block_bytes)
{
    const enlsvg_walks_header *header = &walks->header;
    const uint64_t ends = (uint16_t)header->end_count;
    enlsvg_cursor at = {(const uint8_t *)block, block_bytes, sizeof *header};
    walks->rows = ENLSVG_NEXT_ARRAY(&at, ends * header->row_bytes, uint8_t);
    walks->regions = ENLSVG_NEXT_ARRAY(&at, ends, uint16_t);
    walks->chains = ENLSVG_NEXT_ARRAY(&at, ends * header->chain_length, int16_t);
    return at.used;
}

uint64_t enlsvg_point_graph_view(enlsvg_point_graph *graph, const void *block, uint64_t block_bytes)
{
    const enlsvg_point_graph_header *header = &graph->header;
    enlsvg_cursor at = {(const uint8_t *)block, block_bytes, sizeof *header};
    graph->points = ENLSVG_NEXT_ARRAY(&at, header->vertex_count, enlsvg_vec);
    graph->first_label = ENLSVG_NEXT_ARRAY(&at, (uint64_t)header->row_count + 1, uint32_t);
    graph->heads = ENLSVG_NEXT_ARRAY(&at, header->label_count, uint64_t);
    graph->tails = ENLSVG_NEXT_ARRAY(&at, header->label_count, uint32_t);
    graph->marks = ENLSVG_NEXT_ARRAY(&at, header->mark_count, enlsvg_marks);
    return at.used;
}

uint64_t enlsvg_ground_view(enlsvg_ground *ground, const void *block, uint64_t block_bytes)
{
    const enlsvg_ground_header *header = &ground->header;
    enlsvg_cursor at = {(const uint8_t *)block, block_bytes, sizeof *header};
    ground->walls = ENLSVG_NEXT_ARRAY(&at, header->wall_count, enlsvg_edge);
    ground->sides = ENLSVG_NEXT_ARRAY(&at, header->side_count, enlsvg_zone_side);
    ground->covers = ENLSVG_NEXT_ARRAY(&at, header->cover_count, enlsvg_cover);
    return at.used;
}

uint64_t enlsvg_costs_view(enlsvg_costs *costs, const void *block, uint64_t block_bytes)
{
    const enlsvg_costs_header *header = &costs->header;
    enlsvg_cursor at = {(const uint8_t *)block, block_bytes, sizeof *header};
    costs->grounds = ENLSVG_NEXT_ARRAY(&at, header->triangle_count, uint32_t);
    costs->tile_rates = ENLSVG_NEXT_ARRAY(&at, header->tile_count, uint32_t);
    costs->roles = ENLSVG_NEXT_ARRAY(&at, header->vertex_count, uint8_t);
    return at.used;
}

void enlsvg_view_costs(enlsvg_costs *costs, const enlsvg_meta *meta, const void *mesh_section,
                       const void *cost_section)
{
    memcpy(&costs->mesh.header, mesh_section, sizeof costs->mesh.header);
    enlsvg_mesh_view(&costs->mesh, mesh_section, UINT64_MAX);
    memcpy(&costs->header, cost_section, sizeof costs->header);
    enlsvg_costs_view(costs, cost_section, UINT64_MAX);
    costs->columns = meta->width;
    costs->rows = meta->height;
}
