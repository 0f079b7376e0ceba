/* One start and many goals. */
#include "lib/runtime/api/query.h"
#include "lib/runtime/route/group.h"

/* Up to this many, searches that skip the dead ends are quicker than one shared start. */
enum { ENLSVG_FEW_GOALS = 3 };

/* The goals whose lower bound is from `low` to under `high`. */
typedef struct enlsvg_ring {
    const enlsvg_point *goals;
    size_t count;
    uint64_t low, high;
} enlsvg_ring;

static enlsvg_status enlsvg_begin_trips(enlsvg_query *query, enlsvg_point start, size_t goal_count,
                                        enlsvg_trip *trip)
{
    trip->bound = ENLSVG_INFINITE;
    trip->trail = NULL;
    trip->shares_start = false;
    if (goal_count > ENLSVG_FEW_GOALS)
        enlsvg_share_start(&query->router, trip);
    const enlsvg_status status = enlsvg_find_start(query, start, &trip->start);
    if (status == ENLSVG_OK && query->router.costs != NULL)
        query->router.costs->share_start(&query->router, trip->start, goal_count);
    return status;
}

static enlsvg_status enlsvg_find_goal(enlsvg_query *query, enlsvg_trip *trip, enlsvg_point goal)
{
    const enlsvg_status status = enlsvg_find_site(query, goal, ENLSVG_GOAL_BLOCKED, &trip->goal);
    return status != ENLSVG_OK ||
                   enlsvg_can_reach(&query->router, trip->start.triangle, trip->goal.triangle)
               ? status
               : (enlsvg_status)ENLSVG_UNREACHABLE;
}

static enlsvg_status enlsvg_visit_goal(enlsvg_query *query, enlsvg_trip *trip, enlsvg_point goal,
                                       uint64_t *cost)
{
    const enlsvg_status status = enlsvg_find_goal(query, trip, goal);
    if (status != ENLSVG_OK)
        return status;
    *cost = enlsvg_route(&query->router, trip);
    return *cost >= ENLSVG_INFINITE ? ENLSVG_CORRUPT : ENLSVG_OK;
}

/* The straight line at the least cost, less what a snap may save; or 0 where a link may beat that.
 * ENLSVG_INFINITE off the map. */
static uint64_t enlsvg_lower_bound(const enlsvg_query *query, enlsvg_vec start, enlsvg_point goal)
{
    enlsvg_vec point;
    if (query->router.links != NULL)
        return 0;
    if (!enlsvg_take_point(&query->units, goal, 0, &point))
        return query->snap != NULL ? 0 : ENLSVG_INFINITE;
    const uint64_t length = enlsvg_distance(point, start);
    const uint64_t saved =
        query->snap != NULL ? (uint64_t)query->snap_limit + ((uint64_t)2 << ENLSVG_COST_SHIFT) : 0;
    return enlsvg_least_cost_of(&query->router, length - enlsvg_cheaper(length, saved));
}

static bool enlsvg_is_in_ring(enlsvg_query *query, const enlsvg_trip *trip, const enlsvg_ring *ring,
                              size_t index)
{
    if (ring->low == 0 && ring->high == ENLSVG_INFINITE)
        return true;
    const uint64_t least = enlsvg_lower_bound(query, trip->start.point, ring->goals[index]);
    return least >= ring->low && least < ring->high && least < trip->bound;
}

/* Fills a group with the ring's goals from `first` on that have a path. Returns where it stopped.
 */
static size_t enlsvg_gather(enlsvg_query *query, enlsvg_trip *trip, const enlsvg_ring *ring,
                            size_t first, enlsvg_group *group)
{
    enlsvg_begin_group(group, &query->router);
    for (; first < ring->count && group->count < ENLSVG_GROUP_GOALS; first++)
        if (enlsvg_is_in_ring(query, trip, ring, first) &&
            enlsvg_find_goal(query, trip, ring->goals[first]) == ENLSVG_OK)
            enlsvg_add_to_group(group, trip->goal, first);
    return first;
}

/* Until one goal's path has told what the others are likely to cost, each has its own. */
enlsvg_status enlsvg_find_lengths(enlsvg_query *query, enlsvg_point start,
                                  const enlsvg_point *goals, size_t goal_count, double *lengths,
                                  enlsvg_status *statuses)
{
    const enlsvg_ring all = {goals, goal_count, 0, ENLSVG_INFINITE};
    enlsvg_trip trip;
    enlsvg_group group;
    uint64_t cost = ENLSVG_INFINITE;
    if (query == NULL || (goal_count > 0 && (goals == NULL || lengths == NULL)))
        return ENLSVG_BAD_ARGUMENT;
    const enlsvg_status whole = enlsvg_begin_trips(query, start, goal_count, &trip);
    uint32_t member = 0, member_count = 0;
    for (size_t index = 0, gathered = 0; index < goal_count; index++) {
        enlsvg_status status = whole;
        if (index >= gathered && cost < ENLSVG_INFINITE && enlsvg_groups_goals(&query->router)) {
            gathered = enlsvg_gather(query, &trip, &all, index, &group);
            member = member_count = 0;
            if (enlsvg_route_group(&group, &query->router, trip.start, cost, ENLSVG_INFINITE, true))
                member_count = group.count;
        }
        if (member < member_count && group.numbers[member] == index) {
            cost = group.costs[member++];
            status = cost < ENLSVG_INFINITE ? ENLSVG_OK : ENLSVG_CORRUPT;
        } else if (whole == ENLSVG_OK) {
            status = enlsvg_visit_goal(query, &trip, goals[index], &cost);
        }
        lengths[index] = status == ENLSVG_OK ? enlsvg_give_length(&query->units, cost) : -1;
        if (statuses != NULL)
            statuses[index] = status;
    }
    enlsvg_end_trips(&query->router);
    return whole;
}

