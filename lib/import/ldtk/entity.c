/* The box and the name of one entity. */
#include "lib/import/ldtk/ldtk.h"

#include <math.h>
#include <stdio.h>

const json_t *ldtk_entity_definitions(const ldtk_project *project)
{
    return json_object_get(json_object_get(project->root, "defs"), "entities");
}

const json_t *ldtk_find_field(const json_t *entity, bool (*is_wanted)(const char *name))
{
    const json_t *fields = json_object_get(entity, "fieldInstances");
    for (size_t i = 0; i < json_array_size(fields); i++)
        if (is_wanted(document_text(json_array_get(fields, i), "__identifier")))
            return json_object_get(json_array_get(fields, i), "__value");
    return NULL;
}

static bool is_name(const char *field)
{
    return text_is(text_span_of(field), "name");
}

static bool read_pair(importer *in, const json_t *entity, const char *key, enlsvg_point *pair)
{
    const json_t *both = json_object_get(entity, key);
    const json_t *x = json_array_get(both, 0), *y = json_array_get(both, 1);
    *pair = (enlsvg_point){json_number_value(x), json_number_value(y)};
    return (json_is_number(x) && json_is_number(y)) ||
           document_fail(in, entity, "the entity's '%s' is not a pair of numbers", key);
}

/* Older projects keep an entity's size and pivot only in its definition. */
static bool read_extent(const ldtk_project *project, const json_t *entity, enlsvg_point *size,
                        enlsvg_point *pivot)
{
    importer *in = project->in;
    const json_t *all = ldtk_entity_definitions(project), *definition = NULL;
    for (size_t i = 0; i < json_array_size(all); i++)
        if (json_equal(json_object_get(json_array_get(all, i), "uid"),
                       json_object_get(entity, "defUid")))
            definition = json_array_get(all, i);

    const json_t *sized = json_object_get(entity, "width") ? entity : definition;
    *size = in->layout.tile_size;
    *pivot = (enlsvg_point){0, 0};
    return document_number(in, sized, "width", &size->x) &&
           document_number(in, sized, "height", &size->y) &&
           (json_object_get(entity, "__pivot")
                ? read_pair(in, entity, "__pivot", pivot)
                : (document_number(in, definition, "pivotX", &pivot->x) &&
                   document_number(in, definition, "pivotY", &pivot->y)));
}

bool ldtk_entity_box(const ldtk_project *project, const json_t *entity, enlsvg_point layer_corner,
                     bounding_box *box)
{
    importer *in = project->in;
    enlsvg_point place, size, pivot;
    if (!read_pair(in, entity, "px", &place) || !read_extent(project, entity, &size, &pivot))
        return false;
    const double x = layer_corner.x + place.x - pivot.x * size.x;
    const double y = layer_corner.y + place.y - pivot.y * size.y;
    *box = (bounding_box){import_to_tiles(in, x, y), import_to_tiles(in, x + size.x, y + size.y)};
    return true;
}

const char *ldtk_entity_name(importer *in, const json_t *entity, enlsvg_point low,
                             const char *nouns, char placed[LDTK_NAME_BYTES])
{
    const char *name = json_string_value(ldtk_find_field(entity, is_name));
    if (name && *name)
        return name;
    snprintf(placed, LDTK_NAME_BYTES, "%s_%.0f_%.0f", document_text(entity, "__identifier"),
             floor(low.x) + 0.0, floor(low.y) + 0.0);
    import_note(in, "%s without a field 'name' are called ENTITY_X_Y, by their top-left tile",
                nouns);
    return placed;
}
