/* Turns a drawing into antialiased pixels. */
#ifndef ENLSVG_RENDER_RASTER_H
#define ENLSVG_RENDER_RASTER_H

#include "tools/render/drawing.h"

/* Paints the layers below `end`, or all of them if it is NULL. Returns rows of RGB bytes, top row
 * first, for the caller to free; NULL if there is no memory. */
uint8_t *rasterise(const drawing *picture, const layer *end);

#endif
