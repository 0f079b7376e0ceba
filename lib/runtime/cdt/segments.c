#include "lib/runtime/cdt/segments.h"

/* The finest squares are 4 tiles a side. Adding the bias makes every coordinate positive. */
enum { ENLSVG_SQUARE_SHIFT = 10, ENLSVG_SQUARE_GROWTH = 2, ENLSVG_SQUARE_BIAS = 1 << 29 };

enum { ENLSVG_WIDEST_FOCUS = 32 * ENLSVG_CELL };

typedef struct enlsvg_square {
    int32_t x, y;
    uint32_t level;
} enlsvg_square;

void enlsvg_lay_out_segments(enlsvg_segments *segments, enlsvg_arena *arena)
{
    segments->bucket_mask = 63;
    while (segments->bucket_mask < segments->capacity / 3)
        segments->bucket_mask = 2 * segments->bucket_mask + 1;
    segments->items = ENLSVG_CUT(arena, segments->capacity, enlsvg_cdt_segment);
    segments->near = ENLSVG_CUT(arena, segments->capacity, uint32_t);
    segments->in_focus = ENLSVG_CUT(arena, ENLSVG_MOST_IN_FOCUS, enlsvg_focused);
    segments->buckets = ENLSVG_CUT(arena, segments->bucket_mask + 1, uint32_t);
}

static void enlsvg_lose_focus(enlsvg_segments *segments)
{
    segments->focus = enlsvg_no_bounds();
    segments->focus_count = 0;
}

void enlsvg_clear_segments(enlsvg_segments *segments)
{
    enlsvg_lose_focus(segments);
    segments->count = segments->end = 0;
    segments->unused = ENLSVG_MOST_SEGMENTS;
    memset(segments->level_counts, 0, sizeof segments->level_counts);
    for (uint32_t bucket = 0; bucket <= segments->bucket_mask; bucket++)
        segments->buckets[bucket] = ENLSVG_MOST_SEGMENTS;
}

static inline uint32_t enlsvg_shift_of_level(uint32_t level)
{
    return ENLSVG_SQUARE_SHIFT + ENLSVG_SQUARE_GROWTH * level;
}

static inline int32_t enlsvg_square_number(int32_t coordinate, uint32_t level)
{
    return (coordinate + ENLSVG_SQUARE_BIAS) >> enlsvg_shift_of_level(level);
}

static inline enlsvg_square enlsvg_home_square(enlsvg_edge edge)
{
    const enlsvg_bounds bounds = enlsvg_bounds_of(edge.from, edge.to);
    const enlsvg_vec size = enlsvg_minus(bounds.most, bounds.least);
    uint32_t level = 0;
    while (enlsvg_most(size.x, size.y) > 1 << enlsvg_shift_of_level(level))
        level++;
    const enlsvg_square square = {enlsvg_square_number(bounds.least.x, level),
                                  enlsvg_square_number(bounds.least.y, level), level};
    return square;
}

/* The squares of a row have buckets side by side. */
static inline uint32_t *enlsvg_square_bucket(const enlsvg_segments *segments, enlsvg_square square)
{
    const uint64_t row =
        ((uint64_t)square.y * ENLSVG_GRID_LEVELS + square.level) * 0x9E3779B97F4A7C15U;
    return &segments->buckets[((uint32_t)(row >> 32) + (uint32_t)square.x) & segments->bucket_mask];
}

static inline bool enlsvg_segment_touches(const enlsvg_cdt_segment *segment, enlsvg_bounds bounds)
{
    return enlsvg_bounds_touch(bounds, enlsvg_bounds_of(segment->edge.from, segment->edge.to));
}

static void enlsvg_add_to_focus(enlsvg_segments *segments, uint32_t number)
{
    const enlsvg_edge edge = segments->items[number].edge;
    const enlsvg_focused focused = {enlsvg_bounds_of(edge.from, edge.to), number};
    if (!enlsvg_bounds_touch(focused.bounds, segments->focus))
        return;
    if (segments->focus_count < ENLSVG_MOST_IN_FOCUS)
        segments->in_focus[segments->focus_count++] = focused;
    else
        enlsvg_lose_focus(segments);
}

