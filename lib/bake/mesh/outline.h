/* The lines along which the ground changes, and the points where they turn or meet. */
#ifndef ENLSVG_BAKE_OUTLINE_H
#define ENLSVG_BAKE_OUTLINE_H

#include "lib/bake/shapes/arrangement.h"

/* A line that leaves a joint. Its sector is the ground clockwise of it, up to the next spoke. */
typedef struct enlsvg_spoke {
    uint64_t bearing;
    uint32_t to, ground;
    uint32_t flank; /* If a corner's obstacle starts here, the joint toward which it ends. */
} enlsvg_spoke;

/* Among tiles, a joint's sectors are always its four quadrants, which is quicker. */
typedef struct enlsvg_joint {
    enlsvg_vec point;
    union {
        struct {
            uint32_t ground[4];   /* By quadrant. */
            uint32_t west, north; /* The other end of the line that way, or ENLSVG_NONE. */
        };
        struct {
            uint32_t first_spoke, spoke_count; /* By bearing. */
            uint32_t wall_count;               /* Of its sectors. */
        };
    };
} enlsvg_joint;

typedef struct enlsvg_outline {
    ENLSVG_LIST(enlsvg_joint) joints;
    enlsvg_spoke *spokes; /* NULL among tiles. */
    enlsvg_door_sets sets;
    enlsvg_vec extent;
    bool open_gaps;
} enlsvg_outline;

/* `outline->open_gaps` must be set, and the rest zero. */
bool enlsvg_trace_outline(enlsvg_job *job, const enlsvg_terrain *terrain, enlsvg_outline *outline);

/* spokes.c: likewise, with `outline->extent` set too. */
bool enlsvg_outline_arrangement(enlsvg_job *job, const enlsvg_arrangement *arrangement,
                                enlsvg_outline *outline);

/* spokes.c: the spoke whose sector lies just clockwise of a heading. */
const enlsvg_spoke *enlsvg_spoke_under(const enlsvg_outline *outline, const enlsvg_joint *joint,
                                       enlsvg_vec heading);

/* Whether a sector of a joint starts a convex corner in some state of the doors. */
bool enlsvg_is_corner(const enlsvg_outline *outline, const enlsvg_joint *joint, uint32_t sector);

static inline bool enlsvg_is_slanted(const enlsvg_outline *outline)
{
    return outline->spokes != NULL;
}

static inline uint32_t enlsvg_count_sectors(const enlsvg_outline *outline,
                                            const enlsvg_joint *joint)
{
    return enlsvg_is_slanted(outline) ? joint->spoke_count : 4;
}

/* The fans between which a path may pass here, where walls touch at a point; or 0. */
static inline uint32_t enlsvg_count_open_fans(const enlsvg_outline *outline,
                                              const enlsvg_joint *joint)
{
    if (!outline->open_gaps)
        return 0;
    if (enlsvg_is_slanted(outline))
        return joint->wall_count > 1 ? joint->wall_count : 0;
    uint32_t walls = 0;
    for (uint32_t quadrant = 0; quadrant < 4; quadrant++)
        walls |= (uint32_t)(joint->ground[quadrant] == ENLSVG_GROUND_WALL) << quadrant;
    return walls == 0x9 || walls == 0x6 ? 2 : 0;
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
