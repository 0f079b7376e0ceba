/* The nodes of a search, and the path through them. */
#include "lib/runtime/costs/state.h"

static void enlsvg_prepare_cost_tree(enlsvg_cost_tree *tree)
{
    const size_t extras = tree->first_corner - tree->first_extra;
    for (uint32_t node = 0; node < tree->first_extra; node++) {
        enlsvg_unreach(&tree->heap.nodes[node]);
        tree->estimates[node] = UINT64_MAX;
    }
    memset(tree->flags, 0, tree->first_extra);
    memset(tree->corner_nodes, 0xFF, (tree->node_count - tree->first_corner) * sizeof(uint32_t));
    memset(tree->extras.places.entries, 0, 2 * extras * sizeof *tree->extras.places.entries);
    enlsvg_clear_targets(&tree->extras);
    tree->is_ready = true;
}

/* The newest entries head their chains. */
static void enlsvg_keep_extras(enlsvg_cost_tree *tree, uint32_t count)
{
    const enlsvg_multimap *places = &tree->extras.places;
    for (uint32_t entry = 2 * tree->extra_count; entry-- > 2 * count;) {
        uint32_t *bucket = &places->buckets[places->entries[entry].key & places->mask];
        *bucket = *bucket == entry ? places->entries[entry].next : *bucket;
    }
    tree->extra_count = tree->opening_count = count;
    tree->extras.has_vertices &= count != 0;
}

bool enlsvg_empty_cost_tree(const enlsvg_cost_state *state, enlsvg_cost_tree *tree)
{
    const enlsvg_edition now = enlsvg_edition_of(state->router);
    const bool is_current =
        tree->is_ready && tree->editions[0] == now.router && tree->editions[1] == now.world;
    if (!tree->is_ready)
        enlsvg_prepare_cost_tree(tree);
    while (tree->touched_count > 0) {
        const uint32_t node = tree->touched[--tree->touched_count];
        enlsvg_unreach(&tree->heap.nodes[node]);
        tree->estimates[node] = UINT64_MAX;
        tree->flags[node] &= ENLSVG_SEES_DUG_FLOOR | ENLSVG_LEADS_OPENINGS;
    }
    while (tree->met_count > 0)
        tree->corner_nodes[tree->met_corners[--tree->met_count]] = ENLSVG_NONE;
    tree->heap.count = tree->source_count = 0;
    tree->is_backward = tree->has_pinched_source = false;
    if (!is_current && tree->opening_count != 0)
        memset(tree->flags, 0, tree->first_extra);
    enlsvg_keep_extras(tree, is_current ? tree->opening_count : 0);
    tree->editions[0] = now.router;
    tree->editions[1] = now.world;
    return is_current;
}

static uint32_t enlsvg_new_node(const enlsvg_cost_tree *tree, uint32_t node, enlsvg_stop stop)
{
    enlsvg_unreach(&tree->heap.nodes[node]);
    tree->arrivals[node] = stop;
    tree->estimates[node] = UINT64_MAX;
    tree->flags[node] = 0;
    return node;
}

static uint32_t enlsvg_file_extra(const enlsvg_cost_state *state, enlsvg_cost_tree *tree,
                                  enlsvg_stop stop)
{
    tree->extras.sites[tree->extra_count] = enlsvg_site_at_stop(&stop);
    if (stop.floor != ENLSVG_NONE)
        enlsvg_file_target(&tree->extras, state->router->space.mesh, tree->extra_count);
    return enlsvg_new_node(tree, tree->first_extra + tree->extra_count++, stop);
}

/* The vertex at a stop, if a path may turn there in one of these ways; else ENLSVG_NONE. */
static uint32_t enlsvg_vertex_under(const enlsvg_cost_state *state, const enlsvg_stop *stop,
                                    uint32_t least_role)
{
    const uint32_t vertex = enlsvg_fan_of_spot(&state->costs.mesh, stop->spot).vertex;
    const uint32_t role = vertex != ENLSVG_NONE ? state->costs.roles[vertex] : 0;
    return (role & ENLSVG_TURNS_ANY) >= least_role && !(role & ENLSVG_CLOSED_PINCH) ? vertex
                                                                                    : ENLSVG_NONE;
}

