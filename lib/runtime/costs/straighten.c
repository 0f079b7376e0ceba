/* A search crosses borders only at their vertices. Here each crossing slides along its border to
 * where Snell's law puts it, and stops that save nothing go. Every change is paid for in full
 * before it is kept. */
#include "lib/runtime/costs/state.h"

enum { ENLSVG_MOST_PASSES = 4, ENLSVG_HALVINGS = 5, ENLSVG_MOST_RAILS = 8 };

/* A point that draws a stop toward it, by the rate of the ground between them. */
typedef struct enlsvg_tether {
    enlsvg_vec point;
    uint32_t rate;
} enlsvg_tether;

/* A way along a border, and the rates to its sides. */
typedef struct enlsvg_rail {
    enlsvg_vec end;
    uint32_t left, right;
} enlsvg_rail;

/* The stops from `first` to `last` keep their place, and `point` takes that of any between. */
typedef struct enlsvg_shift {
    uint64_t gain;
    enlsvg_vec point;
    uint32_t first, last;
} enlsvg_shift;

/* The way from a tether to a point, as long as its rate. */
static enlsvg_vec enlsvg_pull_of(enlsvg_tether tether, enlsvg_vec point)
{
    const enlsvg_vec way = enlsvg_minus(point, tether.point);
    const int64_t length = (int64_t)(enlsvg_cost(way) >> (ENLSVG_COST_SHIFT - 8)) | 1;
    const int64_t scale = ((int64_t)tether.rate << 32) / length;
    return enlsvg_vec_of((int32_t)(way.x * scale / (1 << 24)),
                         (int32_t)(way.y * scale / (1 << 24)));
}

static uint64_t enlsvg_cost_between(const enlsvg_tether tethers[2], enlsvg_vec point)
{
    return enlsvg_cost_at_rate(enlsvg_distance(tethers[0].point, point), tethers[0].rate) +
           enlsvg_cost_at_rate(enlsvg_distance(tethers[1].point, point), tethers[1].rate);
}

/* The best point on the border from `from` to `to`. The cost is convex along it. */
static enlsvg_vec enlsvg_settle_on_border(const enlsvg_tether tethers[2], enlsvg_vec from,
                                          enlsvg_vec to, bool is_right_cheaper)
{
    const enlsvg_vec line = enlsvg_minus(to, from);
    int32_t low = 0, high = enlsvg_major_length(line);
    for (uint32_t halving = 0; halving < ENLSVG_HALVINGS; halving++) {
        const int32_t middle = (low + high + 1) / 2;
        const enlsvg_vec point = enlsvg_point_beside(from, to, middle, is_right_cheaper);
        const bool rises = enlsvg_dot(enlsvg_pull_of(tethers[0], point), line) +
                               enlsvg_dot(enlsvg_pull_of(tethers[1], point), line) >
                           0;
        low = rises ? low : middle;
        high = rises ? middle : high;
    }
    return enlsvg_point_beside(
        from, to, high == enlsvg_major_length(line) ? high : (low + high) / 2, is_right_cheaper);
}

/* But for rounding. */
static bool enlsvg_is_about(uint32_t rate, uint32_t other)
{
    return enlsvg_magnitude((int64_t)rate - other) <= 16;
}

/* A step over several grounds pulls by the one beside the rail. */
static enlsvg_tether enlsvg_tether_at(const enlsvg_costs *costs, enlsvg_vec point, enlsvg_vec here,
                                      uint64_t cost, enlsvg_rail rail)
{
    const uint64_t length = enlsvg_distance(point, here) / ENLSVG_RATE_OF_ONE;
    enlsvg_tether tether = {point, length != 0 ? (uint32_t)(cost / length) : 0};
    const int64_t side = enlsvg_side(here, rail.end, point);
    if (costs->header.tile_count == 0 && side != 0 && !enlsvg_is_about(tether.rate, rail.left) &&
        !enlsvg_is_about(tether.rate, rail.right))
        tether.rate = side > 0 ? rail.right : rail.left;
    return tether;
}

