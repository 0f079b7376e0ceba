/* A thread's workspace, and the stages of a path query that share it:
 *
 *     trek.c       searches the mesh alone, for near ends or where there is no graph; or else
 *     scan.c       finds the corners that each end can see
 *     glance.c     spares it most of that work, where the file has sight lists
 *     climb.c      follows taut arcs up the hierarchy from them
 *     labels.c     joins the two fronts across the skip network, or else
 *     tide.c       does so by A* in batches, or else
 *     search.c     by plain A*, in a file without a plan
 *     waypoints.c  writes the path
 *
 * Between queries every node is unreached. Each query restores the nodes that it touched. */
#ifndef ENLSVG_RUNTIME_QUERY_H
#define ENLSVG_RUNTIME_QUERY_H

#include "format/derive.h"
#include "lib/runtime/mesh/nearest.h"

enum { ENLSVG_START = 0, ENLSVG_GOAL = 1, ENLSVG_CONE_CAPACITY = 2048, ENLSVG_BEAM_CAPACITY = 512 };

/* A node's `from` is the slot of the corner before it, and these. */
enum {
    ENLSVG_FROM_SLOT_MASK = 0x1FFFFFF,
    ENLSVG_FROM_END = 1 << 25,  /* Straight from the end. A sweep adds the corner's triangle. */
    ENLSVG_FROM_SKIP = 1 << 26, /* By a skip edge, whose chain leads back from the slot. */
    ENLSVG_FROM_HAND_SHIFT = 31 /* The node's own hand. */
};

/* A node's `place` is its place in the heap, the next node to climb again, or one of these. */
#define ENLSVG_PLACE_WAITING 0x40000000U
#define ENLSVG_PLACE_DONE 0x80000000U /* The climb adds the number of taut skip edges. */

/* The best arrival at a corner so far. */
typedef struct enlsvg_node {
    uint64_t cost;
    uint32_t from;
    uint32_t place;
} enlsvg_node;

/* All that is reached from one end. */
typedef struct enlsvg_front {
    enlsvg_site end;
    enlsvg_node *nodes;
    uint32_t *touched;
    uint32_t touched_count;
    uint32_t climbed_count; /* The first of `touched`, which have been climbed from. */
    uint32_t skip_count;    /* After the climb, the skip vertices come first in `touched`. */
    uint32_t passed_count;  /* In a tide, those that its level has passed do. */
} enlsvg_front;

/* The start's best way to a hub. */
typedef struct enlsvg_posting {
    uint64_t cost;
    uint64_t source; /* The corner above the low 32 bits, and its label in them. */
} enlsvg_posting;

/* A sheaf of rays that enters a triangle, between the rays through two vertices. */
typedef struct enlsvg_cone {
    uint32_t link;
    uint32_t bound[2]; /* Left and right. */
    uint32_t end;      /* Whose it is: ENLSVG_START or ENLSVG_GOAL. */
} enlsvg_cone;

/* One side of a beam: its ray, the vertex that bounds it, and where that end of the edge lies. */
typedef struct enlsvg_ray_side {
    enlsvg_vec ray;
    uint32_t vertex;
    uint32_t strays;
} enlsvg_ray_side;

/* A cone, as a trek holds it. */
typedef struct enlsvg_beam {
    enlsvg_ray_side side[2]; /* Left and right. */
    uint32_t link;
} enlsvg_beam;

/* A node of the skip network that is about to be expanded. */
typedef struct enlsvg_departure {
    uint64_t cost;
    enlsvg_vec bound;
    uint32_t slot, first_arc, end_arc;
} enlsvg_departure;

enum { ENLSVG_BATCH_CAPACITY = 64, ENLSVG_EDGE_CAPACITY = 256 };

typedef struct enlsvg_node_batch {
    enlsvg_departure departures[ENLSVG_BATCH_CAPACITY];
    enlsvg_skip_edge edges[ENLSVG_EDGE_CAPACITY];
} enlsvg_node_batch;

/* What a trek needs beside the start's front, whose arrays run on into the goal's. */
typedef struct enlsvg_trek_room {
    uint64_t *keys;
    uint32_t *onward_triangles;          /* For each vertex that it has reached. */
    uint32_t vertex_count, most_reached; /* It gives up beyond these. */

    /* Among obstacles; otherwise NULL and 0. */
    const uint8_t *pinches;  /* For each vertex, whether it may be an open one. */
    const uint32_t *origins; /* For each triangle, a baked one in the same dead ends. */
    uint64_t likely_detour;  /* The first lanes allow for it. */
} enlsvg_trek_room;

