/* With whole rows: bounds what remains of a trip from each entrance. */
#ifndef ENLSVG_RUNTIME_ROUTE_LINK_RESTS_H
#define ENLSVG_RUNTIME_ROUTE_LINK_RESTS_H

#include "lib/runtime/route/link_bounds.h"

static inline bool enlsvg_has_chains(const enlsvg_link_bounds *bounds)
{
    return !bounds->is_dug &&
           bounds->rows.walks.header.chain_length == enlsvg_whole_vectors(bounds->legs.start);
}

/* Once the bearings have been taken. A rest over the limit may be given as that. */
void enlsvg_rate_entrances(enlsvg_link_bounds *bounds, uint64_t limit);

/* Bounds what remains from any site, which is `straight` from the goal. 0 unless the floor is dug.
 */
uint64_t enlsvg_rest_from_site(const enlsvg_link_bounds *bounds, enlsvg_site site,
                               uint64_t straight);

#endif
