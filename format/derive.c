#include "format/derive.h"

static void enlsvg_grow_box(enlsvg_box *box, enlsvg_box part, bool is_first)
{
    if (is_first)
        *box = part;
    box->min_x = (uint16_t)enlsvg_least(box->min_x, part.min_x);
    box->min_y = (uint16_t)enlsvg_least(box->min_y, part.min_y);
    box->max_x = (uint16_t)enlsvg_most(box->max_x, part.max_x);
    box->max_y = (uint16_t)enlsvg_most(box->max_y, part.max_y);
}

static enlsvg_box enlsvg_box_of(enlsvg_vec a, enlsvg_vec b, enlsvg_vec c)
{
    const int32_t up = ENLSVG_TILE - 1;
    const enlsvg_box box = {
        (uint16_t)(enlsvg_least(a.x, enlsvg_least(b.x, c.x)) >> ENLSVG_TILE_SHIFT),
        (uint16_t)(enlsvg_least(a.y, enlsvg_least(b.y, c.y)) >> ENLSVG_TILE_SHIFT),
        (uint16_t)((enlsvg_most(a.x, enlsvg_most(b.x, c.x)) + up) >> ENLSVG_TILE_SHIFT),
        (uint16_t)((enlsvg_most(a.y, enlsvg_most(b.y, c.y)) + up) >> ENLSVG_TILE_SHIFT)};
    return box;
}

void enlsvg_derive_bounds(const enlsvg_mesh *mesh)
{
    enlsvg_box *boxes = (enlsvg_box *)mesh->boxes;
    uint64_t *areas = (uint64_t *)mesh->areas;
    uint64_t area = 0;
    areas[0] = 0;
    for (uint32_t triangle = 0; triangle < mesh->header.triangle_count; triangle++) {
        const enlsvg_vec a = enlsvg_vertex_of(mesh, triangle, 0);
        const enlsvg_vec b = enlsvg_vertex_of(mesh, triangle, 1);
        const enlsvg_vec c = enlsvg_vertex_of(mesh, triangle, 2);
        enlsvg_grow_box(&boxes[triangle / ENLSVG_BOX_FAN], enlsvg_box_of(a, b, c),
                        triangle % ENLSVG_BOX_FAN == 0);
        area += (uint64_t)enlsvg_side(a, b, c);
        if ((triangle + 1) % ENLSVG_AREA_STRIDE == 0)
            areas[(triangle + 1) / ENLSVG_AREA_STRIDE] = area;
    }
    for (uint32_t level = 1; level < mesh->box_levels; level++) {
        const uint32_t below = mesh->box_first[level - 1], first = mesh->box_first[level];
        for (uint32_t part = 0; part < first - below; part++)
            enlsvg_grow_box(&boxes[first + part / ENLSVG_BOX_FAN], boxes[below + part],
                            part % ENLSVG_BOX_FAN == 0);
    }
}

static void enlsvg_set_scope(uint32_t *scope, uint32_t triangle, uint32_t reach)
{
    *scope = enlsvg_link(triangle, enlsvg_scope_quadrant(*scope), reach);
}

/* If a corner's first triangle is the mouth of a dead end, its other triangles are inside. Going
 * backward lets the first triangle have the last word. */
void enlsvg_derive_scopes(const enlsvg_mesh *mesh)
{
    uint32_t *scopes = (uint32_t *)mesh->scopes;
    for (uint32_t index = mesh->header.triangle_count; index-- > 0;) {
        const enlsvg_triangle *triangle = &mesh->triangles[index];
        const uint32_t out = triangle->link[0];
        uint32_t reach = ENLSVG_LINK_FREELY;
        if (out != 0)
            reach = enlsvg_link_reach(
                mesh->triangles[enlsvg_link_triangle(out)].link[enlsvg_link_edge(out)]);
        for (uint32_t k = 0; k < 3; k++)
            if (triangle->vertex[k] < mesh->header.corner_count)
                enlsvg_set_scope(&scopes[triangle->vertex[k]], index, reach);
    }
    for (uint32_t index = 0; index < mesh->header.junction_count; index++)
        for (uint32_t quadrant = 0; quadrant < 4; quadrant++)
            if (mesh->junctions[index].corner[quadrant] != ENLSVG_NONE)
                enlsvg_set_scope(&scopes[mesh->junctions[index].corner[quadrant]], 0,
                                 ENLSVG_LINK_JUNCTION);
}

