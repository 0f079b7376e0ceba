/* Ranges and fields on a map with costs. Each length is that of a path of its own, so that it is
 * the one that enlsvg_find_path() gives. */
#include "lib/runtime/costs/state.h"
#include "lib/runtime/field/field.h"
#include "lib/runtime/field/paint.h"

/* The first column or row of centres that is past a coordinate. */
static int32_t enlsvg_centre_past(int64_t coordinate, int32_t first, int32_t shift, uint32_t count)
{
    const int64_t index = coordinate < first ? 0 : ((coordinate - first) >> shift) + 1;
    return (int32_t)(index < count ? index : count);
}

/* Paints the centres that what is left of the bound could reach from a point. */
static void enlsvg_paint_about(enlsvg_canvas *canvas, enlsvg_router *router, enlsvg_trip *trip,
                               enlsvg_vec middle, uint64_t left)
{
    const enlsvg_centres *all = &canvas->centres;
    const int64_t reach = (int64_t)(enlsvg_longest_walk(router, left) >> ENLSVG_COST_SHIFT) + 2;
    const int32_t first =
        enlsvg_centre_past(middle.x - reach, all->first.x, all->shift, all->columns);
    const int32_t end =
        enlsvg_centre_past(middle.x + reach, all->first.x, all->shift, all->columns);
    const int32_t bottom =
        enlsvg_centre_past(middle.y + reach, all->first.y, all->shift, all->rows);
    for (int32_t row = enlsvg_centre_past(middle.y - reach, all->first.y, all->shift, all->rows);
         row < bottom && !canvas->is_full; row++) {
        for (int32_t column = first; column < end; column++) {
            const enlsvg_vec centre = enlsvg_centre_of(canvas, column, row);
            const uint32_t index = (uint32_t)column % ENLSVG_RUN_TILES;
            enlsvg_run *run =
                enlsvg_run_at(canvas, (uint32_t)column, (uint32_t)row, trip->bound, trip->bound);
            if ((run != NULL && run->costs[index] < trip->bound) ||
                enlsvg_least_cost(router, middle, centre) >= left)
                continue;
            const uint64_t cost = enlsvg_cost_to_point(router, trip, centre);
            run = enlsvg_run_at(canvas, (uint32_t)column, (uint32_t)row, cost, trip->bound);
            if (run != NULL)
                run->costs[index] = enlsvg_cheaper(cost, trip->bound);
        }
    }
}

void enlsvg_paint_by_costs(enlsvg_canvas *canvas, enlsvg_router *router, enlsvg_site start,
                           uint64_t limit)
{
    const enlsvg_links *links = &router->contents->links;
    enlsvg_trip trip = enlsvg_trip_of(start, start, NULL);
    trip.bound = limit;
    enlsvg_paint_about(canvas, router, &trip, start.point, limit);
    for (uint32_t end = 0; end < 2 * links->header.link_count; end++) {
        const enlsvg_vec point = links->records[end / 2].ends[end % 2];
        const uint64_t cost = enlsvg_cost_to_point(router, &trip, point);
        if (cost < enlsvg_cheaper(limit, enlsvg_least_cost(router, start.point, point)))
            enlsvg_paint_about(canvas, router, &trip, point, limit - cost);
    }
}

static uint64_t enlsvg_least_by_goal(const enlsvg_field *field, const enlsvg_router *router,
                                     enlsvg_vec point, uint32_t goal)
{
    const enlsvg_site site = field->goals.sites[goal];
    if (site.triangle == ENLSVG_NONE)
        return ENLSVG_INFINITE;
    return field->first_costs[goal] +
           (router->links != NULL ? 0 : enlsvg_least_cost(router, point, site.point));
}

static uint64_t enlsvg_cost_by_goal(const enlsvg_field *field, enlsvg_router *router,
                                    enlsvg_site site, uint32_t goal, uint64_t bound)
{
    const bool is_backward = field->outward.search.is_backward;
    const enlsvg_site other = field->goals.sites[goal];
    enlsvg_trip trip = enlsvg_trip_of(is_backward ? site : other, is_backward ? other : site, NULL);
    if (enlsvg_least_by_goal(field, router, site.point, goal) >= bound ||
        !enlsvg_can_reach(router, trip.start.triangle, trip.goal.triangle))
        return ENLSVG_INFINITE;
    trip.bound = bound < ENLSVG_INFINITE ? bound - field->first_costs[goal] : bound;
    return enlsvg_cheaper(enlsvg_route(router, &trip) + field->first_costs[goal], ENLSVG_INFINITE);
}

/* The likeliest goal goes first, to bound the rest. */
uint64_t enlsvg_choose_goal(const enlsvg_field *field, enlsvg_router *router, enlsvg_site site,
                            uint32_t *best)
{
    uint64_t least = ENLSVG_INFINITE;
    *best = 0;
    for (uint32_t goal = 0; goal < field->goal_count; goal++) {
        const uint64_t cost = enlsvg_least_by_goal(field, router, site.point, goal);
        *best = cost < least ? goal : *best;
        least = enlsvg_cheaper(cost, least);
    }
    if (least == ENLSVG_INFINITE)
        return least;
    const uint32_t first = *best;
    least = enlsvg_cost_by_goal(field, router, site, first, ENLSVG_INFINITE);
    for (uint32_t goal = 0; goal < field->goal_count; goal++) {
        const uint64_t cost =
            goal != first ? enlsvg_cost_by_goal(field, router, site, goal, least) : least;
        *best = cost < least ? goal : *best;
        least = enlsvg_cheaper(cost, least);
    }

    /* The others have overwritten its stops. */
    return field->goal_count > 1 ? enlsvg_cost_by_goal(field, router, site, *best, ENLSVG_INFINITE)
                                 : least;
}
