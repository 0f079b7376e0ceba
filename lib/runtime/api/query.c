/* Builds a query, and places the ends of a call in its floor. */
#include "lib/runtime/api/query.h"

#include "lib/runtime/mesh/locate.h"

size_t enlsvg_query_bytes(const enlsvg_map *map)
{
    const enlsvg_contents *contents = enlsvg_contents_of(map);
    enlsvg_arena arena = enlsvg_arena_after(NULL, sizeof(enlsvg_query));
    if (contents == NULL)
        return 0;
    enlsvg_cut_router(&arena, NULL, contents);
    return enlsvg_arena_bytes(&arena);
}

enlsvg_status enlsvg_query_init(const enlsvg_map *map, void *memory, size_t memory_bytes,
                                enlsvg_query **query)
{
    if (query == NULL)
        return ENLSVG_BAD_ARGUMENT;
    const enlsvg_status status = enlsvg_check_memory(memory, memory_bytes, enlsvg_query_bytes(map));
    if (status != ENLSVG_OK)
        return status;
    const enlsvg_contents *contents = enlsvg_contents_of(map);
    enlsvg_arena arena = enlsvg_arena_after(memory, sizeof(enlsvg_query));
    enlsvg_query *made = *query = (enlsvg_query *)memory;
    made->units.meta = contents->meta;
    made->units.convert = NULL;
    made->snap = NULL;
    enlsvg_cut_router(&arena, &made->router, contents);
    return ENLSVG_OK;
}

/* Whether a site has been located, or else can be snapped from its point. */
static ENLSVG_INLINE bool enlsvg_has_footing(enlsvg_query *query, enlsvg_point point,
                                             enlsvg_site *site)
{
    return site->triangle != ENLSVG_NONE ||
           (query->snap != NULL && query->snap(query, point, site));
}

enlsvg_status enlsvg_find_site(enlsvg_query *query, enlsvg_point point, enlsvg_status if_blocked,
                               enlsvg_site *site)
{
    site->triangle = ENLSVG_NONE;
    if (enlsvg_mixes_units(query))
        return ENLSVG_MIXED_UNITS;
    if (enlsvg_take_point(&query->units, point, 0, &site->point))
        site->triangle = enlsvg_locate(&query->router.space, site->point);
    else
        if_blocked = ENLSVG_OUTSIDE;
    if (enlsvg_has_footing(query, point, site))
        return ENLSVG_OK;
    return if_blocked;
}

enlsvg_status enlsvg_find_sites(enlsvg_query *query, enlsvg_point start, enlsvg_point goal,
                                enlsvg_site sites[2])
{
    if (!enlsvg_mixes_units(query) &&
        enlsvg_take_point(&query->units, start, 0, &sites[ENLSVG_START].point) &&
        enlsvg_take_point(&query->units, goal, 0, &sites[ENLSVG_GOAL].point)) {
        enlsvg_locate_both(&query->router.space, sites);
        const bool has_start = enlsvg_has_footing(query, start, &sites[ENLSVG_START]);
        const bool has_goal = enlsvg_has_footing(query, goal, &sites[ENLSVG_GOAL]);
        return !has_start ? ENLSVG_START_BLOCKED : has_goal ? ENLSVG_OK : ENLSVG_GOAL_BLOCKED;
    }
    const enlsvg_status first =
        enlsvg_find_site(query, start, ENLSVG_START_BLOCKED, &sites[ENLSVG_START]);
    const enlsvg_status second =
        enlsvg_find_site(query, goal, ENLSVG_GOAL_BLOCKED, &sites[ENLSVG_GOAL]);
    return first == ENLSVG_OK || second == ENLSVG_OUTSIDE ? second : first;
}

enlsvg_status enlsvg_find_ends(enlsvg_query *query, enlsvg_point start, enlsvg_point goal,
                               enlsvg_site sites[2])
{
    if (enlsvg_check_workspaces(query) != ENLSVG_OK)
        return enlsvg_check_workspaces(query);
    const enlsvg_status status = enlsvg_find_sites(query, start, goal, sites);
    if (status != ENLSVG_OK)
        return status;
    return enlsvg_can_reach(&query->router, sites[ENLSVG_START].triangle,
                            sites[ENLSVG_GOAL].triangle)
               ? ENLSVG_OK
               : ENLSVG_UNREACHABLE;
}
