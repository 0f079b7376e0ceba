#include "lib/runtime/search/search.h"

#include "lib/runtime/mesh/walk.h"

void enlsvg_cut_search_memory(enlsvg_arena *arena, enlsvg_search_memory *memory,
                              uint32_t vertex_count, uint32_t end_count, uint32_t source_count)
{
    const uint32_t count = memory->most_reached = vertex_count + end_count + source_count;
    memory->first_source = vertex_count;
    memory->end_count = end_count;
    memory->nodes = ENLSVG_CUT(arena, count, enlsvg_node);
    memory->keys = ENLSVG_CUT(arena, count, uint64_t);
    memory->reached = ENLSVG_CUT(arena, count + 1, uint32_t);
    memory->triangles = ENLSVG_CUT(arena, count, uint32_t);
    memory->sources = ENLSVG_CUT(arena, end_count + source_count, enlsvg_vec);
    memory->cones = ENLSVG_CUT(arena, ENLSVG_CONE_CAPACITY, enlsvg_cone);
    for (uint32_t node = 0; arena->memory != NULL && node < count; node++)
        enlsvg_unreach(&memory->nodes[node]);
}

static inline bool enlsvg_give_up(enlsvg_search *search)
{
    search->viewer.steps_left = -1;
    return false;
}

uint64_t enlsvg_raise_total(const enlsvg_search *search, uint32_t node, enlsvg_site site,
                            uint64_t cost, uint64_t total)
{
    const uint32_t end = node - search->memory->first_source;
    if (total >= search->limit + search->leeway)
        return total;
    const uint64_t raised =
        cost + search->leeway +
        search->estimator->estimate(search->estimator, site,
                                    end < search->memory->end_count ? end : ENLSVG_NONE);
    return raised > total ? raised : total;
}

/* Records an arrival at a node, if that is its best yet and may lead to a path under the limit. */
static ENLSVG_INLINE bool enlsvg_relax(enlsvg_search *search, uint32_t number, enlsvg_site site,
                                       uint64_t cost, uint32_t from)
{
    if (!enlsvg_would_improve(search, number, cost))
        return false;
    uint64_t total =
        search->is_aimed ? cost + enlsvg_distance(search->goal.point, site.point) : cost;
    if (search->estimator != NULL)
        total = search->raise_total(search, number, site, cost, total);
    if (total >= search->limit + search->leeway)
        return false;
    if (search->heap.nodes[number].cost == ENLSVG_INFINITE &&
        search->reached_count == search->memory->most_reached)
        return enlsvg_give_up(search);
    enlsvg_open_node(search, number, site.triangle, cost, total, from);
    return true;
}

void enlsvg_add_source(enlsvg_search *search, uint32_t source, enlsvg_site site, uint64_t cost,
                       uint32_t from)
{
    if (enlsvg_relax(search, search->memory->first_source + source, site, cost, from))
        search->memory->sources[source] = site.point;
}

static void enlsvg_search_turns(enlsvg_viewer *viewer, uint32_t vertex, uint32_t hand,
                                uint32_t triangle)
{
    enlsvg_search *search = (enlsvg_search *)viewer;
    const enlsvg_site site = {viewer->space.mesh->vertices[vertex], triangle};
    if (vertex >= search->memory->first_source)
        enlsvg_give_up(search);
    else
        enlsvg_relax(search, vertex, site,
                     search->eye_cost + enlsvg_distance(site.point, viewer->eye),
                     search->eye | hand << ENLSVG_HAND_SHIFT);
}

/* True if the eye need look no further. Only a link can beat the straight line. */
static bool enlsvg_reach_goal(enlsvg_search *search)
{
    const uint64_t cost =
        search->eye_cost + enlsvg_distance(search->goal.point, search->viewer.eye);
    if (cost < search->limit) {
        search->limit = cost;
        search->last = search->eye;
    }
    return search->links == NULL;
}

enlsvg_reply enlsvg_search_enters(enlsvg_viewer *viewer, const enlsvg_glimpse *glimpse)
{
    enlsvg_search *search = (enlsvg_search *)viewer;
    if (search->links != NULL)
        search->enter_links(search, glimpse);
    return enlsvg_is_watched(&search->goal_triangles, glimpse->triangle) &&
                   enlsvg_glimpse_holds(viewer, glimpse, search->goal.point) &&
                   enlsvg_reach_goal(search)
               ? ENLSVG_STOP_LOOKING
               : ENLSVG_GO_ON;
}

/* No cone slides past an open pinch, so a path may turn there as soon as it is seen. */
bool enlsvg_search_meets(enlsvg_viewer *viewer, uint32_t vertex, uint32_t triangle)
{
    enlsvg_search *search = (enlsvg_search *)viewer;
    if (enlsvg_may_be_pinch(&viewer->space, vertex))
        viewer->turn(viewer, vertex, 0, triangle);
    const enlsvg_site here = {search->goal.point, triangle};
    return vertex == viewer->vertices.other &&
           enlsvg_sites_touch(&viewer->space, here, search->goal) && enlsvg_reach_goal(search);
}

