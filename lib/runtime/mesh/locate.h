/* Finds the triangle under a point: by a short walk from a hint, or else through the boxes. */
#ifndef ENLSVG_RUNTIME_MESH_LOCATE_H
#define ENLSVG_RUNTIME_MESH_LOCATE_H

#include "lib/runtime/mesh/space.h"

/* The free triangle that holds a point of the map, or ENLSVG_NONE. */
uint32_t enlsvg_locate(const enlsvg_space *space, enlsvg_vec point);

/* As enlsvg_locate(), for two sites' points at once. */
void enlsvg_locate_both(const enlsvg_space *space, enlsvg_site sites[2]);

#endif
