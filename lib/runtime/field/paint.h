/* Gives the cost of the way by an eye to each tile's centre that it sees, where that is the best.
 */
#ifndef ENLSVG_RUNTIME_FIELD_PAINT_H
#define ENLSVG_RUNTIME_FIELD_PAINT_H

#include "lib/runtime/field/centres.h"
#include "lib/runtime/search/outward.h"

enum { ENLSVG_RUN_TILES = 8 };

/* The costs of tiles side by side, from a column that is a multiple of their number. */
typedef struct enlsvg_run {
    uint32_t column, row;
    uint32_t chain;
    uint64_t costs[ENLSVG_RUN_TILES];
} enlsvg_run;

/* A hash table of runs. A bucket, like a chain, holds one more than a run's place, or 0. */
typedef struct enlsvg_canvas {
    enlsvg_centres centres;
    enlsvg_run *runs;
    uint32_t *buckets;
    uint32_t run_count, most_runs, bucket_mask, row_stride;
    bool is_full;
} enlsvg_canvas;

static inline uint32_t *enlsvg_bucket_of(const enlsvg_canvas *canvas, uint32_t column, uint32_t row)
{
    return &canvas->buckets[(column / ENLSVG_RUN_TILES + row * canvas->row_stride) &
                            canvas->bucket_mask];
}

/* The run that holds a tile. If there is none, it is made for a cost under the limit, if there is
 * room. */
static inline enlsvg_run *enlsvg_run_at(enlsvg_canvas *canvas, uint32_t column, uint32_t row,
                                        uint64_t cost, uint64_t limit)
{
    const bool makes = cost < limit;
    uint32_t *bucket = enlsvg_bucket_of(canvas, column, row);
    enlsvg_run *run;
    column -= column % ENLSVG_RUN_TILES;
    for (uint32_t place = *bucket; place != 0; place = run->chain) {
        run = &canvas->runs[place - 1];
        if (run->column == column && run->row == row)
            return run;
    }
    canvas->is_full |= makes && canvas->run_count == canvas->most_runs;
    if (!makes || canvas->is_full)
        return NULL;
    run = &canvas->runs[canvas->run_count];
    run->column = column;
    run->row = row;
    run->chain = *bucket;
    *bucket = ++canvas->run_count;
    for (uint32_t index = 0; index < ENLSVG_RUN_TILES; index++)
        run->costs[index] = limit;
    return run;
}

static inline enlsvg_vec enlsvg_centre_of(const enlsvg_canvas *canvas, int32_t column, int32_t row)
{
    const enlsvg_centres *centres = &canvas->centres;
    return enlsvg_vec_of(centres->first.x + column * (1 << centres->shift),
                         centres->first.y + row * (1 << centres->shift));
}

static inline void enlsvg_clear_canvas(enlsvg_canvas *canvas)
{
    for (const enlsvg_run *run = canvas->runs; canvas->run_count > 0; canvas->run_count--, run++)
        *enlsvg_bucket_of(canvas, run->column, run->row) = 0;
}

/* A centre that is out of reach has the search's limit for its cost. */
void enlsvg_paint(enlsvg_canvas *canvas, const enlsvg_search *search, const enlsvg_glimpse *glimpse,
                  enlsvg_crossings entry);

#endif
