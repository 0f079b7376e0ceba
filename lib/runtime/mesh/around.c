#include "lib/runtime/mesh/around.h"

/* The next triangle round the vertex, or ENLSVG_NONE. With open gaps a fan goes on under a closed
 * door, since a path may pass through the vertex from any free side to any other. */
static uint32_t enlsvg_turn(const enlsvg_space *space, const enlsvg_around *around, bool clockwise)
{
    const enlsvg_triangle *triangle = &space->mesh->triangles[around->triangle];
    const uint32_t index = enlsvg_index_of(triangle, around->vertex);
    const uint32_t neighbour =
        triangle->neighbour[clockwise ? enlsvg_next(index) : enlsvg_previous(index)];
    if (neighbour == 0 || enlsvg_neighbour_triangle(neighbour) == around->first ||
        (!space->open_gaps && !enlsvg_is_passable(space, neighbour)))
        return ENLSVG_NONE;
    return enlsvg_neighbour_triangle(neighbour);
}

/* Goes back to the start of the fan that holds `triangle`. */
static void enlsvg_begin_fan(const enlsvg_space *space, enlsvg_around *around, uint32_t triangle)
{
    around->first = triangle;
    for (; triangle != ENLSVG_NONE; triangle = enlsvg_turn(space, around, false))
        around->triangle = triangle;
    around->first = around->triangle;
}

/* After the site's own fan come the others of an open pinch. */
static void enlsvg_step_around(const enlsvg_space *space, enlsvg_around *around)
{
    if (around->vertex == ENLSVG_NONE) {
        around->triangle = around->pending;
        around->pending = ENLSVG_NONE;
        return;
    }
    around->triangle = enlsvg_turn(space, around, true);
    while (around->triangle == ENLSVG_NONE) {
        const uint32_t next = enlsvg_pinch_fan(space->mesh, around->vertex, around->pending++);
        if (next == ENLSVG_NONE)
            return;
        enlsvg_begin_fan(space, around, next);
        if (around->first == around->home)
            around->triangle = ENLSVG_NONE;
    }
}

void enlsvg_next_around(const enlsvg_space *space, enlsvg_around *around)
{
    do
        enlsvg_step_around(space, around);
    while (around->triangle != ENLSVG_NONE && enlsvg_is_blocked(space, around->triangle));
}

enlsvg_around enlsvg_first_around(const enlsvg_space *space, enlsvg_site site)
{
    const enlsvg_mesh *mesh = space->mesh;
    const enlsvg_triangle *triangle = &mesh->triangles[site.triangle];
    const uint32_t on = enlsvg_sides_of(mesh, site.triangle, site.point).on;
    enlsvg_around around = {site.triangle, ENLSVG_NONE, ENLSVG_NONE, ENLSVG_NONE, 0, on == 0};
    if (!enlsvg_is_at_vertex(on)) {
        if (on != 0 && triangle->neighbour[on >> 1] != 0)
            around.pending = enlsvg_neighbour_triangle(triangle->neighbour[on >> 1]);
        return around;
    }
    around.vertex = triangle->vertex[(on ^ 7) >> 1];
    around.pending = 0;
    enlsvg_begin_fan(space, &around, site.triangle);
    around.home = around.first;
    if (enlsvg_is_blocked(space, around.triangle))
        enlsvg_next_around(space, &around);
    return around;
}

uint32_t enlsvg_facing(const enlsvg_space *space, enlsvg_site site, enlsvg_vec target)
{
    enlsvg_around around = enlsvg_first_around(space, site);
    for (; around.triangle != ENLSVG_NONE; enlsvg_next_around(space, &around)) {
        const uint32_t on = enlsvg_edges_under(space, &around, site.point);
        if (on == 0 || (on & enlsvg_sides_of(space->mesh, around.triangle, target).beyond) == 0)
            break;
    }
    return around.triangle;
}
