#include "lib/runtime/route/group.h"

/* One search pays from the first number of goals at one point, and from the second all round the
 * start. It gives up after so many triangles for each, as where one lies behind a long wall. */
enum { ENLSVG_FEWEST_TOGETHER = 3, ENLSVG_FEWEST_APART = 128, ENLSVG_STEPS_A_GOAL = 8192 };

static void enlsvg_reach_member(enlsvg_viewer *viewer, uint32_t goal)
{
    enlsvg_group *group = (enlsvg_group *)viewer;
    enlsvg_search *search = &group->search;
    const uint64_t cost =
        search->eye_cost + enlsvg_distance(group->goals.sites[goal].point, viewer->eye);
    if (cost >= group->costs[goal])
        return;
    group->found_count += group->costs[goal] == ENLSVG_INFINITE;
    group->costs[goal] = cost;
    if (!group->wants_all)
        search->limit = enlsvg_cheaper(search->limit, cost + 2 * (uint64_t)ENLSVG_COST_TIE);
}

static enlsvg_reply enlsvg_group_enters(enlsvg_viewer *viewer, const enlsvg_glimpse *glimpse)
{
    enlsvg_visit_targets(&((enlsvg_group *)viewer)->goals, viewer, glimpse);
    return enlsvg_search_enters(viewer, glimpse);
}

void enlsvg_begin_group(enlsvg_group *group, enlsvg_router *router)
{
    enlsvg_arena arena = {router->graph.queue, 0};
    static_assert(ENLSVG_GROUP_GOALS * (sizeof(enlsvg_site) + 2 * sizeof(enlsvg_multimap_entry) +
                                        4 * sizeof(uint32_t) + 2 * sizeof(uint64_t)) <=
                      sizeof router->graph.queue,
                  "a group fits in the queue");
    enlsvg_cut_targets(&arena, &group->goals, ENLSVG_GROUP_GOALS);
    group->costs = ENLSVG_CUT(&arena, ENLSVG_GROUP_GOALS, uint64_t);
    group->numbers = ENLSVG_CUT(&arena, ENLSVG_GROUP_GOALS, size_t);
    group->goals.visit = enlsvg_reach_member;
    group->count = group->found_count = 0;
}

void enlsvg_add_to_group(enlsvg_group *group, enlsvg_site goal, size_t number)
{
    if (group->count == 0)
        group->box.least = group->box.most = goal.point;
    enlsvg_take_in(&group->box, goal.point);
    group->goals.sites[group->count] = goal;
    group->costs[group->count] = ENLSVG_INFINITE;
    group->numbers[group->count++] = number;
}

static bool enlsvg_is_worth_sharing(const enlsvg_group *group, const enlsvg_area *area,
                                    enlsvg_vec start)
{
    const uint64_t radius = area->radius >> ENLSVG_COST_SHIFT;
    const uint64_t farthest = (enlsvg_distance(start, area->middle) >> ENLSVG_COST_SHIFT) + radius;
    return group->count >= ENLSVG_FEWEST_TOGETHER + ENLSVG_FEWEST_APART * radius / (farthest + 1);
}

static uint64_t enlsvg_dearest_of(const enlsvg_group *group)
{
    uint64_t dearest = 0;
    for (uint32_t goal = 0; goal < group->count; goal++)
        dearest = group->costs[goal] > dearest ? group->costs[goal] : dearest;
    return dearest;
}

bool enlsvg_route_group(enlsvg_group *group, enlsvg_router *router, enlsvg_site start,
                        uint64_t likely_cost, uint64_t bound, bool wants_all)
{
    enlsvg_search *search = &group->search;
    if (group->count == 0)
        return true;
    const uint64_t radius = enlsvg_radius_of(&group->box) + 1;
    const enlsvg_area area = {enlsvg_middle_of(&group->box), radius, likely_cost + radius};
    if (!enlsvg_is_worth_sharing(group, &area, start.point))
        return false;
    enlsvg_clear_targets(&group->goals);
    for (uint32_t goal = 0; goal < group->count; goal++)
        enlsvg_file_target(&group->goals, router->space.mesh, goal);
    group->wants_all = wants_all;
    enlsvg_begin_area_search(router, search, &group->memory, start, &area, bound);
    search->viewer.enter = enlsvg_group_enters;
    search->viewer.steps_left = (int64_t)group->count * ENLSVG_STEPS_A_GOAL;
    while (search->viewer.steps_left >= 0 && enlsvg_next_eye(search)) {
        enlsvg_look(search);
        if (wants_all && group->found_count == group->count)
            search->limit = enlsvg_dearest_of(group);
    }
    enlsvg_end_area_search(router, search);
    return search->viewer.steps_left >= 0;
}
