/* The memory of the search on the graph, and the stages that share it:
 *
 *     visibility.c   finds the corners that each end can see
 *     sight_lists.c  spares it most of that work, where the file has sight lists
 *     sweep.c        does that work where the quick way cannot
 *     upward.c       follows taut arcs up the hierarchy from those corners
 *     labels.h       joins the two fronts across the skip network, or else
 *     buckets.c      does so by A*
 *     unwind.c       lists the path's corners
 *
 * search.c runs them in turn. */
#ifndef ENLSVG_RUNTIME_GRAPH_FRONTS_H
#define ENLSVG_RUNTIME_GRAPH_FRONTS_H

#include "format/derive.h"
#include "lib/runtime/base/heap.h"
#include "lib/runtime/base/trail.h"
#include "lib/runtime/file/contents.h"
#include "lib/runtime/mesh/cones.h"

enum { ENLSVG_START = 0, ENLSVG_GOAL = 1, ENLSVG_QUEUE_CAPACITY = 2048 };

/* As many as fit beside the cones at no cost. The search on the mesh borrows them. */
enum { ENLSVG_SPARE_KEYS = 1792 };

typedef struct enlsvg_sweep_memory {
    enlsvg_cone cones[ENLSVG_CONE_CAPACITY];
    uint64_t spare_keys[ENLSVG_SPARE_KEYS];
} enlsvg_sweep_memory;

/* A node's `from` is the slot of the corner before it, and these. */
enum {
    ENLSVG_FROM_SLOT_MASK = 0x1FFFFFF,
    ENLSVG_FROM_END = 1 << 25,  /* Straight from the end. */
    ENLSVG_FROM_SKIP = 1 << 26, /* By a skip edge, whose chain leads back from the slot. */
    ENLSVG_FROM_HAND_SHIFT = 31 /* The node's own hand. */
};

/* All that is reached from one end. Here a node's `place` is the next node to climb again; or, once
 * it is climbed from, ENLSVG_PLACE_DONE. */
typedef struct enlsvg_front {
    enlsvg_site end;
    enlsvg_node *nodes;
    uint32_t *touched;
    uint32_t touched_count;
    uint32_t climbed_count; /* The first of `touched`, which have been climbed from. */
    uint32_t skip_count;    /* After enlsvg_climb(), the skip vertices come first in `touched`. */
    uint32_t passed_count;  /* In A*, those that its level has passed do. */
} enlsvg_front;

/* The start's best way to a hub. */
typedef struct enlsvg_posting {
    uint64_t cost;
    uint64_t source; /* The slot above the low 32 bits, and its label in them. */
} enlsvg_posting;

/* The rays that enter a triangle, between those through two vertices. */
typedef struct enlsvg_queued_cone {
    uint32_t neighbour;
    uint32_t bound[2]; /* Left and right. */
    uint32_t end;      /* Whose it is: ENLSVG_START or ENLSVG_GOAL. */
} enlsvg_queued_cone;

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

/* Which dead ends are worth entering: those that hold one of two triangles, or all of them. */
typedef struct enlsvg_focus {
    uint32_t mark[2];
    uint32_t mask;
} enlsvg_focus;

/* The best path so far. It runs straight if `slot[0]` is ENLSVG_NONE; otherwise each front
 * leads to its slot's corner, and labels lead on to a hub unless `label[1]` is ENLSVG_NONE. */
typedef struct enlsvg_meeting {
    uint64_t cost;
    uint32_t slot[2];
    uint32_t label[2];
} enlsvg_meeting;

/* No path yet; only one that costs less than `bound` will count. */
static inline enlsvg_meeting enlsvg_no_meeting(uint64_t bound)
{
    const enlsvg_meeting meeting = {bound, {ENLSVG_NONE, ENLSVG_NONE}, {ENLSVG_NONE, ENLSVG_NONE}};
    return meeting;
}

typedef struct enlsvg_graph_search {
    const enlsvg_contents *contents;
    enlsvg_plan plan; /* Zeros if the file has none. */

    /* The layer that is searched: the base, or the door layer while a door is closed. */
    enlsvg_space space;
    const enlsvg_graph *graph;

    /* Whoever closes a door sets these to their namesakes, so that others do not link them. */
    bool (*doors_leave_corner)(const struct enlsvg_graph_search *search, uint32_t corner,
                               enlsvg_vec heading, uint32_t triangle);
    bool (*is_in_sight)(const enlsvg_space *space, enlsvg_site start, enlsvg_site goal);

    enlsvg_front fronts[2];
    enlsvg_focus focus;
    uint64_t bound;      /* If not 0, scans need only find what a cheaper path can use. */
    bool is_start_ready; /* For many goals: it has been climbed from. */

    enlsvg_posting *postings; /* For each hub. */
    uint32_t *posted_hubs, *posted_end;
    uint32_t *due_nodes;     /* For each skip vertex. */
    uint32_t trail_capacity; /* The two `touched` lists, end to end, also hold a path's corners. */
    union {
        enlsvg_queued_cone queue[ENLSVG_QUEUE_CAPACITY];
        enlsvg_node_batch batch;
        enlsvg_sweep_memory sweep;
    };
    uint32_t seen[2 * ENLSVG_QUEUE_CAPACITY];
} enlsvg_graph_search;

static inline bool enlsvg_has_closed_doors(const enlsvg_graph_search *search)
{
    return search->space.zones != NULL;
}

static inline bool enlsvg_uses_labels(const enlsvg_graph_search *search)
{
    return search->contents->labels.labels != NULL && !enlsvg_has_closed_doors(search);
}

