/* enlsvg: exactly shortest any-angle paths on a baked map of tiles and polygons.
 *
 *     enlsvg_map_file()       get a baked file's bytes (optional; enlsvg_file.h)
 *     enlsvg_buffer_bytes()   ask for a size, then enlsvg_open()
 *     enlsvg_query_bytes()    ask for a size, then enlsvg_query_init(), once a thread
 *     enlsvg_find_path()      as often as you like
 *
 * Other headers add obstacles placed in play (enlsvg_obstacles.h), stairs and portals
 * (enlsvg_links.h), sliding and ranges (enlsvg_move.h), crowds (enlsvg_crowd.h), several kinds of
 * unit in a file (enlsvg_agents.h), and baking from memory (enlsvg_bake.h). Programs that may call
 * malloc() can leave the sizes and the blocks to enlsvg_owned.h.
 *
 * Memory. Nothing here allocates, prints, aborts or keeps a global. You own every block, and there
 * is nothing to close: free the blocks when you are done. Each must be aligned to 8 bytes.
 *
 * Threads. An open map is constant and may be shared. A query serves one thread at a time.
 *
 * Space. Points and lengths are in tiles, unless enlsvg_set_units() says otherwise. Tile (x, y)
 * covers [x, x+1] by [y, y+1], and y grows downward. Points that you give are rounded to a grid of
 * 1/256 tile (on a map of polygons, enlsvg_info's `grid_step`), and those that you get are free
 * points of that grid. The agent is a point that may be anywhere on the floor, border included, but
 * cannot run along the seam between two walls.
 *
 * Pinches. Where walls touch at a single point, paths pass if the map was baked with open diagonal
 * gaps. Otherwise the point belongs to one side: the floor straight below it or, failing that, the
 * first floor met in turning from there toward +x.
 *
 * Results. One file gives the same bits on every machine. Lengths are within 1e-5 of the optimum,
 * unless the ground has costs (enlsvg_costs.h).
 * An output that a status does not mention is left alone, but counts and lengths become 0.
 * Any call that returns a status gives ENLSVG_BAD_ARGUMENT for a NULL that it does not allow. */
#ifndef ENLSVG_H
#define ENLSVG_H

#include <stddef.h>
#include <stdint.h>

#define ENLSVG_VERSION "1.2.0"

#ifndef ENLSVG_API
#if defined(__GNUC__) && !defined(_WIN32)
#define ENLSVG_API __attribute__((visibility("default")))
#else
#define ENLSVG_API
#endif
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* The numbers are fixed for good. Later releases may add to them. */
typedef int32_t enlsvg_status;
enum {
    ENLSVG_OK = 0,

    /* Answers. */
    ENLSVG_PARTIAL = 1,       /* A path that ends as near to the goal as it can. */
    ENLSVG_UNREACHABLE = 2,   /* Both ends are free, but no path joins them. */
    ENLSVG_START_BLOCKED = 3, /* The start is in a wall or a closed door. */
    ENLSVG_GOAL_BLOCKED = 4,  /* The start is free, and the goal is not. */
    ENLSVG_OUTSIDE = 5,       /* A point is off the map, or is not a number. */
    ENLSVG_OBSTRUCTED = 6,    /* A wall cuts the straight line. */
    ENLSVG_NOT_FOUND = 7,     /* There is no such point, door, agent or section. */
    ENLSVG_STALE = 8,         /* A field, or a stored copy of a map, is out of date. */
    ENLSVG_PENDING = 9,       /* A field's budget ran out before it had the answer. */

    /* Faults of the call. */
    ENLSVG_SHORT_BUFFER = 16, /* An array or a block of memory is too small. */
    ENLSVG_BAD_ARGUMENT = 17,
    ENLSVG_MISALIGNED = 18,   /* A block is not aligned to 8 bytes. */
    ENLSVG_NOT_SQUARE = 19,   /* The source's tiles are not square; see enlsvg_set_units(). */
    ENLSVG_FULL = 20,         /* A set has no room for an obstacle (enlsvg_obstacles.h). */
    ENLSVG_BAD_SHAPE = 21,    /* An obstacle is not a simple polygon. */
    ENLSVG_NEEDS_LINKS = 22,  /* The map has links: call enlsvg_use_links() (enlsvg_links.h). */
    ENLSVG_NEEDS_COSTS = 23,  /* The map has costs: call enlsvg_use_costs() (enlsvg_costs.h). */
    ENLSVG_NOT_DIGGABLE = 24, /* The map has an agent's radius, and was not baked `diggable`. */
    ENLSVG_MIXED_UNITS = 25,  /* See enlsvg_set_obstacle_units(). */

