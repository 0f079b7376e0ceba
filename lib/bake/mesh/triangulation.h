/* A triangulation of the whole map while it is being made. Its vertices are the outline's joints,
 * and four more outside the map. Faces and edges are numbered as in format/mesh.h. */
#ifndef ENLSVG_BAKE_TRIANGULATION_H
#define ENLSVG_BAKE_TRIANGULATION_H

#include "format/mesh.h"
#include "lib/bake/mesh/outline.h"

/* A side is an edge as one face has it: 4 * face + edge. */
typedef struct enlsvg_face {
    uint32_t vertex[3]; /* The first is ENLSVG_NONE in a face that is not in use. */
    uint32_t across[3]; /* The same edge in the next face, or ENLSVG_NONE at the rim. */
} enlsvg_face;

typedef struct enlsvg_triangulation {
    enlsvg_job *job;
    const enlsvg_outline *outline;
    enlsvg_vec *points;
    uint32_t *face_at; /* For each vertex, a face that has it. */
    ENLSVG_LIST(enlsvg_face) faces;
    enlsvg_words suspects; /* Sides that may not be Delaunay. */
    bool *is_set_aside;    /* For each face: under a wall or in a bay. NULL before bays.c. */
} enlsvg_triangulation;

/* delaunay.c: the Delaunay triangulation of the joints. */
bool enlsvg_triangulate(enlsvg_job *job, const enlsvg_outline *outline, enlsvg_triangulation *made);

/* delaunay.c: whether the ground differs on the two hands of a side. */
bool enlsvg_is_outline(const enlsvg_triangulation *made, uint32_t side);

/* delaunay.c: flips the suspects until all is Delaunay, but for the outline and what is set aside.
 */
void enlsvg_restore_delaunay(enlsvg_triangulation *made);

/* delaunay.c: replaces an edge by the other diagonal of its two faces. Both then have the vertex
 * that faced `side` as vertex 0. The new edge is edge 1 of the side's face, and 2 of the other. */
void enlsvg_flip(enlsvg_triangulation *made, uint32_t side);

/* constrain.c: makes each line of the outline an edge, and stays as Delaunay as that allows. */
bool enlsvg_constrain(enlsvg_triangulation *made);

/* bays.c: reshapes the triangles so that every bay in a wall is a dead end. */
bool enlsvg_close_off_bays(enlsvg_triangulation *made);

void enlsvg_free_triangulation(enlsvg_triangulation *made);

static inline uint32_t enlsvg_across(const enlsvg_triangulation *made, uint32_t side)
{
    return made->faces.items[side >> 2].across[side & 3];
}

static inline uint32_t enlsvg_apex(const enlsvg_triangulation *made, uint32_t side)
{
    return made->faces.items[side >> 2].vertex[side & 3];
}

static inline uint32_t enlsvg_next_side(uint32_t side)
{
    return (side & ~3U) | enlsvg_next(side & 3);
}

static inline uint32_t enlsvg_previous_side(uint32_t side)
{
    return (side & ~3U) | enlsvg_previous(side & 3);
}

static inline uint32_t enlsvg_side_start(const enlsvg_triangulation *made, uint32_t side)
{
    return enlsvg_apex(made, enlsvg_next_side(side));
}

static inline uint32_t enlsvg_side_end(const enlsvg_triangulation *made, uint32_t side)
{
    return enlsvg_apex(made, enlsvg_previous_side(side));
}

/* The side of `face` that faces one of its vertices. */
static inline uint32_t enlsvg_side_facing(const enlsvg_triangulation *made, uint32_t face,
                                          uint32_t vertex)
{
    const uint32_t *vertices = made->faces.items[face].vertex;
    return face << 2 | (uint32_t)(vertices[1] == vertex) | (uint32_t)(vertices[2] == vertex) << 1;
}

/* From the side that faces a vertex, to the next such side clockwise round it. */
static inline uint32_t enlsvg_turn_side(const enlsvg_triangulation *made, uint32_t side)
{
    return enlsvg_next_side(enlsvg_across(made, enlsvg_next_side(side)));
}

static inline void enlsvg_join_sides(enlsvg_triangulation *made, uint32_t side, uint32_t other)
{
    made->faces.items[side >> 2].across[side & 3] = other;
    if (other != ENLSVG_NONE)
        made->faces.items[other >> 2].across[other & 3] = side;
}

/* The ground under a face, once the triangulation is constrained. */
static inline uint32_t enlsvg_ground_of(const enlsvg_triangulation *made, uint32_t face)
{
    const uint32_t *vertex = made->faces.items[face].vertex;
    if (vertex[0] >= made->outline->joints.count)
        return ENLSVG_GROUND_WALL;
    const enlsvg_vec heading = enlsvg_minus(made->points[vertex[1]], made->points[vertex[0]]);
    const enlsvg_joint *joint = &made->outline->joints.items[vertex[0]];
    return enlsvg_is_slanted(made->outline)
               ? enlsvg_spoke_under(made->outline, joint, heading)->ground
               : joint->ground[enlsvg_quadrant_after(heading)];
}

/* Interleaves the bits of two numbers under 2^16, so that near points get near codes. */
static inline uint32_t enlsvg_morton(uint32_t x, uint32_t y)
{
    uint64_t bits = (uint64_t)y << 32 | x;
    bits = (bits | bits << 8) & UINT64_C(0x00FF00FF00FF00FF);
    bits = (bits | bits << 4) & UINT64_C(0x0F0F0F0F0F0F0F0F);
    bits = (bits | bits << 2) & UINT64_C(0x3333333333333333);
    bits = (bits | bits << 1) & UINT64_C(0x5555555555555555);
    return (uint32_t)(bits | bits >> 31);
}

#endif