/* Which dead ends are worth entering: those that hold one of two triangles, or all of them. */
typedef struct enlsvg_focus {
    uint32_t mark[2];
    uint32_t mask;
} enlsvg_focus;

/* The best path so far. It runs straight if `corner[0]` is ENLSVG_NONE; otherwise each front
 * leads to its corner, and labels lead on to a hub unless `label[1]` is ENLSVG_NONE. */
typedef struct enlsvg_meeting {
    uint64_t cost;
    uint32_t corner[2];
    uint32_t label[2];
} enlsvg_meeting;

/* No path yet; only one that costs less than `bound` will count. */
static inline enlsvg_meeting enlsvg_no_meeting(uint64_t bound)
{
    const enlsvg_meeting meeting = {bound, {ENLSVG_NONE, ENLSVG_NONE}, {ENLSVG_NONE, ENLSVG_NONE}};
    return meeting;
}

/* Set while a door is closed, so that a program without doors links little of their code. */
typedef struct enlsvg_door_rules {
    bool (*joins)(const enlsvg_query *query, uint32_t triangle, uint32_t other);
    bool (*sees)(const enlsvg_query *query); /* From one front's end to the other's. */

    /* Takes from a scanned front the corners that the doors do away with. */
    void (*sift)(const enlsvg_query *query, enlsvg_front *front);
} enlsvg_door_rules;

/* The corners of a path, in order. Only a crafted file makes a trail overflow. */
typedef struct enlsvg_trail {
    const enlsvg_vec *vertices;
    uint32_t *corners;
    uint32_t count, capacity;
} enlsvg_trail;

/* Stands in for the searches while a query has obstacles, so that other programs link none of it.
 */
typedef struct enlsvg_overlay {
    bool (*joins)(const enlsvg_query *query, uint32_t triangle, uint32_t other);
    void (*route)(enlsvg_query *query, enlsvg_meeting *meeting); /* Between the fronts' ends. */
    void (*follow_doors)(enlsvg_query *query);
    enlsvg_status (*draw)(enlsvg_query *query, uint64_t *seed, enlsvg_vec *point);
    enlsvg_trail trail;      /* Of the last route. */
    const uint64_t *edition; /* Changes with each edit. */
} enlsvg_overlay;

/* Set by enlsvg_use_links(), so that other programs link none of their code. */
typedef struct enlsvg_link_rules {
    bool (*lead)(const enlsvg_query *query, uint32_t triangle, uint32_t other);

    /* The least cost between sites, of which the first leads to the second. It is ENLSVG_INFINITE
     * if the file is crafted. `keeps_start` goes on from the last search, which had this start. */
    uint64_t (*find)(enlsvg_query *query, const enlsvg_site sites[2], bool keeps_start);

    /* As enlsvg_write_waypoints(), for what was found last. */
    size_t (*write)(enlsvg_query *query, enlsvg_point *points, size_t capacity);
    bool has_placed_ends; /* Cleared when the query is given other doors or another set. */
} enlsvg_link_rules;

/* Between a query's units and tiles. A length is in `x`, and a step is a difference of points. */
typedef enum enlsvg_conversion {
    ENLSVG_POINT_IN,
    ENLSVG_POINT_OUT,
    ENLSVG_STEP_IN,
    ENLSVG_NORMAL_OUT,
    ENLSVG_LENGTH_IN,
    ENLSVG_LENGTH_OUT
} enlsvg_conversion;

struct enlsvg_query {
    const enlsvg_contents *contents;
    enlsvg_space space;
    const enlsvg_graph *graph;
    enlsvg_front fronts[2];
    enlsvg_focus focus;
    enlsvg_plan plan;     /* Zeros if the file has none. */
    uint64_t round_bound; /* If not 0, scans need only find what a cheaper path can use. */

    enlsvg_posting *postings; /* For each hub. */
    uint32_t *posted_hubs, *posted_end;
    uint64_t *heap;
    enlsvg_trek_room trek_room;
    uint32_t heap_count;
    uint32_t trail_capacity; /* The two `touched` lists, end to end, also hold a path's corners. */

