/* A picture as a list of layers, in pixels, with y downward. It knows nothing of maps or of file
 * formats: render.c fills it, and svg.c and png.c write it. */
#ifndef ENLSVG_RENDER_DRAWING_H
#define ENLSVG_RENDER_DRAWING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Text is monospaced, so that one layout serves both formats. This is a share of its size. */
#define TEXT_ADVANCE 0.6F

typedef struct segment {
    float x0, y0, x1, y1;
} segment;

typedef enum layer_kind {
    LAYER_AREA,  /* Closed loops of segments, clockwise, in any order. */
    LAYER_LINES, /* With round ends, so a segment of no length is a dot. */
    LAYER_TEXT   /* One line of UTF-8, whose baseline starts at (x, y). */
} layer_kind;

typedef struct layer {
    struct layer *next;
    layer_kind kind;
    uint32_t colour; /* 0xRRGGBB */
    float opacity;
    float size; /* The width of lines, or the size of text. */
    segment *segments;
    size_t count, capacity;
    float x, y;
    char text[];
} layer;

typedef struct drawing {
    uint32_t width, height;
    uint32_t background;
    layer *first, *last; /* From the bottom to the top. */
} drawing;

/* Each puts a layer on top. The program ends if there is no memory. */
layer *drawing_add_area(drawing *picture, uint32_t colour);
layer *drawing_add_lines(drawing *picture, uint32_t colour, float width);
void drawing_add_text(drawing *picture, uint32_t colour, float size, float x, float y,
                      const char *text);

void drawing_add_segment(layer *target, segment line);

/* Adds the four sides of the rectangle whose diagonal is `box`. */
void drawing_add_box(layer *target, segment box);

void drawing_free(drawing *picture);

/* Returns the character at `*text` and steps past it. What is not printable UTF-8 becomes '?'. */
uint32_t printable_next(const char **text);

float text_width(const char *text, float size);

#endif
