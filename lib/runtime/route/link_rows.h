/* The whole rows of walks, for the floor as it is. A dig lowers them, and may join their regions.
 */
#ifndef ENLSVG_RUNTIME_ROUTE_LINK_ROWS_H
#define ENLSVG_RUNTIME_ROUTE_LINK_ROWS_H

#include "lib/runtime/route/link_legs.h"
#include "lib/runtime/route/link_parts.h"

enum { ENLSVG_ROW_AXES = 4 };

/* How far under the walks that they stand for the costs of a row may be rounded. */
enum { ENLSVG_ROW_ROUNDING = 1, ENLSVG_DUG_ROW_ROUNDING = 5 };

typedef struct enlsvg_link_rows {
    enlsvg_walks walks;
    bool is_dug;

    /* As the file's, but regions that digs have joined are one. */
    uint16_t *regions, *slots, *first_slots, *slot_ends;
    uint32_t *roots; /* For each baked region. */
    bool *is_joined; /* For each region. */

    /* On dug floor, for each slot and in twice the rows' unit: where it lies along each axis and
     * diagonal, and then its gap to that floor. */
    int16_t *places;
    int16_t *dug_row;
    const enlsvg_site *sites; /* Of the ends. */
} enlsvg_link_rows;

void enlsvg_cut_link_rows(enlsvg_arena *arena, enlsvg_link_rows *rows, const enlsvg_walks *walks);

/* Makes them as baked. */
void enlsvg_reset_rows(enlsvg_link_rows *rows);

/* Makes those of the baked floor hold for dug floor, which is no nearer to each end than its gap.
 */
void enlsvg_lower_rows(enlsvg_link_rows *rows, const enlsvg_link_ends *ends,
                       const enlsvg_link_parts *parts, const uint64_t *gaps);

typedef struct enlsvg_slot_span {
    uint32_t first, count;
} enlsvg_slot_span;

static inline enlsvg_slot_span enlsvg_slots_of(const enlsvg_link_rows *rows, uint32_t region)
{
    const uint16_t *first = &rows->first_slots[region];
    const uint32_t count = (uint32_t)(first[1] - first[0]), most = rows->walks.header.row_bytes / 2;
    const enlsvg_slot_span span = {first[0], count < most || rows->is_dug ? count : most};
    return span;
}

const int16_t *enlsvg_dug_row(const enlsvg_link_rows *rows, uint32_t end);

/* Whole vectors, for the slots of the end's region. They last until the next call. */
static inline const int16_t *enlsvg_row_of(const enlsvg_link_rows *rows, uint32_t end)
{
    return rows->is_dug ? enlsvg_dug_row(rows, end) : enlsvg_whole_row(&rows->walks, end);
}

/* On dug floor: bounds a walk from a point to any slot of a region, plus that slot's rest. */
int16_t enlsvg_least_by_slots(const enlsvg_link_rows *rows, uint32_t region, enlsvg_vec point,
                              const int16_t *rests);

#endif
