#include "lib/runtime/route/link_graph.h"

#include "lib/runtime/mesh/around.h"
#include "lib/runtime/mesh/locate.h"

/* An end is a guest in one or two triangles or, on a vertex, in about four. */
enum { ENLSVG_GUESTS_AN_END = 8, ENLSVG_SPARE_GUESTS = 1024 };

/* In an estimate: the vertex's labels may yet lower it. */
#define ENLSVG_UNREAD ((uint64_t)1 << 63)

static inline uint32_t enlsvg_corner_count(const enlsvg_link_graph *graph)
{
    return graph->space.mesh->header.corner_count;
}

static inline void enlsvg_add_join(enlsvg_joins *joins, uint32_t vertex, uint64_t cost,
                                   uint64_t bound)
{
    const enlsvg_join join = {cost, vertex};
    joins->items[joins->count] = join;
    joins->count += cost < bound;
}

/* The labels are higher up than the corners in sight, so all that a climb reaches is joined. */
static void enlsvg_join_by_climbing(const enlsvg_link_graph *graph, enlsvg_front *front,
                                    enlsvg_joins *joins, uint64_t bound)
{
    enlsvg_graph_search *search = graph->corners;
    const enlsvg_focus everywhere = {{ENLSVG_EVERYWHERE, ENLSVG_EVERYWHERE}, ENLSVG_EVERYWHERE};
    search->space = graph->space;
    search->graph = &search->contents->base.graph;
    search->focus = everywhere;
    enlsvg_climb(search, front);
    for (uint32_t index = 0; index < front->touched_count; index++)
        enlsvg_add_join(joins, front->touched[index], front->nodes[front->touched[index]].cost,
                        bound);
    enlsvg_clear_front(front);
}

/* A start has no use for the exit of a one-way link, nor a goal for its entrance. */
static inline bool enlsvg_is_end_of_use(const enlsvg_link_graph *graph, uint32_t vertex,
                                        uint32_t side)
{
    const enlsvg_links *links = &graph->contents->links;
    const uint32_t end = enlsvg_end_of_vertex(links, enlsvg_corner_count(graph), vertex);
    return enlsvg_leads_from(&links->records[end / 2], end ^ side);
}

/* Sets an end's joins that are under the bound: those by which a path can go on to a link or, if it
 * `takes_all`, every corner in sight. A climb uses the front of that number. */
static void enlsvg_scan_for_joins(enlsvg_link_graph *graph, enlsvg_site site, uint32_t end,
                                  uint32_t front_number, uint64_t bound, bool takes_all)
{
    const enlsvg_mesh *mesh = graph->space.mesh;
    const enlsvg_vec *points = graph->contents->points.points;
    const uint64_t steps = (bound >> ENLSVG_COST_SHIFT) + 1;
    const bool climbs = graph->kind == ENLSVG_LINK_GRAPH_SKIP_NETWORK;
    enlsvg_front *front = &graph->corners->fronts[front_number];
    enlsvg_outlook *outlook = &graph->outlook;
    enlsvg_joins joins = {graph->joins[end].items, 0};
    for (enlsvg_around around = enlsvg_first_around(&graph->space, site);
         around.triangle != ENLSVG_NONE; enlsvg_next_around(&graph->space, &around))
        enlsvg_look_out_of(outlook, site.point, around.triangle,
                           steps < INT32_MAX ? (int32_t)steps : INT32_MAX, takes_all, NULL);
    for (uint32_t index = 0; index < outlook->seen_count; index++) {
        const uint32_t vertex = outlook->seen[index];
        const enlsvg_vec heading = enlsvg_minus(points[vertex], site.point);
        const bool is_corner = vertex < mesh->header.corner_count;
        const uint32_t hand =
            is_corner && !takes_all ? enlsvg_hand(heading, enlsvg_walls_at(mesh, vertex)) : 0;
        if (!is_corner && !takes_all && !enlsvg_is_end_of_use(graph, vertex, end))
            continue;
        const uint64_t cost = enlsvg_cost(heading);
        if (!climbs || !is_corner)
            enlsvg_add_join(&joins, vertex, cost, hand == ENLSVG_NOT_GRAZED ? 0 : bound);
        else if (hand != ENLSVG_NOT_GRAZED && cost != 0)
            enlsvg_arrive(front, vertex << 1 | hand, cost, ENLSVG_FROM_END);
    }
    enlsvg_forget_seen(outlook);
    if (climbs) {
        front->end = site;
        enlsvg_join_by_climbing(graph, front, &joins, bound);
    }
    graph->joins[end] = joins;
}

