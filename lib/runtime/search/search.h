/* The search on a mesh: from any number of sources, over the vertices at which a path can turn.
 * With a goal it is A*, and without one it is Dijkstra's algorithm. It reads no graph.
 *
 *     enlsvg_begin_search()                       then set a goal, links or callbacks, if any
 *     enlsvg_add_source()                         for each source
 *     enlsvg_run_search()                         or enlsvg_next_eye() and enlsvg_look() by turns
 *     enlsvg_end_search(), enlsvg_unwind_search()
 *
 * In memory from enlsvg_cut_search_memory() there is a node for each vertex and source, so it
 * cannot run out. In less, the search gives up. */
#ifndef ENLSVG_RUNTIME_SEARCH_SEARCH_H
#define ENLSVG_RUNTIME_SEARCH_SEARCH_H

#include "lib/runtime/base/arena.h"
#include "lib/runtime/base/heap.h"
#include "lib/runtime/base/trail.h"
#include "lib/runtime/mesh/cones.h"

/* A node's `from` is the node before it, or all ones; and above that, the hand of its wall. */
enum { ENLSVG_HAND_SHIFT = 31 };

/* A source is a node at any free point, which looks all round. The first sources are the ends of
 * the map's links, as they are when a link is left there. */
typedef struct enlsvg_search_memory {
    enlsvg_node *nodes;  /* The vertices', and from `first_source` on the sources'. */
    uint32_t *triangles; /* For each node, the one in which its look begins. */
    enlsvg_vec *sources;
    uint64_t *keys;
    uint32_t *reached; /* It is written one entry ahead. */
    enlsvg_cone *cones;
    uint32_t first_source, end_count, most_reached;
} enlsvg_search_memory;

/* For meshes of up to `vertex_count`, with that many ends of links and other sources. */
void enlsvg_cut_search_memory(enlsvg_arena *arena, enlsvg_search_memory *memory,
                              uint32_t vertex_count, uint32_t end_count, uint32_t source_count);

/* A lower bound on the cost to the goal, from a vertex or, unless `end` is ENLSVG_NONE, from that
 * end of a link. It is the first member of its owner's struct. */
typedef struct enlsvg_estimator enlsvg_estimator;
struct enlsvg_estimator {
    uint64_t (*estimate)(enlsvg_estimator *estimator, enlsvg_site site, uint32_t end);
};

typedef struct enlsvg_search enlsvg_search;
struct enlsvg_search {
    enlsvg_viewer viewer;
    const enlsvg_search_memory *memory;
    enlsvg_heap heap;
    uint32_t reached_count;

    uint32_t eye; /* The node that is being expanded. */
    uint64_t eye_cost, eye_key;

    uint64_t limit; /* Only cheaper paths count. It falls to the best that reaches the goal. */
    uint32_t last;  /* The node from which that path sees the goal, or ENLSVG_NONE. */

    /* See enlsvg_set_goal() and enlsvg_aim_search(). */
    enlsvg_site goal;
    enlsvg_watch goal_triangles;
    bool is_aimed;
    uint64_t leeway, first_slack, likely_cost;
    enlsvg_estimator *estimator; /* NULL, or see enlsvg_guide_search(). */
    uint64_t (*raise_total)(const enlsvg_search *search, uint32_t node, enlsvg_site site,
                            uint64_t cost, uint64_t total);

    /* NULL, or set by enlsvg_follow_links(). */
    const struct enlsvg_link_ends *links;
    void (*enter_links)(enlsvg_search *search, const enlsvg_glimpse *glimpse);
    bool is_backward; /* Its paths lead to the sources, so it takes one-way links from their exits.
                       */
};

static inline enlsvg_vec enlsvg_point_of(const enlsvg_search *search, uint32_t node)
{
    const enlsvg_search_memory *memory = search->memory;
    return *(node < memory->first_source ? &search->viewer.space.mesh->vertices[node]
                                         : &memory->sources[node - memory->first_source]);
}

