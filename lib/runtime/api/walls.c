/* Snapping, and the distance to the nearest wall. */
#include "lib/runtime/move/walls.h"
#include "enlsvg_move.h"
#include "lib/runtime/api/query.h"

static bool enlsvg_snap(enlsvg_query *query, enlsvg_point point, enlsvg_site *site)
{
    enlsvg_fixed exact;
    enlsvg_vec rounded;
    return enlsvg_take_fixed(&query->units, ENLSVG_POINT_IN, point, &exact) &&
           enlsvg_snap_out(&query->router.space, exact,
                           enlsvg_take_point(&query->units, point, 0, &rounded), query->snap_limit,
                           site);
}

/* The tie keeps a point that is just the distance inside from being lost to rounding. */
enlsvg_status enlsvg_set_snap_distance(enlsvg_query *query, double distance)
{
    int64_t limit;
    if (query == NULL || !enlsvg_take_cost(&query->units, distance, &limit))
        return ENLSVG_BAD_ARGUMENT;
    query->snap = NULL;
    if (limit > 0)
        query->snap = enlsvg_snap;
    query->snap_limit = limit + ENLSVG_COST_TIE;
    return ENLSVG_OK;
}

enlsvg_status enlsvg_wall_distance(enlsvg_query *query, enlsvg_point point, double max_distance,
                                   double *distance, enlsvg_point *wall)
{
    int64_t limit;
    enlsvg_site site;
    if (distance != NULL)
        *distance = 0;
    if (query == NULL || distance == NULL || !enlsvg_take_cost(&query->units, max_distance, &limit))
        return ENLSVG_BAD_ARGUMENT;
    const enlsvg_status status = enlsvg_find_site(query, point, ENLSVG_START_BLOCKED, &site);
    if (status != ENLSVG_OK)
        return status;
    const int64_t found = enlsvg_find_wall(&query->router.space, enlsvg_fixed_of(site.point),
                                           limit + ENLSVG_COST_TIE, &site);
    if (found < 0)
        return ENLSVG_NOT_FOUND;
    *distance = enlsvg_give_length(&query->units, (uint64_t)found);
    if (wall != NULL)
        *wall = enlsvg_give_point(&query->units, site.point);
    return ENLSVG_OK;
}
