/* A table that a flag of the import names. */
#ifndef ENLSVG_IMPORT_TABLE_FILE_H
#define ENLSVG_IMPORT_TABLE_FILE_H

#include "lib/import/reader/importer.h"
#include "lib/import/table/table.h"

/* Takes the table's row at hand. False after setting the error. */
typedef bool table_row_reader(importer *in, import_place place, table *t, void *context);

/* Reads every row of a decoded file. */
bool table_file_read(importer *in, const char *path, const text_file *file, const table_kind *kind,
                     table_row_reader *read_row, void *context);

/* The same from a path. */
bool table_file_load(importer *in, const char *path, const table_kind *kind,
                     table_row_reader *read_row);

#endif
