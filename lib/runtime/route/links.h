/* A router's workspace for links: where their ends lie as the doors and obstacles are now, which
 * parts of the floor they lead to, and which steps of the last path cross them. */
#ifndef ENLSVG_RUNTIME_ROUTE_LINKS_H
#define ENLSVG_RUNTIME_ROUTE_LINKS_H

#include "enlsvg_links.h"
#include "lib/runtime/route/link_graph.h"
#include "lib/runtime/route/link_search.h"

/* The straight line at the least rate of any link, or what the rests say if that is more. */
typedef struct enlsvg_rough_estimator {
    enlsvg_estimator estimator;
    enlsvg_vec goal;
    uint32_t rate;
    const enlsvg_link_bounds *bounds; /* Or NULL. */
} enlsvg_rough_estimator;

typedef struct enlsvg_link_state {
    enlsvg_link_rules rules;
    enlsvg_link_graph graph;
    enlsvg_link_search search;
    enlsvg_rough_estimator rough;
    bool has_useful_links, has_redundant_links; /* On the baked floor. */

    /* Each of these is brought up to date only when it is needed. */
    enlsvg_link_ends ends;
    enlsvg_link_parts parts;
    bool are_ends_placed, are_ends_grouped;

    /* As things were at the latest call. */
    uint64_t edition; /* Of the world. */
    bool is_floor_as_baked, is_any_door_closed;

    enlsvg_link_step *steps;
    uint32_t step_count;
} enlsvg_link_state;

/* Returns the size. With `memory`, it builds the workspace at the start of that. */
size_t enlsvg_cut_link_state(const enlsvg_contents *contents, void *memory);

#endif
