/* One start and many goals. The start is scanned and climbed once, into every dead end, and A* goes
 * on from where the goal before left it. */
#include "lib/runtime/path/query.h"
#include "lib/runtime/units.h"

/* Up to this many, queries that skip the dead ends are quicker than one shared start. */
enum { ENLSVG_FEW_GOALS = 3 };

typedef struct enlsvg_tour {
    enlsvg_query *query;
    enlsvg_site start;
    bool shares_start, is_ready;
} enlsvg_tour;

static void enlsvg_ready_tour(enlsvg_tour *tour)
{
    const enlsvg_focus everywhere = {{0xFF, 0xFF}, 0xFF};
    enlsvg_query *query = tour->query;
    const enlsvg_focus focus = query->focus;
    query->focus = everywhere;
    enlsvg_scan_everywhere(query);
    enlsvg_ready_start(query);
    query->focus = focus;
    tour->is_ready = true;
}

static void enlsvg_end_tour(const enlsvg_tour *tour)
{
    enlsvg_meeting unused = enlsvg_no_meeting(ENLSVG_INFINITE);
    if (tour->is_ready && enlsvg_uses_labels(tour->query))
        enlsvg_withdraw_labels(tour->query, &unused);
    enlsvg_clear_front(&tour->query->fronts[ENLSVG_START]);
}

/* The cost of the walk to a joined goal, or at least `bound` if it is no less than that. */
static uint64_t enlsvg_cost_to(enlsvg_tour *tour, enlsvg_site goal, uint64_t bound)
{
    enlsvg_query *query = tour->query;
    enlsvg_meeting meeting = enlsvg_no_meeting(bound);
    if (!tour->shares_start)
        return enlsvg_route(query, tour->start, goal).cost;
    if (enlsvg_insert_ends(query, tour->start, goal, ENLSVG_GOAL)) {
        meeting.cost = enlsvg_cost(enlsvg_minus(goal.point, tour->start.point));
    } else {
        if (!tour->is_ready)
            enlsvg_ready_tour(tour);
        if (!enlsvg_meet(query, true, &meeting))
            meeting.cost = ENLSVG_INFINITE;
    }
    enlsvg_clear_front(&query->fronts[ENLSVG_GOAL]);
    return meeting.cost;
}

static enlsvg_status enlsvg_visit_goal(enlsvg_tour *tour, enlsvg_point goal, uint64_t bound,
                                       uint64_t *cost)
{
    enlsvg_site site;
    const enlsvg_status status = enlsvg_find_site(tour->query, goal, ENLSVG_GOAL_BLOCKED, &site);
    if (status != ENLSVG_OK)
        return status;
    if (!enlsvg_are_joined(tour->query, tour->start.triangle, site.triangle))
        return ENLSVG_UNREACHABLE;
    *cost = enlsvg_cost_to(tour, site, bound);
    return *cost == ENLSVG_INFINITE ? ENLSVG_CORRUPT : ENLSVG_OK;
}

enlsvg_status enlsvg_find_lengths(enlsvg_query *query, enlsvg_point start,
                                  const enlsvg_point *goals, size_t goal_count, double *lengths,
                                  enlsvg_status *statuses)
{
    enlsvg_tour tour = {query, {{0, 0}, 0}, goal_count > ENLSVG_FEW_GOALS, false};
    if (query == NULL || (goal_count > 0 && (goals == NULL || lengths == NULL)))
        return ENLSVG_BAD_ARGUMENT;
    const enlsvg_status whole = enlsvg_find_site(query, start, ENLSVG_START_BLOCKED, &tour.start);
    for (size_t index = 0; index < goal_count; index++) {
        uint64_t cost = 0;
        const enlsvg_status status =
            whole != ENLSVG_OK ? whole
                               : enlsvg_visit_goal(&tour, goals[index], ENLSVG_INFINITE, &cost);
        lengths[index] = status == ENLSVG_OK ? enlsvg_to_length(cost) : -1;
        if (statuses != NULL)
            statuses[index] = status;
    }
    enlsvg_end_tour(&tour);
    return whole;
}

/* As the crow flies; ENLSVG_INFINITE off the map. */
static uint64_t enlsvg_flight(const enlsvg_tour *tour, enlsvg_point goal)
{
    enlsvg_vec point;
    if (!enlsvg_to_vec(tour->query->contents->meta, goal, 0, &point))
        return ENLSVG_INFINITE;
    return enlsvg_cost(enlsvg_minus(point, tour->start.point));
}

typedef struct enlsvg_winner {
    size_t index;
    uint64_t cost;
} enlsvg_winner;

/* Tries the goals whose flight is from `low` to under `high`. Returns the least flight beyond. */
static uint64_t enlsvg_try_ring(enlsvg_tour *tour, const enlsvg_point *goals, size_t goal_count,
                                uint64_t low, uint64_t high, enlsvg_winner *winner)
{
    uint64_t beyond = ENLSVG_INFINITE;
    for (size_t index = 0; index < goal_count; index++) {
        const uint64_t flight = enlsvg_flight(tour, goals[index]);
        uint64_t bound = winner->cost, cost = 0;
        if (bound != ENLSVG_INFINITE && index < winner->index)
            bound += ENLSVG_COST_TIE;
        else if (bound != ENLSVG_INFINITE)
            bound -= bound < ENLSVG_COST_TIE ? bound : (uint64_t)ENLSVG_COST_TIE;
        if (flight >= high && flight < beyond)
            beyond = flight;
        if (flight < low || flight >= high || flight >= bound ||
            enlsvg_visit_goal(tour, goals[index], bound, &cost) != ENLSVG_OK || cost >= bound)
            continue;
        winner->index = index;
        winner->cost = cost;
    }
    return beyond;
}

/* Goals are tried in widening rings, since none can win whose flight is longer than the best walk.
 */
enlsvg_status enlsvg_find_nearest_goal(enlsvg_query *query, enlsvg_point start,
                                       const enlsvg_point *goals, size_t goal_count,
                                       size_t *goal_index, double *length)
{
    enlsvg_tour tour = {query, {{0, 0}, 0}, goal_count > ENLSVG_FEW_GOALS, false};
    enlsvg_winner winner = {0, ENLSVG_INFINITE};
    if (length != NULL)
        *length = 0;
    if (query == NULL || goal_index == NULL || (goal_count > 0 && goals == NULL))
        return ENLSVG_BAD_ARGUMENT;
    const enlsvg_status status = enlsvg_find_site(query, start, ENLSVG_START_BLOCKED, &tour.start);
    if (status != ENLSVG_OK)
        return status;
    uint64_t low = enlsvg_try_ring(&tour, goals, goal_count, 0, 0, &winner);
    while (low != ENLSVG_INFINITE && low < winner.cost + ENLSVG_COST_TIE)
        low = enlsvg_try_ring(&tour, goals, goal_count, low, low + low / 2 + 1, &winner);
    enlsvg_end_tour(&tour);
    if (winner.cost == ENLSVG_INFINITE)
        return ENLSVG_UNREACHABLE;
    *goal_index = winner.index;
    if (length != NULL)
        *length = enlsvg_to_length(winner.cost);
    return ENLSVG_OK;
}
