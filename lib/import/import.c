/* Recognises a map's format, runs its reader, and applies what all formats share. */
#include "lib/import/grid.h"

#include <stdlib.h>
#include <string.h>

static importer start(const char *path, const import_options *options, import_map *map)
{
    static const import_options defaults;
    options = options ? options : &defaults;
    *map = (import_map){.source.struct_bytes = sizeof map->source, .tile_size = {1, 1}};
    uint64_t max_bytes = options->max_memory_bytes;
    return (importer){.options = options,
                      .map = map,
                      .path = path,
                      .max_bytes = max_bytes ? max_bytes : IMPORT_DEFAULT_MAX_MEMORY};
}

static bool run(importer *in, text_file *file)
{
    bool done = import_decode(in, in->path, file) && movingai_read(in, file);
    in->map->format = "movingai";
    in->map->source.tiles = in->tiles;
    free(file->bytes);
    for (size_t i = 0; done && i < (size_t)in->map->source.width * in->map->source.height; i++)
        in->map->blocked_tiles += in->tiles[i];
    return done;
}

bool import_file(const char *path, const import_options *options, import_map *map)
{
    importer in = start(path, options, map);
    text_file file;
    return import_read(&in, path, &file, &in.path) && run(&in, &file);
}

bool import_bytes(const char *path, const void *bytes, size_t size_bytes,
                  const import_options *options, import_map *map)
{
    importer in = start(path, options, map);
    text_file file = {.bytes = malloc(size_bytes + 1), .size = size_bytes};
    if (!file.bytes)
        return import_out_of_memory(&in);
    memcpy(file.bytes, bytes, size_bytes);
    file.bytes[size_bytes] = '\0';
    return run(&in, &file);
}

static void free_names(import_names *names)
{
    for (size_t i = 0; i < names->count; i++)
        free((void *)names->items[i]);
    free(names->items);
    *names = (import_names){0};
}

void import_free(import_map *map)
{
    free((void *)map->source.tiles);
    map->source.tiles = NULL;
    for (uint32_t i = 0; i < map->source.door_rect_count; i++)
        free((void *)map->source.door_rects[i].name);
    free((void *)map->source.door_rects);
    map->source.door_rects = NULL;
    map->source.door_rect_count = 0;
    free_names(&map->files);
    free_names(&map->notes);
    free_names(&map->warnings);
}
