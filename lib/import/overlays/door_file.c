/* Doors from a table of NAME X Y W H, or of NAME and a geometry in the world's units. */
#include "lib/import/overlays/overlays.h"

#include "lib/import/geometry/frame.h"
#include "lib/import/reader/table_file.h"
#include "lib/import/scene/doors.h"
#include "lib/import/scene/shape_list.h"
#include "lib/import/table/rectangles.h"
#include "lib/import/vector/builder.h"

#include <inttypes.h>
#include <math.h>

enum { COLUMN_NAME, COLUMN_X, COLUMN_Y, COLUMN_WIDTH, COLUMN_HEIGHT, COLUMN_COUNT };

static const table_column columns[COLUMN_COUNT] = {
    {"NAME", TABLE_NAME, "name doorname ", "door label id doorid ", NULL},
    TABLE_RECTANGLE_COLUMNS,
};

static const table_kind door_table = {.form = "NAME X Y W H, or NAME and WKT",
                                      .noun = "door",
                                      .columns = columns,
                                      .column_count = COLUMN_COUNT,
                                      .needed_count = COLUMN_COUNT,
                                      .ordered_count = COLUMN_COUNT,
                                      .missed = TABLE_RECTANGLE_MISSED,
                                      .takes_geometry = true};

/* Puts the door's points, which are those from `first` on, in tiles. */
static bool place_shapes(importer *in, import_place place, const char *name, uint32_t first)
{
    shape_list *list = &in->map->shapes;
    if (first == list->point_count)
        return import_fail(in, place, "the door '%s' needs a polygon or a line", name);

    bounding_box bounds = BOUNDS_EMPTY;
    for (uint32_t i = first; i < list->point_count; i++) {
        list->points[i] = frame_place_in_tiles(&in->map->source.frame, list->points[i]);
        bounds_widen(&bounds, list->points[i]);
    }
    if (!bounds_meet_map(in, bounds))
        return import_fail(in, place, "the door '%s' is outside the map, in the world's units",
                           name);
    return bounds_are_in_reach(in, bounds) ||
           import_fail(in, place, "the door '%s' " SHAPE_OUT_OF_REACH, name);
}

static bool add_rectangle(importer *in, import_place place, const char *name, const double *numbers)
{
    if (numbers[COLUMN_WIDTH] < 1 || numbers[COLUMN_HEIGHT] < 1)
        return import_fail(in, place, "the door '%s' needs a width and height of 1 or more", name);

    shape_brush brush = {.in = in, .door = name};
    const enlsvg_point low = {numbers[COLUMN_X], numbers[COLUMN_Y]};
    const enlsvg_point high = {low.x + numbers[COLUMN_WIDTH], low.y + numbers[COLUMN_HEIGHT]};
    if (in->map->source.grid_step != 0) { /* In the file's units, even with --y-up. */
        const enlsvg_point corners[] = {low, {high.x, low.y}, high, {low.x, high.y}};
        return shape_list_add(in, ENLSVG_SHAPE_WALL, name, corners, 4) &&
               place_shapes(in, place, name, in->map->shapes.point_count - 4);
    }
    const enlsvg_bake_source *source = &in->map->source;
    return raster_box(&brush, low, high) &&
           (brush.painted ||
            import_fail(in, place,
                        "the door '%s' is outside the map, which is %" PRIu32 " x %" PRIu32
                        " tiles from (%" PRId32 ", %" PRId32 ")",
                        name, source->width, source->height, source->min_x, source->min_y));
}

static bool read_door(importer *in, import_place place, table *t, void *context)
{
    (void)context;
    char name[ENLSVG_MAX_DOOR_NAME + 2];
    if (!doors_take_name(in, place, t->cells[COLUMN_NAME], name))
        return false;
    if (t->geometry.length) {
        const uint32_t first = in->map->shapes.point_count;
        vector_builder builder = vector_builder_of(in);
        builder.door = name;
        return vector_builder_add_row(&builder, place, t) && place_shapes(in, place, name, first);
    }
    for (size_t i = COLUMN_X; i < COLUMN_COUNT; i++)
        if (t->numbers[i] != floor(t->numbers[i]) || fabs(t->numbers[i]) > INT32_MAX)
            return import_fail(
                in, place,
                "%s is '%s', but a door's rectangle is in whole tiles of up to 2^31; "
                "give other shapes as WKT",
                columns[i].name, text_show(t->cells[i]).text);
    return add_rectangle(in, place, name, t->numbers);
}

bool door_file_read(importer *in, const char *path)
{
    return table_file_load(in, path, &door_table, read_door);
}
