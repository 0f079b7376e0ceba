/* Links in the search on a mesh. A link has the ends 2 * link and 2 * link + 1. When the eye sees
 * one, the other becomes a source. */
#ifndef ENLSVG_RUNTIME_SEARCH_LINK_ENDS_H
#define ENLSVG_RUNTIME_SEARCH_LINK_ENDS_H

#include "format/links.h"
#include "lib/runtime/search/search.h"
#include "lib/runtime/search/targets.h"

typedef struct enlsvg_link_ends {
    const enlsvg_links *links;
    enlsvg_targets targets; /* Only the ends of open links are filed. */
    bool *can_enter;        /* For each end. */
    uint64_t shortcut;      /* By how much all open links together undercut their lengths. */
    uint32_t least_rate;    /* What they and the floor cost for their lengths, in 65,536ths. */
} enlsvg_link_ends;

void enlsvg_cut_link_ends(enlsvg_arena *arena, enlsvg_link_ends *ends, const enlsvg_links *links);

/* Finds the ends in a space. A link that the straight walk matches counts as closed. `closed_doors`
 * has a byte for each door. */
void enlsvg_place_link_ends(enlsvg_link_ends *ends, const enlsvg_space *space,
                            const uint8_t *closed_doors);

/* After the search has its goal, if any. */
void enlsvg_follow_links(enlsvg_search *search, const enlsvg_link_ends *ends);

#endif
