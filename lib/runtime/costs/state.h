/* A router's workspace for costs. A path there is a list of stops.
 *
 *     route.c       asks the labels, and checks their path against the floor as it is now
 *     short.c       takes a trip, and looks closer if it is short
 *     search.c      the search for when the labels do not hold, and the search outward
 *     tree.c        its nodes
 *     edges.c       the edges between its vertices
 *     estimate.c    its estimates
 *     extras.c      the points between the vertices at which it may turn
 *     dug.c         the openings into dug floor, and the estimate through it
 *     straighten.c  slides a path's stops along their borders
 *     step.c        one straight step
 *     within.c      to within range
 *     outward.c     ranges, fields and many goals */
#ifndef ENLSVG_RUNTIME_COSTS_STATE_H
#define ENLSVG_RUNTIME_COSTS_STATE_H

#include "format/costs.h"
#include "lib/runtime/base/multimap.h"
#include "lib/runtime/graph/points.h"
#include "lib/runtime/mesh/vicinity.h"
#include "lib/runtime/route/route.h"

enum {
    ENLSVG_SHORT_SHARE = 32, /* A path is short while the vertices may lose this share of it. */
    ENLSVG_MOST_SHORT_STOPS = 48,
    ENLSVG_MOST_ENTRANCES = 96,
    ENLSVG_LEAST_GAIN_SHARE = 1024, /* A change must save one part in this many of the path. */
    ENLSVG_EDGE_VERTEX_BITS = 20    /* An edge is a vertex, and above that its cost. */
};

/* An edge of this cost may be dearer. */
#define ENLSVG_MOST_EDGE_COST (UINT64_MAX >> ENLSVG_EDGE_VERTEX_BITS)

/* A node's flags. The first two outlast a search. */
enum {
    ENLSVG_SEES_DUG_FLOOR = 1,
    ENLSVG_LEADS_OPENINGS = 2, /* In the estimate, it stands for the openings near it. */
    ENLSVG_SEES_GOAL = 4,
    ENLSVG_HAS_SCANNED = 8,
    ENLSVG_HAS_JUNCTIONS = 16,
    ENLSVG_IS_DOUBTED = 32 /* See enlsvg_doubt_corner(). */
};

/* A point by which a path may come within range, and about what it costs to get there. */
typedef struct enlsvg_entrance {
    enlsvg_vec point;
    uint64_t estimate;
} enlsvg_entrance;

