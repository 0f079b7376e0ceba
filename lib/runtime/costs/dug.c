/* Where a baked wall has been dug away, its line is one more border, and so is any that lay under
 * it. The points along those are openings. They are nodes of a search, and they carry the labels'
 * estimate across the dug floor. */
#include "format/line.h"
#include "lib/runtime/costs/state.h"
#include "lib/runtime/mesh/around.h"
#include "lib/runtime/mesh/locate.h"

/* Openings are a tile apart, or this share of a larger map. */
enum { ENLSVG_OPENINGS_A_SIDE = 1024 };

/* Where there are many, one leads those near it: within their spacing for each so many, up to the
 * most. */
enum { ENLSVG_OPENINGS_A_REACH = 96, ENLSVG_MOST_LEADING_REACH = 3 };

/* In their spacing. */
enum { ENLSVG_NEAR_LEADERS = 16 };

/* In steps: rounding may put the floor a little way under a slanted wall. */
enum { ENLSVG_LEAST_DUG_DEPTH = 3 };

static int32_t enlsvg_opening_spacing(const enlsvg_cost_state *state)
{
    const int32_t side = enlsvg_major_length(enlsvg_extent(state->router->contents->meta));
    return enlsvg_most(side / ENLSVG_OPENINGS_A_SIDE, ENLSVG_CELL);
}

typedef struct enlsvg_dug_edge {
    enlsvg_vec from, to;
    bool is_from_floor, is_right_cheaper;
    uint32_t part;      /* Of the dug floor beside it, or ENLSVG_NONE. */
    int32_t open_since; /* In steps along it. */
} enlsvg_dug_edge;

/* For a free line. Far from any changed wall it is wholly dug or not at all, though rounding may
 * put its ends in a wall. */
static bool enlsvg_crosses_dug_floor(const enlsvg_cost_state *state, enlsvg_site from,
                                     enlsvg_vec to)
{
    const enlsvg_world_view *world = state->router->world;
    if (!world->may_be_dug(world, from.point, to))
        to = from.point = enlsvg_vec_of((from.point.x + to.x) / 2, (from.point.y + to.y) / 2);
    const enlsvg_spot spot = enlsvg_stop_at(state, from).spot;
    return spot.triangle != ENLSVG_NONE &&
           (enlsvg_same(from.point, to)
                ? (state->costs.grounds[spot.triangle] & ENLSVG_UNDER_WALL) != 0
                : enlsvg_pay_line(&state->costs, spot, to, ENLSVG_BY_WALLS, ENLSVG_INFINITE).cost ==
                      ENLSVG_INFINITE);
}

/* Numbers the free triangles that overlap one piece of dug floor. Two pieces may get one number,
 * which only weakens the estimate. */
static uint32_t enlsvg_find_dug_part(const enlsvg_cost_state *state, enlsvg_cost_tree *tree,
                                     uint32_t first)
{
    const enlsvg_space *space = &state->router->space;
    uint32_t *const queue = (uint32_t *)(void *)state->stops, count = 0;
    if (tree->dug_parts[first] == ENLSVG_NONE)
        tree->dug_parts[queue[count++] = first] = first;
    for (uint32_t side = 0; side < 3 * count; side++) {
        const uint32_t at = queue[side / 3],
                       across = space->mesh->triangles[at].neighbour[side % 3];
        const uint32_t next = enlsvg_neighbour_triangle(across);
        const enlsvg_site from = {enlsvg_vertex_of(space->mesh, at, enlsvg_next(side % 3)), at};
        const enlsvg_vec to = enlsvg_vertex_of(space->mesh, at, enlsvg_previous(side % 3));
        if (enlsvg_is_passable(space, across) && tree->dug_parts[next] == ENLSVG_NONE &&
            enlsvg_crosses_dug_floor(state, from, to))
            tree->dug_parts[queue[count++] = next] = first;
    }
    return tree->dug_parts[first];
}

