#include "lib/runtime/file/verify.h"

/* Whether each of `count` words is under `limit`. */
static bool enlsvg_all_under(const void *items, size_t count, uint32_t limit)
{
    const uint32_t *words = (const uint32_t *)items;
    ENLSVG_UNROLLED
    for (size_t index = 0; index < count; index++)
        if (words[index] >= limit)
            return false;
    return true;
}

/* Whether `first`, which has count + 1 entries, cuts `total` items into ranges. */
static bool enlsvg_is_partition(const uint32_t *first, uint32_t count, uint32_t total)
{
    bool any_falls = false;
    for (uint32_t index = 0; index < count; index++)
        any_falls |= first[index] > first[index + 1];
    return !any_falls && first[0] == 0 && first[count] == total;
}

static bool enlsvg_verify_meta(const enlsvg_meta *meta, enlsvg_fault *fault)
{
    bool is_good = meta->width - 1 < ENLSVG_SIDE_LIMIT && meta->height - 1 < ENLSVG_SIDE_LIMIT &&
                   (uint32_t)meta->min_x + ENLSVG_ORIGIN_LIMIT <= 2U * ENLSVG_ORIGIN_LIMIT &&
                   (uint32_t)meta->min_y + ENLSVG_ORIGIN_LIMIT <= 2U * ENLSVG_ORIGIN_LIMIT &&
                   (meta->open_gaps | meta->agent_shape) <= 1 &&
                   meta->cell_shift >= ENLSVG_LEAST_CELL_SHIFT &&
                   meta->cell_shift <= ENLSVG_MOST_CELL_SHIFT;
    for (size_t index = 0; index < 6; index++)
        is_good &= enlsvg_is_finite(meta->frame[index]);
    return is_good || enlsvg_refuse(fault, ENLSVG_CAUSE_FIELD, 0);
}

/* Each neighbour must be mirrored, so that turning round a vertex always comes to an end. */
static bool enlsvg_is_good_triangle(const enlsvg_mesh *mesh, uint32_t index)
{
    const enlsvg_triangle *triangle = &mesh->triangles[index];
    ENLSVG_UNROLLED
    for (uint32_t edge = 0; edge < 3; edge++) {
        const uint32_t neighbour = triangle->neighbour[edge],
                       other_edge = enlsvg_neighbour_edge(neighbour);
        if (triangle->vertex[edge] >= mesh->header.vertex_count)
            return false;
        if (neighbour == 0)
            continue;
        if (enlsvg_neighbour_triangle(neighbour) >= mesh->header.triangle_count || other_edge > 2 ||
            enlsvg_neighbour_reach(neighbour) - 8 > ENLSVG_NO_DEAD_END - 8)
            return false;
        const enlsvg_triangle *other = &mesh->triangles[enlsvg_neighbour_triangle(neighbour)];
        const uint32_t back = other->neighbour[other_edge];
        if (back == 0 || back >> 6 != (index << 2 | edge) ||
            other->vertex[enlsvg_next(other_edge)] != triangle->vertex[enlsvg_previous(edge)])
            return false;
    }
    return enlsvg_twice_area(mesh, index) > 0;
}

/* enlsvg_pinch_fan() passes over a triangle that does not have the vertex. */
static bool enlsvg_is_good_junction(const enlsvg_mesh *mesh, uint32_t index)
{
    const enlsvg_junction *junction = &mesh->junctions[index];
    for (uint32_t quadrant = 0; quadrant < 4; quadrant++)
        if (junction->corner[quadrant] + 1 > mesh->header.corner_count)
            return false;
    return junction->triangle[0] + 1 <= mesh->header.triangle_count &&
           junction->triangle[1] + 1 <= mesh->header.triangle_count;
}

