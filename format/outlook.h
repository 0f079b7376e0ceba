/* What can be seen all round a point of a baked mesh: its corners, and free points called guests.
 * The baker and the runtime both join the graph of links this way. */
#ifndef ENLSVG_FORMAT_OUTLOOK_H
#define ENLSVG_FORMAT_OUTLOOK_H

#include "format/mesh.h"

/* A triangle's list of guests ends at one of the first two numbers, which are no guests. */
enum {
    ENLSVG_NO_GUEST_BEYOND = 0, /* If a dead end begins here, it has none either. */
    ENLSVG_NO_GUEST_HERE = 1,
    ENLSVG_FIRST_GUEST = 2
};

/* A free point, in one of the triangles that can be entered from it. */
typedef struct enlsvg_guest {
    enlsvg_vec point;
    uint32_t vertex; /* Its number in the graph, after those of the corners. */
    uint32_t next;
} enlsvg_guest;

/* It holds its two rays, and is never narrowed to one. */
typedef struct enlsvg_outlook_cone {
    enlsvg_vec left, right;
    uint32_t neighbour;
    uint16_t left_outside,
        right_outside; /* The sides of the reach that its edge's ends are past. */
} enlsvg_outlook_cone;

typedef struct enlsvg_outlook {
    const enlsvg_mesh *mesh;
    uint32_t *first_guest; /* For each triangle. */
    enlsvg_guest *guests;
    uint32_t guest_count;       /* From ENLSVG_FIRST_GUEST. */
    enlsvg_outlook_cone *cones; /* See enlsvg_count_outlook_cones(). */

    /* Each once, and with room for one more. One exactly behind a corner may be left out. */
    uint32_t *seen, seen_count;
    bool *is_seen;
} enlsvg_outlook;

/* A power of two. A vertex splits at most one cone of a look, so only a malformed mesh needs more.
 */
static inline uint32_t enlsvg_count_outlook_cones(const enlsvg_mesh *mesh)
{
    uint32_t count = 8;
    while (count < mesh->header.vertex_count + 8)
        count *= 2;
    return count;
}

void enlsvg_add_guest(enlsvg_outlook *outlook, uint32_t triangle, enlsvg_vec point,
                      uint32_t vertex);

void enlsvg_forget_seen(enlsvg_outlook *outlook);

/* Adds what is seen in a triangle that holds the eye, and beyond it. It may leave out what is more
 * than `reach` steps away in x or y and, unless it `enters_all`, the dead ends with no guest.
 * With a window, of at most half a turn, it may leave out what is not between those rays. */
void enlsvg_look_out_of(enlsvg_outlook *outlook, enlsvg_vec eye, uint32_t triangle, int32_t reach,
                        bool enters_all, const enlsvg_ray_pair *window);

#endif
