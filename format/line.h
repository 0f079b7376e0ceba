/* Follows a straight line across a mesh, one triangle at a time. */
#ifndef ENLSVG_FORMAT_LINE_H
#define ENLSVG_FORMAT_LINE_H

#include "format/mesh.h"

enum { ENLSVG_BY_VERTEX = 3, ENLSVG_AT_TARGET = 6, ENLSVG_NOT_ALONG = 3 };

/* The part of a line that lies in one triangle. */
typedef struct enlsvg_leg {
    uint32_t triangle;
    uint32_t exit;  /* An edge; ENLSVG_BY_VERTEX and a vertex's index; or ENLSVG_AT_TARGET. */
    uint32_t along; /* The edge that it runs along, or ENLSVG_NOT_ALONG. */
} enlsvg_leg;

/* The line must leave `from` through the triangle, or along it. */
static inline enlsvg_leg enlsvg_first_leg(const enlsvg_mesh *mesh, uint32_t triangle,
                                          enlsvg_vec from, enlsvg_vec to)
{
    const enlsvg_vec heading = enlsvg_minus(to, from);
    enlsvg_leg leg = {triangle, ENLSVG_AT_TARGET, ENLSVG_NOT_ALONG};
    int64_t side[3];
    for (uint32_t index = 0; index < 3; index++)
        side[index] =
            enlsvg_cross(heading, enlsvg_minus(enlsvg_vertex_of(mesh, triangle, index), from));
    const bool arrives = enlsvg_sides_of(mesh, triangle, to).beyond == 0;
    for (uint32_t index = 0; index < 3; index++) {
        const int64_t start = side[enlsvg_next(index)], end = side[enlsvg_previous(index)];
        if ((start | end) == 0)
            leg.along = index;
        if (!arrives && start < 0 && end > 0)
            leg.exit = index;
        if (!arrives && side[index] == 0 &&
            enlsvg_dot(heading, enlsvg_minus(enlsvg_vertex_of(mesh, triangle, index), from)) > 0)
            leg.exit = ENLSVG_BY_VERTEX + index;
    }
    return leg;
}

/* The leg beyond an edge that the line crosses before `to`. */
static ENLSVG_INLINE enlsvg_leg enlsvg_next_leg(const enlsvg_mesh *mesh, uint32_t neighbour,
                                                enlsvg_vec heading, enlsvg_vec to)
{
    const uint32_t triangle = enlsvg_neighbour_triangle(neighbour);
    const uint32_t entry = enlsvg_neighbour_edge(neighbour);
    const enlsvg_vec apex = enlsvg_minus(enlsvg_vertex_of(mesh, triangle, entry), to);
    const int64_t side = enlsvg_cross(heading, apex);
    enlsvg_leg leg = {triangle, side > 0 ? enlsvg_next(entry) : enlsvg_previous(entry),
                      ENLSVG_NOT_ALONG};
    if (enlsvg_side_of_edge(mesh, triangle, leg.exit, to) >= 0)
        leg.exit = ENLSVG_AT_TARGET;
    else if (side == 0)
        leg.exit = ENLSVG_BY_VERTEX + entry;
    return leg;
}

/* Whether the triangle of a leg along an edge is on the line's right. */
static inline bool enlsvg_is_on_right(const enlsvg_mesh *mesh, enlsvg_leg leg, enlsvg_vec from,
                                      enlsvg_vec to)
{
    return enlsvg_side(from, to, enlsvg_vertex_of(mesh, leg.triangle, leg.along)) > 0;
}

#endif
