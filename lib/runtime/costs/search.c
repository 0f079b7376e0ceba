/* A* over the vertices of the mesh of costs and the corners of the floor as it is now, with the
 * baked costs for its estimate. Each node looks over its own ground. Only the steps that promise a
 * path about as cheap as the node does are checked against the floor; for the others it waits in
 * the heap, and looks again. Where a step is blocked, it looks for the corners of what is in the
 * way. */
#include "lib/runtime/costs/state.h"
#include "lib/runtime/mesh/walk.h"

/* In a node's `from`. Corners have their own nodes and heap, as their memory is the world's. */
#define ENLSVG_HAS_SCANNED 0x80000000U
#define ENLSVG_CORNER_NODE 0x40000000U

/* The estimate is raised by one part in this many, so that a small detour does not send the search
 * back over all the paths that were nearly as cheap. */
enum { ENLSVG_HASTE_SHARE = 64, ENLSVG_SLACK_SHARE = 256 };

/* Near dug floor a node also looks through the baked walls, for about this share of the map. */
enum { ENLSVG_DUG_LOOK_SHARE = 32 };

typedef struct enlsvg_cost_search {
    enlsvg_viewer viewer;
    enlsvg_cost_state *state;
    const enlsvg_search_memory *corners;
    const enlsvg_point_graph *graph;
    enlsvg_landmark_aim aim;
    enlsvg_reach_of_search reach;
    enlsvg_heap heaps[2]; /* The vertices', and the corners'. */
    uint32_t reached_counts[2];
    uint64_t likely, limit;
    uint32_t last; /* The node from which the best path steps to the goal. */

    uint32_t eye;
    enlsvg_stop stop;
    uint64_t cost;
    uint64_t allowed, deferred; /* Keys: up to where steps are checked, and the least beyond. */
    bool needs_scan;
} enlsvg_cost_search;

static enlsvg_node *enlsvg_node_of(const enlsvg_cost_search *search, uint32_t node)
{
    return &search->heaps[(node & ENLSVG_CORNER_NODE) != 0].nodes[node & ENLSVG_NODE_MASK];
}

static enlsvg_stop enlsvg_stop_of(const enlsvg_cost_search *search, uint32_t node)
{
    const uint32_t number = node & ENLSVG_NODE_MASK;
    if (!(node & ENLSVG_CORNER_NODE))
        return search->state->arrivals[number];
    const enlsvg_site site = {search->viewer.space.mesh->vertices[number],
                              search->corners->triangles[number]};
    return enlsvg_stop_at(search->state, site);
}

static uint64_t enlsvg_straight_estimate(const enlsvg_cost_search *search, enlsvg_vec point)
{
    const enlsvg_cost_state *state = search->state;
    return state->takes_links
               ? 0
               : enlsvg_least_cost(state->router, point, state->ends[ENLSVG_GOAL].spot.point);
}

static uint64_t enlsvg_estimate_from(enlsvg_cost_search *search, uint32_t vertex)
{
    const enlsvg_cost_state *state = search->state;
    if (state->estimates[vertex] != UINT64_MAX)
        return state->estimates[vertex];
    const enlsvg_vec point = state->costs.mesh.vertices[vertex];
    uint64_t cost;
    if (search->reach == ENLSVG_EVERY_CORNER || search->graph->header.vertex_count == 0)
        cost = enlsvg_straight_estimate(search, point);
    else if (search->graph->header.label_count != 0)
        cost = enlsvg_cost_by_posts(&state->labels, vertex);
    else
        cost = enlsvg_landmark_bound(&search->aim, search->graph, vertex);
    if (search->reach == ENLSVG_INTO_DUG_FLOOR)
        cost = enlsvg_cheaper(cost, enlsvg_cost_by_dug_floor(state, point));
    state->reached[search->reached_counts[0]++] = vertex;
    return state->estimates[vertex] = enlsvg_cheaper(cost, ENLSVG_INFINITE / 2);
}

static uint64_t enlsvg_key_for(uint64_t cost, uint64_t estimate)
{
    return cost + estimate + estimate / ENLSVG_HASTE_SHARE;
}

