/* Tilesets, and what they say of a tile. */
#include "lib/import/tiled/map.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ID_TEXT_BYTES = 24, INDEX_ENTRY_BYTES = 96 };

/* Before Tiled 1.2, JSON had "tiles" keyed by id, which is the form kept here. */
static json_t *index_tiles(importer *in, const json_t *tileset)
{
    json_t *tiles = json_object_get(tileset, "tiles");
    if (json_is_object(tiles))
        return json_incref(tiles);

    if (!import_reserve(in, in->path, json_array_size(tiles) * (uint64_t)INDEX_ENTRY_BYTES))
        return NULL;
    json_t *index = json_object();
    for (size_t i = 0; index && i < json_array_size(tiles); i++) {
        json_t *tile = json_array_get(tiles, i);
        char key[ID_TEXT_BYTES];
        int64_t id = 0;
        const bool done = document_integer(in, tile, "id", &id);
        snprintf(key, sizeof key, "%" PRId64, id);
        if (!done || json_object_set(index, key, tile) != 0) {
            json_decref(index);
            index = NULL;
        }
    }
    if (!index)
        (void)import_out_of_memory(in);
    return index;
}

/* Follows a reference to an external tileset. */
static const json_t *open_tileset(importer *in, const json_t *owner, const json_t *reference)
{
    /* Automapping's tileset is built into the editor. */
    const char *source = document_text(reference, "source");
    if (!*source || strncmp(source, ":/", 2) == 0 || strncmp(source, "qrc:", 4) == 0)
        return reference;

    const json_t *root = document_load(in, owner, reference, "tileset", source);
    const char *type = document_text(root, "type");
    if (root && *type && strcmp(type, "tileset") != 0) {
        (void)document_fail(in, reference, "'%s' is not a tileset", source);
        return NULL;
    }
    return root;
}

static bool add_tileset(tiled_map *map, const json_t *node, const json_t *file, uint32_t first_gid)
{
    return IMPORT_PUSH(map->in, map->tilesets, map->tileset_count,
                       (tiled_tileset){first_gid, node, file, index_tiles(map->in, node)}) &&
           map->tilesets[map->tileset_count - 1].tiles_by_id != NULL;
}

bool tiled_load_tilesets(tiled_map *map)
{
    const json_t *references = json_object_get(map->root, "tilesets");
    for (size_t i = 0; i < json_array_size(references); i++) {
        const json_t *reference = json_array_get(references, i);
        const json_t *node = open_tileset(map->in, map->root, reference);
        int64_t first_gid;
        if (!node || !document_size(map->in, reference, "firstgid", &first_gid) ||
            !add_tileset(map, node, node == reference ? map->root : node, (uint32_t)first_gid))
            return false;
    }
    return true;
}

void tiled_free_tilesets(tiled_map *map)
{
    for (size_t i = 0; i < map->tileset_count; i++)
        json_decref(map->tilesets[i].tiles_by_id);
    free(map->tilesets);
}

tiled_tile tiled_tile_by_key(const tiled_tileset *tileset, const char *id)
{
    const json_t *node = json_object_get(tileset->tiles_by_id, id);
    const json_t *old = json_object_get(json_object_get(tileset->node, "tileproperties"), id);
    const json_t *shapes = json_object_get(json_object_get(node, "objectgroup"), "objects");
    return (tiled_tile){.tileset = tileset->node,
                        .file = tileset->file,
                        .node = node,
                        .properties = old ? old : json_object_get(node, "properties"),
                        .shapes = json_array_size(shapes) ? shapes : NULL};
}

static tiled_tile tile_of(const tiled_tileset *tileset, uint32_t id)
{
    char key[ID_TEXT_BYTES];
    snprintf(key, sizeof key, "%" PRIu32, id);
    tiled_tile tile = tiled_tile_by_key(tileset, key);
    tile.gid = tileset->first_gid + id;
    return tile;
}

tiled_tile tiled_find_tile(const tiled_map *map, uint32_t gid)
{
    const uint32_t flips = gid & ~TILED_GID_MASK;
    const tiled_tileset *best = NULL;
    gid &= TILED_GID_MASK;
    for (size_t i = 0; i < map->tileset_count; i++) {
        const tiled_tileset *next = &map->tilesets[i];
        if (next->first_gid <= gid && (!best || next->first_gid >= best->first_gid))
            best = next;
    }
    tiled_tile tile = best ? tile_of(best, gid - best->first_gid) : (tiled_tile){.gid = gid};
    tile.flips = flips;
    return tile;
}

bool tiled_find_template_tile(tiled_map *map, const json_t *template, uint32_t gid,
                              tiled_tile *tile)
{
    const json_t *reference = json_object_get(template, "tileset");
    if (!reference)
        return document_fail(map->in, template, "the template has a tile, but no tileset");
    const json_t *node = open_tileset(map->in, template, reference);
    int64_t first_gid;
    if (!node || !document_size(map->in, reference, "firstgid", &first_gid))
        return false;

    size_t i = 0;
    while (i < map->tileset_count && map->tilesets[i].node != node)
        i++;
    if (i == map->tileset_count &&
        !add_tileset(map, node, node == reference ? template : node, TILED_GID_MASK + 1))
        return false;
    *tile = tile_of(&map->tilesets[i], (gid & TILED_GID_MASK) - (uint32_t)first_gid);
    tile->flips = gid & ~TILED_GID_MASK;
    return true;
}
