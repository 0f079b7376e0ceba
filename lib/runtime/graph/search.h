/* The search on a baked graph. Its space is one of the map's two layers. */
#ifndef ENLSVG_RUNTIME_GRAPH_SEARCH_H
#define ENLSVG_RUNTIME_GRAPH_SEARCH_H

#include "lib/runtime/graph/fronts.h"

/* `search` is NULL while the arena only measures. Each front has `node_count` nodes: at least the
 * corners of either layer, or 0 for a map with no graph. */
void enlsvg_cut_graph_search(enlsvg_arena *arena, enlsvg_graph_search *search,
                             const enlsvg_contents *contents, uint32_t node_count);

/* The cost of the shortest path between two joined sites, or ENLSVG_INFINITE for a malformed file.
 * `trail` may be NULL. */
uint64_t enlsvg_search_graph(enlsvg_graph_search *search, const enlsvg_space *space,
                             enlsvg_site start, enlsvg_site goal, enlsvg_trail *trail);

/* As above, and quicker for a goal on a wall. The base layer must have sight lists, and no slanted
 * wall. `trail` may not be NULL. */
uint64_t enlsvg_search_graph_to_wall(enlsvg_graph_search *search, const enlsvg_space *space,
                                     enlsvg_site start, enlsvg_site goal, enlsvg_trail *trail);

/* As above, for one of many goals: the start is scanned and climbed once, into every dead end, and
 * A* goes on from where the last goal left it. A cost that is not under `bound` may be given as
 * that. Until enlsvg_forget_start(), every search must be one of these, from the same start. */
uint64_t enlsvg_search_graph_again(enlsvg_graph_search *search, const enlsvg_space *space,
                                   enlsvg_site start, enlsvg_site goal, uint64_t bound);

/* For a caller that has scanned from both ends itself. */
enlsvg_meeting enlsvg_join_fronts(enlsvg_graph_search *search, uint64_t bound);

void enlsvg_forget_start(enlsvg_graph_search *search);

/* Whether a path that comes to a corner across `triangle` can turn there, under closed doors. */
bool enlsvg_doors_leave_corner(const enlsvg_graph_search *search, uint32_t corner,
                               enlsvg_vec heading, uint32_t triangle);

#endif
