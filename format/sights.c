/* Derives the sight lists: each corner sweeps the core with the rays that graze it. A sweep counts
 * each list and, if it is known where they start, fills them. */
#include "format/sights.h"

/* A queue lets the loads of one wedge overlap another's. New corners join it until it is this long,
 * and it is then followed until it is that short. A longer one is a stack, which bounds it. */
enum { ENLSVG_FULL_QUEUE = 48, ENLSVG_SHORT_QUEUE = 16, ENLSVG_LONGEST_QUEUE = 96 };

typedef struct enlsvg_sight_builder {
    const enlsvg_mesh *mesh;
    uint32_t *homes;
    uint8_t *sights; /* NULL while counting. */
    enlsvg_wedge *waiting;
    uint32_t head, tail;
    uint32_t room, pocket_reach;
    size_t total, stride;
    uint32_t bits; /* Of a field. */
    bool has_queue;
} enlsvg_sight_builder;

/* From a triangle of the core. A wall has the reach 0. */
static inline bool enlsvg_leads_to_core(const enlsvg_sight_builder *builder, uint32_t neighbour)
{
    return enlsvg_neighbour_reach(neighbour) >= builder->pocket_reach;
}

/* Adds a sight to a triangle's list, or only counts it. False if there is no room. */
static ENLSVG_INLINE bool enlsvg_put_sight(enlsvg_sight_builder *builder, size_t triangle,
                                           uint64_t sight)
{
    const uint32_t home = builder->homes[triangle];
    const size_t place = enlsvg_home_first(home) + enlsvg_home_count(home);
    builder->homes[triangle] = home + 2;
    if (builder->room-- == 0)
        return false;
    if (builder->sights == NULL)
        return place < ENLSVG_SIGHTS_MAX_LIST;
    if (place >= builder->total)
        return false;
    uint8_t *bytes = builder->sights + place * builder->stride;
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    word |= sight;
    memcpy(bytes, &word, sizeof word);
    return true;
}

/* Whether a wedge goes on is a coin toss to a branch predictor, so it is always written. */
static ENLSVG_INLINE void enlsvg_queue_wedge_if(enlsvg_sight_builder *builder, uint32_t neighbour,
                                                uint64_t sight, bool is_there)
{
    enlsvg_wedge *wedge = &builder->waiting[builder->tail % ENLSVG_SIGHTS_MAX_DEPTH];
    wedge->neighbour = neighbour;
    memcpy(wedge->sight, &sight, sizeof sight);
    builder->tail += is_there & enlsvg_leads_to_core(builder, neighbour);
}

/* Takes wedges one triangle on, until no more than `left_over` wait. */
static ENLSVG_NO_INLINE bool enlsvg_follow_wedges(enlsvg_sight_builder *shared, uint32_t left_over)
{
    static const uint8_t after[4] = {1, 2, 0, 1};
    enlsvg_sight_builder builder = *shared; /* A copy, which no store can alias. */
    const enlsvg_vec *const vertices = builder.mesh->vertices;
    const enlsvg_triangle *const triangles = builder.mesh->triangles;
    const uint32_t longest = builder.has_queue ? ENLSVG_LONGEST_QUEUE : 0;
    const uint64_t field = (uint64_t)1 << builder.bits, twice_in_each = 2 * (field + field * field);
    const uint64_t left_field = (field - 1) * field, right_field = left_field * field;
    while (builder.tail - builder.head > left_over) {
        const uint32_t next =
            builder.tail - builder.head <= longest ? builder.head++ : --builder.tail;
        const enlsvg_wedge *wedge = &builder.waiting[next % ENLSVG_SIGHTS_MAX_DEPTH];
        const size_t index = enlsvg_neighbour_triangle(wedge->neighbour);
        const size_t edge = enlsvg_neighbour_edge(wedge->neighbour);
        uint64_t word;
        memcpy(&word, wedge->sight, sizeof word);
        const enlsvg_sight sight = enlsvg_sight_at((const uint8_t *)&word, builder.bits);
        if (!enlsvg_put_sight(&builder, index, word))
            return false;
        const uint64_t apex = triangles[index].vertex[edge];
        const enlsvg_vec corner = vertices[sight.slot >> 1];
        const enlsvg_vec heading = enlsvg_minus(vertices[apex], corner);
        const bool has_left = enlsvg_past_bound(vertices, corner, sight.left, heading) > 0;
        const bool has_right = enlsvg_past_bound(vertices, corner, sight.right, heading) < 0;
        const uint64_t split =
            (word ^ apex * twice_in_each) & (0 - (uint64_t)(has_left & has_right));
        enlsvg_queue_wedge_if(&builder, triangles[index].neighbour[after[edge + 1]],
                              word ^ (split & left_field), has_right);
        if (builder.tail - builder.head == ENLSVG_SIGHTS_MAX_DEPTH)
            return false;
        enlsvg_queue_wedge_if(&builder, triangles[index].neighbour[after[edge]],
                              word ^ (split & right_field), has_left);
    }
    *shared = builder;
    return true;
}

