/* Markdown tables on standard output, a cell at a time. */
#ifndef ENLSVG_BENCH_TABLE_H
#define ENLSVG_BENCH_TABLE_H

#include <stdint.h>

/* `columns` is like "map|bake|size". */
void table_begin(const char *title, const char *about, const char *columns);

void cell_text(const char *text);
/* For figures that could not be had. */
void cell_dashes(int32_t count);
void cell_count(uint64_t count);
void cell_bytes(uint64_t bytes);
/* These give three significant digits. */
void cell_number(double number, const char *unit);
void cell_time(double microseconds);
void cell_ratio(double ratio);

void table_end_row(void);

#endif