/* The slot by which the cheapest skip edge from one corner to another begins; ENLSVG_NONE if they
 * are joined by an arc, which is then cheaper, or not at all. */
static uint32_t enlsvg_chain_between(const enlsvg_layer *layer, uint32_t from, uint32_t to)
{
    const enlsvg_graph *graph = &layer->graph;
    uint32_t entry = ENLSVG_NONE;
    uint64_t least = ENLSVG_INFINITE;
    for (uint32_t turn = 0; turn < 4; turn++) {
        const uint32_t slot = 2 * (turn < 2 ? from : to) + turn % 2;
        for (uint32_t at = graph->first_arc[slot]; at < graph->first_arc[slot + 1]; at++) {
            const uint32_t arc = graph->arcs[at];
            if (enlsvg_arc_slot(arc) >> 1 == (turn < 2 ? to : from))
                return ENLSVG_NONE;
            if (turn >= 2 || !enlsvg_arc_is_w(arc))
                continue;
            const enlsvg_skip_edge edge =
                enlsvg_follow_skip_edge(graph, layer->mesh.vertices, slot, arc);
            if (edge.slot >> 1 == to && edge.cost < least) {
                least = edge.cost;
                entry = enlsvg_arc_slot(arc);
            }
        }
    }
    return entry;
}

/* Adds what lies between two vertices of a path, and then the second. A link stands for both of its
 * ends. */
static void enlsvg_add_step(const enlsvg_link_graph *graph, uint32_t from, uint32_t to,
                            enlsvg_trail *trail)
{
    const enlsvg_layer *layer = &graph->contents->base;
    const enlsvg_links *links = &graph->contents->links;
    const uint32_t corners = enlsvg_corner_count(graph);
    if (from >= corners && to >= corners) {
        const uint32_t exit = enlsvg_end_of_vertex(links, corners, to);
        if (enlsvg_end_of_vertex(links, corners, from) == (exit ^ 1) &&
            enlsvg_leads_from(&links->records[exit / 2], exit ^ 1))
            to = exit | ENLSVG_TRAIL_LINK;
    } else if (graph->kind == ENLSVG_LINK_GRAPH_SKIP_NETWORK &&
               enlsvg_larger(from, to) < layer->graph.header.skip_vertex_count) {
        const uint32_t entry = enlsvg_chain_between(layer, from, to);
        if (entry != ENLSVG_NONE)
            enlsvg_unwind_chain(&layer->graph, trail, entry);
    }
    enlsvg_extend(trail, to);
}

static void enlsvg_unwind_climb(const enlsvg_link_graph *graph, uint32_t end, uint32_t vertex,
                                enlsvg_trail *trail)
{
    if (graph->kind == ENLSVG_LINK_GRAPH_SKIP_NETWORK && vertex < enlsvg_corner_count(graph))
        enlsvg_unwind_front(&graph->contents->base.graph, &graph->corners->fronts[end], trail,
                            vertex);
    else if (end == ENLSVG_START)
        enlsvg_extend(trail, vertex);
}

/* The way to a hub and on from it may cross a free link there and back. */
static void enlsvg_erase_loops(bool *is_listed, enlsvg_trail *trail)
{
    uint32_t count = 0;
    for (uint32_t index = 0; index < trail->count; index++) {
        const uint32_t vertex = trail->corners[index];
        while (is_listed[vertex])
            is_listed[trail->corners[--count]] = false;
        is_listed[vertex] = true;
        trail->corners[count++] = vertex;
    }
    for (trail->count = count; count > 0;)
        is_listed[trail->corners[--count]] = false;
}

