/* The segments of an overlay as they were given, in a hashed grid that finds those near a
 * line. A segment lies in one square: that of its least corner, on the first level whose squares
 * are as large as it is. So a long one takes no more memory than a short one. */
#ifndef ENLSVG_RUNTIME_CDT_SEGMENTS_H
#define ENLSVG_RUNTIME_CDT_SEGMENTS_H

#include "lib/runtime/cdt/cdt.h"

enum { ENLSVG_GRID_LEVELS = 11, ENLSVG_MOST_IN_FOCUS = 64, ENLSVG_MOST_SEGMENTS = (1 << 26) - 1 };

/* How a segment's value adds to the cover on its left. */
typedef enum enlsvg_channel {
    ENLSVG_CHANNEL_COUNT, /* To the first word. */
    ENLSVG_CHANNEL_ZONE,  /* To the last word. */
    ENLSVG_CHANNEL_MASK   /* Each bit adds 1 to half a word of its own, from the second word on. */
} enlsvg_channel;

typedef struct enlsvg_cdt_segment {
    enlsvg_edge edge;
    uint32_t value;
    uint32_t next : 26; /* In its bucket, or among the unused; ENLSVG_MOST_SEGMENTS at the end. */
    uint32_t channel : 2;
    uint32_t is_laid : 1;   /* It is in the triangulation. */
    uint32_t is_picked : 1; /* For the owner's use. */
} enlsvg_cdt_segment;

typedef struct enlsvg_focused {
    enlsvg_bounds bounds;
    uint32_t number;
} enlsvg_focused;

typedef struct enlsvg_segments {
    enlsvg_cdt_segment *items;
    uint32_t *buckets;
    uint32_t *near; /* What enlsvg_list_near() found. */
    uint32_t near_count;
    uint32_t count, capacity, end, unused;
    uint32_t bucket_mask;
    uint32_t level_counts[ENLSVG_GRID_LEVELS];

    /* An edit asks about one place many times. So all segments that touch `focus` are at hand. */
    enlsvg_bounds focus;
    enlsvg_focused *in_focus;
    uint32_t focus_count;
} enlsvg_segments;

static inline enlsvg_edge enlsvg_edge_of(enlsvg_vec from, enlsvg_vec to)
{
    const enlsvg_edge edge = {from, to};
    return edge;
}

static inline enlsvg_vec enlsvg_edge_step(enlsvg_edge edge)
{
    return enlsvg_minus(edge.to, edge.from);
}

static inline bool enlsvg_is_upright(enlsvg_edge edge)
{
    return edge.from.x == edge.to.x || edge.from.y == edge.to.y;
}

static inline enlsvg_cdt_segment enlsvg_segment_of(enlsvg_edge edge, enlsvg_channel channel,
                                                   uint32_t value)
{
    const enlsvg_cdt_segment segment = {edge, value, 0, (uint32_t)channel & 3, 0, 0};
    return segment;
}

/* `capacity` must be set. */
void enlsvg_lay_out_segments(enlsvg_segments *segments, enlsvg_arena *arena);
void enlsvg_clear_segments(enlsvg_segments *segments);

/* Returns its number, or ENLSVG_NONE if there is no room. */
uint32_t enlsvg_store_segment(enlsvg_segments *segments, const enlsvg_cdt_segment *segment);

/* An unused number has the value 0. */
void enlsvg_drop_segment(enlsvg_segments *segments, uint32_t number);

/* One with the same edge, channel and value, or ENLSVG_NONE. */
uint32_t enlsvg_find_segment(const enlsvg_segments *segments, const enlsvg_cdt_segment *like);

/* Makes enlsvg_list_near() quicker within these bounds, if few segments touch them. */
void enlsvg_focus_on(enlsvg_segments *segments, enlsvg_bounds bounds);

/* Lists in `near` the laid segments that come within a unit of an edge, along both axes, and some
 * that only come close to that. The edge may be a point. */
void enlsvg_list_near(enlsvg_segments *segments, enlsvg_edge edge);

#endif
