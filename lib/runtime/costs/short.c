/* The vertices along a border are a tile apart. That is coarse for a short path with an end close
 * to a border, or one that passes what the vertices do not know. So it is also found from the foot
 * of each end on such a border, and by bending the straight line. */
#include "lib/runtime/costs/state.h"
#include "lib/runtime/mesh/locate.h"

/* A path is short while what the vertices may lose is over one part in this many. */
enum { ENLSVG_SHORT_SHARE = 64 };

typedef struct enlsvg_care {
    enlsvg_cost_state *state;
    enlsvg_stop ends[2];
    enlsvg_stop feet[2][3];
    uint32_t foot_counts[2];
    uint64_t doubts[2]; /* What a way by a vertex may lose at each end. */
    uint64_t cost;      /* Of the stops that are kept. */
    uint32_t count;
} enlsvg_care;

/* Looks for cheaper ground beyond an edge that the end sees under more than a right angle. */
static void enlsvg_find_feet(enlsvg_care *care, uint32_t end)
{
    const enlsvg_costs *costs = &care->state->costs;
    const enlsvg_spot eye = care->ends[end].spot;
    const uint32_t ground = costs->grounds[eye.triangle], rate = enlsvg_rate_of(ground);
    const enlsvg_world_view *world = care->state->router->world;
    const uint32_t mask = ENLSVG_RATE_LIMIT - 1 +
                          (world != NULL && *world->changed_walls != 0 ? 0 : ENLSVG_UNDER_WALL);
    care->foot_counts[end] = 0;
    care->doubts[end] = 0;
    for (uint32_t edge = 0; edge < 3 && !(ground & ENLSVG_BANDED); edge++) {
        const uint32_t across = costs->mesh.triangles[eye.triangle].neighbour[edge];
        if (across == 0 || (costs->grounds[enlsvg_neighbour_triangle(across)] & mask) >= rate)
            continue;
        const enlsvg_vec from = enlsvg_vertex_of(&costs->mesh, eye.triangle, enlsvg_next(edge));
        const enlsvg_vec to = enlsvg_vertex_of(&costs->mesh, eye.triangle, enlsvg_previous(edge));
        if (enlsvg_dot(enlsvg_minus(from, eye.point), enlsvg_minus(to, eye.point)) >= 0)
            continue;
        enlsvg_stop *foot = &care->feet[end][care->foot_counts[end]];
        *foot = care->ends[end];
        foot->spot.point = enlsvg_foot_beside(from, to, eye.point, false);
        if (enlsvg_same(foot->spot.point, eye.point) || enlsvg_same(foot->spot.point, from) ||
            enlsvg_same(foot->spot.point, to) ||
            !enlsvg_is_within(foot->spot.point,
                              enlsvg_extent(care->state->router->contents->meta)) ||
            !enlsvg_step_to(care->state, &care->ends[end], foot))
            continue;
        if (care->state->is_still) /* A search may yet need it. */
            foot->floor = enlsvg_locate(&care->state->router->space, foot->spot.point);
        care->foot_counts[end] += foot->floor != ENLSVG_NONE;
        care->doubts[end] = enlsvg_cost_at_rate(enlsvg_distance(from, to) / 2, rate);
    }
}

static bool enlsvg_keep_if_cheaper(enlsvg_care *care, uint64_t cost)
{
    enlsvg_cost_state *state = care->state;
    if (cost + cost / ENLSVG_LEAST_GAIN_SHARE >= care->cost ||
        state->stop_count > ENLSVG_MOST_SHORT_STOPS)
        return false;
    care->cost = cost;
    care->count = state->stop_count;
    memcpy(state->kept, state->stops, care->count * sizeof *state->stops);
    return true;
}

/* Each of `by` is an end, or one of its feet. */
static bool enlsvg_try_feet(enlsvg_care *care, const enlsvg_stop *const by[2])
{
    enlsvg_cost_state *state = care->state;
    enlsvg_stop *stops = state->stops;
    state->ends[ENLSVG_START] = *by[ENLSVG_START];
    state->ends[ENLSVG_GOAL] = *by[ENLSVG_GOAL];
    uint64_t cost = enlsvg_route_between(state, care->cost);
    if (cost >= care->cost || state->stop_count > ENLSVG_MOST_SHORT_STOPS)
        return false;
    if (by[ENLSVG_START] != &care->ends[ENLSVG_START]) {
        memmove(stops + 1, stops, state->stop_count++ * sizeof *stops);
        stops[0] = care->ends[ENLSVG_START];
        cost += stops[1].cost;
    }
    if (by[ENLSVG_GOAL] != &care->ends[ENLSVG_GOAL]) {
        enlsvg_stop *goal = &stops[state->stop_count++];
        *goal = care->ends[ENLSVG_GOAL];
        if (!enlsvg_step_back_to(state, goal - 1, goal))
            return false;
        cost += goal->cost;
    }
    return enlsvg_keep_if_cheaper(care, enlsvg_refract(state, cost));
}

