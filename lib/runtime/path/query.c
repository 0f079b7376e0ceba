/* Lays out a workspace, and places a query's ends in the mesh. */
#include "lib/runtime/path/query.h"

#include "lib/runtime/units.h"

/* A trail may name its meeting corners twice, and `touched` is written one entry ahead, as
 * `posted_hubs` is. */
enum { ENLSVG_TOUCHED_SLACK = 4 };

typedef struct enlsvg_workspace_counts {
    uint32_t nodes;     /* Of each front. */
    uint32_t all_nodes; /* Without a graph there is one front. */
    uint32_t hubs, heap, zones;
} enlsvg_workspace_counts;

static uint32_t enlsvg_larger(uint32_t a, uint32_t b)
{
    return a > b ? a : b;
}

static ENLSVG_SHARED enlsvg_workspace_counts enlsvg_count_workspace(const enlsvg_contents *contents)
{
    const enlsvg_layer *base = &contents->base, *doors = &contents->door_layer;
    enlsvg_workspace_counts counts;
    counts.hubs = contents->labels.header.skip_vertex_count;
    if (base->graph.first_arc == NULL) {
        counts.nodes = counts.heap =
            enlsvg_larger(base->mesh.header.vertex_count, doors->mesh.header.vertex_count);
    } else {
        counts.nodes =
            enlsvg_larger(base->graph.header.corner_count, doors->graph.header.corner_count);
        counts.heap = enlsvg_larger(base->graph.header.skip_vertex_count - counts.hubs,
                                    doors->graph.header.skip_vertex_count);
    }
    counts.all_nodes = counts.nodes << (base->graph.first_arc != NULL);
    counts.zones = contents->doors.header.zone_count + contents->links.header.link_count +
                   enlsvg_count_doors(contents);
    return counts;
}

size_t enlsvg_query_bytes(const enlsvg_map *map)
{
    const enlsvg_contents *contents = enlsvg_contents_of(map);
    if (contents == NULL)
        return 0;
    const enlsvg_workspace_counts counts = enlsvg_count_workspace(contents);
    return (size_t)enlsvg_aligned(sizeof(enlsvg_query)) + sizeof(enlsvg_node) * counts.all_nodes +
           sizeof(enlsvg_posting) * counts.hubs + sizeof(uint64_t) * counts.heap +
           2 * sizeof(uint32_t) * (counts.nodes + ENLSVG_TOUCHED_SLACK) +
           (size_t)enlsvg_aligned(sizeof(uint32_t) * (counts.hubs + 1) +
                                  (sizeof(uint32_t) + 1) * counts.zones);
}

void enlsvg_use_base_layer(enlsvg_query *query)
{
    query->space.mesh = &query->contents->base.mesh;
    query->space.zones = NULL;
    query->graph = &query->contents->base.graph;
}

/* Beside a graph a trek may give up, so it borrows what is there: a node for each corner and
 * junction, which are the first vertices, and a short heap. */
static void enlsvg_lend_to_treks(enlsvg_query *query, enlsvg_workspace_counts counts)
{
    const bool has_graph = counts.all_nodes != counts.nodes;
    enlsvg_trek_room *room = &query->trek_room;
    room->vertex_count = has_graph ? counts.nodes + counts.nodes / 2 : counts.nodes;
    room->most_reached = query->trail_capacity - room->vertex_count - 1;
    room->onward_triangles = query->zone_roots - room->vertex_count;
    room->keys = has_graph ? query->near_keys : query->heap;
    if (has_graph && room->most_reached > ENLSVG_CONE_CAPACITY)
        room->most_reached = ENLSVG_CONE_CAPACITY;
}

static void enlsvg_lay_out(enlsvg_query *query, enlsvg_workspace_counts counts)
{
    enlsvg_node *nodes = (enlsvg_node *)(void *)((uint8_t *)query + enlsvg_aligned(sizeof *query));
    const enlsvg_node unreached = {ENLSVG_INFINITE, 0, ENLSVG_PLACE_WAITING};
    query->postings = (enlsvg_posting *)(void *)(nodes + counts.all_nodes);
    query->heap = (uint64_t *)(void *)(query->postings + counts.hubs);
    query->posted_hubs = query->posted_end = (uint32_t *)(void *)(query->heap + counts.heap);
    query->trail_capacity = 2 * (counts.nodes + ENLSVG_TOUCHED_SLACK);
    uint32_t *touched = query->posted_hubs + counts.hubs + 1;
    query->zone_roots = touched + query->trail_capacity;
    query->blocked_zones = (uint8_t *)(query->zone_roots + counts.zones);
    memset(query->blocked_zones, 0, counts.zones);
    for (size_t side = 0; side < 2; side++) {
        query->fronts[side].nodes = nodes + side * counts.nodes;
        query->fronts[side].touched = touched + side * (query->trail_capacity / 2);
    }
    for (uint32_t node = 0; node < counts.all_nodes; node++)
        nodes[node] = unreached;
    for (uint32_t hub = 0; hub < counts.hubs; hub++)
        query->postings[hub].cost = ENLSVG_INFINITE;
    enlsvg_lend_to_treks(query, counts);
}

