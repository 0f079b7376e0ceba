/* The cost of a given path: what it takes to advance to its end. */
#include "enlsvg_costs.h"
#include "enlsvg_move.h"

#include <float.h>

enlsvg_status enlsvg_path_cost(enlsvg_query *query, const enlsvg_point *points, size_t count,
                               const struct enlsvg_link_step *links, size_t link_count,
                               double *cost)
{
    enlsvg_progress progress = {{0, 0}, 0, 0, 0};
    if (cost == NULL)
        return ENLSVG_BAD_ARGUMENT;
    const enlsvg_status status =
        enlsvg_advance(query, points, count, links, link_count, DBL_MAX, &progress);
    *cost = status == ENLSVG_OK ? progress.length : 0;
    return status == ENLSVG_PARTIAL ? (enlsvg_status)ENLSVG_TOO_LARGE : status;
}