/* Shell's sort: it needs no memory, and most lists are a handful long. */
void enlsvg_sort_arcs(const enlsvg_vec *corners, uint32_t slot, uint32_t *arcs, uint32_t count)
{
    const enlsvg_vec from = corners[slot >> 1];
    uint32_t gap = 1;
    while (gap < count / 16)
        gap = 3 * gap + 1;
    for (; gap > 0; gap /= 3) {
        for (uint32_t next = gap; next < count; next++) {
            const uint32_t arc = arcs[next];
            const enlsvg_vec bound =
                enlsvg_taut_bound(enlsvg_minus(corners[enlsvg_arc_slot(arc) >> 1], from), slot & 1);
            uint32_t at = next;
            for (; at >= gap; at -= gap) {
                const uint32_t other = arcs[at - gap];
                const int64_t sharper =
                    enlsvg_cross(bound, enlsvg_minus(corners[enlsvg_arc_slot(other) >> 1], from));
                if (sharper > 0 || (sharper == 0 && other <= arc))
                    break;
                arcs[at] = other;
            }
            arcs[at] = arc;
        }
    }
}

/* Claims the chain that the skip vertex's slot `from` enters at `slot`. */
static bool enlsvg_trace_chain(const enlsvg_graph *graph, const enlsvg_vec *corners, uint32_t from,
                               uint32_t slot, uint32_t index)
{
    uint32_t *chain_of = (uint32_t *)graph->chain_of;
    enlsvg_chain chain = {{slot, 0}, {0, from ^ 1}, 0};
    for (;;) {
        const uint32_t vertex = (slot >> 1) - graph->header.skip_vertex_count;
        chain.cost += enlsvg_cost(enlsvg_minus(corners[slot >> 1], corners[from >> 1]));
        if (enlsvg_is_skip_slot(graph, slot))
            break;
        if (vertex >= graph->header.chain_vertex_count || chain_of[vertex] != ENLSVG_NONE ||
            graph->first_arc[slot] == graph->first_arc[slot + 1])
            return false;
        chain_of[vertex] = index;
        from = slot;
        slot = enlsvg_chain_step(graph, slot);
    }
    chain.entry[1] = from ^ 1;
    chain.exit[0] = slot;
    ((enlsvg_chain *)graph->chains)[index] = chain;
    return true;
}

bool enlsvg_derive_chains(const enlsvg_graph *graph, const enlsvg_vec *corners)
{
    const enlsvg_graph_header *header = &graph->header;
    uint32_t count = 0;
    for (uint32_t vertex = 0; vertex < header->chain_vertex_count; vertex++)
        ((uint32_t *)graph->chain_of)[vertex] = ENLSVG_NONE;
    for (uint32_t from = 0; from < 2 * header->skip_vertex_count; from++) {
        const uint32_t end = enlsvg_w_end(graph, from);
        for (uint32_t arc = graph->first_arc[from]; arc < end; arc++) {
            const uint32_t slot = enlsvg_arc_slot(graph->arcs[arc]);
            const uint32_t vertex = (slot >> 1) - header->skip_vertex_count;
            if (enlsvg_is_skip_slot(graph, slot))
                continue;
            if (vertex >= header->chain_vertex_count)
                return false;
            if (graph->chain_of[vertex] != ENLSVG_NONE)
                continue;
            if (count == header->chain_count ||
                !enlsvg_trace_chain(graph, corners, from, slot, count++))
                return false;
        }
    }
    return count == header->chain_count;
}
