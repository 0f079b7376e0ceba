#include "lib/runtime/world/strips.h"

void enlsvg_lay_out_strips(enlsvg_strips *strips, enlsvg_arena *arena, uint32_t slot_count,
                           enlsvg_vec extent)
{
    slot_count = (uint32_t)enlsvg_cheaper(slot_count, ENLSVG_FILED_SLOTS);
    const uint32_t count = (slot_count + 63) / 64 * ENLSVG_STRIP_COUNT;
    strips->items = ENLSVG_CUT(arena, count, enlsvg_strip);
    strips->bounds = ENLSVG_CUT(arena, slot_count, enlsvg_bounds);
    strips->shift = 0;
    while ((extent.x | extent.y) >> strips->shift >= ENLSVG_STRIP_COUNT)
        strips->shift++;
    if (arena->memory != NULL)
        memset(strips->items, 0, count * sizeof *strips->items);
}

static inline uint64_t enlsvg_with_bit(uint64_t word, uint64_t bit, bool is_set)
{
    return is_set ? word | bit : word & ~bit;
}

void enlsvg_file_bounds(enlsvg_strips *strips, uint32_t slot, enlsvg_bounds bounds)
{
    if (slot >= ENLSVG_FILED_SLOTS)
        return;
    const uint64_t bit = (uint64_t)1 << slot % 64;
    const int32_t size = 1 << strips->shift;
    enlsvg_strip *strip = strips->items + (size_t)(slot / 64) * ENLSVG_STRIP_COUNT;
    strips->bounds[slot] = bounds;
    for (int32_t first = 0; first < size * ENLSVG_STRIP_COUNT; first += size, strip++) {
        strip->begun_x = enlsvg_with_bit(strip->begun_x, bit, bounds.least.x < first + size);
        strip->begun_y = enlsvg_with_bit(strip->begun_y, bit, bounds.least.y < first + size);
        strip->unended_x = enlsvg_with_bit(strip->unended_x, bit, bounds.most.x >= first);
        strip->unended_y = enlsvg_with_bit(strip->unended_y, bit, bounds.most.y >= first);
    }
}

static inline bool enlsvg_step_meets_bounds(enlsvg_vec from, enlsvg_vec to, enlsvg_bounds bounds)
{
    const enlsvg_vec step = enlsvg_minus(to, from), size = enlsvg_minus(bounds.most, bounds.least);
    const int64_t off_line =
        enlsvg_magnitude(enlsvg_side(from, to, bounds.least) + enlsvg_side(from, to, bounds.most));
    return (off_line <= enlsvg_magnitude(step.x) * size.y + enlsvg_magnitude(step.y) * size.x) &&
           enlsvg_bounds_touch(bounds, enlsvg_bounds_of(from, to));
}

static bool enlsvg_any_step_meets(enlsvg_vec at, const enlsvg_trail *trail, enlsvg_vec goal,
                                  enlsvg_bounds bounds)
{
    for (uint32_t index = 0; index < trail->count; index++) {
        const enlsvg_vec next = trail->vertices[trail->corners[index]];
        if (enlsvg_step_meets_bounds(at, next, bounds))
            return true;
        at = next;
    }
    return enlsvg_step_meets_bounds(at, goal, bounds);
}

bool enlsvg_path_meets_bounds(const enlsvg_strips *strips, const uint64_t *taken, uint32_t end,
                              enlsvg_vec start, const enlsvg_trail *trail, enlsvg_vec goal)
{
    const uint32_t shift = strips->shift;
    enlsvg_bounds span = enlsvg_bounds_of(start, goal);
    for (; end > ENLSVG_FILED_SLOTS; end = (end - 1) / 64 * 64)
        if (taken[(end - 1) / 64] != 0)
            return true;
    for (uint32_t index = 0; index < trail->count; index++)
        enlsvg_stretch_bounds(&span, trail->vertices[trail->corners[index]]);
    for (size_t word = 0; 64 * word < end; word++) {
        const enlsvg_strip *items = strips->items + word * ENLSVG_STRIP_COUNT;
        for (uint64_t bits = taken[word] & items[span.most.x >> shift].begun_x &
                             items[span.most.y >> shift].begun_y &
                             items[span.least.x >> shift].unended_x &
                             items[span.least.y >> shift].unended_y;
             bits != 0; bits &= bits - 1)
            if (enlsvg_any_step_meets(start, trail, goal,
                                      strips->bounds[64 * word + enlsvg_lowest_bit(bits)]))
                return true;
    }
    return false;
}
