#include "lib/runtime/route/link_rows.h"

/* The sum or the difference of two gaps or places fits. */
enum { ENLSVG_HALF_ROUGH_MAX = ENLSVG_ROUGH_MAX / 2 };

/* In 256ths, rounded down. */
enum { ENLSVG_ROOT_OF_A_HALF = 181 };

static uint32_t enlsvg_count_whole_rows(const enlsvg_link_rows *rows)
{
    return rows->walks.header.radius == 0 ? rows->walks.header.end_count : 0;
}

static void enlsvg_number_rows(enlsvg_link_rows *rows)
{
    const uint32_t count = enlsvg_count_whole_rows(rows);
    for (uint32_t end = 0; end < count; end++)
        rows->regions[end] = (uint16_t)enlsvg_root_of(rows->roots, rows->walks.regions[end]);
    enlsvg_number_slots(rows->regions, count, rows->first_slots, rows->slots);
    for (uint32_t end = 0; end < count; end++)
        rows->slot_ends[rows->slots[end]] = (uint16_t)end;
}

void enlsvg_reset_rows(enlsvg_link_rows *rows)
{
    for (uint32_t region = 0; region < enlsvg_count_whole_rows(rows); region++) {
        rows->roots[region] = region;
        rows->is_joined[region] = false;
    }
    rows->is_dug = false;
    enlsvg_number_rows(rows);
}

void enlsvg_cut_link_rows(enlsvg_arena *arena, enlsvg_link_rows *rows, const enlsvg_walks *walks)
{
    rows->walks = *walks;
    const uint32_t count = enlsvg_count_whole_rows(rows), padded = count + ENLSVG_ROUGH_VECTOR;
    rows->regions = ENLSVG_CUT(arena, count, uint16_t);
    rows->slots = ENLSVG_CUT(arena, count, uint16_t);
    rows->first_slots = ENLSVG_CUT(arena, count + 1, uint16_t);
    rows->slot_ends = ENLSVG_CUT(arena, count, uint16_t);
    rows->roots = ENLSVG_CUT(arena, count, uint32_t);
    rows->is_joined = ENLSVG_CUT(arena, count, bool);
    rows->places = ENLSVG_CUT(arena, (ENLSVG_ROW_AXES + 1) * padded, int16_t);
    rows->dug_row = ENLSVG_CUT(arena, padded, int16_t);
    if (arena->memory == NULL)
        return;
    memset(rows->places, 0, sizeof(int16_t) * (ENLSVG_ROW_AXES + 1) * padded);
    enlsvg_reset_rows(rows);
}

static inline size_t enlsvg_stride_of_places(const enlsvg_link_rows *rows)
{
    return (size_t)enlsvg_count_whole_rows(rows) + ENLSVG_ROUGH_VECTOR;
}

static void enlsvg_join_regions(enlsvg_link_rows *rows, const enlsvg_link_ends *ends,
                                const enlsvg_link_parts *parts)
{
    for (uint32_t group = 0; group < enlsvg_count_whole_rows(rows); group++) {
        uint32_t root = ENLSVG_NONE;
        if (parts->group_of[group] != group)
            continue;
        for (uint32_t end = group; end != ENLSVG_NONE; end = parts->next_in_group[end]) {
            const uint32_t own = enlsvg_root_of(rows->roots, rows->walks.regions[end]);
            if (!ends->can_enter[end & ~1U])
                continue;
            root = root != ENLSVG_NONE ? root : own;
            rows->roots[own] = root;
            rows->is_joined[root] |= own != root;
        }
    }
}

static inline int64_t enlsvg_place_along(enlsvg_vec point, uint32_t axis, uint32_t shift)
{
    const uint64_t x = (uint32_t)point.x, y = (uint32_t)point.y;
    const uint64_t places[ENLSVG_ROW_AXES] = {x << 8, y << 8, (x + y) * ENLSVG_ROOT_OF_A_HALF,
                                              (x + UINT32_MAX - y) * ENLSVG_ROOT_OF_A_HALF};
    return (int64_t)(places[axis] << (ENLSVG_COST_SHIFT - 8) >> shift);
}

static inline int16_t enlsvg_clamp_place(int64_t place)
{
    const int64_t most = ENLSVG_HALF_ROUGH_MAX;
    return (int16_t)(place < -most ? -most : place > most ? most : place);
}

/* Places are measured from the end that names the region. */
static inline int16_t enlsvg_place_in(const enlsvg_link_rows *rows, uint32_t region,
                                      enlsvg_vec point, uint32_t axis)
{
    const uint32_t shift = rows->walks.header.shift + 1U;
    return enlsvg_clamp_place(enlsvg_place_along(point, axis, shift) -
                              enlsvg_place_along(rows->sites[region].point, axis, shift));
}

void enlsvg_lower_rows(enlsvg_link_rows *rows, const enlsvg_link_ends *ends,
                       const enlsvg_link_parts *parts, const uint64_t *gaps)
{
    const size_t stride = enlsvg_stride_of_places(rows);
    rows->is_dug = true;
    rows->sites = ends->targets.sites;
    enlsvg_join_regions(rows, ends, parts);
    enlsvg_number_rows(rows);
    for (uint32_t end = 0; end < enlsvg_count_whole_rows(rows); end++) {
        int16_t *places = rows->places + rows->slots[end];
        for (uint32_t axis = 0; axis < ENLSVG_ROW_AXES; axis++)
            places[axis * stride] =
                enlsvg_place_in(rows, rows->regions[end], rows->sites[end].point, axis);
        places[ENLSVG_ROW_AXES * stride] =
            enlsvg_clamp_place((int64_t)(gaps[end] >> rows->walks.header.shift >> 1));
    }
}

