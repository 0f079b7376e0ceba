#include "lib/runtime/world/detour.h"

#include "lib/runtime/mesh/walk.h"

enum {
    ENLSVG_LONGEST_STRETCH = 4096,
    ENLSVG_FAR_WIDTHS = 8, /* A shorter path takes too few looks to repay landmarks and lists. */
    ENLSVG_DETOUR_SHARES = 128 /* Obstacles seldom add more than one part in this many to a path. */
};

void enlsvg_cut_detour(enlsvg_arena *arena, enlsvg_detour *detour, const enlsvg_obstacles *set,
                       enlsvg_cone *cones)
{
    const enlsvg_mesh_header *baked = &enlsvg_mesh_with_doors(set->contents)->header;
    const uint32_t capacity = set->overlay.cdt.vertex_capacity;
    detour->set = set;
    for (enlsvg_stretch *stretch = detour->stretches; stretch < detour->stretches + 2; stretch++) {
        stretch->capacity = (uint32_t)enlsvg_cheaper(baked->corner_count, ENLSVG_LONGEST_STRETCH);
        stretch->corners = ENLSVG_CUT(arena, stretch->capacity, enlsvg_stretch_corner);
    }
    detour->is_on_stretch = ENLSVG_CUT(arena, capacity, bool);
    if (arena->memory != NULL)
        memset(detour->is_on_stretch, 0, capacity * sizeof(bool));
    if (set->stamps == NULL)
        return;

    /* Most of the set's room is for crossings, which seldom come. */
    const uint32_t count = baked->vertex_count + set->room.most_dug_corners +
                           set->room.most_obstacles * (set->room.most_points + set->agent.count);
    enlsvg_cut_guide(arena, &detour->guide, set->contents, &set->landmarks, count);
    enlsvg_cut_turn_lists(arena, &detour->lists, set, cones, count);
}

static ENLSVG_INLINE void enlsvg_take_turn(enlsvg_detour *detour, enlsvg_turn turn,
                                           enlsvg_vec point)
{
    enlsvg_search *search = &detour->search;
    const uint32_t vertex = turn.slot >> 1;
    const uint64_t cost = search->eye_cost + turn.cost;
    const uint64_t straight = cost + enlsvg_distance(point, search->goal.point);
    const uint64_t guided =
        !detour->is_guided
            ? 0
            : enlsvg_cheaper(cost + enlsvg_rest_by_guide(&detour->guide, vertex, point),
                             detour->by_dug);
    const uint64_t total = guided > straight ? guided : straight;
    if (total < search->limit)
        enlsvg_open_node(search, vertex, turn.triangle, cost, total,
                         search->eye | turn.slot << ENLSVG_HAND_SHIFT);
}

static void enlsvg_detour_turns(enlsvg_viewer *viewer, uint32_t vertex, uint32_t hand,
                                uint32_t triangle)
{
    enlsvg_detour *detour = (enlsvg_detour *)viewer;
    const enlsvg_vec point = viewer->space.mesh->vertices[vertex];
    const enlsvg_turn turn = {enlsvg_distance(point, viewer->eye), 2 * vertex + hand, triangle};
    if (enlsvg_would_improve(&detour->search, vertex, detour->search.eye_cost + turn.cost))
        enlsvg_take_turn(detour, turn, point);
}

/* The triangles that a look must enter to see the goal, or to see into its pocket. */
typedef struct enlsvg_goal_triangles {
    uint32_t own, across, porch;
} enlsvg_goal_triangles;

static enlsvg_goal_triangles enlsvg_triangles_of_goal(const enlsvg_search *search)
{
    const enlsvg_triangle *triangles = search->viewer.space.mesh->triangles;
    const uint32_t mouth = enlsvg_neighbour_triangle(search->viewer.mark);
    enlsvg_goal_triangles goal = {search->goal.triangle, search->goal_triangles.other, ENLSVG_NONE};
    for (uint32_t edge = 0; mouth != ENLSVG_NO_MOUTH && edge < 3; edge++) {
        const uint32_t out = triangles[mouth].neighbour[edge], at = enlsvg_neighbour_triangle(out);
        if (enlsvg_neighbour_reach(triangles[at].neighbour[enlsvg_neighbour_edge(out)]) !=
            ENLSVG_NO_DEAD_END)
            goal.porch = at;
    }
    return goal;
}

/* Compilers take each four at once. */
static inline bool enlsvg_may_see_goal(const enlsvg_turn_list *list, enlsvg_goal_triangles goal)
{
    uint32_t hits[4] = {0, 0, 0, 0};
    for (const uint32_t *four = enlsvg_triangles_in(list), *end = four + list->triangle_count;
         four < end; four += 4)
        for (size_t lane = 0; lane < 4; lane++)
            hits[lane] |= 0 - (uint32_t)((four[lane] == goal.own) | (four[lane] == goal.across) |
                                         (four[lane] == goal.porch));
    return (hits[0] | hits[1] | hits[2] | hits[3]) != 0;
}

/* False if the eye must look instead. */
static bool enlsvg_read_turns(enlsvg_detour *detour, enlsvg_goal_triangles goal)
{
    enlsvg_search *search = &detour->search;
    const uint32_t eye = search->eye, hand = search->heap.nodes[eye].from >> ENLSVG_HAND_SHIFT;
    if (eye >= search->memory->first_source || enlsvg_may_be_pinch(&search->viewer.space, eye))
        return false;
    const enlsvg_turn_list *list =
        enlsvg_turns_from(&detour->lists, 2 * eye + hand, search->memory->triangles[eye]);
    if (!list->is_whole || enlsvg_may_see_goal(list, goal))
        return false;
    const enlsvg_vec *vertices = search->viewer.space.mesh->vertices, at = search->viewer.eye;
    const enlsvg_vec bound = enlsvg_taut_bound(
        enlsvg_minus(at, enlsvg_point_of(search, enlsvg_node_before(search, eye))), hand);
    for (const enlsvg_turn *turn = enlsvg_turns_in(list), *end = turn + list->turn_count;
         turn < end; turn++) {
        const enlsvg_vec point = vertices[turn->slot >> 1];
        if ((uint32_t)(enlsvg_cross(bound, enlsvg_minus(point, at)) >= 0) &
            enlsvg_would_improve(search, turn->slot >> 1, search->eye_cost + turn->cost))
            enlsvg_take_turn(detour, *turn, point);
    }
    return true;
}

