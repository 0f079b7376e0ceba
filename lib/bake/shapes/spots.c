/* Rounds every end and crossing to the grid, and merges those that land together. */
#include "lib/bake/shapes/drawing.h"

enum { UNIT_BIAS = 1 << 30 };

enum { CAUSE_END, CAUSE_CROSSING, CAUSE_SQUEEZE };

/* The key is the spot; the value is the place in its pixel; `extra` is its kind. */
typedef struct enlsvg_causes {
    enlsvg_job *job;
    enlsvg_keyed_list list;
} enlsvg_causes;

static void add_cause(enlsvg_causes *causes, enlsvg_fine point, uint32_t kind)
{
    const enlsvg_vec spot = enlsvg_rounded(point);
    const enlsvg_fine offset = enlsvg_fine_minus(point, enlsvg_fine_of(spot));
    const uint64_t key = (uint64_t)(spot.y + UNIT_BIAS) << 32 | (uint64_t)(spot.x + UNIT_BIAS);
    const uint32_t place =
        (uint32_t)(offset.y + ENLSVG_FINE / 2) << 16 | (uint32_t)(offset.x + ENLSVG_FINE / 2);
    ENLSVG_PUSH(causes->job, &causes->list, (enlsvg_keyed){key, place, kind});
}

static void add_crossing(void *causes, enlsvg_fine point)
{
    add_cause(causes, point, CAUSE_CROSSING);
}

static enlsvg_vec offset_of(enlsvg_keyed cause)
{
    return enlsvg_vec_of((int32_t)(cause.value & UINT16_MAX) - ENLSVG_FINE / 2,
                         (int32_t)(cause.value >> 16) - ENLSVG_FINE / 2);
}

/* A gap can be drawn with corners, or with one crossing, as in a bow tie. Several crossings and no
 * corner are a sliver that runs into something. */
static enlsvg_spot spot_of(const enlsvg_drawing *drawing, const enlsvg_keyed *causes,
                           uint32_t count)
{
    const enlsvg_vec first = offset_of(causes[0]);
    enlsvg_spot spot = {.point = {(int32_t)(causes[0].key & UINT32_MAX) - UNIT_BIAS,
                                  (int32_t)(causes[0].key >> 32) - UNIT_BIAS},
                        .cause_x = (int16_t)first.x,
                        .cause_y = (int16_t)first.y};
    uint32_t crossings = 0;
    for (uint32_t index = 0; index < count; index++) {
        const enlsvg_vec offset = offset_of(causes[index]);
        crossings += causes[index].extra == CAUSE_CROSSING;
        spot.is_magnet |= causes[index].extra == CAUSE_CROSSING || offset.x != 0 || offset.y != 0;
        spot.is_sealed |= causes[index].extra == CAUSE_SQUEEZE ||
                          enlsvg_size_of(offset.x - first.x) > ENLSVG_FINE_SLACK ||
                          enlsvg_size_of(offset.y - first.y) > ENLSVG_FINE_SLACK;
    }
    spot.is_sealed |= drawing->round > 0 ? crossings > 0 : crossings > 1 && crossings == count;
    return spot;
}

bool enlsvg_find_spots(const enlsvg_drawing *drawing, enlsvg_snapped *snapped)
{
    enlsvg_causes causes = {.job = drawing->job};
    const enlsvg_stroke *strokes = drawing->strokes.items;
    for (uint32_t index = 0; index < drawing->strokes.count; index++) {
        const enlsvg_fine from = strokes[index].from, to = strokes[index].to;
        if (index == 0 || !enlsvg_fine_same(from, strokes[index - 1].to))
            add_cause(&causes, from, CAUSE_END);
        add_cause(&causes, to, CAUSE_END);
    }
    for (uint32_t index = 0; index < drawing->squeezes.count; index++)
        add_cause(&causes, drawing->squeezes.items[index], CAUSE_SQUEEZE);
    if (!enlsvg_find_crossings(drawing, add_crossing, &causes) ||
        !enlsvg_sort_list(drawing->job, &causes.list))
        return false;
    const enlsvg_keyed *sorted = causes.list.items;
    for (uint32_t first = 0, end = 1; first < causes.list.count; first = end++) {
        while (end < causes.list.count && sorted[end].key == sorted[first].key)
            end++;
        ENLSVG_PUSH(drawing->job, &snapped->spots, spot_of(drawing, sorted + first, end - first));
    }
    enlsvg_give_back(drawing->job, causes.list.items);
    return enlsvg_is_well(drawing->job);
}
