/* The nearest wall: how far it is from a free point, and the way out for a blocked one. */
#ifndef ENLSVG_RUNTIME_MOVE_WALLS_H
#define ENLSVG_RUNTIME_MOVE_WALLS_H

#include "lib/runtime/base/fixed.h"
#include "lib/runtime/mesh/space.h"

/* Sets `site` against the nearest wall within `limit`, and returns its distance; or else -1. The
 * walls are measured, not the grid's points beside them, which may be nearer across a thin one. */
int64_t enlsvg_find_wall(const enlsvg_space *space, enlsvg_fixed point, int64_t limit,
                         enlsvg_site *site);

/* As above, for a blocked point, which comes out on its own side if only doors or obstacles cover
 * it. `is_on_map` says whether it is within the map's box. False if the limit is too short. */
bool enlsvg_snap_out(const enlsvg_space *space, enlsvg_fixed point, bool is_on_map, int64_t limit,
                     enlsvg_site *site);

#endif