/* The stop may move along a border; or it may stay, and the path may reach or leave it
 * along one. */
static void enlsvg_shift_along(const enlsvg_costs *costs, const enlsvg_stop *stop, uint32_t index,
                               enlsvg_rail rail, enlsvg_shift *best)
{
    const enlsvg_vec here = stop->spot.point, line = enlsvg_minus(rail.end, here);
    const enlsvg_tether before =
        enlsvg_tether_at(costs, stop[-1].spot.point, here, stop->cost, rail);
    const enlsvg_tether after =
        enlsvg_tether_at(costs, stop[1].spot.point, here, stop[1].cost, rail);
    const enlsvg_tether along = {here, rail.left < rail.right ? rail.left : rail.right};
    const int64_t pulls[2] = {enlsvg_dot(enlsvg_pull_of(before, here), line),
                              enlsvg_dot(enlsvg_pull_of(after, here), line)};
    const int64_t toll = (int64_t)(enlsvg_cost(line) >> ENLSVG_COST_SHIFT) * along.rate;
    for (uint32_t way = 0; way < 3; way++) {
        const enlsvg_tether tethers[2] = {way == 2 ? along : before, way == 1 ? along : after};
        if ((way == 2 ? toll : pulls[0]) + (way == 1 ? toll : pulls[1]) >= -toll / 16)
            continue;
        const enlsvg_vec point =
            enlsvg_settle_on_border(tethers, here, rail.end, rail.right < rail.left);
        const uint64_t old = enlsvg_cost_between(tethers, here);
        const enlsvg_shift shift = {old - enlsvg_cheaper(old, enlsvg_cost_between(tethers, point)),
                                    point, index - (way != 2), index + (way != 1)};
        *best = shift.gain > best->gain ? shift : *best;
    }
}

/* Lists the ways along borders from a spot. On a slanted one it has been rounded, and lies up to a
 * step or two beside it. */
static uint32_t enlsvg_list_rails(const enlsvg_cost_state *state, enlsvg_spot spot,
                                  enlsvg_rail rails[ENLSVG_MOST_RAILS])
{
    const enlsvg_mesh *mesh = &state->costs.mesh;
    const uint32_t mask = ENLSVG_RATE_LIMIT - 1 + (state->is_dug ? 0 : ENLSVG_UNDER_WALL);
    uint32_t count = 0;
    for (enlsvg_spot_fan fan = enlsvg_fan_of_spot(mesh, spot); fan.triangle != ENLSVG_NONE;
         enlsvg_next_in_fan(mesh, &fan)) {
        for (uint32_t edge = 0; edge < 3 && count + 2 <= ENLSVG_MOST_RAILS; edge++) {
            const uint32_t across = mesh->triangles[fan.triangle].neighbour[edge];
            const uint32_t right = state->costs.grounds[fan.triangle] & mask;
            const uint32_t left = state->costs.grounds[enlsvg_neighbour_triangle(across)] & mask;
            if (across == 0 || left == right || (left | right) & ENLSVG_UNDER_WALL)
                continue;
            const enlsvg_rail ahead = {enlsvg_vertex_of(mesh, fan.triangle, enlsvg_previous(edge)),
                                       left, right};
            const enlsvg_rail back = {enlsvg_vertex_of(mesh, fan.triangle, enlsvg_next(edge)),
                                      right, left};
            if (enlsvg_side_of_edge(mesh, fan.triangle, edge, spot.point) >
                2 * (int64_t)enlsvg_major_length(enlsvg_minus(ahead.end, back.end)))
                continue;
            if (!enlsvg_same(ahead.end, spot.point))
                rails[count++] = ahead;
            if (!(fan.on >> edge & 1) && !enlsvg_same(back.end, spot.point))
                rails[count++] = back;
        }
    }
    return count;
}

