/* Ground by its cost: green where it is under 1, brown where it is over, and darker the further. */
#include <math.h>
#include <stdlib.h>

#include "lib/runtime/api/inspect.h"
#include "tools/render/page.h"

enum { COLOUR_CHEAP = 0x2E9E6B, COLOUR_DEAR = 0x8A5420, MOST_SHADES = 8 };

typedef struct shade {
    double least, most;
    layer *area;
} shade;

/* With more costs than shades, a shade is a band of them. */
typedef struct shading {
    page *page;
    shade shades[MOST_SHADES + 2];
    size_t count;
    bool is_banded;
} shading;

/* Bands are of equal ratio, and none reaches across 1. */
static double band_of(const shading *s, double cost)
{
    const enlsvg_info *info = s->page->request->info;
    const double width = log(fmax(info->most_cost, 1) / fmin(info->least_cost, 1)) / MOST_SHADES;
    return s->is_banded ? copysign(ceil(fabs(log(cost)) / width), cost - 1) : cost;
}

static shade *find_shade(shading *s, double cost)
{
    for (shade *next = s->shades; next < s->shades + s->count; next++)
        if ((cost >= next->least && cost <= next->most) ||
            band_of(s, next->least) == band_of(s, cost))
            return next;
    return NULL;
}

static void list_cost(void *context, const enlsvg_point vertices[3], double cost)
{
    shading *s = context;
    shade *found = find_shade(s, cost);
    (void)vertices;
    if (found)
        *found = (shade){fmin(found->least, cost), fmax(found->most, cost), NULL};
    else if (cost != 1 && s->count < MOST_SHADES + 2)
        s->shades[s->count++] = (shade){cost, cost, NULL};
}

static void add_triangle(void *context, const enlsvg_point vertices[3], double cost)
{
    shading *s = context;
    const shade *found = find_shade(s, cost);
    for (size_t i = 0; found && i < 3; i++)
        page_add_side(s->page, found->area, vertices[i], vertices[(i + 1) % 3]);
}

static int compare_shades(const void *a, const void *b)
{
    return ((const shade *)a)->least < ((const shade *)b)->least ? -1 : 1;
}

static uint32_t over_floor(uint32_t colour, double opacity)
{
    uint32_t mixed = 0;
    for (int shift = 0; shift < 24; shift += 8)
        mixed |= (uint32_t)lround((colour >> shift & 255) * opacity +
                                  (COLOUR_FLOOR >> shift & 255) * (1 - opacity))
                 << shift;
    return mixed;
}

/* By rank, so that one huge cost does not make the others look alike. */
static void add_shade(page *p, shade *next, size_t rank, size_t of)
{
    const uint32_t colour = next->least < 1 ? COLOUR_CHEAP : COLOUR_DEAR;
    const double opacity = 0.75 * (double)rank / (double)of - (of == 1 ? 0.25 : 0);
    next->area = drawing_add_area(&p->picture, colour);
    next->area->opacity = (float)opacity;
    if (next->least == next->most)
        page_add_legend(p, SYMBOL_PATCH, over_floor(colour, opacity), "cost %.4g", next->least);
    else
        page_add_legend(p, SYMBOL_PATCH, over_floor(colour, opacity), "cost %.3g to %.3g",
                        next->least, next->most);
}

void draw_costs(page *p)
{
    shading s = {.page = p};
    enlsvg_visit_ground(p->request->map, list_cost, &s);
    if (s.count > MOST_SHADES) {
        s = (shading){.page = p, .is_banded = true};
        enlsvg_visit_ground(p->request->map, list_cost, &s);
    }
    qsort(s.shades, s.count, sizeof *s.shades, compare_shades);
    size_t cheap = 0;
    while (cheap < s.count && s.shades[cheap].least < 1)
        cheap++;
    for (size_t i = 0; i < s.count; i++)
        add_shade(p, &s.shades[i], i < cheap ? cheap - i : i + 1 - cheap,
                  i < cheap ? cheap : s.count - cheap);
    enlsvg_visit_ground(p->request->map, add_triangle, &s);
    page_end_legend_row(p);
}
