#include "tools/bench/chart.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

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

/* False unless the line has exactly the chart's columns. Quotes round a field are dropped. */
static bool split(text_span line, char separator, text_span fields[COLUMNS])
{
    const char *at = line.start, *end = line.start + line.length;
    for (size_t i = 0; i < COLUMNS; i++) {
        const char *start = at;
        for (bool quoted = false; at < end && (quoted || *at != separator); at++)
            quoted ^= *at == '"';
        fields[i] = text_unquote((text_span){start, (size_t)(at - start)});
        if (at == end)
            return i + 1 == COLUMNS;
        at++;
    }
    return false;
}

static char separator_of_heading(text_span line)
{
    for (const char *separator = ",;\t"; *separator; separator++) {
        text_span fields[COLUMNS];
        bool matches = split(line, *separator, fields);
        for (size_t i = 0; matches && i < COLUMNS; i++)
            matches = text_is(fields[i], column_names[i]);
        if (matches)
            return *separator;
    }
    return '\0';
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
    const char separator = separator_of_heading(line);
    if (!separator)
        bench_fail("%s:%zu: the heading must be map,method,file_bytes,mean_us", path, lines.number);

    while (text_next_filled_line(&lines, &line)) {
        text_span fields[COLUMNS];
        if (!split(line, separator, fields))
            bench_fail("%s:%zu: a row must have %d fields", path, lines.number, COLUMNS);
        if (points.count == CHART_MAX_POINTS)
            bench_fail("%s:%zu: a chart has at most %d rows", path, lines.number, CHART_MAX_POINTS);
        chart_point *point = &points.items[points.count++];
        point->map = fields[0];
        point->method = fields[1];
        point->file_bytes = positive_number(path, lines.number, fields, 2);
        point->mean_us = positive_number(path, lines.number, fields, 3);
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
