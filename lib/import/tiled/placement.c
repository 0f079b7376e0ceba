/* Where Tiled draws an object, a tile, and a tile's collision shapes. */
#include "lib/import/geometry/frame.h"
#include "lib/import/tiled/map.h"

#include <math.h>
#include <string.h>

/* From the pixels in which objects are saved to those of the screen. On an isometric grid they are
 * measured in tile heights along both axes. */
static enlsvg_frame projection_of(const import_layout *grid)
{
    const enlsvg_point size = grid->tile_size;
    const enlsvg_frame screen = frame_of(grid, 0);
    const enlsvg_frame to_tiles = {.x_step = {1 / (grid->isometric ? size.y : size.x), 0},
                                   .y_step = {0, 1 / size.y}};
    return frame_compose(&screen, &to_tiles);
}

static enlsvg_frame map_projection(const tiled_map *map)
{
    enlsvg_frame projection = projection_of(&map->in->layout);
    projection.origin = (enlsvg_point){0, 0};
    return projection;
}

static enlsvg_frame screen_to_map(const tiled_map *map, enlsvg_point offset)
{
    return (enlsvg_frame){.origin = offset,
                          .x_step = frame_to_tiles(&map->screen, (enlsvg_point){1, 0}),
                          .y_step = frame_to_tiles(&map->screen, (enlsvg_point){0, 1})};
}

/* From the screen's pixels about an object's anchor to tiles. Tiled turns an object on the screen,
 * whatever the projection. */
static enlsvg_frame anchor_of(const tiled_object *object, const enlsvg_frame *projection,
                              const enlsvg_frame *to_map)
{
    const enlsvg_frame turn = {.origin = frame_apply(projection, object->position),
                               .x_step = object->turn,
                               .y_step = {-object->turn.y, object->turn.x}};
    return frame_compose(to_map, &turn);
}

static bool add_points(const primitive_pen *pen, primitive_kind kind, const json_t *points)
{
    bool done = json_array_size(points) < 2 || primitive_start(pen, kind);
    for (size_t i = 0; done && json_array_size(points) >= 2 && i < json_array_size(points); i++) {
        enlsvg_point point = {0, 0};
        done = document_point(pen->in, json_array_get(points, i), "x", "y", &point) &&
               primitive_add_point(pen, point.x, point.y);
    }
    return done;
}

static bool add_outline(importer *in, const tiled_object *object, enlsvg_frame projection,
                        const enlsvg_frame *to_map, primitive_list *list)
{
    const enlsvg_frame anchor = anchor_of(object, &projection, to_map);
    projection.origin = (enlsvg_point){0, 0};
    const primitive_pen pen = {in, list, frame_compose(&anchor, &projection)};
    const enlsvg_point size = object->size, half = {size.x / 2, size.y / 2};

    if (object->points)
        return add_points(&pen,
                          object->outline == TILED_POLYGON ? PRIMITIVE_POLYGON : PRIMITIVE_LINE,
                          object->points);
    if (object->outline == TILED_NO_OUTLINE || (size.x == 0 && size.y == 0))
        return true;
    if (size.x == 0 || size.y == 0)
        return primitive_start(&pen, PRIMITIVE_LINE) && primitive_add_point(&pen, 0, 0) &&
               primitive_add_point(&pen, size.x, size.y);
    if (object->outline == TILED_ELLIPSE)
        return primitive_add_ellipse(&pen, half, half);
    if (object->outline == TILED_CAPSULE)
        return primitive_add_capsule(&pen, size);
    return primitive_add_box(&pen, (enlsvg_point){0, 0}, size);
}

bool tiled_place_outline(const tiled_map *map, const tiled_layer *layer, const tiled_object *object,
                         primitive_list *list)
{
    const enlsvg_frame to_map = screen_to_map(map, layer->offset);
    return add_outline(map->in, object, map_projection(map), &to_map, list);
}

/* In a collection of images, each tile has a size of its own, and may be a part of its image. */
static bool read_image_size(const tiled_map *map, const tiled_tile *tile, enlsvg_point *size)
{
    importer *in = map->in;
    static const char *const keys[][2] = {
        {"tilewidth", "tileheight"}, {"imagewidth", "imageheight"}, {"width", "height"}};
    *size = map->cell_size;
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        enlsvg_point given = {0, 0};
        if (!document_point(in, i ? tile->node : tile->tileset, keys[i][0], keys[i][1], &given))
            return false;
        *size = given.x >= 1 && given.y >= 1 ? given : *size;
    }
    return true;
}

