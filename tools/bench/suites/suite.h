/* A suite is one table, with a row or two for each map. Its `run` gets the maps one by one,
 * checks the answers that it times, and writes cells; main.c does the rest. */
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
    size_t sweep_bytes; /* For time_once_cold(). */
    const char *scratch_folder;
} workload;

typedef struct suite {
    const char *name;
    const char *title, *about, *columns;
    void (*run)(const workload *w);
    void (*run_own_map)(const workload *w); /* May add a last row; `w` has no grid and no trips. */
    int32_t max_side;                       /* Larger maps are left out; 0 for no limit. */
} suite;

/* ---- list.c */

/* Ends with NULL. */
extern const suite *const all_suites[];
/* Like "paths, files, doors". */
const char *suite_names(void);

#endif
