/* Turns an object layer's lines, its objects' references to others and its warps into links. */
#include "lib/import/scene/links.h"
#include "lib/import/tiled/map.h"
#include "lib/import/tiled/warps.h"

#include <stdio.h>
#include <string.h>

enum { MAX_VALUE_DEPTH = 16 };

static bool place_object(tiled_map *map, const tiled_layer *layer, tiled_object object,
                         primitive_list *primitives)
{
    tiled_picture picture;
    if (object.outline == TILED_PICTURE)
        return tiled_picture_of_object(map, layer, &object, &picture) &&
               tiled_place_footprint(map, &picture, primitives);
    return tiled_place_outline(map, layer, &object, primitives);
}

/* The middle of the box round it. A point has no primitive, so it is placed as a line's start. */
static bool find_middle(tiled_map *map, const tiled_layer *layer, const tiled_object *object,
                        enlsvg_point *middle)
{
    const tiled_object stroke = {.node = object->node,
                                 .outline = TILED_RECTANGLE,
                                 .position = object->position,
                                 .size = {1, 0},
                                 .turn = object->turn};
    primitive_list primitives = {0};
    bool done = place_object(map, layer, *object, &primitives);
    if (done && primitives.point_count > 0) {
        const bounding_box box = primitives_bounds(&primitives);
        *middle = (enlsvg_point){(box.low.x + box.high.x) / 2, (box.low.y + box.high.y) / 2};
    } else if (done && (done = place_object(map, layer, stroke, &primitives))) {
        *middle = primitives.points[0];
    }
    primitives_free(&primitives);
    return done;
}

/* It may be in any layer. */
static bool find_target(tiled_map *map, const json_t *from, double id, enlsvg_point *middle)
{
    for (size_t i = 0; i < map->layer_count; i++) {
        const json_t *objects = json_object_get(map->layers[i].node, "objects");
        for (size_t k = 0; k < json_array_size(objects); k++) {
            const json_t *node = json_array_get(objects, k);
            tiled_object target;
            double own = 0;
            if (!document_number(map->in, node, "id", &own))
                return false;
            if (own == id)
                return tiled_read_object(map, map->root, node, &target) &&
                       find_middle(map, &map->layers[i], &target, middle);
        }
    }
    return document_fail(map->in, from, "it refers to the object %.0f, which the map does not have",
                         id);
}

/* What reading a layer's links needs. `names` are those of all the map's properties. */
typedef struct link_reader {
    tiled_map *map;
    json_t *names;
    bool warps_suit_tiles;
} link_reader;

/* Looks among the members of the property `owner`, then of those that hold it, then at the top. */
static const json_t *find_any(const link_reader *reader, tiled_item item, const char *owner,
                              bool (*is_wanted)(const char *name))
{
    const json_t *value = NULL;
    for (size_t cut = 0; !value && cut <= strlen(owner); cut++) {
        const size_t length = strlen(owner) - cut;
        if (length && owner[length - 1] != '.')
            continue;
        for (void *at = json_object_iter(reader->names); at && !value;
             at = json_object_iter_next(reader->names, at)) {
            const char *name = json_object_iter_key(at);
            if (strncmp(name, owner, length) == 0 && is_wanted(name + length))
                value = tiled_find_property(reader->map, item, name);
        }
    }
    return value;
}

static bool add_link(const link_reader *reader, tiled_item item, const char *owner,
                     enlsvg_bake_link link)
{
    tiled_map *map = reader->map;
    char numbered[TILED_NAME_BYTES];
    link.name = tiled_name_object(map->in, item.object, "link", map->in->map->source.link_count + 1,
                                  numbered);
    return link.name &&
           links_add_drawn(map->in, item.object->node, link,
                           (link_values){find_any(reader, item, owner, links_means_cost),
                                         find_any(reader, item, owner, links_means_one_way),
                                         find_any(reader, item, owner, links_means_two_way)});
}

static bool read_line(const link_reader *reader, tiled_item item)
{
    primitive_list primitives = {0};
    bool done = place_object(reader->map, item.layer, *item.object, &primitives);
    if (done && primitives.point_count > 0)
        done = add_link(reader, item, "",
                        (enlsvg_bake_link){.from = primitives.points[0],
                                           .to = primitives.points[primitives.point_count - 1]});
    primitives_free(&primitives);
    return done;
}

/* The id 0 stands for no object. */
static bool read_reference(const link_reader *reader, tiled_item item, const char *owner, double id)
{
    tiled_map *map = reader->map;
    enlsvg_bake_link link = {.one_way = 1};
    if (id == 0)
        return true;
    import_note(map->in, "a reference leads one way, unless its 'one_way' is false");
    return find_middle(map, item.layer, item.object, &link.from) &&
           find_target(map, item.object->node, id, &link.to) && add_link(reader, item, owner, link);
}

