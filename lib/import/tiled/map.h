/* What the files of this folder share. Each calls only those listed before it. */
#ifndef ENLSVG_IMPORT_TILED_MAP_H
#define ENLSVG_IMPORT_TILED_MAP_H

#include "lib/import/reader/costs.h"
#include "lib/import/scene/outlines.h"
#include "lib/import/tiled/stagger.h"

/* The top four bits of a GID are flips. The lowest of them is for hexagonal maps alone, where
 * the diagonal flip is a turn of 60 degrees. */
#define TILED_GID_MASK 0x0FFFFFFFU
#define TILED_TURN_120 0x10000000U
#define TILED_FLIP_DIAGONAL 0x20000000U
#define TILED_FLIP_Y 0x40000000U
#define TILED_FLIP_X 0x80000000U

enum { TILED_NAME_BYTES = 256 };

typedef struct tiled_tileset {
    uint32_t first_gid;
    const json_t *node;
    const json_t *file;  /* The root of the file that holds it. */
    json_t *tiles_by_id; /* Owned. */
} tiled_tileset;

typedef enum tiled_layer_kind {
    TILED_TILES,
    TILED_OBJECTS,
    TILED_IMAGE,
    TILED_GROUP
} tiled_layer_kind;

typedef struct tiled_layer {
    const json_t *node;
    char *path;
    tiled_layer_kind kind;
    size_t to_group;     /* How many places before it its group is listed; 0 for none. */
    enlsvg_point offset; /* In tiles, with those of its groups. */
    bool is_doors, is_links;
    bool is_taken;  /* Whole, or as a guess. */
    bool is_listed; /* Among others, in one rule's --layer flags. */
    bool has_walls;
} tiled_layer;

typedef struct tiled_map {
    importer *in;
    const json_t *root;
    enlsvg_frame screen; /* From tiles to the pixels that Tiled draws. Its origin is left at 0. */
    enlsvg_point cell_size; /* In pixels. Unless cells are staggered, they are the tiles. */
    int64_t columns, rows;  /* Of cells. */
    bool is_staggered;      /* Or hexagonal. */
    stagger_grid stagger;
    tiled_tileset *tilesets;
    size_t tileset_count;
    tiled_layer *layers;
    size_t layer_count;
    const json_t *project;
    const json_t *object_types; /* What stood for classes before Tiled 1.9. */
    bool project_was_sought;
} tiled_map;

/* A tile of a tileset. The nodes are NULL where the map says nothing. */
typedef struct tiled_tile {
    uint32_t gid, flips;
    const json_t *tileset, *file, *node, *properties;
    const json_t *shapes; /* Its collision objects, if there is one at least. */
} tiled_tile;

/* ---- tileset.c ---- */

bool tiled_load_tilesets(tiled_map *map);
void tiled_free_tilesets(tiled_map *map);

/* `gid` may have flips. */
tiled_tile tiled_find_tile(const tiled_map *map, uint32_t gid);
tiled_tile tiled_tile_by_key(const tiled_tileset *tileset, const char *id);

/* The tile that a template's `gid` means, numbered as the map does if it has that tileset. */
bool tiled_find_template_tile(tiled_map *map, const json_t *template, uint32_t gid,
                              tiled_tile *tile);

/* ---- object.c ---- */

typedef enum tiled_outline {
    TILED_NO_OUTLINE, /* A point, or text. */
    TILED_RECTANGLE,
    TILED_ELLIPSE,
    TILED_CAPSULE,
    TILED_POLYGON,
    TILED_POLYLINE,
    TILED_PICTURE
} tiled_outline;

/* An object, with what its template gives it. */
typedef struct tiled_object {
    const json_t *node, *defaults; /* The latter is the template's object, or NULL. */
    tiled_outline outline;
    const json_t *points;
    tiled_tile tile;
    enlsvg_point position, size, turn; /* A tile object's size may be 0, for its tile's. */
} tiled_object;

/* `file` is the root of the file that holds `node`. */
bool tiled_read_object(tiled_map *map, const json_t *file, const json_t *node,
                       tiled_object *object);

/* The same, but a fault is no error. */
bool tiled_try_object(tiled_map *map, const json_t *file, const json_t *node, tiled_object *object);

/* Its name, or else NOUN_ID in `numbered`; `id` is for an object that has none. NULL on a fault. */
const char *tiled_name_object(importer *in, const tiled_object *object, const char *noun,
                              int64_t id, char numbered[TILED_NAME_BYTES]);

/* ---- project.c ---- */

/* A fault in the project sets the error. */
void tiled_load_project(tiled_map *map);

/* The properties that a class gives by default to a `use`, such as "tile"; or NULL. The project is
 * read on first need. */
const json_t *tiled_class_members(tiled_map *map, const char *name, const char *use);

/* ---- properties.c ---- */

/* A tile of a layer, with no `object`; or an object, whose `tile` may be all zeros. */
typedef struct tiled_item {
    const tiled_layer *layer;
    const tiled_object *object;
    const tiled_tile *tile;
} tiled_item;

/* A string, or NULL. For a tile or an object. */
const json_t *tiled_class_of(const json_t *node);

/* The class of a property or a member whose value has members, or "". */
const char *tiled_type_of(const json_t *entry);

/* The property's value, or NULL. */
const json_t *tiled_find_property(tiled_map *map, tiled_item item, const char *name);

/* Whether what blocks of a picked tile is its collision shapes. */
static inline bool tiled_blocks_by_shapes(const import_rule *rule, const tiled_tile *tile)
{
    return tile->shapes && (rule->shapes || rule->shapes_or_cells);
}

