/* Derives the sight lists: each corner sweeps the core with the rays that graze it. One pass counts
 * each list, and another fills it. */
#include "format/sights.h"

typedef struct enlsvg_sight_builder {
    const enlsvg_mesh *mesh;
    uint32_t *homes;
    uint8_t *sights; /* NULL while counting. */
    enlsvg_wedge *stack;
    uint32_t room, field_bits;
} enlsvg_sight_builder;

static bool enlsvg_stays_in_core(const enlsvg_sight_builder *builder, uint32_t neighbour)
{
    return neighbour != 0 && enlsvg_is_core(builder->homes[enlsvg_neighbour_triangle(neighbour)]);
}

static void enlsvg_put_sight(const enlsvg_sight_builder *builder, uint32_t home, uint32_t slot,
                             enlsvg_wedge wedge)
{
    const uint32_t bits = builder->field_bits;
    uint8_t *bytes = builder->sights + (size_t)(enlsvg_home_first(home) + enlsvg_home_count(home)) *
                                           enlsvg_sight_bytes(bits);
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    word |= ((uint64_t)wedge.right << bits | wedge.left) << bits | slot;
    memcpy(bytes, &word, sizeof word);
}

/* The wedge starts in its neighbour's triangle, at the vertex that faces the neighbour's edge. */
static bool enlsvg_sweep_wedge(enlsvg_sight_builder *builder, uint32_t slot, enlsvg_wedge wedge)
{
    const enlsvg_vec *vertices = builder->mesh->vertices, corner = vertices[slot >> 1];
    for (uint32_t depth = 0;;) {
        const enlsvg_triangle *triangle =
            &builder->mesh->triangles[enlsvg_neighbour_triangle(wedge.neighbour)];
        uint32_t *home = &builder->homes[enlsvg_neighbour_triangle(wedge.neighbour)];
        const uint32_t edge = enlsvg_neighbour_edge(wedge.neighbour), apex = triangle->vertex[edge];
        if (builder->room-- == 0 || enlsvg_home_count(*home) == ENLSVG_SIGHTS_MAX_LIST ||
            depth == ENLSVG_SIGHTS_MAX_DEPTH)
            return false;
        if (builder->sights != NULL)
            enlsvg_put_sight(builder, *home, slot, wedge);
        *home += 2;

        const enlsvg_vec heading = enlsvg_minus(vertices[apex], corner);
        const bool has_left = enlsvg_past_bound(vertices, corner, wedge.left, heading) > 0;
        const bool has_right = enlsvg_past_bound(vertices, corner, wedge.right, heading) < 0;
        enlsvg_wedge right = wedge;
        right.neighbour = triangle->neighbour[enlsvg_previous(edge)];
        if (has_left && has_right) {
            wedge.right = right.left = 2 * apex;
            builder->stack[depth] = right;
            depth += enlsvg_stays_in_core(builder, right.neighbour);
        }
        wedge.neighbour = triangle->neighbour[has_left    ? enlsvg_next(edge)
                                              : has_right ? enlsvg_previous(edge)
                                                          : edge];
        if (enlsvg_stays_in_core(builder, wedge.neighbour))
            continue;
        if (depth == 0)
            return true;
        wedge = builder->stack[--depth];
    }
}

/* Turns clockwise about a vertex, which is named as a neighbour names the edge that faces it. */
static uint32_t enlsvg_turn_in_core(const enlsvg_sight_builder *builder, uint32_t at)
{
    const uint32_t neighbour = builder->mesh->triangles[enlsvg_neighbour_triangle(at)]
                                   .neighbour[enlsvg_next(enlsvg_neighbour_edge(at))];
    return enlsvg_stays_in_core(builder, neighbour)
               ? enlsvg_neighbour(enlsvg_neighbour_triangle(neighbour),
                                  enlsvg_next(enlsvg_neighbour_edge(neighbour)), 1)
               : 0;
}

static uint32_t enlsvg_bound_beside(const enlsvg_mesh *mesh, uint32_t at, uint32_t steps)
{
    return 2 * mesh->triangles[enlsvg_neighbour_triangle(at)]
                   .vertex[(enlsvg_neighbour_edge(at) + steps) % 3];
}