/* Whether a corner exists, while some door is closed. */
static inline bool enlsvg_is_gate_open(const enlsvg_graph_search *search, uint32_t corner)
{
    const enlsvg_gate gate = search->contents->doors.gates[corner];
    return search->space.blocked[gate.behind] && !search->space.blocked[gate.facing];
}

/* Whether the doors leave both the arc and the corner that it reaches. */
static inline bool enlsvg_doors_admit(const enlsvg_graph_search *search, uint32_t arc,
                                      uint32_t corner)
{
    if (!enlsvg_has_closed_doors(search))
        return true;
    if (!enlsvg_is_gate_open(search, corner))
        return false;
    const enlsvg_doors *doors = &search->contents->doors;
    const uint8_t *blocked = search->space.blocked;
    const enlsvg_zone_pair *cut = &doors->cuts[doors->first_cut[arc]];
    while (cut->first != ENLSVG_ZONE_FAR && !(blocked[cut->first] & blocked[cut->second]))
        cut++;
    return cut->first == ENLSVG_ZONE_FAR;
}

static ENLSVG_INLINE bool enlsvg_is_in_focus(const enlsvg_focus *focus, uint32_t scope)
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
static inline void enlsvg_meet_at(const enlsvg_graph_search *search, uint32_t count,
                                  enlsvg_meeting *meeting)
{
    const enlsvg_node *from_start = search->fronts[ENLSVG_START].nodes;
    const enlsvg_front *goal = &search->fronts[ENLSVG_GOAL];
    for (uint32_t index = 0; index < count; index++) {
        const uint32_t corner = goal->touched[index];
        if (from_start[corner].cost + goal->nodes[corner].cost < meeting->cost) {
            meeting->cost = from_start[corner].cost + goal->nodes[corner].cost;
            meeting->slot[ENLSVG_START] = meeting->slot[ENLSVG_GOAL] = 2 * corner;
        }
    }
}

static inline void enlsvg_set_ends(enlsvg_graph_search *search, const enlsvg_space *space,
                                   enlsvg_site start, enlsvg_site goal)
{
    search->space = *space;
    search->graph =
        space->zones != NULL ? &search->contents->door_layer.graph : &search->contents->base.graph;
    search->fronts[ENLSVG_START].end = start;
    search->fronts[ENLSVG_GOAL].end = goal;
}

static inline void enlsvg_clear_front(enlsvg_front *front)
{
    enlsvg_unreach_listed(front->nodes, front->touched, front->touched_count);
    front->touched_count = front->climbed_count = 0;
}

static inline enlsvg_vec enlsvg_axis_of(const enlsvg_graph_search *search)
{
    return enlsvg_minus(search->fronts[ENLSVG_GOAL].end.point,
                        search->fronts[ENLSVG_START].end.point);
}

/* visibility.c */

typedef enum enlsvg_visibility {
    ENLSVG_HIDDEN,
    ENLSVG_SEEN,
    ENLSVG_TOO_WIDE,
    ENLSVG_UNTRIED
} enlsvg_visibility;

/* Reaches the corners at which a path from the start can first turn, on its way to anywhere. */
void enlsvg_scan_everywhere(enlsvg_graph_search *search);

/* Reaches the corners at which a path can first turn on its way to the other end, for the goal or,
 * if `first_end` is ENLSVG_START, for both ends, and sets the focus. True if they see each other;
 * it may then stop. */
bool enlsvg_scan(enlsvg_graph_search *search, uint32_t first_end);

/* Likewise for both, by the sight lists, where the goal is on a wall along an axis. Unless they see
 * each other or are hidden, the fronts may be partly made. */
enlsvg_visibility enlsvg_scan_wall_end(enlsvg_graph_search *search);

/* Reaches the corners at which a path from one end can first turn, on its way to anywhere but into
 * a pocket. False if the sight lists do not serve; it may then have reached some. */
bool enlsvg_scan_core(enlsvg_graph_search *search, uint32_t end);

/* upward.c */

/* Climbs from both ends by turns, and no farther than a path can lead that is as short as one on
 * which they have met. No door may be closed. */
void enlsvg_climb_by_turns(enlsvg_graph_search *search);

/* Climbs what is left. */
void enlsvg_climb(enlsvg_graph_search *search, enlsvg_front *front);

/* Each climbs from its end, the start first. */
void enlsvg_post_labels(enlsvg_graph_search *search);
void enlsvg_meet_by_labels(enlsvg_graph_search *search, enlsvg_meeting *meeting);

/* buckets.c */

/* The start's `passed_count` is 0 for its first goal. If `may_resume`, it keeps what a later goal
 * might need. No file can keep it from ending. */
void enlsvg_meet_by_buckets(enlsvg_graph_search *search, bool may_resume, enlsvg_meeting *meeting);

/* unwind.c */

/* Adds the corners of a chain from `slot` on. Returns the slot of the skip vertex that ends it. */
static inline uint32_t enlsvg_unwind_chain(const enlsvg_graph *graph, enlsvg_trail *trail,
                                           uint32_t slot)
{
    while (!enlsvg_is_skip_slot(graph, slot) && enlsvg_extend(trail, slot >> 1))
        slot = enlsvg_chain_step(graph, slot);
    return slot;
}

/* Adds `corner` and those before it, back to the front's end. */
void enlsvg_unwind_front(const enlsvg_graph *graph, const enlsvg_front *front, enlsvg_trail *trail,
                         uint32_t corner);

/* Once the fronts are clear. False for a malformed file. */
bool enlsvg_unwind_meeting(const enlsvg_graph_search *search, const enlsvg_meeting *meeting,
                           enlsvg_trail *trail);

#endif
