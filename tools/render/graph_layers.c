/* The sparse visibility graph by level, and the skip network. */
#include <math.h>

#include "lib/runtime/api/inspect.h"
#include "tools/render/page.h"

enum { COLOUR_LEVEL_W = 0x3B2A8C, COLOUR_SKIP = 0xE07B00 };

static const uint32_t level_colours[] = {0xE6D27A, 0xB0D070, 0x62C28E, 0x35A7B0, 0x3A7CC4};

enum { MAX_BANDS = COUNT_OF(level_colours) };

/* Lines thin out until their ink would cover no more than this share of the window. */
#define INK_SHARE 0.2

typedef struct graph {
    page *page;
    uint32_t band_count;
    uint32_t band_ends[MAX_BANDS]; /* The highest level of each. */
    layer *layers[MAX_BANDS + 1];  /* The bands, then level W. */
} graph;

static void thin_out(const page *p, layer *lines)
{
    double ink = 0, room = (p->frame.x1 - p->frame.x0) * (p->frame.y1 - p->frame.y0) * INK_SHARE;
    for (size_t i = 0; i < lines->count; i++) {
        const segment line = lines->segments[i];
        ink += hypotf(line.x1 - line.x0, line.y1 - line.y0) * lines->size;
    }
    if (ink > room)
        lines->size *= (float)fmax(room / ink, 0.35);
}

/* Most edges have a low level, so the bands widen geometrically. */
static void choose_bands(graph *g, uint32_t max_level)
{
    g->band_count = max_level < MAX_BANDS ? max_level : MAX_BANDS;
    for (uint32_t band = 0, end = 0; band < g->band_count; band++) {
        end = (uint32_t)fmax(end + 1, round(pow(max_level, (band + 1.0) / g->band_count)));
        const uint32_t highest = max_level - (g->band_count - 1 - band);
        g->band_ends[band] = end = end < highest ? end : highest;
    }
}

static void add_edge(void *context, enlsvg_point a, enlsvg_point b, uint32_t level)
{
    graph *g = context;
    uint32_t band = 0;
    while (band < g->band_count && level > g->band_ends[band])
        band++;
    page_add_line(g->page, g->layers[band], a, b);
}

static void draw_edges(page *p)
{
    graph g = {.page = p};
    choose_bands(&g, p->request->info->max_level);
    for (uint32_t band = 0, first = 1; band < g.band_count; first = g.band_ends[band++] + 1) {
        g.layers[band] = drawing_add_lines(&p->picture, level_colours[band], 0.8F);
        if (first == g.band_ends[band])
            page_add_legend(p, SYMBOL_LINE, level_colours[band], "level %u", first);
        else
            page_add_legend(p, SYMBOL_LINE, level_colours[band], "levels %u-%u", first,
                            g.band_ends[band]);
    }
    g.layers[g.band_count] = drawing_add_lines(&p->picture, COLOUR_LEVEL_W, 1.1F);
    page_add_legend(p, SYMBOL_LINE, COLOUR_LEVEL_W, "level W");
    page_end_legend_row(p);

    enlsvg_visit_edges(p->request->map, add_edge, &g);
    for (uint32_t band = 0; band <= g.band_count; band++)
        thin_out(p, g.layers[band]);
}

typedef struct skip_network {
    page *page;
    layer *edges, *vertices;
} skip_network;

static void add_skip_edge(void *context, enlsvg_point a, enlsvg_point b, uint32_t unused)
{
    skip_network *network = context;
    (void)unused;
    page_add_line(network->page, network->edges, a, b);
    page_add_dot(network->page, network->vertices, a);
    page_add_dot(network->page, network->vertices, b);
}

static void draw_skip_network(page *p)
{
    const float edge_width = 1.4F;
    const enlsvg_info *info = p->request->info;
    skip_network network = {.page = p};
    network.edges = drawing_add_lines(&p->picture, COLOUR_SKIP, edge_width);
    network.vertices = drawing_add_lines(&p->picture, COLOUR_SKIP, 6);
    enlsvg_visit_skip_edges(p->request->map, add_skip_edge, &network);
    thin_out(p, network.edges);
    network.vertices->size *= network.edges->size / edge_width;
    page_add_legend(p, SYMBOL_LINE, COLOUR_SKIP, "%u skip edge%s", info->skip_edges,
                    text_plural(info->skip_edges));
    page_add_legend(p, SYMBOL_DOT, COLOUR_SKIP, "%u skip %s", info->skip_vertices,
                    info->skip_vertices == 1 ? "vertex" : "vertices");
}

void draw_graph(page *p)
{
    const render_request *request = p->request;
    if (request->info->mesh_only) {
        if (request->edges || request->skip_network)
            page_add_legend(p, SYMBOL_LINE, COLOUR_LEVEL_W, "no edges: baked without a graph");
        return;
    }
    if (request->edges)
        draw_edges(p);
    if (request->skip_network)
        draw_skip_network(p);
}
