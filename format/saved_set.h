/* A saved set: this header, each obstacle with its corners, the baked walls that are gone, and the
 * walls that are new. docs/format.md is the specification. Every field is little-endian. */
#ifndef ENLSVG_FORMAT_SAVED_SET_H
#define ENLSVG_FORMAT_SAVED_SET_H

#include "format/geometry.h"
#include "format/layout.h"

#define ENLSVG_SET_MAGIC "\211ENLSET\n"

enum { ENLSVG_SET_VERSION = 1, ENLSVG_SET_HASHED_FROM = 24, ENLSVG_SUBUNIT_SHIFT = 12 };

typedef struct enlsvg_set_header {
    char magic[8];
    uint32_t version;
    uint32_t reserved;
    uint64_t hash;         /* Of all that follows it. */
    uint64_t content_hash; /* The map's. */
    uint32_t obstacle_count, corner_count;
    uint32_t gone_count, new_count;
} enlsvg_set_header;

typedef struct enlsvg_obstacle {
    uint16_t slot;
    uint16_t corner_count;
    uint32_t mask;
    uint32_t is_on_slant; /* 1 if a corner lay on a slanted wall when it was added. */
} enlsvg_obstacle;

/* A point as it was given: the nearest grid point, and the rest in 2^-12 of a unit. */
typedef struct enlsvg_given_point {
    enlsvg_vec at;
    int16_t rest_x, rest_y;
} enlsvg_given_point;

static_assert(sizeof(enlsvg_set_header) == 48, "the header's size is fixed");
static_assert(sizeof(enlsvg_obstacle) == 12, "an obstacle's size is fixed");
static_assert(sizeof(enlsvg_given_point) == 12, "a corner's size is fixed");
static_assert(sizeof(enlsvg_edge) == 16, "a wall's size is fixed");

static inline uint64_t enlsvg_saved_set_bytes(const enlsvg_set_header *header)
{
    return sizeof *header + (uint64_t)header->obstacle_count * sizeof(enlsvg_obstacle) +
           (uint64_t)header->corner_count * sizeof(enlsvg_given_point) +
           ((uint64_t)header->gone_count + header->new_count) * sizeof(enlsvg_edge);
}

#endif
