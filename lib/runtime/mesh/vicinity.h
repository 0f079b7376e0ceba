/* The points within a distance of a rectangle and, if that is asked, in sight of it. */
#ifndef ENLSVG_RUNTIME_MESH_VICINITY_H
#define ENLSVG_RUNTIME_MESH_VICINITY_H

#include "lib/runtime/base/units.h"
#include "lib/runtime/mesh/nearest.h"

typedef struct enlsvg_rectangle {
    enlsvg_vec least, most;
} enlsvg_rectangle;

typedef struct enlsvg_vicinity {
    enlsvg_rectangle target; /* On the map. */
    int64_t reach;           /* Squared, and under 2^48. */
    enlsvg_vec extent;       /* The map's. */

    /* NULL, or the floor across which a point must see the nearest point of `face`. */
    const enlsvg_space *sight;
    enlsvg_rectangle face;
    int64_t least_reach;    /* Squared. The best end is known to be no nearer to the target. */
    uint32_t face_triangle; /* Of a face that is one free point; else ENLSVG_NONE. */
} enlsvg_vicinity;

static inline enlsvg_vec enlsvg_nearest_in(const enlsvg_rectangle *rectangle, enlsvg_vec point)
{
    return enlsvg_vec_of(enlsvg_most(rectangle->least.x, enlsvg_least(point.x, rectangle->most.x)),
                         enlsvg_most(rectangle->least.y, enlsvg_least(point.y, rectangle->most.y)));
}

static inline enlsvg_vec enlsvg_middle_of(const enlsvg_rectangle *rectangle)
{
    return enlsvg_vec_of((rectangle->least.x + rectangle->most.x) / 2,
                         (rectangle->least.y + rectangle->most.y) / 2);
}

/* The cost from its middle to its farthest corner. */
static inline uint64_t enlsvg_radius_of(const enlsvg_rectangle *rectangle)
{
    return enlsvg_distance(rectangle->most, enlsvg_middle_of(rectangle));
}

static inline void enlsvg_take_in(enlsvg_rectangle *rectangle, enlsvg_vec point)
{
    rectangle->least = enlsvg_vec_of(enlsvg_least(rectangle->least.x, point.x),
                                     enlsvg_least(rectangle->least.y, point.y));
    rectangle->most = enlsvg_vec_of(enlsvg_most(rectangle->most.x, point.x),
                                    enlsvg_most(rectangle->most.y, point.y));
}

static inline bool enlsvg_is_in_range(const enlsvg_vicinity *vicinity, enlsvg_vec point)
{
    return enlsvg_square_distance(point, enlsvg_nearest_in(&vicinity->target, point)) <=
           vicinity->reach;
}

/* No point in range costs more from the target's middle. */
static inline uint64_t enlsvg_span_of(const enlsvg_vicinity *vicinity)
{
    return enlsvg_radius_of(&vicinity->target) + enlsvg_root(vicinity->reach) + 1;
}

/* False only if none of the triangle is in range. */
static inline bool enlsvg_may_be_in_range(const enlsvg_vicinity *vicinity, const enlsvg_mesh *mesh,
                                          uint32_t triangle)
{
    enlsvg_rectangle box;
    box.least = box.most = enlsvg_vertex_of(mesh, triangle, 0);
    enlsvg_take_in(&box, enlsvg_vertex_of(mesh, triangle, 1));
    enlsvg_take_in(&box, enlsvg_vertex_of(mesh, triangle, 2));
    return enlsvg_is_in_range(vicinity, enlsvg_nearest_in(&box, vicinity->target.least));
}

/* Sets `sight`. The face is the target or, where walls bury that, the target grown until it touches
 * the floor. */
void enlsvg_require_sight(enlsvg_vicinity *vicinity, const enlsvg_space *sight);

/* True also if no sight is required. */
bool enlsvg_sees_face(const enlsvg_vicinity *vicinity, enlsvg_vec point);

/* Whether a straight step leads to a point of the map that is in range, and it sees the face. */
bool enlsvg_may_end_at(const enlsvg_vicinity *vicinity, const enlsvg_space *space, enlsvg_site from,
                       enlsvg_vec point);

/* The points of the grid round that where the straight way from a point out of range comes into
 * range. The first is in range. */
void enlsvg_round_entry(const enlsvg_vicinity *vicinity, enlsvg_vec from, enlsvg_vec points[4]);

/* The step of a wall that is in range and nearest to `step`, or ENLSVG_NO_STEP. */
int32_t enlsvg_step_in_range(const enlsvg_vicinity *vicinity, const enlsvg_wall *wall,
                             int32_t step);

/* Lists, by enlsvg_next_wall(), at least those walls of a space that come within range. `home` is
 * as for enlsvg_begin_nearby(). */
void enlsvg_begin_walls_in_range(enlsvg_nearby *nearby, const enlsvg_vicinity *vicinity,
                                 const enlsvg_space *space, uint32_t home);

/* A line at which sight ends, with what is seen on its right: the edge of a shadow, or a wall. Only
 * the steps from `first` to `last` count. */
typedef struct enlsvg_sight_edge {
    enlsvg_wall line;
    int32_t first, last;
} enlsvg_sight_edge;

/* From where a wall of `sight` begins. False if there is none. */
bool enlsvg_cast_shadow_from_corner(const enlsvg_vicinity *vicinity, const enlsvg_wall *wall,
                                    enlsvg_sight_edge *shadow);

enum { ENLSVG_SIGHT_LINES_A_WALL = 6 };

/* Writes those that begin at a wall of `sight`, and returns their number. `with_wall` asks for the
 * wall itself too, which matters only to those who can walk through it. */
uint32_t enlsvg_list_sight_lines(const enlsvg_vicinity *vicinity, const enlsvg_wall *wall,
                                 bool with_wall, enlsvg_sight_edge *lines);

/* Cuts a line to the steps that are in a triangle, or next to it. False if there are none. */
bool enlsvg_clip_line(const enlsvg_mesh *mesh, uint32_t triangle, enlsvg_sight_edge *part);

#endif
