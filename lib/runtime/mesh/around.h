/* The triangles about a point. */
#ifndef ENLSVG_RUNTIME_MESH_AROUND_H
#define ENLSVG_RUNTIME_MESH_AROUND_H

#include "lib/runtime/mesh/space.h"

/* Goes through the free triangles that can be entered from a site without moving: one inside a
 * triangle, two on an edge, and a fan at a vertex. */
typedef struct enlsvg_around {
    uint32_t triangle; /* ENLSVG_NONE at the end. */
    uint32_t vertex;   /* The site's, or ENLSVG_NONE. */
    uint32_t first;    /* Where this fan began. */
    uint32_t pending;  /* On an edge, the triangle across it. At a vertex, its next fan's number. */
    uint32_t home;     /* Where the site's own fan began. */
    bool is_inside;    /* The site is on no edge. */
} enlsvg_around;

enlsvg_around enlsvg_first_around(const enlsvg_space *space, enlsvg_site site);
void enlsvg_next_around(const enlsvg_space *space, enlsvg_around *around);

/* The edges of the current triangle, as bits, on which the site lies. */
static inline uint32_t enlsvg_edges_under(const enlsvg_space *space, const enlsvg_around *around,
                                          enlsvg_vec point)
{
    return around->is_inside ? 0 : enlsvg_sides_of(space->mesh, around->triangle, point).on;
}

/* The free triangle in which a straight walk from `site` to `target` begins, or ENLSVG_NONE. */
uint32_t enlsvg_facing(const enlsvg_space *space, enlsvg_site site, enlsvg_vec target);

#endif
