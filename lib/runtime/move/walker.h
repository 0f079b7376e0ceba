/* A point that moves between those of the grid. It goes from triangle to triangle by their
 * neighbours, so no rounding can carry it through a wall. */
#ifndef ENLSVG_RUNTIME_MOVE_WALKER_H
#define ENLSVG_RUNTIME_MOVE_WALKER_H

#include "lib/runtime/base/fixed.h"
#include "lib/runtime/mesh/wall.h"

typedef struct enlsvg_walker {
    const enlsvg_space *space;
    const enlsvg_units *units; /* Those in which its position will be kept. */
    enlsvg_fixed point;
    uint32_t triangle;
    enlsvg_wall wall; /* The last that it met; of no steps if there was none. */
    bool is_on_wall;
} enlsvg_walker;

static inline enlsvg_walker enlsvg_walker_at(const enlsvg_space *space, const enlsvg_units *units,
                                             enlsvg_site site)
{
    const enlsvg_walker walker = {
        space, units, enlsvg_fixed_of(site.point), site.triangle, {0, 0, 0, {0, 0}, {0, 0}, {0, 0}},
        false};
    return walker;
}

/* Goes to a target that lies along `heading`, or within rounding of that. If it meets a wall, it is
 * false, and the walker is in that wall's triangle but not yet at it. */
bool enlsvg_go_straight(enlsvg_walker *walker, enlsvg_vec heading, enlsvg_fixed target);

/* Moves by a step, along the walls that it meets, and over the ledges that rounding leaves in them.
 */
void enlsvg_slide(enlsvg_walker *walker, enlsvg_fixed step);

#endif