/* On a hexagonal map a picture is turned about its centre, after it is flipped. */
static void turn_hexagon(tiled_picture *picture)
{
    const uint32_t flips = picture->tile->flips;
    const enlsvg_point turn = frame_turn_degrees((flips & TILED_FLIP_DIAGONAL ? 60 : 0) +
                                                 (flips & TILED_TURN_120 ? 120 : 0));
    const enlsvg_point centre =
        frame_apply(&picture->to_box, (enlsvg_point){picture->size.x / 2, picture->size.y / 2});
    const enlsvg_point moved = frame_rotate(centre, turn);
    const enlsvg_frame about_centre = {.origin = {centre.x - moved.x, centre.y - moved.y},
                                       .x_step = turn,
                                       .y_step = {-turn.y, turn.x}};
    picture->to_map = frame_compose(&picture->to_map, &about_centre);
}

/* Fits the image to a box. The tileset's offset is scaled with the image, and not flipped. */
static bool fit_image(const tiled_map *map, enlsvg_point corner, enlsvg_point box,
                      tiled_picture *picture)
{
    importer *in = map->in;
    const tiled_tile *tile = picture->tile;
    enlsvg_point offset = {0, 0}, scale = {box.x / picture->size.x, box.y / picture->size.y};
    if (!document_point(in, json_object_get(tile->tileset, "tileoffset"), "x", "y", &offset))
        return false;
    if (strcmp(document_text(tile->tileset, "fillmode"), "preserve-aspect-fit") == 0)
        scale.x = scale.y = fmin(scale.x, scale.y);

    const enlsvg_point sign = {tile->flips & TILED_FLIP_X ? -1 : 1,
                               tile->flips & TILED_FLIP_Y ? -1 : 1};
    enlsvg_frame *frame = &picture->to_box;
    *frame = (enlsvg_frame){.x_step = {sign.x * scale.x, 0}, .y_step = {0, sign.y * scale.y}};
    if ((tile->flips & TILED_FLIP_DIAGONAL) && !map->stagger.is_hexagonal) {
        /* The box swaps its sides too, and keeps its bottom-left corner. */
        *frame = (enlsvg_frame){.x_step = {0, sign.y * scale.x}, .y_step = {sign.x * scale.y, 0}};
        corner.y += box.y - box.x;
        box = (enlsvg_point){box.y, box.x};
    }
    const enlsvg_point diagonal = frame_to_world(frame, picture->size);
    frame->origin = (enlsvg_point){corner.x + (box.x - diagonal.x) / 2 + offset.x * scale.x,
                                   corner.y + (box.y - diagonal.y) / 2 + offset.y * scale.y};
    if (map->stagger.is_hexagonal)
        turn_hexagon(picture);
    return true;
}

bool tiled_picture_of_cell(const tiled_map *map, const tiled_tile *tile, tiled_picture *picture)
{
    *picture = (tiled_picture){.tile = tile, .to_map = screen_to_map(map, (enlsvg_point){0, 0})};
    if (!read_image_size(map, tile, &picture->size))
        return false;
    const bool fits_grid = strcmp(document_text(tile->tileset, "tilerendersize"), "grid") == 0;
    const enlsvg_point box = fits_grid ? map->cell_size : picture->size;

    /* A large tile grows up and to the right. */
    const double foot = map->is_staggered ? stagger_cell_size(&map->stagger).y : map->cell_size.y;
    const enlsvg_point corner = {map->screen.y_step.x, foot - box.y};
    return fit_image(map, corner, box, picture);
}

