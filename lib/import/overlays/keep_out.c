/* Places a keep-out map on the one being read. */
#include "lib/import/overlays/overlays.h"

#include "lib/import/geometry/frame.h"
#include "lib/import/scene/raster.h"
#include "lib/import/scene/shape_list.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

/* No flag reaches the mask, so its messages lose the part that offers one. */
static int length_without_flags(const char *text)
{
    const char *flag = strstr(text, "--"), *end = flag ? flag : strstr(text, "the flags");
    while (end && end > text && *end != '(' && *end != ';')
        end--;
    return !end || end == text ? (int)strlen(text) : (int)(end - text) - (end[-1] == ' ');
}

static bool pass_on_messages(importer *in, const char *path, const import_map *mask)
{
    const char *choices = strstr(mask->error, "; choose with:");
    if (mask->error[0])
        return import_fail(
            in, import_line(in, 0), "--keep-out %.*s%s",
            (int)(choices ? (size_t)(choices - mask->error) : strcspn(mask->error, "\n")),
            mask->error,
            choices ? "; a keep-out map takes no flags, so it needs one level, and "
                      "one layer or one alone that is named like walls"
                    : "");
    for (size_t i = 0; i < mask->files.count; i++)
        import_add_name(in, &in->map->files, mask->files.items[i]);
    for (size_t i = 0; i < mask->notes.count; i++)
        import_note(in, "keep-out '%s': %.*s", path, length_without_flags(mask->notes.items[i]),
                    mask->notes.items[i]);
    if (mask->unknown_tiles)
        import_note(in, "keep-out '%s': its %" PRIu64 " unknown pixel%s nothing out, as in Nav2",
                    path, mask->unknown_tiles, mask->unknown_tiles == 1 ? " keeps" : "s keep");
    for (size_t i = 0; i < mask->warnings.count; i++)
        import_warn(in, "keep-out '%s': %.*s", path, length_without_flags(mask->warnings.items[i]),
                    mask->warnings.items[i]);
    return true;
}

/* A grid or a picture lies tile for tile from the top left, unless it has just the map's pixels. */
static enlsvg_frame place_frameless(importer *in, const enlsvg_frame *own, import_unit own_unit,
                                    const char *path, const enlsvg_bake_source *mask)
{
    const enlsvg_bake_source *map = &in->map->source;
    enlsvg_frame place = {.origin = {map->min_x, map->min_y}, .x_step = {1, 0}, .y_step = {0, 1}};
    if (mask->width == map->width && mask->height == map->height)
        return place;
    if (own_unit == IMPORT_UNIT_PIXELS && own->x_step.y == 0 && own->y_step.x == 0 &&
        mask->width == map->width * own->x_step.x && mask->height == map->height * own->y_step.y) {
        import_note(in, "keep-out '%s': laid it on the map's pixels, as it has their number", path);
        place.x_step.x /= own->x_step.x;
        place.y_step.y /= own->y_step.y;
        return place;
    }
    import_warn(in,
                "keep-out '%s' has no frame, so it lies tile for tile from the top left; it is "
                "%" PRIu32 " x %" PRIu32 ", and the map %" PRIu32 " x %" PRIu32,
                path, mask->width, mask->height, map->width, map->height);
    return place;
}

/* A frame that was once held in single precision misses the map's grid by a hair. */
static double snap(double tiles)
{
    return fabs(tiles - round(tiles)) < 1.0 / 1024 ? round(tiles) : tiles;
}

static bool paint_run(shape_brush *brush, const enlsvg_frame *place, enlsvg_point start,
                      double length, bool *overhangs)
{
    enlsvg_point corners[4];
    bounding_box box = BOUNDS_EMPTY;
    for (size_t i = 0; i < 4; i++) {
        const enlsvg_point at = frame_apply(
            place, (enlsvg_point){start.x + (i == 1 || i == 2 ? length : 0), start.y + (i >= 2)});
        corners[i] = (enlsvg_point){snap(at.x), snap(at.y)};
        bounds_widen(&box, corners[i]);
    }
    *overhangs |= !bounds_hold(bounds_of_map(brush->in), box);
    const bool is_upright = corners[0].y == corners[1].y && corners[1].x == corners[2].x;
    return is_upright ? raster_box(brush, box.low, box.high) : raster_polygon(brush, corners, 4);
}