static bool enlsvg_verify_mesh(const enlsvg_mesh *mesh, enlsvg_vec extent, enlsvg_fault *fault)
{
    const enlsvg_mesh_header *header = &mesh->header;
    if (header->vertex_count > ENLSVG_MAX_VERTICES || header->corner_count > ENLSVG_MAX_CORNERS ||
        header->triangle_count > ENLSVG_MAX_TRIANGLES ||
        (uint64_t)header->corner_count + header->junction_count > header->vertex_count ||
        header->is_slanted > 1 ||
        !enlsvg_all_under(mesh->flanks, 2 * (size_t)header->is_slanted * header->corner_count,
                          header->vertex_count))
        return enlsvg_refuse(fault, ENLSVG_CAUSE_FIELD, 0);
    for (uint32_t index = 0; index < header->vertex_count; index++)
        if (!enlsvg_is_within(mesh->vertices[index], extent))
            return enlsvg_refuse(fault, ENLSVG_CAUSE_VERTEX, index);
    for (uint32_t index = 0; index < header->triangle_count; index++)
        if (!enlsvg_is_good_triangle(mesh, index))
            return enlsvg_refuse(fault, ENLSVG_CAUSE_TRIANGLE, index);
    for (uint32_t index = 0; index < header->junction_count; index++)
        if (!enlsvg_is_good_junction(mesh, index))
            return enlsvg_refuse(fault, ENLSVG_CAUSE_JUNCTION, index);
    if (!enlsvg_is_partition(mesh->region_first, header->region_count, header->triangle_count))
        return enlsvg_refuse(fault, ENLSVG_CAUSE_REGIONS, 0);
    if ((uint32_t)header->hint_shift - ENLSVG_CELL_SHIFT > 16 ||
        header->hint_columns != (uint32_t)(extent.x >> header->hint_shift) + 1 ||
        header->hint_rows != (uint32_t)(extent.y >> header->hint_shift) + 1 ||
        !enlsvg_all_under(mesh->hints, (size_t)header->hint_columns * header->hint_rows,
                          header->triangle_count + (header->triangle_count == 0)))
        return enlsvg_refuse(fault, ENLSVG_CAUSE_HINTS, 0);
    return true;
}

enum { ENLSVG_ARC_BLOCK = 16 };

/* Whether a block of arcs needs no closer look. A compiler can check several at once. */
static inline bool enlsvg_are_low_arcs(const uint32_t *arcs, uint32_t slots)
{
    uint32_t any = 0;
    for (size_t index = 0; index < ENLSVG_ARC_BLOCK; index++)
        any |= (slots - 1 - enlsvg_arc_slot(arcs[index])) |
               (ENLSVG_ARC_HIGH - 1 - enlsvg_arc_level_byte(arcs[index]));
    return any >> 31 == 0;
}

static bool enlsvg_verify_arcs(const enlsvg_graph *graph, enlsvg_fault *fault)
{
    const enlsvg_graph_header *header = &graph->header;
    const uint32_t network_slots = 2 * (header->skip_vertex_count + header->chain_vertex_count);
    const uint32_t network_arcs = graph->first_arc[network_slots];
    uint32_t high_levels = 0;
    const uint32_t *arcs = graph->arcs, count = header->arc_count, slots = 2 * header->corner_count;
    for (uint32_t index = 0; index < count; index++) {
        while (ENLSVG_HAS_SHORTCUTS && index % ENLSVG_ARC_BLOCK == 0 &&
               count - index > ENLSVG_ARC_BLOCK && enlsvg_are_low_arcs(arcs + index, slots))
            index += ENLSVG_ARC_BLOCK;
        const uint32_t arc = arcs[index];
        if (enlsvg_arc_slot(arc) >= slots ||
            (enlsvg_arc_is_w(arc) && index < network_arcs && enlsvg_arc_slot(arc) >= network_slots))
            return enlsvg_refuse(fault, ENLSVG_CAUSE_ARC, index);
        high_levels += enlsvg_arc_level_byte(arc) == ENLSVG_ARC_HIGH;
    }
    for (uint32_t slot = 2 * header->skip_vertex_count; slot < network_slots; slot++)
        if (enlsvg_w_end(graph, slot) == graph->first_arc[slot])
            return enlsvg_refuse(fault, ENLSVG_CAUSE_LOOSE_CHAIN, slot >> 1);
    return high_levels == header->high_level_count || enlsvg_refuse(fault, ENLSVG_CAUSE_LEVELS, 0);
}