/* Notes which triangle is beside the edge from a place on; ENLSVG_NONE at its end. */
static void enlsvg_mark_dug_edge(const enlsvg_cost_state *state, enlsvg_cost_tree *tree,
                                 enlsvg_dug_edge *edge, int32_t place, uint32_t triangle)
{
    const bool is_open =
        triangle != ENLSVG_NONE && !enlsvg_is_blocked(&state->router->space, triangle);
    if (is_open && edge->part == ENLSVG_NONE) {
        edge->part = enlsvg_find_dug_part(state, tree, triangle);
        edge->open_since = place;
    }
    if (is_open || edge->part == ENLSVG_NONE)
        return;
    const int32_t width = place - edge->open_since, spacing = enlsvg_opening_spacing(state);
    const int32_t pieces = enlsvg_most((width + spacing - 1) / spacing, width < spacing ? 2 : 1);
    uint32_t opening = tree->extra_count;
    for (int32_t piece = 0; piece <= pieces; piece++) {
        const int32_t steps = edge->open_since + (int32_t)((int64_t)width * piece / pieces);
        enlsvg_add_extra(state, tree,
                         enlsvg_point_beside(edge->from, edge->to, steps, edge->is_right_cheaper),
                         true);
    }
    while (opening < tree->extra_count)
        tree->opening_parts[opening++] = edge->is_from_floor ? edge->part : ENLSVG_NONE;
    edge->part = ENLSVG_NONE;
}

/* Follows a line just under the wall, which a set's mesh covers too. */
static void enlsvg_follow_dug_edge(const enlsvg_cost_state *state, enlsvg_cost_tree *tree,
                                   enlsvg_dug_edge edge)
{
    enlsvg_space whole = state->router->space;
    const enlsvg_mesh *mesh = whole.mesh;
    const enlsvg_vec line = enlsvg_minus(edge.to, edge.from);
    const int32_t length = enlsvg_major_length(line);
    const enlsvg_vec left = {ENLSVG_LEAST_DUG_DEPTH * line.y / length,
                             -ENLSVG_LEAST_DUG_DEPTH * line.x / length};
    const enlsvg_vec from = enlsvg_minus(edge.from, left), to = enlsvg_minus(edge.to, left);
    whole.zones = NULL;
    for (enlsvg_site at = {from, enlsvg_locate(&whole, from)}; at.triangle != ENLSVG_NONE;) {
        enlsvg_leg leg = enlsvg_first_leg(mesh, enlsvg_facing(&whole, at, to), at.point, to);
        enlsvg_mark_dug_edge(state, tree, &edge, enlsvg_major_length(enlsvg_minus(at.point, from)),
                             leg.triangle);
        while (leg.exit < ENLSVG_BY_VERTEX) {
            const int64_t before = enlsvg_side_of_edge(mesh, leg.triangle, leg.exit, from);
            const int64_t after = enlsvg_side_of_edge(mesh, leg.triangle, leg.exit, to);
            const uint64_t place =
                enlsvg_scale((uint64_t)length, (uint64_t)before, (uint64_t)(before - after));
            leg =
                enlsvg_next_leg(mesh, mesh->triangles[leg.triangle].neighbour[leg.exit], line, to);
            enlsvg_mark_dug_edge(state, tree, &edge, (int32_t)place, leg.triangle);
        }
        if (leg.exit == ENLSVG_AT_TARGET)
            break;
        at.triangle = leg.triangle;
        at.point = enlsvg_vertex_of(mesh, leg.triangle, leg.exit - ENLSVG_BY_VERTEX);
    }
    enlsvg_mark_dug_edge(state, tree, &edge, length, ENLSVG_NONE);
}

static bool enlsvg_is_led(const enlsvg_cost_state *state, const enlsvg_cost_tree *tree,
                          uint32_t opening)
{
    const enlsvg_spot spot = tree->arrivals[opening].spot;
    const uint64_t most = tree->leading_cost;
    const int32_t reach = (int32_t)(most >> ENLSVG_COST_SHIFT);
    const uint32_t part = tree->opening_parts[opening - tree->first_extra];
    if (part == ENLSVG_NONE)
        return true;
    for (uint32_t other = opening; other-- > tree->first_extra;) {
        const enlsvg_vec point = tree->arrivals[other].spot.point;
        if (tree->flags[other] & ENLSVG_LEADS_OPENINGS &&
            tree->opening_parts[other - tree->first_extra] == part &&
            enlsvg_major_length(enlsvg_minus(point, spot.point)) <= reach &&
            enlsvg_pay_line(&state->costs, spot, point, ENLSVG_BY_WALLS, ENLSVG_INFINITE).cost <=
                most)
            return true;
    }
    return false;
}

