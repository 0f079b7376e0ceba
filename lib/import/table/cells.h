/* Gives each column its field of a row of data. Functions that return false have set the fault. */
#ifndef ENLSVG_IMPORT_TABLE_CELLS_H
#define ENLSVG_IMPORT_TABLE_CELLS_H

#include "lib/import/table/table.h"

#include <stdio.h>

#define table_fail(t, ...) (snprintf((t)->fault, TABLE_FAULT_BYTES, __VA_ARGS__), false)

/* The layout that the row at hand goes by. */
const table_layout *table_layout_of(const table *t);

/* The row's first field from `start` on that is a geometry, or TABLE_ABSENT. */
size_t table_find_geometry(const table *t, size_t start);

/* Whether the text has the look of part of a geometry, such as "(1 2". */
bool table_holds_points(text_span text);

bool table_refuse_row(table *t);

/* Leaves `geometry` empty in a row that needs one and has none. */
bool table_take_cells(table *t);

/* After the last row: whether the decimal marks were clear. */
bool table_check_marks(table *t);

#endif
