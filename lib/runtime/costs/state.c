#include "lib/runtime/costs/state.h"

#include "lib/runtime/route/links.h"

/* A stop is written only if the path turns there, or takes a link. */
static size_t enlsvg_write_stops(enlsvg_router *router, const enlsvg_units *units,
                                 enlsvg_point *points, size_t capacity)
{
    const enlsvg_cost_state *state = (const enlsvg_cost_state *)router->costs;
    enlsvg_link_state *links = (enlsvg_link_state *)router->links;
    const enlsvg_stop *stop = state->stops, *end = stop + state->stop_count;
    enlsvg_vec heading = {0, 0};
    size_t count = 1;
    if (links != NULL)
        links->step_count = 0;
    if (capacity > 0)
        points[0] = enlsvg_give_point(units, stop->spot.point);
    while (++stop < end) {
        const enlsvg_vec step = enlsvg_minus(stop->spot.point, stop[-1].spot.point);
        const bool is_link = stop->link != ENLSVG_NONE;
        if (!is_link && (step.x | step.y) == 0 && (count > 1 || stop + 1 < end))
            continue;
        count += is_link || enlsvg_cross(heading, step) != 0 || enlsvg_dot(heading, step) <= 0;
        heading = is_link ? enlsvg_vec_of(0, 0) : step;
        if (count <= capacity)
            points[count - 1] = enlsvg_give_point(units, stop->spot.point);
        if (is_link && links != NULL &&
            links->step_count < router->contents->links.header.link_count) {
            const enlsvg_link_step taken = {(uint32_t)count - 2, stop->link};
            links->steps[links->step_count++] = taken;
        }
    }
    return count;
}

static enlsvg_first_step enlsvg_first_of_stops(const enlsvg_router *router)
{
    const enlsvg_cost_state *state = (const enlsvg_cost_state *)router->costs;
    const enlsvg_stop *stop = state->stops, *last = stop + state->stop_count - 1;
    const enlsvg_vec start = stop->spot.point;
    while (stop < last && stop[1].link == ENLSVG_NONE &&
           enlsvg_side(start, stop->spot.point, stop[1].spot.point) == 0)
        stop++;
    const uint32_t link = stop < last ? stop[1].link : ENLSVG_NONE;
    const enlsvg_first_step step = {stop->spot.point, stop[link != ENLSVG_NONE].spot.point, link};
    return step;
}

static void enlsvg_index_vertices(enlsvg_cost_state *state, const enlsvg_links *links)
{
    const enlsvg_mesh *mesh = &state->costs.mesh;
    memset(state->homes, 0xFF, mesh->header.vertex_count * sizeof *state->homes);
    for (uint32_t triangle = 0; triangle < mesh->header.triangle_count; triangle++)
        for (uint32_t index = 0; index < 3; index++)
            if (state->homes[mesh->triangles[triangle].vertex[index]] == ENLSVG_NONE ||
                !(state->costs.grounds[triangle] & ENLSVG_UNDER_WALL))
                state->homes[mesh->triangles[triangle].vertex[index]] = triangle;
    enlsvg_clear_multimap(&state->link_ends);
    for (uint32_t end = 0; end < 2 * links->header.link_count; end++) {
        const enlsvg_site site = {links->records[end / 2].ends[end % 2], ENLSVG_NONE};
        const enlsvg_spot spot = enlsvg_stop_at(state, site).spot;
        const uint32_t vertex = state->end_vertices[end] =
            spot.triangle != ENLSVG_NONE ? enlsvg_fan_of_spot(mesh, spot).vertex : ENLSVG_NONE;
        if (vertex != ENLSVG_NONE)
            enlsvg_add_entry(&state->link_ends, vertex, end);
    }
}

/* An edge that a cheapest way takes is a label at one of its ends. */
static bool enlsvg_is_label_an_edge(const enlsvg_point_graph *graph, uint32_t vertex, size_t label)
{
    const uint32_t hub = enlsvg_point_label_hub(graph, label);
    return (hub == enlsvg_point_label_next(graph, label)) & (hub != vertex);
}

/* Each counts at both ends. A link may hide an edge from the labels, and may then be closed. */
static uint32_t enlsvg_count_cost_edges(const enlsvg_contents *contents)
{
    const enlsvg_point_graph *graph = &contents->points;
    const uint32_t vertices =
        contents->links.header.link_count == 0 ? graph->header.vertex_count : 0;
    uint32_t count = 0;
    for (uint32_t vertex = 0; vertex < vertices; vertex++)
        for (size_t label = graph->first_label[vertex]; label < graph->first_label[vertex + 1];
             label++)
            count += enlsvg_is_label_an_edge(graph, vertex, label);
    return 2 * count;
}