typedef struct enlsvg_cost_state {
    enlsvg_cost_rules rules;
    enlsvg_router *router;
    enlsvg_costs costs;
    uint32_t *homes;           /* For each vertex, one of its triangles; of the floor, if any is. */
    enlsvg_multimap link_ends; /* By vertex. */
    uint32_t *end_vertices;

    /* The edges that the labels follow, once a search has needed them. */
    uint32_t *first_edges;
    uint64_t *edges;
    uint32_t edge_count;
    bool has_edges;

    /* The floor is just what the mesh of costs says, so that no step needs a check against it. */
    bool is_still;
    bool is_dug; /* Dug floor may give a cheaper path. */
    bool takes_links;
    bool shares_search; /* The trips that share a start do. */

    enlsvg_stop ends[2]; /* The goal's cost is that of the straight line. */
    enlsvg_joins joins[2];
    enlsvg_point_search labels;
    uint32_t *trail; /* The vertices that they give. */
    enlsvg_look_memory look;

    enlsvg_cost_tree *baked_tree, *tree; /* The second is for the floor as it is now. */
    enlsvg_stop *stops;                  /* The last path, in that tree. */
    uint32_t stop_count, leader_count;
    enlsvg_stop kept[ENLSVG_MOST_SHORT_STOPS];        /* The best so far, for short.c. */
    enlsvg_entrance entrances[ENLSVG_MOST_ENTRANCES]; /* For within.c. */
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

/* Whether the floor has corners that the mesh of costs lacks. A set that holds nothing must give
 * the answers of none. */
static inline bool enlsvg_has_changed(const enlsvg_router *router)
{
    const enlsvg_world_view *world = router->world;
    return router->doors.space.zones != NULL ||
           (world != NULL && (*world->obstacle_count | *world->changed_walls) != 0);
}

static inline bool enlsvg_has_dug_floor(const enlsvg_router *router)
{
    return router->world != NULL && *router->world->changed_walls != 0;
}

/* The dearest ground that counts toward what the vertices may lose. One very dear tile would else
 * make every path short. */
static inline uint32_t enlsvg_doubted_rate(const enlsvg_cost_state *state)
{
    const enlsvg_costs_header *header = &state->costs.header;
    return (uint32_t)enlsvg_cheaper(header->most_rate, 24 * (uint64_t)header->least_rate);
}

/* What a way may lose by crossing a border at a vertex. */
static inline uint64_t enlsvg_crossing_doubt(const enlsvg_cost_state *state)
{
    return enlsvg_cost_at_rate((uint64_t)ENLSVG_CELL / 4 << ENLSVG_COST_SHIFT,
                               enlsvg_doubted_rate(state));
}

/* ---- edges.c ---- */

uint32_t enlsvg_count_cost_edges(const enlsvg_contents *contents);

void enlsvg_list_cost_edges(enlsvg_cost_state *state);

/* ---- step.c ---- */

/* Begins any call. Returns the router's workspace, set for its floor as it is now. */
enlsvg_cost_state *enlsvg_begin_costs(enlsvg_router *router, bool takes_links);

/* Its spot's triangle is ENLSVG_NONE in a malformed file. */
enlsvg_stop enlsvg_stop_at(const enlsvg_cost_state *state, enlsvg_site site);

/* The stop at a point or, if rounding has put that in a wall, on the cheapest ground beside it.
 * False if none is free. */
bool enlsvg_stop_near(const enlsvg_cost_state *state, enlsvg_vec point, enlsvg_stop *stop);

/* The least rate of the floor that meets at a spot. */
uint32_t enlsvg_least_rate_at(const enlsvg_cost_state *state, enlsvg_spot spot);

/* The mesh of costs does not tell the sides of a closed pinch apart. */
bool enlsvg_is_at_pinch(const enlsvg_cost_state *state, enlsvg_spot spot);

/* Walks straight to the point of `to`, and fills in the rest of it. False if the way is not open.
 */
bool enlsvg_step_to(const enlsvg_cost_state *state, const enlsvg_stop *from, enlsvg_stop *to);

/* As above, to a stop that must stay on its side of a closed pinch. */
bool enlsvg_step_back_to(const enlsvg_cost_state *state, const enlsvg_stop *from, enlsvg_stop *to);

/* As enlsvg_step_to(), for a vertex, which rounding may have put just inside a slanted wall. It
 * then goes to the cheapest ground beside it. */
bool enlsvg_step_to_vertex(const enlsvg_cost_state *state, const enlsvg_stop *from,
                           enlsvg_stop *to);

/* Takes the link that starts, or if `is_backward` arrives, at one of the links' ends, where `from`
 * is. False if it is not open. */
bool enlsvg_take_link(const enlsvg_cost_state *state, const enlsvg_stop *from, uint32_t end,
                      bool is_backward, enlsvg_stop *to);

/* As enlsvg_cost_rules.pay. */
uint64_t enlsvg_pay_step(const enlsvg_router *router, enlsvg_site from, enlsvg_vec to,
                         uint64_t budget, uint64_t *length);

uint64_t enlsvg_sum_stops(const enlsvg_cost_state *state);

/* Lists the vertices that a spot sees, by which a way to `other` might cost less than `budget`. */
void enlsvg_list_joins(enlsvg_cost_state *state, enlsvg_spot eye, enlsvg_vec other, uint64_t budget,
                       enlsvg_joins *joins);

/* ---- straighten.c ---- */

/* Works out the cost of the step to a stop, if need be. False for a link. */
bool enlsvg_know_cost(const enlsvg_cost_state *state, enlsvg_stop *stop);

/* Returns what it saves of the stops' `cost`. */
uint64_t enlsvg_straighten(enlsvg_cost_state *state, uint64_t cost);

/* Slower and closer: it also bends the steps that cross a border. Returns the stops' new cost. */
uint64_t enlsvg_refract(enlsvg_cost_state *state, uint64_t cost);

/* ---- tree.c ---- */

/* Keeps only the openings. False if the floor has changed, and so those went too. */
bool enlsvg_empty_cost_tree(const enlsvg_cost_state *state, enlsvg_cost_tree *tree);

/* Adds a point at which paths may turn, unless there is a node there already, or no room. */
void enlsvg_add_extra(const enlsvg_cost_state *state, enlsvg_cost_tree *tree, enlsvg_vec point,
                      bool is_opening);

/* Sources come before the other extras of a search. One with no floor only takes its number. */
void enlsvg_add_cost_source(const enlsvg_cost_state *state, enlsvg_cost_tree *tree,
                            enlsvg_stop stop, uint64_t cost);

/* The node at a vertex of the floor; ENLSVG_NONE in a malformed file. */
uint32_t enlsvg_node_at_corner(const enlsvg_cost_state *state, enlsvg_cost_tree *tree,
                               uint32_t corner, uint32_t triangle);

/* Sets the stops from a source to a node, and on to `end`. Returns that source; or ENLSVG_NONE
 * if that leaves no room for one more. */
uint32_t enlsvg_unwind_cost_tree(enlsvg_cost_state *state, const enlsvg_cost_tree *tree,
                                 uint32_t last, enlsvg_stop end);

/* ---- extras.c ---- */

/* Adds the points at which borders meet the walls that end at a corner. */
void enlsvg_add_junctions(const enlsvg_cost_state *state, enlsvg_cost_tree *tree,
                          const enlsvg_stop *corner);

static inline uint32_t enlsvg_close_borders_of(const enlsvg_cost_state *state, enlsvg_spot spot,
                                               enlsvg_closeness closeness,
                                               enlsvg_border_edge edges[ENLSVG_MOST_CLOSE_EDGES])
{
    return enlsvg_list_close_borders(&state->costs, spot,
                                     ENLSVG_BANDED + (state->is_dug ? 0 : ENLSVG_UNDER_WALL),
                                     closeness, edges);
}

/* Where a path from a point may cross a border close to it: at its foot and, toward cheaper ground,
 * where it would meet the border in order to run along it. Returns their number. */
uint32_t enlsvg_list_crossings(enlsvg_vec point, const enlsvg_border_edge *edge, bool is_near_side,
                               enlsvg_vec crossings[3]);

/* Adds those of all the borders close to a spot. */
void enlsvg_add_crossings(const enlsvg_cost_state *state, enlsvg_cost_tree *tree, enlsvg_spot spot);

/* ---- dug.c ---- */

void enlsvg_add_openings(enlsvg_cost_state *state, enlsvg_cost_tree *tree);

/* A leading opening. While a search runs, a list of them is in place of the stops. */
typedef struct enlsvg_leader {
    enlsvg_spot spot;
    uint32_t part;
    uint64_t least, posted; /* The estimates from it: the least, and that by the labels. */
} enlsvg_leader;

/* Adds the ways through dug floor that may cost under `limit` to the goal's posts. */
void enlsvg_post_dug_floor(enlsvg_cost_state *state, uint64_t limit);

/* The piece of dug floor under a stop, or ENLSVG_NONE. */
static inline uint32_t enlsvg_dug_part_at(const enlsvg_cost_state *state, const enlsvg_stop *stop)
{
    return state->tree->dug_parts[stop->floor];
}

/* Once that is posted: the estimate from a point by way of a piece, or `least` if that is less. */
uint64_t enlsvg_estimate_dug(const enlsvg_cost_state *state, uint32_t part, enlsvg_vec point,
                             uint64_t least);

/* As above, for a stop and by way of any piece. */
uint64_t enlsvg_estimate_by_leaders(const enlsvg_cost_state *state, const enlsvg_stop *stop,
                                    uint64_t least);

/* ---- estimate.c ---- */

typedef struct enlsvg_cost_guide {
    const enlsvg_cost_state *state;
    enlsvg_cost_tree *tree;
    enlsvg_landmark_aim aim;
    uint64_t slack; /* By how much the labels may overrate a way. */
    bool has_goal, has_labels, has_landmarks;
} enlsvg_cost_guide;

/* Makes it use the index, for paths under `limit`. It spoils the start's joins. */
void enlsvg_aim_guide(enlsvg_cost_guide *guide, enlsvg_cost_state *state, uint64_t limit);

/* For a node that has none yet. It is kept. */
uint64_t enlsvg_make_estimate(const enlsvg_cost_guide *guide, uint32_t node);

uint64_t enlsvg_estimate_stop(const enlsvg_cost_guide *guide, const enlsvg_stop *stop);

/* ---- search.c ---- */

typedef enum enlsvg_effort {
    ENLSVG_HASTY,   /* It looks for the floor's corners only where a step is blocked. */
    ENLSVG_CAREFUL, /* It looks everywhere, and turns between the vertices too. */
    ENLSVG_SURE,    /* It looks everywhere, and trusts the labels for nothing, so cannot fail. */
    ENLSVG_OUTWARD  /* It has no goal. */
} enlsvg_effort;

/* Forgets the last search. */
void enlsvg_clear_cost_tree(enlsvg_cost_state *state, enlsvg_cost_tree *tree);

/* Sets the stops between the ends, and returns their cost; or returns `limit`. The goal's joins
 * must be set. The labels may overrate the rest of a way by `slack`. */
uint64_t enlsvg_search_costs(enlsvg_cost_state *state, enlsvg_effort effort, uint64_t slack,
                             uint64_t limit);

static inline uint64_t enlsvg_frontier_of(const enlsvg_cost_tree *tree)
{
    return tree->heap.count > 0 ? enlsvg_key_floor(tree->heap.keys[0]) : ENLSVG_INFINITE;
}

/* Searches outward until all under `cost` is settled, or `*budget` is spent. Nothing over `limit`
 * will ever be asked for. */
void enlsvg_grow_cost_tree(enlsvg_cost_state *state, enlsvg_cost_tree *tree, uint64_t cost,
                           uint64_t limit, uint32_t *budget);

/* The settled node by which `end` is cheapest, or ENLSVG_NONE. It sets the cost of that last step,
 * and lowers `*cost` to that of the whole way. */
uint32_t enlsvg_join_cost_tree(enlsvg_cost_state *state, enlsvg_cost_tree *tree, enlsvg_stop *end,
                               uint64_t *cost);

/* ---- route.c ---- */

/* Sets the stops between the two ends, and returns their cost. It may miss a way over `bound`. */
uint64_t enlsvg_route_between(enlsvg_cost_state *state, uint64_t bound);

/* ENLSVG_INFINITE if the point is blocked, or cannot be reached. It becomes the trip's goal. */
uint64_t enlsvg_cost_to_point(enlsvg_router *router, enlsvg_trip *trip, enlsvg_vec point);

/* ---- outward.c ---- */

/* Begins a search outward in `state->tree`. */
enlsvg_cost_state *enlsvg_begin_from(enlsvg_router *router, enlsvg_site start);

/* By that search. ENLSVG_INFINITE if it is well over `bound`. */
uint64_t enlsvg_cost_from_start(enlsvg_cost_state *state, enlsvg_site site, uint64_t bound);

/* ---- The rest of enlsvg_cost_rules ---- */

uint64_t enlsvg_route_by_costs(enlsvg_router *router, const enlsvg_trip *trip, bool takes_links);
uint64_t enlsvg_within_by_costs(enlsvg_router *router, enlsvg_site start,
                                const enlsvg_vicinity *vicinity, enlsvg_vec *end);
void enlsvg_share_start_by_costs(enlsvg_router *router, enlsvg_site start, size_t goal_count);
enlsvg_status enlsvg_route_cost_field(struct enlsvg_field *field, enlsvg_router *router,
                                      enlsvg_site site, uint32_t *goal, uint64_t *cost);
bool enlsvg_settle_cost_field(struct enlsvg_field *field, enlsvg_router *router, uint64_t cost);
void enlsvg_paint_by_costs(struct enlsvg_canvas *canvas, enlsvg_router *router, enlsvg_site start,
                           uint64_t limit);

#endif
