/* A path that gets as near to its goal as it can. */
#include "lib/runtime/units.h"

/* Lists the points near the goal that the start can reach. A closed pinch belongs to one side; if
 * that is cut off, the four points next to it stand in. */
typedef struct enlsvg_approach {
    enlsvg_query *query;
    uint32_t start;
    enlsvg_vec pinch;
    uint32_t stand_ins; /* How many are left. */
} enlsvg_approach;

static bool enlsvg_is_reached(const enlsvg_approach *approach, uint32_t triangle)
{
    return triangle != ENLSVG_NONE && enlsvg_can_reach(approach->query, approach->start, triangle);
}

static bool enlsvg_take_stand_in(enlsvg_approach *approach, enlsvg_nearby *nearby)
{
    const uint32_t which = --approach->stand_ins;
    const int32_t step = which & 1 ? 1 : -1;
    const enlsvg_vec point =
        enlsvg_minus(approach->pinch, enlsvg_vec_of(which & 2 ? step : 0, which & 2 ? 0 : step));
    const enlsvg_vec gap = enlsvg_minus(point, nearby->point);
    nearby->distance = enlsvg_dot(gap, gap);
    if (nearby->distance > nearby->reach ||
        !enlsvg_is_within(point, enlsvg_extent(approach->query->contents->meta)))
        return false;
    nearby->site.point = point;
    nearby->site.triangle = enlsvg_locate(nearby->space, point);
    return enlsvg_is_reached(approach, nearby->site.triangle);
}

static bool enlsvg_take_find(enlsvg_approach *approach, enlsvg_nearby *nearby)
{
    enlsvg_site *site = &nearby->site;
    if (!enlsvg_is_reached(approach, site->triangle)) {
        nearby->next_step[0] = nearby->next_step[1] = ENLSVG_NO_STEP; /* Nor is the rest of it. */
        return false;
    }
    if (!enlsvg_is_at_vertex(enlsvg_sides_of(nearby->space->mesh, site->triangle, site->point).on))
        return true;
    site->triangle = enlsvg_locate(nearby->space, site->point);
    if (enlsvg_is_reached(approach, site->triangle))
        return true;
    approach->pinch = site->point;
    approach->stand_ins = 4;
    return false;
}

/* Finds another point within reach, other than `known`. */
static bool enlsvg_next_approach(enlsvg_approach *approach, enlsvg_vec known)
{
    enlsvg_nearby *nearby = &approach->query->nearby;
    while (approach->stand_ins > 0 || enlsvg_next_nearby(nearby)) {
        const bool is_taken = approach->stand_ins > 0 ? enlsvg_take_stand_in(approach, nearby)
                                                      : enlsvg_take_find(approach, nearby);
        if (is_taken && !enlsvg_same(nearby->site.point, known))
            return true;
    }
    return false;
}

static uint64_t enlsvg_cost_between(enlsvg_query *query, enlsvg_site start, enlsvg_site goal)
{
    const enlsvg_site sites[2] = {start, goal};
    return query->links != NULL ? query->links->find(query, sites, false)
                                : enlsvg_route(query, start, goal).cost;
}

/* Of the points at exactly nearby->reach, the one with the shortest walk. */
static ENLSVG_NO_INLINE enlsvg_site enlsvg_break_tie(enlsvg_query *query, enlsvg_nearby *nearby,
                                                     enlsvg_site start, enlsvg_site best)
{
    uint64_t least = enlsvg_cost_between(query, start, best);
    enlsvg_approach approach = {query, start.triangle, {0, 0}, 0};
    for (enlsvg_begin_nearby(nearby); enlsvg_next_approach(&approach, best.point);) {
        const uint64_t cost = enlsvg_cost_between(query, start, nearby->site);
        const bool wins_a_tie = enlsvg_comes_before(nearby->site.point, best.point);
        if (wins_a_tie ? cost <= least + ENLSVG_COST_TIE : cost + ENLSVG_COST_TIE < least) {
            least = cost;
            best = nearby->site;
        }
    }
    return best;
}

/* Kept out of its caller, whose frame lies under the deepest search. */
static ENLSVG_NO_INLINE enlsvg_site enlsvg_closest_site(enlsvg_query *query, enlsvg_site start,
                                                        enlsvg_vec goal, bool *is_tied)
{
    const enlsvg_mesh *mesh = query->space.mesh;
    const uint32_t region = enlsvg_region_of(mesh, start.triangle);
    const enlsvg_vec gap = enlsvg_minus(goal, start.point);
    enlsvg_site best = start;
    enlsvg_nearby *nearby = &query->nearby;
    nearby->space = &query->space;
    nearby->point = goal;
    nearby->first_triangle = query->links != NULL ? 0 : mesh->region_first[region];
    nearby->end_triangle =
        query->links != NULL ? mesh->header.triangle_count : mesh->region_first[region + 1];
    nearby->reach = enlsvg_dot(gap, gap);
    enlsvg_approach approach = {query, start.triangle, {0, 0}, 0};
    for (enlsvg_begin_nearby(nearby); enlsvg_next_approach(&approach, best.point);) {
        *is_tied = nearby->distance == nearby->reach;
        nearby->reach = nearby->distance;
        best = nearby->site;
    }
    return best;
}

enlsvg_status enlsvg_find_closest_path(enlsvg_query *query, enlsvg_point start, enlsvg_point goal,
                                       enlsvg_point *points, size_t capacity, size_t *count,
                                       double *length)
{
    enlsvg_site sites[2];
    enlsvg_far_vec far_goal;
    enlsvg_vec target;
    if (!enlsvg_begin_path(query, points, capacity, count, length))
        return ENLSVG_BAD_ARGUMENT;
    if (enlsvg_lacks_links(query))
        return ENLSVG_NEEDS_LINKS;
    if (!enlsvg_take_far_point(query, goal, &far_goal))
        return ENLSVG_OUTSIDE;
    enlsvg_pull_in(far_goal, enlsvg_nearest_in_box(query->contents->meta, far_goal), &target);
    enlsvg_status status =
        enlsvg_find_site(query, start, ENLSVG_START_BLOCKED, &sites[ENLSVG_START]);
    if (status != ENLSVG_OK)
        return status;
    const bool is_whole =
        enlsvg_find_site(query, goal, ENLSVG_GOAL_BLOCKED, &sites[ENLSVG_GOAL]) == ENLSVG_OK &&
        enlsvg_can_reach(query, sites[ENLSVG_START].triangle, sites[ENLSVG_GOAL].triangle);
    bool is_tied = false;
    if (!is_whole)
        sites[ENLSVG_GOAL] = enlsvg_closest_site(query, sites[ENLSVG_START], target, &is_tied);
    if (is_tied)
        sites[ENLSVG_GOAL] =
            enlsvg_break_tie(query, &query->nearby, sites[ENLSVG_START], sites[ENLSVG_GOAL]);
    status = enlsvg_path_between(query, sites, points, capacity, count, length);
    return status == ENLSVG_OK && !is_whole ? (enlsvg_status)ENLSVG_PARTIAL : status;
}