enlsvg_status enlsvg_query_init(const enlsvg_map *map, void *memory, size_t memory_bytes,
                                enlsvg_query **query)
{
    const enlsvg_contents *contents = enlsvg_contents_of(map);
    if (contents == NULL || memory == NULL || query == NULL)
        return ENLSVG_BAD_ARGUMENT;
    if (!enlsvg_is_aligned(memory))
        return ENLSVG_MISALIGNED;
    if (memory_bytes < enlsvg_query_bytes(map))
        return ENLSVG_SHORT_BUFFER;
    enlsvg_query *made = (enlsvg_query *)memory;
    memset(made, 0, offsetof(enlsvg_query, cones));
    made->contents = contents;
    if (contents->plan != NULL)
        made->plan = *contents->plan;
    enlsvg_lay_out(made, enlsvg_count_workspace(contents));
    made->space.blocked = made->blocked_zones;
    made->space.open_gaps = contents->meta->open_gaps != 0;
    enlsvg_use_base_layer(made);
    *query = made;
    return ENLSVG_OK;
}

/* Whether a site has been located, or else can be snapped from its point. */
static ENLSVG_INLINE bool enlsvg_has_footing(const enlsvg_query *query, enlsvg_point point,
                                             enlsvg_site *site)
{
    return site->triangle != ENLSVG_NONE ||
           (query->snap != NULL && query->snap(query, point, site));
}

enlsvg_status enlsvg_find_site(const enlsvg_query *query, enlsvg_point point,
                               enlsvg_status if_blocked, enlsvg_site *site)
{
    site->triangle = ENLSVG_NONE;
    if (enlsvg_take_point(query, point, 0, &site->point))
        site->triangle = enlsvg_locate(&query->space, site->point);
    else
        if_blocked = ENLSVG_OUTSIDE;
    if (enlsvg_has_footing(query, point, site))
        return ENLSVG_OK;
    return if_blocked;
}

enlsvg_status enlsvg_find_sites(const enlsvg_query *query, enlsvg_point start, enlsvg_point goal,
                                enlsvg_site sites[2])
{
    if (!ENLSVG_FOR_SIZE && enlsvg_take_point(query, start, 0, &sites[ENLSVG_START].point) &&
        enlsvg_take_point(query, goal, 0, &sites[ENLSVG_GOAL].point)) {
        enlsvg_locate_both(&query->space, sites);
        const bool has_start = enlsvg_has_footing(query, start, &sites[ENLSVG_START]);
        const bool has_goal = enlsvg_has_footing(query, goal, &sites[ENLSVG_GOAL]);
        return !has_start ? ENLSVG_START_BLOCKED : has_goal ? ENLSVG_OK : ENLSVG_GOAL_BLOCKED;
    }
    const enlsvg_status first =
        enlsvg_find_site(query, start, ENLSVG_START_BLOCKED, &sites[ENLSVG_START]);
    const enlsvg_status second =
        enlsvg_find_site(query, goal, ENLSVG_GOAL_BLOCKED, &sites[ENLSVG_GOAL]);
    return first == ENLSVG_OK || second == ENLSVG_OUTSIDE ? second : first;
}

bool enlsvg_are_joined(const enlsvg_query *query, uint32_t triangle, uint32_t other)
{
    if (query->overlay != NULL)
        return query->overlay->joins(query, triangle, other);
    const enlsvg_mesh *mesh = query->space.mesh;
    const uint32_t *region = &mesh->region_first[enlsvg_region_of(mesh, triangle)];
    return other >= region[0] && other < region[1] &&
           (!enlsvg_has_closed_doors(query) || query->doors.joins(query, triangle, other));
}

void enlsvg_clear_front(enlsvg_front *front)
{
    enlsvg_node *const nodes = front->nodes;
    const uint32_t *const end = front->touched + front->touched_count;
    for (const uint32_t *corner = front->touched; corner < end; corner++) {
        nodes[*corner].cost = ENLSVG_INFINITE;
        nodes[*corner].place = ENLSVG_PLACE_WAITING;
    }
    front->touched_count = front->climbed_count = 0;
}