/* The corner of the stretch that is at the eye, and on the same side of it; or NULL. */
static const enlsvg_stretch_corner *enlsvg_stretch_at_eye(const enlsvg_detour *detour,
                                                          const enlsvg_stretch *stretch)
{
    const enlsvg_search *search = &detour->search;
    if (search->eye >= search->memory->first_source || !detour->is_on_stretch[search->eye])
        return NULL;
    const enlsvg_stretch_corner *corner = &stretch->corners[stretch->count - 1];
    while (corner->vertex != search->eye)
        corner--;
    const enlsvg_site site = {search->viewer.eye, corner->triangle};
    return enlsvg_sites_touch(&search->viewer.space, site, enlsvg_site_of(search, search->eye))
               ? corner
               : NULL;
}

static void enlsvg_flag_stretch(enlsvg_detour *detour, const enlsvg_stretch *stretch, bool is_on)
{
    for (uint32_t index = 0; index < stretch->count; index++)
        detour->is_on_stretch[stretch->corners[index].vertex] = is_on;
}

/* Returns how many corners of the stretch follow the search's last. No way on from a corner of the
 * stretch beats that, unless it crosses dug floor. */
static uint32_t enlsvg_run_detour(enlsvg_detour *detour, const enlsvg_stretch *stretch, bool is_far)
{
    enlsvg_search *search = &detour->search;
    const bool reads_lists =
        is_far && search->viewer.mask == UINT32_MAX && search->viewer.vertices.other == ENLSVG_NONE;
    const enlsvg_goal_triangles none = {0, 0, 0};
    const enlsvg_goal_triangles goal = reads_lists ? enlsvg_triangles_of_goal(search) : none;
    uint64_t joined_cost = ENLSVG_INFINITE;
    uint32_t rest_count = 0;
    enlsvg_flag_stretch(detour, stretch, true);
    while (enlsvg_next_eye(search)) {
        const enlsvg_stretch_corner *corner = enlsvg_stretch_at_eye(detour, stretch);
        if (corner != NULL && search->eye_cost + corner->cost + ENLSVG_COST_TIE < search->limit) {
            search->limit = joined_cost = search->eye_cost + corner->cost;
            search->last = search->eye;
            rest_count = (uint32_t)(corner - stretch->corners);
        }
        if ((corner == NULL || detour->by_dug < search->limit) &&
            (!reads_lists || !enlsvg_read_turns(detour, goal)))
            enlsvg_look(search);
    }
    enlsvg_flag_stretch(detour, stretch, false);
    enlsvg_end_search(search);
    return search->limit == joined_cost ? rest_count : 0;
}

uint64_t enlsvg_mend_path(enlsvg_detour *detour, const enlsvg_world_view *view,
                          const enlsvg_site ends[2], enlsvg_trail *trail, uint64_t cost,
                          uint64_t bound)
{
    const enlsvg_obstacles *set = detour->set;
    enlsvg_search *search = &detour->search;
    enlsvg_stretch *stretches = detour->stretches;
    if (set->walls.changed_count == 0 && set->count == 0)
        return cost;
    detour->by_dug = view->length_by_dug(view, ends[0].point, ends[1].point);
    if (enlsvg_walk_stretch(&stretches[0], &view->space, ends, trail, 0) &&
        (trail->count == 0 || detour->by_dug >= cost))
        return cost;
    stretches[1].count = 0;
    if (enlsvg_stretch_cost(&stretches[0]) < cost / 2)
        enlsvg_walk_stretch(&stretches[1], &view->space, ends, trail, 1);
    const uint32_t aim = enlsvg_stretch_cost(&stretches[1]) >= enlsvg_stretch_cost(&stretches[0]);

    const uint64_t straight = enlsvg_distance(ends[0].point, ends[1].point);
    const uint32_t width = view->first_width(view);
    const bool is_far =
        set->stamps != NULL && cost >> ENLSVG_COST_SHIFT >= (uint64_t)width * ENLSVG_FAR_WIDTHS;
    detour->is_guided =
        is_far && detour->by_dug > cost && enlsvg_mark_goal(&detour->guide, ends[aim].point);
    enlsvg_begin_search(search, &view->space, &view->memory, bound);
    enlsvg_set_goal(search, ends[aim]);
    enlsvg_aim_search(search, 0, cost + cost / ENLSVG_DETOUR_SHARES,
                      enlsvg_slack_for(width, straight));
    search->viewer.turn = enlsvg_detour_turns;
    enlsvg_add_source(search, view->memory.end_count, ends[aim ^ 1], 0, ENLSVG_NONE);
    uint32_t rest_count = enlsvg_run_detour(detour, &stretches[aim], is_far);
    if (search->last == ENLSVG_NONE)
        return bound;
    enlsvg_unwind_search(search, trail);
    while (rest_count-- > 0)
        enlsvg_extend(trail, stretches[aim].corners[rest_count].vertex);
    if (aim == 0)
        enlsvg_reverse_from(trail, 0);
    return search->limit;
}
