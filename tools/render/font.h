/* A small monospaced font of pen strokes, so that a PNG needs no font on the machine. */
#ifndef ENLSVG_RENDER_FONT_H
#define ENLSVG_RENDER_FONT_H

#include "tools/render/drawing.h"

/* The pen's width, as a share of the text's size. */
#define FONT_PEN 0.095F

typedef void font_stroke_visitor(void *context, segment stroke);

/* Lists the straight strokes of a text layer. Characters past ASCII are drawn as a box. */
void font_visit_strokes(const layer *text, font_stroke_visitor *visit, void *context);

#endif
