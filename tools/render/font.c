#include "tools/render/font.h"

/* A glyph is a list of strokes, separated by spaces. A stroke is a list of points, each a column
 * from 0 to 8 and a row: 'a' is the top of a capital, 'm' the baseline, 'q' the foot of a
 * descender. A point after '~' bends the stroke without lying on it, as in TrueType. */
static const char *const glyphs[127] = {
    [' '] = "",
    ['!'] = "4a4i 4l4m",
    ['"'] = "2a2d 6a6d",
    ['#'] = "3b2l 6b5l 0e8e 0i8i",
    ['$'] = "7c~6b4b~1b1d~1f4g~7h7j~7l4l~2l1k 4a4n",
    ['%'] = "0m8a 2a~0a~0e~4e~4a2a 6i~4i~4m~8m~8i6i",
    ['&'] = "8m2e~0a3a~7a4e~0h0j~0m3m~7m8h",
    ['\''] = "4a4d",
    ['('] = "6a~0h6o",
    [')'] = "2a~8h2o",
    ['*'] = "4c4i 1d7h 7d1h",
    ['+'] = "4d4l 0h8h",
    [','] = "4l4m3o",
    ['-'] = "2h6h",
    ['.'] = "4l4m",
    ['/'] = "1n7a",
    ['0'] = "4a~0a~0m~8m~8a4a 4f4h",
    ['1'] = "1c4a4m 1m7m",
    ['2'] = "0c~1a4a~8a~8f0m8m",
    ['3'] = "0b~2a~8a~8g3g~8g~8m~2m0l",
    ['4'] = "6m6a0j8j",
    ['5'] = "7a1a1f~3e~8e~8m~2m0l",
    ['6'] = "7b~5a~0a0h~0m~8m~8f~1f0i",
    ['7'] = "0a8a3m",
    ['8'] = "4f~1f~1a~7a~7f4f~0f~0m~8m~8f4f",
    ['9'] = "1l~3m~8m8f~8a~0a~0h~7h8e",
    [':'] = "4e4f 4l4m",
    [';'] = "4e4f 4l4m3o",
    ['<'] = "8d0h8l",
    ['='] = "0f8f 0j8j",
    ['>'] = "0d8h0l",
    ['?'] = "1c~1a~7a~7e~4f4i 4l4m",
    ['@'] = "7o~0p0h~0b~8b8g8k~3l~3e8f",
    ['A'] = "0m4a8m 1i7i",
    ['B'] = "3g0g0a3a~7a~7g3g~8g~8m3m0m0g",
    ['C'] = "8b~6a~0a~0m~6m8l",
    ['D'] = "0a0m2m~8m~8a2a0a",
    ['E'] = "8a1a1m8m 1g7g",
    ['F'] = "8a1a1m 1g7g",
    ['G'] = "8b~6a~0a~0m~6m8l8h5h",
    ['H'] = "0a0m 8a8m 0g8g",
    ['I'] = "1a7a 4a4m 1m7m",
    ['J'] = "3a7a7i~7m~2m0l",
    ['K'] = "1a1m 8a1h 3f8m",
    ['L'] = "1a1m8m",
    ['M'] = "0m0a4i8a8m",
    ['N'] = "0m0a8m8a",
    ['O'] = "4a~0a~0m~8m~8a4a",
    ['P'] = "1m1a4a~8a~8h4h1h",
    ['Q'] = "4a~0a~0m~8m~8a4a 5k8o",
    ['R'] = "0m0a3a~7a~7g3g0g 4g8m",
    ['S'] = "7b~5a~0a~0f4g~8h~8m~2m0l",
    ['T'] = "0a8a 4a4m",
    ['U'] = "0a0i~0m~8m8i8a",
    ['V'] = "0a4m8a",
    ['W'] = "0a2m4e6m8a",
    ['X'] = "0a8m 8a0m",
    ['Y'] = "0a4h8a 4h4m",
    ['Z'] = "0a8a0m8m",
    ['['] = "6a3a3o6o",
    ['\\'] = "1a7n",
    [']'] = "2a5a5o2o",
    ['^'] = "1e4a7e",
    ['_'] = "0p8p",
    ['`'] = "3a5c",
    ['a'] = "1e~3d~7d7g7m 7h~0g~0m~5m7j",
    ['b'] = "0a0m 0h~1d~8d~8m~1m0i",
    ['c'] = "7e~6d~0d~0m~6m7l",
    ['d'] = "8a8m 8h~7d~0d~0m~7m8i",
    ['e'] = "0h8h~8d~0d~0m~6m7l",
    ['f'] = "7a~3a3d3m 0e7e",
    ['g'] = "8d8m~8q~3q1p 8h~7d~0d~0m~7m8i",
    ['h'] = "1a1m 1h~2d~7d7g7m",
    ['i'] = "1d4d4m 1m7m 4a4a",
    ['j'] = "2d5d5n~5q1q 5a5a",
    ['k'] = "1a1m 7d1j 3h7m",
    ['l'] = "1a4a4j~4m7m",
    ['m'] = "0d0m 0f~1d~4d4f4m 4f~5d~8d8f8m",
    ['n'] = "1d1m 1h~2d~7d7g7m",
    ['o'] = "4d~0d~0m~8m~8d4d",
    ['p'] = "0d0q 0h~1d~8d~8m~1m0i",
    ['q'] = "8d8q 8h~7d~0d~0m~7m8i",
    ['r'] = "2d2m 2h~3d~6d8e",
    ['s'] = "7e~5d~1d~1h4h~7i~7m~3m1l",
    ['t'] = "3a3j~3m7m 0d7d",
    ['u'] = "1d1j~1m~6m7i 7d7m",
    ['v'] = "0d4m8d",
    ['w'] = "0d2m4g6m8d",
    ['x'] = "1d7m 7d1m",
    ['y'] = "0d4m 8d4m~3q1q",
    ['z'] = "1d7d1m7m",
    ['{'] = "7a~4a~4h1h~4h~4o7o",
    ['|'] = "4a4p",
    ['}'] = "1a~4a~4h7h~4h~4o1o",
    ['~'] = "0i~2f~6k8h",
};
static const char unknown_glyph[] = "1c7c7m1m1c";

