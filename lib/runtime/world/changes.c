#include "lib/runtime/world/changes.h"

#include "lib/runtime/base/arithmetic.h"

enum {
    ENLSVG_SQUARES_A_SIDE = 16,
    ENLSVG_SQUARES = ENLSVG_SQUARES_A_SIDE * ENLSVG_SQUARES_A_SIDE,
    ENLSVG_SLICE_BITS = 4
};

void enlsvg_cut_wall_changes(enlsvg_arena *arena, enlsvg_wall_changes *changes, bool expects_any)
{
    changes->slice_bits = expects_any ? ENLSVG_SLICE_BITS : 0;
    changes->squares = ENLSVG_CUT(arena, ENLSVG_SQUARES, uint32_t);
    changes->slices = ENLSVG_CUT(arena, 2U * ENLSVG_SQUARES << changes->slice_bits, uint32_t);
    changes->boxes = ENLSVG_CUT(arena, ENLSVG_SQUARES, enlsvg_bounds);
}

void enlsvg_clear_wall_changes(enlsvg_wall_changes *changes, enlsvg_vec extent)
{
    memset(changes->squares, 0, sizeof(uint32_t) * ENLSVG_SQUARES);
    memset(changes->slices, 0, sizeof(uint32_t) * 2 * ENLSVG_SQUARES << changes->slice_bits);
    changes->are_boxes_current = false;
    changes->square_shift = changes->slice_bits;
    while ((extent.x | extent.y) >> changes->square_shift >= ENLSVG_SQUARES_A_SIDE)
        changes->square_shift++;
}

/* A square's columns or rows. */
typedef struct enlsvg_slices {
    uint32_t *counts;
    int32_t origin, last;
    uint32_t shift;
} enlsvg_slices;

static enlsvg_slices enlsvg_slices_of(const enlsvg_wall_changes *changes, int32_t square,
                                      bool are_rows)
{
    const int32_t place =
        are_rows ? square / ENLSVG_SQUARES_A_SIDE : square % ENLSVG_SQUARES_A_SIDE;
    const enlsvg_slices slices = {changes->slices +
                                      ((2 * square + are_rows) << changes->slice_bits),
                                  place << changes->square_shift, (1 << changes->slice_bits) - 1,
                                  changes->square_shift - changes->slice_bits};
    return slices;
}

static void enlsvg_count_in_slices(enlsvg_slices slices, int32_t least, int32_t most, uint32_t more)
{
    const int32_t last = enlsvg_least((most - slices.origin) >> slices.shift, slices.last);
    for (int32_t at = enlsvg_most(least - slices.origin, 0) >> slices.shift; at <= last; at++)
        slices.counts[at] += more;
}

void enlsvg_count_wall_change(enlsvg_wall_changes *changes, enlsvg_bounds wall, uint32_t more)
{
    const uint32_t shift = changes->square_shift;
    for (int32_t y = wall.least.y >> shift; y <= wall.most.y >> shift; y++)
        for (int32_t x = wall.least.x >> shift; x <= wall.most.x >> shift; x++) {
            const int32_t square = y * ENLSVG_SQUARES_A_SIDE + x;
            changes->squares[square] += more;
            enlsvg_count_in_slices(enlsvg_slices_of(changes, square, false), wall.least.x,
                                   wall.most.x, more);
            enlsvg_count_in_slices(enlsvg_slices_of(changes, square, true), wall.least.y,
                                   wall.most.y, more);
        }
    changes->are_boxes_current = false;
}

static void enlsvg_span_slices(enlsvg_slices slices, int32_t *least, int32_t *most)
{
    int32_t first = 0, last = slices.last;
    while (first < last && slices.counts[first] == 0)
        first++;
    while (first < last && slices.counts[last] == 0)
        last--;
    *least = slices.origin + (first << slices.shift);
    *most = slices.origin + ((last + 1) << slices.shift);
}

void enlsvg_box_wall_changes(enlsvg_wall_changes *changes)
{
    if (changes->are_boxes_current)
        return;
    changes->are_boxes_current = true;
    changes->box_count = 0;
    for (int32_t square = 0; square < ENLSVG_SQUARES; square++) {
        if (changes->squares[square] == 0)
            continue;
        enlsvg_bounds *box = &changes->boxes[changes->box_count++];
        enlsvg_span_slices(enlsvg_slices_of(changes, square, false), &box->least.x, &box->most.x);
        enlsvg_span_slices(enlsvg_slices_of(changes, square, true), &box->least.y, &box->most.y);
    }
}

bool enlsvg_may_have_changed(const enlsvg_wall_changes *changes, enlsvg_bounds bounds)
{
    const uint32_t shift = changes->square_shift;
    const int32_t right = enlsvg_least(bounds.most.x >> shift, ENLSVG_SQUARES_A_SIDE - 1);
    const int32_t bottom = enlsvg_least(bounds.most.y >> shift, ENLSVG_SQUARES_A_SIDE - 1);
    for (int32_t y = enlsvg_most(bounds.least.y, 0) >> shift; y <= bottom; y++)
        for (int32_t x = enlsvg_most(bounds.least.x, 0) >> shift; x <= right; x++)
            if (changes->squares[y * ENLSVG_SQUARES_A_SIDE + x] != 0)
                return true;
    return false;
}

uint64_t enlsvg_length_by_changes(const enlsvg_wall_changes *changes, int32_t margin,
                                  enlsvg_vec start, enlsvg_vec goal)
{
    uint64_t length = ENLSVG_INFINITE;
    for (uint32_t index = 0; index < changes->box_count; index++) {
        const enlsvg_bounds box = enlsvg_widened(changes->boxes[index], margin);
        const enlsvg_vec there = enlsvg_minus(enlsvg_nearest_within(box, start), start);
        const enlsvg_vec on = enlsvg_minus(enlsvg_nearest_within(box, goal), goal);
        const uint64_t steps =
            (uint64_t)enlsvg_longer_side(there) + (uint64_t)enlsvg_longer_side(on);
        if (steps << ENLSVG_COST_SHIFT < length)
            length = enlsvg_cheaper(length, enlsvg_cost(there) + enlsvg_cost(on));
    }
    return length;
}
