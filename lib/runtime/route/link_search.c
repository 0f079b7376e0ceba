/* It keeps no heap. Each round raises a threshold, and follows the legs whose totals are under it.
 */
#include "lib/runtime/route/link_search.h"

#include "lib/runtime/route/link_rests.h"

/* A round raises the threshold by a part of the file's radius, and a part of its rise so far. With
 * whole rows the rests are good, and few nodes lie under it. */
enum { ENLSVG_ROUNDS_A_RADIUS = 8, ENLSVG_ROUNDS_A_RISE = 32, ENLSVG_ROUNDS_A_WHOLE_RISE = 4 };

/* After a dig, whole rows may bound very many legs too low. The mesh then settles them sooner. */
enum { ENLSVG_MOST_DUG_STEPS = 1 << 13, ENLSVG_DUG_SLOTS_A_STEP = 32 };

/* The search adds this to each link, so that none is taken for nothing. */
enum { ENLSVG_LINK_BIAS = 2 * ENLSVG_COST_TIE };

void enlsvg_cut_link_search(enlsvg_arena *arena, enlsvg_link_search *search,
                            const enlsvg_contents *contents, const enlsvg_link_parts *parts)
{
    enlsvg_cut_link_bounds(arena, &search->bounds, contents, parts);
    const enlsvg_legs *legs = &search->bounds.legs;
    search->nodes = ENLSVG_CUT(arena, legs->start + 1, enlsvg_link_node);
    search->node_of = ENLSVG_CUT(arena, legs->start, uint16_t);
    search->trail.vertices = legs->turns;
    search->trail.capacity = legs->turn_capacity + legs->start;
    search->trail.corners = ENLSVG_CUT(arena, search->trail.capacity, uint32_t);
    if (arena->memory != NULL)
        memset(search->node_of, 0, legs->start * sizeof(uint16_t));
}

static void enlsvg_begin_spread(enlsvg_link_search *search, uint32_t side)
{
    const enlsvg_link_node first = {
        0, 0, ENLSVG_INFINITE, (uint16_t)(search->bounds.legs.start + side), 0, 0};
    search->side = side;
    search->nodes[0] = first;
    search->node_count = 1;
    search->floor = search->threshold = 0;
    search->found = search->best;
    search->rival = ENLSVG_INFINITE;
    search->last = ENLSVG_NONE;
}

/* Follows a leg and the link after it. Returns its total if that must wait for a later round. */
static uint64_t enlsvg_follow_leg(enlsvg_link_search *search, uint32_t from, uint32_t to,
                                  uint64_t walk)
{
    enlsvg_link_bounds *bounds = &search->bounds;
    if (!bounds->legs.ends->can_enter[to ^ search->side])
        return ENLSVG_INFINITE;
    const uint64_t toll = bounds->records[to / 2].cost + ENLSVG_LINK_BIAS;
    const uint64_t rest = enlsvg_dearer(enlsvg_rest_from(bounds, to), toll);
    const uint64_t cost = search->nodes[from].cost + walk;
    if (cost + rest > search->threshold)
        return cost + rest;
    const enlsvg_link_node arrival = {cost + toll,    0, ENLSVG_INFINITE, (uint16_t)(to ^ 1),
                                      (uint16_t)from, 0};
    enlsvg_link_node *node = &search->nodes[search->node_of[to ^ 1]];
    if (search->node_of[to ^ 1] >= search->node_count || node->stop != arrival.stop) {
        search->node_of[to ^ 1] = (uint16_t)search->node_count;
        search->nodes[search->node_count++] = arrival;
        return ENLSVG_INFINITE;
    }
    if (node->before != from)
        search->rival =
            enlsvg_cheaper(search->rival, enlsvg_dearer(node->cost, arrival.cost) - toll + rest);
    if (arrival.cost < node->cost)
        *node = arrival;
    return ENLSVG_INFINITE;
}

/* What follows legs, from here on, returns the least total that it leaves for a later round. */

static uint64_t enlsvg_follow_known_legs(enlsvg_link_search *search, uint32_t from)
{
    const enlsvg_legs *legs = &search->bounds.legs;
    uint64_t next = ENLSVG_INFINITE;
    for (uint32_t at = legs->stops[search->nodes[from].stop].first_leg; at != ENLSVG_NONE;
         at = legs->items[at].next) {
        const enlsvg_known_leg *leg = &legs->items[at];
        const uint64_t total = search->nodes[from].cost + leg->cost;
        if (leg->cost >= ENLSVG_INFINITE)
            continue;
        if (leg->to < legs->start) {
            next = enlsvg_cheaper(next, enlsvg_follow_leg(search, from, leg->to, leg->cost));
            continue;
        }
        if (search->last != from && search->last != ENLSVG_NONE)
            search->rival = enlsvg_cheaper(search->rival, enlsvg_dearer(search->found, total));
        if (total < search->found) {
            search->found = total;
            search->last = from;
            search->threshold = enlsvg_cheaper(search->threshold, total);
        }
    }
    return next;
}

