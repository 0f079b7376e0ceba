/* The LINK section: pairs of points that are joined at a cost of their own.
 *
 * A link's name is a door's. Those that no area of DOOR has are kept here, and numbered after its.
 */
#ifndef ENLSVG_FORMAT_LINKS_H
#define ENLSVG_FORMAT_LINKS_H

#include "format/geometry.h"
#include "format/layout.h"

/* The costs of all links together stay under 2^62. */
enum { ENLSVG_LINK_LIMIT = 4096, ENLSVG_LINK_COST_BITS = 50 };

enum {
    ENLSVG_LINK_ONE_WAY = 1,  /* From ends[0] to ends[1]. */
    ENLSVG_LINK_LEFT_OUT = 2, /* It only keeps the numbers of all agents' links the same. */
    ENLSVG_LINK_REDUNDANT = 4 /* The straight walk is as cheap, so the graph does without it. */
};

/* What the edges of PNTS are, beside the links. */
typedef enum enlsvg_link_graph_kind {
    ENLSVG_LINK_GRAPH_NONE,        /* It is absent, or not about links alone. */
    ENLSVG_LINK_GRAPH_CORNERS,     /* All that a shortest path from a corner or an end needs. */
    ENLSVG_LINK_GRAPH_SKIP_NETWORK /* The skip network, and the climb to it from each end. */
} enlsvg_link_graph_kind;

typedef struct enlsvg_links_header {
    uint32_t link_count;
    uint32_t name_count;
    uint32_t name_bytes;
    uint16_t graph_kind;
    uint16_t has_pinched_end; /* One lies on a closed pinch, so a door may move it across. */
} enlsvg_links_header;

typedef struct enlsvg_link_record {
    enlsvg_vec ends[2];
    uint64_t cost;
    uint32_t door;
    uint32_t flags;
} enlsvg_link_record;

typedef struct enlsvg_links {
    enlsvg_links_header header;
    const enlsvg_link_record *records;
    const uint32_t *name_offsets; /* Into `names`. */
    const char *names;
} enlsvg_links;

static_assert(sizeof(enlsvg_links_header) == 16, "LINK's header is fixed");
static_assert(sizeof(enlsvg_link_record) == 32, "a link's size is fixed");

/* Points the arrays into `block`, by the counts in links->header. Returns the section's size. */
uint64_t enlsvg_links_view(enlsvg_links *links, const void *block, uint64_t block_bytes);

static inline bool enlsvg_is_link_in_graph(const enlsvg_link_record *record)
{
    return (record->flags & (ENLSVG_LINK_LEFT_OUT | ENLSVG_LINK_REDUNDANT)) == 0;
}

/* Whether a link may be crossed from one of its ends, while it is open. */
static inline bool enlsvg_leads_from(const enlsvg_link_record *record, uint32_t end)
{
    return (record->flags & (ENLSVG_LINK_LEFT_OUT | end % 2 * ENLSVG_LINK_ONE_WAY)) == 0;
}

/* Whether a link is no cheaper than a straight line, but for rounding. */
static inline bool enlsvg_costs_its_length(const enlsvg_link_record *record)
{
    return record->cost + 1 >= enlsvg_cost(enlsvg_minus(record->ends[1], record->ends[0]));
}

/* A link has the ends 2 * link and 2 * link + 1. In PNTS the corners come first, then the second
 * ends, and last the first ends, which may be the only hubs. */
static inline uint32_t enlsvg_vertex_of_end(const enlsvg_links *links, uint32_t corner_count,
                                            uint32_t end)
{
    return corner_count + (~end & 1) * links->header.link_count + end / 2;
}

static inline uint32_t enlsvg_end_of_vertex(const enlsvg_links *links, uint32_t corner_count,
                                            uint32_t vertex)
{
    const uint32_t place = vertex - corner_count, count = links->header.link_count;
    return place < count ? 2 * place + 1 : 2 * (place - count);
}

#endif