/* The grid, as shares of the text's size. */
#define COLUMN 0.05F
#define ROW 0.058F
#define SIDE_BEARING ((TEXT_ADVANCE - 8 * COLUMN) / 2)

enum { CURVE_STEPS = 5 };

typedef struct spot {
    float x, y;
} spot;

typedef struct pen {
    spot origin, at;
    float size;
    font_stroke_visitor *visit;
    void *context;
} pen;

static spot read_spot(const pen *writer, const char *code)
{
    return (spot){writer->origin.x +
                      (SIDE_BEARING + (float)(code[0] - '0') * COLUMN) * writer->size,
                  writer->origin.y + (float)(code[1] - 'm') * ROW * writer->size};
}

static spot between(spot a, spot b, float share)
{
    return (spot){a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share};
}

static void line_to(pen *writer, spot end)
{
    writer->visit(writer->context, (segment){writer->at.x, writer->at.y, end.x, end.y});
    writer->at = end;
}

static void curve_to(pen *writer, spot bend, spot end)
{
    const spot start = writer->at;
    for (int step = 1; step <= CURVE_STEPS; step++) {
        const float share = (float)step / CURVE_STEPS;
        line_to(writer, between(between(start, bend, share), between(bend, end, share), share));
    }
}

/* Draws one stroke, and returns the start of the next. */
static const char *draw_stroke(pen *writer, const char *code)
{
    writer->at = read_spot(writer, code);
    for (code += 2; *code && *code != ' ';) {
        if (*code != '~') {
            line_to(writer, read_spot(writer, code));
            code += 2;
        } else if (code[3] == '~') {
            const spot bend = read_spot(writer, code + 1);
            curve_to(writer, bend, between(bend, read_spot(writer, code + 4), 0.5F));
            code += 3;
        } else {
            curve_to(writer, read_spot(writer, code + 1), read_spot(writer, code + 3));
            code += 5;
        }
    }
    return *code ? code + 1 : code;
}

void font_visit_strokes(const layer *text, font_stroke_visitor *visit, void *context)
{
    pen writer = {
        .origin = {text->x, text->y}, .size = text->size, .visit = visit, .context = context};
    for (const char *rest = text->text; *rest;) {
        const uint32_t character = printable_next(&rest);
        const char *code = character <= '~' ? glyphs[character] : unknown_glyph;
        while (*code)
            code = draw_stroke(&writer, code);
        writer.origin.x += TEXT_ADVANCE * text->size;
    }
}