/* `at` names the triangle, and the edge that faces the sight's corner. */
static ENLSVG_INLINE bool enlsvg_start_wedge(enlsvg_sight_builder *builder, uint32_t at,
                                             enlsvg_sight sight)
{
    const uint32_t index = enlsvg_neighbour_triangle(at);
    const uint64_t word =
        ((uint64_t)sight.right << builder->bits | sight.left) << builder->bits | sight.slot;
    if (!enlsvg_put_sight(builder, index, word))
        return false;
    enlsvg_queue_wedge_if(
        builder, builder->mesh->triangles[index].neighbour[enlsvg_neighbour_edge(at)], word, true);
    if (!builder->has_queue)
        return enlsvg_follow_wedges(builder, 0);
    return builder->tail - builder->head < ENLSVG_FULL_QUEUE ||
           enlsvg_follow_wedges(builder, ENLSVG_SHORT_QUEUE);
}

/* Turns clockwise about a vertex, which is named as a neighbour names the edge that faces it. */
static inline uint32_t enlsvg_turn_in_core(const enlsvg_sight_builder *builder, uint32_t at)
{
    const uint32_t neighbour = builder->mesh->triangles[enlsvg_neighbour_triangle(at)]
                                   .neighbour[enlsvg_next(enlsvg_neighbour_edge(at))];
    return enlsvg_leads_to_core(builder, neighbour)
               ? enlsvg_neighbour(enlsvg_neighbour_triangle(neighbour),
                                  enlsvg_next(enlsvg_neighbour_edge(neighbour)), 1)
               : 0;
}

/* On the left (0) or the right (1), as seen from that vertex. */
static inline uint32_t enlsvg_bound_beside(const enlsvg_mesh *mesh, uint32_t at, uint32_t side)
{
    return 2 * mesh->triangles[enlsvg_neighbour_triangle(at)]
                   .vertex[enlsvg_end_of_edge(enlsvg_neighbour_edge(at), !side)];
}

/* A line grazes the core's outline if it has both of the corner's neighbours on one side. */
static bool enlsvg_sweep_corner(enlsvg_sight_builder *builder, uint32_t corner, uint32_t first)
{
    const enlsvg_mesh *mesh = builder->mesh;
    const enlsvg_vec *vertices = mesh->vertices;
    uint32_t ends[2] = {enlsvg_bound_beside(mesh, first, 0), 0};
    for (uint32_t at = first; at != 0; at = enlsvg_turn_in_core(builder, at))
        ends[1] = enlsvg_bound_beside(mesh, at, 1);
    if (enlsvg_side(vertices[corner], vertices[ends[0] >> 1], vertices[ends[1] >> 1]) >= 0)
        return true;
    for (uint32_t at = first; at != 0; at = enlsvg_turn_in_core(builder, at)) {
        ENLSVG_UNROLLED
        for (uint32_t hand = 0; hand < 2; hand++) {
            uint32_t bounds[2];
            int64_t sides[2];
            ENLSVG_UNROLLED
            for (uint32_t side = 0; side < 2; side++) {
                bounds[side] = enlsvg_bound_beside(mesh, at, side);
                sides[side] =
                    enlsvg_past_bound(vertices, vertices[corner], ends[hand] + !hand,
                                      enlsvg_minus(vertices[bounds[side] >> 1], vertices[corner]));
            }
            bounds[hand] = sides[hand] < 0 ? ends[hand] + 1 : bounds[hand];
            const enlsvg_sight sight = {2 * corner + hand, bounds[0], bounds[1]};
            if (sides[!hand] > 0 && !enlsvg_start_wedge(builder, at, sight))
                return false;
        }
    }
    return true;
}