static bool enlsvg_verify_graph(const enlsvg_layer *layer, enlsvg_fault *fault)
{
    const enlsvg_graph *graph = &layer->graph;
    const enlsvg_graph_header *header = &graph->header;
    if (header->corner_count != layer->mesh.header.corner_count ||
        (uint64_t)header->skip_vertex_count + header->chain_vertex_count > header->corner_count ||
        !enlsvg_is_partition(graph->first_arc, 2 * header->corner_count, header->arc_count) ||
        !enlsvg_all_under(graph->chain_of, header->chain_vertex_count, header->chain_count))
        return enlsvg_refuse(fault, ENLSVG_CAUSE_FIELD, 0);
    for (uint32_t index = 0; index < header->chain_count; index++) {
        const enlsvg_chain *chain = &graph->chains[index];
        if (!enlsvg_all_under(chain->entry, 2,
                              2 * (header->skip_vertex_count + header->chain_vertex_count)) ||
            !enlsvg_all_under(chain->exit, 2, 2 * header->skip_vertex_count) ||
            chain->cost >= ENLSVG_INFINITE)
            return enlsvg_refuse(fault, ENLSVG_CAUSE_CHAIN, index);
    }
    return enlsvg_verify_arcs(graph, fault);
}

static bool enlsvg_verify_labels(const enlsvg_labels *labels, uint32_t hubs, enlsvg_fault *fault)
{
    const uint32_t count = labels->header.label_count;
    if (labels->header.skip_vertex_count != hubs ||
        !enlsvg_is_partition(labels->first_label, 2 * hubs, count))
        return enlsvg_refuse(fault, ENLSVG_CAUSE_FIELD, 0);
    for (uint32_t index = 0; index < count; index++)
        if (enlsvg_label_hub(&labels->labels[index]) >= hubs || labels->labels[index].next >= count)
            return enlsvg_refuse(fault, ENLSVG_CAUSE_LABEL, index);
    return true;
}

static bool enlsvg_are_good_sights(const enlsvg_sights *sights, const enlsvg_mesh_header *mesh)
{
    const uint32_t bits = sights->header.field_bits;
    if (sights->header.triangle_count != mesh->triangle_count || bits - 1 >= ENLSVG_SIGHTS_MAX_BITS)
        return false;
    for (uint32_t index = 0; index < mesh->triangle_count; index++) {
        const uint32_t home = sights->homes[index];
        if (enlsvg_is_core(home)
                ? enlsvg_home_first(home) + enlsvg_home_count(home) > sights->header.sight_count
                : enlsvg_home_mouth(home) > index)
            return false;
    }
    const uint8_t *bytes = sights->sights;
    ENLSVG_UNROLLED
    for (uint32_t left = sights->header.sight_count; left > 0; left--) {
        const enlsvg_sight sight = enlsvg_sight_at(bytes, bits);
        bytes += enlsvg_sight_bytes(bits);
        if (sight.slot >= 2 * mesh->corner_count || sight.left >= 2 * mesh->vertex_count ||
            sight.right >= 2 * mesh->vertex_count)
            return false;
    }
    return true;
}

static bool enlsvg_are_good_names(const char *names, uint32_t name_bytes, const uint32_t *offsets,
                                  uint32_t count)
{
    return name_bytes > 0 && names[name_bytes - 1] == '\0' &&
           enlsvg_all_under(offsets, count, name_bytes);
}

static bool enlsvg_are_good_covers(const enlsvg_cover *covers, uint32_t count, uint32_t door_count,
                                   uint32_t zone_count)
{
    for (uint32_t index = 0; index < count; index++)
        if (covers[index].door >= door_count || covers[index].zone >= zone_count)
            return false;
    return true;
}

