/* The MESH section: triangles that tile the free space, and what it takes to find one. */
#ifndef ENLSVG_FORMAT_MESH_H
#define ENLSVG_FORMAT_MESH_H

#include "format/geometry.h"
#include "format/layout.h"

enum {
    ENLSVG_MAX_TRIANGLES = (1 << 24) - 1,
    ENLSVG_MAX_VERTICES = (1 << 24) - 1,
    ENLSVG_MAX_CORNERS = (1 << 23) - 1,
    ENLSVG_BOX_FAN = 8,      /* Triangles in a box, and boxes in the box above. */
    ENLSVG_BOX_LEVELS = 8,   /* Enough for ENLSVG_MAX_TRIANGLES. */
    ENLSVG_AREA_STRIDE = 64, /* Triangles between running sums of area. */
    ENLSVG_NO_DEAD_END = 32, /* The reach of a neighbour that leads to no dead end. */
    ENLSVG_JUNCTION_REACH = 33
};

typedef struct enlsvg_mesh_header {
    uint32_t vertex_count;   /* The corners come first, then the junctions, then the rest. */
    uint32_t corner_count;   /* A junction's corners are vertices that no triangle names. */
    uint32_t junction_count; /* Open pinches, and vertices with more than one corner. */
    uint32_t triangle_count;
    uint32_t region_count;
    uint16_t hint_shift; /* A hint serves a square of 2^hint_shift steps a side. */
    uint16_t is_slanted; /* 1: walls lie at any angle, and corners have flanks, not quadrants. */
    uint32_t hint_columns, hint_rows;
} enlsvg_mesh_header;

/* Clockwise on the screen. Edge i runs from vertex i + 1 to vertex i + 2. Whoever enters by edge i
 * has vertex i ahead, edge i + 1 to the left and edge i + 2 to the right. */
typedef struct enlsvg_triangle {
    uint32_t vertex[3];
    uint32_t neighbour[3]; /* 0 for a wall. */
} enlsvg_triangle;

/* One that needs more room goes on in the next junctions, which are at the same point and which no
 * triangle names. */
typedef struct enlsvg_junction {
    uint32_t corner[4];   /* Or ENLSVG_NONE. By the obstacle's quadrant, unless slanted. */
    uint32_t triangle[2]; /* The last, clockwise, of each fan of an open pinch; or ENLSVG_NONE. */
} enlsvg_junction;

/* The vertices to which a corner's two walls run; see enlsvg_walls. */
typedef struct enlsvg_flanks {
    uint32_t first, last;
} enlsvg_flanks;

/* In whole cells, rounded outward. An empty one runs from 65,535 to 0. */
typedef struct enlsvg_box {
    uint16_t min_x, min_y, max_x, max_y;
} enlsvg_box;

typedef struct enlsvg_mesh {
    enlsvg_mesh_header header;
    const enlsvg_vec *vertices;
    const enlsvg_triangle *triangles;
    const uint32_t *scopes; /* For each corner; see enlsvg_scope_quadrant. */
    const enlsvg_junction *junctions;
    const uint32_t *region_first; /* A region is a range of triangles. */
    const uint32_t *hints;        /* For each square, a triangle from which to start looking. */
    const enlsvg_box *boxes;      /* Level by level, from the triangles up. */
    const enlsvg_box *wall_boxes; /* Likewise, round just the triangles' walls. */
    const uint64_t *areas;        /* Twice the area before every 64th triangle. */
    const enlsvg_flanks *flanks;  /* For each corner, if slanted. */
    uint32_t box_levels;
    uint32_t box_first[ENLSVG_BOX_LEVELS + 1];
} enlsvg_mesh;

static_assert(sizeof(enlsvg_mesh_header) == 32, "MESH's header is fixed");
static_assert(sizeof(enlsvg_triangle) == 24, "a triangle's size is fixed");
static_assert(sizeof(enlsvg_junction) == 24, "a junction's size is fixed");

/* Points the arrays into `block`, by the counts in mesh->header. Returns the section's size. */
uint64_t enlsvg_mesh_view(enlsvg_mesh *mesh, const void *block, uint64_t block_bytes);

