/* A ROS map's picture as free, occupied and unknown space. Where ROS 1 and Nav2 differ, this takes
 * the reading that frees less. A keep-out or speed mask is read as Nav2 reads it. */
#include "lib/import/image/image.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The grey that map_saver writes for unexplored space. */
enum { UNEXPLORED_GREY = 205 * 257 };
enum { WHITE_SUM = 3 * IMAGE_FULL };

/* Each frees less than the one before, since a flag can free what is unknown. */
typedef enum occupancy { FREE, UNKNOWN, OCCUPIED } occupancy;

typedef struct ros_map {
    ros_settings settings;
    uint8_t tiles[OCCUPIED + 1];
    bool is_keep_out;
    uint64_t graded_count, unknown_count, free_grey_count, borderline_count, disputed_count;
} ros_map;

/* `sum` is three times a grey. */
static double chance_of(uint32_t sum, bool negate)
{
    return (double)(negate ? sum : WHITE_SUM - sum) / WHITE_SUM;
}

static occupancy judge_grey(const ros_settings *settings, uint32_t sum, bool negate)
{
    if (settings->mode == ROS_RAW) {
        const uint32_t percent =
            ((negate ? WHITE_SUM - sum : sum) * 255 + WHITE_SUM / 2) / WHITE_SUM;
        if (percent > 100)
            return UNKNOWN;
        return percent == 0 || percent / 100.0 < settings->free_threshold ? FREE : OCCUPIED;
    }
    const double chance = chance_of(sum, negate);
    if (chance == 0 || chance < settings->free_threshold)
        return FREE;
    return chance >= settings->occupied_threshold || settings->mode == ROS_SCALE ? OCCUPIED
                                                                                 : UNKNOWN;
}

/* Nav2 has GraphicsMagick make a grey of 8 bits, by the luma of ITU-R BT.601, rounded down. */
static uint32_t luma_sum(image_pixel pixel)
{
    const uint32_t luma = (299U * pixel.red + 587U * pixel.green + 114U * pixel.blue + 500) / 1000;
    return 3 * 257 * (luma / 257);
}

/* ROS 1 takes the mean of the colours, as Nav2 once did. Only ROS 1 negates a raw map. */
static occupancy judge(ros_map *map, image_pixel pixel)
{
    const ros_settings *settings = &map->settings;
    const uint32_t sum = (uint32_t)pixel.red + pixel.green + pixel.blue;
    const bool is_raw = settings->mode == ROS_RAW, negate = settings->negate;

    occupancy found = judge_grey(settings, sum, negate);
    const bool is_grey = pixel.red == pixel.green && pixel.green == pixel.blue;
    if (!is_grey || (is_raw && negate)) {
        const occupancy other =
            judge_grey(settings, is_grey ? sum : luma_sum(pixel), negate && !is_raw);
        map->disputed_count += (found == FREE) != (other == FREE);
        found = other > found ? other : found;
    }
    map->borderline_count +=
        !is_raw && found != FREE && chance_of(sum, negate) == settings->free_threshold;
    map->free_grey_count +=
        found == FREE && sum == 3 * UNEXPLORED_GREY && settings->mode == ROS_TRINARY;
    return found;
}

/* Nav2's value for a pixel, from 0 to 100, or above that if it is unknown. It works in floats. */
static uint32_t nav2_percent(const ros_settings *settings, image_pixel pixel)
{
    const uint32_t grey = luma_sum(pixel) / (3 * 257);
    if (settings->mode == ROS_RAW)
        return grey;
    const float shade = (float)grey / 255, chance = settings->negate ? shade : 1 - shade;
    const float low = (float)settings->free_threshold, high = (float)settings->occupied_threshold;
    if (chance <= low)
        return 0;
    if (chance >= high)
        return 100;
    return settings->mode == ROS_SCALE ? (uint32_t)roundf((chance - low) / (high - low) * 100)
                                       : UINT32_MAX;
}

/* To Nav2's keep-out filter only 100 is a wall. Less is a cost, which a path may pay. */
static occupancy judge_mask(ros_map *map, image_pixel pixel)
{
    const uint32_t percent = nav2_percent(&map->settings, pixel);
    map->graded_count += percent > 0 && percent < 100;
    return percent > 100 ? UNKNOWN : percent == 100 ? OCCUPIED : FREE;
}