/* False for a malformed file. */
static bool enlsvg_unwind_links(const enlsvg_link_graph *graph, const enlsvg_point_meeting *meeting,
                                enlsvg_trail *trail)
{
    const enlsvg_point_graph *points = &graph->contents->points;
    enlsvg_trail vertices = {points->points, graph->path + graph->path_capacity, 0,
                             graph->path_capacity};
    const enlsvg_trail empty = {points->points, graph->path, 0, graph->path_capacity};
    *trail = empty;
    if (!enlsvg_unwind_points(points, meeting, &vertices))
        return false;
    enlsvg_erase_loops(graph->outlook.is_seen, &vertices);
    enlsvg_unwind_climb(graph, ENLSVG_START, meeting->vertex[ENLSVG_START], trail);
    enlsvg_reverse_from(trail, 0);
    for (uint32_t index = 1; index < vertices.count; index++)
        enlsvg_add_step(graph, vertices.corners[index - 1], vertices.corners[index], trail);
    enlsvg_unwind_climb(graph, ENLSVG_GOAL, meeting->vertex[ENLSVG_GOAL], trail);
    return trail->count < trail->capacity;
}

/* The start's front belongs to the walk while that shares its start. */
static enlsvg_point_meeting enlsvg_meet_shared_start(enlsvg_link_graph *graph,
                                                     const enlsvg_site ends[2], uint64_t bound)
{
    const enlsvg_site start = ends[ENLSVG_START];
    if (graph->posted_start.triangle != start.triangle ||
        !enlsvg_same(graph->posted_start.point, start.point)) {
        enlsvg_scan_for_joins(graph, start, ENLSVG_START, ENLSVG_GOAL, ENLSVG_INFINITE, false);
        enlsvg_post_joins(&graph->labels, graph->joins[ENLSVG_START], ENLSVG_OUTWARD_ROW);
        graph->posted_start = start;
    }
    enlsvg_scan_for_joins(graph, ends[ENLSVG_GOAL], ENLSVG_GOAL, ENLSVG_GOAL, bound, false);
    return enlsvg_meet_posts(&graph->labels, graph->joins[ENLSVG_START], graph->joins[ENLSVG_GOAL],
                             bound);
}

uint64_t enlsvg_search_link_graph(enlsvg_link_graph *graph, const enlsvg_site ends[2],
                                  uint64_t bound, bool shares_start, enlsvg_trail *trail)
{
    /* With landmarks, each goal reads so few labels that sharing all of the start's is slower. */
    if (shares_start && graph->contents->points.header.mark_count == 0)
        return enlsvg_meet_shared_start(graph, ends, bound).cost;
    graph->posted_start.triangle = ENLSVG_NONE;
    if (graph->kind == ENLSVG_LINK_GRAPH_SKIP_NETWORK)
        enlsvg_forget_start(graph->corners);
    for (uint32_t end = ENLSVG_START; end <= ENLSVG_GOAL; end++)
        enlsvg_scan_for_joins(graph, ends[end], end, end, bound, false);
    const enlsvg_point_meeting meeting = enlsvg_meet_by_points(
        &graph->labels, graph->joins[ENLSVG_START], graph->joins[ENLSVG_GOAL], bound);
    return meeting.cost >= bound || enlsvg_unwind_links(graph, &meeting, trail) ? meeting.cost
                                                                                : ENLSVG_INFINITE;
}

/* No shortest path turns at a corner that the way on does not graze. So such a join bears only on
 * that corner's own estimate, and its labels need not be read. */
static void enlsvg_set_aside_joins(enlsvg_link_graph *graph)
{
    const enlsvg_mesh *mesh = graph->space.mesh;
    enlsvg_joins *joins = &graph->joins[ENLSVG_GOAL];
    const uint32_t count = joins->count;
    joins->count = 0;
    for (uint32_t index = 0; index < count; index++) {
        const enlsvg_join join = joins->items[index];
        const enlsvg_vec heading =
            enlsvg_minus(graph->contents->points.points[join.vertex], graph->goal);
        if (join.vertex < mesh->header.corner_count &&
            enlsvg_hand(heading, enlsvg_walls_at(mesh, join.vertex)) == ENLSVG_NOT_GRAZED) {
            graph->estimates[join.vertex] = join.cost | ENLSVG_UNREAD;
            graph->estimated[graph->estimated_count++] = join.vertex;
        } else {
            joins->items[joins->count++] = join;
        }
    }
}

