/* A search that ends at the first point of a vicinity. Its last step heads straight for the target,
 * or ends where the edge of the range meets a wall, or on a line at which sight ends. */
#ifndef ENLSVG_RUNTIME_SEARCH_WITHIN_H
#define ENLSVG_RUNTIME_SEARCH_WITHIN_H

#include "lib/runtime/mesh/vicinity.h"
#include "lib/runtime/search/search.h"

typedef struct enlsvg_within_search {
    enlsvg_search search;
    const enlsvg_vicinity *vicinity;
    const enlsvg_sight_edge *lines;
    uint32_t line_count;
    enlsvg_vec end;      /* Of the best path, once search.last is set. */
    uint32_t aimed_from; /* The last eye that tried the straight way. */
} enlsvg_within_search;

/* After enlsvg_begin_search(), and with the vicinity and the lines set. */
void enlsvg_seek_vicinity(enlsvg_within_search *within);

#endif