/* A node stays on one side of a closed pinch, since others may have gone on from there. */
static bool enlsvg_reach_node(enlsvg_cost_search *search, uint32_t number, const enlsvg_stop *stop,
                              uint64_t estimate)
{
    enlsvg_node *node = enlsvg_node_of(search, number);
    const uint64_t cost = search->cost + stop->cost;
    if (cost + ENLSVG_COST_TIE >= node->cost || cost + estimate >= search->limit)
        return false;
    if (node->cost != ENLSVG_INFINITE && !search->state->is_still) {
        const enlsvg_stop old = enlsvg_stop_of(search, number);
        if (!enlsvg_same(old.spot.point, stop->spot.point) ||
            !enlsvg_sites_touch(&search->viewer.space, enlsvg_site_at_stop(stop),
                                enlsvg_site_at_stop(&old)))
            return false;
    }
    node->cost = cost;
    node->from = search->eye;
    enlsvg_push(&search->heaps[(number & ENLSVG_CORNER_NODE) != 0], number & ENLSVG_NODE_MASK,
                enlsvg_key_for(cost, estimate));
    return true;
}

static void enlsvg_arrive_at_vertex(enlsvg_cost_search *search, uint32_t vertex,
                                    const enlsvg_stop *stop)
{
    if (enlsvg_reach_node(search, vertex, stop, enlsvg_estimate_from(search, vertex)))
        search->state->arrivals[vertex] = *stop;
}

/* Whether a step with this key is to be checked now. */
static bool enlsvg_is_due(enlsvg_cost_search *search, uint64_t key)
{
    if (key > search->allowed)
        search->deferred = enlsvg_cheaper(search->deferred, key);
    return key <= search->allowed;
}

/* `cost` is the step's as the map was baked. Off a still map it may be any lower bound. */
static void enlsvg_offer_vertex(enlsvg_cost_search *search, uint32_t vertex, uint64_t cost)
{
    const enlsvg_cost_state *state = search->state;
    const enlsvg_node *node = &state->nodes[vertex];
    if (cost >= search->limit || search->cost + cost + ENLSVG_COST_TIE >= node->cost ||
        !enlsvg_is_due(search,
                       enlsvg_key_for(search->cost + cost, enlsvg_estimate_from(search, vertex))))
        return;
    enlsvg_stop stop = enlsvg_stop_at_vertex(state, vertex);
    if (node->cost != ENLSVG_INFINITE)
        stop.spot = state->arrivals[vertex].spot;
    stop.cost = cost;
    if (state->is_still || enlsvg_step_to_vertex(state, &search->stop, &stop))
        enlsvg_arrive_at_vertex(search, vertex, &stop);
    else
        search->needs_scan = true;
}

/* The straight line from the start is known already, and would hide paths that straighten better.
 */
static void enlsvg_step_to_goal(enlsvg_cost_search *search)
{
    const bool is_start = search->eye == search->state->costs.header.vertex_count;
    enlsvg_stop goal = search->state->ends[ENLSVG_GOAL];
    if (enlsvg_step_back_to(search->state, &search->stop, &goal)) {
        if (is_start || search->cost + goal.cost >= search->limit)
            return;
        search->needs_scan |= (search->eye & ENLSVG_CORNER_NODE) != 0;
        search->last = search->eye;
        search->limit = search->cost + goal.cost;
    } else if (!search->needs_scan && !search->state->is_still) {
        const enlsvg_toll baked =
            enlsvg_pay_line(&search->state->costs, search->stop.spot, goal.spot.point,
                            ENLSVG_BY_WALLS, ENLSVG_INFINITE);
        search->needs_scan =
            baked.cost < search->limit && enlsvg_is_due(search, search->cost + baked.cost);
    }
}

/* No way from a spot is cheaper than that from a vertex of its triangle, less the step there. */
static uint64_t enlsvg_estimate_from_spot(enlsvg_cost_search *search, enlsvg_spot spot)
{
    const enlsvg_costs *costs = &search->state->costs;
    uint64_t most = enlsvg_straight_estimate(search, spot.point);
    for (uint32_t index = 0; index < 3 && search->reach != ENLSVG_EVERY_CORNER; index++) {
        const enlsvg_sighting near = {costs->mesh.triangles[spot.triangle].vertex[index],
                                      costs->grounds[spot.triangle]};
        if ((costs->roles[near.vertex] & ENLSVG_TURNS_ANY) != ENLSVG_TURNS_ANY ||
            near.ground & ENLSVG_UNDER_WALL)
            continue;
        const uint64_t estimate = enlsvg_estimate_from(search, near.vertex);
        const uint64_t step = enlsvg_cost_of_sighting(costs, spot, near);
        if (estimate < ENLSVG_INFINITE / 2 && estimate > most + step)
            most = estimate - step;
    }
    return most;
}

