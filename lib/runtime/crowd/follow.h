/* Keeps a unit on its route, and says how it would walk if it were alone. */
#ifndef ENLSVG_RUNTIME_CROWD_FOLLOW_H
#define ENLSVG_RUNTIME_CROWD_FOLLOW_H

#include "lib/runtime/crowd/crowd.h"

/* Sets a unit off on its new route. */
void enlsvg_begin_route(enlsvg_crowd *crowd, uint32_t number);

/* Passes corners, arrives, and sets the heading. Returns the speed that the unit wants. With
 * `looks`, it also checks that its way is still open. */
int32_t enlsvg_follow_route(enlsvg_crowd *crowd, uint32_t number, bool looks);

/* In steps of the grid. */
static inline int32_t enlsvg_way_to_go(const enlsvg_unit *unit)
{
    return unit->rest +
           enlsvg_norm(enlsvg_minus(enlsvg_off_grid(unit->corner), unit->at)) / ENLSVG_SUBSTEPS;
}

/* How far a unit walks on once it is in range, so that it need not start again at once. */
static inline int32_t enlsvg_range_margin(const enlsvg_crowd *crowd, const enlsvg_unit *unit)
{
    return enlsvg_clamped(enlsvg_range_wanted(crowd, unit) / 16, ENLSVG_SUBSTEPS,
                          unit->radius + ENLSVG_SUBSTEPS);
}

static inline void enlsvg_come_to_rest(enlsvg_unit *unit)
{
    enlsvg_stand(unit);
    enlsvg_set_flag(unit, ENLSVG_HAS_SETTLED, true);
    enlsvg_set_flag(unit, ENLSVG_NEEDS_ROUTE, false);
}

#endif
