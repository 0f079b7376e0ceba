#include <png.h>
#include <stdlib.h>

#include "tools/render/encode.h"

uint8_t *encode_png(const drawing *picture, const layer *end, size_t *size_bytes)
{
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = picture->width,
                       .height = picture->height,
                       .format = PNG_FORMAT_RGB};
    png_alloc_size_t png_bytes = PNG_IMAGE_PNG_SIZE_MAX(image);
    uint8_t *pixels = rasterise(picture, end);
    uint8_t *png = pixels ? malloc(png_bytes) : NULL;
    if (png && !png_image_write_to_memory(&image, png, &png_bytes, 0, pixels, 0, NULL)) {
        free(png);
        png = NULL;
    }
    free(pixels);
    *size_bytes = png_bytes;
    return png;
}

bool write_png(const drawing *picture, FILE *stream)
{
    size_t png_bytes;
    uint8_t *png = encode_png(picture, NULL, &png_bytes);
    if (!png)
        return false;
    fwrite(png, 1, png_bytes, stream);
    free(png);
    return true;
}
