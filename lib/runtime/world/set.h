/* A set of obstacles: a copy of the map's mesh, in which their outlines are edges and the triangles
 * under them are blocked, as those under a closed door are.
 *
 *     set.c      lays the copy out, and makes it afresh
 *     outline.c  turns a caller's points into a grown polygon
 *     mesh_edit.c splits and flips triangles
 *     carve.c    cuts one polygon in
 *     seams.c    hides the vertices along straight walls
 *     delaunay.c tidies up after it
 *     parts.c    keeps track of which triangles are joined
 *     edit.c     adds and removes
 *     view.c     shows it to a query
 *
 * Removing frees triangles but leaves their vertices. Now and then the copy is made afresh from the
 * polygons, so nothing builds up. */
#ifndef ENLSVG_RUNTIME_WORLD_SET_H
#define ENLSVG_RUNTIME_WORLD_SET_H

#include "enlsvg_obstacles.h"
#include "format/body.h"
#include "lib/runtime/file/contents.h"
#include "lib/runtime/mesh/boxes.h"
#include "lib/runtime/mesh/locate.h"
#include "lib/runtime/mesh/walk.h"

/* Each axis of the map is cut into this many strips, which list the obstacles that reach them. */
enum { ENLSVG_STRIPS = 64, ENLSVG_STRIP_WORD_BITS = 64 };

/* In units: what counts as near to an edge, and as a thin triangle. */
enum { ENLSVG_HAIR = 3 };

typedef struct enlsvg_bounds {
    enlsvg_vec least, most;
} enlsvg_bounds;

/* Convex, with its inside on the left of each edge. */
typedef struct enlsvg_polygon {
    enlsvg_vec *points;
    uint32_t count;
} enlsvg_polygon;

typedef struct enlsvg_obstacle {
    enlsvg_bounds bounds;  /* Of its polygon and its triangles. */
    enlsvg_obstacle_id id; /* 0 while the slot is free. */
    uint32_t point_count;
    bool is_rounded; /* It holds slivers beyond its polygon, along what it crosses. */
    bool bends_door;
} enlsvg_obstacle;

enum { ENLSVG_SEAM = ENLSVG_MAX_OBSTACLES + 1 };

typedef struct enlsvg_plot {
    uint32_t ground; /* The zone of the door layer, whatever stands on it. */
    uint32_t owner;  /* One more than the slot of an obstacle that covers it; ENLSVG_SEAM; or 0. */
    bool is_changed;
} enlsvg_plot;

struct enlsvg_obstacles {
    /* For each triangle. */
    enlsvg_plot *plots;
    uint32_t *zones; /* ENLSVG_ZONE_WALL under an obstacle, and otherwise the ground. */
    uint32_t *parts; /* Equal where a path joins them, with every door open. */
    uint32_t *stamps;

    /* The triangles that the edit at hand bears on. They have its stamp. */
    uint32_t *listed;
    uint32_t listed_count, stamp;

    uint8_t *pinches; /* For each vertex; NULL with closed gaps. */
    enlsvg_obstacle *obstacles;
    uint16_t *order; /* The slots in use, oldest first, and then the free ones. */
    uint32_t count;
    bool is_full; /* The edit at hand has met `vertex_limit`. */
    bool has_doors, is_in_source_units;

    enlsvg_mesh mesh;
    enlsvg_space space; /* With every door open. */
    const enlsvg_map *map;
    const enlsvg_mesh *baked; /* The door layer's, if there is one. */
    enlsvg_body body;
    uint64_t twice_area; /* Of the baked mesh. */

    uint32_t free_count; /* Triangles with no owner. */
    uint32_t vertex_capacity, triangle_capacity;
    uint32_t vertex_limit; /* Short of the capacity, to be sure that an edit can be undone. */
    uint32_t *origins;     /* For each triangle, a baked one in the same dead ends. */
    uint32_t *queue;

    enlsvg_vec *points;
    uint32_t most_obstacles, most_points;
    uint32_t removed_count; /* Since the copy was made. */
    uint64_t edition;       /* Counts the edits. */