static bool enlsvg_has_extra_at(const enlsvg_cost_state *state, const enlsvg_cost_tree *tree,
                                const enlsvg_stop *stop)
{
    const enlsvg_multimap *places = &tree->extras.places;
    const uint32_t vertex =
        enlsvg_support_of(state->router->space.mesh, enlsvg_site_at_stop(stop)).vertex;
    for (uint32_t entry = enlsvg_first_entry(
             places, vertex != ENLSVG_NONE ? vertex | ENLSVG_AT_VERTEX : stop->floor);
         entry != ENLSVG_NONE; entry = enlsvg_next_entry(places, entry))
        if (enlsvg_same(tree->extras.sites[entry / 2].point, stop->spot.point))
            return true;
    return false;
}

void enlsvg_add_extra(const enlsvg_cost_state *state, enlsvg_cost_tree *tree, enlsvg_vec point,
                      bool is_opening)
{
    const uint32_t room = tree->first_corner - tree->first_extra;
    enlsvg_stop stop;
    if (tree->extra_count < room - is_opening * tree->most_sources &&
        enlsvg_stop_near(state, point, &stop) &&
        (is_opening || (enlsvg_vertex_under(state, &stop, ENLSVG_TURNS_ANY) == ENLSVG_NONE &&
                        !enlsvg_is_at_pinch(state, stop.spot))) &&
        !enlsvg_has_extra_at(state, tree, &stop))
        enlsvg_file_extra(state, tree, stop);
}

void enlsvg_add_cost_source(const enlsvg_cost_state *state, enlsvg_cost_tree *tree,
                            enlsvg_stop stop, uint64_t cost)
{
    const uint32_t node = enlsvg_file_extra(state, tree, stop);
    tree->source_count++;
    if (stop.floor == ENLSVG_NONE)
        return;
    tree->has_pinched_source |= enlsvg_is_at_pinch(state, stop.spot);
    tree->heap.nodes[node].cost = cost;
    tree->heap.nodes[node].from = ENLSVG_NONE;
    enlsvg_push(&tree->heap, node, cost);
}

uint32_t enlsvg_node_at_corner(const enlsvg_cost_state *state, enlsvg_cost_tree *tree,
                               uint32_t corner, uint32_t triangle)
{
    if (tree->corner_nodes[corner] != ENLSVG_NONE)
        return tree->corner_nodes[corner];
    const enlsvg_site site = {state->router->space.mesh->vertices[corner], triangle};
    const enlsvg_stop stop = enlsvg_stop_at(state, site);
    if (stop.spot.triangle == ENLSVG_NONE)
        return ENLSVG_NONE;
    uint32_t node = enlsvg_vertex_under(state, &stop, 1);
    if (node == ENLSVG_NONE)
        node = enlsvg_new_node(tree, tree->first_corner + tree->met_count, stop);
    tree->met_corners[tree->met_count++] = corner;
    return tree->corner_nodes[corner] = node;
}

uint32_t enlsvg_unwind_cost_tree(enlsvg_cost_state *state, const enlsvg_cost_tree *tree,
                                 uint32_t last, enlsvg_stop end)
{
    const enlsvg_node *nodes = tree->heap.nodes;
    uint32_t count = 2, source = last;
    for (; nodes[source].from != ENLSVG_NONE; source = nodes[source].from)
        count++;
    if (count >= state->tree->node_count)
        return ENLSVG_NONE;
    state->stop_count = count;
    state->stops[--count] = end;
    for (uint32_t node = last; count > 0; node = nodes[node].from)
        state->stops[--count] = tree->arrivals[node];
    return source - tree->first_extra - tree->opening_count;
}
