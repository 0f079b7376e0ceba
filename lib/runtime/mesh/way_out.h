/* The way out for a point that only doors or obstacles cover. */
#ifndef ENLSVG_RUNTIME_MESH_WAY_OUT_H
#define ENLSVG_RUNTIME_MESH_WAY_OUT_H

#include "lib/runtime/mesh/space.h"

/* False if the point, which must be blocked and within the map's box, is in a wall. Otherwise sets
 * `site` to the nearest free point on its side of every wall, and of other obstacles too if it can.
 * Its triangle is ENLSVG_NONE if that whole side is covered. */
bool enlsvg_find_way_out(const enlsvg_space *space, enlsvg_vec point, enlsvg_site *site);

#endif
