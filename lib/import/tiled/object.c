/* Reads an object, and fills in from its template what it does not say itself. */
#include "lib/import/geometry/frame.h"
#include "lib/import/tiled/map.h"

#include <inttypes.h>
#include <stdio.h>

/* The node that has the last word on a field. */
static const json_t *holder(const tiled_object *object, const char *key)
{
    return json_object_get(object->node, key) || !object->defaults ? object->node
                                                                   : object->defaults;
}

static bool find_outline(tiled_object *object, const json_t *node)
{
    const json_t *polygon = json_object_get(node, "polygon");
    object->points = polygon ? polygon : json_object_get(node, "polyline");
    if (object->points)
        object->outline = json_array_size(polygon) >= 3 ? TILED_POLYGON : TILED_POLYLINE;
    else if (document_flag(node, "ellipse"))
        object->outline = TILED_ELLIPSE;
    else if (document_flag(node, "capsule"))
        object->outline = TILED_CAPSULE;
    else if (document_flag(node, "point") || document_flag(node, "text"))
        object->outline = TILED_NO_OUTLINE;
    else
        return false;
    return true;
}

static bool read_tile(tiled_map *map, const json_t *template, tiled_object *object)
{
    const json_t *node = holder(object, "gid");
    int64_t number = 0;
    if (!document_integer(map->in, node, "gid", &number))
        return false;
    const uint32_t gid = (uint32_t)number;
    if ((gid & TILED_GID_MASK) == 0)
        return true;
    object->outline = TILED_PICTURE;
    object->tile = tiled_find_tile(map, gid);
    return node == object->node || tiled_find_template_tile(map, template, gid, &object->tile);
}

/* Tiled takes both sides from the template, unless the object has both. */
static bool read_size(importer *in, tiled_object *object)
{
    enlsvg_point *size = &object->size;
    if (!document_point(in, object->node, "width", "height", size))
        return false;
    if (!object->defaults || (size->x > 0 && size->y > 0))
        return true;
    *size = (enlsvg_point){0, 0};
    return document_point(in, object->defaults, "width", "height", size);
}

bool tiled_read_object(tiled_map *map, const json_t *file, const json_t *node, tiled_object *object)
{
    importer *in = map->in;
    *object = (tiled_object){.node = node, .outline = TILED_RECTANGLE};
    const char *name = document_text(node, "template");
    const json_t *template = *name ? document_load(in, file, node, "template", name) : NULL;
    object->defaults = json_object_get(template, "object");
    if (*name && !object->defaults)
        return document_fail(in, node, "'%s' is not a template", name);

    double degrees = 0;
    if (!document_point(in, node, "x", "y", &object->position) || !read_size(in, object) ||
        !document_number(in, holder(object, "rotation"), "rotation", &degrees))
        return false;
    object->turn = frame_turn_degrees(degrees);
    return find_outline(object, node) || find_outline(object, object->defaults) ||
           read_tile(map, template, object);
}

bool tiled_try_object(tiled_map *map, const json_t *file, const json_t *node, tiled_object *object)
{
    const bool was_silent = map->in->is_silent;
    map->in->is_silent = true;
    const bool done = tiled_read_object(map, file, node, object);
    map->in->is_silent = was_silent;
    return done;
}

const char *tiled_name_object(importer *in, const tiled_object *object, const char *noun,
                              int64_t id, char numbered[TILED_NAME_BYTES])
{
    const char *name = document_text(object->node, "name");
    name = *name ? name : document_text(object->defaults, "name");
    if (*name)
        return name;
    if (!document_integer(in, object->node, "id", &id))
        return NULL;
    snprintf(numbered, TILED_NAME_BYTES, "%s_%" PRId64, noun, id);
    import_note(in, "%ss without a name are called %s_ID, by the object's id", noun, noun);
    return numbered;
}
