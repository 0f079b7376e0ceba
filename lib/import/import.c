/* Recognises a map's format, runs its reader, and applies what all formats share. */
#include "lib/import/import.h"

#include "lib/import/foreign.h"
#include "lib/import/geometry/frame.h"
#include "lib/import/grid/grid.h"
#include "lib/import/image/image.h"
#include "lib/import/ldtk/ldtk.h"
#include "lib/import/ogmo/ogmo.h"
#include "lib/import/overlays/door_file.h"
#include "lib/import/overlays/keep_out.h"
#include "lib/import/overlays/link_file.h"
#include "lib/import/rules/rules.h"
#include "lib/import/scene/doors.h"
#include "lib/import/scene/links.h"
#include "lib/import/scene/shape_list.h"
#include "lib/import/tiled/tiled.h"
#include "lib/import/vector/vector.h"
#include "lib/os/machine/machine.h"

#include <stdlib.h>
#include <string.h>

/* The flags that a format has a use for. */
enum {
    TAKES_LAYERS = 1,
    TAKES_LEVELS = 2,
    TAKES_TILESETS = 4,
    TAKES_VALUES = 8,
    TAKES_CHANNELS = 16,
    TAKES_UNKNOWN = 32,
    TAKES_LINKS = 64,
    TAKES_PROPERTIES = 128
};

static importer start(const char *path, const import_options *options, import_map *map)
{
    static const import_options defaults;
    options = options ? options : &defaults;
    *map = (import_map){.source.struct_bytes = sizeof map->source};
    const uint64_t max_bytes = options->max_memory_bytes;
    return (importer){.options = options,
                      .map = map,
                      .path = path,
                      .layout.tile_size = {1, 1},
                      .max_bytes = max_bytes ? max_bytes : enlsvg_default_memory_bytes()};
}

static bool read_as(importer *in, const char *format, uint32_t flags_taken)
{
    const import_options *options = in->options;
    const import_rule any = rules_merged(&options->rule);
    const struct {
        const char *name;
        uint32_t group;
        bool given;
    } flags[] = {
        {"--layer", TAKES_LAYERS, any.layers.count > 0},
        {"--door-layer", TAKES_LAYERS, options->door_layers.count > 0},
        {"--link-layer", TAKES_LINKS, options->link_layers.count > 0},
        {"--level", TAKES_LEVELS, options->levels.count > 0},
        {"--all-levels", TAKES_LEVELS, options->all_levels},
        {"--depth", TAKES_LEVELS, options->has_depth},
        {"--tiled-project", TAKES_TILESETS, options->tiled_project_path != NULL},
        {"--property", TAKES_PROPERTIES, any.property != NULL},
        {"--shapes", TAKES_TILESETS, any.shapes},
        {"--shapes-or-cells", TAKES_TILESETS, any.shapes_or_cells},
        {"--values", TAKES_VALUES, any.value_count > 0},
        {"--threshold", TAKES_CHANNELS, options->threshold > 0},
        {"--channel", TAKES_CHANNELS, options->channel != IMPORT_CHANNEL_AUTO},
        {"--unknown", TAKES_UNKNOWN, options->unknown_is_free && !options->is_keep_out},
    };
    /* Only a warning, so that one command line can bake maps of several formats. */
    for (size_t i = 0; i < sizeof flags / sizeof *flags; i++)
        if (flags[i].given && !(flags[i].group & flags_taken))
            import_warn(in, "%s has no effect on a map in the format '%s'", flags[i].name, format);
    in->map->format = format;
    return !in->lists_levels || (flags_taken & TAKES_LEVELS);
}

static bool read_document(importer *in, text_file *file)
{
    const json_t *root = document_parse(in, in->path, file);
    if (!root || !foreign_check_tree(in, root))
        return false;
    in->map->has_own_frame = true;
    if (geojson_recognise(root))
        return read_as(in, "geojson", TAKES_PROPERTIES) && geojson_read(in, root);
    if (ogmo_recognise(root))
        return read_as(in, "ogmo", TAKES_LAYERS | TAKES_VALUES) && ogmo_read(in, root);
    if (tiled_recognise(root))
        return read_as(in, "tiled",
                       TAKES_LAYERS | TAKES_TILESETS | TAKES_PROPERTIES | TAKES_VALUES |
                           TAKES_LINKS) &&
               tiled_read(in, root);
    if (ldtk_recognise(root))
        return read_as(in, "ldtk", TAKES_LAYERS | TAKES_LEVELS | TAKES_VALUES | TAKES_LINKS) &&
               ldtk_read(in, root);
    return foreign_refuse_unknown(in,
                                  "it parses, but holds no map of Tiled, LDtk, Ogmo or GeoJSON");
}

