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