    /* NULL while the units are tiles, so that a program that keeps to them links no other. */
    enlsvg_point (*convert)(const enlsvg_query *query, enlsvg_conversion conversion,
                            enlsvg_point value);
    double tile_length;

    /* Likewise NULL while the snap distance is 0. False, leaving `site` alone, if it is too short.
     */
    bool (*snap)(const enlsvg_query *query, enlsvg_point point, enlsvg_site *site);
    int64_t snap_limit;

    enlsvg_overlay *overlay; /* NULL without obstacles. */
    enlsvg_link_rules *links;
    enlsvg_door_rules doors;
    uint8_t *blocked_zones; /* And then, for each link and each door, whether it is closed. */
    uint32_t *zone_roots;

    enlsvg_nearby nearby; /* Too large for the stack while a route is found beside it. */
    union {
        enlsvg_cone cones[ENLSVG_CONE_CAPACITY];
        enlsvg_beam beams[ENLSVG_BEAM_CAPACITY];
        enlsvg_node_batch batch;
    };
    union {
        uint32_t seen[2 * ENLSVG_CONE_CAPACITY];
        uint64_t near_keys[ENLSVG_CONE_CAPACITY];
    };
};

static inline bool enlsvg_has_closed_doors(const enlsvg_query *query)
{
    return query->space.zones != NULL;
}

/* Whether the map has links that the query cannot follow, so that any path might be wrong. */
static inline bool enlsvg_lacks_links(const enlsvg_query *query)
{
    return query->links == NULL && query->contents->links.header.link_count != 0;
}

static inline uint8_t *enlsvg_closed_links(const enlsvg_query *query)
{
    return query->blocked_zones + query->contents->doors.header.zone_count;
}

static inline void enlsvg_displace_link_ends(const enlsvg_query *query)
{
    if (query->links != NULL)
        query->links->has_placed_ends = false;
}

static inline bool enlsvg_uses_labels(const enlsvg_query *query)
{
    return query->contents->labels.labels != NULL && !enlsvg_has_closed_doors(query);
}

/* Whether a corner exists, while some door is closed. */
static inline bool enlsvg_is_gate_open(const enlsvg_query *query, uint32_t corner)
{
    const enlsvg_gate gate = query->contents->doors.gates[corner];
    return query->blocked_zones[gate.behind] && !query->blocked_zones[gate.facing];
}

/* Whether the doors leave both the arc and the corner that it reaches. */
static inline bool enlsvg_doors_admit(const enlsvg_query *query, uint32_t arc, uint32_t corner)
{
    if (!enlsvg_has_closed_doors(query))
        return true;
    if (!enlsvg_is_gate_open(query, corner))
        return false;
    const enlsvg_doors *doors = &query->contents->doors;
    const uint8_t *blocked = query->blocked_zones;
    const enlsvg_zone_pair *cut = &doors->cuts[doors->first_cut[arc]];
    while (cut->first != ENLSVG_ZONE_FAR && !(blocked[cut->first] & blocked[cut->second]))
        cut++;
    return cut->first == ENLSVG_ZONE_FAR;
}

static inline uint32_t enlsvg_mark_of(uint32_t triangle)
{
    return triangle << 8 | 0xFF;
}

/* Whether the marked triangle can lie beyond a link. Both hold their triangle above the low eight
 * bits, so the difference fits in `reach` bits just if it is in the link's range. A mark's low bits
 * are all set, so they never borrow, and a wall's reach of 0 never passes. A mask of 0xFF drops the
 * triangles, and so passes all but walls. */
static inline bool enlsvg_leads_to(uint32_t link, uint32_t mark, uint32_t mask)
{
    return (uint64_t)((mark - link) & mask) >> enlsvg_link_reach(link) == 0;
}

static ENLSVG_SHARED bool enlsvg_is_in_focus(const enlsvg_focus *focus, uint32_t scope)
{
    const uint32_t first = focus->mark[0] - scope, second = focus->mark[1] - scope;
    return enlsvg_leads_to(scope, focus->mark[second < first], focus->mask);
}

/* Records an arrival, which must be cheaper than the node's. */
static inline void enlsvg_arrive(enlsvg_front *front, uint32_t slot, uint64_t cost, uint32_t from)
{
    enlsvg_node *node = &front->nodes[slot >> 1];
    front->touched[front->touched_count] = slot >> 1;
    front->touched_count += node->cost == ENLSVG_INFINITE;
    node->cost = cost;
    node->from = from | slot << ENLSVG_FROM_HAND_SHIFT;
}

