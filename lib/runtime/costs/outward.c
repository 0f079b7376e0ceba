/* Ranges, fields and many goals on a map with costs. One search goes outward. A point then looks
 * round for the settled node by which it is cheapest, and that path is straightened. */
#include "lib/runtime/costs/state.h"
#include "lib/runtime/field/field.h"
#include "lib/runtime/field/paint.h"
#include "lib/runtime/mesh/locate.h"

/* A point that sees no settled node is asked about again after this many steps, and then after
 * twice as many. */
enum { ENLSVG_FIRST_ROUND_STEPS = 512 };

/* Goals share a search if, beyond the least number, there is one for so many vertices. Where a
 * single path is slow, an eighth of that is enough. */
enum { ENLSVG_LEAST_SHARING_GOALS = 32, ENLSVG_VERTICES_A_SHARING_GOAL = 24 };

/* A tile within this share of a range's limit gets a path of its own, to say which side it is on.
 */
enum { ENLSVG_RIM_SHARE = 64 };

/* What straightening may save of a way that costs so much. */
static uint64_t enlsvg_with_margin(const enlsvg_cost_state *state, uint64_t cost)
{
    const uint64_t crossing = 2 * enlsvg_crossing_doubt(state);
    return enlsvg_cheaper(cost + cost / 32 + enlsvg_cheaper(crossing, cost / 2),
                          ENLSVG_INFINITE / 2);
}

static enlsvg_stop enlsvg_source_at(const enlsvg_cost_state *state, enlsvg_site site)
{
    enlsvg_stop stop = enlsvg_stop_at(state, site);
    stop.floor = stop.spot.triangle != ENLSVG_NONE ? stop.floor : ENLSVG_NONE;
    return stop;
}

static void enlsvg_grow(enlsvg_cost_state *state, enlsvg_cost_tree *tree, uint64_t cost,
                        uint64_t limit, uint32_t *budget)
{
    enlsvg_begin_costs(state->router, true)->is_still &= !tree->has_pinched_source;
    enlsvg_grow_cost_tree(state, tree, cost, limit, budget);
}

typedef struct enlsvg_cost_way {
    uint64_t cost; /* With the source's own. */
    uint32_t source;
} enlsvg_cost_way;

/* A short way may do better to leave dear ground between two vertices. `*before` is then that
 * point. Returns the node by which the best comes. */
static uint32_t enlsvg_join_by_crossing(enlsvg_cost_state *state, enlsvg_cost_tree *tree,
                                        uint32_t last, enlsvg_stop *before, enlsvg_stop *end)
{
    enlsvg_border_edge edges[ENLSVG_MOST_CLOSE_EDGES];
    enlsvg_vec crossings[3];
    uint64_t least = tree->heap.nodes[last].cost + end->cost;
    const uint32_t count =
        least / ENLSVG_SHORT_SHARE < enlsvg_crossing_doubt(state)
            ? enlsvg_close_borders_of(state, end->spot, ENLSVG_OVER_50_DEGREES, edges)
            : 0;
    for (const enlsvg_border_edge *edge = edges; edge < edges + count; edge++) {
        for (uint32_t index = edge->beyond < edge->rate
                                  ? enlsvg_list_crossings(end->spot.point, edge, false, crossings)
                                  : 0;
             index-- > 0;) {
            enlsvg_stop crossing = *end;
            crossing.spot.point = crossings[index];
            if (!enlsvg_step_to(state, end, &crossing) || crossing.cost >= least)
                continue;
            if (state->is_still)
                crossing.floor = enlsvg_locate(&state->router->space, crossing.spot.point);
            const uint64_t step = crossing.cost;
            uint64_t cost = least - step;
            const uint32_t node = enlsvg_join_cost_tree(state, tree, &crossing, &cost);
            if (node == ENLSVG_NONE)
                continue;
            last = node;
            least = tree->heap.nodes[node].cost + crossing.cost + step;
            *before = crossing;
            end->cost = step;
        }
    }
    return last;
}

