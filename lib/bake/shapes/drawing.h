/* The stages from a source to an arrangement. A drawing's edges are snapped to the grid and filled,
 * which gives an arrangement and what was too thin to show in it. If anything must then grow or be
 * thickened, that makes another drawing. */
#ifndef ENLSVG_BAKE_DRAWING_H
#define ENLSVG_BAKE_DRAWING_H

#include "format/body.h"
#include "lib/bake/shapes/arrangement.h"
#include "lib/bake/shapes/subpixel.h"

/* A shape, a door's rectangle, or the free tiles. */
typedef struct enlsvg_part {
    uint32_t kind;  /* ENLSVG_SHAPE_* */
    uint32_t door;  /* Or ENLSVG_NONE. */
    uint32_t shape; /* In the source, or ENLSVG_NONE. */
} enlsvg_part;

typedef struct enlsvg_ring {
    uint32_t part;
    bool is_hole;
} enlsvg_ring;

/* Part 0 and ring 0 are the wall outside the map: that ring winds once round all that is far. */
enum { ENLSVG_BEYOND_MAP = 0 };

/* Its ring winds once more round its left than round its right. Its ends differ. */
typedef struct enlsvg_segment {
    enlsvg_subpixel from, to;
    uint32_t ring;
    uint32_t point; /* Of `from`, in the source's shape. */
} enlsvg_segment;

/* Wall or door of no thickness. Its ends are one point, or two on the map. */
typedef struct enlsvg_hairline {
    enlsvg_vec from, to;
    uint32_t door; /* Or ENLSVG_NONE. */
} enlsvg_hairline;

typedef ENLSVG_LIST(enlsvg_hairline) enlsvg_hairlines;

typedef ENLSVG_LIST(enlsvg_segment) enlsvg_segments;
typedef ENLSVG_LIST(enlsvg_subpixel) enlsvg_subpixels;

typedef struct enlsvg_drawing {
    enlsvg_job *job;
    uint32_t round; /* 0 if made from the source; after that, each is made from an arrangement. */
    uint32_t door_count;
    bool is_all_floor; /* Then no part is a floor. */

    ENLSVG_LIST(enlsvg_part) parts;
    ENLSVG_LIST(enlsvg_ring) rings;
    enlsvg_segments segments;
    enlsvg_subpixels squeezes; /* Where only welding has made a ring touch itself. */
} enlsvg_drawing;

/* A point of the grid to which an end or a crossing rounds. Its pixel is all that rounds to it. */
typedef struct enlsvg_hot_pixel {
    enlsvg_vec point;
    int16_t cause_x, cause_y; /* From the point to one such end or crossing, in subpixels. */
    bool is_magnet;           /* Every segment through the pixel is bent to the point. */
    bool is_sealed; /* No gap was drawn here: segments meet only by rounding, or one is a line. */
    bool ends_hairline; /* Set by enlsvg_fill(). */
} enlsvg_hot_pixel;

typedef struct enlsvg_snapped {
    ENLSVG_LIST(enlsvg_hot_pixel) hot_pixels; /* By y, then x. */

    /* The pieces of the segments, sorted. The key is two hot pixels, the earlier in the high half;
     * the value is the segment; `extra` is 1 if that runs from the later to the earlier. */
    enlsvg_keyed_list pieces;
} enlsvg_snapped;

static inline const enlsvg_part *enlsvg_part_of(const enlsvg_drawing *drawing, uint32_t segment)
{
    return &drawing->parts.items[drawing->rings.items[drawing->segments.items[segment].ring].part];
}

/* drawing.c: `fraction` is of this round. */
bool enlsvg_report_round(const enlsvg_drawing *drawing, double fraction);

/* Reports now and then. `step` of `steps` is within one of the round's five stages. */
static inline bool enlsvg_report_step(const enlsvg_drawing *drawing, uint32_t stage, uint32_t step,
                                      uint32_t steps)
{
    return step % 4096 != 0 ? enlsvg_job_ok(drawing->job)
                            : enlsvg_report_round(drawing, (stage + (double)step / steps) / 5);
}

/* drawing.c: adds a part and its first ring, and returns the ring. */
uint32_t enlsvg_add_part(enlsvg_drawing *drawing, enlsvg_part part);

/* drawing.c: adds nothing if the ends are the same. */
void enlsvg_add_segment(enlsvg_drawing *drawing, uint32_t ring, enlsvg_vec from, enlsvg_vec to);

/* drawing.c: how many crossings the drawing may have. */
uint32_t enlsvg_most_crossings(const enlsvg_drawing *drawing);

/* How many points all of its segments together may pass by. */
static inline uint64_t enlsvg_most_hits(const enlsvg_drawing *drawing)
{
    return 2 * ((uint64_t)drawing->segments.count + enlsvg_most_crossings(drawing));
}

/* drawing.c: fails the job for passing ENLSVG_MAX_TURNS. */
bool enlsvg_refuse_turns(enlsvg_job *job);

/* drawing.c: fails the job for too many crossings, the last of them between these two segments. */
bool enlsvg_refuse_crossings(const enlsvg_drawing *drawing, uint32_t segment, uint32_t other);

/* source.c: rings that round to one point go to `hairlines`. */
bool enlsvg_draw_source(enlsvg_drawing *drawing, const enlsvg_bake_source *source,
                        const enlsvg_meta *meta, const enlsvg_door_list *doors,
                        enlsvg_hairlines *hairlines);

/* crossings.c: calls `found` wherever the insides of two segments cross. */
bool enlsvg_find_crossings(const enlsvg_drawing *drawing,
                           void (*found)(void *context, enlsvg_subpixel point), void *context);

/* hot_pixels.c */
bool enlsvg_find_hot_pixels(const enlsvg_drawing *drawing, enlsvg_snapped *snapped);

/* snap.c */
bool enlsvg_snap(const enlsvg_drawing *drawing, enlsvg_snapped *snapped);

/* fill.c: the arrangement's points are the hot pixels, not yet tidied. Adds to `hairlines`. */
bool enlsvg_fill(const enlsvg_drawing *drawing, enlsvg_snapped *snapped,
                 enlsvg_arrangement *arrangement, enlsvg_hairlines *hairlines);

/* pinches.c: adds to `hairlines`, for pinches too if it `plugs`. The arrangement is as
 * enlsvg_fill() left it. */
bool enlsvg_plug_pinches(const enlsvg_drawing *drawing, const enlsvg_snapped *snapped, bool plugs,
                         const enlsvg_arrangement *arrangement, enlsvg_hairlines *hairlines);

/* grow.c: the arrangement grown by `body`, and the hairlines by at least a step. */
bool enlsvg_draw_grown(enlsvg_drawing *drawing, const enlsvg_arrangement *arrangement,
                       const enlsvg_hairlines *hairlines, const enlsvg_body *body);

/* Whether `door` is one of the doors of `ground`. */
static inline bool enlsvg_has_door(const enlsvg_door_sets *sets, uint32_t ground, uint32_t door)
{
    while (ground > ENLSVG_GROUND_WALL && sets->items[ground].door > door)
        ground = sets->items[ground].rest;
    return ground > ENLSVG_GROUND_WALL && sets->items[ground].door == door;
}

#endif
