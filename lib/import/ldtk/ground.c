/* The costs of an LDtk project: IntGrid values by --cost, and by --cost-property the custom data of
 * tiles and the fields of entities. */
#include "lib/import/ldtk/ldtk.h"
#include "lib/import/rules/choices.h"
#include "lib/import/scene/outlines.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

/* Custom data is free text. This finds "NAME: VALUE" or "NAME=VALUE", with or without quotes. */
static text_span value_in_data(const char *data, const char *name)
{
    const size_t length = strlen(name);
    for (const char *at = strstr(data, name); at; at = strstr(at + 1, name)) {
        const char *value = at + length + strspn(at + length, "\"' \t");
        if ((at > data && (isalnum((unsigned char)at[-1]) || at[-1] == '_')) ||
            (*value != ':' && *value != '='))
            continue;
        value += 1 + strspn(value + 1, "\"' \t");
        return (text_span){value, strcspn(value, "\"',;}\r\n")};
    }
    return text_span_of("");
}

/* From each tile's ID to its custom data, for those that have some. */
static json_t *index_custom_data(const ldtk_project *project, const json_t *layer)
{
    const json_t *tilesets = json_object_get(json_object_get(project->root, "defs"), "tilesets");
    const json_t *list = NULL;
    for (size_t i = 0; i < json_array_size(tilesets); i++)
        if (json_equal(json_object_get(json_array_get(tilesets, i), "uid"),
                       json_object_get(layer, "__tilesetDefUid")))
            list = json_object_get(json_array_get(tilesets, i), "customData");
    json_t *index = json_object();
    for (size_t i = 0; i < json_array_size(list); i++) {
        char id[24];
        json_t *entry = json_array_get(list, i);
        snprintf(id, sizeof id, "%lld",
                 (long long)json_integer_value(json_object_get(entry, "tileId")));
        json_object_set(index, id, entry);
    }
    return index;
}

static bool paint_tile(importer *in, const json_t *index, const json_t *tile, enlsvg_point corner,
                       double pixels)
{
    const char *name = in->options->costs.property;
    char id[24];
    snprintf(id, sizeof id, "%lld", (long long)json_integer_value(json_object_get(tile, "t")));
    const json_t *entry = json_object_get(index, id), *place = json_object_get(tile, "px");
    const text_span value = value_in_data(document_text(entry, "data"), name);
    shape_brush brush = {.in = in};
    if (!costs_read_text(in, value, &brush.cost))
        return document_fail(in, entry, "the '%s' of tile %s is %s", name, id,
                             costs_refuse(value).text);
    const double x = corner.x + json_number_value(json_array_get(place, 0));
    const double y = corner.y + json_number_value(json_array_get(place, 1));
    return brush.cost == 0 || outline_box(&brush, import_to_tiles(in, x, y),
                                          import_to_tiles(in, x + pixels, y + pixels));
}

static bool paint_tiles(const ldtk_project *project, const json_t *layer, const json_t *tiles,
                        enlsvg_point corner)
{
    int64_t pixels;
    if (json_array_size(tiles) == 0)
        return true;
    json_t *index = index_custom_data(project, layer);
    bool done = document_size(project->in, layer, "__gridSize", &pixels);
    for (size_t i = 0; done && json_object_size(index) && i < json_array_size(tiles); i++)
        done = paint_tile(project->in, index, json_array_get(tiles, i), corner, (double)pixels);
    json_decref(index);
    return done;
}

/* A link's field of that name is its own cost. */
static bool paint_entity(const ldtk_project *project, const char *layer, const json_t *entity,
                         enlsvg_point corner)
{
    importer *in = project->in;
    const import_options *options = in->options;
    const json_t *fields = json_object_get(entity, "fieldInstances");
    shape_brush brush = {.in = in};
    bounding_box box;
    char path[CHOICE_PATH_BYTES];
    snprintf(path, sizeof path, "%s/%s", layer, document_text(entity, "__identifier"));
    if (choices_names_cover(options->door_layers, path) ||
        choices_names_cover(options->link_layers, path))
        return true;
    for (size_t i = 0; i < json_array_size(fields); i++) {
        const json_t *field = json_array_get(fields, i);
        if (text_is(text_span_of(document_text(field, "__identifier")), options->costs.property) &&
            !costs_read_value(in, entity, "entity", json_object_get(field, "__value"), &brush.cost))
            return false;
    }
    if (brush.cost == 0)
        return true;
    if (!ldtk_entity_box(project, entity, corner, &box))
        return false;
    const enlsvg_point corners[] = {
        box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}};
    return outline_polygon(&brush, corners, sizeof corners / sizeof *corners);
}

static bool paint_properties(const ldtk_project *project, const ldtk_level *level,
                             const json_t *layer)
{
    const json_t *entities = json_object_get(layer, "entityInstances");
    enlsvg_point corner;
    bool done = ldtk_layer_corner(project->in, level, layer, &corner) &&
                paint_tiles(project, layer, json_object_get(layer, "autoLayerTiles"), corner) &&
                paint_tiles(project, layer, json_object_get(layer, "gridTiles"), corner);
    for (size_t i = 0; done && i < json_array_size(entities); i++)
        done = paint_entity(project, document_text(layer, "__identifier"),
                            json_array_get(entities, i), corner);
    return done;
}

static bool paint_values(const ldtk_project *project, const ldtk_level *level, const json_t *layer)
{
    const char *name = document_text(layer, "__identifier");
    ldtk_pass pass = {.defined = ldtk_defined_values(project, name), .brush.in = project->in};
    ldtk_grid grid;
    return strcmp(document_text(layer, "__type"), "IntGrid") != 0 ||
           (ldtk_open_grid(project->in, level, name, &grid) && ldtk_paint_grid(&pass, &grid));
}

/* A level lists its top layer first. */
bool ldtk_paint_costs(const ldtk_project *project)
{
    const import_costs *costs = &project->in->options->costs;
    for (size_t i = 0; i < project->level_count; i++) {
        const ldtk_level *level = &project->levels[i];
        for (size_t k = json_array_size(level->layers); k-- > 0;) {
            const json_t *layer = json_array_get(level->layers, k);
            if ((costs->property && !paint_properties(project, level, layer)) ||
                (costs->named_count && !paint_values(project, level, layer)))
                return false;
        }
    }
    return true;
}
