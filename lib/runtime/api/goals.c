/* One start and many goals. */
#include "lib/runtime/api/query.h"

/* Up to this many, searches that skip the dead ends are quicker than one shared start. */
enum { ENLSVG_FEW_GOALS = 3 };

static enlsvg_status enlsvg_begin_trips(enlsvg_query *query, enlsvg_point start, size_t goal_count,
                                        enlsvg_trip *trip)
{
    trip->bound = ENLSVG_INFINITE;
    trip->trail = NULL;
    trip->shares_start = goal_count > ENLSVG_FEW_GOALS;
    return enlsvg_find_start(query, start, &trip->start);
}

static enlsvg_status enlsvg_visit_goal(enlsvg_query *query, enlsvg_trip *trip, enlsvg_point goal,
                                       uint64_t *cost)
{
    const enlsvg_status status = enlsvg_find_site(query, goal, ENLSVG_GOAL_BLOCKED, &trip->goal);
    if (status != ENLSVG_OK)
        return status;
    if (!enlsvg_can_reach(&query->router, trip->start.triangle, trip->goal.triangle))
        return ENLSVG_UNREACHABLE;
    *cost = enlsvg_route(&query->router, trip);
    return *cost >= ENLSVG_INFINITE ? ENLSVG_CORRUPT : ENLSVG_OK;
}

enlsvg_status enlsvg_find_lengths(enlsvg_query *query, enlsvg_point start,
                                  const enlsvg_point *goals, size_t goal_count, double *lengths,
                                  enlsvg_status *statuses)
{
    enlsvg_trip trip;
    if (query == NULL || (goal_count > 0 && (goals == NULL || lengths == NULL)))
        return ENLSVG_BAD_ARGUMENT;
    const enlsvg_status whole = enlsvg_begin_trips(query, start, goal_count, &trip);
    for (size_t index = 0; index < goal_count; index++) {
        uint64_t cost = 0;
        const enlsvg_status status =
            whole == ENLSVG_OK ? enlsvg_visit_goal(query, &trip, goals[index], &cost) : whole;
        lengths[index] = status == ENLSVG_OK ? enlsvg_give_length(&query->units, cost) : -1;
        if (statuses != NULL)
            statuses[index] = status;
    }
    enlsvg_end_trips(&query->router);
    return whole;
}

/* The straight line, or 0 where a link may beat that; ENLSVG_INFINITE off the map. */
static uint64_t enlsvg_lower_bound(enlsvg_query *query, enlsvg_vec start, enlsvg_point goal)
{
    enlsvg_vec point;
    if (query->router.links != NULL)
        return 0;
    return enlsvg_take_end(query, goal, &point) ? enlsvg_distance(point, start) : ENLSVG_INFINITE;
}

typedef struct enlsvg_winner {
    size_t index;
    uint64_t cost;
} enlsvg_winner;

/* Tries the goals whose lower bound is from `low` to under `high`. Returns the least one beyond. */
static uint64_t enlsvg_try_ring(enlsvg_query *query, enlsvg_trip *trip, const enlsvg_point *goals,
                                size_t goal_count, uint64_t low, uint64_t high,
                                enlsvg_winner *winner)
{
    uint64_t beyond = ENLSVG_INFINITE;
    for (size_t index = 0; index < goal_count; index++) {
        const uint64_t least = enlsvg_lower_bound(query, trip->start.point, goals[index]);
        uint64_t bound = winner->cost, cost = 0;
        if (bound != ENLSVG_INFINITE && index < winner->index)
            bound += ENLSVG_COST_TIE;
        else if (bound != ENLSVG_INFINITE)
            bound -= bound < ENLSVG_COST_TIE ? bound : (uint64_t)ENLSVG_COST_TIE;
        trip->bound = bound;
        if (least >= high && least < beyond)
            beyond = least;
        if (least < low || least >= high || least >= bound ||
            enlsvg_visit_goal(query, trip, goals[index], &cost) != ENLSVG_OK || cost >= bound)
            continue;
        winner->index = index;
        winner->cost = cost;
    }
    return beyond;
}

/* Goals are tried in widening rings, since none can win whose lower bound is longer than the best
 * walk.
 */
enlsvg_status enlsvg_find_nearest_goal(enlsvg_query *query, enlsvg_point start,
                                       const enlsvg_point *goals, size_t goal_count,
                                       size_t *goal_index, double *length)
{
    enlsvg_trip trip;
    enlsvg_winner winner = {0, ENLSVG_INFINITE};
    if (length != NULL)
        *length = 0;
    if (query == NULL || goal_index == NULL || (goal_count > 0 && goals == NULL))
        return ENLSVG_BAD_ARGUMENT;
    const enlsvg_status status = enlsvg_begin_trips(query, start, goal_count, &trip);
    if (status != ENLSVG_OK)
        return status;
    uint64_t low = enlsvg_try_ring(query, &trip, goals, goal_count, 0, 0, &winner);
    while (low != ENLSVG_INFINITE && low < winner.cost + ENLSVG_COST_TIE)
        low = enlsvg_try_ring(query, &trip, goals, goal_count, low, low + low / 2 + 1, &winner);
    enlsvg_end_trips(&query->router);
    if (winner.cost == ENLSVG_INFINITE)
        return ENLSVG_UNREACHABLE;
    *goal_index = winner.index;
    if (length != NULL)
        *length = enlsvg_give_length(&query->units, winner.cost);
    return ENLSVG_OK;
}
