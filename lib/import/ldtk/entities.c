/* LDtk entities as doors and links. A flag names a layer, or LAYER/ENTITY for one kind in it. */
#include "lib/import/ldtk/ldtk.h"
#include "lib/import/rules/choices.h"
#include "lib/import/scene/doors.h"
#include "lib/import/scene/outlines.h"
#include "lib/import/scene/shape_list.h"

#include <string.h>

/* `known` is a set of the paths listed so far. */
static bool list_kinds(importer *in, const char *layer, const json_t *entities, const char *key,
                       choice_list *list, json_t *known)
{
    for (size_t i = 0; i < json_array_size(entities); i++) {
        char path[CHOICE_PATH_BYTES];
        if (!choices_join(in, layer, document_text(json_array_get(entities, i), key), path))
            return false;
        if (json_object_get(known, path))
            continue;
        if (json_object_set_new(known, path, json_integer((json_int_t)list->count)) != 0)
            return import_out_of_memory(in);
        if (!choices_add(in, list, path, "entities", NULL))
            return false;
    }
    return true;
}

static bool add_door(const ldtk_project *project, const json_t *entity, enlsvg_point layer_corner)
{
    importer *in = project->in;
    bounding_box box;
    char placed[LDTK_NAME_BYTES];
    if (!ldtk_entity_box(project, entity, layer_corner, &box))
        return false;
    const char *name = ldtk_entity_name(in, entity, box.low, "doors", placed);
    shape_brush brush = {.in = in, .door = name};
    return doors_check_name(in, entity, "door", name) && outline_box(&brush, box.low, box.high) &&
           (brush.painted || document_fail(in, entity, "the door '%s' is outside the map", name));
}

typedef bool entity_taker(const ldtk_project *project, const json_t *entity,
                          enlsvg_point layer_corner);

typedef struct entity_reader {
    const ldtk_project *project;
    choice_list list;
    json_t *places; /* From a path to its place in the list. */
    entity_taker *add;
} entity_reader;

/* A kind that no level has yet can still be asked for, so one command line suits every level. */
static bool list_layer(entity_reader *reader, const ldtk_level *level, const json_t *layer)
{
    (void)level;
    importer *in = reader->project->in;
    const char *name = document_text(layer, "__identifier");
    return list_kinds(in, name, ldtk_entity_definitions(reader->project), "identifier",
                      &reader->list, reader->places) &&
           list_kinds(in, name, json_object_get(layer, "entityInstances"), "__identifier",
                      &reader->list, reader->places);
}

static bool read_layer(entity_reader *reader, const ldtk_level *level, const json_t *layer)
{
    importer *in = reader->project->in;
    const json_t *entities = json_object_get(layer, "entityInstances");
    enlsvg_point corner;
    if (!ldtk_layer_corner(in, level, layer, &corner))
        return false;
    for (size_t i = 0; i < json_array_size(entities); i++) {
        const json_t *entity = json_array_get(entities, i);
        char path[CHOICE_PATH_BYTES];
        if (!choices_join(in, document_text(layer, "__identifier"),
                          document_text(entity, "__identifier"), path))
            return false;
        const json_int_t kind = json_integer_value(json_object_get(reader->places, path));
        if (reader->list.items[kind].chosen && !reader->add(reader->project, entity, corner))
            return false;
    }
    return true;
}

static bool each_entity_layer(entity_reader *reader,
                              bool (*visit)(entity_reader *, const ldtk_level *, const json_t *))
{
    for (size_t i = 0; i < reader->project->level_count; i++) {
        const ldtk_level *level = &reader->project->levels[i];
        for (size_t k = 0; k < json_array_size(level->layers); k++) {
            const json_t *layer = json_array_get(level->layers, k);
            if (strcmp(document_text(layer, "__type"), "Entities") == 0 &&
                !visit(reader, level, layer))
                return false;
        }
    }
    return true;
}

static bool read_named(const ldtk_project *project, const char *flag, import_names names,
                       entity_taker *add)
{
    if (names.count == 0)
        return true;
    entity_reader reader = {project, {.flag = flag, .noun = "entity layer"}, json_object(), add};
    const bool done = each_entity_layer(&reader, list_layer) &&
                      choices_pick_named(project->in, &reader.list, names) &&
                      each_entity_layer(&reader, read_layer);
    choices_free(&reader.list);
    json_decref(reader.places);
    return done;
}

bool ldtk_read_entities(const ldtk_project *project)
{
    importer *in = project->in;
    const import_names doors = in->options->door_layers, links = in->options->link_layers;
    if (!read_named(project, "--door-layer", doors, add_door) ||
        !read_named(project, "--link-layer", links, ldtk_add_links))
        return false;
    if (doors.count && in->map->source.door_rect_count == 0 &&
        !shape_list_has_door(&in->map->shapes))
        import_warn(in, "--door-layer found no entity, so the map has no door from it");
    if (links.count && in->map->source.link_count == 0)
        import_warn(in, "--link-layer found no reference, so the map has no link from it");
    return true;
}
