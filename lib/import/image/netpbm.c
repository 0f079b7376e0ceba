/* PBM, PGM and PPM, both plain (P1 to P3) and raw (P4 to P6). */
#include "lib/import/image/image.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct netpbm {
    const image_job *job;
    const uint8_t *bytes;
    size_t at, size;
    bool raw, bitmap;
    size_t channels;
    uint32_t width, height, max_value;
} netpbm;

static bool has_magic(const text_file *file, char first, char last)
{
    const char *bytes = file->bytes;
    return bytes[0] == 'P' && bytes[1] >= first && bytes[1] <= last &&
           (isspace((unsigned char)bytes[2]) || bytes[2] == '#');
}

bool netpbm_recognise_raw(const text_file *file)
{
    return has_magic(file, '4', '6');
}

bool netpbm_recognise_plain(const text_file *file)
{
    const size_t blanks = strspn(file->bytes, " \t\r\n");
    return has_magic(&(text_file){file->bytes + blanks, file->size - blanks}, '1', '3');
}

static bool fail(const netpbm *reader, const char *cause, const char *what)
{
    const text_span before = {reader->job->file->bytes, reader->at};
    const import_place place = {reader->job->path, reader->raw ? 0 : 1 + text_count_lines(before)};
    return import_fail(reader->job->in, place, "byte %zu: %s%s", reader->at, cause, what);
}

static void skip_comment(netpbm *reader)
{
    if (reader->bytes[reader->at] == '#')
        reader->at += strcspn((const char *)reader->bytes + reader->at, "\r\n");
}

static void skip_blanks(netpbm *reader)
{
    for (skip_comment(reader); isspace(reader->bytes[reader->at]); skip_comment(reader))
        reader->at++;
}

static bool read_number(netpbm *reader, const char *what, size_t max_digits, uint32_t *number)
{
    skip_blanks(reader);
    if (reader->at == reader->size)
        return fail(reader, "truncated: the file ends before ", what);
    if (!isdigit(reader->bytes[reader->at]))
        return fail(reader, "expected a number for ", what);

    uint64_t value = 0;
    for (size_t digits = 0; digits < max_digits && isdigit(reader->bytes[reader->at]); digits++) {
        value = 10 * value + (reader->bytes[reader->at++] - (unsigned)'0');
        if (value > UINT32_MAX)
            return fail(reader, "too large a number for ", what);
    }
    *number = (uint32_t)value;
    return true;
}

static size_t raw_row_bytes(const netpbm *reader)
{
    if (reader->bitmap)
        return (reader->width + 7) / 8;
    return reader->width * reader->channels * (reader->max_value > 255 ? 2 : 1);
}

/* Exactly one blank follows the header, since the first pixel may look like another. The exception
 * is a header written with CRLF throughout. */
static bool find_raw_pixels(netpbm *reader)
{
    skip_comment(reader);
    if (reader->at < reader->size && !isspace(reader->bytes[reader->at]))
        return fail(reader, "expected a blank after ", "the header");
    const uint64_t needed = (uint64_t)raw_row_bytes(reader) * reader->height;
    const bool crlf = memcmp(reader->bytes + 2, "\r\n", 2) == 0 &&
                      reader->size - reader->at >= needed + 2 &&
                      memcmp(reader->bytes + reader->at, "\r\n", 2) == 0;
    reader->at += crlf ? 2 : 1;
    return reader->at + needed <= reader->size ||
           import_fail(reader->job->in, ((import_place){reader->job->path, 0}),
                       "byte %zu: truncated: %" PRIu32 " x %" PRIu32
                       " pixels need a file of %" PRIu64 " bytes",
                       reader->size, reader->width, reader->height, reader->at + needed);
}

