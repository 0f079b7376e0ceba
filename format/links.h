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
    ENLSVG_LINK_ONE_WAY = 1, /* From ends[0] to ends[1]. */
    ENLSVG_LINK_LEFT_OUT = 2 /* It only keeps the numbers of all agents' links the same. */
};

typedef struct enlsvg_links_header {
    uint32_t link_count;
    uint32_t name_count;
    uint32_t name_bytes;
    uint32_t reserved;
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

#endif
