/* From characters to tiles. */
#include "lib/import/grid/grid.h"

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

bool grid_convert_row(importer *in, const grid_legend *legend, text_span row, size_t line,
                      uint8_t *tiles)
{
    const uint64_t each_byte = UINT64_MAX / 255;
    for (size_t x = 0; x < row.length;) {
        uint8_t meaning = legend->meaning[(uint8_t)row.start[x]];
        if (meaning == GRID_UNKNOWN)
            return import_fail(in, import_line(in, line),
                               "unknown character '%s' in column %zu (free: \"%s\", blocked: "
                               "\"%s\")",
                               import_show((text_span){row.start + x, 1}).text, x + 1, legend->free,
                               legend->blocked);

        /* Large maps are mostly long runs, which go eight tiles at a time. */
        uint64_t run = each_byte * (uint8_t)row.start[x];
        if (row.length - x >= sizeof run && memcmp(row.start + x, &run, sizeof run) == 0) {
            do {
                memset(tiles + x, meaning & 1, sizeof run);
                x += sizeof run;
            } while (row.length - x >= sizeof run && memcmp(row.start + x, &run, sizeof run) == 0);
        } else {
            tiles[x++] = meaning & 1;
        }
    }
    return true;
}
