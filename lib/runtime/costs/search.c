/* A* over the vertices of the mesh of costs, the corners of the floor as it is now, and the extras,
 * with the baked costs for its estimate; or with no goal, Dijkstra's algorithm.
 *
 * A vertex follows its baked edges, and any other node looks over its own ground. Only the steps
 * that promise a path about as cheap as the node does are checked against the floor; for the others
 * it waits in the heap, and looks again. Where a step is blocked, it scans the floor for the
 * corners of what is in the way. */
#include "lib/runtime/costs/state.h"
#include "lib/runtime/mesh/locate.h"
#include "lib/runtime/mesh/walk.h"

/* A hasty estimate is raised by one part in this many, so that a small detour does not send the
 * search back over all the paths that were nearly as cheap. */
enum { ENLSVG_HASTE_SHARE = 64 };

/* A hasty search checks the steps that promise a path within the first share of its node's, and
 * does not go back for a gain of under the second. */
enum { ENLSVG_DUE_SHARE = 64, ENLSVG_LOSS_SHARE = 128 };

/* A crossing leads to others, but only while there are fewer extras than this. */
enum { ENLSVG_MOST_CROSSINGS = 128 };

/* Up to this many sources, and their extras, are tried one by one. More are found by a scan. */
enum { ENLSVG_FEW_SOURCES = 8 };

/* Of a field's budget: what a node takes beside its scan. */
enum { ENLSVG_STEPS_A_NODE = 24 };

typedef struct enlsvg_cost_search {
    enlsvg_viewer viewer;
    enlsvg_cost_state *state;
    enlsvg_cost_tree *tree;
    enlsvg_cost_guide guide;
    enlsvg_effort effort;
    uint64_t reopening_gain; /* A settled node changes only for more than this. */
    bool is_joining;         /* The eye is no node, and looks for the cheapest that is settled. */
    uint64_t likely, limit;
    uint32_t last; /* The node from which the best path steps to its end. */
    enlsvg_stop end;

    uint32_t eye;
    enlsvg_stop stop;
    uint32_t rate; /* The least there. */
    uint64_t cost, key;
    uint64_t allowed, deferred; /* Keys: up to where steps are checked, and the least beyond. */
    bool needs_scan;
    uint64_t sight; /* A scan need not go past a vertex's own ground. */
} enlsvg_cost_search;

static inline uint64_t enlsvg_estimate_node(const enlsvg_cost_search *search, uint32_t node)
{
    const uint64_t known = search->tree->estimates[node];
    return known != UINT64_MAX ? known : enlsvg_make_estimate(&search->guide, node);
}

static uint64_t enlsvg_key_for(const enlsvg_cost_search *search, uint64_t cost, uint64_t estimate)
{
    return cost + estimate + (search->effort == ENLSVG_HASTY ? estimate / ENLSVG_HASTE_SHARE : 0);
}

/* ---- Steps */

/* Whether a step of this cost, and with this estimate beyond it, is to be checked now. */
static bool enlsvg_is_due(enlsvg_cost_search *search, uint64_t cost, uint64_t estimate)
{
    const uint64_t key = enlsvg_key_for(search, search->cost + cost, estimate);
    if (search->cost + cost + estimate >= search->limit)
        return false;
    if (key > search->allowed)
        search->deferred = enlsvg_cheaper(search->deferred, key);
    return key <= search->allowed;
}

static inline bool enlsvg_is_gain(const enlsvg_cost_search *search, const enlsvg_node *node,
                                  uint64_t step)
{
    const uint64_t least =
        node->place == ENLSVG_PLACE_DONE ? search->reopening_gain : (uint64_t)ENLSVG_COST_TIE;
    return search->cost + step + least < node->cost;
}

