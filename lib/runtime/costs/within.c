/* A path to within range, on a map with costs. Walls and borders cut the edge of the vicinity into
 * pieces, and each may be reached by another way. So every piece gets entrances, and so does a link
 * that ends inside. Paths go to those that promise most, and are cut where they first come in. The
 * best end then moves along the edge in ever smaller steps. */
#include "lib/runtime/route/within.h"
#include "lib/runtime/costs/state.h"
#include "lib/runtime/mesh/locate.h"
#include "lib/runtime/search/within.h"

/* In parts of the radius: how far apart entrances may be, and the least move of an end. */
enum { ENLSVG_ENTRANCES_A_RADIUS = 4, ENLSVG_FINEST_SHIFT_SHARE = 64 };

enum { ENLSVG_CHORDS_A_QUARTER = 8 };

/* An entrance is not tried for a gain of under this share of the path. */
enum { ENLSVG_ENTRANCE_GAIN_SHARE = 256 };

typedef struct enlsvg_approach_by_costs {
    enlsvg_router *router;
    const enlsvg_vicinity *vicinity;
    enlsvg_trip trip;
    uint64_t cost;
    enlsvg_vec end, before; /* The best path's last step. */
    int32_t radius;         /* In steps, with the target's own. */
    uint32_t entrance_count;
    bool is_aimed; /* Any path spoils what the estimates need. */
} enlsvg_approach_by_costs;

static bool enlsvg_is_in_vicinity(const enlsvg_vicinity *vicinity, enlsvg_vec point)
{
    return enlsvg_is_within(point, vicinity->extent) && enlsvg_is_in_range(vicinity, point) &&
           enlsvg_sees_face(vicinity, point);
}

/* Moves `to` back along a step to where that comes into the vicinity. False if it does not. */
static bool enlsvg_cut_step(const enlsvg_cost_state *state, const enlsvg_vicinity *vicinity,
                            const enlsvg_stop *from, enlsvg_stop *to)
{
    const enlsvg_vec start = from->spot.point, end = to->spot.point;
    int32_t outside = 0, inside = enlsvg_major_length(enlsvg_minus(end, start));
    if (!enlsvg_is_in_vicinity(vicinity, end))
        return false;
    while (to->link == ENLSVG_NONE && inside - outside > 1) {
        const int32_t middle = (outside + inside) / 2;
        bool is_inside = false;
        for (uint32_t hand = 0; hand < 2 && !is_inside; hand++) {
            enlsvg_stop cut = *to;
            cut.spot.point = enlsvg_point_beside(start, end, middle, hand);
            is_inside = enlsvg_is_in_vicinity(vicinity, cut.spot.point) &&
                        enlsvg_step_to(state, from, &cut);
            *to = is_inside ? cut : *to;
        }
        inside = is_inside ? middle : inside;
        outside = is_inside ? outside : middle;
    }
    return true;
}

/* True if the path to a point gives a better end. */
static bool enlsvg_try_approach(enlsvg_approach_by_costs *own, enlsvg_vec point)
{
    const enlsvg_cost_state *state = (const enlsvg_cost_state *)own->router->costs;
    uint64_t cost = 0;
    if (enlsvg_cost_to_point(own->router, &own->trip, point) >= ENLSVG_INFINITE)
        return false;
    for (uint32_t index = 1; index < state->stop_count && cost < own->cost; index++) {
        enlsvg_stop *stop = &state->stops[index];
        enlsvg_know_cost(state, stop);
        const bool is_there = enlsvg_cut_step(state, own->vicinity, stop - 1, stop);
        cost += stop->cost;
        if (is_there && cost < own->cost) {
            own->cost = cost;
            own->end = stop->spot.point;
            own->before = stop[-1].spot.point;
            return true;
        }
    }
    return false;
}

static enlsvg_vec enlsvg_go_toward(enlsvg_vec from, enlsvg_vec direction, int64_t steps)
{
    return enlsvg_vec_of(from.x + (int32_t)(direction.x * steps / (1 << ENLSVG_UNIT_BITS)),
                         from.y + (int32_t)(direction.y * steps / (1 << ENLSVG_UNIT_BITS)));
}

/* Tries the straight way into range from a point. */
static void enlsvg_head_in(enlsvg_approach_by_costs *own, enlsvg_vec from)
{
    enlsvg_vec points[4];
    if (enlsvg_is_in_range(own->vicinity, from))
        return;
    enlsvg_round_entry(own->vicinity, from, points);
    enlsvg_try_approach(own, points[0]);
}

