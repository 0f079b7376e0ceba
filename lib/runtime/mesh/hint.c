#include "lib/runtime/mesh/hint.h"

enum { ENLSVG_HINT_STEPS = 24, ENLSVG_SKIRTING_STEPS = 12 };

/* How a point lies to one triangle of a walk toward it. */
typedef struct enlsvg_hop {
    uint32_t neighbour; /* The first that has the point beyond it, or 0. */
    enlsvg_sides sides;
} enlsvg_hop;

bool enlsvg_opens_downward(const enlsvg_space *space, uint32_t triangle, uint32_t index)
{
    for (;;) {
        const enlsvg_ray_pair rays = enlsvg_rays_at(space->mesh, triangle, index);
        if (rays.first.x >= 0 && rays.last.x <= 0)
            return true;
        const bool is_clockwise = rays.last.x > 0 && rays.last.y > 0;
        const uint32_t neighbour =
            space->mesh->triangles[triangle]
                .neighbour[is_clockwise ? enlsvg_next(index) : enlsvg_previous(index)];
        if ((!is_clockwise && (rays.first.x >= 0 || rays.first.y <= 0)) ||
            !enlsvg_is_passable(space, neighbour))
            return false;
        triangle = enlsvg_neighbour_triangle(neighbour);
        index = enlsvg_end_of_edge(enlsvg_neighbour_edge(neighbour), is_clockwise);
    }
}

static inline uint32_t enlsvg_hint_for(const enlsvg_mesh *mesh, enlsvg_vec point)
{
    const uint32_t shift = mesh->header.hint_shift;
    return mesh->hints[((uint32_t)point.y >> shift) * mesh->header.hint_columns +
                       ((uint32_t)point.x >> shift)];
}

/* Which way a walk goes is a coin toss to a branch predictor, so masks choose it. */
static ENLSVG_INLINE enlsvg_hop enlsvg_hop_from(const enlsvg_mesh *mesh, uint32_t triangle,
                                                enlsvg_vec point)
{
    const enlsvg_sides sides = enlsvg_sides_of(mesh, triangle, point);
    const uint32_t *neighbours = mesh->triangles[triangle].neighbour;
    const uint32_t ways =
        sides.beyond &
        (uint32_t)((neighbours[0] != 0) | (neighbours[1] != 0) << 1 | (neighbours[2] != 0) << 2);
    const enlsvg_hop hop = {neighbours[(ways & (0 - ways)) >> 1] & (0 - (uint32_t)(ways != 0)),
                            sides};
    return hop;
}

/* Goes on along the wall that stopped a walk, by whichever edge is nearest to having the point
 * beyond it. A point on an edge is left to the boxes. */
static uint32_t enlsvg_skirt_wall(const enlsvg_space *space, uint32_t triangle, enlsvg_vec point)
{
    const int64_t way_back = (int64_t)1 << 58, wall = 2 * way_back;
    for (uint32_t step = 0, entry = 3; step < ENLSVG_SKIRTING_STEPS; step++) {
        const uint32_t *neighbours = space->mesh->triangles[triangle].neighbour;
        int64_t least_side = INT64_MAX, least_key = INT64_MAX;
        ENLSVG_UNROLLED
        for (uint32_t edge = 0; edge < 3; edge++) {
            const int64_t side = enlsvg_side_of_edge(space->mesh, triangle, edge, point);
            const int64_t key =
                4 * side + edge + (neighbours[edge] == 0) * wall + (edge == entry) * way_back;
            least_side = side < least_side ? side : least_side;
            least_key = key < least_key ? key : least_key;
        }
        if (least_side > 0 && !enlsvg_is_blocked(space, triangle))
            return triangle;
        const uint32_t neighbour = neighbours[(uint64_t)least_key % 4];
        if (least_side >= 0 || neighbour == 0)
            break;
        triangle = enlsvg_neighbour_triangle(neighbour);
        entry = enlsvg_neighbour_edge(neighbour);
    }
    return ENLSVG_NONE;
}

/* What a walk has found that ends in this triangle. */
static ENLSVG_INLINE uint32_t enlsvg_end_walk(const enlsvg_space *space, uint32_t triangle,
                                              enlsvg_hop hop, enlsvg_vec point)
{
    if (hop.sides.beyond != 0)
        return enlsvg_skirt_wall(space, triangle, point);
    return !enlsvg_is_blocked(space, triangle) && enlsvg_is_sure(space, triangle, hop.sides.on)
               ? triangle
               : ENLSVG_NONE;
}

uint32_t enlsvg_walk_from_hint(const enlsvg_space *space, enlsvg_vec point)
{
    uint32_t triangle = enlsvg_hint_for(space->mesh, point);
    for (uint32_t step = 0;; step++) {
        const enlsvg_hop hop = enlsvg_hop_from(space->mesh, triangle, point);
        if (hop.neighbour == 0 || step == ENLSVG_HINT_STEPS)
            return enlsvg_end_walk(space, triangle, hop, point);
        triangle = enlsvg_neighbour_triangle(hop.neighbour);
    }
}

/* The next triangle, or the same where the walk ends. */
static inline uint32_t enlsvg_take_hop(uint32_t triangle, enlsvg_hop hop)
{
    return enlsvg_neighbour_triangle(hop.neighbour) |
           (triangle & (0 - (uint32_t)(hop.neighbour == 0)));
}

void enlsvg_walk_from_hints(const enlsvg_space *space, enlsvg_site sites[2])
{
    const enlsvg_mesh *mesh = space->mesh;
    const enlsvg_vec start = sites[0].point, goal = sites[1].point;
    uint32_t one = enlsvg_hint_for(mesh, start), other = enlsvg_hint_for(mesh, goal);
    for (uint32_t step = 0;; step++) {
        const enlsvg_hop first = enlsvg_hop_from(mesh, one, start);
        const enlsvg_hop second = enlsvg_hop_from(mesh, other, goal);
        if ((first.neighbour | second.neighbour) == 0 || step == ENLSVG_HINT_STEPS) {
            sites[0].triangle = enlsvg_end_walk(space, one, first, start);
            sites[1].triangle = enlsvg_end_walk(space, other, second, goal);
            return;
        }
        one = enlsvg_take_hop(one, first);
        other = enlsvg_take_hop(other, second);
    }
}
