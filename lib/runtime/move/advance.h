/* The point at some distance along one step of a path. */
#ifndef ENLSVG_RUNTIME_MOVE_ADVANCE_H
#define ENLSVG_RUNTIME_MOVE_ADVANCE_H

#include "lib/runtime/move/walker.h"

/* Goes `length` from `from`, which rounds to the site, toward `to`. False if a wall is in the way.
 */
bool enlsvg_stop_on_step(const enlsvg_space *space, const enlsvg_units *units, enlsvg_site site,
                         enlsvg_fixed from, enlsvg_vec to, int64_t length, enlsvg_point *position);

#endif
