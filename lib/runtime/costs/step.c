/* A straight step on the floor as it is now. Along a wall or an obstacle only the free side counts,
 * so the step is paid for in pieces, each with its free sides. */
#include "format/line.h"
#include "lib/runtime/costs/state.h"
#include "lib/runtime/mesh/locate.h"
#include "lib/runtime/mesh/walk.h"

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

enlsvg_stop enlsvg_stop_at(const enlsvg_cost_state *state, enlsvg_site site)
{
    enlsvg_space whole;
    memset(&whole, 0, sizeof whole);
    whole.mesh = &state->costs.mesh;
    whole.open_gaps = true;
    const enlsvg_stop stop = {
        {site.point, enlsvg_locate(&whole, site.point)}, site.triangle, ENLSVG_NONE, 0};
    return stop;
}

bool enlsvg_stop_near(const enlsvg_cost_state *state, enlsvg_vec point, enlsvg_stop *stop)
{
    uint32_t least = ENLSVG_NONE;
    for (int32_t place = 4; place < 13 && (place != 5 || least == ENLSVG_NONE); place++) {
        enlsvg_site site = {{point.x + place % 3 - 1, point.y + place / 3 % 3 - 1}, ENLSVG_NONE};
        if (enlsvg_is_within(site.point, enlsvg_extent(state->router->contents->meta)))
            site.triangle = enlsvg_locate(&state->router->space, site.point);
        if (site.triangle == ENLSVG_NONE)
            continue;
        const enlsvg_stop beside = enlsvg_stop_at(state, site);
        if (beside.spot.triangle != ENLSVG_NONE &&
            enlsvg_rate_of(state->costs.grounds[beside.spot.triangle]) < least) {
            least = enlsvg_rate_of(state->costs.grounds[beside.spot.triangle]);
            *stop = beside;
        }
    }
    return least != ENLSVG_NONE;
}

uint32_t enlsvg_least_rate_at(const enlsvg_cost_state *state, enlsvg_spot spot)
{
    const enlsvg_costs *costs = &state->costs;
    const uint32_t mask = ENLSVG_RATE_LIMIT - 1 + (state->is_dug ? 0 : ENLSVG_UNDER_WALL);
    uint32_t least = ENLSVG_NONE;
    for (enlsvg_spot_fan fan = enlsvg_fan_of_spot(&costs->mesh, spot); fan.triangle != ENLSVG_NONE;
         enlsvg_next_in_fan(&costs->mesh, &fan))
        least = (uint32_t)enlsvg_cheaper(least, costs->grounds[fan.triangle] & mask);
    return least < ENLSVG_UNDER_WALL ? least : costs->header.least_rate;
}

bool enlsvg_is_at_pinch(const enlsvg_cost_state *state, enlsvg_spot spot)
{
    const uint32_t vertex = enlsvg_fan_of_spot(&state->costs.mesh, spot).vertex;
    return vertex != ENLSVG_NONE && state->costs.roles[vertex] & ENLSVG_CLOSED_PINCH;
}

/* Walks to the next vertex on the way, or to the target. Returns the sides that were free, or 0 if
 * a wall comes first. */
static uint32_t enlsvg_walk_piece(const enlsvg_space *space, enlsvg_site *at, enlsvg_vec to)
{
    const enlsvg_mesh *mesh = space->mesh;
    const enlsvg_vec heading = enlsvg_minus(to, at->point);
    const uint32_t first = enlsvg_facing(space, *at, to);
    if (first == ENLSVG_NONE)
        return 0;
    enlsvg_leg leg = enlsvg_first_leg(mesh, first, at->point, to);
    uint32_t sides = ENLSVG_BOTH_FREE;
    if (leg.along != ENLSVG_NOT_ALONG &&
        !enlsvg_is_passable(space, mesh->triangles[first].neighbour[leg.along]))
        sides = enlsvg_is_on_right(mesh, leg, at->point, to) ? ENLSVG_RIGHT_FREE : ENLSVG_LEFT_FREE;
    while (leg.exit < ENLSVG_BY_VERTEX) {
        const uint32_t neighbour = mesh->triangles[leg.triangle].neighbour[leg.exit];
        if (!enlsvg_is_passable(space, neighbour))
            return 0;
        leg = enlsvg_next_leg(mesh, neighbour, heading, to);
    }
    at->triangle = leg.triangle;
    at->point = leg.exit == ENLSVG_AT_TARGET
                    ? to
                    : enlsvg_vertex_of(mesh, leg.triangle, leg.exit - ENLSVG_BY_VERTEX);
    return sides;
}

