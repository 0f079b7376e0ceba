/* Reads the sight lists, a cache of visibility that spares a scan the crossing of the core. */
#ifndef ENLSVG_RUNTIME_GRAPH_SIGHT_LISTS_H
#define ENLSVG_RUNTIME_GRAPH_SIGHT_LISTS_H

#include "lib/runtime/graph/cone_queue.h"

/* As enlsvg_scan(), for ends that are on no edge, with no door closed. Where sight lists do not
 * serve, it only tries the straight way, and is ENLSVG_UNTRIED if that fails. */
enlsvg_visibility enlsvg_scan_plain_ends(enlsvg_end_view views[2], uint32_t first_end);

/* As enlsvg_scan_wall_end(). The goal's triangle must face the start, if any does. */
enlsvg_visibility enlsvg_scan_to_wall(enlsvg_end_view views[2]);

/* Reaches what one such end grazes in the core, and on the way out of its pocket. False if it may
 * have missed some. */
bool enlsvg_scan_by_list(enlsvg_end_view views[2], uint32_t end);

#endif
