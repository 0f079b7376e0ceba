/* Maps drawn with one character or one cell a tile. The readers take over the file's memory. */
#ifndef ENLSVG_IMPORT_GRID_H
#define ENLSVG_IMPORT_GRID_H

#include "lib/import/reader/importer.h"

/* What a character means. The low bit of a known one is the tile. */
enum { GRID_UNKNOWN = 0, GRID_FREE = 2, GRID_BLOCKED = 3 };
typedef struct grid_legend {
    uint8_t meaning[256];
    double costs[256]; /* Set only if `has_costs`. */
    bool has_costs;
    const char *free, *blocked;
} grid_legend;

/* Letters count in either case. */
grid_legend grid_legend_of(const char *free, const char *blocked);

/* Makes floor of what --cost names, or in a cost map of the digits. */
void grid_add_costs(const importer *in, grid_legend *legend);

/* Writes a tile for each character of row `y`. `tiles` may overlap the row, if it does not start
 * after it. */
bool grid_convert_row(importer *in, const grid_legend *legend, text_span row, size_t line, size_t y,
                      uint8_t *tiles);

/* Ends the message for an unknown tile. On the first line, the file may be no grid at all. */
static inline const char *grid_format_hint(size_t line)
{
    return line == 1 ? "; the file was read as a grid because it is in no other known format" : "";
}

bool movingai_recognise(const text_file *file);
bool movingai_read(importer *in, text_file *file);

bool npy_recognise(const text_file *file);
bool npy_read(importer *in, text_file *file);

/* Whether text in no other format has the look of a grid, if perhaps of a faulty one. */
bool grid_recognise(const text_file *file);

/* Rows of characters, or of cells with a separator between them. */
bool grid_read(importer *in, text_file *file);

bool csv_read(importer *in, text_file *file, text_lines lines, char separator);

/* Checks a row's width against the first row's, and the size so far against the limits. */
bool grid_add_row(importer *in, size_t line, size_t width);

/* The characters of a grid that has no header. */
#define GRID_FREE_CHARACTERS ".0_GSE"
#define GRID_BLOCKED_CHARACTERS "#@XOTW123456789"

#endif
