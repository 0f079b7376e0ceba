/* The vertices along a border are a tile apart. That is coarse for a short path with an end close
 * to a border, or one that passes what the vertices do not know. So a careful search then looks for
 * a cheaper one. */
#include "lib/runtime/costs/state.h"

/* A crossing's doubt counts up to twice at each end, and once between. */
enum { ENLSVG_MOST_DOUBTS = 5 };

/* The careful search goes on to this share over the best path, as its own is not yet straightened.
 */
enum { ENLSVG_UNBENT_SHARE = 64 };

/* A path is refracted if it costs less than this length of the dearer ground at its ends. */
enum { ENLSVG_END_REACH = 5 * ENLSVG_CELL };

/* What a way by a vertex may lose at a border that an end sees under more than a right angle. Among
 * tiles the dearer ground beyond one is never a thin strip, and little is lost. */
static uint64_t enlsvg_doubt_at(const enlsvg_cost_state *state, enlsvg_spot eye)
{
    enlsvg_border_edge edges[ENLSVG_MOST_CLOSE_EDGES];
    const uint32_t count = enlsvg_close_borders_of(state, eye, ENLSVG_OVER_90_DEGREES, edges);
    uint64_t doubt = 0;
    for (const enlsvg_border_edge *edge = edges; edge < edges + count; edge++)
        if (edge->beyond < edge->rate || !state->is_still)
            doubt = enlsvg_cost_at_rate(
                enlsvg_distance(edge->ends.first, edge->ends.last) / 2,
                (uint32_t)enlsvg_cheaper(edge->rate, enlsvg_doubted_rate(state)));
    return doubt;
}

static uint64_t enlsvg_doubt_of(const enlsvg_cost_state *state)
{
    if (state->costs.header.tile_count != 0)
        return 0;
    return enlsvg_doubt_at(state, state->ends[ENLSVG_START].spot) +
           enlsvg_doubt_at(state, state->ends[ENLSVG_GOAL].spot) +
           (state->is_still ? 0 : enlsvg_crossing_doubt(state));
}

/* Whether it matters just where a path leaves the ground at its ends. */
static bool enlsvg_is_mostly_ends(const enlsvg_cost_state *state, uint64_t cost)
{
    const uint32_t rate =
        enlsvg_larger(enlsvg_rate_of(state->costs.grounds[state->ends[0].spot.triangle]),
                      enlsvg_rate_of(state->costs.grounds[state->ends[1].spot.triangle]));
    const uint64_t length = enlsvg_distance(state->ends[0].spot.point, state->ends[1].spot.point);
    return state->costs.header.tile_count == 0 &&
           cost < enlsvg_cost_at_rate((uint64_t)ENLSVG_END_REACH << ENLSVG_COST_SHIFT, rate) &&
           (state->stop_count > 2 || cost != enlsvg_cost_at_rate(length, rate));
}

static uint64_t enlsvg_look_closer(enlsvg_cost_state *state, uint64_t cost, uint64_t doubt)
{
    cost = enlsvg_refract(state, cost);
    if (state->stop_count > ENLSVG_MOST_SHORT_STOPS)
        return cost;
    const uint32_t count = state->stop_count;
    memcpy(state->kept, state->stops, count * sizeof *state->stops);
    const uint64_t limit = cost + cost / ENLSVG_UNBENT_SHARE;
    state->is_dug = enlsvg_has_dug_floor(state->router);
    enlsvg_list_joins(state, state->ends[ENLSVG_GOAL].spot, state->ends[ENLSVG_START].spot.point,
                      limit + doubt, &state->joins[ENLSVG_GOAL]);
    uint64_t other = enlsvg_search_costs(state, ENLSVG_CAREFUL, doubt, limit);
    if (other < limit && (other = enlsvg_refract(state, other)) + ENLSVG_COST_TIE < cost)
        return other;
    memcpy(state->stops, state->kept, count * sizeof *state->stops);
    state->stop_count = count;
    return cost;
}

uint64_t enlsvg_route_by_costs(enlsvg_router *router, const enlsvg_trip *trip, bool takes_links)
{
    enlsvg_cost_state *state = enlsvg_begin_costs(router, takes_links);
    if (trip->shares_start && state->shares_search)
        return enlsvg_cheaper(enlsvg_cost_from_start(state, trip->goal, trip->bound), trip->bound);
    const enlsvg_stop start = state->ends[ENLSVG_START] = enlsvg_stop_at(state, trip->start);
    const enlsvg_stop goal = state->ends[ENLSVG_GOAL] = enlsvg_stop_at(state, trip->goal);
    if (start.spot.triangle == ENLSVG_NONE || goal.spot.triangle == ENLSVG_NONE)
        return ENLSVG_INFINITE;
    state->is_still &=
        !enlsvg_is_at_pinch(state, start.spot) && !enlsvg_is_at_pinch(state, goal.spot);
    const uint64_t most_doubt = ENLSVG_MOST_DOUBTS * enlsvg_crossing_doubt(state);
    const uint64_t cost =
        enlsvg_route_between(state, enlsvg_cheaper(trip->bound + most_doubt, ENLSVG_INFINITE));
    if (cost == ENLSVG_INFINITE ||
        (!state->takes_links &&
         cost <= enlsvg_least_cost(router, start.spot.point, goal.spot.point) + ENLSVG_COST_TIE))
        return cost;
    const uint64_t doubt = enlsvg_doubt_of(state);
    if (cost / ENLSVG_SHORT_SHARE < doubt)
        return enlsvg_look_closer(state, cost, doubt);
    return enlsvg_is_mostly_ends(state, cost) ? enlsvg_refract(state, cost) : cost;
}