static uint64_t enlsvg_follow_short_row(enlsvg_link_search *search, uint32_t from, uint64_t reach)
{
    const enlsvg_link_bounds *bounds = &search->bounds;
    const enlsvg_link_node node = search->nodes[from];
    const uint32_t shift = bounds->rows.walks.header.shift;
    const uint64_t *const rests = bounds->rests;
    const uint64_t threshold = search->threshold, base = node.cost + bounds->horizon;
    const uint64_t least = node.cost + bounds->least_rest;
    reach = enlsvg_cheaper(reach, enlsvg_walk_cost(UINT32_MAX, shift));
    const uint64_t end = enlsvg_cheaper(reach, threshold >= least ? threshold - least + 1 : 0);
    uint64_t next = ENLSVG_INFINITE, walk;
    for (const uint32_t *entry = enlsvg_short_row(&bounds->rows.walks, node.stop);
         (walk = enlsvg_walk_cost(*entry, shift)) < end; entry++) {
        const uint32_t to = enlsvg_walk_end(*entry);
        uint64_t total = base + walk + rests[to];
        if (total <= threshold)
            total = enlsvg_find_leg(&bounds->legs, node.stop, to) == NULL
                        ? enlsvg_follow_leg(search, from, to, walk)
                        : ENLSVG_INFINITE;
        next = enlsvg_cheaper(next, total);
    }
    return walk < reach ? enlsvg_cheaper(next, least + walk) : next;
}

/* Marks the totals of a vector of legs that fit the room, and lowers `least` to the others'. */
static ENLSVG_INLINE bool enlsvg_sift_legs(const int16_t *row, const int16_t *rests, int16_t room,
                                           int16_t *fits, int16_t *least)
{
    uint64_t words[ENLSVG_ROUGH_VECTOR / 4];
    for (size_t lane = 0; lane < ENLSVG_ROUGH_VECTOR; lane++) {
        const int16_t most = (int16_t)(ENLSVG_ROUGH_MAX - rests[lane]);
        const int16_t total = (int16_t)((row[lane] < most ? row[lane] : most) + rests[lane]);
        fits[lane] = (int16_t)(total <= room ? ENLSVG_ROUGH_MAX : 0);
        const int16_t waiting = (int16_t)(total | fits[lane]);
        least[lane] = (int16_t)(waiting < least[lane] ? waiting : least[lane]);
    }
    memcpy(words, fits, sizeof words);
    return (words[0] | words[1]) != 0;
}

/* The straight line makes most rough costs exact. */
static uint64_t enlsvg_follow_rough_leg(enlsvg_link_search *search, uint32_t from, uint32_t to,
                                        int16_t rough)
{
    const enlsvg_legs *legs = &search->bounds.legs;
    const enlsvg_site *sites = legs->ends->targets.sites;
    const uint32_t stop = search->nodes[from].stop;
    if (to == stop || enlsvg_find_leg(legs, stop, to) != NULL)
        return ENLSVG_INFINITE;
    return enlsvg_follow_leg(search, from, to,
                             enlsvg_dearer(enlsvg_from_rough(&search->bounds, rough),
                                           enlsvg_distance(sites[stop].point, sites[to].point)));
}

