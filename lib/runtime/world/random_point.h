/* Random points of the baked floor. */
#ifndef ENLSVG_RUNTIME_WORLD_RANDOM_POINT_H
#define ENLSVG_RUNTIME_WORLD_RANDOM_POINT_H

#include "lib/runtime/world/doors.h"

/* Replaces a point by one that is drawn from all that a walk joins to it. */
enlsvg_status enlsvg_draw_from_floor(const enlsvg_door_state *doors, uint64_t *seed,
                                     enlsvg_vec *point);

#endif
