/* Obstacles in a row make one straight wall with a vertex wherever two meet, and every search along
 * it would pay for each. A seam hides such a vertex: it is a blocked triangle with no area, whose
 * edge 0 runs straight past. Behind it each obstacle keeps its own triangles, and an edit nearby
 * opens it again first. */
#include "lib/runtime/world/set.h"

bool enlsvg_may_pinch(const enlsvg_obstacles *set, uint32_t triangle, uint32_t vertex)
{
    uint32_t changes = 0;
    for (uint32_t hand = 0; hand < 2; hand++) {
        for (uint32_t at = triangle;;) {
            const uint32_t neighbour = enlsvg_spoke_of(&set->mesh, at, vertex, hand).neighbour;
            const uint32_t zone = neighbour != 0 ? set->zones[enlsvg_neighbour_triangle(neighbour)]
                                                 : (uint32_t)ENLSVG_ZONE_WALL;
            changes += zone != set->zones[at];
            at = enlsvg_neighbour_triangle(neighbour);
            if (neighbour == 0)
                break;
            if (at == triangle)
                return changes > 2;
        }
    }
    return changes > 2 || vertex - set->mesh.header.corner_count < set->mesh.header.junction_count;
}

/* The edges, as neighbours, inside a free fan that lies along a straight wall. */
typedef struct enlsvg_spokes {
    uint32_t count; /* 0 if the fan is no such one. */
    uint32_t last, flippable;
} enlsvg_spokes;

static enlsvg_spokes enlsvg_spokes_at(const enlsvg_obstacles *set, uint32_t first, uint32_t vertex)
{
    const enlsvg_mesh *mesh = &set->mesh;
    const enlsvg_spokes none = {0, 0, 0};
    enlsvg_spokes spokes = none;
    enlsvg_vec ends[2];
    for (uint32_t hand = 0; hand < 2; hand++) {
        for (uint32_t at = first;; spokes.count++) {
            const enlsvg_spoke spoke = enlsvg_spoke_of(mesh, at, vertex, hand);
            ends[hand] = enlsvg_minus(spoke.end, mesh->vertices[vertex]);
            if (!enlsvg_is_passable(&set->space, spoke.neighbour))
                break;
            if (enlsvg_is_barrier(set, at, spoke.edge))
                return none;
            spokes.last = spoke.neighbour;
            if (spokes.flippable == 0 && enlsvg_can_flip(mesh, spoke.neighbour))
                spokes.flippable = spoke.neighbour;
            at = enlsvg_neighbour_triangle(spoke.neighbour);
        }
    }
    return enlsvg_cross(ends[0], ends[1]) == 0 && enlsvg_dot(ends[0], ends[1]) < 0 ? spokes : none;
}

/* The fan must end at a wall. The flip of its last spoke leaves the seam. */
static bool enlsvg_close_seam(enlsvg_obstacles *set, uint32_t triangle, uint32_t vertex)
{
    for (;;) {
        const enlsvg_spokes spokes = enlsvg_spokes_at(set, triangle, vertex);
        const uint32_t neighbour = spokes.count == 1 ? spokes.last : spokes.flippable;
        if (neighbour == 0 || enlsvg_may_pinch(set, triangle, vertex))
            return false;
        triangle = enlsvg_flip_edge(set, neighbour, vertex);
        if (spokes.count == 1) {
            enlsvg_set_owner(set, triangle, ENLSVG_SEAM);
            return true;
        }
    }
}

void enlsvg_close_seams(enlsvg_obstacles *set)
{
    for (bool has_closed = true; has_closed;) {
        has_closed = false;
        for (uint32_t index = 0; index < set->listed_count; index++) {
            const uint32_t triangle = set->listed[index];
            const enlsvg_triangle *own = &set->mesh.triangles[triangle];
            for (uint32_t edge = 0; edge < 3 && set->plots[triangle].owner == 0; edge++)
                if (!enlsvg_is_passable(&set->space, own->neighbour[edge]))
                    has_closed |= enlsvg_close_seam(set, triangle, own->vertex[enlsvg_next(edge)]);
        }
    }
}

/* The outermost go first. A seam that lies within a listed one need not be listed. */
void enlsvg_open_seams(enlsvg_obstacles *set)
{
    for (bool has_opened = true; has_opened;) {
        has_opened = false;
        for (uint32_t index = 0; index < set->listed_count; index++) {
            const uint32_t seam = set->listed[index];
            const uint32_t front =
                enlsvg_neighbour_triangle(set->mesh.triangles[seam].neighbour[0]);
            if (set->plots[seam].owner != ENLSVG_SEAM)
                continue;
            if (set->plots[front].owner == ENLSVG_SEAM) {
                enlsvg_list_triangle(set, front);
                continue;
            }
            set->plots[seam].ground = set->plots[front].ground;
            enlsvg_set_owner(set, seam, set->plots[front].owner);
            set->parts[seam] = set->parts[front];
            enlsvg_flip_edge(set, enlsvg_neighbour(seam, 0, 0), ENLSVG_NONE);
            has_opened = true;
        }
    }
}