static uint64_t enlsvg_follow_whole_row(enlsvg_link_search *search, uint32_t from)
{
    enlsvg_link_bounds *bounds = &search->bounds;
    const enlsvg_link_node node = search->nodes[from];
    const enlsvg_slot_span span = enlsvg_slots_of(&bounds->rows, bounds->rows.regions[node.stop]);
    const int16_t *row = enlsvg_row_of(&bounds->rows, node.stop);
    const int16_t *rests = bounds->rough_rests + span.first;
    const int16_t room = enlsvg_rough_cost(enlsvg_dearer(search->threshold, node.cost) - node.cost,
                                           bounds->rows.walks.header.shift);
    int16_t fits[ENLSVG_ROUGH_VECTOR], leasts[ENLSVG_ROUGH_VECTOR], least = ENLSVG_ROUGH_MAX;
    uint64_t next = ENLSVG_INFINITE;
    bounds->legs.steps_left -= bounds->is_dug ? span.count / ENLSVG_DUG_SLOTS_A_STEP : 0;
    for (size_t lane = 0; lane < ENLSVG_ROUGH_VECTOR; lane++)
        leasts[lane] = ENLSVG_ROUGH_MAX;
    for (size_t first = 0; first < span.count; first += ENLSVG_ROUGH_VECTOR) {
        if (!enlsvg_sift_legs(row + first, rests + first, room, fits, leasts))
            continue;
        for (size_t at = first; at < first + ENLSVG_ROUGH_VECTOR && at < span.count; at++)
            if (fits[at - first] != 0)
                next = enlsvg_cheaper(
                    next, enlsvg_follow_rough_leg(
                              search, from, bounds->rows.slot_ends[span.first + at], row[at]));
    }
    for (size_t lane = 0; lane < ENLSVG_ROUGH_VECTOR; lane++)
        least = (int16_t)(leasts[lane] < least ? leasts[lane] : least);
    return least > room ? enlsvg_cheaper(next, node.cost + enlsvg_from_rough(bounds, least)) : next;
}

static inline void enlsvg_guess(const enlsvg_legs *legs, enlsvg_link_node *node, uint32_t to,
                                uint64_t total)
{
    if (total < node->guess && (to >= legs->start || legs->ends->can_enter[to]) &&
        to != node->stop && enlsvg_find_leg(legs, node->stop, to) == NULL) {
        node->guess = total;
        node->guessed_stop = (uint16_t)to;
    }
}

/* The ends beyond a stop's reach are worth a guess if they have a rest under the horizon. For the
 * others, the reach must grow. */
static uint64_t enlsvg_look_past_reach(enlsvg_link_search *search, enlsvg_link_node *node,
                                       uint64_t reach)
{
    const enlsvg_link_bounds *bounds = &search->bounds;
    const enlsvg_site *sites = bounds->legs.ends->targets.sites;
    const enlsvg_vec point = enlsvg_site_of_stop(&bounds->legs, node->stop).point;
    const uint64_t base = node->cost + bounds->horizon;
    if (node->cost + reach + bounds->least_rest > search->threshold)
        return node->cost + reach + bounds->least_rest;
    for (uint32_t index = 0; index < bounds->rated_count; index++) {
        const uint32_t to = bounds->rated[index];
        const uint64_t total = base + bounds->rests[to];
        if (total + reach < node->guess)
            enlsvg_guess(&bounds->legs, node, to,
                         total + enlsvg_dearer(reach, enlsvg_distance(point, sites[to].point)));
    }
    return base + reach;
}

static void enlsvg_guess_first_leg(enlsvg_link_bounds *bounds, enlsvg_link_node *node)
{
    const uint32_t *const next = bounds->parts->next_in_group;
    for (uint32_t to = bounds->groups[ENLSVG_START]; to != ENLSVG_NONE; to = next[to])
        enlsvg_guess(&bounds->legs, node, to,
                     bounds->to_trip[ENLSVG_START][to] + enlsvg_rest_from(bounds, to));
}

static void enlsvg_guess_last_leg(enlsvg_link_bounds *bounds, enlsvg_link_node *node)
{
    const enlsvg_legs *legs = &bounds->legs;
    const bool is_start = node->stop == legs->start;
    if (!is_start && bounds->parts->group_of[node->stop] != bounds->groups[ENLSVG_GOAL])
        return;
    uint64_t walk =
        enlsvg_has_whole_walks(bounds)
            ? bounds->to_trip[ENLSVG_GOAL][node->stop]
            : enlsvg_distance(enlsvg_site_of_stop(legs, node->stop).point, legs->trip->goal.point);
    if (!is_start)
        walk = enlsvg_dearer(walk, enlsvg_rest_from_exit(bounds, node->stop));
    enlsvg_guess(legs, node, legs->start + ENLSVG_GOAL, node->cost + walk);
}

