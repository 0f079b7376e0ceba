/* What an import is asked, and what it gives. */
#ifndef ENLSVG_IMPORT_TYPES_H
#define ENLSVG_IMPORT_TYPES_H

#include "enlsvg_bake.h"

#include <stdbool.h>

enum { IMPORT_ERROR_BYTES = 4096 };

typedef struct import_names {
    const char **items;
    size_t count;
} import_names;

typedef enum import_channel {
    IMPORT_CHANNEL_AUTO,
    IMPORT_CHANNEL_GREY,
    IMPORT_CHANNEL_ALPHA,
    IMPORT_CHANNEL_RED,
    IMPORT_CHANNEL_GREEN,
    IMPORT_CHANNEL_BLUE
} import_channel;

typedef enum import_outlines {
    IMPORT_OUTLINES_AUTO, /* Exact, but for the pixels of a ROS keep-out mask. */
    IMPORT_OUTLINES_EXACT,
    IMPORT_OUTLINES_TILES
} import_outlines;

/* From `first` to `last`, both included. */
typedef struct import_range {
    int64_t first, last;
} import_range;

/* What passes all of a rule's filters blocks. `next` is the rule after --or. */
typedef struct import_rule {
    import_names layers;
    const char *property;
    bool shapes;
    bool shapes_or_cells; /* No filter: it says how much of a picked tile blocks. */
    const import_range *values;
    size_t value_count;
    const struct import_rule *next;
} import_rule;

/* An entry of --cost. It names a letter or a word, or else some numbers. */
typedef struct import_cost {
    const char *layer; /* NULL for any. */
    const char *name;
    import_range numbers;
    double cost;
} import_cost;

typedef struct import_costs {
    const import_cost *named; /* Later ones win. */
    size_t named_count;
    const char *property, *map_path;
    bool has_blocked;
    double blocked;

    /* What any agent of the bake has. It bears on the guess at walls, which all must share. */
    bool any_are_named, any_has_property;
} import_costs;

typedef struct import_pipe {
    char *path, *bytes;
    size_t size;
} import_pipe;

/* What was read from pipes, for a bake that imports its map more than once. It starts zeroed. */
typedef struct import_pipes {
    import_pipe *items;
    size_t count;
} import_pipes;

/* Each field is the flag of the same name in docs/inputs.md. Zero is always the default. */
typedef struct import_options {
    import_rule rule;
    import_names levels, door_layers, link_layers;
    bool all_levels, has_depth;
    int64_t depth;
    const char *tiled_project_path;
    import_outlines outlines;

    uint32_t threshold; /* From 1 to 255. */
    import_channel channel;
    bool unknown_is_free;
    bool invert;
    import_names keep_outs;

    const char *doors_path, *links_path;
    enlsvg_point tile_size;
    bool has_origin, has_yaw, y_up;
    enlsvg_point origin;
    double yaw;
    bool is_keep_out; /* Then polygons and lines are all walls, and keep their coordinates. */

    import_costs costs;
    bool is_cost_map; /* Then pixels and cells are costs. */

    import_pipes *pipes; /* May be NULL. */
    uint64_t max_memory_bytes;
    const char *stand_in_path; /* For fuzzing: read in place of every file that the map names. */
} import_options;

typedef enum import_unit {
    IMPORT_UNIT_TILES, /* The source has no unit of its own. */
    IMPORT_UNIT_PIXELS,
    IMPORT_UNIT_METRES,
    IMPORT_UNIT_UNNAMED /* Set by `tile_size`. */
} import_unit;

/* A kind of shape that has a cost, and is neither floor nor wall. */
enum { SHAPE_GROUND = 255 };

typedef struct shape_cost {
    uint32_t shape;
    double cost;
} shape_cost;

/* It starts zeroed. The shapes' points and rings follow each other in the two arrays, and only
 * shape_list_finish() points the shapes at them. */
typedef struct shape_list {
    enlsvg_shape *items;
    enlsvg_point *points;
    uint32_t *ring_sizes;
    shape_cost *costs;
    uint32_t count, point_count, ring_count, cost_count;
} shape_list;

typedef struct import_map {
    enlsvg_bake_source source; /* Ready for enlsvg_bake(). Tiles are 0 or 1, or there are none. */
    shape_list shapes;         /* Holds the shapes of `source`. */
    size_t *link_lines;        /* For each link, its line of the --links file, or 0. */
    const char *format;        /* As a report's "source_format". */
    uint64_t blocked_tiles, unknown_tiles;
    bool has_own_frame; /* Grids and pictures have none. */
    bool is_vector;     /* WKT, GeoJSON or a mesh: it has shapes and no tiles. */
    import_unit unit;   /* Of the frame. */

    import_names files;    /* Every file read, once, the map's own first. */
    import_names notes;    /* Choices that no flag made. */
    import_names warnings; /* What is probably a mistake. */
    import_names levels;   /* Set by import_list_levels() alone. */

    char error[IMPORT_ERROR_BYTES]; /* "FILE:LINE: cause", with any choices on further lines. */
} import_map;

#endif