static ENLSVG_INLINE uint32_t enlsvg_slot_of(const enlsvg_front *front, uint32_t corner)
{
    return corner << 1 | front->nodes[corner].from >> ENLSVG_FROM_HAND_SHIFT;
}

static inline enlsvg_vec enlsvg_point_before(const enlsvg_mesh *mesh, const enlsvg_front *front,
                                             uint32_t corner)
{
    const uint32_t from = front->nodes[corner].from;
    const enlsvg_vec *before = &mesh->vertices[(from & ENLSVG_FROM_SLOT_MASK) >> 1];
    return *((from & ENLSVG_FROM_END) ? &front->end.point : before);
}

/* Bounds the taut exits from a reached corner. */
static inline enlsvg_vec enlsvg_bound_at(const enlsvg_mesh *mesh, const enlsvg_front *front,
                                         uint32_t corner)
{
    return enlsvg_exit_bound(mesh, enlsvg_slot_of(front, corner),
                             enlsvg_point_before(mesh, front, corner));
}

/* Improves `meeting` at the first `count` corners of the goal's front. */
static inline void enlsvg_meet_at(const enlsvg_query *query, uint32_t count,
                                  enlsvg_meeting *meeting)
{
    const enlsvg_node *from_start = query->fronts[ENLSVG_START].nodes;
    const enlsvg_front *goal = &query->fronts[ENLSVG_GOAL];
    for (uint32_t index = 0; index < count; index++) {
        const uint32_t corner = goal->touched[index];
        if (from_start[corner].cost + goal->nodes[corner].cost < meeting->cost) {
            meeting->cost = from_start[corner].cost + goal->nodes[corner].cost;
            meeting->corner[ENLSVG_START] = meeting->corner[ENLSVG_GOAL] = corner;
        }
    }
}

/* query.c */

/* Points the query at the layer with every door open. */
void enlsvg_use_base_layer(enlsvg_query *query);

/* ENLSVG_OK, ENLSVG_OUTSIDE, or `if_blocked`. */
enlsvg_status enlsvg_find_site(const enlsvg_query *query, enlsvg_point point,
                               enlsvg_status if_blocked, enlsvg_site *site);

/* Finds both sites, giving the statuses in the documented order. */
enlsvg_status enlsvg_find_sites(const enlsvg_query *query, enlsvg_point start, enlsvg_point goal,
                                enlsvg_site sites[2]);

bool enlsvg_are_joined(const enlsvg_query *query, uint32_t triangle, uint32_t other);
void enlsvg_clear_front(enlsvg_front *front);

/* On foot or by links. */
static inline bool enlsvg_can_reach(const enlsvg_query *query, uint32_t triangle, uint32_t other)
{
    return enlsvg_are_joined(query, triangle, other) ||
           (query->links != NULL && query->links->lead(query, triangle, other));
}

/* scan.c, sweep.c */

/* Reaches the corners at which a path from the start can first turn, on its way to anywhere. */
void enlsvg_scan_everywhere(enlsvg_query *query);

/* Reaches the corners at which a path can first turn on its way to the other end, for the goal or,
 * if `first_end` is ENLSVG_START, for both ends, and sets the focus. True if they see each other;
 * it may then stop. */
bool enlsvg_scan(enlsvg_query *query, uint32_t first_end);

/* climb.c */

/* Climbs from both ends by turns, and no farther than a path can lead that is as short as one on
 * which they have met. That changes the order of equal paths, so the file must have a plan. */
void enlsvg_climb_by_turns(enlsvg_query *query);

/* Climbs what is left. */
void enlsvg_climb(const enlsvg_query *query, enlsvg_front *front);

/* labels.c */

void enlsvg_post_labels(enlsvg_query *query);
void enlsvg_meet_by_labels(enlsvg_query *query, enlsvg_meeting *meeting);

/* Undoes enlsvg_post_labels(), if that was called. */
void enlsvg_withdraw_labels(enlsvg_query *query);

/* rounds.c */

/* Sets and returns `round_bound`. The last round returns ENLSVG_INFINITE. */
uint64_t enlsvg_begin_round(enlsvg_query *query, uint32_t round);

/* trek.c */

/* Improves `meeting` by a search on the mesh alone, between the fronts' ends. False if it gave up
 * after crossing that many triangles. */