void enlsvg_list_cost_edges(enlsvg_cost_state *state)
{
    const enlsvg_point_graph *graph = state->labels.graph;
    const uint32_t vertices = graph->header.vertex_count;
    uint32_t *const first = state->first_edges;
    if (state->has_edges || state->edge_count == 0)
        return;
    state->has_edges = true;
    memset(first, 0, (vertices + 1) * sizeof *first);
    for (uint32_t pass = 0; pass < 2; pass++) {
        for (uint32_t vertex = 0; vertex < vertices; vertex++) {
            for (size_t label = graph->first_label[vertex]; label < graph->first_label[vertex + 1];
                 label++) {
                if (!enlsvg_is_label_an_edge(graph, vertex, label))
                    continue;
                const uint32_t ends[2] = {vertex, enlsvg_point_label_hub(graph, label)};
                const uint64_t cost =
                    enlsvg_cheaper(enlsvg_point_label_cost(graph, label), ENLSVG_MOST_EDGE_COST);
                for (uint32_t end = 0; end < 2 && pass == 0; end++)
                    first[ends[end]]++;
                for (uint32_t end = 0; end < 2 && pass == 1; end++)
                    state->edges[--first[ends[end]]] =
                        cost << ENLSVG_EDGE_VERTEX_BITS | ends[end ^ 1];
            }
        }
        for (uint32_t vertex = 0; pass == 0 && vertex < vertices; vertex++)
            first[vertex + 1] += first[vertex];
    }
}

enlsvg_cost_state *enlsvg_begin_costs(enlsvg_router *router, bool takes_links)
{
    enlsvg_cost_state *state = (enlsvg_cost_state *)router->costs;
    const bool has_links = router->contents->links.header.link_count != 0;
    state->tree = router->world != NULL ? router->world->cost_tree : state->baked_tree;
    state->stops = state->tree->stops;
    state->takes_links = takes_links && has_links;
    state->is_dug = enlsvg_has_dug_floor(router);
    state->is_still =
        !enlsvg_has_changed(router) && !has_links && !router->contents->base.mesh.header.is_slanted;
    return state;
}

size_t enlsvg_cut_cost_state(const enlsvg_contents *contents, enlsvg_router *router, void *memory)
{
    enlsvg_cost_state measured, *state = memory != NULL ? (enlsvg_cost_state *)memory : &measured;
    enlsvg_arena arena = enlsvg_arena_after(memory, sizeof *state);
    enlsvg_costs_of(contents, &state->costs);
    const uint32_t vertices = state->costs.header.vertex_count;
    const uint32_t ends = 2 * contents->links.header.link_count;
    const uint32_t sightings = enlsvg_most_sightings(&state->costs);
    state->rules.route = enlsvg_route_by_costs;
    state->rules.write = enlsvg_write_stops;
    state->rules.route_within = enlsvg_within_by_costs;
    state->rules.share_start = enlsvg_share_start_by_costs;
    state->rules.route_field = enlsvg_route_cost_field;
    state->rules.settle_field = enlsvg_settle_cost_field;
    state->rules.first_step = enlsvg_first_of_stops;
    state->rules.paint = enlsvg_paint_by_costs;
    state->rules.pay = enlsvg_pay_step;
    state->rules.least_rate = state->costs.header.least_rate;
    state->rules.vertex_count = vertices;
    state->router = router;
    state->shares_search = false;
    state->homes = ENLSVG_CUT(&arena, vertices, uint32_t);
    enlsvg_cut_multimap(&arena, &state->link_ends, ends);
    state->end_vertices = ENLSVG_CUT(&arena, ends, uint32_t);
    for (size_t end = 0; end < 2; end++)
        state->joins[end].items = ENLSVG_CUT(&arena, sightings + 1, enlsvg_join);
    enlsvg_cut_point_search(&arena, &state->labels, &contents->points);
    state->trail = ENLSVG_CUT(&arena, vertices, uint32_t);
    state->look.sightings = ENLSVG_CUT(&arena, sightings, enlsvg_sighting);
    state->look.beams = ENLSVG_CUT(&arena, ENLSVG_MOST_BEAMS, enlsvg_beam);
    state->has_edges = false;
    state->edge_count = enlsvg_count_cost_edges(contents);
    state->first_edges = ENLSVG_CUT(&arena, vertices + 1, uint32_t);
    state->edges = ENLSVG_CUT(&arena, state->edge_count, uint64_t);
    state->baked_tree = enlsvg_cut_cost_tree(&arena, contents->sections[ENLSVG_SECTION_COSTS],
                                             enlsvg_most_vertices(contents), 0);
    if (memory != NULL)
        enlsvg_index_vertices(state, &contents->links);
    return enlsvg_arena_bytes(&arena);
}
