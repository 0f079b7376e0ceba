/* The enlsvg baker: turns tiles and shapes in memory into a file that enlsvg_open() reads.
 *
 * It is a library of its own, for editors and level generators; a game that only finds paths does
 * not link it. It keeps no global, so bakes may run side by side. The same source and options give
 * the same content on any machine and with any number of threads.
 *
 * Structs with `struct_bytes` grow only at their end. Zero yours, set `struct_bytes` to its size,
 * and fill in what you need: zero is always the default. */
#ifndef ENLSVG_BAKE_H
#define ENLSVG_BAKE_H

#include "enlsvg.h"

#ifdef __cplusplus
extern "C" {
#endif

enum {
    ENLSVG_MAX_SIDE = 32768,       /* Tiles a side. */
    ENLSVG_MAX_ORIGIN = 1 << 30,   /* The size of `min_x` and `min_y`. */
    ENLSVG_MAX_TURNS = 8388607,    /* Points at which the outline of walls and doors turns. */
    ENLSVG_MAX_DOORS = 65535,      /* Distinct names. */
    ENLSVG_MAX_DOOR_NAME = 255,    /* Bytes. */
    ENLSVG_MAX_AGENT_RADIUS = 1024 /* Tiles. */
};

enum {
    ENLSVG_MAX_SHAPE_POINTS = 8388607, /* Of all shapes together. */
    ENLSVG_MAX_SHAPE_REACH = 1 << 20,  /* Tiles along each axis from (`min_x`, `min_y`). */
    ENLSVG_MAX_OUTLINE = 1 << 28,      /* Tiles, round all walls and doors once they are united. */

    /* Pairs of edges that cross, beyond two for each edge. A corner on another edge counts as half.
     * Walls that have grown by the agent's radius, or lines by their thickness, may have eight
     * times as many. */
    ENLSVG_MAX_CROSSINGS = 1 << 20
};

enum { ENLSVG_MAX_LINKS = 4096, ENLSVG_MAX_LINK_COST = 100000 /* Tiles. */ };

enum { ENLSVG_MAX_AGENTS = 256, ENLSVG_MAX_AGENT_NAME = 63 /* Bytes. */ };

#define ENLSVG_FINEST_STEP 1e-12

/* Of a unit of length; see enlsvg_costs.h. Costs are rounded to multiples of 1/65,536. */
#define ENLSVG_MIN_COST 0.01
#define ENLSVG_MAX_COST 1000.0

/* A rectangle of tiles that blocks while its door is closed. Rectangles with one name form one
 * door, and doors are numbered in the order in which their names first appear. A rectangle may
 * overlap walls, other doors and the map's edge, but must hold at least one tile of the map. */
typedef struct enlsvg_door_rect {
    const char *name;
    int32_t x, y;
    uint32_t width, height;
} enlsvg_door_rect;

enum {
    ENLSVG_SHAPE_WALL = 0,  /* A polygon that blocks. */
    ENLSVG_SHAPE_FLOOR = 1, /* A polygon that is free, even over blocked tiles. Walls win. */
    ENLSVG_SHAPE_LINE = 2   /* A wall of the least thickness that holds, along the points. */
};

/* Points are in tiles, like a query's. Shapes may overlap, touch, cross themselves, repeat points
 * and wind either way. A polygon's rings close by themselves: it covers all that its first ring
 * winds round, less all that any other ring winds round. A line's rings are separate strokes, and
 * stay open. Every ring needs a point. What lies off the map is cut away.
 *
 * The union is rounded to the source's grid. What touches still touches, even if its coordinates
 * were written to three decimals of the world's unit, or kept as 32-bit floats. With the default
 * grid, polygons on it whose edges do not cross stay exactly as they are. Nothing that blocks is
 * lost: a line reaches a step each way along both axes, and so does a lone point, and any wall or
 * hole in a floor that has no area or is too thin for the grid. A floor that thin is lost, and a
 * seam that thin between two floors may close. */
typedef struct enlsvg_shape {
    uint32_t kind; /* ENLSVG_SHAPE_* */
    uint32_t point_count;
    const enlsvg_point *points;
    uint32_t ring_count; /* 0: all the points are one ring. */
    uint32_t reserved;   /* Must be 0. */
    const uint32_t *ring_sizes;

    /* NULL, or the name of a door: this wall or line then blocks only while that door is closed.
     * New names are numbered after those of the rectangles. */
    const char *door;
} enlsvg_shape;

/* Joins two points at a cost of its own, in tiles, which may be 0; see enlsvg_links.h. Both must be
 * free with all doors open, and far enough from walls for the agent. The name is a door's, which
 * other links and areas may share. New names are numbered after those of the shapes. */
typedef struct enlsvg_bake_link {
    enlsvg_point from, to;
    double cost;
    uint32_t one_way;  /* 1: only from `from` to `to`. */
    uint32_t reserved; /* Must be 0. */
    const char *name;
} enlsvg_bake_link;

/* A polygon of ground with a cost for each unit of length. Its points and rings are as a shape's,
 * and have the same limits. It makes no floor and no wall, and does not grow with the agent. */
typedef struct enlsvg_cost_area {
    double cost;
    uint32_t point_count;
    uint32_t ring_count; /* 0: all the points are one ring. */
    const enlsvg_point *points;
    const uint32_t *ring_sizes;
} enlsvg_cost_area;

typedef struct enlsvg_bake_source {
    uint32_t struct_bytes;
    uint32_t width, height;
    int32_t min_x, min_y; /* The coordinates of the top-left tile. */
    uint32_t door_rect_count;

    /* width * height bytes, top row first; nonzero is blocked. May be NULL if there are shapes or
     * costs: all tiles are then blocked if any shape is a floor, and otherwise free. */
    const uint8_t *tiles;

    const enlsvg_door_rect *door_rects;
    enlsvg_frame frame; /* All zero: world units are tiles. */
    const enlsvg_shape *shapes;
    uint32_t shape_count;
    uint32_t reserved; /* Must be 0. */
    const enlsvg_bake_link *links;
    uint32_t link_count;
    uint32_t reserved_2; /* Must be 0. */

    /* The precision, in tiles. 0 is a grid of 1/256. Any other needs `tiles` to be NULL, and gives
     * the least power of two, from that one up, at which the map fits; ENLSVG_FINEST_STEP asks for
     * all that there is. A side may then be ENLSVG_MAX_ORIGIN tiles, and the other limits in tiles
     * grow with a step over 1/256. If the map is within 16,384 tiles of (0, 0), every point of the
     * grid is a 32-bit float, unless the map is under a tile wide and far out for its size. */
    double grid_step;

    /* NULL, or the cost of a unit of length on each tile, laid out as `tiles`. It needs a
     * `grid_step` of 0. The entries of blocked tiles are not read, and ground there costs 1. */
    const float *tile_costs;

    /* They lie on top of the tiles' costs, and later ones on top of earlier ones. A map on which
     * everything costs 1 is a map without costs. */
    const enlsvg_cost_area *cost_areas;
    uint32_t cost_area_count;
    uint32_t reserved_3; /* Must be 0. */
} enlsvg_bake_source;

enum {
    ENLSVG_BAKE_INDEX_AUTO = 0, /* Hub labels, else landmarks, where they fit the budget and pay. */
    ENLSVG_BAKE_INDEX_OFF = 1,
    ENLSVG_BAKE_INDEX_LANDMARKS = 2 /* Landmarks, if they fit the budget. */
};

/* Without a graph a file is small and has no index. Its paths are as short, but far ones among
 * walls take much longer to find. */
enum {
    ENLSVG_BAKE_GRAPH_AUTO = 0, /* A graph, unless it would be huge or speed up nothing. */
    ENLSVG_BAKE_GRAPH_ON = 1,
    ENLSVG_BAKE_GRAPH_OFF = 2
};

enum { ENLSVG_COMPRESS_NONE = -1, ENLSVG_COMPRESS_DEFAULT = 0, ENLSVG_COMPRESS_MAX = 22 };

typedef struct enlsvg_bake_options {
    uint32_t struct_bytes;
    uint32_t diagonal_gaps; /* ENLSVG_GAPS_* */

    /* Half the agent's width in tiles, rounded to the grid. Walls, doors and the map's edge grow by
     * a step less, so that a body fits a gap exactly as wide as itself. See `agent_shape`. */
    double agent_radius;

    int32_t compression;         /* ENLSVG_COMPRESS_*, or a zstd level from 1. */
    uint32_t index;              /* ENLSVG_BAKE_INDEX_* */
    uint64_t index_budget_bytes; /* The index's size once decoded. Default: 64 MiB. */
    uint64_t max_memory_bytes;   /* Held at once. Default: 4 GiB, or 3/4 of the machine's. */
    uint32_t jobs;               /* Threads. Default: one a core. */
    uint32_t reserved;           /* Must be 0. */

    /* Called now and then on the calling thread, with `fraction` from 0 to 1 within each stage.
     * Return nonzero to cancel. */
    int32_t (*progress)(void *context, const char *stage, double fraction);

    /* Both or neither. Called from any thread; blocks must be aligned as malloc()'s are. */
    void *(*allocate)(void *context, size_t size_bytes);
    void (*release)(void *context, void *block);

    void *context; /* Passed to the three functions above. */

    uint32_t graph; /* ENLSVG_BAKE_GRAPH_* */

    /* ENLSVG_AGENT_*. A square lies along the axes. A disc is a polygon of up to 16 sides just
     * round the circle: as wide along the axes, and nowhere more than 2% wider. */
    uint32_t agent_shape;

    /* 1: keep the walls as they were drawn too, which digging in play needs if the agent has a
     * radius; see enlsvg_obstacles.h. A map without one can always be dug. */
    uint32_t diggable;
    uint32_t reserved_2; /* Must be 0. */
} enlsvg_bake_options;

typedef struct enlsvg_bake_result {
    uint32_t struct_bytes;
    uint32_t reserved;
    const void *bytes; /* The file. */
    size_t size_bytes;
    uint64_t peak_memory_bytes;

    /* After a fault, its cause and what would help. After success, which index was chosen and why.
     */
    char message[256];

    char graph_choice[128]; /* After success, whether the file has a graph, and why. */
} enlsvg_bake_result;

/* Bakes a map. `options` may be NULL. Keeps no pointer into `source` or `options`.
 *
 * ENLSVG_OK             `result` holds the file until enlsvg_bake_free().
 * ENLSVG_BAD_ARGUMENT   A field is out of range, or a link ends in a wall.
 * ENLSVG_TOO_LARGE      The map is past a limit above, or needs more than `max_memory_bytes`.
 * ENLSVG_OUT_OF_MEMORY  An allocation failed.
 * ENLSVG_CANCELLED      `progress` asked for it.
 * After a fault nothing is left allocated, and `result->message` says more. */
ENLSVG_API enlsvg_status enlsvg_bake(const enlsvg_bake_source *source,
                                     const enlsvg_bake_options *options,
                                     enlsvg_bake_result *result);

/* A kind of unit; see enlsvg_agents.h. */
typedef struct enlsvg_bake_agent {
    const char *name;

    /* Agents may share a source. Sources may differ in their walls, floors and costs, but not in
     * their size, place, frame or `grid_step`, or in the names and order of their doors and links.
     */
    const enlsvg_bake_source *source;

    double agent_radius;  /* In place of the options' own, as is the shape. */
    uint32_t agent_shape; /* ENLSVG_AGENT_* */

    uint32_t denied_link_count;
    const char *const *denied_links; /* It takes no link with one of these names. */
} enlsvg_bake_agent;

/* As enlsvg_bake(), for one file with `count` agents of distinct names. They are baked in turn.
 * A link with an end that is not free for an agent is no fault: it is left out for that agent, as
 * enlsvg_get_link() then says. After success, the result's texts are about the last agent. */
ENLSVG_API enlsvg_status enlsvg_bake_agents(const enlsvg_bake_agent *agents, size_t count,
                                            const enlsvg_bake_options *options,
                                            enlsvg_bake_result *result);

struct enlsvg_snapshot;

/* As enlsvg_bake(), for a map and its set; see enlsvg_take_snapshot() in enlsvg_obstacles.h. The
 * runtime must be of the same release. The new map has the floor that the set had: what was dug is
 * floor, and obstacles are walls. Gates are left out, to be added to the new map's set.
 *
 * It keeps the doors and links with their numbers, the costs, the grid, the frame, the gap rule and
 * the agent, and can be dug if the old map could; the options for those are not used. A link with
 * an end that is no longer free is left out, as enlsvg_get_link() then says. */
ENLSVG_API enlsvg_status enlsvg_bake_snapshot(const struct enlsvg_snapshot *snapshot,
                                              const enlsvg_bake_options *options,
                                              enlsvg_bake_result *result);

/* Releases the file, with the `release` function that the bake had. Harmless after a fault. */
ENLSVG_API void enlsvg_bake_free(enlsvg_bake_result *result);

#ifdef __cplusplus
}
#endif

#endif