/* Sets the stops from a source to a site, if that costs under about `way->cost`. */
static enlsvg_status enlsvg_find_cost_way(enlsvg_cost_state *state, enlsvg_cost_tree *tree,
                                          enlsvg_site site, uint32_t *budget, enlsvg_cost_way *way)
{
    enlsvg_stop end = enlsvg_stop_at(state, site);
    const uint64_t limit = enlsvg_with_margin(state, way->cost);
    uint32_t last;
    if (end.spot.triangle == ENLSVG_NONE)
        return ENLSVG_UNREACHABLE;
    const bool is_pinched = tree->has_pinched_source || enlsvg_is_at_pinch(state, end.spot);
    for (uint32_t round = ENLSVG_FIRST_ROUND_STEPS;; round += round < 1 << 30 ? round : 0) {
        uint64_t cost = limit;
        enlsvg_begin_costs(state->router, true)->is_still &= !is_pinched;
        last = enlsvg_join_cost_tree(state, tree, &end, &cost);
        if (cost <= enlsvg_frontier_of(tree))
            break;
        if (*budget == 0)
            return ENLSVG_PENDING;
        const uint32_t allowed = (uint32_t)enlsvg_cheaper(*budget, round);
        uint32_t left = allowed;
        enlsvg_grow(state, tree, cost, ENLSVG_INFINITE, &left);
        *budget -= *budget != ENLSVG_NO_BUDGET ? allowed - left : 0;
    }
    if (last == ENLSVG_NONE)
        return ENLSVG_UNREACHABLE;
    enlsvg_stop before = end;
    last = enlsvg_join_by_crossing(state, tree, last, &before, &end);
    way->source = enlsvg_unwind_cost_tree(state, tree, last, before);
    if (way->source == ENLSVG_NONE)
        return ENLSVG_UNREACHABLE;
    if (!enlsvg_same(before.spot.point, end.spot.point))
        state->stops[state->stop_count++] = end;
    const uint64_t walk = enlsvg_sum_stops(state);
    way->cost = tree->heap.nodes[tree->first_extra + tree->opening_count + way->source].cost +
                walk - enlsvg_straighten(state, walk);
    return ENLSVG_OK;
}

enlsvg_cost_state *enlsvg_begin_from(enlsvg_router *router, enlsvg_site start)
{
    enlsvg_cost_state *state = enlsvg_begin_costs(router, true);
    enlsvg_clear_cost_tree(state, state->tree);
    enlsvg_add_cost_source(state, state->tree, enlsvg_source_at(state, start), 0);
    return state;
}

uint64_t enlsvg_cost_from_start(enlsvg_cost_state *state, enlsvg_site site, uint64_t bound)
{
    enlsvg_cost_way way = {bound, 0};
    uint32_t budget = ENLSVG_NO_BUDGET;
    return enlsvg_find_cost_way(state, state->tree, site, &budget, &way) == ENLSVG_OK
               ? way.cost
               : ENLSVG_INFINITE;
}

void enlsvg_share_start_by_costs(enlsvg_router *router, enlsvg_site start, size_t goal_count)
{
    enlsvg_cost_state *state = (enlsvg_cost_state *)router->costs;
    const bool has_quick_paths =
        state->labels.graph->header.label_count != 0 && !enlsvg_has_dug_floor(router);
    const uint32_t vertices = ENLSVG_VERTICES_A_SHARING_GOAL * (has_quick_paths ? 1 : 8);
    state->shares_search =
        goal_count >= ENLSVG_LEAST_SHARING_GOALS + state->costs.header.vertex_count / vertices;
    if (state->shares_search)
        enlsvg_begin_from(router, start);
}

/* ---- Ranges */

/* The first column or row of centres that is past a coordinate. */
static int32_t enlsvg_centre_past(int64_t coordinate, int32_t first, int32_t shift, uint32_t count)
{
    const int64_t index = coordinate < first ? 0 : ((coordinate - first) >> shift) + 1;
    return (int32_t)(index < count ? index : count);
}

static uint64_t enlsvg_past_rim(uint64_t limit)
{
    return limit + limit / ENLSVG_RIM_SHARE;
}

/* Paints the centres that what is left of the limit could reach from a point. */
static void enlsvg_paint_about(enlsvg_canvas *canvas, enlsvg_cost_state *state, enlsvg_vec middle,
                               uint64_t left, uint64_t limit)
{
    const enlsvg_router *router = state->router;
    const enlsvg_centres *all = &canvas->centres;
    const uint64_t most = enlsvg_past_rim(limit);
    const int64_t reach = (int64_t)(enlsvg_longest_walk(router, left) >> ENLSVG_COST_SHIFT) + 2;
    const int32_t first =
        enlsvg_centre_past(middle.x - reach, all->first.x, all->shift, all->columns);
    const int32_t end =
        enlsvg_centre_past(middle.x + reach, all->first.x, all->shift, all->columns);
    const int32_t bottom =
        enlsvg_centre_past(middle.y + reach, all->first.y, all->shift, all->rows);
    for (int32_t row = enlsvg_centre_past(middle.y - reach, all->first.y, all->shift, all->rows);
         row < bottom && !canvas->is_full; row++) {
        for (int32_t column = first; column < end; column++) {
            enlsvg_site site = {enlsvg_centre_of(canvas, column, row), ENLSVG_NONE};
            const uint32_t index = (uint32_t)column % ENLSVG_RUN_TILES;
            enlsvg_run *run = enlsvg_run_at(canvas, (uint32_t)column, (uint32_t)row, most, most);
            if ((run != NULL && run->costs[index] < most) ||
                enlsvg_least_cost(router, middle, site.point) >= left)
                continue;
            site.triangle = enlsvg_locate(&router->space, site.point);
            if (site.triangle == ENLSVG_NONE)
                continue;
            const uint64_t cost = enlsvg_cost_from_start(state, site, limit);
            run = enlsvg_run_at(canvas, (uint32_t)column, (uint32_t)row, cost, most);
            if (run != NULL)
                run->costs[index] = enlsvg_cheaper(cost, most);
        }
    }
}

