#include "lib/runtime/route/links.h"

#include "lib/runtime/mesh/locate.h"
#include "lib/runtime/mesh/walk.h"
#include "lib/runtime/route/link_redundant.h"
#include "lib/runtime/route/link_rests.h"
#include "lib/runtime/route/waypoints.h"

/* How much farther than a baked path with links a search looks first. */
#define ENLSVG_GUIDED_SLACK ((uint64_t)4 * ENLSVG_CELL << ENLSVG_COST_SHIFT)

/* The router's workspace for links, with all that a change has outdated marked so. */
static enlsvg_link_state *enlsvg_links_of(enlsvg_router *router)
{
    enlsvg_link_state *state = (enlsvg_link_state *)router->links;
    const uint64_t edition = router->world != NULL ? *router->world->edition : 0;
    if (state->rules.is_current && state->edition == edition)
        return state;
    uint8_t closed = 0;
    for (uint32_t door = 0, count = enlsvg_count_doors(router->contents); door < count; door++)
        closed |= router->doors.closed[door];
    state->rules.is_current = true;
    state->edition = edition;
    state->is_any_door_closed = closed != 0;
    state->are_ends_placed = false;
    state->are_ends_grouped &= state->is_floor_as_baked && router->space.zones == NULL;
    state->is_floor_as_baked = router->space.zones == NULL;
    enlsvg_forget_link_flood(&state->parts);
    enlsvg_forget_dug_gaps(&state->search.bounds);
    return state;
}

static const enlsvg_link_ends *enlsvg_placed_ends(enlsvg_router *router)
{
    enlsvg_link_state *state = enlsvg_links_of(router);
    if (!state->are_ends_placed)
        enlsvg_place_link_ends(&state->ends, &router->space, router->doors.closed);
    state->are_ends_placed = true;
    return &state->ends;
}

static enlsvg_link_parts *enlsvg_grouped_ends(enlsvg_router *router)
{
    enlsvg_link_state *state = enlsvg_links_of(router);
    if (!state->are_ends_grouped)
        enlsvg_group_link_ends(&state->parts, router,
                               router->world != NULL ? enlsvg_placed_ends(router)->targets.sites
                                                     : NULL);
    state->are_ends_grouped = true;
    return &state->parts;
}

static bool enlsvg_links_lead(enlsvg_router *router, uint32_t part, uint32_t other)
{
    return enlsvg_do_links_lead(enlsvg_grouped_ends(router), router, part, other);
}

static uint64_t enlsvg_join_links(enlsvg_router *router, enlsvg_search *search)
{
    const enlsvg_link_ends *ends = enlsvg_placed_ends(router);
    enlsvg_follow_links(search, ends);
    return ends->shortcut;
}

static void enlsvg_guide_by_links(enlsvg_router *router, enlsvg_search *search,
                                  const enlsvg_link_answer *answer)
{
    const uint64_t leeway = enlsvg_join_links(router, search);
    search->is_aimed = leeway <= ENLSVG_MOST_LEEWAY;
    search->leeway = search->is_aimed ? leeway : 0;
    enlsvg_guide_search(search, answer->estimator, answer->least, ENLSVG_GUIDED_SLACK);
}

/* Finds a site on the baked floor. False if it is not there, or is on another side of a pinch. */
static bool enlsvg_find_baked_site(const enlsvg_space *space, const enlsvg_space *baked,
                                   enlsvg_site *site)
{
    enlsvg_vec inward = site->point;
    for (uint32_t index = 0; index < 3; index++)
        inward = enlsvg_minus(
            inward,
            enlsvg_minus(site->point, enlsvg_vertex_of(space->mesh, site->triangle, index)));
    site->triangle = enlsvg_locate(baked, site->point);
    return site->triangle != ENLSVG_NONE && enlsvg_facing(baked, *site, inward) != ENLSVG_NONE;
}

