/* Where each array lies in its section. Readers and writers both go through these. */
#include "format/doors.h"
#include "format/graph.h"
#include "format/index.h"
#include "format/links.h"
#include "format/mesh.h"
#include "format/plan.h"
#include "format/sights.h"

/* An array has `item_bytes` for each that a count counts, and `spare_bytes` more. */
typedef struct enlsvg_array {
    uint8_t pointer_at; /* In the view. */
    uint8_t count_at;   /* In the view, or ENLSVG_DERIVED and more. */
    uint8_t item_bytes, spare_bytes;
} enlsvg_array;

/* The counts that no header holds. */
enum {
    ENLSVG_FLANKS,
    ENLSVG_HINTS,
    ENLSVG_BOXES,
    ENLSVG_AREAS,
    ENLSVG_SIGHT_BYTES,
    ENLSVG_DERIVED_COUNTS
};
enum { ENLSVG_DERIVED = 128 };

#define ENLSVG_ARRAY(view, array, count, item_bytes, spare_bytes)                                  \
    {                                                                                              \
        offsetof(view, array), offsetof(view, header.count), item_bytes, spare_bytes               \
    }
#define ENLSVG_DERIVED_ARRAY(view, array, count, item_bytes, spare_bytes)                          \
    {                                                                                              \
        offsetof(view, array), ENLSVG_DERIVED + (count), item_bytes, spare_bytes                   \
    }

/* In the order of the file. */
static const enlsvg_array enlsvg_arrays[] = {
    ENLSVG_ARRAY(enlsvg_mesh, vertices, vertex_count, sizeof(enlsvg_vec), 0),
    ENLSVG_ARRAY(enlsvg_mesh, triangles, triangle_count, sizeof(enlsvg_triangle), 0),
    ENLSVG_ARRAY(enlsvg_mesh, scopes, corner_count, 4, 0),
    ENLSVG_DERIVED_ARRAY(enlsvg_mesh, flanks, ENLSVG_FLANKS, sizeof(enlsvg_flanks), 0),
    ENLSVG_ARRAY(enlsvg_mesh, junctions, junction_count, sizeof(enlsvg_junction), 0),
    ENLSVG_ARRAY(enlsvg_mesh, region_first, region_count, 4, 4),
    ENLSVG_DERIVED_ARRAY(enlsvg_mesh, hints, ENLSVG_HINTS, 4, 0),
    ENLSVG_DERIVED_ARRAY(enlsvg_mesh, boxes, ENLSVG_BOXES, sizeof(enlsvg_box), 0),
    ENLSVG_DERIVED_ARRAY(enlsvg_mesh, wall_boxes, ENLSVG_BOXES, sizeof(enlsvg_box), 0),
    ENLSVG_DERIVED_ARRAY(enlsvg_mesh, areas, ENLSVG_AREAS, 8, 8),

    ENLSVG_ARRAY(enlsvg_graph, first_arc, corner_count, 2 * 4, 4),
    ENLSVG_ARRAY(enlsvg_graph, arcs, arc_count, 4, 0),
    ENLSVG_ARRAY(enlsvg_graph, high_levels, high_level_count, 4, 0),
    ENLSVG_ARRAY(enlsvg_graph, chain_of, chain_vertex_count, 4, 0),
    ENLSVG_ARRAY(enlsvg_graph, chains, chain_count, sizeof(enlsvg_chain), 0),

    ENLSVG_ARRAY(enlsvg_labels, first_label, skip_vertex_count, 2 * 4, 4),
    ENLSVG_ARRAY(enlsvg_labels, labels, label_count, sizeof(enlsvg_label), 0),

    ENLSVG_ARRAY(enlsvg_landmarks, marks, skip_vertex_count, sizeof(enlsvg_marks), 0),

    ENLSVG_ARRAY(enlsvg_sights, homes, triangle_count, 4, 0),
    ENLSVG_DERIVED_ARRAY(enlsvg_sights, sights, ENLSVG_SIGHT_BYTES, 1, 8),

    ENLSVG_ARRAY(enlsvg_doors, name_offsets, door_count, 4, 0),
    ENLSVG_ARRAY(enlsvg_doors, names, name_bytes, 1, 0),
    ENLSVG_ARRAY(enlsvg_doors, rects, rect_count, sizeof(enlsvg_door_area), 0),
    ENLSVG_ARRAY(enlsvg_doors, covers, cover_count, sizeof(enlsvg_cover), 0),
    ENLSVG_ARRAY(enlsvg_doors, joins, join_count, sizeof(enlsvg_zone_pair), 0),
    ENLSVG_ARRAY(enlsvg_doors, zones, triangle_count, 4, 0),
    ENLSVG_ARRAY(enlsvg_doors, gates, corner_count, sizeof(enlsvg_gate), 0),
    ENLSVG_ARRAY(enlsvg_doors, first_cut, arc_count, 4, 0),
    ENLSVG_ARRAY(enlsvg_doors, cuts, cut_count, sizeof(enlsvg_zone_pair), 0),

    ENLSVG_ARRAY(enlsvg_links, records, link_count, sizeof(enlsvg_link_record), 0),
    ENLSVG_ARRAY(enlsvg_links, name_offsets, name_count, 4, 0),
    ENLSVG_ARRAY(enlsvg_links, names, name_bytes, 1, 0),
};