static bool enlsvg_are_good_doors(const enlsvg_doors *doors, const enlsvg_layer *layer)
{
    const enlsvg_doors_header *header = &doors->header;
    const uint32_t zones = header->zone_count;
    for (uint32_t index = 0; index < header->rect_count; index++)
        if (doors->rects[index].door >= header->door_count)
            return false;
    return header->triangle_count == layer->mesh.header.triangle_count &&
           header->corner_count == layer->mesh.header.corner_count &&
           header->arc_count == layer->graph.header.arc_count &&
           zones - 2 <= header->triangle_count && header->cut_count > 0 &&
           doors->cuts[header->cut_count - 1].first == ENLSVG_ZONE_FAR &&
           enlsvg_are_good_names(doors->names, header->name_bytes, doors->name_offsets,
                                 header->door_count) &&
           enlsvg_are_good_covers(doors->covers, header->cover_count, header->door_count, zones) &&
           enlsvg_all_under(doors->joins, 2 * (size_t)header->join_count, zones) &&
           enlsvg_all_under(doors->zones, header->triangle_count, zones) &&
           enlsvg_all_under(doors->gates, 2 * (size_t)header->corner_count, zones) &&
           enlsvg_all_under(doors->first_cut, header->arc_count, header->cut_count) &&
           enlsvg_all_under(doors->cuts, 2 * (size_t)header->cut_count, zones);
}

/* An end that is not free makes its link useless, and no more. */
static bool enlsvg_are_good_links(const enlsvg_contents *contents)
{
    const enlsvg_links *links = &contents->links;
    const enlsvg_links_header *header = &links->header;
    const enlsvg_vec extent = enlsvg_extent(contents->meta);
    for (uint32_t end = 0; end < 2 * header->link_count; end++) {
        const enlsvg_link_record *record = &links->records[end / 2];
        if (!enlsvg_is_within(record->ends[end % 2], extent) ||
            (record->cost >> ENLSVG_LINK_COST_BITS | record->flags >> 3) != 0 ||
            record->door >= enlsvg_count_doors(contents))
            return false;
    }
    return header->link_count - 1 < ENLSVG_LINK_LIMIT &&
           enlsvg_are_good_names(links->names, header->name_bytes, links->name_offsets,
                                 header->name_count);
}

static bool enlsvg_are_good_points(const enlsvg_point_graph *graph, enlsvg_vec extent)
{
    const enlsvg_point_graph_header *header = &graph->header;
    const uint32_t count = header->vertex_count;
    bool is_good = enlsvg_has_whole_rows(header) && header->shift <= ENLSVG_LANDMARK_MAX_SHIFT &&
                   (header->mark_count == header->row_count ||
                    (header->mark_count == 0 && header->label_count != 0)) &&
                   enlsvg_is_partition(graph->first_label, header->row_count, header->label_count);
    for (size_t vertex = 0; vertex < count; vertex++)
        is_good &= enlsvg_is_within(graph->points[vertex], extent);
    for (size_t label = 0; label < header->label_count; label++)
        is_good &= enlsvg_larger(enlsvg_point_label_hub(graph, label),
                                 enlsvg_point_label_next(graph, label)) < count;
    return is_good;
}

static bool enlsvg_are_good_walks(const enlsvg_walks *walks, uint32_t end_count)
{
    const enlsvg_walks_header *header = &walks->header;
    bool is_good = header->end_count == end_count && header->row_bytes != 0 &&
                   header->row_bytes % (ENLSVG_ROUGH_VECTOR * sizeof(int16_t)) == 0 &&
                   header->shift <= ENLSVG_WALK_MAX_SHIFT;
    for (const uint32_t *entry = enlsvg_short_row(walks, 0);
         header->radius != 0 && (const void *)entry < (const void *)walks->regions; entry++)
        is_good &= enlsvg_walk_end(*entry) < end_count;
    for (uint32_t end = 0; is_good && end < end_count; end++)
        is_good = walks->regions[end] < end_count;
    return is_good;
}

static bool enlsvg_is_good_edge(enlsvg_edge edge, enlsvg_vec extent)
{
    return enlsvg_is_within(edge.from, extent) && enlsvg_is_within(edge.to, extent) &&
           !enlsvg_same(edge.from, edge.to);
}

