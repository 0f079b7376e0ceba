/* The path on a map with costs. Each end joins the vertices that it sees, and the labels give the
 * way between. That holds unless the world has changed in its way; a search settles the rest. */
#include "lib/runtime/costs/state.h"
#include "lib/runtime/mesh/locate.h"

/* Straightening may gain this share, so a way that costs so much more than the straight line is
 * still tried. */
enum { ENLSVG_STRAIGHTENING_SHARE = 8 };

/* A baked path is kept while it costs no more than this share over what it did. */
enum { ENLSVG_KEPT_SHARE = 256 };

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
static bool enlsvg_prefer_link(const enlsvg_cost_state *state, enlsvg_stop *stop, enlsvg_vec to)
{
    const uint32_t vertex = enlsvg_fan_of_spot(&state->costs.mesh, stop[-1].spot).vertex;
    enlsvg_stop exit;
    for (uint32_t end = enlsvg_first_entry(&state->link_ends, vertex); end != ENLSVG_NONE;
         end = enlsvg_next_entry(&state->link_ends, end))
        if (enlsvg_take_link(state, stop - 1, end, &exit) && enlsvg_same(exit.spot.point, to) &&
            exit.cost + ENLSVG_COST_TIE < stop->cost)
            *stop = exit;
    return stop->cost != ENLSVG_INFINITE;
}

/* Follows the stops on the floor as it is now. ENLSVG_INFINITE if their way is not open. */
static uint64_t enlsvg_follow_stops(const enlsvg_cost_state *state)
{
    enlsvg_stop *goal = &state->stops[state->stop_count - 1];
    uint64_t cost = 0;
    for (enlsvg_stop *stop = state->stops + 1; stop < goal && cost < ENLSVG_INFINITE; stop++) {
        const enlsvg_vec to = stop->spot.point;
        if (!enlsvg_step_to_vertex(state, stop - 1, stop))
            stop->cost = ENLSVG_INFINITE;
        if (state->takes_links)
            enlsvg_prefer_link(state, stop, to);
        cost += stop->cost;
    }
    return cost < ENLSVG_INFINITE && enlsvg_step_back_to(state, goal - 1, goal) ? cost + goal->cost
                                                                                : ENLSVG_INFINITE;
}

static bool enlsvg_is_at_pinch(const enlsvg_cost_state *state, uint32_t end)
{
    const uint32_t vertex = enlsvg_fan_of_spot(&state->costs.mesh, state->ends[end].spot).vertex;
    return vertex != ENLSVG_NONE && state->costs.roles[vertex] & ENLSVG_CLOSED_PINCH;
}

/* The cost of the labels' path, if that is still near the cheapest way that turns; else `limit`.
 * `likely` gets the cost of the cheapest way as the map was baked, or `limit`. */
static uint64_t enlsvg_try_labels(enlsvg_cost_state *state, uint64_t limit, uint64_t *likely)
{
    const enlsvg_stop *start = &state->ends[ENLSVG_START], *goal = &state->ends[ENLSVG_GOAL];
    const bool has_joins = state->joins[ENLSVG_GOAL].count != 0;
    if (has_joins)
        enlsvg_join_end(state, ENLSVG_START, limit);
    const uint64_t baked = *likely = has_joins ? enlsvg_ask_labels(state, limit) : limit;
    if (state->is_still)
        return baked;
    if (goal->cost == ENLSVG_INFINITE)
        *likely =
            enlsvg_cheaper(baked, enlsvg_pay_line(&state->costs, start->spot, goal->spot.point,
                                                  ENLSVG_BY_WALLS, ENLSVG_INFINITE)
                                      .cost);
    const uint64_t cost = baked < limit ? enlsvg_follow_stops(state) : limit;
    return cost <= *likely + *likely / ENLSVG_KEPT_SHARE + ENLSVG_COST_TIE ? cost : limit;
}

/* Sets the stops to a way that turns, if there is one under `limit`, and returns its cost. */
static uint64_t enlsvg_find_stops(enlsvg_cost_state *state, uint64_t limit)
{
    const bool has_labels = state->labels.graph->header.label_count != 0;
    uint64_t likely = limit;
    enlsvg_join_end(state, ENLSVG_GOAL, limit);
    const uint64_t cost = has_labels ? enlsvg_try_labels(state, limit, &likely) : limit;
    state->is_dug = enlsvg_cost_by_dug_floor(state, state->ends[ENLSVG_START].spot.point) < likely;
    if (has_labels && !state->is_dug &&
        (cost < limit || (likely == limit && limit != ENLSVG_INFINITE)))
        return cost;
    if (enlsvg_search_costs(state, state->is_dug ? ENLSVG_INTO_DUG_FLOOR : ENLSVG_ROUND_OBSTACLES,
                            state->is_dug || likely == limit ? 0 : likely, limit))
        return enlsvg_follow_stops(state);
    if (limit != ENLSVG_INFINITE)
        return limit;
    state->is_still = false;
    return enlsvg_search_costs(state, ENLSVG_EVERY_CORNER, 0, limit) ? enlsvg_follow_stops(state)
                                                                     : limit;
}

uint64_t enlsvg_route_by_costs(enlsvg_router *router, const enlsvg_trip *trip, bool takes_links)
{
    enlsvg_cost_state *state = (enlsvg_cost_state *)router->costs;
    const enlsvg_stop start = state->ends[ENLSVG_START] = enlsvg_stop_at(state, trip->start);
    enlsvg_stop straight = state->ends[ENLSVG_GOAL] = enlsvg_stop_at(state, trip->goal);
    const bool has_links = router->contents->links.header.link_count != 0;
    if (start.spot.triangle == ENLSVG_NONE || straight.spot.triangle == ENLSVG_NONE)
        return ENLSVG_INFINITE;
    state->takes_links = takes_links && has_links;
    state->is_still = router->world == NULL && router->space.zones == NULL && !has_links &&
                      !router->space.mesh->header.is_slanted &&
                      !enlsvg_is_at_pinch(state, ENLSVG_START) &&
                      !enlsvg_is_at_pinch(state, ENLSVG_GOAL);
    if (!enlsvg_step_back_to(state, &start, &straight))
        straight.cost = ENLSVG_INFINITE;
    state->ends[ENLSVG_GOAL].cost = straight.cost;
    const uint64_t least =
        state->takes_links ? 0 : enlsvg_least_cost(router, start.spot.point, trip->goal.point);
    if (straight.cost > least + ENLSVG_COST_TIE) {
        const uint64_t limit = enlsvg_cheaper(
            enlsvg_cheaper(straight.cost + straight.cost / ENLSVG_STRAIGHTENING_SHARE,
                           trip->bound + trip->bound / 2),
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
