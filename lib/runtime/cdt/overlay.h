/* Segments that may cross, rounded to the grid so that they do not, as the constraints of a
 * triangulation. It is Hershberger's stable snap rounding, kept up as segments come and go.
 *
 * Each end, and each crossing that is a grid point, is a vertex and a pin. Any other crossing makes
 * the nearest grid point a magnet. A segment's route goes through each magnet whose pixel it meets,
 * and between them is pulled tight round the pins. So a route strays by at most half a unit along
 * each axis, an upright one not at all, and what touches still touches.
 *
 * All of it follows from the segments alone. Taking one away only takes vertices away, so it cannot
 * fail, and any segments fit that fitted before. */
#ifndef ENLSVG_RUNTIME_CDT_OVERLAY_H
#define ENLSVG_RUNTIME_CDT_OVERLAY_H

#include "lib/runtime/cdt/lids.h"

/* Why a vertex is there: the number of ends and crossings of each kind. */
typedef struct enlsvg_uses {
    uint32_t pins, magnets;
} enlsvg_uses;

typedef struct enlsvg_overlay {
    enlsvg_cdt cdt;
    enlsvg_segments segments;
    enlsvg_lids lids; /* They heed only segments that are inserted and removed. */
    enlsvg_uses *uses;
    uint32_t *route; /* Vertices, as the functions of route.c leave them. */
    uint32_t route_count;
} enlsvg_overlay;

/* Whether an edge meets the pixel about a grid point. A pixel has its left and top borders. */
static inline bool enlsvg_meets_pixel(enlsvg_edge edge, enlsvg_vec point)
{
    const enlsvg_vec step = enlsvg_edge_step(edge);
    const int64_t twice = 2 * enlsvg_side(edge.from, edge.to, point);
    return (enlsvg_magnitude(twice) < enlsvg_taxicab(step) || twice == (int64_t)step.x - step.y) &&
           enlsvg_bounds_hold(enlsvg_bounds_of(edge.from, edge.to), point);
}

/* Whether two edges cross at a point that is an end of neither. */
static inline bool enlsvg_edges_cross(enlsvg_edge one, enlsvg_edge other)
{
    return enlsvg_are_opposed(enlsvg_side(one.from, one.to, other.from),
                              enlsvg_side(one.from, one.to, other.to)) &&
           enlsvg_are_opposed(enlsvg_side(other.from, other.to, one.from),
                              enlsvg_side(other.from, other.to, one.to));
}

/* overlay.c. After any of these, enlsvg_settle_covers() ends the edit. */

/* See enlsvg_lay_out_cdt() and enlsvg_lay_out_segments() for what must be set. */
void enlsvg_lay_out_overlay(enlsvg_overlay *overlay, enlsvg_arena *arena);
void enlsvg_clear_overlay(enlsvg_overlay *overlay);

/* Lays all the stored segments, which form closed rings, in an empty triangulation. That is quicker
 * than laying each. False if there is no room, or if two cross or cancel, as that could hide a
 * crossing. The overlay must then be cleared. */
bool enlsvg_lay_all_segments(enlsvg_overlay *overlay);

/* Lays a stored segment. False, with nothing changed, if its vertices do not fit. */
bool enlsvg_lay_segment(enlsvg_overlay *overlay, uint32_t number);

/* Takes one out of the triangulation. It stays stored. */
void enlsvg_lift_segment(enlsvg_overlay *overlay, uint32_t number);

/* Stores and lays a segment; false if it does not fit. */
bool enlsvg_insert_segment(enlsvg_overlay *overlay, const enlsvg_cdt_segment *segment);

/* Lifts and drops one that was added. */
void enlsvg_remove_segment(enlsvg_overlay *overlay, const enlsvg_cdt_segment *segment);

/* route.c */

/* Lists the vertices whose pixels an edge meets, in order. Its ends must be vertices. */
void enlsvg_list_pixels(enlsvg_overlay *overlay, enlsvg_edge edge);

/* Lists just the stretch of those on which the pixel about `point` bears. */
void enlsvg_list_pixels_about(enlsvg_overlay *overlay, enlsvg_edge edge, enlsvg_vec point);

/* Keeps the listed vertices that the edge's route goes through. */
void enlsvg_pull_route_tight(enlsvg_overlay *overlay, enlsvg_edge edge);

#endif
