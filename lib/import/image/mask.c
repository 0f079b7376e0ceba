/* Pictures as maps: dark is blocked, or opaque is. */
#include "lib/import/image/image.h"
#include "lib/import/reader/costs.h"

#include <string.h>

enum { DEFAULT_THRESHOLD = 128 };

/* Which channel counts is known only after the last pixel, so a tile first holds both answers. */
enum { DARK_BIT = 1, OPAQUE_BIT = 2 };

typedef struct mask {
    import_channel channel;
    uint32_t threshold;  /* Out of IMAGE_FULL. */
    image_pixel visible; /* The first pixel that is not wholly transparent. */
    bool colours_differ, alphas_differ, has_transparency;
} mask;

static uint32_t brightness(image_pixel pixel, import_channel channel)
{
    if (channel >= IMPORT_CHANNEL_RED)
        return channel == IMPORT_CHANNEL_RED     ? pixel.red
               : channel == IMPORT_CHANNEL_GREEN ? pixel.green
                                                 : pixel.blue;

    /* The luma of ITU-R BT.601. */
    const uint32_t grey = (299U * pixel.red + 587U * pixel.green + 114U * pixel.blue + 500) / 1000;
    if (channel == IMPORT_CHANNEL_GREY || pixel.alpha == IMAGE_FULL)
        return grey;
    return IMAGE_FULL - (IMAGE_FULL - grey) * pixel.alpha / IMAGE_FULL;
}

static void classify(void *context, const image_pixel *pixels, size_t count, uint8_t *tiles)
{
    mask state = *(mask *)context;
    for (size_t i = 0; i < count;) {
        image_pixel pixel = pixels[i];
        const uint8_t tile =
            (uint8_t)((brightness(pixel, state.channel) < state.threshold ? DARK_BIT : 0) |
                      (pixel.alpha >= state.threshold ? OPAQUE_BIT : 0));
        /* Masks are mostly runs of one colour. */
        do
            tiles[i++] = tile;
        while (i < count && memcmp(&pixels[i], &pixel, sizeof pixel) == 0);

        if (state.visible.alpha == 0)
            state.visible = pixel;
        state.has_transparency |= pixel.alpha < IMAGE_FULL;
        state.alphas_differ |= pixel.alpha == 0 || pixel.alpha != state.visible.alpha;
        state.colours_differ |= pixel.alpha > 0 && (pixel.red != state.visible.red ||
                                                    pixel.green != state.visible.green ||
                                                    pixel.blue != state.visible.blue);
    }
    *(mask *)context = state;
}

bool image_take_costs(importer *in, const double costs[256])
{
    const enlsvg_bake_source *source = &in->map->source;
    uint8_t *tile = in->tiles;
    for (size_t y = 0; y < source->height; y++) {
        for (size_t x = 0; x < source->width; x++, tile++) {
            if (!costs_set_cell(in, 0, x, y, costs[*tile]))
                return false;
            *tile = TILE_FREE;
        }
    }
    return true;
}

static void take_greys(void *context, const image_pixel *pixels, size_t count, uint8_t *tiles)
{
    for (size_t i = 0; i < count; i++)
        tiles[i] = (uint8_t)((brightness(pixels[i], *(import_channel *)context) + 128) / 257);
}

static bool decode(const image_job *job)
{
    job->in->map->unit = IMPORT_UNIT_PIXELS;
    return png_recognise(job->file) ? png_decode(job) : netpbm_decode(job);
}

static bool read_costs(importer *in, const text_file *file)
{
    import_channel channel = IMPORT_CHANNEL_AUTO;
    double costs[256];
    for (size_t grey = 0; grey < 256; grey++)
        costs[grey] = grey < 255 ? (double)(255 - grey) : 1;
    if (!decode(&(image_job){in, in->path, file, take_greys, &channel}))
        return false;
    if (!in->options->costs.has_blocked &&
        memchr(in->tiles, 0, (size_t)in->map->source.width * in->map->source.height))
        import_note(in, "black costs 255 (--blocked-cost 255 makes it a wall)");
    return image_take_costs(in, costs);
}

bool mask_read(importer *in, text_file *file)
{
    if (in->options->is_cost_map)
        return read_costs(in, file);
    /* A 16-bit sample counts as the nearest 8-bit one. */
    const uint32_t threshold = in->options->threshold ? in->options->threshold : DEFAULT_THRESHOLD;
    mask state = {.channel = in->options->channel, .threshold = threshold * 257 - 128};
    if (!decode(&(image_job){in, in->path, file, classify, &state}))
        return false;

    const bool automatic = state.channel == IMPORT_CHANNEL_AUTO;
    const bool by_alpha = automatic ? state.alphas_differ && !state.colours_differ
                                    : state.channel == IMPORT_CHANNEL_ALPHA;
    if (automatic && by_alpha)
        import_note(in, "took opaque as blocked, since the pixels differ only in alpha");
    else if (automatic && state.has_transparency)
        import_note(in, "took the picture as it looks over white (--channel picks one channel)");

    const size_t count = (size_t)in->map->source.width * in->map->source.height;
    uint8_t *tiles = in->tiles;
    for (size_t i = 0; i < count; i++)
        tiles[i] = (tiles[i] & (by_alpha ? OPAQUE_BIT : DARK_BIT)) != 0;
    return true;
}

const char *image_foreign_format(const text_file *file)
{
    static const struct {
        const char *magic, *name;
    } formats[] = {
        {"\xFF\xD8\xFF", "a JPEG picture"},
        {"GIF8", "a GIF picture"},
        {"BM", "a BMP picture"},
        {"II*", "a TIFF picture"},
        {"RIFF", "a WebP picture"},
        {"P7\n", "a PAM picture"},
        {"PK\x03\x04", "a ZIP archive or a spreadsheet"},
        {"\x1F\x8B", "compressed with gzip"},
        {"\x28\xB5\x2F\xFD", "compressed with zstd"},
    };
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++)
        if (strncmp(file->bytes, formats[i].magic, strlen(formats[i].magic)) == 0)
            return formats[i].name;
    return NULL;
}