static void enlsvg_reach_node(enlsvg_cost_search *search, uint32_t number, const enlsvg_stop *stop)
{
    enlsvg_cost_tree *tree = search->tree;
    enlsvg_node *node = &tree->heap.nodes[number];
    const uint64_t cost = search->cost + stop->cost;
    const uint64_t estimate = enlsvg_estimate_node(search, number);
    if (!enlsvg_is_gain(search, node, stop->cost) || cost + estimate >= search->limit)
        return;
    const bool is_first = node->cost == ENLSVG_INFINITE;
    node->cost = cost;
    node->from = search->eye;
    if (number < tree->first_extra)
        tree->arrivals[number] = *stop;
    tree->arrivals[number].cost = stop->cost;
    tree->flags[number] &= (uint8_t)~ENLSVG_HAS_SCANNED;
    enlsvg_push(&tree->heap, number, enlsvg_key_for(search, cost, estimate));
    if (is_first && search->effort == ENLSVG_CAREFUL && number >= tree->first_extra &&
        tree->extra_count - tree->opening_count < ENLSVG_MOST_CROSSINGS)
        enlsvg_add_crossings(search->state, tree, stop->spot);
}

static void enlsvg_join_node(enlsvg_cost_search *search, uint32_t number, uint64_t cost,
                             bool is_exact)
{
    const enlsvg_node *node = &search->tree->heap.nodes[number];
    if (node->place != ENLSVG_PLACE_DONE || node->cost + cost + ENLSVG_COST_TIE >= search->limit)
        return;
    enlsvg_stop stop = search->tree->arrivals[number];
    stop.cost = cost;
    if (!is_exact && !enlsvg_step_back_to(search->state, &search->stop, &stop))
        return;

    /* Were a step to count for less than its bound, the winner would depend on the order. */
    cost = node->cost + (stop.cost > cost ? stop.cost : cost);
    if (cost + ENLSVG_COST_TIE >= search->limit)
        return;
    search->limit = cost;
    search->last = number;
    search->end.cost = stop.cost;
    enlsvg_bound_by_reach(&search->viewer.bounds, enlsvg_longest_walk(search->state->router, cost));
}

/* The step costs no less than `cost`. With `is_baked` it costs just that, on a still map. A node
 * stays on one side of a closed pinch, since others may have gone on from there. */
static inline void enlsvg_offer_node(enlsvg_cost_search *search, uint32_t number, uint64_t cost,
                                     bool is_baked)
{
    const enlsvg_cost_state *state = search->state;
    const enlsvg_cost_tree *tree = search->tree;
    const enlsvg_node *node = &tree->heap.nodes[number];
    const bool is_exact = is_baked && state->is_still;
    if (cost >= search->limit)
        return;
    if (search->is_joining) {
        enlsvg_join_node(search, number, cost, is_exact);
        return;
    }
    if (!enlsvg_is_gain(search, node, cost) ||
        !enlsvg_is_due(search, cost, enlsvg_estimate_node(search, number)))
        return;
    const bool is_placed = number >= tree->first_extra || node->cost != ENLSVG_INFINITE;
    enlsvg_stop stop = is_placed ? tree->arrivals[number] : enlsvg_stop_at_vertex(state, number);
    stop.cost = cost;
    stop.link = ENLSVG_NONE;
    const bool is_open =
        is_exact || (is_placed ? enlsvg_step_back_to(state, &search->stop, &stop)
                               : enlsvg_step_to_vertex(state, &search->stop, &stop));
    search->needs_scan |= is_baked && (!is_open || stop.cost > cost + cost / ENLSVG_LOSS_SHARE);
    if (is_open)
        enlsvg_reach_node(search, number, &stop);
}

/* A step that crosses a border can also be made by way of a node there. So this takes it to keep to
 * one ground, which is then at both of its ends. */
static void enlsvg_offer_point(enlsvg_cost_search *search, uint32_t node, enlsvg_spot spot)
{
    const uint64_t length = enlsvg_distance(spot.point, search->stop.spot.point);
    const uint64_t cost = enlsvg_cost_at_rate(length, search->rate);
    const uint64_t known = search->tree->heap.nodes[node].cost;
    if (node >= search->tree->first_corner && !search->is_joining &&
        !(search->tree->flags[node] & ENLSVG_HAS_JUNCTIONS) &&
        enlsvg_is_due(search, cost, enlsvg_estimate_node(search, node))) {
        search->tree->flags[node] |= ENLSVG_HAS_JUNCTIONS;
        enlsvg_add_junctions(search->state, search->tree, &search->tree->arrivals[node]);
    }
    if (search->is_joining ? known + cost < search->limit : search->cost + cost < known)
        enlsvg_offer_node(
            search, node,
            enlsvg_cost_at_rate(
                length, enlsvg_larger(search->rate, enlsvg_least_rate_at(search->state, spot))),
            false);
}

