/* The lines along which the ground changes, and the points where they turn or meet. */
#ifndef ENLSVG_BAKE_OUTLINE_H
#define ENLSVG_BAKE_OUTLINE_H

#include "format/geometry.h"
#include "lib/bake/mesh/terrain.h"

typedef struct enlsvg_joint {
    enlsvg_vec point;
    uint32_t ground[4];   /* By quadrant. */
    uint32_t west, north; /* The other end of the line that leaves that way, or ENLSVG_NONE. */
} enlsvg_joint;

typedef struct enlsvg_outline {
    ENLSVG_LIST(enlsvg_joint) joints;
    enlsvg_door_sets sets;
    enlsvg_vec extent;
    bool open_gaps;
} enlsvg_outline;

/* `outline->open_gaps` must be set, and the rest zero. */
bool enlsvg_trace_outline(enlsvg_job *job, const enlsvg_terrain *terrain, enlsvg_outline *outline);

/* The quadrants, as bits, whose ground is a convex corner in some state of the doors. */
uint32_t enlsvg_corners_at(const enlsvg_outline *outline, const enlsvg_joint *joint);

/* Whether a path may pass here between two walls that touch only by their corners. */
static inline bool enlsvg_is_open_pinch(const enlsvg_outline *outline, const enlsvg_joint *joint)
{
    uint32_t walls = 0;
    for (uint32_t quadrant = 0; quadrant < 4; quadrant++)
        walls |= (uint32_t)(joint->ground[quadrant] == ENLSVG_GROUND_WALL) << quadrant;
    return outline->open_gaps && (walls == 0x9 || walls == 0x6);
}

/* The quadrant that lies just clockwise of a heading. */
static inline uint32_t enlsvg_quadrant_after(enlsvg_vec heading)
{
    return (uint32_t)(heading.x != 0 ? heading.x > 0 : heading.y < 0) |
           (uint32_t)(heading.y != 0 ? heading.y > 0 : heading.x > 0) << 1;
}

/* The quadrant that lies just anticlockwise of a heading. */
static inline uint32_t enlsvg_quadrant_before(enlsvg_vec heading)
{
    return (uint32_t)(heading.x != 0 ? heading.x > 0 : heading.y > 0) |
           (uint32_t)(heading.y != 0 ? heading.y > 0 : heading.x < 0) << 1;
}

#endif
