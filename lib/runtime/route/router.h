/* A thread's state of the floor, and its memory for searches. route.c is the one place that says
 * whether the baked answer holds, and which search to ask otherwise. */
#ifndef ENLSVG_RUNTIME_ROUTE_ROUTER_H
#define ENLSVG_RUNTIME_ROUTE_ROUTER_H

#include "lib/runtime/graph/search.h"
#include "lib/runtime/world/view.h"

typedef struct enlsvg_router enlsvg_router;
struct enlsvg_trip;

/* What the baked graph knows of the paths under a limit, on the floor as it is. */
typedef struct enlsvg_link_answer {
    uint64_t least;              /* None that takes a link is cheaper. */
    uint64_t cost;               /* That of `trail`, which is open; or else the limit. */
    enlsvg_trail trail;          /* No search on a mesh overwrites it. */
    enlsvg_estimator *estimator; /* NULL, or for a search between those two costs. */
} enlsvg_link_answer;

/* Set by enlsvg_use_links(), so that other programs link none of their code; see links.h. */
typedef struct enlsvg_link_rules {
    /* Whether links lead from one part of the floor to another. */
    bool (*lead)(enlsvg_router *router, uint32_t part, uint32_t other);

    /* `shares_start` is as in a trip, and the answer may then have no trail. */
    void (*ask)(enlsvg_router *router, const enlsvg_site ends[2], uint64_t limit, bool shares_start,
                enlsvg_link_answer *answer);

    /* As enlsvg_route(), by the file's walks alone. False if they do not settle it. */
    bool (*search)(enlsvg_router *router, const struct enlsvg_trip *trip, uint64_t *cost);

    /* Makes a search follow them. Returns by how much a path can undercut its straight line. */
    uint64_t (*join)(enlsvg_router *router, enlsvg_search *search);

    /* Likewise, for a search that has been aimed as if there were none. */
    void (*guide)(enlsvg_router *router, enlsvg_search *search, const enlsvg_link_answer *answer);

    /* As enlsvg_write_waypoints(), for a trail that may hold links. */
    size_t (*write)(enlsvg_router *router, const enlsvg_units *units, enlsvg_vec start,
                    const enlsvg_trail *trail, enlsvg_vec goal, enlsvg_point *points,
                    size_t capacity);
    enlsvg_search_memory memory; /* For a baked mesh. */
    uint32_t *walk;  /* Room for the corners of a path on foot, while the searches run. */
    bool is_current; /* False after a change of the doors or the set. */
} enlsvg_link_rules;

struct enlsvg_canvas;
struct enlsvg_field;
struct enlsvg_vicinity;

/* The first turn of a path, and where a link leads from there. */
typedef struct enlsvg_first_step {
    enlsvg_vec point, beyond;
    uint32_t link; /* Or ENLSVG_NONE. */
} enlsvg_first_step;

/* Set by enlsvg_use_costs(), so that other programs link none of their code; see costs/state.h.
 * These leave no trail, but keep their last path themselves. */
typedef struct enlsvg_cost_rules {
    uint64_t (*route)(enlsvg_router *router, const struct enlsvg_trip *trip, bool takes_links);
    uint64_t (*route_within)(enlsvg_router *router, enlsvg_site start,
                             const struct enlsvg_vicinity *vicinity, enlsvg_vec *end);

    /* Before the trips that share a start. */
    void (*share_start)(enlsvg_router *router, enlsvg_site start, size_t goal_count);

    /* Routes by a field's best goal; statuses are as from enlsvg_find_way(). The cost includes that
     * goal's first cost. */
    enlsvg_status (*route_field)(struct enlsvg_field *field, enlsvg_router *router,
                                 enlsvg_site site, uint32_t *goal, uint64_t *cost);

    /* As enlsvg_settle_field(). */
    bool (*settle_field)(struct enlsvg_field *field, enlsvg_router *router, uint64_t cost);

    /* Of the last path. */
    size_t (*write)(enlsvg_router *router, const enlsvg_units *units, enlsvg_point *points,
                    size_t capacity);
    enlsvg_first_step (*first_step)(const enlsvg_router *router);

    /* Paints the tiles that cost less than `limit`. */
    void (*paint)(struct enlsvg_canvas *canvas, enlsvg_router *router, enlsvg_site start,
                  uint64_t limit);

    /* The cost of a straight step, or `budget` if that is less; and the length that it buys. */
    uint64_t (*pay)(const enlsvg_router *router, enlsvg_site from, enlsvg_vec to, uint64_t budget,
                    uint64_t *length);
    uint32_t least_rate, vertex_count;
} enlsvg_cost_rules;

