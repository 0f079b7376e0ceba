#include "lib/runtime/api/inspect.h"

#include "format/derive.h"
#include "lib/runtime/base/units.h"
#include "lib/runtime/world/set.h"

static enlsvg_point enlsvg_vertex_point(const enlsvg_contents *contents, uint32_t vertex)
{
    return enlsvg_to_point(contents->meta, contents->base.mesh.vertices[vertex]);
}

void enlsvg_get_bounds(const enlsvg_map *map, enlsvg_point *low, enlsvg_point *high)
{
    const enlsvg_meta *meta = enlsvg_contents_of(map)->meta;
    *low = enlsvg_to_point(meta, enlsvg_vec_of(0, 0));
    *high = enlsvg_to_point(meta, enlsvg_extent(meta));
}

void enlsvg_visit_triangles(const enlsvg_map *map, enlsvg_triangle_visitor *visit, void *context)
{
    const enlsvg_contents *contents = enlsvg_contents_of(map);
    const enlsvg_mesh *mesh = &contents->base.mesh;
    for (uint32_t index = 0, region = 0; index < mesh->header.triangle_count; index++) {
        enlsvg_point points[3];
        while (index >= mesh->region_first[region + 1])
            region++;
        for (uint32_t k = 0; k < 3; k++)
            points[k] = enlsvg_vertex_point(contents, mesh->triangles[index].vertex[k]);
        visit(context, points, region);
    }
}

void enlsvg_visit_walls(const enlsvg_map *map, enlsvg_segment_visitor *visit, void *context)
{
    const enlsvg_contents *contents = enlsvg_contents_of(map);
    const enlsvg_mesh *mesh = &contents->base.mesh;
    for (uint32_t index = 0, region = 0; index < mesh->header.triangle_count; index++) {
        const enlsvg_triangle *triangle = &mesh->triangles[index];
        while (index >= mesh->region_first[region + 1])
            region++;
        for (uint32_t edge = 0; edge < 3; edge++)
            if (triangle->neighbour[edge] == 0)
                visit(context, enlsvg_vertex_point(contents, triangle->vertex[enlsvg_next(edge)]),
                      enlsvg_vertex_point(contents, triangle->vertex[enlsvg_previous(edge)]),
                      region);
    }
}

void enlsvg_visit_edges(const enlsvg_map *map, enlsvg_segment_visitor *visit, void *context)
{
    const enlsvg_contents *contents = enlsvg_contents_of(map);
    const enlsvg_graph *graph = &contents->base.graph;
    const uint32_t *high_level = graph->high_levels;
    for (uint32_t index = 0, slot = 0; index < graph->header.arc_count; index++) {
        while (index >= graph->first_arc[slot + 1])
            slot++;
        const uint32_t from = slot >> 1, to = enlsvg_arc_slot(graph->arcs[index]) >> 1;
        uint32_t level = enlsvg_arc_level_byte(graph->arcs[index]);
        if (level == ENLSVG_ARC_W && to < from)
            continue;
        if (level >= ENLSVG_ARC_HIGH)
            level = level == ENLSVG_ARC_W ? ENLSVG_LEVEL_W : *high_level++;
        visit(context, enlsvg_vertex_point(contents, from), enlsvg_vertex_point(contents, to),
              level);
    }
}

void enlsvg_visit_skip_edges(const enlsvg_map *map, enlsvg_segment_visitor *visit, void *context)
{
    const enlsvg_contents *contents = enlsvg_contents_of(map);
    const enlsvg_graph *graph = &contents->base.graph;
    for (uint32_t slot = 0; slot < 2 * graph->header.skip_vertex_count; slot++) {
        const uint32_t end = enlsvg_w_end(graph, slot);
        for (uint32_t arc = graph->first_arc[slot]; arc < end; arc++) {
            const enlsvg_skip_edge edge = enlsvg_follow_skip_edge(
                graph, contents->base.mesh.vertices, slot, graph->arcs[arc]);
            if (enlsvg_arc_slot(graph->arcs[arc]) > edge.back)
                visit(context, enlsvg_vertex_point(contents, slot >> 1),
                      enlsvg_vertex_point(contents, edge.slot >> 1), 0);
        }
    }
}

void enlsvg_visit_door_rects(const enlsvg_map *map, enlsvg_segment_visitor *visit, void *context)
{
    const enlsvg_contents *contents = enlsvg_contents_of(map);
    for (uint32_t index = 0; index < contents->doors.header.rect_count; index++) {
        const enlsvg_door_area *rect = &contents->doors.rects[index];
        const enlsvg_vec least = {rect->min_x * ENLSVG_CELL, rect->min_y * ENLSVG_CELL};
        const enlsvg_vec most = {rect->max_x * ENLSVG_CELL, rect->max_y * ENLSVG_CELL};
        visit(context, enlsvg_to_point(contents->meta, least),
              enlsvg_to_point(contents->meta, most), rect->door);
    }
}

uint32_t enlsvg_count_doors_with_areas(const enlsvg_map *map)
{
    return enlsvg_contents_of(map)->doors.header.door_count;
}

