/* Links: stairs, ladders, portals and ledges, each baked as two points and a cost of its own.
 *
 *     enlsvg_links_query_bytes()  ask for a size, then enlsvg_use_links(), once a query
 *     enlsvg_find_path()          as ever; then enlsvg_path_links() says which steps are links
 *
 * Paths are then exactly cheapest, and a length includes the costs of its links. Many goals, the
 * nearest goal, the closest path and enlsvg_same_region() follow links too, one-way links only
 * forward. Until enlsvg_use_links(), those calls give ENLSVG_NEEDS_LINKS on a map with links,
 * as does enlsvg_find_range(). Lines of sight, rays, random points and enlsvg_move() stay on foot.
 *
 * A link's name is a door's name: enlsvg_find_door() gives its number, and enlsvg_set_doors()
 * closes all links and areas of that name. Nor is a link taken while a closed door or an obstacle
 * covers either end.
 *
 * Memory and threads are as in enlsvg.h. */
#ifndef ENLSVG_LINKS_H
#define ENLSVG_LINKS_H

#include "enlsvg.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The size of the further workspace that each query needs; 0 if the map has no links. */
ENLSVG_API size_t enlsvg_links_query_bytes(const enlsvg_map *map);

/* Makes the calls that follow on this query use its map's links. `memory` must then stay in place.
 * On a map without links it does nothing, and `memory` may be NULL. Doors and other settings stay
 * as they are. */
ENLSVG_API enlsvg_status enlsvg_use_links(enlsvg_query *query, void *memory, size_t memory_bytes);

/* The step from points[point] to points[point + 1] of a path crosses this link. */
typedef struct enlsvg_link_step {
    uint32_t point;
    uint32_t link;
} enlsvg_link_step;

/* Lists, in order, the links of the last path that enlsvg_find_path() or enlsvg_find_closest_path()
 * found on this query. A path crosses each link at most once. `steps` may be NULL if `capacity` is
 * 0. After ENLSVG_SHORT_BUFFER, `*count` is the capacity needed. */
ENLSVG_API enlsvg_status enlsvg_path_links(const enlsvg_query *query, enlsvg_link_step *steps,
                                           size_t capacity, size_t *count);

/* It grows only at its end. Set `struct_bytes` to the size of yours. */
typedef struct enlsvg_link_info {
    uint32_t struct_bytes;
    uint32_t door;         /* What closes it. enlsvg_door_name() gives the link's name. */
    enlsvg_point from, to; /* In tiles, as is the cost. */
    double cost;
    uint32_t one_way; /* 1 if it leads only from `from` to `to`; else 0. */

    /* 1 if this map's agent never takes it, being denied it or too wide for an end; else 0. */
    uint32_t left_out;
} enlsvg_link_info;

/* Describes a link; ENLSVG_NOT_FOUND past the last. Links are numbered as the source listed them.
 */
ENLSVG_API enlsvg_status enlsvg_get_link(const enlsvg_map *map, uint32_t link,
                                         enlsvg_link_info *info);

#ifdef __cplusplus
}
#endif

#endif
