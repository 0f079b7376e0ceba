/* The floor under a crowd: where its units may stand, step and see. */
#ifndef ENLSVG_RUNTIME_CROWD_GROUND_H
#define ENLSVG_RUNTIME_CROWD_GROUND_H

#include "lib/runtime/crowd/crowd.h"

/* In a query's units. */
enlsvg_point enlsvg_give_position(const enlsvg_units *units, enlsvg_vec position);

/* False off the map. The position rounds to the same point of the grid as `point` does. */
bool enlsvg_take_position(const enlsvg_units *units, enlsvg_point point, enlsvg_vec *position);

/* Leaves a free position alone, and takes another out on its own side. Gives its triangle, or
 * ENLSVG_NONE if there is no floor for it. */
uint32_t enlsvg_find_footing(enlsvg_query *query, enlsvg_vec *position);

/* ENLSVG_OK if the query can find paths; else why not. */
enlsvg_status enlsvg_check_query(enlsvg_query *query);

/* Finds the units' triangles after a change of the floor, and gets them out from under it. */
void enlsvg_notice_changes(enlsvg_crowd *crowd);

/* Where a step from a free position ends. Updates the triangle. */
enlsvg_vec enlsvg_step_on_floor(enlsvg_query *query, enlsvg_vec position, enlsvg_vec step,
                                uint32_t *triangle);

/* Whether a unit can walk straight to a point of the grid. */
bool enlsvg_unit_sees(const enlsvg_crowd *crowd, uint32_t number, enlsvg_vec point);

/* Whether a unit can walk straight to a point, for next to no more than by way of its corner. */
bool enlsvg_is_cheap_short_cut(const enlsvg_crowd *crowd, const enlsvg_unit *unit,
                               enlsvg_vec point);

/* Sets a unit's stride by the cost of its ground. */
void enlsvg_feel_ground(const enlsvg_crowd *crowd, enlsvg_unit *unit);

static inline bool enlsvg_has_costly_ground(const enlsvg_query *query)
{
    return query->router.costs != NULL;
}

#endif