    /* Faults of the file. */
    ENLSVG_NOT_A_MAP = 32,
    ENLSVG_TRUNCATED = 33,
    ENLSVG_BAD_HASH = 34,        /* The bytes were damaged. */
    ENLSVG_CORRUPT = 35,         /* The hashes match, but the content makes no sense. */
    ENLSVG_NEWER_VERSION = 36,   /* Baked in a format that this release does not know. */
    ENLSVG_UNKNOWN_SECTION = 37, /* Requires a section that this release does not know. */
    ENLSVG_NEEDS_ZSTD = 38,      /* Compressed, and this build has ENLSVG_NO_ZSTD. */
    ENLSVG_BIG_ENDIAN = 39,      /* Files are read in place, so only on little-endian machines. */
    ENLSVG_IO_ERROR = 40,        /* From enlsvg_map_file(). */
    ENLSVG_NOT_A_SET = 41,       /* The bytes are not a saved set of obstacles. */
    ENLSVG_OTHER_MAP = 42,       /* The set or the crowd belongs to another map. */
    ENLSVG_NOT_A_CROWD = 43,     /* The bytes are not a saved crowd. */

    /* Faults of a bake (enlsvg_bake.h). */
    ENLSVG_TOO_LARGE = 48, /* Past a stated limit, or this machine's address space. */
    ENLSVG_OUT_OF_MEMORY = 49,
    ENLSVG_CANCELLED = 50
};

/* A constant word for the status, such as "start-blocked"; "unknown" for a number without one. */
ENLSVG_API const char *enlsvg_status_name(enlsvg_status status);

/* A constant sentence that explains the status to a person, with no capital or full stop. */
ENLSVG_API const char *enlsvg_status_message(enlsvg_status status);

/* The ENLSVG_VERSION of the library that is linked. */
ENLSVG_API const char *enlsvg_version(void);

typedef struct enlsvg_point {
    double x, y;
} enlsvg_point;

/* ---- Opening a map ----------------------------------------------------------------------------
 */

/* An open map: 1,024 private bytes, to put anywhere. It must stay there while queries use it. */
typedef struct enlsvg_map {
    union {
        unsigned char bytes[1024];
        uint64_t aligned;
    } opaque;
} enlsvg_map;

enum {
    /* Skips the hashes and the check of the structure, so that a stored file of any size opens in
     * constant time. Only for bytes known to be good: a damaged file is then undefined behaviour.
     */
    ENLSVG_OPEN_TRUSTED = 1
};

/* The size of the buffer that enlsvg_open() needs for this file: 0 if it is stored, not compressed.
 * Reads only the file's header. After a fault `*buffer_bytes` is 0, and enlsvg_open() says more. */
ENLSVG_API enlsvg_status enlsvg_buffer_bytes(const void *file, size_t file_bytes,
                                             size_t *buffer_bytes);

/* Opens the bytes of a baked file. `file` is never written to; `buffer` may be NULL if none is
 * needed. Both must outlive the map, unchanged. `flags` is 0 or ENLSVG_OPEN_TRUSTED.
 *
 * With flags 0 every byte is verified, and after ENLSVG_OK no query can read out of bounds or fail
 * to end, wherever the file came from. (Queries on a malformed file may say ENLSVG_CORRUPT.) */
ENLSVG_API enlsvg_status enlsvg_open(enlsvg_map *map, const void *file, size_t file_bytes,
                                     void *buffer, size_t buffer_bytes, uint32_t flags);

/* After a failed enlsvg_open(), a phrase that names the place and the cause; otherwise "".
 * The text is written into `map`. */
ENLSVG_API const char *enlsvg_open_error(enlsvg_map *map);

/* A game can ship a compressed file, keep a stored copy, and from then on map that in constant
 * time. These write an open map as a stored file: of several agents, the one that is open. The size
 * is 0 unless `map` is open. */
ENLSVG_API size_t enlsvg_stored_bytes(const enlsvg_map *map);
ENLSVG_API enlsvg_status enlsvg_write_stored(const enlsvg_map *map, void *copy, size_t copy_bytes);

