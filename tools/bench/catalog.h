/* The list of maps to measure. Each is made or read only when its turn comes. */
#ifndef ENLSVG_BENCH_CATALOG_H
#define ENLSVG_BENCH_CATALOG_H

#include "tools/bench/grid.h"

typedef struct catalog_entry {
    char *name;
    char *path; /* Of a MovingAI map; NULL for a generated one. */
    grid (*generate)(int32_t side, int32_t parameter);
    int32_t side, parameter;
} catalog_entry;

/* Starts zeroed. */
typedef struct catalog {
    catalog_entry *entries;
    size_t count, capacity;
} catalog;

typedef enum catalog_size {
    CATALOG_QUICK,
    CATALOG_USUAL,
    CATALOG_LARGE,
    CATALOG_HUGE
} catalog_size;

void catalog_add_generated(catalog *c, catalog_size size);
/* Every .map file of the folder, in the order of their names. */
void catalog_add_folder(catalog *c, const char *folder);

grid catalog_load(const catalog_entry *entry);

#endif
