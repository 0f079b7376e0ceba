/* The point at some distance along one step of a path. */
#ifndef ENLSVG_RUNTIME_MOVE_ADVANCE_H
#define ENLSVG_RUNTIME_MOVE_ADVANCE_H

#include "lib/runtime/move/walker.h"

/* Goes `length` from `from`, which rounds to ends[0], toward ends[1]. False if it is blocked there.
 */
bool enlsvg_stop_on_step(const enlsvg_space *space, const enlsvg_units *units,
                         const enlsvg_vec ends[2], enlsvg_fixed from, int64_t length,
                         enlsvg_point *position);

#endif
