/* The path on a map with costs. Each end joins the vertices that it sees, and the labels give the
 * way between. That holds unless the world has changed in its way; a search settles the rest. */
#include "lib/runtime/costs/state.h"
#include "lib/runtime/mesh/locate.h"

/* Straightening may gain this share, so a way that costs so much more than the straight line is
 * still tried. */
enum { ENLSVG_STRAIGHTENING_SHARE = 8 };

/* A baked path is kept while it costs no more than this share over what it did; or once it has been
 * mended, the second share. No path is cheaper than it was, so these bound what that loses. */
enum { ENLSVG_KEPT_SHARE = 256, ENLSVG_MENDED_SHARE = 56 };

enum { ENLSVG_MOST_GUESSED_LENGTH = 24 * ENLSVG_CELL };

/* A way round an obstacle leaves the baked path this far from the blocked step. */
enum { ENLSVG_MENDING_MARGIN = 2 * ENLSVG_CELL };

static void enlsvg_join_end(enlsvg_cost_state *state, uint32_t end, uint64_t budget)
{
    enlsvg_list_joins(state, state->ends[end].spot, state->ends[end ^ 1].spot.point, budget,
                      &state->joins[end]);
}

/* Sets the stops, and returns their cost as the map was baked; or returns the bound. */
static uint64_t enlsvg_ask_labels(enlsvg_cost_state *state, uint64_t bound)
{
    const enlsvg_point_graph *graph = state->labels.graph;
    enlsvg_trail trail = {graph->points, state->trail, 0, graph->header.vertex_count};
    const enlsvg_point_meeting meeting = enlsvg_meet_by_points(
        &state->labels, state->joins[ENLSVG_START], state->joins[ENLSVG_GOAL], bound);
    if (!enlsvg_unwind_points(graph, &meeting, &trail))
        return bound;
    state->stops[0] = state->ends[ENLSVG_START];
    for (uint32_t index = 0; index < trail.count; index++) {
        if (state->homes[trail.corners[index]] == ENLSVG_NONE)
            return bound;
        state->stops[index + 1] = enlsvg_stop_at_vertex(state, trail.corners[index]);
    }
    state->stops[trail.count + 1] = state->ends[ENLSVG_GOAL];
    state->stops[trail.count + 1].cost = ENLSVG_INFINITE;
    state->stop_count = trail.count + 2;
    return meeting.cost;
}

/* Takes a link in place of a step, where that is cheaper. */
static void enlsvg_prefer_link(const enlsvg_cost_state *state, enlsvg_stop *stop, enlsvg_vec to)
{
    const uint32_t vertex = enlsvg_fan_of_spot(&state->costs.mesh, stop[-1].spot).vertex;
    enlsvg_stop exit;
    for (uint32_t end = enlsvg_first_entry(&state->link_ends, vertex); end != ENLSVG_NONE;
         end = enlsvg_next_entry(&state->link_ends, end))
        if (enlsvg_take_link(state, stop - 1, end, false, &exit) &&
            enlsvg_same(exit.spot.point, to) && exit.cost + ENLSVG_COST_TIE < stop->cost)
            *stop = exit;
}

static bool enlsvg_are_near(const enlsvg_stop *stop, const enlsvg_stop *other)
{
    return enlsvg_major_length(enlsvg_minus(stop->spot.point, other->spot.point)) <
           ENLSVG_MENDING_MARGIN;
}

/* Takes the shortest way between two stops about a blocked step, unless that adds over `spare` to
 * the length. Returns the first of them, which is no earlier than `kept`, and sets `*blocked` to
 * the second; or returns ENLSVG_NONE. */