/* Pays for the step to `to`, as far as the budget goes. Past a wall, both sides count; without a
 * budget, it stops there. Returns whether it met none. */
static bool enlsvg_pay_pieces(const enlsvg_cost_state *state, const enlsvg_stop *from,
                              enlsvg_stop *to, uint64_t budget, uint64_t *length)
{
    enlsvg_site site = enlsvg_site_at_stop(from);
    enlsvg_spot spot = from->spot;
    const enlsvg_vec target = to->spot.point;
    bool is_open = true;
    *length = to->cost = 0;
    if (site.triangle == ENLSVG_NONE) /* In a malformed file, a vertex may be off the floor. */
        return false;
    while (!enlsvg_same(spot.point, target) && to->cost < budget) {
        uint32_t sides = enlsvg_walk_piece(&state->router->space, &site, target);
        if (sides == 0 && budget == ENLSVG_INFINITE)
            return false;
        if (sides == 0) {
            is_open = false;
            sides = ENLSVG_BOTH_FREE;
            site.point = target;
        }
        const enlsvg_toll toll =
            enlsvg_pay_line(&state->costs, spot, site.point, sides, budget - to->cost);
        to->cost = enlsvg_cheaper(to->cost + toll.cost, budget);
        *length += toll.length;
        spot.point = site.point;
        spot.triangle = toll.triangle;
    }
    to->spot.triangle = spot.triangle;
    to->floor = site.triangle;
    return is_open && to->cost < ENLSVG_INFINITE;
}

uint64_t enlsvg_pay_step(const enlsvg_router *router, enlsvg_site from, enlsvg_vec to,
                         uint64_t budget, uint64_t *length)
{
    const enlsvg_cost_state *state = (const enlsvg_cost_state *)router->costs;
    const enlsvg_stop start = enlsvg_stop_at(state, from);
    enlsvg_stop end = start;
    *length = 0;
    if (start.spot.triangle == ENLSVG_NONE)
        return budget;
    end.spot.point = to;
    enlsvg_pay_pieces(state, &start, &end, enlsvg_cheaper(budget, ENLSVG_INFINITE - 1), length);
    return end.cost;
}

bool enlsvg_step_to(const enlsvg_cost_state *state, const enlsvg_stop *from, enlsvg_stop *to)
{
    uint64_t length;
    to->link = ENLSVG_NONE;
    if (!state->is_still)
        return enlsvg_pay_pieces(state, from, to, ENLSVG_INFINITE, &length);
    const enlsvg_toll toll = enlsvg_pay_line(&state->costs, from->spot, to->spot.point,
                                             ENLSVG_BY_WALLS, ENLSVG_INFINITE);
    to->spot.triangle = toll.triangle;
    to->cost = toll.cost;
    return toll.cost < ENLSVG_INFINITE;
}

bool enlsvg_step_back_to(const enlsvg_cost_state *state, const enlsvg_stop *from, enlsvg_stop *to)
{
    enlsvg_stop arrival = *to;
    if (!enlsvg_step_to(state, from, &arrival) ||
        (!state->is_still &&
         !enlsvg_sites_touch(&state->router->space, enlsvg_site_at_stop(&arrival),
                             enlsvg_site_at_stop(to))))
        return false;
    *to = arrival;
    return true;
}

