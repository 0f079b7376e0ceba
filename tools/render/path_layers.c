/* Paths with their ends. A link, and what could not be walked, is dashed. */
#include <math.h>

#include "tools/render/page.h"

enum {
    COLOUR_PATH = 0xE5234F,
    COLOUR_MISSED = 0x9B59D0,
    COLOUR_START = 0x12A150,
    COLOUR_GOAL = 0x1668E3
};

enum { FEW_PATHS = 16 };

#define DASH_PIXELS 7.0F

typedef struct path_layers {
    layer *casing, *missed, *walked, *end_casing, *starts, *goals;
} path_layers;

/* Replaces the line just added, if the window kept any of it, by dashes. */
static void add_dashes(page *p, layer *dashes, enlsvg_point a, enlsvg_point b)
{
    const size_t before = dashes->count;
    page_add_line(p, dashes, a, b);
    if (dashes->count == before)
        return;
    const segment line = dashes->segments[--dashes->count];
    const float dx = line.x1 - line.x0, dy = line.y1 - line.y0;
    const int parts = 2 * (int)(hypotf(dx, dy) / (2 * DASH_PIXELS)) + 1;
    for (int part = 0; part < parts; part += 2) {
        const float from = (float)part / (float)parts, to = (float)(part + 1) / (float)parts;
        drawing_add_segment(dashes, (segment){line.x0 + dx * from, line.y0 + dy * from,
                                              line.x0 + dx * to, line.y0 + dy * to});
    }
}

static void add_path(page *p, const path_layers *layers, const render_path *path)
{
    enlsvg_point reached = path->start;
    for (size_t i = 0, step = 0; i < path->point_count; i++) {
        const enlsvg_point next = p->request->path_points[path->first_point + i];
        if (i == 0) {
            add_dashes(p, layers->missed, reached, next);
        } else if (step < path->step_count && path->steps[step].point == i - 1) {
            add_dashes(p, layers->walked, reached, next);
            step++;
        } else {
            page_add_line(p, layers->casing, reached, next);
            page_add_line(p, layers->walked, reached, next);
        }
        reached = next;
    }
    add_dashes(p, layers->missed, reached, path->goal);
    page_add_dot(p, layers->end_casing, path->start);
    page_add_dot(p, layers->end_casing, path->goal);
    page_add_dot(p, layers->starts, path->start);
    page_add_dot(p, layers->goals, path->goal);
}

static void list_paths(page *p)
{
    const render_path *paths = p->request->paths;
    size_t count = p->request->path_count, found = 0, whole = 0;
    for (size_t i = 0; i < count; i++) {
        found += paths[i].point_count > 0;
        whole += paths[i].status == ENLSVG_OK;
    }
    if (found > 0 && count == 1)
        page_add_legend(p, SYMBOL_LINE, COLOUR_PATH, "path of length %.3f", paths[0].length);
    else if (found > 0)
        page_add_legend(p, SYMBOL_LINE, COLOUR_PATH, "%zu path%s", found, text_plural(found));
    if (whole < count && count == 1)
        page_add_legend(p, SYMBOL_LINE, COLOUR_MISSED, "%s", enlsvg_status_name(paths[0].status));
    else if (whole < count)
        page_add_legend(p, SYMBOL_LINE, COLOUR_MISSED, "%zu goal%s not reached", count - whole,
                        text_plural(count - whole));
    page_add_legend(p, SYMBOL_DOT, COLOUR_START, "start");
    page_add_legend(p, SYMBOL_DOT, COLOUR_GOAL, "goal");
}

void draw_paths(page *p)
{
    drawing *picture = &p->picture;
    const size_t count = p->request->path_count;
    if (count == 0)
        return;
    const float pen = count <= FEW_PATHS ? 3.5F : 1;
    path_layers layers;
    layers.casing = drawing_add_lines(picture, COLOUR_PAPER, 1.8F * pen);
    layers.missed = drawing_add_lines(picture, COLOUR_MISSED, 0.6F * pen);
    layers.walked = drawing_add_lines(picture, COLOUR_PATH, pen);
    layers.end_casing = drawing_add_lines(picture, COLOUR_PAPER, 4.8F * pen);
    layers.starts = drawing_add_lines(picture, COLOUR_START, 3.6F * pen);
    layers.goals = drawing_add_lines(picture, COLOUR_GOAL, 3.6F * pen);
    for (size_t i = 0; i < count; i++)
        add_path(p, &layers, &p->request->paths[i]);
    list_paths(p);
}