/* Whether a path of the baked floor can be taken as things are. */
static bool enlsvg_is_trail_open(const enlsvg_router *router, const enlsvg_site ends[2],
                                 const enlsvg_trail *trail)
{
    const enlsvg_space *space = &router->space;
    const bool is_as_baked = space->zones == NULL;
    enlsvg_site at = ends[ENLSVG_START];
    for (const uint32_t *step = trail->corners; step < trail->corners + trail->count; step++) {
        if (*step >= ENLSVG_TRAIL_LINK) {
            const uint32_t exit = *step - ENLSVG_TRAIL_LINK;
            const enlsvg_link_record *record = &router->contents->links.records[exit / 2];
            enlsvg_site sites[2] = {{record->ends[~exit & 1], 0}, {record->ends[exit & 1], 0}};
            if (router->doors.closed[record->door])
                return false;
            enlsvg_locate_both(space, sites);
            if (sites[0].triangle == ENLSVG_NONE || sites[1].triangle == ENLSVG_NONE ||
                !(is_as_baked || enlsvg_is_in_sight(space, at, sites[0])))
                return false;
            at = sites[1];
        } else if (!is_as_baked) {
            const enlsvg_walk walk = enlsvg_walk_toward(space, at, trail->vertices[*step]);
            if (!walk.arrived)
                return false;
            at = walk.site;
        }
    }
    return is_as_baked || enlsvg_is_in_sight(space, at, ends[ENLSVG_GOAL]);
}

/* Covering one side of a pinch may move a link to another. */
static bool enlsvg_may_ends_have_moved(const enlsvg_router *router)
{
    return router->space.zones != NULL && router->contents->links.header.has_pinched_end;
}

static bool enlsvg_can_use_walks(enlsvg_router *router)
{
    return enlsvg_links_of(router)->search.bounds.rows.walks.rows != NULL &&
           !enlsvg_may_ends_have_moved(router);
}

static bool enlsvg_search_by_walks(enlsvg_router *router, const enlsvg_trip *trip, uint64_t *cost)
{
    if (!enlsvg_can_use_walks(router))
        return false;
    enlsvg_grouped_ends(router);
    return enlsvg_search_links(&enlsvg_links_of(router)->search, router, enlsvg_placed_ends(router),
                               trip, cost);
}

static uint64_t enlsvg_estimate_roughly(enlsvg_estimator *estimator, enlsvg_site site, uint32_t end)
{
    const enlsvg_rough_estimator *own = (const enlsvg_rough_estimator *)estimator;
    const uint64_t straight = enlsvg_distance(site.point, own->goal);
    const uint64_t least = enlsvg_cost_at_rate(straight, own->rate);
    if (own->bounds == NULL)
        return least;
    return enlsvg_dearer(least, end != ENLSVG_NONE
                                    ? enlsvg_rest_from_exit(own->bounds, end)
                                    : enlsvg_rest_from_site(own->bounds, site, straight));
}

/* For a search of the mesh that the graph cannot guide. Where there are whole rows, their
 * search has given up, and left its bounds. */
static void enlsvg_answer_roughly(enlsvg_router *router, const enlsvg_site ends[2],
                                  enlsvg_link_answer *answer)
{
    enlsvg_link_state *state = enlsvg_links_of(router);
    enlsvg_rough_estimator *rough = &state->rough;
    rough->estimator.estimate = enlsvg_estimate_roughly;
    rough->goal = ends[ENLSVG_GOAL].point;
    rough->rate = enlsvg_placed_ends(router)->least_rate;
    rough->bounds = enlsvg_can_use_walks(router) && enlsvg_has_whole_walks(&state->search.bounds)
                        ? &state->search.bounds
                        : NULL;
    answer->estimator = &rough->estimator;
    answer->least = enlsvg_estimate_roughly(answer->estimator, ends[ENLSVG_START], ENLSVG_NONE);
}

/* False unless the graph's costs are lower bounds. Doors and obstacles only make paths dearer. */
static bool enlsvg_ask_link_graph(enlsvg_router *router, const enlsvg_site ends[2],
                                  bool shares_start, enlsvg_link_answer *answer)
{
    enlsvg_link_state *state = enlsvg_links_of(router);
    enlsvg_link_graph *graph = &state->graph;
    const bool is_as_baked = state->is_floor_as_baked && !state->is_any_door_closed;
    enlsvg_site baked[2] = {ends[ENLSVG_START], ends[ENLSVG_GOAL]};
    if (graph->kind == ENLSVG_LINK_GRAPH_NONE && state->has_useful_links)
        return false;
    graph->corners = &router->graph;
    for (uint32_t end = ENLSVG_START; end <= ENLSVG_GOAL && !state->is_floor_as_baked; end++)
        if (!enlsvg_find_baked_site(&router->space, &graph->space, &baked[end]))
            return false;
    if (!state->has_useful_links) {
        answer->least = answer->cost;
    } else if (enlsvg_has_link_labels(graph)) {
        answer->least = enlsvg_search_link_graph(graph, baked, answer->cost,
                                                 shares_start && is_as_baked, &answer->trail);
        if (answer->least < answer->cost &&
            (is_as_baked || enlsvg_is_trail_open(router, ends, &answer->trail)))
            answer->cost = answer->least;
    }
    if (enlsvg_is_dug(router) || enlsvg_may_ends_have_moved(router))
        return false;
    if (!state->is_floor_as_baked && state->has_redundant_links &&
        enlsvg_may_redundant_links_help(router, enlsvg_placed_ends(router), state->parts.homes[0],
                                        ends, baked, answer->least))
        answer->least =
            enlsvg_cheaper(answer->least, enlsvg_distance(ends[0].point, ends[1].point));
    if (answer->least < answer->cost && state->has_useful_links)
        answer->estimator = enlsvg_aim_link_graph(graph, baked[ENLSVG_GOAL]);
    return true;
}