/* ENLSVG_OK if `copy` is a stored file of its full length, with the same content as `file`; else
 * ENLSVG_STALE, or the fault of `file`. Reads only their headers, so write a copy under another
 * name, flush it, and then rename it. */
ENLSVG_API enlsvg_status enlsvg_check_stored(const void *copy, size_t copy_bytes, const void *file,
                                             size_t file_bytes);

/* ---- Paths ------------------------------------------------------------------------------------
 */

/* One thread's workspace for one map. It never runs out, and needs no clearing between queries. */
typedef struct enlsvg_query enlsvg_query;

/* The size of a workspace for `map`; 0 if the map is not open. */
ENLSVG_API size_t enlsvg_query_bytes(const enlsvg_map *map);

/* Builds a query in `memory`, which must then stay in place. All doors start open, and the
 * units are tiles. */
ENLSVG_API enlsvg_status enlsvg_query_init(const enlsvg_map *map, void *memory, size_t memory_bytes,
                                           enlsvg_query **query);

/* Finds a shortest path: the start, the corners where it really turns, and the goal, so at least
 * two points. `points` may be NULL if `capacity` is 0, and `length` may be NULL.
 *
 * ENLSVG_OK            `*count` points were written, and `*length`.
 * ENLSVG_SHORT_BUFFER  There is a path: `*count` is the capacity needed, and `*length` is set.
 *                      The content of `points` is unspecified.
 * ENLSVG_OUTSIDE, ENLSVG_START_BLOCKED, ENLSVG_GOAL_BLOCKED, ENLSVG_UNREACHABLE
 *                      The first of these that applies. None of them costs a search. */
ENLSVG_API enlsvg_status enlsvg_find_path(enlsvg_query *query, enlsvg_point start,
                                          enlsvg_point goal, enlsvg_point *points, size_t capacity,
                                          size_t *count, double *length);

/* As enlsvg_find_path(), without the points. */
ENLSVG_API enlsvg_status enlsvg_find_length(enlsvg_query *query, enlsvg_point start,
                                            enlsvg_point goal, double *length);

/* As enlsvg_find_path(), but if the goal is blocked, unreachable or off the map, gives
 * ENLSVG_PARTIAL and a path to the reachable point nearest to it. Among equally near points it
 * takes the shortest walk. The goal must be within 1,000,000 tiles of the map. */
ENLSVG_API enlsvg_status enlsvg_find_closest_path(enlsvg_query *query, enlsvg_point start,
                                                  enlsvg_point goal, enlsvg_point *points,
                                                  size_t capacity, size_t *count, double *length);

/* A point, or a rectangle about it. It may be blocked, as a
 * building or a mine is. */
typedef struct enlsvg_target {
    enlsvg_point centre;  /* On the map. */
    double width, height; /* Lengths, along the tiles' x and y. 0 for a point. */
    double range;         /* Straight to the target's nearest point, through walls too. */
} enlsvg_target;

/* As enlsvg_find_path(), to the first free point that is within range of a target. A start that is
 * so already gives a length of 0. The end is a point of the grid, so the length may pass that to
 * the very edge of the range by up to two of its steps. ENLSVG_UNREACHABLE if there is no such
 * point with a path. No size or range may be negative, and the range may be infinite.
 *
 * Unless `sight` is NULL, the end must also have a line of sight on that query to the target's
 * nearest point. A target that walls bury, as they do when they grow by an agent, is seen as if it
 * had grown until it touches the floor. `sight` may be `query`, or have other doors and obstacles,
 * or be of the same source baked for another agent: a tank then shoots through a slit that it
 * cannot enter. It is only read. ENLSVG_BAD_ARGUMENT if its map has another size or grid. */
ENLSVG_API enlsvg_status enlsvg_find_path_within(enlsvg_query *query, enlsvg_point start,
                                                 const enlsvg_target *target,
                                                 const enlsvg_query *sight, enlsvg_point *points,
                                                 size_t capacity, size_t *count, double *length);

/* Lengths from one start to each goal, doing the start's work once. A goal with no path gets the
 * length -1, and its reason in `statuses`, which may be NULL. Returns ENLSVG_OK, or ENLSVG_OUTSIDE
 * or ENLSVG_START_BLOCKED for the start, which every goal then gets too. */
ENLSVG_API enlsvg_status enlsvg_find_lengths(enlsvg_query *query, enlsvg_point start,
                                             const enlsvg_point *goals, size_t goal_count,
                                             double *lengths, enlsvg_status *statuses);