    uint64_t *strips; /* See enlsvg_strip(). */
    uint32_t strip_shift, strip_words;
};

static ENLSVG_INLINE enlsvg_polygon enlsvg_polygon_of(const enlsvg_obstacles *set, uint32_t slot)
{
    const enlsvg_polygon polygon = {set->points +
                                        (size_t)slot * (set->most_points + set->body.count),
                                    set->obstacles[slot].point_count};
    return polygon;
}

/* The larger of a step's sizes in x and y. */
static ENLSVG_INLINE uint64_t enlsvg_span_of(enlsvg_vec step)
{
    return (uint64_t)enlsvg_most(enlsvg_most(step.x, -step.x), enlsvg_most(step.y, -step.y));
}

static ENLSVG_INLINE bool enlsvg_are_opposed(int64_t one, int64_t other)
{
    return (one < 0 && other > 0) || (one > 0 && other < 0);
}

static ENLSVG_INLINE enlsvg_bounds enlsvg_bounds_at(enlsvg_vec point)
{
    const enlsvg_bounds bounds = {point, point};
    return bounds;
}

static ENLSVG_INLINE void enlsvg_stretch(enlsvg_bounds *bounds, enlsvg_vec point)
{
    bounds->least = enlsvg_vec_of(enlsvg_least(bounds->least.x, point.x),
                                  enlsvg_least(bounds->least.y, point.y));
    bounds->most =
        enlsvg_vec_of(enlsvg_most(bounds->most.x, point.x), enlsvg_most(bounds->most.y, point.y));
}

static ENLSVG_INLINE enlsvg_bounds enlsvg_triangle_bounds(const enlsvg_mesh *mesh,
                                                          uint32_t triangle)
{
    enlsvg_bounds bounds = enlsvg_bounds_at(enlsvg_vertex_of(mesh, triangle, 0));
    enlsvg_stretch(&bounds, enlsvg_vertex_of(mesh, triangle, 1));
    enlsvg_stretch(&bounds, enlsvg_vertex_of(mesh, triangle, 2));
    return bounds;
}

static ENLSVG_INLINE bool enlsvg_bounds_touch(const enlsvg_bounds *one, const enlsvg_bounds *other)
{
    return one->least.x <= other->most.x && other->least.x <= one->most.x &&
           one->least.y <= other->most.y && other->least.y <= one->most.y;
}

/* A bit for each slot. By `kind`, its obstacle begins in or before the strip in x (0) or y (1), or
 * ends in or after it in x (2) or y (3). */
static ENLSVG_INLINE uint64_t *enlsvg_strip(const enlsvg_obstacles *set, uint32_t kind,
                                            uint32_t strip)
{
    return set->strips + (size_t)(kind * ENLSVG_STRIPS + strip) * set->strip_words;
}

/* The neighbour that leads back across the same edge. */
uint32_t *enlsvg_link_back(const enlsvg_mesh *mesh, uint32_t neighbour);

static ENLSVG_INLINE void enlsvg_set_owner(enlsvg_obstacles *set, uint32_t triangle, uint32_t owner)
{
    enlsvg_plot *plot = &set->plots[triangle];
    set->free_count += (uint32_t)(owner == 0) - (plot->owner == 0);
    plot->owner = owner;
    set->zones[triangle] = owner != 0 ? (uint32_t)ENLSVG_ZONE_WALL : plot->ground;
}

/* An edge from a vertex, by which a turn about it leaves a triangle. */
typedef struct enlsvg_spoke {
    uint32_t edge, neighbour;
    enlsvg_vec end;
} enlsvg_spoke;

