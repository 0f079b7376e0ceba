/* What the rest of the way from a node costs, as the map was baked. */
#include "lib/runtime/costs/state.h"

void enlsvg_aim_guide(enlsvg_cost_guide *guide, enlsvg_cost_state *state, uint64_t limit)
{
    const enlsvg_point_graph *graph = state->labels.graph;
    const enlsvg_joins goals = state->joins[ENLSVG_GOAL];
    guide->has_labels = graph->header.label_count != 0;
    guide->has_landmarks = !guide->has_labels && !state->is_dug && graph->header.mark_count != 0;
    if (guide->has_labels)
        enlsvg_post_joins(&state->labels, goals, ENLSVG_INWARD_ROW);
    if (guide->has_labels && state->is_dug)
        enlsvg_post_dug_floor(state, limit);
    if (guide->has_landmarks)
        enlsvg_aim_landmarks(&guide->aim, graph, goals, ENLSVG_INWARD_ROW);
}

static uint64_t enlsvg_straight_estimate(const enlsvg_cost_guide *guide, enlsvg_vec point)
{
    const enlsvg_cost_state *state = guide->state;
    return state->takes_links || !guide->has_goal
               ? 0
               : enlsvg_least_cost(state->router, point, state->ends[ENLSVG_GOAL].spot.point);
}

static uint64_t enlsvg_keep_estimate(enlsvg_cost_tree *tree, uint32_t node, uint64_t estimate)
{
    tree->touched[tree->touched_count++] = node;
    return tree->estimates[node] = enlsvg_cheaper(estimate, ENLSVG_INFINITE / 2);
}

static uint64_t enlsvg_estimate_vertex(const enlsvg_cost_guide *guide, uint32_t vertex)
{
    const enlsvg_cost_state *state = guide->state;
    if (guide->tree->estimates[vertex] != UINT64_MAX)
        return guide->tree->estimates[vertex];
    uint64_t cost = guide->has_labels ? enlsvg_cost_by_posts(&state->labels, vertex)
                    : guide->has_landmarks
                        ? enlsvg_landmark_bound(&guide->aim, state->labels.graph, vertex)
                        : 0;
    cost -= enlsvg_cheaper(cost, guide->slack);
    if (!guide->has_labels || guide->slack != 0) {
        const uint64_t straight =
            enlsvg_straight_estimate(guide, state->costs.mesh.vertices[vertex]);
        cost = cost > straight ? cost : straight;
    }
    return enlsvg_keep_estimate(guide->tree, vertex, cost);
}

/* No way from a spot is cheaper than that from a vertex of its triangle, less the step there. */
uint64_t enlsvg_estimate_stop(const enlsvg_cost_guide *guide, const enlsvg_stop *stop)
{
    const enlsvg_cost_state *state = guide->state;
    const enlsvg_costs *costs = &state->costs;
    const enlsvg_spot spot = stop->spot;
    uint64_t most = enlsvg_straight_estimate(guide, spot.point);

    /* The labels reach the goal only by a vertex, which says nothing of a point beside it. */
    const enlsvg_vec rest = enlsvg_minus(spot.point, state->ends[ENLSVG_GOAL].spot.point);
    if (guide->slack != 0 && enlsvg_major_length(rest) < ENLSVG_CELL)
        return most;
    if (guide->has_labels && state->is_dug && enlsvg_dug_part_at(state, stop) != ENLSVG_NONE) {
        const uint64_t dug = enlsvg_estimate_dug(state, enlsvg_dug_part_at(state, stop), spot.point,
                                                 ENLSVG_INFINITE);
        const uint64_t slack = guide->slack + guide->tree->leading_cost;
        if (dug != ENLSVG_INFINITE && costs->grounds[spot.triangle] & ENLSVG_UNDER_WALL)
            return dug > most + slack ? dug - slack : most;
    }
    for (uint32_t index = 0; index < 3 && (guide->has_labels || guide->has_landmarks); index++) {
        const enlsvg_sighting near = {costs->mesh.triangles[spot.triangle].vertex[index],
                                      costs->grounds[spot.triangle]};
        if ((costs->roles[near.vertex] & ENLSVG_TURNS_ANY) != ENLSVG_TURNS_ANY ||
            near.ground & ENLSVG_UNDER_WALL)
            continue;
        const uint64_t estimate = enlsvg_estimate_vertex(guide, near.vertex);
        const uint64_t step = enlsvg_cost_of_sighting(costs, spot, near);
        if (estimate < ENLSVG_INFINITE / 2 && estimate > most + step)
            most = estimate - step;
    }
    return most;
}

uint64_t enlsvg_make_estimate(const enlsvg_cost_guide *guide, uint32_t node)
{
    enlsvg_cost_tree *tree = guide->tree;
    return node < tree->first_extra
               ? enlsvg_estimate_vertex(guide, node)
               : enlsvg_keep_estimate(tree, node,
                                      enlsvg_estimate_stop(guide, &tree->arrivals[node]));
}
