/* Reads the map files that people have into the tiles, shapes, frame and doors that enlsvg_bake()
 * takes. Formats are recognised by content. Nothing is printed, and imports may run side by side.
 */
#ifndef ENLSVG_IMPORT_H
#define ENLSVG_IMPORT_H

#include "lib/import/geometry/frame.h"
#include "lib/import/reader/types.h"

/* Reads a map; "-" is standard input. `options` may be NULL. Call import_free() after either
 * outcome. */
bool import_file(const char *path, const import_options *options, import_map *map);

/* As import_file(), as if the file at `path` held these bytes. */
bool import_bytes(const char *path, const void *bytes, size_t size_bytes,
                  const import_options *options, import_map *map);

/* Reads no tiles, but sets `levels` to the names of an LDtk project's levels: those that the
 * options pick, or else all. It stays empty for another format, and for a fault. */
void import_list_levels(const char *path, const import_options *options, import_map *map);

/* Adds to one of the map's lists, for what only a bake finds out. */
void import_add_text(import_map *map, import_names *list, const char *text);

void import_free(import_map *map);
void import_free_pipes(import_pipes *pipes);

#endif
