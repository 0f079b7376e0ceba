/* Between the caller's doubles and the integers in which all the work is done. Every step is exact
 * or rounds once, so the bits do not depend on the compiler. The public calls take and
 * give every value through the functions at the end. */
#ifndef ENLSVG_RUNTIME_BASE_UNITS_H
#define ENLSVG_RUNTIME_BASE_UNITS_H

#include "enlsvg.h"
#include "format/layout.h"
#include "lib/runtime/base/arithmetic.h"

enum { ENLSVG_FAR_TILES = 1000000 };

/* The map's bottom-right point. */
static inline enlsvg_vec enlsvg_extent(const enlsvg_meta *meta)
{
    return enlsvg_vec_of((int32_t)meta->width * ENLSVG_CELL, (int32_t)meta->height * ENLSVG_CELL);
}

static inline bool enlsvg_is_within(enlsvg_vec point, enlsvg_vec extent)
{
    return (uint32_t)point.x <= (uint32_t)extent.x && (uint32_t)point.y <= (uint32_t)extent.y;
}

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
    const int64_t halves = (int64_t)(cells * (2 * ENLSVG_CELL));
    *units = (halves + (halves < 0 ? -1 : 1)) / 2 - (int64_t)first * ENLSVG_CELL;
    return *units >= -margin * ENLSVG_CELL && *units <= (size + margin) * ENLSVG_CELL;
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
    const double unit = 1 / (double)ENLSVG_CELL, cell = enlsvg_power_of_two(-meta->cell_shift);
    const enlsvg_point point = {(meta->min_x + vec.x * unit) * cell,
                                (meta->min_y + vec.y * unit) * cell};
    return point;
}

/* In tiles. */
static inline double enlsvg_to_length(const enlsvg_meta *meta, uint64_t cost)
{
    return (double)(int64_t)cost *
           enlsvg_power_of_two(-ENLSVG_CELL_SHIFT - ENLSVG_COST_SHIFT - meta->cell_shift);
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
    const int64_t most = (int64_t)(ENLSVG_FAR_TILES + ENLSVG_SIDE_LIMIT) * ENLSVG_CELL;
    int64_t x = far_vec.x - anchor.x, y = far_vec.y - anchor.y;
    int32_t halvings = 0;
    for (; x > most || x < -most || y > most || y < -most; x /= 2, y /= 2)
        halvings++;
    *vec = enlsvg_vec_of(anchor.x + (int32_t)x, anchor.y + (int32_t)y);
    return halvings;
}

/* A distance in cells as a square in steps. False for NaN and below zero. */
static inline bool enlsvg_to_reach(double cells, int64_t *reach)
{
    const uint64_t sign_bit = (uint64_t)1 << 63, infinity = (uint64_t)0x7FF << 52;
    uint64_t bits;
    memcpy(&bits, &cells, sizeof bits);
    if (bits > infinity && bits != sign_bit)
        return false;
    /* A double would round the square of a long distance, so it is squared in fixed point. */
    const double units = enlsvg_is_below(cells, 22) ? cells * (double)ENLSVG_CELL : 1 << 30;
    const uint64_t rounded_up = (uint64_t)(int64_t)(units * 4294967296.0) + 1;
    const uint64_t whole = rounded_up >> 32, part = rounded_up & UINT32_MAX;
    *reach = (int64_t)(whole * whole + ((2 * whole * part + (part * part >> 32)) >> 32));
    return true;
}

/* ---- In the caller's units */

/* Between those and tiles. A length is in `x`, and a step is a difference of points. */
typedef enum enlsvg_conversion {
    ENLSVG_POINT_IN,
    ENLSVG_POINT_OUT,
    ENLSVG_STEP_IN,
    ENLSVG_STEP_OUT,
    ENLSVG_NORMAL_OUT,
    ENLSVG_LENGTH_IN,
    ENLSVG_LENGTH_OUT
} enlsvg_conversion;

typedef struct enlsvg_units enlsvg_units;
struct enlsvg_units {
    const enlsvg_meta *meta;

    /* NULL while they are tiles, so that a program that keeps to tiles links no other. */
    enlsvg_point (*convert)(const enlsvg_units *units, enlsvg_conversion conversion,
                            enlsvg_point value);
    double tile_length;
};

/* frame.c: as enlsvg_set_units(). */
enlsvg_status enlsvg_choose_units(enlsvg_units *units, uint32_t choice);

/* frame.c: as enlsvg_to_world() and enlsvg_to_tiles(). With no `meta` they change nothing. */
enlsvg_point enlsvg_point_in_world(const enlsvg_meta *meta, enlsvg_point tile_point);
enlsvg_point enlsvg_point_in_tiles(const enlsvg_meta *meta, enlsvg_point world_point);

static inline enlsvg_point enlsvg_convert(const enlsvg_units *units, enlsvg_conversion conversion,
                                          enlsvg_point value)
{
    return units->convert == NULL ? value : units->convert(units, conversion, value);
}

/* False unless the point is within `margin` cells of the map. */
static inline bool enlsvg_take_point(const enlsvg_units *units, enlsvg_point point, int32_t margin,
                                     enlsvg_vec *vec)
{
    return enlsvg_to_vec(units->meta, enlsvg_convert(units, ENLSVG_POINT_IN, point), margin, vec);
}

/* False unless the point is within ENLSVG_FAR_TILES tiles of the map, or as many cells. */
static inline bool enlsvg_take_far_point(const enlsvg_units *units, enlsvg_point point,
                                         enlsvg_far_vec *far_vec)
{
    const enlsvg_meta *meta = units->meta;
    return enlsvg_to_far_vec(meta, enlsvg_convert(units, ENLSVG_POINT_IN, point),
                             (int64_t)ENLSVG_FAR_TILES << enlsvg_most(meta->cell_shift, 0),
                             far_vec);
}

static inline enlsvg_point enlsvg_give_point(const enlsvg_units *units, enlsvg_vec vec)
{
    return enlsvg_convert(units, ENLSVG_POINT_OUT, enlsvg_to_point(units->meta, vec));
}

/* In cells. */
static inline double enlsvg_take_length(const enlsvg_units *units, double length)
{
    const enlsvg_point value = {length, 0};
    return enlsvg_convert(units, ENLSVG_LENGTH_IN, value).x *
           enlsvg_power_of_two(units->meta->cell_shift);
}

static inline bool enlsvg_take_reach(const enlsvg_units *units, double distance, int64_t *reach)
{
    return enlsvg_to_reach(enlsvg_take_length(units, distance), reach);
}

static inline double enlsvg_give_length(const enlsvg_units *units, uint64_t cost)
{
    const enlsvg_point tiles = {enlsvg_to_length(units->meta, cost), 0};
    return enlsvg_convert(units, ENLSVG_LENGTH_OUT, tiles).x;
}

/* `normal` is zero, or from enlsvg_direction_of(). */
static inline enlsvg_point enlsvg_give_normal(const enlsvg_units *units, enlsvg_vec normal)
{
    const double unit = 1 / (double)(1 << ENLSVG_UNIT_BITS);
    const enlsvg_point tiles = {normal.x * unit, normal.y * unit};
    return (normal.x | normal.y) == 0 ? tiles : enlsvg_convert(units, ENLSVG_NORMAL_OUT, tiles);
}

#endif
