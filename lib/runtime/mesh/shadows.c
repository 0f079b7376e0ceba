#include "lib/runtime/mesh/shadows.h"

#include "lib/runtime/mesh/around.h"

typedef struct enlsvg_lamp {
    enlsvg_viewer viewer;
    const enlsvg_vicinity *vicinity;
    enlsvg_shadows *shadows;
    size_t capacity;
} enlsvg_lamp;

/* Widens the shadows' reach to a point. Returns its distance, squared. */
static int64_t enlsvg_light(enlsvg_lamp *lamp, enlsvg_vec point)
{
    const int64_t reach = enlsvg_square_distance(point, lamp->viewer.eye);
    lamp->shadows->reach = reach > lamp->shadows->reach ? reach : lamp->shadows->reach;
    return reach;
}

static enlsvg_reply enlsvg_lamp_enters(enlsvg_viewer *viewer, const enlsvg_glimpse *glimpse)
{
    for (uint32_t index = 0; index < 3; index++)
        enlsvg_light((enlsvg_lamp *)viewer,
                     enlsvg_vertex_of(viewer->space.mesh, glimpse->triangle, index));
    return ENLSVG_GO_ON;
}

/* An edge may pass through a slit that no cone does. */
static bool enlsvg_is_far_enough(enlsvg_lamp *lamp, const enlsvg_sight_edge *part)
{
    const int64_t first = enlsvg_light(lamp, enlsvg_wall_point(&part->line, part->first));
    const int64_t last = enlsvg_light(lamp, enlsvg_wall_point(&part->line, part->last));
    return (first > last ? first : last) >= lamp->vicinity->least_reach;
}

/* True if they do not fit. */
static bool enlsvg_lamp_meets(enlsvg_viewer *viewer, uint32_t vertex, uint32_t triangle)
{
    enlsvg_lamp *lamp = (enlsvg_lamp *)viewer;
    const enlsvg_space *space = &viewer->space;
    const enlsvg_site site = {space->mesh->vertices[vertex], triangle};
    if (!enlsvg_is_in_range(lamp->vicinity, site.point))
        return false;
    for (enlsvg_around around = enlsvg_first_around(space, site); around.triangle != ENLSVG_NONE;
         enlsvg_next_around(space, &around)) {
        const enlsvg_triangle *own = &space->mesh->triangles[around.triangle];
        const uint32_t edge = enlsvg_previous(enlsvg_index_of(own, vertex) % 3);
        if (enlsvg_is_passable(space, own->neighbour[edge]))
            continue;
        if (lamp->shadows->count == lamp->capacity)
            return true;
        const enlsvg_wall wall = enlsvg_wall_of(space->mesh, around.triangle, edge);
        enlsvg_sight_edge *part = &lamp->shadows->lines[lamp->shadows->count];
        lamp->shadows->count += enlsvg_cast_shadow_from_corner(lamp->vicinity, &wall, part) &&
                                enlsvg_is_far_enough(lamp, part);
    }
    return false;
}

bool enlsvg_list_shadows(enlsvg_shadows *shadows, const enlsvg_vicinity *vicinity,
                         const enlsvg_space *space, enlsvg_cone *cones, void *memory,
                         size_t memory_bytes)
{
    enlsvg_lamp lamp;
    enlsvg_viewer *viewer = &lamp.viewer;
    if (vicinity->sight != space || vicinity->face_triangle == ENLSVG_NONE)
        return false;
    shadows->lines = (enlsvg_sight_edge *)memory;
    shadows->count = 0;
    shadows->reach = 0;
    lamp.vicinity = vicinity;
    lamp.shadows = shadows;
    lamp.capacity = memory_bytes / sizeof *shadows->lines;
    viewer->space = *space;
    viewer->cones = cones;
    viewer->eye = vicinity->face.least;
    viewer->mark = viewer->mask = ENLSVG_EVERYWHERE;
    enlsvg_bound_by_reach(&viewer->bounds, enlsvg_span_of(vicinity));
    viewer->is_cut_short = false;
    viewer->steps_left = 0;
    viewer->triangles = viewer->vertices = enlsvg_watch_range(0, ENLSVG_NONE);
    viewer->enter = enlsvg_lamp_enters;
    viewer->meet = enlsvg_lamp_meets;
    viewer->turn = NULL;
    const bool is_full = enlsvg_look_all_round(viewer, vicinity->face_triangle);
    shadows->reach = shadows->reach < vicinity->reach ? shadows->reach : vicinity->reach;
    return !is_full;
}
