/* A table that a command's option names. Its warnings are printed, and its faults end the program.
 */
#ifndef ENLSVG_QUERY_TABLE_READER_H
#define ENLSVG_QUERY_TABLE_READER_H

#include "lib/import/table/table.h"
#include "tools/query/session.h"

/* Takes the table's row at hand. To refuse it, set the table's fault. */
typedef void row_taker(table *t, void *context);

/* Reads every row of the file. The map must be open. */
void read_table(const session *s, const char *path, const table_kind *kind, row_taker *take,
                void *context);

#endif