bool enlsvg_step_to_vertex(const enlsvg_cost_state *state, const enlsvg_stop *from, enlsvg_stop *to)
{
    const enlsvg_router *router = state->router;
    const enlsvg_vec vertex = to->spot.point;
    if (enlsvg_step_to(state, from, to))
        return true;
    if (!router->contents->base.mesh.header.is_slanted ||
        enlsvg_locate(&router->doors.space, vertex) != ENLSVG_NONE)
        return false;
    uint32_t least = ENLSVG_NONE;
    for (int32_t place = 0; place < 9; place++) {
        enlsvg_stop beside = *to;
        beside.spot.point = enlsvg_vec_of(vertex.x + place % 3 - 1, vertex.y + place / 3 - 1);
        if (!enlsvg_is_within(beside.spot.point, enlsvg_extent(router->contents->meta)) ||
            !enlsvg_step_to(state, from, &beside))
            continue;
        const uint32_t rate = enlsvg_least_rate_at(state, beside.spot);
        if (rate < least || (rate == least && beside.cost < to->cost)) {
            least = rate;
            *to = beside;
        }
    }
    return least != ENLSVG_NONE;
}

bool enlsvg_take_link(const enlsvg_cost_state *state, const enlsvg_stop *from, uint32_t end,
                      bool is_backward, enlsvg_stop *to)
{
    const enlsvg_router *router = state->router;
    const enlsvg_link_record *record = &router->contents->links.records[end / 2];
    if (!state->takes_links ||
        record->flags & (ENLSVG_LINK_LEFT_OUT | (end + is_backward) % 2 * ENLSVG_LINK_ONE_WAY) ||
        router->doors.closed[record->door] || state->end_vertices[end ^ 1] == ENLSVG_NONE ||
        !enlsvg_same(from->spot.point, record->ends[end % 2]))
        return false;
    const enlsvg_site entry = {from->spot.point, enlsvg_locate(&router->space, from->spot.point)};
    *to = enlsvg_stop_at_vertex(state, state->end_vertices[end ^ 1]);
    to->floor = enlsvg_locate(&router->space, to->spot.point);
    to->link = end / 2;
    to->cost = record->cost;
    return to->floor != ENLSVG_NONE && entry.triangle != ENLSVG_NONE &&
           enlsvg_sites_touch(&router->space, enlsvg_site_at_stop(from), entry);
}

uint64_t enlsvg_sum_stops(const enlsvg_cost_state *state)
{
    uint64_t cost = 0;
    for (uint32_t index = 1; index < state->stop_count; index++)
        cost = enlsvg_cheaper(cost + state->stops[index].cost, ENLSVG_INFINITE);
    return cost;
}

void enlsvg_list_joins(enlsvg_cost_state *state, enlsvg_spot eye, enlsvg_vec other, uint64_t budget,
                       enlsvg_joins *joins)
{
    const enlsvg_costs *costs = &state->costs;
    const bool has_rest = budget != ENLSVG_INFINITE && !state->takes_links;
    const uint32_t count =
        enlsvg_look_over_ground(costs, &state->look, eye, budget, has_rest ? &other : NULL);
    const enlsvg_join own = {0, enlsvg_fan_of_spot(&costs->mesh, eye).vertex};
    enlsvg_join *next = joins->items;
    for (uint32_t index = 0; index < count; index++) {
        const enlsvg_sighting seen = state->look.sightings[index];
        next->cost = enlsvg_cost_of_sighting(costs, eye, seen);
        next->vertex = seen.vertex;
        const uint64_t rest =
            has_rest ? enlsvg_least_cost(state->router, costs->mesh.vertices[seen.vertex], other)
                     : 0;
        next += next->cost + rest < budget;
    }
    if (own.vertex != ENLSVG_NONE &&
        (costs->roles[own.vertex] & (ENLSVG_ENDS_LINK | ENLSVG_TURNS_ANY)) >= ENLSVG_TURNS_ANY)
        *next++ = own;
    joins->count = (uint32_t)(next - joins->items);
}
