/* The search on a baked graph, to a vicinity. */
#ifndef ENLSVG_RUNTIME_GRAPH_WITHIN_H
#define ENLSVG_RUNTIME_GRAPH_WITHIN_H

#include "lib/runtime/graph/search.h"
#include "lib/runtime/mesh/beams.h"

/* In place of a cost that is not known. */
#define ENLSVG_UNSETTLED UINT64_MAX

/* The cost of the shortest path into the vicinity, to within a step of the grid; ENLSVG_INFINITE if
 * there is none; or ENLSVG_UNSETTLED. Sets the trail, and the last step, which the caller must
 * round and check. */
uint64_t enlsvg_search_graph_within(enlsvg_graph_search *search, const enlsvg_space *space,
                                    enlsvg_site start, const enlsvg_vicinity *vicinity,
                                    enlsvg_trail *trail, enlsvg_last_step *last);

#endif
