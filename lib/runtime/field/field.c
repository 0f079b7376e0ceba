#include "lib/runtime/field/field.h"

#include "lib/runtime/mesh/walk.h"
#include "lib/runtime/search/link_ends.h"

/* Game maps need a third of this room, and scattered trees most of it. A set seldom has all the
 * vertices that it could. Past the room, a point is answered by a look round it. */
enum {
    ENLSVG_GLIMPSES_A_BAKED_VERTEX = 10,
    ENLSVG_GLIMPSES_A_VERTEX = 2,
    ENLSVG_GLIMPSES_A_SOURCE = 64
};

/* A point that waits for the search is asked about again after this many eyes. */
enum { ENLSVG_EYES_A_ROUND = 16 };

size_t enlsvg_cut_field(const enlsvg_contents *contents, uint32_t vertex_count, uint32_t most_goals,
                        void *memory)
{
    enlsvg_field measured, *field = memory != NULL ? (enlsvg_field *)memory : &measured;
    enlsvg_arena arena = enlsvg_arena_after(memory, sizeof *field);
    const uint32_t ends = 2 * contents->links.header.link_count;
    memset(field, 0, sizeof *field);
    field->most_goals = most_goals;

    /* A mesh has under two triangles for each vertex, and walls cover many of them. */
    field->most_triangles = 2 * vertex_count;
    field->most_glimpses = ENLSVG_GLIMPSES_A_BAKED_VERTEX * enlsvg_most_vertices(contents) +
                           ENLSVG_GLIMPSES_A_VERTEX * vertex_count +
                           ENLSVG_GLIMPSES_A_SOURCE * (ends + most_goals);
    field->budget = ENLSVG_NO_BUDGET;
    enlsvg_cut_outward(&arena, &field->outward, vertex_count, ends, most_goals);
    enlsvg_cut_targets(&arena, &field->goals, most_goals);
    field->nodes = ENLSVG_CUT(&arena, field->outward.memory.most_reached, enlsvg_field_node);
    field->corners = ENLSVG_CUT(&arena, field->outward.memory.most_reached, uint32_t);
    field->first_costs = ENLSVG_CUT(&arena, most_goals, uint64_t);
    field->first_glimpses = ENLSVG_CUT(&arena, field->most_triangles, uint32_t);
    field->glimpses = ENLSVG_CUT(&arena, field->most_glimpses, enlsvg_kept_glimpse);
    field->cost_tree = enlsvg_cut_cost_tree(&arena, contents->sections[ENLSVG_SECTION_COSTS],
                                            vertex_count, most_goals);
    if (memory != NULL)
        memset(field->first_glimpses, 0xFF, sizeof(uint32_t) * field->most_triangles);
    return enlsvg_arena_bytes(&arena);
}

bool enlsvg_field_fits(const enlsvg_field *field, const enlsvg_router *router)
{
    const enlsvg_cost_tree *tree = field->cost_tree;
    return enlsvg_search_fits(&field->outward.memory, router) &&
           (router->costs == NULL ||
            (tree != NULL && tree->first_extra == router->costs->vertex_count)) &&
           router->space.mesh->header.triangle_count <= field->most_triangles;
}

/* ---- Growing */

static void enlsvg_keep_glimpse(enlsvg_outward *outward, const enlsvg_glimpse *glimpse,
                                enlsvg_crossings entry)
{
    enlsvg_field *field = (enlsvg_field *)outward;
    (void)entry;
    if (field->glimpse_count == field->most_glimpses) {
        field->kept_below = enlsvg_cheaper(field->kept_below, outward->search.eye_key);
        return;
    }
    uint32_t *first = &field->first_glimpses[glimpse->triangle];
    const enlsvg_kept_glimpse kept = {glimpse->left, glimpse->right, outward->search.eye,
                                      glimpse->triangle, *first};
    *first = field->glimpse_count;
    field->glimpses[field->glimpse_count++] = kept;
}

void enlsvg_begin_field(enlsvg_field *field, enlsvg_router *router, bool is_backward,
                        int64_t longest_head_start)
{
    enlsvg_outward *outward = &field->outward;
    if (field->router != NULL)
        enlsvg_end_outward(outward);
    while (field->glimpse_count > 0)
        field->first_glimpses[field->glimpses[--field->glimpse_count].triangle] = ENLSVG_NONE;
    enlsvg_clear_targets(&field->goals);
    field->longest_head_start = longest_head_start;
    field->goal_count = field->eye_count = 0;
    field->most_first_cost = 0;
    field->kept_below = ENLSVG_INFINITE;
    field->router = router;
    field->has_begun_costs = false;
    field->edition = enlsvg_edition_of(router);
    enlsvg_begin_outward(outward, &router->space, ENLSVG_INFINITE);
    outward->show = enlsvg_keep_glimpse;
    outward->search.is_backward = is_backward;
    if (router->links != NULL)
        router->links->join(router, &outward->search);
}

