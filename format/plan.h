/* The PLAN section: which way of searching suits the map. Any values give shortest paths. */
#ifndef ENLSVG_FORMAT_PLAN_H
#define ENLSVG_FORMAT_PLAN_H

#include "format/layout.h"

enum { ENLSVG_DETOUR_SHIFT = 16 };

typedef struct enlsvg_plan {
    uint32_t near_reach;  /* In steps. Ends that are nearer are first sought on the mesh alone. */
    uint32_t near_steps;  /* The triangles after which that search gives way to the graph. */
    uint32_t first_width; /* In steps: how far to either side of the straight line to look first. */
    uint32_t detour; /* By how many 65,536ths few paths pass their straight length; 0 if many do. */
} enlsvg_plan;

static_assert(sizeof(enlsvg_plan) == 16, "PLAN's size is fixed");

#endif
