/* A level saves only what can be changed in it, so an entity's size and
 * origin may be in the project alone. */
#include "lib/import/ogmo/level.h"

#include "lib/import/geometry/frame.h"
#include "lib/import/scene/doors.h"
#include "lib/import/scene/outlines.h"

#include <inttypes.h>
#include <stdio.h>

enum { BOX_CORNERS = 4 };

static bool read_extent(ogmo_level *level, const ogmo_layer *layer, const json_t *entity,
                        enlsvg_point *size, enlsvg_point *origin)
{
    importer *in = level->in;
    const json_t *definition = ogmo_find_definition(level->project, "entities", entity);
    *size = layer->cell_size;
    *origin = (enlsvg_point){0, 0};
    if (!document_point(in, json_object_get(definition, "size"), "x", "y", size) ||
        !document_point(in, json_object_get(definition, "origin"), "x", "y", origin) ||
        !document_point(in, entity, "width", "height", size))
        return false;
    if (!definition && !(json_object_get(entity, "width") && json_object_get(entity, "height")))
        import_warn(in,
                    "the size of the entity '%s' is taken as one cell, as no .ogmo project in the "
                    "level's folder or above gives it",
                    document_text(entity, "name"));
    return document_point(in, entity, "originX", "originY", origin);
}

static bool place_entity(ogmo_level *level, const ogmo_layer *layer, const json_t *entity,
                         enlsvg_point corners[BOX_CORNERS])
{
    importer *in = level->in;
    enlsvg_point at = {0, 0}, size, origin;
    double angle = 0;
    if (!document_point(in, entity, "x", "y", &at) ||
        !read_extent(level, layer, entity, &size, &origin) ||
        !document_number(in, entity, "rotation", &angle))
        return false;
    if (angle != 0 && !level->project)
        import_warn(in, "rotations are taken as radians, as there is no .ogmo project in the "
                        "level's folder or above");
    const bool in_degrees = json_is_false(json_object_get(level->project, "anglesRadians"));
    const enlsvg_point turn = in_degrees ? frame_turn_degrees(angle) : frame_turn_radians(angle);
    for (size_t i = 0; i < BOX_CORNERS; i++) {
        const enlsvg_point own = {(i == 1 || i == 2 ? size.x : 0) - origin.x,
                                  (i >= 2 ? size.y : 0) - origin.y};
        const enlsvg_point turned = frame_rotate(own, turn);
        corners[i] = import_to_tiles(level->in, at.x + turned.x, at.y + turned.y);
    }
    return true;
}

static const char *name_value(const json_t *entity)
{
    json_t *values = json_object_get(entity, "values");
    for (void *at = json_object_iter(values); at; at = json_object_iter_next(values, at))
        if (text_is(text_span_of(json_object_iter_key(at)), "name"))
            return document_text(values, json_object_iter_key(at));
    return "";
}

static bool add_door(importer *in, const json_t *entity, const enlsvg_point *corners)
{
    char numbered[2 * ENLSVG_MAX_DOOR_NAME];
    const char *name = name_value(entity);
    if (!*name) {
        int64_t id = 0;
        if (!document_integer(in, entity, "id", &id))
            return false;
        snprintf(numbered, sizeof numbered, "%s_%" PRId64, document_text(entity, "name"), id);
        name = numbered;
        import_note(in, "doors without a value 'name' are called ENTITY_ID");
    }
    shape_brush brush = {.in = in, .door = name};
    return doors_check_name(in, entity, "door", name) &&
           outline_polygon(&brush, corners, BOX_CORNERS) &&
           (brush.painted || document_fail(in, entity, "the door '%s' is outside the map", name));
}

bool ogmo_paint_entities(ogmo_level *level, const ogmo_layer *layer, shape_brush *brush)
{
    bool done = ogmo_seek_project(level, layer);
    size_t outside = 0;
    for (size_t i = 0; done && i < json_array_size(layer->entities); i++) {
        const json_t *entity = json_array_get(layer->entities, i);
        shape_brush own = {.in = level->in, .only_looks = brush->only_looks};
        enlsvg_point corners[BOX_CORNERS];
        done = place_entity(level, layer, entity, corners) &&
               (layer->is_doors ? add_door(level->in, entity, corners)
                                : outline_polygon(&own, corners, BOX_CORNERS));
        outside += !layer->is_doors && !own.painted;
        brush->painted |= own.painted;
        brush->met_free_tile |= own.met_free_tile;
    }
    if (done && outside)
        import_warn(level->in, "layer '%s': left out %zu entit%s outside the map", layer->name,
                    outside, outside == 1 ? "y" : "ies");
    return done;
}
