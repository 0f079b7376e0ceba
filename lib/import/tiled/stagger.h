/* The cells of a staggered or hexagonal map. A diamond is a hexagon whose two straight sides have
 * no length, and columns that are shifted are rows with x and y swapped. Cells are numbered as in
 * Tiled, and their corners are whole pixels. */
#ifndef ENLSVG_IMPORT_TILED_STAGGER_H
#define ENLSVG_IMPORT_TILED_STAGGER_H

#include "lib/import/reader/document.h"
#include "lib/import/scene/raster.h"

enum { STAGGER_CORNERS = 6 };

/* Along a row, and from row to row. */
typedef struct stagger_pair {
    int64_t along, across;
} stagger_pair;

typedef struct stagger_grid {
    importer *in;
    bool is_hexagonal, swaps_axes, shifts_even;

    /* In pixels: half a cell along its row, its pointed end, and the step to the next row. */
    int64_t half, tip, pitch;

    stagger_pair first, count;
    uint8_t *cells; /* Owned. Row by row; 1 where a rule has picked the cell. */
    float *costs;   /* Owned, and NULL without costs. */
} stagger_grid;

/* `cell_size` is the map's tile size. */
bool stagger_read(importer *in, const json_t *root, enlsvg_point cell_size, stagger_grid *grid);

/* Makes the cells within `box`, chooses how many pixels a tile is, and sets the map's size. */
bool stagger_make_cells(stagger_grid *grid, import_place place, bounding_box box);

/* In pixels: the size of the box round a cell, and a corner measured from that box's top left. */
enlsvg_point stagger_cell_size(const stagger_grid *grid);
enlsvg_point stagger_corner(const stagger_grid *grid, size_t corner);

/* In tiles: the top left of the box round a cell. */
enlsvg_point stagger_cell_place(const stagger_grid *grid, int64_t x, int64_t y);

/* Picks a cell that `offset`, in tiles, has moved; or gives it the brush's cost. */
bool stagger_paint_cell(stagger_grid *grid, shape_brush *brush, int64_t x, int64_t y,
                        enlsvg_point offset);

/* Before costs are painted, gives every cell this one, which may be 0. Afterwards, makes areas and
 * walls of them. */
bool stagger_fill_costs(stagger_grid *grid, double cost);
bool stagger_take_costs(stagger_grid *grid);

/* After all painting: adds the outlines of the free cells as the map's floor. */
bool stagger_finish(stagger_grid *grid);

#endif
