/* A Tiled map: its grid, its layers, its size, its doors and its links. */
#include "lib/import/tiled/tiled.h"

#include "lib/import/geometry/frame.h"
#include "lib/import/rules/choices.h"
#include "lib/import/tiled/map.h"
#include "lib/os/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_GROUP_DEPTH = 100 };

static bool is_part_of_a_map(const json_t *root)
{
    const char *type = document_text(root, "type");
    return strcmp(type, "tileset") == 0 || strcmp(type, "template") == 0;
}

bool tiled_recognise(const json_t *root)
{
    return json_object_get(root, "tilewidth") || json_object_get(root, "orientation") ||
           strcmp(document_text(root, "type"), "map") == 0 || is_part_of_a_map(root);
}

static bool read_grid(tiled_map *map)
{
    importer *in = map->in;
    const json_t *root = map->root;
    if (is_part_of_a_map(root))
        return document_fail(in, root, "this is a Tiled %s; bake a map that uses it",
                             document_text(root, "type"));

    const char *orientation = document_text(root, "orientation");
    const bool oblique = strcmp(orientation, "oblique") == 0;
    in->layout.isometric = strcmp(orientation, "isometric") == 0;
    map->is_staggered =
        strcmp(orientation, "hexagonal") == 0 || strcmp(orientation, "staggered") == 0;
    if (*orientation && strcmp(orientation, "orthogonal") != 0 && !oblique &&
        !in->layout.isometric && !map->is_staggered)
        return document_fail(in, root, "unknown orientation '%s'", orientation);

    int64_t width, height, rows = 0;
    if (!document_size(in, root, "tilewidth", &width) ||
        !document_size(in, root, "tileheight", &height) ||
        !document_integer(in, root, "height", &rows))
        return false;
    if (oblique && (!document_number(in, root, "skewx", &in->layout.skew.x) ||
                    !document_number(in, root, "skewy", &in->layout.skew.y)))
        return false;
    map->cell_size = (enlsvg_point){(double)width, (double)height};
    if (map->is_staggered && !stagger_read(in, root, map->cell_size, &map->stagger))
        return false;
    in->layout.tile_size = map->is_staggered ? (enlsvg_point){1, 1} : map->cell_size;
    in->layout.origin.x = in->layout.isometric ? floor((double)rows * (double)width / 2) : 0;
    in->map->unit = IMPORT_UNIT_PIXELS;
    map->screen = frame_of(&in->layout, 0);
    map->screen.origin = (enlsvg_point){0, 0};
    return frame_is_usable(&map->screen) ||
           document_fail(in, root, "the tile size or the skew is out of range");
}

static bool add_layer(tiled_map *map, tiled_layer layer, const char *path)
{
    if (!import_grow(map->in, &map->layers, map->layer_count, sizeof layer))
        return false;
    layer.path = os_strdup(path);
    map->layers[map->layer_count++] = layer;
    return layer.path || import_out_of_memory(map->in);
}

static bool find_kind(const json_t *node, tiled_layer_kind *kind)
{
    static const char *const types[] = {[TILED_TILES] = "tilelayer",
                                        [TILED_OBJECTS] = "objectgroup",
                                        [TILED_IMAGE] = "imagelayer",
                                        [TILED_GROUP] = "group"};
    for (size_t i = 0; i < sizeof types / sizeof *types; i++) {
        *kind = (tiled_layer_kind)i;
        if (strcmp(document_text(node, "type"), types[i]) == 0)
            return true;
    }
    return false;
}

/* Below the top, `group` is the layer listed last. */
static bool list_layers(tiled_map *map, const json_t *group, const char *group_path,
                        enlsvg_point group_pixels, uint32_t depth)
{
    importer *in = map->in;
    if (depth > MAX_GROUP_DEPTH)
        return document_fail(in, group, "groups nest past the limit of %d deep", MAX_GROUP_DEPTH);

    const json_t *children = json_object_get(group, "layers");
    const size_t first = map->layer_count;
    for (size_t i = 0; i < json_array_size(children); i++) {
        tiled_layer layer = {.node = json_array_get(children, i),
                             .to_group = depth ? map->layer_count - first + 1 : 0};
        char path[CHOICE_PATH_BYTES];
        enlsvg_point pixels = {0, 0};
        if (!find_kind(layer.node, &layer.kind))
            continue;
        if (!choices_join(in, group_path, document_text(layer.node, "name"), path) ||
            !document_point(in, layer.node, "offsetx", "offsety", &pixels))
            return false;
        pixels = (enlsvg_point){group_pixels.x + pixels.x, group_pixels.y + pixels.y};
        layer.offset = frame_to_tiles(&map->screen, pixels);
        if (!add_layer(map, layer, path) ||
            (layer.kind == TILED_GROUP && !list_layers(map, layer.node, path, pixels, depth + 1)))
            return false;
    }
    return true;
}

