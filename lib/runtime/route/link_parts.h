/* Which parts of the floor the open links lead to. */
#ifndef ENLSVG_RUNTIME_ROUTE_LINK_PARTS_H
#define ENLSVG_RUNTIME_ROUTE_LINK_PARTS_H

#include "lib/runtime/base/multimap.h"
#include "lib/runtime/route/router.h"

/* Where an end lies in a baked layer while nothing is blocked. */
typedef struct enlsvg_end_home {
    uint32_t triangle; /* ENLSVG_NONE if a door can move it to another side of a vertex. */
    uint32_t region;   /* Its part, if no door bears on that; else ENLSVG_NONE. */
} enlsvg_end_home;

/* The free ends of one part make a group, and the first of them stands for it. */
typedef struct enlsvg_link_parts {
    enlsvg_end_home *homes[2]; /* In the base layer and in the door layer. */
    enlsvg_multimap groups;    /* By their parts. */
    uint32_t *group_of;        /* For each end; ENLSVG_NONE if it is covered. */
    uint32_t *next_in_group;

    /* A flood from one group, which goes only as far as it is asked. */
    bool *is_reached;
    uint32_t *queue;
    uint32_t done_count, queued_count; /* It has not begun while both are 0. */
} enlsvg_link_parts;

void enlsvg_cut_link_parts(enlsvg_arena *arena, enlsvg_link_parts *parts,
                           const enlsvg_contents *contents);

/* For the router's floor as it is now. Among obstacles it needs the ends' `sites`; else NULL. */
void enlsvg_group_link_ends(enlsvg_link_parts *parts, enlsvg_router *router,
                            const enlsvg_site *sites);

/* After any change of the groups or the doors. */
static inline void enlsvg_forget_link_flood(enlsvg_link_parts *parts)
{
    parts->done_count = parts->queued_count = 0;
}

bool enlsvg_do_links_lead(enlsvg_link_parts *parts, const enlsvg_router *router, uint32_t part,
                          uint32_t other);

#endif
