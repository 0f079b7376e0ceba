/* Finds where segments cross, by a sweep from top to bottom. The sweep line need be in order only
 * at whole values of y, so the crossings between two such are taken in any order, and no two
 * fractions are ever compared. */
#include "lib/bake/shapes/drawing.h"
#include "lib/bake/shapes/sweep_line.h"

/* What happens at one y, in this order. */
enum { SEGMENT_ENDS, SEGMENT_IS_LEVEL, SEGMENT_BEGINS, EVENT_BITS = 2 };

typedef struct enlsvg_crossing_search {
    const enlsvg_drawing *drawing;
    void (*found)(void *context, enlsvg_subpixel point);
    void *context;
    enlsvg_sweep_line sweep_line;
    enlsvg_keyed_list swaps; /* A heap of neighbours that will cross, by the y just past that. */
    uint32_t count, limit;
    double fraction;
} enlsvg_crossing_search;

/* A segment, from its top or else from its western end. */
typedef struct enlsvg_descent {
    enlsvg_subpixel top, bottom;
} enlsvg_descent;

typedef struct enlsvg_newcomer {
    const enlsvg_drawing *drawing;
    enlsvg_descent descent;
} enlsvg_newcomer;

static enlsvg_descent descent_of(const enlsvg_drawing *drawing, uint32_t segment)
{
    const enlsvg_subpixel from = drawing->segments.items[segment].from;
    const enlsvg_subpixel to = drawing->segments.items[segment].to;
    return (from.y != to.y ? from.y < to.y : from.x < to.x) ? (enlsvg_descent){from, to}
                                                            : (enlsvg_descent){to, from};
}

static int64_t west_of(enlsvg_descent descent, enlsvg_subpixel point)
{
    return enlsvg_subpixel_side(descent.top, descent.bottom, point);
}

static bool begins_east(const void *sought, uint32_t segment)
{
    const enlsvg_newcomer *newcomer = sought;
    const enlsvg_descent descent = descent_of(newcomer->drawing, segment);
    const int64_t side = west_of(descent, newcomer->descent.top);
    return (side != 0 ? side : west_of(descent, newcomer->descent.bottom)) <= 0;
}

static uint64_t key_of_y(int64_t y)
{
    return (uint64_t)(y + ENLSVG_SUBPIXEL_BIAS);
}

static void watch_pair(enlsvg_crossing_search *search, uint32_t west, uint32_t east)
{
    if (west == ENLSVG_NONE || east == ENLSVG_NONE)
        return;
    const enlsvg_descent a = descent_of(search->drawing, west),
                         b = descent_of(search->drawing, east);
    if (a.bottom.y <= b.bottom.y ? west_of(b, a.bottom) >= 0 : west_of(a, b.bottom) <= 0)
        return;
    /* Upside down, so that y is rounded up. */
    const enlsvg_subpixel mirrored = enlsvg_intersection(
        (enlsvg_subpixel){a.top.x, -a.top.y}, (enlsvg_subpixel){a.bottom.x, -a.bottom.y},
        (enlsvg_subpixel){b.top.x, -b.top.y}, (enlsvg_subpixel){b.bottom.x, -b.bottom.y});
    enlsvg_heap_push(search->drawing->job, &search->swaps,
                     (enlsvg_keyed){key_of_y(-mirrored.y), west, east});
}

static bool note_crossing(enlsvg_crossing_search *search, uint32_t segment, uint32_t other)
{
    const enlsvg_drawing *drawing = search->drawing;
    const enlsvg_segment *a = &drawing->segments.items[segment],
                         *b = &drawing->segments.items[other];
    if (++search->count > search->limit)
        return enlsvg_refuse_crossings(drawing, segment, other);
    search->found(search->context, enlsvg_intersection(a->from, a->to, b->from, b->to));
    return search->count % 65536 != 0 ? enlsvg_job_ok(drawing->job)
                                      : enlsvg_report_round(drawing, search->fraction);
}

