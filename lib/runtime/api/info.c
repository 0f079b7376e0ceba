/* Facts about an open map. */
#include "enlsvg_links.h"
#include "lib/runtime/base/sized.h"
#include "lib/runtime/file/contents.h"
#include "lib/runtime/mesh/regions.h"

#include <string.h>

static uint32_t enlsvg_index_kind(const enlsvg_contents *contents)
{
    if (enlsvg_has_costs(contents) && contents->points.header.vertex_count != 0)
        return contents->points.header.label_count != 0 ? ENLSVG_INDEX_LABELS
                                                        : ENLSVG_INDEX_LANDMARKS;
    if (contents->sections[ENLSVG_SECTION_LABELS] != NULL)
        return ENLSVG_INDEX_LABELS;
    if (contents->sections[ENLSVG_SECTION_LANDMARKS] != NULL)
        return ENLSVG_INDEX_LANDMARKS;
    return ENLSVG_INDEX_NONE;
}

/* The tile in which a cell starts. */
static int64_t enlsvg_tile_of_cell(const enlsvg_meta *meta, int64_t cell)
{
    return meta->cell_shift < 0 ? cell * (1 << -meta->cell_shift) : cell >> meta->cell_shift;
}

enlsvg_status enlsvg_get_info(const enlsvg_map *map, enlsvg_info *info)
{
    const enlsvg_contents *contents = enlsvg_contents_of(map);
    if (contents == NULL || info == NULL)
        return ENLSVG_BAD_ARGUMENT;
    const enlsvg_meta *meta = contents->meta;
    const enlsvg_graph_header *graph = &contents->base.graph.header;
    enlsvg_info all;
    memset(&all, 0, sizeof all);
    all.format_version = contents->header->version;
    all.content_hash = contents->header->content_hash;
    all.min_x = (int32_t)enlsvg_tile_of_cell(meta, meta->min_x);
    all.min_y = (int32_t)enlsvg_tile_of_cell(meta, meta->min_y);
    all.width =
        (uint32_t)(-enlsvg_tile_of_cell(meta, -(meta->min_x + (int64_t)meta->width)) - all.min_x);
    all.height =
        (uint32_t)(-enlsvg_tile_of_cell(meta, -(meta->min_y + (int64_t)meta->height)) - all.min_y);
    all.grid_step = enlsvg_power_of_two(-ENLSVG_CELL_SHIFT - meta->cell_shift);
    all.diagonal_gaps = meta->open_gaps;
    all.index = enlsvg_index_kind(contents);
    all.agent_radius = (double)meta->agent_radius * all.grid_step;
    memcpy(&all.frame, meta->frame, sizeof all.frame);
    all.blocked_tiles = meta->blocked_tiles;
    all.corners = contents->base.mesh.header.corner_count;
    all.edges = graph->arc_count - graph->level_w_edge_count;
    all.level_w_edges = graph->level_w_edge_count;
    all.skip_vertices = graph->skip_vertex_count;
    all.skip_edges = graph->skip_edge_count;
    all.triangles = contents->base.mesh.header.triangle_count;
    all.regions = contents->base.mesh.header.region_count;
    all.doors = enlsvg_count_doors(contents);
    all.links = contents->links.header.link_count;
    all.sections = contents->header->section_count;
    all.max_level = graph->max_level;
    all.mesh_only = contents->base.graph.first_arc == NULL;
    all.agent_shape = meta->agent_shape;
    all.has_shapes = contents->base.mesh.header.is_slanted;
    const enlsvg_costs_header *costs =
        (const enlsvg_costs_header *)contents->sections[ENLSVG_SECTION_COSTS];
    all.least_cost = costs != NULL ? (double)costs->least_rate / ENLSVG_RATE_OF_ONE : 1;
    all.most_cost = costs != NULL ? (double)costs->most_rate / ENLSVG_RATE_OF_ONE : 1;
    all.free_area = (double)enlsvg_area_before(&contents->base.mesh, all.triangles) *
                    (all.grid_step * all.grid_step / 2);
    return enlsvg_fill_sized(info, &all, sizeof all);
}

enlsvg_status enlsvg_get_section(const enlsvg_map *map, uint32_t section, enlsvg_section_info *info)
{
    const enlsvg_contents *contents = enlsvg_contents_of(map);
    if (contents == NULL || info == NULL)
        return ENLSVG_BAD_ARGUMENT;
    if (section >= contents->header->section_count)
        return ENLSVG_NOT_FOUND;
    const enlsvg_section *entry = &enlsvg_table_of(contents->header)[section];
    enlsvg_section_info all;
    memset(&all, 0, sizeof all);
    all.compressed = entry->codec != ENLSVG_CODEC_STORED;
    memcpy(all.name, &entry->name, sizeof entry->name);
    all.file_bytes = entry->file_bytes;
    all.decoded_bytes = entry->plain_bytes;
    return enlsvg_fill_sized(info, &all, sizeof all);
}

enlsvg_status enlsvg_get_link(const enlsvg_map *map, uint32_t link, enlsvg_link_info *info)
{
    const enlsvg_contents *contents = enlsvg_contents_of(map);
    if (contents == NULL || info == NULL)
        return ENLSVG_BAD_ARGUMENT;
    if (link >= contents->links.header.link_count)
        return ENLSVG_NOT_FOUND;
    const enlsvg_link_record *record = &contents->links.records[link];
    enlsvg_link_info all;
    memset(&all, 0, sizeof all);
    all.door = record->door;
    all.from = enlsvg_to_point(contents->meta, record->ends[0]);
    all.to = enlsvg_to_point(contents->meta, record->ends[1]);
    all.cost = enlsvg_to_length(contents->meta, record->cost);
    all.one_way = (record->flags & ENLSVG_LINK_ONE_WAY) != 0;
    all.left_out = (record->flags & ENLSVG_LINK_LEFT_OUT) != 0;
    return enlsvg_fill_sized(info, &all, sizeof all);
}
