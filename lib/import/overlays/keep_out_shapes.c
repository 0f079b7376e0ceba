/* Keep-out zones as shapes. */
#include "lib/import/overlays/overlays.h"

#include "lib/import/geometry/frame.h"
#include "lib/import/scene/raster.h"
#include "lib/import/scene/shape_list.h"

typedef struct zone_pen {
    importer *in;
    const char *path;
    const enlsvg_frame *place;
    bool has_zones, meets_map;
} zone_pen;

static bool add_point(zone_pen *pen, enlsvg_point point)
{
    return shape_list_add_point(pen->in, frame_apply(pen->place, point));
}

/* A file of zones may cover far more than this map, so those that miss it are left out. */
static bool meets_map(zone_pen *pen, const enlsvg_point *points, size_t count)
{
    bounding_box bounds = BOUNDS_EMPTY;
    for (size_t i = 0; i < count; i++)
        bounds_widen(&bounds, frame_apply(pen->place, points[i]));
    pen->has_zones = true;
    if (!bounds_meet_map(pen->in, bounds))
        return false;
    pen->meets_map = true;
    return bounds_are_in_reach(pen->in, bounds) ||
           import_fail(pen->in, ((import_place){pen->path, 0}),
                       "a keep-out zone " SHAPE_OUT_OF_REACH);
}

static bool finish(const zone_pen *pen)
{
    if (pen->has_zones && !pen->meets_map)
        import_warn(pen->in, "keep-out '%s': all of it lies outside the map", pen->path);
    return pen->in->map->error[0] == '\0';
}

/* One long side of a run. It has a point wherever a run of the next row ends, so that the two round
 * alike and leave no crack. */
static bool add_side(zone_pen *pen, const enlsvg_bake_source *mask, const uint8_t *next_row,
                     int64_t from, int64_t to, uint32_t y)
{
    const int64_t step = from < to ? 1 : -1;
    for (int64_t x = from; x != to + step; x += step)
        if ((x == from || x == to || (next_row && next_row[x - 1] != next_row[x])) &&
            !add_point(pen, (enlsvg_point){(double)(x + mask->min_x), (double)y + mask->min_y}))
            return false;
    return true;
}

bool keep_out_add_tiles(importer *in, const char *path, const enlsvg_bake_source *mask,
                        const enlsvg_frame *place)
{
    zone_pen pen = {.in = in, .path = path, .place = place};
    for (uint32_t y = 0; y < mask->height; y++) {
        const uint8_t *row = mask->tiles + (size_t)y * mask->width;
        const uint8_t *above = y ? row - mask->width : NULL;
        const uint8_t *below = y + 1 < mask->height ? row + mask->width : NULL;
        for (uint32_t x = 0, end; x < mask->width; x = end) {
            for (end = x + 1; end < mask->width && row[end] == row[x];)
                end++;
            const double left = (double)x + mask->min_x, right = (double)end + mask->min_x,
                         top = (double)y + mask->min_y;
            const enlsvg_point corners[] = {
                {left, top}, {right, top}, {right, top + 1}, {left, top + 1}};
            if (row[x] && meets_map(&pen, corners, 4) &&
                !(shape_list_start(in, ENLSVG_SHAPE_WALL, NULL) &&
                  add_side(&pen, mask, above, x, end, y) &&
                  add_side(&pen, mask, below, end, x, y + 1)))
                return false;
        }
    }
    return finish(&pen);
}

static bool add_shape(zone_pen *pen, const enlsvg_shape *shape)
{
    const enlsvg_point *point = shape->points;
    bool done = shape_list_start(pen->in, shape->kind, NULL);
    for (uint32_t ring = 0; done && ring < shape->ring_count; ring++) {
        done = ring == 0 || shape_list_start_ring(pen->in);
        for (uint32_t i = 0; done && i < shape->ring_sizes[ring]; i++)
            done = add_point(pen, *point++);
    }
    return done;
}

bool keep_out_add_shapes(importer *in, const char *path, const enlsvg_bake_source *mask,
                         const enlsvg_frame *place)
{
    zone_pen pen = {.in = in, .path = path, .place = place};
    for (uint32_t i = 0; i < mask->shape_count; i++) {
        const enlsvg_shape *shape = &mask->shapes[i];
        if (shape->kind != ENLSVG_SHAPE_FLOOR && !shape->door &&
            meets_map(&pen, shape->points, shape->point_count) && !add_shape(&pen, shape))
            return false;
    }
    return finish(&pen);
}
