/* Finds the units' routes, within each step's budget. */
#ifndef ENLSVG_RUNTIME_CROWD_PLAN_H
#define ENLSVG_RUNTIME_CROWD_PLAN_H

#include "lib/runtime/crowd/crowd.h"

void enlsvg_plan_routes(enlsvg_crowd *crowd);

#endif
