/* The chart of query time against file size. Its points are the rows of a CSV file:
 *
 *     map,method,file_bytes,mean_us
 *     game-512,enlsvg,52000,4.2
 *
 * The benchmark writes enlsvg's rows; add other pathfinders' to compare them. */
#ifndef ENLSVG_BENCH_CHART_H
#define ENLSVG_BENCH_CHART_H

#include <stdio.h>

#include "lib/import/text/text.h"

typedef struct chart_point {
    text_span map, method;
    double file_bytes, mean_us;
} chart_point;

typedef struct chart_points {
    text_file text; /* Holds the names. */
    chart_point *items;
    size_t count;
} chart_points;

/* ---- chart_points.c */

void chart_write_heading(FILE *csv);
void chart_write_point(FILE *csv, const char *map, const char *method, uint64_t file_bytes,
                       double mean_us);

/* Ends the program with the line and the cause if the file is bad. Gives at least one point. */
chart_points chart_read_points(const char *path);
void chart_free_points(chart_points *points);

/* ---- chart_svg.c */

enum { CHART_MAX_METHODS = 8, CHART_MAX_POINTS = 1000 };

void chart_draw(const chart_points *points, FILE *svg);

#endif
