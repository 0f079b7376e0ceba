/* Each layer is first measured into a sheet that says how much of every pixel it covers, and then
 * blended once. So a layer's shapes may overlap, and its opacity applies to them as a whole. */
#include "tools/render/encode.h"

#include <math.h>
#include <stdlib.h>

#include "tools/render/font.h"

typedef struct sheet {
    float *cover;
    int32_t width, height;
    int32_t left, top, right, bottom; /* The pixels touched so far, inclusive. */
    float pen_radius;
} sheet;

static float least(float a, float b)
{
    return a < b ? a : b;
}

static float greatest(float a, float b)
{
    return a > b ? a : b;
}

static float clamp(float value, float low, float high)
{
    return least(greatest(value, low), high);
}

static int32_t pixel_of(float coordinate, int32_t pixels)
{
    return (int32_t)clamp(coordinate, 0, (float)(pixels - 1));
}

static float *row_of(const sheet *paper, int32_t y)
{
    return paper->cover + (size_t)y * (size_t)paper->width;
}

static void touch(sheet *paper, int32_t left, int32_t top, int32_t right, int32_t bottom)
{
    paper->left = left < paper->left ? left : paper->left;
    paper->top = top < paper->top ? top : paper->top;
    paper->right = right > paper->right ? right : paper->right;
    paper->bottom = bottom > paper->bottom ? bottom : paper->bottom;
}

/* Shares `change` among the pixels of a row that a side crosses, from `left` to `right`. */
static void mark_row(sheet *paper, int32_t y, float left, float right, float change)
{
    const int32_t first = pixel_of(left, paper->width - 1),
                  last = pixel_of(right, paper->width - 1);
    float *row = row_of(paper, y);
    for (int32_t x = first; x <= last; x++) {
        const float from = x == first ? left : (float)x, to = x == last ? right : (float)x + 1;
        const float share = first == last ? change : change * (to - from) / (right - left);
        const float beyond = clamp((from + to) / 2 - (float)x, 0, 1);
        row[x] += share * (1 - beyond);
        row[x + 1] += share * beyond;
    }
    touch(paper, first, y, last + 1, y);
}

/* A side changes the cover of everything to its right. Only the change is recorded. */
static void mark_side(sheet *paper, segment side)
{
    const float top = least(side.y0, side.y1), bottom = greatest(side.y0, side.y1);
    const float sign = side.y1 < side.y0 ? 1.0F : -1.0F;
    const float slope = (side.x1 - side.x0) / (side.y1 - side.y0);
    for (int32_t y = pixel_of(top, paper->height); y <= pixel_of(bottom, paper->height); y++) {
        const float upper = greatest(top, (float)y), lower = least(bottom, (float)y + 1);
        const float a = side.x0 + (upper - side.y0) * slope,
                    b = side.x0 + (lower - side.y0) * slope;
        if (lower > upper)
            mark_row(paper, y, least(a, b), greatest(a, b), sign * (lower - upper));
    }
}

static void cover_area(sheet *paper, const layer *area)
{
    for (size_t i = 0; i < area->count; i++)
        if (area->segments[i].y0 != area->segments[i].y1)
            mark_side(paper, area->segments[i]);
    for (int32_t y = paper->top; y <= paper->bottom; y++)
        for (int32_t x = paper->left + 1; x <= paper->right; x++)
            row_of(paper, y)[x] += row_of(paper, y)[x - 1];
}

/* A pixel's cover falls off with its distance from the line. Each row looks only at the stretch of
 * the line that is within reach of it. */
static void cover_line(void *context, segment line)
{
    sheet *paper = context;
    const float reach = paper->pen_radius + 0.5F, most = least(2 * paper->pen_radius, 1);
    const float dx = line.x1 - line.x0, dy = line.y1 - line.y0;
    const float per_length = 1 / greatest(dx * dx + dy * dy, 1e-12F);
    const bool level = fabsf(dy) < 1e-3F;
    const int32_t top = pixel_of(least(line.y0, line.y1) - reach + 0.5F, paper->height);
    const int32_t bottom = pixel_of(greatest(line.y0, line.y1) + reach - 0.5F, paper->height);

    for (int32_t y = top; y <= bottom; y++) {
        const float down = (float)y + 0.5F - line.y0;
        const float from = level ? 0 : dx * clamp((down - reach) / dy, 0, 1);
        const float to = level ? dx : dx * clamp((down + reach) / dy, 0, 1);
        const int32_t left = pixel_of(line.x0 + least(from, to) - reach + 0.5F, paper->width);
        const int32_t right = pixel_of(line.x0 + greatest(from, to) + reach - 0.5F, paper->width);
        float *row = row_of(paper, y);
        for (int32_t x = left; x <= right; x++) {
            const float across = (float)x + 0.5F - line.x0;
            const float along = clamp((across * dx + down * dy) * per_length, 0, 1);
            const float off_x = across - along * dx, off_y = down - along * dy;
            row[x] = greatest(row[x], least(reach - sqrtf(off_x * off_x + off_y * off_y), most));
        }
        touch(paper, left, y, right, y);
    }
}

static void cover_layer(sheet *paper, const layer *shapes)
{
    paper->left = paper->width;
    paper->top = paper->height;
    paper->right = paper->bottom = -1;
    switch (shapes->kind) {
    case LAYER_AREA:
        cover_area(paper, shapes);
        break;
    case LAYER_LINES:
        paper->pen_radius = shapes->size / 2;
        for (size_t i = 0; i < shapes->count; i++)
            cover_line(paper, shapes->segments[i]);
        break;
    case LAYER_TEXT:
        paper->pen_radius = shapes->size * FONT_PEN / 2;
        font_visit_strokes(shapes, cover_line, paper);
        break;
    }
}

static void blend(uint8_t *pixel, uint32_t colour, float share)
{
    for (int32_t channel = 0; channel < 3; channel++) {
        const float under = pixel[channel], over = (float)(colour >> (16 - 8 * channel) & 0xFF);
        pixel[channel] = (uint8_t)lrintf(under + (over - under) * share);
    }
}

static void blend_and_clear(uint8_t *pixels, sheet *paper, const layer *shapes)
{
    for (int32_t y = paper->top; y <= paper->bottom; y++) {
        for (int32_t x = paper->left; x <= paper->right; x++) {
            float *cover = &row_of(paper, y)[x];
            if (*cover > 0)
                blend(&pixels[3 * (cover - paper->cover)], shapes->colour,
                      least(*cover, 1) * shapes->opacity);
            *cover = 0;
        }
    }
}

uint8_t *rasterise(const drawing *picture, const layer *end)
{
    const size_t pixel_count = (size_t)picture->width * picture->height;
    sheet paper = {.cover = calloc(pixel_count, sizeof(float)),
                   .width = (int32_t)picture->width,
                   .height = (int32_t)picture->height};
    uint8_t *pixels = paper.cover ? calloc(pixel_count, 3) : NULL;
    if (pixels) {
        for (size_t i = 0; i < pixel_count; i++)
            blend(&pixels[3 * i], picture->background, 1);
        for (const layer *shapes = picture->first; shapes != end; shapes = shapes->next) {
            cover_layer(&paper, shapes);
            blend_and_clear(pixels, &paper, shapes);
        }
    }
    free(paper.cover);
    return pixels;
}
