/* The path on a map with costs. Each end joins the vertices that it sees, and the labels give the
 * way between. That holds unless the world has changed in its way; a search settles the rest. */
#include "lib/runtime/costs/state.h"
#include "lib/runtime/mesh/locate.h"

/* Straightening may gain this share, so a way that costs so much more than the straight line is
 * still tried. */
enum { ENLSVG_STRAIGHTENING_SHARE = 8 };

/* A baked path is kept while it costs no more than this share over what it did; or once it has been
 * mended, the second share. No path is cheaper than it was, so these bound what that loses. */
enum { ENLSVG_KEPT_SHARE = 256, ENLSVG_MENDED_SHARE = 48 };

/* A way round an obstacle may leave the baked path this far from the blocked step. */
enum { ENLSVG_MENDING_MARGIN = 3 * ENLSVG_CELL };

/* Lists the vertices by which a path might cost less than `budget`. */
static void enlsvg_join_end(enlsvg_cost_state *state, uint32_t end, uint64_t budget)
{
    const enlsvg_costs *costs = &state->costs;
    const enlsvg_spot eye = state->ends[end].spot;
    const uint32_t count = enlsvg_look_over_ground(costs, &state->look, eye, budget, false);
    const enlsvg_join own = {0, enlsvg_fan_of_spot(&costs->mesh, eye).vertex};
    const enlsvg_vec other = state->ends[end ^ 1].spot.point;
    const bool has_rest = budget != ENLSVG_INFINITE && !state->takes_links;
    enlsvg_join *next = state->joins[end].items;
    for (uint32_t index = 0; index < count; index++) {
        const enlsvg_sighting seen = state->look.sightings[index];
        next->cost = enlsvg_cost_of_sighting(costs, eye, seen);
        next->vertex = seen.vertex;
        const uint64_t rest =
            has_rest ? enlsvg_least_cost(state->router, costs->mesh.vertices[seen.vertex], other)
                     : 0;
        next += next->cost + rest < budget;
    }
    if (own.vertex != ENLSVG_NONE && costs->roles[own.vertex] & ENLSVG_ENDS_LINK)
        *next++ = own;
    state->joins[end].count = (uint32_t)(next - state->joins[end].items);
}

/* Sets the stops, and returns their cost as the map was baked; or returns the bound. */
static uint64_t enlsvg_ask_labels(enlsvg_cost_state *state, uint64_t bound)
{
    const enlsvg_point_graph *graph = state->labels.graph;
    enlsvg_trail trail = {graph->points, state->reached, 0, graph->header.vertex_count};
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
        if (enlsvg_take_link(state, stop - 1, end, &exit) && enlsvg_same(exit.spot.point, to) &&
            exit.cost + ENLSVG_COST_TIE < stop->cost)
            *stop = exit;
}

/* Walks on from a stop, on the floor as it is now. Returns the first that it cannot get to, or
 * their number. */
static uint32_t enlsvg_walk_stops(const enlsvg_cost_state *state, uint32_t from)
{
    enlsvg_stop *goal = &state->stops[state->stop_count - 1];
    for (enlsvg_stop *stop = state->stops + from + 1; stop < goal; stop++) {
        const enlsvg_vec to = stop->spot.point;
        if (!enlsvg_step_to_vertex(state, stop - 1, stop))
            stop->cost = ENLSVG_INFINITE;
        if (state->takes_links)
            enlsvg_prefer_link(state, stop, to);
        if (stop->cost == ENLSVG_INFINITE)
            return (uint32_t)(stop - state->stops);
    }
    return state->stop_count - !enlsvg_step_back_to(state, goal - 1, goal);
}

static uint64_t enlsvg_cost_of_search(enlsvg_cost_state *state, enlsvg_reach_of_search reach,
                                      uint64_t likely, uint64_t limit)
{
    return enlsvg_search_costs(state, reach, likely, limit) &&
                   enlsvg_walk_stops(state, 0) == state->stop_count
               ? enlsvg_sum_stops(state)
               : limit;
}

static uint64_t enlsvg_baked_cost(const enlsvg_cost_state *state, const enlsvg_stop *from,
                                  const enlsvg_stop *to)
{
    return enlsvg_pay_line(&state->costs, from->spot, to->spot.point, ENLSVG_BY_WALLS,
                           ENLSVG_INFINITE)
        .cost;
}

static bool enlsvg_are_near(const enlsvg_stop *stop, const enlsvg_stop *other)
{
    return enlsvg_major_length(enlsvg_minus(stop->spot.point, other->spot.point)) <
           ENLSVG_MENDING_MARGIN;
}