static void enlsvg_offer_corner(enlsvg_viewer *viewer, uint32_t corner, uint32_t hand,
                                uint32_t triangle)
{
    enlsvg_cost_search *search = (enlsvg_cost_search *)viewer;
    const enlsvg_cost_state *state = search->state;
    const enlsvg_site site = {viewer->space.mesh->vertices[corner], triangle};
    const uint64_t least = enlsvg_least_cost(state->router, site.point, viewer->eye);
    const uint64_t old = search->corners->nodes[corner].cost;
    (void)hand;
    enlsvg_stop stop = enlsvg_stop_at(state, site);
    if (search->cost + least >= old || stop.spot.triangle == ENLSVG_NONE)
        return;
    const uint32_t vertex = enlsvg_fan_of_spot(&state->costs.mesh, stop.spot).vertex;
    const uint32_t role = vertex != ENLSVG_NONE ? state->costs.roles[vertex] : 0;
    if (search->reach != ENLSVG_EVERY_CORNER && role & ENLSVG_TURNS_ANY &&
        !(role & ENLSVG_CLOSED_PINCH)) {
        enlsvg_offer_vertex(search, vertex, least);
        return;
    }
    if (!enlsvg_step_to(state, &search->stop, &stop) ||
        !enlsvg_reach_node(search, corner | ENLSVG_CORNER_NODE, &stop,
                           enlsvg_estimate_from_spot(search, stop.spot)))
        return;
    search->corners->triangles[corner] = stop.floor;
    if (old == ENLSVG_INFINITE)
        search->corners->reached[search->reached_counts[1]++] = corner;
}

/* No cone slides past an open pinch, so a path may turn there as soon as it is seen. */
static bool enlsvg_offer_pinch(enlsvg_viewer *viewer, uint32_t vertex, uint32_t triangle)
{
    if (enlsvg_may_be_pinch(&viewer->space, vertex))
        enlsvg_offer_corner(viewer, vertex, 0, triangle);
    return false;
}

static void enlsvg_scan_floor(enlsvg_cost_search *search)
{
    const enlsvg_cost_state *state = search->state;
    const uint32_t ends = 2 * state->router->contents->links.header.link_count;
    search->viewer.eye = search->stop.spot.point;
    enlsvg_look_all_round(&search->viewer, search->stop.floor);
    for (uint32_t end = 0; search->reach == ENLSVG_EVERY_CORNER && end < ends; end++)
        if (state->end_vertices[end] != ENLSVG_NONE)
            enlsvg_offer_vertex(search, state->end_vertices[end], 0);
}

static void enlsvg_offer_links(enlsvg_cost_search *search, uint32_t vertex)
{
    const enlsvg_cost_state *state = search->state;
    enlsvg_stop exit;
    for (uint32_t end = enlsvg_first_entry(&state->link_ends, vertex); end != ENLSVG_NONE;
         end = enlsvg_next_entry(&state->link_ends, end))
        if (enlsvg_take_link(state, &search->stop, end, &exit))
            enlsvg_arrive_at_vertex(search, state->end_vertices[end ^ 1], &exit);
}

static void enlsvg_offer_sightings(enlsvg_cost_search *search, uint64_t budget, bool ignores_walls)
{
    enlsvg_cost_state *state = search->state;
    const bool is_vertex = search->eye < state->costs.header.vertex_count;

    /* A vertex that had to move out of a wall still sees all the grounds that meet at it. */
    const enlsvg_spot eye =
        is_vertex ? enlsvg_stop_at_vertex(state, search->eye).spot : search->stop.spot;
    const uint32_t count =
        enlsvg_look_over_ground(&state->costs, &state->look, eye, budget, ignores_walls);
    for (uint32_t index = 0; index < count; index++) {
        const enlsvg_sighting seen = state->look.sightings[index];
        if (search->cost < state->nodes[seen.vertex].cost)
            enlsvg_offer_vertex(search, seen.vertex,
                                enlsvg_cost_of_sighting(&state->costs, eye, seen));
    }
}