void enlsvg_begin_search(enlsvg_search *search, const enlsvg_space *space,
                         const enlsvg_search_memory *memory, uint64_t limit)
{
    enlsvg_viewer *viewer = &search->viewer;
    viewer->space = *space;
    viewer->cones = memory->cones;
    viewer->mark = viewer->mask = ENLSVG_EVERYWHERE;
    viewer->steps_left = INT64_MAX;
    viewer->is_cut_short = false;
    viewer->triangles = search->goal_triangles = enlsvg_watch_range(0, 0);
    viewer->vertices =
        space->pinches != NULL
            ? enlsvg_watch_range(0, ENLSVG_NONE)
            : enlsvg_watch_range(space->mesh->header.corner_count,
                                 space->open_gaps * space->mesh->header.junction_count);
    viewer->enter = enlsvg_search_enters;
    viewer->meet = enlsvg_search_meets;
    viewer->turn = enlsvg_search_turns;
    search->memory = memory;
    search->heap.keys = memory->keys;
    search->heap.nodes = memory->nodes;
    search->heap.count = search->reached_count = 0;
    search->limit = limit;
    search->last = ENLSVG_NONE;
    search->goal.point = enlsvg_vec_of(0, 0);
    search->is_aimed = false;
    search->leeway = search->first_slack = 0;
    search->estimator = NULL;
    search->links = NULL;
    search->is_backward = false;
}

void enlsvg_set_goal(enlsvg_search *search, enlsvg_site goal)
{
    enlsvg_viewer *viewer = &search->viewer;
    const enlsvg_support support = enlsvg_support_of(viewer->space.mesh, goal);
    const enlsvg_watch triangles = {goal.triangle, 1, support.across};
    search->goal = goal;
    viewer->triangles = search->goal_triangles = triangles;
    viewer->vertices.other = support.vertex;
    const enlsvg_lookup *lookup = viewer->space.lookup;
    const uint32_t marked =
        lookup != NULL ? lookup->mouth_for(&viewer->space, goal.point) : goal.triangle;
    viewer->mark = enlsvg_mark_of(marked);
    viewer->mask = marked != ENLSVG_NONE ? UINT32_MAX : (uint32_t)ENLSVG_EVERYWHERE;
}

bool enlsvg_next_eye(enlsvg_search *search)
{
    enlsvg_heap *heap = &search->heap;
    if (heap->count == 0 || enlsvg_key_floor(heap->keys[0]) >= search->limit + search->leeway)
        return false;
    search->eye_key = enlsvg_key_floor(heap->keys[0]);
    search->eye = enlsvg_pop(heap);
    search->eye_cost = heap->nodes[search->eye].cost;
    search->viewer.eye = enlsvg_point_of(search, search->eye);
    return true;
}

/* True if it saw the goal, and stopped. */
static bool enlsvg_follow_cones_from_eye(enlsvg_search *search)
{
    enlsvg_viewer *viewer = &search->viewer;
    const uint32_t eye = search->eye, triangle = search->memory->triangles[eye];
    if (eye >= search->memory->first_source || enlsvg_may_be_pinch(&viewer->space, eye))
        return enlsvg_look_all_round(viewer, triangle);
    const uint32_t from = search->heap.nodes[eye].from;
    return enlsvg_look_round_corner(
        viewer, eye, triangle,
        enlsvg_minus(viewer->eye, enlsvg_point_of(search, from & ENLSVG_NODE_MASK)),
        from >> ENLSVG_HAND_SHIFT);
}

/* The bounds grow with the detour that the search has already had to allow. */
static void enlsvg_look_toward_goal(enlsvg_search *search)
{
    enlsvg_viewer *viewer = &search->viewer;
    const enlsvg_vec axis = enlsvg_minus(search->goal.point, viewer->eye);
    const uint64_t rest = search->is_aimed ? enlsvg_cost(axis) : 0, total = search->eye_cost + rest;
    const uint64_t key = search->eye_key | ENLSVG_NODE_MASK, likely = search->likely_cost;
    const uint64_t most = search->limit + search->leeway;
    if (total >= most)
        return;
    const uint64_t allowed =
        enlsvg_cheaper((key > likely ? 2 * key - likely : likely) + search->first_slack + 1, most);
    if (search->is_aimed)
        enlsvg_bound_by_slack(&viewer->bounds, axis, rest, allowed - total);
    else
        enlsvg_bound_by_reach(&viewer->bounds, allowed - total);
    viewer->is_cut_short = false;
    if (!enlsvg_follow_cones_from_eye(search) && viewer->is_cut_short && allowed < most &&
        search->heap.nodes[search->eye].place >= ENLSVG_PLACE_WAITING)
        enlsvg_push(&search->heap, search->eye, allowed);
}

void enlsvg_look(enlsvg_search *search)
{
    if (search->is_aimed || search->first_slack != 0) {
        enlsvg_look_toward_goal(search);
    } else if (search->eye_cost < search->limit) {
        enlsvg_bound_by_reach(&search->viewer.bounds, search->limit - search->eye_cost);
        enlsvg_follow_cones_from_eye(search);
    }
}

bool enlsvg_run_search(enlsvg_search *search, int64_t steps)
{
    search->viewer.steps_left = steps;
    while (search->viewer.steps_left >= 0) {
        if (!enlsvg_next_eye(search))
            return true;
        enlsvg_look(search);
    }
    return false;
}

void enlsvg_unwind_search(const enlsvg_search *search, enlsvg_trail *trail)
{
    const enlsvg_search_memory *memory = search->memory;
    const enlsvg_trail empty = {search->viewer.space.mesh->vertices, memory->reached, 0,
                                memory->most_reached};
    *trail = empty;
    for (uint32_t node = search->last; memory->nodes[node].from != ENLSVG_NONE;
         node = enlsvg_node_before(search, node))
        if (!enlsvg_extend(trail, node < memory->first_source
                                      ? node
                                      : (node - memory->first_source) | ENLSVG_TRAIL_LINK))
            break;
    enlsvg_reverse_from(trail, 0);
}