/* The straight line from the start is known already, and would hide paths that straighten better.
 */
static void enlsvg_step_to_goal(enlsvg_cost_search *search)
{
    const bool is_start = search->tree->heap.nodes[search->eye].from == ENLSVG_NONE;
    enlsvg_stop goal = search->end;
    if (enlsvg_step_back_to(search->state, &search->stop, &goal)) {
        if (is_start || search->cost + goal.cost >= search->limit)
            return;
        search->needs_scan |= search->eye >= search->tree->first_corner;
        search->last = search->eye;
        search->limit = search->cost + goal.cost;
        search->end = goal;
    } else if (!search->needs_scan && !search->state->is_still) {
        const enlsvg_toll baked =
            enlsvg_pay_line(&search->state->costs, search->stop.spot, goal.spot.point,
                            ENLSVG_BY_WALLS, ENLSVG_INFINITE);
        search->needs_scan = baked.cost < search->limit && enlsvg_is_due(search, baked.cost, 0);
    }
}

/* ---- What the eye sees */

static uint64_t enlsvg_budget_of_eye(const enlsvg_cost_search *search)
{
    return search->limit - enlsvg_cheaper(search->limit, search->cost);
}

/* The labels leave a wall's corner only along lines that graze it, and to baked vertices. So they
 * overrate the way from one that leads on to an obstacle. True if it is such a corner. */
static bool enlsvg_doubt_corner(const enlsvg_cost_search *search, uint32_t vertex,
                                uint32_t triangle)
{
    enlsvg_cost_tree *tree = search->tree;
    const enlsvg_node *node = &tree->heap.nodes[vertex];
    if ((search->state->costs.roles[vertex] & ENLSVG_TURNS_ANY) == ENLSVG_TURNS_ANY)
        return false;
    if (!search->guide.has_goal || tree->flags[vertex] & ENLSVG_IS_DOUBTED)
        return true;
    enlsvg_stop stop = enlsvg_stop_at_vertex(search->state, vertex);
    stop.floor = triangle;
    const uint64_t old = enlsvg_estimate_node(search, vertex);
    tree->flags[vertex] |= ENLSVG_IS_DOUBTED;
    tree->estimates[vertex] = enlsvg_cheaper(old, enlsvg_estimate_stop(&search->guide, &stop));
    if (node->place < ENLSVG_PLACE_WAITING)
        enlsvg_push(&tree->heap, vertex,
                    enlsvg_key_for(search, node->cost, tree->estimates[vertex]));
    return true;
}

static void enlsvg_offer_corner(enlsvg_viewer *viewer, uint32_t corner, uint32_t hand,
                                uint32_t triangle)
{
    enlsvg_cost_search *search = (enlsvg_cost_search *)viewer;
    const uint32_t node =
        search->is_joining ? search->tree->corner_nodes[corner]
                           : enlsvg_node_at_corner(search->state, search->tree, corner, triangle);
    (void)hand;
    if (node == ENLSVG_NONE)
        return;
    if (node >= search->tree->first_extra)
        enlsvg_offer_point(search, node, search->tree->arrivals[node].spot);
    else if (enlsvg_doubt_corner(search, node, triangle) || search->state->is_dug ||
             search->effort == ENLSVG_SURE)
        enlsvg_offer_point(search, node, enlsvg_stop_at_vertex(search->state, node).spot);
}

/* Whether a wall runs straight on from a vertex, along an axis: off those, little is in line. A
 * cone gives only its far end, but an end that joins from the other way is given the near one. */