/* Searches anew between two stops about a blocked step, for a way that costs less than `*spare`
 * more, and takes that off. Returns the second of them, or 0. It spoils the ends and their joins.
 */
static uint32_t enlsvg_mend_stops(enlsvg_cost_state *state, uint32_t blocked, uint64_t *spare)
{
    enlsvg_stop *const stops = state->stops;
    const uint32_t most = state->most_stops;
    uint32_t first = blocked - 1, last = blocked;
    uint64_t baked = 0;
    while (first > 0 && enlsvg_are_near(&stops[first], &stops[blocked - 1]))
        first--;
    for (; last + 1 < state->stop_count; last++) {
        stops[last].floor = enlsvg_locate(&state->router->space, stops[last].spot.point);
        if (stops[last].floor != ENLSVG_NONE && !enlsvg_are_near(&stops[last], &stops[blocked]))
            break;
    }
    for (uint32_t index = first; index < last; index++)
        baked = enlsvg_cheaper(baked + enlsvg_baked_cost(state, &stops[index], &stops[index + 1]),
                               ENLSVG_INFINITE);
    const uint32_t rest = state->stop_count - 1 - last;
    if (baked == ENLSVG_INFINITE || (first == 0 && rest == 0))
        return 0;
    state->ends[ENLSVG_START] = stops[first];
    state->ends[ENLSVG_GOAL] = stops[last];
    memmove(&stops[most - rest], &stops[last + 1], rest * sizeof *stops);
    state->stops += first;
    state->most_stops -= first + rest;
    const uint64_t limit = baked + *spare;
    enlsvg_join_end(state, ENLSVG_GOAL, limit);
    const uint64_t cost = enlsvg_cost_of_search(state, ENLSVG_ROUND_OBSTACLES, baked, limit);
    state->stops = stops;
    state->most_stops = most;
    if (cost >= limit)
        return 0;
    last = first + state->stop_count - 1;
    memmove(&stops[last + 1], &stops[most - rest], rest * sizeof *stops);
    state->stop_count += first + rest;
    *spare = limit - cost;
    return last;
}

/* The cost of the baked stops on the floor as it is now, with a way round each obstacle; or
 * ENLSVG_INFINITE if that is much over `likely`. */
static uint64_t enlsvg_keep_stops(enlsvg_cost_state *state, uint64_t likely, uint64_t limit)
{
    const enlsvg_stop start = state->ends[ENLSVG_START], goal = state->ends[ENLSVG_GOAL];
    uint64_t spare = likely / ENLSVG_MENDED_SHARE, most = likely + likely / ENLSVG_KEPT_SHARE;
    uint32_t next = enlsvg_walk_stops(state, 0);
    if (next < state->stop_count && !state->takes_links) {
        most = likely + spare;
        while (next != 0 && next < state->stop_count) {
            next = enlsvg_mend_stops(state, next, &spare);
            next = next == 0                      ? 0
                   : next + 1 < state->stop_count ? enlsvg_walk_stops(state, next)
                                                  : next + 1;
        }
        state->ends[ENLSVG_START] = start;
        state->ends[ENLSVG_GOAL] = goal;
        if (next == 0 || enlsvg_sum_stops(state) > enlsvg_cheaper(most, limit - 1))
            enlsvg_join_end(state, ENLSVG_GOAL, limit);
    }
    const uint64_t cost = next == state->stop_count ? enlsvg_sum_stops(state) : ENLSVG_INFINITE;
    return cost <= most + ENLSVG_COST_TIE ? cost : ENLSVG_INFINITE;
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
    const bool is_cut = has_labels && !state->is_still && goal->cost == ENLSVG_INFINITE;
    const uint64_t likely =
        is_cut ? enlsvg_cheaper(baked, enlsvg_baked_cost(state, start, goal)) : baked;
    state->is_dug = enlsvg_cost_by_dug_floor(state, start->spot.point) < likely;
    if (has_labels && !state->is_dug) {
        const uint64_t cost =
            state->is_still || baked == limit ? baked : enlsvg_keep_stops(state, likely, limit);
        if (cost < limit || (likely == limit && limit != ENLSVG_INFINITE))
            return cost;
    }
    const uint64_t cost = state->is_dug
                              ? enlsvg_cost_of_search(state, ENLSVG_INTO_DUG_FLOOR, 0, limit)
                              : enlsvg_cost_of_search(state, ENLSVG_ROUND_OBSTACLES,
                                                      likely < limit ? likely : 0, limit);
    if (cost < ENLSVG_INFINITE)
        return cost;
    state->is_still = false;
    return enlsvg_cost_of_search(state, ENLSVG_EVERY_CORNER, 0, limit);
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
        uint64_t cost = enlsvg_find_stops(state, limit);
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