static inline uint32_t enlsvg_next(uint32_t index)
{
    return 0x09U >> 2 * index & 3;
}

static inline uint32_t enlsvg_previous(uint32_t index)
{
    return 0x12U >> 2 * index & 3;
}

/* The vertex on the left (0) or the right (1) of whoever enters by an edge. */
static inline uint32_t enlsvg_end_of_edge(uint32_t edge, uint32_t hand)
{
    return 0x252U >> (2 * edge + 6 * hand) & 3;
}

/* A neighbour is a word that names the triangle beyond an edge, the edge by which it is entered,
 * and a reach from 8 to 32: all that lies beyond is within 2^(reach - 8) triangles of that one. */
static inline uint32_t enlsvg_neighbour(uint32_t triangle, uint32_t edge, uint32_t reach)
{
    return triangle << 8 | edge << 6 | reach;
}

/* The reach of a neighbour into a dead end of this many triangles. */
static inline uint32_t enlsvg_reach_of(uint32_t triangle_count)
{
    uint32_t reach = 8;
    while ((triangle_count - 1) >> (reach - 8) != 0)
        reach++;
    return reach;
}

static inline uint32_t enlsvg_neighbour_triangle(uint32_t neighbour)
{
    return neighbour >> 8;
}

static inline uint32_t enlsvg_neighbour_edge(uint32_t neighbour)
{
    return neighbour >> 6 & 3;
}

static inline uint32_t enlsvg_neighbour_reach(uint32_t neighbour)
{
    return neighbour & 63;
}

/* A corner's scope is the neighbour into the dead end that holds it, with its obstacle's quadrant
 * in place of the edge. Its reach is ENLSVG_JUNCTION_REACH if the corner belongs to a junction. */
static inline uint32_t enlsvg_scope_quadrant(uint32_t scope)
{
    return enlsvg_neighbour_edge(scope);
}

static ENLSVG_INLINE enlsvg_walls enlsvg_walls_at(const enlsvg_mesh *mesh, uint32_t corner)
{
    if (!mesh->header.is_slanted)
        return enlsvg_walls_of_quadrant(enlsvg_scope_quadrant(mesh->scopes[corner]));
    const enlsvg_vec *vertices = mesh->vertices;
    const enlsvg_walls walls = {
        enlsvg_minus(vertices[mesh->flanks[corner].first], vertices[corner]),
        enlsvg_minus(vertices[mesh->flanks[corner].last], vertices[corner])};
    return walls;
}

/* Whether the junction after this one is more of the same. */
static inline bool enlsvg_junction_goes_on(const enlsvg_mesh *mesh, uint32_t junction)
{
    const enlsvg_vec *point = &mesh->vertices[mesh->header.corner_count + junction];
    return junction + 1 < mesh->header.junction_count && enlsvg_same(point[0], point[1]);
}

/* A corner has one place, a junction four or more, and any other vertex none. Count them from 0. */
static inline bool enlsvg_has_corner_place(const enlsvg_mesh *mesh, uint32_t vertex, uint32_t place)
{
    const uint32_t junction = vertex - mesh->header.corner_count;
    if (junction >= mesh->header.junction_count)
        return place == 0 && vertex < mesh->header.corner_count;
    return place == 0 || place % 4 != 0 || enlsvg_junction_goes_on(mesh, junction + place / 4 - 1);
}

/* ENLSVG_NONE if the place is empty. */
static inline uint32_t enlsvg_corner_in_place(const enlsvg_mesh *mesh, uint32_t vertex,
                                              uint32_t place)
{
    const uint32_t corners = mesh->header.corner_count;
    return vertex < corners ? vertex
                            : mesh->junctions[vertex - corners + place / 4].corner[place % 4];
}

/* The direction that bounds the taut exits from a corner; see enlsvg_taut_bound. At a junction
 * every exit passes: two equally long arrivals may each need the other corner there. */
static inline enlsvg_vec enlsvg_exit_bound(const enlsvg_mesh *mesh, uint32_t slot, enlsvg_vec from)
{
    if (enlsvg_neighbour_reach(mesh->scopes[slot >> 1]) == ENLSVG_JUNCTION_REACH)
        return enlsvg_vec_of(0, 0);
    return enlsvg_taut_bound(enlsvg_minus(mesh->vertices[slot >> 1], from), slot & 1);
}

