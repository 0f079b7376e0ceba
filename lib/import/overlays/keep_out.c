/* Places a keep-out map on the one being read. */
#include "lib/import/overlays/overlays.h"

#include "lib/import/scene/raster.h"
#include "lib/import/scene/shape_list.h"

#include <inttypes.h>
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
        return import_fail_file(
            in, "--keep-out %.*s%s",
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

static bool paint_run(shape_brush *brush, const enlsvg_frame *place, enlsvg_point start,
                      double length, bool *overhangs)
{
    enlsvg_point corners[4];
    const bounding_box box = overlay_run(place, start, length, corners);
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
                           (is_rounded(in, zones) || overlay_lies_on_tiles(mask, place));
    return (!mask->tiles || (can_paint ? paint_mask(in, path, mask, place)
                                       : keep_out_add_tiles(in, path, mask, place))) &&
           keep_out_add_shapes(in, path, mask, place);
}

bool keep_out_apply(importer *in, const overlay_base *base, const char *path,
                    const import_map *mask)
{
    enlsvg_frame place;
    return pass_on_messages(in, path, mask) &&
           overlay_place(in, base, "keep-out map", path, mask, &place) &&
           lay_mask(in, path, mask, &place);
}
