/* The container of a baked file: a header, a table of sections, and their bytes.
 * docs/format.md is the specification. Every field is little-endian. */
#ifndef ENLSVG_FORMAT_LAYOUT_H
#define ENLSVG_FORMAT_LAYOUT_H

#include <assert.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* The high bit and the line end show a file that was sent as text. */
#define ENLSVG_MAGIC "\211ENLSVG\n"
#define ENLSVG_NONE UINT32_MAX

enum {
    ENLSVG_FORMAT_VERSION = 3,
    ENLSVG_FIRST_FORMAT_VERSION = 1,
    ENLSVG_FIRST_SHIFTED_VERSION = 3,
    ENLSVG_FIRST_QUICK_VERSION = 3,
    ENLSVG_ALIGNMENT = 8,
    ENLSVG_MAX_SECTIONS = 1024,
    ENLSVG_SIDE_LIMIT = 32768,
    ENLSVG_ORIGIN_LIMIT = 1 << 30,
    ENLSVG_LEAST_CELL_SHIFT = -16,
    ENLSVG_MOST_CELL_SHIFT = 29
};

typedef struct enlsvg_header {
    char magic[8];
    uint32_t version;
    uint32_t section_count;
    uint64_t header_hash; /* Of what follows it, to the end of the table; see enlsvg_header_seed. */
    uint64_t file_bytes;
    uint64_t body_hash;    /* Of all that follows the table. */
    uint64_t content_hash; /* A chain over the sections' enlsvg_content_record. */
} enlsvg_header;

enum { ENLSVG_HEADER_HASHED_FROM = 24 };

static inline uint64_t enlsvg_header_seed(const enlsvg_header *header)
{
    return (uint64_t)header->section_count << 32 | header->version;
}

#define ENLSVG_NAME(a, b, c, d)                                                                    \
    ((uint32_t)(a) | (uint32_t)(b) << 8 | (uint32_t)(c) << 16 | (uint32_t)(d) << 24)

/* The sections that this release knows, in the order in which a file holds them. */
typedef enum enlsvg_section_kind {
    ENLSVG_SECTION_META,
    ENLSVG_SECTION_MESH,
    ENLSVG_SECTION_GRAPH,
    ENLSVG_SECTION_LABELS,
    ENLSVG_SECTION_LANDMARKS,
    ENLSVG_SECTION_SIGHTS,
    ENLSVG_SECTION_DOOR_MESH,
    ENLSVG_SECTION_DOOR_GRAPH,
    ENLSVG_SECTION_DOORS,
    ENLSVG_SECTION_PLAN,
    ENLSVG_SECTION_LINKS,
    ENLSVG_SECTION_POINTS,
    ENLSVG_SECTION_GROUND,
    ENLSVG_SECTION_COST_MESH,
    ENLSVG_SECTION_COSTS,
    ENLSVG_SECTION_WALKS,
    ENLSVG_SECTION_KINDS
} enlsvg_section_kind;

static inline uint32_t enlsvg_section_name(enlsvg_section_kind kind)
{
    static const uint32_t names[ENLSVG_SECTION_KINDS] = {
        ENLSVG_NAME('M', 'E', 'T', 'A'), ENLSVG_NAME('M', 'E', 'S', 'H'),
        ENLSVG_NAME('G', 'R', 'P', 'H'), ENLSVG_NAME('L', 'A', 'B', 'L'),
        ENLSVG_NAME('L', 'M', 'R', 'K'), ENLSVG_NAME('S', 'G', 'H', 'T'),
        ENLSVG_NAME('D', 'M', 'S', 'H'), ENLSVG_NAME('D', 'G', 'R', 'F'),
        ENLSVG_NAME('D', 'O', 'O', 'R'), ENLSVG_NAME('P', 'L', 'A', 'N'),
        ENLSVG_NAME('L', 'I', 'N', 'K'), ENLSVG_NAME('P', 'N', 'T', 'S'),
        ENLSVG_NAME('G', 'R', 'N', 'D'), ENLSVG_NAME('C', 'M', 'S', 'H'),
        ENLSVG_NAME('C', 'O', 'S', 'T'), ENLSVG_NAME('W', 'A', 'L', 'K')};
    return names[kind];
}

