/* Draws outlines into an overlay, grown by a body. As in the baker, each side sweeps a
 * parallelogram and each outer corner a wedge, and only their sum is drawn. That never winds
 * backward round any point, so one outline cannot cancel another. */
#ifndef ENLSVG_RUNTIME_WORLD_OUTLINE_H
#define ENLSVG_RUNTIME_WORLD_OUTLINE_H

#include "format/body.h"
#include "lib/runtime/cdt/overlay.h"

/* Its inside is on the left, and no point is the same as the next. */
typedef struct enlsvg_grid_ring {
    const enlsvg_vec *points;
    uint32_t count;
    const enlsvg_body *body; /* Or NULL. */
} enlsvg_grid_ring;

/* How a grown side joins the one before it: the body's corner on which that ended, plus
 * ENLSVG_JOINT_ARC if the way goes round the body, or ENLSVG_JOINT_MITRE if it goes straight back
 * to where the two grown sides meet. With neither it goes through the body's centre. */
enum { ENLSVG_JOINT_ARC = ENLSVG_MAX_BODY_CORNERS, ENLSVG_JOINT_MITRE = 2 * ENLSVG_JOINT_ARC };

/* A ring, or else one side of a wall, and what it adds to the cover. */
typedef struct enlsvg_set_outline {
    enlsvg_grid_ring ring;
    enlsvg_edge side; /* This and `joint` count if the ring has no points. */
    uint32_t joint;
    enlsvg_channel channel;
    uint32_t value;
} enlsvg_set_outline;

static inline enlsvg_set_outline enlsvg_ring_outline(enlsvg_grid_ring ring, enlsvg_channel channel,
                                                     uint32_t value)
{
    const enlsvg_set_outline outline = {ring, {{0, 0}, {0, 0}}, 0, channel, value};
    return outline;
}

bool enlsvg_is_upright_ring(enlsvg_grid_ring ring);

/* All that is within a unit of the grown ring. */
enlsvg_bounds enlsvg_ring_bounds(enlsvg_grid_ring ring);

uint32_t enlsvg_joint_between(const enlsvg_body *body, enlsvg_vec in, enlsvg_vec out);

/* False, with nothing changed, if it does not fit. */
bool enlsvg_add_outline(enlsvg_overlay *overlay, const enlsvg_set_outline *outline);

void enlsvg_remove_outline(enlsvg_overlay *overlay, const enlsvg_set_outline *outline);

/* Adding it takes no more vertices than this, nor more segments than a quarter of this. */
uint64_t enlsvg_measure_outline(enlsvg_overlay *overlay, const enlsvg_set_outline *outline);

#endif
