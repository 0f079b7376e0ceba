/* Tiled maps, from either XML or JSON (see document.h). */
#ifndef ENLSVG_IMPORT_TILED_H
#define ENLSVG_IMPORT_TILED_H

#include "lib/import/document.h"

bool tiled_recognise(const json_t *root);
bool tiled_read(importer *in, const json_t *root);

/* ---- Shared by the files of this folder ---- */

/* The top four bits of a GID are flips. */
enum { TILED_GID_MASK = 0x0FFFFFFF };

typedef struct tiled_tileset {
    uint32_t first_gid;
    const json_t *node;
    json_t *tiles_by_id; /* Owned. */
} tiled_tileset;

typedef struct tiled_map {
    importer *in;
    const json_t *root;
    enlsvg_frame screen; /* From tiles to the pixels that Tiled draws. */
    tiled_tileset *tilesets;
    size_t tileset_count;
    bool property_seen;
} tiled_map;

/* A tile layer or an object layer. */
typedef struct tiled_layer {
    const json_t *node;
    char *path;
    enlsvg_point offset; /* In tiles, with those of its groups. */
    bool has_objects, is_walls, is_doors;
} tiled_layer;

/* A tile of a tileset. The nodes are NULL where the map says nothing. */
typedef struct tiled_tile {
    uint32_t gid;
    const json_t *tileset, *node, *properties;
    bool has_shape;
} tiled_tile;

/* tileset.c */
bool tiled_load_tilesets(tiled_map *map);
void tiled_free_tilesets(tiled_map *map);
tiled_tile tiled_find_tile(const tiled_map *map, uint32_t gid);

/* The tile that a template's `gid` means, numbered as the map does if it has that tileset. */
bool tiled_find_template_tile(tiled_map *map, const json_t *template, uint32_t gid,
                              tiled_tile *tile);

/* The value that a tile or object has for --property, or NULL. Its class counts as "class". */
const json_t *tiled_find_property(tiled_map *map, const json_t *node, const json_t *properties);
bool tiled_property_passes(const tiled_map *map, const json_t *value);

/* Whether a tile passes --shapes and --values. */
bool tiled_tile_passes(const tiled_map *map, const tiled_tile *tile);

/* Adds to the error the --property and --shapes flags that would pick some tile. */
void tiled_suggest_filters(const tiled_map *map);

/* After painting: refuses a --property or --shapes that nothing has, which is a slip. */
bool tiled_check_filters(tiled_map *map);

/* layer_data.c: calls `visit` with the `count` GIDs of a layer or chunk, some at a time. */
typedef void tiled_gid_visitor(void *context, const uint32_t *gids, size_t count);
bool tiled_decode(importer *in, const tiled_layer *layer, const json_t *chunk, uint64_t count,
                  tiled_gid_visitor *visit, void *context);

/* tile_layer.c and objects.c. `*painted` is set if the layer blocks some tile of the map. */
bool tiled_paint_tiles(tiled_map *map, const tiled_layer *layer, bool *painted);
bool tiled_paint_objects(tiled_map *map, const tiled_layer *layer, bool *painted);

/* A layer's chunks in turn, then NULL. A layer without chunks is its own only one. */
const json_t *tiled_chunk(const tiled_map *map, const tiled_layer *layer, size_t i);

typedef struct tiled_box {
    int64_t x, y, width, height;
} tiled_box;
bool tiled_read_box(importer *in, const json_t *chunk, tiled_box *box);

#endif
