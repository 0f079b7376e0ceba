/* Walls, obstacles, and free space by region. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "lib/runtime/api/inspect.h"
#include "tools/common/facts.h"
#include "tools/render/page.h"

enum {
    COLOUR_WALL = 0x2B3242,
    COLOUR_OBSTACLE = 0x7D8799,
    COLOUR_ENCLOSED = 0xD5E5F2,
    COLOUR_CUT_OFF = 0xF4A09A
};

static const uint32_t region_colours[] = {COLOUR_CUT_OFF, 0x8FCBF0, 0xF7D465, 0xA3DB8E,
                                          0xC9A8F0,       0xF7B26B, 0x7FDCCF, 0xF2A0D3};

enum {
    REGION_COLOURS = COUNT_OF(region_colours),
    ENCLOSED_LAYER = 1 + REGION_COLOURS,
    /* An enclosed region is a place of its own if the outside is at most this many times larger. */
    ENCLOSED_RATIO = 20,
    /* More rings than this would hide the map. */
    MAX_RINGS = 200
};

#define RING_RADIUS 8.0F
#define OUTLINE_WIDTH 1.0F

typedef struct region {
    uint32_t number;
    double area;
    enlsvg_point inside, low, high;
} region;

typedef struct ground {
    page *page;
    region *regions; /* By number while they are measured, then from the largest down. */
    uint32_t number_limit, region_count; /* Among obstacles, some numbers are not used. */
    uint32_t enclosed_count;
    uint32_t *numbers;                 /* See enlsvg_number_regions(). */
    uint8_t *layer_of;                 /* By number. */
    layer *layers[ENCLOSED_LAYER + 1]; /* The largest region, each colour, then the enclosed. */
    layer *covered, *covered_outline;
    layer *walls;   /* Drawn again over the costs, if there are any: the box less the floor. */
    layer *outline; /* Of a slanted map, where a wall may be far thinner than a pixel. */
} ground;

static void measure_triangle(void *context, const enlsvg_point v[3], uint32_t number)
{
    ground *g = context;
    if (number >= g->number_limit)
        return;
    region *r = &g->regions[number];
    if (r->area == 0)
        r->low = r->high = v[0];
    for (size_t i = 0; i < 3; i++) {
        r->low = (enlsvg_point){fmin(r->low.x, v[i].x), fmin(r->low.y, v[i].y)};
        r->high = (enlsvg_point){fmax(r->high.x, v[i].x), fmax(r->high.y, v[i].y)};
    }
    r->area +=
        fabs((v[1].x - v[0].x) * (v[2].y - v[0].y) - (v[1].y - v[0].y) * (v[2].x - v[0].x)) / 2;
    r->inside = (enlsvg_point){(v[0].x + v[1].x + v[2].x) / 3, (v[0].y + v[1].y + v[2].y) / 3};
}

static int compare_areas(const void *left, const void *right)
{
    const region *a = left, *b = right;
    if (a->area != b->area)
        return a->area > b->area ? -1 : 1;
    return a->number < b->number ? -1 : 1;
}

static void add_wall(void *context, enlsvg_point a, enlsvg_point b, uint32_t number)
{
    ground *g = context;
    if (number == ENLSVG_COVERED) {
        page_add_side(g->page, g->covered, a, b);
        page_add_line(g->page, g->covered_outline, a, b);
        return;
    }
    if (number < g->number_limit)
        page_add_side(g->page, g->layers[g->layer_of[number]], a, b);
    if (number < g->number_limit && g->walls)
        page_add_side(g->page, g->walls, b, a);
    if (g->outline)
        page_add_line(g->page, g->outline, a, b);
}

static uint32_t count_sides_reached(const ground *g, const region *r)
{
    const render_window map = whole_map(g->page->request->map);
    const enlsvg_info *info = g->page->request->info;
    const double margin = info->agent_radius + render_cell(info) / 4;
    return (uint32_t)((r->low.x - map.left <= margin) + (r->low.y - map.top <= margin) +
                      (map.right - r->high.x <= margin) + (map.bottom - r->high.y <= margin));
}

/* Round a race track or a walled town, the largest region is the outside: it reaches all four sides
 * of the map, or two or more where the town stands against the others. What is large within it is
 * then no mistake, and is not called cut off. */
static bool is_enclosed(const ground *g, const region *r)
{
    const uint32_t sides = count_sides_reached(g, g->regions);
    return !g->page->request->regions && r->area * ENCLOSED_RATIO >= g->regions->area &&
           (sides == 4 || (sides >= 2 && count_sides_reached(g, r) == 0));
}

static void rank_regions(ground *g)
{
    page *p = g->page;
    if (p->request->obstacles) {
        enlsvg_number_regions(p->request->obstacles, g->numbers);
        enlsvg_visit_triangles_among(p->request->obstacles, g->numbers, measure_triangle, g);
    } else {
        enlsvg_visit_triangles(p->request->map, measure_triangle, g);
    }
    for (uint32_t number = 0; number < g->number_limit; number++) {
        g->regions[number].number = number;
        p->free_area += g->regions[number].area;
        if (g->regions[number].area > 0)
            g->regions[g->region_count++] = g->regions[number];
    }
    p->region_count = g->region_count;
    qsort(g->regions, g->region_count, sizeof *g->regions, compare_areas);
}