enlsvg_estimator *enlsvg_aim_link_graph(enlsvg_link_graph *graph, enlsvg_site goal)
{
    while (graph->estimated_count > 0)
        graph->estimates[graph->estimated[--graph->estimated_count]] = UINT64_MAX;
    graph->goal = goal.point;
    graph->goal_region = enlsvg_region_of(graph->space.mesh, goal.triangle);
    graph->posted_start.triangle = ENLSVG_NONE;
    enlsvg_scan_for_joins(graph, goal, ENLSVG_GOAL, ENLSVG_GOAL, ENLSVG_INFINITE,
                          graph->kind == ENLSVG_LINK_GRAPH_CORNERS);
    if (enlsvg_has_link_labels(graph) && graph->kind == ENLSVG_LINK_GRAPH_CORNERS)
        enlsvg_set_aside_joins(graph);
    if (enlsvg_has_link_labels(graph))
        enlsvg_post_joins(&graph->labels, graph->joins[ENLSVG_GOAL], ENLSVG_INWARD_ROW);
    else
        enlsvg_aim_landmarks(&graph->aim, &graph->contents->points, graph->joins[ENLSVG_GOAL],
                             ENLSVG_INWARD_ROW);
    return &graph->estimator;
}

static uint64_t enlsvg_estimate_at(enlsvg_link_graph *graph, uint32_t vertex)
{
    const enlsvg_point_graph *points = &graph->contents->points;
    if (points->header.label_count == 0)
        return enlsvg_landmark_bound(&graph->aim, points, vertex);
    uint64_t *estimate = &graph->estimates[vertex];
    if (*estimate == UINT64_MAX)
        graph->estimated[graph->estimated_count++] = vertex;
    if (*estimate >= ENLSVG_UNREAD)
        *estimate =
            enlsvg_cheaper(*estimate - ENLSVG_UNREAD, enlsvg_cost_by_posts(&graph->labels, vertex));
    return *estimate;
}

/* A point is no nearer to the goal than a corner of its triangle, less the way between them. At
 * another vertex, the triangle might be on the wrong side of a pinch. */
static uint64_t enlsvg_estimate_in(enlsvg_link_graph *graph, enlsvg_site site)
{
    const enlsvg_mesh *mesh = graph->space.mesh;
    const uint32_t own = enlsvg_support_of(mesh, site).vertex;
    uint64_t most = 0;
    for (uint32_t index = 0; index < 3; index++) {
        const uint32_t vertex = mesh->triangles[site.triangle].vertex[index];
        if (own != ENLSVG_NONE && own != vertex)
            continue;
        uint32_t corner = ENLSVG_NONE;
        for (uint32_t place = 0;
             corner == ENLSVG_NONE && enlsvg_has_corner_place(mesh, vertex, place); place++)
            corner = enlsvg_corner_in_place(mesh, vertex, place);
        if (corner == ENLSVG_NONE)
            continue;
        const uint64_t cost = enlsvg_estimate_at(graph, corner);
        const uint64_t gap = enlsvg_distance(site.point, mesh->vertices[vertex]);
        most = cost > most + gap ? cost - gap : most;
    }
    return most;
}

static uint64_t enlsvg_estimate_by_links(enlsvg_estimator *estimator, enlsvg_site place,
                                         uint32_t end)
{
    enlsvg_link_graph *graph = (enlsvg_link_graph *)estimator;
    const enlsvg_links *links = &graph->contents->links;
    const enlsvg_vec point = place.point; /* Its triangle is not the baked floor's. */
    const bool is_vertex = end != ENLSVG_NONE && enlsvg_is_link_in_graph(&links->records[end / 2]);
    if (!is_vertex && graph->kind != ENLSVG_LINK_GRAPH_CORNERS)
        return 0;
    const enlsvg_site site = {point, end != ENLSVG_NONE ? graph->homes[end].triangle
                                                        : enlsvg_locate(&graph->space, point)};
    if (site.triangle == ENLSVG_NONE)
        return 0;
    const uint64_t cost =
        is_vertex ? enlsvg_estimate_at(graph,
                                       enlsvg_vertex_of_end(links, enlsvg_corner_count(graph), end))
                  : enlsvg_estimate_in(graph, site);

    /* Where only links are hubs, the labels do not know the walk. */
    return graph->contents->points.header.first_hub != 0 &&
                   site.triangle - graph->goal_region.first <
                       graph->goal_region.end - graph->goal_region.first
               ? enlsvg_cheaper(cost, enlsvg_distance(point, graph->goal))
               : cost;
}

