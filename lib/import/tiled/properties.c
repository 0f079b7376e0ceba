/* Whether a rule picks a tile or an object. A property comes from the nearest of: the object, its
 * template, its tile, their class, the tileset, the layer, and the groups round it. */
#include "lib/import/rules/rules.h"
#include "lib/import/tiled/map.h"

#include <stdio.h>
#include <string.h>

enum { MAX_MEMBER_DEPTH = 4, MAX_SOURCES = 4 + MAX_MEMBER_DEPTH };

/* Lists of properties, the one that wins first. */
typedef struct sources {
    const json_t *items[MAX_SOURCES];
    size_t count;
} sources;

/* Tiled 1.9 alone saved it as "class". */
const json_t *tiled_class_of(const json_t *node)
{
    const char *key = *document_text(node, "class") ? "class" : "type";
    return *document_text(node, key) ? json_object_get(node, key) : NULL;
}

/* Maps and projects spell the key differently. */
const char *tiled_type_of(const json_t *entry)
{
    if (strcmp(document_text(entry, "type"), "class") != 0)
        return "";
    const char *type = document_text(entry, "propertytype");
    return *type ? type : document_text(entry, "propertyType");
}

/* A list is an array of entries; or keyed by name, within a value and before Tiled 1.2. */
static const json_t *value_named(const json_t *list, const char *name, const char **type)
{
    for (size_t i = json_array_size(list); i-- > 0;) {
        const json_t *entry = json_array_get(list, i);
        if (strcmp(document_text(entry, "name"), name) == 0) {
            *type = **type ? *type : tiled_type_of(entry);
            return json_object_get(entry, "value");
        }
    }
    return json_object_get(list, name);
}

/* A dot is part of a name if some property is called so, and otherwise leads to a member. */
static const json_t *find_in(tiled_map *map, const sources *lists, const char *name, uint32_t depth)
{
    const json_t *value = NULL;
    const char *type = "";
    for (size_t i = 0; !value && i < lists->count; i++)
        value = value_named(lists->items[i], name, &type);

    for (const char *dot = strchr(name, '.'); !value && dot && depth < MAX_MEMBER_DEPTH;
         dot = strchr(dot + 1, '.')) {
        char owner[TILED_NAME_BYTES];
        snprintf(owner, sizeof owner, "%.*s", (int)(dot - name), name);
        sources members = {0};
        type = "";
        for (size_t i = 0; i < lists->count; i++) {
            const json_t *found = value_named(lists->items[i], owner, &type);
            if (json_is_object(found))
                members.items[members.count++] = found;
        }
        if (*type)
            members.items[members.count++] = tiled_class_members(map, type, "property");
        value = members.count ? find_in(map, &members, dot + 1, depth + 1) : NULL;
    }
    return value;
}

static const json_t *find_own(tiled_map *map, tiled_item item, const char *name)
{
    const json_t *node = item.object ? item.object->node : NULL;
    const json_t *defaults = item.object ? item.object->defaults : NULL;
    const json_t *own_class = tiled_class_of(tiled_class_of(node) ? node : defaults);
    const json_t *class = own_class ? own_class : tiled_class_of(item.tile->node);

    const json_t *members =
        item.object ? tiled_class_members(map, json_string_value(class), "object") : NULL;
    if (!members && !own_class)
        members = tiled_class_members(map, json_string_value(class), "tile");
    const sources lists = {{json_object_get(node, "properties"),
                            json_object_get(defaults, "properties"), item.tile->properties,
                            members},
                           4};
    const json_t *value = find_in(map, &lists, name, 0);
    return value || strcmp(name, "class") != 0 ? value : class;
}

/* Of a tileset, a layer or a group. */
static const json_t *find_passed_on(tiled_map *map, const json_t *node, const char *use,
                                    const char *name)
{
    const char *class = document_text(node, "class");
    const sources lists = {
        {json_object_get(node, "properties"), tiled_class_members(map, class, use)}, 2};
    const json_t *value = find_in(map, &lists, name, 0);
    return value || !*class || strcmp(name, "class") != 0 ? value : json_object_get(node, "class");
}

const json_t *tiled_find_property(tiled_map *map, tiled_item item, const char *name)
{
    const json_t *value = find_own(map, item, name);
    if (!value)
        value = find_passed_on(map, item.tile->tileset, "tileset", name);
    for (const tiled_layer *layer = item.layer; !value && layer;
         layer = layer->to_group ? layer - layer->to_group : NULL)
        value = find_passed_on(map, layer->node, "layer", name);
    return value;
}

static bool is_equal(const json_t *value, const char *text)
{
    const text_span wanted = text_span_of(text);
    double number;
    if (json_is_string(value))
        return strcmp(json_string_value(value), text) == 0;
    if (json_is_number(value))
        return text_to_number(wanted, &number) && number == json_number_value(value);
    if (json_is_true(value))
        return text_is(wanted, "true") || text_is(wanted, "1");
    return json_is_false(value) && (text_is(wanted, "false") || text_is(wanted, "0"));
}

static bool has_property(tiled_map *map, tiled_item item, const char *wanted)
{
    char name[TILED_NAME_BYTES];
    const size_t length = strcspn(wanted, "=");
    snprintf(name, sizeof name, "%.*s", (int)length, wanted);
    const json_t *value = tiled_find_property(map, item, name);
    if (json_is_object(value))
        import_warn(map->in,
                    "the property '%s' has members, whose values play no part; --property "
                    "%s.MEMBER goes by one",
                    name, name);
    if (!wanted[length])
        return document_is_true(value);

    for (size_t i = 0; i < json_array_size(value); i++)
        if (is_equal(json_object_get(json_array_get(value, i), "value"), wanted + length + 1))
            return true;
    return is_equal(value, wanted + length + 1);
}

static bool passes_filters(tiled_map *map, const import_rule *rule, tiled_item item)
{
    if (item.tile->gid) {
        if ((rule->shapes && !item.tile->shapes) || !rule_picks_value(rule, item.tile->gid, true))
            return false;
    } else if (!rule->layers.count && !rule->property) {
        /* Unless something names them, objects are not walls merely for having a shape. */
        return !rule->shapes && !rule->value_count;
    }
    return !rule->property || has_property(map, item, rule->property);
}

bool tiled_rule_picks(tiled_map *map, const import_rule *rule, tiled_item item)
{
    const bool is_picked = passes_filters(map, rule, item);
    return item.tile->gid ? costs_overrule(map->in, cost_key_of_number(item.tile->gid), is_picked)
                          : is_picked;
}

bool tiled_find_cost(tiled_map *map, tiled_item item, double *cost)
{
    importer *in = map->in;
    const char *name = in->options->costs.property;
    *cost = 0;
    if (item.tile->gid && !costs_meet(in, cost_key_of_number(item.tile->gid), cost))
        return false;
    if (*cost > 0 || !name)
        return true;
    const json_t *value = tiled_find_property(map, item, name);
    const json_t *node = item.object ? item.object->node : item.tile->node;
    if (value && node && find_own(map, item, name))
        return costs_read_value(in, node, item.object ? "object" : "tile", value, cost);
    return costs_read_value(in, item.layer->node, "layer or tileset", value, cost);
}