static bool read_header(netpbm *reader)
{
    skip_blanks(reader);
    /* P1 to P3 are a plain bitmap, greymap and pixmap; P4 to P6 the same, raw. */
    const int32_t kind = reader->bytes[reader->at + 1] - '1';
    reader->at += 2;
    reader->raw = kind >= 3;
    reader->bitmap = kind % 3 == 0;
    reader->channels = kind % 3 == 2 ? 3 : 1;
    reader->max_value = 1;

    if (!read_number(reader, "the width", SIZE_MAX, &reader->width) ||
        !read_number(reader, "the height", SIZE_MAX, &reader->height) ||
        (!reader->bitmap && !read_number(reader, "the maxval", SIZE_MAX, &reader->max_value)))
        return false;
    if (reader->max_value < 1 || reader->max_value > IMAGE_FULL)
        return fail(reader, "the maxval must be from ", "1 to 65535");
    return import_new_tiles(reader->job->in, (import_place){reader->job->path, 0}, reader->width,
                            reader->height) &&
           (!reader->raw || find_raw_pixels(reader));
}

static bool read_sample(netpbm *reader, uint16_t *sample)
{
    const uint8_t *next = reader->bytes + reader->at;
    uint32_t value = 0, max = reader->max_value;
    if (!reader->raw) {
        if (!read_number(reader, "a pixel", reader->bitmap ? 1 : SIZE_MAX, &value))
            return false;
    } else {
        value = max > 255 ? (uint32_t)next[0] << 8 | next[1] : next[0];
        reader->at += max > 255 ? 2 : 1;
    }
    if (value > max)
        return fail(reader, "a pixel is above ", reader->bitmap ? "1" : "the maxval");
    value = reader->bitmap ? !value : value;
    *sample = (uint16_t)(max == 255 ? value * 257 : (value * IMAGE_FULL + max / 2) / max);
    return true;
}

/* Raw bits and full-range bytes, the usual forms of a large map, cannot be out of range. */
static void read_simple_row(netpbm *reader, image_pixel *pixels)
{
    const uint8_t *row = reader->bytes + reader->at;
    for (uint32_t x = 0; x < reader->width; x++) {
        const uint16_t grey = !reader->bitmap              ? (uint16_t)(row[x] * 257)
                              : row[x / 8] & 128U >> x % 8 ? 0
                                                           : IMAGE_FULL;
        pixels[x] = (image_pixel){grey, grey, grey, IMAGE_FULL};
    }
    reader->at += raw_row_bytes(reader);
}

static bool read_row(netpbm *reader, image_pixel *pixels)
{
    if (reader->raw && reader->channels == 1 && (reader->bitmap || reader->max_value == 255)) {
        read_simple_row(reader, pixels);
        return true;
    }
    for (uint32_t x = 0; x < reader->width; x++) {
        image_pixel *pixel = &pixels[x];
        if (!read_sample(reader, &pixel->red))
            return false;
        *pixel = (image_pixel){pixel->red, pixel->red, pixel->red, IMAGE_FULL};
        if (reader->channels == 3 &&
            (!read_sample(reader, &pixel->green) || !read_sample(reader, &pixel->blue)))
            return false;
    }
    return true;
}

/* Blank pixels left over would pass for a trailing newline, so a raw file may have only that. */
static bool check_end(netpbm *reader)
{
    const size_t end = reader->at;
    skip_blanks(reader);
    if (reader->at == reader->size && (!reader->raw || reader->size - end <= 2))
        return true;
    text_file rest = {reader->job->file->bytes + reader->at, reader->size - reader->at};
    if (!netpbm_recognise_raw(&rest))
        return fail(reader, "more pixels than ", "the header's width and height make");
    import_note(reader->job->in, "took the first of the file's pictures");
    return true;
}

bool netpbm_decode(const image_job *job)
{
    netpbm reader = {
        .job = job, .bytes = (const uint8_t *)job->file->bytes, .size = job->file->size};
    if (!read_header(&reader))
        return false;
    image_pixel *pixels = malloc(job->in->map->source.width * sizeof *pixels);
    bool done = pixels || import_out_of_memory(job->in);
    for (size_t y = 0; done && y < reader.height; y++) {
        done = read_row(&reader, pixels);
        if (done)
            job->classify(job->context, pixels, reader.width, job->in->tiles + y * reader.width);
    }
    free(pixels);
    return done && check_end(&reader);
}
