/* Lists the properties, classes and collision shapes that a map has, for flags to pick. */
#include "lib/import/rules/choices.h"
#include "lib/import/rules/wall_names.h"
#include "lib/import/tiled/map.h"

#include <stdio.h>
#include <string.h>

enum { MAX_MEMBER_DEPTH = 4, MAX_ENTRIES = 1 << 22 };

typedef struct surveyor {
    tiled_map *map;
    tiled_survey found;
    const char *owners; /* Of the properties being listed. */
    size_t entry_count; /* Classes that hold classes could multiply without end. */
} surveyor;

static void add_list(surveyor *work, const char *prefix, const json_t *list, uint32_t depth);

static void add_property(surveyor *work, const char *prefix, const char *name, const json_t *value,
                         const char *type, uint32_t depth)
{
    char path[TILED_NAME_BYTES];
    const int length = snprintf(path, sizeof path, "%s%s%s", prefix, depth ? "." : "", name);
    if (length >= TILED_NAME_BYTES || ++work->entry_count > MAX_ENTRIES)
        return;
    if (!json_object_get(work->found.properties, path))
        json_object_set_new(work->found.properties, path, json_string(work->owners));
    if (depth < MAX_MEMBER_DEPTH) {
        add_list(work, path, json_is_object(value) ? value : NULL, depth + 1);
        add_list(work, path, tiled_class_members(work->map, type, "property"), depth + 1);
    }
}

static void add_list(surveyor *work, const char *prefix, const json_t *list, uint32_t depth)
{
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *entry = json_array_get(list, i);
        add_property(work, prefix, document_text(entry, "name"), json_object_get(entry, "value"),
                     tiled_type_of(entry), depth);
    }
    json_t *keyed = (json_t *)list;
    for (void *at = json_object_iter(keyed); at; at = json_object_iter_next(keyed, at))
        add_property(work, prefix, json_object_iter_key(at), json_object_iter_value(at), "", depth);
}

static void add_class(surveyor *work, const char *class, const char *use)
{
    if (!class || !*class)
        return;
    json_object_set_new(work->found.classes, class, json_null());
    add_property(work, "", "class", NULL, "", 0);
    add_list(work, "", tiled_class_members(work->map, class, use), 0);
}

static void add_holder(surveyor *work, const json_t *node, const char *class, const char *use)
{
    add_list(work, "", json_object_get(node, "properties"), 0);
    add_class(work, class, use);
}

static void add_tileset(surveyor *work, const tiled_tileset *tileset)
{
    json_t *keyed[] = {tileset->tiles_by_id, json_object_get(tileset->node, "tileproperties")};
    work->owners = "tiles";
    add_holder(work, tileset->node, document_text(tileset->node, "class"), "tileset");
    for (size_t k = 0; k < 2; k++) {
        for (void *at = json_object_iter(keyed[k]); at; at = json_object_iter_next(keyed[k], at)) {
            const tiled_tile tile = tiled_tile_by_key(tileset, json_object_iter_key(at));
            const char *class = json_string_value(tiled_class_of(tile.node));
            add_list(work, "", tile.properties, 0);
            add_class(work, class, "tile");
            add_class(work, class, "object");
            work->found.has_shapes |= tile.shapes != NULL;
        }
    }
}

static void add_layer(surveyor *work, const tiled_layer *layer)
{
    work->owners = "layers";
    add_holder(work, layer->node, document_text(layer->node, "class"), "layer");

    work->owners = "objects";
    const json_t *objects = json_object_get(layer->node, "objects");
    for (size_t i = 0; i < json_array_size(objects); i++) {
        tiled_object object;
        /* Without its template, an object still has its own properties. */
        (void)tiled_read_object(work->map, work->map->root, json_array_get(objects, i), &object);
        const json_t *nodes[] = {object.node, object.defaults};
        for (size_t k = 0; k < 2; k++)
            add_holder(work, nodes[k], json_string_value(tiled_class_of(nodes[k])), "object");
    }
}

tiled_survey tiled_take_survey(tiled_map *map, bool with_doors)
{
    surveyor work = {.map = map, .found = {json_object(), json_object(), false}};
    const bool was_silent = map->in->is_silent;
    map->in->is_silent = true;
    const size_t named_by_the_map = map->tileset_count;
    for (size_t i = 0; i < named_by_the_map; i++)
        add_tileset(&work, &map->tilesets[i]);
    for (size_t i = 0; i < map->layer_count; i++)
        if (with_doors || !name_hints_at_doors(map->layers[i].path))
            add_layer(&work, &map->layers[i]);
    for (size_t i = named_by_the_map; i < map->tileset_count; i++)
        add_tileset(&work, &map->tilesets[i]);
    map->in->is_silent = was_silent;
    return work.found;
}

void tiled_free_survey(tiled_survey *survey)
{
    json_decref(survey->properties);
    json_decref(survey->classes);
    *survey = (tiled_survey){0};
}

void tiled_suggest_filters(tiled_map *map)
{
    tiled_survey survey = tiled_take_survey(map, true);
    json_t *names = survey.properties;
    if (survey.has_shapes)
        import_add_choice(map->in, "--shapes  (tiles that have a collision shape)");
    for (void *at = json_object_iter(names); at; at = json_object_iter_next(names, at)) {
        char about[32];
        snprintf(about, sizeof about, "%s that have it",
                 json_string_value(json_object_iter_value(at)));
        if (!strchr(json_object_iter_key(at), '='))
            choices_suggest(map->in, "--property", json_object_iter_key(at), about);
    }
    tiled_free_survey(&survey);
}
