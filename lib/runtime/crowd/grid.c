#include "lib/runtime/crowd/grid.h"

enum { ENLSVG_LEVEL_BITS = 4 };

static int32_t enlsvg_sweep_of_body(const enlsvg_unit *unit)
{
    return unit->radius + unit->stride + unit->stride / 4;
}

/* Each level's cells are four times as wide as the last's, and 2 to 8 times its bodies' reach. */
static uint32_t enlsvg_level_for(enlsvg_crowd_grid *grid, int32_t reach)
{
    uint32_t shift = 4, level = 0;
    while (reach >> (shift - 1) != 0)
        shift += 2;
    while (level < grid->level_count && grid->levels[level].shift != shift)
        level++;
    if (level == grid->level_count) {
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
    memset(grid->firsts, 0, (buckets + 1) * sizeof *grid->firsts);

    enlsvg_grid_entry *unsorted = grid->entries + crowd->capacity;
    for (uint32_t number = 0; number < crowd->clock.size; number++) {
        const enlsvg_unit *unit = &crowd->units[number];
        if (!enlsvg_is_on_floor(unit))
            continue;
        const uint32_t level = enlsvg_level_for(grid, enlsvg_sweep_of_body(unit));
        const uint32_t shift = grid->levels[level].shift;
        const enlsvg_grid_entry entry = {
            unit->at, number, (uint32_t)unit->at.y >> shift << ENLSVG_LEVEL_BITS | level};
        unsorted[grid->count++] = entry;
        grid->firsts[enlsvg_bucket_of(grid, (uint32_t)entry.at.x >> shift, entry.row)]++;
    }
    for (uint32_t bucket = 0; bucket < buckets; bucket++)
        grid->firsts[bucket + 1] += grid->firsts[bucket];
    for (uint32_t index = grid->count; index-- > 0;) {
        const enlsvg_grid_entry entry = unsorted[index];
        const uint32_t shift = grid->levels[entry.row % (1 << ENLSVG_LEVEL_BITS)].shift;
        grid->entries[--grid->firsts[enlsvg_bucket_of(grid, (uint32_t)entry.at.x >> shift,
                                                      entry.row)]] = entry;
    }
}

typedef struct enlsvg_grid_scan {
    enlsvg_vec position;
    int64_t square;
    uint32_t row, number;
} enlsvg_grid_scan;

static inline void enlsvg_scan_entries(const enlsvg_grid_entry *entry, const enlsvg_grid_entry *end,
                                       const enlsvg_grid_scan *scan, enlsvg_neighbours *found)
{
    uint32_t count = found->count;
    for (; entry < end && count < ENLSVG_MOST_NEIGHBOURS; entry++) {
        found->units[count] = entry->unit;
        count += (uint32_t)(enlsvg_square_distance(entry->at, scan->position) < scan->square) &
                 (entry->row == scan->row) & (entry->unit != scan->number);
    }
    found->count = count;
}

void enlsvg_find_neighbours(const enlsvg_crowd *crowd, uint32_t number, enlsvg_vec position,
                            int32_t reach, enlsvg_neighbours *found)
{
    const enlsvg_crowd_grid *grid = &crowd->grid;
    const enlsvg_grid_entry *entries = grid->entries;
    found->count = 0;
    for (uint32_t level = 0; level < grid->level_count; level++) {
        const int32_t span = reach + grid->levels[level].reach;
        const uint32_t shift = grid->levels[level].shift;
        const uint32_t left = (uint32_t)enlsvg_most(position.x - span, 0) >> shift;
        const uint32_t width = ((uint32_t)(position.x + span) >> shift) - left;
        const uint32_t bottom = (uint32_t)(position.y + span) >> shift;
        enlsvg_grid_scan scan = {position, (int64_t)span * span, 0, number};
        for (uint32_t row = (uint32_t)enlsvg_most(position.y - span, 0) >> shift; row <= bottom;
             row++) {
            scan.row = row << ENLSVG_LEVEL_BITS | level;
            const uint32_t first = enlsvg_bucket_of(grid, left, scan.row);
            const uint32_t end = first + 1 + (width < grid->mask ? width : grid->mask);
            const bool wraps = end > grid->mask + 1;
            enlsvg_scan_entries(entries + grid->firsts[first],
                                entries + (wraps ? grid->count : grid->firsts[end]), &scan, found);
            if (wraps)
                enlsvg_scan_entries(entries, entries + grid->firsts[end & grid->mask], &scan,
                                    found);
        }
    }
    for (uint32_t index = 0; index < grid->landed_count && found->count < ENLSVG_MOST_NEIGHBOURS;
         index++)
        if (grid->landed[index] != number)
            found->units[found->count++] = grid->landed[index];

    const uint32_t layers = crowd->units[number].layers;
    uint32_t kept = 0;
    for (uint32_t index = 0; index < found->count; index++) {
        const enlsvg_unit *other = &crowd->units[found->units[index]];
        found->units[kept] = found->units[index];
        kept += (uint32_t)enlsvg_is_nearer(other->at, position, reach + other->radius) &
                ((other->layers & layers) != 0) & enlsvg_is_on_floor(other);
    }
    found->count = kept;
}
