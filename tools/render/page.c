#include "tools/render/page.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

#define SYMBOL_WIDTH 18.0F
#define SYMBOL_GAP 7.0F
#define ENTRY_GAP 20.0F

enum { RING_SIDES = 16 };

static float pixel_x(const page *p, double x)
{
    const render_window *window = &p->request->window;
    x = fmin(fmax(x, window->left), window->right);
    return p->frame.x0 + (float)((x - window->left) * p->scale);
}

static float pixel_y(const page *p, double y)
{
    const render_window *window = &p->request->window;
    y = fmin(fmax(y, window->top), window->bottom);
    return p->frame.y0 + (float)((y - window->top) * p->scale);
}

segment page_clamp(const page *p, enlsvg_point a, enlsvg_point b)
{
    return (segment){pixel_x(p, a.x), pixel_y(p, a.y), pixel_x(p, b.x), pixel_y(p, b.y)};
}

/* Narrows [shares[0], shares[1]] to where `start + share * step` is within [low, high]. */
static bool clip_axis(double start, double step, double low, double high, double shares[2])
{
    if (step == 0)
        return start >= low && start <= high;
    const double at_low = (low - start) / step, at_high = (high - start) / step;
    shares[0] = fmax(shares[0], step > 0 ? at_low : at_high);
    shares[1] = fmin(shares[1], step > 0 ? at_high : at_low);
    return shares[0] <= shares[1];
}

void page_add_line(page *p, layer *lines, enlsvg_point a, enlsvg_point b)
{
    const render_window *window = &p->request->window;
    double dx = b.x - a.x, dy = b.y - a.y, shares[2] = {0, 1};
    if (!isfinite(dx) || !isfinite(dy) ||
        !clip_axis(a.x, dx, window->left, window->right, shares) ||
        !clip_axis(a.y, dy, window->top, window->bottom, shares))
        return;
    const enlsvg_point from = {a.x + dx * shares[0], a.y + dy * shares[0]};
    const enlsvg_point to = {a.x + dx * shares[1], a.y + dy * shares[1]};
    drawing_add_segment(lines, page_clamp(p, from, to));
}

static void add_clamped(page *p, layer *area, enlsvg_point a, enlsvg_point b)
{
    const segment side = page_clamp(p, a, b);
    if (side.x0 != side.x1 || side.y0 != side.y1)
        drawing_add_segment(area, side);
}

/* A slanted side bends wherever it crosses the line of one of the window's edges. */
void page_add_side(page *p, layer *area, enlsvg_point a, enlsvg_point b)
{
    const render_window *window = &p->request->window;
    const double dx = b.x - a.x, dy = b.y - a.y;
    enlsvg_point from = a;
    for (double done = 0; dx != 0 && dy != 0;) {
        const double shares[] = {(window->left - a.x) / dx, (window->right - a.x) / dx,
                                 (window->top - a.y) / dy, (window->bottom - a.y) / dy};
        double next = 1;
        for (size_t i = 0; i < 4; i++)
            next = shares[i] > done ? fmin(next, shares[i]) : next;
        if (next == 1)
            break;
        const enlsvg_point bend = {a.x + dx * next, a.y + dy * next};
        add_clamped(p, area, from, bend);
        from = bend;
        done = next;
    }
    add_clamped(p, area, from, b);
}

void page_add_dot(page *p, layer *lines, enlsvg_point at)
{
    page_add_line(p, lines, at, at);
}

void page_add_ring(page *p, layer *lines, enlsvg_point centre, float radius_pixels)
{
    const double radius = radius_pixels / p->scale, turn = 2 * acos(-1) / RING_SIDES;
    enlsvg_point last = {centre.x + radius, centre.y};
    for (int side = 1; side <= RING_SIDES; side++) {
        const enlsvg_point next = {centre.x + radius * cos(side * turn),
                                   centre.y + radius * sin(side * turn)};
        page_add_line(p, lines, last, next);
        last = next;
    }
}

void page_end_legend_row(page *p)
{
    if (p->legend_x > p->frame.x0) {
        p->legend_x = p->frame.x0;
        p->legend_y += LEGEND_ROW;
    }
}

static void draw_symbol(page *p, legend_symbol symbol, uint32_t colour)
{
    drawing *picture = &p->picture;
    const float left = p->legend_x, right = left + SYMBOL_WIDTH, y = p->legend_y - 5;
    const segment patch = {left + 0.5F, y - 6.5F, right - 0.5F, y + 6.5F};
    switch (symbol) {
    case SYMBOL_PATCH:
        drawing_add_box(drawing_add_area(picture, colour), patch);
        drawing_add_box(drawing_add_lines(picture, COLOUR_FAINT_INK, 1), patch);
        break;
    case SYMBOL_LINE:
        drawing_add_segment(drawing_add_lines(picture, colour, 3),
                            (segment){left + 1, y, right - 1, y});
        break;
    case SYMBOL_DOT:
        drawing_add_segment(drawing_add_lines(picture, colour, 10),
                            (segment){right - 6, y, right - 6, y});
        break;
    }
}

void page_add_legend(page *p, legend_symbol symbol, uint32_t colour, const char *format, ...)
{
    char label[80];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(label, sizeof label, format, arguments);
    va_end(arguments);

    const float width = SYMBOL_WIDTH + SYMBOL_GAP + text_width(label, LEGEND_SIZE);
    if (p->legend_x + width > (float)p->picture.width - PAGE_MARGIN)
        page_end_legend_row(p);
    draw_symbol(p, symbol, colour);
    drawing_add_text(&p->picture, COLOUR_INK, LEGEND_SIZE, p->legend_x + SYMBOL_WIDTH + SYMBOL_GAP,
                     p->legend_y, label);
    p->legend_x += roundf(width + ENTRY_GAP);
}
