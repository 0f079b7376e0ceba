/* Writes a drawing in a file format. Each returns false if there is no memory; whether the stream
 * took the bytes is for the caller to check. */
#ifndef ENLSVG_RENDER_ENCODE_H
#define ENLSVG_RENDER_ENCODE_H

#include <stdio.h>

#include "tools/render/drawing.h"

/* Reorders the segments of areas. */
bool write_svg(drawing *picture, FILE *stream);

bool write_png(const drawing *picture, FILE *stream);

/* A PNG of the layers below `end`, for the caller to free; NULL if there is no memory. */
uint8_t *encode_png(const drawing *picture, const layer *end, size_t *size_bytes);

/* raster.c: paints the layers below `end`, or all of them if it is NULL, antialiased. Returns rows
 * of RGB bytes, top row first, for the caller to free; NULL if there is no memory. */
uint8_t *rasterise(const drawing *picture, const layer *end);

#endif
