/* Maps that are pictures, a pixel a tile: masks, and the occupancy grids of ROS. */
#ifndef ENLSVG_IMPORT_IMAGE_H
#define ENLSVG_IMPORT_IMAGE_H

#include "lib/import/reader/importer.h"

enum { IMAGE_FULL = 65535 };

typedef struct image_pixel {
    uint16_t red, green, blue, alpha;
} image_pixel;

/* Gives `count` pixels their tiles. */
typedef void image_classifier(void *context, const image_pixel *pixels, size_t count,
                              uint8_t *tiles);

typedef struct image_job {
    importer *in;
    const char *path;
    const text_file *file;
    image_classifier *classify;
    void *context;
} image_job;

/* Decoders make the map's tiles a row at a time, and never hold the whole picture. */
bool png_recognise(const text_file *file);
bool png_decode(const image_job *job);

/* The plain forms are text, and are recognised once that is decoded. */
bool netpbm_recognise_raw(const text_file *file);
bool netpbm_recognise_plain(const text_file *file);
bool netpbm_decode(const image_job *job);

/* The name of a well-known binary format that is not read, or NULL. */
const char *image_foreign_format(const text_file *file);

/* For a cost map whose tiles hold a byte for each pixel: gives each the cost that `costs` has for
 * its byte, and frees it. */
bool image_take_costs(importer *in, const double costs[256]);

/* A picture in which dark, or opaque, is blocked; or in a cost map, dear. */
bool mask_read(importer *in, text_file *file);

/* YAML as lines of "key: value", or between braces; and the latter alone, which looks like JSON. */
bool ros_recognise(const text_file *file);
bool ros_recognise_braces(const text_file *file);
bool ros_read(importer *in, text_file *file);

typedef enum ros_mode { ROS_TRINARY, ROS_SCALE, ROS_RAW } ros_mode;

typedef struct ros_settings {
    const char *image_path;
    size_t image_line;
    double resolution, origin[3], free_threshold, occupied_threshold;
    ros_mode mode;
    bool negate;
} ros_settings;

bool ros_read_yaml(importer *in, text_file *file, ros_settings *settings);

#endif
