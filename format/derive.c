#include "format/derive.h"

/* Two boxes, as lanes that a compiler can take the least of all at once: the least x and y, and
 * the complements of the most, each less 2^15. */
typedef struct enlsvg_lanes {
    int16_t lane[8];
} enlsvg_lanes;

#define ENLSVG_EMPTY_LANES UINT64_C(0x7FFF7FFF7FFF7FFF)

/* The boxes of a point, and of the same point if it is on a wall. The lanes are in the order x, x,
 * y, y, so that both coordinates are rounded in one word. */
static ENLSVG_INLINE void enlsvg_put_lanes(enlsvg_lanes *lanes, enlsvg_vec point, bool is_on_wall)
{
    const uint64_t cells = UINT64_C(0x0000FFFF0000FFFF), rest = UINT64_C(0x000000FF000000FF);
    const uint64_t both = (uint32_t)point.x | (uint64_t)(uint32_t)point.y << 32;
    const uint64_t box =
        (~both >> ENLSVG_CELL_SHIFT & cells) | ((both + rest) << (16 - ENLSVG_CELL_SHIFT) & ~cells);
    const uint64_t own = box ^ ENLSVG_EMPTY_LANES,
                   wall = (box & (0 - (uint64_t)is_on_wall)) ^ ENLSVG_EMPTY_LANES;
    memcpy(lanes->lane, &own, sizeof own);
    memcpy(lanes->lane + 4, &wall, sizeof wall);
}

static ENLSVG_INLINE enlsvg_lanes enlsvg_least_lanes(const enlsvg_lanes *all, size_t count)
{
    enlsvg_lanes least = all[0];
    ENLSVG_UNROLLED
    for (size_t at = 1; at < count; at++)
        for (size_t index = 0; index < 8; index++)
            least.lane[index] =
                all[at].lane[index] < least.lane[index] ? all[at].lane[index] : least.lane[index];
    return least;
}

static enlsvg_box enlsvg_box_of(const int16_t *lane)
{
    const enlsvg_box box = {(uint16_t)(lane[0] + 0x8000), (uint16_t)(lane[2] + 0x8000),
                            (uint16_t)(0x7FFF - lane[1]), (uint16_t)(0x7FFF - lane[3])};
    return box;
}

static void enlsvg_derive_upper_boxes(const enlsvg_mesh *mesh, enlsvg_box *boxes)
{
    for (uint32_t level = 1; level < mesh->box_levels; level++) {
        const uint32_t below = mesh->box_first[level - 1], first = mesh->box_first[level];
        for (uint32_t index = 0; index < first - below; index++) {
            const enlsvg_box part = boxes[below + index];
            enlsvg_box *box = &boxes[first + index / ENLSVG_BOX_FAN];
            if (index % ENLSVG_BOX_FAN == 0)
                *box = part;
            box->min_x = (uint16_t)enlsvg_least(box->min_x, part.min_x);
            box->min_y = (uint16_t)enlsvg_least(box->min_y, part.min_y);
            box->max_x = (uint16_t)enlsvg_most(box->max_x, part.max_x);
            box->max_y = (uint16_t)enlsvg_most(box->max_y, part.max_y);
        }
    }
}

void enlsvg_derive_bounds(const enlsvg_mesh *mesh, void *section)
{
    const uint32_t count = mesh->header.triangle_count;
    enlsvg_box *boxes = ENLSVG_ARRAY_IN(section, mesh->boxes, enlsvg_box);
    enlsvg_box *wall_boxes = ENLSVG_ARRAY_IN(section, mesh->wall_boxes, enlsvg_box);
    uint64_t *areas = ENLSVG_ARRAY_IN(section, mesh->areas, uint64_t);
    uint64_t area = 0;
    for (uint32_t box = 0, index = 0; index < count; box++) {
        enlsvg_lanes points[3 * ENLSVG_BOX_FAN], *point = points;
        do {
            const uint32_t *neighbour = mesh->triangles[index].neighbour;
            const enlsvg_vec a = enlsvg_vertex_of(mesh, index, 0),
                             b = enlsvg_vertex_of(mesh, index, 1);
            const enlsvg_vec c = enlsvg_vertex_of(mesh, index, 2);
            enlsvg_put_lanes(point++, a, (neighbour[1] == 0) | (neighbour[2] == 0));
            enlsvg_put_lanes(point++, b, (neighbour[2] == 0) | (neighbour[0] == 0));
            enlsvg_put_lanes(point++, c, (neighbour[0] == 0) | (neighbour[1] == 0));
            area += (uint64_t)enlsvg_side(a, b, c);
        } while (++index < count && index % ENLSVG_BOX_FAN != 0);
        const enlsvg_lanes lanes = enlsvg_least_lanes(points, (size_t)(point - points));
        boxes[box] = enlsvg_box_of(lanes.lane);
        wall_boxes[box] = enlsvg_box_of(lanes.lane + 4);
        if (index % ENLSVG_AREA_STRIDE == 0)
            areas[index / ENLSVG_AREA_STRIDE] = area;
    }
    enlsvg_derive_upper_boxes(mesh, boxes);
    enlsvg_derive_upper_boxes(mesh, wall_boxes);
}

void enlsvg_derive_flanks(const enlsvg_mesh *mesh, enlsvg_flanks *flanks)
{
    for (uint32_t index = 0; index < mesh->header.triangle_count; index++) {
        const enlsvg_triangle *triangle = &mesh->triangles[index];
        for (uint32_t edge = 0; edge < 3; edge++) {
            const uint32_t start = triangle->vertex[enlsvg_next(edge)];
            const uint32_t end = triangle->vertex[enlsvg_previous(edge)];
            if (triangle->neighbour[edge] != 0)
                continue;
            if (start < mesh->header.corner_count)
                flanks[start].last = end;
            if (end < mesh->header.corner_count)
                flanks[end].first = start;
        }
    }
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
static bool enlsvg_trace_chain(const enlsvg_graph *graph, void *section, const enlsvg_vec *corners,
                               uint32_t from, uint32_t slot, uint32_t index)
{
    uint32_t *chain_of = ENLSVG_ARRAY_IN(section, graph->chain_of, uint32_t);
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
    ENLSVG_ARRAY_IN(section, graph->chains, enlsvg_chain)[index] = chain;
    return true;
}

bool enlsvg_derive_chains(const enlsvg_graph *graph, void *section, const enlsvg_vec *corners)
{
    const enlsvg_graph_header *header = &graph->header;
    uint32_t *chain_of = ENLSVG_ARRAY_IN(section, graph->chain_of, uint32_t);
    uint32_t count = 0;
    for (uint32_t vertex = 0; vertex < header->chain_vertex_count; vertex++)
        chain_of[vertex] = ENLSVG_NONE;
    for (uint32_t from = 0; header->chain_vertex_count > 0 && from < 2 * header->skip_vertex_count;
         from++) {
        const uint32_t end = enlsvg_w_end(graph, from);
        for (uint32_t arc = graph->first_arc[from]; arc < end; arc++) {
            const uint32_t slot = enlsvg_arc_slot(graph->arcs[arc]);
            const uint32_t vertex = (slot >> 1) - header->skip_vertex_count;
            if (enlsvg_is_skip_slot(graph, slot))
                continue;
            if (vertex >= header->chain_vertex_count)
                return false;
            if (chain_of[vertex] != ENLSVG_NONE)
                continue;
            if (count == header->chain_count ||
                !enlsvg_trace_chain(graph, section, corners, from, slot, count++))
                return false;
        }
    }
    return count == header->chain_count;
}
