/* Maps, sets and queries that own their memory, for programs that may call malloc().
 *
 *     enlsvg_new_map()          open a file's bytes
 *     enlsvg_new_query()        once a thread; it follows the map's links
 *     enlsvg_owned_find_path()  a path of any length, with its links
 *
 * This is a convenience over the other headers, and the only part of the runtime's library that
 * allocates. Each object's first field is what their calls take. Only read the fields.
 *
 * A map must outlive the use of its queries and sets, and a set that of the queries that heed it.
 * They may be freed in any order, and freeing NULL is harmless. After a fault the new object is
 * NULL. Any call may give ENLSVG_OUT_OF_MEMORY, and what it was given then still works. */
#ifndef ENLSVG_OWNED_H
#define ENLSVG_OWNED_H

#include "enlsvg_agents.h"
#include "enlsvg_crowd.h"
#include "enlsvg_field.h"
#include "enlsvg_links.h"
#include "enlsvg_move.h"
#include "enlsvg_obstacles.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct enlsvg_owned_map {
    const enlsvg_map *map;
    const void *file;
    size_t file_bytes;
    size_t memory_bytes; /* All that the object holds, here and below. */
} enlsvg_owned_map;

/* For enlsvg_new_map(): the map keeps a copy of the file, which then needs no alignment. */
enum { ENLSVG_OPEN_COPY = 256 };

/* As enlsvg_open_error(). */
typedef struct enlsvg_open_fault {
    char cause[256];
} enlsvg_open_fault;

/* As enlsvg_open(). Without ENLSVG_OPEN_COPY, `file` must outlive the map. `fault` may be NULL. */
ENLSVG_API enlsvg_status enlsvg_new_map(const void *file, size_t file_bytes, uint32_t flags,
                                        enlsvg_owned_map **map, enlsvg_open_fault *fault);

/* As above, for the agent with this name, or with NULL the first. ENLSVG_NOT_FOUND if there is no
 * such agent. The object's `file` is still the whole file. */
ENLSVG_API enlsvg_status enlsvg_new_agent_map(const void *file, size_t file_bytes,
                                              const char *agent, uint32_t flags,
                                              enlsvg_owned_map **map, enlsvg_open_fault *fault);
ENLSVG_API void enlsvg_free_map(enlsvg_owned_map *map);

typedef struct enlsvg_owned_obstacles {
    enlsvg_obstacles *set;
    size_t memory_bytes;
} enlsvg_owned_obstacles;

/* As enlsvg_obstacles_init(). ENLSVG_BAD_ARGUMENT where enlsvg_obstacles_bytes() gives 0. */
ENLSVG_API enlsvg_status enlsvg_new_obstacles(const enlsvg_map *map, uint32_t most_obstacles,
                                              uint32_t most_points, enlsvg_owned_obstacles **set);

/* As above, for enlsvg_obstacles_init_for(). */
ENLSVG_API enlsvg_status enlsvg_new_obstacles_for(const enlsvg_map *map,
                                                  const enlsvg_obstacles_room *room,
                                                  enlsvg_owned_obstacles **set);
ENLSVG_API void enlsvg_free_obstacles(enlsvg_owned_obstacles *set);

typedef struct enlsvg_owned_snapshot {
    const enlsvg_snapshot *snapshot;
    size_t memory_bytes;
} enlsvg_owned_snapshot;

/* As enlsvg_take_snapshot(). The map must outlive its use. */
ENLSVG_API enlsvg_status enlsvg_new_snapshot(const enlsvg_obstacles *set,
                                             enlsvg_owned_snapshot **snapshot);
ENLSVG_API void enlsvg_free_snapshot(enlsvg_owned_snapshot *snapshot);

typedef struct enlsvg_owned_query {
    enlsvg_query *query;
    size_t memory_bytes;
} enlsvg_owned_query;