typedef struct enlsvg_tried_goal {
    enlsvg_site site;
    uint64_t cost;
} enlsvg_tried_goal;

enum { ENLSVG_TRIED_GOALS = 64 };

typedef struct enlsvg_winner {
    size_t index;
    uint64_t cost;
    enlsvg_tried_goal tried[ENLSVG_TRIED_GOALS]; /* By triangle. */
} enlsvg_winner;

/* Lowers the trip's bound to just past the winner's cost, since an earlier goal wins a tie. */
static void enlsvg_offer_goal(enlsvg_winner *winner, enlsvg_trip *trip, size_t index, uint64_t cost)
{
    if (cost >= trip->bound || (index >= winner->index && cost + ENLSVG_COST_TIE >= winner->cost))
        return;
    winner->index = index;
    winner->cost = cost;
    trip->bound = cost + ENLSVG_COST_TIE;
}

/* Goals in one triangle see each other, so the cost of one bounds the rest. For that it is found in
 * full, where labels make that no slower. */
static void enlsvg_try_goal(enlsvg_query *query, enlsvg_trip *trip, const enlsvg_point *goals,
                            size_t index, enlsvg_winner *winner)
{
    enlsvg_router *router = &query->router;
    if (enlsvg_find_goal(query, trip, goals[index]) != ENLSVG_OK ||
        (router->links == NULL &&
         enlsvg_least_cost(router, trip->start.point, trip->goal.point) >= trip->bound))
        return;
    enlsvg_tried_goal *tried = &winner->tried[trip->goal.triangle % ENLSVG_TRIED_GOALS];
    if (tried->site.triangle == trip->goal.triangle && tried->cost > trip->bound &&
        tried->cost - trip->bound >
            enlsvg_distance(tried->site.point, trip->goal.point) + ENLSVG_COST_TIE)
        return;
    enlsvg_trip whole = *trip;
    if (enlsvg_is_still(router) && router->contents->labels.labels != NULL)
        whole.bound = ENLSVG_INFINITE;
    const uint64_t cost = enlsvg_route(router, &whole);
    tried->site = trip->goal;
    tried->cost = cost < whole.bound && router->costs == NULL ? cost : 0;
    enlsvg_offer_goal(winner, trip, index, cost);
}

/* `tried` has had its path already. */
static void enlsvg_try_ring(enlsvg_query *query, enlsvg_trip *trip, const enlsvg_ring *ring,
                            size_t tried, enlsvg_winner *winner)
{
    enlsvg_group group;
    for (size_t index = 0, end = ring->count; index < ring->count; index = end) {
        if (enlsvg_groups_goals(&query->router)) {
            end = enlsvg_gather(query, trip, ring, index, &group);
            if (enlsvg_route_group(&group, &query->router, trip->start,
                                   winner->cost < ENLSVG_INFINITE ? winner->cost : 0, trip->bound,
                                   false)) {
                for (uint32_t member = 0; member < group.count; member++)
                    enlsvg_offer_goal(winner, trip, group.numbers[member], group.costs[member]);
                continue;
            }
        }
        for (; index < end; index++)
            if (index != tried && enlsvg_is_in_ring(query, trip, ring, index))
                enlsvg_try_goal(query, trip, ring->goals, index, winner);
    }
}

/* Widens the ring from the next goal beyond it, which it returns. Past the last, `low` is infinite.
 */
static size_t enlsvg_widen_ring(enlsvg_query *query, enlsvg_vec start, enlsvg_ring *ring)
{
    size_t next = 0;
    ring->low = ENLSVG_INFINITE;
    for (size_t index = 0; index < ring->count; index++) {
        const uint64_t least = enlsvg_lower_bound(query, start, ring->goals[index]);
        if (least >= ring->high && least < ring->low) {
            ring->low = least;
            next = index;
        }
    }
    ring->high = ring->low + ring->low / 2 + 1;
    return next;
}

/* Goals are tried in widening rings, since none can win whose lower bound is longer than the best
 * walk. The innermost of each ring goes first, to bound the rest. */
enlsvg_status enlsvg_find_nearest_goal(enlsvg_query *query, enlsvg_point start,
                                       const enlsvg_point *goals, size_t goal_count,
                                       size_t *goal_index, double *length)
{
    enlsvg_trip trip;
    enlsvg_winner winner;
    enlsvg_ring ring = {goals, goal_count, 0, 0};
    if (length != NULL)
        *length = 0;
    if (query == NULL || goal_index == NULL || (goal_count > 0 && goals == NULL))
        return ENLSVG_BAD_ARGUMENT;
    const enlsvg_status status = enlsvg_begin_trips(query, start, goal_count, &trip);
    if (status != ENLSVG_OK)
        return status;
    memset(&winner, 0, sizeof winner);
    winner.cost = ENLSVG_INFINITE;
    while (ring.high < trip.bound) {
        const size_t innermost = enlsvg_widen_ring(query, trip.start.point, &ring);
        if (ring.low >= trip.bound)
            break;
        enlsvg_try_goal(query, &trip, goals, innermost, &winner);
        enlsvg_try_ring(query, &trip, &ring, innermost, &winner);
    }
    enlsvg_end_trips(&query->router);
    if (winner.cost == ENLSVG_INFINITE)
        return ENLSVG_UNREACHABLE;
    *goal_index = winner.index;
    if (length != NULL)
        *length = enlsvg_give_length(&query->units, winner.cost);
    return ENLSVG_OK;
}