/* Each try aims a little deeper, so that it is cut at the edge again. */
static void enlsvg_shift_end(enlsvg_approach_by_costs *own)
{
    const int64_t radius = own->radius;
    const enlsvg_vec middle = enlsvg_middle_of(&own->vicinity->target);
    const int64_t least = (int64_t)(own->cost >> ENLSVG_COST_SHIFT) / ENLSVG_ENTRANCE_GAIN_SHARE;
    for (int64_t steps = radius / 8; steps > radius / ENLSVG_FINEST_SHIFT_SHARE + least;
         steps /= 2) {
        for (int32_t hand = -1; hand < 2 && !enlsvg_same(own->end, own->before); hand += 2) {
            const enlsvg_vec ahead = enlsvg_direction_of(enlsvg_minus(own->end, own->before));
            const enlsvg_vec aside =
                enlsvg_go_toward(own->end, enlsvg_right_of(ahead), hand * steps);
            const enlsvg_vec inward = own->vicinity->sight == NULL && !enlsvg_same(middle, aside)
                                          ? enlsvg_direction_of(enlsvg_minus(middle, aside))
                                          : ahead;
            if (enlsvg_try_approach(own, enlsvg_go_toward(aside, inward, steps)))
                break;
        }
    }
}

/* ---- Entrances */

static bool enlsvg_has_labels(const enlsvg_cost_state *state)
{
    return state->labels.graph->header.label_count != 0;
}

/* The start takes the place of the goal, as the end that is posted. */
static void enlsvg_aim_from_start(enlsvg_router *router, enlsvg_site start)
{
    enlsvg_cost_state *state = enlsvg_begin_costs(router, true);
    enlsvg_joins *joins = &state->joins[ENLSVG_GOAL];
    if (state->is_dug || !enlsvg_has_labels(state))
        enlsvg_begin_from(router, start);
    if (!enlsvg_has_labels(state))
        return;
    state->ends[ENLSVG_START] = state->ends[ENLSVG_GOAL] = enlsvg_stop_at(state, start);
    enlsvg_list_joins(state, state->ends[ENLSVG_GOAL].spot, start.point, ENLSVG_INFINITE, joins);
    enlsvg_post_joins(&state->labels, *joins, ENLSVG_OUTWARD_ROW);
    if (state->is_dug)
        enlsvg_post_dug_floor(state, ENLSVG_INFINITE);
}

/* It ignores obstacles and doors, if there are labels. */
static uint64_t enlsvg_estimate_entrance(enlsvg_cost_state *state, const enlsvg_stop *stop,
                                         uint64_t bound)
{
    enlsvg_joins *joins = &state->joins[ENLSVG_START];
    if (!enlsvg_has_labels(state))
        return enlsvg_cost_from_start(state, enlsvg_site_at_stop(stop), bound);
    const enlsvg_vec start = state->ends[ENLSVG_GOAL].spot.point;
    uint64_t least =
        enlsvg_pay_line(&state->costs, stop->spot, start, ENLSVG_BY_WALLS, ENLSVG_INFINITE).cost;
    enlsvg_list_joins(state, stop->spot, start, enlsvg_cheaper(least, bound), joins);
    for (const enlsvg_join *join = joins->items; join < joins->items + joins->count; join++)
        least =
            enlsvg_cheaper(least, join->cost + enlsvg_cost_by_posts(&state->labels, join->vertex));
    if (!state->is_dug)
        return least;
    least = enlsvg_estimate_by_leaders(state, stop, least);
    return least - enlsvg_cheaper(least, state->tree->leading_cost);
}

/* An entrance is worth a path if its estimate is under this. */
static uint64_t enlsvg_promising_cost(const enlsvg_approach_by_costs *own)
{
    const uint64_t doubt = enlsvg_crossing_doubt((const enlsvg_cost_state *)own->router->costs);
    return own->cost == ENLSVG_INFINITE
               ? own->cost
               : own->cost - own->cost / ENLSVG_ENTRANCE_GAIN_SHARE +
                     (own->cost / ENLSVG_SHORT_SHARE < doubt ? doubt / 2 : 0);
}

static void enlsvg_try_entrances(enlsvg_approach_by_costs *own)
{
    enlsvg_entrance *const entrances = ((enlsvg_cost_state *)own->router->costs)->entrances;
    for (; own->entrance_count > 0; own->entrance_count--) {
        const enlsvg_entrance *best = &entrances[own->entrance_count - 1];
        if (best->estimate <= enlsvg_promising_cost(own))
            enlsvg_try_approach(own, best->point);
    }
    own->is_aimed = false;
}