/* Of the rails' shifts that promise under `most`. */
static enlsvg_shift enlsvg_best_shift(const enlsvg_cost_state *state, uint32_t index, uint64_t most)
{
    const enlsvg_stop *stop = &state->stops[index];
    enlsvg_shift best = {0, stop->spot.point, 0, 0};
    enlsvg_rail rails[ENLSVG_MOST_RAILS];
    const uint32_t count = enlsvg_list_rails(state, stop->spot, rails);
    for (uint32_t rail = 0; rail < count; rail++) {
        enlsvg_shift shift = best;
        enlsvg_shift_along(&state->costs, stop, index, rails[rail], &shift);
        best = shift.gain < most ? shift : best;
    }
    return best;
}

/* Replaces what lies between two stops by one point, or none. Returns the gain, which is 0 if it
 * would be under `least`; nothing changes then. */
static uint64_t enlsvg_replace_stops(enlsvg_cost_state *state, uint32_t first, uint32_t last,
                                     const enlsvg_vec *point, uint64_t least)
{
    enlsvg_stop *stops = state->stops, middle = stops[first], end = stops[last];
    const uint64_t old = end.cost + (last - first > 1 ? stops[first + 1].cost : 0);
    middle.cost = 0;
    if (point != NULL) {
        middle.spot.point = *point;
        if (state->stop_count == state->tree->node_count ||
            !enlsvg_is_within(*point, enlsvg_extent(state->router->contents->meta)) ||
            !enlsvg_step_to(state, &stops[first], &middle))
            return 0;
    }
    if (!enlsvg_step_back_to(state, &middle, &end) || middle.cost + end.cost + least > old)
        return 0;
    const uint32_t place = first + 1 + (point != NULL);
    memmove(&stops[place], &stops[last], (state->stop_count - last) * sizeof *stops);
    state->stop_count += place - last;
    stops[first + 1] = middle;
    stops[place] = end;
    return old - middle.cost - end.cost;
}

bool enlsvg_know_cost(const enlsvg_cost_state *state, enlsvg_stop *stop)
{
    enlsvg_stop known = *stop;
    if (stop->cost == ENLSVG_INFINITE && enlsvg_step_to(state, stop - 1, &known))
        *stop = known;
    return stop->link == ENLSVG_NONE && stop->cost != ENLSVG_INFINITE;
}

/* Tries a point to each side of the line between two stops, about `middle`. */
static uint64_t enlsvg_try_aside(enlsvg_cost_state *state, uint32_t first, uint32_t last,
                                 enlsvg_vec middle, int32_t parts, uint64_t least)
{
    const enlsvg_vec side = enlsvg_right_of(
        enlsvg_minus(state->stops[last].spot.point, state->stops[first].spot.point));
    uint64_t gain = 0;
    for (int32_t hand = -1; hand < 2 && gain == 0; hand += 2) {
        const enlsvg_vec point = {middle.x + hand * side.x / parts,
                                  middle.y + hand * side.y / parts};
        gain = enlsvg_replace_stops(state, first, last, &point, least);
    }
    return gain;
}

/* Each long step may bend, and each stop may move aside, in ever finer moves. That follows the
 * costs within a band, and frees a stop that an obstacle keeps from sliding. */
static uint64_t enlsvg_curve(enlsvg_cost_state *state, uint64_t least)
{
    uint64_t saved = 0;
    for (int32_t parts = 6; parts <= 24; parts *= 2) {
        for (uint32_t index = 1; index < state->stop_count; index++) {
            enlsvg_stop *stop = &state->stops[index];
            const enlsvg_vec from = stop[-1].spot.point, to = stop->spot.point;
            const enlsvg_vec middle = {(from.x + to.x) / 2, (from.y + to.y) / 2};
            if (!enlsvg_know_cost(state, stop))
                continue;
            if (enlsvg_major_length(enlsvg_minus(to, from)) > 2 * ENLSVG_CELL)
                saved += enlsvg_try_aside(state, index - 1, index, middle, parts, least);
            if (index + 1 < state->stop_count && enlsvg_know_cost(state, stop + 1))
                saved += enlsvg_try_aside(state, index - 1, index + 1, stop->spot.point, 2 * parts,
                                          least / 4 + 1);
        }
    }
    return saved;
}

