#include "tools/render/drawing.h"

#include "lib/import/text/text.h"
#include "tools/common/options.h"

#include <stdlib.h>
#include <string.h>

static layer *add_layer(drawing *picture, layer_kind kind, uint32_t colour, float size,
                        const char *text)
{
    const size_t text_bytes = strlen(text) + 1;
    layer *added = cli_allocate(1, sizeof *added + text_bytes);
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
    added->x = x;
    added->y = y;
}

void drawing_add_segment(layer *target, segment line)
{
    target->segments =
        cli_make_room(target->segments, target->count, &target->capacity, sizeof line);
    target->segments[target->count++] = line;
}

void drawing_add_box(layer *target, segment box)
{
    drawing_add_segment(target, (segment){box.x0, box.y0, box.x1, box.y0});
    drawing_add_segment(target, (segment){box.x1, box.y0, box.x1, box.y1});
    drawing_add_segment(target, (segment){box.x1, box.y1, box.x0, box.y1});
    drawing_add_segment(target, (segment){box.x0, box.y1, box.x0, box.y0});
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

/* XML forbids U+FFFE, U+FFFF and most controls, even as numbers. */
uint32_t printable_next(const char **text)
{
    uint32_t character;
    const size_t bytes = text_read_character(*text, &character);
    *text += bytes ? bytes : 1;
    const bool control = character < ' ' || (character >= 0x7F && character < 0xA0);
    return bytes && !control && character != 0xFFFE && character != 0xFFFF ? character : '?';
}

float text_width(const char *text, float size)
{
    size_t characters = 0;
    for (; *text; characters++)
        printable_next(&text);
    return (float)characters * size * TEXT_ADVANCE;
}