void enlsvg_add_openings(enlsvg_cost_state *state, enlsvg_cost_tree *tree)
{
    const enlsvg_costs *costs = &state->costs;
    const enlsvg_world_view *world = state->router->world;
    memset(tree->dug_parts, 0xFF,
           state->router->space.mesh->header.triangle_count * sizeof(uint32_t));
    tree->dug_rate = ENLSVG_RATE_LIMIT;
    for (uint32_t at = 0; at < costs->header.triangle_count; at++) {
        const uint32_t ground = costs->grounds[at];
        for (uint32_t side = 0; side < 3 && ground & ENLSVG_UNDER_WALL; side++) {
            const uint32_t across = costs->mesh.triangles[at].neighbour[side];
            const uint32_t beyond = costs->grounds[enlsvg_neighbour_triangle(across)];
            const bool is_from_floor = !(beyond & ENLSVG_UNDER_WALL);
            tree->dug_rate = (uint32_t)enlsvg_cheaper(tree->dug_rate, enlsvg_rate_of(ground));
            if (across == 0 || beyond == ground)
                continue;
            const enlsvg_dug_edge edge = {enlsvg_vertex_of(&costs->mesh, at, enlsvg_next(side)),
                                          enlsvg_vertex_of(&costs->mesh, at, enlsvg_previous(side)),
                                          is_from_floor,
                                          !is_from_floor && ground < beyond,
                                          ENLSVG_NONE,
                                          0};
            if (!is_from_floor || world->may_be_dug(world, edge.from, edge.to))
                enlsvg_follow_dug_edge(state, tree, edge);
        }
    }
    tree->opening_count = tree->extra_count;
    tree->leading_cost =
        enlsvg_cheaper(tree->opening_count / ENLSVG_OPENINGS_A_REACH, ENLSVG_MOST_LEADING_REACH) *
            (uint64_t)enlsvg_opening_spacing(state)
        << ENLSVG_COST_SHIFT;
    for (uint32_t node = tree->first_extra; node < tree->first_extra + tree->extra_count; node++) {
        const enlsvg_spot spot = tree->arrivals[node].spot;
        tree->flags[node] = enlsvg_is_led(state, tree, node) ? 0 : ENLSVG_LEADS_OPENINGS;
        for (uint32_t index =
                 enlsvg_look_over_ground(costs, &state->look, spot, ENLSVG_INFINITE, NULL);
             index-- > 0;)
            tree->flags[state->look.sightings[index].vertex] |= ENLSVG_SEES_DUG_FLOOR;
    }
}

/* ---- The estimate */

static_assert(sizeof(enlsvg_leader) <= sizeof(enlsvg_stop), "they borrow the room for the stops");

uint64_t enlsvg_estimate_dug(const enlsvg_cost_state *state, uint32_t part, enlsvg_vec point,
                             uint64_t least)
{
    const enlsvg_leader *leaders = (const enlsvg_leader *)(void *)state->stops;
    for (const enlsvg_leader *own = leaders; own < leaders + state->leader_count; own++)
        if (own->part == part && own->least < least)
            least = enlsvg_cheaper(
                least, own->least + enlsvg_cost_at_rate(enlsvg_distance(own->spot.point, point),
                                                        state->tree->dug_rate));
    return least;
}

/* The goal is one of them, for the piece of dug floor that it may be in. */
static void enlsvg_list_leaders(enlsvg_cost_state *state, uint64_t limit)
{
    const enlsvg_cost_tree *tree = state->tree;
    const enlsvg_stop *start = &state->ends[ENLSVG_START], *goal = &state->ends[ENLSVG_GOAL];
    enlsvg_leader *const leaders = (enlsvg_leader *)(void *)state->stops;
    const enlsvg_leader first = {goal->spot, enlsvg_dug_part_at(state, goal), 0, 0};
    leaders[0] = first;
    state->leader_count = 1;
    for (uint32_t opening = 0; opening < tree->opening_count; opening++) {
        const enlsvg_spot spot = tree->arrivals[tree->first_extra + opening].spot;
        if (!(tree->flags[tree->first_extra + opening] & ENLSVG_LEADS_OPENINGS) ||
            (!state->takes_links &&
             enlsvg_least_cost(state->router, start->spot.point, spot.point) +
                     enlsvg_least_cost(state->router, spot.point, goal->spot.point) >=
                 limit))
            continue;
        const enlsvg_leader leader = {
            spot, tree->opening_parts[opening],
            enlsvg_pay_line(&state->costs, spot, goal->spot.point, ENLSVG_BY_WALLS, ENLSVG_INFINITE)
                .cost,
            ENLSVG_INFINITE};
        leaders[state->leader_count++] = leader;
    }
}

