/* Costs: roads, mud and water, baked as a cost for each unit of length.
 *
 *     enlsvg_costs_query_bytes()  ask for a size, then enlsvg_use_costs(), once a query
 *     enlsvg_find_path()          as ever, but cheap where it was short
 *
 * Ground costs 1 unless the source said otherwise. An agent pays for the ground under its centre.
 * Along a border the cheaper side counts, if that side is free.
 *
 * On a map with costs, paths are NEAR the cheapest, and not exactly so, as no exact method is
 * known. On game maps they cost under 0.2% too much on average, and seldom over 1%; among
 * obstacles, seldom over 2%. Where costs vary from tile to tile it is about 1%, and up to 5%. Of
 * paths of a few tiles, on ground whose costs differ up to 24 times, about 1 in 5,000 is over 2%,
 * and a rare one near 10%.
 *
 * A path's length is always its true cost along the points that you get. Every distance
 * that is walked is a cost too: those of many goals, ranges, fields, enlsvg_advance() and
 * enlsvg_random_point_near(). Until enlsvg_use_costs(), all such calls give ENLSVG_NEEDS_COSTS on
 * a map with costs. Straight distances, rays, lines of sight and enlsvg_move() ignore costs.
 *
 * A range or a field is one search, and so are many goals if there are dozens or, on a large map,
 * hundreds. Their lengths are those of other paths that are near the cheapest, and may differ a
 * little from what enlsvg_find_path() gives. It alone decides which tiles at a range's rim are in.
 *
 * Memory and threads are as in enlsvg.h. */
#ifndef ENLSVG_COSTS_H
#define ENLSVG_COSTS_H

#include "enlsvg.h"

#ifdef __cplusplus
extern "C" {
#endif

struct enlsvg_link_step; /* enlsvg_links.h */

/* The size of the further workspace that each query needs; 0 if the map has no costs. */
ENLSVG_API size_t enlsvg_costs_query_bytes(const enlsvg_map *map);

/* Makes the calls that follow on this query heed its map's costs. `memory` must then stay in place.
 * On a map without costs it does nothing, and `memory` may be NULL. Doors and other settings stay
 * as they are. */
ENLSVG_API enlsvg_status enlsvg_use_costs(enlsvg_query *query, void *memory, size_t memory_bytes);

/* The cost of a unit of length at a free point; on a border, the least that meets there. It is 1
 * on a map without costs. ENLSVG_NEEDS_COSTS, ENLSVG_OUTSIDE or ENLSVG_START_BLOCKED otherwise. */
ENLSVG_API enlsvg_status enlsvg_cost_at(enlsvg_query *query, enlsvg_point point, double *cost);

/* The cost of walking straight from each of `count` points to the next, of which there is at least
 * one. For a path that was found, it is that path's length. `links` is what enlsvg_path_links()
 * gave for the path, or NULL if `link_count` is 0.
 *
 * ENLSVG_OK          `*cost` is set.
 * ENLSVG_OBSTRUCTED  A wall, a closed door or an obstacle is in the way, or a link is closed.
 * ENLSVG_NEEDS_COSTS, ENLSVG_OUTSIDE */
ENLSVG_API enlsvg_status enlsvg_path_cost(enlsvg_query *query, const enlsvg_point *points,
                                          size_t count, const struct enlsvg_link_step *links,
                                          size_t link_count, double *cost);

#ifdef __cplusplus
}
#endif

#endif
