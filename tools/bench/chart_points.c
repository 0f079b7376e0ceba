#include "tools/bench/chart.h"

#include <inttypes.h>
#include <stdlib.h>

#include "lib/import/table/table.h"
#include "tools/bench/base.h"

enum { COLUMN_MAP, COLUMN_METHOD, COLUMN_BYTES, COLUMN_TIME, COLUMNS };

static const table_column columns[COLUMNS] = {
    {"map", TABLE_TEXT, "map ", NULL, NULL},
    {"method", TABLE_TEXT, "method ", NULL, NULL},
    {"file_bytes", TABLE_NUMBER, "filebytes ", NULL, NULL},
    {"mean_us", TABLE_NUMBER, "meanus ", NULL, NULL},
};

static const table_kind point_table = {.form = "map,method,file_bytes,mean_us",
                                       .columns = columns,
                                       .column_count = COLUMNS,
                                       .needed_count = COLUMNS,
                                       .ordered_count = COLUMNS};

void chart_write_heading(FILE *csv)
{
    for (size_t i = 0; i < COLUMNS; i++)
        fprintf(csv, "%s%c", columns[i].name, i + 1 < COLUMNS ? ',' : '\n');
}

void chart_write_point(FILE *csv, const char *map, const char *method, uint64_t file_bytes,
                       double mean_us)
{
    /* A map is named after its file, which may hold anything. */
    for (const char *c = map; *c; c++)
        fputc(*c == ',' || *c == '"' || (unsigned char)*c < ' ' ? '_' : *c, csv);
    fprintf(csv, ",%s,%" PRIu64 ",%.3f\n", method, file_bytes, mean_us);
}

static void warn(void *path, size_t line, const char *text)
{
    fprintf(stderr, "%s:%zu: warning: %s\n", (const char *)path, line, text);
}

static double positive_number(const char *path, const table *t, size_t column)
{
    if (t->numbers[column] < 1e-6 || t->numbers[column] > 1e15)
        bench_fail("%s:%zu: %s must be a number from 1e-6 to 1e15", path, t->row.line,
                   columns[column].name);
    return t->numbers[column];
}

chart_points chart_read_points(const char *path)
{
    chart_points points = {.items = bench_allocate(CHART_MAX_POINTS, sizeof *points.items)};
    char error[1024];
    if (!text_read(path, &points.text, error, sizeof error))
        bench_fail("%s", error);
    table t;
    table_start(&t, &point_table, &points.text, warn, (void *)path);
    while (table_next_row(&t)) {
        if (points.count == CHART_MAX_POINTS)
            bench_fail("%s:%zu: a chart has at most %d rows", path, t.row.line, CHART_MAX_POINTS);
        chart_point *point = &points.items[points.count++];
        point->map = t.cells[COLUMN_MAP];
        point->method = t.cells[COLUMN_METHOD];
        point->file_bytes = positive_number(path, &t, COLUMN_BYTES);
        point->mean_us = positive_number(path, &t, COLUMN_TIME);
    }
    table_free(&t);
    if (t.fault[0])
        bench_fail("%s:%zu: %s", path, t.row.line, t.fault);
    if (points.count == 0)
        bench_fail("%s: there are no rows to draw", path);
    return points;
}

void chart_free_points(chart_points *points)
{
    free(points->items);
    free(points->text.bytes);
}
