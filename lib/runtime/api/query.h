/* A query: a router, and the settings by which the public calls take and give their values. */
#ifndef ENLSVG_RUNTIME_API_QUERY_H
#define ENLSVG_RUNTIME_API_QUERY_H

#include "lib/runtime/route/route.h"

struct enlsvg_path_output;

struct enlsvg_query {
    enlsvg_units units;

    /* NULL while the snap distance is 0. False, leaving `site` alone, if that is too short. */
    bool (*snap)(enlsvg_query *query, enlsvg_point point, enlsvg_site *site);
    int64_t snap_limit;

    /* Set with the router's world, so that other programs do not link it; see paths.h. */
    enlsvg_status (*give_past_obstacles)(enlsvg_query *query, enlsvg_point start, enlsvg_point goal,
                                         const struct enlsvg_path_output *output);

    enlsvg_router router;
};

/* Whether the map has links that the query cannot follow, so that any path might be wrong. */
static inline bool enlsvg_lacks_links(const enlsvg_query *query)
{
    return query->router.links == NULL && query->router.contents->links.header.link_count != 0;
}

/* Likewise, for costs that it cannot heed. */
static inline bool enlsvg_lacks_costs(const enlsvg_query *query)
{
    return query->router.costs == NULL && enlsvg_has_costs(query->router.contents);
}

/* ENLSVG_OK, or the status that names what the query lacks. */
static inline enlsvg_status enlsvg_check_workspaces(const enlsvg_query *query)
{
    return enlsvg_lacks_links(query)   ? ENLSVG_NEEDS_LINKS
           : enlsvg_lacks_costs(query) ? ENLSVG_NEEDS_COSTS
                                       : ENLSVG_OK;
}

/* Whether the set may have taken points in the source's units for tiles. */
static inline bool enlsvg_mixes_units(const enlsvg_query *query)
{
    return query->units.convert != NULL && query->router.world != NULL &&
           *query->router.world->assumes_tiles;
}

/* ENLSVG_OK, ENLSVG_OUTSIDE, ENLSVG_MIXED_UNITS or `if_blocked`. */
enlsvg_status enlsvg_find_site(enlsvg_query *query, enlsvg_point point, enlsvg_status if_blocked,
                               enlsvg_site *site);

/* The start of a search that must follow links and heed costs. */
static inline enlsvg_status enlsvg_find_start(enlsvg_query *query, enlsvg_point point,
                                              enlsvg_site *site)
{
    const enlsvg_status status = enlsvg_check_workspaces(query);
    return status != ENLSVG_OK ? status
                               : enlsvg_find_site(query, point, ENLSVG_START_BLOCKED, site);
}

/* Finds both sites, giving the statuses in the documented order. */
enlsvg_status enlsvg_find_sites(enlsvg_query *query, enlsvg_point start, enlsvg_point goal,
                                enlsvg_site sites[2]);

/* As above, and ENLSVG_UNREACHABLE unless a path joins them. */
enlsvg_status enlsvg_find_ends(enlsvg_query *query, enlsvg_point start, enlsvg_point goal,
                               enlsvg_site sites[2]);

#endif
