/* Maps drawn with one character or one cell a tile. Both readers take over the file's memory. */
#ifndef ENLSVG_IMPORT_GRID_H
#define ENLSVG_IMPORT_GRID_H

#include "lib/import/importer.h"

/* What a character means. The low bit of a known one is the tile. */
enum { GRID_UNKNOWN = 0, GRID_FREE = 2, GRID_BLOCKED = 3 };
typedef struct grid_legend {
    uint8_t meaning[256];
    const char *free, *blocked;
} grid_legend;

/* Letters count in either case. */
grid_legend grid_legend_of(const char *free, const char *blocked);

/* Writes a tile for each character. `tiles` may overlap the row, if it does not start after it. */
bool grid_convert_row(importer *in, const grid_legend *legend, text_span row, size_t line,
                      uint8_t *tiles);

bool movingai_recognise(const text_file *file);
bool movingai_read(importer *in, text_file *file);

#endif
