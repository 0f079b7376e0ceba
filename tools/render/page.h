/* A drawing with a map's window placed on it, and a legend that grows below. */
#ifndef ENLSVG_RENDER_PAGE_H
#define ENLSVG_RENDER_PAGE_H

#include "lib/import/text/text.h"
#include "tools/common/options.h"
#include "tools/render/render.h"

enum { COLOUR_PAPER = 0xFFFFFF, COLOUR_INK = 0x1F2430, COLOUR_FAINT_INK = 0x6B7280 };

enum { COLOUR_FLOOR = 0xF6F3EC, COLOUR_CLOSED_DOOR = 0xB4501E };

#define PAGE_MARGIN 16.0F
#define LABEL_SIZE 12.0F
#define LEGEND_SIZE 14.0F
#define LEGEND_ROW 24.0F

typedef struct page {
    const render_request *request;
    drawing picture;
    segment frame; /* The window's diagonal, in pixels. */
    double scale;  /* Pixels a tile. */
    bool is_slanted;
    enlsvg_point zero, unit; /* Labels say `zero + tiles * unit`. */
    uint32_t region_count;   /* These two are among the obstacles, once the ground is drawn. */
    double free_area;
    float legend_x, legend_y;
} page;

/* These take tiles, and leave out what is beyond the window. */
void page_add_line(page *p, layer *lines, enlsvg_point a, enlsvg_point b);
void page_add_dot(page *p, layer *lines, enlsvg_point at);
void page_add_ring(page *p, layer *lines, enlsvg_point centre, float radius_pixels);

/* Presses what is beyond the window onto its edge. Done to all the sides of an area, this crops it.
 */
void page_add_side(page *p, layer *area, enlsvg_point a, enlsvg_point b);

/* The segment in pixels, with both ends moved into the window. */
segment page_clamp(const page *p, enlsvg_point a, enlsvg_point b);

typedef enum legend_symbol { SYMBOL_PATCH, SYMBOL_LINE, SYMBOL_DOT } legend_symbol;

void page_add_legend(page *p, legend_symbol symbol, uint32_t colour, const char *format, ...)
    ENLSVG_PRINTF(4);

/* Makes the next entry of the legend start a row. */
void page_end_legend_row(page *p);

/* cost_layers.c: shades the whole box, walls included. */
void draw_costs(page *p);

/* ground_layers.c */
void draw_ground(page *p);

/* field_layers.c */
void draw_field(page *p);

/* door_layers.c */
void draw_doors(page *p);

/* link_layers.c */
void draw_links(page *p);

/* graph_layers.c */
void draw_graph(page *p);

/* trail_layers.c */
void draw_trails(page *p);

/* path_layers.c */
void draw_paths(page *p);

#endif
