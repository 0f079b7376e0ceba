/* The search on a graph of free points. Each end of a path joins the vertices that it sees, and
 * hub labels give the cheapest way between the two lists. */
#ifndef ENLSVG_RUNTIME_GRAPH_POINTS_H
#define ENLSVG_RUNTIME_GRAPH_POINTS_H

#include "format/point_graph.h"
#include "lib/runtime/base/arena.h"
#include "lib/runtime/base/trail.h"

/* A vertex, and the cost between it and an end. */
typedef struct enlsvg_join {
    uint64_t cost;
    uint32_t vertex;
} enlsvg_join;

/* A start's joins go with ENLSVG_OUTWARD_ROW, and a goal's with ENLSVG_INWARD_ROW. */
typedef struct enlsvg_joins {
    enlsvg_join *items;
    uint32_t count;
} enlsvg_joins;

/* The least cost so far between a hub and each end. */
typedef struct enlsvg_hub_post {
    uint64_t cost[2];
} enlsvg_hub_post;

typedef struct enlsvg_point_search {
    const enlsvg_point_graph *graph;
    enlsvg_hub_post *posts; /* For each hub. */
    uint32_t *posted_hubs;
    uint32_t posted_count;
    uint32_t direction; /* Of the posted end. */
    uint16_t *rests;    /* For each vertex and end: the landmarks' bound on the rest of the way. */
} enlsvg_point_search;

typedef struct enlsvg_point_meeting {
    uint64_t cost;
    uint32_t vertex[2]; /* The start's and the goal's. */
    uint32_t hub;       /* ENLSVG_NONE if nothing was under the bound, which is then the cost. */
} enlsvg_point_meeting;

void enlsvg_cut_point_search(enlsvg_arena *arena, enlsvg_point_search *search,
                             const enlsvg_point_graph *graph);

/* The cheapest way under the bound. The graph must have labels. It replaces what was posted. */
enlsvg_point_meeting enlsvg_meet_by_points(enlsvg_point_search *search, enlsvg_joins starts,
                                           enlsvg_joins goals, uint64_t bound);

/* Adds the meeting's vertices to a trail, in order. False for a malformed file. */
bool enlsvg_unwind_points(const enlsvg_point_graph *graph, const enlsvg_point_meeting *meeting,
                          enlsvg_trail *trail);

/* Posts one end, in place of any other. */
void enlsvg_post_joins(enlsvg_point_search *search, enlsvg_joins joins, uint32_t direction);

/* Adds a join to an end. Returns the cost of the cheapest way by it and the other end's posts. */
uint64_t enlsvg_post_join(enlsvg_point_search *search, enlsvg_join join, uint32_t direction);

/* The cost between a vertex and the posted end, or at least ENLSVG_INFINITE. */
uint64_t enlsvg_cost_by_posts(const enlsvg_point_search *search, uint32_t vertex);

/* As enlsvg_meet_by_points(), where the `posted` end is so already, and stays so. */
enlsvg_point_meeting enlsvg_meet_posts(const enlsvg_point_search *search, enlsvg_joins posted,
                                       enlsvg_joins others, uint64_t bound);

/* For each landmark, bounds on the costs between it and an end. */
typedef struct enlsvg_landmark_aim {
    enlsvg_marks above, below;
    uint32_t direction;
} enlsvg_landmark_aim;

/* The graph must have landmarks. */
void enlsvg_aim_landmarks(enlsvg_landmark_aim *aim, const enlsvg_point_graph *graph,
                          enlsvg_joins joins, uint32_t direction);

/* No way between a vertex and the end, by its joins, costs less. */
uint64_t enlsvg_landmark_bound(const enlsvg_landmark_aim *aim, const enlsvg_point_graph *graph,
                               uint32_t vertex);

#endif
