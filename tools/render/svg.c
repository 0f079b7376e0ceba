#include <math.h>
#include <stdlib.h>

#include "tools/render/encode.h"

enum {
    /* Past this a viewer crawls, and the lower layers are embedded as an image instead. */
    MAX_VECTOR_SEGMENTS = 200000,
    SEGMENTS_A_PATH = 1000
};

static double hundredths(float coordinate)
{
    return round((double)coordinate * 100) / 100;
}

static int compare_starts(const void *left, const void *right)
{
    const segment *a = left, *b = right;
    if (a->y0 != b->y0)
        return a->y0 < b->y0 ? -1 : 1;
    return (a->x0 > b->x0) - (a->x0 < b->x0);
}

/* The first unused segment that starts where `after` ends; `area->count` if the loop is closed. */
static size_t find_successor(const layer *area, const bool *used, segment after)
{
    segment key = {.x0 = after.x1, .y0 = after.y1};
    size_t low = 0, high = area->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (compare_starts(&area->segments[middle], &key) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    for (; low < area->count && compare_starts(&area->segments[low], &key) == 0; low++)
        if (!used[low])
            return low;
    return area->count;
}

/* Where loops touch, either way on fills the same area. */
static bool write_area(layer *area, FILE *stream)
{
    bool *used = calloc(area->count, sizeof *used);
    if (!used)
        return false;
    qsort(area->segments, area->count, sizeof *area->segments, compare_starts);
    fprintf(stream, "<path fill=\"#%06x\" fill-opacity=\"%.3g\" d=\"", area->colour, area->opacity);
    for (size_t first = 0; first < area->count; first++) {
        if (used[first])
            continue;
        fprintf(stream, "M%g %g", hundredths(area->segments[first].x0),
                hundredths(area->segments[first].y0));
        for (size_t i = first; i < area->count; i = find_successor(area, used, area->segments[i])) {
            const segment side = area->segments[i];
            const bool level = side.y0 == side.y1;
            if (level || side.x0 == side.x1)
                fprintf(stream, "%c%g", level ? 'H' : 'V', hundredths(level ? side.x1 : side.y1));
            else
                fprintf(stream, "L%g %g", hundredths(side.x1), hundredths(side.y1));
            used[i] = true;
        }
        fputs("Z\n", stream);
    }
    fputs("\"/>\n", stream);
    free(used);
    return true;
}

static void write_lines(const layer *lines, FILE *stream)
{
    fprintf(stream, "<g stroke=\"#%06x\" stroke-width=\"%.3g\" opacity=\"%.3g\"><path d=\"",
            lines->colour, lines->size, lines->opacity);
    for (size_t i = 0; i < lines->count; i++) {
        const segment line = lines->segments[i];
        if (i > 0 && i % SEGMENTS_A_PATH == 0)
            fputs("\"/>\n<path d=\"", stream);
        fprintf(stream, "M%g %g %g %g", hundredths(line.x0), hundredths(line.y0),
                hundredths(line.x1), hundredths(line.y1));
    }
    fputs("\"/></g>\n", stream);
}

static void write_text(const layer *text, FILE *stream)
{
    fprintf(stream, "<text x=\"%g\" y=\"%g\" font-size=\"%g\" fill=\"#%06x\">", hundredths(text->x),
            hundredths(text->y), text->size, text->colour);
    for (const char *rest = text->text; *rest;) {
        const uint32_t character = printable_next(&rest);
        if (character > '~' || character == '<' || character == '>' || character == '&')
            fprintf(stream, "&#%u;", character);
        else
            fputc((int)character, stream);
    }
    fputs("</text>\n", stream);
}

static void write_base64(const uint8_t *bytes, size_t size_bytes, FILE *stream)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < size_bytes; at += 3) {
        const size_t left = size_bytes - at;
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++)
            group = group << 8 | (i < left ? bytes[at + i] : 0U);
        for (size_t i = 0; i < 4; i++)
            fputc(i <= left ? digits[group >> (18 - 6 * i) & 63] : '=', stream);
    }
}

static bool write_as_image(const drawing *picture, const layer *end, FILE *stream)
{
    size_t png_bytes;
    uint8_t *png = encode_png(picture, end, &png_bytes);
    if (!png)
        return false;
    fprintf(stream, "<image width=\"%u\" height=\"%u\" xlink:href=\"data:image/png;base64,",
            picture->width, picture->height);
    write_base64(png, png_bytes, stream);
    fputs("\"/>\n", stream);
    free(png);
    return true;
}

static layer *first_vector_layer(const drawing *picture)
{
    size_t segments = 0;
    for (const layer *shapes = picture->first; shapes; shapes = shapes->next)
        segments += shapes->count;
    layer *first = picture->first;
    for (; first && segments > MAX_VECTOR_SEGMENTS; first = first->next)
        segments -= first->count;
    return first;
}

bool write_svg(drawing *picture, FILE *stream)
{
    fprintf(stream,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\""
            " width=\"%u\" height=\"%u\" viewBox=\"0 0 %u %u\" fill=\"none\""
            " stroke-linecap=\"round\" font-family=\"DejaVu Sans Mono, Menlo, monospace\">\n"
            "<rect width=\"100%%\" height=\"100%%\" fill=\"#%06x\"/>\n",
            picture->width, picture->height, picture->width, picture->height, picture->background);
    layer *shapes = first_vector_layer(picture);
    if (shapes != picture->first && !write_as_image(picture, shapes, stream))
        return false;
    for (; shapes; shapes = shapes->next) {
        if (shapes->kind == LAYER_TEXT)
            write_text(shapes, stream);
        else if (shapes->count == 0)
            continue;
        else if (shapes->kind == LAYER_LINES)
            write_lines(shapes, stream);
        else if (!write_area(shapes, stream))
            return false;
    }
    fputs("</svg>\n", stream);
    return true;
}
