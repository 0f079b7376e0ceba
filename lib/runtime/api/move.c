/* One step, sliding along walls. */
#include "enlsvg_move.h"
#include "lib/runtime/api/query.h"
#include "lib/runtime/move/settle.h"

/* Enough for a crack of some tiles. Falling back instead would hold a slow walker in it for good.
 */
enum { ENLSVG_TRIES_ONWARD = 12 };

/* So many parts of a step are over 60,000 times as long as the map. */
enum { ENLSVG_MOST_HALVINGS = 12 };

enlsvg_status enlsvg_move(enlsvg_query *query, enlsvg_point start, enlsvg_point step,
                          enlsvg_point *end)
{
    enlsvg_site site;
    enlsvg_fixed from, by;
    if (query == NULL || end == NULL)
        return ENLSVG_BAD_ARGUMENT;

    /* Where cells are small, a long step is taken in parts. */
    int32_t halvings = 0;
    while (!enlsvg_take_fixed(&query->units, ENLSVG_STEP_IN, step, &by)) {
        if (halvings++ >= query->units.meta->cell_shift)
            return ENLSVG_OUTSIDE;
        step.x /= 2;
        step.y /= 2;
    }
    if (!enlsvg_take_fixed(&query->units, ENLSVG_POINT_IN, start, &from))
        return ENLSVG_OUTSIDE;
    const enlsvg_status status = enlsvg_find_site(query, start, ENLSVG_START_BLOCKED, &site);
    if (status != ENLSVG_OK)
        return status;

    /* A start that was snapped has no fraction, and one that is a hair in a wall comes out. */
    enlsvg_walker walker = enlsvg_walker_at(&query->router.space, &query->units, site);
    const enlsvg_fixed fraction = enlsvg_fixed_minus(from, walker.point);
    if ((enlsvg_magnitude(fraction.x) | enlsvg_magnitude(fraction.y)) < ENLSVG_FIXED_ONE)
        enlsvg_slide(&walker, fraction);
    if (walker.is_on_wall && walker.wall.along.x != 0 && walker.wall.along.y != 0)
        walker = enlsvg_walker_at(&query->router.space, &query->units, site);

    for (int32_t parts = 1 << enlsvg_least(halvings, ENLSVG_MOST_HALVINGS); parts > 0; parts--)
        enlsvg_slide(&walker, by);
    if (!enlsvg_settle(&walker, enlsvg_heading_of(by), ENLSVG_TRIES_ONWARD, end))
        *end = enlsvg_give_point(&query->units, site.point);
    return ENLSVG_OK;
}