/* Where each kind's arrays begin in that list. */
enum {
    ENLSVG_MESH_ARRAYS = 0,
    ENLSVG_GRAPH_ARRAYS = ENLSVG_MESH_ARRAYS + 10,
    ENLSVG_LABELS_ARRAYS = ENLSVG_GRAPH_ARRAYS + 5,
    ENLSVG_LANDMARKS_ARRAYS = ENLSVG_LABELS_ARRAYS + 2,
    ENLSVG_SIGHTS_ARRAYS = ENLSVG_LANDMARKS_ARRAYS + 1,
    ENLSVG_DOORS_ARRAYS = ENLSVG_SIGHTS_ARRAYS + 2,
    ENLSVG_LINKS_ARRAYS = ENLSVG_DOORS_ARRAYS + 9,
    ENLSVG_ALL_ARRAYS = ENLSVG_LINKS_ARRAYS + 3
};

typedef struct enlsvg_section_layout {
    uint8_t header_bytes, first_array, end_array;
} enlsvg_section_layout;

/* By enlsvg_section_kind. */
static const enlsvg_section_layout enlsvg_layouts[] = {
    {sizeof(enlsvg_meta), 0, 0},
    {sizeof(enlsvg_mesh_header), ENLSVG_MESH_ARRAYS, ENLSVG_GRAPH_ARRAYS},
    {sizeof(enlsvg_graph_header), ENLSVG_GRAPH_ARRAYS, ENLSVG_LABELS_ARRAYS},
    {sizeof(enlsvg_labels_header), ENLSVG_LABELS_ARRAYS, ENLSVG_LANDMARKS_ARRAYS},
    {sizeof(enlsvg_landmarks_header), ENLSVG_LANDMARKS_ARRAYS, ENLSVG_SIGHTS_ARRAYS},
    {sizeof(enlsvg_sights_header), ENLSVG_SIGHTS_ARRAYS, ENLSVG_DOORS_ARRAYS},
    {sizeof(enlsvg_mesh_header), ENLSVG_MESH_ARRAYS, ENLSVG_GRAPH_ARRAYS},
    {sizeof(enlsvg_graph_header), ENLSVG_GRAPH_ARRAYS, ENLSVG_LABELS_ARRAYS},
    {sizeof(enlsvg_doors_header), ENLSVG_DOORS_ARRAYS, ENLSVG_LINKS_ARRAYS},
    {sizeof(enlsvg_plan), 0, 0},
    {sizeof(enlsvg_links_header), ENLSVG_LINKS_ARRAYS, ENLSVG_ALL_ARRAYS},
};

