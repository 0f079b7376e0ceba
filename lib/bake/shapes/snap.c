/* Stable snap rounding (Hershberger, 2013). A segment is bent to each magnet whose pixel it meets.
 * The other hot pixels are pins: it is pulled taut among them, and passes each on the side that it
 * did. So no two pieces cross, nothing moves out of its pixel, and what needs no rounding gets
 * none. */
#include "lib/bake/shapes/drawing.h"
#include "lib/bake/shapes/point_tree.h"

typedef struct enlsvg_snapper {
    const enlsvg_drawing *drawing;
    enlsvg_snapped *snapped;
    enlsvg_point_tree tree;
    enlsvg_keyed_list hits; /* Of one segment. `extra` is 1 where it stops. */
    uint64_t spare_hits;
} enlsvg_snapper;

static enlsvg_hot_pixel *hot_pixel_hit(const enlsvg_snapper *snapper, uint32_t hit)
{
    return &snapper->snapped->hot_pixels.items[snapper->hits.items[hit].value];
}

static int64_t side_of_hit(const enlsvg_snapper *snapper, const enlsvg_segment *segment,
                           uint32_t hit)
{
    return enlsvg_subpixel_side(segment->from, segment->to,
                                enlsvg_subpixel_of(hot_pixel_hit(snapper, hit)->point));
}

/* Stops at the pin that is farthest on the wrong side of the line between two stops, and returns
 * true. If there is none, stops at those that are on the line. */
static bool catch_on_pin(enlsvg_snapper *snapper, const enlsvg_segment *segment, uint32_t first,
                         uint32_t last)
{
    const enlsvg_vec from = hot_pixel_hit(snapper, first)->point,
                     to = hot_pixel_hit(snapper, last)->point;
    int64_t most = 0;
    uint32_t worst = first;
    for (uint32_t hit = first + 1; hit < last; hit++) {
        const int64_t side = enlsvg_side(from, to, hot_pixel_hit(snapper, hit)->point);
        const int64_t wrong = side_of_hit(snapper, segment, hit) > 0 ? -side : side;
        if (wrong > most) {
            most = wrong;
            worst = hit;
        }
    }
    snapper->hits.items[worst].extra = 1;
    for (uint32_t hit = first + 1; most == 0 && hit < last; hit++)
        snapper->hits.items[hit].extra =
            enlsvg_side(from, to, hot_pixel_hit(snapper, hit)->point) == 0;
    return most > 0;
}

static void pull_taut(enlsvg_snapper *snapper, const enlsvg_segment *segment)
{
    for (uint32_t first = 0; first + 1 < snapper->hits.count;) {
        uint32_t last = first + 1;
        while (snapper->hits.items[last].extra == 0)
            last++;
        if (!catch_on_pin(snapper, segment, first, last))
            first = last;
    }
}

static bool misses_cause(const enlsvg_segment *segment, const enlsvg_hot_pixel *hot_pixel)
{
    const enlsvg_subpixel centre = enlsvg_subpixel_of(hot_pixel->point);
    return enlsvg_misses(
        segment->from, segment->to,
        (enlsvg_subpixel){centre.x + hot_pixel->cause_x, centre.y + hot_pixel->cause_y});
}

/* Whether the segment's line meets the pixel, which holds its top and left sides but no others. */
static bool meets_pixel(const enlsvg_segment *segment, enlsvg_vec point)
{
    const enlsvg_subpixel step = enlsvg_subpixel_minus(segment->to, segment->from);
    const int64_t aside =
        enlsvg_subpixel_side(segment->from, segment->to, enlsvg_subpixel_of(point));
    const int64_t reach =
        (enlsvg_size_of(step.x) + enlsvg_size_of(step.y)) * (ENLSVG_SUBPIXELS / 2);
    if (enlsvg_size_of(aside) != reach)
        return enlsvg_size_of(aside) < reach;
    return aside > 0 ? step.y < step.x : step.y > step.x;
}