uint32_t enlsvg_count_zones(const enlsvg_map *map)
{
    return enlsvg_contents_of(map)->doors.header.zone_count;
}

void enlsvg_visit_covers(const enlsvg_map *map, enlsvg_cover_visitor *visit, void *context)
{
    const enlsvg_doors *doors = &enlsvg_contents_of(map)->doors;
    for (uint32_t index = 0; index < doors->header.cover_count; index++)
        visit(context, doors->covers[index].door, doors->covers[index].zone);
}

void enlsvg_visit_zone_sides(const enlsvg_map *map, enlsvg_segment_visitor *visit, void *context)
{
    const enlsvg_contents *contents = enlsvg_contents_of(map);
    const enlsvg_mesh *mesh = &contents->door_layer.mesh;
    const uint32_t *zones = contents->doors.zones;
    for (uint32_t index = 0; index < contents->doors.header.triangle_count; index++) {
        const enlsvg_triangle *triangle = &mesh->triangles[index];
        for (uint32_t edge = 0; edge < 3; edge++) {
            const uint32_t neighbour = triangle->neighbour[edge];
            if (neighbour != 0 && zones[enlsvg_neighbour_triangle(neighbour)] == zones[index])
                continue;
            const enlsvg_vec from = mesh->vertices[triangle->vertex[enlsvg_next(edge)]];
            const enlsvg_vec to = mesh->vertices[triangle->vertex[enlsvg_previous(edge)]];
            visit(context, enlsvg_to_point(contents->meta, from),
                  enlsvg_to_point(contents->meta, to), zones[index]);
        }
    }
}

uint32_t enlsvg_region_limit(const enlsvg_obstacles *set)
{
    return set->parts.label_end;
}

void enlsvg_number_regions(const enlsvg_obstacles *set, uint32_t *regions)
{
    enlsvg_join_parts(&set->parts, &set->overlay.cdt, NULL, ENLSVG_MASK_ALL, regions);
    for (uint32_t label = 0; label < set->parts.label_end; label++)
        regions[label] = enlsvg_root_of(regions, label);
}

/* In place of a region, for a triangle that is not visited. */
#define ENLSVG_IN_WALL (ENLSVG_COVERED - 1)

static uint32_t enlsvg_region_among(const enlsvg_obstacles *set, const uint32_t *regions,
                                    uint32_t triangle)
{
    if (enlsvg_is_open_to(&set->parts, NULL, ENLSVG_MASK_ALL, triangle))
        return regions[set->parts.labels[triangle]];
    return enlsvg_is_ground_floor(set, triangle) ? ENLSVG_COVERED : ENLSVG_IN_WALL;
}

static enlsvg_point enlsvg_point_among(const enlsvg_obstacles *set, uint32_t triangle, uint32_t k)
{
    return enlsvg_to_point(set->contents->meta, enlsvg_vertex_of(&set->mesh, triangle, k));
}

void enlsvg_visit_triangles_among(const enlsvg_obstacles *set, const uint32_t *regions,
                                  enlsvg_triangle_visitor *visit, void *context)
{
    for (uint32_t index = 0; index < set->mesh.header.triangle_count; index++) {
        const uint32_t region = enlsvg_region_among(set, regions, index);
        enlsvg_point points[3];
        for (uint32_t k = 0; k < 3; k++)
            points[k] = enlsvg_point_among(set, index, k);
        if (region != ENLSVG_IN_WALL)
            visit(context, points, region);
    }
}

void enlsvg_visit_walls_among(const enlsvg_obstacles *set, const uint32_t *regions,
                              enlsvg_segment_visitor *visit, void *context)
{
    for (uint32_t index = 0; index < set->mesh.header.triangle_count; index++) {
        const uint32_t region = enlsvg_region_among(set, regions, index);
        for (uint32_t edge = 0; edge < 3 && region != ENLSVG_IN_WALL; edge++) {
            const uint32_t neighbour = set->mesh.triangles[index].neighbour[edge];
            if (neighbour == 0 ||
                enlsvg_region_among(set, regions, enlsvg_neighbour_triangle(neighbour)) != region)
                visit(context, enlsvg_point_among(set, index, enlsvg_next(edge)),
                      enlsvg_point_among(set, index, enlsvg_previous(edge)), region);
        }
    }
}

void enlsvg_visit_ground(const enlsvg_map *map, enlsvg_ground_visitor *visit, void *context)
{
    const enlsvg_contents *contents = enlsvg_contents_of(map);
    enlsvg_costs costs;
    if (!enlsvg_has_costs(contents))
        return;
    enlsvg_costs_of(contents, &costs);
    for (uint32_t index = 0; index < costs.header.triangle_count; index++) {
        enlsvg_point points[3];
        for (uint32_t corner = 0; corner < 3; corner++)
            points[corner] =
                enlsvg_to_point(contents->meta, enlsvg_vertex_of(&costs.mesh, index, corner));
        visit(context, points, (double)enlsvg_rate_of(costs.grounds[index]) / ENLSVG_RATE_OF_ONE);
    }
}
