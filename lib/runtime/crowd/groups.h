/* Settles a group round its goal. */
#ifndef ENLSVG_RUNTIME_CROWD_GROUPS_H
#define ENLSVG_RUNTIME_CROWD_GROUPS_H

#include "lib/runtime/crowd/crowd.h"

/* Sets each unit's `room`. It uses the grid's memory. */
void enlsvg_measure_groups(enlsvg_crowd *crowd);

/* Whether a walking unit that touches another is as near to its goal as it should get. */
bool enlsvg_settles_against(const enlsvg_unit *unit, const enlsvg_unit *other);

#endif