/* The list is kept in order, with the best last. */
static void enlsvg_add_entrance(enlsvg_approach_by_costs *own, enlsvg_vec point)
{
    enlsvg_router *router = own->router;
    enlsvg_cost_state *state = (enlsvg_cost_state *)router->costs;
    if (!enlsvg_is_in_vicinity(own->vicinity, point))
        return;
    const enlsvg_site site = {point, enlsvg_locate(&router->space, point)};
    if (site.triangle == ENLSVG_NONE ||
        !enlsvg_can_reach(router, own->trip.start.triangle, site.triangle))
        return;
    const enlsvg_stop stop = enlsvg_stop_at(state, site);
    if (stop.spot.triangle == ENLSVG_NONE)
        return;
    if (!own->is_aimed)
        enlsvg_aim_from_start(router, own->trip.start);
    own->is_aimed = true;
    const uint64_t bound = enlsvg_promising_cost(own);
    const enlsvg_entrance entrance = {
        point, enlsvg_cheaper(enlsvg_estimate_entrance(state, &stop, bound), ENLSVG_INFINITE)};
    if (entrance.estimate > bound)
        return;
    uint32_t place = own->entrance_count++;
    for (; place > 0 && state->entrances[place - 1].estimate < entrance.estimate; place--)
        state->entrances[place] = state->entrances[place - 1];
    state->entrances[place] = entrance;
    if (own->entrance_count == ENLSVG_MOST_ENTRANCES)
        enlsvg_try_entrances(own);
}

/* Adds a line's last point, and those at which it crosses a border. */
static void enlsvg_enter_along(enlsvg_approach_by_costs *own, enlsvg_vec from, enlsvg_vec to)
{
    const enlsvg_cost_state *state = (const enlsvg_cost_state *)own->router->costs;
    const enlsvg_rectangle map = {{0, 0}, own->vicinity->extent};
    enlsvg_site site = {enlsvg_nearest_in(&map, from), ENLSVG_NONE};
    to = enlsvg_nearest_in(&map, to);
    for (uint32_t count = 0; count < ENLSVG_MOST_ENTRANCES; count++) {
        const enlsvg_spot spot = enlsvg_stop_at(state, site).spot;
        if (spot.triangle == ENLSVG_NONE ||
            !enlsvg_find_crossing(&state->costs, spot, to, &site.point))
            break;
        enlsvg_add_entrance(own, site.point);
    }
    enlsvg_add_entrance(own, to);
}

/* For what is in range of a line that has the vicinity on its right. */
static void enlsvg_enter_across(enlsvg_approach_by_costs *own, const enlsvg_sight_edge *edge)
{
    const enlsvg_wall *line = &edge->line;
    const int32_t first = enlsvg_step_in_range(own->vicinity, line, edge->first);
    const int32_t last = enlsvg_step_in_range(own->vicinity, line, edge->last);
    const int32_t spacing = own->radius / ENLSVG_ENTRANCES_A_RADIUS + 1;
    const int32_t foot = enlsvg_step_abreast(line, own->trip.start.point);
    if (first == ENLSVG_NO_STEP || last == ENLSVG_NO_STEP)
        return;
    enlsvg_add_entrance(own, enlsvg_wall_point(line, first));
    if (foot > first && foot < last)
        enlsvg_add_entrance(own, enlsvg_wall_point(line, foot));
    for (int32_t step = first; step < last; step += spacing)
        enlsvg_enter_along(own, enlsvg_wall_point(line, step),
                           enlsvg_wall_point(line, enlsvg_least(step + spacing, last)));
}

