/* What the runtime hands the baker of a map and its set. It is in memory only, and points into the
 * open map for all that no edit changes. */
#ifndef ENLSVG_FORMAT_SNAPSHOT_H
#define ENLSVG_FORMAT_SNAPSHOT_H

#include "enlsvg.h"
#include "format/costs.h"
#include "format/ground.h"
#include "format/links.h"

/* The edges of closed rings, in no order, each with the number of its outline. */
typedef struct enlsvg_side_list {
    enlsvg_zone_side *items;
    uint32_t count;
} enlsvg_side_list;

struct enlsvg_snapshot {
    char version[16]; /* ENLSVG_VERSION, since any release may change the rest. */
    enlsvg_info info;
    const enlsvg_meta *meta;
    enlsvg_doors doors;
    enlsvg_links links;
    enlsvg_costs costs;   /* All zero on a map without them. */
    enlsvg_ground ground; /* Likewise. */

    /* Grown and rounded, as queries see them. Outline ENLSVG_ZONE_WALL is that of the floor, and
     * those above it are the zones of `covers`. */
    enlsvg_side_list placed;
    const enlsvg_cover *covers;
    uint32_t cover_count, zone_count;

    /* Before they grow, if `ground` has such walls. Outline 0 is that of the floor, and the others
     * are obstacles. */
    enlsvg_side_list drawn;
    uint32_t drawn_outline_count;
};

#endif