void enlsvg_add_field_goal(enlsvg_field *field, enlsvg_site site, int64_t head_start)
{
    enlsvg_search *search = &field->outward.search;
    const uint32_t goal = field->goal_count++;
    field->goals.sites[goal] = site;
    field->first_costs[goal] = (uint64_t)(field->longest_head_start - head_start);
    if (site.triangle == ENLSVG_NONE)
        return;
    if (field->first_costs[goal] > field->most_first_cost)
        field->most_first_cost = field->first_costs[goal];
    enlsvg_file_target(&field->goals, search->viewer.space.mesh, goal);
    enlsvg_add_source(search, search->memory->end_count + goal, site, field->first_costs[goal],
                      ENLSVG_NONE);
}

/* Every node that is cheaper than this has been the eye. */
static inline uint64_t enlsvg_frontier(const enlsvg_field *field)
{
    const enlsvg_heap *heap = &field->outward.search.heap;
    return heap->count > 0 ? enlsvg_key_floor(heap->keys[0]) : ENLSVG_INFINITE;
}

static inline uint32_t enlsvg_first_goal_node(const enlsvg_field *field)
{
    return field->outward.memory.first_source + field->outward.memory.end_count;
}

/* False if the budget is spent. */
static bool enlsvg_step_field(enlsvg_field *field)
{
    enlsvg_search *search = &field->outward.search;
    if (field->budget == 0)
        return false;
    search->viewer.steps_left = INT64_MAX;
    enlsvg_step_outward(&field->outward);
    const uint32_t eye = search->eye, first_goal = enlsvg_first_goal_node(field);
    field->nodes[eye].goal =
        eye >= first_goal ? eye - first_goal : field->nodes[enlsvg_node_before(search, eye)].goal;
    field->nodes[eye].order = field->eye_count++;
    if (field->budget != ENLSVG_NO_BUDGET)
        field->budget -= (uint32_t)enlsvg_cheaper(
            field->budget, (uint64_t)(INT64_MAX - search->viewer.steps_left) + 1);
    return true;
}

bool enlsvg_settle_field(enlsvg_field *field, uint64_t cost)
{
    while (enlsvg_frontier(field) < cost)
        if (!enlsvg_step_field(field))
            return false;
    return true;
}

/* ---- Asking */

/* Of equal ways the earlier eye wins, so that no agent goes back and forth by a free link. */
static inline void enlsvg_offer_way(const enlsvg_field *field, enlsvg_vec point, uint32_t node,
                                    enlsvg_way *best)
{
    const enlsvg_search *search = &field->outward.search;
    const uint64_t cost =
        search->heap.nodes[node].cost + enlsvg_distance(enlsvg_point_of(search, node), point);
    if (cost + ENLSVG_COST_TIE < best->cost ||
        (cost <= best->cost + ENLSVG_COST_TIE &&
         field->nodes[node].order < field->nodes[best->node].order)) {
        best->cost = cost;
        best->node = node;
    }
}

static enlsvg_way enlsvg_read_glimpses(const enlsvg_field *field, enlsvg_site site)
{
    const enlsvg_search *search = &field->outward.search;
    const enlsvg_space *space = &search->viewer.space;
    enlsvg_way best = {ENLSVG_INFINITE, ENLSVG_NONE};
    for (enlsvg_around around = enlsvg_first_around(space, site); around.triangle != ENLSVG_NONE;
         enlsvg_next_around(space, &around)) {
        for (uint32_t index = field->first_glimpses[around.triangle]; index != ENLSVG_NONE;) {
            const enlsvg_kept_glimpse *kept = &field->glimpses[index];
            const enlsvg_vec ray = enlsvg_minus(site.point, enlsvg_point_of(search, kept->eye));
            if (enlsvg_is_between(kept->left, ray, kept->right))
                enlsvg_offer_way(field, site.point, kept->eye, &best);
            index = kept->next;
        }
    }
    return best;
}

/* Looks round a point for the nodes that have been the eye. */
typedef struct enlsvg_lookout {
    enlsvg_viewer viewer;
    const enlsvg_field *field;
    enlsvg_targets goals, link_ends;
    enlsvg_way best;
} enlsvg_lookout;

static void enlsvg_sees_node(enlsvg_viewer *viewer, uint32_t node)
{
    enlsvg_lookout *lookout = (enlsvg_lookout *)viewer;
    if (lookout->field->outward.memory.nodes[node].place == ENLSVG_PLACE_DONE)
        enlsvg_offer_way(lookout->field, viewer->eye, node, &lookout->best);
}

static void enlsvg_sees_goal(enlsvg_viewer *viewer, uint32_t goal)
{
    enlsvg_sees_node(viewer, enlsvg_first_goal_node(((enlsvg_lookout *)viewer)->field) + goal);
}

static void enlsvg_sees_link_end(enlsvg_viewer *viewer, uint32_t end)
{
    enlsvg_sees_node(viewer, ((enlsvg_lookout *)viewer)->field->outward.memory.first_source + end);
}