/* The rim is a quarter of a circle about each corner of the target, and straight between. */
static void enlsvg_enter_by_rim(enlsvg_approach_by_costs *own, int32_t range)
{
    const enlsvg_rectangle *target = &own->vicinity->target;
    const int32_t spacing = own->radius / ENLSVG_ENTRANCES_A_RADIUS + 1;
    enlsvg_vec from = {target->most.x + range, target->least.y}, axis = {1, 0};
    for (uint32_t quarter = 0; quarter < 4; quarter++, axis = enlsvg_vec_of(-axis.y, axis.x)) {
        const enlsvg_vec corner = {axis.x - axis.y > 0 ? target->most.x : target->least.x,
                                   axis.x + axis.y > 0 ? target->most.y : target->least.y};
        for (int32_t chord = 0; chord <= ENLSVG_CHORDS_A_QUARTER; chord++) {
            const int32_t rest = ENLSVG_CHORDS_A_QUARTER - chord;
            const enlsvg_vec way = {axis.x * rest - axis.y * chord, axis.y * rest + axis.x * chord};
            const enlsvg_vec to = enlsvg_go_toward(corner, enlsvg_direction_of(way), range);
            while (!enlsvg_same(from, to)) {
                const enlsvg_vec last = from, line = enlsvg_minus(to, from);
                from = enlsvg_major_length(line) > spacing
                           ? enlsvg_go_toward(from, enlsvg_direction_of(line), spacing + 1)
                           : to;
                enlsvg_enter_along(own, last, from);
            }
        }
    }
}

/* Where walls cross the rim, and links end. */
static ENLSVG_NO_INLINE void enlsvg_enter_by_walls(enlsvg_approach_by_costs *own)
{
    const enlsvg_links *links = &own->router->contents->links;
    enlsvg_nearby nearby;
    enlsvg_begin_walls_in_range(&nearby, own->vicinity, &own->router->space, ENLSVG_NONE);
    for (enlsvg_wall wall; enlsvg_next_wall(&nearby, &wall);) {
        for (int32_t end = 0; end < 2; end++) {
            const int32_t step = enlsvg_step_in_range(own->vicinity, &wall, end * wall.steps);
            if (step != ENLSVG_NO_STEP && step != end * wall.steps)
                enlsvg_add_entrance(own, enlsvg_wall_point(&wall, step));
        }
    }
    for (uint32_t end = 0; end < 2 * links->header.link_count; end++)
        enlsvg_add_entrance(own, links->records[end / 2].ends[end % 2]);
}

static ENLSVG_NO_INLINE void enlsvg_enter_from_shadows(enlsvg_approach_by_costs *own)
{
    const enlsvg_vicinity *vicinity = own->vicinity;
    enlsvg_sight_edge lines[ENLSVG_SIGHT_LINES_A_WALL];
    enlsvg_nearby nearby;
    enlsvg_begin_walls_in_range(&nearby, vicinity, vicinity->sight, ENLSVG_NONE);
    for (enlsvg_wall wall; enlsvg_next_wall(&nearby, &wall);)
        for (uint32_t index = enlsvg_list_sight_lines(
                 vicinity, &wall, vicinity->sight != &own->router->space, lines);
             index-- > 0;)
            enlsvg_enter_across(own, &lines[index]);
}

uint64_t enlsvg_within_by_costs(enlsvg_router *router, enlsvg_site start,
                                const enlsvg_vicinity *vicinity, enlsvg_vec *end)
{
    const int32_t range = (int32_t)(enlsvg_root(vicinity->reach) >> ENLSVG_COST_SHIFT);
    const int32_t radius =
        range + (int32_t)(enlsvg_radius_of(&vicinity->target) >> ENLSVG_COST_SHIFT);
    enlsvg_approach_by_costs own = {router, vicinity,    enlsvg_trip_of(start, start, NULL),
                                    0,      start.point, start.point,
                                    radius, 0,           false};
    if (enlsvg_stop_at((const enlsvg_cost_state *)router->costs, start).spot.triangle ==
        ENLSVG_NONE)
        return ENLSVG_INFINITE;
    if (!enlsvg_is_in_vicinity(vicinity, start.point)) {
        own.cost = ENLSVG_INFINITE;
        enlsvg_head_in(&own, start.point);

        /* Rounding must not take the rim out of range. */
        enlsvg_enter_by_rim(&own, enlsvg_most(range - 2, 0));
        enlsvg_enter_by_walls(&own);
        if (vicinity->sight != NULL)
            enlsvg_enter_from_shadows(&own);
        enlsvg_add_entrance(&own, enlsvg_middle_of(&vicinity->target));
        enlsvg_try_entrances(&own);

        /* The end of the shortest way finds a slit that is too thin for those points. */
        if ((own.cost == ENLSVG_INFINITE || vicinity->sight != NULL) &&
            enlsvg_find_any_end(router, start, vicinity, end))
            enlsvg_try_approach(&own, *end);
        if (own.cost == ENLSVG_INFINITE)
            return own.cost;
        enlsvg_head_in(&own, own.before);
        enlsvg_shift_end(&own);
    }
    *end = own.end;
    return enlsvg_cost_to_point(router, &own.trip, own.end);
}
