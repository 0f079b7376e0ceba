/* PNG of every depth and colour type. Samples are taken as saved, with no gamma correction. */
#include "lib/import/image/image.h"

#include "lib/os/escape.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

typedef struct png_reader {
    const image_job *job;
    png_structp png;
    png_infop info;
    os_exit *way_out;
    size_t offset;
    image_pixel *pixels;
    uint8_t *tiles;
} png_reader;

bool png_recognise(const text_file *file)
{
    return strncmp(file->bytes, "\x89PNG", 4) == 0;
}

static void on_error(png_structp png, png_const_charp cause)
{
    const png_reader *reader = png_get_error_ptr(png);
    import_set_error(reader->job->in, (import_place){reader->job->path, 0}, "byte %zu: bad PNG: %s",
                     reader->offset, cause);
    os_escape(reader->way_out);
}

/* libpng warns of colour profiles and other things that do not bear on the pixels. */
static void on_warning(png_structp png, png_const_charp cause)
{
    (void)png, (void)cause;
}

static void on_read(png_structp png, png_bytep out, size_t size)
{
    png_reader *reader = png_get_io_ptr(png);
    const text_file *file = reader->job->file;
    if (size > file->size - reader->offset) {
        reader->offset = file->size;
        png_error(png, "the file is truncated");
    }
    memcpy(out, file->bytes + reader->offset, size);
    reader->offset += size;
}

static void ask_for_rgba16(png_structp png, png_infop info)
{
    const uint16_t one = 1;
    png_set_expand_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, IMAGE_FULL, PNG_FILLER_AFTER);
    if (*(const uint8_t *)&one)
        png_set_swap(png);
    png_read_update_info(png, info);
    if (png_get_rowbytes(png, info) != png_get_image_width(png, info) * sizeof(image_pixel))
        png_error(png, "unexpected pixel format");
}

/* Reads every `step`th pixel from `first` on: the whole picture, or one pass of an interlaced one.
 */
static void read_pass(png_structp png, const png_reader *reader, size_t first_x, size_t step_x,
                      size_t first_y, size_t step_y)
{
    const image_job *job = reader->job;
    const size_t width = job->in->map->source.width, height = job->in->map->source.height;
    const size_t count = (width + step_x - 1 - first_x) / step_x;
    for (size_t y = first_y; count > 0 && y < height; y += step_y) {
        png_read_row(png, (png_bytep)reader->pixels, NULL);
        job->classify(job->context, reader->pixels, count, reader->tiles);
        uint8_t *row = job->in->tiles + y * width + first_x;
        for (size_t i = 0; i < count; i++)
            row[i * step_x] = reader->tiles[i];
    }
}

static bool read_image(void *context)
{
    png_reader *reader = context;
    importer *in = reader->job->in;
    png_structp png = reader->png =
        png_create_read_struct(PNG_LIBPNG_VER_STRING, reader, on_error, on_warning);
    png_infop info = reader->info = png ? png_create_info_struct(png) : NULL;
    if (!info)
        return import_out_of_memory(in);
    png_set_read_fn(png, reader, on_read);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);

    /* Skips every chunk that holds no pixels, since some are compressed and could be any size. */
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_read_info(png, info);
    const uint32_t width = png_get_image_width(png, info), height = png_get_image_height(png, info);
    if (!import_new_tiles(in, (import_place){reader->job->path, 0}, width, height))
        return false;
    reader->pixels = malloc(width * sizeof *reader->pixels);
    reader->tiles = malloc(width);
    if (!reader->pixels || !reader->tiles)
        return import_out_of_memory(in);

    /* Data past the last row is otherwise only a warning. */
    png_set_benign_errors(png, 0);
    ask_for_rgba16(png, info);
    if (png_get_interlace_type(png, info) == PNG_INTERLACE_NONE)
        read_pass(png, reader, 0, 1, 0, 1);
    else
        for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++)
            read_pass(png, reader, (size_t)PNG_PASS_START_COL(pass),
                      (size_t)PNG_PASS_COL_OFFSET(pass), (size_t)PNG_PASS_START_ROW(pass),
                      (size_t)PNG_PASS_ROW_OFFSET(pass));
    png_read_end(png, NULL);
    return true;
}

bool png_decode(const image_job *job)
{
    png_reader reader = {.job = job};
    const bool done = os_attempt(&reader.way_out, read_image, &reader);
    png_destroy_read_struct(&reader.png, &reader.info, NULL);
    free(reader.pixels);
    free(reader.tiles);
    return done;
}
