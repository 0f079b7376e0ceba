#include "tools/render/drawing.h"

#include "tools/common/printable.h"

#include <stdlib.h>
#include <string.h>

static layer *add_layer(drawing *picture, layer_kind kind, uint32_t colour, float size,
                        const char *text)
{
    const size_t text_bytes = strlen(text) + 1;
    layer *added = calloc(1, sizeof *added + text_bytes);
    if (!added) {
        picture->out_of_memory = true;
        return NULL;
    }
    added->kind = kind;
    added->colour = colour;
    added->opacity = 1;
    added->size = size;
    memcpy(added->text, text, text_bytes);
    *(picture->last ? &picture->last->next : &picture->first) = added;
    picture->last = added;
    return added;
}

layer *drawing_add_area(drawing *picture, uint32_t colour)
{
    return add_layer(picture, LAYER_AREA, colour, 0, "");
}

layer *drawing_add_lines(drawing *picture, uint32_t colour, float width)
{
    return add_layer(picture, LAYER_LINES, colour, width, "");
}

void drawing_add_text(drawing *picture, uint32_t colour, float size, float x, float y,
                      const char *text)
{
    layer *added = add_layer(picture, LAYER_TEXT, colour, size, text);
    if (added) {
        added->x = x;
        added->y = y;
    }
}

void drawing_add_segment(drawing *picture, layer *target, segment line)
{
    if (picture->out_of_memory)
        return;
    if (target->count == target->capacity) {
        const size_t capacity = target->capacity * 2 + 4;
        segment *grown = realloc(target->segments, capacity * sizeof *grown);
        if (!grown) {
            picture->out_of_memory = true;
            return;
        }
        target->segments = grown;
        target->capacity = capacity;
    }
    target->segments[target->count++] = line;
}

void drawing_add_box(drawing *picture, layer *target, segment box)
{
    drawing_add_segment(picture, target, (segment){box.x0, box.y0, box.x1, box.y0});
    drawing_add_segment(picture, target, (segment){box.x1, box.y0, box.x1, box.y1});
    drawing_add_segment(picture, target, (segment){box.x1, box.y1, box.x0, box.y1});
    drawing_add_segment(picture, target, (segment){box.x0, box.y1, box.x0, box.y0});
}

void drawing_free(drawing *picture)
{
    while (picture->first) {
        layer *gone = picture->first;
        picture->first = gone->next;
        free(gone->segments);
        free(gone);
    }
    picture->last = NULL;
}

float text_width(const char *text, float size)
{
    size_t characters = 0;
    for (; *text; characters++)
        printable_next(&text);
    return (float)characters * size * TEXT_ADVANCE;
}
