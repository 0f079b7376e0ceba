/* The nearest free point. */
#include "lib/runtime/mesh/nearest.h"
#include "lib/runtime/path/query.h"
#include "lib/runtime/units.h"

/* A distance in tiles as a square in units. False for NaN and below zero. */
static bool enlsvg_to_reach(double tiles, int64_t *reach)
{
    const uint64_t sign_bit = (uint64_t)1 << 63, infinity = (uint64_t)0x7FF << 52;
    uint64_t bits;
    memcpy(&bits, &tiles, sizeof bits);
    if (bits > infinity && bits != sign_bit)
        return false;
    /* A double would round the square of a long distance, so it is squared in fixed point. */
    const double units = enlsvg_is_below(tiles, 22) ? tiles * (double)ENLSVG_TILE : 1 << 30;
    const uint64_t rounded_up = (uint64_t)(int64_t)(units * 4294967296.0) + 1;
    const uint64_t whole = rounded_up >> 32, part = rounded_up & UINT32_MAX;
    *reach = (int64_t)(whole * whole + ((2 * whole * part + (part * part >> 32)) >> 32));
    return true;
}

/* False if no wall is within reach. */
static bool enlsvg_find_nearest_wall(enlsvg_nearby *nearby, enlsvg_site *best)
{
    bool is_found = false;
    for (enlsvg_begin_nearby(nearby); enlsvg_next_nearby(nearby); is_found = true) {
        if (!is_found || nearby->distance < nearby->reach ||
            enlsvg_comes_before(nearby->site.point, best->point))
            *best = nearby->site;
        nearby->reach = nearby->distance;
    }
    return is_found;
}

/* Showing that no triangle holds a point is slow, but its nearest wall tells which side it is on.
 */
enlsvg_status enlsvg_nearest_free_point(enlsvg_query *query, enlsvg_point point,
                                        double max_distance, enlsvg_point *nearest)
{
    enlsvg_nearby nearby;
    if (query == NULL || nearest == NULL || !enlsvg_to_reach(max_distance, &nearby.reach))
        return ENLSVG_BAD_ARGUMENT;
    const enlsvg_meta *meta = query->contents->meta;
    const enlsvg_space *space = nearby.space = &query->space;
    if (!enlsvg_to_vec(meta, point, ENLSVG_FAR_TILES, &nearby.point))
        return ENLSVG_OUTSIDE;
    nearby.first_triangle = 0;
    nearby.end_triangle = space->mesh->header.triangle_count;
    const bool may_be_free =
        nearby.end_triangle > 0 && enlsvg_is_within(nearby.point, enlsvg_extent(meta));
    enlsvg_site best = {nearby.point, 0};
    if (!may_be_free || enlsvg_walk_from_hint(space, nearby.point) == ENLSVG_NONE) {
        if (!enlsvg_find_nearest_wall(&nearby, &best)) {
            if (!may_be_free || enlsvg_locate(space, nearby.point) == ENLSVG_NONE)
                return ENLSVG_NOT_FOUND;
        } else if (enlsvg_facing(space, best, nearby.point) != ENLSVG_NONE) {
            best.point = nearby.point;
        }
    }
    *nearest = enlsvg_to_point(meta, best.point);
    return ENLSVG_OK;
}
