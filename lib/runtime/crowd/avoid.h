/* Moves a unit among its neighbours. */
#ifndef ENLSVG_RUNTIME_CROWD_AVOID_H
#define ENLSVG_RUNTIME_CROWD_AVOID_H

#include "lib/runtime/crowd/crowd.h"

/* `speed` is what it wants along its heading. With `looks`, it also looks ahead for others. */
void enlsvg_move_unit(enlsvg_crowd *crowd, uint32_t number, int32_t speed, bool looks);

#endif