/* The best rail may lie under an obstacle, or a wall that is not dug. The next then has its turn.
 */
static uint64_t enlsvg_slide_stop(enlsvg_cost_state *state, uint32_t index, uint64_t least)
{
    for (uint64_t most = ENLSVG_INFINITE;;) {
        const enlsvg_shift shift = enlsvg_best_shift(state, index, most);
        if (shift.gain < least)
            return 0;
        const uint64_t gain =
            enlsvg_replace_stops(state, shift.first, shift.last, &shift.point, least);
        if (gain != 0 || state->is_still)
            return gain;
        most = shift.gain;
    }
}

static uint64_t enlsvg_improve_stop(enlsvg_cost_state *state, uint32_t index, uint64_t least)
{
    enlsvg_stop *stop = &state->stops[index];
    if (!enlsvg_know_cost(state, stop) || !enlsvg_know_cost(state, stop + 1))
        return 0;
    const uint64_t gain = enlsvg_slide_stop(state, index, least);
    return gain != 0 ? gain
                     : enlsvg_replace_stops(state, index - 1, index + 1, NULL, least / 4 + 1);
}

/* What a stop can save is small beside a long path, and most of it is near the ends. */
uint64_t enlsvg_straighten(enlsvg_cost_state *state, uint64_t cost)
{
    const uint64_t least = cost / ENLSVG_LEAST_GAIN_SHARE + 1;
    uint64_t saved = state->costs.header.tile_count != 0 ? enlsvg_curve(state, least / 8 + 1) : 0;
    for (uint32_t pass = 0; pass < ENLSVG_MOST_PASSES; pass++) {
        const uint64_t before = saved;
        const uint32_t margin = state->stop_count > 16 ? 1 : 8;
        for (uint32_t index = 1; index + 1 < state->stop_count;) {
            const uint32_t count = state->stop_count;
            if (index > margin && index + 1 + margin < state->stop_count)
                index = state->stop_count - 1 - margin;
            saved += enlsvg_improve_stop(state, index, least);
            index += state->stop_count >= count;
        }
        if (saved - before < 4 * least)
            break;
    }
    return saved;
}

/* Puts a stop in the step to another. Rounding may make that a little dearer. */
static bool enlsvg_split_step(enlsvg_cost_state *state, uint32_t index, enlsvg_vec point)
{
    enlsvg_stop *stop = &state->stops[index];
    const uint64_t cost = stop->cost;
    stop->cost = ENLSVG_INFINITE - 1;
    if (enlsvg_replace_stops(state, index - 1, index, &point, 1) != 0)
        return true;
    stop->cost = cost;
    return false;
}

static void enlsvg_stop_at_crossings(enlsvg_cost_state *state)
{
    for (uint32_t index = 1;
         index < state->stop_count && state->stop_count < ENLSVG_MOST_SHORT_STOPS; index++) {
        enlsvg_stop *stop = &state->stops[index];
        enlsvg_vec crossing;
        if (enlsvg_know_cost(state, stop) &&
            enlsvg_find_crossing(&state->costs, stop[-1].spot, stop->spot.point, &crossing))
            enlsvg_split_step(state, index, crossing);
    }
}

/* Moves both ends of the step to a stop alike, if that is cheaper. */
static bool enlsvg_move_step(const enlsvg_cost_state *state, enlsvg_stop *stop, enlsvg_vec by)
{
    enlsvg_stop moved[2] = {stop[-1], stop[0]}, next = stop[1];
    for (uint32_t index = 0; index < 2; index++) {
        enlsvg_vec *point = &moved[index].spot.point;
        *point = enlsvg_vec_of(point->x + by.x, point->y + by.y);
        if (!enlsvg_is_within(*point, enlsvg_extent(state->router->contents->meta)) ||
            !enlsvg_step_to(state, index == 0 ? stop - 2 : moved, &moved[index]))
            return false;
    }
    if (!enlsvg_step_back_to(state, &moved[1], &next) ||
        moved[0].cost + moved[1].cost + next.cost + ENLSVG_COST_TIE >=
            stop[-1].cost + stop->cost + stop[1].cost)
        return false;
    memcpy(stop - 1, moved, sizeof moved);
    stop[1] = next;
    return true;
}