static void enlsvg_ask_links(enlsvg_router *router, const enlsvg_site ends[2], uint64_t limit,
                             bool shares_start, enlsvg_link_answer *answer)
{
    answer->least = 0;
    answer->cost = limit;
    answer->estimator = NULL;
    if (!enlsvg_ask_link_graph(router, ends, shares_start, answer))
        enlsvg_answer_roughly(router, ends, answer);
}

/* A path is walks with links between them. A walk of no length has one point. */
static size_t enlsvg_write_with_links(enlsvg_router *router, const enlsvg_units *units,
                                      enlsvg_vec start, const enlsvg_trail *trail, enlsvg_vec goal,
                                      enlsvg_point *points, size_t capacity)
{
    enlsvg_link_state *state = (enlsvg_link_state *)router->links;
    enlsvg_trail walk = *trail;
    size_t count = 0;
    state->step_count = 0;
    for (uint32_t first = 0, index = 0; index <= trail->count; index++) {
        const bool is_link = index < trail->count;
        if (is_link && trail->corners[index] < ENLSVG_TRAIL_LINK)
            continue;
        const uint32_t exit = is_link ? trail->corners[index] - ENLSVG_TRAIL_LINK : 0;
        const enlsvg_vec *ends = state->ends.links->records[exit / 2].ends;
        const enlsvg_vec to = is_link ? ends[~exit & 1] : goal;
        const size_t room = count < capacity ? capacity - count : 0;
        walk.corners = trail->corners + first;
        walk.count = index - first;
        count +=
            enlsvg_write_waypoints(units, start, &walk, to, room > 0 ? points + count : NULL, room);
        count -= trail->count > 0 && enlsvg_same(start, to);
        if (is_link) {
            const enlsvg_link_step step = {(uint32_t)count - 1, exit / 2};
            state->steps[state->step_count++] = step;
        }
        start = ends[exit & 1];
        first = index + 1;
    }
    return count;
}

size_t enlsvg_cut_link_state(const enlsvg_contents *contents, void *memory)
{
    const enlsvg_links *links = &contents->links;
    const uint32_t ends = 2 * links->header.link_count;
    enlsvg_link_state measured, *state = memory != NULL ? (enlsvg_link_state *)memory : &measured;
    enlsvg_arena arena = enlsvg_arena_after(memory, sizeof *state);
    memset(state, 0, sizeof *state);
    enlsvg_cut_search_memory(&arena, &state->rules.memory, enlsvg_most_vertices(contents), ends, 1);
    enlsvg_cut_link_ends(&arena, &state->ends, links);
    enlsvg_cut_link_parts(&arena, &state->parts, contents);
    enlsvg_cut_link_graph(&arena, &state->graph, contents, state->parts.homes[0]);
    enlsvg_cut_link_search(&arena, &state->search, contents, &state->parts);
    state->rules.walk = ENLSVG_CUT(&arena, state->rules.memory.first_source, uint32_t);
    state->steps = ENLSVG_CUT(&arena, ends, enlsvg_link_step);
    for (uint32_t link = 0; link < links->header.link_count; link++) {
        state->has_useful_links |= enlsvg_is_link_in_graph(&links->records[link]);
        state->has_redundant_links |= (links->records[link].flags & ENLSVG_LINK_REDUNDANT) != 0;
    }
    state->rules.lead = enlsvg_links_lead;
    state->rules.ask = enlsvg_ask_links;
    state->rules.search = enlsvg_search_by_walks;
    state->rules.join = enlsvg_join_links;
    state->rules.guide = enlsvg_guide_by_links;
    state->rules.write = enlsvg_write_with_links;
    return enlsvg_arena_bytes(&arena);
}