static bool swap_down_to(enlsvg_crossing_search *search, uint64_t y_key)
{
    enlsvg_sweep_line *sweep_line = &search->sweep_line;
    while (search->swaps.count > 0 && search->swaps.items[0].key <= y_key) {
        const enlsvg_keyed swap = enlsvg_heap_pop(&search->swaps);
        const uint32_t west = swap.value, east = swap.extra;
        if (sweep_line->node_of[west] == 0 || enlsvg_beside(sweep_line, west, ENLSVG_EAST) != east)
            continue;
        if (!note_crossing(search, west, east))
            return false;
        enlsvg_swap_in_sweep_line(sweep_line, west, east);
        watch_pair(search, enlsvg_beside(sweep_line, east, ENLSVG_WEST), east);
        watch_pair(search, west, enlsvg_beside(sweep_line, west, ENLSVG_EAST));
    }
    return true;
}

static void pass_event(enlsvg_crossing_search *search, uint32_t event, uint32_t segment)
{
    enlsvg_sweep_line *sweep_line = &search->sweep_line;
    const enlsvg_newcomer newcomer = {search->drawing, descent_of(search->drawing, segment)};
    const uint32_t west = event == SEGMENT_ENDS
                              ? enlsvg_beside(sweep_line, segment, ENLSVG_WEST)
                              : enlsvg_search_sweep_line(sweep_line, begins_east, &newcomer);
    if (event == SEGMENT_ENDS)
        enlsvg_leave_sweep_line(sweep_line, segment);
    uint32_t east = enlsvg_beside(sweep_line, west, ENLSVG_EAST);
    if (event == SEGMENT_ENDS) {
        watch_pair(search, west, east);
    } else if (event == SEGMENT_IS_LEVEL) {
        while (east != ENLSVG_NONE &&
               west_of(descent_of(search->drawing, east), newcomer.descent.bottom) < 0 &&
               note_crossing(search, segment, east))
            east = enlsvg_beside(sweep_line, east, ENLSVG_EAST);
    } else if (enlsvg_join_sweep_line(sweep_line, segment, west)) {
        watch_pair(search, west, segment);
        watch_pair(search, segment, east);
    }
}

static bool list_events(const enlsvg_drawing *drawing, enlsvg_keyed_list *events)
{
    for (uint32_t segment = 0; segment < drawing->segments.count; segment++) {
        const enlsvg_descent descent = descent_of(drawing, segment);
        const uint64_t top = key_of_y(descent.top.y) << EVENT_BITS;
        const uint64_t bottom = key_of_y(descent.bottom.y) << EVENT_BITS;
        ENLSVG_PUSH(
            drawing->job, events,
            (enlsvg_keyed){top | (top == bottom ? SEGMENT_IS_LEVEL : SEGMENT_BEGINS), segment, 0});
        if (top != bottom)
            ENLSVG_PUSH(drawing->job, events, (enlsvg_keyed){bottom | SEGMENT_ENDS, segment, 0});
    }
    return enlsvg_sort_list(drawing->job, events);
}

bool enlsvg_find_crossings(const enlsvg_drawing *drawing,
                           void (*found)(void *context, enlsvg_subpixel point), void *context)
{
    enlsvg_crossing_search search = {.drawing = drawing,
                                     .found = found,
                                     .context = context,
                                     .limit = enlsvg_most_crossings(drawing)};
    enlsvg_keyed_list events = {0};
    if (!list_events(drawing, &events) ||
        !enlsvg_begin_sweep_line(drawing->job, drawing->segments.count, &search.sweep_line))
        return false;
    for (uint32_t index = 0; index < events.count; index++) {
        const enlsvg_keyed event = events.items[index];
        search.fraction = (1 + (double)index / events.count) / 5;
        if (!enlsvg_report_step(drawing, 1, index, events.count) ||
            !swap_down_to(&search, event.key >> EVENT_BITS))
            return false;
        pass_event(&search, (uint32_t)event.key & ((1 << EVENT_BITS) - 1), event.value);
    }
    ENLSVG_RELEASE(drawing->job, events.items, search.swaps.items);
    enlsvg_end_sweep_line(&search.sweep_line);
    return enlsvg_job_ok(drawing->job);
}