static ENLSVG_INLINE enlsvg_vec enlsvg_vertex_of(const enlsvg_mesh *mesh, uint32_t triangle,
                                                 uint32_t index)
{
    return mesh->vertices[mesh->triangles[triangle].vertex[index]];
}

/* A triangle's corner, between two of its edges, clockwise. */
typedef struct enlsvg_ray_pair {
    enlsvg_vec first, last;
} enlsvg_ray_pair;

/* From a point to the two ends of an edge. */
static ENLSVG_INLINE enlsvg_ray_pair enlsvg_edge_from(const enlsvg_mesh *mesh, uint32_t triangle,
                                                      uint32_t edge, enlsvg_vec point)
{
    const enlsvg_ray_pair rays = {
        enlsvg_minus(enlsvg_vertex_of(mesh, triangle, enlsvg_next(edge)), point),
        enlsvg_minus(enlsvg_vertex_of(mesh, triangle, enlsvg_previous(edge)), point)};
    return rays;
}

/* Negative if the point is beyond the edge. */
static ENLSVG_INLINE int64_t enlsvg_side_of_edge(const enlsvg_mesh *mesh, uint32_t triangle,
                                                 uint32_t edge, enlsvg_vec point)
{
    const enlsvg_ray_pair ends = enlsvg_edge_from(mesh, triangle, edge, point);
    return enlsvg_cross(ends.first, ends.last);
}

/* Where a point lies against a triangle's edges, with bit i for edge i. */
typedef struct enlsvg_sides {
    uint32_t beyond, on;
} enlsvg_sides;

static inline enlsvg_sides enlsvg_sides_of(const enlsvg_mesh *mesh, uint32_t triangle,
                                           enlsvg_vec point)
{
    enlsvg_sides sides = {0, 0};
    ENLSVG_UNROLLED
    for (uint32_t edge = 3; edge-- > 0;) {
        const int64_t side = enlsvg_side_of_edge(mesh, triangle, edge, point);
        sides.beyond = 2 * sides.beyond + (side < 0);
        sides.on = 2 * sides.on + (side == 0);
    }
    return sides;
}

/* Whether a point that is `on` these edges is a vertex. */
static inline bool enlsvg_is_at_vertex(uint32_t on)
{
    return (on & (on - 1)) != 0;
}

static inline enlsvg_ray_pair enlsvg_rays_at(const enlsvg_mesh *mesh, uint32_t triangle,
                                             uint32_t index)
{
    return enlsvg_edge_from(mesh, triangle, index, enlsvg_vertex_of(mesh, triangle, index));
}

static inline int64_t enlsvg_twice_area(const enlsvg_mesh *mesh, uint32_t triangle)
{
    const enlsvg_ray_pair rays = enlsvg_rays_at(mesh, triangle, 0);
    return enlsvg_cross(rays.first, rays.last);
}

/* The index of `vertex` in the triangle, or 3. */
static inline uint32_t enlsvg_index_of(const enlsvg_triangle *triangle, uint32_t vertex)
{
    uint32_t index = 0;
    while (index < 3 && triangle->vertex[index] != vertex)
        index++;
    return index;
}

/* A triangle of an open pinch's fan, counting from 0; or ENLSVG_NONE, past the last fan and at any
 * other vertex. */
static inline uint32_t enlsvg_pinch_fan(const enlsvg_mesh *mesh, uint32_t vertex, uint32_t fan)
{
    const uint32_t junction = vertex - mesh->header.corner_count + fan / 2;
    if (junction >= mesh->header.junction_count ||
        !enlsvg_same(mesh->vertices[vertex], mesh->vertices[vertex + fan / 2]))
        return ENLSVG_NONE;
    const uint32_t triangle = mesh->junctions[junction].triangle[fan % 2];
    return triangle != ENLSVG_NONE && enlsvg_index_of(&mesh->triangles[triangle], vertex) < 3
               ? triangle
               : ENLSVG_NONE;
}

#endif
