/* Gives a set the lids of the baked mesh's pockets. One stays open while any wall about its pocket
 * is not as baked. */
#include "lib/runtime/mesh/boxes.h"
#include "lib/runtime/mesh/locate.h"
#include "lib/runtime/world/doors.h"
#include "lib/runtime/world/set.h"

/* A search crosses all of the pocket that holds its goal, so they must be small. */
enum { ENLSVG_POCKET_REACH = 13 };

/* Whether a door's outline, or anything else that is no wall, comes near an edge. */
static bool enlsvg_is_near_door(enlsvg_segments *segments, enlsvg_edge edge)
{
    enlsvg_list_near(segments, edge);
    for (uint32_t index = 0; index < segments->near_count; index++)
        if (!enlsvg_is_wall_segment(&segments->items[segments->near[index]]))
            return true;
    return false;
}

/* Only the boxes of a malformed file can miss a triangle's own vertex. */
static bool enlsvg_boxes_lead_to(const enlsvg_mesh *mesh, enlsvg_vec vertex, uint32_t triangle)
{
    const enlsvg_triangle_span alone = {triangle, triangle + 1};
    enlsvg_triangle_span span;
    enlsvg_box_walk walk;
    enlsvg_begin_box_walk(&walk, mesh, mesh->boxes, alone, vertex, vertex, 0);
    return enlsvg_next_box(&walk, &span);
}

/* Returns its number, or ENLSVG_NONE. A dig finds a lid by the boxes, and must open it before it
 * takes away either end. */
static uint32_t enlsvg_lay_lid(enlsvg_obstacles *set, uint32_t mouth)
{
    const enlsvg_mesh *mesh = &set->contents->base.mesh;
    const enlsvg_edge edge = {enlsvg_vertex_of(mesh, mouth, 1), enlsvg_vertex_of(mesh, mouth, 2)};
    if (!enlsvg_boxes_lead_to(mesh, edge.from, mouth) ||
        !enlsvg_boxes_lead_to(mesh, edge.to, mouth))
        return ENLSVG_NONE;
    return set->cover_count == 0 || !enlsvg_is_near_door(&set->overlay.segments, edge)
               ? enlsvg_add_lid(&set->overlay.lids, &set->overlay.cdt, edge)
               : ENLSVG_NONE;
}

/* A dead end is a range of triangles. Each one's edge 0 leads toward its mouth, unless a pinch
 * does. So a triangle that follows a pocket may be taken for one of it, which does no harm. */
uint32_t enlsvg_lay_lids(const enlsvg_contents *contents, enlsvg_obstacles *set)
{
    const enlsvg_mesh *mesh = &contents->base.mesh;
    uint32_t count = 0, mouth = 0, end = 0, lid = ENLSVG_NONE;
    for (uint32_t index = 0; index < mesh->header.triangle_count; index++) {
        const uint32_t out = mesh->triangles[index].neighbour[0];
        const uint32_t parent = enlsvg_neighbour_triangle(out);
        if (out != 0 && parent < index && (index >= end || parent < mouth)) {
            const uint32_t reach = enlsvg_neighbour_reach(
                mesh->triangles[parent].neighbour[enlsvg_neighbour_edge(out)]);
            const bool is_pocket = reach <= ENLSVG_POCKET_REACH;
            end = is_pocket ? index + (1U << (reach - enlsvg_reach_of(1))) : 0;
            mouth = index;
            count += is_pocket;
            lid = is_pocket && set != NULL ? enlsvg_lay_lid(set, mouth) : ENLSVG_NONE;
        }
        if (set != NULL)
            set->lid_over[index] = index < end ? lid : ENLSVG_NONE;
    }
    return count;
}

/* Goes through the lids of the pockets that come near a rectangle. Some come twice. */
typedef struct enlsvg_lid_walk {
    enlsvg_box_walk boxes;
    enlsvg_triangle_span span;
} enlsvg_lid_walk;

static void enlsvg_begin_lid_walk(enlsvg_lid_walk *walk, const enlsvg_obstacles *set,
                                  enlsvg_bounds bounds)
{
    const enlsvg_mesh *mesh = &set->contents->base.mesh;
    enlsvg_begin_box_walk(&walk->boxes, mesh, mesh->boxes, enlsvg_all_triangles(mesh), bounds.least,
                          bounds.most, 0);
    walk->span.first = walk->span.end = 0;
}

/* ENLSVG_NONE after the last. */
static uint32_t enlsvg_next_lid(enlsvg_lid_walk *walk, const enlsvg_obstacles *set)
{
    while (walk->span.first < walk->span.end || enlsvg_next_box(&walk->boxes, &walk->span))
        if (walk->span.first < walk->span.end && set->lid_over[walk->span.first++] != ENLSVG_NONE)
            return set->lid_over[walk->span.first - 1];
    return ENLSVG_NONE;
}

void enlsvg_hold_pockets(enlsvg_obstacles *set, enlsvg_edge wall, uint32_t more)
{
    enlsvg_lid_walk walk;
    if (set->overlay.lids.segments.count == 0)
        return;
    enlsvg_begin_lid_walk(
        &walk, set, enlsvg_widened(enlsvg_bounds_of(wall.from, wall.to), enlsvg_wall_margin(set)));
    for (uint32_t lid; (lid = enlsvg_next_lid(&walk, set)) != ENLSVG_NONE;)
        enlsvg_hold_lid(&set->overlay.lids, &set->overlay.cdt, lid, more);
}

/* For a point that has been dug, or that rounding has put just beyond a baked wall. */
static uint32_t enlsvg_mouth_off_floor(const enlsvg_obstacles *set, enlsvg_vec point)
{
    enlsvg_lid_walk walk;
    enlsvg_begin_lid_walk(&walk, set, enlsvg_widened(enlsvg_bounds_of(point, point), 2));
    for (uint32_t lid; (lid = enlsvg_next_lid(&walk, set)) != ENLSVG_NONE;)
        if (!set->overlay.lids.items[lid].is_open)
            return ENLSVG_NONE;
    return ENLSVG_NO_MOUTH;
}

uint32_t enlsvg_mouth_for(const enlsvg_obstacles *set, enlsvg_vec point)
{
    const enlsvg_lids *lids = &set->overlay.lids;
    const enlsvg_space floor = enlsvg_open_floor(set->contents);
    const enlsvg_mesh_header *header = &floor.mesh->header;
    if (lids->segments.count == 0)
        return ENLSVG_NO_MOUTH;
    const enlsvg_site site = {point, enlsvg_locate(&floor, point)};
    if (site.triangle == ENLSVG_NONE)
        return enlsvg_mouth_off_floor(set, point);

    /* An obstacle may have passed a pinch to another side. */
    const uint32_t vertex = enlsvg_support_of(floor.mesh, site).vertex;
    if (vertex != ENLSVG_NONE && (header->is_slanted || vertex >= header->corner_count))
        return ENLSVG_NONE;
    const uint32_t lid = set->lid_over[site.triangle];
    if (lid == ENLSVG_NONE || lids->items[lid].is_open)
        return ENLSVG_NO_MOUTH;
    return enlsvg_half_between(&set->overlay.cdt, lids->items[lid].from, lids->items[lid].to) >> 2;
}