static void enlsvg_try_straight(enlsvg_care *care)
{
    enlsvg_cost_state *state = care->state;
    enlsvg_stop *stops = state->stops;
    memcpy(stops, care->ends, sizeof care->ends);
    state->stop_count = 2;
    if (enlsvg_step_back_to(state, stops, stops + 1) && stops[1].cost < 2 * care->cost)
        enlsvg_keep_if_cheaper(care, enlsvg_refract(state, stops[1].cost));
}

/* `is_plain` says that the vertices know every turn of the floor. */
static uint64_t enlsvg_route_with_care(enlsvg_cost_state *state, uint64_t bound, bool is_plain)
{
    enlsvg_care care;
    care.state = state;
    care.ends[ENLSVG_START] = state->ends[ENLSVG_START];
    care.ends[ENLSVG_GOAL] = state->ends[ENLSVG_GOAL];
    enlsvg_find_feet(&care, ENLSVG_START);
    enlsvg_find_feet(&care, ENLSVG_GOAL);
    const uint64_t doubt =
        care.doubts[ENLSVG_START] + care.doubts[ENLSVG_GOAL] +
        (is_plain ? 0
                  : enlsvg_cost_at_rate((uint64_t)ENLSVG_CELL / 4 << ENLSVG_COST_SHIFT,
                                        state->costs.header.most_rate));
    const uint64_t cost =
        enlsvg_route_between(state, enlsvg_cheaper(bound + doubt, ENLSVG_INFINITE));
    const enlsvg_stop *by[2] = {&care.ends[ENLSVG_START], &care.ends[ENLSVG_GOAL]};
    care.cost = ENLSVG_INFINITE;
    if (cost / ENLSVG_SHORT_SHARE >= doubt || !enlsvg_keep_if_cheaper(&care, cost))
        return cost;
    const bool is_straight = state->stop_count == 2;
    enlsvg_keep_if_cheaper(&care, enlsvg_refract(state, cost));
    if (!is_straight)
        enlsvg_try_straight(&care);
    for (uint32_t end = 0; end < 2; end++) {
        for (uint32_t index = 0; index < care.foot_counts[end]; index++) {
            const enlsvg_stop *best = by[end];
            by[end] = &care.feet[end][index];
            by[end] = enlsvg_try_feet(&care, by) ? by[end] : best;
        }
    }
    memcpy(state->stops, state->kept, care.count * sizeof *state->stops);
    state->stop_count = care.count;
    return care.cost;
}

static bool enlsvg_is_at_pinch(const enlsvg_cost_state *state, uint32_t end)
{
    const uint32_t vertex = enlsvg_fan_of_spot(&state->costs.mesh, state->ends[end].spot).vertex;
    return vertex != ENLSVG_NONE && state->costs.roles[vertex] & ENLSVG_CLOSED_PINCH;
}

uint64_t enlsvg_route_by_costs(enlsvg_router *router, const enlsvg_trip *trip, bool takes_links)
{
    enlsvg_cost_state *state = (enlsvg_cost_state *)router->costs;
    const enlsvg_stop start = state->ends[ENLSVG_START] = enlsvg_stop_at(state, trip->start);
    const enlsvg_stop goal = state->ends[ENLSVG_GOAL] = enlsvg_stop_at(state, trip->goal);
    const bool has_links = router->contents->links.header.link_count != 0;
    if (start.spot.triangle == ENLSVG_NONE || goal.spot.triangle == ENLSVG_NONE)
        return ENLSVG_INFINITE;
    state->takes_links = takes_links && has_links;

    /* A set that holds nothing must give the answers of none. */
    const enlsvg_world_view *world = router->world;
    const bool is_as_baked = world == NULL || (*world->obstacle_count | *world->changed_walls) == 0;
    const bool is_plain = is_as_baked && router->doors.space.zones == NULL && !has_links &&
                          !router->contents->base.mesh.header.is_slanted &&
                          !enlsvg_is_at_pinch(state, ENLSVG_START) &&
                          !enlsvg_is_at_pinch(state, ENLSVG_GOAL);
    state->is_still = is_plain && world == NULL;
    return enlsvg_route_with_care(state, trip->bound, is_plain);
}