/* As enlsvg_query_init() and enlsvg_use_links(). */
ENLSVG_API enlsvg_status enlsvg_new_query(const enlsvg_map *map, enlsvg_owned_query **query);
ENLSVG_API void enlsvg_free_query(enlsvg_owned_query *query);

/* As enlsvg_use_obstacles(), which must not be called on an owned query. The set before may have
 * been freed. */
ENLSVG_API enlsvg_status enlsvg_owned_use_obstacles(enlsvg_owned_query *query,
                                                    const enlsvg_obstacles *set);

/* Closes the doors of these numbers, and opens the rest. ENLSVG_NOT_FOUND, and nothing changes, if
 * one is past the last. `doors` may be NULL if `count` is 0. */
ENLSVG_API enlsvg_status enlsvg_owned_set_doors(enlsvg_owned_query *query, const uint32_t *doors,
                                                size_t count);

/* The arrays are the query's, and last until its next path. Without a path the counts are 0. */
typedef struct enlsvg_path {
    enlsvg_point *points;
    size_t point_count;
    enlsvg_link_step *links;
    size_t link_count;
    double length;
} enlsvg_path;

/* As enlsvg_find_path() or enlsvg_find_closest_path(), and then enlsvg_path_links(). */
ENLSVG_API enlsvg_status enlsvg_owned_find_path(enlsvg_owned_query *query, enlsvg_point start,
                                                enlsvg_point goal, enlsvg_path *path);
ENLSVG_API enlsvg_status enlsvg_owned_find_closest_path(enlsvg_owned_query *query,
                                                        enlsvg_point start, enlsvg_point goal,
                                                        enlsvg_path *path);

/* Likewise, for enlsvg_find_path_within() and enlsvg_field_path(). */
ENLSVG_API enlsvg_status enlsvg_owned_find_path_within(enlsvg_owned_query *query,
                                                       enlsvg_point start,
                                                       const enlsvg_target *target,
                                                       const enlsvg_query *sight,
                                                       enlsvg_path *path);
ENLSVG_API enlsvg_status enlsvg_owned_field_path(enlsvg_owned_query *query, enlsvg_field *field,
                                                 enlsvg_point start, enlsvg_path *path);

/* The array is the query's, and lasts until its next range. */
typedef struct enlsvg_range_list {
    enlsvg_range_tile *tiles;
    size_t tile_count;
} enlsvg_range_list;

/* As enlsvg_find_range(). The workspace grows until the range fits, and stays for the next call. */
ENLSVG_API enlsvg_status enlsvg_owned_find_range(enlsvg_owned_query *query, enlsvg_point start,
                                                 double distance, enlsvg_range_list *list);

typedef struct enlsvg_owned_crowd {
    enlsvg_crowd *crowd;
    size_t memory_bytes;
} enlsvg_owned_crowd;

/* As enlsvg_crowd_init(). The queries must outlive its use. */
ENLSVG_API enlsvg_status enlsvg_new_crowd(enlsvg_query *const *queries, uint32_t kind_count,
                                          uint32_t most_units, double step_seconds,
                                          enlsvg_owned_crowd **crowd);
ENLSVG_API void enlsvg_free_crowd(enlsvg_owned_crowd *crowd);

/* As enlsvg_find_refuge(), in that workspace. */
ENLSVG_API enlsvg_status enlsvg_owned_find_refuge(enlsvg_owned_query *query, enlsvg_field *field,
                                                  enlsvg_point start, double distance,
                                                  enlsvg_refuge *refuge);

typedef struct enlsvg_owned_field {
    enlsvg_field *field;
    size_t memory_bytes;
} enlsvg_owned_field;

/* As enlsvg_field_init(). ENLSVG_BAD_ARGUMENT where enlsvg_field_bytes() gives 0. */
ENLSVG_API enlsvg_status enlsvg_new_field(const enlsvg_map *map, const enlsvg_obstacles *set,
                                          size_t most_goals, enlsvg_owned_field **field);
ENLSVG_API void enlsvg_free_field(enlsvg_owned_field *field);

#ifdef __cplusplus
}
#endif

#endif
