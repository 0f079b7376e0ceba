/* The steps from a source to a figure. A drawing's edges are snapped to the grid and filled, which
 * gives a figure and what was too thin to show in it. If anything must then grow or be thickened,
 * that makes another drawing. */
#ifndef ENLSVG_BAKE_DRAWING_H
#define ENLSVG_BAKE_DRAWING_H

#include "format/body.h"
#include "lib/bake/shapes/figure.h"
#include "lib/bake/shapes/fine.h"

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
typedef struct enlsvg_stroke {
    enlsvg_fine from, to;
    uint32_t ring;
    uint32_t point; /* Of `from`, in the source's shape. */
} enlsvg_stroke;

/* Wall or door of no thickness. Its ends are one point, or two on the map. */
typedef struct enlsvg_hair {
    enlsvg_vec from, to;
    uint32_t door; /* Or ENLSVG_NONE. */
} enlsvg_hair;

typedef ENLSVG_LIST(enlsvg_hair) enlsvg_hairs;

typedef ENLSVG_LIST(enlsvg_stroke) enlsvg_strokes;

typedef struct enlsvg_drawing {
    enlsvg_job *job;
    uint32_t round; /* 0 if made from the source; after that, each is made from a figure. */
    uint32_t door_count;
    bool is_all_floor; /* Then no part is a floor. */

    ENLSVG_LIST(enlsvg_part) parts;
    ENLSVG_LIST(enlsvg_ring) rings;
    enlsvg_strokes strokes;
    ENLSVG_LIST(enlsvg_fine) squeezes; /* Where a ring touches itself only since it was welded. */
} enlsvg_drawing;

/* A point of the grid to which an end or a crossing rounds. Its pixel is all that rounds to it. */
typedef struct enlsvg_spot {
    enlsvg_vec point;
    int16_t cause_x, cause_y; /* From the point to one such end or crossing, in fine units. */
    bool is_magnet;           /* Every stroke through the pixel is bent to the point. */
    bool is_sealed; /* No gap was drawn here: strokes meet only by rounding, or one is a line. */
    bool ends_hair; /* Set by enlsvg_fill(). */
} enlsvg_spot;

typedef struct enlsvg_snapped {
    ENLSVG_LIST(enlsvg_spot) spots; /* By y, then x. */

    /* The pieces of the strokes, sorted. The key is two spots, the earlier in the high half; the
     * value is the stroke; `extra` is 1 if that runs from the later to the earlier. */
    enlsvg_keyed_list pieces;
} enlsvg_snapped;

static inline const enlsvg_part *enlsvg_part_of(const enlsvg_drawing *drawing, uint32_t stroke)
{
    return &drawing->parts.items[drawing->rings.items[drawing->strokes.items[stroke].ring].part];
}

/* drawing.c: `fraction` is of this round. */
bool enlsvg_report_round(const enlsvg_drawing *drawing, double fraction);

/* Reports now and then. `step` of `steps` is within the fifth of the round numbered `fifth`. */
static inline bool enlsvg_goes_on(const enlsvg_drawing *drawing, uint32_t fifth, uint32_t step,
                                  uint32_t steps)
{
    return step % 4096 != 0 ? enlsvg_is_well(drawing->job)
                            : enlsvg_report_round(drawing, (fifth + (double)step / steps) / 5);
}

/* drawing.c: adds a part and its first ring, and returns the ring. */
uint32_t enlsvg_add_part(enlsvg_drawing *drawing, enlsvg_part part);

/* drawing.c: adds nothing if the ends are the same. */
void enlsvg_add_stroke(enlsvg_drawing *drawing, uint32_t ring, enlsvg_vec from, enlsvg_vec to);

/* drawing.c: how many crossings the drawing may have. */
uint32_t enlsvg_most_crossings(const enlsvg_drawing *drawing);

/* How many points all of its strokes together may pass by. */
static inline uint64_t enlsvg_most_hits(const enlsvg_drawing *drawing)
{
    return 2 * ((uint64_t)drawing->strokes.count + enlsvg_most_crossings(drawing));
}

/* drawing.c: fails the job for passing ENLSVG_MAX_TURNS. */
bool enlsvg_refuse_turns(enlsvg_job *job);

/* drawing.c: fails the job for too many crossings, the last of them between these two strokes. */
bool enlsvg_refuse_tangle(const enlsvg_drawing *drawing, uint32_t stroke, uint32_t other);

/* source.c: rings that round to one point go to `hairs`. */
bool enlsvg_draw_source(enlsvg_drawing *drawing, const enlsvg_bake_source *source,
                        const enlsvg_meta *meta, const enlsvg_door_list *doors,
                        enlsvg_hairs *hairs);

/* crossings.c: calls `found` wherever the insides of two strokes cross. */
bool enlsvg_find_crossings(const enlsvg_drawing *drawing,
                           void (*found)(void *context, enlsvg_fine point), void *context);

/* spots.c */
bool enlsvg_find_spots(const enlsvg_drawing *drawing, enlsvg_snapped *snapped);

/* snap.c */
bool enlsvg_snap(const enlsvg_drawing *drawing, enlsvg_snapped *snapped);

/* fill.c: the figure's points are the spots, and it is not yet tidy. Adds to `hairs`. */
bool enlsvg_fill(const enlsvg_drawing *drawing, enlsvg_snapped *snapped, enlsvg_figure *figure,
                 enlsvg_hairs *hairs);

/* mend.c: adds to `hairs`, for pinches too if it `plugs`. The figure is as enlsvg_fill() left it.
 */
bool enlsvg_mend(const enlsvg_drawing *drawing, const enlsvg_snapped *snapped, bool plugs,
                 const enlsvg_figure *figure, enlsvg_hairs *hairs);

/* grow.c: the figure grown by `body`, and the hairs by at least a unit. */
bool enlsvg_draw_grown(enlsvg_drawing *drawing, const enlsvg_figure *figure,
                       const enlsvg_hairs *hairs, const enlsvg_body *body);

/* Whether `door` is one of the doors of `ground`. */
static inline bool enlsvg_has_door(const enlsvg_door_sets *sets, uint32_t ground, uint32_t door)
{
    while (ground > ENLSVG_GROUND_WALL && sets->items[ground].door > door)
        ground = sets->items[ground].rest;
    return ground > ENLSVG_GROUND_WALL && sets->items[ground].door == door;
}

#endif