static void fill_regions(ground *g)
{
    const render_request *request = g->page->request;
    for (uint32_t rank = 1; rank < g->region_count; rank++) {
        const bool enclosed = is_enclosed(g, &g->regions[rank]);
        g->enclosed_count += enclosed;
        g->layer_of[g->regions[rank].number] =
            (uint8_t)(enclosed           ? ENCLOSED_LAYER
                      : request->regions ? 1 + (rank - 1) % REGION_COLOURS
                                         : 1);
    }

    for (size_t i = 0; i <= REGION_COLOURS; i++)
        g->layers[i] =
            drawing_add_area(&g->page->picture, i ? region_colours[i - 1] : COLOUR_FLOOR);
    if (g->enclosed_count)
        g->layers[ENCLOSED_LAYER] = drawing_add_area(&g->page->picture, COLOUR_ENCLOSED);
    if (facts_have_costs(request->info)) {
        draw_costs(g->page);
        g->walls = drawing_add_area(&g->page->picture, COLOUR_WALL);
        drawing_add_box(g->walls, g->page->frame);
    }
    if (g->page->is_slanted)
        g->outline = drawing_add_lines(&g->page->picture, COLOUR_WALL, OUTLINE_WIDTH);
    if (!request->obstacles) {
        enlsvg_visit_walls(request->map, add_wall, g);
        return;
    }
    g->covered = drawing_add_area(&g->page->picture, COLOUR_OBSTACLE);
    g->covered_outline = drawing_add_lines(&g->page->picture, COLOUR_OBSTACLE, OUTLINE_WIDTH);
    enlsvg_visit_walls_among(request->obstacles, g->numbers, add_wall, g);
}

/* On a large map a whole room may be less than a pixel. */
static void ring_tiny_regions(const ground *g)
{
    page *p = g->page;
    layer *rings = drawing_add_lines(&p->picture, COLOUR_CLOSED_DOOR, 1.5F);
    uint32_t ringed = 0, tiny = 0;
    for (uint32_t rank = 1; rank < g->region_count; rank++) {
        if (g->regions[rank].area * p->scale * p->scale >= RING_RADIUS * RING_RADIUS)
            continue;
        const size_t before = rings->count;
        page_add_ring(p, rings, g->regions[rank].inside, RING_RADIUS);
        tiny += rings->count > before;
        if (tiny > MAX_RINGS)
            rings->count = before;
        else
            ringed = tiny;
    }
    if (ringed < tiny)
        page_add_legend(p, SYMBOL_LINE, COLOUR_CLOSED_DOOR,
                        "rings: the largest %u of %u tiny regions", ringed, tiny);
    else if (ringed > 0)
        page_add_legend(p, SYMBOL_LINE, COLOUR_CLOSED_DOOR, "rings: tiny regions");
}

typedef struct area_text {
    char text[48];
} area_text;

static area_text show_area(const page *p, double tiles, bool with_unit)
{
    const double area = tiles * fabs(p->unit.x * p->unit.y);
    const bool is_rough = !p->is_slanted || area >= 100;
    const char *noun = p->request->in_world ? " square unit" : " tile";
    area_text shown;
    snprintf(shown.text, sizeof shown.text, is_rough ? "%.0f%s%s" : "%.3g%s%s", area,
             with_unit ? noun : "",
             !with_unit || (is_rough ? nearbyint(area) : area) == 1 ? "" : "s");
    return shown;
}

static void list_regions(const ground *g)
{
    page *p = g->page;
    const uint32_t listed = !p->request->regions               ? 1 + g->enclosed_count
                            : g->region_count > REGION_COLOURS ? REGION_COLOURS + 1
                                                               : g->region_count;
    page_add_legend(p, SYMBOL_PATCH, COLOUR_WALL, "blocked");
    const uint32_t obstacles = enlsvg_obstacle_count(p->request->obstacles);
    if (obstacles > 0)
        page_add_legend(p, SYMBOL_PATCH, COLOUR_OBSTACLE, "%u obstacle%s", obstacles,
                        text_plural(obstacles));
    if (g->region_count > 0)
        page_add_legend(p, SYMBOL_PATCH, COLOUR_FLOOR, "%s: %s",
                        g->region_count > 1 ? "largest region" : "free",
                        show_area(p, g->regions[0].area, true).text);
    double enclosed = 0, rest = 0;
    for (uint32_t rank = 1; rank < g->region_count; rank++) {
        if (is_enclosed(g, &g->regions[rank]))
            enclosed += g->regions[rank].area;
        else if (p->request->regions && rank < listed)
            page_add_legend(p, SYMBOL_PATCH, region_colours[rank - 1], "region %u: %s", rank + 1,
                            show_area(p, g->regions[rank].area, false).text);
        else
            rest += g->regions[rank].area;
    }
    if (g->enclosed_count)
        page_add_legend(p, SYMBOL_PATCH, COLOUR_ENCLOSED, "enclosed: %s in %u region%s",
                        show_area(p, enclosed, true).text, g->enclosed_count,
                        text_plural(g->enclosed_count));
    if (g->region_count > listed)
        page_add_legend(p, SYMBOL_PATCH, COLOUR_CUT_OFF, "%s: %s in %u region%s",
                        p->request->regions ? "colours repeated" : "cut off",
                        show_area(p, rest, true).text, g->region_count - listed,
                        text_plural(g->region_count - listed));
}

void draw_ground(page *p)
{
    const uint32_t count = p->request->obstacles ? enlsvg_region_limit(p->request->obstacles)
                                                 : p->request->info->regions;
    ground g = {.page = p,
                .regions = cli_allocate(count, sizeof *g.regions),
                .number_limit = count,
                .numbers = cli_allocate(count, sizeof *g.numbers),
                .layer_of = cli_allocate(count, sizeof *g.layer_of)};
    drawing_add_box(drawing_add_area(&p->picture, COLOUR_WALL), p->frame);
    rank_regions(&g);
    fill_regions(&g);
    list_regions(&g);
    if (p->request->regions)
        ring_tiny_regions(&g);
    free(g.regions);
    free(g.numbers);
    free(g.layer_of);
    page_end_legend_row(p);
}