/* ENLSVG_SECTION_KINDS for a name that this release does not know. */
static inline enlsvg_section_kind enlsvg_section_kind_of(uint32_t name)
{
    uint32_t kind = 0;
    while (kind < ENLSVG_SECTION_KINDS && enlsvg_section_name((enlsvg_section_kind)kind) != name)
        kind++;
    return (enlsvg_section_kind)kind;
}

/* A file of agents has none of those: first come the names, and then a whole file for each. */
#define ENLSVG_AGENT_NAMES ENLSVG_NAME('N', 'A', 'M', 'E')
#define ENLSVG_AGENT_FILE ENLSVG_NAME('A', 'G', 'N', 'T')

enum { ENLSVG_SECTION_REQUIRED = 1 };

typedef enum enlsvg_codec {
    ENLSVG_CODEC_STORED = 0,
    ENLSVG_CODEC_ZSTD = 1,
    ENLSVG_CODEC_FILTERED = 2 /* zstd over the streams of the section's filter; see filters/. */
} enlsvg_codec;

typedef struct enlsvg_section {
    uint32_t name;
    uint16_t flags;
    uint16_t codec;
    uint64_t offset;
    uint64_t file_bytes;
    uint64_t plain_bytes;
    uint64_t scratch_bytes; /* For a filtered section's streams and decoding; otherwise 0. */
    uint64_t plain_hash;
} enlsvg_section;

/* Each record is hashed with the hash so far as its seed. */
typedef struct enlsvg_content_record {
    uint32_t name;
    uint32_t flags;
    uint64_t plain_hash;
} enlsvg_content_record;

/* The META section. A cell is 256 steps of the grid each way, and a tile is 2^cell_shift cells. */
typedef struct enlsvg_meta {
    uint32_t width, height; /* In cells. */
    int32_t min_x, min_y;   /* In cells. */
    uint8_t open_gaps;
    int8_t cell_shift;
    uint16_t agent_shape;  /* 1 for a disc, whose radius is then over 1. */
    uint32_t agent_radius; /* In steps of the grid. */
    uint64_t blocked_tiles;
    double frame[6]; /* origin, x_step, y_step */
} enlsvg_meta;

static_assert(sizeof(enlsvg_header) == 48, "the header's size is fixed");
static_assert(sizeof(enlsvg_section) == 48, "a table entry's size is fixed");
static_assert(sizeof(enlsvg_content_record) == 16, "a record's size is fixed");
static_assert(sizeof(enlsvg_meta) == 80, "META's size is fixed");

static inline uint64_t enlsvg_aligned(uint64_t bytes)
{
    return (bytes + (ENLSVG_ALIGNMENT - 1)) & ~(uint64_t)(ENLSVG_ALIGNMENT - 1);
}

/* A view only reads. Whoever owns the section that it points into gets an array to write here. */
static inline void *enlsvg_array_in(void *section, const void *array)
{
    return (uint8_t *)section + ((const uint8_t *)array - (const uint8_t *)section);
}

#define ENLSVG_ARRAY_IN(section, array, type) ((type *)enlsvg_array_in(section, array))

/* Whether |value| < 2^exponent. It reads the bits, as -ffast-math assumes away NaN and infinity. */
static inline bool enlsvg_is_below(double value, uint32_t exponent)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return (bits >> 52 & 0x7FF) < 1023 + exponent;
}

static inline bool enlsvg_is_finite(double value)
{
    return enlsvg_is_below(value, 1024);
}

/* Exact, and without libm. */
static inline double enlsvg_power_of_two(int32_t exponent)
{
    const uint64_t bits = (uint64_t)(1023 + exponent) << 52;
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline bool enlsvg_is_little_endian(void)
{
    const uint16_t probe = 1;
    return *(const uint8_t *)&probe == 1;
}

#endif
