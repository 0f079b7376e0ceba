/* What the calls that search outward share. */
#ifndef ENLSVG_RUNTIME_API_RANGE_H
#define ENLSVG_RUNTIME_API_RANGE_H

#include "enlsvg_move.h"
#include "lib/runtime/api/query.h"

/* The most vertices that a query's floor can have. `set` may be NULL. */
uint32_t enlsvg_most_vertices_with(const enlsvg_contents *contents, const enlsvg_obstacles *set);

/* Checks the arguments of enlsvg_find_range(), and takes its start and its distance. */
enlsvg_status enlsvg_begin_range(enlsvg_query *query, const enlsvg_range *range, enlsvg_point start,
                                 double distance, enlsvg_site *site, uint64_t *limit);

#endif