static uint32_t enlsvg_go_round(enlsvg_cost_state *state, uint32_t kept, uint32_t *blocked,
                                uint64_t spare)
{
    enlsvg_stop *const stops = state->stops;
    uint32_t first = *blocked - 1, last = *blocked;
    uint64_t length = spare;
    while (first > kept && enlsvg_are_near(&stops[first], &stops[*blocked - 1]))
        first--;
    for (; last + 1 < state->stop_count; last++) {
        stops[last].floor = enlsvg_locate(&state->router->space, stops[last].spot.point);
        if (stops[last].floor != ENLSVG_NONE && !enlsvg_are_near(&stops[last], &stops[*blocked]))
            break;
    }
    for (uint32_t index = first; index < last; index++)
        length += enlsvg_distance(stops[index].spot.point, stops[index + 1].spot.point);
    enlsvg_trail trail = {NULL, NULL, 0, 0};
    enlsvg_trip trip = enlsvg_trip_of(enlsvg_site_at_stop(&stops[first]),
                                      enlsvg_site_at_stop(&stops[last]), &trail);
    trip.bound = length;
    if (enlsvg_route_on_foot(state->router, &trip) >= length ||
        state->stop_count + trail.count > state->tree->node_count)
        return ENLSVG_NONE;
    *blocked = first + 1 + trail.count;
    memmove(&stops[*blocked], &stops[last], (state->stop_count - last) * sizeof *stops);
    state->stop_count += *blocked - last;
    for (uint32_t index = 0; index < trail.count; index++)
        stops[first + 1 + index].spot.point = trail.vertices[trail.corners[index]];
    return first;
}

static bool enlsvg_walk_to_stop(const enlsvg_cost_state *state, uint32_t index)
{
    enlsvg_stop *stop = &state->stops[index];
    const enlsvg_vec to = stop->spot.point;
    if (index + 1 == state->stop_count)
        return enlsvg_step_back_to(state, stop - 1, stop);
    if (!enlsvg_step_to_vertex(state, stop - 1, stop))
        stop->cost = ENLSVG_INFINITE;
    if (state->takes_links)
        enlsvg_prefer_link(state, stop, to);
    return stop->cost != ENLSVG_INFINITE;
}

/* The cost of the baked stops on the floor as it is now, with a way round each obstacle; or
 * ENLSVG_INFINITE if that is much over `likely`. */
static uint64_t enlsvg_keep_stops(enlsvg_cost_state *state, uint64_t likely)
{
    const uint64_t spare = likely / ENLSVG_MENDED_SHARE;
    uint32_t mended = 0;
    for (uint32_t index = 1; index < state->stop_count; index++) {
        if (enlsvg_walk_to_stop(state, index))
            continue;
        if (index <= mended || state->takes_links)
            return ENLSVG_INFINITE;
        const uint32_t kept = mended;
        mended = index;
        index = enlsvg_go_round(state, kept, &mended, enlsvg_longest_walk(state->router, spare));
        if (index == ENLSVG_NONE)
            return ENLSVG_INFINITE;
    }
    const uint64_t cost = enlsvg_sum_stops(state);
    return cost <= likely + (mended != 0 ? spare : likely / ENLSVG_KEPT_SHARE) + ENLSVG_COST_TIE
               ? cost
               : ENLSVG_INFINITE;
}

/* Whether a way across dug floor may cost less. */
static bool enlsvg_may_gain_by_digging(const enlsvg_cost_state *state, uint64_t cost)
{
    const enlsvg_world_view *world = state->router->world;
    return enlsvg_has_dug_floor(state->router) &&
           (state->takes_links ||
            enlsvg_cost_at_rate(world->length_by_dug(world, state->ends[ENLSVG_START].spot.point,
                                                     state->ends[ENLSVG_GOAL].spot.point),
                                state->rules.least_rate) < cost);
}