static void enlsvg_expand_link_node(enlsvg_link_search *search, uint32_t from)
{
    enlsvg_link_bounds *bounds = &search->bounds;
    enlsvg_link_node *node = &search->nodes[from];
    const bool is_whole = enlsvg_has_whole_walks(bounds);
    const uint64_t row_reach = from != 0 && !is_whole ? enlsvg_reach_of_row(bounds, node->stop) : 0;
    uint64_t reach = enlsvg_dearer(row_reach, bounds->legs.stops[node->stop].reach);
    const bool is_short = !is_whole && reach < ENLSVG_INFINITE;
    if (is_short && node->cost + bounds->horizon + reach <= search->floor) {
        enlsvg_extend_reach(bounds, node->stop, reach);
        reach = bounds->legs.stops[node->stop].reach;
    }
    uint64_t next = enlsvg_follow_known_legs(search, from);
    if (from != 0)
        next = enlsvg_cheaper(next, !is_whole ? enlsvg_follow_short_row(search, from, row_reach)
                                              : enlsvg_follow_whole_row(search, from));
    node->guess = ENLSVG_INFINITE;
    if (search->side == ENLSVG_START)
        enlsvg_guess_last_leg(bounds, node);
    if (is_short)
        next = enlsvg_cheaper(next, enlsvg_look_past_reach(search, node, reach));
    else if (from == 0)
        enlsvg_guess_first_leg(bounds, node);
    node->next = next;
}

/* Expands the nodes that are due. Returns the one with the least guess. */
static enlsvg_link_node *enlsvg_run_link_round(enlsvg_link_search *search)
{
    enlsvg_legs *legs = &search->bounds.legs;
    enlsvg_link_node *const nodes = search->nodes, *guesser = nodes;
    uint64_t next = ENLSVG_INFINITE, guess = ENLSVG_INFINITE;
    for (uint32_t index = 0; index < search->node_count && legs->steps_left >= 0; index++)
        if (nodes[index].next <= search->threshold)
            enlsvg_expand_link_node(search, index);
    for (enlsvg_link_node *node = nodes, *end = nodes + search->node_count; node < end; node++) {
        next = enlsvg_cheaper(next, node->next);
        guesser = node->guess < guess ? node : guesser;
        guess = enlsvg_cheaper(guess, node->guess);
    }
    legs->steps_left -= 1 + search->node_count / 16;
    search->floor = enlsvg_cheaper(next, guess);
    return guesser;
}

/* Finds the rests near the goal, by spreading back from it. */
static void enlsvg_rate_by_ball(enlsvg_link_search *search)
{
    enlsvg_link_bounds *bounds = &search->bounds;
    const uint32_t most = enlsvg_root_of_ends(bounds->legs.start) * 3 / 4;
    const uint64_t step = enlsvg_ball_radius(bounds) / ENLSVG_ROUNDS_A_RADIUS;
    enlsvg_begin_spread(search, ENLSVG_GOAL);
    while (bounds->legs.steps_left >= 0) {
        enlsvg_run_link_round(search);
        if (search->floor <= search->threshold)
            continue;
        if (search->node_count > most || search->floor >= search->best / 2)
            break;
        search->threshold = search->floor + step;
    }
    bounds->horizon = bounds->least_rest = enlsvg_cheaper(search->floor, ENLSVG_NO_REST);
    for (const enlsvg_link_node *node = search->nodes + 1;
         node < search->nodes + search->node_count; node++) {
        if (node->cost >= bounds->horizon)
            continue;
        bounds->rests[node->stop] = node->cost - bounds->horizon;
        bounds->rated[bounds->rated_count++] = node->stop;
        bounds->least_rest = enlsvg_cheaper(bounds->least_rest, node->cost);
    }
}

/* Measures the path that ends with a leg from this node. */
static uint64_t enlsvg_measure_chain(enlsvg_link_search *search, const enlsvg_link_node *node)
{
    enlsvg_legs *legs = &search->bounds.legs;
    uint64_t cost = 0;
    for (uint32_t to = legs->start + ENLSVG_GOAL; legs->steps_left >= 0;
         to = node->stop ^ 1U, node = &search->nodes[node->before]) {
        cost += enlsvg_measure_leg(legs, node->stop, to)->cost;
        if (node == search->nodes || cost >= search->best)
            break;
        cost = enlsvg_cheaper(cost + search->bounds.records[node->stop / 2].cost + ENLSVG_LINK_BIAS,
                              search->best);
        legs->steps_left--;
    }
    return cost;
}

/* Measures that path, and keeps it if it is the best. */
static void enlsvg_try_chain(enlsvg_link_search *search, const enlsvg_link_node *node)
{
    const uint64_t cost = enlsvg_measure_chain(search, node);
    const enlsvg_legs *legs = &search->bounds.legs;
    if (cost >= search->best)
        return;
    search->best = search->cost = cost;
    search->trail.count = 0;
    for (uint32_t to = legs->start + ENLSVG_GOAL; legs->steps_left >= 0;
         to = node->stop ^ 1U, node = &search->nodes[node->before]) {
        const enlsvg_known_leg *leg = enlsvg_find_leg(legs, node->stop, to);
        for (uint32_t turn = leg->turn_count; turn-- > 0;)
            enlsvg_extend(&search->trail, leg->first_turn + turn);
        if (node == search->nodes)
            break;
        enlsvg_extend(&search->trail, node->stop | ENLSVG_TRAIL_LINK);
        search->cost -= ENLSVG_LINK_BIAS;
    }
    enlsvg_reverse_from(&search->trail, 0);
}

