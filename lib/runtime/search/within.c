#include "lib/runtime/search/within.h"

/* How many steps each way are tried where the best point of a line will not do. By a wall that is
 * for a pinch. What is in sight may be a sliver, in which points of the grid are few. */
enum { ENLSVG_WALL_TRIES = 3, ENLSVG_SIGHT_TRIES = 256 };

/* Takes a point as the end if it will do. False if only another point near it might. */
static bool enlsvg_try_end(enlsvg_within_search *within, enlsvg_vec point)
{
    enlsvg_search *search = &within->search;
    const enlsvg_space *space = &search->viewer.space;
    if (!enlsvg_is_within(point, within->vicinity->extent))
        return false;
    const uint64_t cost = search->eye_cost + enlsvg_distance(point, search->viewer.eye);
    if (cost >= search->limit)
        return true;
    if (!enlsvg_is_in_range(within->vicinity, point) ||
        !enlsvg_may_end_at(within->vicinity, space, enlsvg_site_of(search, search->eye), point))
        return false;
    search->limit = cost;
    search->last = search->eye;
    within->end = point;
    return true;
}

/* Tries the point of a line that is in range and nearest to the eye. If the cone does not hold
 * that, the best that it does hold is on its side, and so left to the corner there. */
static void enlsvg_try_line(enlsvg_within_search *within, const enlsvg_glimpse *glimpse,
                            const enlsvg_sight_edge *part, int32_t tries)
{
    const enlsvg_viewer *viewer = &within->search.viewer;
    const int32_t abreast = enlsvg_step_abreast(&part->line, viewer->eye);
    const int32_t best = enlsvg_step_in_range(
        within->vicinity, &part->line, enlsvg_most(part->first, enlsvg_least(abreast, part->last)));
    for (int32_t way = -1; way <= 1 && best != ENLSVG_NO_STEP; way += 2) {
        for (int32_t tried = 0, step = best + (way > 0);
             tried < tries && step >= part->first && step <= part->last; tried++, step += way) {
            const enlsvg_vec point = enlsvg_wall_point(&part->line, step);
            const bool is_held = enlsvg_glimpse_holds(viewer, glimpse, point) &&
                                 enlsvg_is_in_range(within->vicinity, point);
            if (is_held ? enlsvg_try_end(within, point) : tried >= ENLSVG_WALL_TRIES)
                break;
        }
    }
}

static void enlsvg_try_straight(enlsvg_within_search *within)
{
    enlsvg_vec points[4];
    within->aimed_from = within->search.eye;
    if (enlsvg_is_in_range(within->vicinity, within->search.viewer.eye)) {
        enlsvg_try_end(within, within->search.viewer.eye);
        return;
    }
    enlsvg_round_entry(within->vicinity, within->search.viewer.eye, points);
    for (uint32_t index = 4; index-- > 0;)
        enlsvg_try_end(within, points[index]);
}

static enlsvg_reply enlsvg_within_enters(enlsvg_viewer *viewer, const enlsvg_glimpse *glimpse)
{
    enlsvg_within_search *within = (enlsvg_within_search *)viewer;
    const enlsvg_mesh *mesh = viewer->space.mesh;
    const uint32_t triangle = glimpse->triangle;
    if (enlsvg_may_be_in_range(within->vicinity, mesh, triangle)) {
        if (within->aimed_from != within->search.eye)
            enlsvg_try_straight(within);
        for (uint32_t edge = 0; edge < 3; edge++) {
            if (enlsvg_is_passable(&viewer->space, mesh->triangles[triangle].neighbour[edge]))
                continue;
            const enlsvg_wall wall = enlsvg_wall_of(mesh, triangle, edge);
            const enlsvg_sight_edge whole = {wall, 0, wall.steps};
            enlsvg_try_line(within, glimpse, &whole, ENLSVG_WALL_TRIES);
        }
        for (uint32_t index = 0; index < within->line_count; index++) {
            enlsvg_sight_edge part = within->lines[index];
            if (enlsvg_clip_line(mesh, triangle, &part))
                enlsvg_try_line(within, glimpse, &part, ENLSVG_SIGHT_TRIES);
        }
    }
    return enlsvg_search_enters(viewer, glimpse);
}

void enlsvg_seek_vicinity(enlsvg_within_search *within)
{
    within->search.viewer.enter = enlsvg_within_enters;
    within->aimed_from = ENLSVG_NONE;
}