/* This spoils the search outward. */
static void enlsvg_settle_rim(const enlsvg_canvas *canvas, enlsvg_router *router, enlsvg_site start,
                              uint64_t limit)
{
    enlsvg_trip trip = enlsvg_trip_of(start, start, NULL);
    for (enlsvg_run *run = canvas->runs; run < canvas->runs + canvas->run_count; run++)
        for (uint32_t index = 0; index < ENLSVG_RUN_TILES; index++)
            if (run->costs[index] < enlsvg_past_rim(limit) &&
                enlsvg_past_rim(run->costs[index]) > limit)
                run->costs[index] = enlsvg_cost_to_point(
                    router, &trip,
                    enlsvg_centre_of(canvas, (int32_t)(run->column + index), (int32_t)run->row));
}

void enlsvg_paint_by_costs(enlsvg_canvas *canvas, enlsvg_router *router, enlsvg_site start,
                           uint64_t limit)
{
    const enlsvg_links *links = &router->contents->links;
    enlsvg_cost_state *state = enlsvg_begin_from(router, start);
    const uint64_t most = enlsvg_with_margin(state, limit);
    uint32_t budget = ENLSVG_NO_BUDGET;
    enlsvg_grow(state, state->tree, ENLSVG_INFINITE, most, &budget);
    enlsvg_paint_about(canvas, state, start.point, limit, limit);
    for (uint32_t end = 0; end < 2 * links->header.link_count; end++) {
        const enlsvg_vec point = links->records[end / 2].ends[end % 2];
        const uint32_t vertex = state->end_vertices[end];
        const uint64_t cost = vertex != ENLSVG_NONE ? state->tree->heap.nodes[vertex].cost : most;
        if (cost < enlsvg_cheaper(limit, enlsvg_least_cost(router, start.point, point)))
            enlsvg_paint_about(canvas, state, point, limit - cost, limit);
    }
    if (!canvas->is_full)
        enlsvg_settle_rim(canvas, router, start, limit);
}

/* ---- Fields */

static enlsvg_cost_state *enlsvg_begin_cost_field(enlsvg_field *field, enlsvg_router *router)
{
    enlsvg_cost_state *state = enlsvg_begin_costs(router, true);
    enlsvg_cost_tree *tree = field->cost_tree;
    if (field->has_begun_costs)
        return state;
    field->has_begun_costs = true;
    tree->editions[0] = UINT64_MAX; /* It may have served another router. */
    enlsvg_clear_cost_tree(state, tree);
    tree->is_backward = field->outward.search.is_backward;
    for (uint32_t goal = 0; goal < field->goal_count; goal++)
        enlsvg_add_cost_source(state, tree, enlsvg_source_at(state, field->goals.sites[goal]),
                               field->first_costs[goal]);
    return state;
}

bool enlsvg_settle_cost_field(enlsvg_field *field, enlsvg_router *router, uint64_t cost)
{
    enlsvg_cost_state *state = enlsvg_begin_cost_field(field, router);
    cost = enlsvg_with_margin(state, cost);
    enlsvg_grow(state, field->cost_tree, cost, ENLSVG_INFINITE, &field->budget);
    return enlsvg_frontier_of(field->cost_tree) >= cost;
}

static void enlsvg_reverse_stops(const enlsvg_cost_state *state)
{
    enlsvg_stop *first = state->stops, *last = first + state->stop_count - 1;
    for (enlsvg_stop *stop = first; stop < last; stop++) {
        stop->link = stop[1].link;
        stop->cost = stop[1].cost;
    }
    for (; first < last; first++, last--) {
        const enlsvg_stop stop = *first;
        *first = *last;
        *last = stop;
    }
}

enlsvg_status enlsvg_route_cost_field(enlsvg_field *field, enlsvg_router *router, enlsvg_site site,
                                      uint32_t *goal, uint64_t *cost)
{
    enlsvg_cost_state *state = enlsvg_begin_cost_field(field, router);
    enlsvg_cost_way way = {ENLSVG_INFINITE, 0};
    const enlsvg_status status =
        enlsvg_has_any_way(field, router, site.triangle)
            ? enlsvg_find_cost_way(state, field->cost_tree, site, &field->budget, &way)
            : (enlsvg_status)ENLSVG_UNREACHABLE;
    if (status == ENLSVG_OK)
        enlsvg_reverse_stops(state);
    *goal = way.source;
    *cost = way.cost;
    return status;
}