/* Sets `hits` to the hot pixels that the segment meets, in that order. */
static bool find_hits(enlsvg_snapper *snapper, const enlsvg_segment *segment)
{
    enlsvg_keyed_list *hits = &snapper->hits;
    const enlsvg_vec from = enlsvg_rounded(segment->from);
    if (!enlsvg_find_in_tree(&snapper->tree, segment->from, segment->to, 0, hits))
        return false;
    const uint32_t count = hits->count;
    hits->count = 0;
    for (uint32_t hit = 0; hit < count; hit++) {
        const enlsvg_vec point = hot_pixel_hit(snapper, hit)->point;
        hits->items[hit].key =
            (uint64_t)(enlsvg_size_of(point.x - from.x) + enlsvg_size_of(point.y - from.y));
        if (meets_pixel(segment, point))
            hits->items[hits->count++] = hits->items[hit];
    }
    return enlsvg_sort_list(snapper->drawing->job, hits);
}

/* A segment with an end off the grid makes a magnet of every hot pixel that it meets: it cannot
 * pass exactly through a corner that was drawn on it, and would leave a crack there. */
static bool snap_segment(enlsvg_snapper *snapper, uint32_t index, bool is_on_grid)
{
    enlsvg_job *job = snapper->drawing->job;
    const enlsvg_segment *segment = &snapper->drawing->segments.items[index];
    const enlsvg_part *part = enlsvg_part_of(snapper->drawing, index);
    const bool is_fence = part->kind == ENLSVG_SHAPE_LINE && part->door == ENLSVG_NONE;
    enlsvg_keyed_list *hits = &snapper->hits;
    if (!find_hits(snapper, segment))
        return false;
    if (hits->count > snapper->spare_hits)
        return enlsvg_refuse_crossings(snapper->drawing, index, index);
    snapper->spare_hits -= hits->count;
    for (uint32_t hit = 0; hit < hits->count; hit++) {
        enlsvg_hot_pixel *hot_pixel = hot_pixel_hit(snapper, hit);
        hot_pixel->is_magnet |= !is_on_grid;
        hits->items[hit].extra = hot_pixel->is_magnet || side_of_hit(snapper, segment, hit) == 0;
    }
    pull_taut(snapper, segment);
    for (uint32_t hit = 0, last = 0; hit < hits->count; hit++) {
        if (hits->items[hit].extra == 0)
            continue;
        const uint64_t from = hits->items[last].value, to = hits->items[hit].value;
        enlsvg_hot_pixel *hot_pixel = hot_pixel_hit(snapper, hit);
        hot_pixel->is_sealed |= is_fence || misses_cause(segment, hot_pixel);
        if (hit > 0)
            ENLSVG_PUSH(
                job, &snapper->snapped->pieces,
                (enlsvg_keyed){from < to ? from << 32 | to : to << 32 | from, index, from > to});
        last = hit;
    }
    return true;
}

bool enlsvg_snap(const enlsvg_drawing *drawing, enlsvg_snapped *snapped)
{
    const uint32_t count = drawing->segments.count;
    enlsvg_snapper snapper = {.drawing = drawing,
                              .snapped = snapped,
                              .tree.job = drawing->job,
                              .spare_hits = enlsvg_most_hits(drawing)};
    if (!enlsvg_find_hot_pixels(drawing, snapped))
        return false;
    for (uint32_t hot_pixel = 0; hot_pixel < snapped->hot_pixels.count; hot_pixel++)
        enlsvg_add_to_tree(&snapper.tree, snapped->hot_pixels.items[hot_pixel].point, hot_pixel);
    if (!enlsvg_build_tree(&snapper.tree))
        return false;
    for (uint32_t step = 0; step < 2 * count; step++) {
        const bool is_second_round = step >= count;
        const uint32_t index = is_second_round ? step - count : step;
        const enlsvg_segment *segment = &drawing->segments.items[index];
        const bool is_on_grid = enlsvg_is_on_grid(segment->from) && enlsvg_is_on_grid(segment->to);
        if (!enlsvg_report_step(drawing, 2, step, 2 * count) ||
            (is_on_grid == is_second_round && !snap_segment(&snapper, index, is_on_grid)))
            return false;
    }
    enlsvg_free_tree(&snapper.tree);
    enlsvg_release(drawing->job, snapper.hits.items);
    return enlsvg_sort_list(drawing->job, &snapped->pieces);
}
