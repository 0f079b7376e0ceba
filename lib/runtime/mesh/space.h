/* The free space: a mesh, less the triangles under closed doors and obstacles. */
#ifndef ENLSVG_RUNTIME_MESH_SPACE_H
#define ENLSVG_RUNTIME_MESH_SPACE_H

#include "format/mesh.h"
#include "lib/runtime/base/arithmetic.h"

typedef struct enlsvg_space enlsvg_space;

/* What a straight line enters, from the least to the worst. */
typedef enum enlsvg_barrier {
    ENLSVG_NO_BARRIER,
    ENLSVG_OBSTACLE_BARRIER, /* Or a closed door. */
    ENLSVG_WALL_BARRIER
} enlsvg_barrier;

/* How an edited mesh does what a baked one has hints and boxes for. */
typedef struct enlsvg_lookup {
    uint32_t (*locate)(const enlsvg_space *space, enlsvg_vec point);

    /* As `locate`, were there no doors and no obstacles. */
    uint32_t (*locate_on_ground)(const enlsvg_space *space, enlsvg_vec point);

    /* The triangle whose mark lets a cone into all the dead ends that hold a free point; or
     * ENLSVG_NONE if it must enter every one. */
    uint32_t (*mouth_for)(const enlsvg_space *space, enlsvg_vec point);

    /* What the line only leaves does not count. */
    enlsvg_barrier (*barrier_between)(const enlsvg_space *space, enlsvg_vec from, enlsvg_vec to);

    /* These go through the triangles near a point, roughly the nearest first, and end with
     * ENLSVG_NONE. `home` and `reach` are as for enlsvg_begin_nearby(). */
    void (*begin_near)(const enlsvg_space *space, enlsvg_vec point, uint32_t home);
    uint32_t (*next_near)(const enlsvg_space *space, int64_t reach);
} enlsvg_lookup;

struct enlsvg_space {
    const enlsvg_mesh *mesh;
    const uint32_t *zones;  /* For each triangle; NULL while none is blocked. */
    const uint8_t *blocked; /* For each zone. */
    bool open_gaps;

    /* 0 and NULL unless the mesh is an edited one. */
    uint32_t mask;
    const uint16_t *gates;  /* For each triangle. It is blocked if that has a bit of `mask`. */
    const uint8_t *pinches; /* For each vertex, whether it may be an open pinch. */
    enlsvg_lookup *lookup;
};

/* A free point and a triangle that holds it, which also tells the side of a closed pinch. */
typedef struct enlsvg_site {
    enlsvg_vec point;
    uint32_t triangle;
} enlsvg_site;

static inline bool enlsvg_is_blocked(const enlsvg_space *space, uint32_t triangle)
{
    return space->zones != NULL &&
           (space->blocked[space->zones[triangle]] ||
            (space->gates != NULL && (space->gates[triangle] & space->mask) != 0));
}

static inline bool enlsvg_is_passable(const enlsvg_space *space, uint32_t neighbour)
{
    return neighbour != 0 && !enlsvg_is_blocked(space, enlsvg_neighbour_triangle(neighbour));
}

static inline bool enlsvg_is_junction(const enlsvg_mesh *mesh, uint32_t vertex)
{
    return vertex - mesh->header.corner_count < mesh->header.junction_count;
}

/* Whether a path may pass from one fan of a vertex to another. */
static inline bool enlsvg_may_be_pinch(const enlsvg_space *space, uint32_t vertex)
{
    return space->open_gaps && (space->pinches != NULL ? space->pinches[vertex] != 0
                                                       : enlsvg_is_junction(space->mesh, vertex));
}

/* Whether the marked triangle can lie beyond a neighbour. Both hold their triangle above the low
 * eight bits, so the difference fits in `reach` bits just if it is in the neighbour's range. A
 * mark's low bits are all set, so they never borrow, and a wall's reach of 0 never passes. A mask
 * of ENLSVG_EVERYWHERE drops the triangles, and so passes all but walls. */
static inline bool enlsvg_leads_to(uint32_t neighbour, uint32_t mark, uint32_t mask)
{
    return (uint64_t)((mark - neighbour) & mask) >> enlsvg_neighbour_reach(neighbour) == 0;
}

enum { ENLSVG_EVERYWHERE = 0xFF };

static inline uint32_t enlsvg_mark_of(uint32_t triangle)
{
    return triangle << 8 | 0xFF;
}

/* What a site lies on beside its triangle. Either may be ENLSVG_NONE. */
typedef struct enlsvg_support {
    uint32_t vertex;
    uint32_t across; /* For a site inside an edge, the triangle on the other side. */
} enlsvg_support;

static inline enlsvg_support enlsvg_support_of(const enlsvg_mesh *mesh, enlsvg_site site)
{
    const enlsvg_triangle *triangle = &mesh->triangles[site.triangle];
    const uint32_t on = enlsvg_sides_of(mesh, site.triangle, site.point).on;
    enlsvg_support support = {ENLSVG_NONE, ENLSVG_NONE};
    if (enlsvg_is_at_vertex(on))
        support.vertex = triangle->vertex[(on ^ 7) >> 1];
    else if (on != 0 && triangle->neighbour[on >> 1] != 0)
        support.across = enlsvg_neighbour_triangle(triangle->neighbour[on >> 1]);
    return support;
}

#endif