static void enlsvg_expand(enlsvg_cost_search *search)
{
    enlsvg_cost_state *state = search->state;
    const enlsvg_costs *costs = &state->costs;
    enlsvg_node *node = enlsvg_node_of(search, search->eye);
    const enlsvg_world_view *world = state->router->world;
    const enlsvg_vec eye = search->stop.spot.point;
    const bool is_vertex = search->eye < costs->header.vertex_count;
    const uint32_t under = enlsvg_fan_of_spot(&costs->mesh, search->stop.spot).vertex;
    search->deferred = ENLSVG_INFINITE;
    search->needs_scan = search->reach == ENLSVG_EVERY_CORNER;
    if (is_vertex && state->takes_links)
        enlsvg_offer_links(search, search->eye);
    if (!is_vertex && under != ENLSVG_NONE && costs->roles[under] & ENLSVG_ENDS_LINK)
        enlsvg_offer_vertex(search, under, 0);
    const bool tries_goal = !is_vertex || search->needs_scan || state->sees_goal[search->eye];
    if (tries_goal)
        enlsvg_step_to_goal(search);
    const uint64_t budget = search->limit - enlsvg_cheaper(search->limit, search->cost);
    enlsvg_offer_sightings(search, budget, false);
    const uint64_t to_dug = search->reach == ENLSVG_INTO_DUG_FLOOR
                                ? world->length_by_dug(world, eye, eye) / 2
                                : ENLSVG_INFINITE;

    /* A diagonal is under 3/2 of its longer side. */
    const uint64_t sight = (uint64_t)state->look.farthest * 3 / 2 << ENLSVG_COST_SHIFT;
    if (to_dug <= sight) {
        search->needs_scan = true;
        if (!tries_goal)
            enlsvg_step_to_goal(search);
    }
    if (to_dug == 0) {
        const uint64_t side =
            (uint64_t)enlsvg_major_length(enlsvg_extent(state->router->contents->meta));
        enlsvg_offer_sightings(
            search,
            enlsvg_cheaper(budget, (side / ENLSVG_DUG_LOOK_SHARE + 4 * ENLSVG_CELL)
                                       << ENLSVG_COST_SHIFT),
            true);
    }
    if (search->needs_scan && !(node->from & ENLSVG_HAS_SCANNED)) {
        const uint64_t deferred = search->deferred;
        search->deferred = ENLSVG_INFINITE;
        enlsvg_scan_floor(search);
        node->from |= search->deferred >= search->limit ? ENLSVG_HAS_SCANNED : 0;
        search->deferred = enlsvg_cheaper(search->deferred, deferred);
    }
    if (search->deferred < search->limit)
        enlsvg_push(&search->heaps[(search->eye & ENLSVG_CORNER_NODE) != 0],
                    search->eye & ENLSVG_NODE_MASK, search->deferred + ENLSVG_NODE_MASK);
}

static bool enlsvg_next_cost_eye(enlsvg_cost_search *search)
{
    const enlsvg_heap *heaps = search->heaps;
    const bool is_corner =
        heaps[0].count == 0 ||
        (heaps[1].count != 0 && enlsvg_is_key_under(heaps[1].keys[0], heaps[0].keys[0]));
    if (heaps[is_corner].count == 0 || enlsvg_key_floor(heaps[is_corner].keys[0]) >= search->limit)
        return false;
    const uint64_t key = enlsvg_key_floor(heaps[is_corner].keys[0]), likely = search->likely;
    search->eye = enlsvg_pop(&search->heaps[is_corner]) | (is_corner ? ENLSVG_CORNER_NODE : 0);
    search->cost = enlsvg_node_of(search, search->eye)->cost;
    search->stop = enlsvg_stop_of(search, search->eye);
    search->allowed = likely == 0
                          ? ENLSVG_INFINITE
                          : key + (key - enlsvg_cheaper(key, likely)) + likely / ENLSVG_SLACK_SHARE;
    return true;
}