/* The goal with the shortest walk from `start`; the first of equals. Goals that are blocked or off
 * the map are passed over. ENLSVG_UNREACHABLE if no goal has a path. `length` may be NULL. */
ENLSVG_API enlsvg_status enlsvg_find_nearest_goal(enlsvg_query *query, enlsvg_point start,
                                                  const enlsvg_point *goals, size_t goal_count,
                                                  size_t *goal_index, double *length);

/* ---- Lines, points and regions ----------------------------------------------------------------
 */

/* ENLSVG_OK if the agent can walk straight from `start` to `goal`, else ENLSVG_OBSTRUCTED; or
 * ENLSVG_OUTSIDE, ENLSVG_START_BLOCKED or ENLSVG_GOAL_BLOCKED. */
ENLSVG_API enlsvg_status enlsvg_line_of_sight(enlsvg_query *query, enlsvg_point start,
                                              enlsvg_point goal);

/* Walks straight from `start` toward `goal`, which may be blocked, or up to 1,000,000 tiles off the
 * map. `normal` may be NULL.
 *
 * ENLSVG_OK          Nothing is in the way: `*hit` is the goal, and `*normal` is (0, 0).
 * ENLSVG_OBSTRUCTED  `*hit` is a free point on this side of the wall, within two steps of the grid
 * of where the walk stops, or further along a crack too thin to hold one. `*normal` is the wall's
 * unit normal, which faces the start; at a corner, that of the wall met most squarely. A walk stops
 * short of a pinch that another side owns. */
ENLSVG_API enlsvg_status enlsvg_cast_ray(enlsvg_query *query, enlsvg_point start, enlsvg_point goal,
                                         enlsvg_point *hit, enlsvg_point *normal);

/* The free point nearest to `point`, which may be free, blocked, or up to 1,000,000 tiles off the
 * map. Of equals, the one with the least y, then x. ENLSVG_NOT_FOUND if none is within
 * `max_distance`, which may be infinite but not negative.
 *
 * A point that only closed doors or obstacles cover comes out on its own side of every wall. It
 * takes the nearest way that enters no other obstacle, if there is one. */
ENLSVG_API enlsvg_status enlsvg_nearest_free_point(enlsvg_query *query, enlsvg_point point,
                                                   double max_distance, enlsvg_point *nearest);

/* ENLSVG_OK if a path joins the points; otherwise the status that enlsvg_find_path() would give.
 * Costs two point look-ups. */
ENLSVG_API enlsvg_status enlsvg_same_region(enlsvg_query *query, enlsvg_point start,
                                            enlsvg_point goal);

/* A point drawn uniformly from those that a walk joins to `start`. It takes no link. `*seed` is any
 * number, and is advanced for the next call. */
ENLSVG_API enlsvg_status enlsvg_random_point(enlsvg_query *query, enlsvg_point start,
                                             uint64_t *seed, enlsvg_point *point);

/* ---- Doors ------------------------------------------------------------------------------------
 */

/* Sets the doors that are closed for the calls that follow on this query; other queries keep their
 * own state. Door i is closed if `closed[i / 8] >> (i % 8) & 1`. Doors past `closed_bytes` are
 * open, so (NULL, 0) opens them all; bits past the last door are ignored. The bits are copied.
 *
 * Answers are those of a map baked with the closed doors as walls, but for the rounding of points
 * where slanted edges cross. A change of state takes time in step with the number of doors, not the
 * size of the map. */
ENLSVG_API enlsvg_status enlsvg_set_doors(enlsvg_query *query, const uint8_t *closed,
                                          size_t closed_bytes);

/* Closes one door if `closed` is not 0, or else opens it, and leaves the others as they are.
 * ENLSVG_NOT_FOUND past the last door. A change costs as much as enlsvg_set_doors(), so use that
 * for many at once. */
ENLSVG_API enlsvg_status enlsvg_set_door(enlsvg_query *query, uint32_t door, int32_t closed);

/* 1 if the door is closed on this query; 0 if it is open or past the last, or `query` is NULL. */
ENLSVG_API int32_t enlsvg_door_is_closed(const enlsvg_query *query, uint32_t door);

/* The number of the door with this name, or ENLSVG_NOT_FOUND. */
ENLSVG_API enlsvg_status enlsvg_find_door(const enlsvg_map *map, const char *name, uint32_t *door);

/* A door's name, which lives as long as the map; NULL past the last door. */
ENLSVG_API const char *enlsvg_door_name(const enlsvg_map *map, uint32_t door);

