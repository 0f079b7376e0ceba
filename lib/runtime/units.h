/* Between the caller's doubles and the integers in which all the work is done. Every step is exact
 * or rounds once, so the bits do not depend on the compiler. A call on a query takes and gives
 * every value through the functions at the end, which follow enlsvg_set_units(). */
#ifndef ENLSVG_RUNTIME_UNITS_H
#define ENLSVG_RUNTIME_UNITS_H

#include "lib/runtime/path/query.h"

#include <string.h>

enum { ENLSVG_FAR_TILES = 1000000 };

/* A place on the grid, which may be too far off the map for an enlsvg_vec. */
typedef struct enlsvg_far_vec {
    int64_t x, y;
} enlsvg_far_vec;

/* False unless the coordinate is within `margin` cells of [first, first + size]. */
static inline bool enlsvg_to_units(double cells, int32_t first, uint32_t size, int64_t margin,
                                   int64_t *units)
{
    if (!enlsvg_is_below(cells, 52))
        return false;
    const int64_t halves = (int64_t)(cells * (2 * ENLSVG_TILE));
    *units = (halves + (halves < 0 ? -1 : 1)) / 2 - (int64_t)first * ENLSVG_TILE;
    return *units >= -margin * ENLSVG_TILE && *units <= (size + margin) * ENLSVG_TILE;
}

static inline bool enlsvg_to_far_vec(const enlsvg_meta *meta, enlsvg_point point, int64_t margin,
                                     enlsvg_far_vec *far_vec)
{
    const double cells = enlsvg_power_of_two(meta->cell_shift);
    return enlsvg_to_units(point.x * cells, meta->min_x, meta->width, margin, &far_vec->x) &&
           enlsvg_to_units(point.y * cells, meta->min_y, meta->height, margin, &far_vec->y);
}

/* False unless the point is within `margin` cells of the map. */
static inline bool enlsvg_to_vec(const enlsvg_meta *meta, enlsvg_point point, int32_t margin,
                                 enlsvg_vec *vec)
{
    enlsvg_far_vec far_vec;
    if (!enlsvg_to_far_vec(meta, point, margin, &far_vec))
        return false;
    *vec = enlsvg_vec_of((int32_t)far_vec.x, (int32_t)far_vec.y);
    return true;
}

static inline enlsvg_point enlsvg_to_point(const enlsvg_meta *meta, enlsvg_vec vec)
{
    const double unit = 1 / (double)ENLSVG_TILE, cell = enlsvg_power_of_two(-meta->cell_shift);
    const enlsvg_point point = {(meta->min_x + vec.x * unit) * cell,
                                (meta->min_y + vec.y * unit) * cell};
    return point;
}

/* In tiles. */
static inline double enlsvg_to_length(const enlsvg_meta *meta, uint64_t cost)
{
    return (double)(int64_t)cost *
           enlsvg_power_of_two(-ENLSVG_TILE_SHIFT - ENLSVG_COST_SHIFT - meta->cell_shift);
}

/* The point of the map's box that is nearest to `far_vec`. */
static inline enlsvg_vec enlsvg_nearest_in_box(const enlsvg_meta *meta, enlsvg_far_vec far_vec)
{
    const enlsvg_vec most = enlsvg_extent(meta);
    const int64_t x = far_vec.x < 0 ? 0 : far_vec.x, y = far_vec.y < 0 ? 0 : far_vec.y;
    return enlsvg_vec_of(x < most.x ? (int32_t)x : most.x, y < most.y ? (int32_t)y : most.y);
}

/* Halves the way from `anchor` to `far_vec` until exact tests can take its end, which is then still
 * many times the map's size away. Returns the number of halvings. */
static inline int32_t enlsvg_pull_in(enlsvg_far_vec far_vec, enlsvg_vec anchor, enlsvg_vec *vec)
{
    const int64_t most = (int64_t)(ENLSVG_FAR_TILES + ENLSVG_SIDE_LIMIT) * ENLSVG_TILE;
    int64_t x = far_vec.x - anchor.x, y = far_vec.y - anchor.y;
    int32_t halvings = 0;
    for (; x > most || x < -most || y > most || y < -most; x /= 2, y /= 2)
        halvings++;
    *vec = enlsvg_vec_of(anchor.x + (int32_t)x, anchor.y + (int32_t)y);
    return halvings;
}