/* Whether the edges form rings that do not cross shows when a set is made from them. */
static bool enlsvg_is_good_ground(const enlsvg_contents *contents, const enlsvg_ground *ground)
{
    const enlsvg_ground_header *header = &ground->header;
    const enlsvg_vec extent = enlsvg_extent(contents->meta);
    bool is_good = header->zone_count <= (uint64_t)header->cover_count + 2;
    for (uint32_t index = 0; index < header->wall_count; index++)
        is_good &= enlsvg_is_good_edge(ground->walls[index], extent);
    for (uint32_t index = 0; index < header->side_count; index++)
        is_good &= enlsvg_is_good_edge(ground->sides[index].edge, extent) &&
                   ground->sides[index].zone < header->zone_count;
    for (uint32_t index = 0; index < header->cover_count; index++)
        is_good &= ground->covers[index].door < contents->doors.header.door_count &&
                   ground->covers[index].zone < header->zone_count;
    return is_good;
}

/* Both sections. A ground may hold anything, as only its rate is a number, and a role only flags.
 */
static bool enlsvg_verify_costs(const enlsvg_contents *contents, enlsvg_fault *fault)
{
    const enlsvg_point_graph_header *points = &contents->points.header;
    enlsvg_costs costs;
    enlsvg_costs_of(contents, &costs);
    if (costs.header.triangle_count != costs.mesh.header.triangle_count ||
        costs.header.vertex_count != costs.mesh.header.vertex_count ||
        costs.header.least_rate - 1 >= ENLSVG_RATE_LIMIT ||
        (costs.header.tile_count != 0 && costs.header.tile_count != costs.columns * costs.rows) ||
        (points->vertex_count != 0 && points->vertex_count != costs.header.vertex_count))
        return enlsvg_refuse(fault, ENLSVG_CAUSE_FIELD, 0);
    return enlsvg_verify_mesh(&costs.mesh, enlsvg_extent(contents->meta), fault);
}

/* For the sections whose faults have no finer place. */
static bool enlsvg_has_good_fields(const enlsvg_contents *contents, enlsvg_section_kind kind,
                                   const enlsvg_unkept_view *view)
{
    switch (kind) {
    case ENLSVG_SECTION_LANDMARKS:
        return contents->landmarks.header.skip_vertex_count ==
                   contents->base.graph.header.skip_vertex_count &&
               contents->landmarks.header.shift <= ENLSVG_LANDMARK_MAX_SHIFT;
    case ENLSVG_SECTION_SIGHTS:
        return enlsvg_are_good_sights(&contents->sights, &contents->base.mesh.header);
    case ENLSVG_SECTION_LINKS:
        return enlsvg_are_good_links(contents);
    case ENLSVG_SECTION_POINTS:
        return enlsvg_are_good_points(&contents->points, enlsvg_extent(contents->meta));
    case ENLSVG_SECTION_WALKS:
        return enlsvg_are_good_walks(&view->walks, 2 * contents->links.header.link_count);
    case ENLSVG_SECTION_GROUND:
        return enlsvg_is_good_ground(contents, &view->ground);
    default:
        return enlsvg_are_good_doors(&contents->doors, &contents->door_layer);
    }
}

bool enlsvg_verify(const enlsvg_contents *contents, enlsvg_section_kind kind,
                   const enlsvg_unkept_view *view, enlsvg_fault *fault)
{
    const enlsvg_layer *layer = enlsvg_layer_of(contents, kind);
    const uint32_t skip_vertices = layer->graph.header.skip_vertex_count;
    switch (kind) {
    case ENLSVG_SECTION_META:
        return enlsvg_verify_meta(contents->meta, fault);
    case ENLSVG_SECTION_PLAN:
    case ENLSVG_SECTION_COST_MESH:
        return true;
    case ENLSVG_SECTION_COSTS:
        return enlsvg_verify_costs(contents, fault);
    case ENLSVG_SECTION_MESH:
    case ENLSVG_SECTION_DOOR_MESH:
        return enlsvg_verify_mesh(&layer->mesh, enlsvg_extent(contents->meta), fault);
    case ENLSVG_SECTION_GRAPH:
    case ENLSVG_SECTION_DOOR_GRAPH:
        return enlsvg_verify_graph(layer, fault);
    case ENLSVG_SECTION_LABELS:
        return enlsvg_verify_labels(&contents->labels, skip_vertices, fault);
    default:
        return enlsvg_has_good_fields(contents, kind, view) ||
               enlsvg_refuse(fault, ENLSVG_CAUSE_FIELD, 0);
    }
}