static bool enlsvg_begins_wall(const enlsvg_viewer *viewer, uint32_t vertex, uint32_t triangle)
{
    const enlsvg_site site = {viewer->space.mesh->vertices[vertex], triangle};
    const enlsvg_vec beyond = enlsvg_minus(site.point, enlsvg_minus(viewer->eye, site.point));
    if (beyond.x != site.point.x && beyond.y != site.point.y)
        return false;
    const uint32_t ahead = enlsvg_facing(&viewer->space, site, beyond);
    return ahead != ENLSVG_NONE && enlsvg_sides_of(viewer->space.mesh, ahead, beyond).on != 0;
}

/* No cone slides past an open pinch, so a path may turn there as soon as it is seen. A careful
 * search wants the junctions beside every corner. */
static bool enlsvg_meet_corner(enlsvg_viewer *viewer, uint32_t vertex, uint32_t triangle)
{
    const enlsvg_cost_search *search = (const enlsvg_cost_search *)viewer;
    if (search->effort == ENLSVG_CAREFUL || enlsvg_may_be_pinch(&viewer->space, vertex) ||
        (search->effort == ENLSVG_OUTWARD && !search->is_joining &&
         enlsvg_begins_wall(viewer, vertex, triangle)))
        enlsvg_offer_corner(viewer, vertex, 0, triangle);
    return false;
}

static void enlsvg_offer_extra(enlsvg_viewer *viewer, uint32_t extra)
{
    enlsvg_cost_search *search = (enlsvg_cost_search *)viewer;
    const uint32_t node = search->tree->first_extra + extra;
    const bool is_source = extra - search->tree->opening_count < search->tree->source_count;
    if (search->tree->arrivals[node].floor != ENLSVG_NONE && (search->is_joining || !is_source))
        enlsvg_offer_point(search, node, search->tree->arrivals[node].spot);
}

static enlsvg_reply enlsvg_find_extras(enlsvg_viewer *viewer, const enlsvg_glimpse *glimpse)
{
    enlsvg_visit_targets(&((enlsvg_cost_search *)viewer)->tree->extras, viewer, glimpse);
    return ENLSVG_GO_ON;
}

static void enlsvg_scan_floor(enlsvg_cost_search *search)
{
    const enlsvg_cost_state *state = search->state;
    const uint32_t ends = 2 * state->router->contents->links.header.link_count;
    const enlsvg_cost_tree *tree = search->tree;
    const bool seeks_extras =
        search->is_joining || tree->opening_count != 0 ||
        (search->effort != ENLSVG_CAREFUL && tree->extra_count > tree->source_count);
    enlsvg_viewer *viewer = &search->viewer;
    viewer->eye = search->stop.spot.point;
    viewer->triangles = enlsvg_watch_range(0, seeks_extras ? ENLSVG_NONE : 0);
    enlsvg_bound_by_reach(
        &viewer->bounds,
        enlsvg_cheaper(search->sight,
                       enlsvg_longest_walk(state->router, enlsvg_budget_of_eye(search))));
    if (search->stop.floor != ENLSVG_NONE)
        enlsvg_look_all_round(viewer, search->stop.floor);
    for (uint32_t end = 0; search->effort == ENLSVG_SURE && end < ends; end++)
        if (state->end_vertices[end] != ENLSVG_NONE)
            enlsvg_offer_node(search, state->end_vertices[end], 0, false);
}

static void enlsvg_offer_links(enlsvg_cost_search *search, uint32_t vertex)
{
    const enlsvg_cost_state *state = search->state;
    enlsvg_stop exit;
    for (uint32_t end = enlsvg_first_entry(&state->link_ends, vertex); end != ENLSVG_NONE;
         end = enlsvg_next_entry(&state->link_ends, end)) {
        if (!enlsvg_take_link(state, &search->stop, end, search->tree->is_backward, &exit))
            continue;
        const uint32_t other = state->end_vertices[end ^ 1];
        const enlsvg_node *node = &search->tree->heap.nodes[other];
        if (node->cost == ENLSVG_INFINITE ||
            (enlsvg_sites_touch(&search->viewer.space, enlsvg_site_at_stop(&exit),
                                enlsvg_site_at_stop(&search->tree->arrivals[other]))))
            enlsvg_reach_node(search, other, &exit);
    }
}

