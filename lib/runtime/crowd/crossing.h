/* Takes units across links. */
#ifndef ENLSVG_RUNTIME_CROWD_CROSSING_H
#define ENLSVG_RUNTIME_CROWD_CROSSING_H

#include "lib/runtime/crowd/crowd.h"

/* For a unit at the near end of its route's link. */
void enlsvg_enter_link(enlsvg_crowd *crowd, uint32_t number);

/* For one that is ENLSVG_PHASE_LEAVING_LINK. */
void enlsvg_leave_link(enlsvg_crowd *crowd, uint32_t number);

#endif