static bool paint_mask(importer *in, const char *path, const enlsvg_bake_source *mask,
                       const enlsvg_frame *place)
{
    shape_brush brush = {.in = in};
    bool overhangs = false;
    for (size_t y = 0; y < mask->height; y++) {
        const uint8_t *row = mask->tiles + y * mask->width;
        for (size_t x = 0, end; x < mask->width; x = end) {
            for (end = x + 1; end < mask->width && row[end] == row[x];)
                end++;
            const enlsvg_point start = {(double)x + mask->min_x, (double)y + mask->min_y};
            if (row[x] && !paint_run(&brush, place, start, (double)(end - x), &overhangs))
                return false;
        }
    }
    if (overhangs)
        import_warn(in, "keep-out '%s': %s of its blocked tiles lie outside the map", path,
                    brush.painted ? "some" : "all");
    return true;
}

static bool is_whole(enlsvg_point point)
{
    return snap(point.x) == round(point.x) && snap(point.y) == round(point.y);
}

/* Whether each tile of the mask is some whole tiles of the map. */
static bool lies_on_tiles(const enlsvg_bake_source *mask, const enlsvg_frame *place)
{
    const enlsvg_point a = place->x_step, b = place->y_step;
    const enlsvg_point end = {(double)mask->min_x + mask->width,
                              (double)mask->min_y + mask->height};
    return is_whole(place->origin) && is_whole(a) && is_whole(b) &&
           is_whole(frame_apply(place, end)) && round(a.x) * round(a.y) == 0 &&
           round(b.x) * round(b.y) == 0;
}

/* Nav2 blocks whole cells. Kept exact, a mask that is a little off the map's grid would leave a gap
 * between a zone and the wall that it was drawn up to. */
static bool is_rounded(const importer *in, const import_map *mask)
{
    const import_outlines outlines = in->options->outlines;
    return outlines == IMPORT_OUTLINES_TILES ||
           (outlines == IMPORT_OUTLINES_AUTO && mask->unit == IMPORT_UNIT_METRES);
}

static bool lay_mask(importer *in, const char *path, const import_map *zones,
                     const enlsvg_frame *place)
{
    const enlsvg_bake_source *mask = &zones->source;

    /* A floor would free the tiles again. */
    const bool can_paint = in->tiles && !shape_list_has_floor(&in->map->shapes) &&
                           (is_rounded(in, zones) || lies_on_tiles(mask, place));
    return (!mask->tiles || (can_paint ? paint_mask(in, path, mask, place)
                                       : keep_out_add_tiles(in, path, mask, place))) &&
           keep_out_add_shapes(in, path, mask, place);
}

bool keep_out_apply(importer *in, const enlsvg_frame *own_frame, import_unit own_unit,
                    const char *path, const import_map *mask)
{
    if (!pass_on_messages(in, path, mask))
        return false;
    if (!mask->has_own_frame && in->map->source.grid_step != 0)
        return import_fail(in, import_line(in, 0),
                           "the keep-out map '%s' has no frame, so it lies tile for tile; give the "
                           "size of its tiles with --tile-size",
                           path);
    if (!mask->has_own_frame) {
        const enlsvg_frame place = place_frameless(in, own_frame, own_unit, path, &mask->source);
        return lay_mask(in, path, mask, &place);
    }

    /* Two sources of one unit share a world, wherever the flags then move it. */
    const bool shares_world = !mask->is_vector && in->map->has_own_frame && own_unit == mask->unit;
    if (!shares_world && !mask->is_vector && in->map->unit != IMPORT_UNIT_UNNAMED)
        return import_fail(in, import_line(in, 0),
                           "the keep-out map '%s' is placed in %s, and this map is not; give it "
                           "that frame with --tile-size and --origin",
                           path, mask->unit == IMPORT_UNIT_METRES ? "metres" : "pixels");
    const enlsvg_frame *ours = shares_world ? own_frame : &in->map->source.frame;
    const enlsvg_frame *theirs = &mask->source.frame;
    const enlsvg_frame place = {.origin = frame_place_in_tiles(ours, theirs->origin),
                                .x_step = frame_to_tiles(ours, theirs->x_step),
                                .y_step = frame_to_tiles(ours, theirs->y_step)};
    return lay_mask(in, path, mask, &place);
}
