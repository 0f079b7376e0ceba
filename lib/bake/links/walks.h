/* The walks between the ends of links: the WALK section. */
#ifndef ENLSVG_BAKE_LINKS_WALKS_H
#define ENLSVG_BAKE_LINKS_WALKS_H

#include "lib/bake/index/network.h"
#include "lib/bake/links/view.h"

/* `network` is over the view's vertices, and holds each walk between two ends that is not straight.
 * Leaves `section` alone if no kind of rows suits the links, or past the index budget. */
void enlsvg_bake_walks(enlsvg_link_view *view, const enlsvg_links *links,
                       const enlsvg_network *network, enlsvg_bytes *section);

#endif
