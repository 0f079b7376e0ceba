/* Where a second map lies on the one being read. */
#include "lib/import/overlays/overlays.h"

#include <inttypes.h>
#include <math.h>

/* A grid or a picture lies tile for tile from the top left, unless it has just the map's pixels. */
static enlsvg_frame place_frameless(importer *in, const overlay_base *base, const char *noun,
                                    const char *path, const enlsvg_bake_source *mask)
{
    const enlsvg_frame *own = &base->frame;
    const enlsvg_bake_source *map = &in->map->source;
    enlsvg_frame place = {.origin = {map->min_x, map->min_y}, .x_step = {1, 0}, .y_step = {0, 1}};
    if (mask->width == map->width && mask->height == map->height)
        return place;
    if (base->unit == IMPORT_UNIT_PIXELS && own->x_step.y == 0 && own->y_step.x == 0 &&
        mask->width == map->width * own->x_step.x && mask->height == map->height * own->y_step.y) {
        import_note(in, "%s '%s': laid it on the map's pixels, as it has their number", noun, path);
        place.x_step.x /= own->x_step.x;
        place.y_step.y /= own->y_step.y;
        return place;
    }
    import_warn(in,
                "%s '%s' has no frame, so it lies tile for tile from the top left; it is "
                "%" PRIu32 " x %" PRIu32 ", and the map %" PRIu32 " x %" PRIu32,
                noun, path, mask->width, mask->height, map->width, map->height);
    return place;
}

bool overlay_place(importer *in, const overlay_base *base, const char *noun, const char *path,
                   const import_map *mask, enlsvg_frame *place)
{
    if (!mask->has_own_frame && in->map->source.grid_step != 0)
        return import_fail_file(in,
                                "the %s '%s' has no frame, so it lies tile for tile; give the "
                                "size of its tiles with --tile-size",
                                noun, path);
    if (!mask->has_own_frame) {
        *place = place_frameless(in, base, noun, path, &mask->source);
        return true;
    }

    /* Two sources of one unit share a world, wherever the flags then move it. */
    const bool shares_world =
        !mask->is_vector && in->map->has_own_frame && base->unit == mask->unit;
    if (!shares_world && !mask->is_vector && in->map->unit != IMPORT_UNIT_UNNAMED)
        return import_fail_file(in,
                                "the %s '%s' is placed in %s, and this map is not; give it "
                                "that frame with --tile-size and --origin",
                                noun, path, mask->unit == IMPORT_UNIT_METRES ? "metres" : "pixels");
    const enlsvg_frame *ours = shares_world ? &base->frame : &in->map->source.frame;
    const enlsvg_frame *theirs = &mask->source.frame;
    *place = (enlsvg_frame){.origin = frame_place_in_tiles(ours, theirs->origin),
                            .x_step = frame_to_tiles(ours, theirs->x_step),
                            .y_step = frame_to_tiles(ours, theirs->y_step)};
    return true;
}

/* A frame that was once held in single precision misses the map's grid by a hair. */
static double snap(double tiles)
{
    return fabs(tiles - round(tiles)) < 1.0 / 1024 ? round(tiles) : tiles;
}

bounding_box overlay_run(const enlsvg_frame *place, enlsvg_point start, double length,
                         enlsvg_point corners[4])
{
    bounding_box box = BOUNDS_EMPTY;
    for (size_t i = 0; i < 4; i++) {
        const enlsvg_point at = frame_apply(
            place, (enlsvg_point){start.x + (i == 1 || i == 2 ? length : 0), start.y + (i >= 2)});
        corners[i] = (enlsvg_point){snap(at.x), snap(at.y)};
        bounds_widen(&box, corners[i]);
    }
    return box;
}

static bool is_whole(enlsvg_point point)
{
    return snap(point.x) == round(point.x) && snap(point.y) == round(point.y);
}

bool overlay_lies_on_tiles(const enlsvg_bake_source *mask, const enlsvg_frame *place)
{
    const enlsvg_point a = place->x_step, b = place->y_step;
    const enlsvg_point end = {(double)mask->min_x + mask->width,
                              (double)mask->min_y + mask->height};
    return is_whole(place->origin) && is_whole(a) && is_whole(b) &&
           is_whole(frame_apply(place, end)) && round(a.x) * round(a.y) == 0 &&
           round(b.x) * round(b.y) == 0;
}