/* A graph that does not suit the links is ignored, as only a malformed file has one. */
static enlsvg_link_graph_kind enlsvg_find_kind(const enlsvg_contents *contents)
{
    const uint32_t kind = contents->links.header.graph_kind;
    const bool is_known =
        kind == ENLSVG_LINK_GRAPH_CORNERS ||
        (kind == ENLSVG_LINK_GRAPH_SKIP_NETWORK && contents->base.graph.first_arc != NULL);
    return (enlsvg_link_graph_kind)(is_known && contents->points.header.vertex_count ==
                                                    contents->base.mesh.header.corner_count +
                                                        2 * contents->links.header.link_count
                                        ? kind
                                        : 0);
}

/* False if the guests do not fit. */
static bool enlsvg_file_link_ends(enlsvg_link_graph *graph, uint32_t capacity)
{
    const enlsvg_links *links = &graph->contents->links;
    for (uint32_t end = 0; end < 2 * links->header.link_count; end++) {
        const enlsvg_site site = {links->records[end / 2].ends[end % 2],
                                  graph->homes[end].triangle};
        if (site.triangle == ENLSVG_NONE || !enlsvg_is_link_in_graph(&links->records[end / 2]))
            continue;
        for (enlsvg_around around = enlsvg_first_around(&graph->space, site);
             around.triangle != ENLSVG_NONE; enlsvg_next_around(&graph->space, &around)) {
            if (graph->outlook.guest_count == capacity)
                return false;
            enlsvg_add_guest(&graph->outlook, around.triangle, site.point,
                             enlsvg_vertex_of_end(links, enlsvg_corner_count(graph), end));
        }
    }
    return true;
}

void enlsvg_cut_link_graph(enlsvg_arena *arena, enlsvg_link_graph *graph,
                           const enlsvg_contents *contents, const enlsvg_end_home *homes)
{
    const uint32_t guests =
        2 * contents->links.header.link_count * ENLSVG_GUESTS_AN_END + ENLSVG_SPARE_GUESTS;
    const enlsvg_mesh *mesh = &contents->base.mesh;
    const uint32_t count = contents->points.header.vertex_count;
    enlsvg_outlook *outlook = &graph->outlook;
    memset(graph, 0, sizeof *graph);
    graph->estimator.estimate = enlsvg_estimate_by_links;
    graph->contents = contents;
    graph->kind = enlsvg_find_kind(contents);
    graph->space = enlsvg_open_floor(contents);
    if (graph->kind == ENLSVG_LINK_GRAPH_NONE)
        return;
    outlook->mesh = mesh;
    outlook->first_guest = ENLSVG_CUT(arena, mesh->header.triangle_count, uint32_t);
    outlook->guests = ENLSVG_CUT(arena, guests, enlsvg_guest);
    outlook->guest_count = ENLSVG_FIRST_GUEST;
    outlook->cones = ENLSVG_CUT(arena, enlsvg_count_outlook_cones(mesh), enlsvg_outlook_cone);
    outlook->seen = ENLSVG_CUT(arena, count + 1, uint32_t);
    outlook->is_seen = ENLSVG_CUT(arena, count, bool);
    graph->homes = homes;
    enlsvg_cut_point_search(arena, &graph->labels, &contents->points);
    graph->joins[ENLSVG_START].items = ENLSVG_CUT(arena, count + 1, enlsvg_join);
    graph->joins[ENLSVG_GOAL].items = ENLSVG_CUT(arena, count + 1, enlsvg_join);
    graph->posted_start.triangle = ENLSVG_NONE;
    graph->path_capacity = 2 * count + 2; /* The two halves of a path may overlap. */
    graph->path = ENLSVG_CUT(arena, 2 * graph->path_capacity, uint32_t);
    graph->estimates = ENLSVG_CUT(arena, count, uint64_t);
    graph->estimated = ENLSVG_CUT(arena, count, uint32_t);
    if (arena->memory == NULL)
        return;
    memset(outlook->first_guest, 0, mesh->header.triangle_count * sizeof(uint32_t));
    memset(outlook->is_seen, 0, count * sizeof(bool));
    memset(graph->estimates, 0xFF, count * sizeof(uint64_t));
    if (!enlsvg_file_link_ends(graph, guests))
        graph->kind = ENLSVG_LINK_GRAPH_NONE;
}
