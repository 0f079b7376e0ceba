/* Rounds every end and crossing to the grid, and merges those that land together. */
#include "lib/bake/shapes/drawing.h"

enum { STEP_BIAS = 1 << 30 };

enum { CAUSE_END, CAUSE_CROSSING, CAUSE_SQUEEZE };

/* The key is the hot pixel; the value is the place in its pixel; `extra` is its kind. */
typedef struct enlsvg_causes {
    enlsvg_job *job;
    enlsvg_keyed_list list;
} enlsvg_causes;

static void add_cause(enlsvg_causes *causes, enlsvg_subpixel point, uint32_t kind)
{
    const enlsvg_vec hot_pixel = enlsvg_rounded(point);
    const enlsvg_subpixel offset = enlsvg_subpixel_minus(point, enlsvg_subpixel_of(hot_pixel));
    const uint64_t key =
        (uint64_t)(hot_pixel.y + STEP_BIAS) << 32 | (uint64_t)(hot_pixel.x + STEP_BIAS);
    const uint32_t place = (uint32_t)(offset.y + ENLSVG_SUBPIXELS / 2) << 16 |
                           (uint32_t)(offset.x + ENLSVG_SUBPIXELS / 2);
    ENLSVG_PUSH(causes->job, &causes->list, (enlsvg_keyed){key, place, kind});
}

static void add_crossing(void *causes, enlsvg_subpixel point)
{
    add_cause(causes, point, CAUSE_CROSSING);
}

static enlsvg_vec offset_of(enlsvg_keyed cause)
{
    return enlsvg_vec_of((int32_t)(cause.value & UINT16_MAX) - ENLSVG_SUBPIXELS / 2,
                         (int32_t)(cause.value >> 16) - ENLSVG_SUBPIXELS / 2);
}

/* A gap can be drawn with corners, or with one crossing, as in a bow tie. Several crossings and no
 * corner are a sliver that runs into something. */
static enlsvg_hot_pixel hot_pixel_of(const enlsvg_drawing *drawing, const enlsvg_keyed *causes,
                                     uint32_t count)
{
    const enlsvg_vec first = offset_of(causes[0]);
    enlsvg_hot_pixel hot_pixel = {.point = {(int32_t)(causes[0].key & UINT32_MAX) - STEP_BIAS,
                                            (int32_t)(causes[0].key >> 32) - STEP_BIAS},
                                  .cause_x = (int16_t)first.x,
                                  .cause_y = (int16_t)first.y};
    uint32_t crossings = 0;
    for (uint32_t index = 0; index < count; index++) {
        const enlsvg_vec offset = offset_of(causes[index]);
        crossings += causes[index].extra == CAUSE_CROSSING;
        hot_pixel.is_magnet |=
            causes[index].extra == CAUSE_CROSSING || offset.x != 0 || offset.y != 0;
        hot_pixel.is_sealed |= causes[index].extra == CAUSE_SQUEEZE ||
                               enlsvg_size_of(offset.x - first.x) > ENLSVG_SUBPIXEL_SLACK ||
                               enlsvg_size_of(offset.y - first.y) > ENLSVG_SUBPIXEL_SLACK;
    }
    hot_pixel.is_sealed |= drawing->round > 0 ? crossings > 0 : crossings > 1 && crossings == count;
    return hot_pixel;
}

bool enlsvg_find_hot_pixels(const enlsvg_drawing *drawing, enlsvg_snapped *snapped)
{
    enlsvg_causes causes = {.job = drawing->job};
    const enlsvg_segment *segments = drawing->segments.items;
    for (uint32_t index = 0; index < drawing->segments.count; index++) {
        const enlsvg_subpixel from = segments[index].from, to = segments[index].to;
        if (index == 0 || !enlsvg_subpixel_same(from, segments[index - 1].to))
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
        ENLSVG_PUSH(drawing->job, &snapped->hot_pixels,
                    hot_pixel_of(drawing, sorted + first, end - first));
    }
    enlsvg_release(drawing->job, causes.list.items);
    return enlsvg_job_ok(drawing->job);
}