static void enlsvg_offer_edges(enlsvg_cost_search *search)
{
    const enlsvg_cost_state *state = search->state;
    const uint64_t *end = state->edges + state->first_edges[search->eye + 1];
    for (const uint64_t *edge = state->edges + state->first_edges[search->eye]; edge < end;
         edge++) {
        const uint32_t vertex = (uint32_t)(*edge % (1 << ENLSVG_EDGE_VERTEX_BITS));
        const uint64_t cost = *edge >> ENLSVG_EDGE_VERTEX_BITS;
        if (state->homes[vertex] != ENLSVG_NONE)
            enlsvg_offer_node(search, vertex, cost,
                              cost < ENLSVG_MOST_EDGE_COST || !state->is_still);
    }
}

static void enlsvg_offer_sightings(enlsvg_cost_search *search, enlsvg_spot eye)
{
    enlsvg_cost_state *state = search->state;
    const uint32_t under = enlsvg_fan_of_spot(&state->costs.mesh, eye).vertex;
    const uint32_t count = enlsvg_look_over_ground(&state->costs, &state->look, eye,
                                                   enlsvg_budget_of_eye(search), NULL);
    if (search->eye < search->tree->first_extra && !search->is_joining &&
        search->effort != ENLSVG_SURE)
        search->sight = ((uint64_t)state->look.farthest + 2) << ENLSVG_COST_SHIFT;
    if (under != ENLSVG_NONE && state->costs.roles[under] & ENLSVG_ENDS_LINK)
        enlsvg_offer_node(search, under, 0, false);
    for (uint32_t index = 0; index < count; index++) {
        const enlsvg_sighting seen = state->look.sightings[index];
        const uint64_t known = search->tree->heap.nodes[seen.vertex].cost;
        if (search->is_joining ? known < search->limit : search->cost < known)
            enlsvg_offer_node(search, seen.vertex,
                              enlsvg_cost_of_sighting(&state->costs, eye, seen), true);
    }
}

static bool enlsvg_always_scans(const enlsvg_cost_search *search)
{
    const bool is_vertex = search->eye < search->tree->first_extra;
    if (search->effort == ENLSVG_OUTWARD || search->effort == ENLSVG_CAREFUL)
        return enlsvg_has_changed(search->state->router);
    return search->effort == ENLSVG_SURE ||
           (search->state->is_dug &&
            (!is_vertex || search->tree->flags[search->eye] & ENLSVG_SEES_DUG_FLOOR));
}

/* The baked edges leave out a step that some detour beats, and that detour may now be blocked. So a
 * vertex looks for itself once the search has become dearer than it promised to be. */
static bool enlsvg_edges_suffice(enlsvg_cost_search *search)
{
    if (search->effort != ENLSVG_HASTY || search->state->is_still)
        return !enlsvg_has_changed(search->state->router);
    if (search->tree->flags[search->eye] & ENLSVG_IS_DOUBTED)
        return false;
    const uint64_t key =
        enlsvg_key_for(search, search->cost, enlsvg_estimate_node(search, search->eye)) +
        search->likely / ENLSVG_LOSS_SHARE + ENLSVG_NODE_MASK;
    search->deferred = key > search->key ? key : search->deferred;
    return key > search->key;
}

