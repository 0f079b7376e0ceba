/* The one reader of tables: doors, links, obstacles, queries and geometries. Describe the columns
 * in a table_kind, and take the rows:
 *
 *     table_start(&t, &kind, &file, warn, context);
 *     while (table_next_row(&t))
 *         use(t.cells, t.numbers, t.geometry);
 *     table_free(&t);
 *
 * Act on them only if `t.fault` is then empty. */
#ifndef ENLSVG_IMPORT_TABLE_H
#define ENLSVG_IMPORT_TABLE_H

#include "lib/import/table/headings.h"
#include "lib/import/text/wkt.h"

typedef void table_warner(void *context, size_t line, const char *text);

typedef struct table_excerpt {
    text_span text;
    size_t line; /* 0 if there is none. */
} table_excerpt;

/* What the numbers show of the point, or of the comma. */
typedef struct table_mark {
    bool is_decimal;
    table_excerpt unclear; /* The first in which it may as well group thousands. */
    bool is_usual;         /* Beside that row's separator. */
} table_mark;

typedef struct table {
    /* The row at hand. A column that it lacks has an empty cell. */
    table_row row;
    text_span cells[TABLE_MAX_COLUMNS];
    double numbers[TABLE_MAX_COLUMNS]; /* Of the needed columns, unless it has a geometry. */
    text_span geometry;
    size_t next_geometry; /* Where to seek the next in a row of several, or 0. */

    table_row headings;                    /* Its count is 0 if there are none. */
    table_layout headed;                   /* What they say. */
    table_excerpt units[TABLE_UNIT_COUNT]; /* The first heading of a number that names each. */
    size_t row_count;
    char fault[TABLE_FAULT_BYTES]; /* It lies at `row.line`. */

    /* The reader's own. */
    const table_kind *kind;
    const text_file *file;
    table_warner *warn;
    void *context;
    text_lines lines;
    char separator; /* That of "sep=" or of the headings, or 0. */
    table_layout usual;
    bool has_commented_headings, has_unnamed_geometry, has_null_geometry;
    table_mark marks[2];
} table;

void table_start(table *t, const table_kind *kind, const text_file *file, table_warner *warn,
                 void *context);

/* Moves to the next row of data. False at the end, or with `fault` set. */
bool table_next_row(table *t);

/* Gives the row's geometry to the reader's sink. After `false`, `fault` is set unless it was the
 * sink that stopped. */
bool table_read_geometry(table *t, wkt_reader *reader);

void table_free(table *t);

#endif
