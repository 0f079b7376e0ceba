/* From a source's layout to the frame that is baked. Everything here uses only arithmetic that
 * IEEE 754 rounds exactly, so that one map gives the same bits on every machine. */
#ifndef ENLSVG_IMPORT_FRAME_H
#define ENLSVG_IMPORT_FRAME_H

#include "enlsvg.h"

#include <stdbool.h>

/* How the source places its tiles, before flags have had their say. */
typedef struct import_layout {
    enlsvg_point tile_size, origin;
    enlsvg_point skew; /* The shift in x for each row, and in y for each column. */
    double yaw;
    bool isometric;
    bool y_up; /* Then `origin` is the bottom-left corner. */
} import_layout;

/* The cosine and sine of an angle, which must be finite. Right angles are exact. */
enlsvg_point frame_turn_degrees(double degrees);
enlsvg_point frame_turn_radians(double radians);

enlsvg_point frame_rotate(enlsvg_point vector, enlsvg_point turn);

/* `rows` is the map's height, which places the origin when y grows upward. */
enlsvg_frame frame_of(const import_layout *layout, uint32_t rows);

/* Convert a displacement, so the origin plays no part. */
enlsvg_point frame_to_world(const enlsvg_frame *frame, enlsvg_point tiles);
enlsvg_point frame_to_tiles(const enlsvg_frame *frame, enlsvg_point world);

/* Convert a place, so the origin counts. */
enlsvg_point frame_apply(const enlsvg_frame *frame, enlsvg_point point);
enlsvg_point frame_place_in_tiles(const enlsvg_frame *frame, enlsvg_point world);

/* The frame that applies `inner`, and then `outer`. */
enlsvg_frame frame_compose(const enlsvg_frame *outer, const enlsvg_frame *inner);

/* Whether the frame can be inverted, with numbers of a sensible size. */
bool frame_is_usable(const enlsvg_frame *frame);

/* The half-width in tiles of the least ENLSVG_AGENT_* that holds a disc of `radius` in the frame's
 * units. Not `*exact` if tiles are not square, so that the agent is wider than the disc one way. */
double frame_radius_in_tiles(const enlsvg_frame *frame, double radius, uint32_t agent_shape,
                             bool *exact);

/* Whether a point has the same coordinates in tiles and in the world. */
static inline bool frame_is_identity(const enlsvg_frame *frame)
{
    return frame->origin.x == 0 && frame->origin.y == 0 && frame->x_step.x == 1 &&
           frame->x_step.y == 0 && frame->y_step.x == 0 && frame->y_step.y == 1;
}

#endif
