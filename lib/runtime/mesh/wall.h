/* The free points of the grid that lie along a wall of any slant. Every point that a query puts
 * against a wall is one of these. */
#ifndef ENLSVG_RUNTIME_MESH_WALL_H
#define ENLSVG_RUNTIME_MESH_WALL_H

#include "lib/runtime/mesh/space.h"

/* A wall, in steps of the grid along the axis that it is nearest to. Each step, from 0 to `steps`,
 * has one point: the first on the wall or to its right, which is the free side. */
typedef struct enlsvg_wall {
    uint32_t triangle, edge;
    int32_t steps;
    enlsvg_vec from, along;
    enlsvg_vec forward; /* One step. */
} enlsvg_wall;

/* A line between two points, as a wall with no triangle. */
enlsvg_wall enlsvg_wall_between(enlsvg_vec from, enlsvg_vec to);

/* The edge must be a wall of a free triangle. */
enlsvg_wall enlsvg_wall_of(const enlsvg_mesh *mesh, uint32_t triangle, uint32_t edge);

enlsvg_vec enlsvg_wall_point(const enlsvg_wall *wall, int32_t step);

/* The triangle that holds a step's point, or ENLSVG_NONE if another wall comes between. */
uint32_t enlsvg_wall_point_triangle(const enlsvg_space *space, const enlsvg_wall *wall,
                                    enlsvg_vec point);

/* The step that is level with `point`, or the nearer end. */
int32_t enlsvg_step_abreast(const enlsvg_wall *wall, enlsvg_vec point);

/* The step at which a ray from the free side crosses the wall, which it must. */
int32_t enlsvg_step_crossed(const enlsvg_wall *wall, enlsvg_vec from, enlsvg_vec heading);

/* Sets `site` to the free point on this side of the wall that is fewest steps from `step`. False,
 * leaving it alone, in a crack so thin that it has none. */
bool enlsvg_land(const enlsvg_space *space, const enlsvg_wall *wall, int32_t step,
                 enlsvg_site *site);

/* Whether the site is a closed pinch that belongs to another side. An agent put there would have
 * passed through it. */
bool enlsvg_is_foreign_pinch(const enlsvg_space *space, enlsvg_site site);

#endif