static bool enlsvg_unwind_stops(const enlsvg_cost_search *search)
{
    enlsvg_cost_state *state = search->state;
    const uint32_t start = state->costs.header.vertex_count;
    uint32_t count = 2;
    for (uint32_t node = search->last; node != start && count <= state->most_stops; count++)
        node = enlsvg_node_of(search, node)->from & ~ENLSVG_HAS_SCANNED;
    if (count > state->most_stops)
        return false;
    state->stop_count = count;
    state->stops[--count] = state->ends[ENLSVG_GOAL];
    for (uint32_t node = search->last; count > 0;
         node = enlsvg_node_of(search, node)->from & ~ENLSVG_HAS_SCANNED)
        state->stops[--count] = enlsvg_stop_of(search, node);
    return true;
}

static void enlsvg_begin_cost_search(enlsvg_cost_search *search, enlsvg_cost_state *state)
{
    const enlsvg_router *router = state->router;
    const enlsvg_joins goals = state->joins[ENLSVG_GOAL];
    enlsvg_viewer *viewer = &search->viewer;
    memset(search, 0, sizeof *search);
    search->state = state;
    search->corners = router->world != NULL ? &router->world->memory : &state->corners;
    search->graph = &router->contents->points;
    search->heaps[0].keys = state->keys;
    search->heaps[0].nodes = state->nodes;
    search->heaps[1].keys = search->corners->keys;
    search->heaps[1].nodes = search->corners->nodes;
    search->last = ENLSVG_NONE;
    viewer->space = router->space;
    viewer->cones = search->corners->cones;
    viewer->mark = viewer->mask = ENLSVG_EVERYWHERE;
    viewer->triangles = enlsvg_watch_range(0, 0);
    viewer->vertices = enlsvg_watch_range(0, router->space.open_gaps ? ENLSVG_NONE : 0);
    viewer->meet = enlsvg_offer_pinch;
    viewer->turn = enlsvg_offer_corner;
    enlsvg_bound_by_reach(&viewer->bounds, ENLSVG_INFINITE);
    if (search->graph->header.label_count != 0)
        enlsvg_post_joins(&state->labels, goals, ENLSVG_INWARD_ROW);
    else if (search->graph->header.mark_count != 0)
        enlsvg_aim_landmarks(&search->aim, search->graph, goals, ENLSVG_INWARD_ROW);
    for (uint32_t index = 0; index < goals.count; index++)
        state->sees_goal[goals.items[index].vertex] = true;
}

static void enlsvg_end_cost_search(const enlsvg_cost_search *search)
{
    const enlsvg_cost_state *state = search->state;
    const enlsvg_joins goals = state->joins[ENLSVG_GOAL];
    for (uint32_t index = 0; index < goals.count; index++)
        state->sees_goal[goals.items[index].vertex] = false;
    for (uint32_t index = 0; index < search->reached_counts[0]; index++)
        state->estimates[state->reached[index]] = UINT64_MAX;
    enlsvg_unreach_listed(state->nodes, state->reached, search->reached_counts[0]);
    enlsvg_unreach_listed(search->corners->nodes, search->corners->reached,
                          search->reached_counts[1]);
}

bool enlsvg_search_costs(enlsvg_cost_state *state, enlsvg_reach_of_search reach, uint64_t likely,
                         uint64_t limit)
{
    const uint32_t start = state->costs.header.vertex_count;
    const enlsvg_node first = {0, 0, ENLSVG_PLACE_WAITING};
    enlsvg_cost_search search;
    enlsvg_begin_cost_search(&search, state);
    search.reach = reach;
    search.likely = enlsvg_key_for(0, likely);
    search.limit = enlsvg_cheaper(limit, ENLSVG_INFINITE / 2);
    state->nodes[start] = first;
    state->arrivals[start] = state->ends[ENLSVG_START];
    enlsvg_push(&search.heaps[0], start, enlsvg_cheaper(search.likely, likely));
    while (enlsvg_next_cost_eye(&search))
        enlsvg_expand(&search);
    enlsvg_end_cost_search(&search);
    return search.last != ENLSVG_NONE && enlsvg_unwind_stops(&search);
}
