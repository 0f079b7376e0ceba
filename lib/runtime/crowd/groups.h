/* Settles a group round its goal. */
#ifndef ENLSVG_RUNTIME_CROWD_GROUPS_H
#define ENLSVG_RUNTIME_CROWD_GROUPS_H

#include "lib/runtime/crowd/grid.h"

/* Sets each unit's `room`. It uses the grid's memory. */
void enlsvg_measure_groups(enlsvg_crowd *crowd);

/* Stops a walking unit that touches another, if it is as near to its goal as it should get. */
void enlsvg_settle_against(enlsvg_crowd *crowd, uint32_t number, const enlsvg_unit *other);

/* Sends a settled unit on again if it is off its place, once nobody near it walks. */
void enlsvg_think_of_returning(enlsvg_crowd *crowd, uint32_t number,
                               const enlsvg_neighbours *others);

#endif
