/* Lists the free points along the walls that are near a given point. If that point is blocked, the
 * free points of the grid that are nearest to it are among them: a step from one toward it, along
 * an axis, must cross a wall. */
#ifndef ENLSVG_RUNTIME_MESH_NEAREST_H
#define ENLSVG_RUNTIME_MESH_NEAREST_H

#include "lib/runtime/mesh/boxes.h"
#include "lib/runtime/mesh/wall.h"

enum { ENLSVG_NO_STEP = -1 };

typedef struct enlsvg_nearby {
    const enlsvg_space *space;
    enlsvg_vec point;
    enlsvg_box_walk boxes; /* Lower its reach as nearer points turn up. */

    /* The latest find. If it is a closed pinch, its triangle may be on any side. */
    enlsvg_site site;
    int64_t distance; /* Squared. */

    /* A slanted wall's points are tried outward both ways, from the one abreast of `point`. */
    enlsvg_wall wall;
    int64_t clearance; /* Squared. None of them is nearer than this, measured across the wall. */
    int32_t next_step[2];
    uint32_t way;
    bool has_met_slant;

    uint32_t wall_count;
    uint32_t walls[3 * ENLSVG_BOX_FAN]; /* 16 * triangle + 4 * start + end, as vertex indexes. */
} enlsvg_nearby;

/* `reach` is squared. Unless `home` is ENLSVG_NONE, walls that no walk from that triangle can reach
 * may be left out. If doors or obstacles cover it, that walk goes under them. A space has one such
 * listing at a time. */
void enlsvg_begin_nearby(enlsvg_nearby *nearby, const enlsvg_space *space, uint32_t home,
                         enlsvg_vec point, int64_t reach);

/* Finds another point within reach, roughly the nearest first. False when there is none. */
bool enlsvg_next_nearby(enlsvg_nearby *nearby);

/* Skips the other points of the latest find's wall. */
static inline void enlsvg_leave_wall(enlsvg_nearby *nearby)
{
    nearby->next_step[0] = nearby->next_step[1] = ENLSVG_NO_STEP;
}

/* For a caller that takes whole walls instead. */
bool enlsvg_next_wall(enlsvg_nearby *nearby, enlsvg_wall *wall);

/* Sets `*nearest` to the free point that is nearest to `point`, within `reach`. `is_on_map` says
 * whether `point` is within the map's box. False if there is none. */
bool enlsvg_find_free_point(const enlsvg_space *space, enlsvg_vec point, bool is_on_map,
                            int64_t reach, enlsvg_vec *nearest);

#endif
