/* From characters to tiles. */
#include "lib/import/grid/grid.h"
#include "lib/import/reader/costs.h"

#include <ctype.h>
#include <string.h>

grid_legend grid_legend_of(const char *free, const char *blocked)
{
    grid_legend legend = {.free = free, .blocked = blocked};
    for (int c = 1; c < 128; c++)
        legend.meaning[c] = strchr(free, toupper(c))      ? GRID_FREE
                            : strchr(blocked, toupper(c)) ? GRID_BLOCKED
                                                          : GRID_UNKNOWN;
    return legend;
}

void grid_add_costs(const importer *in, grid_legend *legend)
{
    const import_options *options = in->options;
    legend->has_costs = options->costs.named_count > 0 || options->is_cost_map;
    for (char c = ' '; legend->has_costs && c <= '~'; c++) {
        legend->costs[(uint8_t)c] = costs_named(in, cost_key_of_text((text_span){&c, 1}));
        if (legend->costs[(uint8_t)c] > 0 || (options->is_cost_map && isdigit(c)))
            legend->meaning[(uint8_t)c] = options->invert ? GRID_BLOCKED : GRID_FREE;
    }
}

static bool take_costs(importer *in, const grid_legend *legend, text_span row, size_t line,
                       size_t y)
{
    bool done = true;
    for (size_t x = 0; done && x < row.length; x++) {
        const uint8_t c = (uint8_t)row.start[x];
        in->met_named_cost |= legend->costs[c] > 0;
        done = in->options->is_cost_map && isdigit(c) && legend->costs[c] == 0
                   ? costs_set_cell(in, line, x, y, c - '0')
                   : costs_set_tiles(in, y * in->map->source.width + x, 1, legend->costs[c]);
    }
    return done;
}

enum { BLOCK_TILES = 32 };

/* Most of a large map is two characters. Without branches, compilers make vector code of this. */
static bool convert_block(const char *text, const char usual[2], uint8_t *tiles)
{
    uint8_t block[BLOCK_TILES], known = 0;
    for (size_t x = 0; x < BLOCK_TILES; x++) {
        block[x] = text[x] == usual[TILE_BLOCKED];
        known += (uint8_t)(block[x] | (text[x] == usual[TILE_FREE]));
    }
    if (known == BLOCK_TILES)
        memcpy(tiles, block, sizeof block);
    return known == BLOCK_TILES;
}

bool grid_convert_row(importer *in, const grid_legend *legend, text_span row, size_t line, size_t y,
                      uint8_t *tiles)
{
    if (legend->has_costs && !take_costs(in, legend, row, line, y))
        return false;
    char usual[2] = {0}; /* The last free and blocked characters met. Text holds no NUL. */
    for (size_t x = 0; x < row.length;) {
        const size_t end = row.length - x < BLOCK_TILES ? row.length : x + BLOCK_TILES;
        if (end - x == BLOCK_TILES && convert_block(row.start + x, usual, tiles + x))
            x = end;
        for (; x < end; x++) {
            const uint8_t meaning = legend->meaning[(uint8_t)row.start[x]];
            if (meaning == GRID_UNKNOWN)
                return import_fail(in, import_line(in, line),
                                   "unknown character '%s' in column %zu (free: \"%s\", blocked: "
                                   "\"%s\"%s)%s",
                                   text_show((text_span){row.start + x, 1}).text, x + 1,
                                   legend->free, legend->blocked,
                                   in->options->costs.named_count ? "; or name it in --cost" : "",
                                   grid_format_hint(line));
            usual[meaning & 1] = row.start[x];
            tiles[x] = meaning & 1;
        }
    }
    return true;
}