static enlsvg_reply enlsvg_lookout_enters(enlsvg_viewer *viewer, const enlsvg_glimpse *glimpse)
{
    const enlsvg_lookout *lookout = (enlsvg_lookout *)viewer;
    enlsvg_visit_targets(&lookout->goals, viewer, glimpse);
    if (lookout->field->outward.search.links != NULL)
        enlsvg_visit_targets(&lookout->link_ends, viewer, glimpse);
    return ENLSVG_GO_ON;
}

static bool enlsvg_lookout_meets(enlsvg_viewer *viewer, uint32_t vertex, uint32_t triangle)
{
    const enlsvg_search *search = &((enlsvg_lookout *)viewer)->field->outward.search;
    const enlsvg_site here = {viewer->space.mesh->vertices[vertex], triangle};
    if (search->heap.nodes[vertex].place == ENLSVG_PLACE_DONE &&
        enlsvg_sites_touch(&viewer->space, here, enlsvg_site_of(search, vertex)))
        enlsvg_sees_node(viewer, vertex);
    return false;
}

static ENLSVG_NO_INLINE enlsvg_way enlsvg_look_for_way(const enlsvg_field *field, enlsvg_site site,
                                                       enlsvg_way known)
{
    const enlsvg_search *search = &field->outward.search;
    enlsvg_lookout lookout;
    lookout.viewer = search->viewer;
    lookout.viewer.eye = site.point;
    lookout.viewer.enter = enlsvg_lookout_enters;
    lookout.viewer.meet = enlsvg_lookout_meets;
    lookout.viewer.turn = NULL;
    enlsvg_bound_by_reach(&lookout.viewer.bounds, known.cost);
    lookout.field = field;
    lookout.goals = field->goals;
    lookout.goals.visit = enlsvg_sees_goal;
    lookout.link_ends = search->links != NULL ? search->links->targets : field->goals;
    lookout.link_ends.visit = enlsvg_sees_link_end;
    lookout.best = known;
    enlsvg_look_all_round(&lookout.viewer, site.triangle);
    return lookout.best;
}

bool enlsvg_has_any_way(const enlsvg_field *field, enlsvg_router *router, uint32_t triangle)
{
    const bool is_backward = field->outward.search.is_backward;
    for (uint32_t goal = 0; goal < field->goal_count; goal++) {
        const uint32_t other = field->goals.sites[goal].triangle;
        if (other != ENLSVG_NONE && enlsvg_can_reach(router, is_backward ? triangle : other,
                                                     is_backward ? other : triangle))
            return true;
    }
    return false;
}

enlsvg_status enlsvg_find_way(enlsvg_field *field, enlsvg_router *router, enlsvg_site site,
                              enlsvg_way *way)
{
    if (router->costs != NULL) { /* The path is the router's, so one node names the goal. */
        way->node = 0;
        return router->costs->route_field(field, router, site, &field->nodes[0].goal, &way->cost);
    }
    for (bool is_first = true;; is_first = false) {
        *way = enlsvg_read_glimpses(field, site);
        if (way->cost >= field->kept_below && field->kept_below != ENLSVG_INFINITE)
            *way = enlsvg_look_for_way(field, site, *way);
        if (way->cost < enlsvg_frontier(field))
            return ENLSVG_OK;
        if (enlsvg_frontier(field) == ENLSVG_INFINITE ||
            (is_first && way->node == ENLSVG_NONE &&
             !enlsvg_has_any_way(field, router, site.triangle)))
            return ENLSVG_UNREACHABLE;
        if (field->budget == 0)
            return ENLSVG_PENDING;
        uint32_t eyes = 0;
        while (enlsvg_step_field(field) && ++eyes < ENLSVG_EYES_A_ROUND &&
               enlsvg_frontier(field) < way->cost)
            continue;
    }
}

uint32_t enlsvg_first_turn(const enlsvg_field *field, enlsvg_vec start, enlsvg_way way)
{
    const enlsvg_search *search = &field->outward.search;
    uint32_t node = way.node;
    for (; node < search->memory->first_source; node = enlsvg_node_before(search, node))
        if (enlsvg_side(start, enlsvg_point_of(search, node),
                        enlsvg_point_of(search, enlsvg_node_before(search, node))) != 0)
            break;
    return node;
}

/* The search came out of a link at the end where the way goes in. */
void enlsvg_unwind_way(const enlsvg_field *field, enlsvg_way way, enlsvg_trail *trail)
{
    const enlsvg_search *search = &field->outward.search;
    const uint32_t first_source = search->memory->first_source;
    const enlsvg_trail empty = {search->viewer.space.mesh->vertices, field->corners, 0,
                                search->memory->most_reached};
    *trail = empty;
    for (uint32_t node = way.node; node < enlsvg_first_goal_node(field);
         node = enlsvg_node_before(search, node))
        if (!enlsvg_extend(trail, node < first_source
                                      ? node
                                      : ((node - first_source) ^ 1) | ENLSVG_TRAIL_LINK))
            break;
}