static void enlsvg_expand(enlsvg_cost_search *search)
{
    enlsvg_cost_state *state = search->state;
    enlsvg_cost_tree *tree = search->tree;
    const uint32_t eye = search->eye;
    const bool is_vertex = eye < tree->first_extra;

    /* The extras from this one on are offered without a scan. */
    uint32_t extra = search->effort == ENLSVG_CAREFUL ? tree->opening_count : tree->extra_count;
    search->rate = enlsvg_least_rate_at(state, search->stop.spot);
    search->deferred = ENLSVG_INFINITE;
    search->needs_scan = false;
    search->sight = ENLSVG_INFINITE;
    if (is_vertex && state->takes_links)
        enlsvg_offer_links(search, eye);
    const bool follows_edges = is_vertex && state->has_edges && enlsvg_edges_suffice(search);
    if (follows_edges)
        enlsvg_offer_edges(search);

    /* A vertex that had to move out of a wall still sees all the grounds that meet at it. */
    if (!follows_edges || search->needs_scan)
        enlsvg_offer_sightings(search, is_vertex ? enlsvg_stop_at_vertex(state, eye).spot
                                                 : search->stop.spot);
    search->needs_scan |= enlsvg_always_scans(search);
    if (search->guide.has_goal && (!is_vertex || search->needs_scan ||
                                   tree->flags[eye] & (ENLSVG_SEES_GOAL | ENLSVG_IS_DOUBTED)))
        enlsvg_step_to_goal(search);
    if (search->needs_scan && !(tree->flags[eye] & ENLSVG_HAS_SCANNED)) {
        const uint64_t deferred = search->deferred;
        search->deferred = ENLSVG_INFINITE;
        enlsvg_scan_floor(search);
        tree->flags[eye] |= search->deferred >= search->limit ? ENLSVG_HAS_SCANNED : 0;
        search->deferred = enlsvg_cheaper(search->deferred, deferred);
    }
    if (!search->guide.has_goal && !is_vertex &&
        (eye >= tree->first_corner || tree->heap.nodes[eye].from == ENLSVG_NONE))
        enlsvg_add_crossings(state, tree, search->stop.spot);
    for (; extra < tree->extra_count; extra++)
        enlsvg_offer_extra(&search->viewer, extra);
    if (search->deferred < search->limit)
        enlsvg_push(&tree->heap, eye, search->deferred + ENLSVG_NODE_MASK);
}

static void enlsvg_expand_next(enlsvg_cost_search *search)
{
    enlsvg_cost_tree *tree = search->tree;
    search->key = enlsvg_frontier_of(tree);
    const uint32_t eye = search->eye = enlsvg_pop(&tree->heap);
    if (tree->arrivals[eye].floor == ENLSVG_NONE)
        tree->arrivals[eye].floor =
            enlsvg_locate(&search->viewer.space, tree->arrivals[eye].spot.point);
    search->cost = tree->heap.nodes[eye].cost;
    search->stop = tree->arrivals[eye];
    enlsvg_expand(search);
}

/* ---- Searches */

void enlsvg_clear_cost_tree(enlsvg_cost_state *state, enlsvg_cost_tree *tree)
{
    if (!enlsvg_empty_cost_tree(state, tree) && enlsvg_has_dug_floor(state->router))
        enlsvg_add_openings(state, tree);
    enlsvg_list_cost_edges(state);
}

static void enlsvg_begin_cost_search(enlsvg_cost_search *search, enlsvg_cost_state *state,
                                     enlsvg_cost_tree *tree, uint64_t limit)
{
    const enlsvg_router *router = state->router;
    enlsvg_viewer *viewer = &search->viewer;
    memset(search, 0, sizeof *search);
    search->guide.state = search->state = state;
    search->guide.tree = search->tree = tree;
    search->limit = enlsvg_cheaper(limit, ENLSVG_INFINITE / 2);
    search->allowed = search->sight = ENLSVG_INFINITE;
    search->effort = ENLSVG_OUTWARD;
    search->last = ENLSVG_NONE;
    search->reopening_gain = ENLSVG_COST_TIE;
    tree->extras.visit = enlsvg_offer_extra;
    viewer->space = router->space;
    viewer->cones = router->memory.cones;
    viewer->mark = viewer->mask = ENLSVG_EVERYWHERE;
    viewer->vertices = enlsvg_watch_range(0, router->space.open_gaps ? ENLSVG_NONE : 0);
    viewer->enter = enlsvg_find_extras;
    viewer->meet = enlsvg_meet_corner;
    viewer->turn = enlsvg_offer_corner;
}