/* A line grazes the core's outline if it has both of the corner's neighbours on one side. */
static bool enlsvg_sweep_corner(enlsvg_sight_builder *builder, uint32_t corner, uint32_t first)
{
    const enlsvg_mesh *mesh = builder->mesh;
    const enlsvg_vec *vertices = mesh->vertices;
    uint32_t ends[2] = {enlsvg_bound_beside(mesh, first, 1), 0};
    for (uint32_t at = first; at != 0; at = enlsvg_turn_in_core(builder, at))
        ends[1] = enlsvg_bound_beside(mesh, at, 2);
    if (enlsvg_side(vertices[corner], vertices[ends[0] >> 1], vertices[ends[1] >> 1]) >= 0)
        return true;
    for (uint32_t at = first; at != 0; at = enlsvg_turn_in_core(builder, at)) {
        for (uint32_t hand = 0; hand < 2; hand++) {
            uint32_t bounds[2];
            int64_t sides[2];
            for (uint32_t side = 0; side < 2; side++) {
                bounds[side] = enlsvg_bound_beside(mesh, at, 1 + side);
                sides[side] =
                    enlsvg_past_bound(vertices, vertices[corner], ends[hand] + !hand,
                                      enlsvg_minus(vertices[bounds[side] >> 1], vertices[corner]));
            }
            if (sides[hand] < 0)
                bounds[hand] = ends[hand] + 1;
            const enlsvg_wedge wedge = {at, bounds[0], bounds[1]};
            if (sides[!hand] > 0 && !enlsvg_sweep_wedge(builder, 2 * corner + hand, wedge))
                return false;
        }
    }
    return true;
}

static bool enlsvg_sweep_core(enlsvg_sight_builder *builder)
{
    const enlsvg_mesh *mesh = builder->mesh;
    for (uint32_t index = 0; index < mesh->header.triangle_count; index++) {
        const enlsvg_triangle *triangle = &mesh->triangles[index];
        for (uint32_t edge = 0; edge < 3 && enlsvg_is_core(builder->homes[index]); edge++)
            if (triangle->vertex[edge] < mesh->header.corner_count &&
                !enlsvg_stays_in_core(builder, triangle->neighbour[enlsvg_previous(edge)]) &&
                !enlsvg_sweep_corner(builder, triangle->vertex[edge],
                                     enlsvg_neighbour(index, edge, 1)))
                return false;
    }
    return true;
}

/* Edge 0 leads to the triangle from which this one was numbered. */
static uint32_t enlsvg_find_home(const enlsvg_sight_builder *builder, uint32_t index,
                                 uint32_t pocket_reach)
{
    const enlsvg_triangle *triangles = builder->mesh->triangles;
    const uint32_t neighbour = triangles[index].neighbour[0],
                   parent = enlsvg_neighbour_triangle(neighbour);
    if (neighbour == 0 || parent >= index)
        return 1;
    if (!enlsvg_is_core(builder->homes[parent]))
        return builder->homes[parent];
    return enlsvg_neighbour_reach(triangles[parent].neighbour[enlsvg_neighbour_edge(neighbour)]) <
                   pocket_reach
               ? 2 * index
               : 1;
}

uint32_t enlsvg_derive_sights(const enlsvg_sights_header *header, const enlsvg_mesh *mesh,
                              enlsvg_wedge *stack, uint32_t *homes, uint8_t *sights)
{
    enlsvg_sight_builder builder = {
        mesh, homes, NULL, stack, header->sight_count, header->field_bits};
    if (header->triangle_count != mesh->header.triangle_count ||
        builder.room > ENLSVG_SIGHTS_MAX_COUNT || builder.field_bits > ENLSVG_SIGHTS_MAX_BITS)
        return ENLSVG_NONE;
    for (uint32_t index = 0; index < mesh->header.triangle_count; index++)
        homes[index] = enlsvg_find_home(&builder, index, header->pocket_reach);
    if (!enlsvg_sweep_core(&builder))
        return ENLSVG_NONE;
    uint32_t total = 0;
    for (uint32_t index = 0; index < mesh->header.triangle_count; index++) {
        const uint32_t home = homes[index];
        if (enlsvg_is_core(home)) {
            homes[index] = total << 11 | 1;
            total += enlsvg_home_count(home);
        }
    }
    builder.sights = sights;
    builder.room = total;
    return sights == NULL || enlsvg_sweep_core(&builder) ? total : ENLSVG_NONE;
}
