/* The WALK section: lower bounds on the walks between the ends of links.
 *
 * Each end has a row of the ends that are nearest on foot, in order. Its last entry is its reach:
 * an end that it does not list under that cost is no nearer. */
#ifndef ENLSVG_FORMAT_WALKS_H
#define ENLSVG_FORMAT_WALKS_H

#include "format/links.h"

enum {
    ENLSVG_WALK_END_BITS = 13,
    ENLSVG_WALK_ENDLESS = (1 << (32 - ENLSVG_WALK_END_BITS)) - 1, /* A whole row's reach. */
    ENLSVG_WALK_MAX_SHIFT = 43,
    ENLSVG_CHAIN_MAX = (1 << 14) - 1, /* Two add up in 16 bits. */
    ENLSVG_CHAIN_VECTOR = 8
};

typedef struct enlsvg_walks_header {
    uint32_t end_count;
    uint32_t row_length;
    uint32_t radius; /* In the rows' unit: about half of a far path. 0 if the rows are whole. */
    uint8_t shift, chain_shift;
    uint16_t has_chains;
} enlsvg_walks_header;

typedef struct enlsvg_walks {
    enlsvg_walks_header header;
    const uint32_t *rows; /* A cost above an end's number. */

    /* For each exit and entrance, the cheapest way from before the one's link to after the other's.
     */
    const int16_t *chains;
} enlsvg_walks;

static_assert(sizeof(enlsvg_walks_header) == 16, "WALK's header is fixed");
static_assert(2 * ENLSVG_LINK_LIMIT <= 1 << ENLSVG_WALK_END_BITS, "an entry can name every end");

/* Points the arrays into `block`, by the counts in walks->header. Returns the section's size. */
uint64_t enlsvg_walks_view(enlsvg_walks *walks, const void *block, uint64_t block_bytes);

static inline uint32_t enlsvg_walk_end(uint32_t entry)
{
    return entry & ((1 << ENLSVG_WALK_END_BITS) - 1);
}

static inline uint64_t enlsvg_walk_cost(uint32_t entry, uint32_t shift)
{
    return (uint64_t)(entry >> ENLSVG_WALK_END_BITS) << shift;
}

static inline uint32_t enlsvg_chain_stride(const enlsvg_walks_header *header)
{
    return (header->end_count + ENLSVG_CHAIN_VECTOR - 1) & (0U - ENLSVG_CHAIN_VECTOR);
}

/* Among links that lead anywhere, searches from both ends of a path meet when each has reached
 * about the root of their number. */
static inline uint32_t enlsvg_root_of_ends(uint32_t end_count)
{
    return (uint32_t)(enlsvg_root(end_count) >> ENLSVG_COST_SHIFT);
}

#endif