/* A distance in cells as a square in units. False for NaN and below zero. */
static inline bool enlsvg_to_reach(double cells, int64_t *reach)
{
    const uint64_t sign_bit = (uint64_t)1 << 63, infinity = (uint64_t)0x7FF << 52;
    uint64_t bits;
    memcpy(&bits, &cells, sizeof bits);
    if (bits > infinity && bits != sign_bit)
        return false;
    /* A double would round the square of a long distance, so it is squared in fixed point. */
    const double units = enlsvg_is_below(cells, 22) ? cells * (double)ENLSVG_TILE : 1 << 30;
    const uint64_t rounded_up = (uint64_t)(int64_t)(units * 4294967296.0) + 1;
    const uint64_t whole = rounded_up >> 32, part = rounded_up & UINT32_MAX;
    *reach = (int64_t)(whole * whole + ((2 * whole * part + (part * part >> 32)) >> 32));
    return true;
}

/* ---- In the query's units */

static inline enlsvg_point enlsvg_convert(const enlsvg_query *query, enlsvg_conversion conversion,
                                          enlsvg_point value)
{
    return query->convert == NULL ? value : query->convert(query, conversion, value);
}

/* False unless the point is within `margin` cells of the map. */
static inline bool enlsvg_take_point(const enlsvg_query *query, enlsvg_point point, int32_t margin,
                                     enlsvg_vec *vec)
{
    return enlsvg_to_vec(query->contents->meta, enlsvg_convert(query, ENLSVG_POINT_IN, point),
                         margin, vec);
}

/* False unless the point is within ENLSVG_FAR_TILES tiles of the map, or as many cells. */
static inline bool enlsvg_take_far_point(const enlsvg_query *query, enlsvg_point point,
                                         enlsvg_far_vec *far_vec)
{
    const enlsvg_meta *meta = query->contents->meta;
    return enlsvg_to_far_vec(meta, enlsvg_convert(query, ENLSVG_POINT_IN, point),
                             (int64_t)ENLSVG_FAR_TILES << enlsvg_most(meta->cell_shift, 0),
                             far_vec);
}

/* Where a start or goal stands once it is snapped, free or not. False off the map. */
static inline bool enlsvg_take_end(const enlsvg_query *query, enlsvg_point point, enlsvg_vec *vec)
{
    enlsvg_site site;
    if (query->snap == NULL || enlsvg_find_site(query, point, ENLSVG_OUTSIDE, &site) != ENLSVG_OK)
        return enlsvg_take_point(query, point, 0, vec);
    *vec = site.point;
    return true;
}

static inline enlsvg_point enlsvg_give_point(const enlsvg_query *query, enlsvg_vec vec)
{
    return enlsvg_convert(query, ENLSVG_POINT_OUT, enlsvg_to_point(query->contents->meta, vec));
}

/* For points that are already written, in tiles. */
static inline void enlsvg_give_points(const enlsvg_query *query, enlsvg_point *points, size_t count)
{
    for (size_t index = 0; query->convert != NULL && index < count; index++)
        points[index] = query->convert(query, ENLSVG_POINT_OUT, points[index]);
}

/* In cells. */
static inline double enlsvg_take_length(const enlsvg_query *query, double length)
{
    const enlsvg_point value = {length, 0};
    return enlsvg_convert(query, ENLSVG_LENGTH_IN, value).x *
           enlsvg_power_of_two(query->contents->meta->cell_shift);
}

static inline bool enlsvg_take_reach(const enlsvg_query *query, double distance, int64_t *reach)
{
    return enlsvg_to_reach(enlsvg_take_length(query, distance), reach);
}

static inline double enlsvg_give_length(const enlsvg_query *query, uint64_t cost)
{
    const enlsvg_point tiles = {enlsvg_to_length(query->contents->meta, cost), 0};
    return enlsvg_convert(query, ENLSVG_LENGTH_OUT, tiles).x;
}

/* `normal` is zero, or from enlsvg_direction_of(). */
static inline enlsvg_point enlsvg_give_normal(const enlsvg_query *query, enlsvg_vec normal)
{
    const double unit = 1 / (double)(1 << ENLSVG_UNIT_BITS);
    const enlsvg_point tiles = {normal.x * unit, normal.y * unit};
    return (normal.x | normal.y) == 0 ? tiles : enlsvg_convert(query, ENLSVG_NORMAL_OUT, tiles);
}

#endif
