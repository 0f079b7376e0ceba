/* A search on the mesh toward an area, whose owner says where paths end. */
#ifndef ENLSVG_RUNTIME_ROUTE_AREA_H
#define ENLSVG_RUNTIME_ROUTE_AREA_H

#include "lib/runtime/route/route.h"

typedef struct enlsvg_area {
    enlsvg_vec middle;
    uint64_t radius;      /* No end is farther from the middle. */
    uint64_t likely_cost; /* Of the way to the middle, or 0. */
} enlsvg_area;

/* The viewer watches every triangle. Then set its `enter`, and run the search, which cannot run out
 * of memory. */
void enlsvg_begin_area_search(enlsvg_router *router, enlsvg_search *search,
                              enlsvg_search_memory *memory, enlsvg_site start,
                              const enlsvg_area *area, uint64_t limit);

void enlsvg_end_area_search(enlsvg_router *router, const enlsvg_search *search);

#endif