/* A thin strip of dear ground is crossed nearly square, so neither stop can slide far alone. */
static bool enlsvg_slide_short_step(const enlsvg_cost_state *state, enlsvg_stop *stop)
{
    const enlsvg_spot from = stop[-1].spot;
    enlsvg_rail rails[ENLSVG_MOST_RAILS];
    if (enlsvg_major_length(enlsvg_minus(stop->spot.point, from.point)) >= ENLSVG_CELL ||
        !enlsvg_know_cost(state, stop - 1) || !enlsvg_know_cost(state, stop) ||
        !enlsvg_know_cost(state, stop + 1))
        return false;
    for (uint32_t rail = enlsvg_list_rails(state, from, rails); rail-- > 0;) {
        const enlsvg_vec line = enlsvg_minus(rails[rail].end, from.point);
        for (int32_t parts = 1; parts <= 4; parts *= 2)
            if (enlsvg_move_step(state, stop, enlsvg_vec_of(line.x / parts, line.y / parts)))
                return true;
    }
    return false;
}

/* Tries to slide a stop while the step to one side of it bends, so many steps away. */
static bool enlsvg_slide_with_bend(enlsvg_cost_state *state, uint32_t index, bool is_after,
                                   int32_t steps, uint64_t least)
{
    enlsvg_stop *const stop = &state->stops[index], *const end = stop + is_after;
    const enlsvg_stop old = *end;
    const enlsvg_vec other = stop[is_after ? 1 : -1].spot.point;
    if (steps >= enlsvg_major_length(enlsvg_minus(other, stop->spot.point)) ||
        !enlsvg_split_step(state, index + is_after,
                           enlsvg_point_beside(stop->spot.point, other, steps, false)))
        return false;
    const uint64_t split = end->cost + end[1].cost, loss = split - enlsvg_cheaper(split, old.cost);
    if (enlsvg_slide_stop(state, index + !is_after, least + loss) != 0)
        return true;
    memmove(end, end + 1, (--state->stop_count - index - is_after) * sizeof *end);
    *end = old;
    return false;
}

/* A stop may be held by a step that grazes a corner, or runs along a border. */
static bool enlsvg_free_stop(enlsvg_cost_state *state, uint32_t index, uint64_t least)
{
    enlsvg_stop *stop = &state->stops[index];
    if (!enlsvg_know_cost(state, stop) || !enlsvg_know_cost(state, stop + 1) ||
        enlsvg_best_shift(state, index, ENLSVG_INFINITE).gain < least)
        return false;
    for (int32_t steps = 2 * ENLSVG_CELL; steps >= ENLSVG_CELL / 4; steps /= 2)
        if (enlsvg_slide_with_bend(state, index, false, steps, least) ||
            enlsvg_slide_with_bend(state, index, true, steps, least))
            return true;
    return false;
}

uint64_t enlsvg_refract(enlsvg_cost_state *state, uint64_t cost)
{
    enlsvg_stop_at_crossings(state);
    enlsvg_straighten(state, cost);
    for (uint32_t index = 1, slides = 0;
         index + 1 < state->stop_count && slides < ENLSVG_MOST_PASSES; index++) {
        if ((index > 1 && enlsvg_slide_short_step(state, &state->stops[index])) ||
            enlsvg_free_stop(state, index, 4 * cost / ENLSVG_LEAST_GAIN_SHARE + 1)) {
            enlsvg_straighten(state, cost);
            slides++;
            index--;
        }
    }
    enlsvg_curve(state, 2 * cost / ENLSVG_LEAST_GAIN_SHARE + 1);
    return enlsvg_sum_stops(state);
}
