/* The WALK section: lower bounds on the walks between the ends of links.
 *
 * Each end has a row. A short row lists the ends that are nearest on foot, in order. Its last entry
 * is its reach: an end that it does not list under that cost is no nearer. A whole row has a rough
 * cost for each end of its region, by their slots. */
#ifndef ENLSVG_FORMAT_WALKS_H
#define ENLSVG_FORMAT_WALKS_H

#include "format/links.h"

enum {
    ENLSVG_WALK_END_BITS = 13,
    ENLSVG_WALK_ENDLESS = (1 << (32 - ENLSVG_WALK_END_BITS)) - 1, /* A reach with no limit. */
    ENLSVG_WALK_MAX_SHIFT = 43,
    ENLSVG_ROUGH_MAX = INT16_MAX,
    ENLSVG_ROUGH_VECTOR = 8
};

typedef struct enlsvg_walks_header {
    uint32_t end_count;
    uint32_t row_bytes;
    uint32_t radius; /* In the rows' unit: about half of a far path. 0 if the rows are whole. */
    uint16_t shift;
    uint16_t chain_length; /* 0 without chains. */
} enlsvg_walks_header;

typedef struct enlsvg_walks {
    enlsvg_walks_header header;
    const uint8_t *rows;
    const uint16_t *regions; /* For each end, the first end that is joined to it on foot. */

    /* For each exit and each entrance's slot, the cheapest way that begins by the one's link and
     * ends by the other's. */
    const int16_t *chains;
} enlsvg_walks;

static_assert(sizeof(enlsvg_walks_header) == 16, "WALK's header is fixed");
static_assert(2 * ENLSVG_LINK_LIMIT <= 1 << ENLSVG_WALK_END_BITS, "an entry can name every end");

/* Points the arrays into `block`, by the counts in walks->header. Returns the section's size. */
uint64_t enlsvg_walks_view(enlsvg_walks *walks, const void *block, uint64_t block_bytes);

static inline const uint32_t *enlsvg_short_row(const enlsvg_walks *walks, uint32_t end)
{
    return (const uint32_t *)(const void *)(walks->rows + (size_t)end * walks->header.row_bytes);
}

static inline const int16_t *enlsvg_whole_row(const enlsvg_walks *walks, uint32_t end)
{
    return (const int16_t *)(const void *)enlsvg_short_row(walks, end);
}

static inline uint32_t enlsvg_walk_end(uint32_t entry)
{
    return entry & ((1 << ENLSVG_WALK_END_BITS) - 1);
}

static inline uint64_t enlsvg_walk_cost(uint32_t entry, uint32_t shift)
{
    return (uint64_t)(entry >> ENLSVG_WALK_END_BITS) << shift;
}

/* A cost that is cut off at the most is still a lower bound. */
static inline int16_t enlsvg_rough_cost(uint64_t cost, uint32_t shift)
{
    return (int16_t)(cost >> shift < ENLSVG_ROUGH_MAX ? cost >> shift : (uint64_t)ENLSVG_ROUGH_MAX);
}

static inline uint32_t enlsvg_whole_vectors(uint32_t count)
{
    return (count + ENLSVG_ROUGH_VECTOR - 1) & (0U - ENLSVG_ROUGH_VECTOR);
}

/* Slots number the ends in the order of their regions. This sets each end's, and in `first_slots`
 * each region's first, with one more. */
static inline void enlsvg_number_slots(const uint16_t *regions, uint32_t end_count,
                                       uint16_t *first_slots, uint16_t *slots)
{
    memset(first_slots, 0, (end_count + 1) * sizeof *first_slots);
    for (uint32_t end = 0; end < end_count; end++)
        first_slots[regions[end]]++;
    for (uint32_t region = 0; region < end_count; region++)
        first_slots[region + 1] = (uint16_t)(first_slots[region + 1] + first_slots[region]);
    for (uint32_t end = end_count; end-- > 0;)
        slots[end] = --first_slots[regions[end]];
}

/* Among links that lead anywhere, searches from both ends of a path meet when each has reached
 * about the root of their number. */
static inline uint32_t enlsvg_root_of_ends(uint32_t end_count)
{
    return (uint32_t)(enlsvg_root(end_count) >> ENLSVG_COST_SHIFT);
}

#endif