bool enlsvg_find_by_trek(enlsvg_query *query, int64_t steps, enlsvg_meeting *meeting);

/* route.c */

static inline void enlsvg_set_ends(enlsvg_query *query, enlsvg_site start, enlsvg_site goal)
{
    query->fronts[ENLSVG_START].end = start;
    query->fronts[ENLSVG_GOAL].end = goal;
}

static inline bool enlsvg_insert_ends(enlsvg_query *query, enlsvg_site start, enlsvg_site goal,
                                      uint32_t first_end)
{
    enlsvg_set_ends(query, start, goal);
    return enlsvg_scan(query, first_end);
}

/* Climbs from the scanned start, ready for one goal or for many. */
void enlsvg_ready_start(enlsvg_query *query);

/* Climbs from the scanned goal, and improves `meeting`. False if the file is crafted. */
bool enlsvg_meet(enlsvg_query *query, bool may_resume, enlsvg_meeting *meeting);

static ENLSVG_SHARED enlsvg_vec enlsvg_axis_of(const enlsvg_query *query)
{
    return enlsvg_minus(query->fronts[ENLSVG_GOAL].end.point,
                        query->fronts[ENLSVG_START].end.point);
}

static ENLSVG_SHARED uint64_t enlsvg_straight_cost(const enlsvg_query *query)
{
    return enlsvg_cost(enlsvg_axis_of(query));
}

static inline bool enlsvg_is_for_trek(const enlsvg_query *query)
{
    const enlsvg_vec axis = enlsvg_axis_of(query);
    const uint64_t reach = query->plan.near_reach;
    return query->graph->first_arc == NULL || (uint64_t)enlsvg_dot(axis, axis) < reach * reach;
}

/* Improves `meeting` by a trek between the fronts' ends. False if the plan has it give up. */
bool enlsvg_try_trek(enlsvg_query *query, enlsvg_meeting *meeting);

/* Improves `meeting` by a trek, if the plan or the lack of a graph calls for one. False if the
 * graph must be asked. A trek takes the nodes of both fronts, which must be clear. */
bool enlsvg_search_mesh(enlsvg_query *query, enlsvg_meeting *meeting);

/* Sets `meeting` to the shortest path between the fronts' ends. */
void enlsvg_search_graph(enlsvg_query *query, enlsvg_meeting *meeting);

static inline bool enlsvg_route_on_mesh(enlsvg_query *query, enlsvg_site start, enlsvg_site goal,
                                        enlsvg_meeting *meeting)
{
    enlsvg_set_ends(query, start, goal);
    return enlsvg_search_mesh(query, meeting);
}

static inline enlsvg_meeting enlsvg_route_on_graph(enlsvg_query *query, enlsvg_site start,
                                                   enlsvg_site goal)
{
    enlsvg_meeting meeting;
    enlsvg_set_ends(query, start, goal);
    enlsvg_search_graph(query, &meeting);
    return meeting;
}

/* The shortest path between two joined sites. Its cost is ENLSVG_INFINITE if the file is crafted.
 */
static inline enlsvg_meeting enlsvg_route(enlsvg_query *query, enlsvg_site start, enlsvg_site goal)
{
    enlsvg_meeting meeting = enlsvg_no_meeting(ENLSVG_INFINITE);
    if (!enlsvg_route_on_mesh(query, start, goal, &meeting))
        enlsvg_search_graph(query, &meeting);
    return meeting;
}

/* As enlsvg_find_path(), from a site to one that it can reach. */
enlsvg_status enlsvg_path_between(enlsvg_query *query, const enlsvg_site sites[2],
                                  enlsvg_point *points, size_t capacity, size_t *count,
                                  double *length);

/* Zeroes the outputs of a path query, and says whether its arguments are allowed. */
bool enlsvg_begin_path(const enlsvg_query *query, const enlsvg_point *points, size_t capacity,
                       size_t *count, double *length);

/* waypoints.c */

/* Lists the corners of the last search's path. False for a crafted file. */
bool enlsvg_unwind(const enlsvg_query *query, const enlsvg_meeting *meeting, enlsvg_trail *trail);

/* Writes the points of the last route that fit, and returns their number; 0 for a crafted file. */
size_t enlsvg_write_waypoints(enlsvg_query *query, const enlsvg_meeting *meeting,
                              enlsvg_point *points, size_t capacity);

#endif