static bool read_tiles(importer *in, text_file *file)
{
    if (png_recognise(file))
        return read_as(in, "png", TAKES_CHANNELS) && mask_read(in, file);
    if (netpbm_recognise_raw(file))
        return read_as(in, "netpbm", TAKES_CHANNELS) && mask_read(in, file);
    if (npy_recognise(file))
        return read_as(in, "npy", TAKES_VALUES) && npy_read(in, file);
    if (!foreign_check_bytes(in, file))
        return false;

    if (!foreign_decode(in, file) || !geojson_join_sequence(in, file))
        return false;
    const bool is_braced_yaml = ros_recognise_braces(file);
    if (!is_braced_yaml && !foreign_check_text(in, file))
        return false;
    if (movingai_recognise(file))
        return read_as(in, "movingai", 0) && movingai_read(in, file);
    if (netpbm_recognise_plain(file))
        return read_as(in, "netpbm", TAKES_CHANNELS) && mask_read(in, file);
    if (!is_braced_yaml && document_recognise(file))
        return read_document(in, file);
    if (is_braced_yaml || ros_recognise(file))
        return read_as(in, "ros", TAKES_UNKNOWN) && ros_read(in, file);
    if (mesh_file_recognise(file))
        return read_as(in, "mesh", 0) && mesh_file_read(in, file);
    if (wkt_file_recognise(file))
        return read_as(in, "wkt", TAKES_PROPERTIES) && wkt_file_read(in, file);
    if (!grid_recognise(file))
        return foreign_refuse_text(in, file);
    return read_as(in, "grid", TAKES_VALUES) && grid_read(in, file);
}

/* Applies --invert to up to eight tiles, leaves each 0 or 1, and returns how many are blocked. */
static inline uint64_t finish_word(uint8_t *tiles, size_t count, uint64_t invert)
{
    const uint64_t each_byte = UINT64_MAX / 255;
    uint64_t word = each_byte * TILE_FIXED;
    memcpy(&word, tiles, count);
    word = (word ^ (invert & ~(word / TILE_FIXED))) & each_byte;
    memcpy(tiles, &word, count);
    return word * each_byte >> 56;
}

static void finish_tiles(importer *in, bool inverts)
{
    import_map *map = in->map;
    uint8_t *tiles = in->tiles;
    if (!tiles)
        return;
    size_t count = (size_t)map->source.width * map->source.height, at = 0;
    uint64_t invert = inverts ? UINT64_MAX : 0, blocked = 0;
    for (; count - at >= 8; at += 8)
        blocked += finish_word(tiles + at, 8, invert);
    map->blocked_tiles = blocked + finish_word(tiles + at, count - at, invert);
}

static void warn_if_uniform(importer *in)
{
    const import_map *map = in->map;
    const uint64_t count = (uint64_t)map->source.width * map->source.height;
    if (!map->is_vector && !shape_list_has_floor(&map->shapes) &&
        (map->blocked_tiles ? map->blocked_tiles == count : !shape_list_has_wall(&map->shapes)))
        import_warn(in, "every tile is %s; check the flags that say what blocks",
                    map->blocked_tiles ? "blocked" : "free");
}

/* No flag reaches a mask. Its unknown space keeps nothing out, as in Nav2. */
static bool keep_out(importer *in, const enlsvg_frame *own_frame, import_unit own_unit)
{
    const import_options *options = in->options;
    const import_options plain = {.unknown_is_free = true,
                                  .is_keep_out = true,
                                  .outlines = options->outlines,
                                  .max_memory_bytes = options->max_memory_bytes,
                                  .stand_in_path = options->stand_in_path};
    bool done = true;
    for (size_t i = 0; done && i < options->keep_outs.count; i++) {
        const char *path = options->keep_outs.items[i];
        import_map mask;
        import_file(path, &plain, &mask);
        done = keep_out_apply(in, own_frame, own_unit, path, &mask);
        import_free(&mask);
    }
    if (options->keep_outs.count)
        finish_tiles(in, false);
    return done;
}

static bool run(importer *in, text_file *file)
{
    const bool done = read_tiles(in, file);
    in->map->source.tiles = in->tiles;
    free(file->bytes);
    documents_free(in);

    const char *doors = in->options->doors_path, *links = in->options->links_path;
    /* Nav2 lays a keep-out mask on its map as if neither had a yaw. */
    import_layout upright = in->layout;
    upright.yaw = 0;
    const enlsvg_frame own_frame = frame_of(&upright, in->map->source.height);
    const import_unit own_unit = in->map->unit;
    if (!done || (!in->map->is_vector && !import_finish_frame(in)) ||
        (doors && !door_file_read(in, doors)) || (links && !link_file_read(in, links)))
        return false;
    finish_tiles(in, in->options->invert);
    if (!keep_out(in, &own_frame, own_unit))
        return false;
    shape_list_finish(in);
    warn_if_uniform(in);
    doors_check(in);
    return in->map->error[0] == '\0';
}

static void free_names(import_names *names)
{
    for (size_t i = 0; i < names->count; i++)
        free((void *)names->items[i]);
    free(names->items);
    *names = (import_names){0};
}

bool import_file(const char *path, const import_options *options, import_map *map)
{
    importer in = start(path, options, map);
    text_file file;
    return import_read(&in, path, &file, &in.path) && run(&in, &file);
}

void import_list_levels(const char *path, const import_options *options, import_map *map)
{
    importer in = start(path, options, map);
    text_file file;
    in.lists_levels = true;
    if (import_read(&in, path, &file, &in.path))
        run(&in, &file);
    if (map->error[0])
        free_names(&map->levels);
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

void import_add_warning(import_map *map, const char *text)
{
    importer in = {.map = map, .path = ""};
    import_add_name(&in, &map->warnings, text);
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
    links_free(map);
    shape_list_free(&map->shapes);
    map->source.shapes = NULL;
    map->source.shape_count = 0;
    free_names(&map->files);
    free_names(&map->notes);
    free_names(&map->warnings);
    free_names(&map->levels);
}