/* Spreads the file's row over the slots of a larger region. Both are in the order of the ends. */
static const int16_t *enlsvg_widen_row(const enlsvg_link_rows *rows, uint32_t end,
                                       enlsvg_slot_span span)
{
    const int16_t *row = enlsvg_whole_row(&rows->walks, end);
    const int16_t *const row_end = enlsvg_whole_row(&rows->walks, end + 1);
    const uint16_t *regions = rows->walks.regions;
    for (uint32_t index = 0; index < enlsvg_whole_vectors(span.count); index++) {
        const bool is_listed = index < span.count && row < row_end &&
                               regions[rows->slot_ends[span.first + index]] == regions[end];
        rows->dug_row[index] = is_listed ? *row++ : (int16_t)ENLSVG_ROUGH_MAX;
    }
    return rows->dug_row;
}

static ENLSVG_INLINE int16_t enlsvg_raise_by_axis(int16_t least, int16_t place, int16_t other)
{
    const int16_t high = (int16_t)(place > other ? place : other);
    const int16_t low = (int16_t)(place < other ? place : other);
    const int16_t apart = (int16_t)(high - low);
    return (int16_t)(apart > least ? apart : least);
}

/* In the rows' unit: a walk that is no shorter than `least`, nor than its extent along any axis. */
static ENLSVG_INLINE int16_t enlsvg_least_walk(const int16_t *places, size_t stride,
                                               const int16_t *own, int16_t least)
{
    least = enlsvg_raise_by_axis((int16_t)(least + 1), places[0], own[0]);
    least = enlsvg_raise_by_axis(least, places[stride], own[1]);
    least = enlsvg_raise_by_axis(least, places[2 * stride], own[2]);
    least = enlsvg_raise_by_axis(least, places[3 * stride], own[3]);
    least = (int16_t)(least < ENLSVG_HALF_ROUGH_MAX ? least : (int16_t)ENLSVG_HALF_ROUGH_MAX);
    return (int16_t)(2 * least - 2); /* Rounding may have set two places one further apart. */
}

/* A walk by dug floor is no shorter than the gaps at its two ends. */
const int16_t *enlsvg_dug_row(const enlsvg_link_rows *rows, uint32_t end)
{
    const enlsvg_slot_span span = enlsvg_slots_of(rows, rows->regions[end]);
    const int16_t *row =
        rows->is_joined[rows->regions[end]] || span.count > rows->walks.header.row_bytes / 2
            ? enlsvg_widen_row(rows, end, span)
            : enlsvg_whole_row(&rows->walks, end);
    const size_t stride = enlsvg_stride_of_places(rows);
    const int16_t *places = rows->places + span.first, *gaps = places + ENLSVG_ROW_AXES * stride;
    int16_t own[ENLSVG_ROW_AXES + 1], *const lowered = rows->dug_row;
    for (uint32_t axis = 0; axis <= ENLSVG_ROW_AXES; axis++)
        own[axis] = rows->places[axis * stride + rows->slots[end]];
    for (size_t first = 0; first < span.count; first += ENLSVG_ROUGH_VECTOR) {
        int16_t costs[ENLSVG_ROUGH_VECTOR]; /* A copy, which cannot overlap the row. */
        for (size_t lane = 0; lane < ENLSVG_ROUGH_VECTOR; lane++) {
            const size_t at = first + lane;
            const int16_t walk = enlsvg_least_walk(places + at, stride, own,
                                                   (int16_t)(gaps[at] + own[ENLSVG_ROW_AXES]));
            costs[lane] = (int16_t)(row[at] < walk ? row[at] : walk);
        }
        memcpy(lowered + first, costs, sizeof costs);
    }
    for (uint32_t index = span.count; index % ENLSVG_ROUGH_VECTOR != 0; index++)
        lowered[index] = ENLSVG_ROUGH_MAX;
    return lowered;
}

int16_t enlsvg_least_by_slots(const enlsvg_link_rows *rows, uint32_t region, enlsvg_vec point,
                              const int16_t *rests)
{
    const enlsvg_slot_span span = enlsvg_slots_of(rows, region);
    const size_t stride = enlsvg_stride_of_places(rows);
    int16_t own[ENLSVG_ROW_AXES], least = ENLSVG_ROUGH_MAX;
    for (uint32_t axis = 0; axis < ENLSVG_ROW_AXES; axis++)
        own[axis] = enlsvg_place_in(rows, region, point, axis);
    for (size_t first = 0; first < span.count; first += ENLSVG_ROUGH_VECTOR)
        for (int32_t lane = 0; lane < ENLSVG_ROUGH_VECTOR; lane++) {
            const size_t at = span.first + first + (size_t)lane;
            const bool is_own = (int16_t)lane < (int16_t)(span.count - first);
            const int16_t walk = enlsvg_least_walk(rows->places + at, stride, own, 0);
            const int16_t most = (int16_t)(ENLSVG_ROUGH_MAX - rests[at]);
            const int16_t total = (int16_t)((walk < most ? walk : most) + rests[at]);
            const int16_t counted = (int16_t)(total | (is_own ? 0 : ENLSVG_ROUGH_MAX));
            least = (int16_t)(counted < least ? counted : least);
        }
    return least;
}