uint64_t enlsvg_search_costs(enlsvg_cost_state *state, enlsvg_effort effort, uint64_t slack,
                             uint64_t limit)
{
    enlsvg_cost_tree *tree = state->tree;
    const enlsvg_joins *goals = &state->joins[ENLSVG_GOAL];
    enlsvg_cost_search search;
    enlsvg_clear_cost_tree(state, tree);
    enlsvg_begin_cost_search(&search, state, tree, limit);
    search.effort = effort;
    search.end = state->ends[ENLSVG_GOAL];
    search.guide.has_goal = true;
    search.guide.slack =
        slack + (effort == ENLSVG_CAREFUL && state->is_dug ? 2 * tree->leading_cost : 0);
    if (effort == ENLSVG_CAREFUL)
        search.viewer.vertices.count = ENLSVG_NONE;
    if (effort != ENLSVG_SURE)
        enlsvg_aim_guide(&search.guide, state, search.limit);
    for (const enlsvg_join *join = goals->items; join < goals->items + goals->count; join++)
        tree->flags[join->vertex] |= ENLSVG_SEES_GOAL;
    enlsvg_add_cost_source(state, tree, state->ends[ENLSVG_START], 0);
    for (uint32_t end = 0; end < 2 && effort == ENLSVG_CAREFUL; end++)
        enlsvg_add_crossings(state, tree, state->ends[end].spot);

    /* The start's first look defers all, and so the next key tells what the path is likely to cost.
     */
    for (uint64_t key; (key = enlsvg_frontier_of(tree)) < search.limit;) {
        search.likely = search.likely == 0 ? key : search.likely;
        if (effort == ENLSVG_HASTY)
            search.reopening_gain = key / ENLSVG_LOSS_SHARE + ENLSVG_COST_TIE;
        if (effort == ENLSVG_HASTY && !state->is_still && search.guide.has_labels)
            search.allowed =
                key + (key - enlsvg_cheaper(key, search.likely)) + search.likely / ENLSVG_DUE_SHARE;
        enlsvg_expand_next(&search);
    }
    for (const enlsvg_join *join = goals->items; join < goals->items + goals->count; join++)
        tree->flags[join->vertex] &= (uint8_t)~ENLSVG_SEES_GOAL;
    if (search.last == ENLSVG_NONE)
        return limit;
    return enlsvg_unwind_cost_tree(state, tree, search.last, search.end) != ENLSVG_NONE
               ? enlsvg_sum_stops(state)
               : limit;
}

void enlsvg_grow_cost_tree(enlsvg_cost_state *state, enlsvg_cost_tree *tree, uint64_t cost,
                           uint64_t limit, uint32_t *budget)
{
    enlsvg_cost_search search;
    enlsvg_begin_cost_search(&search, state, tree, limit);
    search.reopening_gain = ENLSVG_INFINITE / 2;
    search.viewer.vertices.count = ENLSVG_NONE;
    while (*budget != 0 && enlsvg_frontier_of(tree) < cost) {
        search.viewer.steps_left = INT64_MAX;
        enlsvg_expand_next(&search);
        if (*budget != UINT32_MAX)
            *budget -= (uint32_t)enlsvg_cheaper(
                *budget, (uint64_t)(INT64_MAX - search.viewer.steps_left) + ENLSVG_STEPS_A_NODE);
    }
}

uint32_t enlsvg_join_cost_tree(enlsvg_cost_state *state, enlsvg_cost_tree *tree, enlsvg_stop *end,
                               uint64_t *cost)
{
    enlsvg_cost_search search;
    enlsvg_begin_cost_search(&search, state, tree, *cost);
    search.is_joining = true;
    search.stop = search.end = *end;
    search.rate = enlsvg_least_rate_at(state, end->spot);
    enlsvg_offer_sightings(&search, end->spot);
    if (enlsvg_has_changed(state->router) || tree->source_count > ENLSVG_FEW_SOURCES)
        enlsvg_scan_floor(&search);
    else
        for (uint32_t extra = 0; extra < tree->extra_count; extra++)
            enlsvg_offer_extra(&search.viewer, extra);
    if (search.last != ENLSVG_NONE) {
        *end = search.end;
        *cost = search.limit;
    }
    return search.last;
}
