/* A search outward from many goals that keeps what it is shown: for each triangle, the eyes that
 * see into it, and between which rays. That is a shortest-path map. It grows as it is asked. */
#ifndef ENLSVG_RUNTIME_FIELD_FIELD_H
#define ENLSVG_RUNTIME_FIELD_FIELD_H

#include "enlsvg_field.h"
#include "lib/runtime/route/router.h"
#include "lib/runtime/search/outward.h"
#include "lib/runtime/search/targets.h"

typedef struct enlsvg_kept_glimpse {
    enlsvg_vec left, right;
    uint32_t eye, triangle;
    uint32_t next; /* Of the same triangle. */
} enlsvg_kept_glimpse;

/* Of a node that has been the eye. */
typedef struct enlsvg_field_node {
    uint32_t goal;
    uint32_t order; /* How many were before it. */
} enlsvg_field_node;

struct enlsvg_field {
    enlsvg_outward outward;
    enlsvg_field_node *nodes;
    uint32_t eye_count;
    uint32_t *corners; /* For a trail. */

    /* A goal's first cost is by how much its head start falls short of the longest. */
    enlsvg_targets goals;
    uint64_t *first_costs, most_first_cost;
    int64_t longest_head_start;
    uint32_t goal_count, most_goals;

    enlsvg_kept_glimpse *glimpses;
    uint32_t *first_glimpses; /* For each triangle. */
    uint32_t glimpse_count, most_glimpses, most_triangles;
    uint64_t kept_below; /* The glimpses of cheaper eyes all found room. */

    enlsvg_cost_tree *cost_tree; /* With costs, this is the search. It begins when first asked. */
    bool has_begun_costs;

    const enlsvg_router *router; /* NULL until it has goals. */
    enlsvg_edition edition;
    uint32_t budget;
};

/* Returns the size, or 0. With `memory`, it builds a field at the start of that. */
size_t enlsvg_cut_field(const enlsvg_contents *contents, uint32_t vertex_count, uint32_t most_goals,
                        void *memory);

bool enlsvg_field_fits(const enlsvg_field *field, const enlsvg_router *router);

/* Forgets all. `is_backward` is for walks to the goals, and not from them. */
void enlsvg_begin_field(enlsvg_field *field, enlsvg_router *router, bool is_backward,
                        int64_t longest_head_start);

/* Goals are numbered as they come. One with no triangle only takes its number. */
void enlsvg_add_field_goal(enlsvg_field *field, enlsvg_site site, int64_t head_start);

static inline bool enlsvg_is_field_stale(const enlsvg_field *field, const enlsvg_router *router)
{
    return field->router != router || !enlsvg_is_current(router, field->edition);
}

/* Searches until all that costs less is settled. False if the budget ran out. */
bool enlsvg_settle_field(enlsvg_field *field, uint64_t cost);

/* Whether a walk joins a triangle and any of the goals. */
bool enlsvg_has_any_way(const enlsvg_field *field, enlsvg_router *router, uint32_t triangle);

/* The cheapest way from a point: straight to a node, and on by those that it came from. */
typedef struct enlsvg_way {
    uint64_t cost; /* With the goal's first cost. */
    uint32_t node;
} enlsvg_way;

/* ENLSVG_OK, ENLSVG_UNREACHABLE or ENLSVG_PENDING. */
enlsvg_status enlsvg_find_way(enlsvg_field *field, enlsvg_router *router, enlsvg_site site,
                              enlsvg_way *way);

static inline uint32_t enlsvg_goal_of_way(const enlsvg_field *field, enlsvg_way way)
{
    return field->nodes[way.node].goal;
}

static inline uint64_t enlsvg_length_of_way(const enlsvg_field *field, enlsvg_way way)
{
    return way.cost - field->first_costs[enlsvg_goal_of_way(field, way)];
}

/* The first node of a way at which it turns, takes a link or ends. */
uint32_t enlsvg_first_turn(const enlsvg_field *field, enlsvg_vec start, enlsvg_way way);

void enlsvg_unwind_way(const enlsvg_field *field, enlsvg_way way, enlsvg_trail *trail);

#endif
