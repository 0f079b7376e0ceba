/* A path that gets as near to its goal as it can. */
#include "lib/runtime/path/query.h"
#include "lib/runtime/units.h"

/* The latest find as a site that the start can reach, within nearby->reach. A closed pinch belongs
 * to the side below it; if that is cut off, the wall's next point stands in. */
static bool enlsvg_take_find(const enlsvg_query *query, enlsvg_nearby *nearby, uint32_t start)
{
    enlsvg_site *site = &nearby->site;
    if (!enlsvg_are_joined(query, start, site->triangle))
        return false;
    const bool is_last = enlsvg_same(site->point, nearby->wall[1]);
    if (!is_last && !enlsvg_same(site->point, nearby->wall[0]))
        return true;
    const uint32_t owner = enlsvg_locate(&query->space, site->point);
    if (owner != ENLSVG_NONE && enlsvg_are_joined(query, start, owner)) {
        site->triangle = owner;
        return true;
    }
    const enlsvg_vec along = enlsvg_minus(nearby->wall[!is_last], site->point);
    site->point.x += (along.x > 0) - (along.x < 0);
    site->point.y += (along.y > 0) - (along.y < 0);
    site->triangle = enlsvg_locate(&query->space, site->point);
    const enlsvg_vec gap = enlsvg_minus(site->point, nearby->point);
    nearby->distance = enlsvg_dot(gap, gap);
    return nearby->distance <= nearby->reach && site->triangle != ENLSVG_NONE &&
           enlsvg_are_joined(query, start, site->triangle);
}

/* Of the points at exactly nearby->reach, the one with the shortest walk. */
static enlsvg_site enlsvg_break_tie(enlsvg_query *query, enlsvg_nearby *nearby, enlsvg_site start,
                                    enlsvg_site best)
{
    uint64_t least = enlsvg_route(query, start, best).cost;
    for (enlsvg_begin_nearby(nearby); enlsvg_next_nearby(nearby);) {
        if (!enlsvg_take_find(query, nearby, start.triangle) ||
            enlsvg_same(nearby->site.point, best.point))
            continue;
        const uint64_t cost = enlsvg_route(query, start, nearby->site).cost;
        const bool wins_a_tie = enlsvg_comes_before(nearby->site.point, best.point);
        if (wins_a_tie ? cost <= least + ENLSVG_COST_TIE : cost + ENLSVG_COST_TIE < least) {
            least = cost;
            best = nearby->site;
        }
    }
    return best;
}

static enlsvg_site enlsvg_closest_site(enlsvg_query *query, enlsvg_site start, enlsvg_vec goal)
{
    const enlsvg_mesh *mesh = query->space.mesh;
    const uint32_t region = enlsvg_region_of(mesh, start.triangle);
    const enlsvg_vec gap = enlsvg_minus(goal, start.point);
    enlsvg_site best = start;
    bool is_tied = false;
    enlsvg_nearby *nearby = &query->nearby;
    nearby->space = &query->space;
    nearby->point = goal;
    nearby->first_triangle = mesh->region_first[region];
    nearby->end_triangle = mesh->region_first[region + 1];
    nearby->reach = enlsvg_dot(gap, gap);
    for (enlsvg_begin_nearby(nearby); enlsvg_next_nearby(nearby);) {
        if (!enlsvg_take_find(query, nearby, start.triangle) ||
            enlsvg_same(nearby->site.point, best.point))
            continue;
        is_tied = nearby->distance == nearby->reach;
        nearby->reach = nearby->distance;
        best = nearby->site;
    }
    return is_tied ? enlsvg_break_tie(query, nearby, start, best) : best;
}

enlsvg_status enlsvg_find_closest_path(enlsvg_query *query, enlsvg_point start, enlsvg_point goal,
                                       enlsvg_point *points, size_t capacity, size_t *count,
                                       double *length)
{
    enlsvg_site sites[2];
    enlsvg_vec target;
    if (!enlsvg_begin_path(query, points, capacity, count, length))
        return ENLSVG_BAD_ARGUMENT;
    if (!enlsvg_to_vec(query->contents->meta, goal, ENLSVG_FAR_TILES, &target))
        return ENLSVG_OUTSIDE;
    enlsvg_status status =
        enlsvg_find_site(query, start, ENLSVG_START_BLOCKED, &sites[ENLSVG_START]);
    if (status != ENLSVG_OK)
        return status;
    const bool is_whole =
        enlsvg_find_site(query, goal, ENLSVG_GOAL_BLOCKED, &sites[ENLSVG_GOAL]) == ENLSVG_OK &&
        enlsvg_are_joined(query, sites[ENLSVG_START].triangle, sites[ENLSVG_GOAL].triangle);
    if (!is_whole)
        sites[ENLSVG_GOAL] = enlsvg_closest_site(query, sites[ENLSVG_START], target);
    status = enlsvg_path_between(query, sites, points, capacity, count, length);
    return status == ENLSVG_OK && !is_whole ? (enlsvg_status)ENLSVG_PARTIAL : status;
}