bool tiled_picture_of_object(const tiled_map *map, const tiled_layer *layer,
                             const tiled_object *object, tiled_picture *picture)
{
    const enlsvg_frame projection = map_projection(map), to_map = screen_to_map(map, layer->offset);
    *picture =
        (tiled_picture){.tile = &object->tile, .to_map = anchor_of(object, &projection, &to_map)};
    if (!read_image_size(map, &object->tile, &picture->size))
        return false;

    /* Before Tiled 0.12, a tile object had no size of its own. */
    const enlsvg_point box = {object->size.x > 0 ? object->size.x : picture->size.x,
                              object->size.y > 0 ? object->size.y : picture->size.y};
    const char *align = document_text(object->tile.tileset, "objectalignment");
    if (!*align || strcmp(align, "unspecified") == 0)
        align = map->in->layout.isometric ? "bottom" : "bottomleft";
    const double across = strstr(align, "left") ? 0 : strstr(align, "right") ? 1 : 0.5;
    const double down = strstr(align, "top") ? 0 : strstr(align, "bottom") ? 1 : 0.5;
    return fit_image(map, (enlsvg_point){-across * box.x, -down * box.y}, box, picture);
}

bounding_box tiled_picture_box(const tiled_picture *picture)
{
    const enlsvg_point a = picture->to_box.origin, b = frame_apply(&picture->to_box, picture->size);
    return (bounding_box){{fmin(a.x, b.x), fmin(a.y, b.y)}, {fmax(a.x, b.x), fmax(a.y, b.y)}};
}

static bool add_cell_at_foot(const tiled_map *map, const primitive_pen *pen, bounding_box box)
{
    const double scale = (box.high.x - box.low.x) / map->cell_size.x;
    const double top = box.high.y - scale * stagger_cell_size(&map->stagger).y;
    bool done = primitive_start(pen, PRIMITIVE_POLYGON);
    for (size_t i = 0; done && i < STAGGER_CORNERS; i++) {
        const enlsvg_point corner = stagger_corner(&map->stagger, i);
        done = primitive_add_point(pen, box.low.x + scale * corner.x, top + scale * corner.y);
    }
    return done;
}

bool tiled_place_footprint(const tiled_map *map, const tiled_picture *picture, primitive_list *list)
{
    const import_layout *grid = &map->in->layout;
    const bounding_box box = tiled_picture_box(picture);
    const enlsvg_point size = {box.high.x - box.low.x, box.high.y - box.low.y};
    primitive_pen pen = {map->in, list, picture->to_map};
    if (map->is_staggered)
        return add_cell_at_foot(map, &pen, box);
    if (!grid->isometric)
        return primitive_add_box(&pen, box.low, size);

    enlsvg_frame from_foot = map->screen;
    from_foot.origin = (enlsvg_point){box.low.x + size.x / 2, box.high.y};
    pen.place = frame_compose(&picture->to_map, &from_foot);
    const double side = size.x / grid->tile_size.x;
    return primitive_add_box(&pen, (enlsvg_point){0, 0}, (enlsvg_point){-side, -side});
}

/* A tileset with an isometric grid has its shapes drawn on a diamond at the image's bottom left. */
static bool read_shape_projection(importer *in, const tiled_picture *picture,
                                  enlsvg_frame *projection)
{
    const json_t *node = json_object_get(picture->tile->tileset, "grid");
    import_layout grid = {.tile_size = {1, 1}};
    int64_t width, height;
    if (strcmp(document_text(node, "orientation"), "isometric") == 0) {
        if (!document_size(in, node, "width", &width) ||
            !document_size(in, node, "height", &height))
            return false;
        grid.isometric = true;
        grid.tile_size = (enlsvg_point){(double)width, (double)height};
        grid.origin = (enlsvg_point){floor((double)width / 2), picture->size.y - (double)height};
    }
    *projection = projection_of(&grid);
    return true;
}

bool tiled_place_shapes(tiled_map *map, const tiled_picture *picture, primitive_list *list)
{
    const tiled_tile *tile = picture->tile;
    const enlsvg_frame to_map = frame_compose(&picture->to_map, &picture->to_box);
    enlsvg_frame projection;
    bool done = read_shape_projection(map->in, picture, &projection);
    for (size_t i = 0; done && i < json_array_size(tile->shapes); i++) {
        tiled_object shape;
        const json_t *node = json_array_get(tile->shapes, i);
        if (tiled_try_object(map, tile->file, node, &shape)) {
            done = add_outline(map->in, &shape, projection, &to_map, list);
            continue;
        }
        const char *template = document_text(node, "template");
        if (!*template)
            return tiled_read_object(map, tile->file, node, &shape);
        import_warn(map->in,
                    "cannot read the template '%s' of a collision shape, so all of its tile blocks",
                    template);
        done = tiled_place_footprint(map, picture, list);
    }
    return done;
}