static void classify(void *context, const image_pixel *pixels, size_t count, uint8_t *tiles)
{
    ros_map *map = context;
    for (size_t i = 0; i < count; i++) {
        const bool is_clear = pixels[i].alpha < IMAGE_FULL && map->settings.mode != ROS_RAW;
        const occupancy found = is_clear           ? UNKNOWN
                                : map->is_keep_out ? judge_mask(map, pixels[i])
                                                   : judge(map, pixels[i]);
        map->unknown_count += found == UNKNOWN;
        tiles[i] = map->tiles[found];
    }
}

static void take_percents(void *context, const image_pixel *pixels, size_t count, uint8_t *tiles)
{
    const ros_settings *settings = &((const ros_map *)context)->settings;
    for (size_t i = 0; i < count; i++) {
        const uint32_t percent = nav2_percent(settings, pixels[i]);
        const bool is_clear = pixels[i].alpha < IMAGE_FULL && settings->mode != ROS_RAW;
        tiles[i] = is_clear || percent > 100 ? 0 : (uint8_t)percent;
    }
}

/* The speed is 100 less the value, in percent, as with Nav2's own settings for its speed filter.
 * To that filter a speed of 0 means no limit. */
static bool take_speeds(importer *in)
{
    double costs[256];
    for (size_t value = 0; value < 256; value++)
        costs[value] = value < 100 ? 100.0 / (double)(100 - value) : 1;
    if (memchr(in->tiles, 100, (size_t)in->map->source.width * in->map->source.height))
        import_note(in, "its pixels of the value 100 set no speed limit, as in Nav2");
    return image_take_costs(in, costs);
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
    in->map->unknown_tiles = map->unknown_count;
    if (map->unknown_count && !in->options->unknown_is_free)
        import_note(in, "took %" PRIu64 " unknown pixels as blocked (--unknown free frees them)",
                    map->unknown_count);
    if (map->graded_count)
        import_note(in,
                    "its %" PRIu64 " pixel%s of a value from 1 to 99 can be crossed, as in Nav2",
                    map->graded_count, text_plural(map->graded_count));
    if (map->free_grey_count && !in->options->unknown_is_free)
        import_warn(in,
                    "with free_thresh %g, %" PRIu64 " pixels of grey 205 are free, though that is "
                    "how unexplored space is saved; 0.196 would make them unknown",
                    map->settings.free_threshold, map->free_grey_count);
    if (map->disputed_count)
        import_warn(in,
                    "ROS 1 and Nav2 differ on whether %" PRIu64 " pixel%s free, as %s; took the "
                    "reading that frees less",
                    map->disputed_count, map->disputed_count == 1 ? " is" : "s are",
                    map->settings.mode == ROS_RAW && map->settings.negate
                        ? "only ROS 1 applies 'negate' to a raw map"
                        : "they turn colour into grey in different ways");
    if (map->borderline_count)
        import_warn(in, "%" PRIu64 " pixels lie exactly on free_thresh, and are not taken as free",
                    map->borderline_count);
}

bool ros_read(importer *in, text_file *file)
{
    const uint8_t unknown = TILE_FIXED | (in->options->unknown_is_free ? TILE_FREE : TILE_BLOCKED);
    ros_map map = {.tiles = {[FREE] = TILE_FREE, [OCCUPIED] = TILE_BLOCKED, [UNKNOWN] = unknown},
                   .is_keep_out = in->options->is_keep_out};
    const ros_settings *settings = &map.settings;
    if (!ros_read_yaml(in, file, &map.settings))
        return false;

    text_file image;
    const char *fault = import_read_named(in, settings->image_path, &image);
    if (fault)
        return import_fail(in, import_line(in, settings->image_line),
                           "cannot read the image '%s': %s", settings->image_path, fault);
    /* A map that is its own cost map is read twice, first for its walls. */
    const bool has_speeds = in->options->is_cost_map && !in->options->costs.map_path;
    const bool ignores_yaw = map.is_keep_out || has_speeds;
    const image_job job = {in, settings->image_path, &image, has_speeds ? take_percents : classify,
                           &map};
    const bool done = decode(&job, &image) && (!has_speeds || take_speeds(in));
    free(image.bytes);
    if (done)
        report(in, &map);
    if (ignores_yaw && settings->origin[2] != 0)
        import_note(in, "its yaw is ignored, as in Nav2");

    in->layout = (import_layout){.tile_size = {settings->resolution, settings->resolution},
                                 .origin = {settings->origin[0], settings->origin[1]},
                                 .yaw = ignores_yaw ? 0 : settings->origin[2],
                                 .y_up = true};
    in->map->has_own_frame = true;
    in->map->unit = IMPORT_UNIT_METRES;
    return done;
}
