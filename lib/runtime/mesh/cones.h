/* Follows cones of rays from an eye across the mesh. Every search that asks what a point can see is
 * a viewer: it says what it watches for, and is called back. A cone reads nothing about corners, so
 * it works on any triangles. */
#ifndef ENLSVG_RUNTIME_MESH_CONES_H
#define ENLSVG_RUNTIME_MESH_CONES_H

#include "lib/runtime/mesh/search_bounds.h"
#include "lib/runtime/mesh/space.h"

enum { ENLSVG_CONE_CAPACITY = 512, ENLSVG_NO_EDGE = 3 };

typedef struct enlsvg_cone_side {
    enlsvg_vec ray;
    uint32_t vertex;  /* The one that the ray passes through, or ENLSVG_NONE. */
    uint32_t outside; /* Where this end of the edge lies; see enlsvg_outside(). */
} enlsvg_cone_side;

/* The rays that cross an edge, from the left side to the right: under half a turn. */
typedef struct enlsvg_cone {
    enlsvg_cone_side side[2];
    uint32_t neighbour;
} enlsvg_cone;

/* The part of a triangle that is between two rays from the eye, or on them. A triangle about the
 * eye is seen whole: its edge is ENLSVG_NO_EDGE, and both rays are zero. */
typedef struct enlsvg_glimpse {
    uint32_t triangle, edge;
    enlsvg_vec left, right;
} enlsvg_glimpse;

/* The `count` numbers from `first` on, and one `other`. */
typedef struct enlsvg_watch {
    uint32_t first, count, other;
} enlsvg_watch;

static inline enlsvg_watch enlsvg_watch_range(uint32_t first, uint32_t count)
{
    const enlsvg_watch watch = {first, count, ENLSVG_NONE};
    return watch;
}

static inline bool enlsvg_is_watched(const enlsvg_watch *watch, uint32_t number)
{
    return (number - watch->first < watch->count) | (number == watch->other);
}

typedef enum enlsvg_reply { ENLSVG_GO_ON, ENLSVG_DROP_CONE, ENLSVG_STOP_LOOKING } enlsvg_reply;

/* It is the first member of its owner's struct, so that the callbacks can get at that. */
typedef struct enlsvg_viewer enlsvg_viewer;
struct enlsvg_viewer {
    enlsvg_space space;
    enlsvg_cone *cones; /* ENLSVG_CONE_CAPACITY of them. */
    enlsvg_vec eye;

    /* Cones enter only the dead ends that these let them; see enlsvg_leads_to(). */
    uint32_t mark, mask;

    enlsvg_search_bounds bounds;
    bool is_cut_short;  /* Set if the bounds hide something. */
    int64_t steps_left; /* Lowered for each triangle. */

    enlsvg_watch triangles, vertices;
    enlsvg_reply (*enter)(enlsvg_viewer *viewer, const enlsvg_glimpse *glimpse);

    /* For a watched vertex that is seen across `triangle`. True stops the look. */
    bool (*meet)(enlsvg_viewer *viewer, uint32_t vertex, uint32_t triangle);

    /* NULL, or called for each vertex at which a path can turn: one that a ray slides past, with
     * the wall on that hand. The way straight on lies in `triangle`. */
    void (*turn)(enlsvg_viewer *viewer, uint32_t vertex, uint32_t hand, uint32_t triangle);
};

static inline bool enlsvg_glimpse_holds(const enlsvg_viewer *viewer, const enlsvg_glimpse *glimpse,
                                        enlsvg_vec point)
{
    return enlsvg_is_between(glimpse->left, enlsvg_minus(point, viewer->eye), glimpse->right);
}

/* These are true if a callback stopped them. `triangle` holds the eye. */

/* The eye may be anywhere behind the cone's edge. The cone is spoilt. */
bool enlsvg_follow_cone(enlsvg_viewer *viewer, enlsvg_cone *whole);

bool enlsvg_look_all_round(enlsvg_viewer *viewer, uint32_t triangle);

/* From a vertex: looks from straight on, which lies in `triangle`, round to the wall on that hand.
 */
bool enlsvg_look_round_corner(enlsvg_viewer *viewer, uint32_t vertex, uint32_t triangle,
                              enlsvg_vec heading, uint32_t hand);

#endif