/* Sets the stops to a way that turns, if there is one under `limit`, and returns its cost. */
static uint64_t enlsvg_find_stops(enlsvg_cost_state *state, uint64_t limit)
{
    const enlsvg_stop *start = &state->ends[ENLSVG_START], *goal = &state->ends[ENLSVG_GOAL];
    const bool has_labels = state->labels.graph->header.label_count != 0;
    uint64_t baked = limit;
    enlsvg_join_end(state, ENLSVG_GOAL, limit);
    if (has_labels && state->joins[ENLSVG_GOAL].count != 0) {
        enlsvg_join_end(state, ENLSVG_START, limit);
        baked = enlsvg_ask_labels(state, limit);
    }
    uint64_t likely = baked;
    if (has_labels && !state->is_still && goal->cost == ENLSVG_INFINITE)
        likely = enlsvg_cheaper(baked, enlsvg_pay_line(&state->costs, start->spot, goal->spot.point,
                                                       ENLSVG_BY_WALLS, ENLSVG_INFINITE)
                                           .cost);
    state->is_dug = enlsvg_may_gain_by_digging(state, likely);
    if (has_labels && !state->is_dug) {
        if (likely < baked) {
            memcpy(state->stops, state->ends, sizeof state->ends);
            state->stop_count = 2;
        }
        const uint64_t cost =
            state->is_still || likely == limit ? likely : enlsvg_keep_stops(state, likely);
        if (cost < limit || (likely == limit && limit != ENLSVG_INFINITE))
            return cost;
    }
    state->is_dug = enlsvg_may_gain_by_digging(state, limit);
    const uint64_t cost = enlsvg_search_costs(state, ENLSVG_HASTY, 0, limit);
    if (cost < ENLSVG_INFINITE)
        return cost;
    state->is_still = false;
    return enlsvg_search_costs(state, ENLSVG_SURE, 0, limit);
}

/* A wall between near ends is mostly soon gone round, and a limit spares most of their looks. */
static uint64_t enlsvg_guess_limit(const enlsvg_cost_state *state, uint64_t limit)
{
    const enlsvg_spot start = state->ends[ENLSVG_START].spot, goal = state->ends[ENLSVG_GOAL].spot;
    const enlsvg_vec line = enlsvg_minus(goal.point, start.point);
    if (!state->is_still || enlsvg_major_length(line) > ENLSVG_MOST_GUESSED_LENGTH)
        return limit;
    const uint32_t rate = enlsvg_larger(enlsvg_rate_of(state->costs.grounds[start.triangle]),
                                        enlsvg_rate_of(state->costs.grounds[goal.triangle]));
    const uint64_t guess = enlsvg_cost_at_rate(enlsvg_cost(line) * 3 / 2, rate);
    return state->ends[ENLSVG_GOAL].cost == ENLSVG_INFINITE ? enlsvg_cheaper(guess, limit) : limit;
}

uint64_t enlsvg_route_between(enlsvg_cost_state *state, uint64_t bound)
{
    const enlsvg_stop start = state->ends[ENLSVG_START];
    enlsvg_stop straight = state->ends[ENLSVG_GOAL];
    if (!enlsvg_step_back_to(state, &start, &straight))
        straight.cost = ENLSVG_INFINITE;
    state->ends[ENLSVG_GOAL].cost = straight.cost;
    const uint64_t least = state->takes_links ? 0
                                              : enlsvg_least_cost(state->router, start.spot.point,
                                                                  straight.spot.point);
    if (straight.cost > least + ENLSVG_COST_TIE) {
        const uint64_t limit = enlsvg_cheaper(
            enlsvg_cheaper(straight.cost + straight.cost / ENLSVG_STRAIGHTENING_SHARE,
                           bound + bound / 2),
            ENLSVG_INFINITE);
        const uint64_t guess = enlsvg_guess_limit(state, limit);
        uint64_t cost = enlsvg_find_stops(state, guess);
        if (cost >= guess && guess < limit)
            cost = enlsvg_find_stops(state, limit);
        cost = cost < limit ? cost - enlsvg_cheaper(cost, enlsvg_straighten(state, cost))
                            : ENLSVG_INFINITE;
        if (cost + ENLSVG_COST_TIE < straight.cost)
            return cost;
    }
    state->stops[0] = start;
    state->stops[1] = straight;
    state->stop_count = 2;
    return straight.cost;
}

uint64_t enlsvg_cost_to_point(enlsvg_router *router, enlsvg_trip *trip, enlsvg_vec point)
{
    trip->goal.point = point;
    trip->goal.triangle = enlsvg_is_within(point, enlsvg_extent(router->contents->meta))
                              ? enlsvg_locate(&router->space, point)
                              : ENLSVG_NONE;
    return trip->goal.triangle != ENLSVG_NONE &&
                   enlsvg_can_reach(router, trip->start.triangle, trip->goal.triangle)
               ? enlsvg_route(router, trip)
               : ENLSVG_INFINITE;
}