/* An infinite map's header says nothing of its size: that is the box round all its chunks. */
static bool find_infinite_box(const tiled_map *map, bounding_box *cells)
{
    importer *in = map->in;
    *cells = BOUNDS_EMPTY;
    for (size_t i = 0; i < map->layer_count; i++) {
        const tiled_layer *layer = &map->layers[i];
        for (size_t k = 0; tiled_chunk(map, layer, k); k++) {
            tiled_box box;
            if (!tiled_read_box(in, tiled_chunk(map, layer, k), &box))
                return false;
            const double x = (double)box.x + (map->is_staggered ? 0 : round(layer->offset.x));
            const double y = (double)box.y + (map->is_staggered ? 0 : round(layer->offset.y));
            bounds_widen(cells, (enlsvg_point){x, y});
            bounds_widen(cells, (enlsvg_point){x + (double)box.width, y + (double)box.height});
        }
    }
    if (cells->low.x > cells->high.x)
        return document_fail(in, map->root,
                             "the map is infinite and has no tiles, so it has no size");
    return true;
}

/* Until now, a staggered map's tiles were taken to be pixels. */
static bool make_staggered_cells(tiled_map *map, import_place place, bounding_box cells)
{
    if (!stagger_make_cells(&map->stagger, place, cells))
        return false;
    map->screen = frame_of(&map->in->layout, 0);
    for (size_t i = 0; i < map->layer_count; i++)
        map->layers[i].offset = frame_to_tiles(&map->screen, map->layers[i].offset);
    return frame_is_usable(&map->screen) ||
           import_fail(map->in, place, "the tile size is out of range");
}

static bool make_tiles(tiled_map *map)
{
    importer *in = map->in;
    const import_place place = document_place(in, map->root);
    bounding_box cells = {{0, 0}, {0, 0}};
    int64_t width, height;
    if (document_flag(map->root, "infinite")) {
        if (!find_infinite_box(map, &cells))
            return false;
    } else {
        if (!document_size(in, map->root, "width", &width) ||
            !document_size(in, map->root, "height", &height) ||
            !import_set_size(in, place, width, height))
            return false;
        cells.high = (enlsvg_point){(double)width, (double)height};
    }
    if (!(map->is_staggered ? make_staggered_cells(map, place, cells)
                            : import_new_box(in, place, cells.low, cells.high)))
        return false;
    map->columns = (int64_t)(cells.high.x - cells.low.x);
    map->rows = (int64_t)(cells.high.y - cells.low.y);
    return true;
}

static bool read_object_layers(tiled_map *map, bool as_links)
{
    importer *in = map->in;
    choice_list list = {.flag = as_links ? "--link-layer" : "--door-layer", .noun = "object layer"};
    bool done = true;
    for (size_t i = 0; done && i < map->layer_count; i++)
        if (map->layers[i].kind == TILED_OBJECTS)
            done = choices_add(in, &list, map->layers[i].path, "objects", &map->layers[i]);
    done = done && choices_pick_named(
                       in, &list, as_links ? in->options->link_layers : in->options->door_layers);
    for (size_t i = 0; done && i < list.count; i++) {
        tiled_layer *layer = list.items[i].item;
        *(as_links ? &layer->is_links : &layer->is_doors) = list.items[i].chosen;
        done =
            !list.items[i].chosen || (as_links ? tiled_read_links : tiled_read_doors)(map, layer);
    }
    choices_free(&list);
    return done;
}

bool tiled_read(importer *in, const json_t *root)
{
    tiled_map map = {.in = in, .root = root};
    const bool done = read_grid(&map) && tiled_load_tilesets(&map) &&
                      list_layers(&map, root, "", (enlsvg_point){0, 0}, 0) && make_tiles(&map) &&
                      read_object_layers(&map, false) && read_object_layers(&map, true) &&
                      tiled_paint_walls(&map) && tiled_paint_costs(&map) &&
                      (!map.is_staggered || stagger_finish(&map.stagger));
    for (size_t i = 0; i < map.layer_count; i++)
        free(map.layers[i].path);
    free(map.layers);
    free(map.stagger.cells);
    free(map.stagger.costs);
    tiled_free_tilesets(&map);
    return done;
}
