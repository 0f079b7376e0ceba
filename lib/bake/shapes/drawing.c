#include "lib/bake/shapes/drawing.h"

#include <stdio.h>

enum { PLACE_BYTES = 64, CROSSINGS_A_SEGMENT = 2, GROWN_FACTOR = 8, MOST_COUNTED = 1 << 28 };

/* The number of rounds is not known, so each takes half of what is left. */
bool enlsvg_report_round(const enlsvg_drawing *drawing, double fraction)
{
    const double left = 1 / (double)(UINT64_C(1) << drawing->round);
    return enlsvg_report(drawing->job, "shapes", 1 - left + left / 2 * fraction);
}

uint32_t enlsvg_add_part(enlsvg_drawing *drawing, enlsvg_part part)
{
    const uint32_t ring = drawing->rings.count;
    ENLSVG_PUSH(drawing->job, &drawing->rings, (enlsvg_ring){drawing->parts.count, false});
    ENLSVG_PUSH(drawing->job, &drawing->parts, part);
    return ring;
}

void enlsvg_add_segment(enlsvg_drawing *drawing, uint32_t ring, enlsvg_vec from, enlsvg_vec to)
{
    if (!enlsvg_same(from, to))
        ENLSVG_PUSH(drawing->job, &drawing->segments,
                    (enlsvg_segment){enlsvg_subpixel_of(from), enlsvg_subpixel_of(to), ring, 0});
}

/* A grown outline crosses itself at every inner corner, and more the farther it grows. */
uint32_t enlsvg_most_crossings(const enlsvg_drawing *drawing)
{
    const uint64_t drawn =
        ENLSVG_MAX_CROSSINGS + (uint64_t)drawing->segments.count * CROSSINGS_A_SEGMENT;
    const uint64_t most = drawing->round == 0 ? drawn : drawn * GROWN_FACTOR;
    return most < MOST_COUNTED ? (uint32_t)most : MOST_COUNTED;
}

bool enlsvg_refuse_turns(enlsvg_job *job)
{
    return enlsvg_fail(job, ENLSVG_TOO_LARGE,
                       "the walls turn at more than the limit of %d points; split the map, or "
                       "simplify its outline",
                       ENLSVG_MAX_TURNS);
}

static void name_segment(const enlsvg_drawing *drawing, uint32_t index, char place[PLACE_BYTES])
{
    const enlsvg_segment *segment = &drawing->segments.items[index];
    const uint32_t shape = enlsvg_part_of(drawing, index)->shape;
    if (shape == ENLSVG_NONE)
        snprintf(place, PLACE_BYTES, "the side of a tile");
    else
        snprintf(place, PLACE_BYTES, "shape %u, point %u", shape, segment->point);
}

bool enlsvg_refuse_crossings(const enlsvg_drawing *drawing, uint32_t segment, uint32_t other)
{
    char places[2][PLACE_BYTES];
    if (drawing->round > 0)
        return enlsvg_fail(drawing->job, ENLSVG_TOO_LARGE,
                           "once grown, the walls cross more than the limit of %u times; use a "
                           "smaller radius, or simpler walls",
                           enlsvg_most_crossings(drawing));
    /* The source's shapes are drawn last, so the later segment is the likelier to have a place. */
    name_segment(drawing, segment > other ? segment : other, places[0]);
    name_segment(drawing, segment > other ? other : segment, places[1]);
    return enlsvg_fail(drawing->job, ENLSVG_TOO_LARGE,
                       "%s: edges cross or touch more than the limit of %u times%s%s; simplify the "
                       "shapes",
                       places[0], enlsvg_most_crossings(drawing),
                       segment == other ? "" : ", here with ", segment == other ? "" : places[1]);
}
