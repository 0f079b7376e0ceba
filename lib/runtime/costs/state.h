/* A router's workspace for costs. A path there is a list of stops.
 *
 *     route.c       asks the labels, and checks their path against the floor as it is now
 *     short.c       takes a trip, and tries more ways for it if it is short
 *     search.c      the search for when that fails
 *     straighten.c  slides a path's stops along their borders
 *     step.c        one straight step
 *     within.c      to within range
 *     outward.c     ranges and fields */
#ifndef ENLSVG_RUNTIME_COSTS_STATE_H
#define ENLSVG_RUNTIME_COSTS_STATE_H

#include "format/costs.h"
#include "lib/runtime/base/multimap.h"
#include "lib/runtime/graph/points.h"
#include "lib/runtime/mesh/vicinity.h"
#include "lib/runtime/route/route.h"

typedef struct enlsvg_stop {
    enlsvg_spot spot;
    uint32_t floor; /* The triangle of the router's space. It is not kept up on a still map. */
    uint32_t link;  /* The one that leads here, or ENLSVG_NONE. */
    uint64_t cost;  /* Of the step that leads here; ENLSVG_INFINITE until it is needed. */
} enlsvg_stop;

enum {
    ENLSVG_MOST_SHORT_STOPS = 48,
    ENLSVG_LEAST_GAIN_SHARE = 1024 /* A change must save one part in this many of the path. */
};

typedef struct enlsvg_cost_state {
    enlsvg_cost_rules rules;
    enlsvg_router *router;
    enlsvg_costs costs;
    uint32_t *homes;           /* For each vertex, one of its triangles. */
    enlsvg_multimap link_ends; /* By vertex. */
    uint32_t *end_vertices;

    /* The floor is just what the mesh of costs says, so that no step needs a check against it. */
    bool is_still;
    bool is_dug; /* Dug floor may give a cheaper path. */
    bool takes_links;

    enlsvg_stop ends[2]; /* The goal's cost is that of the straight line. */
    enlsvg_joins joins[2];
    enlsvg_point_search labels;
    enlsvg_look_memory look;

    enlsvg_stop *stops; /* The last path. */
    uint32_t stop_count, most_stops;
    enlsvg_stop kept[ENLSVG_MOST_SHORT_STOPS]; /* The best so far, for short.c. */

    /* For search.c: the vertices and then the start; and the corners of a baked floor. */
    enlsvg_node *nodes;
    enlsvg_stop *arrivals;
    uint64_t *keys, *estimates;
    uint32_t *reached;
    bool *sees_goal;
    enlsvg_search_memory corners;
} enlsvg_cost_state;

static inline enlsvg_site enlsvg_site_at_stop(const enlsvg_stop *stop)
{
    const enlsvg_site site = {stop->spot.point, stop->floor};
    return site;
}

static inline enlsvg_stop enlsvg_stop_at_vertex(const enlsvg_cost_state *state, uint32_t vertex)
{
    const enlsvg_stop stop = {{state->costs.mesh.vertices[vertex], state->homes[vertex]},
                              ENLSVG_NONE,
                              ENLSVG_NONE,
                              ENLSVG_INFINITE};
    return stop;
}

/* ---- state.c ---- */

/* Returns the size. With `memory`, it builds the workspace at the start of that. */
size_t enlsvg_cut_cost_state(const enlsvg_contents *contents, enlsvg_router *router, void *memory);

/* ---- step.c ---- */

/* Its spot's triangle is ENLSVG_NONE in a malformed file. */
enlsvg_stop enlsvg_stop_at(const enlsvg_cost_state *state, enlsvg_site site);

/* Walks straight to the point of `to`, and fills in the rest of it. False if the way is not open.
 */
bool enlsvg_step_to(const enlsvg_cost_state *state, const enlsvg_stop *from, enlsvg_stop *to);

/* As above, to a stop that must stay on its side of a closed pinch. */
bool enlsvg_step_back_to(const enlsvg_cost_state *state, const enlsvg_stop *from, enlsvg_stop *to);

