/* Turns the objects of an object layer into walls, doors or ground with a cost. */
#include "lib/import/scene/doors.h"
#include "lib/import/tiled/map.h"

/* Counts of the objects that the bake lacks, or lacks a part of. */
typedef struct left_out {
    size_t without_area, lines, outside, past_chunks, cut_shapes, unread;
} left_out;

static bool find_cover(tiled_map *map, const tiled_layer *layer, const tiled_object *object,
                       bool by_shapes, tiled_cover *cover)
{
    const import_layout *grid = &map->in->layout;
    tiled_picture picture;
    *cover = (tiled_cover){.limits = BOUNDS_UNLIMITED};
    if (object->outline != TILED_PICTURE)
        return tiled_place_outline(map, layer, object, &cover->primitives);
    if (!tiled_picture_of_object(map, layer, object, &picture))
        return false;
    if (!by_shapes)
        return tiled_place_footprint(map, &picture, &cover->primitives);

    const bounding_box box = tiled_picture_box(&picture);
    const bool is_one_diamond = grid->isometric && box.high.x - box.low.x <= grid->tile_size.x;
    return tiled_cover_by_shapes(map, &picture, is_one_diamond, cover);
}

/* Whether there is anything that this bake can take. */
static bool can_draw(const importer *in, const primitive_list *primitives)
{
    return outlines_are_exact(in) ? primitives->count > 0 : primitives_are_areas(primitives);
}

static void count_left_out(const tiled_map *map, const tiled_cover *cover, bool painted,
                           left_out *counts)
{
    const bool is_within =
        bounds_hold(bounds_of_map(map->in),
                    bounds_common(primitives_bounds(&cover->primitives), cover->limits));
    counts->cut_shapes += cover->is_cut;
    counts->lines += !painted && cover->primitives.count && !can_draw(map->in, &cover->primitives);
    if (!painted && (is_within || !can_draw(map->in, &cover->primitives)))
        counts->without_area++;
    else if (!painted)
        counts->outside++;
    else if (!is_within && document_flag(map->root, "infinite"))
        counts->past_chunks++;
}

static void warn_of_left_out(const tiled_map *map, const tiled_layer *layer, left_out counts)
{
    importer *in = map->in;
    const char *extent = document_flag(map->root, "infinite")
                             ? ", which is the box round the chunks of its tile layers"
                             : "";
    if (counts.without_area)
        import_warn(in, "layer '%s': left out %zu object%s with no area (points%s or text)%s",
                    layer->path, counts.without_area, text_plural(counts.without_area),
                    outlines_are_exact(in) ? "" : ", polylines",
                    counts.lines ? "; --outlines tiles takes no lines" : "");
    if (counts.unread)
        import_warn(
            in,
            "layer '%s': left out %zu object%s that cannot be read; --layer with its name says why",
            layer->path, counts.unread, text_plural(counts.unread));
    if (counts.outside)
        import_warn(in, "layer '%s': left out %zu object%s outside the map%s", layer->path,
                    counts.outside, text_plural(counts.outside), extent);
    if (counts.past_chunks)
        import_warn(in, "layer '%s': left out the part of %zu object%s that is outside the map%s",
                    layer->path, counts.past_chunks, text_plural(counts.past_chunks), extent);
    if (counts.cut_shapes)
        import_warn(in,
                    "layer '%s': left out what the collision shapes of %zu tile object%s cover "
                    "beyond the tile",
                    layer->path, counts.cut_shapes, text_plural(counts.cut_shapes));
}

static bool paint_wall(tiled_pass *pass, const tiled_layer *layer, const tiled_object *object,
                       left_out *counts)
{
    const bool painted_before = pass->brush.painted;
    const bool by_shapes = tiled_blocks_by_shapes(pass->rule, &object->tile);
    tiled_cover cover;
    pass->brush.painted = false;
    pass->took_part |= by_shapes;
    const bool done =
        find_cover(pass->map, layer, object, by_shapes, &cover) &&
        outline_primitives(&pass->brush, &cover.primitives, cover.limits, (enlsvg_point){0, 0});
    if (done)
        count_left_out(pass->map, &cover, pass->brush.painted, counts);
    pass->brush.painted |= painted_before;
    primitives_free(&cover.primitives);
    return done;
}

/* A point's cost may well be a price, or a link's. */
static bool paint_ground(tiled_pass *pass, const tiled_layer *layer, const tiled_object *object)
{
    tiled_map *map = pass->map;
    tiled_cover cover = {0};
    shape_brush *brush = &pass->brush;
    if (object->outline == TILED_NO_OUTLINE || object->outline == TILED_POLYLINE)
        return true;
    if (!tiled_find_cost(map, (tiled_item){layer, object, &object->tile}, &brush->cost))
        return false;
    const bool done = brush->cost == 0 || (find_cover(map, layer, object, false, &cover) &&
                                           outline_primitives(brush, &cover.primitives,
                                                              cover.limits, (enlsvg_point){0, 0}));
    primitives_free(&cover.primitives);
    return done;
}

bool tiled_paint_objects(tiled_pass *pass, const tiled_layer *layer)
{
    /* --shapes alone only searches the layer for tile objects, and the rest need not be sound. */
    const bool is_searched =
        pass->rule && pass->rule->shapes && !pass->rule->layers.count && !pass->rule->property;
    tiled_map *map = pass->map;
    const json_t *objects = json_object_get(layer->node, "objects");
    left_out counts = {0};
    for (size_t i = 0; i < json_array_size(objects); i++) {
        tiled_object object;
        const json_t *node = json_array_get(objects, i);
        if (!(is_searched ? tiled_try_object : tiled_read_object)(map, map->root, node, &object)) {
            if (!is_searched)
                return false;
            counts.unread++;
        } else if (!pass->rule) {
            if (!paint_ground(pass, layer, &object))
                return false;
        } else if (!tiled_rule_picks(map, pass->rule, (tiled_item){layer, &object, &object.tile})) {
            pass->took_part = true;
        } else if (!paint_wall(pass, layer, &object, &counts)) {
            return false;
        }
    }
    warn_of_left_out(map, layer, counts);
    return true;
}

static bool paint_door(importer *in, const tiled_object *object, const primitive_list *primitives,
                       size_t place_in_layer)
{
    char numbered[TILED_NAME_BYTES];
    const char *name = tiled_name_object(in, object, "door", (int64_t)place_in_layer + 1, numbered);
    shape_brush brush = {.in = in, .door = name};
    return name && doors_check_name(in, object->node, "door", name) &&
           outline_primitives(&brush, primitives, BOUNDS_UNLIMITED, (enlsvg_point){0, 0}) &&
           (brush.painted ||
            document_fail(in, object->node, "the door '%s' is outside the map", name));
}

bool tiled_read_doors(tiled_map *map, const tiled_layer *layer)
{
    const json_t *objects = json_object_get(layer->node, "objects");
    left_out counts = {0};
    for (size_t i = 0; i < json_array_size(objects); i++) {
        tiled_object object;
        tiled_cover cover = {0};
        bool done = tiled_read_object(map, map->root, json_array_get(objects, i), &object) &&
                    find_cover(map, layer, &object, false, &cover);
        const bool is_door = can_draw(map->in, &cover.primitives);
        done = done && (!is_door || paint_door(map->in, &object, &cover.primitives, i));
        count_left_out(map, &cover, is_door, &counts);
        primitives_free(&cover.primitives);
        if (!done)
            return false;
    }
    warn_of_left_out(map, layer, counts);
    if (counts.without_area == json_array_size(objects))
        import_warn(map->in, "layer '%s' has no door", layer->path);
    return true;
}