/* Edge 0 leads to the triangle from which this one was numbered. */
static inline uint32_t enlsvg_find_home(const enlsvg_triangle *triangles, const uint32_t *homes,
                                        uint32_t index, uint32_t pocket_reach)
{
    const uint32_t neighbour = triangles[index].neighbour[0],
                   parent = enlsvg_neighbour_triangle(neighbour);
    if (neighbour == 0 || parent >= index)
        return 1;
    const uint32_t way_in = triangles[parent].neighbour[enlsvg_neighbour_edge(neighbour)];
    const uint32_t own = enlsvg_neighbour_reach(way_in) < pocket_reach ? 2 * index : 1;
    return enlsvg_is_core(homes[parent]) ? own : homes[parent];
}

bool enlsvg_find_pockets(const enlsvg_sights_header *header, const enlsvg_mesh *mesh,
                         uint32_t *homes)
{
    if (header->triangle_count != mesh->header.triangle_count ||
        header->sight_count > ENLSVG_SIGHTS_MAX_COUNT || header->pocket_reach == 0 ||
        header->field_bits > ENLSVG_SIGHTS_MAX_BITS ||
        enlsvg_sight_bits_for(&mesh->header) > header->field_bits)
        return false;
    for (uint32_t index = 0; index < header->triangle_count; index++)
        homes[index] = enlsvg_find_home(mesh->triangles, homes, index, header->pocket_reach);
    return true;
}

bool enlsvg_sweep_sights(const enlsvg_sights_header *header, const enlsvg_mesh *mesh,
                         enlsvg_wedge *waiting, uint32_t *homes, uint8_t *sights, bool has_queue)
{
    enlsvg_sight_builder builder = {mesh,
                                    homes,
                                    NULL,
                                    waiting,
                                    0,
                                    0,
                                    header->sight_count,
                                    header->pocket_reach,
                                    header->sight_count,
                                    enlsvg_sight_bytes(header->field_bits),
                                    header->field_bits,
                                    has_queue};
    builder.sights = sights;
    for (uint32_t index = 0; index < mesh->header.triangle_count; index++) {
        const enlsvg_triangle *triangle = &mesh->triangles[index];
        for (uint32_t edge = 0; edge < 3 && enlsvg_is_core(homes[index]); edge++)
            if (((triangle->vertex[edge] < mesh->header.corner_count) &
                 !enlsvg_leads_to_core(&builder, triangle->neighbour[enlsvg_previous(edge)])) &&
                !enlsvg_sweep_corner(&builder, triangle->vertex[edge],
                                     enlsvg_neighbour(index, edge, 1)))
                return false;
    }
    return enlsvg_follow_wedges(&builder, 0);
}

uint32_t enlsvg_count_sights(const enlsvg_sights_header *header, const enlsvg_mesh *mesh,
                             enlsvg_wedge *waiting, uint32_t *homes, bool has_queue)
{
    if (!enlsvg_find_pockets(header, mesh, homes) ||
        !enlsvg_sweep_sights(header, mesh, waiting, homes, NULL, has_queue))
        return ENLSVG_NONE;
    uint32_t total = 0;
    for (uint32_t index = 0; index < mesh->header.triangle_count; index++) {
        const uint32_t home = homes[index];
        if (enlsvg_is_core(home)) {
            homes[index] = enlsvg_empty_list_at(total);
            total += enlsvg_home_count(home);
        }
    }
    return total;
}

uint32_t enlsvg_derive_sights(const enlsvg_sights_header *header, const enlsvg_mesh *mesh,
                              enlsvg_wedge *waiting, uint32_t *homes, uint8_t *sights)
{
    const uint32_t total = enlsvg_count_sights(header, mesh, waiting, homes, true);
    return total != ENLSVG_NONE && (sights == NULL ||
                                    enlsvg_sweep_sights(header, mesh, waiting, homes, sights, true))
               ? total
               : ENLSVG_NONE;
}