/* As enlsvg_step_to(), for a vertex, which rounding may have put just inside a slanted wall. It
 * then goes to the cheapest ground beside it. */
bool enlsvg_step_to_vertex(const enlsvg_cost_state *state, const enlsvg_stop *from,
                           enlsvg_stop *to);

/* Takes the link that starts at one of the links' ends, where `from` is. False if it is not open.
 */
bool enlsvg_take_link(const enlsvg_cost_state *state, const enlsvg_stop *from, uint32_t end,
                      enlsvg_stop *to);

/* As enlsvg_cost_rules.pay. */
uint64_t enlsvg_pay_step(const enlsvg_router *router, enlsvg_site from, enlsvg_vec to,
                         uint64_t budget, uint64_t *length);

uint64_t enlsvg_sum_stops(const enlsvg_cost_state *state);

/* ---- straighten.c ---- */

/* Works out the cost of the step to a stop, if need be. False for a link. */
bool enlsvg_know_cost(const enlsvg_cost_state *state, enlsvg_stop *stop);

/* Returns what it saves of the stops' `cost`. */
uint64_t enlsvg_straighten(enlsvg_cost_state *state, uint64_t cost);

/* Slower and closer: it also bends the steps that cross a border. Returns the stops' new cost. */
uint64_t enlsvg_refract(enlsvg_cost_state *state, uint64_t cost);

/* No way from a point to the goal that crosses dug floor is cheaper. */
static inline uint64_t enlsvg_cost_by_dug_floor(const enlsvg_cost_state *state, enlsvg_vec point)
{
    const enlsvg_world_view *world = state->router->world;
    const uint64_t length =
        world != NULL ? world->length_by_dug(world, point, state->ends[ENLSVG_GOAL].spot.point)
                      : ENLSVG_INFINITE;
    return length == ENLSVG_INFINITE ? length
           : state->takes_links      ? 0
                                     : enlsvg_cost_at_rate(length, state->rules.least_rate);
}

/* ---- search.c ---- */

typedef enum enlsvg_reach_of_search {
    ENLSVG_ROUND_OBSTACLES, /* It looks for the floor's corners only where a step is blocked. */
    ENLSVG_INTO_DUG_FLOOR,  /* And wherever dug floor may be in sight. */
    ENLSVG_EVERY_CORNER /* Everywhere. It trusts the mesh of costs for nothing, so cannot fail. */
} enlsvg_reach_of_search;

/* Sets the points and links of the stops between the ends, whose joins must be set. No path is
 * much cheaper than `likely`. False if it finds none under `limit`. */
bool enlsvg_search_costs(enlsvg_cost_state *state, enlsvg_reach_of_search reach, uint64_t likely,
                         uint64_t limit);

/* ---- route.c ---- */

/* Sets the stops between the two ends, and returns their cost. It may miss a way over `bound`. */
uint64_t enlsvg_route_between(enlsvg_cost_state *state, uint64_t bound);

/* ENLSVG_INFINITE if the point is blocked, or cannot be reached. It becomes the trip's goal. */
uint64_t enlsvg_cost_to_point(enlsvg_router *router, enlsvg_trip *trip, enlsvg_vec point);

/* ---- The rest of enlsvg_cost_rules ---- */

uint64_t enlsvg_route_by_costs(enlsvg_router *router, const enlsvg_trip *trip, bool takes_links);
uint64_t enlsvg_within_by_costs(enlsvg_router *router, enlsvg_site start,
                                const enlsvg_vicinity *vicinity, enlsvg_vec *end);
uint64_t enlsvg_choose_goal(const struct enlsvg_field *field, enlsvg_router *router,
                            enlsvg_site site, uint32_t *best);
void enlsvg_paint_by_costs(struct enlsvg_canvas *canvas, enlsvg_router *router, enlsvg_site start,
                           uint64_t limit);

#endif
