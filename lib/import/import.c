/* Runs a map's reader, and applies what all formats share. */
#include "lib/import/import.h"

#include "lib/import/formats.h"
#include "lib/import/geometry/frame.h"
#include "lib/import/overlays/overlays.h"
#include "lib/import/reader/document.h"
#include "lib/import/scene/doors.h"
#include "lib/import/scene/ground.h"
#include "lib/import/scene/shape_list.h"
#include "lib/os/machine/machine.h"

#include <stdlib.h>
#include <string.h>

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
    const import_costs *costs = &in->options->costs;
    const bool is_terrain = costs->any_are_named || costs->any_has_property || costs->map_path ||
                            in->options->is_cost_map;
    if (!map->is_vector && !shape_list_has_floor(&map->shapes) &&
        (map->blocked_tiles ? map->blocked_tiles == count
                            : !shape_list_has_wall(&map->shapes) && !is_terrain))
        import_warn(in, "every tile is %s; check the flags that say what blocks",
                    map->blocked_tiles ? "blocked" : "free");
}

/* No flag reaches a mask. Its unknown space keeps nothing out, as in Nav2. */
static bool keep_out(importer *in, const overlay_base *base)
{
    const import_options *options = in->options;
    const import_options plain = {.unknown_is_free = true,
                                  .is_keep_out = true,
                                  .outlines = options->outlines,
                                  .pipes = options->pipes,
                                  .max_memory_bytes = options->max_memory_bytes,
                                  .stand_in_path = options->stand_in_path};
    bool done = true;
    for (size_t i = 0; done && i < options->keep_outs.count; i++) {
        const char *path = options->keep_outs.items[i];
        import_map mask;
        import_file(path, &plain, &mask);
        done = keep_out_apply(in, base, path, &mask);
        import_free(&mask);
    }
    if (options->keep_outs.count)
        finish_tiles(in, false);
    return done;
}

/* A map that is its own cost map has its costs by now, but for a robot's. */
static bool lay_cost_map(importer *in, const overlay_base *base)
{
    const import_options *options = in->options;
    const char *path = options->costs.map_path;
    if (!path || (options->is_cost_map && !in->map->has_own_frame))
        return true;
    const import_options plain = {
        .costs = {.has_blocked = options->costs.has_blocked, .blocked = options->costs.blocked},
        .is_cost_map = true,
        .pipes = options->pipes,
        .max_memory_bytes = options->max_memory_bytes,
        .stand_in_path = options->stand_in_path};
    import_map costs;
    import_file(path, &plain, &costs);
    const bool done = cost_map_apply(in, base, path, &costs);
    import_free(&costs);
    finish_tiles(in, false);
    return done;
}

static void warn_of_idle_costs(importer *in)
{
    const import_costs *costs = &in->options->costs;
    if (costs->named_count && !in->met_named_cost)
        import_warn(in, "--cost has no effect, as the map has nothing that it names");
    if (costs->property && !in->met_cost_property)
        import_warn(in, "--cost-property %s has no effect, as no ground has it", costs->property);
}

static bool finish(importer *in)
{
    const char *doors = in->options->doors_path, *links = in->options->links_path;
    /* Nav2 lays a mask on its map as if neither had a yaw. */
    import_layout upright = in->layout;
    upright.yaw = 0;
    const overlay_base base = {frame_of(&upright, in->map->source.height), in->map->unit};
    if ((!in->map->is_vector && !import_finish_frame(in)) ||
        (doors && !door_file_read(in, doors)) || (links && !link_file_read(in, links)))
        return false;
    finish_tiles(in, in->options->invert);
    if (!lay_cost_map(in, &base) || !ground_finish(in) || !keep_out(in, &base) ||
        !shape_list_finish(in))
        return false;
    warn_if_uniform(in);
    warn_of_idle_costs(in);
    doors_check(in);
    return in->map->error[0] == '\0';
}

static bool run(importer *in, text_file *file)
{
    bool done = formats_read(in, file);
    in->map->source.tiles = in->tiles;
    free(file->bytes);
    documents_free(in);
    done = done && finish(in);
    free(in->tile_costs);
    free((void *)in->cost_layers);
    return done;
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

void import_add_text(import_map *map, import_names *list, const char *text)
{
    importer in = {.map = map, .path = ""};
    import_add_name(&in, list, text);
}

void import_free_pipes(import_pipes *pipes)
{
    for (size_t i = 0; i < pipes->count; i++) {
        free(pipes->items[i].path);
        free(pipes->items[i].bytes);
    }
    free(pipes->items);
    *pipes = (import_pipes){0};
}

void import_free(import_map *map)
{
    free((void *)map->source.tiles);
    free((void *)map->source.tile_costs);
    free((void *)map->source.cost_areas);
    for (uint32_t i = 0; i < map->source.door_rect_count; i++)
        free((void *)map->source.door_rects[i].name);
    free((void *)map->source.door_rects);
    for (uint32_t i = 0; i < map->source.link_count; i++)
        free((void *)map->source.links[i].name);
    free((void *)map->source.links);
    free(map->link_lines);
    map->link_lines = NULL;
    map->source = (enlsvg_bake_source){0};
    shape_list_free(&map->shapes);
    free_names(&map->files);
    free_names(&map->notes);
    free_names(&map->warnings);
    free_names(&map->levels);
}