/* ---- The source's frame -----------------------------------------------------------------------
 */

/* The units of the map's source, such as pixels or metres. The tile point (x, y) lies at
 * origin + x * x_step + y * y_step. Paths are shortest in tiles, and so in the world too if the
 * two steps are equally long and at right angles. */
typedef struct enlsvg_frame {
    enlsvg_point origin, x_step, y_step;
} enlsvg_frame;

/* Convert between tiles and the source's units, without rounding. `map` must be open. */
ENLSVG_API enlsvg_point enlsvg_to_world(const enlsvg_map *map, enlsvg_point tile_point);
ENLSVG_API enlsvg_point enlsvg_to_tiles(const enlsvg_map *map, enlsvg_point world_point);

enum {
    ENLSVG_UNITS_TILES = 0,
    ENLSVG_UNITS_SOURCE = 1,       /* For points, normals, lengths and distances. */
    ENLSVG_UNITS_SOURCE_POINTS = 2 /* For points and normals; the others stay in tiles. */
};

/* Sets the units of all that the calls on this query take and give. The answers are the same ones:
 * points still round to the grid, and ties are still settled in tiles.
 *
 * ENLSVG_NOT_SQUARE  ENLSVG_UNITS_SOURCE needs square tiles, which may be turned or mirrored. On
 *                    oblong or isometric ones, what is shortest in tiles need not be so in the
 *                    source's units. The query is unchanged; ENLSVG_UNITS_SOURCE_POINTS works. */
ENLSVG_API enlsvg_status enlsvg_set_units(enlsvg_query *query, uint32_t units);

/* ---- Facts about a map ------------------------------------------------------------------------
 */

/* These structs grow only at their end. Set `struct_bytes` to the size of yours; the library fills
 * that much, with zeros for fields that it does not know. */

enum { ENLSVG_GAPS_CLOSED = 0, ENLSVG_GAPS_OPEN = 1 };
enum { ENLSVG_AGENT_SQUARE = 0, ENLSVG_AGENT_DISC = 1 };
enum { ENLSVG_INDEX_NONE = 0, ENLSVG_INDEX_LABELS = 1, ENLSVG_INDEX_LANDMARKS = 2 };

typedef struct enlsvg_info {
    uint32_t struct_bytes;
    uint32_t format_version;
    uint64_t content_hash; /* The map's identity, the same whether stored or compressed. */
    int32_t min_x, min_y;  /* The top-left tile. */
    uint32_t width, height;
    uint32_t diagonal_gaps; /* ENLSVG_GAPS_* */
    uint32_t index;         /* ENLSVG_INDEX_* */
    double agent_radius;
    enlsvg_frame frame;
    uint64_t blocked_tiles; /* In the source: before shapes and the agent's radius. */
    uint32_t corners, edges, level_w_edges, skip_vertices, skip_edges; /* Edges are undirected. */
    uint32_t triangles, regions, doors, sections;
    uint32_t max_level;   /* The highest finite edge level. */
    uint32_t mesh_only;   /* 1 if the file has no graph, and so no edges and no index; else 0. */
    uint32_t links;       /* Their names count among the doors. */
    double free_area;     /* In tiles: where the agent's centre can be, with doors open. */
    uint32_t agent_shape; /* ENLSVG_AGENT_*. With no radius to speak of, always a square. */
    uint32_t has_shapes;  /* 1 if walls may lie at any angle, as from shapes or a disc; else 0. */
    double grid_step;     /* In tiles, a power of two. Points are rounded to its multiples. */

    /* Of a unit of length (enlsvg_costs.h). Both are 1 just if the map has no costs. */
    double least_cost, most_cost;
} enlsvg_info;

ENLSVG_API enlsvg_status enlsvg_get_info(const enlsvg_map *map, enlsvg_info *info);

typedef struct enlsvg_section_info {
    uint32_t struct_bytes;
    uint32_t compressed; /* 0 or 1 */
    char name[8];        /* Four characters and a NUL. */
    uint64_t file_bytes, decoded_bytes;
} enlsvg_section_info;

/* Describes one of the file's sections; ENLSVG_NOT_FOUND past the last. */
ENLSVG_API enlsvg_status enlsvg_get_section(const enlsvg_map *map, uint32_t section,
                                            enlsvg_section_info *info);

#ifdef __cplusplus
}
#endif

#endif