/* Of a node that has been reached. */
static inline enlsvg_site enlsvg_site_of(const enlsvg_search *search, uint32_t node)
{
    const enlsvg_site site = {enlsvg_point_of(search, node), search->memory->triangles[node]};
    return site;
}

/* Of a node at which no path begins. */
static inline uint32_t enlsvg_node_before(const enlsvg_search *search, uint32_t node)
{
    return search->memory->nodes[node].from & ENLSVG_NODE_MASK;
}

static inline bool enlsvg_would_improve(const enlsvg_search *search, uint32_t node, uint64_t cost)
{
    return cost + ENLSVG_COST_TIE < search->heap.nodes[node].cost;
}

/* Records a better arrival, by which no path costs less than `total`. There must be room. */
static ENLSVG_INLINE void enlsvg_open_node(enlsvg_search *search, uint32_t number,
                                           uint32_t triangle, uint64_t cost, uint64_t total,
                                           uint32_t from)
{
    enlsvg_node *node = &search->heap.nodes[number];
    search->memory->reached[search->reached_count] = number;
    search->reached_count += node->cost == ENLSVG_INFINITE;
    search->memory->triangles[number] = triangle;
    node->cost = cost;
    node->from = from;
    enlsvg_push(&search->heap, number, total);
}

void enlsvg_begin_search(enlsvg_search *search, const enlsvg_space *space,
                         const enlsvg_search_memory *memory, uint64_t limit);

/* The search then keeps out of the dead ends that do not hold the goal. */
void enlsvg_set_goal(enlsvg_search *search, enlsvg_site goal);

/* Takes the straight line to the goal, less `leeway`, for its estimate. Each node then looks only
 * where a path of about `likely_cost`, or up to `first_slack` more, can be. If that hides anything,
 * it waits in the heap until the search has become that costly, and then looks again, wider. */
static inline void enlsvg_aim_search(enlsvg_search *search, uint64_t leeway, uint64_t likely_cost,
                                     uint64_t first_slack)
{
    search->leeway = leeway;
    search->is_aimed = true;
    search->likely_cost = likely_cost;
    search->first_slack = first_slack;
}

/* Only a guided search links it. */
uint64_t enlsvg_raise_total(const enlsvg_search *search, uint32_t node, enlsvg_site site,
                            uint64_t cost, uint64_t total);

/* Raises the estimate, unless `estimator` is NULL. A search with no aim takes the last two
 * arguments as an aim does, and each node then looks only as far as such a path can go. */
static inline void enlsvg_guide_search(enlsvg_search *search, enlsvg_estimator *estimator,
                                       uint64_t likely_cost, uint64_t first_slack)
{
    search->estimator = estimator;
    search->raise_total = enlsvg_raise_total;
    search->likely_cost = search->is_aimed ? search->likely_cost : likely_cost;
    search->first_slack = search->is_aimed ? search->first_slack : first_slack;
}

/* `source` counts the ends of links too. `from` is a node, or ENLSVG_NONE where a path begins. */
void enlsvg_add_source(enlsvg_search *search, uint32_t source, enlsvg_site site, uint64_t cost,
                       uint32_t from);

/* Moves the eye to the next node. False if no path under the limit is left to find. */
bool enlsvg_next_eye(enlsvg_search *search);

/* Opens the nodes that the eye sees. */
void enlsvg_look(enlsvg_search *search);

/* False if it gave up after crossing that many triangles, or for want of memory. */
bool enlsvg_run_search(enlsvg_search *search, int64_t steps);

/* The viewer's own callbacks, for others that stand in front of them. */
enlsvg_reply enlsvg_search_enters(enlsvg_viewer *viewer, const enlsvg_glimpse *glimpse);
bool enlsvg_search_meets(enlsvg_viewer *viewer, uint32_t vertex, uint32_t triangle);

static inline void enlsvg_end_search(const enlsvg_search *search)
{
    enlsvg_unreach_listed(search->heap.nodes, search->memory->reached, search->reached_count);
}

/* Lists the path to the goal, once the search has ended. */
void enlsvg_unwind_search(const enlsvg_search *search, enlsvg_trail *trail);

#endif
