#include "tools/bench/chart.h"

#include <inttypes.h>
#include <stdlib.h>

#include "lib/import/table/row.h"
#include "tools/bench/base.h"

static const char *const column_names[] = {"map", "method", "file_bytes", "mean_us"};
enum { COLUMNS = COUNT_OF(column_names) };

void chart_write_heading(FILE *csv)
{
    for (size_t i = 0; i < COLUMNS; i++)
        fprintf(csv, "%s%c", column_names[i], i + 1 < COLUMNS ? ',' : '\n');
}

void chart_write_point(FILE *csv, const char *map, const char *method, uint64_t file_bytes,
                       double mean_us)
{
    /* A map is named after its file, which may hold anything. */
    for (const char *c = map; *c; c++)
        fputc(*c == ',' || *c == '"' || (unsigned char)*c < ' ' ? '_' : *c, csv);
    fprintf(csv, ",%s,%" PRIu64 ",%.3f\n", method, file_bytes, mean_us);
}

static bool is_heading(const table_row *row)
{
    bool matches = row->count == COLUMNS;
    for (size_t i = 0; matches && i < COLUMNS; i++)
        matches = text_is(row->fields[i], column_names[i]);
    return matches;
}

static double positive_number(const char *path, size_t line, const text_span *fields, size_t column)
{
    double value;
    if (!text_to_number(fields[column], &value) || value < 1e-6 || value > 1e15)
        bench_fail("%s:%zu: %s must be a number from 1e-6 to 1e15, with a decimal point", path,
                   line, column_names[column]);
    return value;
}

chart_points chart_read_points(const char *path)
{
    chart_points points = {.items = bench_allocate(CHART_MAX_POINTS, sizeof *points.items)};
    char error[1024];
    if (!text_read(path, &points.text, error, sizeof error))
        bench_fail("%s", error);
    text_lines lines = text_lines_of(&points.text);
    text_span line = {"", 0};
    text_next_filled_line(&lines, &line);
    table_row row;
    table_split(&row, line, 0, COLUMNS);
    if (!is_heading(&row))
        bench_fail("%s:%zu: the heading must be map,method,file_bytes,mean_us", path, lines.number);

    while (text_next_filled_line(&lines, &line)) {
        table_split(&row, line, row.separator, COLUMNS);
        if (row.count != COLUMNS)
            bench_fail("%s:%zu: a row must have %d fields", path, lines.number, COLUMNS);
        if (points.count == CHART_MAX_POINTS)
            bench_fail("%s:%zu: a chart has at most %d rows", path, lines.number, CHART_MAX_POINTS);
        chart_point *point = &points.items[points.count++];
        point->map = row.fields[0];
        point->method = row.fields[1];
        point->file_bytes = positive_number(path, lines.number, row.fields, 2);
        point->mean_us = positive_number(path, lines.number, row.fields, 3);
    }
    if (points.count == 0)
        bench_fail("%s: there are no rows to draw", path);
    return points;
}

void chart_free_points(chart_points *points)
{
    free(points->items);
    free(points->text.bytes);
}
