/* Doors: a tile map's by their rectangles, and a slanted map's by the floor that they cover. */
#include <math.h>
#include <stdlib.h>

#include "lib/runtime/api/inspect.h"
#include "tools/render/page.h"

enum {
    COLOUR_OPEN_DOOR = 0x3FB37F,
    MAX_DOOR_NAMES = 64 /* More would hide the map. */
};

#define MIN_DOOR_SIDE 3.0F

typedef struct extent {
    enlsvg_point low, high;
    bool is_set;
} extent;

typedef struct zone {
    extent box;
    bool is_covered, is_closed;
} zone;

typedef struct doors {
    page *page;
    layer *areas[2], *outlines[2]; /* Open, then closed. */
    uint32_t shown;
    zone *zones;
    extent *boxes; /* For each door. */
} doors;

static bool is_empty(segment box)
{
    return box.x0 == box.x1 || box.y0 == box.y1;
}

static void add_rect(void *context, enlsvg_point a, enlsvg_point b, uint32_t door)
{
    doors *d = context;
    const segment box = page_clamp(d->page, a, b);
    if (is_empty(box))
        return;
    const float wider = fmaxf(MIN_DOOR_SIDE - (box.x1 - box.x0), 0) / 2;
    const float taller = fmaxf(MIN_DOOR_SIDE - (box.y1 - box.y0), 0) / 2;
    drawing_add_box(d->areas[enlsvg_door_is_closed(d->page->request->query, door)],
                    (segment){box.x0 - wider, box.y0 - taller, box.x1 + wider, box.y1 + taller});
    d->shown++;
}

static void name_door(void *context, enlsvg_point a, enlsvg_point b, uint32_t door)
{
    page *p = context;
    drawing *picture = &p->picture;
    const char *name = enlsvg_door_name(p->request->map, door);
    const render_window *window = &p->request->window;
    if (!name || b.x <= window->left || a.x >= window->right || b.y <= window->top ||
        a.y >= window->bottom)
        return;
    const segment box = page_clamp(p, a, b);
    const float width = text_width(name, LABEL_SIZE);
    const float x =
        fmaxf(fminf((box.x0 + box.x1 - width) / 2, p->frame.x1 - width - 3), p->frame.x0 + 3);
    const float y = fmaxf(box.y0 - 8, p->frame.y0 + LABEL_SIZE);
    drawing_add_box(drawing_add_area(picture, COLOUR_PAPER),
                    (segment){x - 3, y - LABEL_SIZE, x + width + 3, y + 4});
    drawing_add_text(picture, COLOUR_INK, LABEL_SIZE, x, y, name);
}

static void draw_rects(doors *d)
{
    const enlsvg_map *map = d->page->request->map;
    enlsvg_visit_door_rects(map, add_rect, d);
    if (d->shown <= MAX_DOOR_NAMES)
        enlsvg_visit_door_rects(map, name_door, d->page);
}

static void widen(extent *box, enlsvg_point at)
{
    if (!box->is_set)
        *box = (extent){at, at, true};
    box->low = (enlsvg_point){fmin(box->low.x, at.x), fmin(box->low.y, at.y)};
    box->high = (enlsvg_point){fmax(box->high.x, at.x), fmax(box->high.y, at.y)};
}

static void cover_zone(void *context, uint32_t door, uint32_t number)
{
    doors *d = context;
    d->zones[number].is_covered = true;
    d->zones[number].is_closed |= enlsvg_door_is_closed(d->page->request->query, door) != 0;
}

static void add_zone_side(void *context, enlsvg_point a, enlsvg_point b, uint32_t number)
{
    doors *d = context;
    zone *z = &d->zones[number];
    if (!z->is_covered)
        return;
    widen(&z->box, a);
    page_add_side(d->page, d->areas[z->is_closed], a, b);
    page_add_line(d->page, d->outlines[z->is_closed], a, b);
}

static void measure_door(void *context, uint32_t door, uint32_t number)
{
    doors *d = context;
    const extent *box = &d->zones[number].box;
    if (box->is_set) {
        widen(&d->boxes[door], box->low);
        widen(&d->boxes[door], box->high);
    }
}

static void draw_zones(doors *d)
{
    page *p = d->page;
    const enlsvg_map *map = p->request->map;
    const uint32_t count = p->request->info->doors;
    d->outlines[0] = drawing_add_lines(&p->picture, COLOUR_OPEN_DOOR, MIN_DOOR_SIDE - 1);
    d->outlines[1] = drawing_add_lines(&p->picture, COLOUR_CLOSED_DOOR, MIN_DOOR_SIDE - 1);
    d->zones = cli_allocate(enlsvg_count_zones(map), sizeof *d->zones);
    d->boxes = cli_allocate(count, sizeof *d->boxes);
    enlsvg_visit_covers(map, cover_zone, d);
    enlsvg_visit_zone_sides(map, add_zone_side, d);
    enlsvg_visit_covers(map, measure_door, d);
    for (uint32_t door = 0; door < count; door++)
        d->shown += d->boxes[door].is_set &&
                    !is_empty(page_clamp(p, d->boxes[door].low, d->boxes[door].high));
    for (uint32_t door = 0; door < count && d->shown <= MAX_DOOR_NAMES; door++)
        if (d->boxes[door].is_set)
            name_door(p, d->boxes[door].low, d->boxes[door].high, door);
    free(d->zones);
    free(d->boxes);
}

void draw_doors(page *p)
{
    uint32_t count = enlsvg_count_doors_with_areas(p->request->map), closed = 0;
    if (count == 0)
        return;
    doors d = {.page = p};
    d.areas[0] = drawing_add_area(&p->picture, COLOUR_OPEN_DOOR);
    d.areas[1] = drawing_add_area(&p->picture, COLOUR_CLOSED_DOOR);
    d.areas[0]->opacity = 0.7F;
    (p->is_slanted ? draw_zones : draw_rects)(&d);

    for (uint32_t door = 0; door < count; door++)
        closed += enlsvg_door_is_closed(p->request->query, door) != 0;
    if (closed < count)
        page_add_legend(p, SYMBOL_PATCH, COLOUR_OPEN_DOOR, "%u open door%s", count - closed,
                        text_plural(count - closed));
    if (closed > 0)
        page_add_legend(p, SYMBOL_PATCH, COLOUR_CLOSED_DOOR, "%u closed door%s", closed,
                        text_plural(closed));
}
