/* A suite is one table, with a row or two for each map. */
#ifndef ENLSVG_BENCH_SUITE_H
#define ENLSVG_BENCH_SUITE_H

#include <stdio.h>

#include "tools/bench/product.h"
#include "tools/bench/table.h"

typedef struct workload {
    const char *name;
    grid grid;
    trip *trips;
    size_t trip_count;
    size_t rounds;
    const char *scratch_folder;
    FILE *chart_points;
} workload;

typedef struct suite {
    const char *name;
    const char *title, *about, *columns;
    void (*run)(const workload *w);
    int32_t max_side; /* Larger maps are left out; 0 for no limit. */
} suite;

extern const suite files_suite, baselines_suite, phases_suite, goals_suite, doors_suite;

#endif
