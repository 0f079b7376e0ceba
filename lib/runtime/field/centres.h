/* Where the centres of a map's tiles lie on its grid. */
#ifndef ENLSVG_RUNTIME_FIELD_CENTRES_H
#define ENLSVG_RUNTIME_FIELD_CENTRES_H

#include "lib/runtime/base/units.h"

/* The tiles' centres on the grid: columns and rows, counted from `first` and 2^shift apart. Where a
 * tile is smaller than the grid's step, each stands for all the centres that round to it. */
typedef struct enlsvg_centres {
    enlsvg_vec first;
    int32_t shift;
    uint32_t columns, rows; /* On the map; at least 1. */
} enlsvg_centres;

enlsvg_centres enlsvg_centres_of(const enlsvg_meta *meta);

/* The first tile that a column or a row of centres stands for. `cell` is the map's first. */
int64_t enlsvg_first_tile(const enlsvg_meta *meta, int32_t cell, int64_t index);

/* How many lie in the square that a walk of this cost cannot leave. */
uint64_t enlsvg_count_centres(const enlsvg_centres *centres, uint64_t cost);

#endif
