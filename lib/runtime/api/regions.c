/* Which points are joined, and random points among them. */
#include "lib/runtime/api/query.h"
#include "lib/runtime/world/random_point.h"

enlsvg_status enlsvg_same_region(enlsvg_query *query, enlsvg_point start, enlsvg_point goal)
{
    enlsvg_site sites[2];
    return query != NULL ? enlsvg_find_ends(query, start, goal, sites)
                         : (enlsvg_status)ENLSVG_BAD_ARGUMENT;
}

/* Where a start stands once it is snapped, free or not. False off the map. */
static bool enlsvg_take_end(enlsvg_query *query, enlsvg_point point, enlsvg_vec *vec)
{
    enlsvg_site site;
    if (query->snap == NULL || enlsvg_find_site(query, point, ENLSVG_OUTSIDE, &site) != ENLSVG_OK)
        return enlsvg_take_point(&query->units, point, 0, vec);
    *vec = site.point;
    return true;
}

enlsvg_status enlsvg_random_point(enlsvg_query *query, enlsvg_point start, uint64_t *seed,
                                  enlsvg_point *point)
{
    enlsvg_vec found;
    if (query == NULL || seed == NULL || point == NULL)
        return ENLSVG_BAD_ARGUMENT;
    if (!enlsvg_take_end(query, start, &found))
        return ENLSVG_OUTSIDE;
    enlsvg_world_view *world = query->router.world;
    const enlsvg_status status = world != NULL
                                     ? world->draw(world, seed, &found)
                                     : enlsvg_draw_from_floor(&query->router.doors, seed, &found);
    if (status == ENLSVG_OK)
        *point = enlsvg_give_point(&query->units, found);
    return status;
}
