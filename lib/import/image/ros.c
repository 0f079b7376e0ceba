/* A ROS map's picture as free, occupied and unknown space. Where ROS 1 and Nav2 differ, this takes
 * the reading that frees less. */
#include "lib/import/image/image.h"

#include <inttypes.h>
#include <stdlib.h>

/* The grey that map_saver writes for unexplored space. */
enum { UNEXPLORED_GREY = 205 * 257 };

typedef enum occupancy { FREE, OCCUPIED, UNKNOWN } occupancy;

typedef struct ros_map {
    ros_settings settings;
    uint8_t tiles[UNKNOWN + 1];
    uint64_t unknown_count, free_grey_count, borderline_count;
} ros_map;

static occupancy judge(ros_map *map, image_pixel pixel)
{
    const ros_settings *settings = &map->settings;
    const uint32_t white = 3 * IMAGE_FULL, sum = (uint32_t)pixel.red + pixel.green + pixel.blue;
    if (pixel.alpha < IMAGE_FULL)
        return UNKNOWN;

    if (settings->mode == ROS_RAW) {
        const uint32_t percent = (sum * 255 + white / 2) / white;
        if (percent > 100)
            return UNKNOWN;
        return percent == 0 || percent / 100.0 < settings->free_threshold ? FREE : OCCUPIED;
    }
    const double chance = (double)(settings->negate ? sum : white - sum) / white;
    map->borderline_count += chance == settings->free_threshold;
    if (chance < settings->free_threshold) {
        map->free_grey_count += sum == 3 * UNEXPLORED_GREY && settings->mode == ROS_TRINARY;
        return FREE;
    }
    return chance >= settings->occupied_threshold || settings->mode == ROS_SCALE ? OCCUPIED
                                                                                 : UNKNOWN;
}

static void classify(void *context, const image_pixel *pixels, size_t count, uint8_t *tiles)
{
    ros_map *map = context;
    for (size_t i = 0; i < count; i++) {
        const occupancy found = judge(map, pixels[i]);
        map->unknown_count += found == UNKNOWN;
        tiles[i] = map->tiles[found];
    }
}

static bool decode(const image_job *job, text_file *image)
{
    if (png_recognise(image))
        return png_decode(job);
    if (netpbm_recognise_raw(image))
        return netpbm_decode(job);

    const char *foreign = image_foreign_format(image);
    size_t offset;
    if (!foreign && !text_decode(image, &offset) && netpbm_recognise_plain(image))
        return netpbm_decode(job);
    return import_fail(job->in, ((import_place){job->path, 0}),
                       "the image is %s; it must be PNG, PGM, PBM or PPM",
                       foreign       ? foreign
                       : image->size ? "in an unknown format"
                                     : "empty");
}

static void report(importer *in, const ros_map *map)
{
    if (map->unknown_count && !in->options->unknown_is_free)
        import_note(in, "took %" PRIu64 " unknown pixels as blocked (--unknown free frees them)",
                    map->unknown_count);
    if (map->free_grey_count && !in->options->unknown_is_free)
        import_warn(in,
                    "with free_thresh %g, %" PRIu64 " pixels of grey 205 are free, though that is "
                    "how unexplored space is saved; 0.196 would make them unknown",
                    map->settings.free_threshold, map->free_grey_count);
    if (map->borderline_count)
        import_warn(in, "%" PRIu64 " pixels lie exactly on free_thresh, and are not taken as free",
                    map->borderline_count);
}

bool ros_read(importer *in, text_file *file)
{
    const uint8_t unknown = TILE_FIXED | (in->options->unknown_is_free ? TILE_FREE : TILE_BLOCKED);
    ros_map map = {.tiles = {[FREE] = TILE_FREE, [OCCUPIED] = TILE_BLOCKED, [UNKNOWN] = unknown}};
    const ros_settings *settings = &map.settings;
    if (!ros_read_yaml(in, file, &map.settings))
        return false;

    text_file image;
    const char *fault = import_read_named(in, settings->image_path, &image);
    if (fault)
        return import_fail(in, import_line(in, settings->image_line),
                           "cannot read the image '%s': %s", settings->image_path, fault);
    const bool done =
        decode(&(image_job){in, settings->image_path, &image, classify, &map}, &image);
    free(image.bytes);
    if (done)
        report(in, &map);

    in->layout = (import_layout){.tile_size = {settings->resolution, settings->resolution},
                                 .origin = {settings->origin[0], settings->origin[1]},
                                 .yaw = settings->origin[2],
                                 .y_up = true};
    in->map->unit = IMPORT_UNIT_METRES;
    return done;
}