static bool holds_number(const json_t *value, uint32_t depth)
{
    json_t *members = depth < MAX_VALUE_DEPTH ? (json_t *)value : NULL;
    for (void *at = json_object_iter(members); at; at = json_object_iter_next(members, at))
        if (holds_number(json_object_iter_value(at), depth + 1))
            return true;
    return json_number_value(value) >= 1;
}

/* XML saves the types of a class's members. JSON leaves them to the project. */
static const json_t *member_types(tiled_map *map, const json_t *entry, const json_t *value)
{
    const json_t *types = json_object_get(entry, "properties");
    if (!types && json_object_size(value))
        types = tiled_class_members(map, tiled_type_of(entry), "property");
    if (!types && json_is_object(value) && holds_number(value, 0))
        import_warn(map->in,
                    "the property '%s' may refer to an object, but no project gives the types of "
                    "its class '%s'; --tiled-project names one",
                    document_text(entry, "name"), tiled_type_of(entry));
    return types;
}

/* Finds the references in a value, whose type and name `entry` gives. `owner` is the path of the
 * property that it is a member of, with a dot at its end; or "". */
static bool read_value(const link_reader *reader, tiled_item item, const char *owner,
                       const json_t *entry, const json_t *value, uint32_t depth)
{
    if (strcmp(document_text(entry, "type"), "object") == 0)
        return read_reference(reader, item, owner, json_number_value(value));
    if (depth == MAX_VALUE_DEPTH)
        return document_fail(reader->map->in, item.object->node,
                             "its properties nest past the limit of %d deep", MAX_VALUE_DEPTH);
    bool done = true;
    for (size_t i = 0; done && i < json_array_size(value); i++) {
        const json_t *next = json_array_get(value, i);
        done = read_value(reader, item, owner, next, json_object_get(next, "value"), depth + 1);
    }

    char path[TILED_NAME_BYTES];
    snprintf(path, sizeof path, "%s%s.", owner, document_text(entry, "name"));
    const json_t *types = member_types(reader->map, entry, value);
    for (size_t i = 0; done && i < json_array_size(types); i++) {
        const json_t *type = json_array_get(types, i);
        const json_t *member = json_object_get(value, document_text(type, "name"));
        done = !member || read_value(reader, item, path, type, member, depth + 1);
    }
    return done;
}

static bool read_warp(const link_reader *reader, tiled_item item)
{
    tiled_map *map = reader->map;
    enlsvg_bake_link link = {.one_way = 1};
    tiled_warp warp;
    if (!tiled_read_warp(map, reader->names, item, &warp))
        return false;
    if (warp.unit == TILED_NO_WARP)
        return true;
    if (warp.unit == TILED_WARP_UNSAID && reader->warps_suit_tiles) {
        import_warn(map->in,
                    "the warps of layer '%s' are taken to be in tiles, as their numbers are so "
                    "small; names such as dest_tile_x or dest_pixel_x say which",
                    item.layer->path);
        warp.unit = TILED_WARP_TILES;
    }
    const tiled_object target = {.node = item.object->node,
                                 .outline = TILED_RECTANGLE,
                                 .position = warp.target,
                                 .turn = item.object->turn};
    if (warp.unit == TILED_WARP_TILES ? !tiled_place_warp_cell(map, item, warp.target, &link.to)
                                      : !find_middle(map, item.layer, &target, &link.to))
        return false;
    if (tiled_warp_leaves_map(map, &warp, link.to)) {
        import_warn(map->in, "layer '%s' has warps that lead out of the map, and are left out",
                    item.layer->path);
        return true;
    }
    import_note(map->in, "a warp leads one way, unless its 'one_way' is false");
    return find_middle(map, item.layer, item.object, &link.from) &&
           add_link(reader, item, "", link);
}

/* An object's properties have the form of a list's items. */
static bool read_references(const link_reader *reader, tiled_item item)
{
    return read_value(reader, item, "", NULL, json_object_get(item.object->node, "properties"),
                      0) &&
           read_warp(reader, item);
}

bool tiled_read_links(tiled_map *map, const tiled_layer *layer)
{
    const json_t *objects = json_object_get(layer->node, "objects");
    const uint32_t before = map->in->map->source.link_count;
    tiled_survey survey = tiled_take_survey(map, true);
    link_reader reader = {map, survey.properties, false};
    bool done = tiled_do_warps_suit_tiles(map, reader.names, layer, &reader.warps_suit_tiles);
    for (size_t i = 0; done && i < json_array_size(objects); i++) {
        tiled_object object;
        const tiled_item item = {layer, &object, &object.tile};
        done = tiled_read_object(map, map->root, json_array_get(objects, i), &object) &&
               (object.outline == TILED_POLYLINE ? read_line : read_references)(&reader, item);
    }
    tiled_free_survey(&survey);
    if (done && map->in->map->source.link_count == before)
        import_warn(
            map->in,
            "layer '%s' has no link: no line, no warp, and no object that refers to another",
            layer->path);
    return done;
}