uint32_t enlsvg_store_segment(enlsvg_segments *segments, const enlsvg_cdt_segment *segment)
{
    if (segments->count == segments->capacity)
        return ENLSVG_NONE;
    uint32_t number = segments->unused;
    if (number != ENLSVG_MOST_SEGMENTS)
        segments->unused = segments->items[number].next;
    else
        number = segments->end++;
    const enlsvg_square square = enlsvg_home_square(segment->edge);
    uint32_t *bucket = enlsvg_square_bucket(segments, square);
    segments->items[number] = *segment;
    segments->items[number].next = *bucket & ENLSVG_MOST_SEGMENTS;
    *bucket = number;
    segments->level_counts[square.level]++;
    segments->count++;
    enlsvg_add_to_focus(segments, number);
    return number;
}

void enlsvg_drop_segment(enlsvg_segments *segments, uint32_t number)
{
    enlsvg_cdt_segment *items = segments->items, *segment = &items[number];
    const enlsvg_square square = enlsvg_home_square(segment->edge);
    uint32_t *bucket = enlsvg_square_bucket(segments, square), before = *bucket;
    if (before == number) {
        *bucket = segment->next;
    } else {
        while (items[before].next != number)
            before = items[before].next;
        items[before].next = segment->next;
    }
    for (uint32_t index = segments->focus_count; index-- > 0;) {
        if (segments->in_focus[index].number == number) {
            segments->in_focus[index] = segments->in_focus[--segments->focus_count];
            break;
        }
    }
    segment->value = 0;
    segment->next = segments->unused & ENLSVG_MOST_SEGMENTS;
    segments->unused = number;
    segments->level_counts[square.level]--;
    segments->count--;
}

uint32_t enlsvg_find_segment(const enlsvg_segments *segments, const enlsvg_cdt_segment *like)
{
    uint32_t number = *enlsvg_square_bucket(segments, enlsvg_home_square(like->edge));
    for (; number != ENLSVG_MOST_SEGMENTS; number = segments->items[number].next) {
        const enlsvg_cdt_segment *segment = &segments->items[number];
        if (enlsvg_same(segment->edge.from, like->edge.from) &&
            enlsvg_same(segment->edge.to, like->edge.to) && segment->value == like->value &&
            segment->channel == like->channel)
            return number;
    }
    return ENLSVG_NONE;
}

/* Whether all of `other` is over a unit to one side of the line along `edge`. */
static inline bool enlsvg_is_aside(enlsvg_edge edge, enlsvg_edge other)
{
    const int64_t unit = enlsvg_taxicab(enlsvg_edge_step(edge));
    const int64_t first = enlsvg_side(edge.from, edge.to, other.from);
    const int64_t last = enlsvg_side(edge.from, edge.to, other.to);
    return (first > unit && last > unit) || (first < -unit && last < -unit);
}

static inline void enlsvg_list_square(enlsvg_segments *segments, enlsvg_square square,
                                      enlsvg_bounds reach)
{
    uint32_t number = *enlsvg_square_bucket(segments, square);
    for (; number != ENLSVG_MOST_SEGMENTS; number = segments->items[number].next) {
        if (!enlsvg_segment_touches(&segments->items[number], reach))
            continue;
        const enlsvg_square home = enlsvg_home_square(segments->items[number].edge);
        if (home.x == square.x && home.y == square.y && home.level == square.level)
            segments->near[segments->near_count++] = number;
    }
}

