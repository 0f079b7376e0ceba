/* Fields: one search outward from any number of goals, which then answers for any number of agents.
 *
 *     enlsvg_field_bytes()      ask for a size, then enlsvg_field_init(), once a field
 *     enlsvg_set_field_goals()  for each order, and again whenever the field is ENLSVG_STALE
 *     enlsvg_field_waypoint()   for each agent, as often as you like
 *
 * Answers are exact, as those of enlsvg_find_path() are, and heed the query's doors, obstacles,
 * links, units and snap distance. The search goes only as far as the points that are asked about.
 * On a map with costs, see enlsvg_costs.h.
 *
 * A field belongs to the query with which its goals were set, and to that query's thread. A query
 * may have any number of fields, and serves its other calls in between. Memory is as in enlsvg.h.
 *
 * Every call that asks a field may give these:
 *
 * ENLSVG_STALE    The query's doors or obstacles have changed since the goals were set, or it is
 *                 another query, or no goals were set yet. Set them again.
 * ENLSVG_PENDING  The answer needs more of the search than is left of the field's budget. */
#ifndef ENLSVG_FIELD_H
#define ENLSVG_FIELD_H

#include "enlsvg_move.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { ENLSVG_MAX_FIELD_GOALS = 1000000 };

typedef struct enlsvg_field enlsvg_field;

/* The size of a field for up to `most_goals`. `obstacles` is the set that its query may use, or
 * NULL. It follows the length of the map's outline, not its area. 0 if the map is not open, or a
 * number or the size is past its limit. */
ENLSVG_API size_t enlsvg_field_bytes(const enlsvg_map *map,
                                     const struct enlsvg_obstacles *obstacles, size_t most_goals);

/* Builds a field in `memory`, which must then stay in place. */
ENLSVG_API enlsvg_status enlsvg_field_init(const enlsvg_map *map,
                                           const struct enlsvg_obstacles *obstacles,
                                           size_t most_goals, void *memory, size_t memory_bytes,
                                           enlsvg_field **field);

/* Starts the field afresh, for walks to the nearest of these goals. It searches nothing yet. Goals
 * that are blocked or off the map are passed over.
 *
 * `head_starts` is NULL, or has a length for each goal, which then counts as that much nearer. One
 * that is negative makes it count as farther. None may pass 1,000,000 tiles either way.
 *
 * ENLSVG_OK            The field is set.
 * ENLSVG_GOAL_BLOCKED  The field is set, but none of its goals is free, so all is unreachable.
 * ENLSVG_SHORT_BUFFER  There are more goals than `most_goals`, or the field was sized for another
 *                      map or set.
 * ENLSVG_NEEDS_LINKS, ENLSVG_NEEDS_COSTS */
ENLSVG_API enlsvg_status enlsvg_set_field_goals(enlsvg_query *query, enlsvg_field *field,
                                                const enlsvg_point *goals,
                                                const double *head_starts, size_t count);

/* As above, for walks from these points, which differ where a link is one-way. Such a field gives
 * distances and refuges; for a waypoint or a path it gives ENLSVG_BAD_ARGUMENT. */
ENLSVG_API enlsvg_status enlsvg_set_field_threats(enlsvg_query *query, enlsvg_field *field,
                                                  const enlsvg_point *threats,
                                                  const double *head_starts, size_t count);

/* ---- Asking -----------------------------------------------------------------------------------
 */

/* The length of the walk from `start` to the goal that counts as nearest, and which goal that is;
 * of equals, any. The head start is not taken off. `goal` and `length` may be NULL. Statuses are as
 * for enlsvg_find_path(). */
ENLSVG_API enlsvg_status enlsvg_field_distance(enlsvg_query *query, enlsvg_field *field,
                                               enlsvg_point start, uint32_t *goal, double *length);

#define ENLSVG_NO_LINK UINT32_MAX

typedef struct enlsvg_waypoint {
    enlsvg_point point;  /* Walk straight here: the next turn, a link's near end, or the goal. */
    enlsvg_point beyond; /* Where `link` leads from there. With no link, `point` again. */
    double length;       /* Of the whole walk, as from enlsvg_field_distance(). */
    uint32_t goal;
    uint32_t link; /* The one to take at `point`, or ENLSVG_NO_LINK. */
} enlsvg_waypoint;

/* As above, with where to head. `point` is `start` itself only at the goal, or at a link. */
ENLSVG_API enlsvg_status enlsvg_field_waypoint(enlsvg_query *query, enlsvg_field *field,
                                               enlsvg_point start, enlsvg_waypoint *waypoint);

/* As enlsvg_find_path(), to that goal. enlsvg_path_links() then lists its links. */
ENLSVG_API enlsvg_status enlsvg_field_path(enlsvg_query *query, enlsvg_field *field,
                                           enlsvg_point start, enlsvg_point *points,
                                           size_t capacity, size_t *count, double *length);

typedef struct enlsvg_refuge {
    enlsvg_point point;
    double length;   /* Of the walk there. */
    double distance; /* From the nearest threat, less its head start; infinite if none can come. */
} enlsvg_refuge;

/* Where an agent is farthest from the field's threats, or goals, after a walk of at most
 * `distance`: the best of `start` and the tile centres that enlsvg_find_range() would list. Of
 * equals it takes the shortest walk. The way there may pass a threat. Statuses are as for
 * enlsvg_find_range(). */
ENLSVG_API enlsvg_status enlsvg_find_refuge(enlsvg_query *query, enlsvg_field *field,
                                            enlsvg_range *range, enlsvg_point start,
                                            double distance, enlsvg_refuge *refuge);

/* ---- A budget for each frame ------------------------------------------------------------------
 */

#define ENLSVG_NO_BUDGET UINT32_MAX

/* Lets the calls that follow search for about so many steps in all, until it is set again. A step
 * is one look into one triangle, so budgets give the same answers on every machine. The look from
 * one corner is never split, and may overdraw it. What has been searched is answered even with 0.
 * It is ENLSVG_NO_BUDGET at first, and new goals leave it as it is. */
ENLSVG_API enlsvg_status enlsvg_set_field_budget(enlsvg_field *field, uint32_t steps);

/* What is left of the budget; 0 for NULL. */
ENLSVG_API uint32_t enlsvg_field_budget(const enlsvg_field *field);

/* Searches ahead of need, until every point within a walk of `distance` is answered at once.
 * `distance` may be infinite but not negative. With 0 it tells whether the field is stale. */
ENLSVG_API enlsvg_status enlsvg_grow_field(enlsvg_query *query, enlsvg_field *field,
                                           double distance);

#ifdef __cplusplus
}
#endif

#endif