struct enlsvg_router {
    const enlsvg_contents *contents;
    enlsvg_space space; /* The floor as it is now. Every site that a router is given lies in it. */
    enlsvg_door_state doors;
    uint64_t changes;            /* Of `doors`, and of which `world` it has. */
    enlsvg_world_view *world;    /* NULL without obstacles. */
    enlsvg_link_rules *links;    /* NULL without links. */
    enlsvg_cost_rules *costs;    /* NULL without costs. */
    enlsvg_search_memory memory; /* For a baked mesh, with no link. Beside a graph it is small. */
    enlsvg_vec source;

    /* Set as they become needed, so that a program on a still map links none of them. */
    uint64_t (*route_on_changed_floor)(enlsvg_router *router, const struct enlsvg_trip *trip);
    uint64_t (*route_by_links)(enlsvg_router *router, const struct enlsvg_trip *trip);
    uint64_t (*search_again)(enlsvg_graph_search *search, const enlsvg_space *space,
                             enlsvg_site start, enlsvg_site goal, uint64_t bound);

    enlsvg_graph_search graph;
};

/* `router` is NULL while the arena only measures. */
void enlsvg_cut_router(enlsvg_arena *arena, enlsvg_router *router, const enlsvg_contents *contents);

/* Whether its paths are those of a baked layer. */
static inline bool enlsvg_is_still(const enlsvg_router *router)
{
    return router->world == NULL && router->links == NULL && router->costs == NULL;
}

/* Tells one state of a router's floor from the next. */
typedef struct enlsvg_edition {
    uint64_t router, world;
} enlsvg_edition;

static inline enlsvg_edition enlsvg_edition_of(const enlsvg_router *router)
{
    const enlsvg_edition edition = {router->changes,
                                    router->world != NULL ? *router->world->edition : 0};
    return edition;
}

static inline bool enlsvg_is_current(const enlsvg_router *router, enlsvg_edition edition)
{
    const enlsvg_edition now = enlsvg_edition_of(router);
    return now.router == edition.router && now.world == edition.world;
}

/* Whether paths may be shorter than as baked. */
static inline bool enlsvg_is_dug(const enlsvg_router *router)
{
    return router->world != NULL && *router->world->changed_walls != 0;
}

/* Whether a search's memory has a node for each of the router's vertices and ends of links. */
static inline bool enlsvg_search_fits(const enlsvg_search_memory *memory,
                                      const enlsvg_router *router)
{
    return router->space.mesh->header.vertex_count <= memory->first_source &&
           2 * router->contents->links.header.link_count <= memory->end_count;
}

/* The vertices of the larger of a map's two meshes. */
static inline uint32_t enlsvg_most_vertices(const enlsvg_contents *contents)
{
    return enlsvg_larger(contents->base.mesh.header.vertex_count,
                         contents->door_layer.mesh.header.vertex_count);
}

/* No walk of this length costs less. */
static inline uint64_t enlsvg_least_cost_of(const enlsvg_router *router, uint64_t length)
{
    return router->costs != NULL ? enlsvg_cost_at_rate(length, router->costs->least_rate) : length;
}

/* No walk between two points costs less. */
static inline uint64_t enlsvg_least_cost(const enlsvg_router *router, enlsvg_vec a, enlsvg_vec b)
{
    return enlsvg_least_cost_of(router, enlsvg_distance(a, b));
}

/* No walk of this cost is longer. */
static inline uint64_t enlsvg_longest_walk(const enlsvg_router *router, uint64_t cost)
{
    return router->costs != NULL ? enlsvg_most_length(router->costs->least_rate, cost) : cost;
}

/* A number that free triangles share just if a walk joins them. */
static inline uint32_t enlsvg_part_of(enlsvg_router *router, uint32_t triangle)
{
    return router->world != NULL ? router->world->part_of(router->world, triangle)
                                 : enlsvg_baked_part_of(&router->doors, triangle);
}

static inline bool enlsvg_are_joined(enlsvg_router *router, uint32_t triangle, uint32_t other)
{
    return enlsvg_part_of(router, triangle) == enlsvg_part_of(router, other);
}

/* On foot or by links. */
static inline bool enlsvg_can_reach(enlsvg_router *router, uint32_t triangle, uint32_t other)
{
    const uint32_t from = enlsvg_part_of(router, triangle), to = enlsvg_part_of(router, other);
    return from == to || (router->links != NULL && router->links->lead(router, from, to));
}

#endif