/* A last leg that was far dearer than its bound leaves the rests too low. To find them again pays
 * once the search has cost about as much. */
static bool enlsvg_should_rate_again(const enlsvg_link_search *search, const enlsvg_link_node *node)
{
    const enlsvg_link_bounds *bounds = &search->bounds;
    return enlsvg_has_whole_walks(bounds) && node != search->nodes &&
           node->cost + bounds->to_trip[ENLSVG_GOAL][node->stop] > search->threshold &&
           (enlsvg_has_chains(bounds) ||
            search->node_count > bounds->rows.walks.header.row_bytes / 16);
}

/* Finds the cheapest path by what is known, and measures it. True if none can beat the best. */
static bool enlsvg_spread_from_start(enlsvg_link_search *search)
{
    enlsvg_link_bounds *bounds = &search->bounds;
    const enlsvg_walks_header *header = &bounds->rows.walks.header;
    const uint64_t step =
        enlsvg_ball_radius(bounds) / ENLSVG_ROUNDS_A_RADIUS + ((uint64_t)4 << header->shift);
    const uint32_t rounds =
        enlsvg_has_whole_walks(bounds) ? ENLSVG_ROUNDS_A_WHOLE_RISE : ENLSVG_ROUNDS_A_RISE;
    enlsvg_begin_spread(search, ENLSVG_START);
    enlsvg_link_node *guesser = enlsvg_run_link_round(search);
    for (const uint64_t first = search->floor; search->floor + ENLSVG_COST_TIE < search->found;
         guesser = enlsvg_run_link_round(search)) {
        if (search->floor > search->threshold)
            search->threshold = enlsvg_cheaper(
                search->floor + step + (enlsvg_dearer(search->floor, first) - first) / rounds,
                search->found - 1);
        if (bounds->legs.steps_left < 0)
            return false;
        if (guesser->guess > search->floor)
            continue;
        enlsvg_learn_leg(bounds, guesser->stop, guesser->guessed_stop);
        guesser->next = 0;
        if (enlsvg_should_rate_again(search, guesser)) {
            enlsvg_rate_entrances(bounds, search->best);
            return false;
        }
    }
    if (search->last == ENLSVG_NONE)
        return true;
    enlsvg_try_chain(search, &search->nodes[search->last]);
    return search->best <=
           enlsvg_dearer(search->found, enlsvg_cheaper(search->floor, search->rival)) +
               ENLSVG_COST_TIE;
}

/* Between near ends, the walk keeps the spreads small. */
static void enlsvg_try_near_walk(enlsvg_link_search *search)
{
    const enlsvg_trip *trip = search->bounds.legs.trip;
    if (enlsvg_distance(trip->start.point, trip->goal.point) > enlsvg_ball_radius(&search->bounds))
        return;
    enlsvg_begin_spread(search, ENLSVG_START);
    enlsvg_try_chain(search, search->nodes);
}

static void enlsvg_estimate_rests(enlsvg_link_search *search)
{
    enlsvg_link_bounds *bounds = &search->bounds;
    if (!enlsvg_has_whole_walks(bounds)) {
        enlsvg_try_near_walk(search);
        enlsvg_rate_by_ball(search);
        return;
    }
    enlsvg_take_bearings(bounds);
    enlsvg_rate_entrances(bounds, search->best);
    if (bounds->is_dug && bounds->legs.steps_left > ENLSVG_MOST_DUG_STEPS)
        bounds->legs.steps_left = ENLSVG_MOST_DUG_STEPS;
}

bool enlsvg_search_links(enlsvg_link_search *search, enlsvg_router *router,
                         const enlsvg_link_ends *ends, const enlsvg_trip *trip, uint64_t *cost)
{
    enlsvg_link_bounds *bounds = &search->bounds;
    enlsvg_legs *legs = &bounds->legs;
    enlsvg_begin_legs(legs, router, ends, trip);
    enlsvg_begin_link_bounds(bounds);
    search->best = search->cost = trip->bound;
    enlsvg_estimate_rests(search);
    while (!enlsvg_spread_from_start(search) && legs->steps_left >= 0)
        continue;
    if (legs->steps_left < 0)
        return false;
    if (search->best < trip->bound && trip->trail != NULL)
        *trip->trail = search->trail;
    *cost = search->cost;
    return true;
}