/* The part of `reach` that a slanted edge needs beside the segments of one row of squares. */
static enlsvg_bounds enlsvg_reach_in_row(enlsvg_edge edge, enlsvg_bounds reach, enlsvg_square row)
{
    const int64_t size = (int64_t)1 << enlsvg_shift_of_level(row.level);
    const int64_t top = row.y * size - ENLSVG_SQUARE_BIAS - 1, ends[2] = {top, top + 2 * size + 2};
    const enlsvg_vec step = enlsvg_edge_step(edge);
    enlsvg_bounds part = enlsvg_no_bounds();
    for (uint32_t end = 0; end < 2; end++) {
        const int64_t y = ends[end] <= reach.least.y  ? reach.least.y + 1
                          : ends[end] >= reach.most.y ? reach.most.y - 1
                                                      : ends[end];
        enlsvg_stretch_bounds(
            &part, enlsvg_vec_of(edge.from.x + (int32_t)((y - edge.from.y) * step.x / step.y), 0));
    }
    return enlsvg_widened(part, 2);
}

/* Lists the stored segments that touch `reach`, but for some that are far from a slanted edge. */
static void enlsvg_list_touching(enlsvg_segments *segments, enlsvg_bounds reach, enlsvg_edge edge)
{
    segments->near_count = 0;
    for (enlsvg_square square = {0, 0, 0}; square.level < ENLSVG_GRID_LEVELS; square.level++) {
        if (segments->level_counts[square.level] == 0)
            continue;
        const int32_t first_row = enlsvg_square_number(reach.least.y, square.level) - 1;
        const int32_t last_row = enlsvg_square_number(reach.most.y, square.level);
        const bool is_long = last_row - first_row > 2 && !enlsvg_is_upright(edge);
        for (square.y = first_row; square.y <= last_row; square.y++) {
            const enlsvg_bounds part = is_long ? enlsvg_reach_in_row(edge, reach, square) : reach;
            const int32_t last = enlsvg_square_number(part.most.x, square.level);
            for (square.x = enlsvg_square_number(part.least.x, square.level) - 1; square.x <= last;
                 square.x++)
                enlsvg_list_square(segments, square, reach);
        }
    }
}

void enlsvg_focus_on(enlsvg_segments *segments, enlsvg_bounds bounds)
{
    enlsvg_lose_focus(segments);
    if (enlsvg_taxicab(enlsvg_minus(bounds.most, bounds.least)) > ENLSVG_WIDEST_FOCUS)
        return;
    enlsvg_list_touching(segments, bounds, enlsvg_edge_of(bounds.least, bounds.least));
    segments->focus = bounds;
    for (uint32_t index = 0; index < segments->near_count; index++)
        enlsvg_add_to_focus(segments, segments->near[index]);
}

void enlsvg_list_near(enlsvg_segments *segments, enlsvg_edge edge)
{
    const enlsvg_bounds reach = enlsvg_widened(enlsvg_bounds_of(edge.from, edge.to), 1);
    uint32_t *const near = segments->near, count = 0, kept = 0;
    if (enlsvg_bounds_hold(segments->focus, reach.least) &&
        enlsvg_bounds_hold(segments->focus, reach.most)) {
        const enlsvg_focused *const end = segments->in_focus + segments->focus_count;
        for (const enlsvg_focused *at = segments->in_focus; at < end; at++) {
            near[count] = at->number;
            count += enlsvg_bounds_touch(reach, at->bounds);
        }
    } else if (enlsvg_taxicab(enlsvg_edge_step(edge)) >> ENLSVG_SQUARE_SHIFT > segments->end) {
        for (uint32_t number = 0; number < segments->end; number++)
            if (enlsvg_segment_touches(&segments->items[number], reach))
                near[count++] = number;
    } else {
        enlsvg_list_touching(segments, reach, edge);
        count = segments->near_count;
    }
    for (uint32_t index = 0; index < count; index++) {
        const enlsvg_cdt_segment *segment = &segments->items[near[index]];
        if (segment->is_laid && !enlsvg_is_aside(edge, segment->edge) &&
            !enlsvg_is_aside(segment->edge, edge))
            near[kept++] = near[index];
    }
    segments->near_count = kept;
}