static_assert(sizeof enlsvg_arrays == ENLSVG_ALL_ARRAYS * sizeof(enlsvg_array), "each has a kind");
static_assert(sizeof enlsvg_layouts == ENLSVG_SECTION_KINDS * sizeof(enlsvg_section_layout),
              "each kind has a layout");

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

size_t enlsvg_header_bytes_of(enlsvg_section_kind kind)
{
    return enlsvg_layouts[kind].header_bytes;
}

uint64_t enlsvg_section_view(enlsvg_section_kind kind, void *view, const void *block,
                             uint64_t block_bytes)
{
    const enlsvg_section_layout *layout = &enlsvg_layouts[kind];
    enlsvg_carver carver = {block, block_bytes, layout->header_bytes};
    uint64_t derived[ENLSVG_DERIVED_COUNTS];
    if (kind == ENLSVG_SECTION_MESH || kind == ENLSVG_SECTION_DOOR_MESH) {
        const enlsvg_mesh_header *header = (const enlsvg_mesh_header *)view;
        derived[ENLSVG_FLANKS] = header->is_slanted ? header->corner_count : 0;
        derived[ENLSVG_HINTS] =
            (uint64_t)(header->hint_columns & 0xFFFF) * (header->hint_rows & 0xFFFF);
        derived[ENLSVG_AREAS] = header->triangle_count / ENLSVG_AREA_STRIDE;
        derived[ENLSVG_BOXES] = enlsvg_count_boxes((enlsvg_mesh *)view);
    } else if (kind == ENLSVG_SECTION_SIGHTS) {
        const enlsvg_sights_header *header = (const enlsvg_sights_header *)view;
        derived[ENLSVG_SIGHT_BYTES] =
            (uint64_t)header->sight_count * enlsvg_sight_bytes(header->field_bits & 31);
    }
    for (size_t index = layout->first_array; index < layout->end_array; index++) {
        const enlsvg_array *array = &enlsvg_arrays[index];
        const uint64_t count =
            array->count_at >= ENLSVG_DERIVED
                ? derived[array->count_at - ENLSVG_DERIVED]
                : *(const uint32_t *)(const void *)((const uint8_t *)view + array->count_at);
        const void *items =
            enlsvg_carve(&carver, count * array->item_bytes + array->spare_bytes, 1);
        memcpy((uint8_t *)view + array->pointer_at, (const void *)&items, sizeof items);
    }
    return carver.used;
}

uint64_t enlsvg_mesh_view(enlsvg_mesh *mesh, const void *block, uint64_t block_bytes)
{
    return enlsvg_section_view(ENLSVG_SECTION_MESH, mesh, block, block_bytes);
}

uint64_t enlsvg_graph_view(enlsvg_graph *graph, const void *block, uint64_t block_bytes)
{
    return enlsvg_section_view(ENLSVG_SECTION_GRAPH, graph, block, block_bytes);
}

uint64_t enlsvg_labels_view(enlsvg_labels *labels, const void *block, uint64_t block_bytes)
{
    return enlsvg_section_view(ENLSVG_SECTION_LABELS, labels, block, block_bytes);
}

uint64_t enlsvg_landmarks_view(enlsvg_landmarks *landmarks, const void *block, uint64_t block_bytes)
{
    return enlsvg_section_view(ENLSVG_SECTION_LANDMARKS, landmarks, block, block_bytes);
}

uint64_t enlsvg_sights_view(enlsvg_sights *sights, const void *block, uint64_t block_bytes)
{
    return enlsvg_section_view(ENLSVG_SECTION_SIGHTS, sights, block, block_bytes);
}

uint64_t enlsvg_doors_view(enlsvg_doors *doors, const void *block, uint64_t block_bytes)
{
    return enlsvg_section_view(ENLSVG_SECTION_DOORS, doors, block, block_bytes);
}

uint64_t enlsvg_links_view(enlsvg_links *links, const void *block, uint64_t block_bytes)
{
    return enlsvg_section_view(ENLSVG_SECTION_LINKS, links, block, block_bytes);
}