static ENLSVG_INLINE enlsvg_spoke enlsvg_spoke_of(const enlsvg_mesh *mesh, uint32_t triangle,
                                                  uint32_t vertex, uint32_t hand)
{
    const enlsvg_triangle *own = &mesh->triangles[triangle];
    const uint32_t index = enlsvg_index_of(own, vertex), edge = enlsvg_end_of_edge(index, hand);
    const enlsvg_spoke spoke = {edge, own->neighbour[edge],
                                mesh->vertices[own->vertex[enlsvg_end_of_edge(index, !hand)]]};
    return spoke;
}

/* set.c */

/* Makes the mesh a copy of the baked one, with no obstacle cut in. */
void enlsvg_copy_baked_mesh(enlsvg_obstacles *set);

/* Makes the boxes over a triangle hold `box`. */
void enlsvg_widen_boxes(enlsvg_obstacles *set, uint32_t triangle, enlsvg_box box);

/* outline.c */

/* `grown` has room for a slot's points. */
enlsvg_status enlsvg_make_outline(const enlsvg_obstacles *set, const enlsvg_point *points,
                                  size_t count, enlsvg_polygon *grown);

/* mesh_edit.c */

void enlsvg_begin_list(enlsvg_obstacles *set);
void enlsvg_list_triangle(enlsvg_obstacles *set, uint32_t triangle);

/* Lists the triangles that touch an obstacle's polygon, and those that it owns. Opens the seams
 * that touch its bounds. */
void enlsvg_list_near(enlsvg_obstacles *set, uint32_t slot);

/* Lists a triangle that is about to change. */
void enlsvg_note_change(enlsvg_obstacles *set, uint32_t triangle);

/* Makes a vertex of a point in or on a triangle, unless it is one or the set is full. */
void enlsvg_split_at(enlsvg_obstacles *set, uint32_t triangle, enlsvg_vec point);

/* Whether an edge of a free triangle must stay: beyond it is a wall, an obstacle or another zone.
 */
static ENLSVG_INLINE bool enlsvg_is_barrier(const enlsvg_obstacles *set, uint32_t triangle,
                                            uint32_t edge)
{
    const uint32_t neighbour = set->mesh.triangles[triangle].neighbour[edge];
    return neighbour == 0 ||
           set->zones[enlsvg_neighbour_triangle(neighbour)] != set->zones[triangle];
}

/* Whether the two triangles at a neighbour make a strictly convex shape. */
bool enlsvg_can_flip(const enlsvg_mesh *mesh, uint32_t neighbour);

/* Replaces the edge that a neighbour names by the other diagonal of its two triangles, as edge 0 of
 * both. Returns the one that has `vertex`, if that is an end of the old edge. */
uint32_t enlsvg_flip_edge(enlsvg_obstacles *set, uint32_t neighbour, uint32_t vertex);

/* seams.c */

/* Whether the zone changes more than twice about a vertex, so that two sides may be free apart. */
bool enlsvg_may_pinch(const enlsvg_obstacles *set, uint32_t triangle, uint32_t vertex);

/* Close the seams that the listed triangles allow, and open those that are listed. */
void enlsvg_close_seams(enlsvg_obstacles *set);
void enlsvg_open_seams(enlsvg_obstacles *set);

/* delaunay.c */

/* Gives the listed triangles good shapes, and brings their boxes, hints and pinches up to date. */
void enlsvg_tidy_edit(enlsvg_obstacles *set);

/* carve.c */

/* Whether a triangle and a polygon share some area or, if `is_closed`, any point. */
bool enlsvg_overlaps(const enlsvg_mesh *mesh, uint32_t triangle, enlsvg_polygon polygon,
                     bool is_closed);

/* Blocks all that is still free under an obstacle. If the set gets full, it blocks too much. */
void enlsvg_carve_obstacle(enlsvg_obstacles *set, uint32_t slot);

/* parts.c */

/* Gives each free triangle of the set's mesh the number of one that stands for its part. */
void enlsvg_find_parts(const enlsvg_space *space, const uint8_t *pinches, uint32_t *parts,
                       uint32_t *queue);

/* As above, after an edit. It is quick if the edit has joined and parted nothing. */
void enlsvg_update_parts(enlsvg_obstacles *set);

#endif