/* Whether the item passes every filter of the rule. */
bool tiled_rule_picks(tiled_map *map, const import_rule *rule, tiled_item item);

/* What --cost or else --cost-property gives the item. */
bool tiled_find_cost(tiled_map *map, tiled_item item, double *cost);

/* ---- placement.c: every shape gets its place here, before any rounding. ---- */

/* Where a tile's picture is drawn. */
typedef struct tiled_picture {
    const tiled_tile *tile;
    enlsvg_point size;   /* The image's own, in its pixels. */
    enlsvg_frame to_box; /* From those pixels to the screen's, before an object's rotation. */
    enlsvg_frame to_map; /* From there to tiles. */
} tiled_picture;

/* A tile as drawn on the cell (0, 0), and a tile object as drawn in its layer. */
bool tiled_picture_of_cell(const tiled_map *map, const tiled_tile *tile, tiled_picture *picture);
bool tiled_picture_of_object(const tiled_map *map, const tiled_layer *layer,
                             const tiled_object *object, tiled_picture *picture);

/* The picture's box, in the screen's pixels of `to_box`. */
bounding_box tiled_picture_box(const tiled_picture *picture);

/* The ground that a picture stands on: all of it, or where cells are diamonds or hexagons, that
 * shape at its foot. */
bool tiled_place_footprint(const tiled_map *map, const tiled_picture *picture,
                           primitive_list *list);

/* The tile's collision shapes. */
bool tiled_place_shapes(tiled_map *map, const tiled_picture *picture, primitive_list *list);

/* An object of the map that is no tile object. */
bool tiled_place_outline(const tiled_map *map, const tiled_layer *layer, const tiled_object *object,
                         primitive_list *list);

/* ---- cover.c: what of a placed tile blocks. ---- */

typedef struct tiled_cover {
    primitive_list primitives;
    bounding_box limits;
    bool is_footprint; /* Rather than the collision shapes. */
    bool is_cut;       /* The shapes reach further than what blocks. */
} tiled_cover;

/* With `fills_footprint`, small shapes that are rounded block all of it. Free `primitives` after
 * either outcome. */
bool tiled_cover_by_shapes(tiled_map *map, const tiled_picture *picture, bool fills_footprint,
                           tiled_cover *cover);

/* ---- layer_data.c ---- */

/* Calls `visit` with the `count` GIDs of a layer or chunk, flips and all, some at a time. */
typedef void tiled_gid_visitor(void *context, const uint32_t *gids, size_t count);
bool tiled_decode(importer *in, const tiled_layer *layer, const json_t *chunk, uint64_t count,
                  tiled_gid_visitor *visit, void *context);

/* ---- tile_layer.c and object_layer.c ---- */

/* One rule at work on one layer. With no rule, it paints costs. */
typedef struct tiled_pass {
    tiled_map *map;
    const import_rule *rule;
    shape_brush brush;
    double plain_cost; /* If not 0, every tile gets this cost. */
    bool took_part;    /* The rule left something out, or took shapes in place of a cell. */
} tiled_pass;

bool tiled_paint_tiles(tiled_pass *pass, const tiled_layer *layer);
bool tiled_paint_objects(tiled_pass *pass, const tiled_layer *layer);
bool tiled_read_doors(tiled_map *map, const tiled_layer *layer);

static inline bool tiled_may_block(const tiled_layer *layer)
{
    return !layer->is_doors && !layer->is_links &&
           (layer->kind == TILED_TILES || layer->kind == TILED_OBJECTS);
}

static inline bool tiled_paint_layer(tiled_pass *pass, const tiled_layer *layer)
{
    return (layer->kind == TILED_OBJECTS ? tiled_paint_objects : tiled_paint_tiles)(pass, layer);
}

/* A layer's chunks in turn, then NULL. A tile layer without chunks is its own only one. */
const json_t *tiled_chunk(const tiled_map *map, const tiled_layer *layer, size_t i);

typedef struct tiled_box {
    int64_t x, y, width, height;
} tiled_box;
bool tiled_read_box(importer *in, const json_t *chunk, tiled_box *box);

/* ---- survey.c ---- */

/* What flags could pick. Free it with tiled_free_survey(). */
typedef struct tiled_survey {
    json_t *properties; /* From each name to what has it, such as "tiles". */
    json_t *classes;    /* A set. */
    bool has_shapes;
} tiled_survey;

/* Layers named like doors are left out unless `with_doors`: what blocks there, opens. */
tiled_survey tiled_take_survey(tiled_map *map, bool with_doors);
void tiled_free_survey(tiled_survey *survey);

/* Adds to the error the --property and --shapes flags that the map has a use for. */
void tiled_suggest_filters(tiled_map *map);

/* ---- link_layer.c ---- */

bool tiled_read_links(tiled_map *map, const tiled_layer *layer);

/* ---- guess.c ---- */

/* After all painting: fails unless the layer that `rule` took with no name is sure to be right. */
bool tiled_check_guess(tiled_map *map, const import_rule *rule, const tiled_layer *layer);

/* ---- ground.c ---- */

bool tiled_paint_costs(tiled_map *map);

/* Whether the map has costs and no sign of walls, so that no layer is to be guessed. */
bool tiled_is_all_ground(tiled_map *map, size_t layer_count);

/* ---- walls.c ---- */

/* Applies every rule. */
bool tiled_paint_walls(tiled_map *map);

#endif
