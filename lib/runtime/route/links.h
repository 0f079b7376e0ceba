/* A router's workspace for links: where their ends lie as the doors and obstacles are now, which
 * parts of the floor they lead to, and which steps of the last path cross them. */
#ifndef ENLSVG_RUNTIME_ROUTE_LINKS_H
#define ENLSVG_RUNTIME_ROUTE_LINKS_H

#include "enlsvg_links.h"
#include "lib/runtime/route/router.h"
#include "lib/runtime/search/link_ends.h"

typedef struct enlsvg_link_state {
    enlsvg_link_rules rules;
    enlsvg_link_ends ends;
    uint64_t edition; /* Of the world, when the ends were placed. */

    /* The ends of the open links, by their parts. A part's first entry stands for it. */
    enlsvg_multimap parts;
    bool *is_reached; /* For each part that the links lead to from `reached_from`. */
    uint32_t *queue;
    uint32_t reached_from;

    enlsvg_link_step *steps;
    uint32_t step_count;
} enlsvg_link_state;

/* Returns the size. With `memory`, it builds the workspace at the start of that. */
size_t enlsvg_cut_link_state(const enlsvg_contents *contents, void *memory);

#endif
