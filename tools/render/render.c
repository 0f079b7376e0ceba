#include "tools/render/render.h"

#include <math.h>
#include <stdio.h>

#include "tools/render/page.h"

#define MIN_WIDTH 640.0F
#define HEADING_HEIGHT 76.0F
#define TITLE_SIZE 18.0F
#define TICK_LENGTH 4.0F
#define TICK_SPACING 80.0F

typedef struct tick_label {
    char text[24];
    float width;
} tick_label;

/* Ticks are at `step` times each whole number from `first` to `last`, in the labels' units. */
typedef struct axis {
    double step;
    int64_t first, last;
    float widest;
} axis;

static tick_label label_of(double coordinate)
{
    tick_label label;
    snprintf(label.text, sizeof label.text, "%.13g", coordinate + 0.0);
    label.width = text_width(label.text, LABEL_SIZE);
    return label;
}

static axis ticks_between(double from, double to, double step)
{
    axis ticks = {step, (int64_t)ceil(fmin(from, to) / step), (int64_t)floor(fmax(from, to) / step),
                  fmaxf(label_of(trunc(from)).width, label_of(trunc(to)).width)};
    for (int64_t i = ticks.first; i <= ticks.last; i++)
        ticks.widest = fmaxf(ticks.widest, label_of((double)i * step).width);
    return ticks;
}

/* The first of 1, 2, 5, 10, 20... that is `room` pixels or more. A map of tiles has no fractions.
 */
static double tick_step(const page *p, double unit, float room)
{
    const double least = room / p->scale * fabs(unit);
    const double decade = pow(10, floor(log10(least)));
    const double step = decade * (least <= decade       ? 1
                                  : least <= 2 * decade ? 2
                                  : least <= 5 * decade ? 5
                                                        : 10);
    return p->request->in_world ? step : fmax(step, fmin(render_cell(p->request->info), 1));
}

static void find_ticks(const page *p, axis *across, axis *down)
{
    const render_window window = p->request->window;
    const double left = p->zero.x + window.left * p->unit.x,
                 right = p->zero.x + window.right * p->unit.x;
    const float widest = ticks_between(left, right, tick_step(p, p->unit.x, TICK_SPACING)).widest;
    const float room = fmaxf(TICK_SPACING, widest + PAGE_MARGIN);
    *across = ticks_between(left, right, tick_step(p, p->unit.x, room));
    *down = ticks_between(p->zero.y + window.top * p->unit.y, p->zero.y + window.bottom * p->unit.y,
                          tick_step(p, p->unit.y, room));
}

static page lay_out(const render_request *request)
{
    const render_window window = request->window;
    const double columns = window.right - window.left, rows = window.bottom - window.top;
    page p = {.request = request,
              .scale = request->size / fmax(columns, rows),
              .is_slanted = request->info->has_shapes,
              .unit = {1, 1}};
    if (request->in_world) {
        const enlsvg_frame *frame = &request->info->frame;
        p.zero = frame->origin;
        p.unit = (enlsvg_point){frame->x_step.x, frame->y_step.y};
    }
    /* Whole pixels a tile keep walls crisp, and cost little once tiles are large. */
    if (p.scale >= 8 && render_cell(request->info) == 1)
        p.scale = floor(p.scale);

    axis across, down;
    find_ticks(&p, &across, &down);
    const float left = ceilf(PAGE_MARGIN + down.widest + 2 * TICK_LENGTH);
    p.frame = (segment){left, HEADING_HEIGHT, left + (float)(columns * p.scale),
                        HEADING_HEIGHT + (float)(rows * p.scale)};
    const float right = p.frame.x1 + fmaxf(PAGE_MARGIN, across.widest / 2);
    p.picture.width = (uint32_t)ceilf(fmaxf(right, left + MIN_WIDTH));
    p.picture.background = COLOUR_PAPER;
    p.legend_x = left;
    p.legend_y = ceilf(p.frame.y1) + LEGEND_ROW + 4;
    return p;
}

static void draw_heading(page *p)
{
    const enlsvg_info *info = p->request->info;
    const bool shows_free = p->is_slanted || p->request->obstacles;
    const render_window map = whole_map(p->request->map);
    const double width = map.right - map.left, height = map.bottom - map.top;
    char facts[160], radius[48] = "";
    if (info->agent_radius > 0)
        snprintf(radius, sizeof radius, ", %s radius %.4g",
                 info->agent_shape == ENLSVG_AGENT_DISC ? "disc of" : "agent",
                 info->agent_radius * fabs(p->unit.x));
    snprintf(facts, sizeof facts, "%.6g x %.6g %s, %.1f%% %s, %u region%s%s%s",
             width * fabs(p->unit.x), height * fabs(p->unit.y),
             p->request->in_world ? "units" : "tiles",
             100 * (shows_free ? p->free_area : (double)info->blocked_tiles) / width / height,
             shows_free ? "free" : "blocked", p->region_count, text_plural(p->region_count), radius,
             info->diagonal_gaps == ENLSVG_GAPS_OPEN ? ", open gaps" : "");
    drawing_add_text(&p->picture, COLOUR_INK, TITLE_SIZE, p->frame.x0, 26, p->request->title);
    drawing_add_text(&p->picture, COLOUR_FAINT_INK, LEGEND_SIZE, p->frame.x0, 47, facts);
}

static void draw_axes(page *p)
{
    const render_window window = p->request->window;
    drawing *picture = &p->picture;
    layer *ticks = drawing_add_lines(picture, COLOUR_FAINT_INK, 1);
    axis across, down;
    find_ticks(p, &across, &down);
    const float left = p->frame.x0, top = p->frame.y0;
    drawing_add_box(ticks,
                    (segment){left - 0.5F, top - 0.5F, p->frame.x1 + 0.5F, p->frame.y1 + 0.5F});

    for (int64_t i = across.first; i <= across.last; i++) {
        const double value = (double)i * across.step;
        const float x = left + (float)(((value - p->zero.x) / p->unit.x - window.left) * p->scale);
        const tick_label label = label_of(value);
        drawing_add_segment(ticks, (segment){x, top - TICK_LENGTH, x, top - 1});
        drawing_add_text(picture, COLOUR_FAINT_INK, LABEL_SIZE, fmaxf(x - label.width / 2, 0),
                         top - 2 * TICK_LENGTH, label.text);
    }
    for (int64_t i = down.first; i <= down.last; i++) {
        const double value = (double)i * down.step;
        const float y = top + (float)(((value - p->zero.y) / p->unit.y - window.top) * p->scale);
        const tick_label label = label_of(value);
        drawing_add_segment(ticks, (segment){left - TICK_LENGTH, y, left - 1, y});
        drawing_add_text(picture, COLOUR_FAINT_INK, LABEL_SIZE,
                         left - 2 * TICK_LENGTH - label.width, y + LABEL_SIZE / 3, label.text);
    }
}

drawing render_map(const render_request *request)
{
    page p = lay_out(request);
    draw_ground(&p);
    draw_field(&p);
    draw_graph(&p);
    draw_doors(&p);
    draw_links(&p);
    draw_axes(&p);
    draw_trails(&p);
    draw_paths(&p);
    draw_heading(&p);
    page_end_legend_row(&p);
    p.picture.height = (uint32_t)(p.legend_y - LEGEND_ROW + PAGE_MARGIN);
    return p.picture;
}
