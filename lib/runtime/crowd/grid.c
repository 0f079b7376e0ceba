#include "lib/runtime/crowd/grid.h"

/* Cells are four times as tall as wide, since each row of a scan costs more than its entries do. */
enum {
    ENLSVG_ROW_BITS = 2,
    ENLSVG_LEVEL_BITS = 5,
    ENLSVG_LEVEL_MASK = (1 << ENLSVG_LEVEL_BITS) - 1
};

static int32_t enlsvg_sweep_of_body(const enlsvg_unit *unit)
{
    return enlsvg_most(unit->radius + unit->stride, ENLSVG_SUBSTEPS);
}

/* A level takes the bodies that reach from a half to twice the width of its cells. */
static uint32_t enlsvg_level_for(enlsvg_crowd_grid *grid, int32_t reach)
{
    uint32_t shift = 3, level = 0;
    while (level < grid->level_count &&
           (uint32_t)(reach >> (grid->levels[level].shift - 1)) - 1 > 2)
        level++;
    if (level == grid->level_count) {
        while (reach >> shift != 0)
            shift++;
        grid->levels[grid->level_count++].shift = shift;
        grid->levels[level].reach = 0;
    }
    grid->levels[level].reach = enlsvg_most(grid->levels[level].reach, reach);
    return level;
}

/* The cells of a row have neighbouring buckets. */
static uint32_t enlsvg_bucket_of(const enlsvg_crowd_grid *grid, uint32_t column, uint32_t row)
{
    return ((row >> ENLSVG_LEVEL_BITS) * grid->pitch + column) & grid->mask;
}

void enlsvg_fill_grid(enlsvg_crowd *crowd)
{
    enlsvg_crowd_grid *grid = &crowd->grid;
    const uint32_t buckets = enlsvg_count_buckets(crowd->clock.size);
    grid->mask = buckets - 1;
    grid->pitch = (uint32_t)enlsvg_whole_root(buckets) | 1;
    grid->count = grid->level_count = grid->landed_count = 0;
    grid->common_layers = UINT32_MAX;
    memset(grid->firsts, 0, (buckets + 1) * sizeof *grid->firsts);

    enlsvg_grid_entry *unsorted = grid->entries + crowd->capacity;
    for (uint32_t number = 0; number < crowd->clock.size; number++) {
        const enlsvg_unit *unit = &crowd->units[number];
        grid->common_layers &= unit->order != ENLSVG_NO_UNIT ? unit->layers : UINT32_MAX;
        if (!enlsvg_is_on_floor(unit))
            continue;
        const uint32_t level = enlsvg_level_for(grid, enlsvg_sweep_of_body(unit));
        const uint32_t shift = grid->levels[level].shift;
        const enlsvg_grid_entry entry = {
            unit->at, number,
            (uint32_t)unit->at.y >> shift >> ENLSVG_ROW_BITS << ENLSVG_LEVEL_BITS | level};
        unsorted[grid->count++] = entry;
        grid->firsts[enlsvg_bucket_of(grid, (uint32_t)entry.at.x >> shift, entry.row)]++;
    }
    for (uint32_t bucket = 0; bucket < buckets; bucket++)
        grid->firsts[bucket + 1] += grid->firsts[bucket];
    for (uint32_t index = grid->count; index-- > 0;) {
        const enlsvg_grid_entry entry = unsorted[index];
        const uint32_t shift = grid->levels[entry.row & ENLSVG_LEVEL_MASK].shift;
        grid->entries[--grid->firsts[enlsvg_bucket_of(grid, (uint32_t)entry.at.x >> shift,
                                                      entry.row)]] = entry;
    }
}

typedef struct enlsvg_grid_scan {
    enlsvg_vec position;
    int64_t square;
    uint32_t number;
    uint32_t row, row_mask; /* Other rows share its buckets. */
} enlsvg_grid_scan;

static ENLSVG_INLINE void enlsvg_scan_entries(const enlsvg_crowd_grid *grid, uint32_t first,
                                              uint32_t end, const enlsvg_grid_scan *scan,
                                              enlsvg_neighbours *found)
{
    const enlsvg_grid_entry *entries = grid->entries;
    uint32_t count = found->count;
    for (; first < end && count < ENLSVG_MOST_NEIGHBOURS; first++) {
        const enlsvg_grid_entry entry = entries[first];
        found->units[count] = entry.unit;
        count += (uint32_t)(enlsvg_square_distance(entry.at, scan->position) < scan->square) &
                 ((entry.row & scan->row_mask) == scan->row) & (entry.unit != scan->number);
    }
    found->count = count;
}

static void enlsvg_scan_level(const enlsvg_crowd_grid *grid, uint32_t level, uint32_t number,
                              enlsvg_vec position, int32_t reach, enlsvg_neighbours *found)
{
    const int32_t span = reach + grid->levels[level].reach;
    const uint32_t shift = grid->levels[level].shift;
    const uint32_t left = (uint32_t)enlsvg_most(position.x - span, 0) >> shift;
    const uint32_t top = (uint32_t)enlsvg_most(position.y - span, 0) >> shift >> ENLSVG_ROW_BITS;
    const uint32_t width = ((uint32_t)(position.x + span) >> shift) - left + 1;
    const uint32_t bottom = (uint32_t)(position.y + span) >> shift >> ENLSVG_ROW_BITS;
    enlsvg_grid_scan scan = {position, (int64_t)span * span, number, level, ENLSVG_LEVEL_MASK};
    if ((uint64_t)width * (bottom - top + 1) > grid->mask) {
        enlsvg_scan_entries(grid, 0, grid->count, &scan, found);
        return;
    }
    scan.row_mask = UINT32_MAX;
    for (uint32_t row = top; row <= bottom; row++) {
        scan.row = row << ENLSVG_LEVEL_BITS | level;
        const uint32_t first = enlsvg_bucket_of(grid, left, scan.row), end = first + width;
        const bool wraps = end > grid->mask;
        enlsvg_scan_entries(grid, grid->firsts[first], wraps ? grid->count : grid->firsts[end],
                            &scan, found);
        if (wraps)
            enlsvg_scan_entries(grid, 0, grid->firsts[end & grid->mask], &scan, found);
    }
}

void enlsvg_find_neighbours(const enlsvg_crowd *crowd, uint32_t number, enlsvg_vec position,
                            int32_t reach, enlsvg_neighbours *found)
{
    const enlsvg_crowd_grid *grid = &crowd->grid;
    found->count = 0;
    for (uint32_t level = 0; level < grid->level_count; level++)
        enlsvg_scan_level(grid, level, number, position, reach, found);
    for (uint32_t index = 0; index < grid->landed_count && found->count < ENLSVG_MOST_NEIGHBOURS;
         index++)
        if (grid->landed[index] != number)
            found->units[found->count++] = grid->landed[index];

    if (grid->common_layers != 0)
        return;
    const uint32_t layers = crowd->units[number].layers;
    uint32_t kept = 0;
    for (uint32_t index = 0; index < found->count; index++) {
        const enlsvg_unit *other = &crowd->units[found->units[index]];
        found->units[kept] = found->units[index];
        kept += (other->layers & layers) != 0;
    }
    found->count = kept;
}
