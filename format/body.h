/* The polygon by which walls grow, so that the agent can be treated as a point. */
#ifndef ENLSVG_FORMAT_BODY_H
#define ENLSVG_FORMAT_BODY_H

#include "format/geometry.h"

enum { ENLSVG_MAX_BODY_CORNERS = 16 };

/* Convex, about (0, 0), and the same in every quadrant. It turns left, on the screen, at each
 * corner. A body too small to grow anything has no corners. */
typedef struct enlsvg_body {
    uint32_t count;
    enlsvg_vec corners[ENLSVG_MAX_BODY_CORNERS];
} enlsvg_body;

/* `radius` is in steps, up to 2^18. The body reaches one step less along the axes, so that it fits
 * a gap exactly as wide as the agent. A disc holds the circle of that reach, and lies within 1.02
 * times `radius`. */
void enlsvg_make_body(uint32_t radius, bool is_disc, enlsvg_body *body);

/* The corner that lies farthest to the right of `heading`; of two, the one farther ahead. */
uint32_t enlsvg_rightmost_corner(const enlsvg_body *body, enlsvg_vec heading);

#endif
