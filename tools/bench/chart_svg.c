/* A scatter plot on logarithmic axes, with a colour and a shape for each method. */
#include "tools/bench/chart.h"

#include <math.h>
#include <string.h>

#include "tools/bench/base.h"
#include "tools/common/printable.h"

enum { WIDTH = 840, HEIGHT = 480, LEFT = 70, RIGHT = 650, TOP = 20, BOTTOM = 425 };

/* Okabe and Ito's colours, which colour-blind readers can tell apart. */
static const char *const colours[CHART_MAX_METHODS] = {"#0072b2", "#56b4e9", "#d55e00", "#009e73",
                                                       "#cc79a7", "#e69f00", "#000000", "#999999"};
static const char *const shapes[] = {"m-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0", "m-4.5-4.5h9v9h-9z",
                                     "m0-6l6 10h-12z", "m0-6l6 6l-6 6l-6-6z"};

/* From 10 to the `low` to 10 to the `high`, between two pixels. */
typedef struct axis {
    int32_t low, high;
    double from, to;
} axis;

typedef struct chart {
    FILE *svg;
    axis x, y;
    text_span methods[CHART_MAX_METHODS];
    size_t method_count;
} chart;

static void widen(axis *a, double value)
{
    const int32_t decade = (int32_t)floor(log10(value));
    a->low = decade < a->low ? decade : a->low;
    a->high = decade + 1 > a->high ? decade + 1 : a->high;
}

static double pixel(const axis *a, double value)
{
    return a->from + (a->to - a->from) * (log10(value) - a->low) / (a->high - a->low);
}

static bool same_text(text_span a, text_span b)
{
    return a.length == b.length && memcmp(a.start, b.start, a.length) == 0;
}

static size_t method_number(chart *c, text_span method)
{
    for (size_t i = 0; i < c->method_count; i++)
        if (same_text(c->methods[i], method))
            return i;
    if (c->method_count == CHART_MAX_METHODS)
        bench_fail("a chart has at most %d methods", CHART_MAX_METHODS);
    c->methods[c->method_count] = method;
    return c->method_count++;
}

/* Bytes that are not UTF-8 are taken as Latin-1. */
static void put_text(FILE *svg, text_span text)
{
    for (size_t i = 0; i < text.length;) {
        uint32_t character;
        const size_t bytes = text_read_character(text.start + i, &character);
        printable_write_xml(svg, character < ' ' ? ' ' : character);
        i += bytes ? bytes : 1;
    }
}

/* Each unit is a thousand times the one before. */
static void put_decade(FILE *svg, int32_t decade, const char *const *units, int32_t unit_count)
{
    const int32_t unit = decade < 0 ? 0 : decade / 3 < unit_count ? decade / 3 : unit_count - 1;
    fprintf(svg, "%g %s</text>\n", pow(10, decade - 3 * unit), units[unit]);
}

static void draw_axes(const chart *c)
{
    static const char *const sizes[] = {"B", "KB", "MB", "GB"}, *const times[] = {"µs", "ms", "s"};
    for (int32_t decade = c->x.low; decade <= c->x.high; decade++) {
        double x = pixel(&c->x, pow(10, decade));
        fprintf(c->svg, "<path d=\"M%.1f %dV%d\" stroke=\"#ddd\"/>", x, TOP, BOTTOM);
        fprintf(c->svg, "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">", x, BOTTOM + 18);
        put_decade(c->svg, decade, sizes, COUNT_OF(sizes));
    }
    for (int32_t decade = c->y.low; decade <= c->y.high; decade++) {
        double y = pixel(&c->y, pow(10, decade));
        fprintf(c->svg, "<path d=\"M%d %.1fH%d\" stroke=\"#ddd\"/>", LEFT, y, RIGHT);
        fprintf(c->svg, "<text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">", LEFT - 6, y + 4);
        put_decade(c->svg, decade, times, COUNT_OF(times));
    }
    fprintf(c->svg,
            "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">file size</text>\n"
            "<text transform=\"translate(15 %d) rotate(-90)\" text-anchor=\"middle\">"
            "mean time of a query</text>\n",
            (LEFT + RIGHT) / 2, HEIGHT - 12, (TOP + BOTTOM) / 2);
}

/* Leaves the element open, for a title. */
static void begin_mark(const chart *c, size_t method, double x, double y)
{
    fprintf(c->svg, "<path d=\"M%.1f %.1f%s\" fill=\"%s\" stroke=\"#fff\">", x, y,
            shapes[method % COUNT_OF(shapes)], colours[method]);
}

/* Joins each point to the first of its map, so that the eye can compare methods map by map. */
static void draw_links(const chart *c, const chart_points *points)
{
    for (const chart_point *p = points->items; p < points->items + points->count; p++) {
        const chart_point *first = points->items;
        while (!same_text(first->map, p->map))
            first++;
        if (first != p)
            fprintf(c->svg, "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"#000\" opacity=\".13\"/>\n",
                    pixel(&c->x, first->file_bytes), pixel(&c->y, first->mean_us),
                    pixel(&c->x, p->file_bytes), pixel(&c->y, p->mean_us));
    }
}

static void draw_point(chart *c, const chart_point *p)
{
    begin_mark(c, method_number(c, p->method), pixel(&c->x, p->file_bytes),
               pixel(&c->y, p->mean_us));
    fputs("<title>", c->svg);
    put_text(c->svg, p->method);
    fputs(" on ", c->svg);
    put_text(c->svg, p->map);
    fprintf(c->svg, ": %.0f bytes, %g µs</title></path>\n", p->file_bytes, p->mean_us);
}

static void draw_legend(const chart *c)
{
    int32_t x = RIGHT + 25, y = TOP + 10;
    for (size_t i = 0; i < c->method_count; i++, y += 22) {
        begin_mark(c, i, x, y);
        fprintf(c->svg, "</path><text x=\"%d\" y=\"%d\">", x + 12, y + 4);
        put_text(c->svg, c->methods[i]);
        fputs("</text>\n", c->svg);
    }
    fprintf(c->svg, "<text x=\"%d\" y=\"%d\" fill=\"#666\">Lines join one map.</text>\n", x - 6,
            y + 12);
}

void chart_draw(const chart_points *points, FILE *svg)
{
    chart c = {.svg = svg, .x = {99, -99, LEFT, RIGHT}, .y = {99, -99, BOTTOM, TOP}};
    for (size_t i = 0; i < points->count; i++) {
        widen(&c.x, points->items[i].file_bytes);
        widen(&c.y, points->items[i].mean_us);
    }
    fprintf(svg,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
            "viewBox=\"0 0 %d %d\" font-family=\"sans-serif\" font-size=\"13\">\n"
            "<title>Query time against file size</title>\n"
            "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
            WIDTH, HEIGHT, WIDTH, HEIGHT);
    draw_axes(&c);
    draw_links(&c, points);
    for (size_t i = 0; i < points->count; i++)
        draw_point(&c, &points->items[i]);
    draw_legend(&c);
    fputs("</svg>\n", svg);
}