/* The labels know only the ways by a vertex. Between leaders that are near, that matters. */
static void enlsvg_step_to_leaders(const enlsvg_cost_state *state, enlsvg_leader *own)
{
    const enlsvg_leader *leaders = (const enlsvg_leader *)(void *)state->stops;
    const int32_t reach = ENLSVG_NEAR_LEADERS * enlsvg_opening_spacing(state);
    for (const enlsvg_leader *other = leaders + 1; other < leaders + state->leader_count; other++) {
        const enlsvg_vec point = other->spot.point;
        if (other->least >= own->least ||
            enlsvg_major_length(enlsvg_minus(point, own->spot.point)) > reach)
            continue;
        const uint64_t budget = own->least - other->least;
        own->least =
            other->least +
            enlsvg_cheaper(
                budget,
                enlsvg_pay_line(&state->costs, own->spot, point, ENLSVG_BY_WALLS, budget).cost);
    }
}

uint64_t enlsvg_estimate_by_leaders(const enlsvg_cost_state *state, const enlsvg_stop *stop,
                                    uint64_t least)
{
    enlsvg_leader own = {stop->spot, enlsvg_dug_part_at(state, stop), least, 0};
    if (own.part != ENLSVG_NONE)
        own.least = enlsvg_estimate_dug(state, own.part, own.spot.point, least);
    enlsvg_step_to_leaders(state, &own);
    return own.least;
}

/* Brings a leader up to date, and posts it if the labels know of nothing as cheap. */
static bool enlsvg_post_leader(enlsvg_cost_state *state, enlsvg_leader *own, uint64_t limit)
{
    enlsvg_joins *joins = &state->joins[ENLSVG_START];
    own->least = enlsvg_estimate_dug(state, own->part, own->spot.point, own->least);
    enlsvg_step_to_leaders(state, own);
    if (own->least >= limit ||
        own->least + own->least / ENLSVG_LEAST_GAIN_SHARE + state->tree->leading_cost / 2 >=
            own->posted)
        return false;
    enlsvg_list_joins(state, own->spot, own->spot.point, ENLSVG_INFINITE, joins);
    for (enlsvg_join *join = joins->items; join < joins->items + joins->count; join++) {
        join->cost += own->least;
        enlsvg_post_join(&state->labels, *join, state->labels.direction);
    }
    own->posted = own->least;
    return true;
}

/* Across one piece of dug floor the way is taken to be straight. Each round allows one more. */
void enlsvg_post_dug_floor(enlsvg_cost_state *state, uint64_t limit)
{
    enlsvg_leader *const first = (enlsvg_leader *)(void *)state->stops + 1;
    enlsvg_joins *joins = &state->joins[ENLSVG_START];
    enlsvg_list_leaders(state, limit + state->tree->leading_cost);
    const enlsvg_leader *end = first + state->leader_count - 1;
    for (bool has_posted = true; has_posted;) {
        has_posted = false;
        for (enlsvg_leader *own = first; own < end; own++) {
            enlsvg_list_joins(state, own->spot, own->spot.point, ENLSVG_INFINITE, joins);
            for (const enlsvg_join *join = joins->items; join < joins->items + joins->count; join++)
                own->posted = enlsvg_cheaper(
                    own->posted, join->cost + enlsvg_cost_by_posts(&state->labels, join->vertex));
            own->least = enlsvg_cheaper(own->least, own->posted);
        }
        for (enlsvg_leader *own = first; own < end; own++)
            has_posted |= enlsvg_post_leader(state, own, limit);
    }
}
