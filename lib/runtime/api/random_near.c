/* A random point within a walk. */
#include "enlsvg_move.h"
#include "lib/runtime/api/query.h"
#include "lib/runtime/base/fixed.h"
#include "lib/runtime/mesh/locate.h"
#include "lib/runtime/mesh/random.h"

/* With a hundredth of a square in reach, these all miss it once in 30,000 calls. */
enum { ENLSVG_DRAWS_A_SQUARE = 1024 };

static int32_t enlsvg_draw_about(uint64_t *seed, int32_t middle, int32_t half, int32_t extent)
{
    const int32_t least = enlsvg_most(middle - half, 0), most = enlsvg_least(middle + half, extent);
    return least + (int32_t)((enlsvg_random_bits(seed) >> 32) * (uint64_t)(most - least + 1) >> 32);
}

/* The last square is the start alone, which is in reach. */
enlsvg_status enlsvg_random_point_near(enlsvg_query *query, enlsvg_point start, double radius,
                                       uint64_t *seed, enlsvg_point *point)
{
    int64_t limit;
    enlsvg_site home, drawn;
    if (query == NULL || seed == NULL || point == NULL ||
        !enlsvg_take_cost(&query->units, radius, &limit))
        return ENLSVG_BAD_ARGUMENT;
    if (enlsvg_lacks_costs(query))
        return ENLSVG_NEEDS_COSTS;
    const enlsvg_status status = enlsvg_find_site(query, start, ENLSVG_START_BLOCKED, &home);
    if (status != ENLSVG_OK)
        return status;
    const enlsvg_vec extent = enlsvg_extent(query->units.meta);
    enlsvg_router *router = &query->router;
    const int64_t longest = (int64_t)enlsvg_longest_walk(router, (uint64_t)limit);
    const int64_t widest = enlsvg_most(extent.x, extent.y), units = longest >> ENLSVG_COST_SHIFT;
    int32_t half = (int32_t)(units < widest ? units : widest);
    for (uint32_t draw = 1; half > 0; half >>= draw++ % ENLSVG_DRAWS_A_SQUARE == 0) {
        drawn.point.x = enlsvg_draw_about(seed, home.point.x, half, extent.x);
        drawn.point.y = enlsvg_draw_about(seed, home.point.y, half, extent.y);
        if (enlsvg_fixed_length(enlsvg_fixed_of(enlsvg_minus(drawn.point, home.point))) > longest)
            continue;
        drawn.triangle = enlsvg_locate(&router->space, drawn.point);
        enlsvg_trip trip = enlsvg_trip_of(home, drawn, NULL);
        trip.bound = (uint64_t)limit + 1;
        if (drawn.triangle != ENLSVG_NONE &&
            enlsvg_are_joined(router, home.triangle, drawn.triangle) &&
            (router->costs != NULL ? router->costs->route(router, &trip, false)
                                   : enlsvg_route_on_foot(router, &trip)) < trip.bound) {
            home = drawn;
            break;
        }
    }
    *point = enlsvg_give_point(&query->units, home.point);
    return ENLSVG_OK;
}
