/* Turns where a walker is into a position that the caller can keep. */
#ifndef ENLSVG_RUNTIME_MOVE_SETTLE_H
#define ENLSVG_RUNTIME_MOVE_SETTLE_H

#include "lib/runtime/move/walker.h"

/* Finds a position at or just beyond the walker that rounds to a free point on its side of every
 * wall, even if it is kept as a 32-bit float. In a crack, or by a pinch of another side, it tries
 * half a step further on, then twice as far each time, and at last the wall's nearest free point.
 * False if there is none. */
bool enlsvg_settle(enlsvg_walker *walker, enlsvg_vec heading, uint32_t tries,
                   enlsvg_point *position);

#endif
