#include "lib/runtime/world/detour.h"

void enlsvg_cut_detour(enlsvg_arena *arena, enlsvg_detour *detour, const enlsvg_obstacles *set,
                       enlsvg_cone *cones)
{
    /* Paths turn at no crossing, and at only about half of the other vertices. */
    const uint32_t count = enlsvg_mesh_with_doors(set->contents)->header.vertex_count +
                           set->room.most_obstacles * (set->room.most_points + set->agent.count) +
                           set->room.most_dug_corners;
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
        detour->by_dug == 0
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

void enlsvg_run_detour(enlsvg_detour *detour, enlsvg_site start, uint64_t by_dug)
{
    enlsvg_search *search = &detour->search;
    const bool reads_lists =
        search->viewer.mask == UINT32_MAX && search->viewer.vertices.other == ENLSVG_NONE;
    const enlsvg_goal_triangles none = {0, 0, 0};
    const enlsvg_goal_triangles goal = reads_lists ? enlsvg_triangles_of_goal(search) : none;
    detour->by_dug =
        by_dug != 0 && enlsvg_aim_guide(&detour->guide, search->goal.point) ? by_dug : 0;
    search->viewer.turn = enlsvg_detour_turns;
    enlsvg_add_source(search, search->memory->end_count, start, 0, ENLSVG_NONE);
    while (enlsvg_next_eye(search))
        if (!reads_lists || !enlsvg_read_turns(detour, goal))
            enlsvg_look(search);
    enlsvg_end_search(search);
}
